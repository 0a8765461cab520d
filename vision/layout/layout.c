#include "vision/layout/layout.h"

#include "models/base/ranking.h"
#include "vision/annotations/captions.h"
#include "vision/annotations/hatching.h"

/* As shares of the hub's diagonal: how far matching extents may differ, and how far lines may overshoot. */
static const double MATCH = 0.03, OVERSHOOT = 0.015;
/* What a match counts for if the views are out of line, if only one end lines up, and if their depths disagree. */
static const double OUT_OF_LINE = 0.5, ONE_END = 0.3, OTHER_DEPTH = 0.4;
/* A figure that looks like a picture must match this well, since an isometric may line up by chance. */
static const double EXACT_MATCH = 0.98;
/* The widest view is at least this share of the widest figure. */
static const double LEAST_VIEW = 0.15;
/* And a lone one this share of a wider figure that is drawn at a slant. */
static const double LEAST_BESIDE_SLANTED = 0.5;
/* A figure is a mere line if it is this much thinner than long, or has this little ink for its size. */
static const double THINNEST = 1e-4, LEAST_INK = 1.25;
/* The gaps within a view that are tried, as shares of the widest piece. A wider one must fit this much better. */
static const double GAPS[] = {0, 0.01, 0.03, 0.08, 0.16, 0.3}, CLEARLY_BETTER = 1.05;
/* A view with less than this share of the others' depth, or they of its, shows something else. */
static const double LEAST_DEPTH = 0.7;
enum { MOST_FIGURES = 40 };

static bool is_mere_line(const sheet_figure *figure)
{
    double size = box_diagonal(figure->box);
    return lesser(box_extent(figure->box, AXIS_X), box_extent(figure->box, AXIS_Y)) <= THINNEST * size ||
           figure->ink < LEAST_INK * size;
}

static double tolerance_of(const survey *work, box2 hub)
{
    return MATCH * box_diagonal(hub) + 2 * work->touch;
}

/* From 0 to 1: how well a figure that lies along `axis` from the hub shares its extent the other way. */
static double match_of(const survey *work, box2 hub, box2 box, int axis, bool *in_line)
{
    int across = !axis;
    double extent = box_extent(hub, across), other = box_extent(box, across);
    double tolerance = lesser(tolerance_of(work, hub), greater(extent, other) / 2);
    double low = fabs(coordinate(box.low, across) - coordinate(hub.low, across));
    double high = fabs(coordinate(box.high, across) - coordinate(hub.high, across));
    *in_line = lesser(low, high) < tolerance;
    if (box_overlap(hub, box, axis) > 0 || box_overlap(hub, box, across) < lesser(extent, other) / 2)
        return 0;
    if (greater(low, high) < tolerance)
        return 1 - 0.2 * (low + high) / tolerance;
    if (fabs(extent - other) < tolerance / 3)
        return OUT_OF_LINE;
    return *in_line && lesser(extent, other) > 0.45 * greater(extent, other) ? ONE_END : 0;
}

typedef struct {
    int figure;
    laid_view view;
    double match;
} neighbour;

typedef LIST(neighbour) neighbours;

/* The figures that match the hub on one side of it, nearest first. One that half matches counts only if alone. */
static neighbours neighbours_towards(const survey *work, sheet_figures figures, int hub, int axis, int sense)
{
    ranking order = {0};
    box2 home = figures.at[hub].box;
    double best = 0;
    bool in_line = false;
    for (int i = 0; i < figures.count && i < MOST_FIGURES; i++) {
        double away = sense * coordinate(v2_sub(box_centre(figures.at[i].box), box_centre(home)), axis);
        double match =
            away > 0 && !is_mere_line(&figures.at[i]) ? match_of(work, home, figures.at[i].box, axis, &in_line) : 0;
        best = greater(best, match);
        if (match > 0)
            PUSH(work->memory, order, (rank){away, i});
    }
    ranking_sort(order);
    neighbours found = {0};
    EACH (rank, next, order) {
        const sheet_figure *figure = &figures.at[next->index];
        double match = match_of(work, home, figure->box, axis, &in_line);
        bool credible =
            match > OUT_OF_LINE || (match == best && !found.count &&
                                    figure_squareness(work, figure) > figure_squareness(work, &figures.at[hub]) - 0.4);
        credible &= match > EXACT_MATCH || work->page->is_scan ||
                    (figure_slant_of(work, figure) != SLANT_PICTORIAL &&
                     figure_slant_of(work, &figures.at[hub]) != SLANT_PICTORIAL);
        if (credible && (!found.count || box_overlap(found.at[found.count - 1].view.box, figure->box, axis) < 0))
            PUSH(work->memory, found,
                 (neighbour){next->index,
                             {.figure = *figure, .box = figure->box, .axis = axis, .steps = sense, .in_line = in_line},
                             match});
    }
    return found;
}

