#include "vision/layout/gather_views.h"

#include "vision/annotations/undrawn_holes.h"
#include "vision/layout/cut_legs.h"
#include "vision/layout/lengthen.h"
#include "vision/layout/ruled_noise.h"
#include "vision/layout/stretch.h"

/* A centre line is kept this far beyond its view, as a share of the view's diagonal. */
static const double CENTRE_LINE_REACH = 0.05;

/* False if nothing is left. */
static bool clip(segment *line, box2 box)
{
    double first = 0, last = 1;
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double from = coordinate(line->from, axis), step = coordinate(segment_span(*line), axis);
        if (step == 0)
            continue;
        double low = (coordinate(box.low, axis) - from) / step, high = (coordinate(box.high, axis) - from) / step;
        first = greater(first, lesser(low, high));
        last = lesser(last, greater(low, high));
    }
    *line = (segment){v2_mix(line->from, line->to, first), v2_mix(line->from, line->to, last)};
    return first < last;
}

/* homography_inverse() leaves the scale free, but whoever reads `to_sheet` takes its last row for (0, 0, 1). */
static homography affine_inverse(homography map)
{
    homography inverse = homography_inverse(map);
    double by = 1 / inverse.rows[2][2];
    return homography_after((homography){{{by, 0, 0}, {0, by, 0}, {0, 0, by}}}, inverse);
}

static ortho_view view_of(arena *memory, placed_views views, const placed_view *placed)
{
    const survey *work = &placed->contents->work;
    const laid_view *laid = laid_view_of(placed);
    ortho_view view = {.side = placed->side,
                       .to_sheet = affine_inverse(placed->map),
                       .sheet = placed->sheet,
                       .turn = placed->turn,
                       .turn_axis = placed->turn_axis,
                       .is_partial = laid->slant.is_partial};
    EACH (int, index, laid->figure.strokes) {
        sheet_stroke *stroke = stroke_at(work, *index);
        if (view.is_partial && stroke->shape.kind == FLAT_FREE) /* where it is broken off */
            stroke->role = ROLE_CUTTING_PLANE;
        if (!stroke_is_open(stroke))
            continue;
        stroke->role = ROLE_PART;
        PUSH(memory, view.lines,
             (view_line){curve_mapped(memory, &stroke->shape, placed->map), stroke->pattern == PATTERN_DASHED});
    }
    view.ink = view_observe(work, placed->contents->unsure, &laid->figure, placed->map);
    segment_list centres = centre_lines_in(work, laid->box);
    EACH (segment, line, centres)
        if (clip(line, box_grown(laid->box, CENTRE_LINE_REACH * box_diagonal(laid->box))))
            PUSH(memory, view.centre_lines,
                 (segment){homography_apply(placed->map, line->from), homography_apply(placed->map, line->to)});
    view.hatched = areas_mapped(memory, placed->contents->sections[placed->index].hatched, placed->map);
    view.is_section = placed->contents->sections[placed->index].patches.count > 0;
    view.cuts = view.is_section ? section_patches(memory, views, placed) : (cut_patches){0};
    return view;
}

static void add_dimensions(arena *memory, const placed_view *placed, int number, view_set *set)
{
    EACH (measurement, next, placed->contents->written.measurements) {
        if (next->view != placed->index)
            continue;
        sheet_dimension is = next->is;
        vec2 ahead = homography_apply(placed->map, v2_add(is.from, is.along));
        is.from = homography_apply(placed->map, is.from);
        is.to = homography_apply(placed->map, is.to);
        is.along = v2_unit(v2_sub(ahead, is.from));
        PUSH(memory, set->dimensions,
             (view_dimension){number, is, next->effect, next->is_of_circle, next->play,
                              measurement_place(&placed->contents->work, next)});
    }
}

/* An angle holds for every line that is drawn at about that slope. */
static void add_angles(arena *memory, const placed_view *placed, int number, view_set *set)
{
    const sheet_contents *contents = placed->contents;
    EACH (leader_note, leader, contents->written.leaders) {
        written_figure figure = figure_read(leader->words.text);
        const laid_view *nearest = contents->layout.views.at;
        EACH (laid_view, view, contents->layout.views)
            nearest =
                box_gap(view->box, box_at(leader->tip)) < box_gap(nearest->box, box_at(leader->tip)) ? view : nearest;
        vec2 tip = homography_apply(placed->map, leader->tip);
        if (figure.found && figure.kind == MEASURE_ANGLE && nearest == laid_view_of(placed))
            PUSH(memory, set->dimensions,
                 (view_dimension){number,
                                  {MEASURE_ANGLE, tip, tip, {1, 0}, figure.value, leader->words.text},
                                  .play = figure.rounding,
                                  .place = leader->words.place});
    }
}

/* A sheet's first view brings the notes that point at no view. */
static void add_notes(arena *memory, const placed_view *placed, int number, bool is_first, view_set *set)
{
    EACH (shape_note, given, placed->contents->notes) {
        if (given->at.count ? given->view != placed->index : !is_first)
            continue;
        shape_note note = *given;
        note.sheet = placed->sheet;
        note.view = number;
        DETACH(memory, note.at);
        EACH (vec2, point, note.at)
            *point = homography_apply(placed->map, *point);
        PUSH(memory, set->notes, note);
    }
}

/* Where the other views all look along one axis, an auxiliary one alone shows how deep the part is. Else 0. */
static double depth_from_auxiliary(placed_views views)
{
    double depth = 0;
    EACH (placed_view, view, views) {
        vec2 depths = laid_view_of(view)->slant.depths;
        if (view->turn == 0 && fabs(v3_dot(pose_normal(placed_pose(view)), pose_normal(placed_pose(views.at)))) < 0.5)
            return 0;
        depth = greater(depth, (depths.y - depths.x) * view->scale);
    }
    return depth;
}

view_set views_gathered(arena *memory, placed_views views, drawn_threads threads)
{
    view_set set = {0};
    for (int i = 0; i < views.count; i++) {
        const placed_view *placed = &views.at[i];
        PUSH(memory, set.views, view_of(memory, views, placed));
        add_dimensions(memory, placed, i, &set);
        add_angles(memory, placed, i, &set);
        add_notes(memory, placed, i, !i || placed->contents != placed[-1].contents, &set);
        set.noise = greater(set.noise, placed->contents->work.page->noise * placed->scale);
        set.dash_gap = greater(set.dash_gap, placed->contents->work.page->dash_gap * placed->scale);
        set.is_traced |= placed->contents->work.page->is_scan;
    }
    EACH (drawn_thread, thread, threads)
        PUSH(memory, set.threads,
             (view_thread){thread->view, homography_apply(views.at[thread->view].map, thread->at), 2 * thread->plain,
                           thread->callout});
    set.insets = views.at[0].contents->insets;
    set.thickness = depth_from_auxiliary(views);
    views_widen_noise(memory, &set);
    views_lengthen(memory, views, &set);
    undrawn_holes_add(memory, &set);
    views_stretch(memory, &set);
    return set;
}
