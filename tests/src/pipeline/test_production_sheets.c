/* The conventions of production drawings, each from a sheet to its solid. All are in third angle. */
#include <string.h>

#include "models/base/ranking.h"
#include "models/formats/formats.h"
#include "models/geometry/boxes.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/sheet_route.h"

/* One end of a cutting plane's line, which leaves the view from `inner`. Its arrow points along `sight`. */
static void draft_cut_end(drafter *draft, vec2 inner, vec2 outer, vec2 sight)
{
    vec2 tip = v2_step(outer, sight, 8), letter = v2_step(outer, sight, 12);
    draft_line(draft, inner.x, inner.y, outer.x, outer.y);
    draft_line(draft, outer.x, outer.y, tip.x, tip.y);
    draft_arrow(draft, tip, sight);
    draft_text(draft, letter.x, letter.y, "A");
}

static void draft_centre_line(drafter *draft, vec2 from, vec2 to)
{
    draft_line_as(draft, PATTERN_CHAIN, from.x, from.y, to.x, to.y);
    draft->page.strokes.at[draft->page.strokes.count - 1].role = ROLE_CENTRE;
}

/* Lines at 45 degrees within a polygon, given as for draft_polygon(). */
static void draft_hatched(drafter *draft, const double *corners, int count)
{
    enum { LINES = 150 };
    for (int i = -LINES; i < LINES; i++) {
        segment line = {{1.5 * i + 0.37 - 200, -200}, {1.5 * i + 0.37 + 200, 200}};
        ranking crossings = {0};
        for (int k = 0; k < count; k += 2) {
            segment side = {{corners[k], corners[k + 1]}, {corners[(k + 2) % count], corners[(k + 3) % count]}};
            double own = 0, other = 0;
            if (segments_cross(line, side, &own, &other))
                PUSH(draft->memory, crossings, (rank){own, 0});
        }
        ranking_sort(crossings);
        for (int k = 0; k + 1 < crossings.count; k += 2) {
            vec2 from = v2_mix(line.from, line.to, crossings.at[k].key);
            vec2 to = v2_mix(line.from, line.to, crossings.at[k + 1].key);
            draft_line(draft, from.x, from.y, to.x, to.y);
        }
    }
}

/* Outlined in the heavy pen, and hatched in a fine one. */
static void draft_cut_face(drafter *draft, const double *corners, int count)
{
    draft_polygon(draft, corners, count);
    draft->pen /= 2;
    draft_hatched(draft, corners, count);
    draft->pen *= 2;
}

static drafter penned_sheet(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0.5;
    return draft;
}

static void check_sheet(arena *memory, drafter *draft, int faces, double volume)
{
    model part = draft_converted(draft, 0);
    check_clean_solid(memory, &part, faces, volume);
}

/* A block 80 by 50 by 20 with a counterbored hole and a blind one, which the cut steps between. */
static drafter offset_section(arena *memory)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 80, 20);
    draft_cut_face(&draft, (double[]){0, 0, 16, 0, 16, 14, 13, 14, 13, 20, 0, 20}, 12);
    draft_cut_face(&draft, (double[]){24, 0, 80, 0, 80, 20, 66, 20, 66, 8, 54, 8, 54, 20, 27, 20, 27, 14, 24, 14}, 20);
    draft_line(&draft, 16, 14, 24, 14);
    draft_text(&draft, 40, -10, "SECTION A-A");
    draft.origin = (vec2){0, 50};
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_arc(&draft, 20, 15, 4, 1);
    draft_arc(&draft, 20, 15, 7, 1);
    draft_arc(&draft, 60, 35, 6, 1);
    draft_cut_end(&draft, (vec2){-4, 15}, (vec2){-12, 15}, (vec2){0, 1});
    draft_cut_end(&draft, (vec2){84, 35}, (vec2){92, 35}, (vec2){0, 1});
    draft_centre_line(&draft, (vec2){-4, 15}, (vec2){40, 15});
    draft_centre_line(&draft, (vec2){40, 15}, (vec2){40, 35});
    draft_centre_line(&draft, (vec2){40, 35}, (vec2){84, 35});
    return draft;
}

static const double OFFSET_VOLUME = 80 * 50 * 20 - PI * (16 * 14 + 49 * 6 + 36 * 12);

