/* Finds the extension lines, dimension lines and hatching that were taken for edges. An extension line that touches the
 * part runs on into its edges, across its inside, or round a corner that was cut off, until it comes to something that
 * it could measure. */
#include "vision/napkin/join_pieces.h"
#include "vision/napkin/mend_roles.h"

/* Pieces meet within this distance and two pens. An extension line that leaves no gap stops within so many pens. */
static const double MEETING = 0.004, TOUCHING_PENS = 2.5;
/* Several views may have any line inside their outlines, so there it stays an edge with this chance of being one. */
static const double LIKELY_EDGE = 0.9;
/* A line may be hatching if there is some this near that runs within this angle of it. */
static const double HATCH_REACH = 0.12, WITH_HATCHING = 10 * DEGREE;
enum { MOST_PIECES = 1000 };

typedef struct {
    arena *memory;
    piece_list *pieces;
    double pen, reach;
} peeler;

/* The first stretch of an edge that carries an extension line on. */
typedef struct {
    int line, end;
    vec2 near, far;
    bool goes_on; /* the edge does */
} stub;

/* The edges that leave a point. */
typedef struct {
    int count, ends; /* a line that passes through counts twice */
    int last, last_curved;
} arms;

static arms arms_at(const peeler *work, vec2 point, int but)
{
    arms found = {0, 0, -1, -1};
    for (int i = 0; i < work->pieces->count; i++) {
        const piece *own = &work->pieces->at[i];
        if (i == but || own->role != INK_EDGE || piece_length(own) < 1.5 * work->reach ||
            piece_distance(own, point) > work->reach)
            continue;
        bool ends = own->kind != PIECE_LOOP &&
                    lesser(v2_distance(own->ends[0], point), v2_distance(own->ends[1], point)) < 1.5 * work->reach;
        found.count += ends ? 1 : 2;
        found.ends += ends;
        found.last = i;
        found.last_curved = piece_axis(own) == AXIS_NONE ? i : found.last_curved;
    }
    return found;
}

static bool carries_extension_on(const peeler *work, const piece *edge, int end)
{
    EACH (piece, other, *work->pieces)
        if (other->role == INK_DIMENSION && piece_length(other) > work->reach &&
            pieces_are_in_line(edge, other, work->pen) &&
            piece_distance(other, edge->ends[end]) < TOUCHING_PENS * work->pen)
            return true;
    return false;
}

/* From one of its ends. */
static double first_junction(const peeler *work, const piece *edge, int end)
{
    ray along = {edge->ends[end], piece_onward(edge, !end)};
    double first = piece_length(edge), share, other_share;
    EACH (piece, other, *work->pieces) {
        if (other == edge || other->role != INK_EDGE || piece_length(other) < 1.5 * work->reach)
            continue;
        bool crosses =
            other->kind == PIECE_LINE && segments_cross(piece_chord(edge), piece_chord(other), &share, &other_share);
        vec2 places[] = {other->ends[0], other->ends[1],
                         crosses ? v2_mix(edge->ends[0], edge->ends[1], share) : other->ends[0]};
        for (int i = 0; i < COUNT_OF(places) && other->kind != PIECE_LOOP; i++)
            if (piece_distance(edge, places[i]) < work->reach && ray_position(along, places[i]) > 1.5 * work->reach)
                first = lesser(first, ray_position(along, places[i]));
    }
    return first;
}

static bool find_stub(const peeler *work, int line, int end, stub *found)
{
    const piece *edge = &work->pieces->at[line];
    if (edge->role != INK_EDGE || piece_axis(edge) == AXIS_NONE || piece_length(edge) < work->reach ||
        !carries_extension_on(work, edge, end))
        return false;
    double length = first_junction(work, edge, end);
    *found = (stub){line, end, edge->ends[end], v2_step(edge->ends[end], piece_onward(edge, !end), length),
                    length < piece_length(edge) - 1.5 * work->reach};
    return true;
}

static void peel(const peeler *work, const stub *own)
{
    piece edge = work->pieces->at[own->line];
    double at = ray_position(piece_ray(&edge), own->far), length = piece_length(&edge);
    if (own->goes_on) {
        work->pieces->at[own->line] = piece_between(work->memory, &edge, own->end ? at : 0, own->end ? length : at);
        PUSH(work->memory, *work->pieces,
             piece_between(work->memory, &edge, own->end ? 0 : at, own->end ? at : length));
    }
    work->pieces->at[own->line].role = INK_DIMENSION;
}

