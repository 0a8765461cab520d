#include "recon/pictorial/cells/complete.h"

#include <string.h>

#include "models/base/ranking.h"

/* A solid's cost is about its number of corners, which follows its number of faces but can be counted locally. */
static const double EXTRA_CREASE_COST = 0.75, PINCH_COST = 5;
/* A blind hole has as many corners as one that goes through, but a face more. To find those, a floor's corners cost
 * this more. */
static const double INNER_CORNER_COST = 0.1;
/* Breaks ties in favour of less surface. */
static const double AREA_COST = 0.3;

/* The cells in rows along one axis. A slanted plane that crosses a row puts several cells in one layer. */
typedef struct {
    int *row_of, *layer_of;
    int_list *rows;
} stacking;

typedef struct {
    arena *memory;
    const cell_complex *cut;
    sight seen;
    stacking stacks[AXES];
    bool *filled;
    int *point_marks, mark;
    int_list touched, flipped, layer;
    bool shuns_floors;
} completer;

static stacking stack_cells(arena *memory, const cell_complex *cut, int axis)
{
    plane_set alongside = {{0}};
    int_list across = {0};
    for (int index = 0; index < cut->planes.count; index++) {
        vec3 normal = cut->planes.at[index].normal;
        if (fabs(normal.at[axis]) < 1e-9)
            plane_set_add(&alongside, index);
        else if (v3_exact_axis(normal) == axis)
            PUSH(memory, across, index);
    }
    stacking stack = {NEW(memory, int, cut->cells.count), NEW(memory, int, cut->cells.count),
                      NEW(memory, int_list, cut->cells.count)};
    set_table rows = {0};
    for (int index = 1; index < cut->cells.count; index++) {
        plane_set sides = cut->cells.at[index].in_front_of;
        int row = stack.row_of[index] = set_table_number(memory, &rows, plane_set_common(sides, alongside));

        PUSH(memory, stack.rows[row], index);
        EACH (int, plane, across)
            stack.layer_of[index] += plane_set_has(sides, *plane);
    }
    return stack;
}

/* True if the corner's creases together lead out of the solid from each of its faces, as at a pocket's floor. */
static bool is_inner_corner(const completer *work, int point, const int creases[3])
{
    const cell_complex *cut = work->cut;
    vec3 out = {{0}};
    for (int i = 0; i < 3; i++) {
        const int *ends = cut->edges.at[creases[i]].ends;
        out = v3_add(out, v3_unit(v3_sub(cut->points.at[ends[ends[0] == point]].at, cut->points.at[point].at)));
    }
    for (int i = 0; i < 3; i++)
        EACH (int, index, cut->edges.at[creases[i]].facets) {
            const facet *piece = &cut->facets.at[*index];
            if (facet_is_skin(piece, work->filled) &&
                (v3_dot(cut->planes.at[piece->plane].normal, out) > 0) != work->filled[piece->cells[BEHIND]])
                return false;
        }
    return true;
}

static double point_cost(const completer *work, int point)
{
    int creases = 0, pinches = 0, three[3];
    EACH (int, edge, work->cut->points.at[point].edges) {
        edge_shape shape = complex_edge_shape(work->cut, work->filled, *edge);
        if (shape != EDGE_SMOOTH)
            three[creases++ % 3] = *edge;
        pinches += shape == EDGE_PINCHED;
    }
    if (creases == 3 && !pinches)
        return work->shuns_floors && is_inner_corner(work, point, three) ? 1 + INNER_CORNER_COST : 1;
    return (creases < 3 ? 0 : 1 + EXTRA_CREASE_COST * (creases - 3)) + PINCH_COST * pinches;
}

static double total_cost(const completer *work)
{
    double cost = 0;
    for (int point = 0; point < work->cut->points.count; point++)
        cost += point_cost(work, point);
    EACH (facet, piece, work->cut->facets)
        cost += facet_is_skin(piece, work->filled) ? AREA_COST * piece->area : 0;
    return cost;
}

