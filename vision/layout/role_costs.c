#include "vision/layout/role_costs.h"

#include "models/base/ranking.h"

/* The outline's pen is the widest that draws this share of the open ink. A fine one is at most this share of it. */
static const double OUTLINE_SHARE = 0.15, FINE = 0.72;
/* A fine curve that closes is a hole, unless it is no larger than a letter: this many heights of lettering. */
static const double LARGEST_LETTER = 1.5;
/* A figure that is all in the fine pen may be a view from this share of the widest. */
static const double FINE_VIEW = 0.3;
/* A dashed line sticks out of its outline if it does so by this share of that. */
static const double OUTSIDE = 0.03;
/* On a scan, a shorter stroke than this many touching distances may be a scrap of where other ink runs together. */
static const double SCRAP_TOUCHES = 4.5;
/* A scanned view with hidden lines has this many touching distances of them, where unsure ones count for this share. */
static const double FEWEST_DASHES = 8, UNSURE_DASHES = 0.3;
/* A line with a free end may have this many bends. */
enum { MOST_BENDS = 2 };

static bool is_open_solid(const sheet_stroke *stroke)
{
    return stroke->role == ROLE_UNKNOWN && stroke->pattern == PATTERN_SOLID;
}

static double outline_pen(const survey *work)
{
    ranking pens = {0};
    double total = 0, passed = 0;
    for (int i = 0; i < work->page->strokes.count; i++)
        if (is_open_solid(stroke_at(work, i))) {
            PUSH(work->memory, pens, (rank){-stroke_at(work, i)->width, i});
            total += box_diagonal(work->boxes[i]);
        }
    ranking_sort(pens);
    EACH (rank, pen, pens)
        if ((passed += box_diagonal(work->boxes[pen->index])) >= OUTLINE_SHARE * total)
            return -pen->key;
    return 0;
}

static void find_fine(const survey *work, bool *is_fine)
{
    double fine = FINE * outline_pen(work);
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        is_fine[i] =
            is_open_solid(stroke) && stroke->width > 0 && stroke->width <= fine &&
            (!curve_is_closed(&stroke->shape) || box_diagonal(work->boxes[i]) < LARGEST_LETTER * work->lettering);
    }
}

/* A view that shows its hidden edges may be drawn wholly in the fine pen. */
static void spare_fine_views(const survey *work, bool *is_fine)
{
    sheet_figures figures = figures_gathered(work, figures_connected(work), work->touch);
    EACH (sheet_figure, figure, figures) {
        bool is_all_fine = box_diagonal(figure->box) > FINE_VIEW * box_diagonal(figures.at[0].box) &&
                           figure->ink > 3 * box_diagonal(figure->box);
        EACH (int, index, figure->strokes)
            is_all_fine &= is_fine[*index] || !is_open_solid(stroke_at(work, *index)) ||
                           curve_is_closed(&stroke_at(work, *index)->shape);
        for (int i = 0; i < figure->strokes.count && is_all_fine; i++)
            is_fine[figure->strokes.at[i]] = false;
    }
}

/* Claims them, from their free ends inwards. */
static int_list prune_loose_lines(const survey *work)
{
    int_list pruned = {0};
    for (int round = 0; round <= MOST_BENDS; round++) {
        int before = pruned.count;
        for (int i = 0; i < work->page->strokes.count; i++)
            if (stroke_at(work, i)->role == ROLE_UNKNOWN && stroke_at(work, i)->shape.kind == FLAT_LINE &&
                !stroke_at(work, i)->is_sure_edge &&
                (stroke_end_is_free(work, i, 0, INFINITY) || stroke_end_is_free(work, i, 1, INFINITY)))
                PUSH(work->memory, pruned, i);
        for (int i = before; i < pruned.count; i++)
            stroke_at(work, pruned.at[i])->role = ROLE_DIMENSION;
    }
    return pruned;
}

/* Where lines miss each other, a whole outline is loose. So one sticks out only of a figure that is still there when
 * all the loose lines are gone. */
