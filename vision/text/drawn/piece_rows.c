#include "vision/text/drawn/piece_rows.h"

#include <stdlib.h>

#include "models/base/ranking.h"
#include "models/base/sets.h"

/* No letter is larger than this share of the diagonal of the drawing. */
static const double LARGEST_LETTER = 0.15;
/* In letter heights: the widest gap after a piece that was drawn just before, after another, and before a plain one. */
static const double DRAWN_GAP = 1.3, WORD_GAP = 0.9, PLAIN_GAP = 0.4;
/* In letter heights: the lowest small letter, the tallest bracket, the widest letter, and the overlap of kerning. */
static const double LOWEST = 0.48, TALLEST = 2.1, WIDEST = 2.4, KERNING = 0.25;
/* In letter heights: how far feet are out of line, how far marks stand out of the band, and how far descenders hang
 * below one of small letters. */
static const double OUT_OF_LINE = 0.07, OVERHANG = 0.48, DESCENT = 0.75;
/* A pair starts a row sooner by these many letter heights of misfit if it is level or upright, or drawn in order. */
static const double SLANT_COST = 0.12, DISORDER_COST = 0.3;
/* A slanted row is taken to run along a line that is this close to its direction. */
static const double SNAP = 4 * DEGREE;
/* The slope by which lettering may lean back beyond upright before it is turned round. */
static const double PAST_UPRIGHT = 0.2;
/* In sizes of a piece: the distance to its dimension line, and that line's length. */
static const double LINE_REACH = 1.5, LINE_LENGTH = 1.5;
/* A letter is this many pieces at most. The others bound the work in heaps of ink. */
enum { LETTER_PIECES = 3, MOST_MEMBERS = 300, MOST_NEIGHBOURS = 200 };

typedef struct {
    arena *memory;
    const pieced_sheet *ink;
    const bool *taken;
    bool is_in_order; /* the row that is growing began with two pieces drawn one after the other */
    int_list near;
} finder;

typedef struct {
    int first, second;
    vec2 along;
} seed;

typedef LIST(seed) seed_list;

pieced_sheet pieced_sheet_of(arena *memory, const sheet *page)
{
    box2 *boxes = NEW(memory, box2, page->strokes.count), whole = box2_empty();
    for (int i = 0; i < page->strokes.count; i++) {
        boxes[i] = curve_box(&page->strokes.at[i].shape);
        box2_include_box(&whole, boxes[i]);
    }
    pieced_sheet ink = {.page = page, .strokes = box_index_build(memory, boxes, page->strokes.count)};
    if (page->strokes.count && box_diagonal(whole) > 0)
        ink.pieces = pieces_find(memory, page, LARGEST_LETTER * box_diagonal(whole));
    return pieced_sheet_with(memory, ink, ink.pieces);
}

pieced_sheet pieced_sheet_with(arena *memory, pieced_sheet ink, ink_pieces pieces)
{
    box2 *places = NEW(memory, box2, pieces.count);
    for (int i = 0; i < pieces.count; i++)
        places[i] = box_at(pieces.at[i].centre);
    return (pieced_sheet){ink.page, pieces, ink.strokes, box_index_build(memory, places, pieces.count)};
}

bool way_is_customary(vec2 along, vec2 level)
{
    return v2_dot(along, v2_step(level, v2_left(level), PAST_UPRIGHT)) > 0;
}

static void find_near(finder *work, vec2 point, double reach)
{
    box_index_find(work->memory, &work->ink->centres, box_at(point), reach, &work->near);
    work->near.count = work->near.count > MOST_NEIGHBOURS ? 0 : work->near.count;
}

vec2_list ways_near(arena *memory, const pieced_sheet *ink, const ink_piece *piece)
{
    int_list near = {0};
    vec2_list ways = {0};
    box_index_find(memory, &ink->strokes, box_at(piece->centre), LINE_REACH * piece->size, &near);
    EACH (int, index, near) {
        const flat_curve *line = &ink->page->strokes.at[*index].shape;
        if (line->kind == FLAT_LINE && curve_length(line) > LINE_LENGTH * piece->size &&
            curve_distance(line, piece->centre) < LINE_REACH * piece->size)
            PUSH(memory, ways, v2_unit(v2_sub(line->to, line->from)));
    }
    return ways;
}

