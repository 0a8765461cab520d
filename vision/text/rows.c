#include "vision/text/rows.h"

#include "models/geometry/nearby.h"

/* Nothing lower can be read, in pixels. */
enum { LEAST_HEIGHT = 7 };
/* A letter's height in pens. */
static const double BOLDEST = 2.8, LIGHTEST = 26;
/* In letter heights: the widest gap in a word, that of a space, and the width of a word whose letters run together. */
static const double LETTER_GAP = 0.75, WORD_GAP = 1.25, WIDEST = 8;
/* A line through a gap wider than this many heights parts two texts. */
static const double PARTING_GAP = 0.45;
/* In letter heights: the lowest small letter, the tallest bracket, and how far feet or tops may be out of line. */
static const double LOWEST = 0.6, TALLEST = 1.55, OUT_OF_LINE = 0.2;
/* In letter heights: how far marks reach above and below the letters, and beyond the first and the last. */
static const double MARK_RISE = 0.4, MARK_REACH = 0.9;
/* The pens of one row differ by this factor at most. */
static const double PEN_RATIO = 1.9;
/* A slanted row must fit better by this much than a level or upright one. */
static const double SLANT_COST = 0.2;
/* The raggedness of letters that are in line, and the number of them after which a level row stays so. */
static const double IN_LINE = 0.12;
enum { SURE_OF_WAY = 5 };
/* Letters are this many heights wide, on average. */
static const double USUAL_WIDTH = 0.75;

typedef struct {
    arena *memory;
    component_list components;
    image mask;
    nearby index;
    bool *taken;
} finder;

typedef struct {
    int first, second;
    vec2 along;
} seed;

static bool may_be_letter(const component *patch)
{
    return patch->shape != COMPONENT_SOLID && patch->length >= LEAST_HEIGHT && patch->length > BOLDEST * patch->pen &&
           patch->breadth < LIGHTEST * patch->pen &&
           (patch->shape == COMPONENT_BAR || patch->length < WIDEST * patch->breadth);
}

static bool is_telling(const component *patch)
{
    return patch->shape == COMPONENT_PLAIN || patch->shape == COMPONENT_ORNATE;
}

static bool is_sound(const component *patch)
{
    return !patch->is_freed && patch->shape != COMPONENT_BAR;
}

static bool pens_agree(double a, double b)
{
    return greater(a, b) < PEN_RATIO * lesser(a, b);
}

/* Whether a component has the height of a letter in this band. Only one of ornate shape may be much wider than high. */
static bool stands_in(const component *patch, vec2 along, extent band)
{
    extent own = component_extent(patch, v2_left(along));
    double height = extent_size(band), size = extent_size(own), width = extent_size(component_extent(patch, along));
    double feet = fabs(own.low - band.low), tops = fabs(own.high - band.high);
    if (patch->shape == COMPONENT_BAR && patch->is_freed && greater(feet, tops) > OUT_OF_LINE * height)
        return false;
    if (patch->shape == COMPONENT_BAR && (width > 0.7 * size || greater(feet, tops) > 2 * OUT_OF_LINE * height))
        return false;
    bool descends = (patch->shape == COMPONENT_ORNATE || (patch->shape == COMPONENT_PLAIN && patch->holes)) &&
                    greater(feet, tops) < MARK_RISE * height;
    return size > LOWEST * height && size < TALLEST * height && size < LIGHTEST * patch->pen &&
           (descends || lesser(feet, tops) < OUT_OF_LINE * height) &&
           (width < 1.7 * size || patch->shape == COMPONENT_ORNATE);
}

static double lying_cost(const component *patch, vec2 along)
{
    double aspect = extent_size(component_extent(patch, along)) / extent_size(component_extent(patch, v2_left(along)));
    return clamp(aspect - 0.95, 0, 0.4);
}

/* How unlike neighbours in a word two components are; infinite if they cannot be. */
static double pair_cost(const component *a, const component *b, vec2 along)
{
    extent bands[] = {component_extent(a, v2_left(along)), component_extent(b, v2_left(along))};
    extent band = bands[extent_size(bands[1]) > extent_size(bands[0])];
    double height = extent_size(band),
           gap = -extent_overlap(component_extent(a, along), component_extent(b, along)) / height;
    if (height < LEAST_HEIGHT || gap > LETTER_GAP || gap < -0.25 || !stands_in(a, along, band) ||
        !stands_in(b, along, band))
        return INFINITY;
    return greater(gap, 0) + (fabs(bands[0].low - bands[1].low) + fabs(bands[0].high - bands[1].high)) / height +
           lying_cost(a, along) + lying_cost(b, along);
}

