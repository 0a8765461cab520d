#include "models/geometry/boxes.h"
#include "tests/support/harness.h"
#include "tests/support/penned.h"
#include "tests/support/sketch.h"
#include "vision/roles/network.h"

/* In the page's pixels: the widths of edges and of other lines, and how near to a line its traced points lie. */
static const double EDGE_PEN = 4, FINE_PEN = 2.5, REACH = 4;
/* The chance of being an edge that no edge should fall below, and that other ink should. */
static const double LIKELY = 0.5, UNLIKELY = 0.25;

typedef struct {
    figure sketch;
    centre_lines centres;
    placement on_page;
    role_chances **chances;
} judged_page;

static judged_page judge(arena *memory, canvas page)
{
    page_ink ink = paper_remove(memory, &(flat_page){.pixels = page_as_image(memory, page)});
    vec2_list place = figures_find(memory, &ink).at[0];
    box2 box = box2_around(place.at, place.count);
    judged_page found = {.sketch = figure_cut_out(memory, &ink, place),
                         .on_page = {box_centre(box), box_diagonal(box)}};
    found.centres = figure_trace(memory, &found.sketch).centres;
    found.chances = ink_roles(memory, &found.sketch, &found.centres, GENRE_PICTORIAL);
    return found;
}

static double mean_chance(arena *memory, const judged_page *found, segment line, double reach, ink_role role)
{
    double sum = 0;
    int count = 0;
    for (int run = 0; run < found->centres.runs.count; run++)
        for (int i = 0; i < found->centres.runs.at[run].count; i++)
            if (segment_distance(line, placement_to_pixels(found->on_page, found->centres.runs.at[run].at[i].at)) <
                reach) {
                sum += found->chances[run][i].of[role];
                count++;
            }
    CHECK(count > 0);
    return sum / count;
}

static void check_is(arena *memory, const judged_page *found, segment line, double reach, ink_role role)
{
    double own = mean_chance(memory, found, line, reach, role),
           edge = mean_chance(memory, found, line, reach, INK_EDGE);
    CHECK_THAT(own > LIKELY && (role == INK_EDGE || edge < UNLIKELY),
               "the ink from (%g, %g) has role %d by %.2f, and is an edge by %.2f", line.from.x, line.from.y, role, own,
               edge);
}

/* A block that is 1 each way has its nearest lower corner at the origin. */
static vec2 at(double left, double right, double up)
{
    return (vec2){560 - 330 * left + 250 * right, 690 - 130 * left - 160 * right - 270 * up};
}

/* The first nine are in sight. */
static segment block_edge(int index)
{
    static const int ENDS[][6] = {{0, 0, 0, 1, 0, 0}, {0, 0, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 1}, {1, 0, 0, 1, 0, 1},
                                  {0, 1, 0, 0, 1, 1}, {0, 0, 1, 1, 0, 1}, {0, 0, 1, 0, 1, 1}, {1, 0, 1, 1, 1, 1},
                                  {0, 1, 1, 1, 1, 1}, {1, 1, 0, 1, 0, 0}, {1, 1, 0, 0, 1, 0}, {1, 1, 0, 1, 1, 1}};
    const int *ends = ENDS[index];
    return (segment){at(ends[0], ends[1], ends[2]), at(ends[3], ends[4], ends[5])};
}

enum { SEEN_EDGES = 9, ALL_EDGES = 12 };

static canvas block_page(arena *memory)
{
    canvas page = blank_page(memory);
    for (int i = 0; i < SEEN_EDGES; i++)
        canvas_line(page, block_edge(i), EDGE_PEN, INK);
    return page;
}

/* Also checks that the block's edges are still edges. */
static judged_page judge_block(arena *memory, canvas page)
{
    judged_page found = judge(memory, page);
    for (int i = 0; i < SEEN_EDGES; i++)
        check_is(memory, &found, block_edge(i), REACH, INK_EDGE);
    return found;
}

static void draw_arrowhead(canvas page, vec2 tip, vec2 tail)
{
    vec2 along = v2_unit(v2_sub(tail, tip));
    for (int i = -5; i <= 5; i++)
        canvas_line(page, (segment){tip, v2_step(v2_step(tip, along, 26), v2_left(along), i)}, 1.5, INK);
}

TEST(the_weights_of_roles_fit_their_network)
{
    CHECK(network_weights_fit(GENRE_PICTORIAL) && network_weights_fit(GENRE_NAPKIN));
}

