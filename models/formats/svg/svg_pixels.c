/* How large a pixel is, in a file that states no physical size. */
#include <stdlib.h>
#include <string.h>

#include "models/formats/svg/svg_elements.h"

enum { SIGNED_BYTES = 2048 }; /* a program names itself within so many */

static const double INCH = 25.4;
/* In millimetres: a length this near a round one is meant as that. */
static const double ROUND_SLACK = 0.02;

/* Pixels to the inch, or 0 if the file does not say what made it. Inkscape went from 90 to 96 at version 0.92. */
static double resolution_of_maker(arena *memory, const xml_node *root, const void *data, size_t size)
{
    const char *start = arena_printf(memory, "%.*s", (int)lesser(size, SIGNED_BYTES), (const char *)data);
    for (const char **pair = root->attributes; *pair; pair += 2)
        if (!strcmp(pair[0], "version") && !strncmp(pair[1], "0.", 2))
            return strtol(pair[1] + 2, NULL, 10) < 92 ? 90 : 96;
    if (strstr(start, "inkscape:version"))
        return 96;
    return strstr(start, "Adobe Illustrator") ? 72 : 0;
}

static bool is_multiple(double length, double step)
{
    return length > step / 2 && fabs(remainder(length, step)) < ROUND_SLACK;
}

/* How much the lines and radii look like sizes that someone chose, if a unit has so many millimetres. */
static double roundness_at(const sheet *page, double millimetres, bool may_be_inches)
{
    double score = 0;
    int count = 0;
    EACH (sheet_stroke, stroke, page->strokes) {
        const flat_curve *shape = &stroke->shape;
        if (shape->kind != FLAT_LINE && shape->kind != FLAT_CIRCLE)
            continue;
        double length = millimetres * (shape->kind == FLAT_LINE ? curve_length(shape) : 2 * curve_radius(shape));
        score += may_be_inches && is_multiple(length, INCH / 4) ? 1.5
                 : is_multiple(length, 1)                       ? 1
                                                                : is_multiple(length, 0.5) / 2.0;
        count++;
    }
    return count ? score / count : 0;
}

/* 0 for a file whose units are millimetres, as cutting programs often mean them. */
static double likeliest_resolution(const sheet *page, double pixels, bool is_stated)
{
    static const double RESOLUTIONS[] = {96, 72, 90};
    /* Below this, roundness is chance, and a stated size in pixels means what the standard says. */
    static const double CHANCE = 0.4;
    double most = roundness_at(page, 1, false), best = most < CHANCE && is_stated ? RESOLUTIONS[0] : 0;
    for (int i = 0; i < COUNT_OF(RESOLUTIONS); i++) {
        double own = roundness_at(page, pixels * INCH / RESOLUTIONS[i], is_stated && !i);
        best = own > greater(most, CHANCE) ? RESOLUTIONS[i] : best;
        most = greater(most, own);
    }
    return best;
}

void svg_size_pixels(sheet_builder *builder, const xml_node *root, double pixels, const void *data, size_t size)
{
    sheet *page = &builder->page;
    double stated = resolution_of_maker(builder->memory, root, data, size), per_unit = pixels > 0 ? pixels : 1;
    double resolution = stated > 0 ? stated : likeliest_resolution(page, per_unit, pixels > 0);
    if (resolution == 0 && pixels == 0) /* nothing speaks of pixels, so it is like any file without units */
        return;
    page->is_unit_guessed = stated == 0;
    page->is_plot = resolution > 0;
    page->millimetres = resolution > 0 ? per_unit * INCH / resolution : 0;
    page->unit_note = resolution > 0
                          ? arena_printf(builder->memory, "its pixels are taken as %.0f to the inch", resolution)
                          : "its units are taken as millimetres";
}
