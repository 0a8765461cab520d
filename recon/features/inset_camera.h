/* Takes a solid, and the pictorial view that its sheet has beside the others. Gives the direction, scale and place at
 * which that view was drawn. */
#ifndef RECON_FEATURES_INSET_CAMERA_H
#define RECON_FEATURES_INSET_CAMERA_H

#include "models/solid/shape.h"
#include "recon/features/trial.h"

typedef struct {
    flat_curves lines;
    box_index index;
    int_list near;
    box2 box;
    double length;
    double reach; /* how far a line may be from its edge, in the sheet's units */
    const struct inset_tolerances *allowed;
} inset_ink;

/* A parallel projection. A point is drawn at `shift` plus `scale` times its place on `plane`. */
typedef struct {
    pose plane; /* its normal points at the viewer */
    double scale;
    vec2 shift;
} inset_camera;

/* The solid twice over: its exact edges, and its features, which tell what hides them. */
typedef struct {
    boundary skin;
    const trial *solid;
    double slack; /* how far the two may differ */
} inset_subject;

/* Borrows the lines. */
inset_ink inset_ink_of(arena *memory, flat_curves lines, bool is_freehand);
/* The nearest line within `reach`; NULL if there is none. */
const flat_curve *inset_line_near(arena *memory, inset_ink *ink, vec2 at, double reach);
/* Of cameras that fit equally, the one that looks most nearly against `favoured`. False if none fits. */
bool inset_camera_fit(arena *memory, inset_ink *ink, const inset_subject *subject, vec3 favoured, inset_camera *found);
vec2 inset_place(const inset_camera *eye, vec3 point);
sight inset_sight(const inset_camera *eye, vec2 at);
bool inset_sees(const inset_camera *eye, const trial *solid, vec3 point, double slack);

#endif
