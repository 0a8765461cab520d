/* The solver that works by the rules: each rule against a drawn case, the search, and the second opinion. */
#include <string.h>

#include "recon/multiview/views_solve.h"
#include "recon/rules/opinion.h"
#include "recon/rules/rules_solve.h"
#include "tests/support/harness.h"
#include "tests/support/ruled.h"

static rulebook book_with(arena *memory, const char *rules)
{
    return rulebook_open(memory, (rule_files){&(rule_file){"own", rules}, 1, 1});
}

static synthesis synthesise(arena *memory, const solid *body, const char *rules)
{
    rulebook book = book_with(memory, rules);
    view_set views = projected_solid(memory, body);
    return rules_synthesise(memory, &book, &views, 64);
}

static bool is_among(const synthesis *found, const solid *body)
{
    EACH (solid, other, found->solids)
        if (other->faces.count == body->faces.count && other->vertices.count == body->vertices.count &&
            fabs(solid_volume(other) / solid_volume(body) - 1) < 1e-9)
            return true;
    return false;
}

/* A definition of the rule's own sort that is always false, or always an error. */
static const char *spoilt(arena *memory, const char *name)
{
    rulebook book = book_with(memory, "");
    const sort *is = rulebook_rule(memory, &book, name, "")->stated;
    bytes text = {.memory = memory};
    bytes_printf(&text, "def %s(", name);
    for (int i = 0; i < is->count; i++)
        bytes_printf(&text, "%sa%d: %s", i ? ", " : "", i, sort_name(is->takes[i]));
    bytes_printf(&text, ") = %s",
                 is->gives->kind == SORT_BOOL ? "false" : arena_printf(memory, "error_%s", sort_name(is->gives->kind)));
    return text.data;
}

static void check_is_needed(arena *memory, const solid *body, const char *name, obstacle_kind wanted)
{
    arena *scratch = arena_child(memory);
    synthesis found = synthesise(scratch, body, spoilt(scratch, name));
    CHECK_THAT(!found.solids.count && (!wanted || found.stopped.kind == wanted), "without %s: %d solids, %s", name,
               found.solids.count, obstacle_words(found.stopped.kind));
    arena_destroy(scratch);
}

/* A slot along `along`, whose roof is cut back so that the view along `sight` has part of its floor. */
static solid part_with_overhang(arena *memory, int sight, int along)
{
    int across = AXES - sight - along;
    block blocks[] = {{BOX(0, 0, 0, 60, 60, 60)}, {BOX(0, 0, 0, 60, 60, 60), .cut = true}, {.cut = true}};
    blocks[1].box.low.at[sight] = 20;
    blocks[1].box.high.at[sight] = 40;
    blocks[1].box.low.at[across] = 15;
    blocks[2].box = blocks[1].box;
    blocks[2].box.low.at[across] = 35;
    *(sight == AXIS_Y ? &blocks[2].box.low.at[sight] : &blocks[2].box.high.at[sight]) = sight == AXIS_Y ? 0 : 60;
    return part_from(memory, (block_list){blocks, COUNT_OF(blocks), 0});
}

TEST(rules_build_every_kind_of_face_and_holes)
{
    solid parts[] = {part_bracket(memory), part_with_every_slant(memory), part_with_holes(memory)};
    for (int i = 0; i < COUNT_OF(parts); i++) {
        synthesis found = synthesise(memory, &parts[i], "");
        CHECK_THAT(found.solids.count == 1 && is_among(&found, &parts[i]), "part %d: %d solids, %s", i,
                   found.solids.count, obstacle_words(found.stopped.kind));
    }
}

TEST(rules_for_dots_edges_and_surfaces_are_each_needed)
{
    static const char *const EDGES[] = {"normal_edge_top",   "normal_edge_front",   "normal_edge_right",
                                        "inclined_edge_top", "inclined_edge_front", "inclined_edge_right",
                                        "oblique_edge"};
    static const char *const ENDINGS[] = {"pair", "triple", "surface"};
    solid body = part_with_every_slant(memory);
    /* Only where the oblique face meets a normal one are there inclined edges of all three kinds. */
    solid cornered = PART(memory, {BOX(0, 0, 0, 80, 60, 50)},
                          {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(-3, 4, -5, -400)});
    check_is_needed(memory, &body, "is_vertex", OBSTACLE_NO_VERTEX);
    check_is_needed(memory, &body, "vertex", OBSTACLE_NO_VERTEX);
    for (int i = 0; i < COUNT_OF(EDGES); i++) {
        const solid *drawn = strstr(EDGES[i], "inclined") ? &cornered : &body;
        check_is_needed(memory, drawn, arena_printf(memory, "is_%s", EDGES[i]), OBSTACLE_NONE);
        check_is_needed(memory, drawn, EDGES[i], OBSTACLE_NONE);
    }
    for (int kind = 0; kind < FLAT_KINDS; kind++)
        for (int i = 0; i < COUNT_OF(ENDINGS); i++)
            check_is_needed(memory, &body,
                            arena_printf(memory, "%s_%s", flat_kind_name((flat_face_kind)kind), ENDINGS[i]),
                            OBSTACLE_NONE);
    CHECK_EQUAL(synthesise(memory, &cornered, "").solids.count, 1);
}

