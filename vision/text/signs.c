#include "vision/text/signs.h"

#include <string.h>

#include "models/base/ranking.h"

/* In letter heights: the gap between a mark at either end of a row and the rest, and the width of a lone letter. */
static const double END_GAP = 0.5, ONE_LETTER = 0.9;
/* The height of a tall letter, at least, and the unlikeness up to which a wide glyph is one letter. */
static const double TALL = 0.84, ONE_SHAPE = 0.14;
/* The unlikeness of a well printed character, at most. */
static const double PRINTED = 0.07;
/* The lean of italics, and the unlikeness that taking it out must save for each letter. */
static const double ITALIC = 0.24, ITALIC_GAIN = 0.008;

/* Where ink lies in a row, in letter heights: its feet are at 0 and its tops at 1. */
typedef struct {
    double low, high, middle, width, height;
} place;

static place place_of(const component *patch, const letter_row *row)
{
    extent band = component_extent(patch, v2_left(row->along));
    double height = row_height(row), low = (band.low - row->band.low) / height, high = low + extent_size(band) / height;
    return (place){low, high, (low + high) / 2, extent_size(component_extent(patch, row_across(row))) / height,
                   high - low};
}

/* A ring with a stroke through it has two holes side by side, where those of an 8 or a B are one above the other. */
static bool is_diameter_sign(arena *memory, const component *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    if (patch->holes < 2 || patch->holes > 3 || own.width > 1.25 * own.height)
        return false;
    component_list holes = component_holes(memory, patch);
    const component *large[2] = {0};
    int count = 0;
    EACH (component, hole, holes)
        if (hole->area > 0.015 * square(own.height * row_height(row)) && count++ < 2)
            large[count - 1] = hole;
    if (count != 2 || greater(large[0]->area, large[1]->area) > 2.5 * lesser(large[0]->area, large[1]->area))
        return false;
    extent upper = component_extent(large[0], v2_left(row->along)),
           lower = component_extent(large[1], v2_left(row->along));
    return extent_overlap(upper, lower) > 0.2 * lesser(extent_size(upper), extent_size(lower)) &&
           extent_overlap(component_extent(large[0], row->along), component_extent(large[1], row->along)) >
               -1.5 * row->pen &&
           own.width < 1.1 * own.height + 0.1;
}

static bool has_ink_at(const component *patch, vec2 point)
{
    EACH (pixel_run, run, patch->runs)
        if (run->row == (int)floor(-point.y) && point.x >= run->from && point.x < run->to)
            return true;
    return false;
}

