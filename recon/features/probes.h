/* Takes a draft. Gives lines of sight in each view, and the pairs of them between which the ink demands an edge or
 * forbids one: a pair across every line at intervals, and a grid with a stop between each two levels. */
#ifndef RECON_FEATURES_PROBES_H
#define RECON_FEATURES_PROBES_H

#include "models/geometry/boxes.h"
#include "recon/features/casting.h"
#include "recon/proposers/outlined_view.h"

enum { MOST_PAIRS = 5 };

typedef struct {
    sight line;
    vec2 at; /* in its view */
    int view;
    double cut_at; /* along that line; minus infinity where nothing is cut away */
    int pair_count, pairs[MOST_PAIRS];
} probe;

typedef enum {
    BETWEEN_SOLID,  /* an edge in sight */
    BETWEEN_DASHED, /* a hidden one */
    BETWEEN_NONE,
    BETWEEN_NONE_IN_SIGHT, /* the grid crosses a dashed line here */
    BETWEEN_HATCHED,       /* for these two, both probes are the same one, in a section */
    BETWEEN_BARE,
} between;

typedef struct {
    int probes[2];
    between ink;
    float weight;        /* the fault of getting it wrong, in lengths of the part */
    float hidden_weight; /* that of a hidden edge which nobody drew */
} probe_pair;

typedef struct {
    const draft_view *is;
    int first; /* of its probes */
    box_index places;
} probed_view;

typedef struct {
    LIST(probe) probes;
    LIST(probe_pair) pairs;
    LIST(probed_view) views;
    double slack; /* how far a probe lies to the side of its line */
    double ink;   /* the weight of all the lines */
} probe_set;

/* The set tells which strokes may be no edges. */
probe_set probes_lay(const outlined_draft *all, const view_set *given);

#endif