TEST(rules_lose_the_faces_of_a_case_that_is_made_false)
{
    solid slanted = part_with_every_slant(memory), square = part_with_holes(memory);
    for (int view = 0; view < MAIN_PANES; view++) {
        solid overhung = part_with_overhang(memory, AXIS_Z - view, (AXIS_Z - view + 1) % AXES);
        CHECK_EQUAL(synthesise(memory, &overhung, "").solids.count, 1);
        for (int number = 1; number <= CASE_PARTLY_HIDDEN; number++) {
            const char *name = arena_printf(memory, "case_%s", case_label(memory, view, number));
            check_is_needed(memory, number == CASE_PARTLY_HIDDEN ? &overhung : &slanted, name, OBSTACLE_NO_CASE);
            CHECK_EQUAL(synthesise(memory, &square, spoilt(memory, name)).solids.count, number > 1);
        }
    }
}

/* The true images pass, and those of a shifted or reshaped copy do not. */
TEST(rules_tests_turn_down_images_that_do_not_belong_together)
{
    static const char RULES[] =
        "def at(v: view, a: real, b: real): dot = dot(x(origin(v)) + a, y(origin(v)) + b)\n"
        "def run(v: view, a: real, b: real, c: real, d: real): line = line(at(v, a, b), at(v, c, d))\n"
        "def corners(v: view, n: integer): polygon =\n"
        "    find p:polygon (view_of(p) = v and visible(p) and size(sides(p)) = n)\n";
    static const char *const FACTS[] = {
        "vertex(at(top, 80, 60), at(front, 80, 0), at(right, 60, 0)) = dot3d(80, 60, 0)",
        "not is_vertex(at(top, 80, 60), at(front, 80, 0), at(right, 0, 0))",
        "not is_vertex(at(top, 9, 60), at(front, 9, 0), at(right, 60, 0))",
        "is_normal_edge_top(at(top, 0, 0), run(front, 0, 0, 0, 50), run(right, 0, 50, 0, 0))",
        "not is_normal_edge_top(at(top, 0, 0), run(front, 0, 0, 0, 50), run(right, 0, 0, 0, 40))",
        "is_inclined_edge_top(run(top, 50, 0, 80, 22.5), run(front, 50, 50, 80, 50), run(right, 0, 50, 22.5, 50))",
        "area(oblique_surface(corners(top, 3), corners(front, 3), corners(right, 3))) > area(corners(top, 3))",
        "not oblique_triple(corners(top, 3), corners(front, 3), corners(right, 5))",
        "not case_T1(corners(top, 5), run(front, 0, 50, 50, 50), run(right, 0, 50, 60, 50))",
        "normal_top_pair(corners(top, 5), run(front, 0, 50, 80, 50))",
        "not normal_top_triple(corners(top, 5), run(front, 0, 50, 80, 50), run(right, 0, 0, 60, 0))",
    };
    solid body = PART(memory, {BOX(0, 0, 0, 80, 60, 50)},
                      {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(-3, 4, -5, -400)});
    ink_result *result = ruled_result(memory, ruled_drawing(memory, body), INK_METHOD_RULES, RULES);
    for (int i = 0; i < COUNT_OF(FACTS); i++)
        CHECK_THAT(strcmp(ruled_answer(result, FACTS[i]), "true") == 0, "%s: %s", FACTS[i],
                   ruled_answer(result, FACTS[i]));
}

typedef struct {
    uint64_t *seed;
    solid body;
} random_part;

/* On a coarse grid, so that many lines coincide. It fails if the cuts leave no valid solid. */
static void cut_at_random(arena *memory, void *context)
{
    random_part *job = context;
    block_list blocks = {0};
    PUSH(memory, blocks, (block){BOX(0, 0, 0, 60, 60, 60)});
    for (int i = 0; i < 4; i++) {
        block cut = {.cut = true};
        for (int axis = 0; axis < AXES; axis++) {
            double low = floor(random_between(job->seed, 0, 3));
            cut.box.low.at[axis] = 20 * low;
            cut.box.high.at[axis] = 20 * floor(random_between(job->seed, low + 1, 4));
        }
        double tilt = floor(random_between(job->seed, 0, 8));
        vec3 normal = {{tilt != 0 ? 1 : 0, tilt != 1 ? -1 : 0, tilt != 2 ? 1 : 0}};
        if (tilt < 4)
            cut.slope =
                slope(normal.at[0], normal.at[1], normal.at[2], v3_dot(normal, cut.box.high) - 20 * (tilt == 3));
        PUSH(memory, blocks, cut);
    }
    job->body = part_from(memory, blocks);
}

