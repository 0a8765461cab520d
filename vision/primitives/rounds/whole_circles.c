#include "vision/primitives/rounds/whole_circles.h"

#include "vision/primitives/rounds/turned_bodies.h"

/* The shares of a circle that must show: for it to be whole, the base of a cone, or in full view. */
static const double WHOLE_CIRCLE = 0.78, HALF_CIRCLE = 0.44, UNHIDDEN_CIRCLE = 0.88;
/* Multiples of the hand's noise that are tried for a part that is all round. */
static const double LOOSER[] = {1.6, 2.1, 2.7, 3.4, 4.2, 5.2};
/* Such a part has a bend this long, in figure units. A curved run bows by this share of its chord. */
static const double LONG_BEND = 0.06, LEAST_BOW = 0.08;
/* Shares of the ink. */
static const double LITTLE_LEFT = 0.15, NOTHING_LEFT = 0.015;
enum { BEND_POINTS = 24 };

static double share_left(const ink_field *field)
{
    double left = 0;
    EACH (field_point, point, field->points)
        left += !point->taken;
    return left / field->points.count;
}

static round_marks take_whole_circles(ink_field *field, bend_list bends, const camera *view)
{
    round_marks marks = {0};
    circles_take(field, bends, view, WHOLE_CIRCLE, false, &marks);
    circles_take(field, bends, view, HALF_CIRCLE, true, &marks);
    EACH (round_mark, mark, marks)
        if (mark->kind == MARK_HOLE && mark->shown > UNHIDDEN_CIRCLE)
            body_take_inside(field, mark);
    return marks;
}

static bool is_bowed(vec2 from, vec2 middle, vec2 to)
{
    return segment_distance((segment){from, to}, middle) > LEAST_BOW * v2_distance(from, to);
}

static bool has_long_bend(bend_list bends)
{
    EACH (vec2_list, bend, bends)
        if (v2_distance(bend->at[0], bend->at[bend->count - 1]) > LONG_BEND)
            return true;
    return false;
}

/* A short bend of a hand's ellipse says little about the rest of it, and a whole run between junctions says more. */
static bend_list with_bowed_runs(arena *memory, bend_list bends, const centre_lines *centres)
{
    DETACH(memory, bends);
    EACH (centre_run, run, centres->runs) {
        if (run->count * centres->spacing < LONG_BEND ||
            !is_bowed(run->at[0].at, run->at[run->count / 2].at, run->at[run->count - 1].at))
            continue;
        vec2_list bend = {0};
        for (int i = 0; i < run->count; i += 1 + run->count / BEND_POINTS)
            PUSH(memory, bend, run->at[i].at);
        PUSH(memory, bends, bend);
    }
    return bends;
}

/* A hand misses a large ellipse, or a long silhouette, by more than a corner. So wide a tolerance would find circles
 * anywhere, and is believed only if they explain nearly all the ink. No straight edges are then left to give a view. */
round_marks whole_circles_take(ink_field *field, const centre_lines *centres, bend_list bends, const camera *view,
                               double hand_noise)
{
    figure sketch = field->sketch;
    round_marks marks = take_whole_circles(field, bends, view);
    if (hand_noise == 0 || !has_long_bend(bends))
        return marks;
    bends = with_bowed_runs(field->memory, bends, centres);
    for (int i = 0; i < COUNT_OF(LOOSER) && share_left(field) > NOTHING_LEFT; i++) {
        ink_field loose =
            field_create(field->memory, &sketch, centres, field_tolerance(centres->pen, LOOSER[i] * hand_noise));
        round_marks found = take_whole_circles(&loose, bends, NULL);
        if (share_left(&loose) < lesser(LITTLE_LEFT, share_left(field) - NOTHING_LEFT)) {
            *field = loose;
            marks = found;
        }
    }
    return marks;
}
