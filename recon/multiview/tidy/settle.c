/* Moves anchors and tracks as little as possible, until what nearly meets or touches does so exactly.
 *
 * The unknowns are the anchors, then two for each slanted track (its turn and its slide) or circle (its radius). */
#include "models/geometry/lsq.h"
#include "recon/multiview/tidy/tidy_stages.h"

enum { STEPS = 8, MOST_UNKNOWNS = 1500 };
/* Against a weight of 1 for a line as long as the part. */
static const double EXACT_WEIGHT = 1e9, DIMENSION_WEIGHT = 1e4, ANGLE_WEIGHT = 10, LEAST_WEIGHT = 1e-3;
static const double SETTLED = 1e-9, MET = 1e-6; /* of the part's size */
static const double MOST_MOVE = 1.25;           /* in reaches */
static const double ON_TRACK = 1.5;             /* in tolerances */

typedef struct {
    int track, anchors[2];
    int tangent_with; /* -1 if the point merely lies on the track */
    bool is_own;      /* it is an end of a mark on that track */
} incidence;

/* Where not all can hold at once, the less certain are left out. */
typedef enum { DEMAND_ALL, DEMAND_MEETINGS, DEMAND_OWN_ENDS, DEMAND_EXTREMES, DEMANDS } demand;

typedef struct {
    tidying *work;
    const view_set *set;
    LIST(incidence) incidences;
    int *unknowns; /* each track's first */
    demand wanted;
    lsq system;
    double worst; /* of the errors that should vanish */
} settling;

static void require(settling *job, const lsq_term *terms, int count, double error)
{
    job->worst = greater(job->worst, fabs(error));
    if (job->system.size)
        lsq_add(&job->system, terms, count, -error, EXACT_WEIGHT);
}

static bool bends_or_slants(const track *on)
{
    return on->kind == TRACK_SLANT || on->kind == TRACK_CIRCLE;
}

static void find_incidences(settling *job, const mark *piece, int end)
{
    const tidying *work = job->work;
    const int *anchors = piece->ends[end];
    vec2 at = anchored_point(work, anchors);
    EACH (mark, other, work->marks) {
        const track *on = &work->tracks.at[other->track];
        if (!bends_or_slants(on) || on->view != work->tracks.at[piece->track].view)
            continue;
        if (other == piece || curve_distance(&other->line.shape, at) <= ON_TRACK * work->plan->tolerance)
            PUSH(work->memory, job->incidences,
                 (incidence){other->track, {anchors[0], anchors[1]}, -1, other == piece});
    }
    int smooth = piece->tangent_with[end];
    if (smooth >= 0) {
        bool is_arc = work->tracks.at[piece->track].kind == TRACK_CIRCLE;
        PUSH(work->memory, job->incidences,
             (incidence){
                 is_arc ? piece->track : smooth, {anchors[0], anchors[1]}, is_arc ? smooth : piece->track, false});
    }
}

static void require_on_track(settling *job, const incidence *point)
{
    const track *on = &job->work->tracks.at[point->track];
    vec2 at = anchored_point(job->work, point->anchors);
    int own = job->unknowns[point->track], x = point->anchors[0], y = point->anchors[1];
    if (on->kind == TRACK_SLANT) {
        vec2 left = v2_left(on->line.along);
        double lever = ray_position(on->line, at) / job->work->plan->size;
        require(job, (lsq_term[]){{x, left.x}, {y, left.y}, {own, -lever}, {own + 1, -1}}, 4, ray_offset(on->line, at));
        return;
    }
    vec2 out = v2_unit(v2_sub(at, on->centre));
    lsq_term terms[] = {{x, out.x}, {y, out.y}, {on->anchors[0], -out.x}, {on->anchors[1], -out.y}, {own, -1}};
    require(job, terms, 5, v2_distance(at, on->centre) - on->radius);
}

/* The circle's radius to the point is square to the other track. */
static void require_tangent(settling *job, const incidence *point)
{
    const track *circle = &job->work->tracks.at[point->track], *other = &job->work->tracks.at[point->tangent_with];
    vec2 at = anchored_point(job->work, point->anchors), spoke = v2_sub(at, circle->centre);
    int x = point->anchors[0], y = point->anchors[1];
    vec2 along = other->kind == TRACK_CIRCLE ? v2_left(v2_unit(v2_sub(at, other->centre))) : other->line.along;
    lsq_term terms[8] = {{x, along.x}, {y, along.y}, {circle->anchors[0], -along.x}, {circle->anchors[1], -along.y}};
    int count = 4;
    double swing = v2_dot(spoke, v2_left(along)); /* the error's growth as the other track turns */
    if (other->kind == TRACK_SLANT)
        terms[count++] = (lsq_term){job->unknowns[point->tangent_with], swing / job->work->plan->size};
    for (int part = 0; part < 2 && other->kind == TRACK_CIRCLE; part++) {
        double factor = swing * v2_part(along, part) / other->radius;
        terms[count++] = (lsq_term){point->anchors[part], factor};
        terms[count++] = (lsq_term){other->anchors[part], -factor};
    }
    require(job, terms, count, v2_dot(spoke, along));
}

