#include "vision/annotations/cut_paths.h"

#include "models/base/ranking.h"

/* In heights of lettering: the longest solid mark, and how far a chain line may stop short of its corner. */
static const double LONGEST_MARK = 8, CORNER_GAP = 1;
static const double PARALLEL = 2 * DEGREE;
/* Marks that are in line miss each other by at most this share of the way between them. */
static const double IN_LINE = 1.0 / 300;
/* A leg runs at most this many times as far as the marks are apart. */
static const double LONGEST_LEG = 1.5;
enum { MOST_CORNERS = 8, MOST_TRIES = 400 };

typedef struct {
    const survey *work;
    ray last;
    int_list pieces; /* that may be part of it */
    vec2_list path;
    int tries;
} pathfinder;

bool may_mark_a_cut(const survey *work, int index, double height)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    if (stroke->shape.kind != FLAT_LINE || stroke->pattern == PATTERN_CHAIN || stroke->role == ROLE_CUTTING_PLANE)
        return stroke->shape.kind == FLAT_LINE;
    if (stroke->role != ROLE_UNKNOWN)
        return false;
    bool is_short = curve_length(&stroke->shape) < LONGEST_MARK * height;
    return stroke->pattern == PATTERN_DASHED ||
           (is_short && (stroke_end_is_free(work, index, 0, INFINITY) || stroke_end_is_free(work, index, 1, INFINITY)));
}

static bool lies_along(const survey *work, ray line, vec2 point)
{
    return fabs(ray_offset(line, point)) < 2 * work->touch + IN_LINE * fabs(ray_position(line, point));
}

static bool runs_along(const survey *work, ray line, const sheet_stroke *stroke)
{
    return lies_along(work, line, stroke->shape.from) && lies_along(work, line, stroke->shape.to);
}

static bool arrives(const pathfinder *job, ray heading)
{
    return v2_turn(heading.along, job->last.along) > PI - PARALLEL && ray_position(heading, job->last.origin) > 0 &&
           lies_along(job->work, heading, job->last.origin);
}

/* True if a piece comes along the heading and stops at the corner. */
static bool stops_at(const pathfinder *job, ray heading, vec2 corner)
{
    EACH (int, index, job->pieces) {
        const sheet_stroke *piece = stroke_at(job->work, *index);
        double reach = greater(ray_position(heading, piece->shape.from), ray_position(heading, piece->shape.to));
        if (runs_along(job->work, heading, piece) &&
            fabs(reach - ray_position(heading, corner)) < CORNER_GAP * job->work->lettering)
            return true;
    }
    return false;
}

/* The way on from a heading along one end of a piece; its `along` is zero if there is no corner there. */
static ray turn_at(const pathfinder *job, ray heading, const sheet_stroke *piece, int end)
{
    ray onward = {stroke_end(piece, end), stroke_leaving(piece, end)};
    if (v2_skew(onward.along, heading.along) < 5 * PARALLEL)
        return (ray){0};
    vec2 corner = v2_step(onward.origin, onward.along,
                          -ray_offset(heading, onward.origin) / v2_cross(heading.along, onward.along));
    bool is_corner = ray_position(heading, corner) > 2 * job->work->touch &&
                     v2_distance(corner, onward.origin) < CORNER_GAP * job->work->lettering &&
                     stops_at(job, heading, corner);
    return is_corner ? (ray){corner, onward.along} : (ray){0};
}

/* Adds the corners that lead from a heading to the last mark. There must be one at least. */
static bool follow(pathfinder *job, ray heading)
{
    for (int i = 0; i < 2 * job->pieces.count && job->path.count <= MOST_CORNERS && job->tries < MOST_TRIES; i++) {
        ray onward = turn_at(job, heading, stroke_at(job->work, job->pieces.at[i / 2]), i % 2);
        if (v2_length(onward.along) == 0 ||
            v2_dot(onward.along, job->last.along) > sin(PARALLEL) + (job->path.count == 1))
            continue;
        job->tries++;
        PUSH(job->work->memory, job->path, onward.origin);
        if (arrives(job, onward) || follow(job, onward))
            return true;
        job->path.count--;
    }
    return false;
}

static void claim_pieces(const pathfinder *job)
{
    for (int i = 1; i < job->path.count; i++) {
        segment leg = {job->path.at[i - 1], job->path.at[i]};
        EACH (int, index, job->pieces) {
            sheet_stroke *piece = stroke_at(job->work, *index);
            if (piece->role == ROLE_UNKNOWN && segment_distance(leg, piece->shape.from) < 2 * job->work->touch &&
                segment_distance(leg, piece->shape.to) < 2 * job->work->touch &&
                (piece->pattern == PATTERN_SOLID ||
                 curve_length(&piece->shape) > segment_length(leg) - job->work->lettering))
                piece->role = ROLE_CUTTING_PLANE;
        }
    }
}

/* Between marks that are in line, centre lines could pass for a step. So only the marks' own pen counts there. */
static int_list pieces_between(const survey *work, const ray ends[2], double least_pen)
{
    int_list near = {0}, pieces = {0};
    box2 box = box_joined(box_at(ends[0].origin), box_at(ends[1].origin));
    box_index_find(work->memory, &work->strokes, box, box_diagonal(box) / 2, &near);
    EACH (int, index, near)
        if (stroke_at(work, *index)->width >= least_pen && may_mark_a_cut(work, *index, work->lettering))
            PUSH(work->memory, pieces, *index);
    return pieces;
}

/* An aligned section bends where the lines of its marks meet, which is often among centre lines. */
static bool add_bend(pathfinder *job, ray first)
{
    if (v2_skew(first.along, job->last.along) < 5 * PARALLEL)
        return false;
    double run = -ray_offset(job->last, first.origin) / v2_cross(job->last.along, first.along);
    vec2 bend = v2_step(first.origin, first.along, run);
    PUSH(job->work->memory, job->path, bend);
    return run > 0 && ray_position(job->last, bend) > 0 &&
           run < LONGEST_LEG * v2_distance(first.origin, job->last.origin);
}

vec2_list cut_path_claim(const survey *work, const ray ends[2], double pen)
{
    pathfinder job = {work, ends[1], .path = {0}};
    bool is_in_line = arrives(&job, ends[0]);
    if (!is_in_line || pen > 0)
        job.pieces = pieces_between(work, ends, is_in_line ? pen : 0);
    PUSH(work->memory, job.path, ends[0].origin);
    if (!follow(&job, ends[0]) && !is_in_line && !add_bend(&job, ends[0]))
        return (vec2_list){0};
    PUSH(work->memory, job.path, ends[1].origin);
    if (job.path.count > 2)
        claim_pieces(&job);
    return job.path;
}