/* By how much the band of all the letters is higher than they are, in their heights. */
static double raggedness(const component *const *letters, int count, vec2 along)
{
    extent band = {INFINITY, -INFINITY};
    double height = 0;
    for (int i = 0; i < count; i++) {
        extent own = component_extent(letters[i], v2_left(along));
        band = extent_joined(band, own);
        height += extent_size(own) / count;
    }
    return extent_size(band) / height - 1;
}

/* The direction near `guess` in which the letters are best in line. */
static vec2 tightest_way(const component *const *letters, int count, vec2 guess, int degrees)
{
    vec2 best = guess;
    double least = raggedness(letters, count, guess);
    for (int step = -degrees; step <= degrees; step++) {
        vec2 way = v2_polar(v2_angle(guess) + step * DEGREE);
        double cost = raggedness(letters, count, way);
        if (cost < least) {
            least = cost;
            best = way;
        }
    }
    return best;
}

static double best_seed(const component *a, const component *b, vec2 *along)
{
    vec2 apart = v2_unit(v2_sub(b->centre, a->centre));
    *along = fabs(apart.x) > fabs(apart.y) ? (vec2){1, 0} : (vec2){0, 1};
    double cost = pair_cost(a, b, *along);
    if (cost < SLANT_COST || a->is_freed || b->is_freed || !isfinite(pair_cost(a, b, apart)))
        return cost;
    vec2 slant = tightest_way((const component *[]){a, b}, 2, apart, 12);
    double heights =
        extent_size(component_extent(a, v2_left(slant))) / extent_size(component_extent(b, v2_left(slant)));
    double slanted = fabs(log(heights)) < OUT_OF_LINE ? pair_cost(a, b, slant) + SLANT_COST : INFINITY;
    *along = slanted < cost ? slant : *along;
    return lesser(slanted, cost);
}

static int compare_place(const component *a, const component *b)
{
    return a->length > b->length ? 1 : a->length < b->length ? -1 : a < b ? 1 : -1;
}

static seed *seeds_ranked(finder *work, ranking *order)
{
    LIST(seed) seeds = {0};
    for (int i = 0; i < work->components.count; i++) {
        const component *a = &work->components.at[i];
        if (!may_be_letter(a))
            continue;
        int_list near = nearby_around(&work->index, a->centre, (1 + LETTER_GAP) * a->length);
        EACH (int, other, near) {
            const component *b = &work->components.at[*other];
            if (a == b || compare_place(a, b) < 0 || !may_be_letter(b) || !pens_agree(a->pen, b->pen) ||
                !(is_telling(a) || is_telling(b)))
                continue;
            seed found = {i, *other, {1, 0}};
            double cost = best_seed(a, b, &found.along);
            if (!isfinite(cost))
                continue;
            PUSH(work->memory, *order, (rank){cost + !is_sound(a) + !is_sound(b), seeds.count});
            PUSH(work->memory, seeds, found);
        }
    }
    ranking_sort(*order);
    return seeds.at;
}

letter_row row_of(arena *memory, component_refs letters, vec2 along)
{
    letter_row row = {.along = along, .span = {INFINITY, -INFINITY}};
    arena *scratch = arena_child(memory);
    ranking order = {0}, feet = {0}, tops = {0};
    int whole = 0;
    EACH (const component *, letter, letters)
        whole += !(*letter)->is_freed;
    for (int i = 0; i < letters.count; i++) {
        extent span = component_extent(letters.at[i], along), band = component_extent(letters.at[i], v2_left(along));
        PUSH(scratch, order, (rank){extent_middle(span), i});
        if (!letters.at[i]->is_freed || whole < 3) { /* a freed one may have kept a stub of line */
            PUSH(scratch, feet, (rank){band.low, i});
            PUSH(scratch, tops, (rank){-band.high, i});
        }
        row.span = extent_joined(row.span, span);
        row.pen += letters.at[i]->pen / letters.count;
    }
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(memory, row.letters, letters.at[next->index]);
    ranking_sort(feet);
    ranking_sort(tops);
    int outliers = feet.count < 3 ? 0 : 1 + feet.count / 9; /* descenders and brackets */
    if (feet.count)
        row.band = (extent){feet.at[outliers].key, -tops.at[outliers].key};
    arena_destroy(scratch);
    return row;
}

