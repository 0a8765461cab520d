#include "vision/layout/flat_evidence.h"

/* Sizes agree within this share. */
static const double SAME_SIZE = 0.02;
/* Within this share, a profile's outline is twice as long as the blank. */
static const double SAME_GIRTH = 0.15;
static const double PARALLEL = 0.5 * DEGREE;
enum { MOST_STROKES = 400 };

/* From the middle of a view's longest line that has a parallel one so far beside it, to that. Empty if none has. */
static segment lines_apart(const survey *work, const laid_view *view, line_pattern pattern, double distance)
{
    segment best = {0};
    double longest = 0;
    int count = (int)lesser(view->figure.strokes.count, MOST_STROKES);
    for (int i = 0; i < count * count; i++) {
        const sheet_stroke *one = stroke_at(work, view->figure.strokes.at[i / count]);
        const sheet_stroke *other = stroke_at(work, view->figure.strokes.at[i % count]);
        if (one->shape.kind != FLAT_LINE || other->shape.kind != FLAT_LINE || one->pattern != pattern ||
            curve_length(&one->shape) <= longest ||
            v2_skew(stroke_leaving(one, 0), stroke_leaving(other, 0)) > PARALLEL)
            continue;
        vec2 middle = curve_point(&one->shape, 0.5);
        segment across = {middle, curve_point(&other->shape, curve_share(&other->shape, middle))};
        if (fabs(segment_length(across) - distance) < lesser(work->touch + SAME_SIZE * distance, distance / 4)) {
            best = across;
            longest = curve_length(&one->shape);
        }
    }
    return best;
}

static bool views_show_a_hole(const survey *work, const sheet_layout *layout, double radius)
{
    EACH (laid_view, view, layout->views)
        if (figure_has_round(work, &view->figure, radius) ||
            segment_length(lines_apart(work, view, PATTERN_DASHED, 2 * radius)) > 0)
            return true;
    return false;
}

static void compare_holes(const sheet_contents *contents)
{
    const survey *work = &contents->work;
    double last = 0;
    EACH (int, index, contents->flat.figure.strokes) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind != FLAT_CIRCLE || !curve_is_closed(ring) || fabs(curve_radius(ring) - last) < work->touch)
            continue;
        last = curve_radius(ring);
        if (!views_show_a_hole(work, &contents->layout, last * contents->flat.shrink)) {
            survey_doubt(work, work->boxes[*index], 0, "the flat pattern has a hole that no view shows");
            return;
        }
    }
}

static void measure_thickness(sheet_contents *contents)
{
    const survey *work = &contents->work;
    written_figure noted = contents->thickness;
    double thickness = noted.value * (noted.millimetres > 0 ? noted.millimetres : contents->figure_unit);
    const char *text = arena_printf(work->memory, "thickness %.4g", noted.value);
    for (int i = 0; i < contents->layout.views.count; i++) {
        segment across =
            lines_apart(work, &contents->layout.views.at[i], PATTERN_SOLID, thickness / work->meaning->millimetres);
        if (segment_length(across) == 0)
            continue;
        sheet_dimension is = {MEASURE_LENGTH, across.from, across.to, v2_unit(segment_span(across)), thickness, text};
        PUSH(work->memory, contents->written.measurements,
             (measurement){is, noted, .text = -1, .view = i, .effect = EFFECT_SETTLES, .play = SAME_SIZE * thickness});
        return;
    }
    survey_doubt(work, box2_empty(), doubt_usual_remedies(DOUBT_FIGURE),
                 arena_printf(work->memory, "a note gives the sheet metal a %s, which no view shows", text));
}

void flat_pattern_compare(sheet_contents *contents)
{
    if (!contents->flat.figure.strokes.count)
        return;
    if (contents->layout.views.count > 1)
        compare_holes(contents);
    if (contents->thickness.found && contents->work.meaning->sized_by != SIZE_UNSTATED)
        measure_thickness(contents);
}

/* A rectangle, with nothing in it but lines right across that mark its bends. */
static bool is_plain(const survey *work, const flat_pattern *flat)
{
    box2 box = flat->figure.box;
    EACH (int, index, flat->figure.strokes) {
        box2 own = work->boxes[*index];
        bool is_across = box_extent(own, flat->bend_axis) > (1 - SAME_GIRTH) * box_extent(box, flat->bend_axis);
        if (stroke_axis(work, stroke_at(work, *index)) == AXIS_NONE ||
            (!is_across && box_holds(box, box_at(box_centre(own)), -2 * work->touch)))
            return false;
    }
    return true;
}

double flat_pattern_width(const sheet_contents *contents)
{
    const flat_pattern *flat = &contents->flat;
    if (flat->bend_axis == AXIS_NONE)
        return 0;
    double girth = 2 * box_extent(flat->figure.box, !flat->bend_axis) * flat->shrink;
    if (fabs(contents->layout.views.at[0].figure.ink / girth - 1) > SAME_GIRTH)
        return 0;
    if (!is_plain(&contents->work, flat))
        survey_doubt(&contents->work, flat->figure.box, 0,
                     "only the flat pattern shows what is cut out of the blank, and that was left out");
    return box_extent(flat->figure.box, flat->bend_axis) * flat->shrink;
}
