#include "vision/page/shadow.h"

#include <stdlib.h>

#include "vision/page/filters.h"

/* In pixels of the reduced copy: its long side; half the width of the widest stroke; how far to each side of a rim the
 * light is compared; how far a stroke is followed each way; and how far beside it the paper must be bare. */
enum { SMALL_SIDE = 800, INK_RADIUS = 6, RIM_REACH = 6, STROKE_REACH = 14, FLANK = 6 };
/* Shade reaches at least so many pixels behind its rim, which a thick stroke does not. */
enum { SHADE_DEPTH = 16 };
/* The lit side of a rim is lighter by a ratio between these. What is darker still is black ink. */
static const double LEAST_STEP = 1.12, GREATEST_STEP = 10;
/* Darkness, of 255. A stroke keeps this share of its darkness along its length, and bare paper has less. */
enum { LEAST_INK = 24 };
static const double INK_SHARE = 0.5;
/* At least these shares of the picture's middle are the drawing's ink, and paper in full light. */
static const double INKED_SHARE = 0.005, LIT_SHARE = 0.1;
/* Grey levels that are added to dark paper before dividing by it, lest its noise pass for ink. */
enum { NOISE_FLOOR = 6 };
/* Noise is measured on one pixel in so many, and so many times its median is allowed for. */
enum { NOISE_STRIDE = 7, NOISE_MARGIN = 2 };
/* A stroke meets a rim up to this many degrees from square. It is sought in steps of so many. */
enum { MOST_SLANT = 66, SLANT_STEP = 6 };
/* A closed outline crosses a rim twice. A pen that lies over the page's edge does so once. */
enum { FEWEST_CROSSINGS = 2, MOST_CROSSINGS = 400 };
/* The cosine within which a crossing faces as a rim does. */
static const double SAME_FACING = 0.8;

typedef struct {
    image light;
    image ink;        /* widened by a pixel, so that a thin stroke is not missed */
    double least_ink; /* of a stroke of the drawing, and not of ruling or of a desk's grain */
} lit_page;

/* The level that a share of the picture's middle reaches. */
static int level_of_highest(image picture, double share)
{
    int counts[256] = {0}, level = 255;
    for (int y = picture.height / 4; y < 3 * picture.height / 4; y++)
        for (int x = picture.width / 4; x < 3 * picture.width / 4; x++)
            counts[image_row(picture, y)[x]]++;
    for (int higher = counts[level]; level && higher < share * (double)image_area(picture) / 4;)
        higher += counts[--level];
    return level;
}

/* In deep shade the camera's noise is a large share of the light. Most pixels are bare paper, so their median distance
 * from `light` measures it, and the light is moved that way until little noise reaches past it. */
static void allow_for_noise(image light, image picture, int towards_ink)
{
    size_t counts[256] = {0}, total = 0, area = image_area(light);
    for (size_t i = 0; i < area; i += NOISE_STRIDE, total++)
        counts[abs(light.pixels[i] - picture.pixels[i])]++;
    int median = 0;
    for (size_t nearer = counts[0]; 2 * nearer < total;)
        nearer += counts[++median];
    uint8_t moved[256];
    for (int level = 0; level < 256; level++)
        moved[level] = (uint8_t)clamp(level + towards_ink * NOISE_MARGIN * median, 0, 255);
    for (size_t i = 0; i < area; i++)
        light.pixels[i] = moved[light.pixels[i]];
}

/* The picture with its strokes wiped off. A closing leaves a rim in its place, and so does the median, which spares it
 * the peaks of the noise. */
static image paper_light(arena *memory, image picture, bool is_paper_dark)
{
    double radius = INK_RADIUS * greater(1, (double)image_long_side(picture) / SMALL_SIDE);
    arena *scratch = arena_child(memory);
    image smooth = image_filtered(scratch, picture, CV_FILTER_MEDIAN, 1);
    image light =
        is_paper_dark
            ? image_inverted(memory, image_filtered(scratch, image_inverted(scratch, smooth), CV_FILTER_CLOSE, radius))
            : image_filtered(memory, smooth, CV_FILTER_CLOSE, radius);
    arena_destroy(scratch);
    allow_for_noise(light, picture, is_paper_dark ? 1 : -1);
    return light;
}

/* Shade dims chalk as much as the board under it, so its contrast is raised to what it would be in full light. */
static image darkness_under(arena *memory, image picture, image light, bool is_paper_dark)
{
    if (!is_paper_dark)
        return image_darkness(memory, picture, light);
    double lit = level_of_highest(light, LIT_SHARE), gains[256];
    for (int level = 0; level < 256; level++)
        gains[level] = (lit + NOISE_FLOOR) / (level + NOISE_FLOOR) * 255 / (256 - lit);
    image darkness = image_create(memory, picture.width, picture.height);
    for (size_t i = 0, area = image_area(picture); i < area; i++)
        darkness.pixels[i] = (uint8_t)clamp((picture.pixels[i] - light.pixels[i]) * gains[light.pixels[i]], 0, 255);
    return darkness;
}

/* How much lighter it is ahead, as a ratio; 0 off the picture. */
static double step_towards(image light, vec2 at, vec2 lit)
{
    double ahead = image_at(light, v2_step(at, lit, RIM_REACH)), behind = image_at(light, v2_step(at, lit, -RIM_REACH));
    return behind > 0 ? ahead / behind : 0;
}

static bool is_bare_rim(const lit_page *page, vec2 at, vec2 lit, double bare)
{
    for (int across = -RIM_REACH; across <= RIM_REACH; across += 2)
        if (image_at(page->ink, v2_step(at, lit, across)) >= bare)
            return false;
    double lightest = image_at(page->light, v2_step(at, lit, RIM_REACH));
    for (int depth = RIM_REACH; depth <= SHADE_DEPTH; depth += 2) {
        double shade = image_at(page->light, v2_step(at, lit, -depth));
        if (shade * LEAST_STEP >= lightest || shade * GREATEST_STEP <= lightest)
            return false;
    }
    return true;
}

