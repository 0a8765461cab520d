/* From the marks of several views to the datums that they share, matched by their order and their neighbours. */
#ifndef VISION_NAPKIN_DATUMS_H
#define VISION_NAPKIN_DATUMS_H

#include "vision/napkin/rough_view.h"

/* A coordinate of the part. */
typedef struct {
    int axis;
    double share; /* of the part's extent along that, as it is drawn */
    level_kind kind;
    int mirror; /* the datum that seems to lie as far from the other end, or -1 */
} datum;

typedef struct {
    LIST(datum) all;   /* by axis, and then in order */
    int ends[AXES][2]; /* the first and the last on the part; -1 along an axis that no view shows */
} datum_set;

/* The axis of the part that runs along one of a view's own, and whether it runs against that. */
int view_part_axis(const rough_view *view, int axis, bool *is_reversed);
/* Of a coordinate in the view. */
double view_share(const rough_view *view, int axis, double at);

/* Sets each mark's datum. Unless `joins_centres`, the centre of an arc is matched with nothing in its own view. */
datum_set datums_match(arena *memory, rough_views views, bool joins_centres);

#endif
