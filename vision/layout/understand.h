/* Takes a sheet's strokes and text, and one guess at what is unsure in them. Gives each stroke a role, and gives the
 * views of the part with their size, words and doubts. */
#ifndef VISION_LAYOUT_UNDERSTAND_H
#define VISION_LAYOUT_UNDERSTAND_H

#include "models/drawing/views.h"
#include "models/result/doubt.h"
#include "models/result/title_fields.h"
#include "models/result/written.h"

/* Likeliest first. The driver tries the next if no solid fits, so none need be right. Where the dimensions have a finer
 * pen than the outline, the first three are tried the other way round. */
typedef enum {
    GUESS_PLAIN,
    GUESS_NO_LOOSE_LINES, /* lines that stick out of a view are no edges */
    GUESS_OUTLINE_PEN,    /* nor are those in a finer pen than the outline's */
    GUESS_OTHER_VIEWS,    /* the figures that line up best are not the principal views */
    GUESS_ONE_VIEW,       /* or only the widest of them is */
    SHEET_GUESSES
} sheet_guess;

/* What a text that was misread should say. */
typedef struct {
    const char *was, *is;
    int which; /* of several that read alike, from 1 at the top of the sheet; 0 for all */
} rereading;

typedef struct {
    const rereading *at;
    int count;
} rereadings;

/* What the user has said. Zero leaves it to the sheet. */
typedef struct {
    double millimetres; /* to one of the sheet's units */
    double scale;       /* a drawn length over the true one: 2 for 2:1 */
    double thickness;   /* of a flat plate, in millimetres */
    projection_angle angle;
    sheet_guess guess; /* this is the driver's, not the user's */
    rereadings reread;
    bool is_as_drawn;   /* no solid is sought, so broken views stay broken and half views halves */
    bool wants_regions; /* of its hatching, which join the page's own */
} sheet_hints;

/* The longest side of the part in a picture that states no size. */
#define UNSTATED_SIZE_MM 100.0

typedef enum { SIZE_UNSTATED, SIZE_FROM_PAPER, SIZE_FROM_UNITS, SIZE_FROM_SCALE, SIZE_FROM_DIMENSIONS } size_source;

/* A doubt that holds whatever the solid is. */
typedef struct {
    doubt_kind kind;
    const char *message; /* a whole sentence without a full stop */
    box2 place;          /* empty if it is about all the views */
    unsigned remedies;   /* 0 for the usual ones */
    int sheet;           /* which of several files it is in */
} sheet_query;

typedef struct {
    view_sets arrangements; /* likeliest first; empty if the sheet has no orthographic views */
    view_lines pictorial;   /* if it has none, the figure that may be a pictorial view, in the sheet's units */
    const char *refusal;    /* if it has neither, or is an assembly: why, and what to try */

    double millimetres; /* of the part, to one of the sheet's units */
    size_source sized_by;
    bool is_size_confirmed; /* the figures give the size that the units and the scale do */
    bool is_assembly;
    const char *number, *title; /* may be NULL */
    title_fields fields;
    double stated_scale; /* a drawn length over the true one; 0 if none is stated */
    LIST(sheet_query) doubts;
    LIST(const char *) assumed; /* whole sentences without a full stop */
    written_items idle;         /* the figures that no view uses */
    const char *not_reread;     /* a text that the user would change, and that the sheet does not have; or NULL */
    double unread;              /* the ink of the figures that were set aside in doubt, as a share of the views' */
    int dimensions, unmet_dimensions; /* with leaders: all that are drawn, and those that gave no length */
    int figures_to_scale;             /* that agree exactly with the lines */
} sheet_meaning;

/* Gives every stroke its role. */
sheet_meaning sheet_understand(arena *memory, sheet *page, sheet_hints hints);
/* For views that come one to a sheet. Sides that were not given are NULL. */
sheet_meaning sheets_understand(arena *memory, sheet *const pages[VIEW_SIDES], sheet_hints hints);
/* The same for two meanings of one sheet that have the same views. */
int meaning_fingerprint(const sheet_meaning *meaning);

#endif
