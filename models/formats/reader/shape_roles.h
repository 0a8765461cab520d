/* From a painting and the strokes beside it to which shapes are a plate or its holes. The rest are lettering,
 * arrowheads, logos or shading. */
#ifndef MODELS_FORMATS_READER_SHAPE_ROLES_H
#define MODELS_FORMATS_READER_SHAPE_ROLES_H

#include "models/formats/reader/paint_map.h"

/* Sets the map's backdrop, `is_outlined` and `is_label`. */
void shape_roles_find(paint_map *map);

#endif
