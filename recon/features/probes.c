#include "recon/features/probes.h"

/* Shares of the part's size: the least that a probe lies beside its line, the same for a spline or an ellipse, the
 * pitch of probes along a line, and the least gap between levels that gets a stop of its own. */
static const double LEAST_SLACK = 3e-4, CURVE_SLACK = 2.5e-3, PROBE_PITCH = 0.03, LEAST_GAP = 4e-3;
static const double SLACK_TOLERANCES = 2;
/* A line counts for this much beyond its length, so that a small hole in a large plate is worth a feature. So does a
 * step of the grid. */
static const double LINE_WEIGHT = 0.03, STEP_WEIGHT = 0.002;
/* An edge that nobody drew is worse than stray ink, and far worse than ink that may be a dimension's. */
static const double UNDRAWN_FACTOR = 1.5, UNSURE_FACTOR = 0.02;
/* Hatching: the fault of a whole view, and beside a line as a share of that line's weight. */
static const double HATCH_WEIGHT = 2, HATCH_FACTOR = 0.25;
/* A view shows all its hidden edges once its dashes are this share of its solid lines. Fewer may be centre lines. */
static const double TELLING_DASHES = 0.15;
/* Off the middle, since parts are symmetric and a probe must not run along an edge. */
static const double OFF_MIDDLE = 0.4637;
enum { LEAST_STOPS = 20, MOST_STOPS = 72, LEAST_PROBES = 2, LEAST_ROUND_PROBES = 7 };

typedef LIST(double) stops;

typedef struct {
    const outlined_draft *all;
    const draft_view *view;
    probe_set *set;
    const view_frame *frame;
    int first; /* among the probed views: this one's own, which one for each of its patches follows */
} laying;

static void add_pair(laying *job, probe_pair pair)
{
    for (int side = 0; side < 1 + (pair.probes[0] != pair.probes[1]); side++) {
        probe *own = &job->set->probes.at[pair.probes[side]];
        own->pairs[own->pair_count++] = job->set->pairs.count;
    }
    PUSH(job->all->memory, job->set->pairs, pair);
}

static int add_probe(laying *job, vec2 at, double hatch_weight)
{
    const draft_view *view = job->view;
    const cut_patch *patch = patch_at(view->cuts, at);
    int number = job->set->probes.count, owner = job->first + (patch ? 1 + (int)(patch - view->cuts.at) : 0);
    viewpoint seen = job->set->views.at[owner].seen;
    bool is_judged = patch && view->hatched.count, is_hatched = false;
    for (int i = 0; i < view->hatched.count && patch; i++)
        is_hatched |= area_contains(view->hatched.at[i], at);
    PUSH(job->all->memory, job->set->probes,
         (probe){{pose_point(seen.place, at), v3_scale(seen.towards_eye, -1)},
                 at,
                 owner,
                 patch,
                 .is_bare = is_judged && !is_hatched});
    PUSH(job->all->memory, job->set->views.at[owner].probes, number);
    if (is_judged)
        add_pair(job,
                 (probe_pair){{number, number}, is_hatched ? BETWEEN_HATCHED : BETWEEN_BARE, (float)hatch_weight, 0});
    return number;
}

static double slack_of(const laying *job, const flat_curve *shape)
{
    return shape->kind > FLAT_CIRCLE ? greater(job->set->slack, CURVE_SLACK * job->all->plan->size) : job->set->slack;
}

typedef struct {
    flat_curves shapes;
    box_index index;
    int_list near;
} sure_ink;

static sure_ink sure_ink_of(arena *memory, const draft_view *view, const ortho_view *given)
{
    sure_ink sure = {0};
    LIST(box2) boxes = {0};
    EACH (observed_stroke, ink, given->ink)
        if (observed_other_cost(ink) >= COST_TELLING) {
            flat_curve shape = curve_mapped(memory, &ink->shape, view->from_view);
            PUSH(memory, sure.shapes, shape);
            PUSH(memory, boxes, curve_box(&shape));
        }
    sure.index = box_index_build(memory, boxes.at, boxes.count);
    return sure;
}

static bool is_sure(const laying *job, sure_ink *sure, vec2 at)
{
    double reach = 2 * job->all->plan->reach + job->set->slack;
    box_index_find(job->all->memory, &sure->index, box_at(at), reach, &sure->near);
    EACH (int, index, sure->near)
        if (curve_distance(&sure->shapes.at[*index], at) < reach)
            return true;
    return !sure->shapes.count;
}

