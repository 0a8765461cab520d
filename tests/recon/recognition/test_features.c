#include <string.h>

#include "models/base/sets.h"
#include "models/solid/exact.h"
#include "models/tree/rebuild.h"
#include "recon/recognition/features.h"
#include "tests/support/harness.h"
#include "tests/support/sketch.h"

static const double EXACT = 1e-6;

/* The parts of Plumed et al., Figs. 14 and 17. */
static solid figure_14(arena *memory)
{
    return PART(memory, {BOX(-58.42, 0, 0, 0, 50.10, 15.07)}, {BOX(-58.42, 0, 0, -29.21, 50.10, 30.15)},
                {BOX(-52.63, 9.98, 30.15, -35.10, 40.04, 37.18)},
                {BOX(-44.84, 21.00, 35.17, -35.10, 29.02, 37.18), .cut = true},
                {BOX(-29.21, 14.025, 15.07, -4.87, 18.035, 29.14)}, {BOX(-29.21, 32.065, 15.07, -4.87, 36.075, 29.14)});
}

static solid figure_17(arena *memory)
{
    return PART(memory, {BOX(-60.16, 0, 0, 0, 58.48, 20.16)}, {BOX(-60.16, 0, 0, 0, 24.37, 50.39)},
                {BOX(-52.65, 29.23, 20.16, -7.53, 53.60, 27.21)},
                {BOX(-42.64, 34.09, 22.17, -17.57, 48.71, 27.21), .cut = true});
}

static feature_tree tree_of_shape(arena *memory, const kernel_shape *shape)
{
    model part = {0};
    CHECK(model_take_shape(&part, shape));
    features_find(memory, &part);
    CHECK(part.tree.features.count > 0);
    return part.tree;
}

static feature_tree tree_of(arena *memory, solid body)
{
    return tree_of_shape(memory, exact_shape(memory, &body));
}

static void check_kinds(arena *memory, const feature_tree *tree, const char *wanted)
{
    const char *kinds = "";
    EACH (feature, made, tree->features)
        kinds = arena_printf(memory, "%s%s%s", kinds, *kinds ? " " : "", feature_kind_name(made->kind));
    CHECK_THAT(strcmp(kinds, wanted) == 0, "the kinds are %s, not %s", kinds, wanted);
}

static void check_datum(arena *memory, const feature_tree *tree, int index, int axis, double offset, bool symmetry)
{
    for (int i = 0; i < 3; i++) {
        const datum *reference = &tree->datums.at[tree->features.at[index].datums[i]];
        if (reference->axis != axis)
            continue;
        CHECK_NEAR(datum_plane(tree, reference).offset, offset, EXACT);
        CHECK_EQUAL(reference->symmetry, symmetry);
        return;
    }
    CHECK_THAT(false, "feature %d has no datum square to axis %d", index, axis);
}

static void check_sweep(arena *memory, const feature_tree *tree, int index, int axis, double length, bool both_sides)
{
    const feature *made = &tree->features.at[index];
    CHECK_EQUAL(v3_exact_axis(feature_direction(tree, made)), axis);
    CHECK_EQUAL(tree->datums.at[made->datums[0]].axis, axis);
    CHECK_NEAR(tree_value(tree, made->length), length, EXACT);
    CHECK_EQUAL(made->both_sides, both_sides);
}

static int shared_datums(const feature *a, const feature *b)
{
    int count = 0;
    for (int i = 0; i < 9; i++)
        count += a->datums[i / 3] == b->datums[i % 3];
    return count;
}

static void set(arena *memory, feature_tree *tree, const char *name, double value)
{
    int index = tree_find_parameter(tree, name);
    CHECK_THAT(index >= 0, "there is no %s", name);
    tree->parameters.at[index].value = value;
}

static kernel_measures rebuilt_measures(arena *memory, const feature_tree *tree)
{
    rebuilt result = tree_rebuild(memory, tree);
    CHECK_THAT(result.shape, "%s", result.problem);
    return shape_measures(result.shape);
}

static box3 box_of(arena *memory, const feature_tree *tree, int index)
{
    tool body = feature_tool(memory, tree, &tree->features.at[index]);
    return tool_box(&body);
}

