#include "vision/layout/gather_views.h"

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

static void add_section(arena *memory, placed_views views, const placed_view *placed, ortho_view *view)
{
    const view_section *section = &placed->contents->sections[placed->index];
    vec2 corners[] = {homography_apply(placed->map, section->cut_within.low),
                      homography_apply(placed->map, section->cut_within.high)};
    view->is_section = true;
    view->cut_within = box2_around(corners, COUNT_OF(corners));
    view->hatched = areas_mapped(memory, section->hatched, placed->map);
    cutting_plane cut;
    const placed_view *marked = NULL;
    if (placed_cut(views, placed, &cut, &marked) && cut.axis != AXIS_NONE)
        view->cut_at = placed_lift(marked, v2_mix(cut.trace.from, cut.trace.to, 0.5))
                           .at[v3_main_axis(pose_normal(view_pose(placed->side)))];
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
    ortho_view view = {
        .side = placed->side, .to_sheet = affine_inverse(placed->map), .sheet = placed->sheet, .cut_at = NAN};
    EACH (int, index, laid->figure.strokes) {
        sheet_stroke *stroke = stroke_at(work, *index);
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
    if (placed->contents->sections[placed->index].hatched.count)
        add_section(memory, views, placed, &view);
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
    views_stretch(memory, &set);
    return set;
}
