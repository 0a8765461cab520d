/* From where a row of writing stands, and the arrows and lines near it, to all that it may measure. */
#ifndef VISION_NAPKIN_TARGETS_H
#define VISION_NAPKIN_TARGETS_H

#include "vision/napkin/rough_view.h"
#include "vision/napkin/writing.h"

/* A slope is a slanted line, whose length, angle or legs a figure may give. */
typedef enum { TARGET_NONE, TARGET_SPAN, TARGET_ROUND, TARGET_SLOPE, TARGET_THICKNESS } target_kind;

enum { NO_ARROW = -1 };

typedef struct {
    target_kind kind;
    double cost; /* a minus log-likelihood */
    int view;
    int marks[2];  /* of a span */
    int line;      /* that is round or slanted */
    int arrow;     /* the piece that is its dimension line or its leader */
    bool is_girth; /* a span that only a diameter is given so: by a leader to one side, or by standing between both */
} target;

typedef LIST(target) target_list;

/* The pieces are all those on the page. */
target_list targets_of(arena *memory, rough_views views, piece_list pieces, const written_row *row);

#endif