static void probe_line(laying *job, const inked_line *line, sure_ink *sure)
{
    const flat_curve *shape = &line->shape;
    double length = curve_length(shape) / job->all->plan->size, slack = slack_of(job, shape);
    int count = (int)greater(ceil(length / PROBE_PITCH), shape->turn > PI ? LEAST_ROUND_PROBES : LEAST_PROBES);
    double bonus = lesser(LINE_WEIGHT, LINE_WEIGHT * curve_length(shape) / (8 * slack));
    between kind = job->all->plan->is_transparent ? BETWEEN_EITHER
                   : line->ink == INK_SOLID       ? BETWEEN_SOLID
                                                  : BETWEEN_DASHED;
    for (int i = 0; i < count; i++) {
        double share = (i + OFF_MIDDLE) / count;
        vec2 at = curve_point(shape, share), across = v2_left(curve_heading(shape, share));
        double weight = (length + bonus) / count * (is_sure(job, sure, at) ? 1 : UNSURE_FACTOR);
        int left = add_probe(job, v2_step(at, across, slack), HATCH_FACTOR * weight);
        int right = add_probe(job, v2_step(at, across, -slack), HATCH_FACTOR * weight);
        if (job->set->probes.at[left].patch != job->set->probes.at[right].patch)
            continue;
        add_pair(job, (probe_pair){{left, right}, kind, (float)weight, 0});
        job->set->ink += weight;
    }
}

static stops stops_between(const outlined_draft *all, int axis, double least_gap)
{
    level_list levels = all->plan->levels[axis];
    double from = levels.at[0].at, last = levels.at[levels.count - 1].at,
           margin = greater(least_gap, PROBE_PITCH * (last - from));
    stops found = {0};
    PUSH(all->memory, found, from - margin);
    EACH (level, next, levels) {
        if (next->at - from < least_gap)
            continue;
        int count = (int)ceil(LEAST_STOPS * (next->at - from) / greater(last - levels.at[0].at, all->plan->size / 3));
        for (int i = 0; i < count; i++)
            PUSH(all->memory, found, from + (i + OFF_MIDDLE) / count * (next->at - from));
        from = next->at;
    }
    PUSH(all->memory, found, last + margin);
    return found;
}

/* A section may end where its cutting plane does. */
static stops stops_along(const laying *job, int part)
{
    int axis = job->view->axes[part];
    double gap = greater(3 * job->set->slack, LEAST_GAP * job->all->plan->size);
    stops found = stops_between(job->all, axis, gap);
    while (found.count > MOST_STOPS)
        found = stops_between(job->all, axis, gap *= 1.4);
    box2 drawn = drawn_box(job->view);
    while (job->view->is_section && found.count > 2 && found.at[found.count - 2] > v2_part(drawn.high, part))
        found.count -= found.at[found.count - 3] > v2_part(drawn.high, part) ? 1 : 2;
    while (job->view->is_section && found.count > 2 && found.at[1] < v2_part(drawn.low, part)) {
        int dropped = found.at[2] < v2_part(drawn.low, part) ? 1 : 2;
        found = (stops){found.at + dropped, found.count - dropped, 0};
    }
    return found;
}

static int first_stop_from(stops along, double at)
{
    int low = -1, high = along.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(along.at[middle] < at ? &low : &high) = middle;
    }
    return high;
}

/* For the steps along one of the view's axes: a bit for each kind of ink that they cross. */
typedef struct {
    int part;
    stops along, across;
    unsigned char *inks;
} grid_steps;

static void mark_chord(grid_steps *steps, segment chord, double slack, ink_kind ink)
{
    vec2 from = {v2_part(chord.from, steps->part), v2_part(chord.from, !steps->part)};
    vec2 to = {v2_part(chord.to, steps->part), v2_part(chord.to, !steps->part)};
    for (int row = first_stop_from(steps->across, lesser(from.y, to.y) - slack);
         row < steps->across.count && steps->across.at[row] <= greater(from.y, to.y) + slack; row++) {
        double first = from.x, last = to.x, rise = steps->across.at[row] - from.y;
        if (from.y != to.y) {
            first = v2_mix(from, to, clamp((rise - slack) / (to.y - from.y), 0, 1)).x;
            last = v2_mix(from, to, clamp((rise + slack) / (to.y - from.y), 0, 1)).x;
        }
        int end = first_stop_from(steps->along, greater(first, last) + slack);
        for (int i = first_stop_from(steps->along, lesser(first, last) - slack); i <= end && i < steps->along.count;
             i++)
            steps->inks[row * steps->along.count + i] |= 1U << (unsigned)ink;
    }
}

