#include "vision/page/filters.h"

#include <string.h>

static cv_picture shared(image picture)
{
    return (cv_picture){picture.width, picture.height, picture.pixels};
}

static void require(arena *memory, bool done)
{
    if (!done)
        arena_exhausted(memory);
}

image image_scaled(arena *memory, image source, double factor)
{
    image scaled = image_create(memory, (int)greater(1, round(source.width * factor)),
                                (int)greater(1, round(source.height * factor)));
    require(memory, cv_resize(shared(source), shared(scaled), true));
    return scaled;
}

image image_filtered(arena *memory, image source, cv_filter_kind kind, double radius)
{
    image filtered = image_create(memory, source.width, source.height);
    require(memory, cv_filter(shared(source), shared(filtered), kind, radius));
    return filtered;
}

image image_darkness(arena *memory, image picture, image paper)
{
    image darkness = image_create(memory, picture.width, picture.height);
    arena *scratch = arena_child(memory);
    image full = image_create(scratch, picture.width, picture.height);
    require(memory, cv_resize(shared(paper), shared(full), false));
    require(memory, cv_darkness(shared(picture), shared(full), shared(darkness)));
    arena_destroy(scratch);
    return darkness;
}

image image_cropped(arena *memory, image source, box2 box)
{
    image crop = image_create(memory, (int)(box.high.x - box.low.x), (int)(box.high.y - box.low.y));
    for (int y = 0; y < crop.height; y++)
        memcpy(image_row(crop, y), image_row(source, y + (int)box.low.y) + (int)box.low.x, (size_t)crop.width);
    return crop;
}

blobs image_blobs(arena *memory, image mask)
{
    blobs found = {NEW(memory, int32_t, image_area(mask)), 0};
    require(memory, cv_label(shared(mask), found.labels, &found.count));
    return found;
}

int image_long_side(image picture)
{
    return picture.width > picture.height ? picture.width : picture.height;
}
