/* The one check, on solids and views that are made here. */
#include "models/solid/exact.h"
#include "recon/verify/check.h"
#include "tests/support/harness.h"

static const double REACH = 0.1;

static const kernel_shape *with_cylinder(arena *memory, const kernel_shape *shape, double radius, double low,
                                         double high)
{
    tool round = {.place = {{{0, 0, low}}, v3_axis(AXIS_X), v3_axis(AXIS_Y)},
                  .profile = outline_circle(memory, (vec2){0, 0}, radius),
                  .sweep = {{0, 0, high - low}},
                  .adds = !shape};
    return shape_checked(memory, shape_with_tool(memory, shape, &round));
}

/* About Z, 40 across and 30 high, with a bore of 16 from the top down to this height. */
static const kernel_shape *bush(arena *memory, double floor)
{
    return with_cylinder(memory, with_cylinder(memory, NULL, 20, 0, 30), 8, floor, 40);
}

static observed_stroke *draw(arena *memory, drawn_view *view, edge_style style, segment line)
{
    PUSH(memory, view->ink, observed_as(curve_line(line.from, line.to), style, REACH, ROLE_PART));
    return &view->ink.at[view->ink.count - 1];
}

/* With the bush's outline drawn. */
static drawn_view front_view(arena *memory, hidden_lines hidden)
{
    drawn_view view = {.eye.axis = {{1, 0}, {0, 0}, {0, 1}},
                       .region = WHOLE_PLANE,
                       .hidden = hidden,
                       .size = 40,
                       .least = {REACH, REACH, REACH, 0, 0, 0}};
    vec2 corners[] = {{-20, 0}, {20, 0}, {20, 30}, {-20, 30}};
    for (int i = 0; i < 4; i++)
        draw(memory, &view, STYLE_SEEN, (segment){corners[i], corners[(i + 1) % 4]});
    return view;
}

static void draw_bore(arena *memory, drawn_view *view, edge_style style)
{
    for (int side = -8; side <= 8; side += 16)
        draw(memory, view, style, (segment){{side, 0}, {side, 30}});
}

static hypothesis hypothesis_of(arena *memory, const kernel_shape *shape, drawn_view view)
{
    hypothesis candidate = {.shape = shape};
    CHECK(exact_mesh(memory, shape, &candidate.body));
    PUSH(memory, candidate.views, view);
    return candidate;
}

static comparison checked(arena *memory, const kernel_shape *shape, drawn_view view)
{
    hypothesis candidate = hypothesis_of(memory, shape, view);
    CHECK(hypothesis_is_valid(&candidate));
    return hypothesis_check(memory, &candidate);
}

static int count_of(const comparison *fit, doubt_kind kind)
{
    int count = 0;
    EACH (residual, left, fit->residuals)
        count += left->kind == kind;
    return count;
}

TEST(the_check_redraws_silhouettes_by_each_convention_for_hidden_lines)
{
    const kernel_shape *shape = bush(memory, -10);
    comparison omitted = checked(memory, shape, front_view(memory, HIDDEN_OMITTED));
    CHECK(!omitted.residuals.count && omitted.hides_edges);
    CHECK(!checked(memory, shape, front_view(memory, HIDDEN_SOME_DASHED)).residuals.count);

    drawn_view dashed = front_view(memory, HIDDEN_DASHED);
    comparison missing = checked(memory, shape, dashed);
    CHECK(missing.residuals.count == 2 && count_of(&missing, DOUBT_SUPPLIED_LINE) == 2 &&
          missing.residuals.at[0].line.hidden);
    CHECK_NEAR(fabs(missing.residuals.at[0].line.shape.from.x), 8, REACH);
    draw_bore(memory, &dashed, STYLE_HIDDEN);
    draw(memory, &dashed, STYLE_HIDDEN, (segment){{-20, 0}, {20, 0}}); /* under a solid line */
    comparison whole = checked(memory, shape, dashed);
    CHECK(!whole.residuals.count && whole.score < missing.score);

    drawn_view solid_lines = front_view(memory, HIDDEN_DASHED);
    draw_bore(memory, &solid_lines, STYLE_SEEN);
    comparison restyled = checked(memory, shape, solid_lines);
    CHECK_EQUAL(count_of(&restyled, DOUBT_WRONG_STYLE), 2);
    solid_lines.hidden = HIDDEN_AS_SEEN;
    CHECK(!checked(memory, shape, solid_lines).residuals.count);
}

TEST(the_check_names_an_undrawn_circle_as_one_circle)
{
    drawn_view top = {.eye.axis = {{1, 0}, {0, 1}, {0, 0}},
                      .region = WHOLE_PLANE,
                      .size = 40,
                      .least = {REACH, REACH, REACH, 0, 0, 0}};
    PUSH(memory, top.ink, observed_as(curve_circle((vec2){0, 0}, 20, 0, 2 * PI), STYLE_SEEN, REACH, ROLE_PART));
    comparison fit = checked(memory, bush(memory, 10), top);
    CHECK(fit.residuals.count == 1 && fit.residuals.at[0].line.shape.kind == FLAT_CIRCLE);
    CHECK_NEAR(curve_radius(&fit.residuals.at[0].line.shape), 8, REACH);
}

