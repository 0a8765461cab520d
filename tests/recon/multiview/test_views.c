/* From orthographic views to exact solids. */
#include <string.h>

#include "models/result/sheet_words.h"
#include "recon/multiview/attempt.h"
#include "recon/multiview/tidy/tidy_views.h"
#include "recon/multiview/views_solve.h"
#include "recon/verify/check.h"
#include "recon/verify/sheet_views.h"
#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "tests/support/parts.h"
#include "tests/support/projected.h"

enum { FRONT, TOP, RIGHT };

static views_answer solved(arena *memory, view_set set)
{
    views_answer answer = views_solve(memory, (view_sets){&set, 1, 1}, 2, true, &FULL_SOLVER_BUDGET);
    CHECK(answer.solids.count);
    return answer;
}

static comparison checked(arena *memory, const views_solid *found)
{
    hypothesis candidate = views_hypothesis(memory, found, 0);
    CHECK(hypothesis_is_valid(&candidate));
    return hypothesis_check(memory, &candidate);
}

static void check_solid(arena *memory, const views_solid *found, int faces, double volume, double share)
{
    CHECK_EQUAL(shape_measures(found->shape).face_count, faces);
    CHECK_NEAR(shape_measures(found->shape).volume, volume, share * volume);
}

/* Of a drawing that has no fault. */
static void check_sheet(arena *memory, drafter *draft, sheet_hints hints, int faces, double volume)
{
    views_answer answer =
        views_solve(memory, sheet_understand(memory, &draft->page, hints).arrangements, 1, true, &FULL_SOLVER_BUDGET);
    CHECK(answer.solids.count);
    check_solid(memory, answer.solids.at, faces, volume, 1e-6);
    CHECK_EQUAL(checked(memory, answer.solids.at).residuals.count, 0);
}

static view_set bracket_views(arena *memory)
{
    solid body = part_bracket(memory);
    return projected_solid(memory, &body);
}

static void add_line(arena *memory, view_set *set, int view, segment line, bool hidden)
{
    PUSH(memory, set->views.at[view].lines, (view_line){curve_line(line.from, line.to), hidden});
}

/* Through the bracket's foot, which is 20 thick. */
static void add_hole(arena *memory, view_set *set, vec2 centre, bool with_dashes)
{
    PUSH(memory, set->views.at[TOP].lines, (view_line){curve_circle(centre, 5, 0, 2 * PI), false});
    for (int side = -5; side <= 5 && with_dashes; side += 10) {
        add_line(memory, set, FRONT, (segment){{centre.x + side, 0}, {centre.x + side, 20}}, true);
        add_line(memory, set, RIGHT, (segment){{centre.y + side, 0}, {centre.y + side, 20}}, true);
    }
}

static void drop_lines(view_lines *lines, bool (*is_dropped)(const view_line *))
{
    int kept = 0;
    EACH (view_line, line, *lines)
        if (!is_dropped(line))
            lines->at[kept++] = *line;
    lines->count = kept;
}

TEST(views_of_random_parts_give_those_parts)
{
    uint64_t seed = 5;
    for (int i = 0; i < 12; i++) {
        solid body = part_at_random(memory, &seed);
        views_answer answer = solved(memory, projected_solid(memory, &body));
        check_solid(memory, answer.solids.at, body.faces.count, solid_volume(&body), 1e-6);
        CHECK(!checked(memory, answer.solids.at).residuals.count && !answer.out_of_budget);
    }
}

TEST(views_give_slanted_and_oblique_faces)
{
    solid body = PART(memory, {BOX(0, 0, 0, 60, 40, 30)}, {BOX(0, 0, 0, 60, 40, 30), true, slope(1, 0, -1, -15)},
                      {BOX(0, 0, 0, 60, 40, 30), true, slope(-1, 1.5, -1.2, -78)});
    CHECK_EQUAL(body.faces.count, 8);
    check_solid(memory, solved(memory, projected_solid(memory, &body)).solids.at, 8, solid_volume(&body), 1e-6);
}

static bool is_top_of_foot(const view_line *line)
{
    return line->shape.from.y == 20 && line->shape.to.y == 20;
}

