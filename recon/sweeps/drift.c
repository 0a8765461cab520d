#include "recon/sweeps/drift.h"

/* An edge's drift is a sum of these shapes: a step to the side; a slant, or for a curve a shift and a stretch. */
enum { SHAPES = 5 };
/* Each shape is held back as if by this length of ink that wants no drift, or this share of the edge's own. */
static const double HELD_LENGTH = 0.04, HELD_SHARE = 0.12;
/* An edge whose ends' directions differ by less than this sine is straight. */
static const double STRAIGHT = 0.02;

typedef struct {
    edge_point *first;
    int count;
    bool is_straight;
} edge_run;

static void find_shapes(edge_run run, int index, double shapes[SHAPES])
{
    vec2 along = run.first[index].along;
    double place = run.count > 1 ? 2.0 * index / (run.count - 1) - 1 : 0;
    shapes[0] = 1;
    shapes[1] = run.is_straight ? place : along.x;
    shapes[2] = run.is_straight ? 0 : along.y;
    shapes[3] = run.is_straight ? 0 : square(along.x) - square(along.y);
    shapes[4] = run.is_straight ? 0 : 2 * along.x * along.y;
}

/* By Gauss's elimination. The matrix is positive definite, and the last column the right-hand side. */
static void solve(double rows[SHAPES][SHAPES + 1], double solution[SHAPES])
{
    for (int pivot = 0; pivot < SHAPES; pivot++)
        for (int row = pivot + 1; row < SHAPES; row++) {
            double factor = rows[row][pivot] / rows[pivot][pivot];
            for (int column = pivot; column <= SHAPES; column++)
                rows[row][column] -= factor * rows[pivot][column];
        }
    for (int row = SHAPES - 1; row >= 0; row--) {
        solution[row] = rows[row][SHAPES];
        for (int column = row + 1; column < SHAPES; column++)
            solution[row] -= rows[row][column] * solution[column];
        solution[row] /= rows[row][row];
    }
}

static void drift_run(workbench *bench, edge_run run)
{
    double rows[SHAPES][SHAPES + 1] = {{0}}, shapes[SHAPES], amounts[SHAPES], length = 0;
    for (int i = 0; i < run.count; i++) {
        const edge_point *edge = &run.first[i];
        const pairing *pair = &bench->of_edges.at[edge - bench->edges.at];
        length += edge->length;
        if (!is_paired(pair))
            continue;
        const traced_point *ink = &bench->ink.points.at[pair->partner];
        double offset = v2_cross(edge->along, v2_sub(ink->at, edge->at)), weight = edge->length * ink->chance;
        find_shapes(run, i, shapes);
        for (int row = 0; row < SHAPES; row++)
            for (int column = 0; column <= SHAPES; column++)
                rows[row][column] += weight * shapes[row] * (column < SHAPES ? shapes[column] : offset);
    }
    for (int i = 0; i < SHAPES; i++)
        rows[i][i] += HELD_LENGTH + HELD_SHARE * length / (i ? 2 : 1);
    solve(rows, amounts);
    for (int i = 0; i < run.count; i++) {
        edge_point *edge = &run.first[i];
        find_shapes(run, i, shapes);
        for (int k = 0; k < SHAPES; k++)
            edge->drift += amounts[k] * shapes[k];
        edge->at = v2_step(edge->at, v2_left(edge->along), edge->drift);
    }
}

void edges_drift(workbench *bench, const trial *own)
{
    edge_point *edges = bench->edges.at;
    for (int first = 0, end = 1; first < bench->edges.count; first = end++) {
        if (!edge_is_due(own, &edges[first]))
            continue;
        while (end < bench->edges.count && edge_is_due(own, &edges[end]) && edge_follows(&edges[end], &edges[end - 1]))
            end++;
        bool is_straight = fabs(v2_cross(edges[first].along, edges[(first + end) / 2].along)) < STRAIGHT &&
                           v2_dot(edges[first].along, edges[(first + end) / 2].along) > 0;
        drift_run(bench, (edge_run){edges + first, end - first, is_straight});
    }
}