/* Flips the cells of `work->layer`, and returns the change in cost. */
static double flip_layer(completer *work)
{
    const cell_complex *cut = work->cut;
    double change = 0;
    work->touched.count = 0;
    work->mark++;
    EACH (int, member, work->layer)
        EACH (int, index, cut->cells.at[*member].facets)
            EACH (int, point, cut->facets.at[*index].corners)
                if (work->point_marks[*point] != work->mark) {
                    work->point_marks[*point] = work->mark;
                    PUSH(work->memory, work->touched, *point);
                    change -= point_cost(work, *point);
                }
    EACH (int, member, work->layer) {
        work->filled[*member] = !work->filled[*member];
        PUSH(work->memory, work->flipped, *member);
        EACH (int, index, cut->cells.at[*member].facets)
            change += AREA_COST * cut->facets.at[*index].area *
                      (facet_is_skin(&cut->facets.at[*index], work->filled) ? 1 : -1);
    }
    EACH (int, point, work->touched)
        change += point_cost(work, *point);
    return change;
}

/* Adds a row's cells in one layer that are unseen and not yet as wanted. False if there are none: the row stops. */
static bool advance_row(completer *work, const stacking *stack, int row, int layer, bool fill)
{
    int before = work->layer.count;
    EACH (int, member, stack->rows[row])
        if (stack->layer_of[*member] == layer && work->filled[*member] != fill &&
            work->seen.cells[*member] == CELL_UNSEEN)
            PUSH(work->memory, work->layer, *member);
    return work->layer.count > before;
}

/* Moves a face towards one side, layer by layer, and leaves it where the cost is lowest. True if it moved. */
static bool move_face(completer *work, int_list facets, int axis, int side)
{
    const stacking *stack = &work->stacks[axis];
    int first = work->cut->facets.at[facets.at[0]].cells[side], rows_left = 0, kept = 0;
    if (first == CELL_OUTSIDE)
        return false;
    bool fill = !work->filled[first];
    int *rows = NEW(work->memory, int, facets.count);
    EACH (int, index, facets) {
        const facet *piece = &work->cut->facets.at[*index];
        if (!facet_is_skin(piece, work->filled) || work->filled[piece->cells[side]] == fill)
            return false; /* an earlier move has changed this face */
        bool known = false;
        for (int i = 0; i < rows_left && !known; i++)
            known = rows[i] == stack->row_of[piece->cells[side]];
        if (!known)
            rows[rows_left++] = stack->row_of[piece->cells[side]];
    }
    double change = 0, best = -1e-9;
    work->flipped.count = 0;
    for (int layer = stack->layer_of[first]; rows_left; layer += side == IN_FRONT ? 1 : -1) {
        work->layer.count = 0;
        for (int i = rows_left - 1; i >= 0; i--)
            if (!advance_row(work, stack, rows[i], layer, fill))
                rows[i] = rows[--rows_left];
        change += flip_layer(work);
        if (change < best) {
            best = change;
            kept = work->flipped.count;
        }
    }
    for (int i = kept; i < work->flipped.count; i++)
        work->filled[work->flipped.at[i]] = !fill;
    return kept > 0;
}

/* A slanted face has no rows to move in, so only the cells that touch it are tried. */
static bool strip_face(completer *work, int_list facets, int side)
{
    work->layer.count = work->flipped.count = 0;
    EACH (int, index, facets) {
        const facet *piece = &work->cut->facets.at[*index];
        if (facet_is_skin(piece, work->filled) && work->seen.cells[piece->cells[side]] == CELL_UNSEEN)
            PUSH(work->memory, work->layer, piece->cells[side]);
    }
    if (flip_layer(work) < -1e-9)
        return true;
    EACH (int, member, work->layer)
        work->filled[*member] = !work->filled[*member];
    return false;
}

static bool move_faces(completer *work)
{
    const cell_complex *cut = work->cut;
    const int *faces = complex_faces(work->memory, cut, work->filled);
    int_list *members = NEW(work->memory, int_list, cut->facets.count);
    for (int index = 0; index < cut->facets.count; index++)
        if (facet_is_skin(&cut->facets.at[index], work->filled))
            PUSH(work->memory, members[faces[index]], index);
    ranking sizes = {0};
    for (int face = 0; face < cut->facets.count; face++)
        if (members[face].count)
            PUSH(work->memory, sizes, (rank){members[face].count, face});
    ranking_sort(sizes);
    bool moved = false;
    EACH (rank, face, sizes) {
        int axis = v3_exact_axis(cut->planes.at[cut->facets.at[face->index].plane].normal);
        for (int side = 0; side < 2; side++)
            moved |= axis == AXIS_NONE ? strip_face(work, members[face->index], side)
                                       : move_face(work, members[face->index], axis, side);
    }
    return moved;
}

