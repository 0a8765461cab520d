#include "recon/sweeps/pairing.h"

/* Strokes that are closer than this many reaches, or this many pens, may be one line that was gone over twice. */
static const double RETRACE_REACHES = 0.4, RETRACE_PENS = 1;

static void pair_edge(workbench *bench, const trial *own, int index)
{
    const edge_point *edge = &bench->edges.at[index];
    bool needs_dashes = edge->is_hidden && !own->is_wireframe;
    pairing best = {-1, 1, false};
    int_list near = ink_index_near(&bench->ink, edge->at);
    EACH (int, number, near) {
        const traced_point *ink = &bench->ink.points.at[*number];
        if (needs_dashes && !ink->is_dashed)
            continue;
        double remoteness = ink_remoteness(ink, edge->at, edge->along, bench->ink.reach);
        if (remoteness < best.remoteness)
            best = (pairing){*number, remoteness, false};
        if (remoteness < bench->of_ink[*number].remoteness)
            bench->of_ink[*number] = (pairing){index, remoteness, false};
    }
    bench->of_edges.at[index] = best;
}

/* One edge cannot explain two strokes that run side by side, nor one stroke two edges. */
static void mark_outdone(workbench *bench)
{
    double retrace = greater(RETRACE_REACHES * bench->ink.reach, RETRACE_PENS * bench->traced->pen);
    const traced_point *ink = bench->ink.points.at;
    const edge_point *edges = bench->edges.at;
    for (int i = 0; i < bench->ink.points.count; i++) {
        pairing *own = &bench->of_ink[i];
        const traced_point *rival = own->partner < 0 ? &ink[i] : &ink[bench->of_edges.at[own->partner].partner];
        own->is_outdone = rival->chance >= ink[i].chance / 2 &&
                          fabs(v2_cross(ink[i].along, v2_sub(rival->at, ink[i].at))) > retrace + ink[i].slack;
    }
    for (int i = 0; i < bench->edges.count; i++) {
        pairing *own = &bench->of_edges.at[i];
        const edge_point *rival = own->partner < 0 ? &edges[i] : &edges[bench->of_ink[own->partner].partner];
        double slack = own->partner < 0 ? 0 : 2 * ink[own->partner].slack;
        own->is_outdone = fabs(v2_cross(edges[i].along, v2_sub(rival->at, edges[i].at))) > retrace + slack;
    }
}

void bench_pair_up(workbench *bench, const trial *own)
{
    for (int i = 0; i < bench->ink.points.count; i++)
        bench->of_ink[i] = (pairing){-1, 1, false};
    while (bench->of_edges.count < bench->edges.count)
        PUSH(bench->memory, bench->of_edges, (pairing){0});
    for (int i = 0; i < bench->edges.count; i++)
        pair_edge(bench, own, i);
    mark_outdone(bench);
}
