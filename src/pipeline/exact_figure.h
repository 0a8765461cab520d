/* Takes a pictorial figure that is made of exact lines. Gives the search its graphs, and then its printed ink, as a
 * sketch whose model comes out at true length. */
#ifndef SRC_PIPELINE_EXACT_FIGURE_H
#define SRC_PIPELINE_EXACT_FIGURE_H

#include "src/pipeline/driver.h"

typedef struct {
    view_lines lines;
    double millimetres; /* of the part, to a unit of the lines */
    double noise;       /* in those units */
} figure_lines;

/* The model's pixels are millimetres from the top left corner of the figure's box. */
void figure_propose(search *find, figure_lines given, double cost, const finisher *finish);

#endif
