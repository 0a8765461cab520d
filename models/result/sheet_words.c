#include "models/result/sheet_words.h"

#include "models/base/bytes.h"
#include "models/base/escape.h"

static const char *const AXIS_LETTERS[AXES] = {"X", "Y", "Z"};

static double to_hundredths(double length)
{
    return round(100 * length) / 100 + 0.0;
}

/* An auxiliary view's coordinates are none of the part's. */
static const char *place(arena *memory, const ortho_view *view, vec2 at, vec3 scales)
{
    pose seen = view_pose(view->side);
    vec3 point = pose_point(seen, at);
    int across = v3_main_axis(seen.x), up = v3_main_axis(seen.y);
    if (view->turn != 0)
        return arena_printf(memory, "(%g, %g)", to_hundredths(at.x * scales.at[across]),
                            to_hundredths(at.y * scales.at[up]));
    return arena_printf(memory, "(%s %g, %s %g)", AXIS_LETTERS[across],
                        to_hundredths(point.at[across] * scales.at[across]), AXIS_LETTERS[up],
                        to_hundredths(point.at[up] * scales.at[up]));
}

/* Such as "arc from (X 0, Z 5) to (X 5, Z 0)". */
static const char *curve_words(arena *memory, const ortho_view *view, const flat_curve *curve, vec3 scales)
{
    static const char *const NOUNS[] = {
        [FLAT_LINE] = "line", [FLAT_CIRCLE] = "arc", [FLAT_ELLIPSE] = "elliptic arc", [FLAT_FREE] = "curve"};
    if (!curve_is_closed(curve))
        return arena_printf(memory, "%s from %s to %s", NOUNS[curve->kind], place(memory, view, curve->from, scales),
                            place(memory, view, curve->to, scales));
    if (curve->kind == FLAT_FREE)
        return arena_printf(memory, "closed curve through %s", place(memory, view, curve->from, scales));
    const char *centre = place(memory, view, curve->oval.centre, scales);
    if (curve->kind == FLAT_ELLIPSE)
        return arena_printf(memory, "ellipse about %s", centre);
    double diameter = 2 * curve_radius(curve) * scales.at[v3_main_axis(view_pose(view->side).x)];
    return arena_printf(memory, "circle of diameter %g about %s", to_hundredths(diameter), centre);
}

static const char *difference_words(arena *memory, const residual *left, const char *curve)
{
    const char *style = left->line.hidden ? "dashed" : "solid";
    switch (left->kind) {
    case DOUBT_SUPPLIED_LINE:
        return arena_printf(memory, "a %s %s was not drawn, and has been supplied", style, curve);
    case DOUBT_WRONG_STYLE:
        return arena_printf(memory, "the %s is dashed where the solid shows it, or solid where it is hidden", curve);
    case DOUBT_WRONG_HATCHING:
        return arena_printf(memory, "the hatching along the %s does not agree with the solid", curve);
    case DOUBT_UNCLEAR_INK:
        return "the lines are too rough or blurred to bear the solid out";
    case DOUBT_SLIVER:
        return arena_printf(memory, "the solid has a face along the %s that is too narrow to have been meant", curve);
    case DOUBT_OPEN_DEPTH:
        return arena_printf(memory, "nothing gives the depth of the cut at the %s, so a likely one was taken", curve);
    case DOUBT_VIEWS_DISAGREE:
        return arena_printf(memory, "the %s does not line up with the other views", curve);
    default:
        return arena_printf(memory, "the %s %s is no edge of the solid, and was left unexplained", style, curve);
    }
}

static const char *note_words(arena *memory, const shape_note *note)
{
    static const char *const WANTED[] = {[NOTE_DEPTH] = "gives a depth",
                                         [NOTE_THREAD_DEPTH] = "gives a thread a depth",
                                         [NOTE_COUNTERBORE] = "calls for a counterbore",
                                         [NOTE_COUNTERSINK] = "calls for a countersink",
                                         [NOTE_ROUNDED_CORNERS] = "calls for a radius",
                                         [NOTE_ROUNDED_EDGES] = "calls for rounded edges",
                                         [NOTE_CHAMFER] = "calls for a chamfer",
                                         [NOTE_DIAMETER] = "calls for a round face",
                                         [NOTE_HOLE] = "calls for a hole",
                                         [NOTE_THICKNESS] = "gives a thickness",
                                         [NOTE_FLATS] = "calls for flats"};
    return arena_printf(memory, "the note \"%s\" %s that the solid does not have", escape_line(memory, note->text),
                        note->hole.count > 1 ? "calls for a hole, a count or a pitch circle" : WANTED[note->kind]);
}

