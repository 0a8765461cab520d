/* From a reading to the places that a dimension can point at: corners, centres of circles, extremes of arcs, and rims.
 */
#ifndef RECON_CONSTRAINTS_LANDMARKS_H
#define RECON_CONSTRAINTS_LANDMARKS_H

#include "models/result/model_size.h"

typedef struct {
    vec3 point;
    vec2 seen;
    bool is_hidden;
    bool is_datum[AXES]; /* a dimension gives its coordinate */
} landmark;

typedef LIST(landmark) landmark_list;

/* Like holes that lie evenly far from their middle. */
typedef struct {
    const cylinder *first;
    vec2_list centres;
    vec2 middle;
    double radius;
} pitch_circle;

/* An edge of the solid that is a circle, or some of one; or a pitch circle, on the face that its holes open on. */
typedef struct {
    const cylinder *round;
    double radius;
    landmark centre;
    landmark quarters[4]; /* anticlockwise from the plane's first axis, whether or not the edge reaches them */
    landmark_list points; /* close together, along the edge */
    const pitch_circle *pitch;
} rim;

typedef struct {
    landmark ends[2];
} straight_edge;

typedef struct {
    const reading *read;
    parametric_solid body;
    landmark_list points;
    LIST(rim) rims;
    LIST(straight_edge) edges; /* that slant */
} landmarks;

/* That of these holes, or NULL. */
const pitch_circle *landmarks_pitch_circle(const landmarks *marks, const cylinder *hole);
landmarks landmarks_find(arena *memory, const reading *read);

#endif
