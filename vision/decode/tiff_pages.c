/* Which of a TIFF file's directories are pages. Thumbnails and masks are not. One that cannot be reached is, so that it
 * is not lost unnoticed. */
#include "vision/decode/tiff.h"

/* A thumbnail that is not marked has at most this long side, in pixels, and at most this share of its picture's. */
enum { LARGEST_THUMBNAIL = 1024 };
static const double THUMBNAIL_SHARE = 0.51;
/* The two are compared on a grid of so many cells a side, whose brightnesses must correlate this well. */
enum { GRID = 24, CELLS = GRID * GRID };
static const double LEAST_LIKENESS = 0.7;

static double long_side(tiff_directory directory)
{
    return greater(directory.width, directory.height);
}

/* Each cell's mean, less the mean of all. */
static double *cell_contrasts(arena *memory, file_contents file, tiff_directory directory)
{
    double *cells = NEW(memory, double, CELLS), mean = 0;
    arena *scratch = arena_child(memory);
    image picture = tiff_decode_directory(scratch, file, directory);
    for (int cell = 0; cell < CELLS; cell++) {
        int64_t column = cell % GRID, row = cell / GRID, sum = 0;
        int64_t left = column * picture.width / GRID, right = ((column + 1) * picture.width + GRID - 1) / GRID;
        int64_t top = row * picture.height / GRID, bottom = ((row + 1) * picture.height + GRID - 1) / GRID;
        for (int64_t y = top; y < bottom; y++)
            for (int64_t x = left; x < right; x++)
                sum += image_row(picture, (int)y)[x];
        cells[cell] = (double)sum / (double)((right - left) * (bottom - top));
        mean += cells[cell] / CELLS;
    }
    arena_destroy(scratch);
    for (int cell = 0; cell < CELLS; cell++)
        cells[cell] -= mean;
    return cells;
}

typedef struct {
    file_contents file;
    tiff_directory small, large;
    bool is_alike;
} comparison;

static void compare(arena *memory, void *context)
{
    comparison *pair = context;
    const double *small = cell_contrasts(memory, pair->file, pair->small);
    const double *large = cell_contrasts(memory, pair->file, pair->large);
    double shared = 0, of_small = 0, of_large = 0;
    for (int cell = 0; cell < CELLS; cell++) {
        shared += small[cell] * large[cell];
        of_small += square(small[cell]);
        of_large += square(large[cell]);
    }
    pair->is_alike = shared > LEAST_LIKENESS * sqrt(of_small * of_large);
}

/* A picture that cannot be decoded stays a page, and fails when it is asked for. */
static bool is_small_copy(arena *memory, file_contents file, tiff_directory small, tiff_directory large)
{
    if (small.flaw || large.flaw || long_side(small) > lesser(LARGEST_THUMBNAIL, THUMBNAIL_SHARE * long_side(large)))
        return false;
    comparison pair = {file, small, large, false};
    arena *scratch = arena_child(memory);
    fault failure = arena_guard(scratch, compare, &pair);
    arena_destroy(scratch);
    if (failure.kind == FAULT_MEMORY)
        arena_exhausted(memory);
    return pair.is_alike;
}

/* Only the first two pages are compared, since that takes decoding both. */
static void drop_unmarked_thumbnail(arena *memory, file_contents file, tiff_directories *pages)
{
    if (pages->count < 2)
        return;
    int small = long_side(pages->at[1]) < long_side(pages->at[0]);
    if (!is_small_copy(memory, file, pages->at[small], pages->at[!small]))
        return;
    pages->at[1] = pages->at[!small];
    pages->at++;
    pages->count--;
}

/* The largest picture is a copy of none, however it is marked. */
static tiff_directories pages_of(arena *memory, file_contents file)
{
    tiff_directories all = tiff_list(memory, file), pages = {0};
    const tiff_directory *largest = all.at;
    EACH (tiff_directory, directory, all)
        if (!directory->is_mask && (largest->is_mask || long_side(*directory) > long_side(*largest)))
            largest = directory;
    bool is_whole = !all.at[all.count - 1].flaw;
    EACH (tiff_directory, directory, all)
        if ((directory == largest && is_whole) || !(directory->is_reduced || directory->is_mask))
            PUSH(memory, pages, *directory);
    limit_check(memory, LIMIT_PAGES, pages.count, "the TIFF file is");
    drop_unmarked_thumbnail(memory, file, &pages);
    return pages;
}

int decode_tiff_page_count(arena *memory, file_contents file)
{
    return pages_of(memory, file).count;
}

image decode_tiff_page(arena *memory, file_contents file, int page)
{
    tiff_directories pages = pages_of(memory, file);
    if (page >= pages.count)
        arena_fail(memory, FAULT_INPUT, "there is no page %d; the file has %d", page + 1, pages.count);
    return tiff_decode_directory(memory, file, pages.at[page]);
}

image decode_tiff(arena *memory, file_contents file)
{
    return decode_tiff_page(memory, file, 0);
}
