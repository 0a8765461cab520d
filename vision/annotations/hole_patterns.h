/* From a callout that counts more holes than are drawn to the places of the rest: at centre marks, or evenly spaced on
 * their pitch circle. */
#ifndef VISION_ANNOTATIONS_HOLE_PATTERNS_H
#define VISION_ANNOTATIONS_HOLE_PATTERNS_H

#include "vision/annotations/hole_rings.h"

/* On the sheet. Its radius is 0 if there is none. */
typedef struct {
    vec2 hub;
    double radius;
} pitch_circle;

/* Through the callout's first hole: as it is drawn, or else as the callout's words place it. */
pitch_circle pitch_circle_of(const survey *work, const shape_note *note);
bool is_on_pitch_circle(const survey *work, pitch_circle pitch, vec2 point);
/* Adds the places to the note, and claims their marks. False if the sheet does not tell them all. */
bool pattern_complete(const survey *work, const ring_map *rings, pitch_circle pitch, shape_note *note);

#endif
