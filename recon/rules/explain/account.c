#include "recon/rules/explain/account.h"

#include <string.h>

#include "recon/rules/explain/subject.h"
#include "recon/rules/rules_solve.h"
#include "recon/rules/synthesis/redrawing.h"

/* In tolerances: how far a line's end may be from where another view has something. */
static const double PARTNER_SLACK = 8;

vec2 account_project(const account *told, int pane_index, vec3 point)
{
    return pane_from_camera(&told->sheet.panes[pane_index], camera_project(&told->eyes[pane_index], point));
}

/* A curve may pass through a corner, or turn back at it, without a dot there. */
static bool has_something_at(const layout *sheet, int index, int part, double coordinate)
{
    double wanted = coordinate + v2_part(sheet->panes[index].origin, part), slack = PARTNER_SLACK * sheet->tolerance;
    EACH (layout_dot, dot, sheet->dots)
        if (dot->pane == index && fabs(v2_part(dot->at, part) - wanted) <= slack)
            return true;
    EACH (layout_curve, curve, sheet->curves) {
        box2 box = curve_box(&curve->shape);
        if (curve->pane == index && wanted >= v2_part(box.low, part) - slack &&
            wanted <= v2_part(box.high, part) + slack)
            return true;
    }
    return false;
}

/* Where a line runs on into a curve, the other views need show nothing. */
static bool has_partners(const layout *sheet, int own, vec2 at)
{
    EACH (layout_dot, dot, sheet->dots)
        if (dot->on_curve && v2_distance(dot->at, at) <= sheet->tolerance)
            return true;
    vec3 point = pane_unproject(&sheet->panes[own], at);
    for (int other = 0; other < PANES; other++)
        for (int part = 0; part < 2 && sheet->panes[other].name; part++) {
            int axis = sheet->panes[other].axes[part];
            if (axis != sheet->panes[own].depth && !has_something_at(sheet, other, part, point.at[axis]))
                return false;
        }
    return true;
}

/* What can be said of any drawing, where the rules for surfaces do not apply. */
static obstacle plain_obstacle(arena *memory, const layout *sheet)
{
    obstacle found = obstacle_of_loose_ends(memory, sheet);
    if (found.kind)
        return found;
    EACH (layout_line, line, sheet->lines)
        if (!sheet->is_flat && line->pane != NO_PANE &&
            !(has_partners(sheet, line->pane, line->at.from) && has_partners(sheet, line->pane, line->at.to))) {
            found.kind = OBSTACLE_NO_VERTEX;
            PUSH(memory, found.where, line->at);
        }
    return found;
}

/* The lines at corners that show only two edges, and that so many visible polygons touch. */
static obstacle bare_corners(arena *memory, const layout *sheet, int wanted)
{
    obstacle found = {0};
    EACH (layout_dot, dot, sheet->dots) {
        int polygons = 0;
        EACH (layout_polygon, polygon, sheet->polygons)
            polygons +=
                polygon->is_visible && lamina_rim_distance(polygon->shape, on_sheet(dot->at)) <= sheet->tolerance;
        for (int i = 0; i < dot->lines.count && dot->arms == 2 && polygons == wanted && !dot->on_curve; i++) {
            found.kind = OBSTACLE_BARE_CORNER;
            PUSH(memory, found.where, sheet->lines.at[dot->lines.at[i]].at);
        }
    }
    return found;
}

static void find_obstacle(arena *memory, const rulebook *book, bool by_rules, account *told)
{
    const view_set *views = told->sheet.is_flat ? NULL : &told->part->from_sheet->views;
    if (views && !rules_refusal(memory, views)) {
        synthesis found = rules_synthesise(memory, book, views, 1);
        told->stopped = found.stopped;
        if (found.solids.count || found.out_of_budget)
            told->stopped = (obstacle){0};
        told->remark = found.solids.count ? "The rules do close its faces; try --method rules." : NULL;
    } else if (by_rules && told->sheet.curves.count) {
        told->stopped.kind = OBSTACLE_CURVE;
    } else {
        told->stopped = plain_obstacle(memory, &told->sheet);
        /* Such a corner is usual on an outline, so those within the figure are the first suspects. */
        for (int polygons = 2; polygons > 0 && !told->stopped.kind && told->sheet.is_flat; polygons--)
            told->stopped = bare_corners(memory, &told->sheet, polygons);
    }
    if (!told->stopped.kind && !told->remark)
        told->remark = told->sheet.lines.count || told->sheet.curves.count
                           ? "No line can be singled out as breaking a constraint."
                           : "No lines of a part were found.";
}

account account_of(arena *memory, const rulebook *book, const model *part, bool by_rules)
{
    if (part->edited)
        arena_fail(memory, FAULT_INPUT, "the solid has been edited, so the drawing no longer explains it");
    account told = {.part = part, .sheet = layout_of_model(memory, part)};
    if (part->status == MODEL_NO_SOLID)
        find_obstacle(memory, book, by_rules, &told);
    else
        account_add_faces(memory, book, &told);
    return told;
}

text_list account_obstacle_words(arena *memory, const account *told)
{
    text_list words = {0};
    const char *reason = told->part->reason ? told->part->reason : "", *hint = strstr(reason, EXPLAIN_HINT);
    PUSH(memory, words,
         arena_printf(memory, "No solid: %.*s", (int)(hint ? (size_t)(hint - reason) : strlen(reason)), reason));
    if (told->stopped.kind)
        PUSH(memory, words,
             arena_printf(memory, "In the way: %s: %s", obstacle_constraint(told->stopped.kind),
                          obstacle_words(told->stopped.kind)));
    if (told->remark)
        PUSH(memory, words, told->remark);
    return words;
}
