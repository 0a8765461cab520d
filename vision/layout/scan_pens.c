/* Printing and scanning blur the pens, many sheets have only one, and an extension line may run straight on into an
 * edge. So four kinds of evidence are weighed, as log-odds: how a piece looks to the network, its width beside the
 * sheet's other lines, whether a dimension claims it, and its junctions. */
#include "vision/layout/scan_pens.h"

#include "vision/annotations/dimensions.h"
#include "vision/annotations/leaders.h"
#include "vision/annotations/ordinates.h"
#include "vision/layout/edge_beliefs.h"
#include "vision/layout/figures.h"
#include "vision/layout/missed_heads.h"

static const double THICK_PEN = 2; /* in fine ones */
/* No look is surer than the first. Those that are surer than the second show the sheet's pens. */
static const double SUREST = 0.99, TELLING = 0.8;
/* The odds for an edge before looking; against a piece that a dimension claims; and for one in the thick pen. */
static const double EDGE_ODDS = 0.5, CLAIM_ODDS = 2.5, PEN_ODDS = 2;
/* The first is higher on a sheet with no dimensions. */
static const double BARE_EDGE_ODDS = 1.3;
/* The odds for a piece on which so many hatch lines end. */
static const double HATCH_ODDS = 1.2;
enum { HATCH_ENDS = 3 };
/* And against one that aims at a centre. */
static const double AIMING_ODDS = 2.5;
/* The pens tell nothing if one is less than the first factor wider, and all that they can from the second. */
static const double SAME_PENS = 1.15, DISTINCT_PENS = 1.6;
/* With lower odds, either way, a piece is unsure. */
static const double SURE_ODDS = 2.5;
static const double SHAFT_SKEW = 20 * DEGREE;
/* A piece of this many touching distances counts half. */
static const double HALF_WEIGHT = 3;

typedef struct {
    survey work;
    const double *looks, *odds; /* before and after its junctions are weighed */
    bool *is_edge;
} settling;

typedef struct {
    double fine, thick;
} pen_widths;

static bool goes_on(const sheet *page, int index)
{
    if (index < 0 || index + 1 >= page->strokes.count)
        return false;
    const sheet_stroke *own = &page->strokes.at[index];
    return own[0].shape.kind == FLAT_LINE && own[1].shape.kind == FLAT_LINE && own[0].pattern == own[1].pattern &&
           v2_distance(own[0].shape.to, own[1].shape.from) == 0 &&
           v2_turn(stroke_leaving(&own[0], 0), stroke_leaving(&own[1], 0)) < DEGREE / 100;
}

static survey annotations_claimed(arena *memory, const sheet *page, annotations *written)
{
    survey work = survey_begin(memory, sheet_copy(memory, page), NEW(memory, sheet_meaning, 1));
    *written = (annotations){0};
    arrowheads heads = arrows_find(&work);
    ordinates_read(&work, written);
    dimensions_read(&work, heads, written);
    leaders_read(&work, heads, (leader_notes){0}, written);
    return work;
}

static pen_widths pens_of(const survey *claims, const piece_look *looks)
{
    ranking widths[2] = {{0}};
    for (int i = 0; i < claims->page->strokes.count; i++) {
        bool is_claimed = stroke_at(claims, i)->role == ROLE_DIMENSION;
        if (looks[i].width > 0 && curve_length(&stroke_at(claims, i)->shape) > 2 * HALF_WEIGHT * claims->touch &&
            (is_claimed ? looks[i].chance < 0.5 : looks[i].chance > TELLING))
            PUSH(claims->memory, widths[!is_claimed], (rank){looks[i].width, i});
    }
    return widths[0].count < FEWEST_DIMENSIONS
               ? (pen_widths){0}
               : (pen_widths){ranking_quantile(widths[0], 0.5), ranking_quantile(widths[1], 0.7)};
}