TEST(figure_14_gets_the_papers_tree)
{
    feature_tree tree = tree_of(memory, figure_14(memory));
    const feature *made = tree.features.at;
    check_kinds(memory, &tree, "blank step slot divider divider");
    static const int PARENTS[] = {NO_FEATURE, 0, 1, 0, 0}, BRANCHES[] = {0, 1, 1, 2, 3};
    for (int i = 0; i < COUNT_OF(PARENTS); i++)
        CHECK(made[i].parent == PARENTS[i] && made[i].branch == BRANCHES[i]);
    check_sweep(memory, &tree, 0, AXIS_Y, 50.10, true);
    check_sweep(memory, &tree, 1, AXIS_Z, 7.03, false);
    check_sweep(memory, &tree, 2, AXIS_X, 9.74, false);
    check_datum(memory, &tree, 0, AXIS_Y, 25.05, true);
    check_datum(memory, &tree, 1, AXIS_Z, 30.15, false);
    check_datum(memory, &tree, 1, AXIS_Y, 9.98, false);
    check_datum(memory, &tree, 2, AXIS_X, -35.10, false);
    check_datum(memory, &tree, 2, AXIS_Z, 37.18, false);
    check_datum(memory, &tree, 2, AXIS_Y, 25.01, true);
    for (int i = 3; i < 5; i++) {
        check_sweep(memory, &tree, i, AXIS_Y, 4.01, true);
        check_datum(memory, &tree, i, AXIS_Y, i == 3 ? 16.03 : 34.07, true);
        check_datum(memory, &tree, i, AXIS_X, -29.21, false);
        check_datum(memory, &tree, i, AXIS_Z, 15.07, false);
    }
    CHECK_EQUAL(shared_datums(&made[3], &made[4]), 2);
    CHECK_EQUAL(made[4].mirror_of, 3);
    box2 slot = outline_box(feature_tool(memory, &tree, &made[2]).profile);
    CHECK_NEAR(v2_distance(slot.low, (vec2){-4.01, -2.01}) + v2_distance(slot.high, (vec2){4.01, 0}), 0, EXACT);
}

TEST(figure_17_gets_the_papers_tree)
{
    feature_tree tree = tree_of(memory, figure_17(memory));
    check_kinds(memory, &tree, "blank step pocket");
    CHECK(tree.features.at[1].parent == 0 && tree.features.at[2].parent == 1 && tree.features.at[2].branch == 1);
    check_sweep(memory, &tree, 0, AXIS_X, 60.16, true);
    check_sweep(memory, &tree, 1, AXIS_Z, 7.05, false);
    check_sweep(memory, &tree, 2, AXIS_Z, 5.04, false);
    check_datum(memory, &tree, 0, AXIS_X, -30.08, true);
    check_datum(memory, &tree, 1, AXIS_Z, 20.16, false);
    check_datum(memory, &tree, 1, AXIS_Y, 29.23, false);
    check_datum(memory, &tree, 2, AXIS_Z, 27.21, false);
    check_datum(memory, &tree, 2, AXIS_Y, 34.09, false);
}

TEST(a_wireframe_of_figure_14_shares_its_lines_among_the_features)
{
    solid part = figure_14(memory);
    model found =
        convert_page(memory, sketch(memory, &part, (sketch_style){.view = view_from(58, 22), .kind = DRAWN_WIREFRAME}));
    features_find(memory, &found);
    check_kinds(memory, &found.tree, "blank step slot divider divider");
    const feature *made = found.tree.features.at;
    CHECK(made[1].subgraph == 1 && made[2].subgraph == 1 && made[3].subgraph == 0 && made[4].mirror_of == 3);
    for (int line = 0; line < found.read.neat.lines.count; line++) {
        bool explained = false;
        EACH (feature, one, found.tree.features)
            explained |= list_holds(one->lines, line);
        CHECK_THAT(explained, "no feature explains line %d", line);
    }
    CHECK_EQUAL(made[2].lines.count, 11);
}

TEST(children_and_mirror_images_follow_their_parents)
{
    feature_tree tree = tree_of(memory, figure_14(memory));
    set(memory, &tree, "blank_height", 40);
    set(memory, &tree, "blank_depth", 60);
    set(memory, &tree, "step1_height", 10);
    set(memory, &tree, "divider1_thickness", 6);
    CHECK_EQUAL(rebuilt_measures(memory, &tree).face_count, 25);
    CHECK_NEAR(box_of(memory, &tree, 2).high.at[AXIS_Z], 50, EXACT);
    CHECK_NEAR(box_of(memory, &tree, 4).high.at[AXIS_Y], 60 - 16.03 + 3, EXACT);
    set(memory, &tree, "step1_x", 90);
    CHECK_EQUAL(tree_rebuild(memory, &tree).feature, 1);
}