static void mark_lines(const laying *job, grid_steps *steps)
{
    EACH (inked_line, line, job->view->lines) {
        double slack = slack_of(job, &line->shape);
        vec2_list points =
            is_drawn(line->ink) ? curve_polyline(job->all->memory, &line->shape, slack / 3) : (vec2_list){0};
        for (int i = 1; i < points.count; i++)
            mark_chord(steps, (segment){points.at[i - 1], points.at[i]}, slack, line->ink);
    }
}

static double width_at(stops along, int index)
{
    return (along.at[index + (index + 1 < along.count)] - along.at[index - (index > 0)]) / 2;
}

static double share_of_hidden_shown(const draft_view *view)
{
    double lengths[INK_KINDS] = {0};
    EACH (inked_line, line, view->lines)
        lengths[line->ink] += curve_length(&line->shape);
    double share = lengths[INK_DASHED] / (TELLING_DASHES * lengths[INK_SOLID]);
    return view->is_section || !(share > 0) ? 0 : lesser(square(share), 1);
}

/* `first` is the grid's first probe, and its x runs fastest. */
static void pair_steps(laying *job, grid_steps steps, int first)
{
    steps.inks = NEW(job->all->memory, unsigned char, steps.along.count *steps.across.count);
    mark_lines(job, &steps);
    double shown = job->all->plan->is_transparent ? 1 : share_of_hidden_shown(job->view);
    int stride = steps.part ? steps.across.count : 1, row_stride = steps.part ? 1 : steps.along.count;
    for (int row = 0; row < steps.across.count; row++)
        for (int i = 1; i < steps.along.count; i++) {
            unsigned inks = steps.inks[row * steps.along.count + i];
            int to = first + row * row_stride + i * stride;
            double weight = UNDRAWN_FACTOR * (width_at(steps.across, row) / job->all->plan->size + STEP_WEIGHT);
            if (!(inks & 1U << INK_SOLID) && job->set->probes.at[to].patch == job->set->probes.at[to - stride].patch)
                add_pair(job, (probe_pair){{to - stride, to},
                                           inks ? BETWEEN_NONE_IN_SIGHT : BETWEEN_NONE,
                                           (float)weight,
                                           (float)(shown * weight)});
        }
}

static void probe_grid(laying *job)
{
    stops xs = stops_along(job, 0), ys = stops_along(job, 1);
    double area = (xs.at[xs.count - 1] - xs.at[0]) * (ys.at[ys.count - 1] - ys.at[0]);
    int first = job->set->probes.count;
    for (int k = 0; k < ys.count; k++)
        for (int i = 0; i < xs.count; i++)
            add_probe(job, (vec2){xs.at[i], ys.at[k]}, HATCH_WEIGHT * width_at(xs, i) * width_at(ys, k) / area);
    pair_steps(job, (grid_steps){0, xs, ys, NULL}, first);
    pair_steps(job, (grid_steps){1, ys, xs, NULL}, first);
}

static void probe_view(laying *job)
{
    const draft_view *view = job->view;
    box3 bounds = job->all->bounds;
    job->first = job->set->views.count;
    probed_view whole = {view, frame_viewpoint(job->frame, draft_viewpoint(view, NULL)),
                         .depth = bounds.high.at[view->depth] - bounds.low.at[view->depth]};
    PUSH(job->all->memory, job->set->views, whole);
    EACH (cut_patch, patch, view->cuts)
        PUSH(job->all->memory, job->set->views,
             (probed_view){view, frame_viewpoint(job->frame, draft_viewpoint(view, patch)), .depth = whole.depth});
    const ortho_view *given = &job->frame->given->views.at[view->source];
    sure_ink sure = sure_ink_of(job->all->memory, view, given);
    EACH (inked_line, line, view->lines)
        if (is_drawn(line->ink))
            probe_line(job, line, &sure);
    if (!given->is_partial)
        probe_grid(job);
}

static void index_places(arena *memory, const probe_set *set, probed_view *view)
{
    box2 *places = NEW(memory, box2, view->probes.count);
    for (int i = 0; i < view->probes.count; i++)
        places[i] = box_at(set->probes.at[view->probes.at[i]].at);
    view->places = box_index_build(memory, places, view->probes.count);
}

probe_set probes_lay(view_frames frames)
{
    const outlined_draft *main_views = &frames.at[0].all;
    probe_set set = {.slack =
                         greater(SLACK_TOLERANCES * main_views->plan->tolerance, LEAST_SLACK * main_views->plan->size)};
    EACH (view_frame, frame, frames)
        EACH (draft_view, view, frame->all.plan->views)
            if (frame_owns(frame, view))
                probe_view(&(laying){&frame->all, view, &set, frame, 0});
    EACH (probed_view, view, set.views)
        index_places(main_views->memory, &set, view);
    return set;
}
