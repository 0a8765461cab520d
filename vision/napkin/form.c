#include "vision/napkin/form.h"

/* As shares of a view's extent: how far its axis may be from its middle, and how much of it that spans. */
static const double OFF_AXIS = 0.12, LEAST_SPAN = 0.5;
/* A thickness that is read with less chance gives way to a centre line and a diameter together. */
static const double CLEAR_NOTE = 0.1;
/* As a share of the view's width: how near to the axis a line along it lies. */
static const double ON_AXIS = 0.05;

static napkin_figure *thickness_figure(const napkin_figures *figures)
{
    EACH (napkin_figure, own, figures->all)
        if (own->aim.kind == TARGET_THICKNESS)
            return own;
    return NULL;
}

/* A lone outline must have one, so a number that stands apart, or among words that cannot be read, is taken for it. */
static napkin_figure *guess_thickness(napkin_figures *figures)
{
    napkin_figure *best = NULL;
    EACH (napkin_figure, own, figures->all)
        if (own->aim.kind == TARGET_NONE && own->says.number > 0 && (!best || own->says.number < best->says.number))
            best = own;
    if (best) {
        best->aim.kind = TARGET_THICKNESS;
        best->says.value = best->says.number;
    }
    return best;
}

static bool lies_on_axis(const rough_view *view, const piece *line, int axis, double share)
{
    double aside = coordinate(v2_sub(box_centre(piece_box(line)), box_centre(view->box)), !axis);
    return piece_axis(line) == axis && fabs(aside) < share * box_extent(view->box, !axis);
}

/* By a centre line along its middle, or by diameters across it. */
int form_axis(const rough_view *view, const napkin_figures *figures)
{
    double votes[2] = {0, 0};
    const napkin_figure *noted = thickness_figure(figures);
    if (noted && noted->says.chance > CLEAR_NOTE)
        return AXIS_NONE;
    EACH (rough_line, line, view->lines)
        if (line->drawn.kind == PIECE_LOOP && line->drawn.role == INK_EDGE)
            return AXIS_NONE;
    EACH (piece, line, view->others)
        for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
            if (line->role == INK_GUIDE && lies_on_axis(view, line, axis, OFF_AXIS))
                votes[axis] += piece_length(line) / box_extent(view->box, axis);
    EACH (napkin_figure, own, figures->all)
        if (own->aim.kind == TARGET_SPAN && own->says.kind == MEASURE_DIAMETER)
            votes[!view->marks.at[own->aim.marks[0]].axis] += 1;
    return greater(votes[AXIS_X], votes[AXIS_Y]) < LEAST_SPAN + (noted != NULL) ? AXIS_NONE
                                                                                : votes[AXIS_Y] > votes[AXIS_X];
}

bool axis_clear(const rough_view *view, int axis, piece_list pieces)
{
    bool has_changed = false;
    EACH (piece, own, pieces) {
        piece straight = *own;
        for (int end = 0; end < 2; end++)
            straight.ends[end] = straightened(&view->map, own->ends[end]);
        straight.points = (vec2_list){straight.ends, 2, 0};
        if (piece_is_of_part(own) && lies_on_axis(view, &straight, axis, ON_AXIS)) {
            own->role = INK_GUIDE;
            has_changed = true;
        }
    }
    return has_changed;
}

lone_form form_settle(const rough_view *view, napkin_figures *figures, double thickness)
{
    EACH (napkin_figure, own, figures->all)
        if (own->aim.kind == TARGET_THICKNESS && thickness > 0)
            *own = (napkin_figure){own->row, .says.text = own->says.text};
    int axis = thickness > 0 ? AXIS_NONE : form_axis(view, figures);
    EACH (napkin_figure, own, figures->all)
        own->aim.kind = own->aim.kind == TARGET_THICKNESS && axis != AXIS_NONE ? TARGET_NONE : own->aim.kind;
    if (thickness > 0 || axis != AXIS_NONE)
        return (lone_form){axis, thickness, false};
    const napkin_figure *noted = thickness_figure(figures);
    noted = noted ? noted : guess_thickness(figures);
    return (lone_form){AXIS_NONE, noted ? noted->says.value : 0, noted != NULL};
}
