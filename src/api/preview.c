/* The public function that hands back the picture that was read, for programs that cannot decode it themselves. */
#include "src/api/result.h"

typedef struct {
    ink_result *result;
    int longest_side;
    bytes png;
} preview_request;

/* The mean of a square of pixels, which the picture's edge may cut short. */
static uint8_t block_mean(image picture, int left, int top, int side)
{
    size_t sum = 0, count = 0;
    for (int y = top; y < top + side && y < picture.height; y++)
        for (int x = left; x < left + side && x < picture.width; x++, count++)
            sum += image_row(picture, y)[x];
    return (uint8_t)(count ? sum / count : 0);
}

static void write_preview(arena *memory, void *context)
{
    preview_request *job = context;
    image picture = job->result->selected->part.picture;
    int step = ((picture.width > picture.height ? picture.width : picture.height) - 1) / job->longest_side + 1;
    job->png.memory = result_new_export(job->result, memory);
    canvas small = canvas_create(job->png.memory, (picture.width - 1) / step + 1, (picture.height - 1) / step + 1);
    colour *pixel = small.pixels;
    for (int y = 0; y < small.height; y++)
        for (int x = 0; x < small.width; x++) {
            uint8_t grey = block_mean(picture, x * step, y * step, step);
            *pixel++ = (colour){grey, grey, grey};
        }
    canvas_write_png(small, &job->png);
}

ink_status ink_result_export_picture(ink_result *result, int longest_side, const void **data, size_t *size)
{
    *data = NULL;
    *size = 0;
    if (!result || !result->selected)
        return ink_result_status(result);
    if (longest_side < 1)
        return result_refuse(result, INK_BAD_ARGUMENT, "a picture's longest side must be at least one pixel");
    if (!result->selected->part.picture.pixels)
        return result_refuse(result, INK_BAD_ARGUMENT, "only a drawing that came as a picture has one");
    preview_request job = {.result = result, .longest_side = longest_side};
    ink_status status = result_run(result, write_preview, &job);
    if (status == INK_OK) {
        *data = job.png.data;
        *size = job.png.size;
    }
    return status;
}
