/* Takes a draft. Gives lines of sight in each view, and the pairs of them between which the ink demands an edge or
 * forbids one: a pair across every line at intervals, and a grid with a stop between each two levels. */
#ifndef RECON_FEATURES_PROBES_H
#define RECON_FEATURES_PROBES_H

#include "models/geometry/boxes.h"
#include "recon/features/casting.h"
#include "recon/features/frames.h"

enum { MOST_PAIRS = 5 };

typedef struct {
    sight line;
    vec2 at; /* in its view */
    int view;
    const cut_patch *patch; /* NULL unless all that lies before the line's origin is cut away */
    bool is_bare;           /* it is cut, and not hatched */
    int pair_count, pairs[MOST_PAIRS];
} probe;

typedef enum {
    BETWEEN_SOLID,  /* an edge in sight */
    BETWEEN_DASHED, /* a hidden one */
    BETWEEN_EITHER,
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

/* A view, or the slanted leg of a section. */
typedef struct {
    const draft_view *is;
    viewpoint seen;
    double depth;    /* of the part, along the line of sight */
    int_list probes; /* in the order of their places */
    box_index places;
} probed_view;

typedef struct {
    LIST(probe) probes;
    LIST(probe_pair) pairs;
    LIST(probed_view) views;
    double slack; /* how far a probe lies to the side of its line */
    double ink;   /* the weight of all the lines */
} probe_set;

probe_set probes_lay(view_frames frames);

#endif
