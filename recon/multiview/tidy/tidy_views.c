#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"

enum { MOST_LOOSE_ENDS = 6 };
/* Of the part's size. */
static const double SAME_LEVEL = 1e-9;

/* False if the mark has shrunk to nothing. */
static bool settled_shape(const tidying *work, const mark *piece, flat_curve *shape)
{
    const track *on = &work->tracks.at[piece->track];
    *shape = piece->line.shape;
    if (piece->ends[0][0] < 0) {
        *shape = on->kind == TRACK_CIRCLE ? curve_circle(on->centre, on->radius, 0, 2 * PI) : *shape;
        return true;
    }
    vec2 from = anchored_point(work, piece->ends[0]), to = anchored_point(work, piece->ends[1]);
    if (on->kind != TRACK_CIRCLE) {
        *shape = curve_line(from, to);
        return v2_distance(from, to) > SAME_LEVEL * work->plan->size;
    }
    double start = v2_angle(v2_sub(from, on->centre));
    double turn = shape->turn + remainder(v2_angle(v2_sub(to, on->centre)) - start - shape->turn, 2 * PI);
    *shape = curve_circle(on->centre, on->radius, start, turn);
    return turn * on->radius > work->plan->tolerance / 2;
}

static void collect_lines(const tidying *work)
{
    EACH (draft_view, view, work->plan->views)
        view->lines = (inked_lines){0};
    EACH (mark, piece, work->marks) {
        inked_line line = piece->line;
        if (settled_shape(work, piece, &line.shape))
            PUSH(work->memory, work->plan->views.at[work->tracks.at[piece->track].view].lines, line);
    }
}

/* A forgotten line that ran between two corners leaves their other lines hanging. */
static void bridge_loose_ends(const tidying *work, int view)
{
    vec2_list loose = {0};
    EACH (mark, piece, work->marks)
        for (int end = 0; end < 2; end++)
            if (piece->is_loose[end] && work->tracks.at[piece->track].view == view)
                PUSH(work->memory, loose, anchored_point(work, piece->ends[end]));
    for (int i = 0; i < loose.count && loose.count <= MOST_LOOSE_ENDS; i++)
        for (int j = 0; j < i; j++)
            if (loose.at[i].x != loose.at[j].x && loose.at[i].y != loose.at[j].y)
                PUSH(work->memory, work->plan->views.at[view].bridges,
                     (inked_line){curve_line(loose.at[i], loose.at[j]), INK_ABSENT});
}

/* The centre of a shallow arc may lie outside the part, and is no level. */
static level_list collect_levels(const tidying *work, int axis, box3 bounds)
{
    ranking order = {0};
    double margin = work->plan->tolerance;
    for (int i = 0; i < work->anchors.count; i++) {
        const anchor *next = &work->anchors.at[i];
        if (next->axis == axis && next->at >= bounds.low.at[axis] - margin && next->at <= bounds.high.at[axis] + margin)
            PUSH(work->memory, order, (rank){next->at, i});
    }
    ranking_sort(order);
    level_list levels = {0};
    EACH (rank, next, order) {
        if (!levels.count || next->key - levels.at[levels.count - 1].at > margin / 8)
            PUSH(work->memory, levels, (level){.at = next->key});
        level *last = &levels.at[levels.count - 1];
        const anchor *own = &work->anchors.at[next->index];
        *last = (level){own->is_plane ? own->at : last->at, last->is_plane || own->is_plane,
                        last->is_loose || own->is_loose};
    }
    return levels;
}

draft tidy_views(arena *memory, const view_set *set, tidy_settings settings)
{
    draft plan = views_in_part_axes(memory, set);
    if (!plan.views.count || !(plan.size > 0) || isinf(plan.size))
        return (draft){0};
    estimate_noise(memory, &plan, set->noise, settings);
    if (plan.is_turned)
        add_end_view(memory, &plan, set);
    if (!settings.stays_in_place)
        align_views(memory, &plan, settings.elastic);
    place_cuts(memory, &plan);

    tidying work = {.memory = memory, .plan = &plan};
    lay_tracks(&work);
    join_marks(&work);
    anchor_ends(&work);
    settle_anchors(&work, set);
    collect_lines(&work);
    for (int view = 0; view < plan.views.count; view++)
        bridge_loose_ends(&work, view);
    box3 bounds = drawn_bounds(&plan);
    for (int axis = 0; axis < AXES; axis++) {
        plan.levels[axis] = collect_levels(&work, axis, bounds);
        if (axis == plan.views.at[0].depth && set->thickness > 0) {
            PUSH(memory, plan.levels[axis], (level){.is_plane = true});
            PUSH(memory, plan.levels[axis], (level){.at = set->thickness, .is_plane = true});
        }
        if (plan.levels[axis].count < 2)
            return (draft){0};
    }
    return plan;
}
