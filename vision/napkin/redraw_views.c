#include "vision/napkin/redraw_views.h"

#include "models/base/ranking.h"
#include "models/drawing/warp.h"
#include "vision/annotations/wording.h"
#include "vision/layout/sections.h"

/* As shares of the part's size. The lines are exact, but a short one may have been lost. */
static const double NOISE = 0.002;
/* A curve that is no true arc, and a stray, are only known to within this. A line that is shorter than the second may
 * be such a curve, and a stray that is shorter is a slip of the pen. */
static const double ROUGH_REACH = 0.022, SHORT_LINE = 0.11;
/* An arc in sight is known to within this share of its radius. */
static const double ROUND_REACH = 0.15;
/* Hatching ends this near to its outline. */
static const double HATCH_NOISE = 0.003;
static const double SAME_PLACE = 1e-6;
enum { FEWEST_HATCH_LINES = 3, CURVE_STEPS = 16 };

typedef struct {
    arena *memory;
    const sizing *sized;
    const rough_view *view;
    warp knots[2]; /* from the view as drawn */
} ruler;

static warp knots_along(const ruler *work, int axis)
{
    ranking order = {0};
    warp knots = {0};
    for (int i = 0; i < work->view->marks.count; i++)
        if (work->view->marks.at[i].axis == axis && work->view->marks.at[i].kind < MARK_LOOSE_END)
            PUSH(work->memory, order, (rank){work->view->marks.at[i].at, i});
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(work->memory, knots, (vec2){next->key, sized_coordinate(work->sized, work->view, next->index)});
    return knots;
}

static flat_curve chord_to_size(const ruler *work, const piece *own)
{
    return curve_line(warped_point(work->knots, own->ends[0]), warped_point(work->knots, own->ends[1]));
}

static flat_curve points_to_size(const ruler *work, const piece *own)
{
    vec2_list points = {0};
    for (int i = 0; i <= CURVE_STEPS; i++) {
        double angle = v2_angle(v2_sub(own->ends[0], own->centre)) + own->turn * i / CURVE_STEPS;
        PUSH(work->memory, points, warped_point(work->knots, v2_step(own->centre, v2_polar(angle), own->radii.x)));
    }
    return curve_free(points);
}

static flat_curve arc_of(const ruler *work, const rough_line *line)
{
    vec2 centre = sized_point(work->sized, work->view, line->centre), spokes[2];
    double radius = work->sized->sizes.values[line->radius];
    for (int end = 0; end < 2; end++) {
        spokes[end] = v2_sub(sized_point(work->sized, work->view, line->ends[end]), centre);
        if (!line->is_loose[end] && fabs(v2_length(spokes[end]) - radius) > SAME_PLACE * work->sized->sizes.size)
            return points_to_size(work, &line->drawn);
    }
    double turn = fmod(v2_angle(spokes[1]) - v2_angle(spokes[0]) + 2 * PI, 2 * PI);
    return fabs(turn - line->drawn.turn) < PI / 2 && turn > 0 ? curve_circle(centre, radius, v2_angle(spokes[0]), turn)
                                                              : points_to_size(work, &line->drawn);
}

static flat_curve shape_of(const ruler *work, const rough_line *line)
{
    const sizing *sized = work->sized;
    if (!line_is_round(line))
        return curve_line(sized_point(sized, work->view, line->ends[0]), sized_point(sized, work->view, line->ends[1]));
    if (line->drawn.kind == PIECE_ARC)
        return arc_of(work, line);
    vec2 centre = sized_point(sized, work->view, line->centre);
    if (line->radius != NO_RADIUS)
        return curve_circle(centre, greater(sized->sizes.values[line->radius], SAME_PLACE), 0, 2 * PI);
    vec2 radii = v2_sub(sized_point(sized, work->view, (marked_point){{line->rims[0], line->rims[1]}}), centre);
    return curve_ellipse((ellipse){centre, {greater(radii.x, SAME_PLACE), 0}, {0, greater(radii.y, SAME_PLACE)}}, 0,
                         2 * PI);
}

/* It may be an edge or something else, by its chances and the more so the shorter it is. No annotation is a whole loop.
 */
static observed_stroke observed(const ruler *work, const piece *own, flat_curve shape, double reach)
{
    double of_part = own->chances.of[INK_EDGE] + own->chances.of[INK_HIDDEN];
    bool is_part = piece_is_of_part(own);
    edge_style style = own->is_style_unsure || !is_part ? STYLE_EITHER
                       : own->role == INK_HIDDEN        ? STYLE_HIDDEN
                                                        : STYLE_SEEN;
    observed_stroke ink = observed_as(shape, style, reach, is_part ? ROLE_PART : ROLE_DIMENSION);
    if (!is_part || own->kind != PIECE_LOOP)
        observed_allow(&ink, is_part ? ROLE_DIMENSION : ROLE_PART,
                       is_part ? piece_length(own) / (SHORT_LINE * work->view->size) - log(1.001 - lesser(of_part, 1))
                               : COST_POSSIBLE);
    return ink;
}

