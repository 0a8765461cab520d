#include "vision/text/bands.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/geometry/boxes.h"

static const double BAND_CHANCE = 0.45;
/* In pixels: the lowest lettering. */
static const double LEAST_HEIGHT = 7;
/* In heights of a row: how far a component's middle may lie beyond its band's ends, and from its middle line. */
static const double END_REACH = 0.7, SIDE_REACH = 0.85;
/* In heights: the widest gap between two bands of one row, and how far they may be out of line. */
static const double WIDEST_GAP = 0.8, OUT_OF_LINE = 0.3;
/* In heights: level or upright rows that are closer than this are one, if the shorter is this high. */
static const double LETTER_GAP = 0.5, LIKE_HEIGHT = 0.7;
/* A band that is this many times as long as it is thick shows its own direction. */
static const double LONG_BAND = 4;
/* A row that seems this near to level or upright is so, unless it is this much lower at a slant, and so many heights
 * long. Its direction is sought within so many degrees of its band's. */
static const double MOST_SKEW = 20 * DEGREE, SQUARE_FAVOUR = 1.2, SHORT_ROW = 1.3;
enum { WIDEST_TURN = 35 };

typedef struct {
    ray axis; /* from its middle */
    double length, height;
} band;

static band band_of(const score_grid *scores, const component *patch)
{
    vec2 doubled = {0, 0};
    line_fit sums = {0};
    EACH (pixel_run, run, patch->runs)
        for (int x = run->from; x < run->to; x += 2) {
            vec2 at = {x + 1, -run->row - 0.5};
            doubled = v2_add(doubled, separation_doubled_direction(scores, at));
            line_fit_add(&sums, at, 1);
        }
    ray axis = line_fit_result(&sums);
    if (patch->length < LONG_BAND * patch->breadth)
        axis.along = v2_polar(v2_angle(doubled) / 2);
    extent span = component_extent(patch, axis.along);
    double length = extent_size(span), height = 2 * patch->area / length;
    axis.origin = v2_step(axis.origin, axis.along, extent_middle(span) - v2_dot(axis.origin, axis.along));
    return (band){axis, length, height};
}

static box2 box_round(band own, double margin)
{
    vec2 half = v2_scale(own.axis.along, own.length / 2);
    return box_grown(box_joined(box_at(v2_sub(own.axis.origin, half)), box_at(v2_add(own.axis.origin, half))),
                     margin * own.height);
}

/* 1 at the limit. */
static double remoteness(band own, const component *patch)
{
    double beyond = greater(0, fabs(ray_position(own.axis, patch->centre)) - own.length / 2) / END_REACH;
    double beside = fabs(ray_offset(own.axis, patch->centre)) / SIDE_REACH;
    return greater(beyond, beside) / own.height;
}

text_row text_row_of(component_refs ink, vec2 along, double height)
{
    text_row row = {ink, along, {INFINITY, -INFINITY}, {INFINITY, -INFINITY}, 0};
    EACH (const component *, patch, ink) {
        row.span = extent_joined(row.span, component_extent(*patch, along));
        row.band = extent_joined(row.band, component_extent(*patch, v2_left(along)));
    }
    row.height = clamp(height, extent_size(row.band) / 2, extent_size(row.band));
    return row;
}

vec2 text_row_centre(const text_row *row)
{
    return v2_step(v2_scale(row->along, extent_middle(row->span)), v2_left(row->along), extent_middle(row->band));
}

static bool are_one_row(band a, band b)
{
    double height = greater(a.height, b.height);
    return v2_skew(a.axis.along, b.axis.along) < MOST_SKEW / 2 &&
           fabs(ray_offset(a.axis, b.axis.origin)) < OUT_OF_LINE * height &&
           fabs(ray_position(a.axis, b.axis.origin)) - (a.length + b.length) / 2 < WIDEST_GAP * height;
}

typedef LIST(band) band_list;

/* For each band, the longest of its row. */
static int *leaders_of(arena *memory, band_list bands, const box_index *index)
{
    int *sets = sets_create(memory, bands.count), *leaders = NEW(memory, int, bands.count);
    int_list near = {0};
    for (int i = 0; i < bands.count; i++) {
        box_index_find(memory, index, box_round(bands.at[i], 0), 0, &near);
        EACH (int, other, near)
            if (bands.at[*other].length <= bands.at[i].length && are_one_row(bands.at[i], bands.at[*other]))
                sets_join(sets, i, *other);
        leaders[i] = i;
    }
    for (int i = 0; i < bands.count; i++)
        if (bands.at[i].length > bands.at[leaders[sets_find(sets, i)]].length)
            leaders[sets_find(sets, i)] = i;
    for (int i = 0; i < bands.count; i++)
        leaders[i] = leaders[sets_find(sets, i)];
    return leaders;
}

static band_list bands_find(arena *memory, const score_grid *scores)
{
    arena *scratch = arena_child(memory);
    component_list patches = components_of_ink(scratch, separation_picture(scratch, scores, PLANE_BAND, BAND_CHANCE));
    band_list bands = {0};
    EACH (component, patch, patches) {
        band next = band_of(scores, patch);
        if (next.height > LEAST_HEIGHT)
            PUSH(memory, bands, next);
    }
    arena_destroy(scratch);
    return bands;
}

