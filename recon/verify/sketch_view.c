#include "recon/verify/sketch_view.h"

#include "models/base/ranking.h"

/* A straightened line matches an edge within this distance, in figure units, plus this many noises. */
static const double LINE_REACH = 0.001, LINE_NOISES = 1.6;
/* Strays were never straightened, so they get this many times as much, up to this beyond the pen. */
static const double STRAY_LEEWAY = 2, WIDEST_STRAY_LEEWAY = 0.015;
/* Traced ink keeps the bow that the hand gave it. It matches within its own reach, this distance, and this many times
 * its own median distance from the straight lines. What a reading assumes about the hand has no say in that, or the
 * loosest reading would match anything. A hand draws a circle less surely than a line. */
static const double INK_REACH = 0.003, INK_MEDIANS = 5, ROUND_INK_MEDIANS = 9;
/* Ink that needs more than this would match any solid, as a blur or handwriting does. */
static const double WIDEST_REACH = 0.033;
/* Ink further than this many noises from every line is on none, and tells nothing of their bow. */
static const double ON_LINE_NOISES = 4;
/* A hand drifts alike within about this distance, so lines that are closer cannot each be moved their own way. */
static const double DRIFT_SPAN = 0.04;
/* A stretch of fewer dashes than this cannot show its style. */
static const double TELLING_DASHES = 2;
/* Ink that runs unbroken for this many is a solid line, whatever the graph made of it. */
static const double UNBROKEN_DASHES = 1.2;
/* No line of the graph carries a curve across its junctions, so this much of it may lack ink. */
static const double CURVE_GAP = 0.025;
/* With compasses an ellipse is drawn as four arcs, which miss it by up to this share of its longer half axis. */
static const double FOUR_ARC_MISS = 0.06;
/* A mark's points that are further apart than this are on different strokes. */
static const double MARK_GAP = 0.02;

static double line_reach(const reading *read)
{
    return LINE_REACH + LINE_NOISES * drawing_noise(&read->drawn);
}

static drawn_view view_of_graph(arena *memory, const reading *read)
{
    double reach = line_reach(read);
    drawn_view view = {.eye = read->view,
                       .region = WHOLE_PLANE,
                       .hidden = read->kind == DRAWN_VISIBLE     ? HIDDEN_OMITTED
                                 : read->kind == DRAWN_WIREFRAME ? HIDDEN_AS_SEEN
                                 : read->back_assumed            ? HIDDEN_SOME_DASHED
                                                                 : HIDDEN_DASHED,
                       .size = 1,
                       .least = {reach / 2, reach / 2, TELLING_DASHES * read->drawn.dash_period, 0, 0, 0}};
    for (int line = 0; line < read->neat.lines.count; line++) {
        bool dashed = read->kind == DRAWN_DASHED && read->neat.lines.at[line].style == LINE_DASHED;
        segment neat = drawing_segment(&read->neat, line);
        PUSH(memory, view.ink,
             observed_as(curve_line(neat.from, neat.to), dashed ? STYLE_HIDDEN : STYLE_SEEN, reach, ROLE_PART));
    }
    return view;
}

static double stray_reach(const reading *read)
{
    return lesser(STRAY_LEEWAY * line_reach(read), read->drawn.pen + WIDEST_STRAY_LEEWAY);
}

static void add_strays(arena *memory, const reading *read, observations *all)
{
    EACH (segment, stray, read->drawn.strays) {
        observed_stroke ink =
            observed_as(curve_line(stray->from, stray->to), STYLE_EITHER, stray_reach(read), ROLE_PART);
        ink.joins_nothing = true;
        PUSH(memory, *all, ink);
    }
}

static hypothesis in_one_view(arena *memory, const solid *body, drawn_view view, double prior)
{
    hypothesis candidate = {.body = *body, .prior = prior};
    PUSH(memory, candidate.views, view);
    return candidate;
}

hypothesis graph_hypothesis(arena *memory, const reading *read, double prior)
{
    drawn_view view = view_of_graph(memory, read);
    add_strays(memory, read, &view.ink);
    return in_one_view(memory, &read->body, view, prior);
}