static double pen_odds(pen_widths pens, double width)
{
    if (width <= 0 || pens.thick <= SAME_PENS * pens.fine)
        return 0;
    double apart = log(pens.thick / pens.fine),
           weight = lesser(1, (apart - log(SAME_PENS)) / log(DISTINCT_PENS / SAME_PENS));
    return PEN_ODDS * weight * clamp(3 * (log(width / pens.fine) / apart - 0.45), -1, 1);
}

/* Hatching stops at edges. */
static bool bounds_hatching(const survey *work, int index)
{
    const flat_curve *shape = &stroke_at(work, index)->shape;
    int ends = 0;
    box_index_find(work->memory, &work->strokes, work->boxes[index], work->touch, work->scratch);
    EACH (int, other, *work->scratch)
        for (int end = 0; end < 2 && stroke_at(work, *other)->role == ROLE_HATCHING; end++)
            ends += curve_distance(shape, stroke_end(stroke_at(work, *other), end)) < work->touch / 2;
    return ends >= HATCH_ENDS && stroke_at(work, index)->pattern == PATTERN_SOLID;
}

/* Leaders and centre marks aim at the centre of a hole, and edges seldom do: in it, or from beyond it at a slant. */
static bool aims_at_a_centre(const survey *work, int index)
{
    const sheet_stroke *own = stroke_at(work, index);
    box_index_find(work->memory, &work->strokes, work->boxes[index], work->touch, work->scratch);
    EACH (int, other, *work->scratch) {
        const flat_curve *ring = &stroke_at(work, *other)->shape;
        if (own->shape.kind == FLAT_LINE && ring->kind == FLAT_CIRCLE && curve_is_closed(ring) &&
            fabs(ray_offset((ray){own->shape.from, stroke_leaving(own, 0)}, ring->oval.centre)) <
                lesser(work->touch, curve_radius(ring) / 3) &&
            (stroke_axis(work, own) == AXIS_NONE ||
             v2_distance(curve_point(&own->shape, 0.5), ring->oval.centre) < curve_radius(ring)))
            return true;
    }
    return false;
}

static double *own_odds(const survey *claims, bool are_sure, const piece_look *looks)
{
    double *odds = NEW(claims->memory, double, claims->page->strokes.count);
    pen_widths pens = are_sure ? pens_of(claims, looks) : (pen_widths){0};
    for (int i = 0; i < claims->page->strokes.count; i++) {
        const sheet_stroke *piece = stroke_at(claims, i);
        double chance = clamp(looks[i].chance, 1 - SUREST, SUREST), length = curve_length(&piece->shape);
        odds[i] =
            log(chance / (1 - chance)) + (are_sure || piece->pattern != PATTERN_SOLID ? EDGE_ODDS : BARE_EDGE_ODDS) +
            pen_odds(pens, looks[i].width) - (are_sure ? CLAIM_ODDS : CLAIM_ODDS / 3) * (piece->role == ROLE_DIMENSION);
        odds[i] += piece->role != ROLE_HATCHING && bounds_hatching(claims, i) ? HATCH_ODDS : 0;
        odds[i] -= piece->role != ROLE_HATCHING && aims_at_a_centre(claims, i) ? AIMING_ODDS : 0;
        odds[i] *= length / (length + HALF_WEIGHT * claims->touch);
    }
    return odds;
}

/* No hidden edge lies outside an outline. A broken line there projects one view from another, or marks a centre. */
static void drop_stray_dashes(settling *job)
{
    survey *work = &job->work;
    for (int i = 0; i < work->page->strokes.count; i++)
        stroke_at(work, i)->role =
            job->is_edge[i] && stroke_at(work, i)->pattern == PATTERN_SOLID ? ROLE_UNKNOWN : ROLE_NOTE;
    sheet_figures figures = figures_connected(work);
    box2 *boxes = NEW(work->memory, box2, figures.count);
    for (int i = 0; i < figures.count; i++)
        boxes[i] = figures.at[i].box;
    box_index outlines = box_index_build(work->memory, boxes, figures.count);
    for (int i = 0; i < work->page->strokes.count; i++) {
        if (stroke_at(work, i)->pattern == PATTERN_SOLID)
            continue;
        box_index_find(work->memory, &outlines, box_at(curve_point(&stroke_at(work, i)->shape, 0.5)), 0, work->scratch);
        job->is_edge[i] &= work->scratch->count > 0;
    }
}

