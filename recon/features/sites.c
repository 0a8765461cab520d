#include "recon/features/sites.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "recon/features/prices.h"
#include "recon/features/side_bores.h"
#include "recon/proposers/bodies.h"
#include "recon/proposers/bores.h"

/* An arc may be the outline of a boss if it goes this far round, and a hole's if it goes this far. */
static const double BOSS_TURN = 0.55 * PI, HOLE_TURN = 0.9 * PI;
/* A circle is one that a callout names if it is within this share of that diameter. */
static const double NEAR_CALLED = 0.04;
/* Of the part's size. */
static const double TINY_RADIUS = 0.015;
enum { MOST_LOOPS = 4000, MOST_ISLANDS = 40 };

typedef struct {
    const outlined_draft *all;
    const view_set *given;
    ring_groups groups[AXES];
    table seen; /* the loops so far */
    sites callouts, found;
} finding;

static site site_in(const finding *job, site_kind kind, const draft_view *view, box2 place)
{
    box3 bounds = job->all->bounds;
    return (site){kind, view,
                  .box = {draft_point(view, place.low, bounds.low.at[view->depth]),
                          draft_point(view, place.high, bounds.high.at[view->depth])}};
}

static void add_turned(finding *job)
{
    profile_bodies bodies = bodies_propose(job->all);
    site own = {SITE_TURNED, job->all->views.at[0].is, .box = job->all->bounds};
    EACH (tool, body, bodies)
        PUSH(job->all->memory, own.given, feature_of(job->all->memory, *body, TURNED_PRICE));
    if (own.given.count)
        PUSH(job->all->memory, job->found, own);
}

/* Where a scan's two halves miss each other a little, a square end would fit better than a round one. */
static bool is_all_round(const finding *job)
{
    return job->all->plan->is_turned && job->all->plan->is_traced;
}

/* It comes before every loop, so that any of them can cut it. The rim that says most is its first option. */
static void add_blank(finding *job)
{
    const outlined_draft *all = job->all;
    site own = {SITE_BLANK, all->views.at[0].is, .box = all->bounds};
    const outlined_view *telling = telling_rim(all);
    for (int i = 0; i < AXES && telling && !is_all_round(job); i++) {
        int axis = (telling->is->depth + i) % AXES;
        const outlined_view *view = i ? rim_along(all, axis) : telling;
        if (!view || (i && view->is->source < 0))
            continue;
        tool blank = tool_through_view(view->is, view->filled, all->bounds.low.at[axis], all->bounds.high.at[axis]);
        blank.adds = true;
        PUSH(all->memory, own.given, feature_of(all->memory, blank, BLANK_PRICE));
    }
    if (own.given.count)
        PUSH(all->memory, job->found, own);
}

static bool is_a_called_hole(const finding *job, const draft_view *view, box2 circle)
{
    EACH (site, own, job->callouts) {
        const hole_spec *hole = &own->note->hole;
        double widest = hole->diameter;
        for (int i = 0; i < hole->mouth_count; i++)
            widest = greater(widest, hole->mouths[i].diameter);
        if (own->view->depth == view->depth && box_extent(circle, AXIS_X) < (1 + NEAR_CALLED) * widest &&
            v3_distance(own->group->centre, draft_point(view, box_centre(circle), 0)) < 2 * job->all->reach)
            return true;
    }
    return false;
}

/* A plot gives a tiny circle as a few chords, too few to have been known for one. */
static outline rounded_if_tiny(const outlined_draft *all, outline loop)
{
    box2 box = outline_box(loop);
    double radius = (box_extent(box, AXIS_X) + box_extent(box, AXIS_Y)) / 4;
    bool is_circle = loop.count > 4 && radius < TINY_RADIUS * all->plan->size;
    EACH (outline_corner, corner, loop)
        is_circle &= fabs(v2_distance(corner->at, box_centre(box)) - radius) < lesser(all->reach, radius / 5);
    return is_circle ? outline_circle(all->memory, box_centre(box), radius) : loop;
}

