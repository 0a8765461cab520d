/* From the ranked readings of each row and all that it may measure to what each says, and of what. The reader proposes,
 * and the drawing's proportions choose. */
#ifndef VISION_NAPKIN_FIGURES_H
#define VISION_NAPKIN_FIGURES_H

#include "vision/napkin/targets.h"

/* What one reading says. A thickness has the kind of a length. */
typedef struct {
    const char *text;
    double chance;
    measure_kind kind;
    double value; /* in millimetres or degrees; 0 if it is no figure */
    int count;    /* 0 if it does not say */
    bool is_thickness, is_chamfer;
    double number; /* the first length anywhere in it, or 0 */
    bool has_hole;
    hole_spec hole;
} statement;

typedef struct {
    const written_row *row;
    statement says;
    target aim;         /* of no kind if it measures nothing that was found */
    double sureness;    /* of its value */
    const char *rival;  /* the likeliest text with another value, or NULL */
    double drawn_ratio; /* of its value to what the ink suggests */
} napkin_figure;

typedef struct {
    LIST(napkin_figure) all; /* one for each row */
    double millimetres;      /* roughly, to a figure unit; 0 if no figure tells */
    double unit;             /* of the figures, in millimetres */
} napkin_figures;

/* `unit` is the user's word on that, or 0. */
napkin_figures figures_choose(arena *memory, rough_views views, piece_list pieces, written_rows rows, double unit);
/* In figure units: the length, the diameter or the radius that the figure would give. 0 if it gives no length. */
double target_drawn(rough_views views, const target *aim, const statement *says);
/* False if it has none of its own, or was only tied to one that is farther off than an edge might be. */
bool figure_has_line(const napkin_figure *own, piece_list pieces);
/* Of that kind of figure on that kind of thing, as a minus log-likelihood. */
double pairing_cost(rough_views views, const target *aim, const statement *says);
/* A bare figure gives a circle's diameter, and an arc's radius. */
bool figure_is_diameter(rough_views views, const target *aim, const statement *says);

#endif
