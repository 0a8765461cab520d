#include "vision/primitives/ovals.h"

#include "models/drawing/tidy/curve_fit.h"

/* An ellipse misses its points by at most this many wobbles, and on average by at most this many times what the pieces
 * do. So two arcs that were drawn as such stay. */
static const double MOST_MISS = 1.7, WORSE_FIT = 1.35;
/* It turns this far, its axes differ by this factor, and its shorter half axis is this many pixels, at least. */
static const double LEAST_TURN = 70 * DEGREE, LEAST_OVAL = 1.12, LEAST_HALF_AXIS = 3;
/* In pixels: the widest gap at a junction, and the widest between the ends of a closed curve. */
static const double WIDEST_GAP = 14;
enum { MOST_PIECES = 12, MOST_POINTS = 160 };

/* The pieces of one path are listed backwards, and their points lie end to end. */
static bool leads_to(const path_piece *later, const path_piece *earlier)
{
    return earlier->points.at + earlier->points.count == later->points.at;
}

static double piece_miss(const path_piece *piece, vec2 point)
{
    const flat_curve *whole = &piece->whole;
    return whole->kind == FLAT_LINE ? v2_cross(v2_sub(point, whole->from), v2_sub(whole->to, whole->from))
                                    : v2_distance(point, whole->oval.centre) - curve_radius(whole);
}

/* Its miss is infinite unless the ellipse is the better. */
static curve_fit oval_through(arena *memory, const medial_axis *middle, const path_piece *first, int count,
                              double wobble)
{
    const int *start = first[count - 1].points.at, *end = first->points.at + first->points.count;
    int step = 1 + (int)(end - start) / MOST_POINTS;
    vec2_list points = {0};
    double as_pieces = 0, as_oval = 0;
    for (const path_piece *piece = first + count - 1; piece >= first; piece--)
        EACH (int, index, piece->points) {
            vec2 at = middle->points.at[*index].at;
            if (index > start && v2_distance(at, middle->points.at[index[-1]].at) > WIDEST_GAP)
                return (curve_fit){.miss = INFINITY};
            if ((index - start) % step && index + 1 < end)
                continue;
            PUSH(memory, points, at);
            as_pieces += square(piece_miss(piece, at));
        }
    curve_fit fit = fit_curve(memory, FLAT_ELLIPSE, points, WIDEST_GAP / 2);
    if (!(fit.miss < MOST_MISS * wobble) || fit.shape.kind != FLAT_ELLIPSE)
        return (curve_fit){.miss = INFINITY};
    EACH (vec2, point, points)
        as_oval += square(oval_distance(fit.shape.oval, *point));
    ellipse axes = ellipse_principal(fit.shape.oval);
    bool is_oval = fit.shape.turn > LEAST_TURN && v2_length(axes.u) > LEAST_OVAL * v2_length(axes.v) &&
                   v2_length(axes.v) > LEAST_HALF_AXIS;
    fit.miss = is_oval && as_oval < square(count > 2 ? WORSE_FIT : 1) * as_pieces ? fit.miss : INFINITY;
    return fit;
}

/* The most pieces from the first that make an ellipse; 0 if none do. */
static int longest_oval(arena *memory, const medial_axis *middle, const path_piece *first, int most, double wobble,
                        flat_curve *oval)
{
    arena *scratch = arena_child(memory);
    int found = 0, arcs = first->whole.kind == FLAT_CIRCLE;
    for (int count = 2; count <= most && count <= MOST_PIECES && leads_to(&first[count - 2], &first[count - 1]);
         count++) {
        arcs += first[count - 1].whole.kind == FLAT_CIRCLE;
        curve_fit fit =
            arcs > (count < 4) ? oval_through(scratch, middle, first, count, wobble) : (curve_fit){.miss = INFINITY};
        if (isfinite(fit.miss)) {
            found = count;
            *oval = fit.shape;
        }
    }
    arena_destroy(scratch);
    return found;
}

flat_curves ovals_take(arena *memory, medial_axis *middle, path_pieces *pieces, double wobble)
{
    flat_curves ovals = {0};
    int kept = 0;
    for (int i = 0; i < pieces->count;) {
        flat_curve oval;
        int count = longest_oval(memory, middle, &pieces->at[i], pieces->count - i, wobble, &oval);
        if (count)
            PUSH(memory, ovals, oval);
        else
            pieces->at[kept++] = pieces->at[i++];
        for (; count > 0; count--, i++)
            EACH (int, index, pieces->at[i].points)
                middle->points.at[*index].is_taken = true;
    }
    pieces->count = kept;
    return ovals;
}

/* The angle past one end at which it comes nearest to another stroke; 0 if it meets none. */
static double reach_to_meet(const sheet *page, int_list near, const flat_curve *arc, int end)
{
    enum { STEPS = 20 };
    double angle = arc->start + end * arc->turn,
           step = WIDEST_GAP / STEPS /
                  v2_length(v2_sub(ellipse_point(arc->oval, angle + 1e-3), ellipse_point(arc->oval, angle))) * 1e-3;
    double best = 0, least = REDRAWN_WIDTH;
    for (int i = 0; i < STEPS; i++)
        EACH (int, index, near) {
            const flat_curve *other = &page->strokes.at[*index].shape;
            double miss =
                curve_distance(other, ellipse_point(arc->oval, angle + (end ? i : -i) * step)) + (double)i / STEPS;
            best = other != arc && miss < least ? i * step : best;
            least = other != arc ? lesser(least, miss) : least;
        }
    return best;
}

void ovals_meet_up(arena *scratch, sheet *page)
{
    box2 *boxes = NEW(scratch, box2, page->strokes.count);
    for (int i = 0; i < page->strokes.count; i++)
        boxes[i] = curve_box(&page->strokes.at[i].shape);
    box_index index = box_index_build(scratch, boxes, page->strokes.count);
    int_list near = {0};
    EACH (sheet_stroke, stroke, page->strokes) {
        flat_curve *arc = &stroke->shape;
        double reaches[2] = {0, 0};
        for (int end = 0; end < 2 && arc->kind == FLAT_ELLIPSE && !curve_is_closed(arc); end++) {
            box_index_find(scratch, &index, box_at(end ? arc->to : arc->from), WIDEST_GAP, &near);
            reaches[end] = reach_to_meet(page, near, arc, end);
        }
        if (reaches[0] + reaches[1] > 0)
            *arc =
                curve_ellipse(arc->oval, arc->start - reaches[0], lesser(2 * PI, arc->turn + reaches[0] + reaches[1]));
    }
}