TEST(production_offset_section_gives_the_depths_on_both_its_planes)
{
    drafter draft = offset_section(memory);
    check_sheet(memory, &draft, 11, OFFSET_VOLUME);
}

TEST(production_aligned_section_turns_its_slanted_leg_flat)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, -40, 0, 80, 16);
    draft_cut_face(&draft, (double[]){-40, 0, -8, 0, -8, 16, -22, 16, -22, 10, -30, 10, -30, 16, -40, 16}, 16);
    draft_cut_face(&draft, (double[]){40, 0, 8, 0, 8, 16, 20, 16, 20, 5, 32, 5, 32, 16, 40, 16}, 16);
    draft_text(&draft, 0, -10, "SECTION A-A");
    draft.origin = (vec2){0, 80};
    vec2 leg = v2_polar(40 * DEGREE);
    draft_arc(&draft, 0, 0, 40, 1);
    draft_arc(&draft, 0, 0, 8, 1);
    draft_arc(&draft, -26, 0, 4, 1);
    draft_arc(&draft, 26 * leg.x, 26 * leg.y, 6, 1);
    draft_cut_end(&draft, (vec2){-44, 0}, (vec2){-52, 0}, (vec2){0, 1});
    draft_cut_end(&draft, v2_scale(leg, 44), v2_scale(leg, 52), v2_left(leg));
    draft_centre_line(&draft, (vec2){-44, 0}, (vec2){0, 0});
    draft_centre_line(&draft, (vec2){0, 0}, v2_scale(leg, 44));
    check_sheet(memory, &draft, 8, PI * ((1600 - 64) * 16 - 16 * 6 - 36 * 11));
}

TEST(production_half_section_stands_for_both_halves)
{
    drafter draft = penned_sheet(memory);
    draft_polygon(&draft, (double[]){-30, 0, 30, 0, 30, 10, 20, 10, 20, 35, -20, 35, -20, 10, -30, 10}, 16);
    draft_line(&draft, -20, 10, 0, 10);
    draft_cut_face(&draft, (double[]){8, 0, 30, 0, 30, 10, 20, 10, 20, 35, 14, 35, 14, 22, 8, 22}, 16);
    draft_line(&draft, 0, 22, 8, 22);
    draft_centre_line(&draft, (vec2){0, -4}, (vec2){0, 39});
    static const double RADII[] = {30, 20, 14, 8};
    for (int i = 0; i < COUNT_OF(RADII); i++)
        draft_arc(&draft, 0, 90, RADII[i], 1);
    check_sheet(memory, &draft, 8, PI * (900 * 10 + 400 * 25 - 196 * 13 - 64 * 22));
}

TEST(production_broken_out_section_shows_a_blind_hole)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 60, 80, 40);
    draft_arc(&draft, 20, 80, 5, 1);
    draft_rectangle(&draft, 0, 0, 80, 30);
    enum { STEPS = 24 };
    double corners[2 * STEPS + 10] = {25, 30, 25, 18, 15, 18, 15, 30};
    vec2_list wavy = {0};
    for (int i = 0; i <= STEPS; i++) {
        double radius = 1 + 0.05 * sin(7 * PI * i / STEPS);
        vec2 at = {20 - 14 * radius * cos(PI * i / STEPS), 30 - 20 * radius * sin(PI * i / STEPS)};
        PUSH(memory, wavy, at);
        corners[8 + 2 * i] = at.x;
        corners[9 + 2 * i] = at.y;
    }
    for (int i = 0; i < 6; i += 2)
        draft_line(&draft, corners[i], corners[i + 1], corners[i + 2], corners[i + 3]);
    draft.pen /= 2;
    PUSH(memory, draft.page.strokes, (sheet_stroke){curve_free(wavy), .width = draft.pen});
    draft_hatched(&draft, corners, COUNT_OF(corners));
    check_sheet(memory, &draft, 8, 80 * 40 * 30 - PI * 25 * 12);
}

