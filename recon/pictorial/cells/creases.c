#include "recon/pictorial/cells/creases.h"

#include "models/base/sets.h"

typedef struct {
    int_list cells, edges;
} block;

typedef struct {
    const cell_complex *cut;
    const bool *drawn;
    bool *filled;
    block *blocks;
    int block_count;
} chooser;

static const double WIRE_THICKNESS = 20 * PLANE_THICKNESS;

static bool is_within(wire line, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        if (point.at[axis] < lesser(line.from.at[axis], line.to.at[axis]) - WIRE_THICKNESS ||
            point.at[axis] > greater(line.from.at[axis], line.to.at[axis]) + WIRE_THICKNESS)
            return false;
    return true;
}

static bool is_in_line(wire line, vec3 point)
{
    return v3_length(v3_cross(v3_unit(v3_sub(line.to, line.from)), v3_sub(point, line.from))) < WIRE_THICKNESS;
}

static bool *find_drawn_edges(arena *memory, const cell_complex *cut, wire_list wires)
{
    bool *drawn = NEW(memory, bool, cut->edges.count);
    for (int edge = 0; edge < cut->edges.count; edge++) {
        vec3 from = cut->points.at[cut->edges.at[edge].ends[0]].at, to = cut->points.at[cut->edges.at[edge].ends[1]].at;
        vec3 middle = v3_mix(from, to, 0.5);
        EACH (wire, line, wires)
            drawn[edge] |= is_within(*line, middle) && is_in_line(*line, from) && is_in_line(*line, to);
    }
    return drawn;
}

/* A face runs straight on over every undrawn edge. So facets that lead that way out of the box are no face. */
static int *join_cells_across_open_facets(arena *memory, const cell_complex *cut, const bool *drawn)
{
    int open = cut->facets.count, *patches = sets_create(memory, open + 1);
    for (int edge = 0; edge < cut->edges.count; edge++) {
        int_list around = cut->edges.at[edge].facets;
        for (int i = 0; i < around.count && !drawn[edge]; i++) {
            int onward = open;
            for (int j = 0; j < around.count; j++)
                if (j != i && cut->facets.at[around.at[j]].plane == cut->facets.at[around.at[i]].plane)
                    onward = around.at[j];
            sets_join(patches, around.at[i], onward);
        }
    }
    int *cells = sets_create(memory, cut->cells.count);
    for (int index = 0; index < cut->facets.count; index++)
        if (sets_find(patches, index) == sets_find(patches, open))
            sets_join(cells, cut->facets.at[index].cells[BEHIND], cut->facets.at[index].cells[IN_FRONT]);
    return cells;
}

/* Block 0 holds the outside. */
static void find_blocks(arena *memory, chooser *choose)
{
    const cell_complex *cut = choose->cut;
    int *sets = join_cells_across_open_facets(memory, cut, choose->drawn);
    const int *numbers = sets_number(memory, sets, cut->cells.count, &choose->block_count);
    choose->blocks = NEW(memory, block, choose->block_count);
    for (int index = 0; index < cut->cells.count; index++) {
        PUSH(memory, choose->blocks[numbers[index]].cells, index);
        choose->filled[index] = numbers[index] != 0;
    }
    for (int edge = 0; edge < cut->edges.count; edge++)
        EACH (int, index, cut->edges.at[edge].facets) {
            const int *cells = cut->facets.at[*index].cells;
            for (int side = 0; side < 2 && numbers[cells[BEHIND]] != numbers[cells[IN_FRONT]]; side++) {
                int_list *edges = &choose->blocks[numbers[cells[side]]].edges;
                if (!edges->count || edges->at[edges->count - 1] != edge)
                    PUSH(memory, *edges, edge);
            }
        }
}

static double edge_mismatch(const chooser *choose, int edge)
{
    edge_shape shape = complex_edge_shape(choose->cut, choose->filled, edge);
    if (shape == (choose->drawn[edge] ? EDGE_CREASE : EDGE_SMOOTH))
        return 0;
    const int *ends = choose->cut->edges.at[edge].ends;
    return v3_distance(choose->cut->points.at[ends[0]].at, choose->cut->points.at[ends[1]].at);
}

/* Returns the change in mismatch. */
static double flip(chooser *choose, int index)
{
    const block *group = &choose->blocks[index];
    double change = 0;
    EACH (int, edge, group->edges)
        change -= edge_mismatch(choose, *edge);
    EACH (int, member, group->cells)
        choose->filled[*member] = !choose->filled[*member];
    EACH (int, edge, group->edges)
        change += edge_mismatch(choose, *edge);
    return change;
}

/* Flips one block, or with `pairs` two, if that helps. A pocket cut by another plane is two blocks. */
static bool improve(chooser *choose, bool pairs)
{
    for (int first = 1; first < choose->block_count; first++) {
        double change = flip(choose, first);
        if (change < -PLANE_THICKNESS)
            return true;
        for (int second = first + 1; pairs && second < choose->block_count; second++) {
            if (change + flip(choose, second) < -PLANE_THICKNESS)
                return true;
            flip(choose, second);
        }
        flip(choose, first);
    }
    return false;
}

static double total_mismatch(const chooser *choose)
{
    double total = 0;
    for (int edge = 0; edge < choose->cut->edges.count; edge++)
        total += edge_mismatch(choose, edge);
    return total;
}

bool *cells_from_wires(arena *memory, const cell_complex *cut, wire_list wires, double *mismatch)
{
    chooser choose = {
        .cut = cut, .drawn = find_drawn_edges(memory, cut, wires), .filled = NEW(memory, bool, cut->cells.count)};
    find_blocks(memory, &choose);
    while (improve(&choose, false) || (total_mismatch(&choose) > 0 && improve(&choose, true)))
        continue;
    *mismatch = total_mismatch(&choose);
    return choose.filled;
}
