#include "vision/graph/dashed_strokes.h"

#include "models/base/ranking.h"

/* In figure units. */
static const double LONGEST_DASH = 0.07, LONGEST_DASH_GAP = 0.04;
/* A hand's gaps differ by this share. */
static const double GAP_SPREAD = 0.6;
/* A pen that skips makes so many false dashes, and one false dashed line. */
enum { FALSE_DASHES = 5, FEWEST_DASHED_LINES = 2 };
/* In usual gaps: a narrower break is the grain of the paper. */
static const double LEAST_GAP = 0.35;
/* In periods of dash and gap: the least length in another style for which a line is split. */
static const double LEAST_CHANGE = 0.8;

/* The blank stretch that follows one end of a piece, or 0 if the ink runs on or never resumes. */
static double gap_after(const stroke *piece, int end, const hand *drawn)
{
    ray path = stroke_exit(piece, end);
    double tail = hand_run(drawn, path, true, 2 * drawn->pen);
    path.origin = v2_step(path.origin, path.along, tail);
    double gap = hand_run(drawn, path, false, LONGEST_DASH_GAP);
    return gap < LONGEST_DASH_GAP ? gap : 0;
}

static ink_run ink_met_at(double position)
{
    return (ink_run){position, position, .is_free = {true, true}, .is_foreign = true};
}

/* Strokes are chained across gaps of the hand's size, so that must be learnt from the loose pieces. */
void dashes_measure(arena *memory, stroke_list pieces, hand *drawn)
{
    LIST(ink_track) tracks = {0};
    EACH (stroke, piece, pieces) {
        if (stroke_length(piece) > LONGEST_DASH || stroke_length(piece) < drawn->pen)
            continue;
        double length = stroke_length(piece) + piece->width;
        ink_run runs[] = {ink_met_at(-gap_after(piece, 0, drawn)),
                          {0, length, .is_free = {true, true}},
                          ink_met_at(length + gap_after(piece, 1, drawn))};
        PUSH(memory, tracks, (ink_track){COPY(memory, ink_run, runs, COUNT_OF(runs)), COUNT_OF(runs), 0});
    }
    drawn->dashes =
        dashes_learn(memory, tracks.at, tracks.count, (dash_noise){drawn->pen / 2, GAP_SPREAD, FALSE_DASHES});
    if (drawn->dashes.styles.count) {
        drawn->dash = drawn->dashes.styles.at->dash;
        drawn->dash_gap = drawn->dashes.styles.at->gap;
    }
}

/* The runs of a stroke between two points, by their distance from the first. Other lines meet it at both. */
static ink_track runs_between(arena *memory, segment ends, const stroke *line, const hand *drawn)
{
    double from = ray_position(line->axis, ends.from), to = ray_position(line->axis, ends.to);
    int steps = (int)(3 * fabs(to - from) / drawn->pen) + 1;
    double step = segment_length(ends) / steps;
    ink_track runs = {0};
    PUSH(memory, runs, (ink_run){.is_free = {false, true}});
    for (int i = 0; i <= steps; i++) {
        vec2 at = stroke_point(line, from + (to - from) * i / steps);
        if (i < steps && !hand_inked(drawn, at, line->axis.along, 0.5 * hand_sideways(drawn)))
            continue;
        if (i * step - runs.at[runs.count - 1].to > greater(LEAST_GAP * drawn->dash_gap, step / 2))
            PUSH(memory, runs, (ink_run){.from = i * step, .is_free = {true, true}});
        runs.at[runs.count - 1].to = (i < steps ? i + 1 : i) * step;
    }
    runs.at[runs.count - 1].is_free[1] = false;
    EACH (ink_run, run, runs)
        run->is_foreign = run->to == run->from;
    return runs;
}

/* How much more of a stroke is dashed than solid between two points. Ink that is no longer than a dash, and has no gap
 * beside it, may be either. */
static double dashed_excess(arena *memory, segment ends, const stroke *line, const hand *drawn)
{
    ink_track runs = runs_between(memory, ends, line, drawn);
    dash_stretches stretches = dashes_detect(memory, &drawn->dashes, runs);
    double excess = 0;
    EACH (dash_stretch, stretch, stretches) {
        const ink_run *first = &runs.at[stretch->first], *last = &runs.at[stretch->last];
        if (stretch->pattern != PATTERN_SOLID) /* with the gaps at its ends */
            excess += (stretch->last + 1 < runs.count ? last[1].from : last->to) - (stretch->first ? first[-1].to : 0);
        else if (last->to - first->from > drawn->dashes.styles.at->longest_dash)
            excess -= last->to - first->from;
    }
    return excess;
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
    double so_far = 0, start = 0, least = LEAST_CHANGE * (drawn->dash + drawn->dash_gap);
    for (int i = 0; i < crossings.count; i++) {
        segment stretch = {v2_mix(whole.from, whole.to, start), v2_mix(whole.from, whole.to, crossings.at[i].key)};
        double excess = dashed_excess(memory, stretch, &strokes.at[graph->lines.at[line].stroke], drawn);
        if (excess * so_far < 0 && lesser(fabs(excess), fabs(so_far)) >= least) {
            split_at_crossing(memory, graph, line, crossings.at[i - 1].index, stretch.from);
            break;
        }
        so_far += excess;
        start = crossings.at[i].key;
    }
    graph->lines.at[line].style = so_far > 0 ? LINE_DASHED : LINE_SOLID;
}

void dashes_mark(arena *memory, drawing *graph, stroke_list strokes, const hand *drawn)
{
    if (!drawn->dashes.styles.count)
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
