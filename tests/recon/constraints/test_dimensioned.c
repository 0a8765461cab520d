/* Typed and written sizes, on readings that are known exactly. */
#include <string.h>

#include "models/result/model_size.h"
#include "models/result/words.h"
#include "models/solid/exact.h"
#include "recon/constraints/dimensioned.h"
#include "tests/support/harness.h"
#include "tests/support/swept.h"

#define AT(x, y, z) ((vec3){{x, y, z}})

/* Millimetres to a figure unit, and the error of a size that is exact. */
static const double UNIT = 130, EXACT = 1e-6;

static vec3 in_units(vec3 point)
{
    return v3_scale(point, 1 / UNIT);
}

static model model_of(arena *memory, reading read, bool is_ruled)
{
    model part = {.read = read, .is_ruled = is_ruled, .has_view = true};
    part.read.view = view_from(34, 30);
    part.read.drawn.pen = 0.002;
    model_set_page(&part, placement_map((placement){{0, 1000}, 1000}));
    CHECK(model_set_size(memory, &part, AT(0, 0, 0)));
    return part;
}

static model swept(arena *memory, sweep_list sweeps, bool is_ruled)
{
    reading read = {.sweeps = sweeps_rescaled(memory, sweeps, AT(0, 0, 0), in_units(AT(1, 1, 1)))};
    CHECK(exact_sweep_facets(memory, read.sweeps, &read.facets));
    return model_of(memory, read, is_ruled);
}

static model flat_faced(arena *memory, solid body)
{
    reading read = {.body = solid_rescaled(memory, &body, AT(0, 0, 0), in_units(AT(1, 1, 1)))};
    CHECK(!body.rounds.count || exact_facets(memory, &read.body, &read.facets));
    return model_of(memory, read, true);
}

static vec2 seen(const model *part, vec3 point)
{
    return camera_project(&part->read.view, in_units(point));
}

static void write_line(arena *memory, model *part, vec3 from, vec3 to, vec3 out, measure_kind kind, double value)
{
    PUSH(memory, part->written,
         (sketched_dimension){arena_printf(memory, "%g", value), kind, value, .arrows = ARROWS_BOTH_ENDS,
                              .line = {seen(part, v3_add(from, out)), seen(part, v3_add(to, out))}});
}

static void write_leader(arena *memory, model *part, vec3 at, measure_kind kind, double value, int count)
{
    PUSH(memory, part->written,
         (sketched_dimension){arena_printf(memory, "%g", value), kind, value, count, .arrows = ARROWS_LEADER,
                              .line = {seen(part, at), v2_add(seen(part, at), (vec2){0.1, 0.1})}});
}

static void check_extents(arena *memory, const model *part, vec3 wanted)
{
    for (int axis = 0; axis < AXES; axis++)
        CHECK_NEAR(model_extents(part).at[axis], wanted.at[axis], EXACT);
}

/* With NULL, that there is none. */
static void check_doubt(arena *memory, const model *part, const char *words)
{
    text_list doubts = words_for_doubts(memory, part);
    CHECK_THAT(doubts.count == (words != NULL) && (!words || strstr(doubts.at[0], words)), "%d doubts: %s",
               doubts.count, doubts.count ? doubts.at[0] : "");
    CHECK_EQUAL(part->status, words ? MODEL_IN_DOUBT : MODEL_OK);
}

static double radius_of(const model *part, int index, int side)
{
    return part->sweeps.at[index].corners.at[side].number[CORNER_RADIUS];
}

static vec2 centre_of(const model *part, int index)
{
    return corner_centre(part->sweeps.at[index].corners.at);
}

static void check_tangent(arena *memory, const sweep *own)
{
    for (int side = 0; side < own->corners.count; side++)
        if (own->corners.at[side].is_tangent)
            CHECK_NEAR(v2_turn(sweep_heading(own, side - 1, 1), sweep_heading(own, side, 0)), 0, EXACT);
}

TEST(swept_extents_are_exact_where_circles_can_stay_round)
{
    model link = swept(memory, part_link(memory), true), flange = swept(memory, part_flange(memory), true);
    CHECK(model_set_size(memory, &link, AT(150, 33, 7)));
    check_extents(memory, &link, AT(150, 33, 7));
    check_tangent(memory, link.sweeps.at);
    CHECK(model_set_size(memory, &flange, AT(80, 0, 30)));
    check_extents(memory, &flange, AT(80, 80, 30));
    CHECK_NEAR(radius_of(&flange, 1, 0), 4, EXACT);
    const char *problem = model_try_size(memory, &flange, AT(80, 70, 0));
    CHECK(problem && strstr(problem, "cannot stay round"));
}

