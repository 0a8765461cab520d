#include "vision/skeleton/ink_outlines.h"

#include <limits.h>
#include <potracelib.h>

enum { WORD_BITS = sizeof(potrace_word) * CHAR_BIT, CURVE_STEPS = 8 };

static void free_parameters(void *parameters)
{
    potrace_param_free(parameters);
}

static void free_trace(void *trace)
{
    if (((potrace_state_t *)trace)->status == POTRACE_STATUS_OK) /* else Potrace 1.16 would free a curve twice */
        potrace_state_free(trace);
}

static potrace_bitmap_t pack_bits(arena *memory, image mask)
{
    potrace_bitmap_t bitmap = {mask.width, mask.height, (mask.width + WORD_BITS - 1) / WORD_BITS, NULL};
    bitmap.map = NEW(memory, potrace_word, bitmap.dy * bitmap.h);
    for (int y = 0; y < mask.height; y++) {
        const uint8_t *row = image_row(mask, y);
        for (int x = 0; x < mask.width; x++)
            if (row[x])
                bitmap.map[y * bitmap.dy + x / WORD_BITS] |= (potrace_word)1 << (WORD_BITS - 1 - x % WORD_BITS);
    }
    return bitmap;
}

/* Walks a path, dropping a point at every `spacing`. */
typedef struct {
    arena *memory;
    vec2_list points;
    vec2 at;
    double spacing, until_next;
} walker;

static void walk_to(walker *walk, vec2 target)
{
    double length = v2_distance(walk->at, target);
    while (walk->until_next < length) {
        PUSH(walk->memory, walk->points, v2_mix(walk->at, target, walk->until_next / length));
        walk->until_next += walk->spacing;
    }
    walk->until_next -= length;
    walk->at = target;
}

static vec2 point_of(potrace_dpoint_t point)
{
    return (vec2){point.x, point.y};
}

static void walk_bezier(walker *walk, const potrace_dpoint_t controls[3])
{
    vec2 a = walk->at, b = point_of(controls[0]), c = point_of(controls[1]), d = point_of(controls[2]);
    for (int step = 1; step <= CURVE_STEPS; step++) {
        double t = (double)step / CURVE_STEPS;
        vec2 middle = v2_mix(b, c, t);
        walk_to(walk, v2_mix(v2_mix(v2_mix(a, b, t), middle, t), v2_mix(middle, v2_mix(c, d, t), t), t));
    }
}

static vec2_list sample_curve(arena *memory, const potrace_curve_t *curve, double spacing)
{
    walker walk = {.memory = memory, .at = point_of(curve->c[curve->n - 1][2]), .spacing = spacing};
    for (int i = 0; i < curve->n; i++)
        if (curve->tag[i] == POTRACE_CORNER) {
            walk_to(&walk, point_of(curve->c[i][1]));
            walk_to(&walk, point_of(curve->c[i][2]));
        } else {
            walk_bezier(&walk, curve->c[i]);
        }
    return walk.points;
}

outline_list outlines_trace(arena *memory, image mask, double spacing, int speck_area)
{
    arena *scratch = arena_child(memory);
    potrace_bitmap_t bitmap = pack_bits(scratch, mask);
    potrace_param_t *parameters = arena_adopt(scratch, potrace_param_default(), free_parameters);
    parameters->turdsize = speck_area;
    parameters->turnpolicy = POTRACE_TURNPOLICY_BLACK; /* a thin line that touches only at corners stays whole */
    parameters->alphamax = 0.6;                        /* the corners between strokes stay sharp */
    parameters->opticurve = 0;
    const potrace_state_t *trace = arena_adopt(scratch, potrace_trace(parameters, &bitmap), free_trace);
    if (trace->status != POTRACE_STATUS_OK)
        arena_exhausted(memory);
    outline_list outlines = {0};
    for (const potrace_path_t *path = trace->plist; path; path = path->next) {
        vec2_list points = sample_curve(memory, &path->curve, spacing);
        if (points.count >= 3)
            PUSH(memory, outlines, points);
    }
    arena_destroy(scratch);
    return outlines;
}
