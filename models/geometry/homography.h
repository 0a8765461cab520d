/* Projective maps of the plane, such as take a page to its photo. They take four corners or other maps, and give a map
 * and the images of points. */
#ifndef MODELS_GEOMETRY_HOMOGRAPHY_H
#define MODELS_GEOMETRY_HOMOGRAPHY_H

#include "models/geometry/vec.h"

typedef struct {
    double rows[3][3];
} homography;

homography homography_scaling(double x, double y);
/* Takes (0, 0), (1, 0), (1, 1) and (0, 1) to the corners. */
homography homography_from_square(const vec2 corners[4]);
homography homography_after(homography second, homography first);
homography homography_inverse(homography map);
vec2 homography_apply(homography map, vec2 point);

#endif
