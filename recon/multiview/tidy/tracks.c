/* Puts each line on a track that it shares with those in line with it, and anchors the level ones and the circles. */
#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"

static const double MOST_SKEW = 1.5;      /* between a level line's ends, in tolerances */
static const double STEEPEST_LEVEL = 0.3; /* the slope beyond which a line is slanted, however short */
static const double LIKE_RADIUS = 0.2;    /* as a share of either */
/* A cutting plane follows the lines near it, and does not move them. */
static const double CUT_WEIGHT = 1e-9;

typedef struct {
    line_fit fit;
    segment longest;
} slant_sums;

static void add_mark(tidying *work, int on, inked_line line)
{
    PUSH(work->memory, work->marks, (mark){on, line, {{-1, -1}, {-1, -1}}, {-1, -1}, {false, false}});
}

static int add_track(tidying *work, track fresh)
{
    PUSH(work->memory, work->tracks, fresh);
    return work->tracks.count - 1;
}

/* A curve that hardly leaves its chord, or a closed one seen edge-on, is a line. */
static flat_curve straightened(const flat_curve *shape, double tolerance)
{
    box2 box = curve_box(shape);
    vec2 span = v2_sub(box.high, box.low);
    if (shape->kind == FLAT_LINE)
        return *shape;
    if (lesser(span.x, span.y) < tolerance / 2)
        return curve_line(box.low, box.high);
    segment chord = {shape->from, shape->to};
    for (int i = 1; i < 8; i++)
        if (shape->kind == FLAT_CIRCLE || segment_distance(chord, curve_point(shape, i / 8.0)) > tolerance / 2)
            return *shape;
    return curve_line(shape->from, shape->to);
}

static int nearly_level_part(const flat_curve *shape, double tolerance)
{
    vec2 span = v2_sub(shape->to, shape->from);
    int part = fabs(span.y) < fabs(span.x);
    double skew = fabs(v2_part(span, part));
    bool is_level = skew <= MOST_SKEW * tolerance && skew <= STEEPEST_LEVEL * fabs(v2_part(span, !part));
    return shape->kind == FLAT_LINE && is_level ? part : -1;
}

static bool joins_slant(track *slant, slant_sums *sums, const flat_curve *shape, double tolerance)
{
    line_fit fit = sums->fit;
    line_fit_add(&fit, shape->from, curve_length(shape));
    line_fit_add(&fit, shape->to, curve_length(shape));
    ray line = line_fit_result(&fit);
    vec2 ends[4] = {shape->from, shape->to, sums->longest.from, sums->longest.to};
    for (int i = 0; i < 4; i++)
        if (fabs(ray_offset(line, ends[i])) > tolerance)
            return false;
    sums->fit = fit;
    slant->line = line;
    return true;
}

static int slant_track(tidying *work, slant_sums *sums, int first, int view, const flat_curve *shape)
{
    double tolerance = work->plan->tolerance;
    for (int i = first; i < work->tracks.count; i++)
        if (work->tracks.at[i].kind == TRACK_SLANT &&
            joins_slant(&work->tracks.at[i], &sums[i - first], shape, tolerance))
            return i;
    int fresh = add_track(work, (track){.kind = TRACK_SLANT, .view = view});
    sums[fresh - first] = (slant_sums){.longest = {shape->from, shape->to}};
    joins_slant(&work->tracks.at[fresh], &sums[fresh - first], shape, INFINITY);
    return fresh;
}

static bool lies_on_circle(const track *circle, const flat_curve *arc, double tolerance)
{
    if (circle->kind != TRACK_CIRCLE ||
        fabs(circle->radius - curve_radius(arc)) > LIKE_RADIUS * circle->radius + tolerance)
        return false;
    for (int i = 0; i <= 4; i++)
        if (fabs(v2_distance(curve_point(arc, i / 4.0), circle->centre) - circle->radius) > tolerance)
            return false;
    return true;
}

static int circle_track(tidying *work, int first, int view, const flat_curve *arc)
{
    for (int i = first; i < work->tracks.count; i++)
        if (lies_on_circle(&work->tracks.at[i], arc, work->plan->tolerance))
            return i;
    return add_track(work, (track){.kind = TRACK_CIRCLE,
                                   .view = view,
                                   .centre = arc->oval.centre,
                                   .radius = curve_radius(arc),
                                   .extremes = {-1, -1, -1, -1}});
}

