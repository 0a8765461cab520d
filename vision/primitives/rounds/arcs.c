#include "vision/primitives/rounds/arcs.h"

#include "models/base/ranking.h"
#include "models/geometry/ellipse.h"

/* The least lengths of a stroke along a main direction and of a slanted one: shorter ones may be parts of arcs. */
static const double LEAST_LEG = 0.02, LEAST_SLANTED_LEG = 0.09;
/* A slanted one may be as short as this if an edge leaves its other end, within this many tolerances. */
static const double LEAST_CHAMFER_LEG = 0.04, JUNCTION_REACH = 4;
/* A stroke this long tells its own direction as well as its axis does. One that runs on this far past an arc is
 * surely no part of it. */
static const double TRUSTED_LEG = 0.15, SURE_RUN_OUT = 0.04;
/* The range of lengths from a corner to where its arc begins, and the factor between those tried. */
static const double LEAST_SETBACK = 0.02, GREATEST_SETBACK = 0.35, SETBACK_STEP = 1.04;
/* A hand makes one leg longer than the other by up to this factor, in this many steps each way. */
static const double SKEW_STEP = 1.09;
/* A step of skew costs as much as missing the ink by this length would, so a ruled drawing can afford none. */
static const double SKEW_TOLERANCE = 0.0008;
enum { SKEW_STEPS = 2 };
/* An arc must pass this many tolerances inside its corner, and show along this share of its length. */
static const double LEAST_CUT = 1.6, LEAST_SHARE = 0.8;
/* An arc must miss the ink by less than this share of what the best chamfer does. */
static const double CHAMFER_ADVANTAGE = 0.95;

/* With no strokes to vouch for it, an arc must show and fit better. It ranks between one with one and with two. */
static const double LONE_ARC_SHARE = 0.9, LONE_ARC_ADVANTAGE = 0.6, LONE_ARC_SCORE = 2.2;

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
    return field_shows(field, arc_probes_of(arc, storage), LEAST_SHARE);
}

static double cut_of(const corner_arc *arc)
{
    ray storage[ARC_PROBES];
    vec2 middle = v2_sub(arc_probes_of(arc, storage).at[ARC_PROBES / 2].origin, arc->corner);
    return v2_length(middle) * sin(v2_turn(arc->legs[0], arc->legs[1]) / 2);
}

/* Part of a large arc can pass for a small one in another plane, so the larger is preferred. */
static double extent_of(const corner_arc *arc)
{
    return sqrt(cut_of(arc));
}

/* An arc leaves its corner blank. A hand that merely cuts a corner, or a line that crosses it, does not. */
static bool cuts_its_corner(const ink_field *field, const corner_arc *arc)
{
    int inked = 0;
    for (int i = 0; i < 6; i++) {
        vec2 leg = arc->legs[i % 2];
        inked += field_nearest(field, (ray){v2_step(arc->corner, leg, 0.1 * (1 + (i >> 1))), v2_unit(leg)},
                               field->tolerance) != NULL;
    }
    return inked < 5 && cut_of(arc) >= LEAST_CUT * field->tolerance + 0.5 * field->added.pen;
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
    double skews[2 * SKEW_STEPS + 1], setback;
    for (int skew = -SKEW_STEPS; skew <= SKEW_STEPS; skew++)
        skews[SKEW_STEPS + skew] = pow(SKEW_STEP, skew / 2.0);
    for (int size = 0; (setback = LEAST_SETBACK * pow(SETBACK_STEP, size)) < GREATEST_SETBACK; size++)
        for (int skew = -SKEW_STEPS; skew <= SKEW_STEPS; skew++) {
            bool meets_strokes = true;
            for (int i = 0; i < 2; i++) {
                double length = setback * skews[SKEW_STEPS + (i ? skew : -skew)] / v2_length(flat[i]);
                arc.legs[i] = v2_scale(legs[i].along, length);
                meets_strokes &= length > legs[i].from - slack && length < legs[i].to + slack;
            }
            if (!meets_strokes || !arc_shows(field, &arc))
                continue;
            support found = field_support(NULL, field, arc_probes_of(&arc, storage), field->tolerance);
            arc.score = found.distance / field->tolerance + 2 * (1 - found.share) +
                        square(skew * SKEW_TOLERANCE / field->tolerance);
            best = arc.score < best.score ? arc : best;
        }
    return best;
}

/* The part of a stroke that is furthest from a corner is the least bent by its arc. A short one's direction is
 * better told by its axis. */
static ray straight_part(const stroke *line, int end, const camera *view, int axis)
{
    double position = end ? 0.65 * line->low + 0.35 * line->high : 0.35 * line->low + 0.65 * line->high;
    ray own = {stroke_point(line, position), v2_scale(stroke_tangent(line, position), end ? 1 : -1)};
    if (axis == AXIS_NONE)
        return own;
    vec2 expected = camera_direction(view, axis, own.origin);
    double trust = square(TRUSTED_LEG / stroke_length(line));
    return (ray){own.origin, v2_unit(v2_step(own.along, expected, v2_dot(own.along, expected) > 0 ? trust : -trust))};
}

