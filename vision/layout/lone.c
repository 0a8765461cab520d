#include "vision/layout/lone.h"

#include "vision/annotations/hatching.h"
#include "vision/layout/flat_evidence.h"
#include "vision/layout/gather_views.h"
#include "vision/layout/ruled_noise.h"

/* As shares of the view's extent: how far an axis may be from its middle or its edge, and how much of it it spans. */
static const double OFF_AXIS = 0.02, LEAST_SPAN = 0.9;
/* This share of a turned part's outline has a mirror image across the axis. */
static const double LEAST_MIRRORED = 0.9;
/* A flat figure has at least this share of its straight ink along the sheet's axes. */
static const double FLAT_SQUARENESS = 0.97;

/* The least and greatest distance to the left of the axis at which the view has ink, within a slab across it. */
static vec2 reach_in_slab(const survey *work, const laid_view *view, int axis, double at, double offset)
{
    vec2 reach = {INFINITY, -INFINITY};
    EACH (int, index, view->figure.strokes) {
        box2 box = work->boxes[*index];
        if (coordinate(box.low, axis) > at || coordinate(box.high, axis) < at)
            continue;
        vec2_list points = curve_polyline(work->memory, &stroke_at(work, *index)->shape, work->touch);
        for (int i = 1; i < points.count; i++) {
            double from = coordinate(points.at[i - 1], axis), to = coordinate(points.at[i], axis);
            if ((from < at) == (to < at))
                continue;
            double side = coordinate(v2_mix(points.at[i - 1], points.at[i], (at - from) / (to - from)), !axis) - offset;
            reach = (vec2){lesser(reach.x, side), greater(reach.y, side)};
        }
    }
    return reach;
}

static bool is_mirrored_about(const survey *work, const laid_view *view, int axis, double offset)
{
    enum { SLABS = 37 };
    int mirrored = 0;
    for (int i = 0; i < SLABS; i++) {
        double at = coordinate(view->box.low, axis) + (i + 0.5) / SLABS * box_extent(view->box, axis);
        vec2 reach = reach_in_slab(work, view, axis, at, offset);
        mirrored += fabs(reach.x + reach.y) < work->touch + OFF_AXIS * box_extent(view->box, !axis);
    }
    return mirrored >= LEAST_MIRRORED * SLABS;
}

/* How strongly a centre line is the axis of a turned part; 0 if it cannot be. */
static double axis_score(const sheet_contents *contents, segment line)
{
    const survey *work = &contents->work;
    const laid_view *view = &contents->layout.views.at[0];
    vec2 span = segment_span(line);
    int axis = fabs(span.y) > fabs(span.x);
    double at = coordinate(line.from, !axis), slack = work->touch + OFF_AXIS * box_extent(view->box, !axis);
    if (fabs(coordinate(span, !axis)) > slack || box_overlap(view->box, box_joined(box_at(line.from), box_at(line.to)),
                                                             axis) < LEAST_SPAN * box_extent(view->box, axis))
        return 0;
    bool is_half = at < coordinate(view->box.low, !axis) + slack || at > coordinate(view->box.high, !axis) - slack;
    if (!is_half && !is_mirrored_about(work, view, axis, at))
        return 0;
    double score = box_extent(view->box, axis) / box_diagonal(view->box);
    EACH (measurement, next, contents->written.measurements)
        score += next->is.kind == MEASURE_DIAMETER && fabs(coordinate(next->is.along, axis)) < 0.1;
    return score;
}

/* A hole seen end on shows that the view looks at a face, not at the side of something turned. With an axis,
 * holes that are drilled across it do not count. */
static bool shows_a_hole(const survey *work, const laid_view *view, const segment *off_axis)
{
    EACH (int, index, view->figure.strokes) {
        const flat_curve *rim = &stroke_at(work, *index)->shape;
        if (rim->kind == FLAT_CIRCLE && curve_is_closed(rim) &&
            (!off_axis || segment_distance(*off_axis, rim->oval.centre) > curve_radius(rim)))
            return true;
    }
    return false;
}

/* Half of it is hatched, as far as its middle. Only a part that is turned about that is drawn so with no other view. */
static bool is_half_section(const survey *work, const laid_view *view, int along)
{
    box2 halves[2] = {view->box, view->box};
    double middle = coordinate(box_centre(view->box), !along),
           slack = work->touch + OFF_AXIS * box_extent(view->box, !along);
    set_coordinate(&halves[0].high, !along, middle - slack);
    set_coordinate(&halves[1].low, !along, middle + slack);
    return hatching_lies_in(work, halves[0]) != hatching_lies_in(work, halves[1]);
}

/* Lines square across the axis, and not only at its ends. No plate has them, and nor has a picture, for which a shaft
 * of cones may pass. */
static bool has_shoulders(const survey *work, const sheet_figure *figure, segment axis)
{
    int count = 0;
    EACH (int, index, figure->strokes) {
        const sheet_stroke *line = stroke_at(work, *index);
        count += stroke_axis(work, line) != AXIS_NONE &&
                 v2_skew(stroke_leaving(line, 0), segment_span(axis)) > PI / 4 &&
                 segment_distance(axis, curve_point(&line->shape, 0.5)) <
                     work->touch + OFF_AXIS * curve_length(&line->shape);
    }
    return count > 2;
}

/* A centre line breaks off for a figure, and its pieces are as long as all of them together. */
static segment with_its_pieces(const survey *work, segment line, segment_list others)
{
    ray axis = {line.from, v2_unit(segment_span(line))};
    double low = 0, high = segment_length(line);
    EACH (segment, other, others)
        if (greater(fabs(ray_offset(axis, other->from)), fabs(ray_offset(axis, other->to))) < work->touch) {
            low = lesser(low, lesser(ray_position(axis, other->from), ray_position(axis, other->to)));
            high = greater(high, greater(ray_position(axis, other->from), ray_position(axis, other->to)));
        }
    return (segment){v2_step(axis.origin, axis.along, low), v2_step(axis.origin, axis.along, high)};
}

