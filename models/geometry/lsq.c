#include "models/geometry/lsq.h"

#include <lapacke.h>
#include <string.h>

lsq lsq_create(arena *memory, int unknowns)
{
    return (lsq){unknowns, NEW(memory, double, (size_t)unknowns *(size_t)unknowns), NEW(memory, double, unknowns)};
}

void lsq_clear(lsq *system)
{
    size_t size = (size_t)system->size;
    memset(system->normal, 0, size * size * sizeof(double));
    memset(system->values, 0, size * sizeof(double));
}

void lsq_add(lsq *system, const lsq_term *terms, int count, double target, double weight)
{
    for (int i = 0; i < count; i++) {
        double factor = weight * terms[i].factor;
        system->values[terms[i].unknown] += factor * target;
        for (int j = 0; j < count; j++)
            system->normal[terms[i].unknown * system->size + terms[j].unknown] += factor * terms[j].factor;
    }
}

void lsq_pull(lsq *system, int unknown, double target, double weight)
{
    lsq_add(system, &(lsq_term){unknown, 1}, 1, target, weight);
}

bool lsq_solve(lsq *system)
{
    int n = system->size;
    if (n == 0 || LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', n, 1, system->normal, n, system->values, n) != 0)
        return false;
    for (int i = 0; i < n; i++)
        if (!isfinite(system->values[i]))
            return false;
    return true;
}

bool lsq_covariance(lsq *system)
{
    int n = system->size;
    if (LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', n, system->normal, n) != 0)
        return false;
    for (int column = 0; column < n; column++)
        for (int row = column + 1; row < n; row++)
            system->normal[row * n + column] = system->normal[column * n + row];
    return true;
}

plane plane_through(vec3_list points, int along)
{
    vec3 mean = {{0}};
    EACH (vec3, point, points)
        mean = v3_step(mean, *point, 1.0 / points.count);
    double scatter[AXES][AXES] = {{0}}, total = 1, spreads[AXES], work[16];
    EACH (vec3, point, points) {
        vec3 apart = v3_sub(*point, mean);
        total += v3_dot(apart, apart);
        for (int i = 0; i < AXES; i++)
            for (int j = 0; j < AXES; j++)
                scatter[i][j] += i == along || j == along ? 0 : apart.at[i] * apart.at[j];
    }
    if (along != AXIS_NONE)
        scatter[along][along] = total; /* the widest spread, so never the normal */
    LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', AXES, &scatter[0][0], AXES, spreads, work, COUNT_OF(work));
    vec3 normal = {{scatter[0][0], scatter[0][1], scatter[0][2]}};
    if (along != AXIS_NONE)
        normal.at[along] = 0;
    normal = v3_unit(normal);
    return (plane){normal, v3_dot(normal, mean)};
}
