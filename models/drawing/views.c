#include "models/drawing/views.h"

static const struct {
    const char *name;
    vec3 right, up;
} SIDES[VIEW_SIDES] = {
    {"front", {{1, 0, 0}}, {{0, 0, 1}}},   {"back", {{-1, 0, 0}}, {{0, 0, 1}}}, {"top", {{1, 0, 0}}, {{0, 1, 0}}},
    {"bottom", {{1, 0, 0}}, {{0, -1, 0}}}, {"right", {{0, 1, 0}}, {{0, 0, 1}}}, {"left", {{0, -1, 0}}, {{0, 0, 1}}},
};

pose view_pose(view_side side)
{
    return (pose){.x = SIDES[side].right, .y = SIDES[side].up};
}

const char *view_side_name(view_side side)
{
    return SIDES[side].name;
}

pose ortho_pose(const ortho_view *view)
{
    return viewpoint_turned((viewpoint){.place = view_pose(view->side)}, (vec3){{0}}, v3_axis(view->turn_axis),
                            view->turn)
        .place;
}

const char *view_name(const ortho_view *view)
{
    return view->turn != 0 ? "auxiliary" : view_side_name(view->side);
}