static bool make_legs(const stroke *const lines[2], const int ends[2], const ray rays[2], double tolerance,
                      vec2 *corner, leg legs[2])
{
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
    ray rays[2] = {straight_part(lines[0], ends[0], view, axes[0]), straight_part(lines[1], ends[1], view, axes[1])};
    if (!make_legs(lines, ends, rays, field->tolerance, &corner, legs))
        return;
    for (int axis = 0; axis < AXES; axis++) {
        corner_arc arc = axis == axes[0] || axis == axes[1] ? (corner_arc){.score = INFINITY}
                                                            : fit_arc(field, corner, legs, view, axis);
        if (!isfinite(arc.score) || !cuts_its_corner(field, &arc))
            continue;
        ray storage[ARC_PROBES];
        support ink = field_support(memory, field, arc_probes_of(&arc, storage), field->tolerance);

        if (ink.distance > CHAMFER_ADVANTAGE * chamfer_distance(&arc, ink.touched))
            continue;
        bool slanted = axes[0] == AXIS_NONE || axes[1] == AXIS_NONE;
        arc.score = extent_of(&arc) * (1.5 - arc.score) * (slanted ? 0.6 : 1);
        for (int i = 0; i < 2; i++)
            arc.score *= 1 + clamp((legs[i].to - v2_length(arc.legs[i])) / SURE_RUN_OUT, 0, 1);
        PUSH(memory, *found, arc);
    }
}

static corner_arc quadrant_of(ellipse circle, vec2 point, int axis)
{
    vec2 side = ellipse_unmapped(circle, v2_sub(point, circle.centre));
    vec2 u = v2_scale(circle.u, side.x < 0 ? -1 : 1), v = v2_scale(circle.v, side.y < 0 ? -1 : 1);
    return (corner_arc){.corner = v2_add(circle.centre, v2_add(u, v)),
                        .legs = {v2_scale(u, -1), v2_scale(v, -1)},
                        .weight = sqrt(0.5),
                        .axis = axis};
}

/* A large radius leaves too little of a face to show as a stroke. Then the arc is found from its own bend. */
static void try_bend(arena *memory, const ink_field *field, vec2_list bend, const camera *view, int axis,
                     corner_arcs *found)
{
    enum { ROUNDS = 3 };
    ellipse circle = {{0, 0}, view->axis[(axis + 1) % AXES], view->axis[(axis + 2) % AXES]};
    support ink = {.touched = bend};
    corner_arc arc;
    for (int round = 0; round < ROUNDS; round++) {
        ray storage[ARC_PROBES];
        if (!ellipse_fit_alike(ink.touched, &circle))
            return;
        arc = quadrant_of(circle, bend.at[bend.count / 2], axis);
        ink = field_support(memory, field, arc_probes_of(&arc, storage),
                            field->tolerance * (round < ROUNDS - 1 ? 1.5 : 1));
    }
    double setback = v2_length(circle.u) / v2_length(view->axis[(axis + 1) % AXES]);
    if (ink.share < LONE_ARC_SHARE || setback < LEAST_SETBACK || setback > GREATEST_SETBACK ||
        !cuts_its_corner(field, &arc) || ink.distance > LONE_ARC_ADVANTAGE * chamfer_distance(&arc, ink.touched))
        return;
    arc.score = LONE_ARC_SCORE * extent_of(&arc) * (1.5 - ink.distance / field->tolerance - 2 * (1 - ink.share));
    PUSH(memory, *found, arc);
}

/* True if a long stroke along a main direction, and across this one, starts at one of its ends. */
static bool meets_an_edge(stroke_list strokes, const int *axes, ray end, double tolerance)
{
    for (int i = 0; i < 2 * strokes.count; i++) {
        ray other = stroke_exit(&strokes.at[i / 2], i % 2);
        if (axes[i / 2] != AXIS_NONE && stroke_length(&strokes.at[i / 2]) > LEAST_SLANTED_LEG &&
            v2_distance(other.origin, end.origin) < JUNCTION_REACH * tolerance &&
            v2_skew(other.along, end.along) > 45 * DEGREE)
            return true;
    }
    return false;
}

/* For both ends of each stroke, whether it may lead into an arc there. */
static const bool *find_legs(arena *memory, stroke_list strokes, const int *axes, double tolerance)
{
    bool *is_leg = NEW(memory, bool, 2 * strokes.count);
    for (int i = 0; i < 2 * strokes.count; i++) {
        double length = stroke_length(&strokes.at[i / 2]);
        is_leg[i] = length > (axes[i / 2] == AXIS_NONE ? LEAST_SLANTED_LEG : LEAST_LEG) ||
                    (length > LEAST_CHAMFER_LEG &&
                     meets_an_edge(strokes, axes, stroke_exit(&strokes.at[i / 2], !(i % 2)), tolerance));
    }
    return is_leg;
}

corner_arcs arcs_find(arena *memory, const ink_field *field, bend_list bends, stroke_list strokes, const int *axes,
                      const camera *view)
{
    corner_arcs found = {0}, sorted = {0};
    const bool *is_leg = find_legs(memory, strokes, axes, field->tolerance);
    for (int a = 0; a < 2 * strokes.count; a++)
        for (int b = (a | 1) + 1; b < 2 * strokes.count; b++) {
            const stroke *lines[2] = {&strokes.at[a / 2], &strokes.at[b / 2]};
            int pair[2] = {axes[a / 2], axes[b / 2]};
            if (pair[0] != pair[1] && is_leg[a] && is_leg[b])
                try_corner(memory, field, lines, (int[]){a % 2, b % 2}, pair, view, &found);
        }
    EACH (vec2_list, bend, bends)
        for (int axis = 0; axis < AXES; axis++)
            try_bend(memory, field, *bend, view, axis, &found);
    ranking scores = {0};
    for (int i = 0; i < found.count; i++)
        PUSH(memory, scores, (rank){-found.at[i].score, i});
    ranking_sort(scores);
    EACH (rank, score, scores)
        PUSH(memory, sorted, found.at[score->index]);
    return sorted;
}
