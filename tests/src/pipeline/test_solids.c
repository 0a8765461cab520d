/* Pictures to solids. */
#include <stdlib.h>

#include "models/base/ranking.h"
#include "recon/pictorial/graph_fit.h"
#include "tests/support/harness.h"
#include "tests/support/sketch.h"

/* As shares of the part's longest side. */
static const double RULED_TOLERANCE = 0.012, FREEHAND_TOLERANCE = 0.05;

static model check_comes_back(arena *memory, solid part, sketch_style style)
{
    model found = convert_page(memory, sketch(memory, &part, style));
    check_same_solid(memory, &found, &part, style.hand_noise > 0 ? FREEHAND_TOLERANCE : RULED_TOLERANCE);
    CHECK(found.status == MODEL_OK);
    CHECK(found.read.kind == style.kind);
    return found;
}

static void check_every_way(arena *memory, solid part)
{
    for (drawing_kind kind = DRAWN_VISIBLE; kind <= DRAWN_DASHED; kind++)
        check_comes_back(memory, part, (sketch_style){.view = view_from(32, 27), .kind = kind});
}

TEST(a_bracket_comes_back_however_it_is_drawn)
{
    check_every_way(memory, part_bracket(memory));
}

TEST(a_slanted_rib_comes_back)
{
    check_every_way(memory, PART(memory, {BOX(0, 0, 0, 80, 60, 20)}, {BOX(0, 0, 20, 20, 60, 60)},
                                 {BOX(20, 25, 20, 60, 35, 50), .slope = slope(3, 0, 4, 260)}));
}

TEST(a_step_that_touches_no_other_line_is_seated)
{
    solid part = PART(memory, {BOX(0, 0, 0, 100, 80, 25)}, {BOX(38, 28, 25, 62, 50, 33)});
    check_every_way(memory, part);
}

TEST(dashes_tell_a_pocket_from_a_step)
{
    solid part = PART(memory, {BOX(0, 0, 0, 100, 80, 35)}, {BOX(42, 18, 23, 82, 50, 35), .cut = true});
    check_comes_back(memory, part, (sketch_style){.view = view_from(32, 27), .kind = DRAWN_DASHED});
    check_comes_back(memory, part, (sketch_style){.view = view_from(32, 27)});
}

TEST(a_chamfer_that_is_turned_away_comes_back)
{
    check_comes_back(memory, PART(memory, {BOX(0, 0, 0, 80, 60, 40), .slope = slope(-1, 0, 1, 22)}),
                     (sketch_style){.view = view_from(38, 20)});
}

TEST(an_isometric_view_with_coinciding_corners_comes_back)
{
    solid stairs = PART(memory, {BOX(0, 0, 0, 40, 40, 20)}, {BOX(0, 20, 20, 20, 40, 40)});
    model found = check_comes_back(memory, stairs, (sketch_style){.view = view_from(45, ISOMETRIC_ELEVATION)});
    CHECK(camera_kind(&found.read.view) == VIEW_ISOMETRIC);
}

TEST(overlaid_edges_of_a_wireframe_are_parted)
{
    camera view = view_from(32, 27);
    double hiding_depth = 30 * view.axis[AXIS_X].x / view.axis[AXIS_Y].x; /* puts two upright edges in line */
    solid part = PART(memory, {BOX(0, 0, 0, 80, hiding_depth, 20)}, {BOX(0, 0, 20, 30, hiding_depth, 55)});
    check_comes_back(memory, part, (sketch_style){.view = view, .kind = DRAWN_WIREFRAME});
}

TEST(an_oblique_view_is_taken_as_a_cabinet_one)
{
    camera cabinet = {.axis = {{1, 0}, v2_scale(v2_polar(40 * DEGREE), 0.5), {0, 1}}};
    model found = check_comes_back(memory, part_bracket(memory), (sketch_style){.view = cabinet});
    CHECK(camera_kind(&found.read.view) == VIEW_OBLIQUE);
}

