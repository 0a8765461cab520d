/* Which chains of strokes are dashed lines, and what curves they follow. */
#include "models/base/ranking.h"
#include "models/drawing/tidy/curve_fit.h"
#include "models/drawing/tidy/dash_chains.h"
#include "models/drawing/tidy/tidy_sheet.h"
#include "models/formats/reader/line_types.h"

/* Dots have no direction to agree in, so it takes more of them to make a line. */
enum { FEWEST_DOTS = 8, MOST_PENS = 64 };

/* The gaps of one line differ by less than this share and so many noises. Lines are stretched to fit their length, so
 * those of different lines vary more. */
static const double GAP_SPREAD = 0.1, GAP_NOISES = 3, PEN_SPREAD = 0.3;
/* Dashes at the ends are stretched too, but one that is so many times the longest inside is something else. */
static const double LONGEST_END = 2.2;
/* In gaps: the longest dash, and the longest dot. */
static const double DASH_TO_GAP = 60, DOT_TO_GAP = 0.1;
/* In a chain line at least this share of the inner dashes are short, and as many long. */
static const double LEAST_MIX = 0.25;
/* A pen that draws this share of its ink as dashes is kept for them, and its lone short strokes are dashes too. */
static const double DEDICATED = 0.75;
/* A curve may miss its dashes by so many noises and this share of their extent. */
static const double NOISES = 1.6, APPROXIMATION = 3e-4;

/* What a style of stroke has been seen to do. */
typedef struct {
    sheet_stroke style;
    double gap, longest, dashed_ink, ink;

} dash_pen;

typedef struct {
    arena *scratch;
    sheet *page;
    bool *is_gone;
    LIST(sheet_stroke) added;
    LIST(dash_pen) pens;
} dasher;

static const sheet_stroke *stroke_of(const dasher *work, const dash *part)
{
    return &work->page->strokes.at[part->entries.at[0] / 2];
}

static vec2_list points_of(arena *memory, const dasher *work, dash_chain dashes)
{
    vec2_list points = {0};
    EACH (dash, part, dashes)
        for (int i = 0; i < part->entries.count; i++)
            stroke_add_points(memory, work->page, part->entries.at[i], i > 0, &points);
    return points;
}

static bool follows(const dasher *work, dash_chain dashes, bool is_closed, flat_kind kind, flat_curve *shape)
{
    arena *scratch = arena_child(work->scratch);
    vec2_list points = points_of(scratch, work, dashes);
    if (is_closed && points.count) {
        vec2 first = points.at[0];
        PUSH(scratch, points, first);
    }
    box2 box = box2_around(points.at, points.count);
    curve_fit fit = fit_curve(scratch, kind, points, work->page->noise);
    bool is_near = fit.miss <= NOISES * work->page->noise + APPROXIMATION * v2_distance(box.low, box.high);
    if (is_near)
        *shape = fit.shape;
    arena_destroy(scratch);
    return is_near;
}

/* How many dashes from the first on follow one curve of this kind. */
static int reach_of(const dasher *work, dash_chain dashes, flat_kind kind, flat_curve *shape)
{
    int fitting = 0, failing = dashes.count + 1;
    for (int count = 2; failing - fitting > 1; count = (int)lesser(2 * count, (fitting + failing) / 2.0)) {
        count = (int)clamp(count, fitting + 1, dashes.count);
        *(follows(work, (dash_chain){dashes.at, count, 0}, false, kind, shape) ? &fitting : &failing) = count;
    }
    return fitting;
}

static void add_stroke(dasher *work, sheet_stroke style, flat_curve shape)
{
    style.shape = shape;
    PUSH(work->scratch, work->added, style);
}

