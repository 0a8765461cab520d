/* The one search: its order, the guesses that it takes back, and the doubts that come of it. */
#include <string.h>

#include "src/pipeline/driver.h"
#include "tests/support/harness.h"
#include "tests/support/parts.h"
#include "tests/support/sheet_route.h"
#include "tests/support/sketch.h"

typedef struct {
    char name;
    int sides_drawn; /* of the square that it offers a cube for; 0 to offer nothing */
    bytes *log;
} errand;

static model_list build_named(search *find, const candidate *winner)
{
    model_list models = {0};
    PUSH(find->memory, models, (model){.face_count = ((const errand *)winner->context)->name});
    return models;
}

static candidate cube_drawn(arena *memory, int sides)
{
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    candidate next = {.solid.body = cube, .most_misfit = 0.5};
    drawn_view view = {
        .eye.axis = {{1, 0}, {0, 1}, {0, 0}}, .region = WHOLE_PLANE, .size = 1, .least = {0.01, 0.01, 0.01, 0, 0, 0}};
    vec2 corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    for (int i = 0; i < sides; i++)
        PUSH(memory, view.ink, observed_as(curve_line(corners[i], corners[i + 1]), STYLE_SEEN, 0.01, ROLE_PART));
    PUSH(memory, next.solid.views, view);
    return next;
}

static void run_errand(search *find, void *context)
{
    errand *own = context;
    bytes_printf(own->log, "%c", own->name);
    candidate next = cube_drawn(find->memory, own->sides_drawn);
    next.build = build_named;
    next.context = own;
    if (own->sides_drawn && search_weigh(find, &next))
        search_keep(find, &next);
}

TEST(the_driver_runs_the_cheapest_task_first_and_stops_when_all_is_explained)
{
    bytes log = {.memory = memory};
    errand errands[] = {{'e', 4, &log}, {'a', 1, &log}, {'f', 4, &log}, {'b', 3, &log}, {'c', 4, &log}, {'d', 0, &log}};
    search find = search_begin(memory, NULL, NULL);
    for (errand *own = errands; own < errands + COUNT_OF(errands); own++)
        search_add(&find,
                   (search_task){own->name, own->name == 'c' ? UNLESS_ANY_SOLID : UNLESS_SETTLED, run_errand, own});
    search_refuse(&find, &(model){.reason = "none"}, REFUSAL_CERTAIN, NULL);
    CHECK_EQUAL(search_run(&find).at[0].face_count, 'e');
    CHECK(strcmp(log.data, "abde") == 0);
}

TEST(the_driver_gives_the_most_telling_refusal_if_no_solid_is_plausible)
{
    bytes log = {.memory = memory};
    search find = search_begin(memory, NULL, NULL);
    search_add(&find, (search_task){0, UNLESS_SETTLED, run_errand, &(errand){'a', 1, &log}});
    model vague = {.reason = "vague"}, telling = {.reason = "telling"};
    search_refuse(&find, &vague, REFUSAL_POSSIBLE, NULL);
    search_refuse(&find, &telling, REFUSAL_LIKELY, NULL);
    search_refuse(&find, &vague, REFUSAL_LIKELY, NULL);
    CHECK(search_run(&find).at[0].reason == telling.reason);
}

/* A plate 60 by 40 by 4 with a hole of 10, seen from its face and its edge. */
static const double PLATE_VOLUME = 4 * (2400 - 25 * PI);

static drafter plate(arena *memory)
{
    drafter made = draft_begin(memory);
    made.pen = 0.5;
    draft_rectangle(&made, 0, 0, 60, 40);
    draft_arc(&made, 20, 15, 5, 1);
    draft_rectangle(&made, 100, 0, 4, 40);
    return made;
}

