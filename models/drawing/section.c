#include "models/drawing/section.h"

#include "models/geometry/boxes.h"

cut_patch patch_of_box(arena *memory, box2 within, double at)
{
    cut_patch patch = {.at = at};
    vec2 corners[] = {within.low, {within.high.x, within.low.y}, within.high, {within.low.x, within.high.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, patch.within, corners[i]);
    return patch;
}

box2 patch_box(const cut_patch *patch)
{
    return box2_around(patch->within.at, patch->within.count);
}

const cut_patch *patch_at(cut_patches patches, vec2 point)
{
    EACH (cut_patch, patch, patches)
        if (polygon_contains(patch->within, point))
            return patch;
    return NULL;
}

cut_patches patches_mapped(arena *memory, cut_patches patches, homography map)
{
    DETACH(memory, patches);
    EACH (cut_patch, patch, patches) {
        DETACH(memory, patch->within);
        EACH (vec2, corner, patch->within)
            *corner = homography_apply(map, *corner);
        patch->hinge = (segment){homography_apply(map, patch->hinge.from), homography_apply(map, patch->hinge.to)};
    }
    return patches;
}

viewpoint viewpoint_turned(viewpoint given, vec3 pivot, vec3 about, double angle)
{
    pose place = {v3_add(pivot, v3_turned(v3_sub(given.place.origin, pivot), about, angle)),
                  v3_turned(given.place.x, about, angle), v3_turned(given.place.y, about, angle)};
    return angle == 0 ? given : (viewpoint){place, v3_turned(given.towards_eye, about, angle)};
}

viewpoint patch_viewpoint(const cut_patch *patch, viewpoint plain)
{
    plain.place.origin.at[v3_main_axis(plain.towards_eye)] = patch->at;
    if (patch->swing == 0)
        return plain;
    vec2 middle = box_centre(patch_box(patch));
    vec3 foot =
        pose_point(plain.place, v2_mix(patch->hinge.from, patch->hinge.to, segment_share(patch->hinge, middle)));
    vec3 away = v3_unit(v3_sub(pose_point(plain.place, middle), foot));
    return viewpoint_turned(plain, foot, v3_cross(away, plain.towards_eye), patch->swing);
}
