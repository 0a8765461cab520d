#include "vision/graph/observe_sketch.h"

/* In figure units: the points of a stroke are kept this far apart. */
static const double POINT_SPACING = 0.008;
/* Ink shorter than this, beyond two pens, may be a speck, a letter or the overshoot of a line. */
static const double LONGEST_SPECK = 0.02;
/* Ink this far from a stroke, beyond the pen and the hand's noise, is not of it. */
static const double STROKE_REACH = 0.009;

static stroke_list strokes_set_aside(arena *memory, const read_ink *full, const read_ink *own)
{
    stroke_list aside = {0};
    for (int i = 0; i < full->strokes.count && (own->graph.set_aside & (ASIDE_DIMENSIONS | ASIDE_HATCHING)); i++) {
        bool is_kept = false;
        EACH (stroke, kept, own->strokes)
            is_kept |= kept->samples.at == full->strokes.at[i].samples.at;
        if (!is_kept)
            PUSH(memory, aside, full->strokes.at[i]);
    }
    return aside;
}

static vec2_list hull_of_part(arena *memory, const drawing *graph, round_marks marks)
{
    vec2_list points = graph->vertices;
    DETACH(memory, points);
    EACH (round_mark, mark, marks)
        for (int i = 0; i < mark->rim.count + mark->others.count; i++)
            PUSH(memory, points, i < mark->rim.count ? mark->rim.at[i] : mark->others.at[i - mark->rim.count]);
    return convex_hull(memory, points);
}

static vec2_list thinned(arena *memory, centre_run run)
{
    vec2_list points = {0};
    for (int i = 0; i < run.count; i++)
        if (!i || i == run.count - 1 || v2_distance(run.at[i].at, points.at[points.count - 1]) >= POINT_SPACING)
            PUSH(memory, points, run.at[i].at);
    return points;
}

static bool mostly_lies_along(vec2_list points, stroke_list strokes, double reach)
{
    int along = 0;
    EACH (vec2, point, points)
        along += strokes_pass_near(strokes, *point, reach);
    return 2 * along > points.count;
}

static bool mostly_lies_outside(vec2_list points, vec2_list hull)
{
    int outside = 0;
    EACH (vec2, point, points)
        outside += !polygon_contains(hull, *point);
    return 2 * outside > points.count;
}

observations sketch_observe(arena *memory, const centre_lines *centres, const read_ink *full, const read_ink *own,
                            round_marks marks)
{
    const drawing *graph = &own->graph;
    stroke_list aside = strokes_set_aside(memory, full, own);
    vec2_list hull = hull_of_part(memory, graph, marks);
    observations all = {0};
    EACH (centre_run, run, centres->runs) {
        if (run->count < 2)
            continue;
        vec2_list points = thinned(memory, *run);
        observed_stroke ink = observed_as(curve_free(points), STYLE_EITHER, centres->pen, ROLE_PART);
        if (curve_length(&ink.shape) < LONGEST_SPECK + 2 * centres->pen || mostly_lies_outside(points, hull))
            observed_allow(&ink, ROLE_NOTE, COST_POSSIBLE);
        if (mostly_lies_along(points, aside, STROKE_REACH + centres->pen + graph->hand_noise))
            observed_allow(&ink, graph->set_aside & ASIDE_HATCHING ? ROLE_HATCHING : ROLE_DIMENSION, COST_POSSIBLE);
        PUSH(memory, all, ink);
    }
    return all;
}
