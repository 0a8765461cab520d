/* Finding the runs of strokes that may be one curve, and putting their pieces in their place. */
#include "models/drawing/tidy/adjust_arcs.h"
#include "models/drawing/tidy/split_runs.h"
#include "models/drawing/tidy/stroke_runs.h"
#include "models/drawing/tidy/tidy_sheet.h"

/* In noises. */
static const double JOINT_GAP = 2, LEAST_LENGTH = 0.01;
/* Strokes that meet at a sharper angle are never one curve. */
static const double SHARPEST_JOINT = 50 * DEGREE, SHARPEST_ARC_JOINT = 10 * DEGREE;

/* In millimetres. */
static const double UNSEEN_ON_PAPER = 0.05;

typedef struct {
    const sheet *page;
    const run_end *ends;
} joinery;

static link_nature nature_of(const sheet_stroke *stroke)
{
    return stroke->shape.kind == FLAT_LINE   ? LINKS_CHORDS
           : stroke->shape.kind == FLAT_FREE ? LINKS_SMOOTH
                                             : LINKS_EXACT;
}

/* Arcs that are pieces of one have the same centre, which tells them from others that are merely tangent. */
static double joint_cost(const void *context, int end, int other)
{
    const joinery *join = context;
    const sheet_stroke *a = &join->page->strokes.at[end / 2], *b = &join->page->strokes.at[other / 2];
    double turn = PI - v2_turn(join->ends[end].outwards, join->ends[other].outwards);
    if (nature_of(a) != nature_of(b) || !strokes_alike(a, b))
        return INFINITY;
    if (nature_of(a) == LINKS_EXACT)
        return turn < SHARPEST_ARC_JOINT ? v2_distance(a->shape.oval.centre, b->shape.oval.centre) : INFINITY;
    double shorter = lesser(v2_distance(a->shape.from, a->shape.to), v2_distance(b->shape.from, b->shape.to));
    double gap = v2_distance(join->ends[end].at, join->ends[other].at);
    bool is_blurred = gap == 0 && shorter < JOINT_GAP * join->page->noise;
    return gap <= shorter / 2 && turn < (is_blurred ? 2 : 1) * SHARPEST_JOINT
               ? turn + gap / greater(shorter, join->page->noise)
               : INFINITY;
}

/* A loop is opened at its longest stroke, which is the least likely to lie inside an arc of short ones. */
static int opening_of(const sheet *page, stroke_run run)
{
    int best = 0;
    double longest = 0;
    for (int i = 0; i < run.entries.count && run.is_loop; i++) {
        const flat_curve *shape = &page->strokes.at[run.entries.at[i] / 2].shape;
        double length = shape->kind == FLAT_LINE ? curve_length(shape) : 0;
        best = length > 2 * longest ? i : best;
        longest = greater(longest, length);
    }
    return best;
}

/* `strokes` has the stroke of each link. */
static void mend_tangents(sheet *page, const path_piece *piece, int_list strokes, bool is_loop, const bool *is_gone)
{
    int neighbours[] = {piece->first - 1, piece->last};
    for (int side = 0; side < 2; side++) {
        int link = is_loop ? (neighbours[side] + strokes.count) % strokes.count : neighbours[side];
        if (link < 0 || link == strokes.count || is_gone[strokes.at[link]])
            continue;
        flat_curve *line = &page->strokes.at[strokes.at[link]].shape;
        if (line->kind == FLAT_LINE)
            mend_tangent(&page->strokes.at[strokes.at[piece->first]].shape, line,
                         piece->shape.turn / (piece->last - piece->first), UNSEEN_ON_PAPER / page->millimetres);
    }
}

/* A piece takes the place of the first of its strokes, and the rest are marked as gone. Returns the worst miss. */
static double replace_run(arena *memory, sheet *page, stroke_run run, bool *is_gone)
{
    arena *scratch = arena_child(memory);
    linked_path path = {.nature = nature_of(&page->strokes.at[run.entries.at[0] / 2]), .noise = page->noise};
    int opening = opening_of(page, run), *strokes = NEW(scratch, int, run.entries.count);
    PUSH(scratch, path.joints, 0);
    for (int i = 0; i < run.entries.count; i++) {
        int entry = run.entries.at[(opening + i) % run.entries.count];
        strokes[i] = entry / 2;
        stroke_add_points(scratch, page, entry, i > 0, &path.points);
        PUSH(scratch, path.joints, path.points.count - 1);
    }
    path_pieces pieces = path_cut(scratch, &path);
    double miss = 0;
    EACH (path_piece, piece, pieces) {
        if (path.nature == LINKS_EXACT && piece->last - piece->first == 1)
            continue;
        if (piece->shape.kind == FLAT_FREE)
            DETACH(memory, piece->shape.points);
        page->strokes.at[strokes[piece->first]].shape = piece->shape;
        for (int i = piece->first + 1; i < piece->last; i++)
            is_gone[strokes[i]] = true;
        miss = greater(miss, piece->miss);
    }
    EACH (path_piece, piece, pieces)
        if (page->is_plot && page->millimetres > 0 && path.nature == LINKS_CHORDS && piece->shape.kind == FLAT_CIRCLE)
            mend_tangents(page, piece, (int_list){strokes, run.entries.count, 0}, run.is_loop, is_gone);
    arena_destroy(scratch);
    return miss;
}

static double replace_runs(arena *memory, sheet *page, bool of_arcs)
{
    arena *scratch = arena_child(memory);
    run_end *ends = NEW(scratch, run_end, 2 * page->strokes.count);
    for (int i = 0; i < page->strokes.count; i++) {
        const sheet_stroke *stroke = &page->strokes.at[i];
        bool takes_part = (nature_of(stroke) == LINKS_EXACT) == of_arcs && !curve_is_closed(&stroke->shape);
        stroke_ends(stroke, ends + 2 * i);
        ends[2 * i].reach = ends[2 * i + 1].reach = takes_part ? JOINT_GAP * page->noise : -1;
    }
    stroke_runs runs =
        runs_find(scratch, &(run_search){page->strokes.count, ends, &(joinery){page, ends}, joint_cost, false});
    bool *is_gone = NEW(scratch, bool, page->strokes.count);
    double miss = 0;
    EACH (stroke_run, run, runs)
        if (run->entries.count > 1 ||
            (!of_arcs && nature_of(&page->strokes.at[run->entries.at[0] / 2]) == LINKS_SMOOTH))
            miss = greater(miss, replace_run(memory, page, *run, is_gone));
    strokes_drop(page, is_gone);
    arena_destroy(scratch);
    return miss;
}

void tidy_curves(arena *memory, sheet *page)
{
    bool *is_dot = NEW(memory, bool, page->strokes.count);
    for (int i = 0; i < page->strokes.count; i++) {
        box2 box = curve_box(&page->strokes.at[i].shape);
        is_dot[i] = v2_distance(box.low, box.high) <= LEAST_LENGTH * page->noise;
    }
    strokes_drop(page, is_dot);
    page->noise = greater(page->noise, replace_runs(memory, page, false));
    mend_short_arcs(memory, page);
    page->noise = greater(page->noise, replace_runs(memory, page, true));
}
