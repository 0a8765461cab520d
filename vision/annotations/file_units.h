/* From the unit that a vector file states, a note on units, and the part's size in either, to the unit that holds. */
#ifndef VISION_ANNOTATIONS_FILE_UNITS_H
#define VISION_ANNOTATIONS_FILE_UNITS_H

#include "vision/annotations/annotations.h"
#include "vision/annotations/title.h"

/* Before the size is settled. A CAD model's unit that is contradicted or unlikely is a doubt, and may be changed on the
 * page. `longest` is the longest side of any view. */
void file_units_settle(const survey *work, title_block *block, const annotations *written, double longest);
/* Afterwards: says what a size that no figure gave rests on. */
void file_units_report(const survey *work, const title_block *block);

#endif
