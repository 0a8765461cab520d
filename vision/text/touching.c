#include "vision/text/touching.h"

#include <string.h>

/* What the mask's pixels hold while this runs. */
enum { PAPER, INK, LEVEL_LINE, UPRIGHT_LINE, LOOSE };
/* In letter heights: the shortest line, the thickest that a letter is joined across, and the sizes of a letter. */
static const double SHORTEST_LINE = 2.1, THICKEST_LINE = 0.3, SMALLEST_POINT = 0.06, SMALLEST = 0.45, LARGEST = 2.1,
                    LARGEST_LOOSE = 4;
/* A plain component must be this like some character, since most are corners of the part. */
static const double PLAIN_UNLIKENESS = 0.15;

static uint8_t pixel_at(image mask, int x, int y)
{
    return x < 0 || y < 0 || x >= mask.width || y >= mask.height ? PAPER : image_row(mask, y)[x];
}

/* The first column from `x` on that holds `value`, or the width. */
static int next_column(image mask, int x, int y, uint8_t value)
{
    const uint8_t *row = image_row(mask, y),
                  *at = x < mask.width ? memchr(row + x, value, (size_t)(mask.width - x)) : NULL;
    return at ? (int)(at - row) : mask.width;
}

static void mark_lines(image mask, int shortest)
{
    for (int y = 0; y < mask.height; y++)
        for (int x = next_column(mask, 0, y, INK), end; x < mask.width; x = next_column(mask, end, y, INK)) {
            end = next_column(mask, x, y, PAPER);
            if (end - x >= shortest)
                memset(image_row(mask, y) + x, LEVEL_LINE, (size_t)(end - x));
        }
    for (int y = 0; y < mask.height; y++)
        for (int x = next_column(mask, 0, y, INK); x < mask.width; x = next_column(mask, x + 1, y, INK)) {
            if (pixel_at(mask, x, y - 1) == INK)
                continue;
            int top = y, end = y;
            while (pixel_at(mask, x, top - 1))
                top--;
            while (pixel_at(mask, x, end))
                end++;
            for (int row = y; row < end && end - top >= shortest; row++)
                if (image_row(mask, row)[x] == INK)
                    image_row(mask, row)[x] = UPRIGHT_LINE;
        }
}

static bool is_fringe(uint8_t before, uint8_t after, uint8_t line)
{
    return (before == line && after == PAPER) || (before == PAPER && after == line);
}

/* A line's ragged edge is part of it. */
static void mark_fringes(image mask)
{
    for (int y = 0; y < mask.height; y++)
        for (int x = next_column(mask, 0, y, INK); x < mask.width; x = next_column(mask, x + 1, y, INK))
            if (is_fringe(pixel_at(mask, x, y - 1), pixel_at(mask, x, y + 1), LEVEL_LINE))
                image_row(mask, y)[x] = LEVEL_LINE;
            else if (is_fringe(pixel_at(mask, x - 1, y), pixel_at(mask, x + 1, y), UPRIGHT_LINE))
                image_row(mask, y)[x] = UPRIGHT_LINE;
}

/* Where ink meets a line and goes on beyond it, a little to one side at most. The step is one pixel right or down. */
static void join_across(arena *memory, image mask, int x, int y, bool is_down, int thickest, component *joints)
{
    int dx = !is_down, dy = is_down, steps = 1;
    while (steps <= thickest && pixel_at(mask, x + steps * dx, y + steps * dy) == (is_down ? LEVEL_LINE : UPRIGHT_LINE))
        steps++;
    bool goes_on = false;
    for (int aside = -steps / 2; aside <= steps / 2; aside++)
        goes_on |= pixel_at(mask, x + steps * dx + aside * dy, y + steps * dy + aside * dx) == INK;
    for (int step = 1; step < steps && goes_on; step++)
        PUSH(memory, joints->runs, (pixel_run){y + step * dy, x + step * dx, x + step * dx + 1});
}

static bool is_like_letter(const alphabet *known, const component *patch, double height)
{
    if (patch->length < SMALLEST * height) /* perhaps a decimal point */
        return patch->breadth > SMALLEST_POINT * height;
    if (patch->shape != COMPONENT_PLAIN && patch->shape != COMPONENT_RING)
        return patch->shape != COMPONENT_SOLID;
    for (int turns = 0; turns < 4; turns++) {
        unlikeness shape = alphabet_compare(known, patch, v2_polar(turns * PI / 2), 0);
        if (unlikeness_to(&shape, likest_among(&shape, FIGURES CAPITALS)) < PLAIN_UNLIKENESS)
            return true;
    }
    return false;
}

component_list touching_letters(arena *memory, const alphabet *known, image mask, component_list loose, double height,
                                component *joints)
{
    EACH (component, patch, loose)
        if (patch->length < LARGEST_LOOSE * height)
            component_paint(patch, mask, LOOSE);
    mark_lines(mask, (int)(SHORTEST_LINE * height));
    mark_fringes(mask);
    for (int y = 0; y < mask.height; y++)
        for (int x = next_column(mask, 0, y, INK); x < mask.width; x = next_column(mask, x + 1, y, INK))
            for (int down = 0; down < 2; down++)
                join_across(memory, mask, x, y, down, (int)(THICKEST_LINE * height) + 1, joints);
    component_paint(joints, mask, INK);
    component_list left = components_find(memory, mask, INK, LARGEST * height), letters = {0};
    for (size_t i = 0, area = image_area(mask); i < area; i++)
        mask.pixels[i] = mask.pixels[i] != PAPER;
    EACH (component, patch, left) {
        patch->is_freed = true;
        if (is_like_letter(known, patch, height))
            PUSH(memory, letters, *patch);
    }
    return letters;
}
