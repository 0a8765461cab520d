/* The search's own casting and redrawing, against the kernel's; and fitting. */
#include "models/solid/redraw.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/snapping.h"
#include "tests/support/harness.h"
#include "tests/support/swept.h"

#define AT(x, y, z) ((vec3){{x, y, z}})

/* From millimetres to figure units. */
static const double SCALE = 0.008;

/* A boss that overlaps a block, a cross hole through both, and a cone on top. */
static sweep_list part_crossed(arena *memory)
{
    sweep cone = sweep_of_corners(memory, (sweep){AXIS_Z, true, true, .ends = {70, 25}},
                                  (vec2[]){{0, 45}, {16, 45}, {7, 60}, {0, 60}}, 4);
    return sweeps_of(memory,
                     (sweep[]){sweep_of_box(memory, AT(0, 10, 0), AT(60, 40, 20), true),
                               sweep_of_circle(memory, AXIS_Z, (vec2){70, 25}, 24, (vec2){0, 45}, true), cone,
                               sweep_of_circle(memory, AXIS_Y, (vec2){28, 70}, 9, (vec2){-5, 55}, false),
                               sweep_of_box(memory, AT(15, 0, 12), AT(28, 30, 30), false)},
                     5);
}

static sweep_list in_figure_units(arena *memory, sweep_list part)
{
    return sweeps_rescaled(memory, part, AT(50, 25, 20), AT(SCALE, SCALE, SCALE));
}

TEST(casting_holds_the_points_that_the_kernel_does)
{
    sweep_list part = part_crossed(memory);
    const kernel_shape *shape = sweeps_shape(memory, part);
    casting *body = NEW(memory, casting, 1);
    casting_prepare(body, part);
    int inside = 0;
    for (int i = 1; i <= 150; i++) {
        vec3 point = box_probe(sweeps_box(part), i);
        CHECK_EQUAL(casting_holds(body, point), kernel_contains(shape, point));
        inside += casting_holds(body, point);
    }
    CHECK(inside > 30 && inside < 120);
}

static double distance_to_pieces(redrawing pieces, vec2 at)
{
    double least = INFINITY;
    EACH (redrawn_edge, piece, pieces)
        least = piece->hidden ? least : lesser(least, segment_distance(piece->line, at));
    return least;
}

TEST(sweeps_are_redrawn_as_their_solid_is)
{
    sweep_list part = part_crossed(memory);
    solid facets = facets_of(memory, part);
    facets = solid_rescaled(memory, &facets, AT(50, 25, 20), AT(SCALE, SCALE, SCALE));
    casting *body = NEW(memory, casting, 1);
    casting_prepare(body, in_figure_units(memory, part));
    for (int converges = 0; converges < 2; converges++) {
        camera view = view_from(25, 30);
        view.taper = v3_scale(camera_towards_eye(&view, (vec2){0, 0}), -0.4 * converges);
        redrawing pieces = solid_redraw(memory, &facets, &view);
        edge_points points = {0};
        edges_redraw(memory, body, &view, &points);
        EACH (edge_point, own, points)
            if (!own->is_hidden && own->kind != EDGE_TANGENT)
                CHECK_NEAR(distance_to_pieces(pieces, own->at), 0, EDGE_SPACING);
        EACH (redrawn_edge, piece, pieces) {
            double least = piece->hidden ? 0 : INFINITY;
            EACH (edge_point, own, points)
                least = own->is_hidden
                            ? least
                            : lesser(least, v2_distance(own->at, v2_mix(piece->line.from, piece->line.to, 0.5)));
            CHECK_NEAR(least, 0, 2 * EDGE_SPACING);
        }
    }
}

TEST(a_ring_is_redrawn_with_no_gap_in_its_outlines)
{
    sweep ring = {AXIS_Z, true, true, .ends = {0, 0}};
    PUSH(memory, ring.corners, corner_of_circle((vec2){0.32, 0}, 0.08));
    casting *body = NEW(memory, casting, 1);
    casting_prepare(body, sweeps_of(memory, &ring, 1));
    camera view = view_from(0, 40);
    edge_points points = {0};
    edges_redraw(memory, body, &view, &points);
    for (int i = 0; i < 4; i++) { /* the top and bottom of the outer and inner outlines */
        vec2 wanted = {0, (i % 2 ? 1 : -1) * (0.32 * sin(40 * DEGREE) + (i < 2 ? 0.08 : -0.08))};
        double least = INFINITY;
        EACH (edge_point, own, points)
            least = own->is_hidden ? least : lesser(least, v2_distance(own->at, wanted));
        CHECK_NEAR(least, 0, 2 * EDGE_SPACING);
    }
}

static traced_strokes ink_of(arena *memory, sweep_list sweeps, const camera *view)
{
    casting *body = NEW(memory, casting, 1);
    casting_prepare(body, sweeps);
    edge_points points = {0};
    edges_redraw(memory, body, view, &points);
    traced_strokes traced = {.pen = 0.003, .is_ruled = true};
    PUSH(memory, traced.strokes, (traced_stroke){0});
    EACH (edge_point, own, points)
        if (!own->is_hidden && own->kind != EDGE_TANGENT)
            PUSH(memory, traced.strokes.at[0], (traced_point){own->at, own->along, own->length, .chance = 1});
    return traced;
}

TEST(fitting_brings_sweeps_onto_their_ink_and_keeps_their_tangents)
{
    sweep_list part = in_figure_units(memory, part_link(memory));
    trial own = {.sweeps = sweeps_copy(memory, part), .view = view_from(30, 35)};
    traced_strokes traced = ink_of(memory, part, &own.view);
    workbench bench = workbench_create(memory, &traced, 0.025);
    dimensioned_sweeps body = sweeps_dimension(memory, own.sweeps, 0);
    uint64_t seed = 7;
    EACH (sweep_dimension, dimension, body.dimensions)
        dimension->value += random_between(&seed, -0.008, 0.008);
    CHECK(dimensions_settle(&body, 1e-6));
    own.view = view_from(31.5, 34);
    trial_weigh(&bench, &own);
    CHECK(own.strain > 0.1);
    trial_fit(&bench, &own, 10);
    CHECK_NEAR(own.strain + own.unexplained + own.undrawn, 0, 0.01);
    CHECK_NEAR(sweep_radius(&own.sweeps.at[1]) / sweep_radius(&own.sweeps.at[2]), 10.0 / 6, 0.01);
    for (int side = 0; side < 4; side++)
        CHECK_NEAR(v2_turn(sweep_heading(own.sweeps.at, side - 1, 1), sweep_heading(own.sweeps.at, side, 0)), 0, 1e-3);
}

TEST(snapping_makes_faces_flush_but_leaves_a_thin_plate_its_thickness)
{
    sweep_list part = sweeps_of(memory,
                                (sweep[]){sweep_of_box(memory, AT(0, 0, 0), AT(0.6, 0.4, 0.1), true),
                                          sweep_of_box(memory, AT(0.004, 0.1, 0.1), AT(0.3, 0.397, 0.106), true)},
                                2);
    CHECK_EQUAL(sweeps_snap(memory, part, 1, 0.01), 2);
    box3 box = sweep_box(&part.at[1]);
    CHECK(box.low.at[AXIS_X] == 0 && box.high.at[AXIS_Y] == 0.4 && box.high.at[AXIS_Z] == 0.106);
}
