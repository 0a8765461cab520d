/* From a sheet's open strokes to figures: the groups that stand apart on it. */
#ifndef VISION_LAYOUT_FIGURES_H
#define VISION_LAYOUT_FIGURES_H

#include "vision/layout/survey.h"

typedef struct {
    int_list strokes;
    box2 box;
    double ink; /* the strokes' length */
} sheet_figure;

typedef LIST(sheet_figure) sheet_figures;

/* Strokes belong together where one ends on another. All three functions give the widest figure first. */
sheet_figures figures_connected(const survey *work);
/* And also where only their ink does, as at the corners of a border that was drawn to look right on paper. */
sheet_figures figures_touching(const survey *work);
/* Joins figures whose boxes are within `gap`, unless each merely reaches into an empty corner of the other's. */
sheet_figures figures_gathered(const survey *work, sheet_figures pieces, double gap);
void figure_absorb(arena *memory, sheet_figure *kept, const sheet_figure *absorbed);
/* The box without what overshoots its outermost lines by less than `overshoot`. */
box2 figure_firm_box(const survey *work, const sheet_figure *figure, double overshoot);
/* True if it has a circle of that radius, or one that is seen at a slant. */
bool figure_has_round(const survey *work, const sheet_figure *figure, double radius);
/* The share of its straight ink that follows the sheet's axes; 1 if it has none. */
double figure_squareness(const survey *work, const sheet_figure *figure);

/* Whether its straight lines mostly follow the sheet's axes, two others square to each other, or those of a picture. */
typedef enum { SLANT_NONE, SLANT_TURNED, SLANT_PICTORIAL } figure_slant;

figure_slant figure_slant_of(const survey *work, const sheet_figure *figure);

#endif
