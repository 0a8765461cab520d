/* A sheet while a reader fills it. This is where sizes are limited and numbers checked. */
#ifndef MODELS_FORMATS_READER_SHEET_BUILDER_H
#define MODELS_FORMATS_READER_SHEET_BUILDER_H

#include "models/base/limits.h"
#include "models/base/numeral.h"
#include "models/drawing/sheet.h"
#include "models/geometry/affine.h"

typedef struct sheet_draft sheet_draft;
typedef void draft_painter(sheet_draft *draft, const void *context);

/* What it took to draw something. */
typedef struct {
    long visits, points;
} draft_toll;

struct sheet_draft {
    arena *memory;
    sheet page;
    rounding rounded; /* of the coordinates, in the sheet's units */
    long visits, points;
    const char *last_layer;
    int line; /* of the file, for messages; 0 if it has no lines */

    draft_painter *paint; /* with its context, while draft_paint() runs and has not rehearsed */
    const void *context;
    bool is_rehearsal;
    LIST(draft_toll) tolls; /* of the originals that a rehearsal has drawn, by their numbers */
};

/* How a stroke is drawn: all of it but its shape. */
typedef sheet_stroke stroke_style;

/* Puts the line's number before the message. */
_Noreturn void draft_fail(const sheet_draft *draft, fault_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* As limit_check(), with the line's number. */
void draft_check_limit(const sheet_draft *draft, limit_kind kind, long amount, const char *subject);
/* Fails unless there is such a page. */
void draft_check_page(arena *memory, int page, int count);
/* Counts entities as they are looked at, so that copies of copies cannot go on for ever. */
void draft_visit(sheet_draft *draft, long count);
/* Counts points that have been worked out. */
void draft_count_points(sheet_draft *draft, long count);
void draft_check_point(const sheet_draft *draft, vec2 point);

/* Runs `paint`. Copies of copies would take seconds to reach a limit, so a drawing that turns out to be large is first
 * rehearsed: `paint` runs on another draft, where each original is drawn once and its further copies are only counted.
 */
void draft_paint(sheet_draft *draft, draft_painter *paint, const void *context);
/* These stand round the drawing of a copy. If the first returns false, the copy has been counted and is not drawn. */
bool draft_begin_copy(sheet_draft *draft, int original, draft_toll *before);
void draft_end_copy(sheet_draft *draft, int original, draft_toll before);

/* A copy of the name that lasts as long as the sheet. */
const char *draft_layer(sheet_draft *draft, const char *name);

/* These take an affine map onto the sheet.  */
void draft_add_curve(sheet_draft *draft, stroke_style style, flat_curve shape, homography map);
void draft_add_curves(sheet_draft *draft, stroke_style style, flat_curves shapes, homography map);
/* Each loop is a run of curves in order, though any of them may run backwards. */
void draft_add_loop(sheet_draft *draft, sheet_area *area, flat_curves loop, homography map);
/* Control characters become spaces, the ends are trimmed, and blank text is dropped. */
void draft_add_text(sheet_draft *draft, sheet_text text, homography map);
/* An estimate, for lettering whose capitals have this height. */
double draft_text_width(const char *text, double height);

/* Round the strokes. */
box2 draft_box(const sheet_draft *draft);
/* Moves the sheet to the origin, sets its noise, and tidies it. */
sheet draft_finish(sheet_draft *draft);

#endif
