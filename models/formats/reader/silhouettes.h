/* From the filled shapes of a sheet under construction to the edges that they show, and to the strokes that they hide.
 */
#ifndef MODELS_FORMATS_READER_SILHOUETTES_H
#define MODELS_FORMATS_READER_SILHOUETTES_H

#include "models/formats/reader/sheet_builder.h"

/* A plate or a hole that is drawn as a fill becomes strokes, where the colour changes across its rim. This uses the
 * painting up. */
void silhouettes_outline(sheet_builder *builder);

#endif
