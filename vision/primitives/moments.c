#include "vision/primitives/moments.h"

/* Points whose spread across their line is less than this share of that along it give no circle. */
static const double FLAT = 1e-9;

void moments_add(moments *sums, vec2 point)
{
    vec2 at = v2_sub(point, sums->origin);
    double z = v2_dot(at, at);
    sums->count++;
    sums->x += at.x;
    sums->y += at.y;
    sums->xx += at.x * at.x;
    sums->xy += at.x * at.y;
    sums->yy += at.y * at.y;
    sums->xz += at.x * z;
    sums->yz += at.y * z;
    sums->zz += z * z;
}

/* The same sums, about their means. */
static moments centred(const moments *sums)
{
    double x = sums->x / sums->count, y = sums->y / sums->count, z = sums->xx + sums->yy;
    return (moments){v2_add(sums->origin, (vec2){x, y}),
                     sums->count,
                     0,
                     0,
                     sums->xx - x * sums->x,
                     sums->xy - x * sums->y,
                     sums->yy - y * sums->y,
                     sums->xz - x * z,
                     sums->yz - y * z,
                     sums->zz - z * z / sums->count};
}

moment_fit moments_line(const moments *sums)
{
    moments spread = centred(sums);
    vec2 along = v2_polar(atan2(2 * spread.xy, spread.xx - spread.yy) / 2);
    double across = (spread.xx + spread.yy) / 2 - hypot((spread.xx - spread.yy) / 2, spread.xy);
    return (moment_fit){curve_line(spread.origin, v2_add(spread.origin, along)), greater(0, across)};
}

/* Fits z = 2 centre . point + constant, whose errors are the distances times about twice the radius. */
moment_fit moments_circle(const moments *sums)
{
    moments spread = centred(sums);
    double determinant = spread.xx * spread.yy - square(spread.xy);
    if (sums->count < 4 || determinant <= FLAT * square(spread.xx + spread.yy))
        return (moment_fit){.error = INFINITY};
    vec2 centre = {(spread.xz * spread.yy - spread.yz * spread.xy) / (2 * determinant),
                   (spread.yz * spread.xx - spread.xz * spread.xy) / (2 * determinant)};
    double radius_squared =
        (sums->xx + sums->yy - 2 * v2_dot(centre, (vec2){sums->x, sums->y})) / sums->count + v2_dot(centre, centre);
    double error = spread.zz - 2 * v2_dot(centre, (vec2){spread.xz, spread.yz});
    return (moment_fit){curve_circle(v2_add(sums->origin, centre), sqrt(radius_squared), 0, 2 * PI),
                        greater(0, error) / (4 * radius_squared)};
}
