/* From two or three projections to the pseudo-wireframe as it is built: candidate vertices, and candidate edges that
 * have no vertex within them. */
#ifndef RECON_MULTIVIEW_WIREFRAME_SKELETON_H
#define RECON_MULTIVIEW_WIREFRAME_SKELETON_H

#include "models/solid/wireframe.h"
#include "recon/multiview/wireframe/projection.h"

enum { NO_RUN = -1 };
/* A curved link has this many. */
enum { LINK_CHORDS = 16 };

typedef struct {
    vec3 at;
    int_list strands[AXES]; /* that hold its images */
    int_list links;         /* that have not been pruned */
} joint;

typedef struct {
    int ends[2];
    vec3_list points; /* from end to end; two if it is straight */
    int runs[AXES];   /* that a curved one's images lie on */
    wire_role role;
    bool pruned;
} link;

typedef struct {
    arena *memory;
    double reach;
    const projection *seen[AXES]; /* NULL where there is no view */
    point_set places;             /* of the joints */
    LIST(joint) joints;
    LIST(link) links;
    bool too_large; /* so that it was left empty */
} skeleton;

/* Furferi et al., 2.1.4, and Zhang et al., 3.1 and 3.2. It takes two views or three. */
skeleton skeleton_build(arena *memory, const projection *const seen[AXES], double reach);

/* The number of the joint at a point, which is added if there is none. */
int skeleton_joint(skeleton *frame, vec3 point);
/* Does nothing if it has that link already. */
void skeleton_link(skeleton *frame, link made);
link straight_link(const skeleton *frame, int from, int to, wire_role role);

static inline bool link_is_straight(const link *edge)
{
    return edge->points.count == 2;
}
static inline int link_far_end(const link *edge, int near)
{
    return edge->ends[edge->ends[0] == near];
}
/* The unit direction in which it leaves one of its joints. */
vec3 link_heading(const link *edge, int from);
double path_distance(vec3_list path, vec3 point);

/* The two halves of skeleton_build(). */
void skeleton_find_joints(skeleton *frame);
void skeleton_find_links(skeleton *frame);

#endif
