/* Figures whose faces are shaded, and lines so fat that they are like a face or a page's edge. */
#include "models/solid/redraw.h"
#include "tests/support/harness.h"
#include "tests/support/sketch.h"
#include "vision/page/border.h"

/* Each face has its own grey, and the darkest is half as dark as the lines. */
static void shade_faces(arena *memory, canvas page, const solid *part, const camera *view, placement where)
{
    static const double COVERS[AXES] = {0.5, 0.3, 0.1};
    solid_projection seen = solid_project(memory, part, view);
    for (int y = 0; y < page.height; y++)
        for (int x = 0; x < page.width; x++) {
            vec2 at = {(x - where.centre.x) / where.diagonal, (where.centre.y - y) / where.diagonal};
            int face = projection_face_at(&seen, at);
            int axis = face < 0 ? AXIS_NONE : v3_exact_axis(part->faces.at[face].surface.normal);
            if (axis >= 0 && axis < AXES)
                canvas_blend(page, x, y, INK, COVERS[axis]);
        }
}

TEST(a_narrow_shaded_face_is_no_fat_line)
{
    solid part = PART(memory, {BOX(0, 0, 0, 80, 60, 5)}, {BOX(0, 0, 0, 5, 60, 50)});
    sketch_style style = {.view = view_from(32, 27)};
    canvas page = blank_page(memory);
    shade_faces(memory, page, &part, &style.view, sketch_on(memory, page, &part, style));
    model found = convert_page(memory, page);
    check_same_solid(memory, &found, &part, 0.015);
    CHECK_EQUAL(found.status, MODEL_OK);
}

TEST(a_face_in_fat_marker_is_no_page)
{
    const vec2 corners[] = {{300, 330}, {760, 360}, {750, 740}, {310, 720}};
    canvas page = blank_page(memory);
    for (int i = 0; i < COUNT_OF(corners); i++)
        canvas_line(page, (segment){corners[i], corners[(i + 1) % COUNT_OF(corners)]}, 60, INK);
    CHECK_EQUAL(border_find(memory, page_as_image(memory, page)).edges_seen, 0);
}