static void add_loop(finding *job, const draft_view *view, outline loop, outline_loops islands, bool stands_alone)
{
    const outlined_draft *all = job->all;
    bool is_round = outline_is_circle(loop);
    loop = rounded_if_tiny(all, loop);
    box2 box = outline_box(loop);
    double area = outline_area(loop), step = 4 * all->reach, diagonal = box_diagonal(box);
    if (area < all->reach * diagonal || (is_all_round(job) && !is_round && !stands_alone) ||
        (outline_is_circle(loop) && is_a_called_hole(job, view, box)))
        return;
    uint64_t likeness = key_with(key_of(view->depth, loop.count, 0), llround(area / (step * diagonal)));
    likeness = key_with(likeness, llround(diagonal / step));
    int *known = table_slot(all->memory, &job->seen,
                            key_with(key_with(likeness, llround(box.low.x / step)), llround(box.low.y / step)));
    site *same = *known ? &job->found.at[*known - 1] : NULL;
    if (same && loops_coincide(same->loop, loop, step)) {
        same->islands = same->islands.count ? same->islands : islands;
        same->stands_alone |= stands_alone;
        return;
    }
    site own = site_in(job, SITE_LOOP, view, box);
    own.likeness = likeness;
    own.loop = loop;
    own.islands = islands;
    own.stands_alone = stands_alone;
    own.is_round = is_round;
    PUSH(all->memory, job->found, own);
    *known = job->found.count;
}

/* The groups of lines that lie directly within a face. */
static outline_loops islands_of(arena *memory, outline face, outline_loops groups)
{
    outline_loops islands = {0};
    box2 box = outline_box(face);
    double area = outline_area(face);
    EACH (outline, group, groups) {
        vec2 at = outline_point(*group, 0, 0.5);
        if (!box_holds(box, box_at(at), 0) || outline_area(*group) > (1 - 1e-3) * area || !outline_contains(face, at))
            continue;
        bool is_nested = false;
        for (int i = 0; i < islands.count && !is_nested; i++)
            is_nested = outline_contains(islands.at[i], at);
        if (!is_nested && islands.count < MOST_ISLANDS)
            PUSH(memory, islands, *group);
    }
    return islands;
}

static void add_loops_of(finding *job, const draft_view *view, flat_curves lines)
{
    arena *memory = job->all->memory;
    enclosed_loops loops = loops_enclosed(memory, lines, job->all->reach);
    for (int i = 0; i < loops.faces.count && i < MOST_LOOPS; i++)
        add_loop(job, view, loops.faces.at[i], islands_of(memory, loops.faces.at[i], loops.groups), false);
    for (int i = 0; i < loops.groups.count && i < MOST_LOOPS; i++)
        add_loop(job, view, loops.groups.at[i], (outline_loops){0}, true);
}

static void add_view_loops(finding *job, const outlined_view *view)
{
    arena *memory = job->all->memory;
    flat_curves drawn = {0}, dashed = {0};
    EACH (inked_line, line, view->is->lines) {
        if (is_drawn(line->ink))
            PUSH(memory, drawn, line->shape);
        if (line->ink == INK_DASHED)
            PUSH(memory, dashed, line->shape);
    }
    if (view->rim.count)
        add_loop(job, view->is, view->filled, (outline_loops){0}, true);
    add_loops_of(job, view->is, view_solid_lines(memory, view->is));
    if (dashed.count) {
        add_loops_of(job, view->is, dashed);
        add_loops_of(job, view->is, drawn);
    }
}

