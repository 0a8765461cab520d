#include "models/formats/writers/dimension_figure.h"

#include <string.h>

/* In letter heights: a letter's width, how far a figure stands above its line, and how far apart the pieces of one line
 * may lie. */
static const double LETTER_WIDTH = 0.8, LIFT = 0.8, SAME_LINE = 0.05;

static bool runs_along(const sheet_stroke *stroke, ray axis)
{
    return stroke->role == ROLE_DIMENSION && stroke->shape.kind == FLAT_LINE &&
           v2_skew(v2_sub(stroke->shape.to, stroke->shape.from), axis.along) < DEGREE;
}

/* How far the nearer of a line's ends is from a position along the axis. */
static double shortfall(const sheet_stroke *stroke, ray axis, double position)
{
    return lesser(fabs(ray_position(axis, stroke->shape.from) - position),
                  fabs(ray_position(axis, stroke->shape.to) - position));
}

/* The offset of the line that best runs from -`half` to `half` along the axis, in one piece or two. Of equals, it is
 * the nearest. */
static double line_offset(const sheet *page, ray axis, double half, double height)
{
    double best = 0, least = half;
    EACH (sheet_stroke, first, page->strokes) {
        if (!runs_along(first, axis) || shortfall(first, axis, -half) >= least)
            continue;
        double offset = ray_offset(axis, first->shape.from);
        EACH (sheet_stroke, second, page->strokes) {
            if (second->role != ROLE_DIMENSION ||
                fabs(ray_offset(axis, second->shape.from) - offset) > SAME_LINE * height || !runs_along(second, axis))
                continue;
            double error = shortfall(first, axis, -half) + shortfall(second, axis, half) + SAME_LINE * fabs(offset);
            best = error < least ? offset : best;
            least = lesser(error, least);
        }
    }
    return best;
}

sheet_text dimension_figure(const sheet *page, const sheet_dimension *measure, double height, segment *line)
{
    vec2 along = v2_scale(measure->along, measure->along.x + 1e-6 * measure->along.y < 0 ? -1 : 1);
    ray axis = {v2_mix(measure->from, measure->to, 0.5), along};
    vec2 centre =
        v2_step(axis.origin, v2_left(along), line_offset(page, axis, fabs(ray_position(axis, measure->to)), height));
    *line = (segment){v2_step(centre, along, ray_position(axis, measure->from)),
                      v2_step(centre, along, ray_position(axis, measure->to))};
    bool on_line = false;
    EACH (sheet_stroke, stroke, page->strokes)
        on_line = on_line || (runs_along(stroke, axis) && curve_distance(&stroke->shape, centre) < SAME_LINE * height);
    return (sheet_text){measure->text,
                        v2_step(centre, v2_left(along), on_line ? LIFT * height : 0),
                        LETTER_WIDTH * height * (double)strlen(measure->text),
                        height,
                        v2_angle(along),
                        .tag = NULL};
}