/* Marks the cells from `start` onwards, in its row, until one that is seen to be empty. */
static void sweep_row(const completer *work, int start, int axis, int step, uint8_t *sweeps)
{
    const stacking *stack = &work->stacks[axis];
    bool open = true;
    for (int layer = stack->layer_of[start]; open; layer += step) {
        open = false;
        EACH (int, member, stack->rows[stack->row_of[start]])
            if (stack->layer_of[*member] == layer && work->seen.cells[*member] != CELL_SEEN_EMPTY) {
                sweeps[*member] |= (uint8_t)(1 << axis);
                open = true;
            }
    }
}

/* For each cell, a bit for each axis along which it lies behind a visible face. */
static uint8_t *sweep_visible_faces(const completer *work)
{
    uint8_t *sweeps = NEW(work->memory, uint8_t, work->cut->cells.count);
    for (int index = 0; index < work->cut->facets.count; index++) {
        const facet *piece = &work->cut->facets.at[index];
        int side = work->seen.cells[piece->cells[IN_FRONT]] == CELL_SEEN_FILLED ? IN_FRONT : BEHIND;
        for (int axis = 0; axis < AXES && work->seen.facets[index] && piece->cells[side] != CELL_OUTSIDE; axis++) {
            double towards = work->cut->planes.at[piece->plane].normal.at[axis] * (side == IN_FRONT ? 1 : -1);
            if (fabs(towards) > 1e-9)
                sweep_row(work, piece->cells[side], axis, towards > 0 ? 1 : -1, sweeps);
        }
    }
    return sweeps;
}

static int count_faces(const completer *work)
{
    const int *faces = complex_faces(work->memory, work->cut, work->filled);
    bool *is_counted = NEW(work->memory, bool, work->cut->facets.count);
    int count = 0;
    for (int index = 0; index < work->cut->facets.count; index++)
        if (facet_is_skin(&work->cut->facets.at[index], work->filled)) {
            count += !is_counted[faces[index]];
            is_counted[faces[index]] = true;
        }
    return count;
}

/* With its holes taken through. NULL unless that leaves fewer faces. */
static bool *without_floors(arena *memory, completer *work, const bool *best)
{
    int count = work->cut->cells.count;
    memcpy(work->filled, best, (size_t)count * sizeof *best);
    int before = count_faces(work);
    work->shuns_floors = true;
    while (move_faces(work))
        continue;
    return count_faces(work) < before ? COPY(memory, bool, work->filled, count) : NULL;
}

completion cells_complete(arena *memory, const cell_complex *cut, sight seen)
{
    static const int LEAST_SWEEPS[] = {2, 3, 1, 0};
    size_t count = (size_t)cut->cells.count;
    bool *best = NEW(memory, bool, count);
    arena *scratch = arena_child(memory);
    completer work = {.memory = scratch,
                      .cut = cut,
                      .seen = seen,
                      .filled = NEW(scratch, bool, count),
                      .point_marks = NEW(scratch, int, cut->points.count)};
    for (int axis = 0; axis < AXES; axis++)
        work.stacks[axis] = stack_cells(scratch, cut, axis);
    const uint8_t *sweeps = sweep_visible_faces(&work);
    double least = INFINITY;
    for (int start = 0; start < COUNT_OF(LEAST_SWEEPS); start++) {
        for (size_t i = 0; i < count; i++) {
            int sweep_count = (sweeps[i] & 1) + (sweeps[i] >> 1 & 1) + (sweeps[i] >> 2);
            work.filled[i] =
                seen.cells[i] == CELL_UNSEEN ? sweep_count >= LEAST_SWEEPS[start] : seen.cells[i] == CELL_SEEN_FILLED;
        }
        while (move_faces(&work))
            continue;
        double cost = total_cost(&work);
        if (cost < least) {
            least = cost;
            memcpy(best, work.filled, count * sizeof *best);
        }
    }
    completion found = {best, without_floors(memory, &work, best)};
    arena_destroy(scratch);
    return found;
}
