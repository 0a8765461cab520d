/* From an IGES curve entity to its plane curves on the sheet. */
#ifndef MODELS_FORMATS_IGES_IGES_CURVES_H
#define MODELS_FORMATS_IGES_IGES_CURVES_H

#include "models/formats/iges/iges_directory.h"
#include "models/formats/reader/face_on.h"

enum {
    IGES_CIRCLE = 100,
    IGES_COMPOSITE = 102,
    IGES_CONIC = 104,
    IGES_COPIOUS_DATA = 106,
    IGES_LINE = 110,
    IGES_CUBIC_SPLINE = 112,
    IGES_MATRIX = 124,
    IGES_B_SPLINE = 126,
    IGES_OFFSET_CURVE = 130,
    IGES_NOTE = 212,
    IGES_LEADER = 214,
    IGES_SUBFIGURE = 308,
    IGES_DRAWING = 404,
    IGES_INSTANCE = 408,
    IGES_GRID_ARRAY = 412,
    IGES_RING_ARRAY = 414,
    IGES_EXTERNAL = 416,
    IGES_NETWORK_INSTANCE = 420,
};

/* The forms of copious data. */
enum {
    IGES_FIRST_PATH = 11,
    IGES_CENTRE_LINE = 20,
    IGES_FIRST_HATCH = 31,
    IGES_WITNESS_LINE = 40,
    IGES_CLOSED_PATH = 63
};

/* Placed on the sheet. None for an entity that is no simple curve. Fails if its parameters are not sound. */
flat_curves iges_curves(arena *memory, sheet_builder *builder, const iges_entity *entity, placement place,
                        drawing_space *space);
/* A parameter that counts items of `size` parameters each. Fails if the entity has no room for them. */
int iges_count(const sheet_builder *builder, const iges_entity *entity, int index, int size);

#endif
