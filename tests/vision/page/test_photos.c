/* Photos, rough hands, and pictures that show no solid. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sketch.h"
#include "vision/page/border.h"

enum { PHOTO_WIDTH = 1400, PHOTO_HEIGHT = 1050 };

static canvas bracket_page(arena *memory, placement *where)
{
    canvas page = blank_page(memory);
    solid part = part_bracket(memory);
    *where = sketch_on(memory, page, &part, (sketch_style){.view = view_from(32, 27), .hand_noise = 3, .seed = 2});
    return page;
}

static model check_gives_bracket(arena *memory, canvas picture, model_status status)
{
    solid part = part_bracket(memory);
    model found = convert_page(memory, picture);
    check_same_solid(memory, &found, &part, 0.05);
    CHECK_EQUAL(found.status, status);
    return found;
}

/* From the page's pixels to the photo's, for a camera that is `distance` page widths away, and tilted. */
static homography tilted_view(double distance)
{
    const double focal = 0.8 * PHOTO_WIDTH, tilt = 0.3, turn = 0.2;
    vec3 across = {{cos(turn), 0, sin(turn)}}, down = {{-sin(tilt) * sin(turn), cos(tilt), sin(tilt) * cos(turn)}};
    vec3 corner =
        v3_step(v3_step((vec3){{0, 0, distance * PAGE_WIDTH}}, across, -PAGE_WIDTH / 2.0), down, -PAGE_HEIGHT / 2.0);
    homography in_space, lens = {{{focal, 0, PHOTO_WIDTH / 2.0}, {0, focal, PHOTO_HEIGHT / 2.0}, {0, 0, 1}}};
    for (int row = 0; row < 3; row++)
        memcpy(in_space.rows[row], (double[]){across.at[row], down.at[row], corner.at[row]}, sizeof in_space.rows[row]);
    return homography_after(lens, in_space);
}

/* On a desk, in dim and uneven light, with a shadow across one corner. */
static canvas photograph(arena *memory, canvas page, homography view)
{
    canvas photo = canvas_create(memory, PHOTO_WIDTH, PHOTO_HEIGHT);
    image grey = page_as_image(memory, page);
    homography to_page = homography_inverse(view);
    for (int y = 0; y < photo.height; y++)
        for (int x = 0; x < photo.width; x++) {
            double paper = 0, shade = clamp((hypot(x - 1100, y - 900) - 380) / 40, 0, 1);
            for (int i = 0; i < 4; i++) {
                uint8_t level = image_at(
                    grey, homography_apply(to_page, (vec2){x + 0.25 + 0.5 * (i & 1), y + 0.25 + 0.5 * (i >> 1)}));
                paper += (level ? level : 90 + 10 * sin(y / 7.0)) / 4;
            }
            double level = paper * (0.6 + 0.2 * x / photo.width) * (0.65 + 0.35 * shade);
            photo.pixels[y * photo.width + x] =
                (colour){(uint8_t)level, (uint8_t)(0.95 * level), (uint8_t)(0.8 * level)};
        }
    return photo;
}

TEST(the_corners_of_a_page_are_found)
{
    homography view = tilted_view(1.25);
    page_border border = border_find(memory, page_as_image(memory, photograph(memory, blank_page(memory), view)));
    CHECK_EQUAL(border.edges_seen, 4);
    const vec2 corners[] = {{0, 0}, {PAGE_WIDTH, 0}, {PAGE_WIDTH, PAGE_HEIGHT}, {0, PAGE_HEIGHT}};
    for (int i = 0; i < 4; i++)
        CHECK_NEAR(v2_distance(border.corners[i], homography_apply(view, corners[i])), 0, 6);
}

TEST(a_photo_is_flattened_and_doubts_keep_their_place_in_it)
{
    placement where;
    canvas page = bracket_page(memory, &where);
    homography view = tilted_view(1.25);
    model found = check_gives_bracket(memory, photograph(memory, page, view), MODEL_OK);
    CHECK(camera_kind(&found.read.view) != VIEW_PERSPECTIVE);
    page_line(page, 560, 520, 700, 500);
    found = check_gives_bracket(memory, photograph(memory, page, view), MODEL_IN_DOUBT);
    CHECK_NEAR(v2_distance(doubt_middle(&found, 0), homography_apply(view, (vec2){630, 510})), 0, 10);
}

TEST(a_photo_that_shows_only_part_of_the_page_still_gives_its_solid)
{
    placement where;
    model found = convert_page(memory, photograph(memory, bracket_page(memory, &where), tilted_view(0.82)));
    CHECK(found.status == MODEL_OK);
    CHECK_EQUAL(found.face_count, 8);
}

