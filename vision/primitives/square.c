#include "vision/primitives/square.h"

#include "vision/page/filters.h"

enum { SMALL_SIDE = 900, BINS = 180, SPREAD = 4, MOST_POINTS = 60000, SKEW_STEPS = 8, SKEW_ROUNDS = 3 };
static const double FIRST_SKEW_STEP = 0.25 * DEGREE;

static double around(const double *bins, int middle, int spread)
{
    double sum = 0;
    for (int i = middle - spread; i <= middle + spread; i++)
        sum += bins[(i + 2 * BINS) % BINS];
    return sum;
}

/* For each degree, the strength of the edges whose normal has that direction. */
static double count_edges(image ink, double *bins)
{
    double total = 0;
    for (int y = 1; y < ink.height - 1; y++) {
        const uint8_t *above = image_row(ink, y - 1), *row = image_row(ink, y), *below = image_row(ink, y + 1);
        for (int x = 1; x < ink.width - 1; x++) {
            if (!row[x])
                continue;
            vec2 slope = {3 * (above[x + 1] - above[x - 1] + below[x + 1] - below[x - 1]) +
                              10 * (row[x + 1] - row[x - 1]),
                          3 * (below[x - 1] - above[x - 1] + below[x + 1] - above[x + 1]) + 10 * (below[x] - above[x])};
            bins[(lround(v2_angle(slope) / DEGREE) + BINS) % BINS] += v2_length(slope);
            total += v2_length(slope);
        }
    }
    return total;
}

line_directions page_directions(arena *memory, const page_ink *page)
{
    arena *scratch = arena_child(memory);
    image ink = image_create(scratch, page->darkness.width, page->darkness.height);
    const uint8_t *darkness = page->darkness.pixels, faint = (uint8_t)page->faint;
    for (size_t i = 0, area = image_area(ink); i < area; i++)
        ink.pixels[i] = darkness[i] > faint ? darkness[i] : 0;
    double bins[BINS] = {0};
    double total =
        count_edges(image_filtered(scratch, image_reduced(scratch, ink, SMALL_SIDE), CV_FILTER_BLUR, 1), bins);
    arena_destroy(scratch);
    int best = 0;
    double most = -1, third = 0;
    for (int turn = -BINS / 4; turn < BINS / 4; turn++) {
        double both = 0;
        for (int spread = 0; spread <= 2; spread++)
            both += around(bins, turn, spread) + around(bins, turn + BINS / 2, spread);
        best = both > most ? turn : best;
        most = greater(most, both);
    }
    for (int turn = 3 * SPREAD; turn <= BINS / 2 - 3 * SPREAD; turn++)
        third = greater(third, greater(around(bins, best + turn, SPREAD), around(bins, best - turn, SPREAD)));
    double in_square = around(bins, best, SPREAD) + around(bins, best + BINS / 2, SPREAD);
    return (line_directions){best * DEGREE, total > 0 ? in_square / total : 0, total > 0 ? third / total : 0};
}

/* Greatest when the ink piles up in few rows and columns. */
static double sharpness(vec2_list points, double turn, double *piles, int side)
{
    vec2 along = v2_polar(turn);
    double sum = 0;
    for (int part = 0; part < 2; part++, along = v2_left(along)) {
        EACH (vec2, point, points) {
            double at = v2_dot(*point, along) + 2 * side, share = at - floor(at);
            piles[(int)at] += 1 - share;
            piles[(int)at + 1] += share;
        }
        /* Smoothed, or the pixels' own grid would favour no turn at all. */
        for (int i = 0; i < 4 * side; i++) {
            sum += square(piles[i] + 2 * piles[i + 1] + piles[i + 2]);
            piles[i] = 0;
        }
    }
    return sum;
}

static vec2_list ink_sample(arena *memory, const page_ink *page)
{
    vec2_list points = {0};
    size_t count = 0, area = image_area(page->darkness);
    for (size_t i = 0; i < area; i++)
        count += page->darkness.pixels[i] > page->firm;
    /* A golden stride takes an even share with no period of its own. */
    double share = lesser(1, (double)MOST_POINTS / (double)(count + 1)), draw = 0;
    for (int y = 0; y < page->darkness.height; y++) {
        const uint8_t *row = image_row(page->darkness, y);
        for (int x = 0; x < page->darkness.width; x++)
            if (row[x] > page->firm && (draw = fmod(draw + 0.6180339887, 1)) < share)
                PUSH(memory, points, (vec2){x, y});
    }
    return points;
}

double page_skew(arena *memory, const page_ink *page)
{
    arena *scratch = arena_child(memory);
    vec2_list points = ink_sample(scratch, page);
    int side = image_long_side(page->darkness);
    double *piles = NEW(scratch, double, 4 * side + 2);
    double best = page_directions(scratch, page).turn;
    for (int round = 0; round < SKEW_ROUNDS; round++) {
        double step = FIRST_SKEW_STEP / pow(SKEW_STEPS, round);
        double middle = best, most = -1;
        for (int i = -SKEW_STEPS; i <= SKEW_STEPS; i++) {
            double sharp = sharpness(points, middle + i * step, piles, side);
            best = sharp > most ? middle + i * step : best;
            most = greater(most, sharp);
        }
    }
    arena_destroy(scratch);
    return best;
}
