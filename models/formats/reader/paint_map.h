/* From a painting to the loops near a place, and to the colour that shows at a point. */
#ifndef MODELS_FORMATS_READER_PAINT_MAP_H
#define MODELS_FORMATS_READER_PAINT_MAP_H

#include "models/formats/reader/sheet_builder.h"
#include "models/geometry/boxes.h"

typedef struct {
    int shape;
    const painted_loop *drawn;
    vec2_list corners;
    vec2_list fine; /* the same with far shorter chords, once they are needed */
    box2 box;
} mapped_loop;

typedef struct {
    sheet_builder *builder;
    arena *memory;
    const painted_shape *shapes;
    int count;
    box2 *boxes;       /* of the shapes */
    double *sizes;     /* of their largest loops, since one shape may hold all of a sheet's arrowheads */
    bool *is_outlined; /* by shape: its visible rim is an edge of the part */
    bool *is_label;    /* by shape: it is the blank behind some lettering */
    LIST(mapped_loop) loops;
    box_index index; /* of the loops */
    int_list near;
    int first;   /* the shapes before this one are the backdrop */
    tint ground; /* the backdrop's colour, or the paper's */
    box2 ink;    /* round the strokes, and the shapes on the backdrop */
    double hair; /* points this close are one */
} paint_map;

static inline bool stroke_may_be_edge(const sheet_stroke *stroke)
{
    return stroke->role == ROLE_UNKNOWN && stroke->pattern == PATTERN_SOLID;
}

/* Without a backdrop as yet. */
paint_map paint_map_of(arena *memory, sheet_builder *builder);
/* Sets `first`, `ground`, `ink` and `hair`. */
void paint_map_set_backdrop(paint_map *map, int count, tint colour);
/* Fills `found`, in the order of painting. */
void paint_map_find(paint_map *map, box2 place, double reach, int_list *found);
vec2_list paint_map_fine(paint_map *map, int loop);
/* A colour that is the ground's, or white on a pale ground, shows no material. */
bool paint_map_is_blank(const paint_map *map, tint colour);
/* The last shape from `lowest` on that fills the point and is wanted, or -1. */
int paint_map_top(paint_map *map, vec2 point, int lowest, bool (*is_wanted)(const paint_map *, int));

/* A backdrop is paler than this darkness, unless it covers the page. */
#define PALE_TINT 0.25

#endif
