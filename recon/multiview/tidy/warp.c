/* Stretches a view piece by piece, where it puts the same thing somewhere else than another view does. */
#include "recon/multiview/tidy/warp.h"

static const double FURTHEST_MOVE = 0.06; /* of the part's size */
static const double MOST_STRETCH = 0.25;  /* by which two views' overall lengths may differ */

/* 1 for stations that agree, falling to 0 at the furthest move. */
static double likeness(const draft *plan, ranking fixed, ranking moving, int there, int here)
{
    double fixed_length = fixed.at[fixed.count - 1].key - fixed.at[0].key;
    double stretch = fixed_length / (moving.at[moving.count - 1].key - moving.at[0].key);
    double miss = fabs(fixed.at[there].key - moving.at[here].key);
    if (fabs(stretch - 1) < MOST_STRETCH)
        miss = lesser(miss,
                      fabs(fixed.at[there].key - fixed.at[0].key - stretch * (moving.at[here].key - moving.at[0].key)));
    return 1 - miss / (FURTHEST_MOVE * plan->size);
}

warp warp_between(arena *memory, const draft *plan, ranking fixed, ranking moving)
{
    warp knots = {0};
    if (fixed.count < 2 || moving.count < 2)
        return knots;
    /* The best sum of likenesses among the stations from each pair on, matched in order. */
    int width = moving.count + 1;
    double *best = NEW(memory, double, (fixed.count + 1) * width);
    for (int i = fixed.count - 1; i >= 0; i--)
        for (int j = moving.count - 1; j >= 0; j--)
            best[i * width + j] = greater(greater(best[(i + 1) * width + j], best[i * width + j + 1]),
                                          best[(i + 1) * width + j + 1] + likeness(plan, fixed, moving, i, j));
    for (int i = 0, j = 0; i < fixed.count && j < moving.count;) {
        if (best[i * width + j] == best[(i + 1) * width + j])
            i++;
        else if (best[i * width + j] == best[i * width + j + 1])
            j++;
        else
            PUSH(memory, knots, (vec2){moving.at[j++].key, fixed.at[i++].key});
    }
    return knots;
}

void warp_view(arena *memory, const draft *plan, draft_view *view, const warp knots[2])
{
    double furthest = plan->tolerance;
    EACH (inked_line, line, view->lines) {
        flat_curve moved = warped_curve(memory, knots, &line->shape);
        double move = curve_distance(&line->shape, curve_point(&moved, 0.5));
        if (move > furthest) {
            furthest = move;
            view->is_warped = true;
            view->most_moved = *line;
        }
        line->shape = moved;
    }
    areas_warp(view->hatched, knots);
}
