#include "vision/layout/asides.h"

#include "vision/annotations/captions.h"
#include "vision/annotations/wording.h"

/* A figure is a mere symbol below this share of the hub's size, or below this many heights of lettering. */
static const double SYMBOL_SHARE = 0.15, SYMBOL_HEIGHTS = 3.5;
/* As shares of a detail's size: how well it must lie on the view, and how large its own rim is at least. */
static const double DETAIL_SLACK = 0.01, LEAST_RIM = 0.6;
static const double SAME_RADIUS = 0.02;
static const double PICTORIAL_ELLIPSES = 0.3; /* of a figure's ink */
/* Of a frame round a geometric tolerance, this share of the straight ink is level or upright. */
static const double FRAME_SQUARENESS = 0.85;
enum { MOST_SHIFTS = 400, MOST_DOUBTS = 4 };

/* True if every line of a detail but its rim, shrunk about `pivot` and moved to `target`, lies on a view's line. */
static bool lies_on_the_view(const survey *work, const sheet_figure *detail, vec2 pivot, vec2 target, double shrink)
{
    double size = box_diagonal(detail->box);
    int_list *near = work->scratch;
    EACH (int, index, detail->strokes) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind == FLAT_FREE ||
            (shape->kind == FLAT_CIRCLE && 2 * sqrt(2) * curve_radius(shape) > LEAST_RIM * size))
            continue;
        strokes_near(work, v2_step(target, v2_sub(curve_point(shape, 0.5), pivot), shrink),
                     work->touch + DETAIL_SLACK * size * shrink, near);
        bool is_there = false;
        EACH (int, other, *near)
            is_there |= stroke_is_open(stroke_at(work, *other));
        if (!is_there)
            return false;
    }
    return true;
}

/* Tries the detail's innermost corner on each corner within a box. */
static bool detail_repeats(const survey *work, const sheet_figure *detail, box2 within, double shrink)
{
    vec2 middle = box_centre(detail->box), pivot = detail->box.low;
    if (lies_on_the_view(work, detail, middle, box_centre(within), shrink))
        return true;
    EACH (int, index, detail->strokes) {
        vec2 end = stroke_end(stroke_at(work, *index), stroke_nearer_end(stroke_at(work, *index), middle));
        pivot = v2_distance(end, middle) < v2_distance(pivot, middle) ? end : pivot;
    }
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, within, 0, &near);
    for (int i = 0; i < 2 * near.count && i < MOST_SHIFTS; i++)
        if (lies_on_the_view(work, detail, pivot, stroke_end(stroke_at(work, near.at[i / 2]), i % 2), shrink))
            return true;
    return false;
}

static bool detail_shows_more(const survey *work, const sheet_layout *layout, const sheet_figure *detail, caption words,
                              sheet_scale known)
{
    double shrink = words.scale > 0 ? (known.scale > 0 ? known.scale : 1) / words.scale : 0;
    EACH (detail_mark, mark, known.marks)
        if (mark->letter == words.letter)
            return !detail_repeats(work, detail, mark->place,
                                   shrink > 0 ? shrink : box_diagonal(mark->place) / box_diagonal(detail->box));
    EACH (laid_view, view, layout->views)
        if (shrink > 0 && detail_repeats(work, detail, view->box, shrink))
            return false;
    return true;
}

static bool views_show_a_round(const survey *work, const sheet_layout *layout, double radius)
{
    EACH (laid_view, view, layout->views)
        EACH (int, index, view->figure.strokes) {
            const flat_curve *shape = &stroke_at(work, *index)->shape;
            if ((shape->kind == FLAT_CIRCLE || shape->kind == FLAT_ELLIPSE) &&
                fabs(v2_length(ellipse_principal(shape->oval).u) - radius) < work->touch + SAME_RADIUS * radius)
                return true;
        }
    return false;
}

/* An auxiliary view is there to show a slanted face's holes and rounds in their true shape. */
static bool auxiliary_shows_more(const survey *work, const sheet_layout *layout, const sheet_figure *figure)
{
    double last = 0;
    EACH (int, index, figure->strokes) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind != FLAT_CIRCLE || curve_radius(shape) == last)
            continue;
        last = curve_radius(shape);
        if (!views_show_a_round(work, layout, last))
            return true;
    }
    return false;
}

