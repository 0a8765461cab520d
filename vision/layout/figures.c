#include "vision/layout/figures.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

/* Two figures that are each this share of the other's size, and share less than this of their boxes, stay apart. */
static const double PEER_SIZE = 0.4, CORNER_SHARE = 0.25, PEER_CLEARANCE = 0.03;
/* Shares of a figure's straight ink. */
static const double MOSTLY = 0.8, SCARCELY = 0.05;
static const double SAME_RADIUS = 0.02;
enum { GATHERING_ROUNDS = 8, DIRECTION_SPREAD = 2 /* degrees */ };

void figure_absorb(arena *memory, sheet_figure *kept, const sheet_figure *absorbed)
{
    kept->box = kept->strokes.count ? box_joined(kept->box, absorbed->box) : absorbed->box;
    kept->ink += absorbed->ink;
    EACH (int, stroke, absorbed->strokes)
        PUSH(memory, kept->strokes, *stroke);
}

static sheet_figures joined_by_sets(arena *memory, sheet_figures pieces, int *sets)
{
    int count = 0;
    const int *numbers = sets_number(memory, sets, pieces.count, &count);
    sheet_figure *joined = NEW(memory, sheet_figure, count);
    for (int i = 0; i < pieces.count; i++)
        if (pieces.at[i].strokes.count)
            figure_absorb(memory, &joined[numbers[i]], &pieces.at[i]);
    ranking order = {0};
    for (int i = 0; i < count; i++)
        if (joined[i].strokes.count)
            PUSH(memory, order, (rank){-box_diagonal(joined[i].box), i});
    ranking_sort(order);
    sheet_figures figures = {0};
    EACH (rank, next, order)
        PUSH(memory, figures, joined[next->index]);
    return figures;
}

static sheet_figures figures_within(const survey *work, double pens)
{
    int count = work->page->strokes.count;
    int *sets = sets_create(work->memory, count), *numbers = NEW(work->memory, int, count);
    sheet_figures singles = {NEW(work->memory, sheet_figure, count), count, count};
    int_list near = {0};
    for (int i = 0; i < count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        if (!stroke_is_open(stroke))
            continue;
        numbers[i] = i;
        singles.at[i] = (sheet_figure){{&numbers[i], 1, 1}, work->boxes[i], curve_length(&stroke->shape)};
        for (int end = 0; end < 2; end++) {
            strokes_near(work, stroke_end(stroke, end), work->touch + pens * stroke->width, &near);
            EACH (int, other, near)
                if (stroke_is_open(stroke_at(work, *other)))
                    sets_join(sets, i, *other);
        }
    }
    return joined_by_sets(work->memory, singles, sets);
}

sheet_figures figures_connected(const survey *work)
{
    return figures_within(work, 0);
}

sheet_figures figures_touching(const survey *work)
{
    return figures_within(work, work->page->is_scan ? 0 : 0.5);
}

static bool ink_reaches(const survey *work, const sheet_figure *figure, box2 place)
{
    EACH (int, stroke, figure->strokes)
        if (box2_near(work->boxes[*stroke], place, 0))
            return true;
    return false;
}

static bool only_share_a_corner(const survey *work, const sheet_figure *wider, const sheet_figure *narrower)
{
    double size = box_diagonal(narrower->box), shared = 1;
    if (size < PEER_SIZE * box_diagonal(wider->box))
        return false;
    bool one_is_turned = (figure_squareness(work, wider) < 0.5) != (figure_squareness(work, narrower) < 0.5);
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double overlap = box_overlap(wider->box, narrower->box, axis);
        if (overlap <= PEER_CLEARANCE * size)
            return one_is_turned && box_overlap(wider->box, narrower->box, !axis) < CORNER_SHARE * size &&
                   !work->page->is_scan;
        shared *= overlap / box_extent(narrower->box, axis);
    }
    return shared < CORNER_SHARE &&
           (one_is_turned || !ink_reaches(work, wider, narrower->box) || !ink_reaches(work, narrower, wider->box));
}

