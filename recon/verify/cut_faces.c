#include "recon/verify/cut_faces.h"

enum { ROWS = 41, COLUMNS = 83 };
/* As shares of the drawing's size: a face this near the cutting plane is in it, and a point this near the rim of
 * either tells nothing. */
static const double IN_PLANE = CUT_NUDGE, RIM = 0.006;
static const double PARALLEL = 0.9999; /* a cosine */

static bool is_hatched(const drawn_view *view, vec2 at)
{
    EACH (sheet_area, area, view->cut->hatched)
        if (area_contains(*area, at))
            return true;
    return false;
}

static double rim_width(const drawn_view *view)
{
    return RIM * view->size + view->least.unexplained;
}

/* Of the nearest face at a point, towards the eye from a plane; NAN if there is none. */
static double height_at(redrawn_part *part, vec2 at, pose plane)
{
    vec2 own = v2_sub(at, part->origin);
    int face = projection_face_at(&part->seen, own);
    return face < 0 ? NAN
                    : v3_dot(v3_sub(camera_unproject(part->seen.view, own, part->seen.body->faces.at[face].surface),
                                    plane.origin),
                             pose_normal(plane));
}

static bool is_cut_at(const drawn_view *view, redrawn_part *part, vec2 at)
{
    return part->patch && fabs(height_at(part, at, part->patch->plane)) < IN_PLANE * view->size;
}

/* True if the cut runs down the middle of a thin wall there. */
static bool is_rib_at(const drawn_view *view, redrawn_view *redrawn, vec2 at)
{
    redrawn_part *part = redrawn_part_at(redrawn, at), *whole = redrawn->parts.at;
    if (!is_cut_at(view, part, at))
        return false;
    pose plane = part->patch->plane;
    double walls[2] = {INFINITY, INFINITY};
    vec3 point = pose_point(plane, at), out = pose_normal(plane);
    int_list faces = projection_faces_near(&whole->seen, v2_sub(at, whole->origin));
    EACH (int, index, faces) {
        const solid_face *face = &whole->seen.body->faces.at[*index];
        double facing = v3_dot(face->surface.normal, out), depth = -plane_height(face->surface, point);
        if (fabs(facing) > PARALLEL && depth > 0)
            walls[facing > 0] = lesser(walls[facing > 0], depth);
    }
    box3 box = solid_box(whole->seen.body);
    return fabs(walls[0] - walls[1]) < 2 * view->least.unexplained &&
           walls[0] + walls[1] < THICKEST_RIB * fabs(v3_dot(v3_sub(box.high, box.low), out));
}

static bool borders_a_rib(const drawn_view *view, redrawn_view *redrawn, const flat_curve *line)
{
    vec2 at = curve_point(line, 0.5), across = v2_left(curve_heading(line, 0.5));
    for (int side = -1; side <= 1; side += 2) {
        vec2 bare = v2_step(at, across, side * rim_width(view));
        if (is_hatched(view, v2_step(at, across, -side * rim_width(view))) && !is_hatched(view, bare) &&
            is_rib_at(view, redrawn, bare))
            return true;
    }
    return false;
}

static bool hugs_a_patch(const drawn_view *view, const flat_curve *line)
{
    EACH (drawn_patch, patch, view->cut->patches)
        if (curve_length(line) < 2 * rim_width(view) &&
            polygon_rim_distance(patch->within, curve_point(line, 0.5)) < rim_width(view))
            return true;
    return false;
}

bool section_excuses(const drawn_view *view, redrawn_view *redrawn, const flat_curve *line)
{
    return view->cut && (hugs_a_patch(view, line) || borders_a_rib(view, redrawn, line));
}

static bool disagrees_at(const drawn_view *view, redrawn_view *redrawn, vec2 at)
{
    redrawn_part *part = redrawn_part_at(redrawn, at);
    bool is_cut = is_cut_at(view, part, at);
    return part->patch && is_hatched(view, at) != is_cut && !(is_cut && is_rib_at(view, redrawn, at));
}

static bool disagrees_around(const drawn_view *view, redrawn_view *redrawn, vec2 at)
{
    for (int i = 0; i < 4; i++)
        if (!disagrees_at(view, redrawn, v2_step(at, v2_polar((i + 0.5) * PI / 2), sqrt(2) * rim_width(view))))
            return false;
    return disagrees_at(view, redrawn, at);
}

segment hatching_mismatch(const drawn_view *view, redrawn_view *redrawn)
{
    box2 box = box2_empty();
    EACH (redrawn_line, line, redrawn->lines)
        if (line->duty == LINE_REQUIRED)
            box2_include_box(&box, box2_around(line->points.at, line->points.count));
    vec2 pitch = {box_extent(box, AXIS_X) / COLUMNS, box_extent(box, AXIS_Y) / ROWS};
    segment longest = {0};
    for (int row = 0; row < ROWS && redrawn->lines.count; row++)
        for (int column = 0, first = 0; column < COLUMNS; column++) {
            vec2 at = {box.low.x + (column + 0.5) * pitch.x, box.low.y + (row + 0.5) * pitch.y};
            if (!box_holds(view->region, box_at(at), 0) || !disagrees_around(view, redrawn, at)) {
                first = column + 1;
                continue;
            }
            segment stretch = {{box.low.x + first * pitch.x, at.y}, {at.x + pitch.x / 2, at.y}};
            longest = segment_length(stretch) > segment_length(longest) ? stretch : longest;
        }
    return longest;
}
