#include "vision/napkin/find_views.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

/* Pieces of one view come this close, beside two pens. */
static const double TOUCH = 0.012;
/* A view is at least this share of the largest across, and a piece that founds one this long. */
static const double LEAST_VIEW = 0.22, SHORTEST = 0.012;
/* A pictorial sketch has less than this share of its straight ink level or upright. */
static const double PICTORIAL = 0.58;

static bool is_solid_edge(const piece *own)
{
    return own->role == INK_EDGE && piece_length(own) > SHORTEST;
}

static bool are_near(const piece *a, const piece *b, double reach)
{
    for (int end = 0; end < 2; end++)
        if (piece_distance(a, b->ends[end]) < reach || piece_distance(b, a->ends[end]) < reach)
            return true;
    return false;
}

typedef LIST(box2) box_list;

/* Round each group of edges that touch, with any that lies within a larger one left out. The largest comes first. */
static box_list outlines_of(arena *memory, piece_list pieces, double pen)
{
    int *sets = sets_create(memory, pieces.count);
    box2 *boxes = NEW(memory, box2, pieces.count);
    for (int a = 0; a < pieces.count; a++)
        for (int b = 0; b < a && is_solid_edge(&pieces.at[a]); b++)
            if (is_solid_edge(&pieces.at[b]) && are_near(&pieces.at[a], &pieces.at[b], TOUCH + 2 * pen))
                sets_join(sets, a, b);
    for (int i = 0; i < pieces.count; i++) {
        int set = sets_find(sets, i);
        boxes[set] = set == i ? piece_box(&pieces.at[i]) : box_joined(boxes[set], piece_box(&pieces.at[i]));
    }
    ranking order = {0};
    for (int i = 0; i < pieces.count; i++)
        if (sets_find(sets, i) == i && is_solid_edge(&pieces.at[i]))
            PUSH(memory, order, (rank){-box_extent(boxes[i], AXIS_X) * box_extent(boxes[i], AXIS_Y), i});
    ranking_sort(order);
    box_list outlines = {0};
    EACH (rank, next, order) {
        box2 own = boxes[next->index];
        bool is_new = !outlines.count || (box_diagonal(own) > LEAST_VIEW * box_diagonal(outlines.at[0]) &&
                                          lesser(box_extent(own, AXIS_X), box_extent(own, AXIS_Y)) > TOUCH + 2 * pen);
        EACH (box2, known, outlines)
            if (box_holds(*known, box_at(box_centre(own)), 0)) {
                *known = box_joined(*known, own);
                is_new = false;
            }
        if (is_new)
            PUSH(memory, outlines, own);
    }
    return outlines;
}

static flat_curves curves_of(arena *memory, piece_list pieces)
{
    flat_curves curves = {0};
    EACH (piece, own, pieces)
        if (own->role == INK_EDGE)
            PUSH(memory, curves,
                 own->kind == PIECE_LINE ? curve_line(own->ends[0], own->ends[1]) : curve_free(own->points));
    return curves;
}

napkin_views views_find(arena *memory, piece_list pieces, double pen)
{
    napkin_views found = {0};
    box_list outlines = outlines_of(memory, pieces, pen);
    EACH (box2, outline, outlines) {
        rough_view view = {.on_page = *outline,
                           .size = greater(box_extent(*outline, AXIS_X), box_extent(*outline, AXIS_Y)),
                           .pen = pen};
        EACH (piece, own, pieces)
            if (piece_is_of_part(own) && box_holds(*outline, piece_box(own), TOUCH))
                PUSH(memory, view.pieces, *own);
        if (pieces_squareness(view.pieces) < PICTORIAL && pieces_run_aslant(view.pieces)) {
            PUSH(memory, found.insets, curves_of(memory, view.pieces));
            continue;
        }
        view_rough_out(memory, &view, pieces);
        if (box_extent(view.box, AXIS_X) > 2 * pen && box_extent(view.box, AXIS_Y) > 2 * pen)
            PUSH(memory, found.views, view);
    }
    found.is_pictorial = found.insets.count && found.views.count < 2;
    return found;
}