/* INKSOLID_SEED in the environment picks other parts. */
TEST(random_parts_drawn_freehand_come_back)
{
    const char *chosen = getenv("INKSOLID_SEED");
    uint64_t seed = chosen ? strtoull(chosen, NULL, 10) : 1;
    for (int round = 0; round < 12; round++) {
        arena *scratch = arena_child(memory);
        solid part = part_at_random(scratch, &seed);
        double azimuth = random_between(&seed, 26, 38), elevation = random_between(&seed, 28, 36);
        sketch_style style = {.view = view_from(azimuth, elevation), .hand_noise = round % 2 ? 3 : 0, .seed = seed};
        check_comes_back(scratch, part, style);
        arena_destroy(scratch);
    }
}

TEST(symmetry_and_equal_lengths_are_restored)
{
    solid channel = PART(memory, {BOX(0, 0, 0, 100, 60, 45)}, {BOX(28, 0, 17, 72, 60, 45), .cut = true});
    model found =
        check_comes_back(memory, channel, (sketch_style){.view = view_from(32, 33), .hand_noise = 4, .seed = 5});
    ranking across = {0};
    EACH (vec3, corner, found.body.vertices)
        PUSH(memory, across, (rank){corner->at[AXIS_X], 0});
    CHECK_NEAR(ranking_quantile(across, 0.37) + ranking_quantile(across, 0.62), 100, 1e-3);
}

TEST(perspective_with_one_two_or_three_points_comes_back)
{
    solid part = PART(memory, {BOX(-40, -30, -25, 40, 30, -5)}, {BOX(-40, -30, -5, -15, 30, 25)});
    camera three = view_from(32, 27), two = three;
    three.taper = v3_scale(camera_towards_eye(&three, (vec2){0, 0}), -0.004);
    two.taper = (vec3){{three.taper.at[AXIS_X], three.taper.at[AXIS_Y], 0}};
    check_comes_back(memory, part, (sketch_style){.view = three, .hand_noise = 1});
    camera views[] = {two, {.axis = {{1, 0}, {0.1, 0.35}, {0, 1}}, .taper = {{0, 0.007, 0}}}};
    for (int i = 0; i < COUNT_OF(views); i++) { /* these leave the depth's scale open */
        model found = convert_page(memory, sketch(memory, &part, (sketch_style){.view = views[i], .hand_noise = 1}));
        CHECK(found.status == MODEL_OK && camera_kind(&found.read.view) == VIEW_PERSPECTIVE);
        CHECK_EQUAL(found.face_count, 8);
        CHECK_NEAR(model_extents(&found).at[AXIS_Z] / model_extents(&found).at[AXIS_X], 50.0 / 80, 0.04);
    }
}

TEST(a_stray_line_is_a_doubt_with_its_place)
{
    solid part = part_bracket(memory);
    canvas page = sketch(memory, &part, (sketch_style){.view = view_from(32, 27)});
    page_line(page, 560, 520, 700, 500);
    model found = convert_page(memory, page);
    check_same_solid(memory, &found, &part, RULED_TOLERANCE);
    CHECK(found.status == MODEL_IN_DOUBT);
    CHECK_EQUAL(found.read.doubts.count, 1);
    CHECK_NEAR(v2_distance(doubt_middle(&found, 0), (vec2){630, 510}), 0, 10);
}

TEST(a_square_hole_goes_through_unless_its_floor_shows)
{
    for (int bottom = 0; bottom <= 34; bottom += 34) {
        solid part = PART(memory, {BOX(0, 0, 0, 80, 60, 40)}, {BOX(30, 20, bottom, 50, 40, 40), .cut = true});
        model found = convert_page(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27)}));
        check_same_solid(memory, &found, &part, RULED_TOLERANCE);
    }
}

