#include "vision/text/components.h"

#include <string.h>

#include "models/base/sets.h"

/* A crowded A0 sheet has about two million runs. */
enum { MOST_RUNS = 6 << 20 };
/* A slanted outline is this much shorter than its staircase of pixel sides, on average. */
static const double STAIRCASE = 0.85;
/* The share of its hull that solid ink fills, and the least length of a bar in breadths. */
static const double SOLID_SHARE = 0.8, BAR_LENGTH = 2.2;
/* In pens: the breadth of a bar, and the depth below the hull that plain ink keeps to. */
static const double BAR_BREADTH = 1.6, RIM_DEPTH = 1.5;
/* A ring is at most this many breadths long. A box fills this share of its strip. */
static const double RING_LENGTH = 1.15, BOX_SHARE = 0.95;

typedef LIST(pixel_run) run_list;

static run_list runs_of(arena *memory, image mask, uint8_t value)
{
    run_list runs = {0};
    for (int y = 0; y < mask.height; y++) {
        const uint8_t *row = image_row(mask, y), *end = row + mask.width, *at = row;
        while ((at = memchr(at, value, (size_t)(end - at)))) {
            int from = (int)(at - row);
            while (at < end && *at == value)
                at++;
            if (runs.count == MOST_RUNS)
                return (run_list){0};
            PUSH(memory, runs, (pixel_run){y, from, (int)(at - row)});
        }
    }
    return runs;
}

/* Steps `*first` to the first run in the row above `run` that may touch it. */
static void skip_to_above(const pixel_run *runs, pixel_run run, int *first)
{
    while (runs[*first].row < run.row - 1 || (runs[*first].row < run.row && runs[*first].to < run.from))
        ++*first;
}

static bool touches_from_above(pixel_run above, pixel_run run)
{
    return above.row < run.row && above.from <= run.to;
}

static void measure_ink(component *patch)
{
    const pixel_run *runs = patch->runs.at;
    double sides = 0;
    patch->holes = 1 - patch->runs.count; /* by Euler's formula, with one more for each contact */
    for (int i = 0, first = 0; i < patch->runs.count; i++) {
        patch->area += runs[i].to - runs[i].from;
        sides += 2 + 2 * (runs[i].to - runs[i].from);
        skip_to_above(runs, runs[i], &first);
        for (int k = first; touches_from_above(runs[k], runs[i]); k++) {
            sides -= 2 * (lesser(runs[k].to, runs[i].to) - greater(runs[k].from, runs[i].from));
            patch->holes++;
        }
    }
    patch->pen = 2 * patch->area / (STAIRCASE * sides);
}

extent component_extent(const component *patch, vec2 along)
{
    extent found = {INFINITY, -INFINITY};
    EACH (vec2, corner, patch->hull)
        found = extent_joined(found, (extent){v2_dot(*corner, along), v2_dot(*corner, along)});
    return found;
}

static void measure_hull(arena *memory, component *patch, vec2_list *corners)
{
    corners->count = 0;
    for (int i = 0, last = 0; i < patch->runs.count; i = ++last) {
        const pixel_run *runs = patch->runs.at;
        while (last + 1 < patch->runs.count && runs[last + 1].row == runs[i].row)
            last++;
        for (int down = 0; down < 2; down++) {
            PUSH(memory, *corners, (vec2){runs[i].from, -runs[i].row - down});
            PUSH(memory, *corners, (vec2){runs[last].to, -runs[i].row - down});
        }
    }
    arena *scratch = arena_child(memory);
    patch->hull = convex_hull(scratch, *corners);
    DETACH(memory, patch->hull);
    arena_destroy(scratch);
    patch->breadth = INFINITY;
    for (int i = 0; i < patch->hull.count; i++) {
        vec2 way = v2_unit(v2_sub(patch->hull.at[(i + 1) % patch->hull.count], patch->hull.at[i]));
        double breadth = extent_size(component_extent(patch, v2_left(way)));
        if (breadth < patch->breadth) {
            patch->breadth = breadth;
            patch->long_way = way;
        }
    }
    patch->length = extent_size(component_extent(patch, patch->long_way));
    patch->centre = v2_mix(patch->box.low, patch->box.high, 0.5);
}

static bool keeps_to_rim(const component *patch)
{
    EACH (pixel_run, run, patch->runs) {
        double columns[] = {run->from + 0.5, (run->from + run->to) / 2.0, run->to - 0.5};
        for (int i = 0; i < COUNT_OF(columns); i++)
            if (polygon_rim_distance(patch->hull, (vec2){columns[i], -run->row - 0.5}) > RIM_DEPTH * patch->pen)
                return false;
    }
    return true;
}

