/* From the cells and the views to rules about which cells are solid, as formulas that each cost something to break. */
#ifndef RECON_MULTIVIEW_EVIDENCE_H
#define RECON_MULTIVIEW_EVIDENCE_H

#include "recon/multiview/facets.h"
#include "recon/multiview/logic/logic.h"

typedef enum {
    RULE_DRAWN,    /* a line is an edge */
    RULE_STYLE,    /* and is hidden if it is dashed */
    RULE_UNDRAWN,  /* a gap has no edge that would have been drawn */
    RULE_HATCHING, /* a section is hatched where it is solid */
    RULE_UNSHOWN,  /* a gap in a view without dashes has no hidden edge either */
} rule_kind;

/* A rule of this weight is a mere prior for few hidden edges, where no view has dashes. Breaking it is no fault. */
enum { PRIOR_WEIGHT = 1 };

typedef struct {
    rule_kind kind;
    int view, line; /* the line may be NO_LINE */
    int weight;
    int selector;     /* the literal that enforces its claims */
    bool is_hopeless; /* one of them can never hold, so its weight is paid already */
} rule;

/* What a rule asks of the edge between two stops of a scanline. */
typedef struct {
    int rule, literal;
    const scanline *row;
    const stop *second;
} claim;

typedef struct {
    space *cells;
    logic *formula;
    int *literals;  /* for each cell, that it is solid; 0 if no view sees it */
    bool *is_bulky; /* for each cell, that it is more than a sliver between surfaces that touch */
    double *shares; /* of the part's box that each cell takes up, roughly */
    facet_set facets;
    LIST(rule) rules;
    LIST(claim) claims;
    int sure_cost; /* of the hopeless rules */
} evidence;

/* False, and unfinished, as soon as the sure cost passes `most_cost` or the formula's budget is spent. */
bool evidence_gather(evidence *found, space *cells, logic *formula, int most_cost);

#endif
