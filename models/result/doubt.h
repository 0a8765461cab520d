/* The kinds of doubt, and the changes that settle them. Takes either, and gives its name in files or its words. */
#ifndef MODELS_RESULT_DOUBT_H
#define MODELS_RESULT_DOUBT_H

#include <stdbool.h>

typedef enum {
    DOUBT_UNEXPLAINED_LINE, /* drawn, but no edge of the solid */
    DOUBT_STRAY_LINE,       /* as above, and it joins nothing */
    DOUBT_SUPPLIED_LINE,    /* an edge that should have been drawn */
    DOUBT_WRONG_STYLE,
    DOUBT_MOVED_CORNER,
    DOUBT_SLIVER,
    DOUBT_UNEXPLAINED_CURVE,
    DOUBT_OTHER_SOLID,
    DOUBT_FIGURE, /* of a dimension, which disagrees with the others */
    /* These arise only from a sheet of views. */
    DOUBT_WRONG_HATCHING,
    DOUBT_VIEWS_DISAGREE,
    DOUBT_OTHER_ANGLE, /* the views fit in the angle of projection that the sheet does not name */
    DOUBT_OUT_OF_BUDGET,
    DOUBT_SHEET, /* about its scale, or a view that was set aside */
    DOUBT_METHODS_DISAGREE,
    DOUBT_UNMET_NOTE,
    /* And these from either. */
    DOUBT_UNCLEAR_INK,   /* so rough or blurred that a wrong solid would match it too */
    DOUBT_UNREAD_FIGURE, /* of a dimension that the size depends on */
    DOUBT_OPEN_DEPTH,    /* of a cut in a sheet of views, which neither lines nor words fix */
    /* These are about the file, and so carry their own words. */
    DOUBT_UNREAD_CONTENT,
    DOUBT_SIZE, /* its sources disagree, or the only one is unlikely */
    DOUBT_KINDS
} doubt_kind;

static inline bool doubt_is_about_the_file(doubt_kind kind)
{
    return kind == DOUBT_UNREAD_CONTENT || kind == DOUBT_SIZE;
}

/* With fewer dimension lines, unread figures are no doubt: one line with arrowheads may only point at something. */
enum { FEWEST_DIMENSIONS = 2 };

typedef enum {
    REMEDY_DELETE_LINE,
    REMEDY_DRAW_LINE,
    REMEDY_RESTYLE_LINE,
    REMEDY_MOVE_CORNER,
    REMEDY_CHOOSE_SOLID,
    REMEDY_GIVE_SIZE,
    REMEDY_GIVE_ANGLE,
    REMEDY_CORRECT_DRAWING,
    REMEDY_ADD_VIEW,
    REMEDY_EDIT_SOLID,
    REMEDIES
} remedy;

/* A set of remedies has a bit for each. */
#define REMEDY_BIT(which) (1U << (unsigned)(which))

extern const char *const DOUBT_NAMES[DOUBT_KINDS];
extern const char *const REMEDY_NAMES[REMEDIES];

/* The set that settles a doubt of this kind, unless it has one of its own. */
unsigned doubt_usual_remedies(doubt_kind kind);
/* An instruction, without a full stop. */
const char *remedy_words(remedy which);

#endif
