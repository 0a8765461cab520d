/* The shared structures: least squares, the camera, regions, cells and solids. */
#include "models/drawing/regions.h"
#include "models/geometry/lsq.h"
#include "models/solid/exact.h"
#include "models/solid/redraw.h"
#include "recon/pictorial/cells/skin.h"
#include "tests/support/harness.h"
#include "tests/support/sketch.h"

static void ask_too_much(arena *memory, void *unused)
{
    (void)unused;
    arena_alloc(memory, SIZE_MAX / 2, 16);
}

TEST(an_impossible_allocation_is_a_fault_not_a_crash)
{
    CHECK(arena_guard(memory, ask_too_much, NULL).kind == FAULT_MEMORY);
}

TEST(least_squares_fits_a_line)
{
    lsq system = lsq_create(memory, 2);
    const double heights[] = {1.1, 2.9, 4.9, 7.1};
    for (int x = 0; x < COUNT_OF(heights); x++)
        lsq_add(&system, (lsq_term[]){{0, 1}, {1, x}}, 2, heights[x], 1);
    CHECK(lsq_solve(&system));
    CHECK_NEAR(system.values[0], 1, 1e-9);
    CHECK_NEAR(system.values[1], 2, 1e-9);
}

TEST(foreshortening_follows_from_the_directions_alone)
{
    camera view = view_from(32, 24);
    vec3 scales = camera_foreshortening(&view);
    for (int axis = 0; axis < AXES; axis++)
        CHECK_NEAR(scales.at[axis], v2_length(view.axis[axis]), 1e-9);
    CHECK(camera_kind(&view) == VIEW_TRIMETRIC);
    view = view_from(45, ISOMETRIC_ELEVATION);
    CHECK(camera_kind(&view) == VIEW_ISOMETRIC);
    view = view_from(45, 20);
    CHECK(camera_kind(&view) == VIEW_DIMETRIC);
}

TEST(a_slide_keeps_the_picture_in_perspective)
{
    camera view = view_from(32, 24);
    view.taper = (vec3){{-0.1, 0.3, -0.05}};
    vec3 point = {{0.2, -0.3, 0.1}}, slid = camera_slide(&view, point, 0.25);
    CHECK_NEAR(v2_distance(camera_project(&view, point), camera_project(&view, slid)), 0, 1e-12);
    CHECK_NEAR(camera_nearness(&view, slid) - camera_nearness(&view, point), 0.25, 1e-12);
    vec3 back = camera_unproject(&view, camera_project(&view, point), (plane){v3_axis(AXIS_Y), -0.3});
    CHECK_NEAR(v3_distance(back, point), 0, 1e-12);
}

TEST(crossing_diagonals_cut_a_square_into_four_regions)
{
    drawing graph = {.vertices = {(vec2[]){{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 4, 4}};
    const int ends[][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {1, 3}};
    for (int i = 0; i < COUNT_OF(ends); i++)
        PUSH(memory, graph.lines, (drawn_line){.ends = {ends[i][0], ends[i][1]}, .stroke = i});
    region_map map = regions_find(memory, &graph);
    CHECK_EQUAL(map.count, 1 + 4);
    CHECK_EQUAL(map.graph.vertices.count, 5);
    CHECK(map.lines[0].sides[SIDE_RIGHT] == REGION_OUTSIDE && map.lines[0].sides[SIDE_LEFT] != REGION_OUTSIDE);
}

TEST(planes_cut_a_box_into_cells)
{
    plane planes[] = {{v3_axis(AXIS_X), 0.5}, slope(-1, 0, 0, -0.5), slope(1, 0, 1, 1)};
    cell_complex cut;
    CHECK(complex_build(memory, (plane_list){planes, 3, 3}, (box3){{{0, 0, 0}}, {{1, 1, 1}}}, &cut));
    CHECK_EQUAL(cut.planes.count, 6 + 2);
    CHECK_EQUAL(cut.cells.count, 1 + 4);
    CHECK_EQUAL(cut.points.count - cut.edges.count + cut.facets.count - (cut.cells.count - 1), 1);
}

TEST(cells_that_touch_along_an_edge_are_no_solid)
{
    plane planes[] = {{v3_axis(AXIS_X), 0.5}, {v3_axis(AXIS_Y), 0.5}};
    cell_complex cut;
    CHECK(complex_build(memory, (plane_list){planes, 2, 2}, (box3){{{0, 0, 0}}, {{1, 1, 1}}}, &cut));
    bool filled[5] = {false};
    for (int i = 1; i < COUNT_OF(filled); i++)
        filled[i] = plane_set_has(cut.cells.at[i].in_front_of, 6) == plane_set_has(cut.cells.at[i].in_front_of, 7);
    solid body;
    CHECK(!skin_extract(memory, &cut, filled, &body));
}

TEST(a_skin_merges_coplanar_facets_and_keeps_holes)
{
    solid bracket = part_bracket(memory);
    CHECK_EQUAL(bracket.faces.count, 8);
    CHECK_EQUAL(bracket.vertices.count, 12);
    CHECK_NEAR(solid_volume(&bracket), 141000, 1e-6);
    solid ring = PART(memory, {BOX(0, 0, 0, 3, 3, 1)}, {BOX(1, 1, 0, 2, 2, 1), .cut = true});
    CHECK_EQUAL(ring.faces.count, 10);
    CHECK_NEAR(solid_volume(&ring), 8, 1e-9);
    kernel_measures measures = shape_measures(exact_shape(memory, &ring));
    CHECK_NEAR(measures.face_count + measures.volume, 10 + 8, 1e-9);
}

TEST(a_cube_hides_three_edges_and_a_step_hides_part_of_one)
{
    camera view = view_from(32, 24);
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    redrawing pieces = solid_redraw(memory, &cube, &view);
    int hidden = 0;
    EACH (redrawn_edge, piece, pieces)
        hidden += piece->hidden;
    CHECK_EQUAL(pieces.count, 12);
    CHECK_EQUAL(hidden, 3);
    solid post = PART(memory, {BOX(0, 0, 0, 10, 10, 1)}, {BOX(6, 4, 1, 7, 5, 9)});
    CHECK_EQUAL(solid_redraw(memory, &post, &view).count, 24 + 2);
}

TEST(an_arc_keeps_its_side_under_the_inverse_of_a_mirror)
{
    flat_curve arc = curve_circle((vec2){10, 0}, 4, 0, PI / 2);
    flat_curve image = curve_mapped(memory, &arc, homography_inverse(homography_scaling(-2, 2)));
    CHECK_NEAR(curve_radius(&image), 2, 1e-12);
    CHECK_NEAR(v2_distance(curve_point(&image, 0.5), (vec2){-5 - sqrt(2), sqrt(2)}), 0, 1e-12);
}
