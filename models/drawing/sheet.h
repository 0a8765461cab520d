/* A drawing sheet's strokes, text, dimensions and areas, before anything is known about what its lines mean. The vector
 * readers and the scan tracer make it, and vision/layout interprets it.
 *
 * Coordinates are in the sheet's own units, with y up, and moved so that they are near the origin. */
#ifndef MODELS_DRAWING_SHEET_H
#define MODELS_DRAWING_SHEET_H

#include "models/drawing/curve.h"

/* A chain line has long dashes with short ones or dots between: a centre line, a cutting plane or a phantom. */
typedef enum { PATTERN_SOLID, PATTERN_DASHED, PATTERN_CHAIN } line_pattern;

/* What a stroke is for. A reader sets it only where the file says so. */
typedef enum {
    ROLE_UNKNOWN,
    ROLE_PART,
    ROLE_CENTRE,
    ROLE_DIMENSION, /* with its extension lines, leaders and arrows */
    ROLE_HATCHING,
    ROLE_CUTTING_PLANE,
    ROLE_THREAD,
    ROLE_FRAME, /* with the title block and other tables */
    ROLE_NOTE,  /* lettering drawn as lines, and symbols */
    ROLE_ASIDE, /* of a pictorial inset, a detail or a flat pattern, or the lines of a break */
} stroke_role;

typedef struct {
    flat_curve shape;
    line_pattern pattern;
    stroke_role role;
    double width;      /* of the pen; 0 if the file does not say */
    const char *layer; /* may be NULL */
    int order;         /* while its file is read: one more than the filled shapes that were painted before it */
    /* Of a scan: it may as well have been drawn with the other pen; or it is an edge or a rule, whatever lies near. */
    bool is_unsure, is_sure_edge;
} sheet_stroke;

/* One line of text, as plain UTF-8 without formatting codes. */
typedef struct {
    const char *text;
    vec2 centre;
    double width, height, angle; /* the width may be an estimate */
    const char *tag;             /* the name of the block attribute that it fills, or NULL */
    bool is_outlined;            /* it was not read in full, so its ink is kept as it was traced */
    bool is_unsure;              /* it was read from a scan, and a character may be another */
} sheet_text;

typedef enum { MEASURE_LENGTH, MEASURE_DIAMETER, MEASURE_RADIUS, MEASURE_ANGLE } measure_kind;

typedef struct {
    measure_kind kind;
    vec2 from, to;    /* what it measures between; for a radius, from the centre */
    vec2 along;       /* the unit direction in which it measures */
    double value;     /* as shown, in the unit of the sheet's figures; 0 if it shows no number */
    const char *text; /* as shown; never NULL */
} sheet_dimension;

/* Where a dimension is drawn. */
typedef struct {
    segment measured; /* on the part */
    segment line;     /* between its arrows' tips */
    vec2 figure;      /* the centre of its text */
    bool is_across_circle;
} drawn_dimension;

/* A point lies in it if it lies in an odd number of its loops. */
typedef LIST(vec2_list) sheet_area;
typedef LIST(sheet_area) sheet_areas;

box2 area_box(sheet_area area);
bool area_contains(sheet_area area, vec2 point);
sheet_areas areas_mapped(arena *memory, sheet_areas areas, homography map);

typedef enum {
    OMITTED_CONTENT,
    OMITTED_PICTURE, /* may be only a logo, which does not matter */
    OMITTED_INSET,   /* a shaded view or a sign, as a rule: it matters only as a detail inside a view */
} omission_kind;

/* Something in the file that was not read, and that may matter. */
typedef struct {
    const char *sentence; /* without a full stop */
    box2 place;           /* empty if it is not known */
    omission_kind kind;
} sheet_omission;

typedef LIST(sheet_omission) sheet_omissions;

typedef struct {
    LIST(sheet_stroke) strokes;
    LIST(sheet_text) texts;
    LIST(sheet_dimension) dimensions; /* those that the file holds as such */
    sheet_areas fills;                /* solid ink: arrowheads, dots and outlined lettering */
    sheet_areas hatches;              /* hatched areas that the file holds as such */
    sheet_areas marks;                /* a scan's ink that is no line and was not read; it tells nothing of the part */
    LIST(drawn_dimension) drawn_dimensions; /* found when the sheet is understood */
    sheet_omissions omissions;

    vec2 origin;        /* where the point (0, 0) was before the sheet was moved */
    double millimetres; /* to a unit; 0 if the file states none */
    bool is_plot;       /* its lengths are those on paper, so the part's depend on the sheet's scale */
    bool is_scan;       /* and traced from a picture, so that not even those are known */
    double noise;       /* how far the file's rounding, or the tracing, may have moved a point */
    double dash_gap;    /* between the dashes of a vector file that draws each by itself; else 0 */
    const char *note;   /* an assumption to tell the user; or NULL */

    const char *unit_note; /* for a file in pixels, the size that one was taken for; else NULL */
    bool is_unit_guessed;  /* as nothing in the file tells that size */

    homography to_picture; /* only for a scan: from the sheet to the pixels that it was traced from */
} sheet;

/* A step that sees a sheet as its file has it, before it is tidied. */
typedef void sheet_review(arena *memory, sheet *page);

/* Its lists are its own, but it shares the points and the words in them. */
sheet *sheet_copy(arena *memory, const sheet *page);
void sheet_drop_strokes(sheet *page, const bool *is_dropped);

#endif
