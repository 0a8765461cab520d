#include "vision/decode/stored.h"

#include <string.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"
#include "vision/decode/ground.h"

/* Ratios of a pixel's sides. Below the first it is square enough; above the second the resolutions are nonsense. */
static const double LEAST_STRETCH = 1.005, MOST_STRETCH = 8;
enum { WHOLE_SHARE = 256 };

stored_picture stored_create(arena *memory, size_t width, size_t height, int bits)
{
    decode_check_size_at_depth(memory, width, height, bits);
    arena *own = arena_child(memory);
    return (stored_picture){.grey = image_create(own, (int)width, (int)height),
                            .orientation = 1,
                            .bits = bits,
                            .memory = memory,
                            .grey_memory = own};
}

void stored_add_clarity(stored_picture *stored)
{
    stored->clarity_memory = arena_child(stored->memory);
    stored->clarity = image_create(stored->clarity_memory, stored->grey.width, stored->grey.height);
}

void stored_clear(stored_picture *stored)
{
    stored_add_clarity(stored);
    memset(stored->clarity.pixels, 255, image_area(stored->clarity));
}

void stored_set_rgba(stored_picture *stored, size_t at, const uint8_t *rgba, int count, bool premultiplied)
{
    for (int i = 0; i < count; i++, rgba += 4) {
        int grey = grey_of(rgba[0], rgba[1], rgba[2]);
        stored_set(stored, at + (size_t)i, premultiplied ? grey_unmultiplied(grey, rgba[3]) : grey, rgba[3]);
    }
}

double aspect_of_resolutions(double across, double down)
{
    return across > 0 && down > 0 ? down / across : 0;
}

/* The two old pixels that a new one lies between. */
typedef struct {
    int first, second;
    int share; /* of the second, out of WHOLE_SHARE */
} pixel_mix;

static pixel_mix mix_at(int index, int length, int old_length)
{
    double place = clamp((index + 0.5) * old_length / length - 0.5, 0, old_length - 1);
    return (pixel_mix){(int)place, (int)ceil(place), (int)lround((place - floor(place)) * WHOLE_SHARE)};
}

static uint8_t mixed(int first, int second, int share)
{
    return (uint8_t)((first * (WHOLE_SHARE - share) + second * share + WHOLE_SHARE / 2) / WHOLE_SHARE);
}

static void stretch_down(image source, image target)
{
    for (int y = 0; y < target.height; y++) {
        pixel_mix mix = mix_at(y, target.height, source.height);
        const uint8_t *first = image_row(source, mix.first), *second = image_row(source, mix.second);
        uint8_t *row = image_row(target, y);
        for (int x = 0; x < target.width; x++)
            row[x] = mixed(first[x], second[x], mix.share);
    }
}

/* In bands of columns, whose mixes are worked out once. */
static void stretch_across(image source, image target)
{
    enum { BAND = 1024 };
    pixel_mix mixes[BAND];
    for (int left = 0; left < target.width; left += BAND) {
        int count = target.width - left < BAND ? target.width - left : BAND;
        for (int i = 0; i < count; i++)
            mixes[i] = mix_at(left + i, target.width, source.width);
        for (int y = 0; y < target.height; y++) {
            const uint8_t *old = image_row(source, y);
            uint8_t *row = image_row(target, y) + left;
            for (int i = 0; i < count; i++)
                row[i] = mixed(old[mixes[i].first], old[mixes[i].second], mixes[i].share);
        }
    }
}

static void replace_grey(stored_picture *stored, arena *own, image grey)
{
    arena_destroy(stored->grey_memory);
    stored->grey_memory = own;
    stored->grey = grey;
}

/* The coarser side is lengthened, so that no detail is lost. */
static void make_square(stored_picture *stored)
{
    double aspect = stored->aspect, stretch = aspect > 0 ? greater(aspect, 1 / aspect) : 1;
    if (!(stretch > LEAST_STRETCH && stretch <= MOST_STRETCH))
        return;
    size_t width = (size_t)llround(stored->grey.width * (aspect > 1 ? stretch : 1));
    size_t height = (size_t)llround(stored->grey.height * (aspect > 1 ? 1 : stretch));
    stored_picture square = stored_create(stored->memory, width, height, stored->bits);
    (aspect > 1 ? stretch_across : stretch_down)(stored->grey, square.grey);
    replace_grey(stored, square.grey_memory, square.grey);
}

image stored_finish(stored_picture stored)
{
    if (stored.clarity.pixels)
        ground_lay_under(stored.grey, stored.clarity);
    arena_destroy(stored.clarity_memory);
    make_square(&stored); /* first, since resolutions run along the stored rows and columns */
    if (exif_turns(stored.orientation)) {
        arena *own = arena_child(stored.memory);
        replace_grey(&stored, own, exif_turn_upright(own, stored.grey, stored.orientation));
    }
    return stored.grey;
}
