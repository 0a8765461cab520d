#include "vision/layout/details.h"

#include "vision/annotations/captions.h"

/* The likeliest scales of a sheet, in case it states none or the wrong one. */
static const double USUAL_SCALES[] = {1, 2, 0.5, 5, 0.2, 4, 0.25, 2.5, 0.4, 10, 0.1};
/* In radii of its mark: where a detail may be broken off by a ragged line, and how far its pieces reach. Without a
 * mark only its own rim is left out. */
static const double RAGGED_FROM = 0.7, RIM_FROM = 0.95, PIECES_WITHIN = 1.1;
/* The least share of a figure's ink, apart from its rim, that lies on the view. */
static const double LEAST_MATCHED = 0.5;
enum { MOST_DETAILS = 16, MOST_FIGURES = 40, MOST_VIEWS = 4 };

typedef struct {
    const survey *work;
    sheet_figures figures;
    detail_marks marks;
    double scale;
} detail_search;

typedef struct {
    const sheet_figure *figure;
    detail_fit fit;
    detail_mark rim; /* as it would be drawn round the detail */
    double ragged_from;
} candidate;

/* Of the widest circle round a figure; 0 if there is none. */
static double rim_radius(const survey *work, const sheet_figure *figure)
{
    double widest = 0;
    box_index_find(work->memory, &work->strokes, figure->box, 0, work->scratch);
    EACH (int, index, *work->scratch) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind == FLAT_CIRCLE &&
            box_holds(box_grown(box_at(ring->oval.centre), curve_radius(ring)), figure->box, 2 * work->touch))
            widest = greater(widest, curve_radius(ring));
    }
    return widest;
}

/* Lengths on the view over those on the detail, likeliest first. `mark` may be NULL. */
static shrink_list shrinks_of(const detail_search *search, const sheet_figure *figure, const caption *words,
                              const detail_mark *mark)
{
    arena *memory = search->work->memory;
    shrink_list shrinks = {0};
    double radius = mark && mark->is_round ? rim_radius(search->work, figure) : 0;
    if (words->scale > 0 && search->scale > 0)
        PUSH(memory, shrinks, search->scale / words->scale);
    if (mark && radius > 0)
        PUSH(memory, shrinks, box_extent(mark->place, AXIS_X) / 2 / radius);
    for (int i = 0; words->scale > 0 && i < (mark ? COUNT_OF(USUAL_SCALES) : 1); i++)
        PUSH(memory, shrinks, USUAL_SCALES[i] / words->scale);
    if (mark)
        PUSH(memory, shrinks, box_diagonal(mark->place) / box_diagonal(figure->box));
    return shrinks;
}

static bool is_of_the_rim(const survey *work, const candidate *own, int index)
{
    const flat_curve *shape = &stroke_at(work, index)->shape;
    double nearest = mark_distance(&own->rim, curve_point(shape, curve_share(shape, box_centre(own->rim.place))));
    if (curve_is_closed(shape) && !box_holds(work->boxes[index], box_at(box_centre(own->rim.place)), 0))
        return false;
    return nearest > (shape->kind == FLAT_FREE ? RAGGED_FROM : own->ragged_from);
}

/* The length of a figure's edges that the view lacks. Finer lines than those that it has are no edges. */
static double unmatched_length(const survey *work, const candidate *own, const sheet_figure *figure)
{
    double pen = 0, length = 0;
    EACH (int, index, own->figure->strokes)
        if (detail_repeats(work, &own->fit, *index))
            pen = greater(pen, stroke_at(work, *index)->width);
    EACH (int, index, figure->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        bool is_fine = stroke->pattern == PATTERN_SOLID && !work->page->is_scan && pen_is_fine(stroke, pen);
        if (!is_fine && !is_of_the_rim(work, own, *index) && !detail_repeats(work, &own->fit, *index))
            length += curve_length(&stroke->shape);
    }
    return length;
}