/* Two that meet, where a chamfer, a fillet or a notch has taken the corner away. */
static bool peel_corner(const peeler *work, const stub *own, int other_line)
{
    const piece *edge = &work->pieces->at[other_line];
    stub other;
    if (!find_stub(work, other_line, v2_distance(edge->ends[1], own->near) < v2_distance(edge->ends[0], own->near),
                   &other) ||
        piece_axis(edge) == piece_axis(&work->pieces->at[own->line]))
        return false;
    int cut = arms_at(work, own->far, own->line).last_curved;
    if (!(own->goes_on && other.goes_on) && (cut < 0 || cut != arms_at(work, other.far, other.line).last_curved))
        return false;
    peel(work, own);
    peel(work, &other);
    return true;
}

static bool try_peeling(const peeler *work, const stub *own, bool is_lone)
{
    arms near = arms_at(work, own->near, own->line), far = arms_at(work, own->far, own->line);
    bool is_at_hole = !own->goes_on && far.last_curved >= 0 && work->pieces->at[far.last_curved].kind == PIECE_LOOP;
    if (!is_lone && !is_at_hole && work->pieces->at[own->line].chances.of[INK_EDGE] > LIKELY_EDGE)
        return false;
    if (near.count == 1)
        return peel_corner(work, own, near.last);
    bool has_target = own->goes_on || !far.count || (far.count > 1 && far.last_curved >= 0);
    if (near.last_curved >= 0 || !has_target)
        return false;
    peel(work, own);
    return true;
}

/* It runs with the hatching, from one line that goes through to another. */
static bool is_hatching(const peeler *work, int index)
{
    const piece *own = &work->pieces->at[index];
    int alike = 0;
    if (own->role != INK_EDGE || own->kind != PIECE_LINE || piece_axis(own) != AXIS_NONE)
        return false;
    EACH (piece, other, *work->pieces)
        alike += other->role == INK_HATCHING && other->kind == PIECE_LINE &&
                 box_gap(piece_box(own), piece_box(other)) < HATCH_REACH &&
                 v2_skew(piece_onward(own, 1), piece_onward(other, 1)) < WITH_HATCHING;
    return alike > 1 && !arms_at(work, own->ends[0], index).ends && !arms_at(work, own->ends[1], index).ends;
}

void false_edges_peel(arena *memory, piece_list *pieces, double pen, bool is_lone)
{
    peeler work = {memory, pieces, pen, MEETING + 2 * pen};
    for (int i = 0; i < pieces->count; i++)
        pieces->at[i].role = is_hatching(&work, i) ? INK_HATCHING : pieces->at[i].role;
    for (bool has_changed = true; has_changed && pieces->count < MOST_PIECES;) {
        has_changed = false;
        stub next;
        for (int i = 0; i < 2 * pieces->count; i++)
            has_changed |= find_stub(&work, i / 2, i % 2, &next) && try_peeling(&work, &next, is_lone);
    }
}

/* It ends on a line that goes through, or on an extension line that leads to more of the part. */
static bool is_spare_at(const peeler *work, int line, int end)
{
    vec2 tip = work->pieces->at[line].ends[end];
    arms met = arms_at(work, tip, line);
    if (met.count != 1)
        return met.last_curved < 0;
    const piece *side = &work->pieces->at[met.last];
    int near = v2_distance(side->ends[1], tip) < v2_distance(side->ends[0], tip);
    return piece_axis(side) != AXIS_NONE &&
           (first_junction(work, side, near) < piece_length(side) - 1.5 * work->reach ||
            arms_at(work, side->ends[!near], met.last).count != 1);
}

bool dimension_claim(piece_list pieces, const written_row *row, double pen)
{
    peeler work = {NULL, &pieces, pen, MEETING + 2 * pen};
    int nearest = -1;
    double least = INFINITY;
    for (int i = 0; i < pieces.count; i++) {
        const piece *line = &pieces.at[i];
        double gap = line->role == INK_EDGE && piece_axis(line) != AXIS_NONE && piece_length(line) > row->height
                         ? row_gap_to(row, line)
                         : INFINITY;
        nearest = gap < least ? i : nearest;
        least = lesser(gap, least);
    }
    if (nearest < 0 || !is_spare_at(&work, nearest, 0) || !is_spare_at(&work, nearest, 1))
        return false;
    pieces.at[nearest].role = INK_DIMENSION;
    pieces.at[nearest].chances = (role_chances){.of[INK_DIMENSION] = 1};
    return true;
}
