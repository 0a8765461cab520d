#include "tests/support/projected.h"

#include "models/formats/writers/dxf_file.h"
#include "models/solid/redraw.h"

view_set projected_nothing(arena *memory)
{
    static const view_side SIDES[] = {SEEN_FRONT, SEEN_TOP, SEEN_RIGHT};
    view_set set = {.angle = ANGLE_THIRD};
    for (int i = 0; i < COUNT_OF(SIDES); i++)
        PUSH(memory, set.views, (ortho_view){.side = SIDES[i], .to_sheet = homography_scaling(1, 1)});
    return set;
}

view_set projected_solid(arena *memory, const solid *body)
{
    view_set set = projected_nothing(memory);
    EACH (ortho_view, view, set.views) {
        camera eye = {.taper = {{0}}};
        for (int axis = 0; axis < AXES; axis++)
            eye.axis[axis] = pose_flatten(view_pose(view->side), v3_axis(axis));
        redrawing pieces = solid_redraw(memory, body, &eye);
        EACH (redrawn_edge, piece, pieces)
            if (segment_length(piece->line) > 1e-9)
                PUSH(memory, view->lines, (view_line){curve_line(piece->line.from, piece->line.to), piece->hidden});
    }
    return set;
}

void projected_add(arena *memory, ortho_view *view, vec3_list path)
{
    vec2_list points = {NEW(memory, vec2, path.count), path.count, path.count};
    for (int i = 0; i < path.count; i++)
        points.at[i] = pose_flatten(view_pose(view->side), path.at[i]);
    PUSH(memory, view->lines,
         (view_line){path.count == 2 ? curve_line(points.at[0], points.at[1]) : curve_free(points), true});
}

bytes projected_dxf(arena *memory, const view_set *views, int only, const char *more)
{
    static const dxf_layer LAYERS[] = {{"OUTLINE", DXF_BLACK, PATTERN_SOLID}, {"HIDDEN", DXF_GREY, PATTERN_DASHED}};
    static const vec2 PLACES[VIEW_SIDES] = {[SEEN_TOP] = {0, 120}, [SEEN_RIGHT] = {150, 0}};
    bytes file = {.memory = memory};
    dxf_write_start(&file, LAYERS, COUNT_OF(LAYERS), 3);
    for (int i = 0; i < views->views.count; i++) {
        const ortho_view *view = &views->views.at[i];
        pose place = {{{PLACES[view->side].x, PLACES[view->side].y, 0}}, v3_axis(AXIS_X), v3_axis(AXIS_Y)};
        for (int j = 0; j < view->lines.count && (only < 0 || only == i); j++) {
            const flat_curve *curve = &view->lines.at[j].shape;
            const dxf_layer *layer = &LAYERS[view->lines.at[j].hidden];
            if (curve->kind == FLAT_CIRCLE)
                dxf_write_arc(&file, layer, layer->pattern, pose_point(place, curve->oval.centre), v3_axis(AXIS_Z),
                              pose_point(place, curve->from), curve->turn);
            else
                dxf_write_line(&file, layer, layer->pattern, pose_point(place, curve->from),
                               pose_point(place, curve->to));
        }
    }
    bytes_printf(&file, "%s", more);
    dxf_write_end(&file);
    return file;
}
