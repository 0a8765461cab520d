/* How well a kind of figure suits a kind of thing, and how large that is drawn. */
#include <stdlib.h>

#include "vision/napkin/figures.h"

/* By how much a hand misses an angle, and how fast the cost grows beyond that. */
static const double ANGLE_ERROR = 8 * DEGREE, ANGLE_TAIL = 3;
/* Costs: of a bare figure on a circle, of a radius or a diameter where the other is due, and of each circle miscounted.
 */
static const double LOST_SIGN = 3, WRONG_SIGN = 3, MISCOUNT = 1.2;
/* As a share of its width: how far off the axis a hand draws the middle of a diameter. */
static const double OFF_CENTRE = 0.03;
/* Circles whose radii differ by less than this factor may have been meant alike. */
static const double ALIKE = 1.35;

bool figure_is_diameter(rough_views views, const target *aim, const statement *says)
{
    return says->kind == MEASURE_DIAMETER || (says->kind == MEASURE_LENGTH && aim->kind == TARGET_ROUND &&
                                              views.at[aim->view].lines.at[aim->line].drawn.kind == PIECE_LOOP);
}

static double radius_of(const rough_line *line)
{
    return sqrt(line->drawn.radii.x * line->drawn.radii.y);
}

double target_drawn(rough_views views, const target *aim, const statement *says)
{
    const rough_view *view = &views.at[aim->view];
    if (aim->kind == TARGET_SPAN)
        return fabs(view->marks.at[aim->marks[1]].at - view->marks.at[aim->marks[0]].at);
    if (aim->kind == TARGET_ROUND)
        return radius_of(&view->lines.at[aim->line]) * (figure_is_diameter(views, aim, says) ? 2 : 1);
    if (aim->kind == TARGET_SLOPE && says->kind != MEASURE_ANGLE)
        return piece_length(&view->lines.at[aim->line].drawn) / (says->is_chamfer ? sqrt(2) : 1);
    return 0;
}

static double round_cost(const rough_view *view, const rough_line *line, const statement *says)
{
    int alike = 0;
    EACH (rough_line, other, view->lines)
        alike += other->drawn.kind == line->drawn.kind && fabs(log(radius_of(other) / radius_of(line))) < log(ALIKE);
    bool is_whole = line->drawn.kind == PIECE_LOOP;
    double cost = says->count ? MISCOUNT * lesser(abs(says->count - alike), 3) : 0;
    if (says->kind == MEASURE_LENGTH)
        return says->is_chamfer ? INFINITY : cost + LOST_SIGN;
    if (says->kind == MEASURE_ANGLE)
        return INFINITY;
    return cost + ((says->kind == MEASURE_DIAMETER) == is_whole ? 0
                   : is_whole                                   ? WRONG_SIGN
                                                                : WRONG_SIGN * (1.2 - line->drawn.turn / (2 * PI)));
}

static double angle_cost(const rough_line *line, const statement *says)
{
    double slope = v2_skew(piece_onward(&line->drawn, 1), unit_along(AXIS_X));
    double wanted = says->is_chamfer ? PI / 4 : fabs(remainder(says->value * DEGREE, PI));
    return ANGLE_TAIL * log1p(square(lesser(fabs(slope - wanted), fabs(PI / 2 - slope - wanted)) / ANGLE_ERROR) / 2);
}

/* In a lone view, a diameter between two lines is that of a turned part, and so lies evenly about its middle. */
static double lopsided_cost(rough_views views, const target *aim)
{
    const level_mark *low = &views.at->marks.at[aim->marks[0]], *high = &views.at->marks.at[aim->marks[1]];
    double aside = ((low->at + high->at) / 2 - coordinate(box_centre(views.at->box), low->axis)) /
                   box_extent(views.at->box, low->axis);
    return low->kind == MARK_FACE && high->kind == MARK_FACE ? lesser(square(aside / OFF_CENTRE), WRONG_SIGN) : 0;
}

/* Among several views, a diameter between two lines shows as a circle or an arc somewhere. */
static bool has_round_like(rough_views views, const target *aim)
{
    double span = target_drawn(views, aim, &(statement){0});
    EACH (rough_view, view, views)
        EACH (rough_line, line, view->lines)
            if (line_is_round(line) && fabs(log(2 * radius_of(line) / span)) < log(ALIKE))
                return true;
    return false;
}

double pairing_cost(rough_views views, const target *aim, const statement *says)
{
    const rough_view *view = &views.at[aim->view];
    if (aim->kind == TARGET_ROUND)
        return round_cost(view, &view->lines.at[aim->line], says);
    if (aim->kind == TARGET_SLOPE)
        return says->kind == MEASURE_ANGLE || says->is_chamfer ? angle_cost(&view->lines.at[aim->line], says) - 1
               : says->kind == MEASURE_LENGTH                  ? 0.5
                                                               : INFINITY;
    if (aim->is_girth)
        return says->kind == MEASURE_DIAMETER                      ? 0
               : says->kind == MEASURE_LENGTH && !says->is_chamfer ? LOST_SIGN
                                                                   : INFINITY;
    return says->kind == MEASURE_ANGLE    ? INFINITY
           : says->kind == MEASURE_RADIUS ? 2 * WRONG_SIGN
           : says->kind == MEASURE_DIAMETER
               ? (aim->arrow == NO_ARROW ? 1.5 : 0.7) + (views.count == 1             ? lopsided_cost(views, aim)
                                                         : has_round_like(views, aim) ? 0
                                                                                      : WRONG_SIGN)
           : says->count ? WRONG_SIGN
                         : 0;
}
