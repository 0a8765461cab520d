#include "vision/rounds/arcs.h"

#include "models/core/ellipse.h"
#include "models/core/ranking.h"

/* The least lengths of a stroke along a main direction and of a slanted one: shorter ones may be parts of arcs. */
static const double LEAST_LEG = 0.02, LEAST_SLANTED_LEG = 0.09;
/* The range of lengths from a corner to where its arc begins, and the factor between those tried. */
static const double LEAST_SETBACK = 0.02, GREATEST_SETBACK = 0.35, SETBACK_STEP = 1.07;
/* A hand makes one leg longer than the other by up to this factor, in this many steps each way. */
static const double SKEW_STEP = 1.09;
enum { SKEW_STEPS = 2 };
/* An arc must pass this many tolerances inside its corner, and show along this share of its length. */
static const double LEAST_CUT = 1.1, LEAST_SHARE = 0.8;
/* An arc may fit this many times worse than a chamfer, which has more freedom, and still be believed. */
static const double CHAMFER_ADVANTAGE = 1.2;

probe_list arc_probes_of(const corner_arc *arc, ray storage[ARC_PROBES])
{
    for (int i = 0; i < ARC_PROBES; i++) {
        double t = (double)i / (ARC_PROBES - 1), s = 1 - t, w = arc->weight;
        vec2 at =
            v2_scale(v2_step(v2_scale(arc->legs[0], s * s), arc->legs[1], t * t), 1 / (s * s + 2 * w * s * t + t * t));
        vec2 tangent = v2_step(v2_scale(arc->legs[0], -s * (w * s + t)), arc->legs[1], t * (s + w * t));
        storage[i] = (ray){v2_add(arc->corner, at), v2_unit(tangent)};
    }
    return (probe_list){storage, ARC_PROBES, 0};
}

bool arc_shows(const ink_field *field, const corner_arc *arc)
{
    ray storage[ARC_PROBES];
    return field_support(NULL, field, arc_probes_of(arc, storage), field->tolerance).share >= LEAST_SHARE;
}

static double cut_of(const corner_arc *arc)
{
    ray storage[ARC_PROBES];
    vec2 middle = v2_sub(arc_probes_of(arc, storage).at[ARC_PROBES / 2].origin, arc->corner);
    return v2_length(middle) * sin(v2_turn(arc->legs[0], arc->legs[1]) / 2);
}

/* How far the ink lies from the two strokes and the one straight line that best cuts their corner off. */
static double chamfer_distance(const corner_arc *arc, vec2_list ink)
{
    double least = INFINITY;
    for (int first = 0; first < ink.count / 2; first++)
        for (int last = ink.count / 2 + 1; last < ink.count; last++) {
            line_fit fit = {0};
            for (int i = first; i <= last; i++)
                line_fit_add(&fit, ink.at[i], 1);
            ray lines[] = {
                {arc->corner, v2_unit(arc->legs[0])}, line_fit_result(&fit), {arc->corner, v2_unit(arc->legs[1])}};
            double sum = 0;
            for (int i = 0; i < ink.count; i++)
                sum += square(ray_offset(lines[(i >= first) + (i > last)], ink.at[i]));
            least = lesser(least, sum);
        }
    return sqrt(least / ink.count);
}

typedef struct {
    vec2 along;      /* from the corner */
    double from, to; /* how far from the corner the stroke starts and ends */
} leg;

/* Tries every size of arc in one plane, and keeps the closest. */
static corner_arc fit_arc(const ink_field *field, vec2 corner, const leg legs[2], const camera *view, int axis)
{
    ellipse frame = {{0, 0}, view->axis[(axis + 1) % AXES], view->axis[(axis + 2) % AXES]};
    vec2 flat[2] = {ellipse_unmapped(frame, legs[0].along), ellipse_unmapped(frame, legs[1].along)};
    corner_arc best = {.score = INFINITY},
               arc = {.corner = corner, .weight = sin(v2_turn(flat[0], flat[1]) / 2), .axis = axis};
    double slack = 4 * field->tolerance + 0.01;
    ray storage[ARC_PROBES];
    for (int size = 0; LEAST_SETBACK * pow(SETBACK_STEP, size) < GREATEST_SETBACK; size++)
        for (int skew = -SKEW_STEPS; skew <= SKEW_STEPS; skew++) {
            bool meets_strokes = true;
            for (int i = 0; i < 2; i++) {
                double length = LEAST_SETBACK * pow(SETBACK_STEP, size) * pow(SKEW_STEP, (i ? skew : -skew) / 2.0) /
                                v2_length(flat[i]);
                arc.legs[i] = v2_scale(legs[i].along, length);
                meets_strokes &= length > legs[i].from - slack && length < legs[i].to + slack;
            }
            support found = meets_strokes ? field_support(NULL, field, arc_probes_of(&arc, storage), field->tolerance)
                                          : (support){0};
            arc.score = found.distance / field->tolerance + 2 * (1 - found.share) + 0.02 * square(skew);
            best = found.share >= LEAST_SHARE && arc.score < best.score ? arc : best;
        }
    return best;
}