TEST(views_with_rough_ends_and_a_missing_line_are_mended)
{
    view_set set = bracket_views(memory);
    drop_lines(&set.views.at[RIGHT].lines, is_top_of_foot);
    uint64_t seed = 3;
    EACH (ortho_view, view, set.views)
        EACH (view_line, line, view->lines) {
            vec2 ends[2] = {line->shape.from, line->shape.to}, along = curve_heading(&line->shape, 0);
            for (int i = 0; i < 2; i++)
                ends[i] = v2_step(v2_step(ends[i], along, random_between(&seed, -0.5, 0.5)), v2_left(along),
                                  random_between(&seed, -0.1, 0.1));
            line->shape = curve_line(ends[0], ends[1]);
        }
    const views_solid *found = solved(memory, set).solids.at;
    check_solid(memory, found, 8, 141000, 0.01);
    CHECK_EQUAL(checked(memory, found).residuals.count, 1);
    const residual *left = checked(memory, found).residuals.at;
    CHECK(left->kind == DOUBT_SUPPLIED_LINE && left->view == RIGHT && !left->line.hidden);
    CHECK_NEAR(left->line.shape.from.y, 20, 0.2);
    CHECK_NEAR(curve_length(&left->line.shape), 60, 0.5);
}

TEST(views_with_a_stray_line_name_it)
{
    view_set set = bracket_views(memory);
    add_line(memory, &set, TOP, (segment){{45, 10}, {70, 35}}, false);
    const views_solid *found = solved(memory, set).solids.at;
    check_solid(memory, found, 8, 141000, 1e-6);
    CHECK(checked(memory, found).residuals.count == 1 &&
          checked(memory, found).residuals.at[0].kind == DOUBT_UNEXPLAINED_LINE &&
          checked(memory, found).residuals.at[0].view == TOP);
}

TEST(views_that_disagree_are_brought_together)
{
    view_set set = bracket_views(memory);
    add_hole(memory, &set, (vec2){55, 25}, true);
    view_lines top = set.views.at[TOP].lines;
    top.at[top.count - 1].shape = curve_circle((vec2){57, 25}, 5, 0, 2 * PI);
    const views_solid *found = solved(memory, set).solids.at;
    check_solid(memory, found, 9, 141000 - PI * 25 * 20, 1e-3);
    CHECK(found->moved.count == 1 && found->moved.at[0].kind == DOUBT_VIEWS_DISAGREE && found->moved.at[0].view == TOP);
    CHECK_EQUAL(checked(memory, found).residuals.count, 0);
}

static bool is_hidden(const view_line *line)
{
    return line->hidden;
}

TEST(views_without_dashes_give_the_simplest_solid)
{
    view_set set = bracket_views(memory);
    add_hole(memory, &set, (vec2){55, 25}, false);
    EACH (ortho_view, view, set.views)
        drop_lines(&view->lines, is_hidden);
    views_answer answer = solved(memory, set);
    check_solid(memory, answer.solids.at, 9, 141000 - PI * 25 * 20, 1e-6);
    CHECK(answer.solids.count == 1 && answer.solids.at[0].hidden_assumed &&
          !checked(memory, answer.solids.at).residuals.count);
}

TEST(views_may_draw_hidden_edges_solid)
{
    view_set set = bracket_views(memory);
    add_hole(memory, &set, (vec2){55, 25}, true);
    EACH (ortho_view, view, set.views)
        EACH (view_line, line, view->lines)
            line->hidden = false;
    const views_solid *found = solved(memory, set).solids.at;
    check_solid(memory, found, 9, 141000 - PI * 25 * 20, 1e-6);
    CHECK(found->is_transparent && !checked(memory, found).residuals.count);
}

TEST(views_that_fit_two_solids_give_both)
{
    solid body = PART(memory, {BOX(0, 0, 0, 60, 40, 30)}, {BOX(30, 0, 15, 60, 20, 30), true});
    view_set set = projected_solid(memory, &body);
    CHECK_EQUAL(solved(memory, set).solids.count, 1);

    /* A dome looks like two crossed vaults. */
    set = projected_nothing(memory);
    set.views.count = 2;
    PUSH(memory, set.views.at[TOP].lines, (view_line){curve_circle((vec2){20, 20}, 20, 0, 2 * PI), false});
    PUSH(memory, set.views.at[FRONT].lines, (view_line){curve_circle((vec2){20, 0}, 20, 0, PI), false});
    add_line(memory, &set, FRONT, (segment){{0, 0}, {40, 0}}, false);
    views_answer answer = solved(memory, set);
    CHECK_EQUAL(answer.solids.count, 2);
    check_solid(memory, answer.solids.at, 2, 2 * PI * 8000 / 3, 1e-6);
}