static canvas bracket_in_chalk(arena *memory)
{
    placement where;
    canvas page = bracket_page(memory, &where);
    for (colour *pixel = page.pixels; pixel < page.pixels + PAGE_WIDTH * PAGE_HEIGHT; pixel++)
        *pixel = (colour){(uint8_t)(280 - pixel->red), (uint8_t)(294 - pixel->green), (uint8_t)(290 - pixel->blue)};
    return page;
}

TEST(chalk_on_a_dark_board_is_ink)
{
    check_gives_bracket(memory, bracket_in_chalk(memory), MODEL_OK);
}

/* Each takes a point from the picture's centre, in widths of the picture, and gives its depth within the shadow. */
typedef double shadow_shape(vec2 at);

static double straight_shadow(vec2 at)
{
    return 0.9 * at.x + 0.4 * at.y - 0.13;
}

static double wavy_shadow(vec2 at)
{
    return at.y - 0.06 * sin(12 * at.x);
}

static double fingers_shadow(vec2 at)
{
    double depth = 0.12 - v2_distance(at, (vec2){0.1, 0.25});
    for (int i = 0; i < 4; i++)
        depth = greater(depth, 0.02 - segment_distance((segment){{0.1, 0.25}, {0.1 * i - 0.15, -0.08}}, at));
    return depth;
}

static canvas shadowed(canvas picture, shadow_shape *shape, double loss)
{
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++) {
            vec2 at = v2_scale((vec2){x - picture.width / 2.0, y - picture.height / 2.0}, 1.0 / picture.width);
            canvas_blend(picture, x, y, (colour){0, 0, 0}, loss * clamp(shape(at) * picture.width / 2, 0, 1));
        }
    return picture;
}

TEST(a_hard_shadow_is_neither_ink_nor_the_edge_of_the_page)
{
    shadow_shape *const shapes[] = {straight_shadow, wavy_shadow, fingers_shadow};
    for (int i = 0; i < COUNT_OF(shapes); i++) {
        placement where;
        check_gives_bracket(memory, shadowed(bracket_page(memory, &where), shapes[i], 0.4), MODEL_OK);
        check_gives_bracket(memory, shadowed(bracket_in_chalk(memory), shapes[i], 0.6), MODEL_OK);
        canvas photo = shadowed(photograph(memory, bracket_page(memory, &where), tilted_view(1.25)), shapes[i], 0.6);
        CHECK_EQUAL(border_find(memory, page_as_image(memory, photo)).edges_seen, 4);
        check_gives_bracket(memory, photo, MODEL_OK);
    }
}

TEST(the_edges_of_a_page_are_followed_through_a_hard_shadow)
{
    homography view = tilted_view(1.25);
    canvas photo = shadowed(photograph(memory, blank_page(memory), view), straight_shadow, 0.6);
    page_border border = border_find(memory, page_as_image(memory, photo));
    CHECK_NEAR(v2_distance(border.corners[2], homography_apply(view, (vec2){PAGE_WIDTH, PAGE_HEIGHT})), 0, 6);
}

TEST(noise_in_a_deep_shadow_is_no_ink)
{
    placement where;
    canvas page = shadowed(bracket_page(memory, &where), wavy_shadow, 0.8);
    uint64_t seed = 3;
    for (colour *pixel = page.pixels; pixel < page.pixels + PAGE_WIDTH * PAGE_HEIGHT; pixel++) {
        uint8_t level = (uint8_t)clamp(pixel->green + random_between(&seed, -6, 6), 0, 255);
        *pixel = (colour){level, level, level};
    }
    check_gives_bracket(memory, page, MODEL_OK);
}

TEST(a_page_edge_and_a_blot_are_no_hard_shadow)
{
    placement where;
    canvas page = bracket_page(memory, &where);
    canvas_line(page, (segment){{300, 400}, {800, 500}}, 40, INK);
    CHECK(border_find(memory, page_as_image(memory, page)).lighting == LIT_SOFTLY);
    canvas photo = photograph(memory, blank_page(memory), tilted_view(1.25));
    canvas_line(photo, (segment){{50, 500}, {500, 520}}, 4, INK); /* a cable */
    page_border border = border_find(memory, page_as_image(memory, photo));
    CHECK(border.lighting == LIT_SOFTLY && border.edges_seen == 4);
}

static void part_line(canvas page, placement where, vec3 from, vec3 to, colour paint)
{
    camera view = view_from(32, 27);
    canvas_line(page, placement_segment(where, (segment){camera_project(&view, from), camera_project(&view, to)}), 2.2,
                paint);
}