/* The part of a stroke that is furthest from a corner is the least bent by its arc. */
static ray straight_part(const stroke *line, int end)
{
    double position = end ? 0.6 * line->low + 0.4 * line->high : 0.4 * line->low + 0.6 * line->high;
    return (ray){stroke_point(line, position), v2_scale(stroke_tangent(line, position), end ? 1 : -1)};
}

static bool make_legs(const stroke *const lines[2], const int ends[2], double tolerance, vec2 *corner, leg legs[2])
{
    ray rays[2] = {straight_part(lines[0], ends[0]), straight_part(lines[1], ends[1])};
    if (v2_skew(rays[0].along, rays[1].along) < 12 * DEGREE)
        return false;
    *corner = v2_step(rays[0].origin, rays[0].along,
                      -ray_offset(rays[1], rays[0].origin) / v2_cross(rays[1].along, rays[0].along));
    for (int i = 0; i < 2; i++) {
        ray outwards = {*corner, v2_scale(rays[i].along, -1)};
        legs[i] = (leg){outwards.along, ray_position(outwards, stroke_exit(lines[i], ends[i]).origin),
                        ray_position(outwards, stroke_exit(lines[i], !ends[i]).origin)};
        if (legs[i].from < -tolerance || legs[i].from > GREATEST_SETBACK)
            return false;
    }
    return legs[0].from + legs[1].from > 2 * tolerance;
}

static void try_corner(arena *memory, const ink_field *field, const stroke *const lines[2], const int ends[2],
                       const int axes[2], const camera *view, corner_arcs *found)
{
    vec2 corner;
    leg legs[2];
    if (!make_legs(lines, ends, field->tolerance, &corner, legs))
        return;
    for (int axis = 0; axis < AXES; axis++) {
        corner_arc arc = axis == axes[0] || axis == axes[1] ? (corner_arc){.score = INFINITY}
                                                            : fit_arc(field, corner, legs, view, axis);
        if (!isfinite(arc.score) || cut_of(&arc) < LEAST_CUT * field->tolerance)
            continue;
        ray storage[ARC_PROBES];
        support ink = field_support(memory, field, arc_probes_of(&arc, storage), field->tolerance);
        if (ink.distance > CHAMFER_ADVANTAGE * chamfer_distance(&arc, ink.touched))
            continue;
        bool slanted = axes[0] == AXIS_NONE || axes[1] == AXIS_NONE;
        arc.score = v2_turn(v2_scale(arc.legs[0], -1), arc.legs[1]) * (2 - arc.score) * (slanted ? 0.6 : 1);
        PUSH(memory, *found, arc);
    }
}

corner_arcs arcs_find(arena *memory, const ink_field *field, stroke_list strokes, const int *axes, const camera *view)
{
    corner_arcs found = {0}, sorted = {0};
    for (int a = 0; a < 2 * strokes.count; a++)
        for (int b = (a | 1) + 1; b < 2 * strokes.count; b++) {
            const stroke *lines[2] = {&strokes.at[a / 2], &strokes.at[b / 2]};
            int pair[2] = {axes[a / 2], axes[b / 2]};
            bool usable = pair[0] != pair[1];
            for (int i = 0; i < 2; i++)
                usable &= stroke_length(lines[i]) > (pair[i] == AXIS_NONE ? LEAST_SLANTED_LEG : LEAST_LEG);
            if (usable)
                try_corner(memory, field, lines, (int[]){a % 2, b % 2}, pair, view, &found);
        }
    ranking scores = {0};
    for (int i = 0; i < found.count; i++)
        PUSH(memory, scores, (rank){-found.at[i].score, i});
    ranking_sort(scores);
    EACH (rank, score, scores)
        PUSH(memory, sorted, found.at[score->index]);
    return sorted;
}
