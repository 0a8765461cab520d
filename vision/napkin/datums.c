#include "vision/napkin/datums.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/drawing/warp.h"
#include "vision/napkin/loop_sides.h"

/* As shares of a view's size: how far each kind of mark strays from its datum. */
static const double STRAYING[MARK_KINDS] = {0.0055, 0.008, 0.011, 0.022, 0.016};
/* Marks of one view are one within the first of these many strayings, and within the second if no other view has a
 * datum for the less sure. */
static const double SURELY_ONE = 1.6, LIKELY_ONE = 3;
/* A centre is in line with another, or with a face, only within the first, since that changes a radius. Things that are
 * seldom meant to be in line must be within the second: a hole's centre and a face, a centre and a rim, and two rims.
 */
static const double CENTRE_IN_LINE = 1.5, BY_CHANCE = 0.6;
/* As minus log-likelihoods: that another view has nothing at a mark of each kind. */
static const double UNMATCHED[MARK_KINDS] = {4.5, 3.5, 3, 0.8, 0.4};
/* What a mark that needs no partner gains by one. */
static const double SETTLED_SAVING = 0.4;
/* As shares of the extent: how far one datum lies apart in two views, at least and at the middle; and by what share of
 * the stretch from the last datum. */
static const double LEAST_SHIFT = 0.012, SHIFT = 0.06, STRETCH = 0.13;
/* A datum's mirror image is within this share of the extent, and a shape is symmetrical if this share have one. */
static const double MIRROR_MISS = 0.035, MOSTLY = 0.6;
enum { MOST_SKIPPED = 8 };

typedef struct {
    double share, weight; /* the second is 1 over the square of its straying */
    level_kind kind;
    LIST(mark_ref) marks;
    unsigned views;  /* a bit for each that has it */
    bool is_settled; /* it is a loop's centre, or a rim whose side was found, and needs no partner */
} group;

typedef LIST(group) group_list;

typedef struct {
    arena *memory;
    rough_views views;
    bool joins_centres;
    loop_sides sides;
} matcher;

int view_part_axis(const rough_view *view, int axis, bool *is_reversed)
{
    vec3 along = axis == AXIS_X ? view_pose(view->side).x : view_pose(view->side).y;
    *is_reversed = along.at[v3_main_axis(along)] < 0;
    return v3_main_axis(along);
}

double view_share(const rough_view *view, int axis, double at)
{
    bool is_reversed;
    view_part_axis(view, axis, &is_reversed);
    double share = (at - coordinate(view->box.low, axis)) / box_extent(view->box, axis);
    return is_reversed ? 1 - share : share;
}

static level_mark *mark_of(const matcher *work, mark_ref ref)
{
    return &work->views.at[ref.view].marks.at[ref.index];
}

/* A mark that is less sure than another in the group hardly moves it. */
static void absorb(arena *memory, group *own, const group *other)
{
    double share = other->weight / (own->weight + other->weight);
    share = own->kind == other->kind || greater(own->kind, other->kind) <= MARK_RIM ? share : other->kind < own->kind;
    own->share += share * (other->share - own->share);
    own->weight = greater(own->weight, other->weight);
    own->kind = other->kind < own->kind ? other->kind : own->kind;
    own->views |= other->views;
    own->is_settled &= other->is_settled;
    EACH (mark_ref, ref, other->marks)
        PUSH(memory, own->marks, *ref);
}

static group_list sorted(arena *memory, group_list groups)
{
    ranking order = {0};
    group_list in_order = {0};
    for (int i = 0; i < groups.count; i++)
        if (groups.at[i].marks.count)
            PUSH(memory, order, (rank){groups.at[i].share, i});
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(memory, in_order, groups.at[next->index]);
    return in_order;
}

static bool has_mark(const group *own, int view, int index)
{
    EACH (mark_ref, ref, own->marks)
        if (ref->view == view && ref->index == index)
            return true;
    return false;
}