static const char *whereabouts(box2 hub, box2 box)
{
    vec2 step = v2_sub(box_centre(box), box_centre(hub));
    if (fabs(step.x) > fabs(step.y))
        return step.x > 0 ? "to the right of" : "to the left of";
    return step.y > 0 ? "above" : "below";
}

/* A picture of a turned part has few straight lines to tell by. */
static bool is_mostly_ellipses(const survey *work, const sheet_figure *figure)
{
    double ink = 0;
    EACH (int, index, figure->strokes)
        ink += stroke_at(work, *index)->shape.kind == FLAT_ELLIPSE ? curve_length(&stroke_at(work, *index)->shape) : 0;
    return ink > PICTORIAL_ELLIPSES * figure->ink;
}

/* Returns a doubt, or NULL. */
static const char *set_aside(const survey *work, const sheet_layout *layout, const sheet_figure *figure,
                             sheet_scale known)
{
    caption words = caption_of(work, figure->box);
    figure_slant slant = figure_slant_of(work, figure);
    const char *name = slant == SLANT_TURNED ? "the auxiliary view" : "the figure";
    name = words.kind ? arena_printf(work->memory, "the figure \"%s\"", words.text)
                      : arena_printf(work->memory, "%s %s the front view", name,
                                     whereabouts(layout->views.at[0].box, figure->box));
    bool shows_more = true;
    if (words.kind == CAPTION_DETAIL) {
        shows_more = detail_shows_more(work, layout, figure, words, known);
    } else if (slant == SLANT_PICTORIAL || is_mostly_ellipses(work, figure)) {
        survey_assume(work, "a pictorial view on the sheet was set aside");
        return NULL;
    } else if (slant == SLANT_TURNED) {
        shows_more = auxiliary_shows_more(work, layout, figure);
    }
    if (shows_more)
        return arena_printf(work->memory, "%s was set aside, and may show more than the principal views do", name);
    survey_assume(work, arena_printf(work->memory, "%s was set aside, as it shows nothing new", name));
    return NULL;
}

static bool is_symbol(const survey *work, const sheet_figure *figure, double hub_size)
{
    double least = greater(SYMBOL_SHARE * hub_size, work->page->texts.count ? SYMBOL_HEIGHTS * work->lettering : 0);
    double size = box_diagonal(figure->box);
    bool is_round = figure->strokes.count == 1 && curve_is_closed(&stroke_at(work, figure->strokes.at[0])->shape);
    box_index_find(work->memory, &work->texts, figure->box, 0, work->scratch);
    bool frames_text = work->scratch->count && figure_squareness(work, figure) > FRAME_SQUARENESS &&
                       box_extent(figure->box, AXIS_Y) < 2 * SYMBOL_HEIGHTS * work->lettering;
    return frames_text || (figure->ink < 1.5 * size && !is_round) || size < least / 3 ||
           (size < least && caption_of(work, figure->box).kind == CAPTION_NONE);
}

sheet_figures asides_claim(const survey *work, const sheet_layout *layout, sheet_scale known)
{
    sheet_figures large = {0};
    int doubts = 0;
    double views_ink = work->touch;
    EACH (laid_view, view, layout->views)
        views_ink += view->figure.ink;
    EACH (sheet_figure, figure, layout->others) {
        if (is_symbol(work, figure, box_diagonal(layout->views.at[0].box))) {
            strokes_claim(work, figure->strokes, ROLE_NOTE);
            continue;
        }
        strokes_claim(work, figure->strokes, ROLE_ASIDE);
        PUSH(work->memory, large, *figure);
        const char *doubt = doubts < MOST_DOUBTS ? set_aside(work, layout, figure, known) : NULL;
        if (doubt) {
            survey_doubt(work, figure->box, 0, doubt);
            work->meaning->unread += figure->ink / views_ink;
            doubts++;
        }
    }
    return large;
}