/* In heights of the taller: by how much their feet and their tops are out of line. */
static double misfit(const ink_piece *a, const ink_piece *b, vec2 along)
{
    extent first = piece_extent(a, v2_left(along)), second = piece_extent(b, v2_left(along));
    return hypot(first.low - second.low, first.high - second.high) / greater(extent_size(first), extent_size(second));
}

/* The direction near `guess` in which two pieces are best in line. */
static vec2 tightest_way(const ink_piece *a, const ink_piece *b, vec2 guess)
{
    enum { HALVINGS = 7 };
    double angle = v2_angle(guess), least = misfit(a, b, guess), step = 10 * DEGREE;
    for (int i = 0; i < HALVINGS; i++, step /= 2)
        for (int side = -1; side <= 1; side += 2) {
            double cost = misfit(a, b, v2_polar(angle + side * step));
            angle += cost < least ? side * step : 0;
            least = lesser(cost, least);
        }
    return v2_polar(angle);
}

static bool is_drawn_next(int a, int b)
{
    return abs(a - b) <= LETTER_PIECES;
}

/* A bar must stand on the line, or be a slash, lest it be an extension line. */
static bool is_letter_in(const ink_piece *piece, const piece_row *row)
{
    extent own = piece_extent(piece, v2_left(row->along));
    double height = extent_size(row->band), width = extent_size(piece_extent(piece, row->along)) / height;
    double feet = (own.low - row->band.low) / height, top = (own.high - row->band.low) / height;
    if (piece->is_pointed || width > WIDEST || top - feet < LOWEST || top < LOWEST || top > TALLEST || feet < -DESCENT)
        return false;
    if (piece->is_plain && !piece->areas.count && width < KERNING)
        return fabs(feet) < OUT_OF_LINE;
    return feet < OUT_OF_LINE || fabs(feet + top - 1) < 2 * OUT_OF_LINE;
}

/* How unlike neighbours in a word two pieces are; infinite if they cannot be. */
static double pair_cost(const ink_piece *a, const ink_piece *b, vec2 along, double widest_gap)
{
    extent bands[] = {piece_extent(a, v2_left(along)), piece_extent(b, v2_left(along))};
    extent spans[] = {piece_extent(a, along), piece_extent(b, along)};
    double height = greater(extent_size(bands[0]), extent_size(bands[1])), out = misfit(a, b, along);
    double gap = -extent_overlap(spans[0], spans[1]) / height,
           width = greater(extent_size(spans[0]), extent_size(spans[1])) / height;
    if (!(gap < widest_gap && gap > -KERNING && width < WIDEST && out < OVERHANG))
        return INFINITY;
    return out + KERNING * greater(gap, 0) + greater(width - 1, 0);
}

static vec2 square_way(vec2 way)
{
    return fabs(way.x) > fabs(way.y) ? (vec2){copysign(1, way.x), 0} : (vec2){0, copysign(1, way.y)};
}

static double seed_cost(ink_pieces pieces, seed *pair)
{
    const ink_piece *a = &pieces.at[pair->first], *b = &pieces.at[pair->second];
    bool is_in_order = is_drawn_next(pair->first, pair->second);
    double reach = is_in_order ? DRAWN_GAP : a->is_plain || b->is_plain ? PLAIN_GAP : WORD_GAP;
    vec2 apart = v2_unit(v2_sub(b->centre, a->centre));
    pair->along = square_way(apart);
    double cost = pair_cost(a, b, pair->along, reach);
    double feet = piece_extent(a, v2_left(pair->along)).low - piece_extent(b, v2_left(pair->along)).low;
    if (fabs(feet) > OUT_OF_LINE / 3 * a->size && isfinite(pair_cost(a, b, apart, reach))) {
        vec2 slant = tightest_way(a, b, apart);
        double slanted = pair_cost(a, b, slant, reach) + SLANT_COST;
        pair->along = slanted < cost ? slant : pair->along;
        cost = lesser(slanted, cost);
    }
    return cost + (is_in_order ? 0 : DISORDER_COST) + (a->is_plain || b->is_plain ? SLANT_COST : 0);
}