/* As the two ends of a line do, or a rim and its centre. */
static bool line_spans(const rough_line *line, int view, int axis, const group *a, const group *b)
{
    const piece *own = &line->drawn;
    int ends[] = {line->ends[0].of[axis], line->ends[1].of[axis]};
    if (own->kind == PIECE_LINE)
        return ends[0] != ends[1] && has_mark(a, view, ends[0]) && has_mark(b, view, ends[1]);
    bool is_at_rim = has_mark(a, view, line->rims[axis]) || has_mark(a, view, line->rims[axis + 2]);
    for (int end = 0; end < 2 && own->kind == PIECE_ARC; end++)
        is_at_rim |= has_mark(a, view, ends[end]) &&
                     fabs(coordinate(v2_sub(own->ends[end], own->centre), axis)) > own->radii.x / 2;
    return (is_at_rim && has_mark(b, view, line->centre.of[axis])) ||
           (has_mark(a, view, line->rims[axis]) && has_mark(b, view, line->rims[axis + 2]));
}

static bool span_a_line(const matcher *work, const group *a, const group *b)
{
    int view = -1;
    EACH (mark_ref, ref, a->marks) {
        if (ref->view == view)
            continue;
        view = ref->view;
        EACH (rough_line, line, work->views.at[view].lines)
            if (line_spans(line, view, mark_of(work, *ref)->axis, a, b))
                return true;
    }
    return false;
}

/* Lines that run side by side, with paper between them, are at different datums. */
static bool must_differ(const matcher *work, const group *a, const group *b)
{
    if (!work->joins_centres && (a->kind == MARK_CENTRE || b->kind == MARK_CENTRE))
        return true;
    EACH (mark_ref, own, a->marks)
        EACH (mark_ref, other, b->marks) {
            const level_mark *first = mark_of(work, *own), *second = mark_of(work, *other);
            const rough_view *view = &work->views.at[own->view];
            if (own->view == other->view && greater(first->kind, second->kind) <= MARK_RIM &&
                lesser(first->to, second->to) - greater(first->from, second->from) >
                    3 * STRAYING[MARK_RIM] * view->size &&
                fabs(first->at - second->at) > view->pen + STRAYING[MARK_FACE] * view->size)
                return true;
        }
    return span_a_line(work, a, b) || span_a_line(work, b, a);
}

static double strayings_apart(const group *a, const group *b)
{
    return fabs(a->share - b->share) / sqrt(1 / a->weight + 1 / b->weight);
}

static double furthest_apart(const group *a, const group *b)
{
    const group *centre = a->kind == MARK_CENTRE ? a : b, *other = centre == a ? b : a;
    if (centre->kind != MARK_CENTRE)
        return a->is_settled && b->is_settled ? BY_CHANCE : INFINITY;
    if (other->kind == MARK_LOOSE_END)
        return centre->is_settled ? BY_CHANCE : INFINITY;
    return other->kind == MARK_RIM || (centre->is_settled && other->kind != MARK_CENTRE) ? BY_CHANCE : CENTRE_IN_LINE;
}

/* Nearest first. With `only_lone`, two groups that other views bear out stay apart. */
static group_list merged(const matcher *work, group_list groups, double within, bool only_lone)
{
    for (;;) {
        group *pair[2] = {NULL, NULL};
        double least = within;
        EACH (group, a, groups)
            for (group *b = groups.at; b < a && a->marks.count; b++) {
                bool are_borne_out = a->views & (a->views - 1) && b->views & (b->views - 1) &&
                                     greater(a->kind, b->kind) < MARK_LOOSE_END;
                if (strayings_apart(a, b) > furthest_apart(a, b))
                    continue;
                if (!b->marks.count || strayings_apart(a, b) >= least || (only_lone && are_borne_out) ||
                    must_differ(work, a, b))
                    continue;
                least = strayings_apart(a, b);
                pair[0] = a;
                pair[1] = b;
            }
        if (!pair[0])
            return sorted(work->memory, groups);
        absorb(work->memory, pair[0], pair[1]);
        pair[1]->marks.count = 0;
    }
}

static bool is_loop_side(const matcher *work, int view, int mark)
{
    int *same = work->views.at[view].same;
    EACH (loop_side, side, work->sides)
        if (side->line.view == view && sets_find(same, side->line.index) == sets_find(same, mark))
            return true;
    return false;
}