static bool find_axis(const sheet_contents *contents, segment *axis)
{
    const laid_view *view = &contents->layout.views.at[0];
    segment_list centres = centre_lines_in(&contents->work, box_grown(view->box, box_diagonal(view->box)));
    if (centres.count && contents->work.page->is_scan)
        centres.at[0] = with_its_pieces(&contents->work, centres.at[0], centres);
    bool is_marked = false;
    EACH (segment, line, centres)
        is_marked |= contents->work.page->is_scan
                         ? axis_score(contents, *line) > 0
                         : segment_length(*line) >
                               LEAST_SPAN * lesser(box_extent(view->box, AXIS_X), box_extent(view->box, AXIS_Y));
    centres.count *= is_marked;
    for (int along = AXIS_X; along <= AXIS_Y && !centres.count; along++) {
        vec2 middle = box_centre(view->box), half = v2_scale(unit_along(along), box_extent(view->box, along) / 2);
        segment unmarked = {v2_sub(middle, half), v2_add(middle, half)};
        double score = shows_a_hole(&contents->work, view, &unmarked) ? 0 : axis_score(contents, unmarked);
        bool is_shaft = contents->work.page->is_scan && score > sqrt(0.5) &&
                        !is_half_section(&contents->work, view, !along) &&
                        has_shoulders(&contents->work, &view->figure, unmarked);
        if (score > 1 || is_shaft ||
            (score > 0 && is_half_section(&contents->work, view, along))) /* or a diameter sign */
            PUSH(contents->work.memory, centres, unmarked);
    }
    double best = 0;
    for (int i = 0; i < centres.count && i < 8; i++) {
        double score = axis_score(contents, centres.at[i]);
        *axis = score > best ? centres.at[i] : *axis;
        best = greater(best, score);
    }
    return best > 1 ? view->figure.strokes.count > 1 : best > 0 && !shows_a_hole(&contents->work, view, NULL);
}

static view_set front_view(const sheet_contents *contents, const sheet_meaning *meaning, views_form form)
{
    placed_view front = placed_as(contents, 0, SEEN_FRONT, meaning->millimetres);
    placed_views views = {&front, 1, 1};
    view_set set = views_gathered(contents->work.memory, views, threads_claim(contents->work.memory, views));
    set.form = form;
    return set;
}

static void read_plate(const sheet_contents *contents, double thickness, sheet_meaning *meaning)
{
    view_set set = front_view(contents, meaning, FORM_PLATE);
    set.thickness = thickness;
    PUSH(contents->work.memory, meaning->arrangements, set);
}

static void read_bent(const sheet_contents *contents, sheet_meaning *meaning)
{
    double width = flat_pattern_width(contents);
    if (width > 0)
        read_plate(contents, width * meaning->millimetres, meaning);
    else
        meaning->refusal = "the sheet has a flat pattern, but only one view of the bent part; add a second view";
}

static void read_turned(const sheet_contents *contents, segment axis, sheet_meaning *meaning)
{
    arena *memory = contents->work.memory;
    view_set set = front_view(contents, meaning, FORM_TURNED);
    ortho_view *view = &set.views.at[0];
    homography map = homography_inverse(view->to_sheet);
    segment_list others = view->centre_lines;
    view->centre_lines = (segment_list){0};
    PUSH(memory, view->centre_lines, (segment){homography_apply(map, axis.from), homography_apply(map, axis.to)});
    ray line = {view->centre_lines.at[0].from, v2_unit(segment_span(view->centre_lines.at[0]))};
    EACH (segment, other, others)
        if (fabs(ray_offset(line, other->from)) + fabs(ray_offset(line, other->to)) >
            2 * contents->work.touch * meaning->millimetres)
            PUSH(memory, view->centre_lines, *other);
    views_widen_noise(memory, &set);
    survey_assume(&contents->work, "the one view shows a part turned about its centre line");
    PUSH(memory, meaning->arrangements, set);
}

void lone_view_read(const sheet_contents *contents, sheet_hints hints, sheet_meaning *meaning)
{
    const survey *work = &contents->work;
    const sheet_figure *figure = &contents->layout.views.at[0].figure;
    bool is_pictorial = figure_slant_of(work, figure) == SLANT_PICTORIAL;
    written_figure noted = contents->thickness;
    segment axis = {0};
    if (hints.thickness > 0) {
        read_plate(contents, hints.thickness, meaning);
    } else if (contents->flat.figure.strokes.count) {
        read_bent(contents, meaning);
    } else if (noted.found && !is_pictorial) {
        double thickness = noted.value * (noted.millimetres > 0 ? noted.millimetres : contents->figure_unit);
        survey_assume(work,
                      arena_printf(work->memory, "the part is a flat plate %.4g mm thick, as a note says", thickness));
        read_plate(contents, thickness, meaning);
    } else if (find_axis(contents, &axis) && (!is_pictorial || has_shoulders(work, figure, axis))) {
        read_turned(contents, axis, meaning);
    } else if (figure_squareness(work, figure) > FLAT_SQUARENESS && !is_pictorial) {
        meaning->refusal = "the sheet has only one view; give --thickness for a flat plate, or add a second view";
    } else {
        EACH (int, index, figure->strokes) {
            const sheet_stroke *stroke = stroke_at(work, *index);
            PUSH(work->memory, meaning->pictorial, (view_line){stroke->shape, stroke->pattern == PATTERN_DASHED});
        }
    }
    strokes_claim(work, figure->strokes, ROLE_PART);
}