/* An extension line may run on across its view, from edge to edge, which makes it look like one. */
static bool is_unsure(const settling *job, int index)
{
    const sheet *page = job->work.page;
    bool carries_one_on =
        (goes_on(page, index - 1) && !job->is_edge[index - 1]) || (goes_on(page, index) && !job->is_edge[index + 1]);
    return fabs(job->odds[index]) < SURE_ODDS ||
           (job->is_edge[index] && job->looks[index] < (carries_one_on ? SURE_ODDS : 0));
}

/* Ink that pools in a sharp corner looks like an arrowhead. Its shaft is an edge, and there is no other. */
static void drop_false_heads(arena *scratch, sheet *page)
{
    sheet_meaning unused = {0};
    survey work = survey_begin(scratch, sheet_copy(scratch, page), &unused);
    int kept = 0;
    EACH (sheet_area, head, page->fills) {
        vec2_list corners = head->at[0];
        vec2 base = v2_mix(corners.at[1], corners.at[corners.count - 1], 0.5);
        bool has_shaft = corners.count > 3;
        strokes_near(&work, v2_mix(corners.at[0], base, 0.7), work.touch, work.scratch);
        EACH (int, index, *work.scratch) {
            const flat_curve *shape = &stroke_at(&work, *index)->shape;
            has_shaft |=
                !stroke_at(&work, *index)->is_sure_edge &&
                v2_skew(curve_heading(shape, curve_share(shape, base)), v2_sub(corners.at[0], base)) < SHAFT_SKEW;
        }
        if (has_shaft)
            page->fills.at[kept++] = *head;
    }
    page->fills.count = kept;
}

static void give_pens(const settling *job, double fine, sheet *page)
{
    int kept = 0;
    for (int i = 0; i < page->strokes.count; i++) {
        sheet_stroke own = page->strokes.at[i];
        own.is_unsure = is_unsure(job, i);
        own.is_sure_edge = job->is_edge[i] && !own.is_unsure;
        if (goes_on(job->work.page, i - 1) && job->is_edge[i] == job->is_edge[i - 1]) {
            page->strokes.at[kept - 1].is_unsure &= own.is_unsure;
            page->strokes.at[kept - 1].is_sure_edge |= own.is_sure_edge;
            page->strokes.at[kept - 1].shape = curve_line(page->strokes.at[kept - 1].shape.from, own.shape.to);
            continue;
        }
        own.width = job->is_edge[i] ? THICK_PEN * fine : fine;
        own.pattern = own.pattern == PATTERN_SOLID ? PATTERN_SOLID : job->is_edge[i] ? PATTERN_DASHED : PATTERN_CHAIN;
        page->strokes.at[kept++] = own;
    }
    page->strokes.count = kept;
}

void scan_pens_settle(arena *memory, sheet *page, const piece_look *looks, double fine)
{
    arena *scratch = arena_child(memory);
    sheet_meaning unused = {0};
    annotations written;
    survey claims = annotations_claimed(scratch, page, &written);
    if (missed_heads_add(memory, &claims, &written, looks, page))
        claims = annotations_claimed(scratch, page, &written);
    /* With so few texts to them, the arrowheads may all be blots. */
    bool are_sure = written.measurements.count + written.leaders.count >= FEWEST_DIMENSIONS;
    int count = page->strokes.count;
    settling job = {survey_begin(scratch, sheet_copy(scratch, page), &unused), own_odds(&claims, are_sure, looks), NULL,
                    NEW(scratch, bool, count)};
    job.odds = edge_odds_at_junctions(&job.work, job.looks);
    for (int i = 0; i < count; i++)
        job.is_edge[i] = job.odds[i] > 0 && page->strokes.at[i].role != ROLE_HATCHING;
    drop_stray_dashes(&job);
    give_pens(&job, fine, page);
    drop_false_heads(scratch, page);
    arena_destroy(scratch);
}