TEST(each_flat_kind_is_named)
{
    block plate = {BOX(0, 0, 0, 80, 60, 20)}, wall = {BOX(0, 0, 0, 15, 60, 60)};
    const struct {
        solid part;
        const char *kinds;
        bool through;
    } cases[] = {
        {PART(memory, plate, {BOX(20, 0, 12, 35, 60, 20), .cut = true}), "blank slot", true},
        {PART(memory, plate, {BOX(20, 0, 20, 35, 60, 28)}), "blank rail", true},
        {PART(memory, plate, {BOX(20, 0, 20, 35, 40, 28)}), "blank rail", false},
        {PART(memory, plate, {BOX(20, 10, 0, 35, 40, 20), .cut = true}), "blank pocket", true},
        {PART(memory, plate, {BOX(60, 0, 12, 80, 25, 20), .cut = true}), "blank notch", false},
        {PART(memory, plate, wall, {BOX(15, 20, 20, 45, 26, 50), .slope = slope(1, 0, 1, 65)}), "blank rib", false},
        {PART(memory, plate, {BOX(74, 0, 14, 80, 60, 20), .cut = true, .slope = slope(-1, 0, -1, -94)}),
         "blank chamfer", false},
        {PART(memory, plate, {BOX(10, 10, 20, 70, 50, 30)}, {BOX(20, 15, 24, 60, 45, 30), .cut = true},
              {BOX(30, 20, 24, 45, 32, 40)}, {BOX(33, 23, 35, 39, 28, 40), .cut = true}),
         "blank step pocket step pocket", false},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        feature_tree tree = tree_of(memory, cases[i].part);
        check_kinds(memory, &tree, cases[i].kinds);
        CHECK_EQUAL(tree.features.at[1].through, cases[i].through);
        for (int index = 1; index < tree.features.count; index++)
            CHECK_EQUAL(tree.features.at[index].parent, index - 1);
    }
}

static void drill(arena *memory, solid *part, vec3 start, vec3 along, double radius, double length)
{
    PUSH(memory, part->rounds, (round_feature){ROUND_HOLE, start, along, length, radius, radius, false, 0});
}

TEST(a_row_of_holes_shares_its_diameter_and_spacing)
{
    solid part = PART(memory, {BOX(0, 0, 0, 100, 40, 10)});
    for (int i = 0; i < 3; i++)
        drill(memory, &part, (vec3){{12 + 17 * i, 14, 10}}, (vec3){{0, 0, -1}}, 3, 10);
    feature_tree tree = tree_of(memory, part);
    check_kinds(memory, &tree, "blank hole hole hole");
    CHECK(tree.features.at[2].pattern_of == 1 && tree.features.at[3].pattern_of == 1 && tree.features.at[3].through);
    set(memory, &tree, "hole1_diameter", 8);
    set(memory, &tree, "hole2_spacing_x", 30);
    set(memory, &tree, "blank_height", 15);
    CHECK_NEAR(rebuilt_measures(memory, &tree).volume, 15 * (4000 - 3 * PI * 16), 1e-3);
    CHECK_NEAR(box_of(memory, &tree, 3).low.at[AXIS_X], 12 + 60 - 4, EXACT);
}

TEST(a_hole_in_a_slanted_face_tilts_with_it)
{
    solid part = PART(memory, {BOX(0, 0, 0, 80, 50, 60), .slope = slope(1, 0, 2, 120)});
    vec3 normal = v3_unit((vec3){{1, 0, 2}});
    drill(memory, &part, (vec3){{30, 20, 45}}, v3_scale(normal, -1), 5, 12);
    feature_tree tree = tree_of(memory, part);
    check_kinds(memory, &tree, "blank hole");
    CHECK_EQUAL(tree.datums.at[tree.features.at[1].datums[0]].axis, AXIS_NONE);
    set(memory, &tree, "blank_height", 100);
    CHECK_NEAR(rebuilt_measures(memory, &tree).volume, 50 * 80 * (100 + 20) / 2.0 - PI * 25 * 12, 1e-3);
    CHECK_NEAR(v3_dot(feature_direction(&tree, &tree.features.at[1]), v3_unit((vec3){{1, 0, 1}})), -1, EXACT);
}

