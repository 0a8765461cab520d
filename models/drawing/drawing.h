/* The drawing graph: what was read from the page, before anything is known about the solid. vision/graph makes it, and
 * recon/pictorial lifts it.
 *
 * Coordinates are in figure units: the origin at the figure's centre, y up, and the diagonal of its box 1.
 * A vertex stands wherever a line ends. Lines that merely cross share no vertex. */
#ifndef MODELS_DRAWING_DRAWING_H
#define MODELS_DRAWING_DRAWING_H

#include "models/geometry/geometry.h"
#include "models/geometry/homography.h"

typedef enum { LINE_SOLID, LINE_DASHED } line_style;
enum { ASIDE_FAINT_INK = 1, ASIDE_DIMENSIONS = 2, ASIDE_HATCHING = 4, ASIDE_GUIDES = 8 };

typedef struct {
    int ends[2]; /* vertices */
    line_style style;
    int stroke;   /* lines with the same number were drawn as one straight stroke */
    int axis;     /* the main direction that it follows, or AXIS_NONE; set by beautification */
    double width; /* of the ink */
} drawn_line;

/* Where figure units lie on a picture, in its pixels. */
typedef struct {
    vec2 centre;
    double diagonal;
} placement;

typedef struct {
    vec2_list vertices;
    LIST(drawn_line) lines;
    segment_list strays;          /* ink within the figure that joins nothing */
    segment_list dimension_lines; /* that were left out, each between the tips of its arrows */
    double pen;                   /* the usual stroke width; 0 for the exact lines of a vector file */
    double hand_noise;            /* how far the hand was taken to miss its aim; 0 for ruled lines */
    double warp;                  /* how far its corners seem to be from where any one view puts them */
    double dash_period;           /* a dash and its gap; 0 if nothing is dashed */
    unsigned set_aside;           /* the kinds of ink that were left out on purpose */
} drawing;

static inline vec2 placement_to_pixels(placement where, vec2 point)
{
    return (vec2){where.centre.x + point.x * where.diagonal, where.centre.y - point.y * where.diagonal};
}

vec2 placement_from_pixels(placement where, vec2 pixel);
homography placement_map(placement where);
segment placement_segment(placement where, segment line);

drawing drawing_copy(arena *memory, const drawing *original);
segment drawing_segment(const drawing *graph, int line);
/* The end of a line that is not `vertex`. */
int drawing_far_end(const drawing *graph, int line, int vertex);
/* The unit direction in which a line leaves one of its ends. */
vec2 drawing_heading(const drawing *graph, int line, int vertex);
/* For each vertex, its lines in anticlockwise order. */
int_list *drawing_arms(arena *memory, const drawing *graph);
/* True if two lines that meet at `vertex` read as one straight line passing through it. */
bool drawing_runs_through(const drawing *graph, int line_a, int line_b, int vertex);
/* The expected error of a vertex's position. */
double drawing_noise(const drawing *graph);
bool drawing_has_dashes(const drawing *graph);
/* The subgraph of each vertex, widest subgraph first. */
int *drawing_subgraphs(arena *memory, const drawing *graph, int *count);

/* A number above that of every line's stroke. */
int drawing_unused_stroke(const drawing *graph);

/* Cuts a line in two at an existing vertex. The first part keeps its number; the second is added last. */
void drawing_split_line(arena *memory, drawing *graph, int line, int vertex);
/* Renumbers the lines after it. */
void drawing_remove_line(drawing *graph, int line);
void drawing_drop_unused_vertices(arena *memory, drawing *graph);
/* True if every line joins two different, finite vertices and no two lines join the same pair. */
bool drawing_is_valid(const drawing *graph);

#endif
