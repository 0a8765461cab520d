/* From pictures of turned and extruded parts to their solids. */
#include <string.h>

#include "models/result/words.h"
#include "models/solid/redraw.h"
#include "tests/support/harness.h"
#include "tests/support/swept.h"

#define AT(x, y, z) ((vec3){{x, y, z}})

/* As shares of the part's size. */
static const double RULED = 0.015, FREEHAND = 0.08;

static int count_faces(arena *memory, const kernel_shape *shape, surface_kind kind)
{
    boundary skin = shape_faces(memory, shape);
    int count = 0;
    EACH (boundary_face, face, skin.faces)
        count += face->is.carrier.kind == kind;
    return count;
}

/* By its faces, their kinds, its proportions and the share of its box that it fills, whichever axis is which. */
static void check_same_part(arena *memory, const model *found, sweep_list wanted, double tolerance)
{
    CHECK_THAT(found->status == MODEL_OK, "status %d, %d doubts", found->status, found->read.doubts.count);
    const kernel_shape *shape = sweeps_shape(memory, wanted);
    CHECK_EQUAL(found->face_count, shape_measures(shape).face_count);
    for (surface_kind kind = SURFACE_CYLINDER; kind <= SURFACE_TORUS; kind++)
        CHECK_EQUAL(count_faces(memory, found->shape, kind) > 0, count_faces(memory, shape, kind) > 0);
    box3 box = shape_box(shape);
    vec3 size = v3_sub(box.high, box.low), got = model_extents(found);
    double scale = v3_length(got) / v3_length(size);
    for (int axis = 0; axis < AXES; axis++) {
        double least = INFINITY;
        for (int other = 0; other < AXES; other++)
            least = lesser(least, fabs(got.at[other] / scale - size.at[axis]));
        CHECK_NEAR(least / v3_length(size), 0, tolerance);
    }
    CHECK_NEAR(found->volume / pow(scale, 3) / shape_measures(shape).volume, 1, 4 * tolerance);
}

static model check_comes_back(arena *memory, sweep_list part, sketch_style style)
{
    solid facets = facets_of(memory, part);
    model found = convert_page(memory, sketch(memory, &facets, style));
    check_same_part(memory, &found, part, RULED);
    return found;
}

static sketch_style ruled(void)
{
    return (sketch_style){.view = view_from(36, 29)};
}

static sweep turned(arena *memory, int axis, const vec2 *corners, int count)
{
    return sweep_of_corners(memory, (sweep){axis, true, true, .ends = {0, 0}}, corners, count);
}

static sweep_list part_bushing(arena *memory, int axis)
{
    double sign = axis == AXIS_Y ? -1 : 1; /* so that the small end looks at the eye */
    sweep own =
        turned(memory, axis,
               (vec2[]){{10, 0}, {32, 0}, {32, 12 * sign}, {19, 12 * sign}, {19, 40 * sign}, {10, 40 * sign}}, 6);
    if (sign < 0)
        sweep_reverse(memory, &own);
    return sweeps_of(memory, &own, 1);
}

TEST(a_bushing_comes_back_along_any_axis)
{
    for (int axis = 0; axis < AXES; axis++)
        check_comes_back(memory, part_bushing(memory, axis), ruled());
}

TEST(a_dome_and_a_ring_come_back_as_a_sphere_and_a_torus)
{
    sweep knob = turned(memory, AXIS_Z, (vec2[]){{0, 0}, {30, 0}, {30, 18}}, 3);
    PUSH(memory, knob.corners, corner_of_arc((vec2){20, 18}, (vec2){0, 18}, 20, 1));
    PUSH(memory, knob.corners, corner_of_line((vec2){0, 38}));
    check_comes_back(memory, sweeps_of(memory, &knob, 1), ruled());
    sweep ring = turned(memory, AXIS_Z, NULL, 0);
    PUSH(memory, ring.corners, corner_of_circle((vec2){36, 0}, 9));
    check_comes_back(memory, sweeps_of(memory, &ring, 1), (sketch_style){.view = view_from(36, 40)});
}