/* A hand drifts: all the ink near a corner is off by as much as the corner is. This takes that out, going by the
 * nearest lines. How far the corners moved is judged apart. */
static vec2 without_drift(const reading *read, vec2 point)
{
    vec2 sum = {0, 0};
    double total = 0, least = square(DRIFT_SPAN);
    for (int line = 0; line < read->drawn.lines.count; line++) {
        segment drawn = drawing_segment(&read->drawn, line), neat = drawing_segment(&read->neat, line);
        double share = clamp(segment_share(drawn, point), 0, 1);
        vec2 foot = v2_mix(drawn.from, drawn.to, share), away = v2_sub(point, foot);
        double weight = 1 / square(v2_dot(away, away) + least);
        sum = v2_step(sum, v2_sub(v2_mix(neat.from, neat.to, share), foot), weight);
        total += weight;
    }
    return total > 0 ? v2_step(point, sum, 1 / total) : point;
}

static void add_ink(arena *memory, const reading *read, observed_stroke ink, observations *all)
{
    vec2_list points = curve_polyline(memory, &ink.shape, ink.reach);
    DETACH(memory, points);
    EACH (vec2, point, points)
        *point = without_drift(read, *point);
    ink.shape = curve_free(points);
    bool is_unbroken = curve_length(&ink.shape) > UNBROKEN_DASHES * read->drawn.dash_period;
    ink.style = is_unbroken && (read->kind == DRAWN_VISIBLE || read->drawn.dash_period > 0) ? STYLE_SEEN : ink.style;
    PUSH(memory, *all, ink);
}

static void add_mark_ink(arena *memory, const reading *read, vec2_list points, observations *all)
{
    for (int first = 0, end = 1; end <= points.count; end++) {
        if (end < points.count && v2_distance(points.at[end - 1], points.at[end]) < MARK_GAP)
            continue;
        if (end - first > 1)
            add_ink(memory, read,
                    observed_as(curve_free((vec2_list){points.at + first, end - first, 0}), STYLE_EITHER, INK_REACH,
                                ROLE_PART),
                    all);
        first = end;
    }
}

static double median_bow(arena *memory, const reading *read, observations ink)
{
    double on_line = INK_REACH + ON_LINE_NOISES * drawing_noise(&read->drawn);
    ranking distances = {0};
    EACH (observed_stroke, traced, ink)
        EACH (vec2, point, traced->shape.points) {
            double least = on_line;
            for (int line = 0; line < read->neat.lines.count; line++)
                least = lesser(least, segment_distance(drawing_segment(&read->neat, line), *point));
            if (least < on_line)
                PUSH(memory, distances, (rank){least, 0});
        }
    return ranking_quantile(distances, 0.5);
}

/* With no straight line to measure the hand by, the reading's own noise must do. */
static double hand_reach(arena *memory, const reading *read, observations ink, bool is_traced)
{
    double reach = !is_traced || !read->neat.lines.count
                       ? ON_LINE_NOISES * drawing_noise(&read->drawn)
                       : (read->facets.faces.count ? ROUND_INK_MEDIANS : INK_MEDIANS) * median_bow(memory, read, ink);
    return INK_REACH + reach;
}

static double oval_reach(round_marks marks, const observed_stroke *ink)
{
    double reach = 0;
    vec2 middle = curve_point(&ink->shape, 0.5);
    EACH (round_mark, mark, marks)
        for (int end = 0; end < 2 && mark->kind != MARK_ROUNDED_CORNER; end++) {
            ellipse oval = end ? mark->far : mark->near;
            double radius = v2_length(ellipse_principal(oval).u);
            if (radius > 0 && fabs(v2_length(ellipse_unmapped(oval, v2_sub(middle, oval.centre))) - 1) < FOUR_ARC_MISS)
                reach = greater(reach, FOUR_ARC_MISS * radius);
        }
    return reach;
}

