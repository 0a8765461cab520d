/* One freehand view, straightened: its lines, and the marks that they make along its two directions. Lengths are in
 * figure units. */
#ifndef VISION_NAPKIN_ROUGH_VIEW_H
#define VISION_NAPKIN_ROUGH_VIEW_H

#include "models/drawing/views.h"
#include "vision/napkin/square_up.h"

/* What puts a mark there, from the surest to the least sure. A centre also stands for where its arc runs into a line.
 */
typedef enum { MARK_FACE, MARK_RIM, MARK_CORNER, MARK_LOOSE_END, MARK_CENTRE, MARK_KINDS } level_kind;

/* One coordinate of something that is drawn. */
typedef struct {
    int axis; /* AXIS_X or AXIS_Y of the view */
    double at;
    level_kind kind;
    double from, to; /* how far its ink reaches along the other axis */
    int datum;       /* once the views are matched */
} level_mark;

/* A place is a mark along each axis. */
typedef struct {
    int of[2];
} marked_point;

enum { NO_MARK_HERE = -1, NO_HOST = -1, NO_RADIUS = -1 };

typedef struct {
    piece drawn;
    int axis; /* that a line follows, or AXIS_NONE */
    marked_point ends[2], centre;
    int rims[4];      /* anticlockwise from the right, where an arc reaches them */
    int hosts[2];     /* a slanted or round line within which each end stops */
    int tangents[2];  /* the line that each end of an arc runs into */
    int radius;       /* its number among the sizes */
    bool is_loose[2]; /* the end meets nothing */
} rough_line;

typedef struct {
    piece_list pieces; /* of the part, on the squared page */
    box2 on_page;
    straightening map;
    box2 box; /* straightened */
    double size, pen;
    LIST(rough_line) lines;
    piece_list others; /* straightened: all the ink on it that is none of its lines */
    LIST(level_mark) marks;
    int *same; /* the sets of marks that are one */
    view_side side;
} rough_view;

typedef LIST(rough_view) rough_views;

/* Gives it its map, lines and marks, from its pieces and the others on the page. */
void view_rough_out(arena *memory, rough_view *view, piece_list others);
/* Moves each end to what it meets, and joins their marks. */
void view_join_ends(rough_view *view);
int view_add_mark(arena *memory, rough_view *view, int axis, double at, level_kind kind, vec2 reach);

static inline bool line_is_round(const rough_line *line)
{
    return line->drawn.kind != PIECE_LINE;
}
static inline bool line_is_slanted(const rough_line *line)
{
    return !line_is_round(line) && line->axis == AXIS_NONE;
}

#endif
