/* Slides views until the coordinates that they share agree. */
#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"
#include "recon/multiview/tidy/warp.h"

/* A view is slid further than a line's reach only if that matches this many times as many coordinates. */
static const double FAR_GAIN = 1.5;
static const double FURTHEST_SLIDE = 0.3; /* of the part's size */
enum { MOST_STATIONS = 400 };

/* The distinct coordinates at which the view has a level line, or the extreme of an arc. */
static ranking stations(arena *memory, const draft *plan, const draft_view *view, int part)
{
    ranking all = {0}, distinct = {0};
    EACH (inked_line, line, view->lines) {
        box2 box = curve_box(&line->shape);
        double low = v2_part(box.low, part), high = v2_part(box.high, part);
        if (high - low < 2 * plan->tolerance) {
            PUSH(memory, all, (rank){(low + high) / 2, 0});
        } else if (line->shape.kind == FLAT_CIRCLE) {
            PUSH(memory, all, (rank){low, 0});
            PUSH(memory, all, (rank){high, 0});
        }
    }
    ranking_sort(all);
    EACH (rank, station, all)
        if (!distinct.count || station->key - distinct.at[distinct.count - 1].key > plan->tolerance)
            PUSH(memory, distinct, *station);
    return distinct;
}

/* The median of the largest group of like offsets, among those within `limit`. */
static double commonest(ranking offsets, double tolerance, double limit, int *votes)
{
    double best = 0;
    *votes = 0;
    for (int first = 0, last = 0; first < offsets.count; first++) {
        while (last < offsets.count && offsets.at[last].key - offsets.at[first].key <= 2 * tolerance)
            last++;
        double middle = (offsets.at[(first + last - 1) / 2].key + offsets.at[(first + last) / 2].key) / 2;
        if (fabs(middle) <= limit && (last - first > *votes || (last - first == *votes && fabs(middle) < fabs(best)))) {
            *votes = last - first;
            best = middle;
        }
    }
    return best;
}

static double best_slide(arena *memory, const draft *plan, ranking fixed, ranking moving)
{
    ranking offsets = {0};
    if (fixed.count > MOST_STATIONS || moving.count > MOST_STATIONS)
        return 0;
    EACH (rank, there, fixed)
        EACH (rank, here, moving)
            PUSH(memory, offsets, (rank){there->key - here->key, 0});
    ranking_sort(offsets);
    int near_votes, far_votes;
    double near = commonest(offsets, plan->tolerance, 2 * plan->reach, &near_votes);
    double far = commonest(offsets, plan->tolerance, FURTHEST_SLIDE * plan->size, &far_votes);
    if (fixed.count > 1 && moving.count > 1) { /* views of one extent lie end to end */
        double low = fixed.at[0].key - moving.at[0].key,
               high = fixed.at[fixed.count - 1].key - moving.at[moving.count - 1].key;
        if (fabs(low - high) < 2 * plan->tolerance)
            return near_votes > 1 && fabs(low - near) < 2 * plan->tolerance ? near : (low + high) / 2;
    }
    return far_votes > 1 && far_votes > FAR_GAIN * near_votes ? far : near;
}

static void stretch_view(arena *memory, const draft *plan, draft_view *view, const ranking fixed[AXES])
{
    warp knots[2] = {{0}};
    for (int part = 0; part < 2; part++) {
        ranking own = stations(memory, plan, view, part), known = fixed[view->axes[part]];
        if (own.count <= MOST_STATIONS && known.count <= MOST_STATIONS)
            knots[part] = warp_between(memory, plan, known, own);
    }
    warp_view(memory, plan, view, knots);
}

void align_views(arena *memory, draft *plan, bool elastic)
{

    ranking fixed[AXES] = {{0}};
    EACH (draft_view, view, plan->views) {
        homography slide = homography_scaling(1, 1);
        for (int part = 0; part < 2 && view->source >= 0; part++) {
            ranking own = stations(memory, plan, view, part), *known = &fixed[view->axes[part]];
            if (known->count)
                slide.rows[part][2] = best_slide(memory, plan, *known, own);
            else
                *known = own;
        }
        move_view(memory, view, slide);
        if (elastic && view->source >= 0)
            stretch_view(memory, plan, view, fixed);
    }
}
