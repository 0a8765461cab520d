#include "vision/page/noise_guard.h"

#include "models/base/limits.h"

/* About so many rows are looked at, and stand for the rest. */
enum { SAMPLED_ROWS = 100 };
/* A smaller picture counts as this large, since a small drawing is dense and tracing it is quick. */
static const double LEAST_MEGAPIXELS = 2;

/* A mark begins with a run of ink that has none above it. */
static int marks_begun(const uint8_t *row, const uint8_t *above, int width, int level)
{
    int count = 0;
    for (int x = 1; x < width - 1; x++) {
        if (row[x] <= level)
            continue;
        bool is_joined = above[x - 1] > level;
        for (; x < width - 1 && row[x] > level; x++)
            is_joined |= above[x] > level;
        count += !is_joined && above[x] <= level;
    }
    return count;
}

void noise_refuse(arena *memory, const page_ink *page)
{
    image darkness = page->darkness;
    int stride = 1 + darkness.height / SAMPLED_ROWS;
    double marks = 0;
    for (int y = 1; y < darkness.height && !page->blank; y += stride)
        marks += stride * marks_begun(image_row(darkness, y), image_row(darkness, y - 1), darkness.width, page->firm);
    double megapixels = greater((double)image_area(darkness) / 1e6, LEAST_MEGAPIXELS);
    limit_check(memory, LIMIT_MARKS, marks / megapixels, "the picture is noisy or dithered, and");
}