TEST(a_fillet_comes_back_all_round_the_top_of_a_block)
{
    sweep block = sweep_of_box(memory, AT(0, 0, 0), AT(90, 60, 30), true);
    block.fillets[1].radius = 8;
    solid facets = facets_of(memory, sweeps_of(memory, &block, 1));
    sketch_style style = ruled();
    canvas page = blank_page(memory);
    placement where = sketch_on(memory, page, &facets, style);
    const vec3 tangent_edges[][2] = {{AT(8, 8, 30), AT(82, 8, 30)},   {AT(82, 8, 30), AT(82, 52, 30)},
                                     {AT(82, 52, 30), AT(8, 52, 30)}, {AT(8, 52, 30), AT(8, 8, 30)},
                                     {AT(0, 0, 22), AT(90, 0, 22)},   {AT(90, 0, 22), AT(90, 60, 22)}};
    for (int i = 0; i < COUNT_OF(tangent_edges); i++) {
        segment seen = {camera_project(&style.view, tangent_edges[i][0]),
                        camera_project(&style.view, tangent_edges[i][1])};
        canvas_line(page, placement_segment(where, seen), 2.5, INK);
    }
    model found = convert_page(memory, page);
    check_same_part(memory, &found, sweeps_of(memory, &block, 1), RULED);
    CHECK_EQUAL(count_faces(memory, found.shape, SURFACE_CYLINDER), 4);
}

TEST(a_pulley_comes_back_with_its_groove)
{
    sweep pulley = turned(memory, AXIS_Z, (vec2[]){{8, 0}, {40, 0}, {40, 7}, {31, 16}, {40, 25}, {40, 32}, {8, 32}}, 7);
    check_comes_back(memory, sweeps_of(memory, &pulley, 1), (sketch_style){.view = view_from(36, 22)});
}

TEST(a_link_comes_back_along_its_line_of_centres)
{
    model found = check_comes_back(memory, part_link(memory), ruled());
    CHECK_NEAR(model_extents(&found).at[AXIS_Y], 40, 0.5);
    CHECK_NEAR(model_extents(&found).at[AXIS_Z], 10, 0.3);
}

TEST(a_half_round_groove_and_a_rounded_slot_are_cuts)
{
    sweep block = sweep_of_box(memory, AT(0, 0, 0), AT(90, 55, 28), true);
    sweep groove = sweep_of_circle(memory, AXIS_Y, (vec2){28, 45}, 14, (vec2){0, 55}, false);
    check_comes_back(memory, sweeps_of(memory, (sweep[]){block, groove}, 2), ruled());
    sweep slot = {AXIS_Z, false, .ends = {0, 28}};
    PUSH(memory, slot.corners, corner_of_line((vec2){30, 19}));
    PUSH(memory, slot.corners, corner_of_arc((vec2){60, 19}, (vec2){60, 28}, 9, 1));
    PUSH(memory, slot.corners, corner_of_line((vec2){60, 37}));
    PUSH(memory, slot.corners, corner_of_arc((vec2){30, 37}, (vec2){30, 28}, 9, 1));
    check_comes_back(memory, sweeps_of(memory, (sweep[]){block, slot}, 2), ruled());
}

TEST(a_countersink_comes_back_as_a_cone)
{
    sweep sunk = sweep_of_corners(memory, (sweep){AXIS_Z, false, true, .ends = {40, 28}},
                                  (vec2[]){{0, 0}, {8, 0}, {8, 21}, {17, 26}, {0, 26}}, 5);
    sweep block = sweep_of_box(memory, AT(0, 0, 0), AT(80, 56, 26), true);
    check_comes_back(memory, sweeps_of(memory, (sweep[]){block, sunk}, 2), (sketch_style){.view = view_from(36, 40)});
}

TEST(a_shaft_comes_back_with_its_groove_and_its_taper)
{
    sweep shaft =
        turned(memory, AXIS_Z,
               (vec2[]){{0, 0}, {30, 0}, {30, 16}, {22, 16}, {22, 40}, {30, 40}, {30, 52}, {16, 80}, {0, 80}}, 9);
    check_comes_back(memory, sweeps_of(memory, &shaft, 1), (sketch_style){.view = view_from(36, 20)});
}

