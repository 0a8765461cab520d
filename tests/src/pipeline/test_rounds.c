/* Holes, bosses, cones and fillets. */
#include <string.h>

#include "models/formats/formats.h"
#include "models/geometry/ellipse.h"
#include "models/solid/exact.h"
#include "tests/support/harness.h"
#include "tests/support/sketch.h"

#define UP          \
    {               \
        {           \
            0, 0, 1 \
        }           \
    }
#define DOWN         \
    {                \
        {            \
            0, 0, -1 \
        }            \
    }

/* The parts' longest side is 100 mm, so they come back at their own size. */
static model check_same_bulk(arena *memory, solid part)
{
    model found = convert_page(memory, sketch(memory, &part, (sketch_style){.view = view_from(34, 30)}));
    CHECK_THAT(found.status == MODEL_OK, "status %d with %d doubts", found.status, found.read.doubts.count);
    kernel_measures measures = shape_measures(exact_shape(memory, &part));
    CHECK_EQUAL(found.face_count, measures.face_count);
    CHECK_NEAR(found.volume / measures.volume, 1, 0.06);
    return found;
}

static model check_comes_back(arena *memory, solid part)
{
    model found = check_same_bulk(memory, part);
    CHECK_EQUAL(found.body.rounds.count, part.rounds.count);
    EACH (round_feature, wanted, part.rounds) {
        double least = INFINITY;
        EACH (round_feature, got, found.body.rounds)
            if (got->kind == wanted->kind)
                least = lesser(least, fabs(got->radius - wanted->radius) + fabs(got->length - wanted->length) +
                                          (got->kind == ROUND_FILLET ? 0 : v3_distance(got->start, wanted->start)));
        CHECK_NEAR(least, 0, 3);
    }
    return found;
}

static bool step_holds(arena *memory, const model *part, const char *surface)
{
    bytes step = {.memory = memory};
    write_step(part, &step);
    return strstr(step.data, surface) && !strstr(step.data, "B_SPLINE");
}

static solid plate(arena *memory)
{
    return PART(memory, {BOX(0, 0, 0, 100, 70, 22)});
}

TEST(an_ellipse_is_fitted_from_part_of_its_rim)
{
    ellipse wanted = {{0.2, -0.1}, {0.3, 0.1}, {-0.04, 0.12}}, found;
    vec2_list points = {0};
    for (int i = 0; i < 20; i++)
        PUSH(memory, points, ellipse_point(wanted, 0.15 * i));
    CHECK(ellipse_fit(points, &found));
    CHECK_NEAR(v2_distance(found.centre, wanted.centre), 0, 1e-6);
    CHECK_NEAR(v2_length(ellipse_unmapped(found, v2_sub(ellipse_point(wanted, 5), found.centre))), 1, 1e-6);
}

TEST(through_and_blind_holes_come_back_as_cylinders)
{
    solid part = plate(memory);
    PUSH(memory, part.rounds, (round_feature){ROUND_HOLE, {{25, 35, 22}}, DOWN, 22, 9, 9, true, 0});
    PUSH(memory, part.rounds, (round_feature){ROUND_HOLE, {{68, 35, 22}}, DOWN, 7, 15, 15, false, 0});
    model found = check_comes_back(memory, part);
    CHECK(step_holds(memory, &found, "CYLINDRICAL_SURFACE"));
}

TEST(a_boss_that_hides_an_edge_comes_back_with_its_hole)
{
    solid part = plate(memory);
    PUSH(memory, part.rounds, (round_feature){ROUND_BOSS, {{50, 45, 22}}, UP, 26, 16, 16, false, 0});
    PUSH(memory, part.rounds, (round_feature){ROUND_HOLE, {{50, 45, 48}}, DOWN, 48, 8, 8, true, 0});
    check_comes_back(memory, part);
}

TEST(each_upright_edge_of_a_plate_can_be_rounded)
{
    for (int edge = 0; edge < 12; edge++) {
        solid part = plate(memory);
        vec3 from = part.vertices.at[part.edges.at[edge].ends[0]], to = part.vertices.at[part.edges.at[edge].ends[1]];
        if (from.at[AXIS_Z] == to.at[AXIS_Z])
            continue;
        PUSH(memory, part.rounds, (round_feature){ROUND_FILLET, from, UP, 22, 20, 20, false, edge});
        check_comes_back(memory, part);
    }
}

TEST(a_fillet_may_run_into_a_short_chamfer)
{
    solid part = PART(memory, {BOX(0, 0, 0, 100, 70, 40), .slope = slope(1, 0, 1, 123)}, {BOX(0, 0, 40, 25, 70, 70)});
    for (int edge = 0; edge < part.edges.count; edge++) {
        vec3 from = part.vertices.at[part.edges.at[edge].ends[0]], to = part.vertices.at[part.edges.at[edge].ends[1]];
        if (fabs(from.at[AXIS_X] - 83) + fabs(to.at[AXIS_X] - 83) < 1e-6)
            PUSH(memory, part.rounds,
                 (round_feature){ROUND_FILLET, from, v3_unit(v3_sub(to, from)), 70, 36, 36, false, edge});
    }
    CHECK_EQUAL(part.rounds.count, 1);
    check_comes_back(memory, part);
}

TEST(a_cylinder_and_cones_come_back_on_their_own)
{
    const double end_radii[] = {30, 18, 0};
    for (int i = 0; i < COUNT_OF(end_radii); i++) {
        solid part = {0};
        PUSH(memory, part.rounds, (round_feature){ROUND_BOSS, {{30, 30, 0}}, UP, 100, 30, end_radii[i], false, 0});
        model found = check_same_bulk(memory, part);
        CHECK_NEAR(model_extents(&found).at[AXIS_X], 60, 1.5);
        CHECK_NEAR(model_extents(&found).at[AXIS_Z], 100, 1.5);
        CHECK(step_holds(memory, &found, i ? "CONICAL_SURFACE" : "CYLINDRICAL_SURFACE"));
    }
}

TEST(a_hexagonal_pocket_is_no_round_hole)
{
    block_list blocks = {0};
    PUSH(memory, blocks, (block){BOX(0, 0, 0, 100, 70, 22)});
    PUSH(memory, blocks, (block){BOX(34, 21, 14, 66, 49, 22), .cut = true});
    for (int i = 0; i < 4; i++) {
        double x = i % 2 ? 1 : -1, y = i < 2 ? 1 : -1;
        PUSH(
            memory, blocks,
            (block){BOX(34, 21, 14, 66, 49, 22), .slope = slope(-14 * x, -8 * y, 0, -14 * (50 * x + 16) - 8 * 35 * y)});
    }
    solid part = part_from(memory, blocks);
    model found = convert_page(memory, sketch(memory, &part, (sketch_style){.view = view_from(40, 35)}));
    CHECK_EQUAL(found.body.rounds.count, 0);
    CHECK_EQUAL(found.face_count, 6 + 7);
}
