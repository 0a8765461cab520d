/* The dash detector, for sketches, scans and vector files alike. It takes the runs of ink along curves, with their
 * noise, and gives the stretches that are solid, dashed or chain. The drawing itself says how long a dash is. */
#ifndef MODELS_DRAWING_DASH_PATTERNS_H
#define MODELS_DRAWING_DASH_PATTERNS_H

#include "models/drawing/sheet.h"

/* Unbroken ink. Positions are lengths along the curve, and what lies between two runs is a gap. */
typedef struct {
    double from, to;
    double weight;   /* of its pen; 0 if not known */
    bool is_free[2]; /* no other line meets that end */
    bool is_foreign; /* it is only the ink of another line */
} ink_run;

/* The runs of one curve, in order. */
typedef LIST(ink_run) ink_track;

typedef struct {
    double length;    /* by which the ends of a run are uncertain */
    double share;     /* by which the gaps of one line differ besides; above 0 */
    int false_dashes; /* as many may come of flaws alone */
} dash_noise;

typedef struct {
    double dash, gap; /* the usual ones */
    double longest_dash, least_gap, widest_gap;
    int seen; /* how many dashes it was learnt from */
} dash_style;

typedef struct {
    dash_noise noise;
    LIST(dash_style) styles; /* the commonest first; none if nothing is dashed */
} dash_model;

/* Neighbouring runs that make one line. */
typedef struct {
    int first, last;
    line_pattern pattern;
    const dash_style *style; /* of a dashed one */
} dash_stretch;

typedef LIST(dash_stretch) dash_stretches;

/* Learns the styles from the runs that have like gaps on both sides. */
dash_model dashes_learn(arena *memory, const ink_track *tracks, int count, dash_noise noise);
/* In order. Every run is in one of them. */
dash_stretches dashes_detect(arena *memory, const dash_model *model, ink_track runs);
/* Whether a break of this length may be one of the style's gaps. */
bool dash_gap_fits(const dash_style *style, double gap);

#endif
