#include "vision/primitives/rounds/corners.h"

#include "vision/primitives/rounds/arcs.h"

/* A silhouette line leaves an arc within this angle of its direction. */
static const double TANGENT_ANGLE = 24 * DEGREE;
/* A chamfer's corner stands this many tolerances off an arc that follows the rest of its ink. */
static const double CHAMFER_CORNER_REACH = 4;
static const double LONGEST_EDGE = 1;
/* The share of an arc's visible part that must show at the far end of its edge. */
static const double LEAST_FAR_SHARE = 0.65;

typedef struct {
    ink_field *field;
    stroke_list strokes;
    const int *axes;
    const camera *view;
} sharpener;

/* The strokes along an arc's axis that end on it: a chamfer's edges, or a silhouette line. */
static bool has_chamfer_edge(const sharpener *work, const corner_arc *arc, probe_list probes)
{
    for (int i = 0; i < 2 * work->strokes.count; i++) {
        const stroke *line = &work->strokes.at[i / 2];
        if (work->axes[i / 2] != arc->axis || stroke_length(line) < 0.04 || line->width < 0.6 * work->field->added.pen)
            continue;
        ray end = stroke_exit(line, i % 2);
        const ray *nearest = probes.at;
        EACH (ray, probe, probes)
            nearest =
                v2_distance(probe->origin, end.origin) < v2_distance(nearest->origin, end.origin) ? probe : nearest;
        bool within = nearest > probes.at + 1 && nearest < probes.at + probes.count - 2;
        double reach = CHAMFER_CORNER_REACH * work->field->tolerance + 2 * line->width;
        if (within && v2_distance(nearest->origin, end.origin) < reach &&
            v2_skew(nearest->along, end.along) > 1.5 * TANGENT_ANGLE)
            return true;
    }
    return false;
}

static void redraw_sharp(ink_field *field, const corner_arc *arc, probe_list probes, unsigned legs)
{
    field_take(field, probes);
    for (int i = 0; i < 2; i++)
        if (legs >> i & 1)
            field_draw_line(field, (segment){arc->corner, v2_step(v2_add(arc->corner, arc->legs[i]),
                                                                  v2_unit(arc->legs[i]), field->tolerance)});
}

/* The part of the far arc that the near end does not hide, with a bit for each leg that it reaches. */
static probe_list far_part(probe_list probes, const corner_arc *arc, vec2 back, unsigned *legs)
{
    double inwards = v2_cross(arc->legs[0], arc->legs[1]) > 0 ? 1 : -1;
    probe_list part = {0};
    *legs = 0;
    for (int i = 0; i < probes.count; i++) {
        if (v2_cross(probes.at[i].along, back) * inwards <= 0)
            continue;
        part = (probe_list){part.at ? part.at : &probes.at[i], part.count + 1, 0};
        *legs |= (i == 0) | (unsigned)(i == probes.count - 1) << 1;
    }
    return part;
}

/* The far end shows as the same arc, or part of it, and as the lines that it leads into. */
static double far_end_support(const sharpener *work, const corner_arc *far, vec2 back)
{
    ray storage[ARC_PROBES], lead_in[5];
    unsigned legs;
    probe_list part = far_part(arc_probes_of(far, storage), far, back, &legs);
    support found = field_support(NULL, work->field, part, 1.3 * work->field->tolerance);
    double total = found.share < LEAST_FAR_SHARE && part.count > 4
                       ? -INFINITY
                       : found.share - 0.3 * found.distance / work->field->tolerance;
    for (int leg = 0; leg < 2; leg++) {
        for (int i = 0; i < COUNT_OF(lead_in); i++)
            lead_in[i] = (ray){v2_step(v2_add(far->corner, far->legs[leg]), v2_unit(far->legs[leg]), 0.006 * i),
                               v2_unit(far->legs[leg])};
        found =
            field_support(NULL, work->field, (probe_list){lead_in, COUNT_OF(lead_in), 0}, 1.3 * work->field->tolerance);
        total +=
            legs >> leg & 1 ? (found.share - 0.3 * found.distance / work->field->tolerance) / (legs == 3 ? 2 : 1) : 0;
    }
    return total;
}

