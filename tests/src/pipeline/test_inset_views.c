/* The pictorial view in a sheet's corner gives the depths that the other views leave open. */
#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static const double BLOCK = 80 * 50 * 25;

typedef struct {
    drafter sheet;
    pose plane;
} picture;

static void edge(picture *drawn, vec3 from, vec3 to)
{
    vec2 first = v2_scale(pose_flatten(drawn->plane, from), 0.7), last = v2_scale(pose_flatten(drawn->plane, to), 0.7);
    draft_line(&drawn->sheet, first.x, first.y, last.x, last.y);
}

/* A block 80 by 50 by 25, with a rectangle 40 by 26 in its top view, and a picture of it from the front right. */
static picture block_from(arena *memory, double azimuth, double elevation)
{
    vec3 eye = {{sin(azimuth) * cos(elevation), -cos(azimuth) * cos(elevation), sin(elevation)}};
    vec3 right = {{cos(azimuth), sin(azimuth), 0}};
    picture drawn = {draft_begin(memory), {.x = right, .y = v3_cross(eye, right)}};
    draft_rectangle(&drawn.sheet, 0, 0, 80, 25);
    draft_rectangle(&drawn.sheet, 0, 50, 80, 50);
    draft_rectangle(&drawn.sheet, 10, 60, 40, 26);
    draft_text(&drawn.sheet, 40, -20, "THIRD ANGLE PROJECTION");
    drawn.sheet.origin = (vec2){140, 130};
    static const vec3 TOP[] = {{{0, 0, 25}}, {{80, 0, 25}}, {{80, 50, 25}}, {{0, 50, 25}}};
    static const vec3 MOUTH[] = {{{10, 10, 25}}, {{50, 10, 25}}, {{50, 36, 25}}, {{10, 36, 25}}};
    static const vec3 HEIGHT = {{0, 0, 25}};
    for (int i = 0; i < 4; i++) {
        edge(&drawn, TOP[i], TOP[(i + 1) % 4]);
        edge(&drawn, MOUTH[i], MOUTH[(i + 1) % 4]);
        if (i < 3)
            edge(&drawn, TOP[i], v3_sub(TOP[i], HEIGHT));
        if (i < 2)
            edge(&drawn, v3_sub(TOP[i], HEIGHT), v3_sub(TOP[i + 1], HEIGHT));
    }
    return drawn;
}

/* The far corner of the pocket, as far as the near rim lets it be seen. */
static void draw_floor(picture *drawn, double depth)
{
    vec3 eye = pose_normal(drawn->plane), corner = {{10, 36, 25 - depth}};
    double rise = depth / eye.at[AXIS_Z];
    edge(drawn, (vec3){{10, 36, 25}}, corner);
    edge(drawn, corner, (vec3){{50 - rise * eye.at[AXIS_X], 36, 25 - depth}});
    edge(drawn, corner, (vec3){{10, 10 - rise * eye.at[AXIS_Y], 25 - depth}});
}

TEST(inset_gives_a_pocket_its_floor_from_any_direction)
{
    static const struct {
        double azimuth, elevation, depth;
    } CASES[] = {{45, 35.2644, 6}, {45, 35.2644, 12.5}, {28, 24, 4.2}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        picture drawn = block_from(memory, CASES[i].azimuth * DEGREE, CASES[i].elevation * DEGREE);
        draw_floor(&drawn, CASES[i].depth);
        model part = draft_converted(&drawn.sheet, 0);
        check_clean_solid(memory, &part, 11, BLOCK - 40 * 26 * CASES[i].depth);
    }
}

TEST(inset_that_shows_the_far_rim_leaves_a_window_open)
{
    picture drawn = block_from(memory, 45 * DEGREE, 60 * DEGREE);
    draw_floor(&drawn, 25);
    model part = draft_converted(&drawn.sheet, 0);
    check_clean_solid(memory, &part, 10, BLOCK - 40 * 26 * 25);
}

TEST(inset_settles_a_depth_that_would_be_guessed)
{
    picture drawn = block_from(memory, 45 * DEGREE, 35.2644 * DEGREE);
    draw_floor(&drawn, 5);
    static const vec3 HOLE[] = {{{20, 22, 20}}, {{26, 22, 20}}, {{26, 28, 20}}, {{20, 28, 20}}};
    for (int i = 0; i < 4; i++)
        edge(&drawn, HOLE[i], HOLE[(i + 1) % 4]);
    edge(&drawn, HOLE[3], (vec3){{20, 28, 14}});
    drawn.sheet.origin = (vec2){0, 50};
    draft_rectangle(&drawn.sheet, 20, 22, 6, 6);
    model part = draft_converted(&drawn.sheet, 0);
    check_clean_solid(memory, &part, 15, BLOCK - 40 * 26 * 5 - 36 * 20);
}
