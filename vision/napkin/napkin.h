/* From a page of freehand views with handwritten sizes to exact views of the part, which the solvers of ruled sheets
 * take. Shape comes first, and then sizes: docs/design/napkin.md gives the method. */
#ifndef VISION_NAPKIN_NAPKIN_H
#define VISION_NAPKIN_NAPKIN_H

#include "vision/layout/understand.h"
#include "vision/page/paper.h"

typedef struct {
    bool is_freehand; /* otherwise it is ruled, or holds no views, and the rest is empty */
    bool is_rough;    /* no poor scan of a ruled sheet is as rough */
    sheet page;       /* as drawn, with each stroke's role, in figure units */
    sheet_meaning meaning;
    int figures;         /* that were read surely, and measure something */
    bool has_extents;    /* no overall size is only estimated */
    bool is_form_stated; /* by several views, a thickness, or diameters about an axis */
    bool is_neat;        /* it may be a neat hand or a poor print; this is known even if it was not read */
} napkin;

/* `to_picture` takes the ink's pixels to the picture's. */
napkin napkin_read(arena *memory, const page_ink *ink, homography to_picture, sheet_hints hints, bool must_be_rough);

#endif
