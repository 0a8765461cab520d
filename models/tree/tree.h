/* A feature tree: parameters, datum planes, and features that build a solid when they are made in order.
 * recon/recognition and the JSON reader make it, and rebuilding, editing and the writers use it. */
#ifndef MODELS_TREE_TREE_H
#define MODELS_TREE_TREE_H

#include "models/solid/tool.h"
#include "models/tree/formula.h"

typedef enum {
    FEATURE_BLANK,
    FEATURE_STEP,
    FEATURE_POCKET,
    FEATURE_SLOT,
    FEATURE_RAIL,
    FEATURE_NOTCH,
    FEATURE_RIB,
    FEATURE_DIVIDER,
    FEATURE_CHAMFER,
    FEATURE_FILLET,
    FEATURE_HOLE,
    FEATURE_BOSS,
    FEATURE_REVOLUTION,
    FEATURE_EXTRUSION,
    FEATURE_CUT,
    FEATURE_KINDS
} feature_kind;

enum { NO_FEATURE = -1 };

/* A plane with axes of its own. Its normal is x cross y.
 *
 * A main plane has the axes that main_plane_axes() gives, and an origin that is 0 except along `axis`. A slanted one
 * has the axes `x` and `y`, turned right-handedly by `tilt` about the main axis `hinge`, if it has one. */
typedef struct {
    int axis; /* the main axis that is square to it, or AXIS_NONE */
    bool symmetry;
    formula origin[AXES];
    vec3 x, y;
    int hinge; /* AXIS_NONE if it does not tilt */
    formula tilt;
} datum;

/* A corner of a profile, and the side that runs from it to the next. */
typedef struct {
    formula x, y;
    double bulge; /* as in tool.h */
    bool open;    /* the feature could reach a little beyond this side and change nothing, or next to nothing */
} profile_corner;

/* A profile that is swept or revolved, and then added or cut away.
 *
 * It is sketched on datums[0], in that plane's axes, about the point `at` where the three datums meet. */
typedef struct {
    feature_kind kind;
    const char *name; /* unique, and spelt like a parameter's: "blank", "step1" */
    int parent, mirror_of, pattern_of;
    int branch, subgraph;
    double score; /* 0 to 1: how well it fits its kind */

    int datums[3];
    formula at[2];
    LIST(profile_corner) profile; /* anticlockwise; empty for a circle about `at` */
    formula diameter;             /* of that circle */

    bool adds, revolved, through;
    /* A unit vector in the sketch's x, y and normal. A sweep runs along it: (0, 0, 1) or (0, 0, -1), unless it is
     * oblique. A revolution is a full turn about it, through `at`: (1, 0, 0) or (0, 1, 0). */
    vec3 along;
    formula length;    /* of the sweep, in all; for a revolution, its extent along the axis, which drives nothing */
    bool both_sides;   /* the sketch is halfway along the sweep */
    bool open_ends[2]; /* as for a side: the sweep's start, and its end */

    int_list lines;      /* of the drawing, that it explains */
    const char *callout; /* text from the drawing, such as a thread's; may be NULL */
} feature;

typedef struct {
    parameter_list parameters;
    LIST(datum) datums;
    LIST(feature) features; /* the blank first, and parents before children; empty if there is no tree */
} feature_tree;

const char *feature_kind_name(feature_kind kind);
/* "YZ", "XZ", "XY", or for AXIS_NONE "slanted". */
const char *plane_name(int axis);
/* x is X where the plane holds it, and otherwise y is Z (Plumed et al., 4.3.2). So the XZ plane's normal is -Y. */
void main_plane_axes(int axis, vec3 *x, vec3 *y);
/* The parameter's index, or -1. */
int tree_find_parameter(const feature_tree *tree, const char *name);

/* These go by the parameters' present values. */
double tree_value(const feature_tree *tree, formula sum);
pose datum_pose(const feature_tree *tree, const datum *reference);
/* A main plane has its axis as its normal here, so that the offset is a coordinate. */
plane datum_plane(const feature_tree *tree, const datum *reference);
/* The sketch's axes, with their origin where the three datums meet. */
pose feature_pose(const feature_tree *tree, const feature *made);
/* `along`, in the model's axes. */
vec3 feature_direction(const feature_tree *tree, const feature *made);
tool feature_tool(arena *memory, const feature_tree *tree, const feature *made);

#endif