TEST(a_forgotten_line_is_supplied_and_reported)
{
    solid part = part_bracket(memory);
    for (int forgotten = 1; forgotten <= 15; forgotten++) {
        drawing_kind kind = forgotten % 3 ? DRAWN_VISIBLE : DRAWN_WIREFRAME;
        model found = convert_page(
            memory,
            sketch(memory, &part, (sketch_style){.view = view_from(32, 27), .kind = kind, .forgotten = forgotten}));
        check_same_solid(memory, &found, &part, RULED_TOLERANCE);
        CHECK_EQUAL(found.read.doubts.count, 1);
        CHECK(found.read.doubts.at[0].kind == DOUBT_SUPPLIED_LINE);
    }
}

TEST(the_check_catches_a_wrong_solid)
{
    solid part = part_bracket(memory);
    reading read = convert_page(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27)})).read;
    CHECK(reading_is_clean(&read));
    read.body = PART(memory, {.box = solid_box(&read.body)});
    reading_fit_graph(memory, &read);
    bool found[DOUBT_OTHER_SOLID + 1] = {false};
    EACH (doubt, raised, read.doubts)
        found[raised->kind] = true;
    CHECK(found[DOUBT_UNEXPLAINED_LINE] && found[DOUBT_SUPPLIED_LINE]);
}

TEST(cues_give_subgraphs_faces_perimeters_and_symmetry)
{
    solid part = PART(memory, {BOX(0, 0, 0, 120, 70, 20)}, {BOX(0, 0, 20, 20, 70, 50)}, {BOX(60, 22, 20, 90, 48, 27)});
    model found = check_comes_back(memory, part, (sketch_style){.view = view_from(32, 27)});
    CHECK_EQUAL(found.found.subgraphs.count, 2);
    const subgraph_cue *step = &found.found.subgraphs.at[1];
    CHECK_EQUAL(step->lines.count, 9);
    CHECK_EQUAL(step->perimeter.count, 6);
    vec3 corner = v3_step(found.origin, (vec3){{60, 22, 20}}, 100.0 / 120 / found.scales.at[AXIS_X]);
    CHECK_NEAR(v2_distance(found.read.neat.vertices.at[step->origin], camera_project(&found.read.view, corner)), 0,
               0.01);
    int sights[FACE_INVISIBLE + 1] = {0}, mirrors[2] = {0};
    EACH (face_cue, face, found.found.faces)
        sights[face->sight]++;
    CHECK_EQUAL(sights[FACE_VISIBLE], 7);
    CHECK_EQUAL(sights[FACE_PARTLY_VISIBLE], 1);
    CHECK_EQUAL(sights[FACE_ALMOST_INVISIBLE], 5);
    EACH (symmetry_cue, mirror, found.found.symmetries)
        mirrors[mirror->subgraph] |= 1 << mirror->axis;
    CHECK_EQUAL(mirrors[0], 1 << AXIS_Y);
    CHECK_EQUAL(mirrors[1], 1 << AXIS_X | 1 << AXIS_Y | 1 << AXIS_Z);
}

TEST(faces_of_a_ruled_drawing_that_are_level_to_a_pixel_are_level)
{
    solid fork = PART(memory, {BOX(0, 0, 0, 100, 45, 23)}, {BOX(0, 0, 23, 28, 45, 60)}, {BOX(28, 0, 23, 45, 45, 34)},
                      {BOX(67, 0, 23, 86, 45, 60.1)}, {BOX(86, 0, 23, 100, 45, 41)}); /* half a pixel higher */
    model found = convert_page(memory, sketch(memory, &fork, (sketch_style){.view = view_from(32, 27)}));
    CHECK(found.status == MODEL_OK && found.face_count == 14);
    EACH (vec3, a, found.read.body.vertices)
        EACH (vec3, b, found.read.body.vertices) {
            double apart = fabs(a->at[AXIS_Z] - b->at[AXIS_Z]);
            CHECK(apart < 1e-7 || apart > 0.01);
        }
}
