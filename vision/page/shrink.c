#include "vision/page/shrink.h"

#include <string.h>

/* The source's rows, or columns, that one of the target's covers. Those between the first and last count whole. */
typedef struct {
    int first, last;
    float first_share, last_share;
} span;

static span span_of(int index, int targets, int sources)
{
    double factor = (double)sources / targets, from = index * factor, to = lesser(from + factor, sources);
    int first = (int)from, last = (int)ceil(to) - 1;
    return (span){first, last, (float)(lesser(first + 1, to) - from), last > first ? (float)(to - last) : 0};
}

static void add_row(float *restrict sums, const uint8_t *restrict row, int width, float share)
{
    for (int x = 0; x < width; x++)
        sums[x] += share * (float)row[x];
}

static float sum_over(const float *sums, span columns)
{
    float sum = columns.first_share * sums[columns.first] + columns.last_share * sums[columns.last];
    for (int x = columns.first + 1; x < columns.last; x++)
        sum += sums[x];
    return sum;
}

void image_shrink(arena *memory, image source, image target)
{
    arena *scratch = arena_child(memory);
    float *sums = NEW(scratch, float, source.width);
    span *columns = NEW(scratch, span, target.width);
    for (int x = 0; x < target.width; x++)
        columns[x] = span_of(x, target.width, source.width);
    float scale = (float)((double)image_area(target) / (double)image_area(source));
    for (int y = 0; y < target.height; y++) {
        span rows = span_of(y, target.height, source.height);
        memset(sums, 0, (size_t)source.width * sizeof *sums);
        for (int row = rows.first; row <= rows.last; row++)
            add_row(sums, image_row(source, row), source.width,
                    row == rows.first  ? rows.first_share
                    : row == rows.last ? rows.last_share
                                       : 1);
        uint8_t *averages = image_row(target, y);
        for (int x = 0; x < target.width; x++)
            averages[x] = (uint8_t)lesser(scale * sum_over(sums, columns[x]) + 0.5F, 255);
    }
    arena_destroy(scratch);
}
