#include "vision/napkin/mend_roles.h"

#include "vision/napkin/join_pieces.h"

/* An end meets a piece within this distance and two pens. A piece that is shorter than the second holds nothing. */
static const double MEETING = 0.004, SHORTEST = 0.012;
/* Costs, in lengths: of taking a piece for an edge, for each unit of log-likelihood against that; and the most that
 * closing a gap may cost. */
static const double LEAST_CHANCE = 0.03, DEAREST = 1.4, STEP_COST = 0.03;
/* A level or upright line that hangs loose for longer than this is likelier an edge that runs out. */
static const double LONGEST_OVERHANG = 0.12;
/* A leader starts this near to its writing. A slanted line with more than this chance of being an edge stays one. */
static const double LEADER_GAP = 0.045, SURE_EDGE = 0.97;
/* One that ends on a circle stays an edge with this. */
static const double LIKELY_EDGE = 0.85;
enum { MOST_STEPS = 3, MOST_PIECES = 1000 };

typedef struct {
    piece_list pieces;
    double reach;
    piece *path[MOST_STEPS], *best[MOST_STEPS];
    int best_count;
    double least;
    written_rows rows;
} closing;

static bool is_held(const closing *work, const piece *from, vec2 point)
{
    EACH (piece, other, work->pieces)
        if (other != from && other->role == INK_EDGE && piece_length(other) > SHORTEST &&
            piece_distance(other, point) < work->reach)
            return true;
    return false;
}

static bool bears_figure(const closing *work, const piece *line)
{
    EACH (written_row, row, work->rows)
        if (isfinite(row_gap_to(row, line)))
            return true;
    return false;
}

/* On from the end of `last`, which is the loose edge or the latest piece of the path. */
static void search_on(closing *work, const piece *start, const piece *last, int end, int steps, double cost)
{
    for (int i = 0; i < 2 * work->pieces.count && steps < MOST_STEPS; i++) {
        piece *next = &work->pieces.at[i / 2];
        vec2 entry = next->ends[i % 2], exit = next->ends[!(i % 2)];
        if (next == last || next->role == INK_EDGE || v2_distance(entry, last->ends[end]) > 2 * work->reach ||
            v2_dot(piece_onward(next, i % 2), piece_onward(last, end)) > 0.5)
            continue;
        double dearer = cost + STEP_COST - piece_length(next) * log(LEAST_CHANCE + next->chances.of[INK_EDGE]);
        work->path[steps] = next;
        if (dearer >= work->least || (next->chances.of[INK_DIMENSION] > 0.5 && bears_figure(work, next)))
            continue;
        if (!is_held(work, start, exit) && !(start->kind == PIECE_ARC && piece_distance(start, exit) < work->reach)) {
            search_on(work, start, next, !(i % 2), steps + 1, dearer);
            continue;
        }
        work->least = dearer;
        work->best_count = steps + 1;
        for (int k = 0; k <= steps; k++)
            work->best[k] = work->path[k];
    }
}

static bool is_loose(const closing *work, const piece *own, int end)
{
    return own->role == INK_EDGE && own->kind != PIECE_LOOP && !is_held(work, own, own->ends[end]);
}

static void cut_line(arena *memory, piece_list *pieces, int index, double at)
{
    piece line = pieces->at[index];
    pieces->at[index] = piece_between(memory, &line, 0, at);
    PUSH(memory, *pieces, piece_between(memory, &line, at, piece_length(&line)));
}

/* An edge and the extension line that carries it on may have been taken for one line, of either role. */
static void cut_at_corners(arena *memory, piece_list *pieces, double reach)
{
    for (int i = 0; i < pieces->count && pieces->count < MOST_PIECES; i++)
        for (int k = 0; k < 2 * pieces->count && pieces->at[i].kind == PIECE_LINE && pieces->at[i].role != INK_HIDDEN;
             k++) {
            const piece *line = &pieces->at[i], *edge = &pieces->at[k / 2];
            closing work = {*pieces, reach, .least = 0};
            double at = ray_position(piece_ray(line), edge->ends[k % 2]);
            if (edge == line || edge->role != INK_EDGE || edge->kind == PIECE_LOOP || piece_length(edge) < SHORTEST ||
                piece_distance(line, edge->ends[k % 2]) > reach || lesser(at, piece_length(line) - at) < reach)
                continue;
            if (line->role == INK_EDGE
                    ? piece_axis(line) != AXIS_NONE && (is_loose(&work, line, 0) || is_loose(&work, line, 1))
                    : is_loose(&work, edge, k % 2))
                cut_line(memory, pieces, i, at);
        }
}

