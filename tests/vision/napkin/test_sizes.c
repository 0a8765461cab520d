/* The choice among readings, and the conditions on a napkin's sizes, on pieces that are known exactly. */
#include <string.h>

#include "tests/support/harness.h"
#include "vision/annotations/wording.h"
#include "vision/napkin/find_views.h"
#include "vision/napkin/mend_roles.h"
#include "vision/napkin/sizing.h"
#include "vision/napkin/statements.h"

static const double PEN = 0.003;

static void add_line(arena *memory, piece_list *pieces, ink_role role, vec2 from, vec2 to)
{
    piece own = {PIECE_LINE, role, .turn = 0};
    own.chances.of[role] = 1;
    for (int i = 0; i <= 20; i++)
        PUSH(memory, own.points, v2_mix(from, to, i / 20.0));
    piece_fit(memory, &own);
    PUSH(memory, *pieces, own);
}

/* 0.6 by 0.3. */
static piece_list rectangle(arena *memory)
{
    const vec2 corners[] = {{0, 0}, {0.6, 0}, {0.6, 0.3}, {0, 0.3}};
    piece_list pieces = {0};
    for (int i = 0; i < 4; i++)
        add_line(memory, &pieces, INK_EDGE, corners[i], corners[(i + 1) % 4]);
    return pieces;
}

static void add_row(arena *memory, written_rows *rows, vec2 at, const char *text, const char *rival,
                    double rival_chance)
{
    written_row row = {.box = box_grown(box_at(at), 0.02), .height = 0.04};
    PUSH(memory, row.points, row.box.low);
    PUSH(memory, row.points, row.box.high);
    readings_add(memory, &row.readings, (text_reading){text, 1 - rival_chance});
    readings_add(memory, &row.readings, (text_reading){rival, rival_chance});
    PUSH(memory, *rows, row);
}

static napkin_figure height_chosen(arena *memory, const char *text, const char *rival, double rival_chance)
{
    piece_list pieces = rectangle(memory);
    written_rows rows = {0};
    add_row(memory, &rows, (vec2){-0.04, 0.15}, text, rival, rival_chance);
    add_row(memory, &rows, (vec2){0.3, -0.04}, "150", "", 0);
    return figures_choose(memory, views_find(memory, pieces, PEN).views, pieces, rows, 0).all.at[0];
}

TEST(napkin_geometry_chooses_among_readings)
{
    napkin_figure chosen = height_chosen(memory, "16", "76", 0.1);
    CHECK(!strcmp(chosen.says.text, "76") && chosen.aim.kind == TARGET_SPAN && chosen.sureness > 0.9);
    chosen = height_chosen(memory, "55", "75", 0.001);
    CHECK(!strcmp(chosen.says.text, "55") && chosen.sureness > 0.9);
}

TEST(napkin_figure_stays_unsure_where_geometry_cannot_choose)
{
    napkin_figure chosen = height_chosen(memory, "70", "79", 0.45);
    CHECK(chosen.sureness < 0.7 && !strcmp(chosen.rival, "79"));
}

static double edge_length(piece_list pieces)
{
    double sum = 0;
    EACH (piece, own, pieces)
        sum += own->role == INK_EDGE ? piece_length(own) : 0;
    return sum;
}

TEST(napkin_edge_is_parted_from_the_extension_line_that_carries_it_on)
{
    for (int is_edge = 0; is_edge < 2; is_edge++) {
        piece_list pieces = rectangle(memory);
        pieces.count = 3;
        add_line(memory, &pieces, is_edge ? INK_EDGE : INK_DIMENSION, (vec2){0, 0.3}, (vec2){0, -0.08});
        add_line(memory, &pieces, INK_DIMENSION, (vec2){0, -0.07}, (vec2){0.6, -0.07});
        outlines_close(memory, &pieces, (written_rows){0}, PEN);
        CHECK_NEAR(edge_length(pieces), 1.8, 1e-6);
    }
}

