/* From a draft's levels and walls to the cells into which they cut the part's box, known only through the lines of
 * sight that cross them.
 *
 * A cell is named by its box of the grid and its side of each wall in that box, so no surfaces are ever intersected.
 * Cells between which the views allow no face are joined. Cell 0 is the outside. */
#ifndef RECON_MULTIVIEW_SPACE_H
#define RECON_MULTIVIEW_SPACE_H

#include "models/base/table.h"
#include "recon/multiview/propose.h"
#include "recon/multiview/scanlines.h"

/* Where a line of sight passes from one cell into another. */
typedef struct {
    int before, after;
    int carrier; /* numbers past those of the walls' carriers are levels */
    int wall;    /* -1 at a level */
    bool rises;  /* the line runs the way of the surface's normal */
    int key;     /* the same for a neighbouring line that crosses the same side of the same surface */
    vec3 at;
    int box[AXES]; /* the intervals that hold it; at a level, that level's number */
} crossing;

typedef LIST(crossing) crossing_list;

typedef struct {
    double at;
    int wall;
    bool faces; /* afterwards */
} wall_event;

typedef struct {
    arena *memory;
    const draft *plan;
    trust stage;
    wall_set walls;
    LIST(view_scan) scans;     /* the draft's views, then a blank one along each axis that has none */
    int first_level[AXES + 1]; /* as carriers; the last is the number of carriers */

    table named;             /* from a cell's name to its number */
    int_list joined;         /* disjoint sets of cells */
    int_list *nearby[AXES];  /* for sight along an axis, the walls in each interval of the next axis */
    LIST(wall_event) events; /* of the latest line of sight */
    double crossings;        /* that all the lines of sight so far have made: a measure of the work done */
} space;

/* About how many boxes and walls the lines of sight would pass through. */
double space_work(const draft *plan, const wall_set *walls);
/* It is unfinished, and of no use, if its crossings reach `most_crossings`. */
space *space_create(arena *memory, const draft *plan, wall_set walls, trust stage, double most_crossings);
/* Replaces `found` with the crossings on the line of sight through a point of a view, nearest first. */
void space_look(space *cells, const draft_view *view, vec2 at, crossing_list *found);
/* -1 if no line of sight has been there. */
int space_cell_at(const space *cells, vec3 point);
surface space_carrier(const space *cells, int carrier);
/* Whether the views allow a face there. */
bool space_allows(const space *cells, const crossing *place, int axis);

static inline int space_key_count(const space *cells)
{
    return 4 * cells->first_level[AXES];
}

#endif