/* A letter is higher than wide. */
static text_row row_alone(arena *memory, const component *patch)
{
    bool is_upright = box_extent(patch->box, AXIS_Y) >= box_extent(patch->box, AXIS_X);
    return text_row_of((component_refs){COPY(memory, const component *, &patch, 1), 1, 1}, unit_along(!is_upright),
                       patch->length);
}

static double height_at(component_refs ink, vec2 along)
{
    return extent_size(text_row_of(ink, along, 0).band);
}

/* A short band shows its direction poorly. A row is lowest when it is measured square to its true one. A level or
 * upright row is the likelier. */
static vec2 tightest_way(component_refs ink, vec2 guess)
{
    vec2 square = fabs(guess.x) > fabs(guess.y) ? (vec2){1, 0} : (vec2){0, 1}, best = guess;
    double least = INFINITY;
    for (int degrees = -WIDEST_TURN; degrees <= WIDEST_TURN; degrees++) {
        vec2 way = v2_polar(v2_angle(guess) + degrees * DEGREE);
        double height = height_at(ink, way);
        best = height < least ? way : best;
        least = lesser(least, height);
    }
    bool is_long = extent_size(text_row_of(ink, best, 0).span) > SHORT_ROW * least;
    if (v2_skew(guess, square) < MOST_SKEW && (!is_long || height_at(ink, square) < SQUARE_FAVOUR * least))
        return square;
    return is_long ? best : guess;
}

/* A slanted row's band often breaks, and its short pieces show their direction poorly. Their ink tells: together it is
 * no higher than apart. */
static bool join_rows(arena *memory, text_row *longer, const text_row *other)
{
    double height = extent_size(longer->band);
    text_row beside = text_row_of(other->ink, longer->along, longer->height);
    double gap = greater(beside.span.low - longer->span.high, longer->span.low - beside.span.high);
    if (gap > (longer->along.x * longer->along.y == 0 ? LETTER_GAP : 2 * WIDEST_GAP) * height || gap < -height / 2 ||
        fabs(extent_middle(beside.band) - extent_middle(longer->band)) > height / 2 ||
        extent_size(beside.band) < LIKE_HEIGHT * height)
        return false;
    component_refs ink = longer->ink;
    DETACH(memory, ink);
    EACH (const component *, patch, other->ink)
        PUSH(memory, ink, *patch);
    text_row whole = text_row_of(ink, tightest_way(ink, longer->along), longer->height);
    if (extent_size(whole.band) > SQUARE_FAVOUR * height)
        return false;
    *longer = whole;
    return true;
}

static text_rows rows_joined(arena *memory, text_rows rows)
{
    ranking order = {0};
    box2 *boxes = NEW(memory, box2, rows.count);
    for (int i = 0; i < rows.count; i++) {
        PUSH(memory, order, (rank){-extent_size(rows.at[i].span), i});
        boxes[i] =
            box_grown(box_at(text_row_centre(&rows.at[i])), extent_size(rows.at[i].span) / 2 + rows.at[i].height);
    }
    ranking_sort(order);
    box_index index = box_index_build(memory, boxes, rows.count);
    text_rows joined = {0};
    int_list near = {0};
    EACH (rank, next, order) {
        text_row own = rows.at[next->index];
        rows.at[next->index].ink.count = 0;
        for (int before = 0; before < own.ink.count && own.ink.count > 1;) {
            before = own.ink.count;
            box_index_find(memory, &index, box_at(text_row_centre(&own)), extent_size(own.span) / 2 + own.height,
                           &near);
            EACH (int, other, near)
                if (rows.at[*other].ink.count && join_rows(memory, &own, &rows.at[*other]))
                    rows.at[*other].ink.count = 0;
        }
        if (own.ink.count)
            PUSH(memory, joined, own);
    }
    return joined;
}

text_rows bands_gather(arena *memory, const score_grid *scores, component_list text)
{
    band_list bands = bands_find(memory, scores);
    box2 *boxes = NEW(memory, box2, bands.count);
    for (int i = 0; i < bands.count; i++)
        boxes[i] = box_round(bands.at[i], 1);
    box_index index = box_index_build(memory, boxes, bands.count);
    const int *leaders = leaders_of(memory, bands, &index);
    component_refs *inks = NEW(memory, component_refs, bands.count);
    text_rows rows = {0};
    int_list near = {0};
    EACH (component, patch, text) {
        int best = -1;
        box_index_find(memory, &index, box_at(patch->centre), 0, &near);
        EACH (int, own, near)
            if (bands.count && remoteness(bands.at[*own], patch) < (best < 0 ? 1 : remoteness(bands.at[best], patch)))
                best = *own;
        if (best >= 0)
            PUSH(memory, inks[leaders[best]], patch);
        else if (patch->length > 2 * LEAST_HEIGHT)
            PUSH(memory, rows, row_alone(memory, patch));
    }
    for (int i = 0; i < bands.count; i++)
        if (inks[i].count)
            PUSH(memory, rows, text_row_of(inks[i], tightest_way(inks[i], bands.at[i].axis.along), bands.at[i].height));
    return rows_joined(memory, rows);
}
