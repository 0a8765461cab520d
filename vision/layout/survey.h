/* From a sheet to the indexed working state that the stages of layout and annotation share. Lengths are in the sheet's
 * units.
 *
 * Each stage claims the strokes that it recognises by giving them a role. Those still open at the end are the
 * part's. */
#ifndef VISION_LAYOUT_SURVEY_H
#define VISION_LAYOUT_SURVEY_H

#include "models/geometry/boxes.h"
#include "vision/layout/understand.h"

typedef LIST(sheet_stroke) stroke_offcuts;

typedef struct {
    arena *memory;
    sheet *page;
    sheet_meaning *meaning; /* takes the doubts and assumptions */

    box2 *boxes; /* of the strokes */
    box_index strokes, texts;
    bool *text_claimed;      /* as a dimension's figure, a callout or a section's letter */
    stroke_offcuts *offcuts; /* pieces cut off strokes, which join the page once no stage counts on its length */
    int_list *scratch;       /* for a search whose result is used before the next */
    double size;             /* the diagonal of all the ink */
    double touch;            /* points this close are one */
    double lettering;        /* the usual height of text; a guess if there is none */
} survey;

survey survey_begin(arena *memory, sheet *page, sheet_meaning *meaning);
/* Again, after texts have changed. None is claimed then. */
void survey_index_texts(survey *work);
/* Again, after strokes have been changed or added. */
void survey_index_strokes(survey *work);

static inline sheet_stroke *stroke_at(const survey *work, int index)
{
    return &work->page->strokes.at[index];
}
static inline bool stroke_is_open(const sheet_stroke *stroke)
{
    return stroke->role == ROLE_UNKNOWN || stroke->role == ROLE_PART;
}
static inline segment stroke_chord(const sheet_stroke *stroke)
{
    return (segment){stroke->shape.from, stroke->shape.to};
}
static inline vec2 stroke_end(const sheet_stroke *stroke, int end)
{
    return end ? stroke->shape.to : stroke->shape.from;
}
static inline int stroke_nearer_end(const sheet_stroke *stroke, vec2 point)
{
    return v2_distance(stroke->shape.to, point) < v2_distance(stroke->shape.from, point);
}

/* True unless the stroke is clearly heavier than `pen`. A pen of 0 is unknown. */
bool pen_within(const sheet_stroke *stroke, double pen);
/* True if it is clearly finer, and both pens are known. */
bool pen_is_fine(const sheet_stroke *stroke, double pen);
/* True if no other open stroke within `pen` touches that end. */
bool stroke_end_is_free(const survey *work, int index, int end, double pen);
/* The unit direction in which a stroke leaves one of its ends. */
vec2 stroke_leaving(const sheet_stroke *stroke, int end);
/* The axis that a straight stroke follows, or AXIS_NONE. */
int stroke_axis(const survey *work, const sheet_stroke *stroke);
/* Gives the role to those of the strokes that are still open. */
void strokes_claim(const survey *work, int_list strokes, stroke_role role);
/* Replaces what `found` holds with the strokes, of any role, that pass within `reach` of a point. */
void strokes_near(const survey *work, vec2 point, double reach, int_list *found);

/* The place and the remedies are as in a sheet_query. */
void survey_doubt(const survey *work, box2 place, unsigned remedies, const char *sentence);
/* Of a kind that is about the file, with the usual remedies. */
void survey_doubt_file(const survey *work, doubt_kind kind, box2 place, const char *sentence);
void survey_assume(const survey *work, const char *sentence);

box2 text_box(const sheet_text *text);
/* From a point to the rectangle that the text fills. */
double text_distance(const sheet_text *text, vec2 point);

#endif