/* For an outline of several lines and arcs. The gaps between them are bridged. */
static void add_outline(dasher *work, dash_chain dashes, bool is_closed, sheet_stroke style)
{
    vec2_list whole = points_of(work->scratch, work, dashes);
    vec2 reached = whole.at[is_closed ? whole.count - 1 : 0];
    while (dashes.count) {
        flat_curve line, arc;
        int straight = reach_of(work, dashes, FLAT_LINE, &line), round = reach_of(work, dashes, FLAT_CIRCLE, &arc);
        round = round > straight + 1 ? round : 0;
        int count = (int)greater(greater(straight, round), 1);
        vec2_list points = points_of(work->scratch, work, (dash_chain){dashes.at, count, 0});
        add_stroke(work, style, curve_line(reached, points.at[0]));
        if (round || straight > 1)
            add_stroke(work, style, round ? arc : line);
        else
            EACH (int, entry, dashes.at->entries)
                add_stroke(work, style, work->page->strokes.at[*entry / 2].shape);
        reached = points.at[points.count - 1];
        dashes = (dash_chain){dashes.at + count, dashes.count - count, 0};
    }
}

static void replace(dasher *work, dash_chain dashes, bool is_closed, line_pattern pattern)
{
    sheet_stroke style = *stroke_of(work, dashes.at);
    style.pattern = pattern;
    flat_kind kind = FLAT_LINE;
    flat_curve shape;
    while (kind < FLAT_FREE && !follows(work, dashes, is_closed, kind, &shape))
        kind++;
    if (kind < FLAT_FREE)
        add_stroke(work, style, shape);
    else
        add_outline(work, dashes, is_closed, style);
    EACH (dash, part, dashes)
        EACH (int, entry, part->entries)
            work->is_gone[*entry / 2] = true;
}

static dash_pen *pen_of(const dasher *work, const sheet_stroke *stroke)
{
    EACH (dash_pen, pen, work->pens)
        if (strokes_alike(&pen->style, stroke))
            return pen;
    return NULL;
}

static double longest_inside(dash_chain dashes)
{
    double longest = 0;
    for (int i = 1; i + 1 < dashes.count; i++)
        longest = greater(longest, dashes.at[i].length);
    return longest;
}

static bool is_short_beside(double length, double longer)
{
    return pattern_of_lengths((double[]){length, -1, longer}, 3) == PATTERN_CHAIN && length < longer;
}

static line_pattern pattern_of(dash_chain dashes)
{
    double longest = longest_inside(dashes), inner = dashes.count - 2, shorts = 0;
    for (int i = 1; i + 1 < dashes.count; i++)
        shorts += is_short_beside(dashes.at[i].length, longest);
    if (inner <= 2 && is_short_beside(longest, lesser(dashes.at[0].length, dashes.at[dashes.count - 1].length)))
        return PATTERN_CHAIN;
    return lesser(shorts, inner - shorts) >= LEAST_MIX * inner ? PATTERN_CHAIN : PATTERN_DASHED;
}

static void note_pen(dasher *work, dash_chain dashes, line_pattern pattern)
{
    if (!pen_of(work, stroke_of(work, dashes.at)) && work->pens.count < MOST_PENS)
        PUSH(work->scratch, work->pens, (dash_pen){.style = *stroke_of(work, dashes.at)});
    dash_pen *pen = pen_of(work, stroke_of(work, dashes.at));
    if (!pen || pattern == PATTERN_CHAIN)
        return;
    pen->gap = dashes.at[0].gap;
    pen->longest = greater(pen->longest, longest_inside(dashes));
    EACH (dash, part, dashes)
        pen->dashed_ink += part->length;
}

/* For three dashes or more with even gaps. */
static void judge(dasher *work, dash_chain dashes, bool is_closed)
{
    int free_ends = 0;
    for (int i = 0; i + 1 < dashes.count; i++)
        free_ends += dashes.at[i].free_ends;
    double longest = longest_inside(dashes);
    if (free_ends <= dashes.count - 1 || longest > DASH_TO_GAP * dashes.at[0].gap)
        return;
    line_pattern pattern = pattern_of(dashes);
    bool is_dotted = pattern == PATTERN_DASHED && longest < DOT_TO_GAP * dashes.at[0].gap;
    if (pattern == PATTERN_DASHED && !is_closed) {
        double most = LONGEST_END * greater(longest, dashes.at[0].gap);
        int skipped = dashes.at[0].length > most;
        dashes =
            (dash_chain){dashes.at + skipped, dashes.count - skipped - (dashes.at[dashes.count - 1].length > most), 0};
    }
    if (dashes.count < (is_dotted ? FEWEST_DOTS : 3))
        return;
    note_pen(work, dashes, pattern);
    replace(work, dashes, is_closed, pattern);
}