/* Searches along the edge, and a little to each side, for where its far end fits best. The nearest good fit wins. */
static bool find_far_end(const sharpener *work, const corner_arc *arc, vec2 back, double longest, corner_arc *best)
{
    const double least_support = 1.1, nearness_bonus = 0.4;
    double step = greater(work->field->tolerance / 2, 0.0015), most = -INFINITY;
    for (int i = (int)(0.025 / step); i * step < longest; i++)
        for (int aside = -2; aside <= 2; aside++) {
            corner_arc far = *arc;
            far.corner = v2_step(v2_step(arc->corner, back, i * step), v2_left(back),
                                 aside * work->field->tolerance * (0.3 + 2.5 * i * step));
            double found = far_end_support(work, &far, back),
                   score = found - nearness_bonus * i * step - 0.02 * square(aside);
            if (found > least_support && score > most) {
                most = score;
                *best = far;
            }
        }
    return isfinite(most);
}

static const ray *silhouette_point(probe_list probes, vec2 back)
{
    const ray *tangent = probes.at;
    EACH (ray, probe, probes)
        tangent = v2_skew(probe->along, back) < v2_skew(tangent->along, back) ? probe : tangent;
    return tangent;
}

/* The stroke that leaves an arc along its axis, where the rounded face turns out of sight. */
static const stroke *find_silhouette(const sharpener *work, const corner_arc *arc, probe_list probes, vec2 back)
{
    const ray *tangent = silhouette_point(probes, back);
    for (int i = 0; i < work->strokes.count; i++) {
        const stroke *line = &work->strokes.at[i];
        double position = ray_position(line->axis, tangent->origin),
               beyond = fabs(position - clamp(position, line->low, line->high));
        if (work->axes[i] == arc->axis && v2_dot(v2_sub(line->axis.origin, tangent->origin), back) > 0 &&
            beyond < 0.06 && stroke_miss(line, tangent->origin) < 2.5 * work->field->tolerance)
            return line;
    }
    return NULL;
}

static double distance_to_first_stroke(const sharpener *work, ray edge, const stroke *ignored)
{
    double least = LONGEST_EDGE, along, across;
    segment path = {v2_step(edge.origin, edge.along, 0.02), v2_step(edge.origin, edge.along, LONGEST_EDGE)};
    EACH (stroke, line, work->strokes)
        if (line != ignored &&
            segments_cross(path, (segment){stroke_exit(line, 0).origin, stroke_exit(line, 1).origin}, &along, &across))
            least = lesser(least, ray_position(edge, v2_mix(path.from, path.to, along)));
    return least;
}

static void take_stroke(ink_field *field, const stroke *line)
{
    int steps = (int)(stroke_length(line) / field->tolerance) + 1;
    for (int i = 0; i <= steps; i++) {
        double position = line->low + stroke_length(line) * i / steps;
        field_take(field, (probe_list){&(ray){stroke_point(line, position), stroke_tangent(line, position)}, 1, 0});
    }
}

/* Rounding an edge off uncovers a little of what lies behind it. */
static void hide_behind_sharp_edge(ink_field *field, const corner_arc *near, const corner_arc *far)
{
    vec2 points[6];
    for (int i = 0; i < COUNT_OF(points); i++) {
        const corner_arc *end = i % 2 ? far : near;
        points[i] = i < 2 ? end->corner : v2_add(end->corner, end->legs[i / 4]);
    }
    vec2_list hull = convex_hull(field->memory, (vec2_list){points, COUNT_OF(points), 0});
    EACH (field_point, point, field->points)
        point->taken |= polygon_contains(hull, point->at) && polygon_rim_distance(hull, point->at) > field->tolerance;
}