/* A rim takes in the lines that show it in other views, with all that ends on them. */
static void add_loop_sides(const matcher *work, mark_ref ref, group *own)
{
    EACH (rough_line, line, work->views.at[ref.view].lines)
        own->is_settled |= line->drawn.kind == PIECE_LOOP && line->centre.of[mark_of(work, ref)->axis] == ref.index;
    EACH (loop_side, side, work->sides) {
        const rough_view *other = &work->views.at[side->line.view];
        if (side->rim.view != ref.view || side->rim.index != ref.index)
            continue;
        for (int i = 0; i < other->marks.count; i++)
            if (sets_find(other->same, i) == sets_find(other->same, side->line.index))
                PUSH(work->memory, own->marks, (mark_ref){side->line.view, i});
        own->views |= 1U << side->line.view;
        own->is_settled = true;
    }
}

static group_list groups_in(const matcher *work, int index, int axis)
{
    rough_view *view = &work->views.at[index];
    group_list groups = {NEW(work->memory, group, view->marks.count), view->marks.count, view->marks.count};
    for (int i = 0; i < view->marks.count; i++) {
        const level_mark *mark = &view->marks.at[i];
        double straying = (STRAYING[mark->kind] * view->size + view->pen / 6) / box_extent(view->box, axis);
        group own = {view_share(view, axis, mark->at), 1 / square(straying), mark->kind, .views = 1U << index};
        group *set = &groups.at[sets_find(view->same, i)];
        if (mark->axis != axis || is_loop_side(work, index, i))
            continue;
        PUSH(work->memory, own.marks, (mark_ref){index, i});
        add_loop_sides(work, own.marks.at[0], &own);
        if (set->marks.count)
            absorb(work->memory, set, &own);
        else
            *set = own;
    }
    return merged(work, sorted(work->memory, groups), SURELY_ONE, false);
}

/* Of matching two groups, after the pair before them. */
static double match_cost(const group *a, const group *b, const group *last_a, const group *last_b)
{
    double noise = square(LEAST_SHIFT) + 1 / a->weight + 1 / b->weight, shift = a->share - b->share;
    double step = last_a ? shift - (last_a->share - last_b->share) : shift;
    double stretch = last_a ? STRETCH * lesser(a->share - last_a->share, b->share - last_b->share) : 0;
    double inside = 4 * clamp(a->share, 0, 1) * (1 - clamp(a->share, 0, 1));
    return square(shift) / (2 * (noise + square(SHIFT * inside))) +
           2 * log1p(square(step) / (4 * (noise + square(stretch))));
}

typedef struct {
    double cost;
    int before; /* the last pair, or -1 */
} match;

/* What a pair saves against leaving both alone. One that is unsure gains little by any partner. */
static double saving_of(const group *a, const group *b)
{
    if (a->is_settled || b->is_settled)
        return a->is_settled && b->is_settled ? 0 : SETTLED_SAVING + UNMATCHED[a->is_settled ? b->kind : a->kind] / 3;
    double own = UNMATCHED[a->kind], other = UNMATCHED[b->kind];
    return greater(a->kind, b->kind) == MARK_CENTRE && lesser(a->kind, b->kind) < MARK_LOOSE_END
               ? greater(own, other) * 0.6
               : own + other;
}

/* The chain of pairs runs backwards. What has no partner goes along with its neighbours. */
static group_list interleaved(arena *memory, group_list known, group_list next, int_list chain)
{
    warp knots[2] = {{0}};
    for (int link = chain.count - 1; link >= 0; link--) {
        group both = known.at[chain.at[link] / next.count], other = next.at[chain.at[link] % next.count];
        double before = both.share;
        other.marks.count = 0;
        absorb(memory, &both, &other);
        PUSH(memory, knots[0], (vec2){before, both.share});
        PUSH(memory, knots[1], (vec2){other.share, both.share});
    }
    EACH (group, own, known)
        own->share = warped(knots[0], own->share);
    EACH (group, own, next)
        own->share = warped(knots[1], own->share);
    EACH (int, pair, chain) {
        absorb(memory, &known.at[*pair / next.count], &next.at[*pair % next.count]);
        next.at[*pair % next.count].marks.count = 0;
    }
    EACH (group, own, next)
        PUSH(memory, known, *own);
    return sorted(memory, known);
}