/* Stray ink that joins a line pulls the graph's vertex aside, though the line itself runs true. */
static bool moved_onto_ink(const reading *read, observations traced, double reach)
{
    enum { PROBES = 10 };
    for (int line = 0; line < read->neat.lines.count; line++) {
        segment neat = drawing_segment(&read->neat, line);
        for (int i = 0; i < PROBES && segment_distance(neat, read->move.to) < INK_REACH; i++) {
            vec2 at = v2_mix(neat.from, neat.to, (i + 0.5) / PROBES);
            bool is_inked = false;
            for (int k = 0; k < traced.count && !is_inked; k++)
                is_inked = curve_distance(&traced.at[k].shape, at) < reach;
            if (!is_inked)
                return false;
        }
    }
    return true;
}

static observations ink_without_drift(arena *memory, const reading *read, observations traced)
{
    observations ink = {0};
    EACH (observed_stroke, stroke, traced)
        if (!stroke->joins_nothing)
            add_ink(memory, read, *stroke, &ink);
    for (int i = 0; i < read->marks.count && !traced.count; i++) {
        add_mark_ink(memory, read, read->marks.at[i].rim, &ink);
        add_mark_ink(memory, read, read->marks.at[i].others, &ink);
    }
    return ink;
}

hypothesis sketch_hypothesis(arena *memory, reading *read, observations traced)
{
    drawn_view view = view_of_graph(memory, read);
    observations ink = ink_without_drift(memory, read, traced);
    double reach = hand_reach(memory, read, ink, traced.count > 0);
    view.is_unclear = traced.count && reach > WIDEST_REACH;
    reach = lesser(reach, WIDEST_REACH);
    read->scatter = traced.count ? lesser(greater(reach, read->drawn.pen), WIDEST_REACH) : 0;
    if (traced.count && read->moved > read->scatter && moved_onto_ink(read, traced, reach))
        read->scatter = read->moved;
    if (read->facets.faces.count) {
        view.least.undrawn = CURVE_GAP + reach;
        /* Rounded corners were made sharp in the graph, so its lines may be no ink at all. */
        EACH (observed_stroke, line, view.ink)
            observed_allow(line, ROLE_NOTE, 0);
    }
    for (int i = 0; i < view.ink.count && traced.count && read->kind == DRAWN_DASHED; i++)
        view.ink.at[i].style = view.ink.at[i].style == STYLE_SEEN ? STYLE_EITHER : STYLE_HIDDEN;
    if (!traced.count)
        add_strays(memory, read, &view.ink);
    EACH (observed_stroke, stray, traced)
        if (stray->joins_nothing) {
            PUSH(memory, view.ink, *stray);
            view.ink.at[view.ink.count - 1].reach = greater(stray_reach(read), reach + stray->reach);
        }
    EACH (observed_stroke, stroke, ink) {
        stroke->reach += greater(reach, oval_reach(read->marks, stroke));
        PUSH(memory, view.ink, *stroke);
    }
    return in_one_view(memory, reading_shape(read), view, read->score);
}

static doubt doubt_of(const residual *left)
{
    const flat_curve *shape = &left->line.shape;
    if (shape->kind == FLAT_LINE)
        return (doubt){left->kind, {shape->from, shape->to}, .is_residual = true};
    bool is_ink = left->kind == DOUBT_UNEXPLAINED_LINE;
    double last = curve_is_closed(shape) ? 0.5 : 1;
    return (doubt){
        is_ink ? DOUBT_UNEXPLAINED_CURVE : left->kind, {shape->from, curve_point(shape, last)}, .is_residual = true};
}

void reading_take_residuals(arena *memory, reading *read, const comparison *fit)
{
    doubt_list doubts = {0};
    EACH (residual, left, fit->residuals)
        PUSH(memory, doubts, doubt_of(left));
    read->unmatched = fit->unmatched;
    EACH (doubt, raised, read->doubts)
        if (!raised->is_residual) {
            PUSH(memory, doubts, *raised);
            read->unmatched += raised->kind == DOUBT_SUPPLIED_LINE ? segment_length(raised->where) : 0;
        }
    read->doubts = doubts;
    read->score = fit->score;
    read->restyled = fit->restyled;
}