TEST(production_rib_is_left_unhatched_in_its_section)
{
    drafter draft = penned_sheet(memory);
    draft_cut_face(&draft, (double[]){0, 0, 60, 0, 60, 10, 10, 10, 10, 45, 0, 45}, 12);
    draft_line(&draft, 10, 40, 50, 10);
    draft_text(&draft, 30, -10, "SECTION A-A");
    draft.origin = (vec2){0, 70};
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_line(&draft, 10, 0, 10, 40);
    draft_rectangle(&draft, 10, 17, 40, 6);
    draft_cut_end(&draft, (vec2){-4, 20}, (vec2){-12, 20}, (vec2){0, 1});
    draft_cut_end(&draft, (vec2){64, 20}, (vec2){72, 20}, (vec2){0, 1});
    check_sheet(memory, &draft, 11, 40 * (600 + 350) + 6 * 600);
}

/* A block 60 by 30 by 40 with a corner cut off at 45 degrees, and a flat hole of 10 by 8 square to that face. */
static drafter auxiliary_view(arena *memory)
{
    drafter draft = penned_sheet(memory);
    vec2 middle = {47.5, 27.5}, out = v2_polar(PI / 4), along = v2_left(out);
    draft_polygon(&draft, (double[]){0, 0, 60, 0, 60, 15, 35, 40, 0, 40}, 10);
    vec2 hole[] = {v2_step(middle, along, 5), v2_step(v2_step(middle, along, 5), out, -8),
                   v2_step(v2_step(middle, along, -5), out, -8), v2_step(middle, along, -5)};
    for (int i = 0; i < 3; i++)
        draft_line_as(&draft, PATTERN_DASHED, hole[i].x, hole[i].y, hole[i + 1].x, hole[i + 1].y);
    draft_rectangle(&draft, 0, -60, 60, 30);
    vec2 centre = v2_step(middle, out, 50);
    double corners[8], half = 12.5 * M_SQRT2;
    for (int i = 0; i < COUNT_OF(corners); i++) {
        vec2 corner = v2_step(v2_step(centre, out, i < 4 ? 15 : -15), along, i >= 2 && i < 6 ? half : -half);
        corners[i] = coordinate(corner, i % 2);
    }
    draft_polygon(&draft, corners, COUNT_OF(corners));
    draft_arc(&draft, centre.x, centre.y, 5, 1);
    return draft;
}

static const double AUXILIARY_VOLUME = 30 * (2400 - 25 * 12.5) - PI * 25 * 8;

TEST(production_auxiliary_view_gives_a_hole_in_a_slanted_face)
{
    drafter draft = auxiliary_view(memory);
    check_sheet(memory, &draft, 9, AUXILIARY_VOLUME);
}

TEST(production_view_out_of_line_is_placed_by_its_arrow)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_rectangle(&draft, 0, 70, 60, 30);
    draft_line(&draft, -20, 20, -6, 20);
    draft_arrow(&draft, (vec2){-6, 20}, (vec2){1, 0});
    draft_text(&draft, -15, 24, "B");
    draft.origin = (vec2){130, 115};
    draft_rectangle(&draft, 0, 0, 30, 40);
    draft_arc(&draft, 10, 28, 4, 1);
    draft_leader(&draft, (vec2){12.4, 31.2}, (vec2){40, 46}, "Ø8 ↧15 FLAT BOTTOM");
    draft_text(&draft, 15, -8, "VIEW B");
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 8, 60 * 40 * 30 - PI * 16 * 15);
    CHECK(view_on(&part.from_sheet->views, SEEN_LEFT));
}

/* A block 80 by 50 by 25, with a pocket 30 by 20 in its front. */
static drafter pocketed_block(arena *memory)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_rectangle(&draft, 10, 22, 30, 20);
    draft_rectangle(&draft, 0, 80, 80, 25);
    draft_rectangle(&draft, 130, 0, 25, 50);
    return draft;
}

TEST(production_block_without_hidden_lines_follows_its_callouts)
{
    drafter draft = pocketed_block(memory);
    draft_leader(&draft, (vec2){25, 42}, (vec2){35, 62}, "POCKET 7 DEEP");
    draft_arc(&draft, 62, 32, 3.3, 1);
    draft_arc(&draft, 62, 32, 5.5, 1);
    draft_leader(&draft, (vec2){65.3, 36.4}, (vec2){84, 60}, "Ø6.6 THRU ⌴Ø11 ↧6.5");
    draft_arc(&draft, 142, 10, 3, 1);
    draft_leader(&draft, (vec2){143.8, 12.4}, (vec2){165, 30}, "Ø6 THRU");
    check_sheet(memory, &draft, 15, 80 * 50 * 25 - 600 * 7 - PI * (3.3 * 3.3 * 18.5 + 5.5 * 5.5 * 6.5 + 9 * 80));
}