static seed_list seeds_ranked(finder *work, ranking *order)
{
    ink_pieces pieces = work->ink->pieces;
    seed_list seeds = {0};
    for (int i = 0; i < pieces.count; i++) {
        const ink_piece *a = &pieces.at[i];
        if (a->is_plain || a->is_round)
            continue;
        find_near(work, a->centre, (1 + WORD_GAP) * a->size);
        EACH (int, other, work->near) {
            const ink_piece *b = &pieces.at[*other];
            if ((*other <= i && !b->is_plain && !b->is_round) || !pieces_match(a, b) ||
                greater(a->size, b->size) > WIDEST * lesser(a->size, b->size))
                continue;
            seed pair = {i < *other ? i : *other, i < *other ? *other : i, {0, 0}};
            double cost = seed_cost(pieces, &pair);
            if (!isfinite(cost))
                continue;
            PUSH(work->memory, *order, (rank){cost, seeds.count});
            PUSH(work->memory, seeds, pair);
        }
    }
    ranking_sort(*order);
    return seeds;
}

/* The band is that of the letters whose feet are commonest, and of those the tallest. */
static void measure(arena *memory, ink_pieces pieces, piece_row *row)
{
    arena *scratch = arena_child(memory);
    extent *bands = NEW(scratch, extent, row->members.count);
    double tallest = 0;
    row->span = (extent){INFINITY, -INFINITY};
    for (int i = 0; i < row->members.count; i++) {
        bands[i] = piece_extent(&pieces.at[row->members.at[i]], v2_left(row->along));
        tallest = greater(tallest, extent_size(bands[i]));
        row->span = extent_joined(row->span, piece_extent(&pieces.at[row->members.at[i]], row->along));
    }
    ranking feet = {0};
    for (int i = 0; i < row->members.count; i++)
        if (extent_size(bands[i]) >= tallest / 2)
            PUSH(scratch, feet, (rank){bands[i].low, i});
    ranking_sort(feet);
    row->band = bands[feet.count ? feet.at[feet.count / 2].index : 0];
    EACH (rank, foot, feet)
        if (fabs(foot->key - row->band.low) < OUT_OF_LINE * tallest &&
            bands[foot->index].high > row->band.high + 2 * OUT_OF_LINE * tallest)
            row->band.high = bands[foot->index].high;
    arena_destroy(scratch);
}

static vec2 point_in(const piece_row *row, double along, double across)
{
    return v2_step(v2_scale(row->along, along), v2_left(row->along), across);
}

static bool is_parted(finder *work, const piece_row *row, double from, double to)
{
    double level = extent_middle(row->band), height = extent_size(row->band), shares[2];
    segment gap = {point_in(row, from, level), point_in(row, to, level)};
    int_list near = {0};
    if (to - from > PLAIN_GAP * height)
        box_index_find(work->memory, &work->ink->strokes, box2_around((vec2[]){gap.from, gap.to}, 2), 0, &near);
    EACH (int, index, near) {
        const flat_curve *line = &work->ink->page->strokes.at[*index].shape;
        if (line->kind == FLAT_LINE && curve_length(line) > TALLEST * height &&
            v2_skew(v2_sub(line->to, line->from), row->along) > PI / 2 - SNAP &&
            segments_cross(gap, (segment){line->from, line->to}, &shares[0], &shares[1]))
            return true;
    }
    return false;
}

static bool follows_member(const piece_row *row, int piece)
{
    EACH (int, member, row->members)
        if (is_drawn_next(*member, piece))
            return true;
    return false;
}

static bool is_mark_in(const ink_piece *piece, const piece_row *row)
{
    extent own = piece_extent(piece, v2_left(row->along));
    double height = extent_size(row->band);
    bool must_be_small = piece->is_pointed || own.low > row->band.high || own.high < row->band.low - KERNING * height;
    return piece->size < (must_be_small ? PLAIN_GAP : 1 + KERNING) * height &&
           own.low > row->band.low - OVERHANG * height && own.high < row->band.high + OVERHANG * height;
}

