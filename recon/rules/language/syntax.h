/* From text in L to expressions and definitions as trees. The parser makes them, and the checker gives them sorts and
 * resolves names. */
#ifndef RECON_RULES_LANGUAGE_SYNTAX_H
#define RECON_RULES_LANGUAGE_SYNTAX_H

#include "recon/rules/language/tokens.h"
#include "recon/rules/language/value.h"

typedef enum {
    TERM_CONSTANT,
    TERM_NAME, /* which the checker turns into a constant or one of the next four */
    TERM_VARIABLE,
    TERM_NUMBERED, /* one of the drawing's dots, lines or polygons, such as l12 */
    TERM_PRIMITIVE,
    TERM_DEFINED,
    TERM_APPLY, /* the function, then its arguments */
    TERM_LAMBDA,
    TERM_IF,
    TERM_EQUAL,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_FORALL,
    TERM_EXISTS,
    TERM_COUNT,
    TERM_FIND,
} term_form;

typedef struct {
    const char *name;
    sort_kind kind;
    text_place at;
} term_variable;

typedef struct term {
    term_form kind;
    text_place at;
    int height;
    LIST(struct term *) parts;
    LIST(term_variable) variables; /* that it binds; a quantifier has one */
    const char *name;
    value constant;

    const sort *is;
    /* The slot of a variable, or of the first that is bound; the number of a dot, line or polygon, from 0; or the sort
     * that is compared. */
    int index;
    const struct primitive *primitive;
    const struct definition *defined;
} term;

typedef struct definition {
    const char *name;
    text_place at;
    term *body;           /* parameters make it a lambda */
    const sort *stated;   /* NULL if its sort is left to be worked out */
    const sort *required; /* that of the built-in definition which it replaces, or NULL */
    bool is_built_in, is_being_checked, is_checked;
    int slots; /* for its variables */
} definition;

typedef LIST(definition *) definition_list;

/* Both fail at the first mistake, naming its place. */
definition_list parse_definitions(arena *memory, const char *source, const char *text);
term *parse_lone_expression(arena *memory, const char *text);
/* The sort of a function of these variables. */
const sort *sort_of_lambda(arena *memory, const term *lambda, const sort *gives);

/* NULL if there is none. */
definition *definition_named(definition_list known, const char *name);
/* Checks those that it uses too, if their sorts are not stated. */
void definition_check(arena *memory, definition_list known, definition *own);

#endif
