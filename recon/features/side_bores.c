#include "recon/features/side_bores.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "recon/features/prices.h"

static const double PARALLEL = 2 * DEGREE;
/* The two walls run side by side for this share of the longer one, and are at most this share of the part apart. */
static const double LEAST_BESIDE = 0.5, WIDEST = 0.5;
/* In radii: how far a drill point reaches past the walls. */
static const double SHORTEST_POINT = 0.3, LONGEST_POINT = 1.1;
enum { MOST_LINES = 400, MOST_DEPTHS = 4 };

/* In the view's plane. Places along the axis count from its origin. */
typedef struct {
    ray axis;
    double radius, ends[2];
    double points[2]; /* where a drill point's tip is, or NAN */
} side_bore;

typedef struct {
    const outlined_draft *all;
    const draft_view *view;
    segment_list centre_lines;
} looking;

static bool may_be_wall(const looking *job, const inked_line *line)
{
    return line->shape.kind == FLAT_LINE &&
           (line->ink == INK_DASHED ||
            (line->ink == INK_SOLID && patch_at(job->view->cuts, curve_point(&line->shape, 0.5))));
}

static bool between_walls(const looking *job, const flat_curve *a, const flat_curve *b, side_bore *bore)
{
    ray line = {a->from, v2_unit(v2_sub(a->to, a->from))};
    double apart = ray_offset(line, v2_mix(b->from, b->to, 0.5)), length = curve_length(a);
    double first = lesser(ray_position(line, b->from), ray_position(line, b->to)), last = first + curve_length(b);
    *bore = (side_bore){{v2_step(a->from, v2_left(line.along), apart / 2), line.along},
                        fabs(apart) / 2,
                        {lesser(first, 0), greater(last, length)},
                        {NAN, NAN}};
    return v2_skew(line.along, v2_sub(b->to, b->from)) < PARALLEL + job->all->reach / length &&
           bore->radius > 3 * job->all->reach && 2 * bore->radius < WIDEST * job->all->plan->size &&
           lesser(last, length) - greater(first, 0) > LEAST_BESIDE * (bore->ends[1] - bore->ends[0]);
}

static void find_points(const looking *job, side_bore *bore)
{
    double reach = 2 * job->all->reach;
    for (int i = 0; i < 4 * job->view->lines.count; i++) {
        const inked_line *line = &job->view->lines.at[i / 4];
        int end = i % 2;
        vec2 tip = i & 2 ? line->shape.to : line->shape.from, foot = i & 2 ? line->shape.from : line->shape.to;
        double past = (end ? 1 : -1) * (ray_position(bore->axis, tip) - bore->ends[end]);
        if (may_be_wall(job, line) && fabs(ray_offset(bore->axis, tip)) < reach &&
            fabs(fabs(ray_offset(bore->axis, foot)) - bore->radius) < reach &&
            fabs(ray_position(bore->axis, foot) - bore->ends[end]) < reach && past > SHORTEST_POINT * bore->radius &&
            past < LONGEST_POINT * bore->radius)
            bore->points[end] = ray_position(bore->axis, tip);
    }
}

static vec2 bore_middle(const side_bore *bore)
{
    return v2_step(bore->axis.origin, bore->axis.along, (bore->ends[0] + bore->ends[1]) / 2);
}

static bool has_centre_line(const looking *job, const side_bore *bore)
{
    vec2 middle = bore_middle(bore);
    EACH (segment, line, job->centre_lines)
        if (segment_distance(*line, middle) < 2 * job->all->reach &&
            v2_skew(segment_span(*line), bore->axis.along) < PARALLEL)
            return true;
    return false;
}

static bool has_its_circle(const looking *job, const side_bore *bore, const ring_groups groups[AXES])
{
    int part = fabs(bore->axis.along.y) > fabs(bore->axis.along.x);
    if (fabs(v2_part(bore->axis.along, !part)) > PARALLEL)
        return false;
    EACH (ring_group, group, groups[job->view->axes[part]])
        EACH (ring, own, group->rings)
            if (fabs(own->radius - bore->radius) < 2 * job->all->reach &&
                fabs(group->centre.at[job->view->axes[!part]] - v2_part(bore->axis.origin, !part)) <
                    2 * job->all->reach)
                return true;
    return false;
}