static bool gaps_agree(const dasher *work, double gap, double other, double spread)
{
    return gap > 0 && other > 0 && fabs(gap - other) <= spread * greater(gap, other) + GAP_NOISES * work->page->noise;
}

/* A loop is opened at its odd gap, if it has one. It stays closed if that is its only one, and is no wider. */
static void judge_chain(dasher *work, dash_chain dashes)
{
    int count = dashes.count, odd = count - 1, odd_count = 0;
    if (dashes.at[count - 1].gap > 0 && count > 2) {
        ranking gaps = {0};
        EACH (dash, part, dashes)
            PUSH(work->scratch, gaps, (rank){part->gap, 0});
        double usual = ranking_quantile(gaps, 0.5);
        for (int i = 0; i < count; i++)
            if (!gaps_agree(work, dashes.at[i].gap, usual, GAP_SPREAD)) {
                odd = i;
                odd_count += dashes.at[i].gap < usual ? 1 : 2;
            }
        dash *original = COPY(work->scratch, dash, dashes.at, count);
        for (int i = 0; i < count; i++)
            dashes.at[i] = original[(odd + 1 + i) % count];
        if (odd_count <= 1) {
            judge(work, dashes, true);
            return;
        }
    }
    for (int first = 0, last; first + 2 < count; first = last) {
        for (last = first + 1;
             last + 1 < count && gaps_agree(work, dashes.at[last].gap, dashes.at[first].gap, GAP_SPREAD);)
            last++;
        first += work->is_gone[dashes.at[first].entries.at[0] / 2];
        if (last - first >= 2)
            judge(work, (dash_chain){dashes.at + first, last - first + 1, 0}, false);
    }
}

/* One gap proves nothing, unless its pen has drawn dashed lines with such gaps. */
static void judge_pairs(dasher *work, dash_chain dashes)
{
    for (dash *part = dashes.at; part + 1 < dashes.at + dashes.count; part++) {
        dash_pen *pen = pen_of(work, stroke_of(work, part));
        if (pen && part->free_ends == 2 && gaps_agree(work, part->gap, pen->gap, PEN_SPREAD) &&
            greater(part[0].length, part[1].length) <= LONGEST_END * pen->longest &&
            !work->is_gone[part[0].entries.at[0] / 2] && !work->is_gone[part[1].entries.at[0] / 2]) {
            pen->dashed_ink += part[0].length + part[1].length;
            replace(work, (dash_chain){part, 2, 0}, false, PATTERN_DASHED);
        }
    }
}

static void mark_lone_dashes(dasher *work)
{
    bool has_other_pens = work->pens.count > 1;
    EACH (sheet_stroke, stroke, work->page->strokes) {
        dash_pen *pen = pen_of(work, stroke);
        has_other_pens |= !pen;
        if (pen)
            pen->ink += curve_length(&stroke->shape);
    }
    EACH (sheet_stroke, stroke, work->page->strokes) {
        const dash_pen *pen = pen_of(work, stroke);
        if (pen && pen->dashed_ink >= DEDICATED * pen->ink &&
            curve_length(&stroke->shape) <= LONGEST_END * pen->longest && has_other_pens)
            stroke->pattern = PATTERN_DASHED;
    }
}

void tidy_dashes(arena *memory, sheet *page)
{
    dasher work = {.scratch = arena_child(memory), .page = page};
    work.is_gone = NEW(work.scratch, bool, page->strokes.count);
    dash_chains chains = chains_find(work.scratch, page);
    EACH (dash_chain, chain, chains)
        judge_chain(&work, *chain);
    EACH (dash_chain, chain, chains)
        judge_pairs(&work, *chain);
    mark_lone_dashes(&work);
    strokes_drop(page, work.is_gone);
    EACH (sheet_stroke, stroke, work.added)
        PUSH(memory, page->strokes, *stroke);
    arena_destroy(work.scratch);
}
