/* Sets the views out on the sheet, and finds things there. */
#include "recon/rules/layout/rules_layout.h"

#include "models/base/sets.h"
#include "recon/rules/layout/find_polygons.h"

/* Between neighbouring views, as a share of the part's size. */
static const double GAP = 0.3;
/* For a drawing that has no lines, and as a share of its size for one that states no error. */
static const double NOMINAL_SIZE = 1, LEAST_TOLERANCE = 1e-9;

static const struct {
    int axes[2], depth;
    double towards_eye;
} SIGHTS[MAIN_PANES] = {{{AXIS_X, AXIS_Y}, AXIS_Z, 1}, {{AXIS_X, AXIS_Z}, AXIS_Y, -1}, {{AXIS_Y, AXIS_Z}, AXIS_X, 1}};

static layout empty_panes(box3 part, double tolerance)
{
    vec3 span = v3_sub(part.high, part.low);
    double size = span.at[v3_main_axis(span)] > 0 ? span.at[v3_main_axis(span)] : NOMINAL_SIZE, gap = GAP * size;
    layout sheet = {.size = size, .tolerance = greater(tolerance, LEAST_TOLERANCE * size)};
    sheet.fold = (vec2){part.high.at[AXIS_X] + gap / 2, part.high.at[AXIS_Z] + gap / 2};
    double past_fold = gap / 2 - part.low.at[AXIS_Y];
    vec2 origins[PANES] = {{0, sheet.fold.y + past_fold},
                           {0, 0},
                           {sheet.fold.x + past_fold, 0},
                           {0, part.low.at[AXIS_Z] - gap - part.high.at[AXIS_Y]},
                           {span.at[AXIS_X] + span.at[AXIS_Y] + 2 * gap, 0},
                           {part.low.at[AXIS_X] - gap - part.high.at[AXIS_Y], 0}};
    for (int i = 0; i < PANES; i++) {
        int sight = i % MAIN_PANES;
        pane *view = &sheet.panes[i];
        *view = (pane){.axes = {SIGHTS[sight].axes[0], SIGHTS[sight].axes[1]},
                       .depth = SIGHTS[sight].depth,
                       .towards_eye = SIGHTS[sight].towards_eye,
                       .origin = origins[i]};
        view->box = (box2){pane_project(view, part.low), pane_project(view, part.high)};
    }
    return sheet;
}

static void fill_pane(arena *memory, layout *sheet, const draft_view *given, const char *name, view_lines *lines)
{
    int index = given->depth == AXIS_Z ? PANE_TOP : given->depth == AXIS_Y ? PANE_FRONT : PANE_RIGHT;
    pane *view = &sheet->panes[sheet->panes[index].name ? index + MAIN_PANES : index];
    if (view->name)
        return;
    view->name = name;
    view->towards_eye = given->looks_down ? 1 : -1;
    view->is_mirrored = view->towards_eye != SIGHTS[index].towards_eye;
    view->shows_hidden = given->shows_hidden;
    view->is_section = given->is_section;
    homography shift = homography_scaling(1, 1);
    shift.rows[0][2] = view->origin.x;
    shift.rows[1][2] = view->origin.y;
    EACH (inked_line, line, given->lines)
        if (is_drawn(line->ink))
            PUSH(memory, *lines, (view_line){curve_mapped(memory, &line->shape, shift), line->ink == INK_DASHED});
}

layout layout_of_views(arena *memory, const view_set *set, const draft *plan, double tolerance)
{
    box3 part;
    for (int axis = 0; axis < AXES; axis++) {
        part.low.at[axis] = plan->levels[axis].at[0].at;
        part.high.at[axis] = plan->levels[axis].at[plan->levels[axis].count - 1].at;
    }
    layout sheet = empty_panes(part, tolerance);
    view_lines lines = {0};
    for (int mirrored = 0; mirrored < 2; mirrored++)
        EACH (draft_view, view, plan->views) {
            if (view->source < 0)
                continue;
            view_side side = set->views.at[view->source].side;
            if (mirrored == (side == SEEN_BACK || side == SEEN_BOTTOM || side == SEEN_LEFT))
                fill_pane(memory, &sheet, view, view_side_name(side), &lines);
        }
    layout_survey(memory, &sheet, lines);
    return sheet;
}

layout layout_of_lines(arena *memory, view_lines lines, double tolerance)
{
    box3 part = lines.count ? box3_empty() : (box3){0};
    EACH (view_line, line, lines) {
        box2 box = curve_box(&line->shape);
        box3_include(&part, (vec3){{box.low.x, 0, box.low.y}});
        box3_include(&part, (vec3){{box.high.x, 0, box.high.y}});
    }
    layout sheet = empty_panes(part, tolerance);
    sheet.is_flat = true;
    sheet.panes[PANE_FRONT].name = "drawn";
    layout_survey(memory, &sheet, lines);
    return sheet;
}

int layout_pane_at(const layout *sheet, vec2 point)
{
    for (int i = 0; i < PANES; i++)
        if (sheet->panes[i].name && box2_near(sheet->panes[i].box, (box2){point, point}, GAP * sheet->size / 2))
            return i;
    return NO_PANE;
}

int layout_line_under(const layout *sheet, segment stretch)
{
    int own = layout_pane_at(sheet, stretch.from);
    EACH (layout_line, line, sheet->lines)
        if (line->pane == own && segment_distance(line->at, stretch.from) <= sheet->tolerance &&
            segment_distance(line->at, stretch.to) <= sheet->tolerance)
            return (int)(line - sheet->lines.at);
    return -1;
}

void layout_add_lines_along(arena *memory, const layout *sheet, segment stretch, double slack, int_list *lines)
{
    if (segment_length(stretch) <= slack)
        return;
    EACH (layout_line, line, sheet->lines) {
        vec2 from = v2_mix(stretch.from, stretch.to, clamp(segment_share(stretch, line->at.from), 0, 1));
        vec2 to = v2_mix(stretch.from, stretch.to, clamp(segment_share(stretch, line->at.to), 0, 1));
        if (v2_distance(from, to) > 2 * slack && segment_distance(line->at, from) <= slack &&
            segment_distance(line->at, to) <= slack)
            list_add_once(memory, lines, (int)(line - sheet->lines.at));
    }
}