static vec2 point_in(const letter_row *row, double along, double across)
{
    return v2_step(v2_scale(row->along, along), v2_left(row->along), across);
}

vec2 row_centre(const letter_row *row)
{
    return point_in(row, extent_middle(row->span), extent_middle(row->band));
}

letter_row row_reversed(arena *memory, const letter_row *row)
{
    letter_row reversed = row_of(memory, row->letters, v2_scale(row->along, -1));
    reversed.marks = row->marks;
    return reversed;
}

int row_ornate_count(const letter_row *row)
{
    int count = 0;
    EACH (const component *, letter, row->letters)
        if ((*letter)->shape == COMPONENT_ORNATE && !(*letter)->is_freed)
            count +=
                (int)greater(1, extent_size(component_extent(*letter, row->along)) / (USUAL_WIDTH * row_height(row)));
    return count;
}

static bool has_ink_between(const finder *work, const letter_row *row, extent gap, double across)
{
    for (int step = 1; step < extent_size(gap); step++) {
        vec2 point = point_in(row, gap.low + step, across);
        if (image_at(work->mask, (vec2){point.x, -point.y}))
            return true;
    }
    return false;
}

static bool is_parted(const finder *work, const letter_row *row, extent gap)
{
    double height = row_height(row);
    if (extent_size(gap) < PARTING_GAP * height)
        return false;
    for (int fifth = 0; fifth <= 5; fifth++)
        if (!has_ink_between(work, row, gap, row->band.low + fifth * height / 5))
            return false;
    return true;
}

static bool is_mark(const component *patch, const letter_row *row)
{
    extent band = component_extent(patch, v2_left(row->along));
    double height = row_height(row);
    return extent_size(band) < 0.85 * height && extent_size(component_extent(patch, row->along)) < 1.1 * height &&
           band.low > row->band.low - MARK_RISE * height && band.high < row->band.high + MARK_RISE * height &&
           patch->area > 0.3 * square(row->pen) && patch->pen < PEN_RATIO * row->pen;
}

static bool joins(const component *patch, const letter_row *row)
{
    return may_be_letter(patch) && pens_agree(patch->pen, row->pen) && stands_in(patch, row->along, row->band);
}

/* The next letter beyond the row's end, or -1. A hyphen or a point carries the row across a wider gap. */
static int next_letter(finder *work, const letter_row *row)
{
    double height = row_height(row), end = row->span.high, reach = WORD_GAP * height, least = INFINITY;
    int_list near = nearby_around(&work->index, point_in(row, end + 2 * height, extent_middle(row->band)), 4 * height);
    int best = -1;
    EACH (int, index, near) {
        const component *patch = &work->components.at[*index];
        extent span = component_extent(patch, row->along);
        double gap = span.low - end;
        if (work->taken[*index] || gap < -0.3 * height || span.high < end)
            continue;
        if (joins(patch, row)) {
            best = gap < least ? *index : best;
            least = lesser(gap, least);
        } else if (gap < WORD_GAP * height && is_mark(patch, row)) {
            reach = greater(reach, span.high - end + MARK_REACH * height);
        }
    }
    if (best < 0 || least > (is_telling(&work->components.at[best]) ? reach : lesser(reach, WORD_GAP * height)))
        return -1;
    return is_parted(work, row, (extent){end, end + least}) ? -1 : best;
}

/* A row is level or upright unless its letters are clearly better in line at a slant. */
static vec2 way_refined(component_refs letters, vec2 along)
{
    vec2 square = fabs(along.x) > fabs(along.y) ? (vec2){copysign(1, along.x), 0} : (vec2){0, copysign(1, along.y)};
    bool is_square = v2_dot(along, square) == 1;
    double on_square = raggedness(letters.at, letters.count, square);
    if (is_square && (on_square < IN_LINE || letters.count > SURE_OF_WAY))
        return along;
    vec2 slant = tightest_way(letters.at, letters.count, along, is_square ? 15 : 1 + 24 / letters.count);
    double on_slant = raggedness(letters.at, letters.count, slant);
    if (is_square)
        return on_slant < 0.6 * IN_LINE && on_square > on_slant + IN_LINE ? slant : square;
    return v2_turn(slant, square) < 10 * DEGREE && on_square < on_slant + IN_LINE / 2 ? square : slant;
}