static void find_sticking_out(const survey *work, bool *sticks_out)
{
    enum { MOST_FIGURES = 60 };
    int_list pruned = prune_loose_lines(work);
    sheet_figures cores =
        pruned.count ? figures_gathered(work, figures_connected(work), work->touch) : (sheet_figures){0};
    double loose_ink = 0, firm_ink = 0;
    EACH (sheet_figure, core, cores)
        firm_ink += core->ink;
    EACH (int, index, pruned) {
        stroke_at(work, *index)->role = ROLE_UNKNOWN;
        bool is_held = false;
        for (int i = 0; i < cores.count && i < MOST_FIGURES; i++)
            is_held |= box_holds(cores.at[i].box, work->boxes[*index], work->touch);
        sticks_out[*index] = !is_held;
        loose_ink += is_held ? 0 : box_diagonal(work->boxes[*index]);
    }
    EACH (int, index, pruned)
        sticks_out[*index] &= loose_ink < 2 * firm_ink;
}

unsure_strokes unsure_strokes_find(const survey *work)
{
    int count = work->page->strokes.count;
    unsure_strokes unsure = {NEW(work->memory, bool, count), NEW(work->memory, bool, count)};
    find_fine(work, unsure.is_fine);
    spare_fine_views(work, unsure.is_fine);
    find_sticking_out(work, unsure.sticks_out);
    return unsure;
}

/* A scan's pens have been settled, so only its unsure strokes are tried the other way: first as edges, and then as
 * none. */
static bool is_claimed_on_scan(const sheet_stroke *stroke, bool is_fine, sheet_guess guess)
{
    if (!stroke->is_unsure || (guess != GUESS_NO_LOOSE_LINES && guess != GUESS_OUTLINE_PEN))
        return is_fine;
    return guess == GUESS_OUTLINE_PEN;
}

void unsure_strokes_claim(const survey *work, unsure_strokes unsure, sheet_guess guess, ranking pens)
{
    if (work->page->is_scan) {
        for (int i = 0; i < work->page->strokes.count; i++)
            if (stroke_at(work, i)->role == ROLE_UNKNOWN &&
                is_claimed_on_scan(stroke_at(work, i), unsure.is_fine[i] || unsure.sticks_out[i], guess))
                stroke_at(work, i)->role = ROLE_DIMENSION;
        return;
    }
    bool pens_tell = pens.count >= FEWEST_DIMENSIONS && ranking_quantile(pens, 0.5) > 0 &&
                     ranking_quantile(pens, 0.5) <= FINE * outline_pen(work);
    if (pens_tell && guess <= GUESS_OUTLINE_PEN)
        guess = GUESS_OUTLINE_PEN - guess;
    for (int i = 0; i < work->page->strokes.count; i++)
        if ((guess >= GUESS_NO_LOOSE_LINES && unsure.sticks_out[i]) ||
            (guess >= GUESS_OUTLINE_PEN && unsure.is_fine[i]))
            stroke_at(work, i)->role = ROLE_DIMENSION;
}

/* On a scan, the last dash of a centre line is often cut off from the rest by the edges that it crosses. The rest may
 * have been read as a dashed line, but then it sticks out of its view. */
static bool ends_a_centre_line(const survey *work, unsure_strokes unsure, int index)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    if (!work->page->is_scan || !stroke_is_open(stroke) || stroke->shape.kind != FLAT_LINE)
        return false;
    box_index_find(work->memory, &work->strokes, work->boxes[index], work->touch, work->scratch);
    EACH (int, near, *work->scratch) {
        const sheet_stroke *rest = stroke_at(work, *near);
        ray axis = {rest->shape.from, stroke_leaving(rest, 0)};
        if ((rest->role == ROLE_CENTRE || (rest->pattern == PATTERN_DASHED && unsure.sticks_out[*near])) &&
            rest->shape.kind == FLAT_LINE && curve_length(&rest->shape) > curve_length(&stroke->shape) &&
            greater(fabs(ray_offset(axis, stroke->shape.from)), fabs(ray_offset(axis, stroke->shape.to))) < work->touch)
            return true;
    }
    return false;
}

static bool runs_through_a_centre(const survey *work, int index)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    box_index_find(work->memory, &work->strokes, work->boxes[index], work->touch, work->scratch);
    EACH (int, near, *work->scratch) {
        const flat_curve *ring = &stroke_at(work, *near)->shape;
        if (stroke->shape.kind == FLAT_LINE && ring->kind == FLAT_CIRCLE && ring->turn > PI &&
            segment_distance(stroke_chord(stroke), ring->oval.centre) < 2 * work->touch)
            return true;
    }
    return false;
}

