/* The strokes of a drawing as they were traced or read, each with a cost for every role that it may have. The readers
 * of pictures and sheets make them, and the check compares a solid with them. */
#ifndef MODELS_DRAWING_OBSERVATIONS_H
#define MODELS_DRAWING_OBSERVATIONS_H

#include "models/drawing/sheet.h"

enum { STROKE_ROLES = ROLE_ASIDE + 1 };

/* Costs are minus log-likelihoods, counted from the likeliest role. A role that costs less than COST_TELLING can be
 * taken without a word to the user. */
#define COST_POSSIBLE 1.0
#define COST_TELLING 2.0
#define COST_RULED_OUT 6.0

/* Loose ink may show a hidden edge as well as one in sight. */
typedef enum { STYLE_SEEN, STYLE_HIDDEN, STYLE_EITHER } edge_style;

typedef struct {
    flat_curve shape;
    edge_style style; /* of the edge that it would be */
    double reach;     /* how far from that edge it may lie */
    bool joins_nothing;
    float costs[STROKE_ROLES];
} observed_stroke;

typedef LIST(observed_stroke) observations;

/* One that can only have this role. */
observed_stroke observed_as(flat_curve shape, edge_style style, double reach, stroke_role role);
/* Lowers the cost of a role to at most this. */
void observed_allow(observed_stroke *ink, stroke_role role, double cost);
/* The cost of the likeliest role that is no edge of the part. */
double observed_other_cost(const observed_stroke *ink);

/* True if each has a finite shape, a reach, and a role that costs nothing. */
bool observations_are_valid(observations strokes);

#endif