const char *words_for_residual(arena *memory, const view_set *views, const residual *left, vec3 scales)
{
    if (left->note)
        return note_words(memory, left->note);
    const ortho_view *view = &views->views.at[left->view];
    return arena_printf(memory, "in the %s %s, %s", view_name(view), view->is_section ? "section" : "view",
                        difference_words(memory, left, curve_words(memory, view, &left->line.shape, scales)));
}

static double gap_at_end(const ortho_view *view, const view_line *own, vec2 end)
{
    double gap = INFINITY;
    EACH (view_line, line, view->lines)
        if (line != own)
            gap = lesser(gap, curve_distance(&line->shape, end));
    return gap;
}

const char *words_for_open_views(arena *memory, const view_set *views)
{
    enum { MOST_LINES_TRIED = 300, NOISES = 10 };
    const double least_gap_mm = 0.01;
    double widest = NOISES * views->noise + least_gap_mm;
    const char *where = NULL;
    EACH (ortho_view, view, views->views)
        for (int i = 0; i < 2 * view->lines.count && view->lines.count <= MOST_LINES_TRIED; i++) {
            const view_line *line = &view->lines.at[i / 2];
            vec2 end = i % 2 ? line->shape.to : line->shape.from;
            double gap = line->hidden || curve_is_closed(&line->shape) ? 0 : gap_at_end(view, line, end);
            if (gap > widest) {
                widest = gap;
                where = arena_printf(memory,
                                     "in the %s view, a line ends in the open at %s; close the outline there, or "
                                     "delete the line",
                                     view_name(view), place(memory, view, end, (vec3){{1, 1, 1}}));
            }
        }
    return where ? arena_printf(memory, "no solid fits the views: %s", where)
                 : arena_printf(memory, "no solid fits the %s; check that they show one part, at one scale",
                                words_for_views(memory, views));
}

const char *words_for_views(arena *memory, const view_set *views)
{
    bytes text = {.memory = memory};
    int count = views->views.count, lines = 0;
    for (int i = 0; i < count; i++) {
        const ortho_view *view = &views->views.at[i];
        bytes_printf(&text, "%s%s%s",
                     !i              ? ""
                     : i + 1 < count ? ", "
                                     : " and ",
                     view_name(view), view->is_section ? " (in section)" : "");
        lines += view->lines.count;
    }
    bytes_printf(&text, " %s", count == 1 ? "view" : "views");
    if (views->form == FORM_PLATE)
        bytes_printf(&text, " of a plate");
    else if (views->form == FORM_TURNED)
        bytes_printf(&text, " of a turned part");
    else if (views->angle != ANGLE_UNSTATED)
        bytes_printf(&text, ", %s angle", views->angle == ANGLE_FIRST ? "first" : "third");
    bytes_printf(&text, "%s, %d lines", views->is_freehand ? ", freehand" : "", lines);
    return text.data;
}

static void add_estimate(bytes *text, const estimated_size *own, const estimated_size *before, vec3 scales)
{
    int axis = own->axis >= AXIS_X && own->axis < AXES ? own->axis : AXIS_X;
    double value = to_hundredths(own->value * scales.at[axis]);
    bool goes_on = before && before->kind == own->kind && before->axis == own->axis;
    bytes_printf(text, "%s", !before ? "Estimated: " : goes_on ? ", " : "; ");
    if (own->kind == ESTIMATED_EXTENT)
        bytes_printf(text, "%g overall along %s", value, AXIS_LETTERS[axis]);
    else if (own->kind == ESTIMATED_POSITION && !goes_on)
        bytes_printf(text, "%s at %g", AXIS_LETTERS[axis], value);
    else
        bytes_printf(text, "%s%g",
                     own->kind == ESTIMATED_DIAMETER ? "Ø"
                     : own->kind == ESTIMATED_RADIUS ? "R"
                                                     : "",
                     value);
}

const char *words_for_freehand_sizes(arena *memory, const sheet_reading *read, vec3 scales)
{
    bytes text = {.memory = memory};
    EACH (written_item, item, read->written)
        if (item->outcome == OUTCOME_MET)
            bytes_printf(&text, "%s%s", text.size ? "; " : "Written: ", escape_line(memory, item->text));
    bytes_printf(&text, "%s", text.size ? "\n" : "");
    EACH (estimated_size, own, read->views.estimates)
        add_estimate(&text, own, own > read->views.estimates.at ? own - 1 : NULL, scales);
    bytes_printf(&text, "%s", read->views.estimates.count ? "\n" : "");
    return text.size ? text.data : "";
}

const char *words_for_scale(arena *memory, double scale)
{
    return scale < 1 ? arena_printf(memory, "1:%.4g", 1 / scale) : arena_printf(memory, "%.4g:1", scale);
}