TEST(swept_extents_are_those_that_the_cuts_leave)
{
    sweep_list sweeps = {0};
    PUSH(memory, sweeps, sweep_of_circle(memory, AXIS_Z, (vec2){30, 30}, 30, (vec2){0, 20}, true));
    PUSH(memory, sweeps, sweep_of_circle(memory, AXIS_Z, (vec2){-4, 30}, 16, (vec2){0, 20}, false));
    model part = swept(memory, sweeps, true);
    CHECK(model_set_size(memory, &part, AT(40, 0, 0)));
    CHECK_NEAR(model_extents(&part).at[AXIS_X], 40, EXACT);
    CHECK_NEAR(v3_length(shape_box(part.shape).low), 0, EXACT);
    CHECK(model_set_size(memory, &part, AT(40, 0, 30)));
    CHECK_NEAR(model_extents(&part).at[AXIS_X], 40, 10 * EXACT);
    CHECK_NEAR(model_extents(&part).at[AXIS_Z], 30, EXACT);
}

TEST(dimensioned_link_takes_its_centres_radii_and_diameters)
{
    model part = swept(memory, part_link(memory), true);
    write_line(memory, &part, AT(20, 20, 10), AT(88, 20, 10), AT(0, 35, 0), MEASURE_LENGTH, 70);
    write_line(memory, &part, AT(100, 20, 0), AT(100, 20, 10), AT(12, 0, 0), MEASURE_LENGTH, 10);
    write_line(memory, &part, AT(14, 12, 10), AT(26, 28, 10), AT(0, 0, 0), MEASURE_DIAMETER, 21);
    write_leader(memory, &part, AT(0, 20, 10), MEASURE_RADIUS, 20.5, 0);
    write_leader(memory, &part, AT(100, 20, 10), MEASURE_RADIUS, 12, 0);
    write_leader(memory, &part, AT(88, 26, 10), MEASURE_DIAMETER, 12.5, 0);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    check_extents(memory, &part, AT(102.5, 41, 10));
    check_tangent(memory, part.sweeps.at);
    CHECK_NEAR(v2_distance(centre_of(&part, 1), centre_of(&part, 2)), 70, EXACT);
    CHECK_NEAR(radius_of(&part, 1, 0), 10.5, EXACT);
    CHECK_NEAR(radius_of(&part, 2, 0), 6.25, EXACT);
}

TEST(dimensioned_flange_keeps_its_holes_on_one_circle)
{
    sweep_list drawn = part_flange(memory);
    model part = swept(memory, drawn, false);
    write_line(memory, &part, AT(0, 50, 0), AT(100, 50, 0), AT(0, -62, 0), MEASURE_DIAMETER, 120);
    write_line(memory, &part, AT(14, 50, 10), AT(86, 50, 10), AT(0, 65, 0), MEASURE_LENGTH, 95);
    write_leader(memory, &part, AT(91, 50, 10), MEASURE_DIAMETER, 10, 6);
    model miscounted = part;
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    CHECK_NEAR(model_extents(&part).at[AXIS_Y], 120, EXACT);
    for (int hole = 1; hole <= 6; hole++) {
        CHECK_NEAR(v2_distance(centre_of(&part, hole), (vec2){60, 60}), 47.5, EXACT);
        CHECK_NEAR(radius_of(&part, hole, 0), 5, EXACT);
    }
    miscounted.written.at[2].count = 8;
    dimensioned_size(memory, &miscounted);
    check_doubt(memory, &miscounted, "counts 8, and the solid has 6");
}

TEST(dimensioned_count_gathers_holes_that_were_drawn_unequal)
{
    sweep_list drawn = part_link(memory);
    drawn.at[1].corners.at[0].number[CORNER_RADIUS] = 7.5;
    model part = swept(memory, drawn, false);
    write_line(memory, &part, AT(0, 20, 10), AT(100, 20, 10), AT(0, 35, 0), MEASURE_LENGTH, 100);
    write_leader(memory, &part, AT(88, 26, 10), MEASURE_DIAMETER, 13, 2);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    CHECK_NEAR(model_extents(&part).at[AXIS_X], 100, EXACT);
    CHECK_NEAR(radius_of(&part, 1, 0), 6.5, EXACT);
    CHECK_NEAR(radius_of(&part, 2, 0), 6.5, EXACT);
}

static model bearing_with_bore(arena *memory, double diameter, bool is_ruled)
{
    model part = swept(memory, part_bearing(memory), is_ruled);
    write_line(memory, &part, AT(0, 0, 0), AT(100, 0, 0), AT(0, -15, 0), MEASURE_LENGTH, 100);
    write_line(memory, &part, AT(100, 0, 0), AT(100, 36, 0), AT(15, 0, 0), MEASURE_LENGTH, 36);
    write_line(memory, &part, AT(0, 0, 0), AT(0, 0, 32), AT(-15, 0, 0), MEASURE_LENGTH, 33);
    write_leader(memory, &part, AT(50, 0, 52), MEASURE_RADIUS, 20, 0);
    write_leader(memory, &part, AT(39, 0, 32), MEASURE_DIAMETER, diameter, 0);
    dimensioned_size(memory, &part);
    check_extents(memory, &part, AT(100, 36, 53));
    CHECK_NEAR(centre_of(&part, 1).y, 50, EXACT);
    return part;
}

