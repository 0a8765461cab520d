#include "models/drawing/runs.h"

#include <stdlib.h>

#include "models/base/ranking.h"

enum { PROBES = 5 };

/* A stretch of a carrier, in lengths along a line or in angles round an oval. */
typedef struct {
    double low, high;
    bool hidden;
} stretch;

typedef LIST(stretch) stretch_list;

/* A whole line, circle or ellipse, and what is drawn of it. */
typedef struct {
    bool is_straight;
    ray line;
    ellipse oval;
    stretch_list drawn;
} carrier;

typedef LIST(carrier) carrier_list;

static carrier carrier_of(const flat_curve *curve)
{
    return (carrier){
        curve->kind == FLAT_LINE, {curve->from, v2_unit(v2_sub(curve->to, curve->from))}, curve->oval, {0}};
}

static double position_on(const carrier *holder, vec2 point)
{
    return holder->is_straight ? ray_position(holder->line, point)
                               : v2_angle(ellipse_unmapped(holder->oval, v2_sub(point, holder->oval.centre)));
}

static bool carries(const carrier *holder, const flat_curve *curve, double reach)
{
    if (holder->is_straight != (curve->kind == FLAT_LINE))
        return false;
    if (holder->is_straight)
        return fabs(ray_offset(holder->line, curve->from)) < reach && fabs(ray_offset(holder->line, curve->to)) < reach;
    for (int i = 0; i < PROBES; i++) {
        vec2 point = curve_point(curve, i / (PROBES - (curve_is_closed(curve) ? 0.0 : 1.0)));
        if (!(v2_distance(point, ellipse_point(holder->oval, position_on(holder, point))) < reach))
            return false;
    }
    return true;
}

/* An arc's stretch starts within the first turn, and may end in the second. */
static stretch stretch_of(const carrier *holder, const view_line *line)
{
    const flat_curve *curve = &line->shape;
    double from = position_on(holder, curve->from), to = position_on(holder, curve->to);
    if (holder->is_straight)
        return (stretch){lesser(from, to), greater(from, to), line->hidden};
    bool reversed = v2_cross(holder->oval.u, holder->oval.v) * v2_cross(curve->oval.u, curve->oval.v) < 0;
    double low = reversed ? to : from,
           turn = curve->turn + remainder((reversed ? from : to) - low - curve->turn, 2 * PI);
    low += low < 0 ? 2 * PI : 0;
    return (stretch){low, low + clamp(turn, 0, 2 * PI), line->hidden};
}

static int by_start(const void *a, const void *b)
{
    double first = ((const stretch *)a)->low, second = ((const stretch *)b)->low;
    return (first > second) - (first < second);
}

/* `period` is 0 on a straight line. */
static stretch_list merged(arena *memory, stretch_list sorted, bool with_hidden, double gap, double period)
{
    stretch_list runs = {0};
    EACH (stretch, piece, sorted) {
        if (piece->hidden && !with_hidden)
            continue;
        if (runs.count && piece->low < runs.at[runs.count - 1].high + gap)
            runs.at[runs.count - 1].high = greater(runs.at[runs.count - 1].high, piece->high);
        else
            PUSH(memory, runs, *piece);
    }
    while (period > 0 && runs.count > 1 && runs.at[0].low + period < runs.at[runs.count - 1].high + gap) {
        runs.at[runs.count - 1].high = greater(runs.at[runs.count - 1].high, runs.at[0].high + period);
        runs.at++, runs.count--, runs.room--;
    }
    if (period > 0 && runs.count == 1 && runs.at[0].high - runs.at[0].low > period - gap)
        runs.at[0] = (stretch){0, period, false};
    return runs;
}

static void add_runs(arena *memory, line_runs *runs, const carrier *holder, double reach)
{
    double period = holder->is_straight ? 0 : 2 * PI;
    double gap = holder->is_straight ? reach : reach / greater(v2_length(ellipse_principal(holder->oval).u), reach);
    qsort(holder->drawn.at, (size_t)holder->drawn.count, sizeof(stretch), by_start);
    stretch_list wholes = merged(memory, holder->drawn, true, gap, period);
    stretch_list visible = merged(memory, holder->drawn, false, gap, period);
    EACH (stretch, whole, wholes) {
        double length = whole->high - whole->low;
        if (length < gap)
            continue;
        line_run run = {.whole = holder->is_straight
                                     ? curve_line(v2_step(holder->line.origin, holder->line.along, whole->low),
                                                  v2_step(holder->line.origin, holder->line.along, whole->high))
                                     : curve_ellipse(holder->oval, whole->low, length)};
        for (int lap = period > 0 ? -1 : 1; lap <= 1; lap++)
            EACH (stretch, seen, visible) {
                double low = greater(seen->low + lap * period, whole->low),
                       high = lesser(seen->high + lap * period, whole->high);
                if (high - low >= gap)
                    PUSH(memory, run.visible, (vec2){(low - whole->low) / length, (high - whole->low) / length});
            }
        PUSH(memory, *runs, run);
    }
}

static line_run run_alone(arena *memory, const view_line *line)
{
    line_run run = {.whole = line->shape};
    if (!line->hidden)
        PUSH(memory, run.visible, (vec2){0, 1});
    return run;
}

/* The longest lines go first, since they fix their carriers best. */
line_runs line_runs_find(arena *memory, view_lines lines, double reach)
{
    ranking order = {0};
    for (int i = 0; i < lines.count; i++)
        PUSH(memory, order, (rank){-curve_length(&lines.at[i].shape), i});
    ranking_sort(order);
    carrier_list carriers = {0};
    line_runs runs = {0};
    EACH (rank, next, order) {
        const view_line *line = &lines.at[next->index];
        if (!(next->key < 0))
            break;
        bool has_no_width =
            line->shape.kind == FLAT_ELLIPSE && v2_length(ellipse_principal(line->shape.oval).v) < reach;
        if (line->shape.kind == FLAT_FREE || has_no_width) {
            PUSH(memory, runs, run_alone(memory, line));
            continue;
        }
        int index = 0;
        while (index < carriers.count && !carries(&carriers.at[index], &line->shape, reach))
            index++;
        if (index == carriers.count)
            PUSH(memory, carriers, carrier_of(&line->shape));
        PUSH(memory, carriers.at[index].drawn, stretch_of(&carriers.at[index], line));
    }
    EACH (carrier, holder, carriers)
        add_runs(memory, &runs, holder, reach);
    return runs;
}

bool run_is_hidden_at(const line_run *run, double share)
{
    EACH (vec2, seen, run->visible)
        if (share >= seen->x && share <= seen->y)
            return false;
    return true;
}