static double depth_of(const laid_view *view)
{
    return box_extent(view->box, view->axis);
}

/* The part's depth, as most of the hub's nearest neighbours show it. A copy of the hub is poor evidence. */
static double agreed_depth(neighbours sides, box2 hub, double tolerance)
{
    double depth = 0, most = 0;
    EACH (neighbour, side, sides) {
        double own = depth_of(&side->view), votes = fabs(own - box_extent(hub, side->view.axis)) < tolerance ? -0.1 : 0;
        EACH (neighbour, other, sides)
            votes += fabs(depth_of(&other->view) - own) < tolerance ? other->match : 0;
        if (votes > most) {
            most = votes;
            depth = own;
        }
    }
    return depth;
}

/* Beyond the nearest view may stand further sections from the same side, and one view from behind. */
static void add_far_views(const survey *work, box2 hub, neighbours beyond, double depth, neighbours *kept)
{
    double tolerance = tolerance_of(work, hub);
    bool has_back = false;
    EACH (neighbour, far, beyond) {
        bool is_section = fabs(depth_of(&far->view) - depth) < tolerance && hatching_lies_in(work, far->view.box);
        if (!is_section && (has_back || fabs(depth_of(&far->view) - box_extent(hub, far->view.axis)) > tolerance))
            continue;
        has_back |= !is_section;
        far->view.steps *= is_section ? 1 : 2;
        far->match *= OUT_OF_LINE;
        PUSH(work->memory, *kept, *far);
    }
}

static neighbours views_round(const survey *work, sheet_figures figures, int hub)
{
    box2 home = figures.at[hub].box;
    double tolerance = tolerance_of(work, home);
    neighbours sides = {0}, beyond = {0}, kept = {0};
    for (int way = 0; way < 4; way++) {
        neighbours row = neighbours_towards(work, figures, hub, way & 1, way & 2 ? -1 : 1);
        for (int i = 0; i < row.count; i++)
            PUSH(work->memory, *(i ? &beyond : &sides), row.at[i]);
    }
    double depth = agreed_depth(sides, home, tolerance);
    EACH (neighbour, side, sides) {
        double own = depth_of(&side->view);
        bool agrees = fabs(own - depth) < tolerance;
        if (!agrees && side->match > OUT_OF_LINE && fabs(own - box_extent(home, side->view.axis)) < tolerance / 3) {
            PUSH(work->memory, beyond, *side); /* the view between was lost */
            continue;
        }
        if (!agrees && (side->match <= OUT_OF_LINE || lesser(own, depth) < LEAST_DEPTH * greater(own, depth)))
            continue;
        side->match *= agrees ? 1 : OTHER_DEPTH;
        PUSH(work->memory, kept, *side);
    }
    add_far_views(work, home, beyond, depth, &kept);
    return kept;
}

/* Lists only the first `count` figures among the others. */
static sheet_layout layout_round(const survey *work, sheet_figures figures, int hub, int count)
{
    sheet_layout layout = {0};
    const sheet_figure *home = &figures.at[hub];
    PUSH(work->memory, layout.views, (laid_view){.figure = *home, .box = home->box, .axis = AXIS_NONE});
    bool taken[MOST_FIGURES] = {false}, along[2] = {false};
    neighbours found = views_round(work, figures, hub);
    EACH (neighbour, next, found) {
        PUSH(work->memory, layout.views, next->view);
        layout.score += next->match * (box_diagonal(home->box) + box_diagonal(next->view.box));
        taken[next->figure] = along[next->view.axis] = true;
    }
    layout.score *= along[AXIS_X] && along[AXIS_Y] ? 1.25 : 1;
    for (int i = 0; i < count; i++)
        if (i != hub && (i >= MOST_FIGURES || !taken[i]))
            PUSH(work->memory, layout.others, figures.at[i]);
    return layout;
}