TEST(dimensioned_figure_beats_the_drawing_and_is_a_doubt_if_that_is_ruled)
{
    model freehand = bearing_with_bore(memory, 28, false), ruled = bearing_with_bore(memory, 28, true);
    check_doubt(memory, &freehand, NULL);
    check_doubt(memory, &ruled, "the part follows it");
    CHECK_NEAR(radius_of(&freehand, 1, 0), 14, EXACT);
    CHECK_NEAR(radius_of(&ruled, 1, 0), 14, EXACT);
}

TEST(dimensioned_figure_never_changes_what_the_part_is)
{
    model part = bearing_with_bore(memory, 42, false);
    check_doubt(memory, &part, "would change the part's shape");
    CHECK_NEAR(radius_of(&part, 1, 0), 11, 0.2);
    CHECK_EQUAL(part.written.at[4].outcome, OUTCOME_NOT_MET);
}

TEST(dimensioned_figure_that_points_at_nothing_is_a_doubt)
{
    model part = swept(memory, part_bearing(memory), true);
    write_line(memory, &part, AT(0, 0, 0), AT(100, 0, 0), AT(0, -15, 0), MEASURE_LENGTH, 50);
    write_leader(memory, &part, AT(95, 0, 3), MEASURE_RADIUS, 4, 0);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, "measures nothing");
    check_extents(memory, &part, AT(50, 18, 26));
}

TEST(dimensioned_diameter_sign_may_be_lost_or_read_as_a_digit)
{
    model part = swept(memory, part_link(memory), true);
    write_line(memory, &part, AT(0, 20, 10), AT(100, 20, 10), AT(0, 35, 0), MEASURE_LENGTH, 100);
    write_leader(memory, &part, AT(20, 30, 10), MEASURE_LENGTH, 920.5, 0);
    write_leader(memory, &part, AT(88, 26, 10), MEASURE_LENGTH, 12.5, 0);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    CHECK_NEAR(radius_of(&part, 1, 0), 10.25, EXACT);
    CHECK_NEAR(radius_of(&part, 2, 0), 6.25, EXACT);
}

TEST(dimensioned_slanted_faces_stay_flat)
{
    model part = flat_faced(memory, PART(memory, {BOX(0, 0, 0, 80, 50, 50), .slope = slope(1, 0, 2, 120)},
                                         {BOX(50, 15, 0, 80, 35, 50), .cut = true}));
    int faces = part.face_count;
    write_line(memory, &part, AT(0, 0, 0), AT(80, 0, 0), AT(0, -15, 0), MEASURE_LENGTH, 82);
    write_line(memory, &part, AT(0, 50, 50), AT(20, 50, 50), AT(0, 15, 0), MEASURE_LENGTH, 19.5);
    write_line(memory, &part, AT(0, 0, 0), AT(0, 0, 50), AT(-15, 0, 0), MEASURE_LENGTH, 50);
    write_line(memory, &part, AT(80, 50, 0), AT(80, 50, 20), AT(0, 15, 0), MEASURE_LENGTH, 21);
    write_line(memory, &part, AT(80, 0, 0), AT(80, 50, 0), AT(15, 0, 0), MEASURE_LENGTH, 49);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    check_extents(memory, &part, AT(82, 49, 50));
    CHECK(part.face_count == faces && solid_is_valid(&part.body));
    int on_slope = 0;
    EACH (vec3, vertex, part.body.vertices)
        on_slope += fabs(vertex->at[AXIS_Z] - (50 - (vertex->at[AXIS_X] - 19.5) * 29 / 62.5)) < EXACT;
    CHECK_EQUAL(on_slope, 8);
}

static model ramp_of_length(arena *memory, double length)
{
    model part = flat_faced(memory, PART(memory, {BOX(0, 0, 0, 80, 50, 50), .slope = slope(1, 0, 2, 120)}));
    write_line(memory, &part, AT(0, 0, 0), AT(80, 0, 0), AT(0, -15, 0), MEASURE_LENGTH, length);
    return part;
}

static vec3 slanted_edge_of(const solid *body)
{
    EACH (solid_edge, edge, body->edges) {
        vec3 span = v3_sub(body->vertices.at[edge->ends[1]], body->vertices.at[edge->ends[0]]);
        if (v3_exact_axis(v3_unit(span)) == AXIS_NONE)
            return span;
    }
    return AT(0, 0, 0);
}

