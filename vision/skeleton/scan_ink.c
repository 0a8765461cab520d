#include "vision/skeleton/scan_ink.h"

#include <string.h>

#include "vision/page/filters.h"
#include "vision/primitives/square.h"

/* In pixels. An A0 sheet at 400 dpi is read at half its size. */
enum { LONGEST_SIDE = 9400, WIDEST_PEN = 40 };
/* In pixels: the network knows lines of about these widths. A picture with fewer pixels along it than the last is
 * enlarged for the sake of its lettering and its fine detail, as far as its lines allow. */
static const double THINNEST_PEN = 2, IDEAL_PEN = 4.5, THICKEST_PEN = 6.5, MOST_PIXELS = 4e7, SMALL_SIDE = 1700;
static const double LEAST_RESIZING = 1.1;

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
    double larger = greater(THINNEST_PEN / pen, lesser(SMALL_SIDE / image_long_side(picture), IDEAL_PEN / pen));
    if (larger > LEAST_RESIZING)
        return lesser(larger, greater(1, sqrt(MOST_PIXELS / (double)image_area(picture))));
    return pen > THICKEST_PEN ? (THICKEST_PEN + IDEAL_PEN) / 2 / pen : 1;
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
        ink = (sheet_ink){level, {0}, found.usual, pen * scale, scale, homography_after(page.to_picture, map)};
    }
    arena_destroy(scratch);
    if (!found.blank)
        ink.scores = network_scores(memory, ink.darkness, found.usual, found.faint);
    return ink;
}

double sheet_ink_at(const sheet_ink *ink, vec2 point)
{
    return lesser(1, image_between(ink->darkness, (vec2){point.x, -point.y}) / ink->black);
}
