/* From a figure's box and the words above or below it to its caption: a side, a section, a detail, a flat pattern or
 * another view. */
#ifndef VISION_ANNOTATIONS_CAPTIONS_H
#define VISION_ANNOTATIONS_CAPTIONS_H

#include "vision/layout/survey.h"

typedef enum { CAPTION_NONE, CAPTION_SIDE, CAPTION_SECTION, CAPTION_DETAIL, CAPTION_VIEW, CAPTION_FLAT } caption_kind;

typedef struct {
    caption_kind kind;
    const char *text;
    view_side side;         /* for CAPTION_SIDE */
    char letter;            /* that ties it to a mark on another view, or 0 */
    double scale;           /* if it states its own, else 0 */
    const sheet_text *line; /* NULL if it was only read */
} caption;

typedef LIST(caption) captions;

caption caption_of(const survey *work, box2 figure);
caption caption_read(const char *text);
/* With the scale on the line below. That makes a bare letter the caption of a detail. */
caption caption_at(const survey *work, const sheet_text *line);
captions captions_of_kind(const survey *work, caption_kind kind);
/* It may name several letters, as in "A, B (5:1)". */
bool caption_names(const caption *words, char letter);

#endif
