#include "vision/roles/fragments.h"

/* A fragment is about this long, in figure units, or so many pens if that is more. */
static const double USUAL_LENGTH = 0.035, LEAST_PENS = 3;
/* An end's direction is that of up to this many points. */
enum { END_POINTS = 8 };

static double darkness_at(const figure *sketch, vec2 point)
{
    return sketch->darkness.pixels ? image_at(sketch->darkness, placement_to_pixels(sketch->on_mask, point)) / 255.0
                                   : 1;
}

static vec2 mean_direction(const centre_point *points, int count)
{
    vec2 sum = {0, 0};
    for (int i = 0; i < count; i++)
        sum = v2_add(sum, points[i].along);
    return v2_length(sum) > 0 ? v2_unit(sum) : (vec2){1, 0};
}

static fragment measure(const figure *sketch, const centre_lines *centres, int run, int first, int count)
{
    const centre_point *points = centres->runs.at[run].at + first;
    int few = count < END_POINTS ? count : END_POINTS;
    fragment own = {.run = run,
                    .first = first,
                    .count = count,
                    .middle = points[count / 2].at,
                    .along = mean_direction(points, count),
                    .ends = {points[0].at, points[count - 1].at},
                    .outward = {v2_scale(mean_direction(points, few), -1), mean_direction(points + count - few, few)},
                    .length = count * centres->spacing,
                    .end_widths = {points[0].width, points[count - 1].width}};
    for (int i = 0; i < count; i++) {
        own.width += points[i].width / count;
        own.widest = greater(own.widest, points[i].width);
        own.darkness += darkness_at(sketch, points[i].at) / count;
    }
    return own;
}

fragment_list fragments_cut(arena *memory, const figure *sketch, const centre_lines *centres)
{
    fragment_list all = {0};
    double usual_points = greater(USUAL_LENGTH, LEAST_PENS * centres->pen) / centres->spacing;
    for (int run = 0; run < centres->runs.count; run++) {
        long points = centres->runs.at[run].count,
             cuts = (long)lesser(points, greater(1, round(points / usual_points)));
        for (long i = 0; i < cuts; i++) {
            int first = points * i / cuts, end = points * (i + 1) / cuts;
            PUSH(memory, all, measure(sketch, centres, run, first, end - first));
        }
    }
    return all;
}
