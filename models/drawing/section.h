/* Where a section is cut: in one plane, or in several that each hold for a patch of the view. The readers of sheets
 * make the patches, and the solvers and the check look into the part through them. */
#ifndef MODELS_DRAWING_SECTION_H
#define MODELS_DRAWING_SECTION_H

#include "models/geometry/geometry.h"
#include "models/geometry/homography.h"
#include "models/geometry/pose.h"

/* A wall that is cut along its middle is left unhatched, as a rib, up to this share of the part's depth. */
#define THICKEST_RIB 0.4

typedef struct {
    vec2_list within; /* its outline in the view */
    double at;        /* the plane's X, Y or Z; NAN if the sheet does not show it */
    /* The slanted leg of an aligned section is drawn as if turned flat about the hinge. Going away from that, its true
     * plane comes towards the eye at the angle of the swing. */
    segment hinge;
    double swing;
} cut_patch;

typedef LIST(cut_patch) cut_patches;

enum { MOST_PATCHES = 16 };

/* A point of a picture stands for pose_point(place, point), and for the line of sight through it. */
typedef struct {
    pose place;
    vec3 towards_eye;
} viewpoint;

cut_patch patch_of_box(arena *memory, box2 within, double at);
box2 patch_box(const cut_patch *patch);
/* The first that holds the point; NULL where the view is not cut. */
const cut_patch *patch_at(cut_patches patches, vec2 point);
cut_patches patches_mapped(arena *memory, cut_patches patches, homography map);
/* Takes the view's own, which looks along X, Y or Z. Gives the one whose place is the cutting plane. */
viewpoint patch_viewpoint(const cut_patch *patch, viewpoint plain);
/* About a line through `pivot`, right-handedly. */
viewpoint viewpoint_turned(viewpoint given, vec3 pivot, vec3 about, double angle);

#endif
