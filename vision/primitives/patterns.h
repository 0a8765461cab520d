/* Takes the courses of a scan, and gives its lines: their ink is cut into runs, which the dash detector groups. */
#ifndef VISION_PRIMITIVES_PATTERNS_H
#define VISION_PRIMITIVES_PATTERNS_H

#include "models/drawing/sheet.h"
#include "vision/primitives/follow.h"

/* A stretch of a course in one pattern and one pen. Its ends are still those of the ink. */
typedef struct {
    flat_curve whole;
    double ends[2];
    double slack[2];  /* how far inside each end the line may truly stop */
    bool is_loose[2]; /* that end meets no other ink */
    line_pattern pattern;
    double weight, width;
    int points;
    const course *course;
} traced_line;

typedef struct {
    LIST(traced_line) lines;
    double gap; /* the usual one between dashes */
} traced_lines;

traced_lines patterns_read(const scan_work *work, course_list courses);

#endif
