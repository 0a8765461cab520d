#include "recon/features/inset_depths.h"

#include "models/base/ranking.h"
#include "recon/features/inset_camera.h"

/* In reaches of the picture: the pitch at which lines are sampled, and the least of a floor's edge that must show. */
static const double PITCH = 3, LEAST_SHOWN = 12;
/* Of the part of a floor's edge that is in sight, this share must be drawn. */
static const double LEAST_DRAWN = 0.9;
/* A line within this of the cut's own direction is a corner between two walls. */
static const double ALONG_THE_CUT = 10 * DEGREE;
/* A floor lies at least so many blends, or edge breaks, from either end of its wall. */
static const double CLEAR_OF_BLENDS = 1.2;
/* In millimetres: a measured depth is rounded to the coarsest of these that is within a quarter of a reach. */
static const double USUAL_STEPS[] = {5, 1, 0.5, 0.1, 0.01};
/* Where the picture cannot tell, it is taken to look from the front, the right and above, by this much. */
static const vec3 USUAL_EYE = {{0.1, -0.1, 0.2}};
/* Each cut is tried against all the features, so a plate full of holes is passed over. */
enum { MOST_MEASURED_CUTS = 60 };
/* So many lines across a wall are tried as its floor, from the mouth down. */
enum { MOST_LEVELS = 3 };

static const char MEASURED[] = "a depth that the views do not give was measured on the pictorial view";

typedef struct {
    arena *memory;
    const draft *drawn;
    double margin; /* between a floor and the ends of its wall */
    inset_ink ink;
    inset_camera eye;
} measuring;

/* The same sweep from the same mouth, down to a level along `outwards`. */
static tool with_floor(tool body, vec3 outwards, double floor)
{
    double mouth = tool_reach(&body, outwards).y;
    body.place.origin = v3_step(v3_across(body.place.origin, outwards), outwards, floor);
    body.sweep = v3_scale(outwards, mouth - floor);
    return body;
}

static tool *tool_of(drawn_features made, const open_depth *cut)
{
    drawn_feature *own = &made.at[cut->feature];
    return &own->steps.at[own->steps.count - 1].body;
}

static drawn_features with_floor_at(arena *memory, drawn_features made, const open_depth *cut, double floor)
{
    DETACH(memory, made);
    DETACH(memory, made.at[cut->feature].steps);
    *tool_of(made, cut) = with_floor(*tool_of(made, cut), cut->outwards, floor);
    return made;
}

static bool is_measurable(drawn_features made, const open_depth *cut)
{
    return !tool_of(made, cut)->revolved && !tool_of(made, cut)->adds;
}

/* In the part's millimetres. */
static double reach_of(const measuring *job)
{
    return job->ink.reach / job->eye.scale;
}

/* True for a point on the side of the tool, where the solid has a wall that goes on both up and down. */
static bool is_on_its_wall(const measuring *job, const trial *solid, const tool *body, vec3 point)
{
    double reach = reach_of(job);
    for (int wall = 0; wall < body->profile.count; wall++) {
        if (tool_wall_distance(body, wall, point) > reach / 10)
            continue;
        vec3 within = v3_step(point, tool_wall_normal(body, wall, point), reach / 2);
        vec3 step = v3_scale(v3_unit(body->sweep), job->margin + reach);
        return trial_holds(solid, v3_add(within, step)) && trial_holds(solid, v3_sub(within, step));
    }
    return false;
}

/* The cut as if it went right through, and the solid with it. */
typedef struct {
    const trial *solid;
    const tool *body;
    vec3 outwards;
} shaft;

/* NAN unless this point of the picture shows the shaft's wall. */
static double level_seen(const measuring *job, const shaft *deep, vec2 at)
{
    sight ray = inset_sight(&job->eye, at);
    crossings found;
    trial_cross(deep->solid, &ray, INT32_MAX, &found);
    vec3 point = v3_step(ray.origin, ray.along, found.count ? found.at[0].at : 0);
    return found.count && is_on_its_wall(job, deep->solid, deep->body, point) ? v3_dot(point, deep->outwards) : NAN;
}

static box2 place_in_picture(const measuring *job, box3 box)
{
    box2 place = box2_empty();
    for (unsigned corner = 0; corner < 8; corner++) {
        vec3 at;
        for (int axis = 0; axis < AXES; axis++)
            at.at[axis] = (corner >> (unsigned)axis & 1U ? box.high : box.low).at[axis];
        box2_include_box(&place, box_at(inset_place(&job->eye, at)));
    }
    return place;
}