/* The middle of two lines that far apart, across `axis`, in another view from the side; or else of the part. */
static double middle_across(const outlined_draft *all, int axis, int along, double at, double diameter)
{
    double middle = (all->bounds.low.at[axis] + all->bounds.high.at[axis]) / 2, gap = EXTENSION_GAP * all->plan->size;
    EACH (outlined_view, view, all->views) {
        int part = view_part_along(view->is, axis);
        double last = NAN;
        ranking sides = {0};
        for (int i = 0; i < view->is->lines.count && part >= 0 && view_part_along(view->is, along) >= 0; i++) {
            const inked_line *line = &view->is->lines.at[i];
            box2 box = curve_box(&line->shape);
            if (is_drawn(line->ink) && level_part(&line->shape) == part && v2_part(box.low, !part) < at + gap &&
                v2_part(box.high, !part) > at - gap)
                PUSH(all->memory, sides, (rank){v2_part(box.low, part), 0});
        }
        EACH (rank, first, sides)
            EACH (rank, second, sides)
                if (fabs(second->key - first->key - diameter) < 2 * all->reach &&
                    !(fabs(last - middle) < fabs(first->key + diameter / 2 - middle)))
                    last = (first->key + second->key) / 2;
        if (isfinite(last))
            return last;
    }
    return middle;
}

/* A diameter that is written across a side view makes that stretch round, though no view shows its circle. */
static void add_written_round(finding *job, const draft_view *view, const sheet_dimension *is)
{
    const outlined_draft *all = job->all;
    vec2 from = homography_apply(view->from_view, is->from), to = homography_apply(view->from_view, is->to);
    int part = fabs(is->along.y) > fabs(is->along.x), axis = view->axes[!part];
    vec3 centre = draft_point(view, v2_mix(from, to, 0.5), 0);
    for (int i = 0; i < 2; i++)
        EACH (ring_group, group, job->groups[i ? axis : view->depth])
            EACH (ring, own, group->rings)
                if (fabs(group->centre.at[view->axes[part]] - centre.at[view->axes[part]]) <
                        2 * all->reach + !i * is->value &&
                    fabs(2 * own->radius - is->value) < 4 * all->reach)
                    return;
    centre.at[view->depth] = middle_across(all, view->depth, axis, centre.at[axis], is->value);
    draft_view *end = NEW(all->memory, draft_view, 1);
    *end = (draft_view){-1, {(axis + 1) % AXES, (axis + 2) % AXES}, axis, .shows_hidden = true};
    vec2 at = {centre.at[end->axes[0]], centre.at[end->axes[1]]};
    site own = site_in(job, SITE_LOOP, end, box_grown(box_at(at), is->value / 2));
    own.loop = outline_circle(all->memory, at, is->value / 2);
    own.is_implied = own.stands_alone = true;
    own.written_at = centre.at[axis];
    PUSH(all->memory, job->found, own);
}

static void add_loops(finding *job)
{
    const outlined_draft *all = job->all;
    int first = job->found.count;
    EACH (outlined_view, view, all->views)
        if (view->is->source >= 0)
            add_view_loops(job, view);
    for (int axis = 0; axis < AXES; axis++)
        EACH (ring_group, group, job->groups[axis])
            EACH (ring, own, group->rings)
                if (own->turn > BOSS_TURN && group->view->source >= 0)
                    add_loop(job, group->view, outline_circle(all->memory, group->at, own->radius), (outline_loops){0},
                             false);
    EACH (view_dimension, given, job->given->dimensions)
        EACH (outlined_view, view, all->views)
            if (given->is.kind == MEASURE_DIAMETER && !given->is_of_circle && view->is->source == given->view &&
                job->given->form == FORM_VIEWS && lesser(fabs(given->is.along.x), fabs(given->is.along.y)) < DEGREE)
                add_written_round(job, view->is, &given->is);
    ranking order = {0};
    for (int i = first; i < job->found.count; i++)
        PUSH(all->memory, order, (rank){-outline_area(job->found.at[i].loop), i});
    ranking_sort(order);
    const site *unsorted = COPY(all->memory, site, job->found.at, job->found.count);
    for (int i = 0; i < order.count; i++)
        job->found.at[first + i] = unsorted[order.at[i].index];
}