/* The best chain of pairs that keeps the order of both, by dynamic programming. */
static group_list aligned(const matcher *work, group_list known, group_list next)
{
    match *pairs = NEW(work->memory, match, known.count * next.count);
    int best = 0;
    for (int pair = 0; pair < known.count * next.count; pair++) {
        int i = pair / next.count, k = pair % next.count;
        const group *a = &known.at[i], *b = &next.at[k];
        pairs[pair] = (match){match_cost(a, b, NULL, NULL), -1};
        for (int last_i = i - 1; last_i >= 0 && last_i >= i - MOST_SKIPPED; last_i--)
            for (int last_k = k - 1; last_k >= 0 && last_k >= k - MOST_SKIPPED; last_k--) {
                int last = last_i * next.count + last_k;
                double cost = pairs[last].cost + match_cost(a, b, &known.at[last_i], &next.at[last_k]);
                pairs[pair] = cost < pairs[pair].cost ? (match){cost, last} : pairs[pair];
            }
        pairs[pair].cost -= saving_of(a, b);
        best = pairs[pair].cost < pairs[best].cost ? pair : best;
    }
    int_list chain = {0};
    for (int pair = best; pair >= 0; pair = pairs[pair].before)
        PUSH(work->memory, chain, pair);
    return interleaved(work->memory, known, next, chain);
}

static group_list groups_along(const matcher *work, int part_axis)
{
    group_list groups = {0};
    int count = 0;
    for (int i = 0; i < 2 * work->views.count; i++) {
        bool is_reversed;
        if (view_part_axis(&work->views.at[i / 2], i % 2, &is_reversed) != part_axis)
            continue;
        group_list own = groups_in(work, i / 2, i % 2);
        groups = !groups.count ? own : own.count ? aligned(work, groups, own) : groups;
        count++;
    }
    return merged(work, groups, count > 1 ? LIKELY_ONE : (SURELY_ONE + LIKELY_ONE) / 2, true);
}

static int image_of(const datum *datums, int count, int index)
{
    int best = -1;
    double least = MIRROR_MISS;
    for (int i = 0; i < count; i++) {
        double miss = fabs(datums[i].share + datums[index].share - 1) / (i == index ? 1.5 : 1);
        best = miss < least && (datums[i].kind == MARK_CENTRE) == (datums[index].kind == MARK_CENTRE) ? i : best;
        least = best == i ? miss : least;
    }
    return best;
}

/* A stray pair in a lopsided shape is chance, unless it is of centres. */
static void find_mirrors(datum *datums, int count, int first)
{
    int paired = 0;
    for (int i = 0; i < count; i++) {
        int image = image_of(datums, count, i);
        datums[i].mirror = image >= 0 && image_of(datums, count, image) == i ? first + image : -1;
        paired += datums[i].mirror >= 0;
    }
    for (int i = 0; i < count && paired - 2 < MOSTLY * (count - 2); i++)
        datums[i].mirror = datums[i].kind == MARK_CENTRE ? datums[i].mirror : -1;
}

datum_set datums_match(arena *memory, rough_views views, bool joins_centres)
{
    matcher work = {memory, views, joins_centres, loop_sides_find(memory, views)};
    datum_set set = {.ends = {{-1, -1}, {-1, -1}, {-1, -1}}};
    for (int axis = 0; axis < AXES; axis++) {
        group_list groups = groups_along(&work, axis);
        int first = set.all.count, *ends = set.ends[axis];
        EACH (group, own, groups) {
            EACH (mark_ref, ref, own->marks)
                mark_of(&work, *ref)->datum = set.all.count;
            if (own->kind < MARK_LOOSE_END) {
                ends[0] = ends[0] < 0 ? set.all.count : ends[0];
                ends[1] = set.all.count;
            }
            PUSH(memory, set.all, (datum){axis, own->share, own->kind, -1});
        }
        if (groups.count)
            find_mirrors(set.all.at + first, groups.count, first);
    }
    return set;
}