TEST(views_give_a_countersink_as_a_cone)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 50, 20);
    for (int side = -1; side <= 1; side += 2) {
        draft_line_as(&draft, PATTERN_DASHED, 20 + 4 * side, 0, 20 + 4 * side, 15);
        draft_line_as(&draft, PATTERN_DASHED, 20 + 4 * side, 15, 20 + 9 * side, 20);
    }
    draft_line_as(&draft, PATTERN_DASHED, 16, 15, 24, 15);
    draft_rectangle(&draft, 0, 50, 50, 30);
    draft_arc(&draft, 20, 65, 4, 1);
    draft_arc(&draft, 20, 65, 9, 1);
    check_sheet(memory, &draft, (sheet_hints){0}, 8, 30000 - PI * 16 * 15 - PI * 5 * (16 + 36 + 81) / 3);
}

TEST(views_of_a_turned_part_give_a_torus)
{
    drafter draft = draft_begin(memory);
    draft_line_as(&draft, PATTERN_CHAIN, -5, 0, 45, 0);
    draft_line(&draft, 0, -15, 0, 15);
    draft_line(&draft, 40, -10, 40, 10);
    for (int side = -1; side <= 1; side += 2) {
        draft_line(&draft, 0, 15 * side, 35, 15 * side);
        PUSH(memory, draft.page.strokes,
             (sheet_stroke){.shape = curve_circle((vec2){35, 10 * side}, 5, 0, side * PI / 2)});
    }
    double rounded_end = PI * 100 * 5 + 2 * PI * (10 + 20 / (3 * PI)) * PI * 25 / 4;
    check_sheet(memory, &draft, (sheet_hints){0}, 4, PI * 225 * 35 + rounded_end);
}

TEST(views_of_a_plate_take_its_thickness)
{
    drafter draft = draft_begin(memory);
    draft_polygon(&draft, (double[]){0, 0, 60, 0, 60, 25, 45, 40, 0, 40}, 10);
    draft_arc(&draft, 20, 20, 6, 1);
    check_sheet(memory, &draft, (sheet_hints){.thickness = 3}, 8, 3 * (2400 - 112.5 - PI * 36));
}

TEST(views_in_section_show_the_inside)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 60, 40, 40);
    draft_arc(&draft, 20, 80, 6, 1);
    /* The counterbore is underneath, and only the section shows it. */
    draft_rectangle(&draft, 0, 0, 40, 30);
    draft_line(&draft, 8, 10, 32, 10);
    for (int side = -1; side <= 1; side += 2) {
        draft_line(&draft, 20 + 6 * side, 10, 20 + 6 * side, 30);
        draft_line(&draft, 20 + 12 * side, 0, 20 + 12 * side, 10);
        vec2 corners[] = {{20, 0}, {12, 0}, {12, 10}, {6, 10}, {6, 30}, {20, 30}};
        vec2_list loop = {0};
        for (int i = 0; i < COUNT_OF(corners); i++)
            PUSH(memory, loop, (vec2){20 + side * corners[i].x, corners[i].y});
        PUSH(memory, draft.page.hatches, (sheet_area){COPY(memory, vec2_list, &loop, 1), 1, 1});
    }
    check_sheet(memory, &draft, (sheet_hints){0}, 9, 48000 - PI * 36 * 20 - PI * 144 * 10);
}

TEST(views_search_that_runs_out_still_gives_a_choice)
{
    view_set set = bracket_views(memory);
    drop_lines(&set.views.at[RIGHT].lines, is_top_of_foot);
    double budget = 1e6;
    draft plan = tidy_views(memory, &set, (tidy_settings){.noise_factor = 1});
    attempt *trial = attempt_start(memory, &set, plan, TRUST_MOSTLY, 100, &budget);
    budget = 0;
    attempt_advance(trial, 100);
    CHECK(trial->is_cut_short && !trial->choices.count);
    attempt_settle(trial, 2e6);
    CHECK(trial->choices.count && trial->choices.at[0].faces >= 6);
}

TEST(views_that_span_no_solid_are_refused)
{
    view_set set = projected_nothing(memory);
    add_line(memory, &set, FRONT, (segment){{0, 0}, {40, 0}}, false);
    add_line(memory, &set, TOP, (segment){{0, 0}, {40, 0}}, false);
    views_answer answer = views_solve(memory, (view_sets){&set, 1, 1}, 2, true, &FULL_SOLVER_BUDGET);
    CHECK(!answer.solids.count);
    CHECK(strstr(words_for_open_views(memory, &set), "in the front view, a line ends in the open at (X 0, Z 0)"));
}