static void add_rims(finding *job)
{
    const outlined_draft *all = job->all;
    for (int axis = 0; axis < AXES; axis++) {
        const outlined_view *view = rim_along(all, axis);
        if (!view || view->is->source < 0)
            continue;
        site own = {SITE_RIM, view->is, .box = all->bounds, .loop = view->rim};
        for (int i = 0; i <= (view->filled.count < view->rim.count); i++) {
            drawn_feature trim =
                feature_of(all->memory, tool_right_through(all, view->is, i ? view->rim : view->filled),
                           RIM_PRICE + i * REGION_PRICE);
            trim.steps.at[0].trims = true;
            PUSH(all->memory, own.given, trim);
        }
        PUSH(all->memory, job->found, own);
    }
}

static site site_round(const finding *job, site_kind kind, const ring_group *group, double radius)
{
    site own = site_in(job, kind, group->view, box_grown(box_at(group->at), radius));
    own.group = group;
    return own;
}

static outline_loops profiles_of(const outlined_draft *all, const ring_group *group, wall_choice wall)
{
    bore_axis hole = {group->view->depth, group->centre, {0}, wall};
    EACH (ring, own, group->rings)
        if (own->turn >= WHOLE_TURN && !own->is_on_rim)
            PUSH(all->memory, hole.radii, own->radius);
    return hole.radii.count ? bore_profiles(all, &hole) : (outline_loops){0};
}

static drawn_feature bore_of(arena *memory, const ring_group *group, outline_loops profiles, double price)
{
    drawn_feature bore = {.price = price};
    EACH (outline, profile, profiles)
        PUSH(memory, bore.steps, (feature_step){.body = tool_about_axis(group->centre, group->view->depth, *profile)});
    return bore;
}

/* A section passes through one hole of a kind, and the others are like it. */
static void add_bores(finding *job, ring_groups groups)
{
    arena *memory = job->all->memory;
    outline_loops *profiles = NEW(memory, outline_loops, groups.count);
    table shown = {0};
    for (int i = 0; i < groups.count; i++) {
        profiles[i] = profiles_of(job->all, &groups.at[i], WALL_WIDEST);
        if (profiles[i].count)
            *table_slot(memory, &shown, rings_kind(job->all, &groups.at[i])) = i + 1;
    }
    for (int i = 0; i < groups.count; i++) {
        int model = profiles[i].count ? i : table_get(&shown, rings_kind(job->all, &groups.at[i])) - 1;
        if (model < 0)
            continue;
        site own = site_round(job, SITE_BORE, &groups.at[i], groups.at[i].rings.at[0].radius);
        PUSH(memory, own.given, bore_of(memory, &groups.at[i], profiles[model], BORE_PRICE));
        for (wall_choice wall = WALL_NARROWEST; wall < WALL_CHOICES && model == i; wall++) {
            bool may_be = wall == WALL_NARROWEST ? own.group->rings.count > 1 : !own.view->shows_hidden;
            outline_loops other = may_be ? profiles_of(job->all, own.group, wall) : (outline_loops){0};
            if (other.count)
                PUSH(memory, own.given, bore_of(memory, own.group, other, BORE_PRICE + END_PRICE / 2));
        }
        PUSH(memory, job->found, own);
    }
}

static const ring_group *group_at(const finding *job, const draft_view *view, vec2 at)
{
    vec3 centre = draft_point(view, at, 0);
    EACH (ring_group, group, job->groups[view->depth])
        if (v3_distance(group->centre, centre) < 2 * job->all->reach + job->all->plan->reach)
            return group;
    return NULL;
}

