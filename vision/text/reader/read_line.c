#include "vision/text/reader/read_line.h"

enum { WIDEST_PATCH = 600, MOST_SAMPLES = 3 };
/* The darkness of the ink is that which this share of the patch stays below. */
static const double INK_SHARE = 0.985;
/* For each look: the height that the ink is taken to have, a lean that is taken out, and how it is widened. */
static const struct {
    double height, shear, stretch;
} LOOKS[MOST_LOOKS] = {{1.08, 0, 1},       {1.18, 0.1, 1.3},   {1.15, -0.05, 0.8},
                       {1.05, 0.15, 0.85}, {0.95, -0.08, 1.2}, {1.3, 0.05, 1.05}};

static double darkness_at(image darkness, vec2 at)
{
    double x = at.x - 0.5, y = at.y - 0.5;
    if (!(x >= 0 && y >= 0 && x < darkness.width - 1 && y < darkness.height - 1))
        return 0;
    const uint8_t *upper = image_row(darkness, (int)y) + (int)x, *lower = upper + darkness.width;
    double right = x - (int)x, down = y - (int)y;
    return (1 - down) * (upper[0] + right * (upper[1] - upper[0])) + down * (lower[0] + right * (lower[1] - lower[0]));
}

static void stretch_contrast(image patch)
{
    int counts[UINT8_MAX + 1] = {0}, level = 0;
    for (size_t i = 0; i < image_area(patch); i++)
        counts[patch.pixels[i]]++;
    for (double below = counts[0]; below < INK_SHARE * (double)image_area(patch) || !level;)
        below += counts[++level];
    for (size_t i = 0; i < image_area(patch); i++)
        patch.pixels[i] = (uint8_t)lesser(UINT8_MAX, patch.pixels[i] * UINT8_MAX / (double)level);
}

image line_patch(arena *memory, image darkness, text_place place)
{
    double pixel = greater(place.height / READER_FILLED, place.width / WIDEST_PATCH);
    int steps = (int)((place.stretch * place.width / pixel + 2 * READER_MARGIN) / READER_STEP) + 1;
    int samples = (int)clamp(ceil(pixel), 1, MOST_SAMPLES);
    image patch = image_create(memory, steps * READER_STEP, READER_HEIGHT);
    vec2 right = v2_scale(place.along, pixel / place.stretch);
    vec2 down = v2_scale(v2_step(v2_left(place.along), place.along, -place.shear), pixel);
    for (int y = 0; y < patch.height; y++)
        for (int x = 0; x < patch.width; x++) {
            double sum = 0;
            for (int row = 0; row < samples; row++)
                for (int column = 0; column < samples; column++) {
                    vec2 at = v2_step(place.centre, right, x + (column + 0.5) / samples - patch.width / 2.0);
                    sum += darkness_at(darkness, v2_step(at, down, y + (row + 0.5) / samples - patch.height / 2.0));
                }
            image_row(patch, y)[x] = (uint8_t)(sum / (samples * samples));
        }
    stretch_contrast(patch);
    return patch;
}

text_readings line_read(arena *memory, const text_reader *reader, image darkness, text_place place, int looks)
{
    text_readings all = {0};
    for (int look = 0; look < looks && look < MOST_LOOKS; look++) {
        text_place seen = place;
        seen.height *= LOOKS[look].height;
        seen.stretch *= LOOKS[look].stretch;
        seen.shear += LOOKS[look].shear;
        text_readings own = frames_spell(memory, reader_frames(memory, reader, line_patch(memory, darkness, seen)));
        EACH (text_reading, next, own)
            readings_add(memory, &all, (text_reading){next->text, next->chance / looks});
    }
    return all;
}
