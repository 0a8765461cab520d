#include "src/pipeline/readings.h"

#include "models/base/ranking.h"
#include "models/result/model.h"
#include "models/result/model_size.h"
#include "recon/pictorial/pictorial.h"
#include "recon/pictorial/place_rounds.h"
#include "recon/verify/check.h"
#include "recon/verify/sketch_view.h"
#include "vision/graph/directions.h"

enum { EFFORT = 48, MOST_READINGS = 8 };
/* In figure units: a rival may leave this much more line in doubt than the best, and move a corner this far. */
static const double MORE_UNMATCHED = 0.5, FURTHEST_MOVE = 0.06;
/* Solids with as many faces are the same if the shares of their boxes that they fill are this close. */
static const double SAME_FILL = 0.015;

bool reading_is_from_above(const reading *read)
{
    return camera_towards_eye(&read->view, (vec2){0, 0}).at[AXIS_Z] > 0;
}

static double fill(const solid *body)
{
    box3 box = solid_box(body);
    vec3 size = v3_sub(box.high, box.low);
    return solid_volume(body) / (size.at[AXIS_X] * size.at[AXIS_Y] * size.at[AXIS_Z]);
}

static bool is_new(reading_list known, const reading *read)
{
    EACH (reading, other, known)
        if (reading_is_from_above(other) == reading_is_from_above(read) &&
            other->body.faces.count == read->body.faces.count &&
            fabs(fill(&other->body) - fill(&read->body)) < SAME_FILL)
            return false;
    return true;
}

/* Gives it the round features, and the doubt about a line that was added to the graph for the best one's sake. */
static bool complete(arena *memory, reading *read, const reading *best)
{
    read->marks = best->marks;
    EACH (doubt, raised, best->doubts)
        if (raised->kind == DOUBT_SUPPLIED_LINE && !read->doubts.count)
            PUSH(memory, read->doubts, *raised);
    if (read->marks.count) {
        if (!rounds_place(memory, read, read->marks))
            return false;
        hypothesis rounded = sketch_hypothesis(memory, read, (observations){0});
        comparison fit = hypothesis_check(memory, &rounded);
        reading_take_residuals(memory, read, &fit);
    }
    return model_set_size(memory, &(model){.read = *read}, (vec3){{0}});
}

reading_list readings_beside(arena *memory, const reading *best)
{
    reading_list kept = {0};
    PUSH(memory, kept, *best);
    if (!best->body.faces.count)
        return kept;
    reading_list all = pictorial_read_all(memory, &best->drawn, directions_find(memory, &best->drawn), EFFORT);
    ranking order = {0};
    for (int i = 0; i < all.count; i++)
        if (all.at[i].moved < FURTHEST_MOVE && all.at[i].unmatched <= best->unmatched + MORE_UNMATCHED)
            PUSH(memory, order, (rank){all.at[i].score, i});
    ranking_sort(order);
    EACH (rank, next, order) {
        reading *read = &all.at[next->index];
        if (kept.count < MOST_READINGS && is_new(kept, read) && complete(memory, read, best))
            PUSH(memory, kept, *read);
    }
    return kept;
}
