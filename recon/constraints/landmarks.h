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

/* An edge of the solid that is a circle, or some of one. */
typedef struct {
    const cylinder *round;
    double radius;
    landmark centre;
    landmark quarters[4]; /* anticlockwise from the plane's first axis, whether or not the edge reaches them */
    landmark_list points; /* close together, along the edge */
} rim;

typedef struct {
    const reading *read;
    parametric_solid body;
    landmark_list points;
    LIST(rim) rims;
} landmarks;

landmarks landmarks_find(arena *memory, const reading *read);

#endif