TEST(production_pocket_whose_depth_nothing_gives_is_a_doubt)
{
    drafter draft = pocketed_block(memory);
    draft_arc(&draft, 25, 32, 3, 1);
    model part = draft_converted(&draft, 0);
    CHECK_THAT(part.status == MODEL_IN_DOUBT, "status %d, %d faces", part.status, part.face_count);
    CHECK_EQUAL(part.face_count, 12);
    CHECK(doubt_of_kind(&part, DOUBT_OPEN_DEPTH));
    CHECK(part.volume < 80 * 50 * 25 && part.volume > 80 * 50 * 25 - 600 * 25);
}

static void draft_quarter(drafter *draft, double x, double y, double radius, int quarter)
{
    PUSH(draft->memory, draft->page.strokes,
         (sheet_stroke){curve_circle(v2_add(draft->origin, (vec2){x, y}), radius, quarter * PI / 2, PI / 2),
                        .width = draft->pen});
}

/* Of the corner that a fillet takes off a right angle: its area, and how far its centroid is from either face. */
static double spandrel_area(double radius)
{
    return square(radius) * (1 - PI / 4);
}

static double spandrel_centroid(double radius)
{
    return radius * (10 - 3 * PI) / (12 - 3 * PI);
}

static void draft_side_with_round_top(drafter *draft, double width)
{
    draft_line(draft, 0, 0, width, 0);
    draft_line(draft, 3, 20, width - 3, 20);
    for (int side = 0; side < 2; side++) {
        draft_line(draft, side * width, 0, side * width, 17);
        draft_quarter(draft, side ? width - 3 : 3, 17, 3, !side);
    }
}

TEST(production_fillets_run_round_a_top_face)
{
    drafter draft = penned_sheet(memory);
    draft_side_with_round_top(&draft, 60);
    draft.origin = (vec2){90, 0};
    draft_side_with_round_top(&draft, 40);
    draft.origin = (vec2){0, 50};
    for (int side = 0; side < 2; side++) {
        draft_line(&draft, 8, 40 * side, 52, 40 * side);
        draft_line(&draft, 60 * side, 8, 60 * side, 32);
        draft_quarter(&draft, side ? 52 : 8, 32, 8, !side);
        draft_quarter(&draft, side ? 52 : 8, 8, 8, 2 + side);
    }
    double path = 2 * (44 + 24) + 2 * PI * (8 - spandrel_centroid(3));
    check_sheet(memory, &draft, 18, 20 * (2400 - 4 * spandrel_area(8)) - path * spandrel_area(3));
}

TEST(production_turned_part_has_a_torus_for_its_radius)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, -20, 15, 40);
    draft_line(&draft, 60, -10, 60, 10);
    for (int side = -1; side <= 1; side += 2) {
        draft_line(&draft, 19, 10 * side, 60, 10 * side);
        draft_quarter(&draft, 19, 14 * side, 4, side > 0 ? 2 : 1);
    }
    draft_centre_line(&draft, (vec2){-4, 0}, (vec2){64, 0});
    draft_dimension(&draft, (vec2){60, -10}, (vec2){60, 10}, -12, "Ø20");
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 6,
                      PI * (400 * 15 + 100 * 45) + 2 * PI * (10 + spandrel_centroid(4)) * spandrel_area(4));
    bytes step = {.memory = memory};
    write_step(&part, &step);
    CHECK(strstr(step.data, "TOROIDAL_SURFACE"));
}

