/* A solid bounded by flat faces, and the round features on it. Coplanar neighbours are one face, and every vertex is a
 * corner. Only the geometry kernel applies the features: the faces and edges here are those without them. The solvers
 * make it, and the check and the writers use it. It gives its edges, validity and volume. */
#ifndef MODELS_SOLID_SOLID_H
#define MODELS_SOLID_SOLID_H

#include "models/geometry/geometry.h"

typedef struct {
    plane surface;        /* its normal points out of the solid */
    LIST(int_list) loops; /* of vertices, with the face on the left as seen from outside; the outer loop first */
    int patch;            /* 0, or for a facet the number of the true face that it is part of */
} solid_face;

typedef struct {
    int ends[2];
    int faces[2]; /* to the left and right, going from the first end to the second */
} solid_edge;

typedef enum { ROUND_HOLE, ROUND_BOSS, ROUND_FILLET } round_kind;

/* A hole or a boss is a cylinder or cone about the line from `start`. A fillet rounds the edge along that line. */
typedef struct {
    round_kind kind;
    vec3 start, along;
    double length, radius, end_radius;
    bool through;
    int edge;
} round_feature;

typedef struct {
    vec3_list vertices;
    LIST(solid_face) faces;
    LIST(solid_edge) edges;
    LIST(round_feature) rounds; /* in the order in which they are made */
} solid;

/* Lists the edges that have a face on each side. False if another has only one. It is pinched if more than two faces
 * meet between the same vertices. */
bool solid_pair_edges(arena *memory, solid *body, bool *is_pinched);
/* Lists the edges. False unless each has just two faces and the faces hang together as one skin. */
bool solid_link_edges(arena *memory, solid *body);
/* True if it is linked, its faces are flat, its surface pinches at no vertex and its volume is positive. */
bool solid_is_valid(const solid *body);

/* The highest number of a patch, or 0 if no face is a facet. */
int solid_last_patch(const solid *body);
/* Signed, about the face's normal. */
double solid_loop_area(const solid *body, const solid_face *face, int_list loop);
/* Without its round features. */
double solid_volume(const solid *body);
/* True if some face is square to no main axis. */
bool solid_has_slants(const solid *body);
/* With its bosses. */
box3 solid_box(const solid *body);
/* For a point in the face's plane. */
bool solid_face_contains(const solid *body, const solid_face *face, vec3 point);
/* Each vertex goes to (vertex - origin) * scales, axis by axis. The scales are positive. Circles stay round. */
solid solid_rescaled(arena *memory, const solid *body, vec3 origin, vec3 scales);

#endif
