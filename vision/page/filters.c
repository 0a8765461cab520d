#include "vision/page/filters.h"

#include <string.h>

#include "vision/page/shrink.h"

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
    bool is_halved = 2 * scaled.width == source.width && 2 * scaled.height == source.height;
    if (scaled.width < source.width && !is_halved)
        image_shrink(memory, source, scaled);
    else
        require(memory, cv_resize(shared(source), shared(scaled), true));
    return scaled;
}

image image_reduced(arena *memory, image source, int side)
{
    int factor = (image_long_side(source) + side - 1) / side;
    return factor > 1 ? image_scaled(memory, source, 1.0 / factor) : source;
}

image image_warped(arena *memory, image source, homography to_source, int width, int height)
{
    const homography to_centre = {{{1, 0, 0.5}, {0, 1, 0.5}, {0, 0, 1}}}; /* OpenCV counts from a pixel's centre */
    homography map = homography_after(homography_inverse(to_centre), homography_after(to_source, to_centre));
    image warped = image_create(memory, width, height);
    require(memory, cv_warp(shared(source), shared(warped), &map.rows[0][0]));
    return warped;
}

image image_inverted(arena *memory, image source)
{
    image negative = image_create(memory, source.width, source.height);
    for (size_t i = 0, area = image_area(source); i < area; i++)
        negative.pixels[i] = 255 - source.pixels[i];
    return negative;
}

void image_clear_outside(image picture, vec2_list hull, vec2 origin, double margin)
{
    for (int y = 0; y < picture.height; y++) {
        double left = INFINITY, right = -INFINITY, level = origin.y + y;
        for (int i = 0; i < hull.count; i++) {
            vec2 a = hull.at[i], b = hull.at[(i + 1) % hull.count];
            if (lesser(a.y, b.y) > level + margin || greater(a.y, b.y) < level - margin)
                continue;
            for (int side = 0; side < 2; side++) {
                double share = a.y == b.y ? side : clamp((level + (2 * side - 1) * margin - a.y) / (b.y - a.y), 0, 1);
                left = lesser(left, v2_mix(a, b, share).x - origin.x);
                right = greater(right, v2_mix(a, b, share).x - origin.x);
            }
        }
        size_t from = (size_t)clamp(left - margin, 0, picture.width),
               to = (size_t)clamp(right + margin, 0, picture.width);
        memset(image_row(picture, y), 0, from);
        memset(image_row(picture, y) + to, 0, (size_t)picture.width - to);
    }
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
    require(memory, cv_darkness(shared(picture), shared(paper), shared(darkness)));
    return darkness;
}

image image_cropped(arena *memory, image source, box2 box)
{
    image crop = image_create(memory, (int)(box.high.x - box.low.x), (int)(box.high.y - box.low.y));
    for (int y = 0; y < crop.height; y++)
        memcpy(image_row(crop, y), image_row(source, y + (int)box.low.y) + (int)box.low.x, (size_t)crop.width);
    return crop;
}

labelled_image image_components(arena *memory, image mask)
{
    labelled_image found = {NEW(memory, int32_t, image_area(mask)), 0};
    require(memory, cv_label(shared(mask), found.labels, &found.count));
    return found;
}

int image_long_side(image picture)
{
    return picture.width > picture.height ? picture.width : picture.height;
}
