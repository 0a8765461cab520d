#include "vision/lettering/signs.h"

#include <string.h>

#include "models/core/ranking.h"

/* In letter heights: the gap between a mark at either end of a row and the rest, and the width of a lone letter. */
static const double END_GAP = 0.5, ONE_LETTER = 0.95;

/* Where ink lies in a row, in letter heights: its feet are at 0 and its tops at 1. */
typedef struct {
    double low, high, middle, width, height;
} place;

static place place_of(const blot *patch, const letter_row *row)
{
    extent band = blot_extent(patch, v2_left(row->along));
    double height = row_height(row), low = (band.low - row->band.low) / height, high = low + extent_size(band) / height;
    return (place){low, high, (low + high) / 2, extent_size(blot_extent(patch, row->along)) / height, high - low};
}

/* A ring with a stroke through it has two holes side by side, where those of an 8 or a B are one above the other. */
static bool is_diameter_sign(arena *memory, const blot *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    if (patch->holes < 2 || patch->holes > 3 || own.width > 1.25 * own.height)
        return false;
    blot_list holes = blot_holes(memory, patch);
    const blot *large[2] = {0};
    int count = 0;
    EACH (blot, hole, holes)
        if (hole->area > 0.015 * square(own.height * row_height(row)) && count++ < 2)
            large[count - 1] = hole;
    if (count != 2 || greater(large[0]->area, large[1]->area) > 2 * lesser(large[0]->area, large[1]->area))
        return false;
    extent upper = blot_extent(large[0], v2_left(row->along)), lower = blot_extent(large[1], v2_left(row->along));
    return extent_overlap(upper, lower) > 0.3 * lesser(extent_size(upper), extent_size(lower)) &&
           extent_overlap(blot_extent(large[0], row->along), blot_extent(large[1], row->along)) > -1.5 * row->pen &&
           own.width < 1.1 * own.height + 0.1;
}

static bool has_ink_at(const blot *patch, vec2 point)
{
    EACH (pixel_run, run, patch->runs)
        if (run->row == (int)floor(-point.y) && point.x >= run->from && point.x < run->to)
            return true;
    return false;
}

/* Whether ink runs right across a blot, at some level between two shares of its height. */
static bool has_bar(const blot *patch, vec2 along, double from, double to)
{
    extent span = blot_extent(patch, along), band = blot_extent(patch, v2_left(along));
    for (int step = (int)(from * extent_size(band)); step < to * extent_size(band); step++) {
        int hits = 0;
        for (int i = 1; i <= 7; i++)
            hits += has_ink_at(patch, v2_step(v2_scale(along, span.low + extent_size(span) * i / 8), v2_left(along),
                                              band.low + step + 0.5));
        if (hits == 7)
            return true;
    }
    return false;
}

static bool is_cross(const blot *patch, const letter_row *row)
{
    return !patch->holes && patch->shape >= BLOT_PLAIN && has_bar(patch, row->along, 0.4, 0.7) &&
           has_bar(patch, v2_left(row->along), 0.4, 0.6) &&
           patch->area < 1.7 * patch->pen * (patch->length + patch->breadth);
}

static bool is_dot(const blot *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    return greater(own.width, own.height) < 0.36 && patch->length < 1.7 * patch->breadth && !patch->holes;
}

static bool is_dash(const blot *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    return own.width > 1.5 * own.height && own.height < 0.3 && own.width > 0.18;
}

/* NULL if it is no punctuation. */
static const char *mark_sign(const blot *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    if (is_dash(patch, row))
        return own.middle > 0.2 && own.middle < 0.7 ? "-" : own.middle < 0.2 && !patch->is_freed ? "_" : NULL;
    if (patch->is_freed)
        return NULL;
    if (is_cross(patch, row))
        return "+";
    if (patch->holes)
        return own.low > 0.35 && own.high > 0.85 ? "°" : NULL;
    if (own.middle < 0.22 && own.width < 0.36)
        return own.low < -0.1 && own.height > 1.3 * own.width ? "," : own.low < 0.12 && own.high > 0.04 ? "." : NULL;
    return own.low > 0.45 && own.height > 1.3 * own.width && own.height > 0.18 ? "'" : NULL;
}

/* Two blots, one above the other. */
static const char *stack_sign(const blot *a, const blot *b, const letter_row *row)
{
    bool is_a_lower = place_of(a, row).middle < place_of(b, row).middle;
    const blot *lower = is_a_lower ? a : b, *upper = is_a_lower ? b : a;
    if (is_dash(lower, row))
        return is_dash(upper, row) ? "=" : is_cross(upper, row) ? "±" : NULL;
    return is_dot(lower, row) && is_dot(upper, row) && place_of(lower, row).middle < 0.35 ? ":" : NULL;
}

