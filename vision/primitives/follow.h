/* From fitted pieces to courses: each piece's line or circle, followed both ways for as long as there is ink, with the
 * spans that are inked. */
#ifndef VISION_PRIMITIVES_FOLLOW_H
#define VISION_PRIMITIVES_FOLLOW_H

#include "models/base/ranking.h"
#include "vision/primitives/segment_paths.h"
#include "vision/skeleton/scan_ink.h"

/* An unbroken stretch of ink. Positions are lengths along the course. */
typedef struct {
    double from, to;
    ranking own; /* the medial axis's points on it, by position; none where it is only another line's ink */
} inked_span;

typedef struct {
    flat_curve whole;
    LIST(inked_span) spans;
    bool is_closed; /* a circle that was followed all the way round */
} course;

typedef LIST(course) course_list;

typedef struct {
    arena *memory;
    const sheet_ink *ink;
    image chances; /* of the redrawn lines */
    medial_axis *middle;
    double wobble;
} scan_work;

/* From the line's first point, or anticlockwise from the circle's right. */
vec2 course_point(const flat_curve *whole, double position);
vec2 course_heading(const flat_curve *whole, double position);
/* On a circle, the one nearest to `near`. */
double course_position(const flat_curve *whole, vec2 point, double near);
double course_offset(const flat_curve *whole, vec2 point);
flat_curve course_stretch(const flat_curve *whole, double from, double to);

/* True if the scan itself is dark all along, whatever was redrawn there. */
bool course_is_dark(const sheet_ink *ink, const flat_curve *whole, double from, double to);

/* Each point of the medial axis goes to one course, the longest piece's first. */
course_list courses_follow(const scan_work *work, path_pieces pieces);

#endif