TEST(a_nut_comes_back_as_a_regular_hexagon)
{
    vec2 corners[6];
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = (vec2){30 * cos(i * PI / 3), 30 * sin(i * PI / 3)};
    corners[2].y = corners[1].y;
    corners[5].y = corners[4].y;
    sweep nut = sweep_of_corners(memory, (sweep){AXIS_Z, true, .ends = {0, 22}}, corners, COUNT_OF(corners));
    sweep bore = sweep_of_circle(memory, AXIS_Z, (vec2){0, 0}, 14, (vec2){0, 22}, false);
    check_comes_back(memory, sweeps_of(memory, (sweep[]){nut, bore}, 2), (sketch_style){.view = view_from(20, 30)});
}

TEST(a_lug_whose_foot_is_hidden_stands_on_the_base_like_its_twin)
{
    sweep_list part = {0};
    PUSH(memory, part, sweep_of_box(memory, AT(0, 0, 0), AT(60, 50, 10), true));
    for (int y = 0; y <= 40; y += 40) {
        sweep lug = {AXIS_Y, true, .ends = {y, y + 10}};
        PUSH(memory, lug.corners, corner_of_line((vec2){10, 10}));
        PUSH(memory, lug.corners, corner_of_arc((vec2){35, 10}, (vec2){35, 30}, 20, 1));
        PUSH(memory, lug.corners, corner_of_line((vec2){35, 50}));
        PUSH(memory, lug.corners, corner_of_line((vec2){10, 50}));
        PUSH(memory, part, lug);
        PUSH(memory, part, sweep_of_circle(memory, AXIS_Y, (vec2){35, 30}, 9, (vec2){y, y + 10}, false));
    }
    check_comes_back(memory, part, (sketch_style){.view = view_from(30, 25)});
}

TEST(a_fillet_may_run_across_the_profile_that_made_its_edge)
{
    sweep bracket = sweep_of_corners(memory, (sweep){AXIS_Y, true, .ends = {0, 50}},
                                     (vec2[]){{0, 0}, {45, 0}, {45, 14}, {14, 14}, {14, 80}, {0, 80}}, 6);
    sweep corner = {AXIS_Z, false, .ends = {0, 14}};
    PUSH(memory, corner.corners, corner_of_line((vec2){80, 0}));
    PUSH(memory, corner.corners, corner_of_arc((vec2){80, 18}, (vec2){62, 18}, 18, -1));
    PUSH(memory, corner.corners, corner_of_line((vec2){62, 0}));
    sweep bore = sweep_of_circle(memory, AXIS_X, (vec2){25, 30}, 8, (vec2){0, 14}, false);
    check_comes_back(memory, sweeps_of(memory, (sweep[]){bracket, corner, bore}, 3), ruled());
}

TEST(a_hole_that_a_housing_hides_is_supplied_and_reported)
{
    sweep_list part = part_bearing(memory);
    for (int side = -1; side <= 1; side += 2)
        PUSH(memory, part, sweep_of_circle(memory, AXIS_Z, (vec2){50 + 36 * side, 18}, 5, (vec2){0, 10}, false));
    model found = check_comes_back(memory, part, (sketch_style){.view = view_from(60, 24)});
    CHECK(strstr(words_for_summary(memory, &found), "symmetry"));
}

TEST(a_bolt_circle_is_spaced_evenly)
{
    model found = check_comes_back(memory, part_flange(memory), (sketch_style){.view = view_from(20, 38)});
    vec2 hub = {0, 0};
    CHECK(sweep_is_round(found.read.sweeps.at, &hub));
    vec2_list holes = {0};
    EACH (sweep, own, found.read.sweeps)
        if (sweep_is_circle(own) && v2_distance(corner_centre(own->corners.at), hub) > 0.1)
            PUSH(memory, holes, corner_centre(own->corners.at));
    CHECK_EQUAL(holes.count, 6);
    for (int i = 0; i < holes.count; i++) /* six holes are a radius apart */
        CHECK_NEAR(v2_distance(holes.at[i], holes.at[(i + 1) % holes.count]), v2_distance(holes.at[0], hub), 1e-6);
}

