/* Settles the sizes that no figure gives, as a designer would, and lists them. */
#include "vision/annotations/wording.h"
#include "vision/napkin/sizing.h"

/* As shares of the part's size: how far symmetry or equality may move a datum. */
static const double FURTHEST_EVENING = 0.03;
/* Radii within this factor are equal. */
static const double ALIKE = 1.25;
/* So are margins that differ by less than this share, up to this share of the part's size. */
static const double SAME_MARGIN = 0.1, WIDEST_MARGIN = 0.25;
/* How far a size may move to a round number: a position as a share of its axis's extent, and others of themselves. */
static const double POSITION_PLAY = 0.012, EXTENT_PLAY = 0.03, RADIUS_PLAY = 0.05;
/* No stretch between two datums shrinks below this share of what it was, unless both are rims. */
static const double LEAST_KEPT = 0.5;
static const double STEPS[] = {1000, 500, 100, 50, 10, 5, 1, 0.5, 0.1, 0.05, 0.01},
                    INCH_STEPS[] = {12, 1, 0.5, 0.25, 0.125, 0.0625, 0.01};

typedef struct {
    condition sum; /* with no target */
    double play;
    estimated_size named;
} open_size;

typedef LIST(open_size) open_sizes;

static bool keeps_order(const sizing *work, const double *before)
{
    const datum *all = work->datums.all.at;
    const double *values = work->sizes.values;
    for (int i = 0, last = -1; i < work->datums.all.count; i++) {
        if (all[i].kind >= MARK_LOOSE_END)
            continue;
        if (last >= 0 && all[last].axis == all[i].axis && before[i] > before[last] &&
            (all[i].kind != MARK_RIM || all[last].kind != MARK_RIM) &&
            values[i] - values[last] < LEAST_KEPT * (before[i] - before[last]))
            return false;
        last = i;
    }
    return true;
}

static void prefer(sizing *work, condition wanted, double furthest)
{
    size_system before = work->sizes;
    before.values = COPY(work->memory, double, before.values, before.count);
    if (fabs(condition_miss(&work->sizes, &wanted)) < 4 * furthest &&
        system_require(&work->sizes, &wanted, 1, furthest) && !keeps_order(work, before.values))
        work->sizes = before;
}

/* Centres go first, since their rims follow them. */
static void prefer_symmetry(sizing *work)
{
    for (int i = 0, count = work->datums.all.count; i < 2 * count; i++) {
        int index = i % count;
        const datum *own = &work->datums.all.at[index];
        const int *ends = work->datums.ends[own->axis];
        if (own->mirror >= index && index != ends[0] && (own->kind == MARK_CENTRE) == (i < count))
            prefer(
                work,
                (condition){CONDITION_SUM, 4, {index, own->mirror, ends[0], ends[1]}, 0, {1, 1, -1, -1}, .weight = 0},
                FURTHEST_EVENING * work->sizes.size);
    }
}

static void prefer_equal_radii(sizing *work, const rough_view *view)
{
    EACH (rough_line, line, view->lines)
        for (const rough_line *other = view->lines.at; other < line && line->radius != NO_RADIUS; other++)
            if (other->radius != NO_RADIUS && (other->drawn.turn > 0.75 * PI) == (line->drawn.turn > 0.75 * PI) &&
                fabs(log(work->sizes.values[other->radius] / work->sizes.values[line->radius])) < log(ALIKE)) {
                prefer(work, condition_between(other->radius, line->radius, 0), FURTHEST_EVENING * work->sizes.size);
                break;
            }
}

static void add_rounds(const sizing *work, const rough_view *view, open_sizes *all)
{
    EACH (rough_line, line, view->lines) {
        bool is_whole = line->drawn.kind == PIECE_LOOP;
        if (line->radius != NO_RADIUS)
            PUSH(work->memory, *all,
                 (open_size){{CONDITION_SUM, 1, {line->radius}, 0, {is_whole ? 2 : 1}, .weight = 0},
                             RADIUS_PLAY * (is_whole ? 2 : 1) * work->sizes.values[line->radius],
                             {is_whole ? ESTIMATED_DIAMETER : ESTIMATED_RADIUS, AXIS_NONE, 0}});
    }
}

/* A designer places faces and holes, and not the rims of those. */
static bool is_placed(const sizing *work, int index)
{
    bool is_face = work->datums.all.at[index].kind < MARK_LOOSE_END;
    EACH (rough_view, view, work->views)
        EACH (rough_line, line, view->lines)
            for (int quarter = 0; quarter < 4 && line->drawn.kind == PIECE_LOOP; quarter++) {
                if (datum_at(view, line->centre.of[quarter % 2]) == index)
                    return true;
                is_face &= datum_at(view, line->rims[quarter]) != index;
            }
    return is_face;
}

