#include "vision/text/patch.h"

/* The height of the lines that Tesseract's network takes, in pixels. */
enum { PATCH_HEIGHT = 36 };
/* In letter heights, before and after the text. */
static const double END_MARGIN = 0.4;

typedef struct {
    image pixels;
    int left, top, darkest;
} cutting;

/* With a rim of one pixel, which holds the soft edges of the strokes. */
static cutting cut_out(arena *memory, image darkness, component_refs components)
{
    box2 box = box2_empty();
    EACH (const component *, patch, components)
        box2_include_box(&box, (*patch)->box);
    cutting cut = {image_create(memory, (int)(box.high.x - box.low.x) + 4, (int)(box.high.y - box.low.y) + 4),
                   (int)box.low.x - 2, (int)-box.high.y - 2, 1};
    EACH (const component *, patch, components) {
        int rim = !(*patch)->is_freed;
        EACH (pixel_run, run, (*patch)->runs)
            for (int y = (int)greater(run->row - rim, 0); y <= run->row + rim && y < darkness.height; y++)
                for (int x = (int)greater(run->from - rim, 0); x < run->to + rim && x < darkness.width; x++) {
                    uint8_t value = image_row(darkness, y)[x];
                    image_row(cut.pixels, y - cut.top)[x - cut.left] = value;
                    cut.darkest = value > cut.darkest ? value : cut.darkest;
                }
    }
    return cut;
}

static double darkness_at(const cutting *cut, vec2 point)
{
    double x = point.x - cut->left - 0.5, y = -point.y - cut->top - 0.5;
    if (x < 0 || y < 0 || x >= cut->pixels.width - 1 || y >= cut->pixels.height - 1)
        return 0;
    const uint8_t *upper = image_row(cut->pixels, (int)y) + (int)x, *lower = upper + cut->pixels.width;
    double right = x - (int)x, down = y - (int)y;
    return (1 - down) * (upper[0] + right * (upper[1] - upper[0])) + down * (lower[0] + right * (lower[1] - lower[0]));
}

image patch_draw(arena *memory, image darkness, const letter_row *row, component_refs components, patch_style style)
{
    cutting cut = cut_out(memory, darkness, components);
    extent span = {INFINITY, -INFINITY}, band = row->band;
    EACH (const component *, patch, components) {
        span = extent_joined(span, component_extent(*patch, row_across(row)));
        band = extent_joined(band, component_extent(*patch, v2_left(row->along)));
    }
    double height = row_height(row), margin = style.margin * height;
    band = extent_joined(band, (extent){row->band.low - margin, row->band.high + margin});
    double down = extent_size(band) / PATCH_HEIGHT, across = down / style.stretch;
    image patch = image_create(memory, (int)((extent_size(span) + 2 * END_MARGIN * height) / across), PATCH_HEIGHT);
    int samples = (int)clamp(ceil(down), 1, 4);
    for (int y = 0; y < patch.height; y++)
        for (int x = 0; x < patch.width; x++) {
            double sum = 0;
            for (int i = 0; i < samples; i++)
                for (int k = 0; k < samples; k++) {
                    double up = band.high - (y + (i + 0.5) / samples) * down;
                    double on = span.low - END_MARGIN * height + (x + (k + 0.5) / samples) * across + row->shear * up;
                    sum += darkness_at(&cut, v2_step(v2_scale(row->along, on), v2_left(row->along), up));
                }
            image_row(patch, y)[x] = (uint8_t)(255 - lesser(255, 280 * sum / (samples * samples * cut.darkest)));
        }
    return patch;
}
