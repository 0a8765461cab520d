#include "vision/graph/dashed_strokes.h"

#include "models/base/ranking.h"

/* In the drawing's own dashes and gaps: the least break that counts, and the most unbroken ink that is a dash. */
static const double LEAST_GAP = 0.35, LONGEST_DASH = 1.7;
/* Fewer dashed lines than this are only a pen that skipped. */
enum { FEWEST_DASHED_LINES = 2 };

/* Positive if the stretch looks dashed and negative if it looks solid, by about the number of dashes that say so. */
static double dash_evidence(segment stretch, const stroke *line, const hand *drawn)
{
    double step = drawn->pen / 3, from = ray_position(line->axis, stretch.from),
           to = ray_position(line->axis, stretch.to);
    int steps = (int)(fabs(to - from) / step) + 1;
    double evidence = 0, run = 0;
    bool on_ink = true;
    for (int i = 0; i <= steps; i++) {
        vec2 at = stroke_point(line, from + (to - from) * i / steps);
        bool inked = i < steps ? hand_inked(drawn, at, line->axis.along, 0.5 * hand_sideways(drawn)) : !on_ink;
        if (inked != on_ink) {
            if (on_ink && run > LONGEST_DASH * drawn->dash)
                evidence -= run / (drawn->dash + drawn->dash_gap);
            else if (!on_ink && run > LEAST_GAP * drawn->dash_gap)
                evidence += i == steps || run > (i - 2) * step ? 0.4 : 1; /* solid lines fall short at their ends too */
            on_ink = inked;
            run = 0;
        }
        run += step;
    }
    return evidence;
}

/* The other lines that cross a line, by their share along it, and last its far end. */
static ranking crossings_of(arena *memory, const drawing *graph, int line)
{
    ranking crossings = {0};
    for (int other = 0; other < graph->lines.count; other++) {
        double share, other_share;
        if (segments_cross(drawing_segment(graph, line), drawing_segment(graph, other), &share, &other_share))
            PUSH(memory, crossings, (rank){share, other});
    }
    PUSH(memory, crossings, (rank){1, -1});
    ranking_sort(crossings);
    return crossings;
}

static void split_at_crossing(arena *memory, drawing *graph, int line, int other, vec2 at)
{
    PUSH(memory, graph->vertices, at);
    drawing_split_line(memory, graph, line, graph->vertices.count - 1);
    drawing_split_line(memory, graph, other, graph->vertices.count - 1);
}

/* Styles a line as far as its first change of style, and splits off the rest as a new line. */
static void mark_line(arena *memory, drawing *graph, int line, stroke_list strokes, const hand *drawn)
{
    segment whole = drawing_segment(graph, line);
    ranking crossings = crossings_of(memory, graph, line);
    double so_far = 0, start = 0;
    for (int i = 0; i < crossings.count; i++) {
        segment stretch = {v2_mix(whole.from, whole.to, start), v2_mix(whole.from, whole.to, crossings.at[i].key)};
        double evidence = dash_evidence(stretch, &strokes.at[graph->lines.at[line].stroke], drawn);
        if (evidence * so_far < 0 && lesser(fabs(evidence), fabs(so_far)) >= 0.8) {
            split_at_crossing(memory, graph, line, crossings.at[i - 1].index, stretch.from);
            break;
        }
        so_far += evidence;
        start = crossings.at[i].key;
    }
    graph->lines.at[line].style = so_far > 0.5 ? LINE_DASHED : LINE_SOLID;
}

void dashes_mark(arena *memory, drawing *graph, stroke_list strokes, const hand *drawn)
{
    if (drawn->dash == 0)
        return;
    drawing marked = drawing_copy(memory, graph);
    int dashed = 0;
    for (int line = 0; line < marked.lines.count; line++) {
        mark_line(memory, &marked, line, strokes, drawn);
        dashed += marked.lines.at[line].style == LINE_DASHED;
    }
    marked.dash_period = drawn->dash + drawn->dash_gap;
    if (dashed >= FEWEST_DASHED_LINES)
        *graph = marked;
}