static sheet_layout best_layout(const survey *work, sheet_figures figures)
{
    int best = -1;
    double most = 0;
    for (int hub = 0; hub < figures.count && hub < MOST_FIGURES; hub++) {
        if (is_mere_line(&figures.at[hub]))
            continue;
        sheet_layout layout = layout_round(work, figures, hub, 0);
        double widest = 0;
        EACH (laid_view, view, layout.views)
            widest = greater(widest, box_diagonal(view->box));
        if (widest > LEAST_VIEW * box_diagonal(figures.at[0].box) && layout.score > most * (1 + 1e-6)) {
            most = layout.score;
            best = hub;
        }
    }
    return best < 0 ? (sheet_layout){0} : layout_round(work, figures, best, figures.count);
}

/* Where a view may have ink: its own box, widened to the extent that it shares with the hub. */
static box2 room_of(const sheet_layout *layout, const laid_view *view)
{
    box2 room = view->box;
    EACH (laid_view, other, layout->views) {
        const laid_view *side = view->axis == AXIS_NONE ? other : view;
        if (side->axis == AXIS_NONE || !side->in_line || (side == view && other->axis != AXIS_NONE))
            continue;
        int across = !side->axis;
        set_coordinate(&room.low, across, lesser(coordinate(room.low, across), coordinate(other->box.low, across)));
        set_coordinate(&room.high, across, greater(coordinate(room.high, across), coordinate(other->box.high, across)));
    }
    return room;
}

static void absorb_loose_pieces(const survey *work, sheet_layout *layout)
{
    double overshoot = layout->views.count ? OVERSHOOT * box_diagonal(layout->views.at[0].box) : 0;
    EACH (laid_view, view, layout->views) {
        box2 room = room_of(layout, view);
        int kept = 0;
        DETACH(work->memory, view->figure.strokes);
        EACH (sheet_figure, other, layout->others) {
            if (box_holds(room, other->box, overshoot))
                figure_absorb(work->memory, &view->figure, other);
            else
                layout->others.at[kept++] = *other;
        }
        layout->others.count = kept;
        view->box = figure_firm_box(work, &view->figure, overshoot);
    }
}

/* Pictorial views may line up by chance. */
static bool is_all_pictorial(const survey *work, const sheet_layout *layout)
{
    EACH (laid_view, view, layout->views)
        if (figure_slant_of(work, &view->figure) != SLANT_PICTORIAL)
            return false;
    return true;
}

/* An auxiliary view or a picture may well be wider than the view that it comes with. */
static int widest_square(const survey *work, sheet_figures figures)
{
    for (int i = 0;
         i < figures.count && box_diagonal(figures.at[i].box) > LEAST_BESIDE_SLANTED * box_diagonal(figures.at[0].box);
         i++)
        if (figure_slant_of(work, &figures.at[i]) == SLANT_NONE && (!i || !is_mere_line(&figures.at[i])))
            return i;
    return 0;
}

/* With no views in line, two or more captions may still name their sides. Otherwise the widest figure stands alone. */
static sheet_layout layout_unaligned(const survey *work, sheet_figures figures, bool heed_captions)
{
    sheet_layout layout = {0};
    bool is_taken[VIEW_SIDES] = {false};
    int lone = heed_captions ? 0 : widest_square(work, figures);
    for (int i = 0; i < figures.count; i++) {
        const sheet_figure *figure = &figures.at[i];
        caption words = heed_captions && i < MOST_FIGURES ? caption_of(work, figure->box) : (caption){0};
        bool is_named = words.kind == CAPTION_SIDE && !is_taken[words.side];
        is_taken[words.side] |= is_named;
        if (heed_captions ? is_named : i == lone)
            PUSH(work->memory, layout.views,
                 (laid_view){*figure, figure->box, .axis = AXIS_NONE, .is_named = is_named, .named = words.side});
        else
            PUSH(work->memory, layout.others, *figure);
    }
    return layout;
}