TEST(a_curved_wireframe_comes_back_with_its_silhouettes_or_without)
{
    sweep_list part = part_bearing(memory);
    check_comes_back(memory, part, (sketch_style){.view = view_from(28, 24), .kind = DRAWN_WIREFRAME});
    solid facets = facets_of(memory, part);
    camera view = view_from(28, 24);
    redrawing pieces = solid_redraw(memory, &facets, &view);
    canvas page = blank_page(memory);
    EACH (redrawn_edge, piece, pieces)
        if (!piece->is_silhouette)
            canvas_line(page, placement_segment((placement){{120, 620}, 8}, piece->line), 2.6, INK);
    model found = convert_page(memory, page);
    check_same_part(memory, &found, part, RULED);
}

/* An ellipse that is off its place, too fat or too thin, lopsided, and not quite closed. */
static void draw_oval(canvas page, vec2 centre, vec2 radii, double first, double last, double lopsided)
{
    enum { STEPS = 80 };
    vec2 before = {0, 0};
    for (int i = 0; i <= STEPS; i++) {
        double angle = first + (last - first) * i / STEPS, swell = 1 + lopsided * sin(3 * angle + 1);
        vec2 at = {centre.x + swell * radii.x * cos(angle), centre.y + swell * radii.y * sin(angle)};
        if (i)
            canvas_line(page, (segment){before, at}, 2.6, INK);
        before = at;
    }
}

TEST(a_washer_with_lopsided_ellipses_is_round)
{
    canvas page = blank_page(memory);
    draw_oval(page, (vec2){550, 360}, (vec2){360, 185}, -1.2, 2 * PI - 1.25, 0.02);
    draw_oval(page, (vec2){561, 352}, (vec2){150, 66}, 0.4, 2 * PI + 0.7, -0.04);
    draw_oval(page, (vec2){546, 545}, (vec2){358, 170}, 0, PI, -0.02);
    page_line(page, 192, 352, 182, 552);
    page_line(page, 915, 365, 899, 540);
    model found = convert_page(memory, page);
    sweep washer = turned(memory, AXIS_Z, (vec2[]){{15, 0}, {36, 0}, {36, 21}, {15, 21}}, 4);
    check_same_part(memory, &found, sweeps_of(memory, &washer, 1), FREEHAND);
    box3 box = shape_box(found.shape);
    CHECK_NEAR(v3_distance(shape_measures(found.shape).centre, v3_mix(box.low, box.high, 0.5)), 0, 1.5);
}

TEST(an_ellipse_alone_is_no_solid)
{
    canvas page = blank_page(memory);
    draw_oval(page, (vec2){550, 450}, (vec2){400, 220}, 0, 2 * PI, 0);
    CHECK_EQUAL(convert_page(memory, page).status, MODEL_NO_SOLID);
}

TEST(two_rectangles_side_by_side_are_no_box)
{
    canvas page = blank_page(memory);
    const double across[] = {400, 480, 640};
    for (int i = 0; i < COUNT_OF(across); i++)
        page_line(page, across[i], 150, across[i], 750);
    page_line(page, 400, 150, 640, 150);
    page_line(page, 400, 750, 640, 750);
    CHECK_EQUAL(convert_page(memory, page).status, MODEL_NO_SOLID);
}

TEST(a_stray_curve_on_a_curved_part_is_a_doubt)
{
    solid facets = facets_of(memory, part_bushing(memory, AXIS_Z));
    canvas page = blank_page(memory);
    sketch_style style = ruled();
    placement where = sketch_on(memory, page, &facets, style);
    vec2 on_side = placement_to_pixels(where, camera_project(&style.view, AT(11, -15, 26)));
    draw_oval(page, on_side, (vec2){110, 45}, 3.6, 6.6, 0.2);
    model found = convert_page(memory, page);
    CHECK_EQUAL(found.status, MODEL_IN_DOUBT);
    CHECK(v2_distance(doubt_middle(&found, 0), on_side) < 150);
}