static void add_lines(const ruler *work, ortho_view *view)
{
    double size = work->sized->sizes.size;
    EACH (rough_line, line, work->view->lines) {
        flat_curve shape = shape_of(work, line);
        bool is_hidden = line->drawn.role == INK_HIDDEN, is_short = curve_length(&shape) < SHORT_LINE * size;
        if (!(curve_length(&shape) > NOISE * size))
            continue;
        bool is_rough = line->axis == AXIS_NONE && line->drawn.kind != PIECE_LOOP &&
                        (shape.kind == FLAT_FREE || is_hidden || is_short);
        PUSH(work->memory, view->lines, (view_line){shape, is_hidden});
        double reach = (is_rough || is_hidden ? ROUGH_REACH : NOISE) * size;
        if (line->radius != NO_RADIUS && !is_hidden) /* or a square would pass for a small circle */
            reach = lesser(reach, ROUND_REACH * work->sized->sizes.values[line->radius]);
        PUSH(work->memory, view->ink, observed(work, &line->drawn, shape, greater(reach, NOISE * size)));
    }
}

static void add_other_ink(const ruler *work, ortho_view *view)
{
    EACH (piece, own, work->view->others) {
        flat_curve shape = own->kind == PIECE_LINE ? chord_to_size(work, own) : points_to_size(work, own);
        observed_stroke ink = observed(work, own, shape, ROUGH_REACH * work->sized->sizes.size);
        if (piece_length(own) < SHORT_LINE * work->view->size)
            observed_allow(&ink, ROLE_NOTE, 0);
        if (curve_length(&shape) > 0 && own->role != INK_HATCHING)
            PUSH(work->memory, view->ink, ink);
    }
}

/* The reader of ruled sheets finds what the hatching fills. */
static void add_section(const ruler *work, ortho_view *view)
{
    sheet page = {.noise = HATCH_NOISE * work->sized->sizes.size, .is_scan = true};
    laid_view laid = {.box = box2_empty()};
    EACH (view_line, line, view->lines) {
        PUSH(work->memory, laid.figure.strokes, page.strokes.count);
        PUSH(work->memory, page.strokes,
             (sheet_stroke){line->shape, line->hidden ? PATTERN_DASHED : PATTERN_SOLID, .role = ROLE_PART});
        laid.figure.box = laid.box = box_joined(laid.box, curve_box(&line->shape));
    }
    EACH (segment, line, view->centre_lines)
        PUSH(work->memory, page.strokes,
             (sheet_stroke){curve_line(line->from, line->to), PATTERN_CHAIN, .role = ROLE_CENTRE});
    int count = 0;
    EACH (piece, line, work->view->others)
        if (line->role == INK_HATCHING && line->kind == PIECE_LINE && piece_axis(line) == AXIS_NONE) {
            PUSH(work->memory, page.strokes,
                 (sheet_stroke){chord_to_size(work, line), PATTERN_SOLID, .role = ROLE_HATCHING});
            count++;
        }
    if (count < FEWEST_HATCH_LINES)
        return;
    survey work_on_it = survey_begin(work->memory, &page, &(sheet_meaning){0});
    view_section section = section_of(&work_on_it, &laid, false);
    view->hatched = section.hatched;
    view->cuts = section.patches;
    view->is_section = section.patches.count > 0;
}

static box2 sized_box(const ruler *work)
{
    return (box2){warped_point(work->knots, work->view->box.low), warped_point(work->knots, work->view->box.high)};
}

static homography map_to_page(const ruler *work)
{
    box2 drawn = work->view->box, sized = sized_box(work);
    vec2 middle = box_centre(drawn), steps[2];
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        vec2 half = v2_scale(unit_along(axis), box_extent(drawn, axis) / 2);
        steps[axis] = v2_scale(v2_sub(unstraightened(&work->view->map, v2_add(middle, half)),
                                      unstraightened(&work->view->map, v2_sub(middle, half))),
                               1 / box_extent(sized, axis));
    }
    vec2 origin = v2_step(v2_step(unstraightened(&work->view->map, middle), steps[0], -box_centre(sized).x), steps[1],
                          -box_centre(sized).y);
    return (homography){{{steps[0].x, steps[1].x, origin.x}, {steps[0].y, steps[1].y, origin.y}, {0, 0, 1}}};
}

