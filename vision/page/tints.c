#include "vision/page/tints.h"

#include "vision/page/filters.h"

/* A row crosses most lines at a slant, so their usual run is longer than they are wide. Tints raise the mean width
 * above this share of it. */
static const double TINTED_WIDTH = 1.1;
/* In usual runs: the half width of the narrowest tint. */
static const double LEAST_TINT = 0.8;
/* A tint is between these shares as dark as the lines, and makes up this share of what passes for ink. */
static const double LIGHTEST_TINT = 0.2, DARKEST_TINT = 0.85, LEAST_TINTED = 0.25;
enum { LONGEST_RUN = 255 };

/* The median length of the rows' runs of ink. */
static int usual_run(image mask)
{
    int counts[LONGEST_RUN + 1] = {0}, total = 0, usual = 1;
    for (int y = 0; y < mask.height; y++) {
        const uint8_t *row = image_row(mask, y);
        for (int x = 0, run = 0; x < mask.width; x++) {
            counts[run] += !row[x];
            total += run && !row[x];
            run = row[x] ? run + (run < LONGEST_RUN) : 0;
        }
    }
    for (int shorter = counts[1]; 2 * shorter < total;)
        shorter += counts[++usual];
    return usual;
}

bool tints_remove(arena *memory, image darkness, image mask, double width, int usual)
{
    int run = usual_run(mask);
    if (width < TINTED_WIDTH * run)
        return false;
    image light =
        image_filtered(memory, image_inverted(memory, darkness), CV_FILTER_CLOSE, greater(2, LEAST_TINT * run));
    size_t area = image_area(darkness), inked = 0, tinted = 0;
    for (size_t i = 0; i < area; i++) {
        inked += mask.pixels[i];
        tinted += mask.pixels[i] && fabs(255 - light.pixels[i] - (LIGHTEST_TINT + DARKEST_TINT) / 2 * usual) <
                                        (DARKEST_TINT - LIGHTEST_TINT) / 2 * usual;
    }
    if ((double)tinted < LEAST_TINTED * (double)inked)
        return false;
    for (size_t i = 0; i < area; i++) {
        int tint = 255 - light.pixels[i];
        if (tint < DARKEST_TINT * usual)
            darkness.pixels[i] =
                (uint8_t)lesser(darkness.pixels[i], (darkness.pixels[i] - tint) * 255.0 / (255 - tint));
    }
    return true;
}
