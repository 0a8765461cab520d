#include "vision/text/drawn/pieces.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/geometry/boxes.h"
#include "models/geometry/points.h"

/* Ends that are further apart than this share of the largest piece are distinct, however coarse the file's numbers. */
static const double WIDEST_JOINT = 5e-4;
/* Shares of a curve's size: the sag of its chords, and the gap that a font may leave between a letter's strokes. */
static const double SAG = 0.01, TOUCH = 0.04;
/* The strokes of one letter differ in size by this factor at most. */
static const double STROKE_RATIO = 4.5;
/* How far apart in the order of drawing the strokes of a letter are, or a loop and its hole. */
enum { DRAWN_TOGETHER = 6 };
/* No letter has more points than the first. A plotter fills letters with polygons of no more than the second. */
enum { MOST_POINTS = 2000, FACET_CORNERS = 4 };
/* The share of its hull that a solid fills, and the breadth of a bar in lengths. */
static const double SOLID_SHARE = 0.9, BAR_BREADTH = 0.03;
/* The share by which the measures of equal shapes differ, after rounding. */
static const double SAME_MEASURE = 0.03;

/* The strokes are numbered first, and then the loops. */
typedef struct {
    arena *memory;
    const sheet *page;
    int loop_count;
    loop_place *loops;
    int *outers; /* of each loop: the one that it is a hole in, or else itself */
    int *sets;
} gatherer;

static vec2_list loop_at(const gatherer *work, int index)
{
    return work->page->fills.at[work->loops[index].fill].at[work->loops[index].loop];
}

static bool is_hole_in(vec2_list inner, vec2_list outer)
{
    if (!box_holds(box2_around(outer.at, outer.count), box2_around(inner.at, inner.count), 0))
        return false;
    for (int quarter = 0; quarter < 4; quarter++)
        if (!polygon_contains(outer, inner.at[quarter * inner.count / 4]))
            return false;
    return true;
}

static int outer_of(sheet_area area, int loop)
{
    for (int step = 1; step <= DRAWN_TOGETHER; step++)
        for (int other = loop - step; other <= loop + step; other += 2 * step)
            if (other >= 0 && other < area.count && is_hole_in(area.at[loop], area.at[other]))
                return other;
    return loop;
}

static void list_loops(gatherer *work)
{
    EACH (sheet_area, area, work->page->fills)
        work->loop_count += area->count;
    work->loops = NEW(work->memory, loop_place, work->loop_count);
    work->outers = NEW(work->memory, int, work->loop_count);
    for (int fill = 0, first = 0; fill < work->page->fills.count; first += work->page->fills.at[fill++].count)
        for (int loop = 0; loop < work->page->fills.at[fill].count; loop++) {
            work->loops[first + loop] = (loop_place){fill, loop};
            work->outers[first + loop] = first + outer_of(work->page->fills.at[fill], loop);
        }
}

typedef struct {
    point_set points;
    int_list owners;
} joints;

static void join_at(gatherer *work, joints *known, vec2 point, int item)
{
    int number = points_add(work->memory, &known->points, (vec3){{point.x, point.y, 0}});
    if (number == known->owners.count)
        PUSH(work->memory, known->owners, item);
    sets_join(work->sets, known->owners.at[number], item);
}

static void join_shared_ends(gatherer *work, double reach)
{
    joints known = {.points = points_create(work->memory, reach)};
    int strokes = work->page->strokes.count;
    for (int i = 0; i < strokes; i++) {
        join_at(work, &known, work->page->strokes.at[i].shape.from, i);
        join_at(work, &known, work->page->strokes.at[i].shape.to, i);
    }
    for (int i = 0; i < work->loop_count; i++) {
        vec2_list loop = loop_at(work, i);
        sets_join(work->sets, strokes + i, strokes + work->outers[i]);
        for (int k = 0; k < (loop.count > FACET_CORNERS ? 1 : loop.count); k++)
            join_at(work, &known, loop.at[k], strokes + i);
    }
}

typedef struct {
    int_list items;
    box2 box;
    bool is_ruled_out;
} group;

typedef LIST(group) group_list;

static bool may_be_lettering(const sheet_stroke *stroke)
{
    return stroke->pattern == PATTERN_SOLID && stroke->role != ROLE_NOTE;
}