sheet_layout layout_of_one(const survey *work)
{
    sheet_figures figures = figures_connected(work);
    if (!figures.count)
        return (sheet_layout){0};
    double gap = OVERSHOOT * box_diagonal(figures.at[0].box) + work->touch;
    sheet_layout layout = layout_unaligned(work, figures_gathered(work, figures, gap), false);
    absorb_loose_pieces(work, &layout);
    return layout;
}

/* A view that lacks its longest lines falls into pieces that are far apart. They still lie in line with another
 * view. */
static sheet_layout with_scattered_view(const survey *work, sheet_layout layout)
{
    sheet_layout best = layout;
    for (int i = 0; i < 4 * layout.views.count && layout.others.count > 1; i++) {
        box2 home = layout.views.at[i / 4].box, band = box_grown(home, OVERSHOOT * box_diagonal(home));
        int axis = i % 2;
        set_coordinate(&band.low, axis, i & 2 ? -INFINITY : coordinate(home.high, axis));
        set_coordinate(&band.high, axis, i & 2 ? coordinate(home.low, axis) : INFINITY);
        sheet_figure joined = {0};
        EACH (sheet_figure, other, layout.others)
            if (box_holds(band, other->box, 0))
                figure_absorb(work->memory, &joined, other);
        if (!joined.strokes.count)
            continue;
        sheet_figures figures = {0};
        EACH (laid_view, view, layout.views)
            PUSH(work->memory, figures, view->figure);
        PUSH(work->memory, figures, joined);
        EACH (sheet_figure, other, layout.others)
            if (!box_holds(band, other->box, 0))
                PUSH(work->memory, figures, *other);
        sheet_layout tried = best_layout(work, figures);
        best = tried.score > CLEARLY_BETTER * best.score && tried.views.count > best.views.count ? tried : best;
    }
    return best;
}

static sheet_layout layout_find(const survey *work)
{
    sheet_figures figures = figures_connected(work);
    sheet_layout best = {0}, named = {0};
    if (!figures.count)
        return best;
    double widest = box_diagonal(figures.at[0].box);
    for (int i = 0; i < COUNT_OF(GAPS); i++) {
        int before = figures.count;
        figures = figures_gathered(work, figures, GAPS[i] * widest + work->touch);
        if (i == 0)
            named = layout_unaligned(work, figures, true);
        else if (figures.count == before)
            continue;
        sheet_layout layout = best_layout(work, figures);
        if (layout.score > CLEARLY_BETTER * best.score && !is_all_pictorial(work, &layout))
            best = layout;
    }
    best = with_scattered_view(work, best);
    if (named.views.count > greater(best.views.count, 1))
        best = named;
    if (!best.views.count)
        return layout_of_one(work);
    absorb_loose_pieces(work, &best);
    return best;
}

static sheet_layout layout_without(const survey *work, sheet_layout first)
{
    EACH (laid_view, view, first.views)
        strokes_claim(work, view->figure.strokes, ROLE_ASIDE);
    sheet_layout second = layout_find(work);
    EACH (laid_view, view, first.views) {
        EACH (int, index, view->figure.strokes)
            stroke_at(work, *index)->role = ROLE_UNKNOWN;
        PUSH(work->memory, second.others, view->figure);
    }
    return second.views.count > 1 ? second : first;
}

static sheet_layout layout_of_widest(const survey *work, sheet_layout first)
{
    const laid_view *widest = first.views.at;
    EACH (laid_view, view, first.views)
        widest = box_diagonal(view->box) > box_diagonal(widest->box) ? view : widest;
    sheet_layout alone = {.others = first.others};
    PUSH(work->memory, alone.views, (laid_view){.figure = widest->figure, .box = widest->box, .axis = AXIS_NONE});
    EACH (laid_view, view, first.views)
        if (view != widest)
            PUSH(work->memory, alone.others, view->figure);
    return alone;
}

sheet_layout layout_by_guess(const survey *work, sheet_guess guess)
{
    sheet_layout first = layout_find(work);
    if (guess == GUESS_OTHER_VIEWS && first.others.count > 1)
        return layout_without(work, first);
    return guess == GUESS_ONE_VIEW && first.views.count > 1 ? layout_of_widest(work, first) : first;
}
