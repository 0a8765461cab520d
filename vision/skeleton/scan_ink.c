#include "vision/skeleton/scan_ink.h"

#include <string.h>

#include "vision/page/filters.h"
#include "vision/primitives/square.h"

/* In pixels. An A0 sheet at 400 dpi is read at half its size. */
enum { LONGEST_SIDE = 9400, WIDEST_PEN = 40 };
static const double THINNEST_PEN = 3.2, IDEAL_PEN = 4.5, THICKEST_PEN = 9, MOST_PIXELS = 4e7;
/* Ink is what reaches this share of the darkest pixel within a pen's width, so that grey and black lines keep their
 * widths alike, and the pale gaps between small dashes stay open. */
static const double INK_SHARE = 0.55;
/* Rows and columns cut lines aslant, so a line is only about this share as wide as a run of its ink is long. */
static const double WIDTH_OF_A_RUN = 0.8;

/* The median length of the short runs of ink along rows and columns, to a fraction of a pixel. */
static double usual_width(const page_ink *page)
{
    image dark = page->darkness;
    int counts[WIDEST_PEN + 1] = {0}, total = 0, level = (page->usual + page->faint) / 3,
                            stride = 1 + image_long_side(dark) / 600;
    for (int upright = 0; upright < 2; upright++)
        for (int line = 0; line < (upright ? dark.width : dark.height); line += stride)
            for (int i = 0, run = 0; i < (upright ? dark.height : dark.width); i++) {
                bool is_ink = (upright ? image_row(dark, i)[line] : image_row(dark, line)[i]) > level;
                if (!is_ink && run && run <= WIDEST_PEN) {
                    counts[run]++;
                    total++;
                }
                run = is_ink ? run + 1 : 0;
            }
    double left = total / 2.0;
    for (int width = 1; width <= WIDEST_PEN; left -= counts[width++])
        if (counts[width] && counts[width] >= left)
            return width - 0.5 + left / counts[width];
    return IDEAL_PEN;
}

static double scale_for(image picture, double pen)
{
    if (pen >= THINNEST_PEN && pen <= THICKEST_PEN)
        return 1;
    return lesser(IDEAL_PEN / pen, greater(1, sqrt(MOST_PIXELS / (double)image_area(picture))));
}

/* With a blank margin, so that nothing is lost at the corners. */
static image levelled(arena *memory, image source, double turn, int margin, homography *to_source)
{
    vec2 along = v2_polar(turn), size = {fabs(along.x) * source.width + fabs(along.y) * source.height,
                                         fabs(along.y) * source.width + fabs(along.x) * source.height};
    homography map = {{{along.x, -along.y, 0}, {along.y, along.x, 0}, {0, 0, 1}}};
    int width = (int)size.x + 2 * margin, height = (int)size.y + 2 * margin;
    vec2 middle = homography_apply(map, (vec2){width / 2.0, height / 2.0});
    map.rows[0][2] = source.width / 2.0 - middle.x;
    map.rows[1][2] = source.height / 2.0 - middle.y;
    *to_source = map;
    /* The warp repeats the rim. */
    for (int y = 0; y < source.height; y++) {
        uint8_t *row = image_row(source, y);
        memset(row, 0, y && y < source.height - 1 ? 1 : (size_t)source.width);
        row[source.width - 1] = 0;
    }
    return image_warped(memory, source, map, width, height);
}

static image ink_mask(arena *memory, image darkness, double pen, int least)
{
    image mask = image_filtered(memory, darkness, CV_FILTER_DILATE, round(pen));
    for (size_t i = 0, area = image_area(mask); i < area; i++)
        mask.pixels[i] = darkness.pixels[i] > least && darkness.pixels[i] > INK_SHARE * mask.pixels[i];
    return mask;
}

sheet_ink sheet_ink_from(arena *memory, image picture, box2 crop)
{
    arena *scratch = arena_child(memory);
    flat_page page = page_flatten_within(scratch, picture, crop, LONGEST_SIDE);
    page_ink found = paper_remove(scratch, &page);
    sheet_ink ink = {.to_picture = homography_scaling(1, -1)};
    if (!found.blank) {
        double pen = usual_width(&found), scale = scale_for(found.darkness, pen), turn = page_skew(scratch, &found);
        bool is_level = fabs(turn) * image_long_side(found.darkness) < 1;
        image scaled = scale == 1 ? found.darkness : image_scaled(scratch, found.darkness, scale);
        homography map;
        image level = levelled(memory, scaled, is_level ? 0 : turn, (int)(2 * IDEAL_PEN), &map);
        map = homography_after(homography_scaling(1 / scale, 1 / scale), homography_after(map, ink.to_picture));
        ink = (sheet_ink){level, {0}, pen * scale, scale, found.usual, homography_after(page.to_picture, map)};
    }
    arena_destroy(scratch);
    if (!found.blank)
        ink.mask = ink_mask(memory, ink.darkness, ink.pen, (found.faint + found.firm) / 2);
    return ink;
}

double ink_weight(const sheet_ink *ink, const centre_point *point)
{
    enum { WEIGHINGS = 9 };
    double span = point->width + ink->pixel, sum = 0;
    for (int i = 0; i < WEIGHINGS; i++)
        sum += darkness_at(ink, v2_step(point->at, v2_left(point->along), ((i + 0.5) / WEIGHINGS - 0.5) * span));
    return sum * span / WEIGHINGS;
}

tracing sheet_ink_trace(arena *memory, const sheet_ink *ink)
{
    return mask_trace(memory, ink->mask, (placement){{0, 0}, 1}, WIDTH_OF_A_RUN * ink->pen);
}
