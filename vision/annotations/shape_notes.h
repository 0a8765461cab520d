/* Takes a sheet's text. Gives what its callouts and general notes say of the part's shape: depths, counterbores,
 * countersinks, radii and chamfers. */
#ifndef VISION_ANNOTATIONS_SHAPE_NOTES_H
#define VISION_ANNOTATIONS_SHAPE_NOTES_H

#include "vision/annotations/annotations.h"

/* `unit` is the millimetres to a figure that names none. */
shape_notes shape_notes_read(const survey *work, const annotations *written, double unit);

#endif
