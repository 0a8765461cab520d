#include "vision/page/paper.h"

#include "models/base/ranking.h"
#include "vision/page/filters.h"
#include "vision/page/noise_guard.h"
#include "vision/page/shadow.h"

/* The long sides, in pixels, of the copies that the paper and its polarity are measured on. */
enum { PAPER_SIDE = 400, POLARITY_SIDE = 200 };
/* Marks narrower than twice this share of the page are ink; wider ones are shade. */
static const double PAPER_WINDOW = 0.04;
/* The page is cut into this many tiles along its long side, so that each holds some of any ruling. */
enum { TILES = 18 };
/* The share of tiles that a drawing is sure to leave free. */
static const double FREE_TILES = 0.22;
/* Every other row is read, so a line across a tile gives at least this share of its side in pixels. */
static const double RIDGE_SHARE = 0.5;
enum { LEAST_CONTRAST = 14 };

/* Ink is the minority, so it skews the picture's differences from its local median. */
bool paper_is_dark(arena *memory, image picture)
{
    image small = image_reduced(memory, picture, POLARITY_SIDE);
    image level = image_filtered(memory, small, CV_FILTER_MEDIAN, greater(3, 0.05 * image_long_side(small)));
    double skew = 0;
    for (size_t i = 0; i < image_area(small); i++) {
        double difference = small.pixels[i] - level.pixels[i];
        skew += difference * square(difference);
    }
    return skew > 0;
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
static void choose_levels(arena *memory, page_ink *page, vec2_list paper)
{
    image darkness = page->darkness;
    int side = (image_long_side(darkness) + TILES - 1) / TILES;
    tile_levels levels = {0};
    for (int top = 0; top < darkness.height; top += side)
        for (int left = 0; left < darkness.width; left += side)
            if (!paper.count || polygon_distance(paper, (vec2){left + side / 2.0, top + side / 2.0}) < side / 2.0)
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
    page->usual = (int)ink;
    page->blank = ink < LEAST_CONTRAST;
}

static image softly_lit_darkness(arena *memory, arena *scratch, const flat_page *page)
{
    image working = page->pixels, small = image_reduced(scratch, working, PAPER_SIDE), telling = small;
    if (page->paper.count) {
        box2 box = box2_around(page->paper.at, page->paper.count);
        double scale = (double)small.width / working.width;
        vec2 low = {floor(clamp(box.low.x * scale, 0, small.width - 1)),
                    floor(clamp(box.low.y * scale, 0, small.height - 1))};
        telling = image_cropped(scratch, small,
                                (box2){low,
                                       {floor(clamp(box.high.x * scale, low.x + 1, small.width)),
                                        floor(clamp(box.high.y * scale, low.y + 1, small.height))}});
    }
    if (paper_is_dark(scratch, telling)) {
        working = image_inverted(scratch, working);
        small = image_inverted(scratch, small);
    }
    image paper = image_filtered(scratch, small, CV_FILTER_CLOSE, greater(2, PAPER_WINDOW * image_long_side(small)));
    return image_darkness(memory, working, paper);
}

page_ink paper_remove(arena *memory, const flat_page *page)
{
    arena *scratch = arena_child(memory);
    page_ink ink = {.darkness = page->lighting == LIT_SOFTLY
                                    ? softly_lit_darkness(memory, scratch, page)
                                    : shadow_darkness(memory, page->pixels, page->lighting == SHADOW_ON_DARK_PAPER)};
    if (page->paper.count)
        image_clear_outside(ink.darkness, page->paper, (vec2){0, 0}, 0);
    choose_levels(scratch, &ink, page->paper);
    noise_refuse(memory, &ink);
    arena_destroy(scratch);
    return ink;
}

page_ink paper_exposed(page_ink ink, exposure wanted)
{
    if (wanted == EXPOSURE_FIRM_ONLY) {
        ink.faint = (int)greater(0.5 * ink.usual, 0.5 * (ink.faint + 0.8 * ink.usual));
        ink.firm = (ink.faint + ink.usual) / 2;
    } else if (wanted == EXPOSURE_FAINT_TOO) {
        ink.faint = (int)(0.55 * ink.faint);
        ink.firm = (int)(0.7 * ink.firm);
    }
    return ink;
}
