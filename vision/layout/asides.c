#include "vision/layout/asides.h"

#include "vision/annotations/captions.h"
#include "vision/annotations/wording.h"

/* A figure is a mere symbol below this share of the hub's size, or below this many heights of lettering. */
static const double SYMBOL_SHARE = 0.15, SYMBOL_HEIGHTS = 3.5;
/* Of a figure's ink. On a scan, many are traced as arcs. */
static const double PICTORIAL_ELLIPSES = 0.3, TRACED_ELLIPSES = 0.1;
/* Of a frame round a geometric tolerance, this share of the straight ink is level or upright. */
static const double FRAME_SQUARENESS = 0.85;
enum { MOST_DOUBTS = 4, MOST_INSETS = 3 };

static bool views_show_a_round(const survey *work, const sheet_layout *layout, double radius)
{
    EACH (laid_view, view, layout->views)
        if (figure_has_round(work, &view->figure, radius))
            return true;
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
    return ink > (work->page->is_scan ? TRACED_ELLIPSES : PICTORIAL_ELLIPSES) * figure->ink;
}

static bool is_pictorial(const survey *work, const sheet_figure *figure)
{
    return caption_of(work, figure->box).kind != CAPTION_DETAIL &&
           (figure_slant_of(work, figure) == SLANT_PICTORIAL || is_mostly_ellipses(work, figure));
}

/* Returns a doubt, or NULL. */
static const char *set_aside(const survey *work, const sheet_layout *layout, const sheet_figure *figure)
{
    caption words = caption_of(work, figure->box);
    figure_slant slant = figure_slant_of(work, figure);
    const char *name = slant == SLANT_TURNED ? "the auxiliary view" : "the figure";
    name = words.kind ? arena_printf(work->memory, "the figure \"%s\"", words.text)
                      : arena_printf(work->memory, "%s %s the front view", name,
                                     whereabouts(layout->views.at[0].box, figure->box));
    if (is_pictorial(work, figure)) {
        survey_assume(work, "a pictorial view on the sheet was set aside");
        return NULL;
    }
    if (words.kind == CAPTION_DETAIL || slant != SLANT_TURNED || auxiliary_shows_more(work, layout, figure))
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

sheet_figures asides_claim(const survey *work, const sheet_layout *layout)
{
    sheet_figures large = {0};
    if (!layout->views.count)
        return large;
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
        const char *doubt = doubts < MOST_DOUBTS ? set_aside(work, layout, figure) : NULL;
        if (doubt) {
            survey_doubt(work, figure->box, 0, doubt);
            work->meaning->unread += figure->ink / views_ink;
            doubts++;
        }
    }
    return large;
}

inset_views insets_among(const survey *work, sheet_figures asides)
{
    inset_views insets = {0};
    EACH (sheet_figure, figure, asides) {
        if (work->page->is_scan || insets.count == MOST_INSETS || !is_pictorial(work, figure))
            continue;
        flat_curves lines = {0};
        EACH (int, index, figure->strokes)
            if (stroke_at(work, *index)->pattern == PATTERN_SOLID)
                PUSH(work->memory, lines, stroke_at(work, *index)->shape);
        if (lines.count)
            PUSH(work->memory, insets, lines);
    }
    return insets;
}
