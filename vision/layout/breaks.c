#include "vision/layout/breaks.h"

#include "vision/layout/break_marks.h"
#include "vision/layout/figures.h"

/* The widest gap, in heights of lettering. On a large sheet it may be this share of the diagonal. */
static const double WIDEST_GAP = 6, WIDEST_SHARE = 0.04;
/* In heights of lettering: how far short of a break line a dashed line may stop. */
static const double DASH_SLACK = 1;
enum { MOST_BREAKS = 16, MOST_SUSPECTS = 64 };

bool break_is_spanned(const view_break *gap, const sheet_dimension *dimension)
{
    double at = coordinate(box_centre(gap->band), gap->axis);
    return dimension->kind != MEASURE_ANGLE && dimension->kind != MEASURE_RADIUS &&
           fabs(coordinate(dimension->along, !gap->axis)) < DEGREE &&
           (coordinate(dimension->from, gap->axis) < at) != (coordinate(dimension->to, gap->axis) < at);
}

/* An overall dimension of a view further off may pass the same place, but does not end at these pieces. */
static bool has_a_figure(const survey *work, const view_break *gap, box2 pieces, const annotations *written)
{
    EACH (measurement, next, written->measurements)
        if (next->sure && break_is_spanned(gap, &next->is) &&
            box_holds(pieces, box_joined(box_at(next->is.from), box_at(next->is.to)), work->lettering))
            return true;
    return false;
}

static box2 box_of_pieces(const survey *work, box2 band)
{
    box2 pieces = band;
    sheet_figures figures = figures_connected(work);
    EACH (sheet_figure, figure, figures)
        if (box2_near(figure->box, band, work->touch))
            pieces = box_joined(pieces, figure->box);
    return pieces;
}

/* What lies between two windows of a view, or two steps of a pictorial one, is no break: the outline passes by it. */
static bool cuts_right_through(const survey *work, const view_break *gap, box2 pieces)
{
    double middle = coordinate(box_centre(gap->band), gap->axis);
    box_index_find(work->memory, &work->strokes, pieces, 0, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        box2 box = work->boxes[*index];
        if (stroke_is_open(stroke) && stroke->pattern == PATTERN_SOLID &&
            box_overlap(box, gap->band, !gap->axis) < work->touch && coordinate(box.low, gap->axis) < middle &&
            coordinate(box.high, gap->axis) > middle)
            return false;
    }
    return true;
}

static bool is_a_break(const survey *work, interruption edge, break_marks marks, const annotations *written)
{
    view_break gap = {edge.axis, marks.band, 0};
    box2 pieces = box_of_pieces(work, marks.band);
    return cuts_right_through(work, &gap, pieces) && (marks.is_marked || has_a_figure(work, &gap, pieces, written));
}

/* With the hatching of the loops at the ends of a round bar. */
static void claim_marks(const survey *work, break_marks marks)
{
    EACH (int, index, marks.strokes)
        stroke_at(work, *index)->role = ROLE_ASIDE;
    box_index_find(work->memory, &work->strokes, marks.band, 0, work->scratch);
    EACH (int, index, *work->scratch) {
        sheet_stroke *stroke = stroke_at(work, *index);
        if ((stroke_is_open(stroke) || stroke->role == ROLE_HATCHING) && !curve_is_closed(&stroke->shape) &&
            box_holds(marks.band, work->boxes[*index], work->touch))
            stroke->role = ROLE_ASIDE;
    }
}

/* The first piece of each line grows to the far end of the second, which is left out. */
static void join_lines(const survey *work, const view_break *gap)
{
    double slack = DASH_SLACK * work->lettering;
    box2 band = box_grown(gap->band, work->touch);
    band = (box2){v2_step(band.low, unit_along(gap->axis), -slack), v2_step(band.high, unit_along(gap->axis), slack)};
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, band, 0, &near);
    EACH (int, index, near) {
        interruption line;
        if (!interruption_after(work, *index, box_extent(band, gap->axis), &line) || line.axis != gap->axis ||
            !box_holds(band, box_joined(box_at(line.gap.from), box_at(line.gap.to)), 0))
            continue;
        sheet_stroke *first = stroke_at(work, line.before), *second = stroke_at(work, line.after);
        first->shape = curve_line(stroke_end(first, !stroke_nearer_end(first, line.gap.from)),
                                  stroke_end(second, !stroke_nearer_end(second, line.gap.to)));
        second->role = ROLE_ASIDE;
    }
}

/* The file's own hatched areas are drawn out to meet in the middle of the gap. */
static void join_hatches(const survey *work, const view_break *gap)
{
    sheet_areas joined = {0}, areas = areas_mapped(work->memory, work->page->hatches, homography_scaling(1, 1));
    EACH (sheet_area, area, areas) {
        if (box_holds(gap->band, area_box(*area), work->touch))
            continue;
        EACH (vec2_list, loop, *area)
            EACH (vec2, point, *loop)
                if (box_holds(gap->band, box_at(*point), work->touch))
                    set_coordinate(point, gap->axis, coordinate(box_centre(gap->band), gap->axis));
        PUSH(work->memory, joined, *area);
    }
    work->page->hatches = joined;
}

static void adopt_ordinates(const survey *work, const view_break *gap, annotations *written)
{
    EACH (stray_ordinate, stray, written->stray_ordinates) {
        if (work->text_claimed[stray->measures.text] || !break_is_spanned(gap, &stray->measures.is))
            continue;
        work->text_claimed[stray->measures.text] = true;
        strokes_claim(work, stray->strokes, ROLE_DIMENSION);
        stray->measures.line = written->lines++;
        PUSH(work->memory, written->measurements, stray->measures);
    }
}

view_breaks breaks_join(survey *work, annotations *written)
{
    view_breaks breaks = {0};
    double widest = greater(WIDEST_GAP * work->lettering, WIDEST_SHARE * work->size);
    for (int i = 0, suspects = 0; i < work->page->strokes.count && breaks.count < MOST_BREAKS; i++) {
        interruption edge;
        break_marks marks;
        if (!stroke_is_open(stroke_at(work, i)) || stroke_at(work, i)->pattern != PATTERN_SOLID ||
            !interruption_after(work, i, widest, &edge) || !break_marks_at(work, edge, &marks) ||
            suspects++ >= MOST_SUSPECTS || !is_a_break(work, edge, marks, written))
            continue;
        view_break gap = {edge.axis, marks.band, 0};
        claim_marks(work, marks);
        join_lines(work, &gap);
        join_hatches(work, &gap);
        survey_index_strokes(work);
        adopt_ordinates(work, &gap, written);
        PUSH(work->memory, breaks, gap);
        i--; /* the same edge may be broken again */
    }
    return breaks;
}
