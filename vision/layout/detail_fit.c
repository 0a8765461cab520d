#include "vision/layout/detail_fit.h"

#include "models/base/ranking.h"

/* As shares of the place's diagonal: how far a detail may reach beyond it. */
static const double BEYOND = 0.15;
/* A fit replaces a likelier one if it matches this much more. */
static const double CLEARLY_BETTER = 1.02;
/* Strokes run the same way within this, unless one is shorter than so many touching distances on the view. */
static const double SAME_HEADING = 25 * DEGREE, TINY = 4;
enum { SAMPLES = 5, MOST_PIVOTS = 4, MOST_TARGETS = 400, MOST_STROKES = 64 };

bool detail_repeats(const survey *work, const detail_fit *fit, int index)
{
    const flat_curve *shape = &stroke_at(work, index)->shape;
    bool is_tiny = curve_length(shape) * fit->shrink < TINY * work->touch;
    for (int i = 0; i < SAMPLES; i++) {
        double share = (i + 0.5) / SAMPLES;
        vec2 point = detail_on_view(fit, curve_point(shape, share));
        strokes_near(work, point, 2 * work->touch, work->scratch);
        bool is_there = false;
        EACH (int, other, *work->scratch) {
            const sheet_stroke *stroke = stroke_at(work, *other);
            is_there |= stroke->role != ROLE_HATCHING && stroke->role != ROLE_NOTE &&
                        (is_tiny || v2_skew(curve_heading(&stroke->shape, curve_share(&stroke->shape, point)),
                                            curve_heading(shape, share)) < SAME_HEADING);
        }
        if (!is_there)
            return false;
    }
    return true;
}

/* The strokes' ends and centres, nearest to the middle first, and each once. */
static vec2_list landmarks(const survey *work, int_list strokes, vec2 middle, int most)
{
    vec2_list all = {0}, kept = {0};
    ranking order = {0};
    EACH (int, index, strokes) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        vec2 points[] = {shape->from, shape->to, shape->oval.centre};
        for (int i = 2 * curve_is_closed(shape); i < 2 + (shape->kind == FLAT_CIRCLE); i++) {
            if (!stroke_is_open(stroke_at(work, *index)))
                break;
            PUSH(work->memory, order, (rank){v2_distance(points[i], middle), all.count});
            PUSH(work->memory, all, points[i]);
        }
    }
    ranking_sort(order);
    for (int i = 0; i < order.count && kept.count < most; i++)
        if (!kept.count || v2_distance(kept.at[kept.count - 1], all.at[order.at[i].index]) > work->touch)
            PUSH(work->memory, kept, all.at[order.at[i].index]);
    return kept;
}

static double matched_length(const survey *work, const sheet_figure *detail, const detail_fit *fit)
{
    double length = 0;
    int step = detail->strokes.count / MOST_STROKES + 1;
    for (int i = 0; i < detail->strokes.count; i += step)
        if (detail_repeats(work, fit, detail->strokes.at[i]))
            length += step * curve_length(&stroke_at(work, detail->strokes.at[i])->shape);
    return length;
}

detail_fit detail_fitted(const survey *work, const sheet_figure *detail, box2 place, shrink_list shrinks)
{
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, place, 0, &near);
    vec2_list pivots = landmarks(work, detail->strokes, box_centre(detail->box), MOST_PIVOTS);
    vec2_list targets = landmarks(work, near, box_centre(place), MOST_TARGETS);
    detail_fit best = {0};
    EACH (double, shrink, shrinks)
        for (int i = 0; i < pivots.count * targets.count; i++) {
            detail_fit next = {pivots.at[i / targets.count], targets.at[i % targets.count], *shrink, 0};
            box2 covered = {detail_on_view(&next, detail->box.low), detail_on_view(&next, detail->box.high)};
            if (box_holds(place, covered, BEYOND * box_diagonal(place)))
                next.matched = matched_length(work, detail, &next);
            best = next.matched > CLEARLY_BETTER * best.matched ? next : best;
        }
    return best;
}
