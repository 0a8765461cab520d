#include "vision/page/paper.h"

#include "models/core/ranking.h"
#include "vision/page/filters.h"

/* Long sides, in pixels, of the copies that ink and paper are measured on. */
enum { INK_SIDE = 2600, PAPER_SIDE = 400 };
/* Marks narrower than twice this share of the page are ink; wider ones are shade. */
static const double PAPER_WINDOW = 0.04;
/* The page is cut into this many tiles along its long side, so that each holds some of any ruling. */
enum { TILES = 18 };
/* The share of tiles that a drawing is sure to leave free. */
static const double FREE_TILES = 0.22;
/* Every other row is read, so a line across a tile gives at least this share of its side in pixels. */
static const double RIDGE_SHARE = 0.5;
enum { LEAST_CONTRAST = 14 };

static image reduced_to(arena *memory, image picture, int side)
{
    int factor = (image_long_side(picture) + side - 1) / side;
    return factor > 1 ? image_scaled(memory, picture, 1.0 / factor) : picture;
}

/* Ink is the minority, so it skews the picture's differences from its local median. */
static bool ink_is_light(arena *memory, image small)
{
    image level = image_filtered(memory, small, CV_FILTER_MEDIAN, greater(3, 0.05 * image_long_side(small)));
    double skew = 0;
    for (size_t i = 0; i < image_area(small); i++) {
        double difference = small.pixels[i] - level.pixels[i];
        skew += difference * square(difference);
    }
    return skew > 0;
}

static image inverted(arena *memory, image picture)
{
    image negative = image_create(memory, picture.width, picture.height);
    for (size_t i = 0, area = image_area(picture); i < area; i++)
        negative.pixels[i] = 255 - picture.pixels[i];
    return negative;
}

typedef struct {
    ranking peaks;  /* each tile's darkest pixel */
    ranking ridges; /* the darkness that a line's worth of its pixels reach; dots and grain are too few */
} tile_levels;

static void measure_tile(arena *memory, image darkness, box2 tile, tile_levels *levels)
{
    int counts[256] = {0}, peak = 255, ridge = 255;
    for (int y = (int)tile.low.y; y < tile.high.y; y += 2) {
        const uint8_t *row = image_row(darkness, y);
        for (int x = (int)tile.low.x, end = (int)tile.high.x; x < end; x++)
            counts[row[x]]++;
    }
    while (peak && !counts[peak])
        peak--;
    for (int darker = counts[ridge]; ridge && darker < RIDGE_SHARE * (tile.high.x - tile.low.x);)
        darker += counts[--ridge];
    PUSH(memory, levels->peaks, (rank){peak, 0});
    PUSH(memory, levels->ridges, (rank){ridge, 0});
}

/* Grain, ruling and dots show in every tile, and ink only in some: the quiet tiles tell what to ignore. */
static void choose_levels(arena *memory, page_ink *page)
{
    image darkness = page->darkness;
    int side = (image_long_side(darkness) + TILES - 1) / TILES;
    tile_levels levels = {0};
    for (int top = 0; top < darkness.height; top += side)
        for (int left = 0; left < darkness.width; left += side)
            measure_tile(
                memory, darkness,
                (box2){{left, top}, {lesser(left + side, darkness.width), lesser(top + side, darkness.height)}},
                &levels);
    double specks = ranking_quantile(levels.peaks, FREE_TILES), darkest = ranking_quantile(levels.peaks, 1);
    ranking inked = {0};
    EACH (rank, peak, levels.peaks)
        if (peak->key >= lesser(1.5 * specks + LEAST_CONTRAST, 0.8 * darkest))
            PUSH(memory, inked, *peak);
    double ink = ranking_quantile(inked, 0.6);
    double ruling = lesser(1.2 * specks, 1.5 * ranking_quantile(levels.ridges, FREE_TILES));
    double firm = clamp(1.2 * specks + 3, 0.2 * ink, 0.6 * ink);
    page->faint = (int)clamp(ruling + 3, 0.2 * ink, 0.6 * ink);
    page->firm = (int)(firm + 0.15 * (ink - firm));
    page->blank = ink < LEAST_CONTRAST;
}

page_ink paper_remove(arena *memory, image picture)
{
    arena *scratch = arena_child(memory);
    image working = reduced_to(scratch, picture, INK_SIDE), small = reduced_to(scratch, working, PAPER_SIDE);
    if (ink_is_light(scratch, small)) {
        working = inverted(scratch, working);
        small = inverted(scratch, small);
    }
    image paper = image_filtered(scratch, small, CV_FILTER_CLOSE, greater(2, PAPER_WINDOW * image_long_side(small)));
    page_ink page = {.darkness = image_darkness(memory, working, paper),
                     .scale = (double)working.width / picture.width};
    choose_levels(scratch, &page);
    arena_destroy(scratch);
    return page;
}
