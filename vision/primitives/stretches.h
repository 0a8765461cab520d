/* Takes the courses of a scan, and gives its lines: the stretches of each course that have one pattern. */
#ifndef VISION_PRIMITIVES_STRETCHES_H
#define VISION_PRIMITIVES_STRETCHES_H

#include "models/drawing/sheet.h"
#include "vision/primitives/follow.h"

/* Its ends are still those of the ink. */
typedef struct {
    flat_curve whole;
    double ends[2];
    double slack[2]; /* how far inside each end the line may truly stop */
    line_pattern pattern;
    bool is_met[2]; /* that end has been moved onto another line */
} traced_line;

typedef LIST(traced_line) traced_lines;

traced_lines stretches_find(const scan_work *work, course_list courses);

#endif
