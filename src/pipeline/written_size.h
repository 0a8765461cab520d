/* From the ink round a pictorial sketch, and the solid that was found in it, to the dimensions written on it. */
#ifndef SRC_PIPELINE_WRITTEN_SIZE_H
#define SRC_PIPELINE_WRITTEN_SIZE_H

#include "models/result/model.h"
#include "vision/page/paper.h"
#include "vision/skeleton/centre.h"

/* Sets the model's `written` and `is_ruled`. `where` puts the traced sketch on the page. No text is read unless it has
 * arrows. */
void read_written_sizes(arena *memory, const page_ink *page, const traced_figure *traced, placement where, model *part);

#endif