/* From the nearer end of its axis. */
static condition margin_of(const sizing *work, int index)
{
    const int *ends = work->datums.ends[work->datums.all.at[index].axis];
    return work->datums.all.at[index].share < 0.5 ? condition_between(ends[0], index, 0)
                                                  : condition_between(index, ends[1], 0);
}

/* A bracket's legs are alike in thickness, and a hole is as far from one side as from the next. */
static void prefer_equal_margins(sizing *work)
{
    const datum *all = work->datums.all.at;
    for (int a = 0; a < work->datums.all.count; a++)
        for (int b = 0; b < a && all[b].axis != all[a].axis; b++) {
            condition own = margin_of(work, a), other = margin_of(work, b);
            double first = condition_miss(&work->sizes, &own), second = condition_miss(&work->sizes, &other);
            if (fabs(first - second) < SAME_MARGIN * lesser(first, second) &&
                greater(first, second) < WIDEST_MARGIN * work->sizes.size &&
                (all[a].kind == MARK_CENTRE) == (all[b].kind == MARK_CENTRE) && is_placed(work, a) &&
                is_placed(work, b))
                prefer(work,
                       (condition){CONDITION_SUM,
                                   4,
                                   {own.of[0], own.of[1], other.of[0], other.of[1]},
                                   0,
                                   {1, -1, -1, 1},
                                   .weight = 0},
                       FURTHEST_EVENING * work->sizes.size / 2);
        }
}

/* The overall sizes, then the rounds, and then each position from the start of its axis. */
static open_sizes sizes_of_part(const sizing *work)
{
    open_sizes all = {0};
    for (int axis = 0; axis < AXES; axis++) {
        const int *ends = work->datums.ends[axis];
        if (ends[0] >= 0)
            PUSH(work->memory, all,
                 (open_size){condition_between(ends[0], ends[1], 0),
                             EXTENT_PLAY * work->scales[axis],
                             {ESTIMATED_EXTENT, axis, 0}});
    }
    EACH (rough_view, view, work->views)
        add_rounds(work, view, &all);
    for (int i = 0; i < work->datums.all.count; i++) {
        int axis = work->datums.all.at[i].axis;
        const int *ends = work->datums.ends[axis];
        if (i > ends[0] && i < ends[1] && is_placed(work, i))
            PUSH(work->memory, all,
                 (open_size){condition_between(ends[0], i, 0),
                             POSITION_PLAY * work->scales[axis],
                             {ESTIMATED_POSITION, axis, 0}});
    }
    return all;
}

static double rounded(double value, double play, double unit)
{
    bool is_inch = unit == INCH;
    for (int i = 0; i < (is_inch ? COUNT_OF(INCH_STEPS) : COUNT_OF(STEPS)); i++) {
        double step = is_inch ? INCH_STEPS[i] * INCH : STEPS[i];
        if (fabs(remainder(value, step)) <= play && value > step / 2)
            return round(value / step) * step;
    }
    return value;
}

static void list_estimate(sizing *work, estimated_size next)
{
    EACH (estimated_size, known, work->estimates)
        if (known->kind == next.kind && known->axis == next.axis &&
            fabs(known->value - next.value) < 1e-6 * work->sizes.size)
            return;
    PUSH(work->memory, work->estimates, next);
}

void sizing_estimate(sizing *work)
{
    open_sizes all = sizes_of_part(work);
    condition_list sums = {0};
    EACH (open_size, own, all)
        PUSH(work->memory, sums, own->sum);
    const bool *is_free = system_freedoms(&work->sizes, sums);
    prefer_symmetry(work);
    EACH (rough_view, view, work->views)
        prefer_equal_radii(work, view);
    prefer_equal_margins(work);
    for (int i = 0; i < all.count; i++) {
        condition wanted = all.at[i].sum;
        wanted.target = rounded(condition_miss(&work->sizes, &wanted), all.at[i].play, work->figures->unit);
        if (is_free[i])
            prefer(work, wanted, 1.5 * all.at[i].play);
    }
    for (int i = 0; i < all.count; i++) {
        all.at[i].named.value = condition_miss(&work->sizes, &all.at[i].sum);
        if (is_free[i])
            list_estimate(work, all.at[i].named);
    }
}

bool extent_is_among(estimated_sizes estimates)
{
    EACH (estimated_size, own, estimates)
        if (own->kind == ESTIMATED_EXTENT)
            return true;
    return false;
}
