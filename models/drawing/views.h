/* A part's orthographic views, taken off their sheet and set round the part. vision/layout makes them, and
 * recon/multiview and recon/rules solve them. Lengths are the part's, in millimetres.
 *
 * A point P is drawn at (dot(P, right), dot(P, up)), and the part's box starts at about the origin. So x is negative in
 * the back and left views, and y in the bottom one. */
#ifndef MODELS_DRAWING_VIEWS_H
#define MODELS_DRAWING_VIEWS_H

#include "models/drawing/observations.h"
#include "models/drawing/section.h"
#include "models/drawing/shape_note.h"

typedef enum { SEEN_FRONT, SEEN_BACK, SEEN_TOP, SEEN_BOTTOM, SEEN_RIGHT, SEEN_LEFT, VIEW_SIDES } view_side;

/* Lines may overlap, be split anywhere, or be dashed under a solid one. */
typedef struct {
    flat_curve shape;
    bool hidden;
} view_line;

typedef LIST(view_line) view_lines;

typedef struct {
    view_side side;
    /* An auxiliary view looks as that side's would if it were turned by this angle about X, Y or Z. */
    double turn;
    int turn_axis;
    bool is_partial;  /* it may leave out any edge */
    view_lines lines; /* that were taken for edges */
    observations
        ink;     /* every stroke in the view, whatever it was taken for; may be empty if only the lines are known */
    vec2 origin; /* where the origin of space is drawn, once the views have been slid into line */
    segment_list centre_lines;
    homography to_sheet; /* affine */
    int sheet;           /* which of several files it is in */

    bool is_section;
    cut_patches cuts;
    sheet_areas hatched; /* where those pass through material */
} ortho_view;

/* A thread's own lines are not among the view's, which show a plain hole or shaft. */
typedef struct {
    int view;
    vec2 at;             /* a point of its axis */
    double diameter;     /* of that plain hole or shaft */
    const char *callout; /* such as "M6x1" */
} view_thread;

/* A figure says exactly what the drawing shows roughly, or overrules it, or is only the drawn length rounded. */
typedef enum { EFFECT_SETTLES, EFFECT_OVERRULES, EFFECT_NONE } dimension_effect;

typedef struct {
    int view;
    sheet_dimension is; /* in the view's coordinates, with its value in millimetres or degrees */
    dimension_effect effect;
    bool is_of_circle; /* its ends are on a circle, or at its centre */
    double play;       /* its rounding and its tolerance */
    box2 place;        /* of its text, on its sheet */
} view_dimension;

typedef enum {
    FORM_VIEWS,  /* two or more */
    FORM_PLATE,  /* one front view, and a thickness */
    FORM_TURNED, /* one front view, whose first centre line is the axis; that lies half the part's diameter along Y */
} views_form;

/* The solid lines of each pictorial view that stands beside the others, in the sheet's units. */
typedef LIST(flat_curves) inset_views;

typedef enum { ANGLE_UNSTATED, ANGLE_FIRST, ANGLE_THIRD } projection_angle;

/* A position is that of a face or a hole, from the start of the part along its axis. */
typedef enum {
    ESTIMATED_EXTENT,
    ESTIMATED_POSITION,
    ESTIMATED_DIAMETER,
    ESTIMATED_RADIUS,
    ESTIMATED_KINDS
} estimated_kind;

/* One that no figure on a freehand drawing gives. */
typedef struct {
    estimated_kind kind;
    int axis; /* AXIS_NONE for a round */
    double value;
} estimated_size;

typedef LIST(estimated_size) estimated_sizes;

/* One way to read the sheet's arrangement. */
typedef struct {
    LIST(ortho_view) views;
    views_form form;
    double thickness;
    projection_angle angle;
    bool is_angle_given;    /* by the sheet or by the user */
    bool against_the_sheet; /* its symbol or its words name the other angle */
    LIST(view_thread) threads;
    LIST(view_dimension) dimensions;
    shape_notes notes;
    bool is_freehand; /* and so redrawn to its figures */
    estimated_sizes estimates;
    inset_views insets; /* not saved with a model */
    double end_noise;   /* how far a line may run past its end, or stop short; known once the views are tidied */
    double noise;       /* how far a line may be from its place, as far as the file tells */
    double dash_gap;    /* so much of a hidden edge may lie between two dashes, or after the last */
    bool is_traced;     /* from a picture: an arc may stand for another curve, and a short dashed line may be lost */
} view_set;

typedef LIST(view_set) view_sets;

/* Its x is the view's right, its y is up, and its normal points at the viewer. */
pose view_pose(view_side side);
/* The same, turned if the view is auxiliary. */
pose ortho_pose(const ortho_view *view);
const char *view_side_name(view_side side);
/* Its side's name, or "auxiliary". */
const char *view_name(const ortho_view *view);

#endif
