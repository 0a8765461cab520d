/* What the dimensions and leaders on a sheet say, before its size is known. dimensions.h and leaders.h make it, and
 * size.h uses it. */
#ifndef VISION_ANNOTATIONS_ANNOTATIONS_H
#define VISION_ANNOTATIONS_ANNOTATIONS_H

#include "models/base/ranking.h"
#include "vision/annotations/arrows.h"
#include "vision/annotations/note_text.h"
#include "vision/annotations/wording.h"

/* A figure, and something drawn that it may measure. Either can be in several of these. */
typedef struct {
    sheet_dimension is;
    written_figure figure;
    int line, text; /* numbers that tell which are the same; `text` is negative for the file's own dimensions */
    bool sure;      /* the two plainly belong together, so it matters if they disagree */
    int view;       /* among the layout's; -1 on a figure that is set aside */
    dimension_effect effect;
    double play;   /* its rounding and its tolerance, in millimetres */
    bool is_plain; /* it stands on the middle of its own line, or is the file's own, so it may overrule the drawing */
    bool is_of_circle;
    double left_out; /* by the breaks that it spans, in the sheet's units */
} measurement;

/* It stands in the row of a zero, but its figure is far from what is drawn. */
typedef struct {
    measurement measures;
    int_list strokes; /* with its zero's; none is claimed */
} stray_ordinate;

typedef LIST(measurement) measurement_list;

typedef struct {
    vec2 tip;
    ray axis;        /* for a thread's callout written as a dimension, midway between its ends; else zero */
    int circle;      /* the stroke that it points at, if that is a circle or an arc; else -1 */
    note_text words; /* with no runs for one of the file's own dimensions */
    int table;       /* for a row of a table of holes, a number that tells which; else 0 */
} leader_note;

typedef LIST(leader_note) leader_notes;

typedef struct {
    measurement_list measurements;
    measurement_list idle; /* once the size is settled: the sure ones that disagree with it, or are on no view */
    leader_notes leaders;
    LIST(stray_ordinate) stray_ordinates;
    int lines;    /* how many `line` numbers are taken */
    ranking pens; /* of the lines behind arrowheads */
    int balloons; /* item numbers in circles, on leaders */
} annotations;

static inline double measured_length(const sheet_dimension *dimension)
{
    return fabs(v2_dot(v2_sub(dimension->to, dimension->from), dimension->along));
}

#endif
