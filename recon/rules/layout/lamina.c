#include "recon/rules/layout/lamina.h"

double distance_to_side(vec3 from, vec3 to, vec3 point)
{
    vec3 span = v3_sub(to, from);
    double squared = v3_dot(span, span);
    double share = squared > 0 ? clamp(v3_dot(v3_sub(point, from), span) / squared, 0, 1) : 0;
    return v3_distance(point, v3_step(from, span, share));
}

vec3 loop_area_vector(vec3_list loop)
{
    vec3 twice = {{0}};
    EACH (vec3, corner, loop)
        twice = v3_add(twice, v3_cross(v3_sub(*corner, loop.at[0]), v3_sub(loop_next(&loop, corner), loop.at[0])));
    return v3_scale(twice, 0.5);
}

int lamina_corner_count(lamina shape)
{
    int count = 0;
    EACH (vec3_list, loop, shape)
        count += loop->count;
    return count;
}

double lamina_area(lamina shape)
{
    double area = 0;
    EACH (vec3_list, loop, shape)
        area += v3_length(loop_area_vector(*loop)) * (loop == shape.at ? 1 : -1);
    return area;
}

box3 lamina_box(lamina shape)
{
    box3 box = box3_empty();
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop)
            box3_include(&box, *corner);
    return box;
}

bool lamina_contains(lamina shape, int axis, vec3 point)
{
    int across = (axis + 1) % AXES, up = (axis + 2) % AXES, crossings = 0;
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop) {
            vec3 from = v3_sub(*corner, point), to = v3_sub(loop_next(loop, corner), point);
            if ((from.at[up] > 0) != (to.at[up] > 0))
                crossings += v3_mix(from, to, from.at[up] / (from.at[up] - to.at[up])).at[across] > 0;
        }
    return crossings % 2;
}

double lamina_rim_distance(lamina shape, vec3 point)
{
    double least = INFINITY;
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop)
            least = lesser(least, distance_to_side(*corner, loop_next(loop, corner), point));
    return least;
}

/* Walks from corner to corner along the stretch, until one side holds all that is left. */
bool lamina_runs_along(lamina shape, vec3 from, vec3 to, double tolerance)
{
    for (bool advanced = true; advanced;) {
        advanced = false;
        EACH (vec3_list, loop, shape)
            EACH (vec3, corner, *loop) {
                vec3 next = loop_next(loop, corner);
                if (distance_to_side(*corner, next, from) > tolerance)
                    continue;
                if (distance_to_side(*corner, next, to) <= tolerance)
                    return true;
                vec3 nearer = v3_distance(*corner, to) < v3_distance(next, to) ? *corner : next;
                if (v3_distance(nearer, to) < v3_distance(from, to) &&
                    distance_to_side(from, to, nearer) <= tolerance) {
                    from = nearer;
                    advanced = true;
                }
            }
    }
    return false;
}

static bool rim_lies_on(lamina shape, lamina other, double tolerance)
{
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop)
            if (!lamina_runs_along(other, *corner, loop_next(loop, corner), tolerance))
                return false;
    return true;
}

bool laminas_coincide(lamina a, lamina b, double tolerance)
{
    return rim_lies_on(a, b, tolerance) && rim_lies_on(b, a, tolerance);
}

void lamina_add_sides(arena *memory, lamina shape, segment_list *sides)
{
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop)
            PUSH(memory, *sides, (segment){off_sheet(*corner), off_sheet(loop_next(loop, corner))});
}

lamina lamina_simplified(arena *memory, lamina shape, double tolerance)
{
    lamina simple = {0};
    EACH (vec3_list, loop, shape) {
        vec3_list kept = {0};
        EACH (vec3, corner, *loop) {
            vec3 before = kept.count ? kept.at[kept.count - 1] : loop->at[loop->count - 1];
            if (distance_to_side(before, loop_next(loop, corner), *corner) > tolerance)
                PUSH(memory, kept, *corner);
        }
        PUSH(memory, simple, kept.count >= 3 ? kept : *loop);
    }
    return simple;
}
