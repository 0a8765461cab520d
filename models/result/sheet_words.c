#include "models/result/sheet_words.h"

#include "models/base/bytes.h"

static const char *const AXIS_LETTERS[AXES] = {"X", "Y", "Z"};

static double to_hundredths(double length)
{
    return round(100 * length) / 100 + 0.0;
}

static const char *place(arena *memory, view_side side, vec2 at, vec3 scales)
{
    pose seen = view_pose(side);
    vec3 point = pose_point(seen, at);
    int across = v3_main_axis(seen.x), up = v3_main_axis(seen.y);
    return arena_printf(memory, "(%s %g, %s %g)", AXIS_LETTERS[across],
                        to_hundredths(point.at[across] * scales.at[across]), AXIS_LETTERS[up],
                        to_hundredths(point.at[up] * scales.at[up]));
}

/* Such as "arc from (X 0, Z 5) to (X 5, Z 0)". */
static const char *curve_words(arena *memory, view_side side, const flat_curve *curve, vec3 scales)
{
    static const char *const NOUNS[] = {
        [FLAT_LINE] = "line", [FLAT_CIRCLE] = "arc", [FLAT_ELLIPSE] = "elliptic arc", [FLAT_FREE] = "curve"};
    if (!curve_is_closed(curve))
        return arena_printf(memory, "%s from %s to %s", NOUNS[curve->kind], place(memory, side, curve->from, scales),
                            place(memory, side, curve->to, scales));
    if (curve->kind == FLAT_FREE)
        return arena_printf(memory, "closed curve through %s", place(memory, side, curve->from, scales));
    const char *centre = place(memory, side, curve->oval.centre, scales);
    if (curve->kind == FLAT_ELLIPSE)
        return arena_printf(memory, "ellipse about %s", centre);
    double diameter = 2 * curve_radius(curve) * scales.at[v3_main_axis(view_pose(side).x)];
    return arena_printf(memory, "circle of diameter %g about %s", to_hundredths(diameter), centre);
}

static const char *residual_words(arena *memory, const view_residual *residual, const char *curve)
{
    const char *style = residual->line.hidden ? "dashed" : "solid";
    switch (residual->kind) {
    case RESIDUAL_SUPPLIED:
        return arena_printf(memory, "a %s %s was not drawn, and has been supplied", style, curve);
    case RESIDUAL_UNEXPLAINED:
        return arena_printf(memory, "the %s %s is no edge of the solid, and was left unexplained", style, curve);
    case RESIDUAL_WRONG_STYLE:
        return arena_printf(memory, "the %s is dashed where the solid shows it, or solid where it is hidden", curve);
    case RESIDUAL_HATCHING:
        return arena_printf(memory, "the hatching along the %s does not agree with the solid", curve);
    case RESIDUAL_MISPLACED:
        break;
    }
    return arena_printf(memory, "the %s does not line up with the other views", curve);
}

sheet_doubt words_for_residual(arena *memory, const view_set *views, const view_residual *residual, vec3 scales)
{
    static const doubt_kind KINDS[] = {[RESIDUAL_SUPPLIED] = DOUBT_SUPPLIED_LINE,
                                       [RESIDUAL_UNEXPLAINED] = DOUBT_UNEXPLAINED_LINE,
                                       [RESIDUAL_WRONG_STYLE] = DOUBT_WRONG_STYLE,
                                       [RESIDUAL_HATCHING] = DOUBT_WRONG_HATCHING,
                                       [RESIDUAL_MISPLACED] = DOUBT_VIEWS_DISAGREE};
    const ortho_view *view = &views->views.at[residual->view];
    const char *message =
        arena_printf(memory, "in the %s %s, %s", view_side_name(view->side), view->is_section ? "section" : "view",
                     residual_words(memory, residual, curve_words(memory, view->side, &residual->line.shape, scales)));
    return (sheet_doubt){KINDS[residual->kind], message, residual->view, residual->line};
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
                     view_side_name(view->side), view->is_section ? " (in section)" : "");
        lines += view->lines.count;
    }
    bytes_printf(&text, " %s", count == 1 ? "view" : "views");
    if (views->form == FORM_PLATE)
        bytes_printf(&text, " of a plate");
    else if (views->form == FORM_TURNED)
        bytes_printf(&text, " of a turned part");
    else if (views->angle != ANGLE_UNSTATED)
        bytes_printf(&text, ", %s angle", views->angle == ANGLE_FIRST ? "first" : "third");
    bytes_printf(&text, ", %d lines", lines);
    return text.data;
}
