/* What one view alone shows: a plate, or a part that is turned about its centre line. */
#ifndef VISION_NAPKIN_FORM_H
#define VISION_NAPKIN_FORM_H

#include "vision/napkin/figures.h"

typedef struct {
    int turned_about; /* an axis of the view, or AXIS_NONE for a plate */
    double thickness; /* of a plate; 0 if nothing tells */
    bool is_noted;    /* that is from a figure */
} lone_form;

/* `thickness` is the user's word, or 0. A figure that is overruled, or is taken for the thickness, is changed so. */
lone_form form_settle(const rough_view *view, napkin_figures *figures, double thickness);
/* The axis that it would be turned about, or AXIS_NONE. */
int form_axis(const rough_view *view, const napkin_figures *figures);
/* A turned part has no edge along its axis, so the page's pieces there become its centre line. False if none does. */
bool axis_clear(const rough_view *view, int axis, piece_list pieces);

#endif