TEST(hatching_is_set_aside)
{
    placement where;
    canvas page = bracket_page(memory, &where);
    for (int y = 3; y < 50; y += 4)
        part_line(page, where, (vec3){{80, y, 1}}, (vec3){{80, y + 8, 19}}, INK);
    CHECK(check_gives_bracket(memory, page, MODEL_OK).read.drawn.set_aside == ASIDE_HATCHING);
}

TEST(faint_construction_lines_are_set_aside)
{
    const colour faint = {175, 175, 175};
    placement where;
    canvas page = bracket_page(memory, &where);
    part_line(page, where, (vec3){{25, 0, 50}}, (vec3){{80, 0, 50}}, faint);
    part_line(page, where, (vec3){{80, 0, 20}}, (vec3){{80, 0, 50}}, faint);
    part_line(page, where, (vec3){{80, 0, 50}}, (vec3){{80, 60, 50}}, faint);
    part_line(page, where, (vec3){{80, 60, 20}}, (vec3){{80, 60, 50}}, faint);
    part_line(page, where, (vec3){{25, 60, 50}}, (vec3){{80, 60, 50}}, faint);
    check_gives_bracket(memory, page, MODEL_OK);
}

TEST(a_dimension_line_is_set_aside)
{
    placement where;
    canvas page = bracket_page(memory, &where);
    part_line(page, where, (vec3){{0, 0, -8}}, (vec3){{80, 0, -8}}, INK);
    for (int end = 0; end < 2; end++) {
        part_line(page, where, (vec3){{80 * end, 0, -0.5}}, (vec3){{80 * end, 0, -10}}, INK);
        for (int side = -1; side <= 1; side += 2)
            part_line(page, where, (vec3){{80 * end, 0, -8}}, (vec3){{end ? 76 : 4, 0, -8 + 1.3 * side}}, INK);
    }
    check_gives_bracket(memory, page, MODEL_OK);
}

TEST(writing_and_an_impossible_figure_give_no_solid)
{
    canvas page = blank_page(memory);
    uint64_t seed = 7;
    for (int y = 200; y < 400; y += 50)
        for (int x = 100; x < 700; x += 14)
            page_line(page, x + random_between(&seed, -8, 8), y + random_between(&seed, 0, 12),
                      x + random_between(&seed, -8, 8), y + random_between(&seed, 16, 30));
    model found = convert_page(memory, page);
    CHECK(found.status == MODEL_NO_SOLID && strchr(found.reason, ';'));

    /* A triangle of three bars, each of which passes in front of the next. */
    const segment third[] = {{{-0.5, 4.907}, {0.5, 4.907}},
                             {{0.5, 4.907}, {4.5, -2.021}},
                             {{-0.5, 4.907}, {3, -1.155}},
                             {{3, -1.155}, {-2, -1.155}}};
    page = blank_page(memory);
    for (int i = 0; i < 3 * COUNT_OF(third); i++) {
        vec2 ends[] = {third[i / 3].from, third[i / 3].to};
        for (int end = 0; end < 2; end++)
            ends[end] = v2_step((vec2){550, 540}, v2_polar(i % 3 * 2 * PI / 3 - v2_angle(ends[end])),
                                85 * v2_length(ends[end]));
        page_line(page, ends[0].x, ends[0].y, ends[1].x, ends[1].y);
    }
    CHECK(convert_page(memory, page).status == MODEL_NO_SOLID);
}

TEST(sketches_that_nearly_touch_are_two_figures)
{
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    canvas page = blank_page(memory), patch = canvas_create(memory, 400, 400);
    sketch_on(memory, patch, &cube, (sketch_style){.view = view_from(32, 27), .kind = DRAWN_WIREFRAME});
    int left = patch.width, right = 0;
    for (int i = 0; i < patch.width * patch.height; i++)
        if (patch.pixels[i].red < 128) {
            left = (int)lesser(left, i % patch.width);
            right = (int)greater(right, i % patch.width);
        }
    for (int i = 0; i < 2 * patch.width * patch.height; i++) {
        int at = i / 2, x = 100 + at % patch.width + i % 2 * (right - left + 18), y = 200 + at / patch.width;
        if (patch.pixels[at].red < 128)
            page.pixels[y * page.width + x] = INK;
    }
    flat_page flat = page_flatten(memory, page_as_image(memory, page), (box2){0});
    page_ink ink = paper_remove(memory, &flat);
    CHECK_EQUAL(figures_find(memory, &ink).count, 2);
}
