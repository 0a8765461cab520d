#include "vision/layout/break_marks.h"

#include "models/base/sets.h"

/* As shares of the gap: how far from its break line an edge may stop, and the longest stroke of a zigzag that runs
 * along the part. */
static const double STOPS_SHORT = 1.0 / 3, LONGEST_JOG = 2;
/* As shares of a break line's length: the least that a ragged one sways, and how much the two may differ in length. */
static const double LEAST_SWAY = 0.01, UNEQUAL = 0.25;
/* The two are parallel within this, and a ragged one is square to the part within this. */
static const double PARALLEL = 8 * DEGREE, MOST_LEAN = 30 * DEGREE;
enum { MOST_STROKES = 96 };

typedef struct {
    int_list strokes;
    box2 box;
    segment chord; /* between its two ends, upwards or to the right */
} break_line;

static vec2 end_towards(const sheet_stroke *stroke, int axis, bool is_high)
{
    return stroke_end(stroke, (coordinate(segment_span(stroke_chord(stroke)), axis) > 0) == is_high);
}

static bool may_be_edge(const sheet_stroke *stroke)
{
    return stroke_is_open(stroke) || stroke->role == ROLE_CENTRE;
}

bool interruption_after(const survey *work, int index, double widest, interruption *found)
{
    const sheet_stroke *first = stroke_at(work, index);
    int axis = stroke_axis(work, first);
    if (axis == AXIS_NONE || !may_be_edge(first))
        return false;
    vec2 stop = end_towards(first, axis, true);
    double least = widest;
    box_index_find(work->memory, &work->strokes, (box2){stop, v2_step(stop, unit_along(axis), widest)}, work->touch,
                   work->scratch);
    EACH (int, other, *work->scratch) {
        const sheet_stroke *next = stroke_at(work, *other);
        if (next->pattern != first->pattern || !may_be_edge(next) || stroke_axis(work, next) != axis ||
            coordinate(v2_sub(end_towards(next, axis, true), stop), axis) <= work->touch)
            continue;
        vec2 start = end_towards(next, axis, false);
        double gap = coordinate(v2_sub(start, stop), axis);
        if (gap < least) {
            least = gap;
            *found = (interruption){axis, index, *other, {stop, start}};
        }
    }
    return least < widest && least > 2 * work->touch;
}

static bool meets_a_slanted_line(const survey *work, vec2 point)
{
    strokes_near(work, point, work->touch, work->scratch);
    EACH (int, index, *work->scratch)
        if (stroke_at(work, *index)->shape.kind == FLAT_LINE && stroke_is_open(stroke_at(work, *index)) &&
            stroke_axis(work, stroke_at(work, *index)) == AXIS_NONE)
            return true;
    return false;
}

/* The kink of a zigzag may have been taken for an arrowhead. */
static bool may_be_break_line(const survey *work, interruption edge, int index)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    if (!may_be_edge(stroke) && stroke->role != ROLE_DIMENSION)
        return false;
    return stroke_axis(work, stroke) != edge.axis ||
           (index != edge.before && index != edge.after &&
            curve_length(&stroke->shape) < LONGEST_JOG * segment_length(edge.gap) &&
            meets_a_slanted_line(work, stroke->shape.from) && meets_a_slanted_line(work, stroke->shape.to));
}

static void add_strokes_near(const survey *work, interruption edge, vec2 point, double reach, int_list *strokes)
{
    int_list near = {0};
    strokes_near(work, point, reach, &near);
    EACH (int, index, near)
        if (may_be_break_line(work, edge, *index))
            list_add_once(work->memory, strokes, *index);
}

static vec2_list points_of(const survey *work, int_list strokes)
{
    vec2_list all = {0};
    EACH (int, index, strokes) {
        vec2_list own = curve_polyline(work->memory, &stroke_at(work, *index)->shape, work->touch);
        EACH (vec2, point, own)
            PUSH(work->memory, all, *point);
    }
    return all;
}

/* All that hangs together with the end of an edge, and runs across the part. Empty if that is too much. */
static break_line line_through(const survey *work, interruption edge, vec2 end)
{
    break_line line = {.box = box2_empty()};
    add_strokes_near(work, edge, end, work->touch, &line.strokes);
    if (!line.strokes.count)
        add_strokes_near(work, edge, end, STOPS_SHORT * segment_length(edge.gap), &line.strokes);
    for (int i = 0; i < 2 * line.strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, line.strokes.at[i / 2]);
        double reach = work->touch + (stroke->pattern == PATTERN_SOLID ? 0 : work->page->dash_gap);
        add_strokes_near(work, edge, stroke_end(stroke, i % 2), reach, &line.strokes);
        if (line.strokes.count > MOST_STROKES)
            return (break_line){0};
    }
    vec2_list points = points_of(work, line.strokes);
    EACH (vec2, point, points) {
        if (coordinate(*point, !edge.axis) < coordinate(line.box.low, !edge.axis))
            line.chord.from = *point;
        if (coordinate(*point, !edge.axis) > coordinate(line.box.high, !edge.axis))
            line.chord.to = *point;
        box2_include(&line.box, *point);
    }
    return line;
}