/* Whether ink runs right across a component, at some level between two shares of its height. */
static bool has_bar(const component *patch, vec2 along, double from, double to)
{
    extent span = component_extent(patch, along), band = component_extent(patch, v2_left(along));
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

/* Ink in an upper corner. */
static bool has_shoulder(const component *patch, vec2 along)
{
    extent span = component_extent(patch, along), band = component_extent(patch, v2_left(along));
    EACH (vec2, corner, patch->hull)
        if (v2_dot(*corner, v2_left(along)) > band.high - 0.12 * extent_size(band) &&
            fabs(v2_dot(*corner, along) - extent_middle(span)) > 0.3 * extent_size(span))
            return true;
    return false;
}

static bool is_cross(const component *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    return !patch->holes && patch->shape >= COMPONENT_PLAIN && lesser(own.width, own.height) > 0.3 &&
           has_bar(patch, row->along, 0.4, 0.8) && has_bar(patch, v2_left(row->along), 0.4, 0.6) &&
           !has_shoulder(patch, row->along);
}

static bool is_dot(const component *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    return greater(own.width, own.height) < 0.36 && patch->length < 1.7 * patch->breadth && !patch->holes;
}

static bool is_dash(const component *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    return own.width > 1.5 * own.height && own.height < 0.3 && own.width > 0.18;
}

static bool is_slash(const component *patch, const letter_row *row)
{
    double run = v2_dot(patch->long_way, row_across(row)) / v2_dot(patch->long_way, v2_left(row->along));
    return patch->shape == COMPONENT_BAR && run > 0.17 && run < 1;
}

/* NULL if it is no punctuation. */
static const char *mark_sign(const component *patch, const letter_row *row)
{
    place own = place_of(patch, row);
    if (is_dash(patch, row) && (own.middle > 0.2 || own.width > 0.4))
        return own.middle > 0.2 && own.middle < 0.7 ? "-" : own.middle < 0.2 && !patch->is_freed ? "_" : NULL;
    if (patch->is_freed && extent_overlap(component_extent(patch, row->along), row->span) <= 0)
        return NULL;
    if (is_cross(patch, row))
        return has_bar(patch, row->along, 0, 0.15) ? "±" : "+";
    if (patch->holes)
        return own.low > 0.35 && own.high > 0.85 ? "°" : NULL;
    bool is_inside = extent_overlap(component_extent(patch, row->along), row->span) > 0;
    if (own.middle < (is_inside ? 0.3 : 0.2) && own.width < 0.4 && own.height < 0.6)
        return own.low < -0.07 && own.height > 1.1 * own.width ? ","
               : own.high > (is_inside ? -0.1 : 0.04)          ? "."
                                                               : NULL;
    return own.low > 0.4 && !patch->is_freed && own.height > 1.2 * own.width && own.height > 0.18 ? "'" : NULL;
}

/* Dirt may have made a third dot. */
static bool is_colon(const glyph *own, const letter_row *row)
{
    extent levels = {INFINITY, -INFINITY};
    EACH (const component *, patch, own->components) {
        place dot = place_of(*patch, row);
        if (greater(dot.width, dot.height) > 0.36 || dot.width > 2 * dot.height)
            return false;
        levels = extent_joined(levels, (extent){dot.middle, dot.middle});
    }
    return levels.low < 0.4 && extent_size(levels) > 0.25;
}

/* Two components, one above the other. */
static const char *stack_sign(const component *a, const component *b, const letter_row *row)
{
    bool is_a_lower = place_of(a, row).middle < place_of(b, row).middle;
    const component *lower = is_a_lower ? a : b, *upper = is_a_lower ? b : a;
    if (is_dash(lower, row))
        return is_dash(upper, row)                                                                      ? "="
               : upper->shape >= COMPONENT_PLAIN && !upper->holes && place_of(upper, row).height < TALL ? "±"
                                                                                                        : NULL;
    return NULL;
}

static bool is_letter_of(const letter_row *row, const component *patch)
{
    EACH (const component *, letter, row->letters)
        if (*letter == patch)
            return true;
    return false;
}

static bool is_point_under(const letter_row *row, const component *point, const component *letter)
{
    return place_of(point, row).high < 0.35 && place_of(point, row).width < 0.3 && is_letter_of(row, letter);
}

static bool is_stacked(const letter_row *row, const glyph *own, const component *patch)
{
    extent span = component_extent(patch, row_across(row));
    const component *other = own->components.at[0];
    double narrower = lesser(extent_size(span), extent_size(own->span));
    if (is_point_under(row, patch, other) || is_point_under(row, other, patch))
        return false;
    if (is_dot(patch, row) && is_dot(other, row))
        return extent_overlap(own->span, span) > 0;
    return extent_overlap(own->span, span) > 0.7 * narrower && !(is_letter_of(row, patch) && is_letter_of(row, other));
}

/* Components that lie above one another make one glyph. */
static glyph_list stacked(arena *memory, const letter_row *row)
{
    ranking order = {0};
    int letters = row->letters.count;
    for (int i = 0; i < letters + row->marks.count; i++) {
        const component *patch = i < letters ? row->letters.at[i] : row->marks.at[i - letters];
        PUSH(memory, order, (rank){extent_middle(component_extent(patch, row_across(row))), i});
    }
    ranking_sort(order);
    glyph_list glyphs = {0};
    EACH (rank, next, order) {
        const component *patch =
            next->index < letters ? row->letters.at[next->index] : row->marks.at[next->index - letters];
        extent span = component_extent(patch, row_across(row));
        glyph *last = glyphs.count ? &glyphs.at[glyphs.count - 1] : NULL;
        if (!last || !is_stacked(row, last, patch)) {
            PUSH(memory, glyphs, (glyph){.span = span});
            last = &glyphs.at[glyphs.count - 1];
        }
        last->span = extent_joined(last->span, span);
        PUSH(memory, last->components, patch);
    }
    return glyphs;
}

/* False if it is neither a letter nor a sign. */
static bool identify(arena *memory, const letter_row *row, glyph *own)
{
    const component *first = own->components.at[0];
    bool has_letter = false;
    extent band = {INFINITY, -INFINITY};
    EACH (const component *, patch, own->components) {
        has_letter |= is_letter_of(row, *patch);
        band = extent_joined(band, component_extent(*patch, v2_left(row->along)));
    }
    if (is_colon(own, row))
        own->sign = ":";
    else if (own->components.count == 2)
        own->sign = stack_sign(first, own->components.at[1], row);
    else if (own->components.count == 1 && !has_letter)
        own->sign = mark_sign(first, row);
    else if (own->components.count == 1 && is_diameter_sign(memory, first, row))
        own->sign = "Ø";
    else if (own->components.count == 1 && is_slash(first, row))
        own->sign = "/";
    else if (own->components.count == 1 && is_cross(first, row) &&
             place_of(first, row).width > 0.7 * place_of(first, row).height)
        own->sign = has_bar(first, row->along, 0, 0.15) ? "±" : "+";
    own->is_foreign = own->sign && own->sign[1];
    own->width = extent_size(own->span) / row_height(row);
    bool descends = band.low < row->band.low - 0.15 * row_height(row);
    own->rise = (descends ? band.high - row->band.low : extent_size(band)) / row_height(row);
    own->is_tall = own->rise > TALL;
    bool is_small_letter = extent_size(band) > 0.45 * row_height(row) && !first->is_freed &&
                           band.low < row->band.low + 0.3 * row_height(row) &&
                           (first->shape >= COMPONENT_RING || own->components.count > 1);
    return own->sign || has_letter || is_small_letter;
}

static bool has_letter_in(const letter_row *row, const glyph *own)
{
    extent span = component_extent(own->components.at[0], row->along);
    return extent_overlap(span, row->span) > 0.5 * extent_size(span);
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

static glyph_list punctuated(arena *memory, const letter_row *row)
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
            PUSH(memory, own.components, known.at[i].components.at[0]);
        }
        PUSH(memory, glyphs, own);
    }
    return glyphs;
}

