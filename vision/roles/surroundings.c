#include "vision/roles/surroundings.h"

/* Pixels to the figure's diagonal: in the map of regions, which closes the gaps that a hand leaves at corners, and in
 * the two coarser maps of density. */
static const double REGION_PIXELS = 260, MIDDLE_PIXELS = 160, COARSE_PIXELS = 50;
/* In their pixels. */
static const double DENSITY_BLUR = 0.9;
/* A pixel of the map of regions is paper up to this cover, of 255. A region is looked for this many pixels away. */
enum { MOST_PAPER_COVER = 20, REGION_STEPS = 10 };
/* In the mask's pixels. */
static const double RAY_STEP = 1.5;

static ink_layer reduced(arena *memory, ink_layer source, double diagonal)
{
    image pixels = image_scaled(memory, source.pixels, lesser(1, diagonal / source.where.diagonal));
    double x = (double)pixels.width / source.pixels.width, y = (double)pixels.height / source.pixels.height;
    vec2 centre = {source.where.centre.x * x, source.where.centre.y * y};
    return (ink_layer){pixels, {centre, source.where.diagonal * (x + y) / 2}};
}

static ink_layer blurred(arena *memory, ink_layer source)
{
    return (ink_layer){image_filtered(memory, source.pixels, CV_FILTER_BLUR, DENSITY_BLUR), source.where};
}

static void find_regions(arena *memory, surroundings *round, ink_layer cover)
{
    image paper = image_create(memory, cover.pixels.width, cover.pixels.height);
    for (size_t i = 0; i < image_area(paper); i++)
        paper.pixels[i] = cover.pixels.pixels[i] <= MOST_PAPER_COVER;
    round->paper = (ink_layer){paper, cover.where};
    round->regions = image_components(memory, paper);
    round->areas = NEW(memory, double, round->regions.count);
    round->is_outside = NEW(memory, bool, round->regions.count);
    double pixel = 1 / square(cover.where.diagonal);
    for (int y = 0; y < paper.height; y++)
        for (int x = 0; x < paper.width; x++) {
            int region = round->regions.labels[y * paper.width + x];
            round->areas[region] += pixel;
            round->is_outside[region] |= !x || !y || x == paper.width - 1 || y == paper.height - 1;
        }
}

surroundings surroundings_survey(arena *memory, const figure *sketch)
{
    ink_layer full = {image_create(memory, sketch->mask.width, sketch->mask.height), sketch->on_mask};
    for (size_t i = 0, area = image_area(sketch->mask); i < area; i++)
        full.pixels.pixels[i] = sketch->mask.pixels[i] ? 255 : 0;
    ink_layer cover = reduced(memory, full, REGION_PIXELS), middle = reduced(memory, cover, MIDDLE_PIXELS);
    surroundings round = {
        .sketch = sketch,
        .density = {full, blurred(memory, middle), blurred(memory, reduced(memory, middle, COARSE_PIXELS))}};
    find_regions(memory, &round, cover);
    return round;
}

/* The mean of four pixels: neighbours in the coarser maps, and half a pen apart in the mask. */
double surroundings_density(const surroundings *round, int scale, vec2 point)
{
    const ink_layer *layer = &round->density[scale];
    vec2 at = placement_to_pixels(layer->where, point);
    double half = scale ? 0.4 : round->sketch->pen / 4, sum = 0;
    for (int corner = 0; corner < 4; corner++)
        sum += image_at(layer->pixels, (vec2){at.x + (corner & 1 ? half : -half), at.y + (corner & 2 ? half : -half)});
    return sum / (4 * 255);
}

paper_region surroundings_region(const surroundings *round, vec2 from, vec2 way)
{
    image paper = round->paper.pixels;
    for (int step = 1; step <= REGION_STEPS; step++) {
        vec2 at = placement_to_pixels(round->paper.where, v2_step(from, way, step / round->paper.where.diagonal));
        if (image_at(paper, at)) {
            int region = round->regions.labels[(int)at.y * paper.width + (int)at.x];
            return (paper_region){round->areas[region], round->is_outside[region]};
        }
    }
    return (paper_region){0};
}

ray_sight surroundings_look(const surroundings *round, vec2 from, vec2 way, double reach)
{
    const figure *sketch = round->sketch;
    vec2 at = placement_to_pixels(sketch->on_mask, from), step = {way.x * RAY_STEP, -way.y * RAY_STEP};
    ray_sight sight = {{reach, reach, reach, reach}, 0};
    int changes = 0, steps = (int)(reach * sketch->on_mask.diagonal / RAY_STEP);
    for (int i = 1; i <= steps; i++) {
        at = v2_add(at, step);
        if ((image_at(sketch->mask, at) != 0) != (changes % 2 == 1))
            continue;
        if (changes < RAY_CHANGES)
            sight.changes[changes] = i * RAY_STEP / sketch->on_mask.diagonal;
        changes++;
    }
    sight.crossings = changes / 2;
    return sight;
}
