#include "tests/support/trees.h"

#include "models/tree/rebuild.h"
#include "tests/support/harness.h"

#define NUMBER(value) formula_number(value)
#define SUM(a, b, factor) formula_step(memory, a, b, factor)
#define TIMES(a, factor) formula_scaled(memory, a, factor)

static const formula ZERO = {0};
static const vec3 UP = {{0, 0, 1}}, DOWN = {{0, 0, -1}};
/* The bulge of a quarter circle. */
static const double QUARTER = 0.41421356237309503;

/* It belongs to the feature that is added next. */
static formula add_parameter(arena *memory, feature_tree *tree, const char *name, double value)
{
    PUSH(memory, tree->parameters, (parameter){name, "a length", value, tree->features.count, false});
    return formula_parameter(memory, tree->parameters.count - 1);
}

static int add_datum(arena *memory, feature_tree *tree, datum reference)
{
    PUSH(memory, tree->datums, reference);
    return tree->datums.count - 1;
}

static int add_main_datum(arena *memory, feature_tree *tree, int axis, formula offset)
{
    datum reference = {.axis = axis, .hinge = AXIS_NONE};
    reference.origin[axis] = offset;
    main_plane_axes(axis, &reference.x, &reference.y);
    return add_datum(memory, tree, reference);
}

static void add_feature(arena *memory, feature_tree *tree, feature made, const profile_corner *corners, int count)
{
    made.parent = tree->features.count ? 0 : NO_FEATURE;
    made.mirror_of = made.pattern_of = NO_FEATURE;
    made.kind = !tree->features.count ? FEATURE_BLANK : made.adds ? FEATURE_EXTRUSION : FEATURE_CUT;
    for (int i = 0; i < count; i++)
        PUSH(memory, made.profile, corners[i]);
    PUSH(memory, tree->features, made);
}

/* `open` has a bit for each open side, anticlockwise from the bottom one. */
static void add_block(arena *memory, feature_tree *tree, feature made, formula x, formula y, int open)
{
    profile_corner corners[] = {
        {ZERO, ZERO, 0, open & 1}, {x, ZERO, 0, open & 2}, {x, y, 0, open & 4}, {ZERO, y, 0, open & 8}};
    add_feature(memory, tree, made, corners, COUNT_OF(corners));
}

/* The slope falls by `rise` over the wedge's width. */
static void add_features_on_slope(arena *memory, feature_tree *tree, formula width, formula height, formula rise)
{
    formula tilt = formula_call(memory, TERM_ATAN2, rise, width);
    int slope = add_datum(memory, tree,
                          (datum){.axis = AXIS_NONE,
                                  .origin = {ZERO, ZERO, height},
                                  .x = v3_axis(AXIS_X),
                                  .y = v3_axis(AXIS_Y),
                                  .hinge = AXIS_Y,
                                  .tilt = tilt});
    formula middle = TIMES(formula_call(memory, TERM_HYPOT, rise, width), 0.5);
    formula reach = formula_product(memory, middle, formula_call(memory, TERM_SIN, SUM(tilt, NUMBER(10), 1), ZERO));
    add_block(memory, tree,
              (feature){.name = "leaning_post",
                        .datums = {slope},
                        .at = {middle, NUMBER(3)},
                        .adds = true,
                        .along = {{0.6, 0, 0.8}},
                        .length = reach,
                        .open_ends = {true, false}},
              NUMBER(9), NUMBER(8), 0);
    formula side = TIMES(formula_call(memory, TERM_COS, tilt, ZERO), 12);
    add_block(memory, tree,
              (feature){.name = "leaning_pit",
                        .datums = {slope},
                        .at = {NUMBER(10), NUMBER(-14)},
                        .along = {{0, 0.6, -0.8}},
                        .length = NUMBER(7),
                        .open_ends = {true, false}},
              side, NUMBER(8), 0);
}

