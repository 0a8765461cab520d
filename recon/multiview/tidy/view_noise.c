/* Tells from the drawing itself how exact it is. */
#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"

enum { MOST_SAMPLES = 150 };
/* Shares of the part's size: what rounding leaves in an exact file, and what no drawing is allowed. */
static const double LEAST_TOLERANCE = 4e-5, MOST_TOLERANCE = 0.012, MOST_REACH = 0.04;
static const double NEARLY_LEVEL = 2 * DEGREE;
/* From the median error to one that a normal error all but never reaches. */
static const double SKEW_TO_TOLERANCE = 4, GAP_TO_REACH = 6;
static const double LEAST_REACH = 2; /* in tolerances */

static double gap_at(const draft_view *view, const inked_line *own, vec2 end, double most)
{
    EACH (inked_line, line, view->lines)
        if (line != own && box2_near(curve_box(&line->shape), (box2){end, end}, most))
            most = lesser(most, curve_distance(&line->shape, end));
    return most;
}

/* How far the two ends of a level line differ. */
static void add_skew(arena *memory, ranking *skews, const flat_curve *shape)
{
    vec2 span = v2_sub(shape->to, shape->from);
    double skew = lesser(fabs(span.x), fabs(span.y));
    if (shape->kind == FLAT_LINE && skew < NEARLY_LEVEL * v2_length(span))
        PUSH(memory, *skews, (rank){skew, 0});
}

void estimate_noise(arena *memory, draft *plan, double stated, tidy_settings settings)
{
    ranking skews = {0}, gaps = {0};
    double far = MOST_REACH * plan->size;
    EACH (draft_view, view, plan->views) {
        int stride = 1 + view->lines.count / MOST_SAMPLES;
        for (int i = 0; i < view->lines.count && view->source >= 0; i += stride) {
            const inked_line *line = &view->lines.at[i];
            add_skew(memory, &skews, &line->shape);
            for (int end = 0; end < 2 && !curve_is_closed(&line->shape); end++)
                PUSH(memory, gaps, (rank){gap_at(view, line, end ? line->shape.to : line->shape.from, far), 0});
        }
    }
    double gap = ranking_quantile(gaps, 0.5);
    /* Where lines meet exactly, a slight slope is meant. */
    double seen = lesser(SKEW_TO_TOLERANCE * ranking_quantile(skews, 0.5), GAP_TO_REACH * gap);
    double least = greater(LEAST_TOLERANCE, settings.least_tolerance) * plan->size;
    plan->tolerance = clamp(settings.noise_factor * greater(seen, stated), least, MOST_TOLERANCE * plan->size);
    plan->reach = clamp(settings.noise_factor * GAP_TO_REACH * gap, LEAST_REACH * plan->tolerance, far);
    plan->coarseness = greater(settings.noise_factor, 1);
}