TEST(ordinate_lines_that_were_taken_for_edges_are_taken_back)
{
    drafter made = plate(memory);
    for (int x = 0; x <= 60; x += 30)
        draft_line(&made, x, 40, x, 95);
    CHECK_EQUAL(sheet_understand(memory, sheet_copy(memory, &made.page), (sheet_hints){0}).arrangements.count, 0);
    model part = draft_converted(&made, 0);
    check_clean_solid(memory, &part, 7, PLATE_VOLUME);
}

TEST(a_fine_line_across_a_face_is_no_doubt_but_a_thick_one_is)
{
    drafter made = plate(memory);
    made.pen = 0.18;
    draft_line(&made, 35, 0, 45, 40);
    model part = draft_converted(&made, 0);
    check_clean_solid(memory, &part, 7, PLATE_VOLUME);
    made.pen = 0.5;
    draft_line(&made, 48, 10, 55, 30);
    part = draft_converted(&made, 0);
    const sheet_doubt *raised = doubt_of_kind(&part, DOUBT_UNEXPLAINED_LINE);
    CHECK(raised && (raised->remedies & REMEDY_BIT(REMEDY_DELETE_LINE)));
    CHECK_NEAR(raised->place.low.x, 48, 0.5);
}

TEST(a_larger_pair_of_figures_that_was_taken_for_the_views_is_taken_back)
{
    drafter made = plate(memory);
    for (int i = 0; i < 12; i++)
        draft_arc(&made, 32 + 7 * (i % 4), 8 + 3 * (i - i % 4), 3, 1);
    for (int x = 200; x <= 300; x += 100)
        draft_rectangle(&made, x, 100, 50, 50);
    sheet_meaning first = sheet_understand(memory, sheet_copy(memory, &made.page), (sheet_hints){0});
    CHECK(first.arrangements.count && view_box(first.arrangements.at[0].views.at).high.y > 45);
    model part = draft_converted(&made, 0);
    CHECK_NEAR(part.volume, PLATE_VOLUME - 12 * 4 * 9 * PI, 0.1);
    CHECK(doubt_of_kind(&part, DOUBT_SHEET) && doubt_of_kind(&part, DOUBT_SHEET)->place.low.x > 150);
}

TEST(a_border_whose_lines_cross_at_its_corners_is_no_part)
{
    drafter made = plate(memory);
    made.pen = 0.35;
    for (int side = 0; side < 2; side++) {
        draft_line(&made, -100.15, -60 + 190 * side, 177.15, -60 + 190 * side);
        draft_line(&made, -100 + 277 * side, -60.15, -100 + 277 * side, 130.15);
    }
    model part = draft_converted(&made, 0);
    check_clean_solid(memory, &part, 7, PLATE_VOLUME);
}

TEST(a_border_with_a_title_block_ruled_against_it_is_no_plate)
{
    drafter made = draft_begin(memory);
    draft_rectangle(&made, 0, 0, 60, 40);
    draft_arc(&made, 20, 15, 5, 1);
    draft_rectangle(&made, -100, -60, 277, 190);
    draft_line(&made, 60, -60, 60, -38);
    draft_line(&made, 60, -38, 177, -38);
    draft_text(&made, 90, -50, "SPACER");
    draft_text(&made, 150, -50, "STEEL");
    model part = draft_converted(&made, 4);
    check_clean_solid(memory, &part, 7, PLATE_VOLUME);
}

TEST(a_drawn_diameter_sign_on_the_part_is_no_hole)
{
    drafter made = plate(memory);
    draft_text(&made, 46, 30, "10");
    draft_arc(&made, 41.5, 30, 1.2, 1);
    draft_line(&made, 40.8, 28.3, 42.2, 31.7);
    model part = draft_converted(&made, 0);
    check_clean_solid(memory, &part, 7, PLATE_VOLUME);
}