static bool is_letter_of(const letter_row *row, const blot *patch)
{
    EACH (const blot *, letter, row->letters)
        if (*letter == patch)
            return true;
    return false;
}

/* Blots that lie above one another make one glyph. */
static glyph_list stacked(arena *memory, const letter_row *row)
{
    ranking order = {0};
    int letters = row->letters.count;
    for (int i = 0; i < letters + row->marks.count; i++) {
        const blot *patch = i < letters ? row->letters.at[i] : row->marks.at[i - letters];
        PUSH(memory, order, (rank){extent_middle(blot_extent(patch, row->along)), i});
    }
    ranking_sort(order);
    glyph_list glyphs = {0};
    EACH (rank, next, order) {
        const blot *patch = next->index < letters ? row->letters.at[next->index] : row->marks.at[next->index - letters];
        extent span = blot_extent(patch, row->along);
        glyph *last = glyphs.count ? &glyphs.at[glyphs.count - 1] : NULL;
        if (!last || extent_overlap(last->span, span) < 0.7 * lesser(extent_size(span), extent_size(last->span))) {
            PUSH(memory, glyphs, (glyph){.span = span});
            last = &glyphs.at[glyphs.count - 1];
        }
        last->span = extent_joined(last->span, span);
        PUSH(memory, last->blots, patch);
    }
    return glyphs;
}

/* False if it is neither a letter nor a sign. */
static bool identify(arena *memory, const letter_row *row, glyph *own)
{
    const blot *first = own->blots.at[0];
    bool has_letter = false;
    extent band = {INFINITY, -INFINITY};
    EACH (const blot *, patch, own->blots) {
        has_letter |= is_letter_of(row, *patch);
        band = extent_joined(band, blot_extent(*patch, v2_left(row->along)));
    }
    if (own->blots.count == 2)
        own->sign = stack_sign(first, own->blots.at[1], row);
    else if (own->blots.count == 1 && !has_letter)
        own->sign = mark_sign(first, row);
    else if (own->blots.count == 1 && is_diameter_sign(memory, first, row))
        own->sign = "Ø";
    else if (own->blots.count == 1 && is_cross(first, row) &&
             place_of(first, row).width > 0.7 * place_of(first, row).height)
        own->sign = has_bar(first, row->along, 0, 0.15) ? "±" : "+";
    own->is_foreign = own->sign && own->sign[1];
    own->is_word = extent_size(own->span) > ONE_LETTER * row_height(row);
    bool is_small_letter = extent_size(band) > 0.45 * row_height(row) && !first->is_freed &&
                           band.low < row->band.low + 0.3 * row_height(row) &&
                           (first->shape >= BLOT_RING || own->blots.count > 1);
    return own->sign || has_letter || is_small_letter;
}

static bool has_letter_in(const letter_row *row, const glyph *own)
{
    return extent_overlap(own->span, row->span) > 0.5 * extent_size(own->span);
}

/* Outwards from the letters, marks count for as long as they follow closely and are such as start or end a text. */
static int end_reached(const letter_row *row, glyph_list glyphs, int from, int step)
{
    int end = from;
    for (int i = from + step; i >= 0 && i < glyphs.count; i += step) {
        const glyph *own = &glyphs.at[i];
        double gap = -extent_overlap(own->span, glyphs.at[end].span) / row_height(row);
        bool may_end = !own->sign || strstr(step < 0 ? ". + ± -" : ". : ' ° =", own->sign);
        if (own->sign && *own->sign == '-')
            may_end &= extent_size(own->span) < 0.75 * row_height(row) && i == 0;
        if (gap > END_GAP || !may_end)
            break;
        end = i;
    }
    return end;
}

glyph_list glyphs_of(arena *memory, const letter_row *row)
{
    glyph_list all = stacked(memory, row), known = {0}, glyphs = {0};
    int first = -1, last = -1;
    EACH (glyph, own, all) {
        if (!identify(memory, row, own))
            continue;
        if (has_letter_in(row, own)) {
            first = first < 0 ? known.count : first;
            last = known.count;
        }
        PUSH(memory, known, *own);
    }
    if (first < 0)
        return known;
    for (int i = end_reached(row, known, first, -1), end = end_reached(row, known, last, 1); i <= end; i++) {
        glyph own = known.at[i];
        if (i < end && own.sign && known.at[i + 1].sign && *own.sign == '\'' && *known.at[i + 1].sign == '\'') {
            own.sign = "\"";
            own.span = extent_joined(own.span, known.at[++i].span);
            PUSH(memory, own.blots, known.at[i].blots.at[0]);
        }
        PUSH(memory, glyphs, own);
    }
    return glyphs;
}
