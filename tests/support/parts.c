#include "tests/support/parts.h"

#include "recon/pictorial/cells/skin.h"
#include "tests/support/harness.h"

static bool holds(const block *piece, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        if (point.at[axis] < piece->box.low.at[axis] || point.at[axis] > piece->box.high.at[axis])
            return false;
    return plane_height(piece->slope, point) <= 0;
}

static vec3 cell_centre(const cell_complex *cut, int index)
{
    vec3 sum = {{0}};
    int count = 0;
    EACH (int, side, cut->cells.at[index].facets)
        EACH (int, point, cut->facets.at[*side].corners) {
            sum = v3_add(sum, cut->points.at[*point].at);
            count++;
        }
    return v3_scale(sum, 1.0 / count);
}

solid part_from(arena *memory, block_list blocks)
{
    plane_list planes = {0};
    box3 box = box3_empty();
    EACH (block, piece, blocks) {
        for (int axis = 0; axis < AXES; axis++) {
            PUSH(memory, planes, (plane){v3_axis(axis), piece->box.low.at[axis]});
            PUSH(memory, planes, (plane){v3_axis(axis), piece->box.high.at[axis]});
        }
        if (v3_length(piece->slope.normal) > 0)
            PUSH(memory, planes, piece->slope);
        box3_include(&box, piece->box.low);
        box3_include(&box, piece->box.high);
    }
    cell_complex cut;
    CHECK(complex_build(memory, planes, box, &cut));
    bool *filled = NEW(memory, bool, cut.cells.count);
    for (int index = 1; index < cut.cells.count; index++)
        EACH (block, piece, blocks)
            if (holds(piece, cell_centre(&cut, index)))
                filled[index] = !piece->cut;
    solid body;
    CHECK(skin_extract(memory, &cut, filled, &body));
    return body;
}

plane slope(double a, double b, double c, double d)
{
    vec3 normal = {{a, b, c}};
    return (plane){v3_unit(normal), d / v3_length(normal)};
}

solid part_bracket(arena *memory)
{
    return PART(memory, {BOX(0, 0, 0, 80, 60, 20)}, {BOX(0, 0, 20, 25, 60, 50)});
}

double random_between(uint64_t *seed, double low, double high)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(*seed >> 11) / (double)((uint64_t)1 << 53);
}

solid part_at_random(arena *memory, uint64_t *seed)
{
    double width = random_between(seed, 80, 100), depth = random_between(seed, 55, 75);
    double height = random_between(seed, 48, 60), wall = random_between(seed, 18, 28),
           foot = random_between(seed, 20, 26);
    block_list blocks = {0};
    PUSH(memory, blocks, (block){BOX(0, 0, 0, width, depth, foot)});
    PUSH(memory, blocks, (block){BOX(0, 0, foot, wall, depth, height)});
    double left = wall + random_between(seed, 16, 22), front = random_between(seed, 9, 14),
           rise = random_between(seed, 7, 10);
    bool pocket = random_between(seed, 0, 1) < 0.5;
    PUSH(memory, blocks,
         (block){BOX(left, front, foot - (pocket ? rise : 0), width - 10, depth - 14, foot + (pocket ? 0 : rise)),
                 .cut = pocket});
    double notch = random_between(seed, 15, 22);
    if (random_between(seed, 0, 1) < 0.6)
        PUSH(memory, blocks, (block){BOX(0, notch, height - 9, wall, notch + 24, height), .cut = true});
    return part_from(memory, blocks);
}