TEST(dimensioned_slopes_take_their_length_and_their_angle)
{
    for (int is_obtuse = 0; is_obtuse < 2; is_obtuse++) {
        model part = ramp_of_length(memory, 82);
        write_line(memory, &part, AT(20, 0, 50), AT(80, 0, 20), AT(6, 0, 12), MEASURE_LENGTH, 70);
        vec2 at = seen(&part, AT(34, 0, 48));
        PUSH(memory, part.written,
             (sketched_dimension){"angle", MEASURE_ANGLE, is_obtuse ? 150 : 30, .line = {at, at}});
        dimensioned_size(memory, &part);
        check_doubt(memory, &part, NULL);
        vec3 span = slanted_edge_of(&part.body);
        CHECK_NEAR(v3_length(span), 70, EXACT);
        CHECK_NEAR(fabs(span.at[AXIS_Z]), 35, EXACT);
        CHECK_NEAR(model_extents(&part).at[AXIS_X], 82, EXACT);
    }
}

TEST(dimensioned_angle_that_no_edge_has_is_a_doubt)
{
    model part = ramp_of_length(memory, 80);
    vec2 at = seen(&part, AT(34, 0, 48));
    PUSH(memory, part.written, (sketched_dimension){"88°", MEASURE_ANGLE, 88, .line = {at, at}});
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, "measures nothing");
}

TEST(dimensioned_bolt_circle_is_exact_from_a_line_across_it_or_from_a_callout)
{
    for (int is_called_out = 0; is_called_out < 2; is_called_out++) {
        model part = swept(memory, part_flange(memory), true);
        vec2 middle = {0, 0};
        for (int i = 1; i <= 6; i++)
            middle = v2_step(middle, corner_centre(part.read.sweeps.at[i].corners.at), UNIT / 6);
        vec2 hole = v2_scale(corner_centre(part.read.sweeps.at[1].corners.at), UNIT),
             spoke = v2_scale(v2_polar(0.5), 36);
        write_line(memory, &part, AT(middle.x - 50, middle.y, 0), AT(middle.x + 50, middle.y, 0), AT(0, -65, 0),
                   MEASURE_DIAMETER, 100);
        write_leader(memory, &part, AT(hole.x + 5, hole.y, 10), MEASURE_DIAMETER, 10, 6);
        if (is_called_out)
            part.written.at[1].pitch_circle = 75;
        else
            write_line(memory, &part, point_on_level(AXIS_Z, v2_sub(middle, spoke), 10),
                       point_on_level(AXIS_Z, v2_add(middle, spoke), 10), AT(0, 0, 0), MEASURE_DIAMETER, 75);
        dimensioned_size(memory, &part);
        check_doubt(memory, &part, NULL);
        for (int i = 1; i <= 6; i++)
            CHECK_NEAR(v2_distance(centre_of(&part, i), (vec2){50, 50}), 37.5, EXACT);
    }
}

TEST(dimensioned_holes_and_fillets_on_a_polyhedron_are_exact)
{
    solid plate = PART(memory, {BOX(0, 0, 0, 100, 70, 20)});
    for (int i = 0; i < plate.edges.count; i++) {
        const int *ends = plate.edges.at[i].ends;
        if (v3_distance(v3_mix(plate.vertices.at[ends[0]], plate.vertices.at[ends[1]], 0.5), AT(100, 0, 10)) < EXACT)
            PUSH(memory, plate.rounds, (round_feature){ROUND_FILLET, AT(100, 0, 0), AT(0, 0, 1), 20, 15, 15, false, i});
    }
    PUSH(memory, plate.rounds, (round_feature){ROUND_HOLE, AT(30, 35, 20), AT(0, 0, -1), 20, 12, 12, true, 0});
    model part = flat_faced(memory, plate);
    write_line(memory, &part, AT(0, 70, 20), AT(100, 70, 20), AT(0, 15, 0), MEASURE_LENGTH, 100);
    write_line(memory, &part, AT(0, 0, 20), AT(30, 0, 20), AT(0, -40, 0), MEASURE_LENGTH, 31);
    write_leader(memory, &part, AT(30, 47, 20), MEASURE_DIAMETER, 25, 0);
    write_leader(memory, &part, AT(94, 3, 20), MEASURE_RADIUS, 14.5, 0);
    dimensioned_size(memory, &part);
    check_doubt(memory, &part, NULL);
    CHECK_NEAR(part.body.rounds.at[0].radius, 14.5, EXACT);
    CHECK_NEAR(part.body.rounds.at[1].radius, 12.5, EXACT);
    CHECK_NEAR(part.body.rounds.at[1].start.at[AXIS_X], 31, EXACT);
}
