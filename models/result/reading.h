/* One way to read a pictorial drawing as a solid, and how well it stands up. The pictorial proposers make it, and
 * the model keeps the winner. Lengths are in figure units. */
#ifndef MODELS_RESULT_READING_H
#define MODELS_RESULT_READING_H

#include "models/drawing/camera.h"
#include "models/drawing/marks.h"
#include "models/result/doubt.h"
#include "models/solid/solid.h"
#include "models/solid/sweeps.h"

typedef enum { DRAWN_VISIBLE, DRAWN_WIREFRAME, DRAWN_DASHED } drawing_kind;

typedef struct {
    doubt_kind kind;
    segment where;
    bool is_residual;    /* of a redrawing, and not something that the proposer had to assume */
    const char *message; /* only of one about the file, or about a figure */
} doubt;

typedef LIST(doubt) doubt_list;

typedef struct {
    drawing drawn;
    drawing neat; /* the same graph, with its vertices where the solid puts them and its lines' axes set */
    camera view;
    solid body;        /* empty if the drawing gave none, or gave sweeps */
    sweep_list sweeps; /* that make the solid, if it has curved faces and was fitted to the ink as a whole */
    solid facets;      /* the solid with its curved faces, for redrawing; empty if it has none */
    round_marks marks; /* that were taken out of the drawing */
    drawing_kind kind;
    bool back_assumed;
    int seats_assumed; /* separate subgraphs that were put on a face */

    bool has_rival; /* another solid, as simple as this, has the same picture */
    vec2 rival_at;

    doubt_list doubts;
    double unmatched; /* the length of the lines in doubt */
    double restyled;  /* the length of the lines that have the wrong style */
    double scatter;   /* how far the hand's strokes stray from their own lines; 0 until the ink has been checked */
    double moved;     /* the furthest that a corner had to move */
    segment move;     /* and from where to where */
    double score;     /* lower is better */
} reading;

typedef LIST(reading) reading_list;

static inline bool reading_has_solid(const reading *read)
{
    return read->body.faces.count > 0 || read->body.rounds.count > 0 || read->facets.faces.count > 0;
}

static inline const solid *reading_shape(const reading *read)
{
    return read->facets.faces.count ? &read->facets : &read->body;
}
static inline box3 reading_box(const reading *read)
{
    return read->sweeps.count ? sweeps_box(read->sweeps) : solid_box(&read->body);
}
static inline bool reading_is_clean(const reading *read)
{
    return reading_has_solid(read) && !read->doubts.count;
}

/* For a reading that is a tidied copy of another. */
static inline bool reading_is_as_sound(const reading *read, const reading *other)
{
    return reading_has_solid(read) && read->doubts.count <= other->doubts.count &&
           read->body.faces.count <= other->body.faces.count;
}

static inline bool reading_is_better(const reading *read, const reading *other)
{
    if (reading_is_clean(read) != reading_is_clean(other))
        return reading_is_clean(read);
    return reading_has_solid(read) && read->score < other->score;
}

#endif