TEST(fillets_bosses_and_a_hole_through_a_slant_are_named)
{
    solid part = PART(memory, {BOX(0, 0, 0, 80, 50, 60), .slope = slope(1, 0, 2, 120)});
    for (int index = 0; index < part.edges.count; index++) {
        const int *ends = part.edges.at[index].ends;
        if (v3_distance(v3_mix(part.vertices.at[ends[0]], part.vertices.at[ends[1]], 0.5), (vec3){{80, 25, 0}}) < EXACT)
            PUSH(memory, part.rounds, (round_feature){.kind = ROUND_FILLET, .radius = 8, .edge = index});
    }
    PUSH(memory, part.rounds, (round_feature){ROUND_BOSS, {{50, 0, 15}}, {{0, -1, 0}}, 9, 6, 6, false, 0});
    drill(memory, &part, (vec3){{20, 30, 70}}, (vec3){{0, 0, -1}}, 5, 80);
    feature_tree tree = tree_of(memory, part);
    check_kinds(memory, &tree, "blank hole boss fillet");
    double before = rebuilt_measures(memory, &tree).volume;
    set(memory, &tree, "fillet1_radius", 4);
    CHECK_NEAR(rebuilt_measures(memory, &tree).volume - before, 50 * (64 - 16) * (1 - PI / 4), 1e-2);
}

static tool turned(arena *memory, const outline_corner *corners, int count, bool adds)
{
    return (tool){{{{0}}, v3_axis(AXIS_X), v3_axis(AXIS_Z)},
                  {COPY(memory, outline_corner, corners, count), count, count},
                  {{0}},
                  true,
                  adds};
}

TEST(a_turned_part_is_one_revolution_and_a_dome_another)
{
    const outline_corner shaft[] = {{{0, 0}, 0},   {{20, 0}, 0}, {{20, 10}, 0},
                                    {{12, 10}, 0}, {{6, 50}, 0}, {{0, 50}, 0}};
    tool body = turned(memory, shaft, COUNT_OF(shaft), true);
    feature_tree tree = tree_of_shape(memory, shape_with_tool(memory, NULL, &body));
    CHECK(tree.features.count == 1 && tree.features.at[0].revolved);

    const outline_corner dome[] = {{{0, 0}, 0}, {{15, 0}, tan(PI / 8)}, {{0, 15}, 0}};
    solid plate = PART(memory, {BOX(-30, -20, -10, 40, 25, 0)});
    body = turned(memory, dome, COUNT_OF(dome), true);
    tree = tree_of_shape(memory, shape_with_tool(memory, exact_shape(memory, &plate), &body));
    check_kinds(memory, &tree, "blank revolution");
}

TEST(a_solid_with_no_named_features_gets_plain_cuts)
{
    solid part = PART(memory, {BOX(0, 0, 0, 60, 50, 40)},
                      {BOX(0, 0, 0, 60, 50, 40), .cut = true, .slope = slope(-1, -1, -1, -100)},
                      {BOX(0, 0, 0, 60, 50, 40), .cut = true, .slope = slope(2, 1, -2, -40)});
    feature_tree tree = tree_of(memory, part);
    check_kinds(memory, &tree, "blank cut cut");
    CHECK_NEAR(rebuilt_measures(memory, &tree).volume, solid_volume(&part), 1e-3);
}

TEST(a_plate_with_many_holes_gets_a_tree_that_is_still_checked_hole_by_hole)
{
    solid part = PART(memory, {BOX(0, 0, 0, 130, 100, 10)});
    for (int column = 0; column < 8; column++)
        for (int row = 0; row < 6; row++)
            drill(memory, &part, (vec3){{12 + 15 * column, 12 + 15 * row, 10}}, (vec3){{0, 0, -1}}, 3, 10);
    feature_tree tree = tree_of(memory, part);
    CHECK_EQUAL(tree.features.count, 49);
    CHECK_NEAR(rebuilt_measures(memory, &tree).volume, 130000 - 48 * PI * 90, 1e-2);
    set(memory, &tree, "blank_width", 100);
    rebuilt result = tree_rebuild(memory, &tree);
    CHECK(!result.shape && strstr(result.problem, "miss") && tree.features.at[result.feature].kind == FEATURE_HOLE);
}