/* It sways to both sides of its chord, and not by steps as the side of a part does. */
static bool is_ragged(const survey *work, const break_line *line, int axis)
{
    ray chord = {line->chord.from, v2_unit(segment_span(line->chord))};
    double left = 0, right = 0, slanted = 0, lengthwise = 0;
    vec2_list points = points_of(work, line->strokes);
    EACH (vec2, point, points) {
        left = greater(left, ray_offset(chord, *point));
        right = greater(right, -ray_offset(chord, *point));
    }
    EACH (int, index, line->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        slanted += stroke_axis(work, stroke) == AXIS_NONE ? curve_length(&stroke->shape) : 0;
        lengthwise += stroke_axis(work, stroke) == axis ? curve_length(&stroke->shape) : 0;
        if (curve_is_closed(&stroke->shape) && stroke->shape.kind != FLAT_FREE)
            return false;
    }
    return lesser(left, right) > greater(2 * work->touch, LEAST_SWAY * segment_length(line->chord)) &&
           slanted > lengthwise && v2_skew(chord.along, unit_along(!axis)) < MOST_LEAN;
}

/* No outline is in a finer pen than its neighbour, or a chain line. A scan's widths are too rough to go by. */
static bool is_unlike_an_outline(const survey *work, const break_line *line, double pen)
{
    EACH (int, index, line->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        bool is_fine = !work->page->is_scan && pen_is_fine(stroke, pen);
        if (stroke->role == ROLE_DIMENSION || stroke->pattern == PATTERN_DASHED ||
            (stroke->pattern == PATTERN_SOLID && !is_fine))
            return false;
    }
    return true;
}

static bool runs_past(const survey *work, const break_line *line, box2 edges, int axis)
{
    EACH (int, index, line->strokes)
        if (stroke_is_open(stroke_at(work, *index)) && box_overlap(work->boxes[*index], edges, !axis) > 0 &&
            box_extent(work->boxes[*index], !axis) > box_extent(edges, !axis))
            return lesser(coordinate(v2_sub(edges.low, line->box.low), !axis),
                          coordinate(v2_sub(line->box.high, edges.high), !axis)) > work->lettering / 4;
    return false;
}

static bool are_a_pair(const break_line lines[2], int axis)
{
    double length = greater(box_extent(lines[0].box, !axis), box_extent(lines[1].box, !axis));
    return lines[0].strokes.count && lines[1].strokes.count && !list_holds(lines[0].strokes, lines[1].strokes.at[0]) &&
           box_overlap(lines[0].box, lines[1].box, !axis) > (1 - UNEQUAL) * length &&
           v2_skew(segment_span(lines[0].chord), segment_span(lines[1].chord)) < PARALLEL;
}

/* The box round the gaps of the solid edges that stop at one line and go on from the other. */
static box2 gaps_between(const survey *work, const break_line lines[2], interruption edge)
{
    double slack = work->touch + STOPS_SHORT * segment_length(edge.gap);
    box2 band = box_joined(lines[0].box, lines[1].box), gaps = box2_empty();
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, lines[0].box, slack, &near);
    EACH (int, index, near) {
        interruption next;
        if (stroke_at(work, *index)->pattern == PATTERN_SOLID && !list_holds(lines[0].strokes, *index) &&
            interruption_after(work, *index, box_extent(band, edge.axis) + 2 * slack, &next) &&
            next.axis == edge.axis && box_holds(lines[0].box, box_at(next.gap.from), slack) &&
            box_holds(lines[1].box, box_at(next.gap.to), slack))
            gaps = box_joined(gaps, box_joined(box_at(next.gap.from), box_at(next.gap.to)));
    }
    return gaps;
}

bool break_marks_at(const survey *work, interruption edge, break_marks *found)
{
    int axis = edge.axis;
    double pen = stroke_at(work, edge.before)->width;
    break_line lines[] = {line_through(work, edge, edge.gap.from), line_through(work, edge, edge.gap.to)};
    if (!are_a_pair(lines, axis))
        return false;
    box2 gaps = gaps_between(work, lines, edge);
    if (!(box_extent(gaps, !axis) > 2 * work->touch))
        return false;
    bool is_marked = (is_ragged(work, &lines[0], axis) && is_ragged(work, &lines[1], axis)) ||
                     (is_unlike_an_outline(work, &lines[0], pen) && is_unlike_an_outline(work, &lines[1], pen));
    *found = (break_marks){lines[0].strokes, box_joined(box_joined(lines[0].box, lines[1].box), gaps), is_marked};
    bool is_break = is_marked || (runs_past(work, &lines[0], gaps, axis) && runs_past(work, &lines[1], gaps, axis));
    EACH (int, index, lines[1].strokes)
        PUSH(work->memory, found->strokes, *index);
    return is_break;
}
