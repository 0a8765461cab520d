/* Takes tables of holes. Finds each row's hole by its tag and its place, and gives its size as a callout and its X and
 * Y as dimensions from the table's origin. */
#ifndef VISION_ANNOTATIONS_HOLE_TAGS_H
#define VISION_ANNOTATIONS_HOLE_TAGS_H

#include "vision/annotations/annotations.h"
#include "vision/annotations/hole_tables.h"

/* Claims the tags and the letters of the origin's mark. Returns the callouts, whose text is whole already. */
leader_notes hole_tags_read(const survey *work, hole_tables tables, arrowheads heads, annotations *found);

#endif
