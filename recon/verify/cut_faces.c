#include "recon/verify/cut_faces.h"

enum { ROWS = 41, COLUMNS = 83 };
/* As shares of the drawing's size: a face this near the cutting plane is in it, and a point this near the rim of
 * either tells nothing. */
static const double IN_PLANE = 1e-5, RIM = 0.006;

static bool disagrees_at(const drawn_view *view, solid_projection *seen, vec2 at)
{
    bool is_hatched = false;
    EACH (sheet_area, area, view->cut->hatched)
        is_hatched |= area_contains(*area, at);
    vec2 own = v2_sub(at, view->origin);
    int face = projection_face_at(seen, own), axis = v3_main_axis(camera_towards_eye(&view->eye, own));
    bool is_cut = face >= 0 && fabs(camera_unproject(&view->eye, own, seen->body->faces.at[face].surface).at[axis] -
                                    view->cut->at) < IN_PLANE * view->size;
    return is_hatched != is_cut;
}

static bool disagrees_around(const drawn_view *view, solid_projection *seen, vec2 at)
{
    for (int i = 0; i < 4; i++) {
        vec2 beside = v2_step(at, v2_polar((i + 0.5) * PI / 2), sqrt(2) * (RIM * view->size + view->least.unexplained));
        if (!box_holds(view->cut->within, box_at(beside), 0) || !disagrees_at(view, seen, beside))
            return false;
    }
    return disagrees_at(view, seen, at);
}

segment hatching_mismatch(const drawn_view *view, redrawn_view *redrawn)
{
    box2 box = box2_empty();
    EACH (redrawn_line, line, redrawn->lines)
        box2_include_box(&box, box2_around(line->points.at, line->points.count));
    vec2 pitch = {box_extent(box, AXIS_X) / COLUMNS, box_extent(box, AXIS_Y) / ROWS};
    segment longest = {0};
    for (int row = 0; row < ROWS && redrawn->lines.count; row++)
        for (int column = 0, first = 0; column < COLUMNS; column++) {
            vec2 at = {box.low.x + (column + 0.5) * pitch.x, box.low.y + (row + 0.5) * pitch.y};
            if (!box_holds(view->region, box_at(at), 0) || !disagrees_around(view, &redrawn->seen, at)) {
                first = column + 1;
                continue;
            }
            segment stretch = {{box.low.x + first * pitch.x, at.y}, {at.x + pitch.x / 2, at.y}};
            longest = segment_length(stretch) > segment_length(longest) ? stretch : longest;
        }
    return longest;
}
