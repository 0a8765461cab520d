#include "vision/layout/cut_legs.h"

/* A leg within this angle of the view's plane lies in it, and one within this of the line of sight is a step. */
static const double SQUARE = 2 * DEGREE;

typedef struct {
    int part;           /* the view's coordinate along which the path runs */
    double towards_eye; /* 1 or -1: the way that depths grow */
    box2 box;
    vec2_list path; /* with x as that coordinate, ascending, and y as the depth */
} legs;

static legs legs_of(arena *memory, const placed_view *section, const placed_view *marked, vec2_list path)
{
    pose place = view_pose(section->side);
    int depth = v3_main_axis(pose_normal(place));
    legs own = {fabs(v3_dot(place.x, pose_normal(placed_pose(marked)))) > 0.5, pose_normal(place).at[depth],
                .path = {0}};
    EACH (vec2, corner, path) {
        vec3 point = v3_turned(placed_lift(marked, *corner), v3_axis(section->turn_axis), -section->turn);
        PUSH(memory, own.path, (vec2){coordinate(pose_flatten(place, point), own.part), point.at[depth]});
    }
    bool is_reversed = own.path.count > 1 && own.path.at[0].x > own.path.at[path.count - 1].x;
    for (int i = 0, k = path.count - 1; i < k && is_reversed; i++, k--) {
        vec2 swap = own.path.at[i];
        own.path.at[i] = own.path.at[k];
        own.path.at[k] = swap;
    }
    return own;
}

/* The outer legs reach the view's ends. One that is slanted, or a step at an end, swings about its inner corner. */
static void add_leg(arena *memory, const legs *own, int index, cut_patches *patches)
{
    vec2 from = own->path.at[index], to = own->path.at[index + 1];
    bool is_first = !index, is_last = index + 2 == own->path.count;
    double slope = atan2(to.y - from.y, to.x - from.x);
    box2 box = own->box;
    if (!is_first)
        set_coordinate(&box.low, own->part, greater(from.x, coordinate(box.low, own->part)));
    if (!is_last)
        set_coordinate(&box.high, own->part, lesser(to.x, coordinate(box.high, own->part)));
    if (box_extent(box, own->part) <= 0 || (fabs(slope) > SQUARE && !is_first && !is_last))
        return;
    cut_patch patch = patch_of_box(memory, box, (from.y + to.y) / 2);
    if (fabs(slope) > SQUARE && is_first != is_last) {
        patch.at = is_first ? to.y : from.y;
        patch.swing = (is_first ? -slope : slope) * own->towards_eye;
        patch.hinge = (segment){box.low, box.high};
        set_coordinate(&patch.hinge.from, own->part, is_first ? to.x : from.x);
        set_coordinate(&patch.hinge.to, own->part, is_first ? to.x : from.x);
    }
    PUSH(memory, *patches, patch);
}

cut_patches section_patches(arena *memory, placed_views views, const placed_view *section)
{
    const view_section *drawn = &section->contents->sections[section->index];
    cut_patches patches = patches_mapped(memory, drawn->patches, section->map), stepped = {0};
    cutting_plane cut;
    const placed_view *marked = NULL;
    if (drawn->is_broken_out || !placed_cut(views, section, &cut, &marked) || !cut.path.count)
        return patches;
    legs own = legs_of(memory, section, marked, cut.path);
    own.box = patch_box(patches.at);
    for (int i = 0; i + 1 < own.path.count; i++)
        add_leg(memory, &own, i, &stepped);
    return stepped.count ? stepped : patches;
}
