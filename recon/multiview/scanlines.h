/* From a draft's view to scanlines across it. They stop on both sides of every line that is drawn, or that could have
 * been. */
#ifndef RECON_MULTIVIEW_SCANLINES_H
#define RECON_MULTIVIEW_SCANLINES_H

#include "recon/multiview/draft.h"

enum { NO_LINE = -1, UNCLEAR = -2 };

typedef struct {
    vec2 at;
    /* What lies between this stop and the one before: */
    int line;  /* one of the view's, NO_LINE, or UNCLEAR where several run together or one only grazes */
    int level; /* or -1 */
} stop;

typedef struct {
    int part;     /* the coordinate that changes along it */
    int interval; /* between which two levels of the other coordinate it runs */
    LIST(stop) stops;
} scanline;

typedef struct {
    const draft_view *view;
    int intervals[2]; /* along a line of constant x, and along one of constant y */
    int *covers[2];
    LIST(scanline) scanlines;
} view_scan;

/* Without `hugs`, one stop between two levels serves for both. */
view_scan scan_view(arena *memory, const draft *plan, const draft_view *view, bool hugs);
/* The line that covers this stretch of a level. If none does, -1 minus the interval at which the gap starts. */
static inline int scan_cover(const view_scan *scan, int part, int level, int interval)
{
    return scan->covers[part][level * scan->intervals[part] + interval];
}

#endif