static double least_unlikeness(const unlikeness *shape)
{
    return unlikeness_to(shape, likest_among(shape, FIGURES CAPITALS));
}

double glyph_unlikeness(const glyph *own)
{
    return least_unlikeness(&own->shape);
}

static double shear_of(const alphabet *known, const letter_row *row)
{
    enum { SAMPLE = 4 };
    double gain = 0;
    for (int i = 0; i < row->letters.count && i < SAMPLE; i++) {
        if (row->letters.at[i]->shape == COMPONENT_BAR)
            continue;
        unlikeness upright = alphabet_compare(known, row->letters.at[i], row->along, 0);
        unlikeness leaning = alphabet_compare(known, row->letters.at[i], row->along, ITALIC);
        gain += least_unlikeness(&upright) - least_unlikeness(&leaning) - ITALIC_GAIN;
    }
    return gain > 0 ? ITALIC : 0;
}

/* A letter may be in pieces, or have a dot or some dirt above it. */
static component as_one(arena *memory, const glyph *own, const letter_row *row)
{
    component whole = {0};
    EACH (const component *, patch, own->components) {
        if (is_dot(*patch, row) && (whole.runs.count || patch + 1 < own->components.at + own->components.count))
            continue;
        EACH (pixel_run, run, (*patch)->runs)
            PUSH(memory, whole.runs, *run);
        EACH (vec2, corner, (*patch)->hull)
            PUSH(memory, whole.hull, *corner);
    }
    return whole;
}

/* An arrowhead or a tick may stand in line with a number. Among well printed figures, it alone is like none. */
static glyph_list without_stray(glyph_list glyphs)
{
    int figures = 0, others = 0, stray = 0;
    for (int i = 0; i < glyphs.count; i++) {
        const glyph *own = &glyphs.at[i];
        bool is_figure = !own->sign && unlikeness_to(&own->shape, likest_among(&own->shape, FIGURES)) < PRINTED;
        figures += is_figure;
        others += !own->sign && !is_figure;
        stray = own->sign || is_figure ? stray : i;
    }
    if (figures < 3 || others != 1 || (stray && stray != glyphs.count - 1) || glyphs.at[stray].width > 0.5 ||
        glyph_unlikeness(&glyphs.at[stray]) < 3 * PRINTED)
        return glyphs;
    return (glyph_list){glyphs.at + !stray, glyphs.count - 1, 0};
}

/* In a word of small letters, the band is theirs, and one capital stands above it. */
static void raise_to_capitals(letter_row *row)
{
    double top = 1;
    EACH (const component *, letter, row->letters) {
        place own = place_of(*letter, row);
        if (own.high < TALL - 0.05)
            return; /* the band is above the small letters already */
        top = fabs(own.low) < 0.08 && own.high > 1.2 && !(*letter)->is_freed ? greater(top, own.high) : top;
    }
    row->band.high = row->band.low + top * row_height(row);
}

glyph_list glyphs_of(arena *memory, const alphabet *known, letter_row *row)
{
    raise_to_capitals(row);
    row->shear = shear_of(known, row);
    glyph_list glyphs = punctuated(memory, row);
    for (int i = glyphs.count - 1; i >= 0; i--) {
        glyph *own = &glyphs.at[i];
        own->gap = i ? (own->span.low - own[-1].span.high) / row_height(row) : 0;
        own->span = component_extent(own->components.at[0], row->along);
        if (own->sign)
            continue;
        component whole = own->components.count > 1 ? as_one(memory, own, row) : *own->components.at[0];
        own->shape = alphabet_compare(known, &whole, row->along, row->shear);
        own->is_word = own->width > ONE_LETTER && (glyph_unlikeness(own) > ONE_SHAPE || !own->is_tall);
    }
    return without_stray(glyphs);
}