TEST(rules_find_the_true_solid_among_all_that_fit)
{
    uint64_t seed = 8;
    int tried = 0, ambiguous = 0;
    for (int i = 0; i < 80; i++) {
        arena *scratch = arena_child(memory);
        random_part job = {.seed = &seed};
        if (arena_guard(scratch, cut_at_random, &job).kind == FAULT_NONE) {
            synthesis found = synthesise(scratch, &job.body, "");
            CHECK_THAT(is_among(&found, &job.body), "part %d: %d solids, %s", i, found.solids.count,
                       obstacle_words(found.stopped.kind));
            CHECK(found.solids.at[0].faces.count <= job.body.faces.count);
            tried++;
            ambiguous += found.solids.count > 1;
        }
        arena_destroy(scratch);
    }
    CHECK_THAT(tried > 20 && ambiguous > 0, "%d tried, %d ambiguous", tried, ambiguous);
}

TEST(rules_name_the_constraint_that_a_faulty_drawing_breaks)
{
    solid body = part_with_holes(memory);
    rulebook book = book_with(memory, "");
    static const struct {
        segment added;
        obstacle_kind wanted;
    } FAULTS[] = {{{{0, 35}, {5, 35}}, OBSTACLE_LOOSE_END},
                  {{{0, 35}, {80, 35}}, OBSTACLE_NO_VERTEX},
                  {{{0, 0}, {80, 50}}, OBSTACLE_OPEN_EDGE},
                  {{{10, 0}, {10, 50}}, OBSTACLE_DEPTH_ORDER}};
    for (int i = 0; i < COUNT_OF(FAULTS); i++) {
        view_set views = projected_solid(memory, &body);
        PUSH(memory, views.views.at[0].lines, (view_line){curve_line(FAULTS[i].added.from, FAULTS[i].added.to), false});
        synthesis found = rules_synthesise(memory, &book, &views, 1);
        CHECK_THAT(!found.solids.count && found.stopped.where.count && found.stopped.kind == FAULTS[i].wanted,
                   "fault %d: %s", i, obstacle_words(found.stopped.kind));
    }
}

TEST(rules_check_the_solid_against_a_fourth_view)
{
    solid body = PART(memory, {BOX(0, 0, 0, 80, 60, 50)});
    rulebook book = book_with(memory, "");
    view_set views = projected_solid(memory, &body);
    ortho_view back = views.views.at[0];
    back.side = SEEN_BACK;
    DETACH(memory, back.lines);
    EACH (view_line, line, back.lines)
        line->shape = curve_mapped(memory, &line->shape, homography_scaling(-1, 1));
    PUSH(memory, views.views, back);
    CHECK_EQUAL(rules_synthesise(memory, &book, &views, 2).solids.count, 1);
    PUSH(memory, views.views.at[3].lines, (view_line){curve_line((vec2){-80, 0}, (vec2){0, 50}), false});
    CHECK_EQUAL(rules_synthesise(memory, &book, &views, 2).stopped.kind, OBSTACLE_REDRAWING);
}

TEST(rules_as_a_second_opinion_notice_another_solid)
{
    solid drawn = part_with_holes(memory), other = part_bracket(memory);
    view_set views = projected_solid(memory, &drawn), other_views = projected_solid(memory, &other);
    view_sets arrangements = {&views, 1, 1};
    rulebook book = book_with(memory, "");
    views_answer same = rules_second_opinion(memory, &book, arrangements,
                                             views_solve(memory, arrangements, 2, true, &FULL_SOLVER_BUDGET), 2);
    CHECK(same.solids.count == 1 && !same.disagreement && !same.unchecked);
    views_answer wrong = views_solve(memory, (view_sets){&other_views, 1, 1}, 2, true, &FULL_SOLVER_BUDGET);
    const char *words = rules_second_opinion(memory, &book, arrangements, wrong, 2).disagreement;
    CHECK(words && strstr(words, "has 8 faces") && strstr(words, "rules has 15"));
    views_answer rescued = rules_second_opinion(memory, &book, arrangements, (views_answer){.reason = "none"}, 2);
    CHECK(rescued.solids.count == 1 && rescued.disagreement);
}
