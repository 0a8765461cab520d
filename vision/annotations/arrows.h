/* From a sheet's strokes and fills to the arrowheads, dots and slashes that end dimension lines and leaders. */
#ifndef VISION_ANNOTATIONS_ARROWS_H
#define VISION_ANNOTATIONS_ARROWS_H

#include "vision/layout/survey.h"

typedef struct {
    vec2 tip;    /* a dot's centre */
    vec2 along;  /* the unit direction in which it points; zero for a dot or a slash */
    double size; /* its length */
    bool used;
    bool is_held; /* by one of the file's own dimensions, whose strokes are all known */
} arrowhead;

typedef LIST(arrowhead) arrowheads;

static inline bool arrow_is_dot(const arrowhead *head)
{
    return head->along.x == 0 && head->along.y == 0;
}

/* Also claims the strokes that draw them, and those that outline other small fills. */
arrowheads arrows_find(const survey *work);

#endif
