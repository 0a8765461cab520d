/* One view of a part, pictorial or orthographic: its camera, its conventions, and the strokes that were observed in
 * it. Each route makes them, and the check redraws a solid in them. Lengths are those of the camera's picture. */
#ifndef MODELS_DRAWING_DRAWN_VIEW_H
#define MODELS_DRAWING_DRAWN_VIEW_H

#include "models/drawing/camera.h"
#include "models/drawing/observations.h"
#include "models/drawing/section.h"

typedef enum {
    HIDDEN_OMITTED,
    HIDDEN_SOME_DASHED, /* any of them may be */
    HIDDEN_DASHED,
    HIDDEN_AS_SEEN, /* as in a wireframe */
} hidden_lines;

/* Within its outline, what lies between the plane and the eye is taken away. */
typedef struct {
    vec2_list within;
    pose plane; /* each point of the picture is that point of this, and the normal points at the eye */
} drawn_patch;

typedef struct {
    LIST(drawn_patch) patches;
    sheet_areas hatched;
} view_cut;

/* Differences shorter than these are put down to the hand or the scanner. */
typedef struct {
    double unexplained, undrawn, restyled;
    double omitted; /* in place of `undrawn`, on an edge in sight that is mostly not drawn; 0 for the same */
    double hidden;  /* at least this, on a hidden edge */
    double overrun; /* and this, of dashes that are no edge */
} least_lengths;

typedef struct {
    camera eye;
    vec2 origin; /* where the origin of space is drawn */
    box2 region; /* outside it, nothing need be drawn */
    hidden_lines hidden;
    bool may_show_seams; /* lines along a cylinder, where a CAD program split it */
    const view_cut *cut; /* NULL unless it is a section */

    observations ink;
    double size; /* of the whole drawing of the part */
    least_lengths least;
    bool is_unclear; /* its strokes stray so far that they cannot bear any solid out */
} drawn_view;

typedef LIST(drawn_view) drawn_views;

#define WHOLE_PLANE ((box2){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

/* True if its camera gives a picture with some area, its size is positive, and its strokes are valid. */
bool drawn_view_is_valid(const drawn_view *view);

#endif