/* Where the picture's lines would lie on the wall, deepest first. A rim in front has that wall on one side only. */
static ranking levels_of_ink(const measuring *job, arena *memory, const shaft *deep)
{
    ranking levels = {0};
    int_list near = {0};
    box_index_find(memory, &job->ink.index, place_in_picture(job, tool_box(deep->body)), 0, &near);
    EACH (int, index, near) {
        const flat_curve *line = &job->ink.lines.at[*index];
        int count = (int)ceil(curve_length(line) / (PITCH * job->ink.reach));
        for (int i = 0; i < count; i++) {
            vec2 at = curve_point(line, (i + 0.5) / count), heading = curve_heading(line, (i + 0.5) / count);
            if (v2_skew(heading, pose_flatten(job->eye.plane, deep->outwards)) < ALONG_THE_CUT)
                continue;
            double level = level_seen(job, deep, at);
            if (!isnan(level) && !isnan(level_seen(job, deep, v2_step(at, v2_left(heading), job->ink.reach))) &&
                !isnan(level_seen(job, deep, v2_step(at, v2_left(heading), -job->ink.reach))))
                PUSH(memory, levels, (rank){level, 0});
        }
    }
    ranking_sort(levels);
    return levels;
}

/* Takes off the highest level that enough of them share, and all above it. NAN if there is none. */
static double next_common_level(const measuring *job, ranking *levels)
{
    while (levels->count) {
        int last = --levels->count, first = last;
        while (first > 0 && levels->at[last].key - levels->at[first - 1].key < reach_of(job))
            first--;
        if ((last - first + 1) * PITCH >= LEAST_SHOWN) {
            levels->count = first;
            return levels->at[(first + last) / 2].key;
        }
    }
    return NAN;
}

static double rounded_level(const measuring *job, double level)
{
    for (int i = 0; i < COUNT_OF(USUAL_STEPS); i++)
        if (fabs(remainder(level, USUAL_STEPS[i])) < reach_of(job) / 4)
            return level - remainder(level, USUAL_STEPS[i]);
    return level;
}

static bool floor_is_drawn(measuring *job, arena *memory, drawn_features made, const open_depth *cut)
{
    const trial *solid = trial_of(memory, made, job->drawn->tolerance);
    const tool *body = tool_of(made, cut);
    int seen = 0, drawn = 0;
    for (int side = 0; side < body->profile.count; side++) {
        int count = (int)ceil(segment_length(outline_chord(body->profile, side)) / (PITCH * reach_of(job)));
        for (int i = 0; i < count; i++) {
            vec3 point = pose_point(body->place, outline_point(body->profile, side, (i + 0.5) / count));
            if (!is_on_its_wall(job, solid, body, point) || !inset_sees(&job->eye, solid, point, reach_of(job)))
                continue;
            seen++;
            drawn += inset_line_near(job->memory, &job->ink, inset_place(&job->eye, point), job->ink.reach) != NULL;
        }
    }
    return seen && drawn >= LEAST_DRAWN * seen;
}

/* Along the cut's `outwards`; NAN if the picture does not show it. */
static double floor_shown(measuring *job, drawn_features made, const open_depth *cut)
{
    if (!is_measurable(made, cut) || v3_dot(cut->outwards, pose_normal(job->eye.plane)) <= 0)
        return NAN;
    arena *scratch = arena_child(job->memory);
    double beyond = tool_reach(tool_of(made, cut), cut->outwards).y - 2 * job->drawn->size;
    drawn_features deep = with_floor_at(scratch, made, cut, beyond);
    ranking levels = levels_of_ink(
        job, scratch, &(shaft){trial_of(scratch, deep, job->drawn->tolerance), tool_of(deep, cut), cut->outwards});
    double floor = NAN;
    for (int i = 0; i < MOST_LEVELS && levels.count && isnan(floor); i++) {
        double level = rounded_level(job, next_common_level(job, &levels));
        floor =
            !isnan(level) && floor_is_drawn(job, scratch, with_floor_at(scratch, made, cut, level), cut) ? level : NAN;
    }
    arena_destroy(scratch);
    return floor;
}

static void measure_floors(measuring *job, feature_plan *plan)
{
    open_depths left = {0};
    EACH (open_depth, cut, plan->open_depths) {
        double floor = floor_shown(job, plan->made, cut);
        if (isnan(floor)) {
            PUSH(job->memory, left, *cut);
            continue;
        }
        plan->made = with_floor_at(job->memory, plan->made, cut, floor);
        plan->made.at[cut->feature].assumed = MEASURED;
    }
    plan->open_depths = left;
}

bool inset_depths_settle(arena *memory, const draft *drawn, const view_set *views, const kernel_shape *shape,
                         double blend, feature_plan *plan)
{
    int before = plan->open_depths.count;
    if (!before || before > MOST_MEASURED_CUTS || !views->insets.count)
        return false;
    measuring job = {memory, drawn, .margin = CLEAR_OF_BLENDS * greater(blend, EDGE_BREAK_MM)};
    inset_subject subject = {shape_boundary(memory, shape), trial_of(memory, plan->made, drawn->tolerance),
                             2 * (blend + drawn->reach)};
    EACH (flat_curves, lines, views->insets) {
        vec3 favoured = USUAL_EYE;
        EACH (open_depth, cut, plan->open_depths)
            favoured = v3_step(favoured, cut->outwards, 1.0 / plan->open_depths.count);
        job.ink = inset_ink_of(memory, *lines, views->is_freehand);
        if (plan->open_depths.count && subject.skin.edges.count &&
            inset_camera_fit(memory, &job.ink, &subject, favoured, &job.eye))
            measure_floors(&job, plan);
    }
    return plan->open_depths.count < before;
}
