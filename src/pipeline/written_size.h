/* The size of a pictorial sketch, from the figures on its dimension lines. */
#ifndef SRC_PIPELINE_WRITTEN_SIZE_H
#define SRC_PIPELINE_WRITTEN_SIZE_H

#include "recon/constraints/dimensioned.h"
#include "vision/page/paper.h"

/* `where` puts the drawing on the page. Nothing is read unless it has dimension lines. `*note` is set if their figures
 * cannot be read for want of Tesseract. */
sketched_dimensions written_dimensions(arena *memory, const page_ink *page, placement where, const drawing *drawn,
                                       const char **note);

#endif