feature_tree tree_of_wedge(arena *memory)
{
    feature_tree built = {0}, *tree = &built;
    formula width = add_parameter(memory, tree, "width", 80.3), depth = add_parameter(memory, tree, "depth", 40.1);
    formula height = add_parameter(memory, tree, "height", 45.7), low = add_parameter(memory, tree, "e", 20.9);
    int middle = add_main_datum(memory, tree, AXIS_Y, ZERO), bottom = add_main_datum(memory, tree, AXIS_Z, ZERO);
    int front = add_main_datum(memory, tree, AXIS_Y, TIMES(depth, -0.5));
    int right = add_main_datum(memory, tree, AXIS_X, width);
    tree->datums.at[middle].symmetry = true;
    profile_corner wedge[] = {{.x = ZERO}, {.x = width}, {.x = width, .y = low}, {.y = height}};
    add_feature(
        memory, tree,
        (feature){.name = "blank", .datums = {middle}, .adds = true, .along = UP, .length = depth, .both_sides = true},
        wedge, COUNT_OF(wedge));

    formula step_x = add_parameter(memory, tree, "step_x", -7.7), step_end = SUM(NUMBER(20), step_x, 1);
    profile_corner step[] = {{.x = step_x}, {.x = NUMBER(15)}, {.x = step_end, .y = NUMBER(9)}, {.y = NUMBER(9)}};
    add_feature(memory, tree,
                (feature){.name = "step",
                          .datums = {bottom},
                          .at = {NUMBER(30)},
                          .adds = true,
                          .along = DOWN,
                          .length = NUMBER(6),
                          .open_ends = {true, false}},
                step, COUNT_OF(step));
    add_block(memory, tree,
              (feature){.name = "notch",
                        .datums = {front},
                        .at = {SUM(width, NUMBER(11.1), -1)},
                        .along = DOWN,
                        .length = depth,
                        .open_ends = {true, true}},
              NUMBER(11.1), NUMBER(5.3), 1 | 2);
    add_block(memory, tree,
              (feature){.name = "pocket",
                        .datums = {right},
                        .at = {NUMBER(-5), NUMBER(9)},
                        .along = DOWN,
                        .length = NUMBER(8),
                        .open_ends = {true, false}},
              NUMBER(10), NUMBER(6), 0);
    add_features_on_slope(memory, tree, width, height, SUM(height, low, -1));

    int skew = add_datum(memory, tree,
                         (datum){.axis = AXIS_NONE,
                                 .origin = {NUMBER(2), NUMBER(1), TIMES(low, 0.5)},
                                 .x = {{0.6, 0.8, 0}},
                                 .y = {{-0.48, 0.36, 0.8}},
                                 .hinge = AXIS_NONE});
    add_block(
        memory, tree,
        (feature){
            .name = "skew_cut", .datums = {skew}, .along = {{0.28, 0, 0.96}}, .length = NUMBER(14), .both_sides = true},
        NUMBER(7), NUMBER(6), 0);
    add_block(memory, tree,
              (feature){.name = "lug",
                        .datums = {front},
                        .at = {NUMBER(20), NUMBER(4)},
                        .adds = true,
                        .along = UP,
                        .length = NUMBER(5),
                        .open_ends = {true, false}},
              NUMBER(7), NUMBER(6), 0);
    return built;
}

feature_tree tree_of_rounds(arena *memory)
{
    feature_tree built = {0}, *tree = &built;
    formula width = add_parameter(memory, tree, "width", 60.2), depth = add_parameter(memory, tree, "for", 30.6);
    formula height = add_parameter(memory, tree, "h", 12.3), bite = NUMBER(6);
    int bottom = add_main_datum(memory, tree, AXIS_Z, ZERO), top = add_main_datum(memory, tree, AXIS_Z, height);
    int middle = add_main_datum(memory, tree, AXIS_Y, TIMES(depth, 0.5));
    profile_corner plate[] = {{.x = ZERO},
                              {.x = width, .bulge = 1},
                              {.x = width, .y = depth},
                              {.x = bite, .y = depth, .bulge = -QUARTER},
                              {.y = SUM(depth, bite, -1)}};
    add_feature(memory, tree,
                (feature){.name = "blank", .datums = {bottom}, .adds = true, .along = UP, .length = height}, plate,
                COUNT_OF(plate));

    formula radius = add_parameter(memory, tree, "radius", 5);
    profile_corner fillet[] = {{.open = true}, {.x = radius, .bulge = -QUARTER}, {.y = radius, .open = true}};
    add_feature(
        memory, tree,
        (feature){.name = "fillet", .datums = {top}, .along = DOWN, .length = height, .open_ends = {true, true}},
        fillet, COUNT_OF(fillet));
    add_feature(memory, tree,
                (feature){.name = "difference",
                          .datums = {top},
                          .at = {width, TIMES(depth, 0.5)},
                          .diameter = TIMES(radius, 2),
                          .along = DOWN,
                          .length = height,
                          .open_ends = {true, true}},
                NULL, 0);

    profile_corner cone[] = {
        {.open = true}, {.x = NUMBER(8)}, {.x = radius, .y = NUMBER(9)}, {.y = NUMBER(9), .open = true}};
    add_feature(memory, tree,
                (feature){.name = "cone",
                          .datums = {middle},
                          .at = {TIMES(width, 0.5), height},
                          .adds = true,
                          .revolved = true,
                          .along = v3_axis(AXIS_Y)},
                cone, COUNT_OF(cone));
    profile_corner drill[] = {
        {.x = ZERO}, {.x = NUMBER(14)}, {.x = NUMBER(12), .y = NUMBER(3)}, {.y = NUMBER(3), .open = true}};
    add_feature(memory, tree,
                (feature){.name = "drilling",
                          .datums = {middle},
                          .at = {ZERO, TIMES(height, 0.5)},
                          .revolved = true,
                          .along = v3_axis(AXIS_X)},
                drill, COUNT_OF(drill));
    return built;
}

model model_of_tree(arena *memory, feature_tree tree)
{
    rebuilt result = tree_rebuild(memory, &tree);
    CHECK_THAT(result.shape, "feature %d %s", result.feature, result.problem);
    return (model){.shape = result.shape, .tree = tree};
}
