/* Takes samples of ink that was meant as one straight line, and gives the stroke, with the bend of the hand. */
#ifndef VISION_GRAPH_STROKE_H
#define VISION_GRAPH_STROKE_H

#include "models/drawing/dash_patterns.h"
#include "vision/skeleton/centre.h"

/* What one reading of the ink assumes about the hand. Lengths are in figure units. */
typedef struct {
    const figure *sketch;
    double pen;
    double hand_noise;
    dash_model dashes;
    double dash, dash_gap; /* the usual ones; 0 if nothing is dashed */
} hand;

typedef struct {
    vec2 at;
    double width;
    double length; /* of centre line that it stands for */
} ink_sample;

enum { BEND_TERMS = 4 };

typedef struct {
    LIST(ink_sample) samples;
    ray axis;
    double low, high;        /* its ends, as positions on the axis */
    double bend[BEND_TERMS]; /* its offset from the axis, as Legendre coefficients over low to high */
    double width;
    double inked; /* the samples' total length */
    box2 box;
} stroke;

typedef LIST(stroke) stroke_list;

/* Sets everything else from the samples. */
void stroke_fit(stroke *line, const hand *drawn);
double stroke_length(const stroke *line);
/* Beyond its ends a stroke runs straight on. */
vec2 stroke_point(const stroke *line, double position);
vec2 stroke_tangent(const stroke *line, double position);
/* The ray that leaves the stroke at its low (0) or high (1) end. */
ray stroke_exit(const stroke *line, int end);
/* How far a point lies to the side of the stroke or of its continuation. */
double stroke_miss(const stroke *line, vec2 point);
/* True if any passes within `reach` of the point. */
bool strokes_pass_near(stroke_list strokes, vec2 point, double reach);
/* The furthest that it bends away from the chord between its ends. */
double stroke_bow(const stroke *line);

/* How far to the side ink may lie and still belong to a stroke. */
double hand_sideways(const hand *drawn);
/* True if there is ink at the point, or within `reach` of it across the direction `along`. */
bool hand_inked(const hand *drawn, vec2 point, vec2 along, double reach);
/* How far a ray runs, up to `limit`, while it stays on ink (`inked`) or off it. */
double hand_run(const hand *drawn, ray path, bool inked, double limit);

#endif
