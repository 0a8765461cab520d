/* Puts views into the part's own axes, and adds the end view that a turned part implies. */
#include "recon/multiview/tidy/tidy_stages.h"

/* A profile that crosses the axis by less than this share of its radius is drawn on one side only. */
static const double ONE_SIDED = 0.1;

void move_view(arena *memory, draft_view *view, homography map)
{
    EACH (inked_line, line, view->lines)
        line->shape = curve_mapped(memory, &line->shape, map);
    view->from_view = homography_after(map, view->from_view);
    view->hatched = areas_mapped(memory, view->hatched, map);
    view->cuts = patches_mapped(memory, view->cuts, map);
}

static draft_view blank_view(view_side side, int source)
{
    pose place = view_pose(side);
    int depth = v3_main_axis(pose_normal(place));
    return (draft_view){.source = source,
                        .axes = {v3_main_axis(place.x), v3_main_axis(place.y)},
                        .depth = depth,
                        .looks_down = pose_normal(place).at[depth] > 0,
                        .from_view = homography_scaling(1, 1)};
}

static draft_view in_part_axes(arena *memory, const ortho_view *given, int source)
{
    draft_view view = blank_view(given->side, source);
    EACH (view_line, line, given->lines) {
        PUSH(memory, view.lines, (inked_line){line->shape, line->hidden ? INK_DASHED : INK_SOLID});
        view.shows_hidden |= line->hidden;
    }
    if (given->is_section) {
        view.is_section = true;
        view.cuts = given->cuts;
        view.hatched = given->hatched;
    }
    pose place = view_pose(given->side);
    move_view(memory, &view, homography_scaling(place.x.at[view.axes[0]], place.y.at[view.axes[1]]));
    return view;
}

draft views_in_part_axes(arena *memory, const view_set *set)
{
    draft plan = {.is_turned = set->form == FORM_TURNED, .is_traced = set->is_traced};
    for (int i = 0; i < set->views.count; i++) {
        if (!set->views.at[i].lines.count || set->views.at[i].turn != 0)
            continue;
        draft_view view = in_part_axes(memory, &set->views.at[i], i);
        vec2 span = v2_sub(drawn_box(&view).high, drawn_box(&view).low);
        plan.size = greater(plan.size, greater(span.x, span.y));
        PUSH(memory, plan.views, view);
    }
    return plan;
}

static void add_mirror_image(arena *memory, draft_view *view, int radial, double middle)
{
    draft_view image = *view;
    DETACH(memory, image.lines);
    homography mirror = homography_scaling(radial ? 1 : -1, radial ? -1 : 1);
    mirror.rows[radial][2] = 2 * middle;
    move_view(memory, &image, mirror);
    EACH (inked_line, line, image.lines)
        PUSH(memory, view->lines, *line);
    EACH (sheet_area, area, image.hatched)
        PUSH(memory, view->hatched, *area);
    EACH (cut_patch, patch, image.cuts)
        PUSH(memory, view->cuts, *patch);
}

void add_end_view(arena *memory, draft *plan, const view_set *set)
{
    draft_view *front = &plan->views.at[0];
    segment_list centre_lines = set->views.at[front->source].centre_lines;
    if (!centre_lines.count)
        return;
    vec2 span = segment_span(centre_lines.at[0]);
    int radial = fabs(span.x) > fabs(span.y);
    double middle = v2_part(v2_mix(centre_lines.at[0].from, centre_lines.at[0].to, 0.5), radial);
    box2 box = drawn_box(front);
    double below = middle - v2_part(box.low, radial), above = v2_part(box.high, radial) - middle;
    double radius = greater(below, above);
    if (lesser(below, above) < ONE_SIDED * radius)
        add_mirror_image(memory, front, radial, middle);
    EACH (cut_patch, patch, front->cuts)
        patch->at = radius;

    draft_view end = blank_view(radial ? SEEN_RIGHT : SEEN_TOP, -1);
    end.shows_hidden = true;
    vec2 centre = v2_with(radial, middle, radius);
    EACH (inked_line, line, front->lines) {
        box2 bounds = curve_box(&line->shape);
        for (int side = 0; side < 2; side++) {
            double out = fabs(v2_part(side ? bounds.high : bounds.low, radial) - middle);
            PUSH(memory, end.lines, (inked_line){curve_circle(centre, out, 0, 2 * PI), INK_IMPLIED});
        }
    }
    PUSH(memory, plan->views, end);
}
