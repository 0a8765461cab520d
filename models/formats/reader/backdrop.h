/* From a painting to the shapes at the bottom of it that are only its ground. */
#ifndef MODELS_FORMATS_READER_BACKDROP_H
#define MODELS_FORMATS_READER_BACKDROP_H

#include "models/formats/reader/paint_map.h"

/* Sets them on the map. */
void backdrop_find(paint_map *map);

#endif