TEST(the_check_takes_back_a_guess_at_a_role_either_way)
{
    drawn_view view = front_view(memory, HIDDEN_OMITTED);
    const kernel_shape *shape = bush(memory, -10);
    observed_stroke *stray = draw(memory, &view, STYLE_SEEN, (segment){{20, 30}, {35, 30}});
    comparison sure = checked(memory, shape, view);
    CHECK_EQUAL(count_of(&sure, DOUBT_UNEXPLAINED_LINE), 1);
    observed_allow(stray, ROLE_DIMENSION, COST_POSSIBLE);
    CHECK(!checked(memory, shape, view).residuals.count);

    view.ink.at[0] = observed_as(view.ink.at[0].shape, STYLE_SEEN, REACH, ROLE_DIMENSION);
    comparison claimed = checked(memory, shape, view);
    CHECK_EQUAL(count_of(&claimed, DOUBT_SUPPLIED_LINE), 1);
    observed_allow(&view.ink.at[0], ROLE_PART, COST_POSSIBLE);
    CHECK(!checked(memory, shape, view).residuals.count);
}

static void hatch(arena *memory, view_cut *cut, double left, double right)
{
    vec2 corners[] = {{left, 0}, {right, 0}, {right, 30}, {left, 30}};
    sheet_area area = {0};
    PUSH(memory, area, (vec2_list){COPY(memory, vec2, corners, 4), 4, 4});
    PUSH(memory, cut->hatched, area);
}

TEST(the_check_cuts_a_section_open_and_compares_its_hatching)
{
    view_cut cut = {0};
    PUSH(memory, cut.patches,
         (drawn_patch){patch_of_box(memory, (box2){{-50, -50}, {50, 50}}, 0).within, view_pose(SEEN_FRONT)});
    drawn_view view = front_view(memory, HIDDEN_SOME_DASHED);
    view.cut = &cut;
    draw_bore(memory, &view, STYLE_SEEN);
    hatch(memory, &cut, -20, -8);
    comparison bare = checked(memory, bush(memory, -10), view);
    CHECK(bare.residuals.count == 1 && bare.residuals.at[0].kind == DOUBT_WRONG_HATCHING &&
          bare.residuals.at[0].line.shape.from.x > 8);
    hatch(memory, &cut, 8, 20);
    CHECK(!checked(memory, bush(memory, -10), view).residuals.count);
    comparison blind = checked(memory, bush(memory, 10), view);
    CHECK(count_of(&blind, DOUBT_SUPPLIED_LINE) && count_of(&blind, DOUBT_WRONG_HATCHING));
}

static bool meets(arena *memory, const kernel_shape *shape, note_kind kind, double value)
{
    hypothesis candidate = hypothesis_of(memory, shape, front_view(memory, HIDDEN_OMITTED));
    PUSH(memory, candidate.notes, (shape_note){.kind = kind, .value = value, .text = ""});
    return !hypothesis_check(memory, &candidate).residuals.count;
}

TEST(the_check_asks_whether_notes_are_met)
{
    const kernel_shape *through = bush(memory, -10), *blind = bush(memory, 18);
    const kernel_shape *stepped = with_cylinder(memory, through, 12, 25, 40);
    CHECK(meets(memory, blind, NOTE_DEPTH, 12) && !meets(memory, through, NOTE_DEPTH, 12));
    CHECK(meets(memory, blind, NOTE_THREAD_DEPTH, 10) && !meets(memory, blind, NOTE_THREAD_DEPTH, 15));
    CHECK(meets(memory, stepped, NOTE_COUNTERBORE, 24) && meets(memory, stepped, NOTE_COUNTERBORE, 0));
    CHECK(!meets(memory, through, NOTE_COUNTERBORE, 24) && !meets(memory, through, NOTE_COUNTERBORE, 0));
    CHECK(!meets(memory, through, NOTE_COUNTERSINK, 0) && !meets(memory, through, NOTE_ROUNDED_EDGES, 8));
}

TEST(validators_reject_broken_observations_views_and_hypotheses)
{
    hypothesis candidate = hypothesis_of(memory, bush(memory, -10), front_view(memory, HIDDEN_OMITTED));
    drawn_view *view = candidate.views.at, sound = *view;
    view->eye = (camera){.axis = {{1, 0}}};
    CHECK(!hypothesis_is_valid(&candidate));
    *view = sound;
    view->cut = &(view_cut){0};
    candidate.shape = NULL;
    CHECK(drawn_view_is_valid(view) && !hypothesis_is_valid(&candidate));
    view->ink.at[0].costs[ROLE_PART] = COST_POSSIBLE;
    CHECK(!observations_are_valid(view->ink));
    view->ink.at[0] = observed_as(curve_line((vec2){0, 0}, (vec2){NAN, 0}), STYLE_SEEN, REACH, ROLE_PART);
    CHECK(!observations_are_valid(view->ink));
}

/* A bore that all but breaks through the side leaves a rim that no ink tells against. */
TEST(the_check_doubts_a_face_too_narrow_for_the_drawing_to_show)
{
    const kernel_shape *round = with_cylinder(memory, NULL, 20, 0, 30);
    hypothesis thin =
        hypothesis_of(memory, with_cylinder(memory, round, 19.8, 10, 40), front_view(memory, HIDDEN_OMITTED));
    CHECK(!hypothesis_check(memory, &thin).residuals.count);
    thin.least_width = 0.5;
    comparison fit = hypothesis_check(memory, &thin);
    CHECK(fit.residuals.count == 1 && fit.residuals.at[0].kind == DOUBT_SLIVER);
    CHECK_NEAR(fit.residuals.at[0].line.shape.from.y, 30, REACH);

    hypothesis thick = hypothesis_of(memory, bush(memory, 10), front_view(memory, HIDDEN_OMITTED));
    thick.least_width = 4; /* wider than any facet of its bore */
    CHECK(!hypothesis_check(memory, &thick).residuals.count);
}
