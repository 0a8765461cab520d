/* From the strokes, text and areas that a reader finds to a sheet. This is where sizes are limited and numbers
 * checked. */
#ifndef MODELS_FORMATS_READER_SHEET_BUILDER_H
#define MODELS_FORMATS_READER_SHEET_BUILDER_H

#include "models/base/limits.h"
#include "models/base/numeral.h"
#include "models/drawing/sheet.h"
#include "models/formats/reader/painting.h"
#include "models/geometry/affine.h"

typedef struct sheet_builder sheet_builder;
typedef void builder_painter(sheet_builder *builder, const void *context);

/* What it took to draw something. */
typedef struct {
    long visits, points;
} copy_cost;

/* How much a sheet held at some moment. */
typedef struct {
    int strokes, texts, dimensions, fills, hatches, painted;
} sheet_mark;

struct sheet_builder {
    arena *memory;
    sheet page;
    rounding rounded; /* of the coordinates, in the sheet's units */
    long visits, points;
    const char *last_layer;
    int line;           /* of the file, for messages; 0 if it has no lines */
    const char *damage; /* the first that was passed over, or NULL */
    painting painted;   /* the filled shapes, in order */

    sheet_review *review; /* may be NULL */

    builder_painter *paint; /* with its context, while builder_paint() runs and has not rehearsed */
    const void *context;
    bool is_rehearsal;
    LIST(copy_cost) costs; /* of the originals that a rehearsal has drawn, by their numbers */
};

/* How a stroke is drawn: all of it but its shape. */
typedef sheet_stroke stroke_style;

/* Puts the line's number before the message. */
_Noreturn void builder_fail(const sheet_builder *builder, fault_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* As limit_check(), with the line's number. */
void builder_check_limit(const sheet_builder *builder, limit_kind kind, long amount, const char *subject);
/* Fails unless there is such a page. */
void builder_check_page(arena *memory, int page, int count);
/* Counts entities as they are looked at, so that copies of copies cannot go on for ever. */
void builder_visit(sheet_builder *builder, long count);
/* Counts points that have been worked out. */
void builder_count_points(sheet_builder *builder, long count);
void builder_check_point(const sheet_builder *builder, vec2 point);

sheet_mark builder_mark(const sheet_builder *builder);

/* Runs `paint`. Copies of copies would take seconds to reach a limit, so a drawing that turns out to be large is first
 * rehearsed: `paint` runs on another draft, where each original is drawn once and its further copies are only counted.
 */
void builder_paint(sheet_builder *builder, builder_painter *paint, const void *context);
/* These stand round the drawing of a copy. If the first returns false, the copy has been counted and is not drawn. */
bool builder_begin_copy(sheet_builder *builder, int original, copy_cost *before);
void builder_end_copy(sheet_builder *builder, int original, copy_cost before);

/* A copy of the name that lasts as long as the sheet. */
const char *builder_layer(sheet_builder *builder, const char *name);

/* These take an affine map onto the sheet.  */
void builder_add_curve(sheet_builder *builder, stroke_style style, flat_curve shape, homography map);
void builder_add_curves(sheet_builder *builder, stroke_style style, flat_curves shapes, homography map);
/* Each loop is a run of curves in order, though any of them may run backwards. */
void builder_add_loop(sheet_builder *builder, sheet_area *area, flat_curves loop, homography map);
/* Adds it to the painting, and returns it there; NULL if it has no area. The caller may add that area to the sheet. */
painted_shape *builder_add_shape(sheet_builder *builder, painted_shape style, painted_loops loops, homography map);
/* Control characters become spaces, the ends are trimmed, and blank text is dropped. */
void builder_add_text(sheet_builder *builder, sheet_text text, homography map);
/* An estimate, for lettering whose capitals have this height. */
double builder_text_width(const char *text, double height);

/* Round the strokes. */
box2 builder_box(const sheet_builder *builder);
/* Empties it for another try. The work done so far still counts towards the limits. */
void builder_clear(sheet_builder *builder);
/* Fails if damage has left no stroke. Finds the outlines of filled shapes, moves the sheet to the origin, sets its
 * noise, has it reviewed, and tidies it. */
sheet builder_finish(sheet_builder *builder);

#endif
