/* Puts chains of loose strokes to the dash detector, pen by pen, and fits curves to the lines that it finds. */
#include "models/base/ranking.h"
#include "models/drawing/dash_patterns.h"
#include "models/drawing/tidy/curve_fit.h"
#include "models/drawing/tidy/dash_chains.h"
#include "models/drawing/tidy/tidy_sheet.h"

/* Any further pens are read as one. */
enum { MOST_PENS = 64 };

/* The length of a stroke is uncertain by so many of the sheet's noises, and a line's gaps differ by this share. */
static const double LENGTH_NOISES = 3, GAP_SPREAD = 0.1;
/* A pen that draws this share of its ink as dashes is kept for them, and its lone short strokes are dashes too. */
static const double DEDICATED = 0.75;
/* A curve may miss its dashes by so many noises and this share of their extent. */
static const double NOISES = 1.6, APPROXIMATION = 3e-4;
/* A circle may have been flattened into chords before it was dashed, and gets this share. */
static const double FLATTENING = 3e-3;

typedef struct {
    arena *scratch;
    sheet *page;
    bool *is_gone;
    LIST(sheet_stroke) added;
    ranking gaps; /* the first of each dashed line */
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

static bool follows(const dasher *work, dash_chain dashes, bool is_closed, flat_kind kind, double share,
                    flat_curve *shape)
{
    arena *scratch = arena_child(work->scratch);
    vec2_list points = points_of(scratch, work, dashes);
    if (is_closed && points.count) {
        vec2 first = points.at[0];
        PUSH(scratch, points, first);
    }
    box2 box = box2_around(points.at, points.count);
    curve_fit fit = fit_curve(scratch, kind, points, work->page->noise);
    bool is_near = fit.miss <= NOISES * work->page->noise + share * v2_distance(box.low, box.high);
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
        *(follows(work, (dash_chain){dashes.at, count, 0}, false, kind, APPROXIMATION, shape) ? &fitting : &failing) =
            count;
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
    while (kind < FLAT_FREE &&
           !follows(work, dashes, is_closed, kind, kind == FLAT_CIRCLE ? FLATTENING : APPROXIMATION, &shape))
        kind++;
    if (kind < FLAT_FREE)
        add_stroke(work, style, shape);
    else
        add_outline(work, dashes, is_closed, style);
    EACH (dash, part, dashes)
        EACH (int, entry, part->entries)
            work->is_gone[*entry / 2] = true;
}

/* A loop is opened at its widest gap. */
static void open_loop(arena *memory, dash_chain dashes)
{
    int widest = dashes.count - 1;
    if (dashes.at[widest].gap == 0)
        return;
    for (int i = 0; i < dashes.count; i++)
        widest = dashes.at[i].gap > dashes.at[widest].gap ? i : widest;
    const dash *original = COPY(memory, dash, dashes.at, dashes.count);
    for (int i = 0; i < dashes.count; i++)
        dashes.at[i] = original[(widest + 1 + i) % dashes.count];
}

static ink_track track_of(arena *memory, dash_chain dashes)
{
    ink_track runs = {0};
    double at = 0;
    EACH (dash, part, dashes) {
        PUSH(memory, runs, (ink_run){at, at + part->length, .is_free = {part->is_free[0], part->is_free[1]}});
        at += part->length + part->gap;
    }
    return runs;
}

/* Whether the gap after the last dash leads back to the first, and is like the others. */
static bool closes(dash_chain dashes, dash_noise noise)
{
    double last = dashes.at[dashes.count - 1].gap, others = 0;
    for (int i = 0; i + 1 < dashes.count; i++)
        others = greater(others, dashes.at[i].gap);
    return dashes.count > 2 && last > 0 && last * (1 - noise.share) <= others + noise.length;
}

/* Returns the length of the ink that was dashed. A dash on its own has no curve to follow, and stays as it is. */
static double replace_lines(dasher *work, dash_chain chain, dash_stretches stretches, dash_noise noise)
{
    double dashed_ink = 0;
    EACH (dash_stretch, stretch, stretches) {
        dash_chain dashes = {chain.at + stretch->first, stretch->last - stretch->first + 1, 0};
        if (stretch->pattern == PATTERN_SOLID || dashes.count < 2)
            continue;
        replace(work, dashes, stretches.count == 1 && closes(dashes, noise), stretch->pattern);
        if (stretch->pattern == PATTERN_DASHED)
            PUSH(work->scratch, work->gaps, (rank){dashes.at[0].gap, 0});
        EACH (dash, part, dashes)
            dashed_ink += stretch->pattern == PATTERN_DASHED ? part->length : 0;
    }
    return dashed_ink;
}

static void mark_dedicated_pen(sheet *page, const sheet_stroke *pen, double dashed_ink, double longest_dash)
{
    double ink = 0;
    bool has_other_pens = false;
    EACH (sheet_stroke, stroke, page->strokes)
        if (strokes_alike(pen, stroke))
            ink += curve_length(&stroke->shape);
        else
            has_other_pens = true;
    if (!has_other_pens || dashed_ink < DEDICATED * ink)
        return;
    EACH (sheet_stroke, stroke, page->strokes)
        if (strokes_alike(pen, stroke) && curve_length(&stroke->shape) <= longest_dash)
            stroke->pattern = PATTERN_DASHED;
}

static void read_pen(dasher *work, dash_chains chains)
{
    dash_noise noise = {LENGTH_NOISES * work->page->noise, GAP_SPREAD, 0};
    ink_track *tracks = NEW(work->scratch, ink_track, chains.count);
    for (int i = 0; i < chains.count; i++) {
        open_loop(work->scratch, chains.at[i]);
        tracks[i] = track_of(work->scratch, chains.at[i]);
    }
    dash_model model = dashes_learn(work->scratch, tracks, chains.count, noise);
    double dashed_ink = 0, longest_dash = 0;
    for (int i = 0; i < chains.count; i++)
        dashed_ink += replace_lines(work, chains.at[i], dashes_detect(work->scratch, &model, tracks[i]), noise);
    EACH (dash_style, style, model.styles)
        longest_dash = greater(longest_dash, style->longest_dash);
    sheet_stroke pen = *stroke_of(work, chains.at->at);
    if (model.styles.count)
        mark_dedicated_pen(work->page, &pen, dashed_ink, longest_dash);
}

void tidy_dashes(arena *memory, sheet *page)
{
    dasher work = {.scratch = arena_child(memory), .page = page};
    work.is_gone = NEW(work.scratch, bool, page->strokes.count);
    dash_chains left = chains_find(work.scratch, page);
    for (int pen = 1; left.count; pen++) {
        dash_chains own = {0};
        const sheet_stroke *first = stroke_of(&work, left.at->at);
        int kept = 0;
        EACH (dash_chain, chain, left)
            if (pen == MOST_PENS || strokes_alike(first, stroke_of(&work, chain->at)))
                PUSH(work.scratch, own, *chain);
            else
                left.at[kept++] = *chain;
        left.count = kept;
        if (own.count)
            read_pen(&work, own);
    }
    strokes_drop(page, work.is_gone);
    EACH (sheet_stroke, stroke, work.added)
        PUSH(memory, page->strokes, *stroke);
    if (work.gaps.count) {
        tidy_dashed_arcs(memory, page);
        page->dash_gap = ranking_quantile(work.gaps, 0.5);
    }
    arena_destroy(work.scratch);
}