/* In letter heights: how far a piece may be from the row's end. What may be a hole or a dash must be close, or drawn
 * with the row. */
static double reach_for(const finder *work, const piece_row *row, int index)
{
    const ink_piece *piece = &work->ink->pieces.at[index];
    bool is_letter = is_letter_in(piece, row);
    if (!is_letter && !is_mark_in(piece, row))
        return -INFINITY;
    if (follows_member(row, index))
        return DRAWN_GAP;
    if (work->is_in_order && extent_overlap(piece_extent(piece, row->along), row->span) > 0)
        return -INFINITY;
    if (is_letter && !piece->is_plain && !piece->is_round)
        return WORD_GAP;
    return work->is_in_order || (is_letter && piece->is_round) ? -INFINITY : PLAIN_GAP;
}

/* In letter heights: the gap from the row to a piece that may join it, or else infinity. */
static double gap_to(finder *work, const piece_row *row, int index)
{
    const ink_piece *piece = &work->ink->pieces.at[index];
    if (work->taken[index] || !pieces_match(piece, &work->ink->pieces.at[row->members.at[0]]) ||
        list_holds(row->members, index))
        return INFINITY;
    extent span = piece_extent(piece, row->along);
    extent space = {lesser(span.high, row->span.high), greater(span.low, row->span.low)};
    double gap = extent_size(space) / extent_size(row->band);
    return gap < reach_for(work, row, index) && !is_parted(work, row, space.low, space.high) ? gap : INFINITY;
}

static int next_member(finder *work, const piece_row *row, double end)
{
    double height = extent_size(row->band), least = INFINITY;
    int best = -1;
    find_near(work, point_in(row, end, extent_middle(row->band)), (DRAWN_GAP + WIDEST / 2) * height);
    EACH (int, index, work->near) {
        double gap = gap_to(work, row, *index);
        best = gap < least ? *index : best;
        least = lesser(gap, least);
    }
    return best;
}

/* The further apart two letters of one height are, the better they give a slanted row's direction. */
static void refine_way(ink_pieces pieces, piece_row *row, int added)
{
    const ink_piece *last = &pieces.at[added], *furthest = NULL;
    double height = extent_size(row->band), most = WIDEST * height;
    if (row->along.x * row->along.y == 0 || extent_size(piece_extent(last, v2_left(row->along))) < LOWEST * height)
        return;
    EACH (int, member, row->members) {
        const ink_piece *other = &pieces.at[*member];
        double heights = extent_size(piece_extent(other, v2_left(row->along))) -
                         extent_size(piece_extent(last, v2_left(row->along)));
        if (fabs(heights) < OUT_OF_LINE / 2 * height && misfit(other, last, row->along) < 2 * OUT_OF_LINE &&
            v2_distance(other->centre, last->centre) > most) {
            most = v2_distance(other->centre, last->centre);
            furthest = other;
        }
    }
    row->along = furthest ? tightest_way(furthest, last, row->along) : row->along;
}

static void grow(finder *work, piece_row *row)
{
    for (int next = 0; next >= 0;) {
        measure(work->memory, work->ink->pieces, row);
        next = row->members.count < MOST_MEMBERS ? next_member(work, row, row->span.high) : -1;
        next = next < 0 && row->members.count < MOST_MEMBERS ? next_member(work, row, row->span.low) : next;
        if (next >= 0) {
            refine_way(work->ink->pieces, row, next);
            PUSH(work->memory, row->members, next);
        }
    }
}

static vec2 snapped(const finder *work, seed pair)
{
    if (pair.along.x * pair.along.y == 0)
        return pair.along;
    vec2_list ways = ways_near(work->memory, work->ink, &work->ink->pieces.at[pair.first]);
    EACH (vec2, way, ways)
        if (v2_skew(*way, pair.along) < SNAP)
            return v2_scale(*way, copysign(1, v2_dot(*way, pair.along)));
    return pair.along;
}