/* One false dash would say that the view shows its hidden edges, and so call for all the others. */
static bool has_only_stray_dashes(const survey *work, const sheet_figure *figure)
{
    double length = 0;
    EACH (int, index, figure->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke_is_open(stroke) && stroke->pattern == PATTERN_DASHED)
            length += curve_length(&stroke->shape) * (stroke->is_unsure ? UNSURE_DASHES : 1);
    }
    return length < FEWEST_DASHES * work->touch;
}

/* The arms of centre marks in a row pass for dashes. They are told from hidden edges by being the only dashes there. */
static bool has_only_centre_dashes(const survey *work, const sheet_figure *figure)
{
    if (work->page->is_scan)
        return has_only_stray_dashes(work, figure);
    EACH (int, index, figure->strokes)
        if (stroke_is_open(stroke_at(work, *index)) && stroke_at(work, *index)->pattern == PATTERN_DASHED &&
            !runs_through_a_centre(work, *index))
            return false;
    return work->page->is_plot;
}

void centre_dashes_claim(const survey *work, const sheet_figure *figure)
{
    if (!has_only_centre_dashes(work, figure))
        return;
    EACH (int, index, figure->strokes)
        if (stroke_is_open(stroke_at(work, *index)) && stroke_at(work, *index)->pattern == PATTERN_DASHED)
            stroke_at(work, *index)->role = ROLE_CENTRE;
}

/* No hidden edge lies outside the outline. */
void stray_dashes_claim(const survey *work)
{
    sheet_figures figures = figures_connected(work);
    EACH (sheet_figure, figure, figures) {
        box2 outline = box2_empty();
        double solid_ink = 0;
        EACH (int, index, figure->strokes)
            if (stroke_at(work, *index)->pattern == PATTERN_SOLID) {
                box2_include_box(&outline, work->boxes[*index]);
                solid_ink += box_diagonal(work->boxes[*index]);
            }
        EACH (int, index, figure->strokes)
            if (solid_ink > 2 * box_diagonal(outline) && !work->page->is_scan && work->page->is_plot &&
                !box_holds(outline, work->boxes[*index], OUTSIDE * box_diagonal(outline)))
                stroke_at(work, *index)->role = ROLE_DIMENSION;
    }
}

/* A claim can be taken back: a stroke that lies on an edge of the solid was one. A centre line may hide a dashed
 * line, but not a solid one. */
static observed_stroke observe_as(const survey *work, const sheet_stroke *stroke, stroke_role role, homography map)
{
    double scale = hypot(map.rows[0][0], map.rows[1][0]);
    observed_stroke ink =
        observed_as(curve_mapped(work->memory, &stroke->shape, map),
                    stroke->pattern == PATTERN_SOLID ? STYLE_SEEN : STYLE_HIDDEN, work->touch * scale / 2, role);
    observed_allow(&ink, ROLE_PART, COST_POSSIBLE);
    return ink;
}

static observed_stroke observe(const survey *work, unsure_strokes unsure, int index, homography map)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    bool is_unsure = unsure.sticks_out[index] || unsure.is_fine[index] || stroke->is_unsure;
    observed_stroke ink = observe_as(work, stroke, stroke_is_open(stroke) || is_unsure ? ROLE_PART : stroke->role, map);
    if (is_unsure || (work->page->is_scan && curve_length(&stroke->shape) < SCRAP_TOUCHES * work->touch))
        observed_allow(&ink, ROLE_DIMENSION, COST_POSSIBLE);
    if (ends_a_centre_line(work, unsure, index))
        observed_allow(&ink, ROLE_CENTRE, COST_POSSIBLE);
    return ink;
}

observations view_observe(const survey *work, unsure_strokes unsure, const sheet_figure *figure, homography map)
{
    observations ink = {0};
    EACH (int, index, figure->strokes)
        if (stroke_is_open(stroke_at(work, *index)))
            PUSH(work->memory, ink, observe(work, unsure, *index, map));
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, figure->box, work->touch, &near);
    EACH (int, index, near)
        if (!stroke_is_open(stroke_at(work, *index)) && stroke_at(work, *index)->role != ROLE_HATCHING)
            PUSH(work->memory, ink, observe(work, unsure, *index, map));
    EACH (sheet_stroke, offcut, *work->offcuts)
        if (box2_near(figure->box, curve_box(&offcut->shape), work->touch))
            PUSH(work->memory, ink, observe_as(work, offcut, offcut->role, map));
    return ink;
}
