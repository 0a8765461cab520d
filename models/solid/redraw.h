/* A solid's edges as a camera sees them. */
#ifndef MODELS_SOLID_REDRAW_H
#define MODELS_SOLID_REDRAW_H

#include "models/drawing/camera.h"
#include "models/solid/solid.h"

typedef struct {
    segment line;
    int edge;
    bool hidden;
} redrawn_edge;

typedef LIST(redrawn_edge) redrawing;

/* An edge that is partly hidden comes in several pieces. */
redrawing solid_redraw(arena *memory, const solid *body, const camera *view);
bool face_looks_at(const solid *body, const solid_face *face, const camera *view);
/* The nearest face at a point of the picture, or -1. */
int solid_face_seen_at(const solid *body, const camera *view, vec2 at);

#endif