static void require_all(settling *job)
{
    const tidying *work = job->work;
    job->worst = 0;
    EACH (incidence, point, job->incidences)
        if ((int)job->wanted <= (point->is_own             ? DEMAND_OWN_ENDS
                                 : point->tangent_with < 0 ? DEMAND_MEETINGS
                                                           : DEMAND_ALL))
            (point->tangent_with < 0 ? require_on_track : require_tangent)(job, point);
    for (int i = 0; i < work->tracks.count; i++) {
        const track *on = &work->tracks.at[i];
        for (int side = 0; side < 4 && on->kind == TRACK_CIRCLE; side++) {
            int extreme = on->extremes[side], centre = on->anchors[side % 2];
            double sign = side < 2 ? 1 : -1;
            if (extreme >= 0 && extreme != centre)
                require(job, (lsq_term[]){{extreme, 1}, {centre, -1}, {job->unknowns[i], -sign}}, 3,
                        work->anchors.at[extreme].at - work->anchors.at[centre].at - sign * on->radius);
        }
    }
}

/* The end of a line that an extension line comes from, which stops short of it; NULL if there is none. */
static const int *corner_under(const tidying *work, int view, vec2 at, vec2 along)
{
    const int *best = NULL;
    double least = INFINITY;
    EACH (mark, piece, work->marks) {
        const track *on = &work->tracks.at[piece->track];
        for (int i = 0; i < 3 && on->view == view; i++) {
            const int *anchors = i < 2 ? piece->ends[i] : on->anchors;
            if (i < 2 ? anchors[0] < 0 : on->kind != TRACK_CIRCLE)
                continue;
            vec2 miss = v2_sub(anchored_point(work, anchors), at);
            if (fabs(v2_dot(miss, along)) < work->plan->reach && v2_length(miss) < least) {
                least = v2_length(miss);
                best = anchors;
            }
        }
    }
    return best;
}

static void ask_for_slanted_length(settling *job, const draft_view *view, const sheet_dimension *given)
{
    const tidying *work = job->work;
    vec2 from = homography_apply(view->from_view, given->from), to = homography_apply(view->from_view, given->to);
    vec2 along = v2_unit(v2_sub(homography_apply(view->from_view, v2_add(given->from, given->along)), from));
    int index = (int)(view - work->plan->views.at);
    const int *first = corner_under(work, index, from, along), *last = corner_under(work, index, to, along);
    if (!first || !last)
        return;
    vec2 span = v2_sub(anchored_point(work, last), anchored_point(work, first)), way = v2_unit(span);
    if (v2_skew(span, along) < DEGREE && fabs(v2_length(span) - given->value) <= work->plan->reach)
        lsq_add(&job->system, (lsq_term[]){{last[0], way.x}, {last[1], way.y}, {first[0], -way.x}, {first[1], -way.y}},
                4, given->value - v2_length(span), DIMENSION_WEIGHT);
}

/* A slanted line takes a written angle, or half of one, from either axis. */
static void ask_for_slope(settling *job, const mark *piece, double degrees)
{
    const track *on = &job->work->tracks.at[piece->track];
    for (int i = 0; i < 4 && on->kind == TRACK_SLANT; i++) {
        double turn =
            remainder((i % 2 ? -1 : 1) * degrees * DEGREE / (i < 2 ? 1 : 2) - v2_angle(on->line.along), PI / 2);
        if (fabs(turn) < lesser(job->work->plan->tolerance / curve_length(&piece->line.shape), DEGREE / 2)) {
            lsq_pull(&job->system, job->unknowns[piece->track], turn * job->work->plan->size, ANGLE_WEIGHT);
            return;
        }
    }
}

static void ask_for_length(settling *job, const draft_view *view, const sheet_dimension *given)
{
    const tidying *work = job->work;
    int part = fabs(given->along.y) > fabs(given->along.x), ends[2];
    if (fabs(v2_part(given->along, !part)) > DEGREE) {
        ask_for_slanted_length(job, view, given);
        return;
    }
    for (int end = 0; end < 2; end++) {
        double at = v2_part(homography_apply(view->from_view, end ? given->to : given->from), part);
        ends[end] = anchor_near(work, work->anchors.count, view->axes[part], at, work->plan->reach);
    }
    if (ends[0] < 0 || ends[1] < 0 || ends[0] == ends[1])
        return;
    double length = work->anchors.at[ends[1]].at - work->anchors.at[ends[0]].at;
    if (fabs(fabs(length) - given->value) <= work->plan->reach)
        lsq_add(&job->system, (lsq_term[]){{ends[1], 1}, {ends[0], -1}}, 2, copysign(given->value, length) - length,
                DIMENSION_WEIGHT);
}

