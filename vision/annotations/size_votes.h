/* From a sheet's figures and the lengths that they are written on to the sizes that they allow. A size is the part's
 * millimetres to a unit of the sheet. */
#ifndef VISION_ANNOTATIONS_SIZE_VOTES_H
#define VISION_ANNOTATIONS_SIZE_VOTES_H

#include "vision/annotations/annotations.h"

typedef struct {
    const survey *work;
    annotations *written;
    double unit;     /* millimetres to a figure that names no unit */
    bool has_groups; /* the sign in 2,400 or 2.400 parts thousands */
    double paper;    /* millimetres to a unit of the sheet, before any scale */
    rereadings reread;
    double stated; /* the size, going by units and scale; 0 if unknown */
} sizing;

/* These three are in millimetres. The play is how far the figure may be from the length that it stands for. */
double sizing_unit(const sizing *job, const measurement *next);
double sizing_value(const sizing *job, const measurement *next);
double sizing_play(const sizing *job, const measurement *next);
/* In the sheet's units. */
double measurement_drawn(const measurement *next);

bool sizing_has_vote(const sizing *job, const measurement *next);
bool sizing_agrees(const sizing *job, const measurement *next, double size);
bool sizing_is_exact(const sizing *job, const measurement *next, double size);
/* A size that the most figures allow, or 0 if too little speaks for any. A sure figure gives one vote. */
double sizing_most_allowed(const sizing *job, double *most);
/* The size that fits the agreeing figures best, or a usual scale where they cannot tell the two apart. */
double sizing_polished(const sizing *job, double rough);
/* Whether it is that of a usual scale. */
bool sizing_is_usual(const sizing *job, double size);

#endif
