#include "recon/multiview/wireframe/chords.h"

#include "models/geometry/points.h"

enum { FEWEST_TURNS = 4, ROUNDINGS = 3 };
/* From one chord to the next, a turn counts from the first of these angles, and ends the curve from the second. So does
 * a length that changes by this factor. */
static const double LEAST_TURN = 0.01 * DEGREE, GREATEST_TURN = 14 * DEGREE, UNLIKE = 3;
/* In reaches: the chords of one curve meet this exactly. */
static const double MEETING = 0.1;

typedef struct {
    int ends[2];
    int row; /* the latest that took it in, counting from 1 */
    bool is_curved;
} chord;

typedef struct {
    arena *memory;
    point_set corners;
    chord *chords;
    int_list *arms;
    int row;
    int_list members;
} row_search;

static vec2 corner_at(const row_search *work, int corner)
{
    vec3 at = work->corners.points.at[corner];
    return (vec2){at.at[AXIS_X], at.at[AXIS_Y]};
}

/* Takes in every copy of the line between two corners. */
static void take_in(row_search *work, int from, int to)
{
    EACH (int, index, work->arms[from]) {
        chord *line = &work->chords[*index];
        if (line->ends[line->ends[0] == from] == to) {
            line->row = work->row;
            PUSH(work->memory, work->members, *index);
        }
    }
}

/* The corner to which a row goes on from `at`, or -1. */
static int next_corner(const row_search *work, int before, int at)
{
    vec2 last = v2_sub(corner_at(work, at), corner_at(work, before));
    int best = -1;
    double least = GREATEST_TURN;
    EACH (int, index, work->arms[at]) {
        const chord *line = &work->chords[*index];
        int far = line->ends[line->ends[0] == at];
        vec2 step = v2_sub(corner_at(work, far), corner_at(work, at));
        double turn = v2_turn(last, step), ratio = v2_length(step) / v2_length(last);
        if (line->row != work->row && !line->is_curved && turn < least && ratio < UNLIKE && ratio > 1 / UNLIKE) {
            best = far;
            least = turn;
        }
    }
    return best;
}

static int_list follow(row_search *work, int before, int at)
{
    int_list corners = {0};
    for (int next; at >= 0; before = at, at = next) {
        PUSH(work->memory, corners, at);
        next = next_corner(work, before, at);
        take_in(work, at, next);
    }
    return corners;
}

static void try_row(row_search *work, const chord *first, view_lines *joined)
{
    work->row++;
    work->members.count = 0;
    take_in(work, first->ends[0], first->ends[1]);
    int_list ahead = follow(work, first->ends[0], first->ends[1]),
             behind = follow(work, first->ends[1], first->ends[0]);
    vec2_list points = {0};
    for (int i = -behind.count; i < ahead.count; i++)
        PUSH(work->memory, points, corner_at(work, i < 0 ? behind.at[-i - 1] : ahead.at[i]));
    int turns = 0;
    for (int i = 2; i < points.count; i++)
        turns +=
            v2_turn(v2_sub(points.at[i], points.at[i - 1]), v2_sub(points.at[i - 1], points.at[i - 2])) > LEAST_TURN;
    if (turns < FEWEST_TURNS)
        return;
    PUSH(work->memory, *joined, (view_line){curve_free(points), false});
    EACH (int, index, work->members)
        work->chords[*index].is_curved = true;
}

view_lines chords_join(arena *memory, view_lines lines, double reach)
{
    row_search work = {memory, points_create(memory, MEETING * reach), NEW(memory, chord, lines.count),
                       .arms = NEW(memory, int_list, 2 * lines.count)};
    for (int i = 0; i < 2 * lines.count; i++) {
        const flat_curve *line = &lines.at[i / 2].shape;
        vec2 end = i % 2 ? line->to : line->from;
        if (line->kind != FLAT_LINE)
            continue;
        int corner = work.chords[i / 2].ends[i % 2] = points_add(memory, &work.corners, (vec3){{end.x, end.y, 0}});
        PUSH(memory, work.arms[corner], i / 2);
    }
    view_lines joined = {0};
    for (int i = 0; i < lines.count; i++)
        if (work.chords[i].ends[0] != work.chords[i].ends[1] && !work.chords[i].row)
            try_row(&work, &work.chords[i], &joined);
    for (int i = 0; i < lines.count; i++)
        if (!work.chords[i].is_curved)
            PUSH(memory, joined, lines.at[i]);
    return joined;
}

/* At an inner point, or at the one next to an end. Positive for a turn to the left. */
static double curvature_near(vec2_list points, int index)
{
    index = (int)clamp(index, 1, points.count - 2);
    vec2 before = v2_sub(points.at[index], points.at[index - 1]),
         after = v2_sub(points.at[index + 1], points.at[index]);
    double length = v2_length(before) + v2_length(after);
    return length > 0 ? 2 * v2_cross(v2_unit(before), v2_unit(after)) / length : 0;
}

vec2_list chords_rounded(arena *memory, vec2_list points, double sag)
{
    for (int round = 0; round < ROUNDINGS && points.count > 2; round++) {
        vec2_list finer = {0};
        PUSH(memory, finer, points.at[0]);
        for (int i = 1; i < points.count; i++) {
            vec2 span = v2_sub(points.at[i], points.at[i - 1]);
            double before = curvature_near(points, i - 1), after = curvature_near(points, i);
            /* Their harmonic mean, which a glitch at one end cannot swell. */
            double bulge = before * after > 0 ? 2 * before * after / (before + after) * v2_length(span) / 8 : 0;
            if (fabs(bulge) * v2_length(span) > sag)
                PUSH(memory, finer, v2_step(v2_mix(points.at[i - 1], points.at[i], 0.5), v2_left(span), -bulge));
            PUSH(memory, finer, points.at[i]);
        }
        points = finer;
    }
    return points;
}