static void close_gaps(piece_list pieces, written_rows rows, double reach)
{
    for (int i = 0; i < 2 * pieces.count; i++) {
        piece *own = &pieces.at[i / 2];
        closing work = {pieces, reach, .least = DEAREST, .rows = rows};
        if (piece_length(own) < 2 * SHORTEST || !is_loose(&work, own, i % 2) ||
            (piece_axis(own) == AXIS_NONE && own->kind == PIECE_LINE && is_loose(&work, own, !(i % 2))))
            continue;
        search_on(&work, own, own, i % 2, 0, 0);
        for (int k = 0; k < work.best_count; k++)
            work.best[k]->role = INK_EDGE;
    }
}

/* As an extension line meets its dimension line, and a stretch or a barb of a leader the rest. */
static bool meets_annotation(const closing *work, const piece *own, int end)
{
    vec2 near = v2_mix(own->ends[end], own->ends[!end], 0.25);
    EACH (piece, other, work->pieces) {
        if (other->role != INK_DIMENSION || piece_length(other) < SHORTEST)
            continue;
        bool is_slanted = piece_axis(own) == AXIS_NONE;
        if (lesser(piece_distance(other, own->ends[end]), piece_distance(other, near)) < work->reach ||
            (is_slanted && piece_distance(other, own->ends[!end]) < work->reach &&
             piece_length(own) < piece_length(other)))
            return true;
    }
    return false;
}

/* It points from writing, or carries on a slanted line that is no edge. */
static bool is_leader(const closing *work, const piece *own, int end, written_rows rows)
{
    if (piece_axis(own) != AXIS_NONE)
        return false;
    EACH (written_row, row, rows)
        if (box_gap(row->box, box_at(own->ends[end])) < LEADER_GAP && is_loose(work, own, end))
            return true;
    EACH (piece, other, work->pieces)
        if (other->role == INK_DIMENSION && piece_length(other) > SHORTEST &&
            pieces_are_in_line(own, other, work->reach / 4) && own->chances.of[INK_EDGE] < SURE_EDGE)
            return true;
    return false;
}

/* Few edges run aslant into the rim of a circle. */
static bool points_at_loop(const closing *work, const piece *own, int end)
{
    EACH (piece, loop, work->pieces)
        if (loop->kind == PIECE_LOOP && own->kind != PIECE_LOOP && piece_axis(own) == AXIS_NONE &&
            own->chances.of[INK_EDGE] < LIKELY_EDGE && piece_distance(loop, own->ends[end]) < work->reach &&
            piece_distance(loop, own->ends[!end]) > work->reach && piece_length(own) < LONGEST_OVERHANG)
            return true;
    return false;
}

static void drop_overhangs(piece_list pieces, written_rows rows, double reach)
{
    closing work = {pieces, reach, .least = 0};
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = 0; i < 2 * pieces.count; i++) {
            piece *own = &pieces.at[i / 2];
            bool may_hang = piece_length(own) < LONGEST_OVERHANG || piece_axis(own) == AXIS_NONE;
            if (own->role != INK_EDGE)
                continue;
            if (points_at_loop(&work, own, i % 2) ||
                (own->kind == PIECE_LINE &&
                 (is_leader(&work, own, i % 2, rows) ||
                  (may_hang && is_loose(&work, own, i % 2) && meets_annotation(&work, own, i % 2))))) {
                own->role = INK_DIMENSION;
                own->chances.of[INK_DIMENSION] = (float)greater(own->chances.of[INK_DIMENSION], 0.5);
                has_changed = true;
            }
        }
    }
}

void outlines_close(arena *memory, piece_list *pieces, written_rows rows, double pen)
{
    double reach = MEETING + 2 * pen;
    EACH (piece, own, *pieces)
        if (own->kind == PIECE_LOOP && own->role == INK_DIMENSION && own->radii.x > 2 * pen)
            own->role = INK_EDGE;
    cut_at_corners(memory, pieces, reach);
    close_gaps(*pieces, rows, reach);
    drop_overhangs(*pieces, rows, reach);
}
