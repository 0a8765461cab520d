/* From the lines seen along one axis to vertices and strands that do not depend on how the lines were split (Furferi et
 * al., 2.1.3).
 *
 * Collinear lines are joined into runs, and there is a vertex wherever runs end or cross. The paper lists an edge for
 * every pair of vertices along a run. Here two vertices are linked if they have a strand in common. */
#ifndef RECON_MULTIVIEW_WIREFRAME_PROJECTION_H
#define RECON_MULTIVIEW_WIREFRAME_PROJECTION_H

#include "models/geometry/points.h"
#include "recon/multiview/wireframe/gather_lines.h"

/* A whole straight run, or the stretch of a curved one between two vertices. A curve has a vertex wherever it turns
 * back along x or y, so a strand never does. */
typedef struct {
    flat_curve shape;
    box2 box;
    int run;
} strand;

typedef struct {
    vec2 at;
    int_list strands;
    bool is_soft; /* on a curve or a slant, where it may stand for a point at which the other views have no vertex */
} flat_vertex;

typedef struct {
    int sight;
    double reach;
    LIST(strand) strands; /* none if there is no view along this axis */
    LIST(flat_vertex) vertices;
    point_set places; /* of the vertices, at no depth */
} projection;

projection projection_make(arena *memory, view_lines lines, int sight, double reach);
/* The strands that pass through the image of a point. */
int_list projection_strands_at(arena *memory, const projection *seen, vec3 point);
bool projection_has_vertex(const projection *seen, vec3 point);

/* These take `axis` as one of the part's, other than that of sight. */

/* The least and the greatest of a strand's coordinates along it, as x and y. */
vec2 strand_range(const projection *seen, const strand *line, int axis);
/* False if the strand keeps to one coordinate. */
bool strand_advances(const projection *seen, const strand *line, int axis);
/* The strand's point that is nearest to having that coordinate, at no depth. */
vec3 strand_point_at(const projection *seen, const strand *line, int axis, double coordinate);

#endif
