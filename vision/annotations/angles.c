#include "vision/annotations/angles.h"

/* A figure agrees with an angle within this, beyond its own rounding and tolerance. */
static const double SAME_ANGLE = 0.5 * DEGREE;
/* An arc may stop at the back of its arrowhead, this many heights of lettering from the tip. */
static const double HEAD_LENGTH = 1.5;

int angle_arc_at(const survey *work, vec2 tip)
{
    strokes_near(work, tip, HEAD_LENGTH * work->lettering, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *arc = stroke_at(work, *index);
        if (arc->role == ROLE_DIMENSION && arc->shape.kind == FLAT_CIRCLE && !curve_is_closed(&arc->shape) &&
            fabs(v2_distance(tip, arc->shape.oval.centre) - curve_radius(&arc->shape)) < 2 * work->touch)
            return *index;
    }
    return -1;
}

/* True if a line from the arc's centre passes the point of its circle that lies `turn` from the tip. */
static bool has_leg(const survey *work, const flat_curve *arc, vec2 tip, double turn, double play)
{
    vec2 way = v2_polar(v2_angle(v2_sub(tip, arc->oval.centre)) + turn);
    strokes_near(work, v2_step(arc->oval.centre, way, curve_radius(arc)), work->touch + play * curve_radius(arc),
                 work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *line = stroke_at(work, *index);
        if (line->shape.kind == FLAT_LINE && v2_skew(stroke_leaving(line, 0), way) < play)
            return true;
    }
    return false;
}

/* Only an arc that runs from leg to leg says what was drawn. Its figure may be that of a whole cone, or of half. */
static bool disagrees(const survey *work, const flat_curve *arc, vec2 tip, written_figure figure)
{
    double play = SAME_ANGLE + (figure.rounding + figure.tolerance) * DEGREE, written = figure.value * DEGREE;
    if (!has_leg(work, arc, arc->from, 0, SAME_ANGLE) || !has_leg(work, arc, arc->to, 0, SAME_ANGLE) ||
        fabs(arc->turn - written) < play || fabs(2 * arc->turn - written) < play)
        return false;
    return !has_leg(work, arc, tip, written, play) && !has_leg(work, arc, tip, -written, play);
}

void angles_check(const survey *work, const annotations *written)
{
    EACH (leader_note, leader, written->leaders) {
        written_figure figure = figure_read(leader->words.text);
        int arc = figure.stands_alone && figure.kind == MEASURE_ANGLE ? angle_arc_at(work, leader->tip) : -1;
        if (arc >= 0 && disagrees(work, &stroke_at(work, arc)->shape, leader->tip, figure))
            survey_doubt(work, leader->words.place, doubt_usual_remedies(DOUBT_FIGURE),
                         arena_printf(work->memory, "the dimension \"%s\" is on an angle drawn as %.4g°",
                                      leader->words.text, stroke_at(work, arc)->shape.turn / DEGREE));
    }
}
