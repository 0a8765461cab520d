/* A wall is a slanted or curved surface where a face may lie, within a box of the grid that the levels make. propose.h
 * makes them, and space.h cuts cells with them. */
#ifndef RECON_MULTIVIEW_WALL_H
#define RECON_MULTIVIEW_WALL_H

#include "models/solid/surface.h"
#include "recon/multiview/draft.h"

/* Numbers of levels. */
typedef struct {
    int low[AXES], high[AXES];
} grid_box;

/* One that is curved about X, Y or Z stays within a quarter turn, and its profile neither rises nor falls twice. */
typedef struct {
    int carrier;
    grid_box within;
    bool is_inner; /* of a torus: the side of its tube that faces its axis */
} wall;

typedef struct {
    LIST(surface) carriers;
    LIST(wall) walls;
} wall_set;

/* The smallest that holds the box, give or take the tolerance. */
grid_box grid_box_around(const draft *plan, box3 box);
box3 grid_box_bounds(const draft *plan, grid_box box);

/* Shares a carrier that passes through the three points, if there is one of that kind about that axis. */
int walls_carrier(arena *memory, wall_set *set, const draft *plan, surface carrier, const vec3 points[3]);
/* Leaves out a wall that is empty, or lies within another. */
void walls_add(arena *memory, wall_set *set, wall fresh);

/* Whether the point is on the side that the carrier's normal points to. */
bool wall_faces(const wall_set *set, const wall *part, vec3 point);
/* The values of the coordinate `axis`, ascending, at which a line along it through `point` meets the carrier. */
int wall_meetings(const wall_set *set, const wall *part, vec3 point, int axis, double at[2]);

#endif