TEST(a_note_about_shape_that_the_solid_does_not_meet_is_a_doubt)
{
    const char *const unmet[] = {"Ø12 DEEP 2", "Ø12 2 DEEP",   "Ø12 ↧2",         "Ø10 CBORE Ø16",
                                 "Ø10 CSK",    "ALL EDGES R2", "ALL FILLETS R3", "CHAMFER 1x45°"};
    const char *const harmless[] = {"Ø10 THRU", "Ø10 DEEP 4", "BREAK ALL EDGES R1", "ALL EDGES R0.3",
                                    "4 DEEP DRAWING STEEL"};
    for (int i = 0; i < COUNT_OF(unmet) + COUNT_OF(harmless); i++) {
        const char *text = i < COUNT_OF(unmet) ? unmet[i] : harmless[i - COUNT_OF(unmet)];
        drafter made = plate(memory);
        draft_text(&made, 30, 70, text);
        model part = draft_converted(&made, 0);
        const sheet_doubt *raised = doubt_of_kind(&part, DOUBT_UNMET_NOTE);
        CHECK_THAT(part.status == (i < COUNT_OF(unmet) ? MODEL_IN_DOUBT : MODEL_OK), "%s", text);
        CHECK(i >= COUNT_OF(unmet) || (strstr(raised->message, text) && raised->place.low.y > 60));
    }
}

TEST(views_that_give_no_solid_are_refused_with_a_view_and_a_place)
{
    drafter made = draft_begin(memory);
    draft_rectangle(&made, 0, 0, 40, 30);
    draft_rectangle(&made, 80, 0, 10, 30);
    for (int i = 1; i <= 12; i++) /* curves that no other view bears out */
        PUSH(memory, made.page.strokes,
             (sheet_stroke){.shape = curve_ellipse((ellipse){{20, 15}, {18, 0}, {0, i}}, 0.1 * i, 5)});
    model part = draft_converted(&made, 0);
    CHECK(part.status == MODEL_NO_SOLID);
    CHECK_THAT(strstr(part.reason, " view, ") && strstr(part.reason, ", Z "), "%s", part.reason);
}

static placement draw_block_with_hole(arena *memory, canvas page, camera view)
{
    solid body = PART(memory, {BOX(0, 0, 0, 100, 70, 40)});
    PUSH(memory, body.rounds, (round_feature){ROUND_HOLE, {{50, 35, 40}}, {{0, 0, -1}}, 41, 14, 14, true, 0});
    return sketch_on(memory, page, &body, (sketch_style){.view = view});
}

TEST(a_rim_that_is_drawn_inside_a_hole_is_not_passed_over)
{
    camera view = view_from(32, 30);
    canvas page = blank_page(memory);
    placement where = draw_block_with_hole(memory, page, view);
    CHECK(convert_page(memory, page).status == MODEL_OK);
    vec2 before = {0};
    for (int i = 0; i <= 60; i++) { /* as at the foot of a countersink */
        vec3 rim = {{50 + 8 * cos(PI * i / 30), 35 + 8 * sin(PI * i / 30), 37}};
        vec2 at = placement_to_pixels(where, camera_project(&view, rim));
        if (i)
            page_line(page, before.x, before.y, at.x, at.y);
        before = at;
    }
    model found = convert_page(memory, page);
    CHECK(found.status == MODEL_IN_DOUBT || found.face_count > 7);
}

TEST(an_overshoot_outside_a_sketch_is_no_doubt)
{
    camera view = view_from(32, 30);
    canvas page = blank_page(memory);
    placement where = draw_block_with_hole(memory, page, view);
    vec2 from = placement_to_pixels(where, camera_project(&view, (vec3){{100, 70, 40}}));
    page_line(page, from.x, from.y, from.x + 45, from.y - 70);
    model found = convert_page(memory, page);
    CHECK(found.status == MODEL_OK && found.face_count == 7);
}

typedef struct {
    double moved, prior;
    bool fits_loosely;
    char name;
} offer;

static model_list build_offered(search *find, const candidate *winner)
{
    model_list models = {0};
    PUSH(find->memory, models, (model){.face_count = ((const offer *)winner->context)->name});
    return models;
}