static void try_place(const detail_search *search, const sheet_figure *figure, const caption *words,
                      const detail_mark *mark, box2 place, candidate *best)
{
    const survey *work = search->work;
    if (box2_near(figure->box, place, 0))
        return;
    detail_fit fit = detail_fitted(work, figure, place, shrinks_of(search, figure, words, mark));
    if (fit.matched <= best->fit.matched)
        return;
    candidate next = {figure, fit, {0, figure->box, true}, mark ? RAGGED_FROM : RIM_FROM};
    detail_fit back = {fit.target, fit.pivot, 1 / fit.shrink, 0};
    if (mark)
        next.rim =
            (detail_mark){0, {detail_on_view(&back, place.low), detail_on_view(&back, place.high)}, mark->is_round};
    if (fit.matched > LEAST_MATCHED * (fit.matched + unmatched_length(work, &next, figure)))
        *best = next;
}

/* A detail without a mark may lie anywhere on the widest figures. */
static candidate best_under(const detail_search *search, const caption *words)
{
    candidate best = {0};
    for (int i = 0; i < search->figures.count && i < MOST_FIGURES; i++) {
        const sheet_figure *figure = &search->figures.at[i];
        if (!stroke_is_open(stroke_at(search->work, figure->strokes.at[0])) ||
            caption_of(search->work, figure->box).line != words->line)
            continue;
        bool is_marked = false;
        EACH (detail_mark, mark, search->marks)
            if (caption_names(words, mark->letter)) {
                is_marked = true;
                try_place(search, figure, words, mark, mark->place, &best);
            }
        for (int k = 0; k < search->figures.count && k < MOST_VIEWS && !is_marked; k++)
            try_place(search, figure, words, NULL, search->figures.at[k].box, &best);
    }
    return best;
}

/* A detail that has no rim falls into pieces. */
static placed_detail claim_detail(const detail_search *search, const candidate *own, const caption *words)
{
    const survey *work = search->work;
    sheet_figure whole = {0};
    EACH (sheet_figure, figure, search->figures)
        if (figure == own->figure || (mark_distance(&own->rim, box_centre(figure->box)) < PIECES_WITHIN &&
                                      box_holds(own->rim.place, figure->box, work->lettering)))
            figure_absorb(work->memory, &whole, figure);
    if (unmatched_length(work, own, &whole) > 0)
        survey_doubt(work, whole.box, 0,
                     arena_printf(work->memory,
                                  "the detail \"%s\" has lines that its view lacks, and they were left out",
                                  words->text));
    strokes_claim(work, whole.strokes, ROLE_ASIDE);
    return (placed_detail){whole.box, own->fit};
}

placed_details details_claim(const survey *work, detail_marks marks, double scale)
{
    placed_details placed = {0};
    captions named = captions_of_kind(work, CAPTION_DETAIL);
    if (!named.count)
        return placed;
    detail_search search = {work, figures_gathered(work, figures_connected(work), work->touch), marks, scale};
    for (int i = 0; i < named.count && i < MOST_DETAILS; i++) {
        candidate best = best_under(&search, &named.at[i]);
        if (best.figure)
            PUSH(work->memory, placed, claim_detail(&search, &best, &named.at[i]));
    }
    return placed;
}

void detail_move_dimension(const placed_detail *detail, sheet_dimension *dimension)
{
    dimension->from = detail_on_view(&detail->fit, dimension->from);
    dimension->to = detail_on_view(&detail->fit, dimension->to);
}

/* The view's circle that one of a detail's repeats; -1 if there is none. */
static int circle_on_view(const survey *work, const detail_fit *fit, int circle)
{
    const flat_curve *ring = &stroke_at(work, circle)->shape;
    strokes_near(work, detail_on_view(fit, curve_point(ring, 0.5)), 2 * work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const flat_curve *other = &stroke_at(work, *index)->shape;
        if (other->kind == FLAT_CIRCLE &&
            v2_distance(other->oval.centre, detail_on_view(fit, ring->oval.centre)) < 2 * work->touch)
            return *index;
    }
    return -1;
}

/* An angle is the same at any scale, and stays with its arc. */
void details_move_leaders(const survey *work, placed_details details, annotations *written)
{
    EACH (leader_note, leader, written->leaders)
        EACH (placed_detail, detail, details) {
            if (!box_holds(detail->box, box_at(leader->tip), work->lettering) ||
                figure_read(leader->words.text).kind == MEASURE_ANGLE)
                continue;
            leader->tip = detail_on_view(&detail->fit, leader->tip);
            leader->axis.origin = detail_on_view(&detail->fit, leader->axis.origin);
            leader->circle = leader->circle < 0 ? -1 : circle_on_view(work, &detail->fit, leader->circle);
            break;
        }
}