/* Draws the edge that runs back from a rounded corner, unless the part itself hides it. */
static void redraw_edge(const sharpener *work, const corner_arc *arc, probe_list probes, vec2 back)
{
    ray storage[ARC_PROBES];
    unsigned legs;
    if (!far_part(probes, arc, back, &legs).count)
        return;
    const stroke *silhouette = legs == 3 ? NULL : find_silhouette(work, arc, probes, back);
    ray edge = {arc->corner, back};
    double longest = silhouette ? greater(ray_position(edge, stroke_exit(silhouette, 0).origin),
                                          ray_position(edge, stroke_exit(silhouette, 1).origin))
                                : LONGEST_EDGE;
    corner_arc far = *arc;
    double blocked = distance_to_first_stroke(work, edge, silhouette);
    bool found = find_far_end(work, arc, back, longest + v2_length(arc->legs[0]) + v2_length(arc->legs[1]), &far);
    if (!found && !silhouette && blocked == LONGEST_EDGE)
        return;
    if (!found)
        far.corner = v2_step(arc->corner, back,
                             lesser(longest - ray_position(edge, silhouette_point(probes, back)->origin), blocked));
    if (found || silhouette)
        redraw_sharp(work->field, &far, far_part(arc_probes_of(&far, storage), &far, back, &legs), legs);
    if (silhouette)
        take_stroke(work->field, silhouette);
    hide_behind_sharp_edge(work->field, arc, &far);
    field_draw_line(work->field, (segment){arc->corner, far.corner});
}

static vec2 away_from_viewer(const camera *view, int axis, vec2 at)
{
    return v2_scale(camera_direction(view, axis, at), camera_towards_eye(view, at).at[axis] > 0 ? -1 : 1);
}

/* Of the two arcs at the ends of one edge, the nearer leads. */
static const corner_arc *nearer_twin(const sharpener *work, corner_arcs arcs, const corner_arc *arc)
{
    EACH (corner_arc, other, arcs) {
        vec2 back = away_from_viewer(work->view, arc->axis, arc->corner), apart = v2_sub(arc->corner, other->corner);
        bool alike = other != arc && other->axis == arc->axis &&
                     v2_turn(v2_add(other->legs[0], other->legs[1]), v2_add(arc->legs[0], arc->legs[1])) < 20 * DEGREE;
        if (alike && v2_length(apart) > 0.02 &&
            v2_turn(apart, back) < 4 * DEGREE + 2 * work->field->tolerance / v2_length(apart) &&
            arc_shows(work->field, other))
            return other;
    }
    return arc;
}

static int *label_strokes(arena *memory, stroke_list strokes, const view_guess *guess, double noise)
{
    int *axes = NEW(memory, int, strokes.count);
    for (int i = 0; i < strokes.count; i++) {
        segment chord = {stroke_exit(&strokes.at[i], 0).origin, stroke_exit(&strokes.at[i], 1).origin};
        axes[i] = AXIS_NONE;
        for (int axis = 0; axis < AXES; axis++)
            if (view_line_cost(guess, chord, axis, noise) < view_line_cost(guess, chord, axes[i], noise))
                axes[i] = axis;
    }
    return axes;
}

/* Retraced ink can show one arc twice. */
static bool is_known(round_marks marks, const corner_arc *arc, double tolerance)
{
    EACH (round_mark, mark, marks)
        if (mark->kind == MARK_ROUNDED_CORNER && v2_distance(mark->corner, arc->corner) < 4 * tolerance)
            return true;
    return false;
}

void corners_take(ink_field *field, bend_list bends, stroke_list strokes, const view_guess *guess, round_marks *marks)
{
    arena *memory = field->memory;
    sharpener work = {field, strokes, label_strokes(memory, strokes, guess, 0.6 * field->tolerance), &guess->view};
    corner_arcs arcs = arcs_find(memory, field, bends, strokes, work.axes, work.view);
    EACH (corner_arc, found, arcs) {
        ray storage[ARC_PROBES];
        const corner_arc *arc = nearer_twin(&work, arcs, found);
        probe_list probes = arc_probes_of(arc, storage);
        if (!arc_shows(field, found) || is_known(*marks, arc, field->tolerance) || has_chamfer_edge(&work, arc, probes))
            continue;
        vec2 back = away_from_viewer(work.view, arc->axis, arc->corner);
        PUSH(memory, *marks,
             (round_mark){.kind = MARK_ROUNDED_CORNER,
                          .corner = arc->corner,
                          .legs = {arc->legs[0], arc->legs[1]},
                          .rim = field_support(memory, field, probes, field->tolerance).touched});
        redraw_sharp(field, arc, probes, 3);
        redraw_edge(&work, arc, probes, back);
    }
}
