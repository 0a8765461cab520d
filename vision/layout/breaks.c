#include "vision/layout/breaks.h"

/* As shares of the pieces' common extent: the widest gap, how well the extents match, and the least raggedness. */
static const double WIDEST_GAP = 1, MATCH = 0.05, LEAST_SWAY = 0.03;
/* The gap varies by at most this share of the edge's own sway. */
static const double EVEN_GAP = 0.3;
enum { LEVELS = 48, MOST_PIECES = 24 };

/* How far a piece reaches along `axis`, in the sense given, at each of the levels across `band`. */
static void edge_of(const survey *work, const sheet_figure *piece, int axis, double sense, box2 band, double *edge)
{
    double low = coordinate(band.low, !axis), step = box_extent(band, !axis) / LEVELS;
    for (int level = 0; level < LEVELS; level++)
        edge[level] = -INFINITY;
    EACH (int, index, piece->strokes) {
        vec2_list points = curve_polyline(work->memory, &stroke_at(work, *index)->shape, step / 4);
        for (int i = 1; i < points.count; i++) {
            double from = (coordinate(points.at[i - 1], !axis) - low) / step - 0.5;
            double to = (coordinate(points.at[i], !axis) - low) / step - 0.5;
            for (int level = (int)clamp(ceil(lesser(from, to)), 0, LEVELS); level < lesser(greater(from, to), LEVELS);
                 level++) {
                vec2 at = v2_mix(points.at[i - 1], points.at[i], (level - from) / (to - from));
                edge[level] = greater(edge[level], sense * coordinate(at, axis));
            }
        }
    }
}

static bool face_across_a_break(const survey *work, const sheet_figure *first, const sheet_figure *second, int axis)
{
    double extent = box_extent(first->box, !axis);
    if (box_overlap(first->box, second->box, !axis) < (1 - MATCH) * greater(extent, box_extent(second->box, !axis)) ||
        box_overlap(first->box, second->box, axis) < -WIDEST_GAP * extent || !(extent > 10 * work->touch) ||
        coordinate(first->box.low, axis) >= coordinate(second->box.low, axis) ||
        coordinate(first->box.high, axis) >= coordinate(second->box.high, axis))
        return false;
    double near[LEVELS], far[LEVELS], rise = 0, fall = 0;
    edge_of(work, first, axis, 1, first->box, near);
    edge_of(work, second, axis, -1, first->box, far);
    box2 spread = box2_empty(); /* of the edge in x, and of the gap in y */
    for (int level = 2; level < LEVELS - 2; level++) {
        if (isinf(near[level] + far[level] + near[level - 1]))
            return false;
        box2_include(&spread, (vec2){near[level], -far[level] - near[level]});
        *(near[level] > near[level - 1] ? &rise : &fall) += fabs(near[level] - near[level - 1]);
    }
    double sway = box_extent(spread, AXIS_X);
    return lesser(rise, fall) > LEAST_SWAY * extent && box_extent(spread, AXIS_Y) < EVEN_GAP * sway &&
           spread.low.y > 0 && sway < extent / 2;
}

sheet_figures breaks_claim(const survey *work)
{
    sheet_figures pieces = figures_connected(work), broken = {0};
    int count = (int)lesser(pieces.count, MOST_PIECES);
    for (int i = 0; i < 2 * count * count; i++) {
        const sheet_figure *first = &pieces.at[i / 2 / count], *second = &pieces.at[i / 2 % count];
        if (face_across_a_break(work, first, second, i % 2))
            PUSH(work->memory, broken, (sheet_figure){.box = box_joined(first->box, second->box)});
    }
    EACH (sheet_figure, view, broken)
        EACH (sheet_figure, piece, pieces)
            if (box_holds(view->box, piece->box, work->touch))
                strokes_claim(work, piece->strokes, ROLE_ASIDE);
    return broken;
}