/* An end without a point may be a flat floor, or open into something and run on to clear it. */
static tool bore_tool(const looking *job, const side_bore *bore, double depth, unsigned runs_on)
{
    vec2 corners[4];
    for (unsigned end = 0; end < 2; end++) {
        bool is_pointed = isfinite(bore->points[end]);
        double at = bore->ends[end] + (!is_pointed && runs_on >> end & 1U ? (end ? 1 : -1) * bore->radius : 0);
        corners[1 + end] = (vec2){bore->radius, at};
        corners[3 * end] = (vec2){0, is_pointed ? bore->points[end] : at};
    }
    vec3 along = draft_point(job->view, bore->axis.along, 0);
    tool body = {.place = {draft_point(job->view, bore->axis.origin, depth), v3_axis(job->view->depth), along},
                 .revolved = true};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(job->all->memory, body.profile, (outline_corner){corners[i], 0});
    return body;
}

/* Along the view's line of sight: in the cutting plane; or in the middle of the part, or where it has round features.
 */
static ranking depths_of(const looking *job, const side_bore *bore, const ring_groups groups[AXES])
{
    const outlined_draft *all = job->all;
    int axis = job->view->depth;
    ranking depths = {0};
    const cut_patch *patch = patch_at(job->view->cuts, bore_middle(bore));
    PUSH(all->memory, depths,
         (rank){patch ? patch->at : (all->bounds.low.at[axis] + all->bounds.high.at[axis]) / 2, 0});
    for (int other = 0; other < AXES && !patch; other++)
        for (int i = 0; i < groups[other].count && other != axis && depths.count < MOST_DEPTHS; i++) {
            bool is_known = false;
            EACH (rank, known, depths)
                is_known |= fabs(known->key - groups[other].at[i].centre.at[axis]) < all->reach;
            if (!is_known)
                PUSH(all->memory, depths, (rank){groups[other].at[i].centre.at[axis], 0});
        }
    return depths;
}

static site site_of(const looking *job, const side_bore *bore, ranking depths)
{
    site own = {SITE_BORE, job->view, .box = box3_empty()};
    EACH (rank, depth, depths)
        for (int runs_on = 3; runs_on >= 0; runs_on--) {
            if ((runs_on & 1 && isfinite(bore->points[0])) || (runs_on & 2 && isfinite(bore->points[1])))
                continue;
            tool body = bore_tool(job, bore, depth->key, (unsigned)runs_on);
            PUSH(job->all->memory, own.given, feature_of(job->all->memory, body, LEVEL_PRICE));
            box3_include(&own.box, tool_box(&body).low);
            box3_include(&own.box, tool_box(&body).high);
        }
    return own;
}

void side_bores_find(const outlined_draft *all, const view_set *given, const ring_groups groups[AXES], sites *found)
{
    EACH (draft_view, view, all->plan->views) {
        if (view->source < 0 || view->lines.count > MOST_LINES)
            continue;
        looking job = {all, view, {0}};
        EACH (segment, line, given->views.at[view->source].centre_lines)
            PUSH(all->memory, job.centre_lines,
                 (segment){homography_apply(view->from_view, line->from), homography_apply(view->from_view, line->to)});
        for (int i = 0; i < square(view->lines.count); i++) {
            const inked_line *a = &view->lines.at[i / view->lines.count], *b = &view->lines.at[i % view->lines.count];
            side_bore bore;
            if (a >= b || a->ink != b->ink || !may_be_wall(&job, a) || !may_be_wall(&job, b) ||
                !between_walls(&job, &a->shape, &b->shape, &bore))
                continue;
            find_points(&job, &bore);
            if ((isfinite(bore.points[0]) || isfinite(bore.points[1]) || has_centre_line(&job, &bore)) &&
                !has_its_circle(&job, &bore, groups))
                PUSH(all->memory, *found, site_of(&job, &bore, depths_of(&job, &bore, groups)));
        }
    }
}