/* Long lines go first, since they say best where a track lies. Level tracks are merged once they have anchors. */
static void lay_view(tidying *work, int index)
{
    inked_lines lines = work->plan->views.at[index].lines;
    double tolerance = work->plan->tolerance;
    ranking order = {0};
    for (int i = 0; i < lines.count; i++) {
        box2 box = curve_box(&lines.at[i].shape);
        if (v2_distance(box.low, box.high) > tolerance * (lines.at[i].ink == INK_IMPLIED ? 4 : 0.5))
            PUSH(work->memory, order, (rank){-curve_length(&lines.at[i].shape), i});
    }
    ranking_sort(order);
    slant_sums *sums = NEW(work->memory, slant_sums, order.count);
    int first = work->tracks.count;
    EACH (rank, next, order) {
        inked_line line = {straightened(&lines.at[next->index].shape, tolerance), lines.at[next->index].ink};
        int part = nearly_level_part(&line.shape, tolerance);
        if (part >= 0)
            add_mark(work, add_track(work, (track){.kind = TRACK_LEVEL, .view = index, .part = part}), line);
        else if (line.shape.kind == FLAT_LINE)
            add_mark(work, slant_track(work, sums, first, index, &line.shape), line);
        else if (line.shape.kind == FLAT_CIRCLE)
            add_mark(work, circle_track(work, first, index, &line.shape), line);
        else
            add_mark(work, add_track(work, (track){.kind = TRACK_OTHER, .view = index}), line);
    }
}

static void anchor_circle(tidying *work, anchor_candidates *candidates, track *circle, const flat_curve *arc)
{
    const int *axes = work->plan->views.at[circle->view].axes;
    /* The shorter the arc, the less it says about its centre. */
    double weight = curve_length(arc) * square(arc->turn / (2 * PI)) / 2;
    for (int part = 0; part < 2; part++)
        PUSH(work->memory, *candidates,
             (anchor_candidate){{axes[part], v2_part(circle->centre, part), weight, false, false},
                                &circle->anchors[part]});
    for (int side = 0; side < 4; side++) {
        vec2 extreme = v2_step(circle->centre, v2_polar(side * PI / 2), circle->radius);
        if (curve_distance(arc, extreme) <= work->plan->reach)
            PUSH(work->memory, *candidates,
                 (anchor_candidate){{axes[side % 2], v2_part(extreme, side % 2), weight, false, false},
                                    &circle->extremes[side]});
    }
}

static void anchor_tracks(tidying *work)
{
    anchor_candidates candidates = {0};
    EACH (mark, piece, work->marks) {
        track *on = &work->tracks.at[piece->track];
        const flat_curve *shape = &piece->line.shape;
        if (on->kind == TRACK_CIRCLE)
            anchor_circle(work, &candidates, on, shape);
        if (on->kind != TRACK_LEVEL)
            continue;
        anchor is = {work->plan->views.at[on->view].axes[on->part],
                     v2_part(v2_mix(shape->from, shape->to, 0.5), on->part), curve_length(shape), true, false};
        PUSH(work->memory, candidates, (anchor_candidate){is, &on->anchors[on->part]});
    }
    EACH (draft_view, view, work->plan->views)
        EACH (cut_patch, patch, view->cuts)
            PUSH(work->memory, candidates,
                 (anchor_candidate){{view->depth, patch->at, CUT_WEIGHT * work->plan->size, false, false}, NULL});
    anchors_cluster(work, candidates, work->plan->tolerance);
}

static void merge_level_tracks(tidying *work)
{
    int views = work->plan->views.count;
    int *kept = NEW(work->memory, int, work->anchors.count *views); /* a track's number, from 1 */
    EACH (mark, piece, work->marks) {
        track *on = &work->tracks.at[piece->track];
        if (on->kind != TRACK_LEVEL)
            continue;
        int at = on->anchors[on->part], *first = &kept[at * views + on->view];
        on->line = (ray){v2_with(on->part, work->anchors.at[at].at, 0), v2_with(on->part, 0, 1)};
        *first = *first ? *first : piece->track + 1;
        piece->track = *first - 1;
    }
}

void lay_tracks(tidying *work)
{
    for (int view = 0; view < work->plan->views.count; view++)
        lay_view(work, view);
    anchor_tracks(work);
    merge_level_tracks(work);
}