/* The sets as they now are, less those that cannot be letters. */
static group_list small_groups(const gatherer *work, double largest)
{
    int strokes = work->page->strokes.count, items = strokes + work->loop_count, count = 0;
    const int *numbers = sets_number(work->memory, work->sets, items, &count);
    group_list groups = {NEW(work->memory, group, count), 0, count};
    for (int i = 0; i < items; i++) {
        group *own = &groups.at[numbers[i]];
        vec2_list points = i < strokes ? work->page->strokes.at[i].shape.points : loop_at(work, i - strokes);
        box2 box = i < strokes ? curve_box(&work->page->strokes.at[i].shape) : box2_around(points.at, points.count);
        own->box = own->items.count ? box_joined(own->box, box) : box;
        own->is_ruled_out |= box_diagonal(own->box) > largest || points.count > MOST_POINTS ||
                             own->items.count > MOST_POINTS ||
                             (i < strokes && !may_be_lettering(&work->page->strokes.at[i]));
        if (!own->is_ruled_out)
            PUSH(work->memory, own->items, i);
    }
    for (int i = 0; i < count; i++)
        if (!groups.at[i].is_ruled_out)
            groups.at[groups.count++] = groups.at[i];
    return groups;
}

static vec2_list line_of(arena *memory, const flat_curve *curve)
{
    return curve_polyline(memory, curve, SAG * box_diagonal(curve_box(curve)));
}

static bool lines_touch(vec2_list a, vec2_list b, double reach)
{
    for (int i = 1; i < a.count; i++)
        for (int k = 1; k < b.count; k++) {
            segment first = {a.at[i - 1], a.at[i]}, second = {b.at[k - 1], b.at[k]};
            double shares[2];
            if (lesser(segment_distance(first, second.from), segment_distance(first, second.to)) < reach ||
                lesser(segment_distance(second, first.from), segment_distance(second, first.to)) < reach ||
                segments_cross(first, second, &shares[0], &shares[1]))
                return true;
        }
    return false;
}

static bool groups_touch(const gatherer *work, const group *a, const group *b)
{
    enum { MOST_PAIRS = 2500 };
    const sheet *page = work->page;
    double sizes[] = {box_diagonal(a->box), box_diagonal(b->box)}, reach = TOUCH * greater(sizes[0], sizes[1]);
    if (greater(sizes[0], sizes[1]) > STROKE_RATIO * lesser(sizes[0], sizes[1]) || box_gap(a->box, b->box) > reach ||
        a->items.count * b->items.count > MOST_PAIRS ||
        page->strokes.at[a->items.at[0]].width != page->strokes.at[b->items.at[0]].width)
        return false;
    arena *scratch = arena_child(work->memory);
    bool touch = false;
    EACH (int, first, a->items)
        EACH (int, second, b->items) {
            if (touch || *first >= page->strokes.count || *second >= page->strokes.count)
                break;
            const flat_curve *own = &page->strokes.at[*first].shape, *other = &page->strokes.at[*second].shape;
            touch = box_gap(curve_box(own), curve_box(other)) <= reach &&
                    lines_touch(line_of(scratch, own), line_of(scratch, other), reach);
        }
    arena_destroy(scratch);
    return touch;
}

static void join_touching(gatherer *work, group_list groups)
{
    for (int i = 0; i < groups.count && groups.at[i].items.at[0] < work->page->strokes.count; i++)
        for (int k = i - 1; k >= 0 && k >= i - DRAWN_TOGETHER; k--)
            if (groups_touch(work, &groups.at[i], &groups.at[k]))
                sets_join(work->sets, groups.at[i].items.at[0], groups.at[k].items.at[0]);
}

static void add_area(arena *memory, const gatherer *work, int outer, ink_piece *piece)
{
    sheet_area area = {0};
    PUSH(memory, area, loop_at(work, outer));
    for (int i = outer - DRAWN_TOGETHER; i <= outer + DRAWN_TOGETHER; i++)
        if (i >= 0 && i < work->loop_count && i != outer && work->outers[i] == outer)
            PUSH(memory, area, loop_at(work, i));
    PUSH(memory, piece->areas, area);
}