static sheet_figures gathered_once(const survey *work, sheet_figures pieces, double gap)
{
    box2 *boxes = NEW(work->memory, box2, pieces.count);
    for (int i = 0; i < pieces.count; i++)
        boxes[i] = pieces.at[i].box;
    box_index index = box_index_build(work->memory, boxes, pieces.count);
    int *sets = sets_create(work->memory, pieces.count);
    bool *enclosed = NEW(work->memory, bool, pieces.count);
    int_list near = {0};
    for (int i = 0; i < pieces.count; i++) {
        if (enclosed[i])
            continue;
        box_index_find(work->memory, &index, boxes[i], gap, &near);
        EACH (int, other, near) {
            if (*other == i || sets_find(sets, i) == sets_find(sets, *other) ||
                only_share_a_corner(work, &pieces.at[i < *other ? i : *other], &pieces.at[i < *other ? *other : i]))
                continue;
            sets_join(sets, i, *other);
            enclosed[*other] = box_holds(boxes[i], boxes[*other], 0);
        }
    }
    return joined_by_sets(work->memory, pieces, sets);
}

sheet_figures figures_gathered(const survey *work, sheet_figures pieces, double gap)
{
    for (int round = 0, before = -1; round < GATHERING_ROUNDS && pieces.count != before; round++) {
        before = pieces.count;
        pieces = gathered_once(work, pieces, gap);
    }
    return pieces;
}

box2 figure_firm_box(const survey *work, const sheet_figure *figure, double overshoot)
{
    box2 firm = box2_empty(), box = figure->box;
    EACH (int, index, figure->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int along = stroke_axis(work, stroke);
        box2 own = work->boxes[*index];
        if (along != AXIS_NONE) {
            own = box2_empty();
            set_coordinate(&own.low, !along, coordinate(box_centre(work->boxes[*index]), !along));
            set_coordinate(&own.high, !along, coordinate(own.low, !along));
        }
        firm = box_joined(firm, own);
    }
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double reach = lesser(overshoot, box_extent(box, axis) / 4);
        if (coordinate(firm.low, axis) - coordinate(box.low, axis) < reach)
            set_coordinate(&box.low, axis, coordinate(firm.low, axis));
        if (coordinate(box.high, axis) - coordinate(firm.high, axis) < reach)
            set_coordinate(&box.high, axis, coordinate(firm.high, axis));
    }
    return box;
}

bool figure_has_round(const survey *work, const sheet_figure *figure, double radius)
{
    EACH (int, index, figure->strokes) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if ((shape->kind == FLAT_CIRCLE || shape->kind == FLAT_ELLIPSE) &&
            fabs(v2_length(ellipse_principal(shape->oval).u) - radius) < work->touch + SAME_RADIUS * radius)
            return true;
    }
    return false;
}

double figure_squareness(const survey *work, const sheet_figure *figure)
{
    double straight = 0, square_ink = 0;
    EACH (int, index, figure->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double length = stroke->shape.kind == FLAT_LINE ? segment_length(stroke_chord(stroke)) : 0;
        straight += length;
        square_ink += stroke_axis(work, stroke) == AXIS_NONE ? 0 : length;
    }
    return straight > 0 ? square_ink / straight : 1;
}

static double ink_towards(const double *ink, int degrees)
{
    double sum = 0;
    for (int step = -DIRECTION_SPREAD; step <= DIRECTION_SPREAD; step++)
        sum += ink[(degrees + step + 180) % 180];
    return sum;
}

figure_slant figure_slant_of(const survey *work, const sheet_figure *figure)
{
    double ink[180] = {0}, straight = 0, oval = 0, round = 0;
    EACH (int, index, figure->strokes) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        double length = curve_length(shape);
        if (shape->kind == FLAT_LINE && length > 0)
            ink[(int)(v2_angle(v2_sub(shape->to, shape->from)) / DEGREE + 360.5) % 180] += length;
        *(shape->kind == FLAT_LINE ? &straight : shape->kind == FLAT_CIRCLE ? &round : &oval) += length;
    }
    int main = 0;
    for (int degrees = 1; degrees < 90; degrees++)
        if (ink_towards(ink, degrees) + ink_towards(ink, degrees + 90) >
            ink_towards(ink, main) + ink_towards(ink, main + 90))
            main = degrees;
    double level = ink_towards(ink, 0), upright = ink_towards(ink, 90);
    if (level + upright >= MOSTLY * straight)
        return SLANT_NONE;
    if (ink_towards(ink, main) + ink_towards(ink, main + 90) >= MOSTLY * straight && oval < round + straight / 2)
        return SLANT_TURNED;
    return lesser(level, upright) < SCARCELY * straight && round < straight / 2 + oval ? SLANT_PICTORIAL : SLANT_NONE;
}