TEST(production_fillets_stop_at_a_face_whose_corners_are_drawn_sharp)
{
    drafter draft = penned_sheet(memory);
    draft_side_with_round_top(&draft, 60);
    draft.origin = (vec2){90, 0};
    draft_side_with_round_top(&draft, 40);
    draft.origin = (vec2){0, 50};
    for (int side = 0; side < 2; side++) {
        draft_line(&draft, 3, 40 * side, 57, 40 * side);
        draft_line(&draft, 60 * side, 3, 60 * side, 37);
        draft_quarter(&draft, side ? 57 : 3, 37, 3, !side);
        draft_quarter(&draft, side ? 57 : 3, 3, 3, 2 + side);
    }
    double corners = 4 * 27 * (1 - PI / 6);
    check_sheet(memory, &draft, 18, 20 * 2400 - (2 * (54 + 34) + 4 * 17) * spandrel_area(3) - corners);
}

/* A block 80 by 50 by 20, with the outline of a blind hole of 12 by 12 in its front view. */
static drafter block_with_bare_bore(arena *memory)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 80, 20);
    draft_line(&draft, 24, 20, 24, 8);
    draft_line(&draft, 24, 8, 36, 8);
    draft_line(&draft, 36, 8, 36, 20);
    draft.origin = (vec2){0, 50};
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_arc(&draft, 30, 15, 6, 1);
    return draft;
}

static const double BARE_BORE_VOLUME = 80 * 50 * 20 - PI * 36 * 12;

TEST(production_section_without_hatching_is_known_by_its_caption)
{
    drafter draft = block_with_bare_bore(memory);
    draft_cut_end(&draft, (vec2){-4, 15}, (vec2){-12, 15}, (vec2){0, 1});
    draft_cut_end(&draft, (vec2){84, 15}, (vec2){92, 15}, (vec2){0, 1});
    draft_text(&draft, 40, -60, "SECTION A-A");
    check_sheet(memory, &draft, 8, BARE_BORE_VOLUME);
}

TEST(production_hidden_edges_drawn_solid_are_no_doubt_if_the_angle_is_given)
{
    drafter draft = block_with_bare_bore(memory);
    draft.origin = (vec2){110, 0};
    draft_rectangle(&draft, 0, 0, 50, 20);
    draft_line(&draft, 9, 20, 9, 8);
    draft_line(&draft, 9, 8, 21, 8);
    draft_line(&draft, 21, 8, 21, 20);
    ink_options options = ink_defaults();
    options.angle = INK_THIRD_ANGLE;
    model part = draft_converted_with(&draft, &options);
    check_clean_solid(memory, &part, 8, BARE_BORE_VOLUME);
    CHECK(part.assumed.count && strstr(part.assumed.at[part.assumed.count - 1], "drawn as solid"));
}

TEST(production_holes_of_one_callout_share_the_depth_that_a_section_shows)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 80, 20);
    draft_cut_face(&draft, (double[]){0, 0, 80, 0, 80, 20, 36, 20, 36, 8, 24, 8, 24, 20, 0, 20}, 16);
    draft_text(&draft, 40, -10, "SECTION A-A");
    draft.origin = (vec2){0, 50};
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_arc(&draft, 30, 15, 6, 1);
    draft_arc(&draft, 60, 35, 6, 1);
    draft_leader(&draft, (vec2){63.6, 39.8}, (vec2){78, 60}, "2X Ø12");
    draft_cut_end(&draft, (vec2){-4, 15}, (vec2){-12, 15}, (vec2){0, 1});
    draft_cut_end(&draft, (vec2){84, 15}, (vec2){92, 15}, (vec2){0, 1});
    check_sheet(memory, &draft, 10, BARE_BORE_VOLUME - PI * 36 * 12);
}

TEST(production_tolerance_frame_inside_a_view_is_no_window)
{
    drafter draft = penned_sheet(memory);
    draft_rectangle(&draft, 0, 0, 120, 60);
    draft_arc(&draft, 15, 15, 5, 1);
    draft_text(&draft, 60, 40, "0.05");
    double height = 2 * draft.page.texts.at[0].height;
    draft_rectangle(&draft, 52 - height, 40 - height / 2, 16 + 2 * height, height);
    draft_line(&draft, 52, 40 - height / 2, 52, 40 + height / 2);
    draft_line(&draft, 68, 40 - height / 2, 68, 40 + height / 2);
    draft_arc(&draft, 52 - height / 2, 40, height / 4, 1);
    draft_text(&draft, 68 + height / 2, 40, "A");
    model part = draft_converted(&draft, 4);
    check_clean_solid(memory, &part, 7, 4 * (7200 - PI * 25));
}