static void ask_for_dimensions(settling *job)
{
    const tidying *work = job->work;
    EACH (view_dimension, given, job->set->dimensions) {
        for (int i = 0; i < work->marks.count && given->is.kind == MEASURE_ANGLE; i++)
            ask_for_slope(job, &work->marks.at[i], given->is.value);
        if (given->effect == EFFECT_NONE)
            continue;
        bool is_round = given->is.kind == MEASURE_DIAMETER || given->is.kind == MEASURE_RADIUS;
        double radius = given->is.value / (given->is.kind == MEASURE_DIAMETER ? 2 : 1);
        EACH (draft_view, view, work->plan->views)
            if (view->source == given->view && (given->is.kind == MEASURE_LENGTH || given->is.kind == MEASURE_DIAMETER))
                ask_for_length(job, view, &given->is);
        /* One figure stands for every circle of its size. */
        for (int i = 0; i < work->tracks.count && is_round; i++)
            if (work->tracks.at[i].kind == TRACK_CIRCLE &&
                fabs(work->tracks.at[i].radius - radius) <= work->plan->tolerance)
                lsq_pull(&job->system, job->unknowns[i], radius - work->tracks.at[i].radius, DIMENSION_WEIGHT);
    }
}

/* Returns the longest move, or infinity if there is no solution. */
static double take_step(settling *job)
{
    tidying *work = job->work;
    lsq_clear(&job->system);
    for (int i = 0; i < job->system.size; i++)
        lsq_pull(&job->system, i, 0,
                 LEAST_WEIGHT + (i < work->anchors.count ? work->anchors.at[i].weight / work->plan->size : 0));
    require_all(job);
    ask_for_dimensions(job);
    if (!lsq_solve(&job->system))
        return INFINITY;
    double longest = 0;
    for (int i = 0; i < work->anchors.count; i++) {
        work->anchors.at[i].at += job->system.values[i];
        longest = greater(longest, fabs(job->system.values[i]));
    }
    for (int i = 0; i < work->tracks.count; i++) {
        track *on = &work->tracks.at[i];
        const double *move = &job->system.values[job->unknowns[i]];
        if (on->kind == TRACK_CIRCLE) {
            on->centre = anchored_point(work, on->anchors);
            on->radius += move[0];
        } else if (on->kind == TRACK_SLANT) {
            on->line = (ray){v2_step(on->line.origin, v2_left(on->line.along), move[1]),
                             v2_polar(v2_angle(on->line.along) + move[0] / work->plan->size)};
        }
    }
    return longest;
}

static bool iterate(settling *job)
{
    const draft *plan = job->work->plan;
    double moved = 0, last = INFINITY;
    for (int step = 0; step < STEPS && last > SETTLED * plan->size && moved <= MOST_MOVE * plan->reach; step++)
        moved += last = take_step(job);
    require_all(job);
    return moved <= MOST_MOVE * plan->reach && job->worst <= MET * plan->size;
}

void settle_anchors(tidying *work, const view_set *set)
{
    settling job = {.work = work, .set = set, .unknowns = NEW(work->memory, int, work->tracks.count)};
    int unknowns = work->anchors.count;
    for (int i = 0; i < work->tracks.count; i++) {
        track *on = &work->tracks.at[i];
        job.unknowns[i] = unknowns;
        unknowns += on->kind == TRACK_SLANT ? 2 : on->kind == TRACK_CIRCLE;
        on->centre = on->kind == TRACK_CIRCLE ? anchored_point(work, on->anchors) : on->centre;
    }
    EACH (mark, piece, work->marks)
        for (int end = 0; end < 2 && piece->ends[0][0] >= 0; end++)
            find_incidences(&job, piece, end);
    require_all(&job);
    bool is_exact = job.worst <= SETTLED * work->plan->size;
    if ((is_exact && !set->dimensions.count) || unknowns > MOST_UNKNOWNS)
        return;
    tidying before = *work;
    job.system = lsq_create(work->memory, unknowns);
    for (; job.wanted < DEMANDS; job.wanted++) {
        DETACH(work->memory, work->anchors);
        DETACH(work->memory, work->tracks);
        if (iterate(&job))
            return;
        *work = before;
    }
}
