#include "vision/layout/unfold.h"

#include "vision/annotations/captions.h"
#include "vision/annotations/hatching.h"
#include "vision/annotations/wording.h"
#include "vision/layout/auxiliary.h"

/* Views at one scale share an extent to this share of the part's diagonal. */
static const double SAME_EXTENT = 0.02;
/* What it costs a view to be projected from a section, or from a view that it is out of line with. A gap as wide as the
 * part costs 1. */
static const double FROM_SECTION = 3, OUT_OF_LINE = 5;
/* An arrow is level or upright within this sine. */
static const double SQUARE = 0.15;
/* In heights of lettering: from an arrow to the view that it points at, and from a letter to the one that it names. */
enum { ARROW_REACH = 12, MOST_FIGURES = 20 };

/* Of the view that is projected from another in a unit direction on the sheet. */
static pose unfolded(pose from, vec2 along, projection_angle angle)
{
    vec3 away = v3_scale(pose_normal(from), angle == ANGLE_THIRD ? -1 : 1), left = pose_point(from, v2_left(along));
    return (pose){.x = v3_step(v3_scale(away, along.x), left, -along.y),
                  .y = v3_step(v3_scale(away, along.y), left, along.x)};
}

pose layout_pose(const sheet_layout *layout, int index, projection_angle angle)
{
    const laid_view *view = &layout->views.at[index];
    if (view_is_auxiliary(view))
        return unfolded(layout_pose(layout, view->parent, angle), view->slant.along, view->angle ? view->angle : angle);
    if (view->is_named || view->axis == AXIS_NONE)
        return view_pose(view->is_named ? view->named : SEEN_FRONT);
    pose place = layout_pose(layout, view->parent, angle);
    for (int i = 0; i < view->steps || i < -view->steps; i++)
        place = unfolded(place, v2_scale(unit_along(view->axis), view->steps > 0 ? 1 : -1),
                         view->angle ? view->angle : angle);
    return place;
}

static vec3 part_extents(const sheet_layout *layout)
{
    vec3 extents = {{0}};
    for (int i = 0; i < layout->views.count; i++) {
        pose place = layout_pose(layout, i, ANGLE_THIRD);
        for (int axis = AXIS_X; axis <= AXIS_Y && !view_is_auxiliary(&layout->views.at[i]); axis++) {
            double *known = &extents.at[v3_main_axis(axis ? place.y : place.x)];
            *known = *known > 0 ? *known : box_extent(layout->views.at[i].box, axis);
        }
    }
    return extents;
}

static bool is_in_line(box2 a, box2 b, int across, double slack)
{
    return fabs(coordinate(a.low, across) - coordinate(b.low, across)) < slack ||
           fabs(coordinate(a.high, across) - coordinate(b.high, across)) < slack;
}

static bool place_is_taken(const survey *work, const sheet_layout *layout, const laid_view *wanted)
{
    EACH (laid_view, view, layout->views)
        if (view->parent == wanted->parent && view->axis == wanted->axis && view->steps == wanted->steps &&
            !hatching_lies_in(work, view->box))
            return !hatching_lies_in(work, wanted->box);
    return false;
}

/* Infinite unless the figure has the size that the part has from there. */
static double projection_cost(const survey *work, const sheet_layout *layout, laid_view *view)
{
    vec3 extents = part_extents(layout);
    double size = v3_length(extents), slack = SAME_EXTENT * size + work->touch;
    box2 from = layout->views.at[view->parent].box;
    int across = !view->axis;
    double depth = extents.at[v3_main_axis(pose_normal(layout_pose(layout, view->parent, ANGLE_THIRD)))];
    view->steps = coordinate(v2_sub(view->box.low, from.low), view->axis) > 0 ? 1 : -1;
    view->in_line = is_in_line(from, view->box, across, slack / 2);
    if (fabs(box_extent(view->box, across) - box_extent(from, across)) > slack ||
        fabs(box_extent(view->box, view->axis) - depth) > slack || box_overlap(from, view->box, view->axis) > 0 ||
        box_overlap(from, view->box, across) < box_extent(from, across) / 2 || place_is_taken(work, layout, view))
        return INFINITY;
    return box_gap(from, view->box) / size + FROM_SECTION * hatching_lies_in(work, from) + OUT_OF_LINE * !view->in_line;
}

static bool adopt_projected(const survey *work, const sheet_layout *layout, laid_view *best)
{
    double least = INFINITY;
    laid_view view = *best;
    for (int i = 0; i < 2 * layout->views.count; i++) {
        view.parent = i / 2;
        view.axis = i % 2;
        double cost = projection_cost(work, layout, &view);
        *best = cost < least ? view : *best;
        least = lesser(least, cost);
    }
    return isfinite(least);
}

static bool adopt_named(const sheet_layout *layout, caption words, laid_view *view)
{
    vec3 extents = part_extents(layout);
    pose place = view_pose(words.side);
    double slack = SAME_EXTENT * v3_length(extents);
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        if (fabs(box_extent(view->box, axis) - extents.at[v3_main_axis(axis ? place.y : place.x)]) > slack)
            return false;
    view->is_named = true;
    view->named = words.side;
    return true;
}