static letter_row row_grown(finder *work, component_refs letters, vec2 along)
{
    enum { MOST_LETTERS = 200 };
    for (int ends_done = 0; ends_done < 2 && letters.count < MOST_LETTERS;) {
        arena *scratch = arena_child(work->memory);
        letter_row row = row_of(scratch, letters, along);
        int next = next_letter(work, &row);
        arena_destroy(scratch);
        if (next < 0) {
            along = v2_scale(along, -1);
            ends_done++;
            continue;
        }
        work->taken[next] = true;
        PUSH(work->memory, letters, &work->components.at[next]);
        ends_done = 0;
        along = way_refined(letters, along);
    }
    return row_of(work->memory, letters, along);
}

static int_list components_beside(finder *work, const letter_row *row)
{
    double middle = extent_middle(row->band), reach = (1 + MARK_REACH) * row_height(row);
    box2 box = box2_around((vec2[]){point_in(row, row->span.low, middle), point_in(row, row->span.high, middle)}, 2);
    return nearby_in(&work->index,
                     (box2){v2_sub(box.low, (vec2){reach, reach}), v2_add(box.high, (vec2){reach, reach})});
}

static void gather_marks(finder *work, letter_row *row)
{
    int_list near = components_beside(work, row);
    EACH (int, index, near) {
        const component *patch = &work->components.at[*index];
        if (!work->taken[*index] && is_mark(patch, row) &&
            extent_overlap(component_extent(patch, row->along), row->span) > -MARK_REACH * row_height(row))
            PUSH(work->memory, row->marks, patch);
    }
}

/* The marks between its letters are its own. Those beyond its ends may yet belong to another row. */
static letter_row row_from(finder *work, const int *indices, int count, vec2 along)
{
    component_refs refs = {0};
    for (int i = 0; i < count; i++) {
        PUSH(work->memory, refs, &work->components.at[indices[i]]);
        work->taken[indices[i]] = true;
    }
    letter_row row = row_grown(work, refs, along);
    int_list near = components_beside(work, &row);
    EACH (int, index, near) {
        const component *patch = &work->components.at[*index];
        extent span = component_extent(patch, row.along);
        if (!work->taken[*index] && span.low > row.span.low && span.high < row.span.high && joins(patch, &row)) {
            work->taken[*index] = true;
            PUSH(work->memory, row.letters, patch);
        }
    }
    row = row_of(work->memory, row.letters, row.along);
    gather_marks(work, &row);
    EACH (const component *, mark, row.marks)
        work->taken[*mark - work->components.at] = extent_overlap(component_extent(*mark, row.along), row.span) > 0;
    return row;
}

/* A letter is higher than wide, and a word that has run together is much wider than high. */
static vec2 lone_way(const component *patch)
{
    vec2 size = v2_sub(patch->box.high, patch->box.low);
    bool is_word = patch->shape == COMPONENT_ORNATE && patch->length > 1.5 * patch->breadth &&
                   patch->area / patch->pen > 3.3 * patch->length;
    return (size.y > size.x) != is_word ? (vec2){1, 0} : (vec2){0, 1};
}

letter_rows rows_find(arena *memory, component_list components, image mask)
{
    vec2_list centres = {0};
    EACH (component, patch, components)
        PUSH(memory, centres, patch->centre);
    finder work = {memory, components, mask, nearby_create(memory, centres), NEW(memory, bool, components.count)};
    ranking order = {0}, lone = {0};
    const seed *seeds = seeds_ranked(&work, &order);
    letter_rows rows = {0};
    EACH (rank, next, order) {
        seed pair = seeds[next->index];
        if (!work.taken[pair.first] && !work.taken[pair.second])
            PUSH(memory, rows, row_from(&work, (int[]){pair.first, pair.second}, 2, pair.along));
    }
    for (int i = 0; i < components.count; i++)
        if (!work.taken[i] && may_be_letter(&components.at[i]) && is_telling(&components.at[i]))
            PUSH(memory, lone, (rank){-components.at[i].length, i});
    ranking_sort(lone);
    EACH (rank, next, lone)
        if (!work.taken[next->index])
            PUSH(memory, rows, row_from(&work, &next->index, 1, lone_way(&components.at[next->index])));
    return rows;
}