static segment middle_line(box2 box, int axis)
{
    vec2 half = v2_scale(unit_along(axis), box_extent(box, axis) / 2);
    return (segment){v2_sub(box_centre(box), half), v2_add(box_centre(box), half)};
}

static ortho_view view_of(arena *memory, const sizing *sized, const rough_view *drawn)
{
    ruler work = {memory, sized, drawn, .knots = {{0}}};
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        work.knots[axis] = knots_along(&work, axis);
    ortho_view view = {.side = drawn->side, .to_sheet = map_to_page(&work)};
    add_lines(&work, &view);
    add_other_ink(&work, &view);
    if (sized->turned_about != AXIS_NONE)
        PUSH(memory, view.centre_lines, middle_line(sized_box(&work), sized->turned_about));
    add_section(&work, &view);
    return view;
}

static sheet_dimension dimension_of(const sizing *work, const napkin_figure *own)
{
    const rough_view *view = &work->views.at[own->aim.view];
    sheet_dimension is = {own->says.kind, .along = {1, 0}, .value = own->says.value, .text = own->says.text};
    if (own->aim.kind == TARGET_SPAN) {
        is.along = unit_along(view->marks.at[own->aim.marks[0]].axis);
        is.from = v2_scale(is.along, sized_coordinate(work, view, own->aim.marks[0]));
        is.to = v2_scale(is.along, sized_coordinate(work, view, own->aim.marks[1]));
        return is;
    }
    const rough_line *line = &view->lines.at[own->aim.line];
    if (own->aim.kind == TARGET_ROUND) {
        vec2 centre = sized_point(work, view, line->centre);
        is.kind = figure_is_diameter(work->views, &own->aim, &own->says) ? MEASURE_DIAMETER : MEASURE_RADIUS;
        is.from = v2_step(centre, is.along, is.kind == MEASURE_DIAMETER ? -work->sizes.values[line->radius] : 0);
        is.to = v2_step(centre, is.along, work->sizes.values[line->radius]);
        return is;
    }
    is.from = sized_point(work, view, line->ends[0]);
    is.to = sized_point(work, view, line->ends[1]);
    is.along = own->says.is_chamfer ? is.along : v2_unit(v2_sub(is.to, is.from));
    return is;
}

static void add_callout(arena *memory, const sizing *work, int index, view_set *set)
{
    const napkin_figure *own = &work->figures->all.at[index];
    const rough_view *view = &work->views.at[own->aim.view];
    shape_note note = {NOTE_HOLE, .text = own->says.text, own->row->box, .view = own->aim.view, .hole = own->says.hole};
    written_thread thread = thread_read(memory, own->says.text);
    EACH (int, line, work->outcomes[index].rounds) {
        PUSH(memory, note.at, sized_point(work, view, view->lines.at[*line].centre));
        if (thread.callout)
            PUSH(memory, set->threads,
                 (view_thread){note.view, note.at.at[note.at.count - 1], own->says.value, thread.callout});
    }
    PUSH(memory, set->notes, note);
}

static void add_figure(arena *memory, const sizing *work, int index, view_set *set)
{
    const napkin_figure *own = &work->figures->all.at[index];
    if (own->aim.kind == TARGET_THICKNESS)
        PUSH(memory, set->notes,
             (shape_note){NOTE_THICKNESS, own->says.value, own->says.text, own->row->box, .view = 0});
    if (!work->outcomes[index].is_met)
        return;
    bool is_on_hole =
        own->aim.kind == TARGET_ROUND && work->views.at[own->aim.view].lines.at[own->aim.line].drawn.kind == PIECE_LOOP;
    if (own->says.has_hole && is_on_hole && !hole_is_bare(&own->says.hole))
        add_callout(memory, work, index, set);
    else
        PUSH(memory, set->dimensions,
             (view_dimension){own->aim.view, dimension_of(work, own), EFFECT_SETTLES, own->aim.kind == TARGET_ROUND, 0,
                              own->row->box});
    if (own->aim.kind == TARGET_SPAN && own->says.kind == MEASURE_DIAMETER &&
        work->views.count == 2) /* a third would show it */
        PUSH(memory, set->notes,
             (shape_note){NOTE_DIAMETER, own->says.value, own->says.text, own->row->box, .view = 0});
}

view_set views_redraw(arena *memory, const sizing *work)
{
    view_set set = {
        .noise = NOISE * work->sizes.size, .is_traced = true, .is_freehand = true, .estimates = work->estimates};
    EACH (rough_view, view, work->views)
        PUSH(memory, set.views, view_of(memory, work, view));
    for (int i = 0; i < work->figures->all.count; i++)
        add_figure(memory, work, i, &set);
    return set;
}