/* The view that a cutting plane crosses or that an arrow points at, or -1. */
static int marked_view(const survey *work, const sheet_layout *layout, const cutting_plane *cut)
{
    vec2 middle = v2_mix(cut->trace.from, cut->trace.to, 0.5);
    for (int step = 0; step <= cut->is_arrow * ARROW_REACH; step++)
        for (int i = 0; i < layout->views.count; i++)
            if (box_holds(layout->views.at[i].box, box_at(v2_step(middle, cut->sight, step * work->lettering)), 0))
                return i;
    return -1;
}

/* An arrow's view may have a bare letter for a caption, or none that is found. */
static bool is_captioned_for(const survey *work, const laid_view *view, const cutting_plane *cut)
{
    caption words = caption_of(work, view->box);
    if (words.kind != CAPTION_NONE || !cut->is_arrow)
        return words.kind == (cut->is_arrow ? CAPTION_VIEW : CAPTION_SECTION) && words.letter == cut->letter;
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        if (!work->text_claimed[i] && letter_read(text->text) == cut->letter &&
            box_overlap(view->box, text_box(text), AXIS_X) > 0 &&
            box_gap(view->box, text_box(text)) < ARROW_REACH * text->height)
            return true;
    }
    return false;
}

/* A section shows what its arrows look at, wherever it stands: as if it stood where they point, in first angle. */
static bool tie_to_its_cut(const survey *work, cutting_planes cuts, const sheet_layout *layout, laid_view *view)
{
    EACH (cutting_plane, cut, cuts) {
        int marked = marked_view(work, layout, cut), axis = fabs(cut->sight.y) > fabs(cut->sight.x);
        if (!is_captioned_for(work, view, cut) || fabs(coordinate(cut->sight, !axis)) > SQUARE || marked < 0 ||
            v2_length(cut->sight) == 0 || &layout->views.at[marked] == view)
            continue;
        box2 from = layout->views.at[marked].box;
        double slack = SAME_EXTENT * box_diagonal(from) + work->touch;
        bool in_line = is_in_line(from, view->box, !axis, slack);
        double spare = box_extent(from, !axis) - box_extent(view->box, !axis);
        if (spare < -slack ||
            (spare > slack && box_overlap(from, view->box, !axis) < box_extent(view->box, !axis) - slack))
            continue;
        *view = (laid_view){.figure = view->figure,
                            .box = view->box,
                            .parent = marked,
                            .axis = axis,
                            .steps = coordinate(cut->sight, axis) > 0 ? 1 : -1,
                            .angle = ANGLE_FIRST,
                            .in_line = in_line || spare > slack};
        return true;
    }
    return false;
}

static bool descends_from(const sheet_layout *layout, int index, int ancestor)
{
    while (index != ancestor && layout->views.at[index].axis != AXIS_NONE)
        index = layout->views.at[index].parent;
    return index == ancestor;
}

/* Where the marked view was placed from the section, the arrows fix that step instead. */
static void tie_placed_section(const survey *work, cutting_planes cuts, sheet_layout *layout, int index)
{
    laid_view *section = &layout->views.at[index], tied = *section;
    if (!tie_to_its_cut(work, cuts, layout, &tied))
        return;
    laid_view *marked = &layout->views.at[tied.parent];
    if (!descends_from(layout, tied.parent, index) && marked != section)
        *section = tied;
    else if (marked->parent == index && marked->axis == tied.axis && marked->steps * marked->steps == 1)
        marked->angle = marked->steps == tied.steps ? ANGLE_THIRD : ANGLE_FIRST;
}

static bool adopt(const survey *work, cutting_planes cuts, const sheet_layout *layout, laid_view *view)
{
    caption words = caption_of(work, view->box);
    if (words.kind == CAPTION_DETAIL || figure_slant_of(work, &view->figure) != SLANT_NONE)
        return false;
    return ((words.kind != CAPTION_SECTION || hatching_lies_in(work, view->box)) &&
            tie_to_its_cut(work, cuts, layout, view)) ||
           (layout->views.count > 1 &&
            (adopt_projected(work, layout, view) || (words.kind == CAPTION_SIDE && adopt_named(layout, words, view))));
}

static void adopt_auxiliaries(const survey *work, cutting_planes cuts, sheet_layout *layout)
{
    int kept = 0;
    EACH (sheet_figure, figure, layout->others) {
        laid_view view = {.figure = *figure, .box = figure->box, .axis = AXIS_NONE};
        if (kept < MOST_FIGURES && figure_slant_of(work, figure) == SLANT_TURNED &&
            caption_of(work, view.box).kind != CAPTION_DETAIL &&
            auxiliary_adopt(work, cuts, layout, part_extents(layout), &view))
            PUSH(work->memory, layout->views, view);
        else
            layout->others.at[kept++] = *figure;
    }
    layout->others.count = kept;
}

void layout_unfold(const survey *work, cutting_planes cuts, sheet_layout *layout)
{
    for (int before = 0; before < layout->views.count;) {
        before = layout->views.count;
        int kept = 0;
        EACH (sheet_figure, figure, layout->others) {
            laid_view view = {.figure = *figure, .box = figure->box, .axis = AXIS_NONE};
            if (kept < MOST_FIGURES && adopt(work, cuts, layout, &view))
                PUSH(work->memory, layout->views, view);
            else
                layout->others.at[kept++] = *figure;
        }
        layout->others.count = kept;
    }
    for (int i = 0; i < layout->views.count && cuts.count; i++)
        tie_placed_section(work, cuts, layout, i);
    adopt_auxiliaries(work, cuts, layout);
}