static component_shape shape_of(const component *patch)
{
    double hull_area = fabs(polygon_area(patch->hull));
    bool is_long = patch->length > BAR_LENGTH * patch->breadth, is_round = patch->length < RING_LENGTH * patch->breadth;
    if (is_long && !patch->holes && patch->breadth < BAR_BREADTH * patch->pen + 1)
        return COMPONENT_BAR;
    if (patch->area > SOLID_SHARE * hull_area && !patch->holes)
        return COMPONENT_SOLID;
    if (patch->holes && hull_area > BOX_SHARE * patch->length * patch->breadth)
        return COMPONENT_RING;
    if (keeps_to_rim(patch))
        return patch->holes && is_round ? COMPONENT_RING : COMPONENT_PLAIN;
    return patch->holes > 2 && is_round ? COMPONENT_RING : COMPONENT_ORNATE;
}

static int *runs_joined(arena *memory, run_list runs, int *count)
{
    int *sets = sets_create(memory, runs.count);
    for (int i = 0, first = 0; i < runs.count; i++) {
        skip_to_above(runs.at, runs.at[i], &first);
        for (int k = first; touches_from_above(runs.at[k], runs.at[i]); k++)
            sets_join(sets, i, k);
    }
    return sets_number(memory, sets, runs.count, count);
}

typedef struct {
    int left, right, top, bottom, runs;
    int kept; /* its place among the components, from 1 */
} tally;

component_list components_find(arena *memory, image mask, uint8_t value, double longest)
{
    arena *scratch = arena_child(memory);
    run_list runs = runs_of(scratch, mask, value);
    int count = 0;
    const int *numbers = runs_joined(scratch, runs, &count);
    tally *tallies = NEW(scratch, tally, count);
    for (int i = 0; i < runs.count; i++) {
        pixel_run run = runs.at[i];
        tally *own = &tallies[numbers[i]];
        if (!own->runs++)
            *own = (tally){.left = run.from, .top = run.row, .runs = 1};
        own->left = run.from < own->left ? run.from : own->left;
        own->right = run.to > own->right ? run.to : own->right;
        own->bottom = run.row + 1;
    }
    component_list found = {0};
    for (tally *own = tallies; own < tallies + count; own++) {
        double side = greater(own->right - own->left, own->bottom - own->top);
        if (side > longest || side < 2)
            continue;
        PUSH(memory, found,
             (component){.runs = {NEW(memory, pixel_run, own->runs), 0, own->runs},
                         .box = {{own->left, -own->bottom}, {own->right, -own->top}}});
        own->kept = found.count;
    }
    for (int i = 0; i < runs.count && found.count; i++)
        if (tallies[numbers[i]].kept)
            PUSH(memory, found.at[tallies[numbers[i]].kept - 1].runs, runs.at[i]);
    arena_destroy(scratch);
    vec2_list corners = {0};
    EACH (component, patch, found) {
        measure_ink(patch);
        measure_hull(memory, patch, &corners);
        patch->shape = shape_of(patch);
    }
    return found;
}

component_list components_of_ink(arena *memory, image ink)
{
    for (size_t i = 0, area = image_area(ink); i < area; i++)
        if (ink.pixels[i] > 1) /* so that blank pages of memory stay untouched */
            ink.pixels[i] = 1;
    return components_find(memory, ink, 1, INFINITY);
}

void component_paint(const component *patch, image mask, uint8_t value)
{
    EACH (pixel_run, run, patch->runs)
        memset(image_row(mask, run->row) + run->from, value, (size_t)(run->to - run->from));
}

component_list component_holes(arena *memory, const component *patch)
{
    vec2 size = v2_sub(patch->box.high, patch->box.low), corner = {patch->box.low.x - 1, patch->box.high.y + 1};
    image own = image_create(memory, (int)size.x + 2, (int)size.y + 2);
    EACH (pixel_run, run, patch->runs)
        memset(image_row(own, run->row + (int)corner.y) + run->from - (int)corner.x, 1, (size_t)(run->to - run->from));
    component_list holes = components_find(memory, own, 0, greater(size.x, size.y));
    EACH (component, hole, holes) {
        hole->centre = v2_add(hole->centre, corner);
        hole->box = (box2){v2_add(hole->box.low, corner), v2_add(hole->box.high, corner)};
        EACH (vec2, point, hole->hull)
            *point = v2_add(*point, corner);
    }
    return holes;
}
