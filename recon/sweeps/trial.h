/* Takes sweeps and a camera, redraws them, and pairs their edges with the ink. Gives what that leaves over, as a cost
 * in lengths of line. */
#ifndef RECON_SWEEPS_TRIAL_H
#define RECON_SWEEPS_TRIAL_H

#include "recon/sweeps/edges.h"
#include "recon/sweeps/ink_index.h"

/* What a draughtsperson's view is meant to be. In an oblique one, X and Z keep their true shape. */
typedef enum { LENS_PARALLEL, LENS_PERSPECTIVE, LENS_OBLIQUE } lens_kind;

typedef struct {
    double bulk;   /* of its sweeps and their dimensions */
    double detail; /* of its sides, and of its view */
    double oddity; /* of what a hand is likelier to have drawn by mistake than on purpose */
} complexity;

/* A guess at the solid, and at how it was drawn. */
typedef struct {
    sweep_list sweeps;
    camera view;
    lens_kind lens;
    bool is_wireframe;
    int newest; /* the sweep that it was last given */
    int rival;  /* 1 more than the index of a sweep that could sit elsewhere and fit as well, or 0 */

    double unexplained, undrawn; /* lengths of ink with no edge, and of edges with no ink */
    double strain;               /* the cost of the distance between those that are paired */
    complexity asks;
    double score; /* all that, and the cost of its complexity; infinite if it is no solid */
} trial;

typedef LIST(trial) trial_list;

/* Two scores this many reaches apart are of one solid. */
#define SAME_SCORE 0.3

/* A point's nearest on the other side, or -1. It is outdone if another line is nearer still to that one. */
typedef struct {
    int partner;
    double remoteness;
    bool is_outdone;
} pairing;

/* What a search may use: any sweep, only those with flat faces, or only cylinders and turned ones. */
typedef enum { SWEEPS_ANY, SWEEPS_FLAT, SWEEPS_ROUND } sweep_range;

/* Holds the ink, and the latest trial's redrawing. */
typedef struct workbench {
    arena *memory;
    const traced_strokes *traced;
    ink_index ink;
    sweep_range range;
    bool allows_any_lens, tries_rim_fillets;
    bool is_finishing; /* the solid's surfaces are counted, which tells little until all its sweeps are there */
    long effort;       /* that is left, in points redrawn or looked up */

    struct workbench *looser; /* with a longer reach, if the lines are ruled */

    casting *body;
    edge_points edges;
    pairing *of_ink;
    LIST(pairing) of_edges;
} workbench;

workbench workbench_create(arena *memory, const traced_strokes *traced, double reach);
trial trial_copy(arena *memory, const trial *own);
/* Sets the trial's costs, and leaves its redrawing and pairings on the bench. */
void trial_weigh(workbench *bench, trial *own);
/* True if the drawing's conventions call for that point of an edge. */
bool edge_is_due(const trial *own, const edge_point *edge);
static inline bool is_paired(const pairing *own)
{
    return own->partner >= 0 && !own->is_outdone;
}
/* Of the ink that shows edges. */
double bench_ink_length(const workbench *bench);
/* For each length of the ink that it explains. */
double trial_mean_strain(const workbench *bench, const trial *own);
/* The median distance of the ink from the edges that it is paired with, as the solid has them. */
double trial_straying(workbench *bench, const trial *own);
/* The same for the ink that strays most, but for a few points. */
double trial_worst_straying(workbench *bench, const trial *own);
/* False if it leaves so much of the ink, or is so odd, that it is not what was drawn. */
bool trial_is_plausible(workbench *bench, const trial *own);
/* How many times its usual cost an unusual camera has. Whoever rules the lines gets the view right too. */
double bench_strictness(const workbench *bench);
/* The shortest side that a sweep may have. */
double bench_shortest(const workbench *bench);

#endif
