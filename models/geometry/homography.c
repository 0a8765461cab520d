#include "models/geometry/homography.h"

homography homography_scaling(double x, double y)
{
    return (homography){{{x, 0, 0}, {0, y, 0}, {0, 0, 1}}};
}

homography homography_from_square(const vec2 corners[4])
{
    vec2 first = v2_sub(corners[1], corners[2]), second = v2_sub(corners[3], corners[2]);
    vec2 twist = v2_sub(v2_add(corners[0], corners[2]), v2_add(corners[1], corners[3]));
    double g = v2_cross(twist, second) / v2_cross(first, second), h = v2_cross(first, twist) / v2_cross(first, second);
    vec2 across = v2_sub(v2_scale(corners[1], 1 + g), corners[0]),
         down = v2_sub(v2_scale(corners[3], 1 + h), corners[0]);
    return (homography){{{across.x, down.x, corners[0].x}, {across.y, down.y, corners[0].y}, {g, h, 1}}};
}

homography homography_after(homography second, homography first)
{
    homography product = {{{0}}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            for (int i = 0; i < 3; i++)
                product.rows[row][column] += second.rows[row][i] * first.rows[i][column];
    return product;
}

/* The adjugate, since a homography's scale means nothing. */
homography homography_inverse(homography map)
{
    homography inverse;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++) {
            const double *a = map.rows[(column + 1) % 3], *b = map.rows[(column + 2) % 3];
            inverse.rows[row][column] = a[(row + 1) % 3] * b[(row + 2) % 3] - a[(row + 2) % 3] * b[(row + 1) % 3];
        }
    return inverse;
}

vec2 homography_apply(homography map, vec2 point)
{
    double sums[3];
    for (int row = 0; row < 3; row++)
        sums[row] = map.rows[row][0] * point.x + map.rows[row][1] * point.y + map.rows[row][2];
    return (vec2){sums[0] / sums[2], sums[1] / sums[2]};
}