static void run_offer(search *find, void *context)
{
    const offer *own = context;
    candidate next = cube_drawn(find->memory, 4);
    next.solid.prior = own->prior;
    next.moved = own->moved;
    next.fits_loosely = own->fits_loosely;
    next.build = build_offered;
    next.context = context;
    if (search_weigh(find, &next))
        search_keep(find, &next);
}

TEST(a_loose_fit_gives_way_to_a_much_closer_one_and_not_to_a_simpler)
{
    offer offers[] = {{0.02, 5, true, 'a'},
                      {0.015, 1, false, 'b'},
                      {0.008, 2, true, 'c'},
                      {0.004, 4, false, 'd'},
                      {0.001, 3, false, 'e'}};
    search find = search_begin(memory, NULL, NULL);
    for (offer *own = offers; own < offers + COUNT_OF(offers); own++)
        search_add(&find, (search_task){own->name, UNLESS_SETTLED, run_offer, own});
    CHECK_EQUAL(search_run(&find).at[0].face_count, 'd');
}

TEST(a_hole_that_was_drawn_as_four_arcs_is_no_doubt)
{
    camera view = view_from(45, ISOMETRIC_ELEVATION);
    canvas page = blank_page(memory);
    solid body = PART(memory, {BOX(0, 0, 0, 100, 100, 70)});
    placement where = sketch_on(memory, page, &body, (sketch_style){.view = view});
    vec2 centre = placement_to_pixels(where, camera_project(&view, (vec3){{50, 50, 70}})), before = {0};
    double side = v2_distance(centre, placement_to_pixels(where, camera_project(&view, (vec3){{50, 120, 70}})));
    for (int i = 0; i <= 120; i++) { /* the arcs meet where the oval touches its rhombus */
        double angle = 3 * i * DEGREE, small = side / (2 * sqrt(3));
        vec2 out = v2_polar(angle);
        vec2 at = fabs(out.x) > 0.5 ? v2_step((vec2){copysign(small, out.x), 0}, out, small)
                                    : v2_step((vec2){0, -copysign(side / 2, out.y)}, out, side * sqrt(3) / 2);
        at = v2_add(at, centre);
        if (i)
            page_line(page, before.x, before.y, at.x, at.y);
        before = at;
    }
    model found = convert_page(memory, page);
    CHECK(found.status == MODEL_OK && found.read.body.rounds.count == 1);
}

TEST(the_last_dash_of_a_scanned_centre_line_is_no_doubt)
{
    drafter made = plate(memory);
    made.page.is_scan = made.page.is_plot = true;
    made.page.noise = 0.05;
    draft_line_as(&made, PATTERN_CHAIN, 20, -5, 20, 28);
    draft_line(&made, 20, 28, 20, 40);
    CHECK(draft_converted(&made, 0).status == MODEL_OK);
}

TEST(a_round_boss_on_a_scan_is_not_a_square_one_with_a_hole)
{
    for (int noise = 2; noise <= 5; noise++) {
        drafter made = draft_begin(memory);
        made.page.is_scan = made.page.is_plot = true;
        made.page.noise = noise / 10.0;
        draft_polygon(&made, (const double[]){0, 0, 65, 0, 65, 25, 30, 65, 0, 65}, 10);
        draft_rectangle(&made, 10, 65, 10, 15);
        draft_rectangle(&made, 110, 0, 45, 65);
        draft_line(&made, 110, 25, 155, 25);
        draft_rectangle(&made, 135, 65, 10, 15);
        draft_rectangle(&made, 0, 110, 65, 45);
        draft_line(&made, 30, 110, 30, 155);
        draft_arc(&made, 15, 140, 5, 1);
        CHECK_THAT(draft_converted(&made, 0).face_count == 9, "with a noise of %g", made.page.noise);
    }
}