static void add_callout(finding *job, const draft_view *view, const shape_note *note)
{
    const hole_spec *hole = &note->hole;
    bool has_far_twins = hole->is_on_both_sides || (hole->count == 2 * note->at.count && hole->end == END_BLIND);
    EACH (vec2, at, note->at) {
        const ring_group *group = group_at(job, view, homography_apply(view->from_view, *at));
        for (int far = 0; group && far <= has_far_twins; far++) {
            site own = site_round(job, SITE_CALLOUT, group, group->rings.at[0].radius);
            own.note = note;
            own.is_implied = far;
            own.likeness = far ? 0 : key_of(view->source, (int)(note - job->given->notes.at), SITE_CALLOUT);
            own.side = view->looks_down == (far != hole->is_far) ? -1 : 1;
            PUSH(job->all->memory, job->callouts, own);
        }
    }
}

static bool is_near(double diameter, const ring *circle)
{
    return fabs(diameter / (2 * circle->radius) - 1) < NEAR_CALLED;
}

/* True if a callout says what the circle is: its hole, a mouth or its thread. */
static bool is_called_out(const finding *job, const ring_group *group, const ring *circle)
{
    EACH (site, own, job->callouts) {
        const hole_spec *hole = &own->note->hole;
        bool is_named = is_near(hole->diameter, circle) ||
                        (is_near(hole->major, circle) && circle < &group->rings.at[group->rings.count - 1]);
        for (int i = 0; i < hole->mouth_count; i++)
            is_named |= is_near(hole->mouths[i].diameter, circle);
        if (own->group == group && is_named && (circle->seen[own->side < 0] == 0 || hole->end != END_BLIND) &&
            (circle->seen[own->side < 0] == 0 || is_near(hole->diameter, circle) || circle->seen[own->side > 0] > 0))
            return !is_near(hole->diameter, circle) || hole->end == END_THROUGH;
    }
    return false;
}

static void add_rings(finding *job, const ring_group *group)
{
    EACH (ring, circle, group->rings) {
        if (circle->turn < HOLE_TURN || circle->is_on_rim || is_called_out(job, group, circle))
            continue;
        int first = circle->seen[1] >= circle->seen[0] ? 1 : -1;
        for (int i = 0; i < 2; i++) {
            site own = site_round(job, SITE_RING, group, circle->radius);
            own.circle = circle;
            own.side = i ? -first : first;
            own.likeness = key_with(key_with(rings_kind(job->all, group), own.side), circle - group->rings.at);
            PUSH(job->all->memory, job->found, own);
        }
    }
}

static sites sites_in(const outlined_draft *all, const view_set *given)
{
    finding job = {all, given, .seen = {0}};
    for (int axis = 0; axis < AXES; axis++)
        job.groups[axis] = rings_along(all, axis);
    EACH (shape_note, note, given->notes)
        EACH (outlined_view, view, all->views)
            if (note->kind == NOTE_HOLE && view->is->source == note->view)
                add_callout(&job, view->is, note);
    add_turned(&job);
    add_blank(&job);
    add_loops(&job);
    add_rims(&job);
    for (int axis = 0; axis < AXES; axis++)
        add_bores(&job, job.groups[axis]);
    side_bores_find(all, given, job.groups, &job.found);
    EACH (site, own, job.callouts)
        PUSH(all->memory, job.found, *own);
    for (int axis = 0; axis < AXES; axis++)
        EACH (ring_group, group, job.groups[axis])
            add_rings(&job, group);
    return job.found;
}

/* The part's own frame has the bodies. */
sites sites_find(view_frames frames)
{
    sites every = {0};
    EACH (view_frame, frame, frames) {
        sites found = sites_in(&frame->all, frame->given);
        EACH (site, own, found) {
            own->frame = frame;
            own->place = frame_box(frame, own->box);
            own->likeness = own->likeness ? key_with(own->likeness, frame->auxiliary) : 0;
            if (frame == frames.at || (own->kind > SITE_BLANK && frame_owns(frame, own->view)))
                PUSH(frame->all.memory, every, *own);
        }
    }
    return every;
}

sight site_sight(const site *at, vec2 point, int sense)
{
    return (sight){frame_vector(at->frame, draft_point(at->view, point, 0)),
                   frame_vector(at->frame, v3_scale(v3_axis(at->view->depth), sense))};
}
