/* From the title block and the general notes to the number, title, scale, units, projection angle and thickness. Fields
 * are found by their labels, wherever they stand. */
#ifndef VISION_ANNOTATIONS_TITLE_H
#define VISION_ANNOTATIONS_TITLE_H

#include "vision/annotations/unit_names.h"
#include "vision/annotations/wording.h"
#include "vision/layout/sheet_frame.h"

/* What is not stated is NULL or zero. */
typedef struct {
    const char *number, *title;
    double scale;       /* a drawn length over the true one */
    double millimetres; /* to the unit of the figures */
    double other_unit;  /* likewise, if another note names a different one */
    projection_angle angle;
    int listed_parts; /* the rows of a list of parts */
} title_block;

title_block title_read(const survey *work, const sheet_frame *frame);
/* From a note such as "3 THK" or "t=2.5". */
written_figure thickness_read(const survey *work, const sheet_frame *frame);
/* Each such note, for a solid to meet. The stock may be thicker than the part, so its size is none. */
void thickness_note_add(const survey *work, const sheet_frame *frame, double unit, shape_notes *notes);

#endif
