#include "recon/sweeps/ink_index.h"

/* The cells cover this far from the figure's centre. */
static const double HALF_WIDTH = 0.56;

static int cell_of(double coordinate)
{
    return (int)clamp((coordinate + HALF_WIDTH) * INDEX_CELLS / (2 * HALF_WIDTH), 0, INDEX_CELLS - 1);
}

/* Counts a point in each cell that it reaches, or once there is room, files it there. */
static void spread(ink_index *index, int number)
{
    const traced_point *point = &index->points.at[number];
    double reach = index->reach + point->slack + TRACED_SPACING / 2;
    for (int row = cell_of(point->at.y - reach); row <= cell_of(point->at.y + reach); row++)
        for (int column = cell_of(point->at.x - reach); column <= cell_of(point->at.x + reach); column++) {
            int *first = &index->firsts[row * INDEX_CELLS + column];
            if (index->near)
                index->near[--*first] = number;
            else
                ++*first;
        }
}

traced_stroke traced_points(arena *memory, const traced_strokes *traced)
{
    traced_stroke points = {0};
    EACH (traced_stroke, stroke, traced->strokes)
        EACH (traced_point, point, *stroke)
            PUSH(memory, points, *point);
    return points;
}

ink_index ink_index_build(arena *memory, traced_stroke points, double reach)
{
    enum { CELLS = INDEX_CELLS * INDEX_CELLS };
    ink_index index = {points, reach, NEW(memory, int, CELLS + 1), NULL};
    for (int i = 0; i < points.count; i++)
        spread(&index, i);
    for (int cell = 1; cell <= CELLS; cell++)
        index.firsts[cell] += index.firsts[cell - 1];
    index.near = NEW(memory, int, index.firsts[CELLS]);
    for (int i = 0; i < points.count; i++)
        spread(&index, i);
    return index;
}

int_list ink_index_near(const ink_index *index, vec2 at)
{
    if (!(fabs(at.x) < HALF_WIDTH && fabs(at.y) < HALF_WIDTH))
        return (int_list){0};
    const int *first = &index->firsts[cell_of(at.y) * INDEX_CELLS + cell_of(at.x)];
    return (int_list){index->near + first[0], first[1] - first[0], 0};
}

int ink_index_nearest(const ink_index *index, vec2 at, vec2 along, double *remoteness)
{
    int nearest = -1;
    double least = 1;
    int_list near = ink_index_near(index, at);
    EACH (int, number, near) {
        double own = ink_remoteness(&index->points.at[*number], at, along, index->reach);
        nearest = own < least ? *number : nearest;
        least = lesser(own, least);
    }
    *remoteness = least;
    return nearest;
}