/* It has no members if the two are taken or parted. */
static piece_row row_from(finder *work, seed pair)
{
    if (work->taken[pair.first] || work->taken[pair.second])
        return (piece_row){0};
    piece_row row = piece_row_of(work->memory, work->ink, pair.first, snapped(work, pair));
    if (is_parted(work, &row, row.span.high, piece_extent(&work->ink->pieces.at[pair.second], row.along).low))
        return (piece_row){0};
    PUSH(work->memory, row.members, pair.second);
    work->is_in_order = is_drawn_next(pair.first, pair.second);
    row.along = work->is_in_order || way_is_customary(row.along, (vec2){1, 0}) ? row.along : v2_scale(row.along, -1);
    grow(work, &row);
    return row;
}

static bool is_pair_with_bar(ink_pieces pieces, const piece_row *row)
{
    bool has_bar = false;
    EACH (int, member, row->members)
        has_bar |= extent_size(piece_extent(&pieces.at[*member], row->along)) < KERNING * extent_size(row->band);
    return has_bar && row->members.count == 2;
}

/* A mere pair with a bar waits for the second round, since the two halves of a ± are one. */
piece_rows piece_rows_find(arena *memory, const pieced_sheet *ink)
{
    bool *taken = NEW(memory, bool, ink->pieces.count);
    finder work = {.memory = memory, .ink = ink, .taken = taken};
    ranking order = {0};
    seed_list seeds = seeds_ranked(&work, &order);
    piece_rows rows = {0};
    for (int round = 0; round < 2; round++)
        EACH (rank, next, order) {
            piece_row row = row_from(&work, seeds.at[next->index]);
            if (!row.members.count || (!round && is_pair_with_bar(ink->pieces, &row)))
                continue;
            EACH (int, member, row.members)
                taken[*member] = true;
            PUSH(memory, rows, row);
        }
    return rows;
}

piece_row piece_row_of(arena *memory, const pieced_sheet *ink, int piece, vec2 along)
{
    piece_row row = {.along = along};
    PUSH(memory, row.members, piece);
    measure(memory, ink->pieces, &row);
    return row;
}

piece_row piece_row_around(arena *memory, const pieced_sheet *ink, int piece, vec2 along, const bool *taken)
{
    piece_row row = piece_row_of(memory, ink, piece, along);
    grow(&(finder){.memory = memory, .ink = ink, .taken = taken, .is_in_order = true}, &row);
    return row;
}

/* An extension line passes an end of it, or its arrowhead's tip, where a corner of the part would stop. */
static bool is_dimension_line(arena *memory, const pieced_sheet *ink, segment line, double height)
{
    int_list near = {0};
    for (int end = 0; end < 2; end++) {
        box_index_find(memory, &ink->strokes, box_at(end ? line.to : line.from), LINE_REACH * height, &near);
        EACH (int, index, near) {
            const flat_curve *other = &ink->page->strokes.at[*index].shape;
            segment across = {other->from, other->to};
            double own, share;
            if (other->kind == FLAT_LINE && v2_skew(segment_span(line), segment_span(across)) > PI / 2 - SNAP &&
                lines_meet(line, across, &own, &share) &&
                lesser(share, 1 - share) * segment_length(across) > OUT_OF_LINE * height)
                return true;
        }
    }
    return false;
}

bool piece_row_is_on_dimension(arena *memory, const pieced_sheet *ink, const piece_row *row)
{
    double height = extent_size(row->band);
    vec2 centre = point_in(row, extent_middle(row->span), extent_middle(row->band));
    int_list near = {0};
    box_index_find(memory, &ink->strokes, box_at(centre), extent_size(row->span) / 2 + LINE_REACH * height, &near);
    EACH (int, index, near) {
        const flat_curve *shape = &ink->page->strokes.at[*index].shape;
        segment line = {shape->from, shape->to};
        if (shape->kind == FLAT_LINE && segment_length(line) > LINE_LENGTH * height &&
            v2_skew(segment_span(line), row->along) < SNAP &&
            fabs(v2_cross(row->along, v2_sub(line.from, centre))) < LINE_REACH * height &&
            is_dimension_line(memory, ink, line, height))
            return true;
    }
    return false;
}

piece_row piece_row_reversed(arena *memory, const pieced_sheet *ink, const piece_row *row)
{
    piece_row reversed = {.members = row->members, .along = v2_scale(row->along, -1)};
    measure(memory, ink->pieces, &reversed);
    return reversed;
}