TEST(napkin_extension_lines_are_peeled_from_a_chamfered_corner)
{
    piece_list pieces = rectangle(memory);
    add_line(memory, &pieces, INK_EDGE, (vec2){0, 0.1}, (vec2){0.1, 0});
    add_line(memory, &pieces, INK_DIMENSION, (vec2){0, 0}, (vec2){0, -0.08});
    false_edges_peel(memory, &pieces, PEN, true);
    CHECK_NEAR(edge_length(pieces), 1.8 + 0.1 * sqrt(2), 1e-6); /* one alone may be a real edge */
    add_line(memory, &pieces, INK_DIMENSION, (vec2){0, 0}, (vec2){-0.08, 0});
    false_edges_peel(memory, &pieces, PEN, true);
    CHECK_NEAR(edge_length(pieces), 1.6 + 0.1 * sqrt(2), 1e-6);
}

TEST(napkin_figure_claims_only_a_line_that_the_outline_can_spare)
{
    piece_list pieces = rectangle(memory);
    written_rows rows = {0};
    add_row(memory, &rows, (vec2){0.3, -0.03}, "150", "", 0);
    CHECK(!dimension_claim(pieces, rows.at, PEN));
    add_line(memory, &pieces, INK_EDGE, (vec2){0, 0.06}, (vec2){0.6, 0.06});
    CHECK(dimension_claim(pieces, rows.at, PEN) && pieces.at[0].role == INK_DIMENSION);
}

TEST(napkin_fillet_that_its_lines_swallowed_is_given_back)
{
    piece_list pieces = {0};
    add_line(memory, &pieces, INK_EDGE, (vec2){0.6, 0}, (vec2){0.03, 0});
    add_line(memory, &pieces, INK_EDGE, (vec2){0, 0.6}, (vec2){0, 0.03});
    corners_round(memory, &pieces, PEN);
    CHECK_EQUAL(pieces.count, 2);
    for (int i = 1; i < 10; i++)
        PUSH(memory, pieces.at[i < 5].points, v2_step((vec2){0.03, 0.03}, v2_polar(PI + i * PI / 20), 0.03));
    EACH (piece, own, pieces)
        piece_fit(memory, own);
    corners_round(memory, &pieces, PEN);
    CHECK(pieces.count == 3 && pieces.at[2].kind == PIECE_ARC);
    CHECK_NEAR(pieces.at[2].radii.x, 0.03, 1e-3);
}

TEST(napkin_is_not_put_in_inches_by_one_stray_mark)
{
    written_rows rows = {0};
    add_row(memory, &rows, (vec2){0, 0}, "2\"", "", 0);
    add_row(memory, &rows, (vec2){0, 0}, "65", "", 0);
    add_row(memory, &rows, (vec2){0, 0}, "75", "", 0);
    CHECK_NEAR(rows_usual_unit(rows), 1, 0);
    add_row(memory, &rows, (vec2){0, 0}, "3\"", "", 0);
    CHECK_NEAR(rows_usual_unit(rows), INCH, 0);
}

TEST(napkin_conditions_are_met_exactly_or_not_at_all)
{
    size_system sizes = system_create(memory, (double[]){0, 10, 30}, 3, 30);
    condition whole = condition_between(0, 2, 40), first = condition_between(0, 1, 25),
              second = condition_between(1, 2, 20);
    whole.source = 1;
    CHECK(system_require(&sizes, &whole, 1, INFINITY));
    const bool *is_free = system_freedoms(&sizes, (condition_list){(condition[]){whole, first}, 2, 2});
    CHECK(!is_free[0] && is_free[1]);
    CHECK(!system_require(&sizes, &first, 1, 1));
    CHECK(system_require(&sizes, &first, 1, INFINITY));
    CHECK(!system_require(&sizes, &second, 1, INFINITY));
    CHECK_NEAR(sizes.values[2] - sizes.values[1], 15, 1e-8);
    CHECK(system_allows_without(&sizes, &second, 1, 1) && !system_allows_without(&sizes, &second, 1, 2));
}
