/* Everything that a conversion produces, made by the pipeline or opened from JSON. The writers of the output formats
 * read this and nothing else. */
#ifndef MODELS_RESULT_MODEL_H
#define MODELS_RESULT_MODEL_H

#include "models/drawing/picture/image.h"
#include "models/result/sheet_reading.h"
#include "models/result/sketched_dimension.h"
#include "models/result/title_fields.h"
#include "models/solid/shape.h"
#include "models/tree/tree.h"

/* The longest side of a part whose size nothing gives. */
#define DEFAULT_SIZE_MM 100.0

typedef LIST(const char *) text_list;

typedef enum { MODEL_OK, MODEL_IN_DOUBT, MODEL_NO_SOLID } model_status;

/* Wu and Lin's classes, and a face of which nothing at all is seen. */
typedef enum { FACE_VISIBLE, FACE_PARTLY_VISIBLE, FACE_ALMOST_INVISIBLE, FACE_INVISIBLE } face_sight;

/* The cues of Plumed et al. Lines and vertices are the drawing's. */
typedef struct {
    int_list lines;
    int origin;         /* the leftmost vertex of the perimeter; of several, the lowest */
    int_list perimeter; /* lines that the outline follows, wholly or in part, clockwise */
    vec2_list outline;
} subgraph_cue;

typedef struct {
    int_list lines; /* that are its edges */
    face_sight sight;
} face_cue;

typedef struct {
    int subgraph;
    int axis;          /* square to the plane */
    double offset;     /* in the reading's space */
    int_list lines;    /* that the plane cuts in half */
    vec2_list middles; /* of those lines: the skewed axes of symmetry run through them */
} symmetry_cue;

typedef struct {
    LIST(subgraph_cue) subgraphs;
    LIST(face_cue) faces; /* one for each face of the solid */
    LIST(symmetry_cue) symmetries;
} cues;

typedef struct {
    model_status status;
    const char *reason;    /* why there is no solid, and what to try */
    image picture;         /* upright and grey; a saved model has only its size */
    homography to_picture; /* from figure units to its pixels */
    double pixels;         /* roughly, to a figure unit */

    bool is_measured; /* it was a vector file, and its pixels are millimetres on the drawing */
    bool is_trace;    /* it has a clean drawing, and no solid was sought */

    /* NULL for a pictorial drawing. Otherwise `picture`, `read` and `found` are empty, and the views stand in for the
     * reading. */
    sheet_reading *from_sheet;

    reading read; /* without a solid, only its drawings and perhaps its camera are set */
    bool has_view;
    bool is_ruled;            /* and so expected to be to the scale of what is `written` */
    bool looks_like_a_sketch; /* and not like writing, whether or not it gave a solid */
    cues found;
    sketched_dimensions written; /* on a pictorial drawing */

    solid body; /* in millimetres: (a point of the reading - origin) * scales; see model_find_body() */
    vec3 origin, scales;
    int face_count; /* 0 without a solid */
    double volume;
    bool depth_is_written; /* on a pictorial drawing */
    bool stated[AXES];     /* which extents the user gave */
    const char *sized_by;  /* otherwise, such as "from the file's units"; NULL if the drawing states no size */

    const kernel_shape *shape; /* the same solid, exactly; the writers go by this */
    sweep_list sweeps;         /* that make `shape`, in millimetres, if the reading has sweeps and nothing was edited */
    feature_tree tree;         /* found only when something needs it */
    bool tree_was_sought;
    bool edited; /* `shape` and `body` follow changed parameters, while `read` and `found` still show what was drawn */

    bool was_saved;    /* it was opened from JSON, which holds all its assumptions as sentences */
    text_list assumed; /* those that `read` does not give */

    /* Text from outside, as valid UTF-8 that may hold any character. Each may be NULL. */
    const char *name;           /* of the drawing's file, without its folder or suffix */
    const char *number, *title; /* from the sheet's title block */
    title_fields fields;
} model;

typedef LIST(model) model_list;

/* Sets `to_picture` and `pixels`. */
void model_set_page(model *part, homography to_picture);
/* Sets the shape and its measures, but not `body`. False for NULL. */
bool model_take_shape(model *part, const kernel_shape *shape);
/* Sets `body` too: the shape's polyhedron, or if it has curved faces its facets. */
bool model_reshape(arena *memory, model *part, const kernel_shape *shape);
/* A solid that was made from views has no `body` until this is called, since facets take time. */
void model_find_body(arena *memory, model *part);
/* True if `body` stands for the shape only roughly, as facets, or not at all. */
bool model_is_faceted(const model *part);
vec3 model_extents(const model *part);
/* Adds a doubt about the file, whose place is the whole drawing. Without a solid, it is added to the reason. */
void model_doubt_file(arena *memory, model *part, doubt_kind kind, const char *sentence);
/* Its name, or "part" if it has none. */
const char *model_name(const model *part);
/* The cleaned drawing: its own lines, or if the solid has round features, the solid's redrawn outline. */
segment_list model_flat_lines(arena *memory, const model *part, line_style style);
/* Points whose box holds the cleaned drawing. */
vec2_list model_flat_extent(arena *memory, const model *part);
/* Millimetres to a figure unit, for writing the flat drawing. */
double model_drawing_scale(const model *part);

#endif