TEST(all_ink_of_a_plain_drawing_has_the_role_of_an_edge)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        uint64_t dice = seed;
        solid part = part_at_random(memory, &dice);
        sketch_style style = {view_from(35, 27), seed % 2 ? DRAWN_VISIBLE : DRAWN_WIREFRAME, seed > 2 ? 3 : 0, seed, 0};
        judged_page found = judge(memory, sketch(memory, &part, style));
        int points = 0, doubted = 0;
        for (int run = 0; run < found.centres.runs.count; run++)
            for (int i = 0; i < found.centres.runs.at[run].count; i++, points++)
                doubted += found.chances[run][i].of[INK_EDGE] < LIKELY;
        CHECK_THAT(100 * doubted < points, "%d of the %d points of part %d are doubted", doubted, points, (int)seed);
    }
}

TEST(hatching_as_heavy_as_the_edges_has_its_own_role)
{
    canvas page = block_page(memory);
    for (int i = 1; i < 20; i++) {
        double low = greater(0, i / 10.0 - 1), high = lesser(1, i / 10.0);
        canvas_line(page, (segment){at(low, 0, 1 - high), at(high, 0, 1 - low)}, EDGE_PEN, INK);
    }
    judged_page found = judge_block(memory, page);
    check_is(memory, &found, (segment){at(0.3, 0, 0.5), at(0.7, 0, 0.5)}, 60, INK_HATCHING);
}

TEST(a_dimension_and_its_figure_have_their_own_roles)
{
    canvas page = block_page(memory);
    segment line = {at(0, -0.3, 0), at(1, -0.3, 0)}, extension = {at(1, -0.03, 0), at(1, -0.36, 0)};
    canvas_line(page, line, FINE_PEN, INK);
    canvas_line(page, extension, FINE_PEN, INK);
    canvas_line(page, (segment){at(0, -0.03, 0), at(0, -0.36, 0)}, FINE_PEN, INK);
    draw_arrowhead(page, line.from, line.to);
    draw_arrowhead(page, line.to, line.from);
    vec2 figure_place = at(0.5, -0.2, 0);
    page_text(page, figure_place, 26, -21, "85");
    judged_page found = judge_block(memory, page);
    check_is(memory, &found, line, REACH, INK_DIMENSION);
    check_is(memory, &found, extension, REACH, INK_DIMENSION);
    check_is(memory, &found, (segment){figure_place, figure_place}, 20, INK_WRITING);
}

TEST(dashed_edges_have_the_role_of_hidden_ones)
{
    canvas page = block_page(memory);
    for (int i = SEEN_EDGES; i < ALL_EDGES; i++)
        canvas_dashed_line(page, block_edge(i), EDGE_PEN, INK);
    judged_page found = judge_block(memory, page);
    for (int i = SEEN_EDGES; i < ALL_EDGES; i++)
        check_is(memory, &found, block_edge(i), REACH, INK_HIDDEN);
}

TEST(a_chain_line_has_the_role_of_a_guide)
{
    canvas page = block_page(memory);
    vec2 top = {500, 60};
    for (int y = 0; y < 700; y += 90) {
        canvas_line(page, (segment){{top.x, top.y + y}, {top.x, top.y + y + 60}}, FINE_PEN, INK);
        canvas_line(page, (segment){{top.x, top.y + y + 71}, {top.x, top.y + y + 79}}, FINE_PEN, INK);
    }
    judged_page found = judge_block(memory, page);
    check_is(memory, &found, (segment){top, {top.x, top.y + 700}}, REACH, INK_GUIDE);
}

TEST(the_chances_of_roles_sum_to_one_and_are_the_same_each_time)
{
    judged_page found = judge(memory, block_page(memory));
    role_chances **again = ink_roles(memory, &found.sketch, &found.centres, GENRE_PICTORIAL);
    CHECK(found.centres.runs.count > 0);
    for (int run = 0; run < found.centres.runs.count; run++)
        for (int i = 0; i < found.centres.runs.at[run].count; i++) {
            double sum = 0;
            for (int role = 0; role < INK_ROLES; role++) {
                CHECK_EQUAL(again[run][i].of[role], found.chances[run][i].of[role]);
                sum += again[run][i].of[role];
            }
            CHECK_NEAR(sum, 1, 1e-5);
        }
}

TEST(roles_need_no_darkness_and_take_runs_of_one_point_or_none)
{
    judged_page found = judge(memory, block_page(memory));
    found.sketch.darkness = (image){0};
    found.chances = ink_roles(memory, &found.sketch, &found.centres, GENRE_PICTORIAL);
    check_is(memory, &found, block_edge(0), REACH, INK_EDGE);
    found.centres.runs.count = 2;
    found.centres.runs.at[0].count = 0;
    for (int points = 0; points < 2; points++) {
        found.centres.runs.at[1].count = points;
        role_chances **chances = ink_roles(memory, &found.sketch, &found.centres, GENRE_PICTORIAL);
        CHECK(!points || (chances[1][0].of[INK_EDGE] >= 0 && chances[1][0].of[INK_EDGE] <= 1));
    }
}
