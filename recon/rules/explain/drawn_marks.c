#include "recon/rules/explain/drawn_marks.h"

#include "models/base/sets.h"

/* In tolerances. */
static const double VIEW_SLACK = 4;
/* As shares of the drawing's size. Curves come as chords or splines, and a pictorial solid's sizes are rounded. */
static const double CURVE_SLACK = 3e-3, PICTORIAL_SLACK = 2e-3;
enum { SILHOUETTE_PROBES = 3 };

double marks_slack(const layout *sheet)
{
    return sheet->is_flat ? PICTORIAL_SLACK * sheet->size : VIEW_SLACK * sheet->tolerance;
}

static double curve_slack(const layout *sheet)
{
    return greater(marks_slack(sheet), CURVE_SLACK * sheet->size);
}

void marks_add(arena *memory, marks_shown *all, marks_shown more)
{
    EACH (int, line, more.lines)
        list_add_once(memory, &all->lines, *line);
    EACH (int, curve, more.curves)
        list_add_once(memory, &all->curves, *curve);
}

/* A curved edge is a line where it is seen edge-on. Otherwise a curve shows it if it passes two neighbouring points. */
static void add_curve_marks(arena *memory, const account *told, int index, vec3_list points, marks_shown *shown)
{
    const layout *sheet = &told->sheet;
    vec2_list image = {0};
    EACH (vec3, point, points)
        PUSH(memory, image, account_project(told, index, *point));
    segment span = {0};
    EACH (vec2, from, image)
        EACH (vec2, to, image)
            span = v2_distance(*from, *to) > segment_length(span) ? (segment){*from, *to} : span;
    if (segment_length(span) <= marks_slack(sheet))
        return;
    double bow = 0;
    EACH (vec2, at, image)
        bow = greater(bow, segment_distance(span, *at));
    if (bow <= marks_slack(sheet)) {
        layout_add_lines_along(memory, sheet, span, marks_slack(sheet), &shown->lines);
        return;
    }
    EACH (layout_curve, curve, sheet->curves)
        for (int i = 1; i < image.count && curve->pane == index; i++)
            if (curve_distance(&curve->shape, image.at[i]) <= curve_slack(sheet) &&
                curve_distance(&curve->shape, image.at[i - 1]) <= curve_slack(sheet) &&
                fabs(curve_share(&curve->shape, image.at[i]) - curve_share(&curve->shape, image.at[i - 1])) > 0)
                list_add_once(memory, &shown->curves, (int)(curve - sheet->curves.at));
}

marks_shown marks_showing_edge(arena *memory, const account *told, vec3_list points)
{
    marks_shown shown = {0};
    for (int index = 0; index < PANES; index++)
        if (told->sheet.panes[index].name)
            add_curve_marks(memory, told, index, points, &shown);
    return shown;
}

/* A silhouette of a turned surface lies as deep as its axis, if that is parallel to the view. */
static bool is_silhouette(const account *told, int index, const flat_curve *shape, const surface *carrier, box3 box)
{
    const pane *view = &told->sheet.panes[index];
    double slack = curve_slack(&told->sheet);
    if (carrier->kind != SURFACE_SPHERE && fabs(carrier->axis.at[view->depth]) > CURVE_SLACK)
        return false;
    box2 within = {pane_project(view, box.low), pane_project(view, box.high)};
    if (!box2_near(within, curve_box(shape), slack))
        return false;
    vec2 nearest = curve_point(shape, curve_share(shape, v2_mix(within.low, within.high, 0.5)));
    for (int probe = 0; probe <= SILHOUETTE_PROBES; probe++) {
        vec3 point = pane_unproject(view, probe ? curve_point(shape, probe / (SILHOUETTE_PROBES + 1.0)) : nearest);
        point.at[view->depth] = carrier->origin.at[view->depth];
        if (fabs(surface_height(carrier, point)) > slack || !(probe || box3_near(box, (box3){point, point}, slack)))
            return false;
    }
    return true;
}

void marks_add_silhouettes(arena *memory, const account *told, const surface *carrier, face_account *face)
{
    const layout *sheet = &told->sheet;
    box3 box = box3_empty();
    EACH (int, triangle, face->triangles)
        EACH (int, vertex, told->mesh.faces.at[*triangle].loops.at[0])
            box3_include(&box, told->mesh.vertices.at[*vertex]);
    EACH (layout_line, line, sheet->lines) {
        flat_curve shape = curve_line(line->at.from, line->at.to);
        if (line->pane != NO_PANE && is_silhouette(told, line->pane, &shape, carrier, box))
            list_add_once(memory, &face->shown.lines, (int)(line - sheet->lines.at));
    }
    EACH (layout_curve, curve, sheet->curves)
        if (curve->pane != NO_PANE && is_silhouette(told, curve->pane, &curve->shape, carrier, box))
            list_add_once(memory, &face->shown.curves, (int)(curve - sheet->curves.at));
}
