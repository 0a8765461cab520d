/* From a leader's note such as "SW17" or "17 A/F" to the distance between two flats. */
#ifndef VISION_ANNOTATIONS_FLATS_H
#define VISION_ANNOTATIONS_FLATS_H

#include "vision/annotations/annotations.h"

/* Not found unless the text is that and no more. */
written_figure flats_read(const char *text);
/* Offers the figure for the distance from the line that the leader points at to each line that faces it. */
void flats_measure(const survey *work, const leader_note *leader, annotations *found);

#endif