/* A stroke with bare paper on each side, which passes from shade into light with it. */
static bool is_stroke(const lit_page *page, vec2 at, vec2 along, double bare)
{
    for (int i = -STROKE_REACH; i <= STROKE_REACH; i += 2)
        if (image_at(page->ink, v2_step(at, along, i)) < greater(bare, page->least_ink))
            return false;
    for (int side = -FLANK; side <= FLANK; side += 2 * FLANK) {
        vec2 beside = v2_step(at, v2_left(along), side);
        vec2 lit = v2_step(beside, along, STROKE_REACH), shaded = v2_step(beside, along, -STROKE_REACH);
        if (image_at(page->ink, lit) >= bare || image_at(page->ink, shaded) >= bare ||
            image_at(page->light, lit) <= LEAST_STEP * image_at(page->light, shaded))
            return false;
    }
    return true;
}

static bool is_crossing(const lit_page *page, vec2 at, vec2 lit)
{
    double bare = INK_SHARE * image_at(page->ink, at);
    for (int slant = -MOST_SLANT; slant <= MOST_SLANT; slant += SLANT_STEP) {
        double clear = (FLANK + RIM_REACH * fabs(sin(slant * DEGREE))) / cos(slant * DEGREE);
        if (is_stroke(page, at, v2_polar(v2_angle(lit) + slant * DEGREE), bare) &&
            is_bare_rim(page, v2_step(at, v2_left(lit), clear), lit, bare) &&
            is_bare_rim(page, v2_step(at, v2_left(lit), -clear), lit, bare))
            return true;
    }
    return false;
}

/* By Sobel's weights. */
static vec2 light_gradient(image light, int x, int y)
{
    vec2 sum = {0, 0};
    for (int i = -1; i <= 1; i++) {
        const uint8_t *row = image_row(light, y + i * RIM_REACH);
        int weight = i ? 1 : 2, column = x + i * RIM_REACH;
        sum.x += weight * (row[x + RIM_REACH] - row[x - RIM_REACH]);
        sum.y += weight * (image_row(light, y + RIM_REACH)[column] - image_row(light, y - RIM_REACH)[column]);
    }
    return sum;
}

static bool is_known(shadow_crossings crossings, vec2 at)
{
    EACH (ray, crossing, crossings)
        if (v2_distance(crossing->origin, at) < STROKE_REACH)
            return true;
    return false;
}

static shadow_crossings find_crossings(arena *memory, const lit_page *page)
{
    shadow_crossings found = {0};
    for (int y = STROKE_REACH; y < page->ink.height - STROKE_REACH && found.count < MOST_CROSSINGS; y += 2)
        for (int x = STROKE_REACH; x < page->ink.width - STROKE_REACH; x++) {
            if (image_row(page->ink, y)[x] < page->least_ink)
                continue;
            vec2 at = {x + 0.5, y + 0.5}, gradient = light_gradient(page->light, x, y);
            if (v2_length(gradient) < 1)
                continue;
            vec2 lit = v2_unit(gradient);
            if (step_towards(page->light, at, lit) > LEAST_STEP && !is_known(found, at) && is_crossing(page, at, lit))
                PUSH(memory, found, (ray){at, lit});
        }
    return found;
}

static shadow_crossings crossings_on(arena *memory, arena *scratch, image small, bool is_paper_dark)
{
    lit_page page = {.light = paper_light(scratch, small, is_paper_dark)};
    page.ink = image_filtered(scratch, darkness_under(scratch, small, page.light, is_paper_dark), CV_FILTER_DILATE, 1);
    page.least_ink = greater(LEAST_INK, INK_SHARE * level_of_highest(page.ink, INKED_SHARE));
    shadow_crossings found = find_crossings(memory, &page);
    return found.count >= FEWEST_CROSSINGS ? found : (shadow_crossings){0};
}

hard_shadow shadow_find(arena *memory, image picture, bool seems_dark)
{
    arena *scratch = arena_child(memory);
    double scale = (double)SMALL_SIDE / image_long_side(picture);
    image small = scale < 1 ? image_scaled(scratch, picture, scale) : picture;
    hard_shadow found = {crossings_on(memory, scratch, small, false), false};
    if (seems_dark) {
        shadow_crossings of_chalk = crossings_on(memory, scratch, small, true);
        if (of_chalk.count >= found.crossings.count)
            found = (hard_shadow){of_chalk, true};
    }
    EACH (ray, crossing, found.crossings)
        crossing->origin = v2_scale(crossing->origin, (double)picture.width / small.width);
    arena_destroy(scratch);
    return found;
}

bool shadow_falls_within(shadow_crossings crossings, vec2_list page)
{
    int count = 0;
    EACH (ray, crossing, crossings)
        count += polygon_contains(page, crossing->origin);
    return count >= FEWEST_CROSSINGS;
}

bool shadow_has_rim(shadow_crossings crossings, ray line, double reach)
{
    int count = 0;
    EACH (ray, crossing, crossings)
        count += fabs(ray_offset(line, crossing->origin)) < reach &&
                 v2_dot(crossing->along, v2_left(line.along)) > SAME_FACING;
    return count >= FEWEST_CROSSINGS;
}

image shadow_darkness(arena *memory, image picture, bool is_paper_dark)
{
    arena *scratch = arena_child(memory);
    image darkness = darkness_under(memory, picture, paper_light(scratch, picture, is_paper_dark), is_paper_dark);
    arena_destroy(scratch);
    return darkness;
}
