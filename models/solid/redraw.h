/* Takes a solid and a camera. Gives the solid's edges and silhouettes as the camera sees them, and the face at a
 * point of that picture. */
#ifndef MODELS_SOLID_REDRAW_H
#define MODELS_SOLID_REDRAW_H

#include "models/drawing/camera.h"
#include "models/geometry/boxes.h"
#include "models/solid/solid.h"

typedef struct {
    segment line;
    int edge;
    bool hidden;
    bool is_smooth; /* between true faces that run into each other, or so nearly that their facets cannot tell */
    bool is_silhouette;
} redrawn_edge;

typedef LIST(redrawn_edge) redrawing;

/* A solid that is ready for many questions about one picture of it. It borrows both. */
typedef struct {
    arena *memory;
    const solid *body;
    const camera *view;
    box_index faces;
    int_list found;
} solid_projection;

solid_projection solid_project(arena *memory, const solid *body, const camera *view);
/* The faces whose pictures may hold a point. The list lasts until the next question. */
int_list projection_faces_near(solid_projection *seen, vec2 at);
/* The nearest face at a point of the picture, or -1. */
int projection_face_at(solid_projection *seen, vec2 at);
/* With the tangent edges. An edge that is partly hidden comes in several pieces. */
redrawing projection_edges(solid_projection *seen);

/* Without the tangent edges. */
redrawing solid_redraw(arena *memory, const solid *body, const camera *view);
bool face_looks_at(const solid *body, const solid_face *face, const camera *view);

#endif