static bool keeps_to_hull(const ink_piece *piece)
{
    EACH (vec2_list, line, piece->lines)
        if (polygon_rim_distance(piece->hull, v2_mix(line->at[line->count / 2 - 1], line->at[line->count / 2], 0.5)) >
            TOUCH * piece->size)
            return false;
    return true;
}

static void judge_shape(ink_piece *piece)
{
    double hull_area = fabs(polygon_area(piece->hull)), rim = path_length(piece->hull, true), filled = 0;
    EACH (sheet_area, area, piece->areas)
        EACH (vec2_list, loop, *area)
            filled += fabs(polygon_area(*loop)) * (loop == area->at ? 1 : -1);
    piece->filled = filled;
    bool is_loop = !piece->areas.count && fabs(piece->ink / rim - 1) < SAME_MEASURE && keeps_to_hull(piece);
    piece->is_pointed = piece->hull.count == 3 && filled > SOLID_SHARE * hull_area;
    piece->is_round = !piece->areas.count && hull_area > (1 - 2 * SAME_MEASURE) * PI / 4 * square(piece->size);
    piece->is_plain = hull_area <= BAR_BREADTH * square(piece->size) || filled > SOLID_SHARE * hull_area || is_loop;
}

static ink_piece piece_of(arena *memory, const gatherer *work, const group *own)
{
    ink_piece piece = {.centre = box_centre(own->box)};
    vec2_list points = {0};
    EACH (int, item, own->items) {
        int loop = *item - work->page->strokes.count;
        vec2_list path = loop < 0 ? line_of(memory, &work->page->strokes.at[*item].shape) : loop_at(work, loop);
        if (loop < 0) {
            PUSH(memory, piece.strokes, *item);
            PUSH(memory, piece.lines, path);
        } else {
            PUSH(memory, piece.loops, work->loops[loop]);
        }
        if (loop >= 0 && work->outers[loop] == loop)
            add_area(memory, work, loop, &piece);
        piece.ink += path_length(path, loop >= 0);
        EACH (vec2, point, path)
            PUSH(work->memory, points, *point);
    }
    piece.width = piece.areas.count || !piece.strokes.count ? 0 : work->page->strokes.at[piece.strokes.at[0]].width;
    piece.hull = convex_hull(work->memory, points);
    DETACH(memory, piece.hull);
    EACH (vec2, corner, piece.hull)
        for (const vec2 *other = piece.hull.at; other < corner; other++)
            piece.size = greater(piece.size, square(corner->x - other->x) + square(corner->y - other->y));
    piece.size = sqrt(piece.size);
    judge_shape(&piece);
    return piece;
}

ink_pieces pieces_find(arena *memory, const sheet *page, double largest)
{
    gatherer work = {.memory = arena_child(memory), .page = page};
    list_loops(&work);
    work.sets = sets_create(work.memory, page->strokes.count + work.loop_count);
    join_shared_ends(&work, lesser(2 * page->noise, WIDEST_JOINT * largest));
    join_touching(&work, small_groups(&work, largest));
    group_list groups = small_groups(&work, largest);
    ink_pieces pieces = {0};
    ranking order = {0};
    /* By their last items, since a sliver of a filled letter may have been read as a stroke. */
    for (int i = 0; i < groups.count; i++)
        PUSH(work.memory, order, (rank){groups.at[i].items.at[groups.at[i].items.count - 1], i});
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(memory, pieces, piece_of(memory, &work, &groups.at[next->index]));
    arena_destroy(work.memory);
    return pieces;
}

extent piece_extent(const ink_piece *piece, vec2 along)
{
    return component_extent(&(component){.hull = piece->hull}, along);
}

bool pieces_match(const ink_piece *a, const ink_piece *b)
{
    return !a->areas.count == !b->areas.count && fabs(a->width - b->width) <= SAME_MEASURE * a->width;
}

bool pieces_congruent(const ink_piece *a, const ink_piece *b)
{
    return fabs(a->size - b->size) <= SAME_MEASURE * a->size && fabs(a->ink - b->ink) <= SAME_MEASURE * a->ink &&
           fabs(polygon_area(a->hull) - polygon_area(b->hull)) <= SAME_MEASURE * square(a->size) / 2;
}
