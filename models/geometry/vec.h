/* Points, vectors and planes, which every stage makes and uses, with their arithmetic. Angles are in radians. */
#ifndef MODELS_GEOMETRY_VEC_H
#define MODELS_GEOMETRY_VEC_H

#include <math.h>

#define PI 3.14159265358979323846
#define DEGREE (PI / 180)

enum { AXIS_NONE = -1, AXIS_X, AXIS_Y, AXIS_Z, AXES };

typedef struct {
    double x, y;
} vec2;

typedef struct {
    double at[AXES];
} vec3;

/* The points p with dot(normal, p) = offset. The normal has unit length. */
typedef struct {
    vec3 normal;
    double offset;
} plane;

static inline double square(double value)
{
    return value * value;
}
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}
static inline double greater(double a, double b)
{
    return a > b ? a : b;
}
static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline vec2 v2_add(vec2 a, vec2 b)
{
    return (vec2){a.x + b.x, a.y + b.y};
}
static inline vec2 v2_sub(vec2 a, vec2 b)
{
    return (vec2){a.x - b.x, a.y - b.y};
}
static inline vec2 v2_scale(vec2 a, double by)
{
    return (vec2){a.x * by, a.y * by};
}
static inline vec2 v2_step(vec2 from, vec2 along, double by)
{
    return v2_add(from, v2_scale(along, by));
}
static inline vec2 v2_mix(vec2 a, vec2 b, double share)
{
    return v2_step(a, v2_sub(b, a), share);
}
static inline vec2 v2_left(vec2 a)
{
    return (vec2){-a.y, a.x};
}
static inline vec2 v2_polar(double angle)
{
    return (vec2){cos(angle), sin(angle)};
}
static inline double v2_dot(vec2 a, vec2 b)
{
    return a.x * b.x + a.y * b.y;
}
static inline double v2_cross(vec2 a, vec2 b)
{
    return a.x * b.y - a.y * b.x;
}
static inline double v2_length(vec2 a)
{
    return sqrt(v2_dot(a, a));
}
static inline double v2_distance(vec2 a, vec2 b)
{
    return v2_length(v2_sub(a, b));
}
static inline double v2_angle(vec2 a)
{
    return atan2(a.y, a.x);
}

static inline vec2 v2_unit(vec2 a)
{
    double length = v2_length(a);
    return length > 0 ? v2_scale(a, 1 / length) : a;
}

/* The angle between two directions, 0 to pi. */
static inline double v2_turn(vec2 a, vec2 b)
{
    return atan2(fabs(v2_cross(a, b)), v2_dot(a, b));
}
/* The angle between two lines, 0 to pi/2. */
static inline double v2_skew(vec2 a, vec2 b)
{
    return atan2(fabs(v2_cross(a, b)), fabs(v2_dot(a, b)));
}

static inline vec3 v3_add(vec3 a, vec3 b)
{
    return (vec3){{a.at[0] + b.at[0], a.at[1] + b.at[1], a.at[2] + b.at[2]}};
}
static inline vec3 v3_sub(vec3 a, vec3 b)
{
    return (vec3){{a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2]}};
}
static inline vec3 v3_scale(vec3 a, double by)
{
    return (vec3){{a.at[0] * by, a.at[1] * by, a.at[2] * by}};
}
static inline vec3 v3_step(vec3 from, vec3 along, double by)
{
    return v3_add(from, v3_scale(along, by));
}
static inline vec3 v3_mix(vec3 a, vec3 b, double share)
{
    return v3_step(a, v3_sub(b, a), share);
}
static inline double v3_dot(vec3 a, vec3 b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}
static inline double v3_length(vec3 a)
{
    return sqrt(v3_dot(a, a));
}
static inline double v3_distance(vec3 a, vec3 b)
{
    return v3_length(v3_sub(a, b));
}
static inline vec3 v3_axis(int axis)
{
    return (vec3){{axis == AXIS_X ? 1.0 : 0, axis == AXIS_Y ? 1.0 : 0, axis == AXIS_Z ? 1.0 : 0}};
}

static inline vec3 v3_cross(vec3 a, vec3 b)
{
    return (vec3){{a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                   a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

static inline vec3 v3_unit(vec3 a)
{
    double length = v3_length(a);
    return length > 0 ? v3_scale(a, 1 / length) : a;
}

/* The axis that a vector runs most nearly along. */
static inline int v3_main_axis(vec3 a)
{
    int axis = fabs(a.at[AXIS_Y]) > fabs(a.at[AXIS_X]) ? AXIS_Y : AXIS_X;
    return fabs(a.at[AXIS_Z]) > fabs(a.at[axis]) ? AXIS_Z : axis;
}

/* The axis that a vector runs exactly along, or AXIS_NONE. */
static inline int v3_exact_axis(vec3 a)
{
    int axis = v3_main_axis(a);
    return fabs(a.at[axis]) > v3_length(a) * (1 - 1e-10) ? axis : AXIS_NONE;
}

/* Positive on the side that the normal points to. */
static inline double plane_height(plane p, vec3 point)
{
    return v3_dot(p.normal, point) - p.offset;
}

#endif
