#include "recon/sweeps/mismatches.h"

/* A stretch counts if it is longer than this many reaches and this length. */
static const double LEAST_REACHES = 1.3, LEAST_LENGTH = 0.011;

typedef struct {
    arena *memory;
    double least;
    doubt_list found;
    doubt open;
    double length;
} collector;

double least_mismatch(const workbench *bench)
{
    return LEAST_REACHES * bench->ink.reach + LEAST_LENGTH + bench->traced->pen;
}

static void close_stretch(collector *work)
{
    if (work->length > work->least)
        PUSH(work->memory, work->found, work->open);
    work->length = 0;
}

static void add_point(collector *work, doubt_kind kind, vec2 at, double length)
{
    if (work->length > 0 && (kind != work->open.kind || v2_distance(at, work->open.where.to) > 2.5 * EDGE_SPACING))
        close_stretch(work);
    work->open = (doubt){kind, {work->length > 0 ? work->open.where.from : at, at}, .is_residual = true};
    work->length += length;
}

doubt_list trial_mismatches(arena *memory, workbench *bench, const trial *own)
{
    trial again = *own;
    trial_weigh(bench, &again);
    collector work = {memory, least_mismatch(bench), .length = 0};
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        if (!is_paired(&bench->of_ink[i]) && ink->chance > LIKELY_EDGE)
            add_point(&work, DOUBT_UNEXPLAINED_LINE, ink->at, ink->length);
    }
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        if (edge_is_due(own, edge) && !is_paired(&bench->of_edges.at[i]) &&
            !(own->is_wireframe && edge->kind == EDGE_SILHOUETTE))
            add_point(&work, DOUBT_SUPPLIED_LINE, edge->at, edge->length);
    }
    close_stretch(&work);
    return work.found;
}
