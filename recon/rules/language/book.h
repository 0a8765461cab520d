/* From the built-in rules, and a user's additions and replacements, to the checked definitions that are in force. */
#ifndef RECON_RULES_LANGUAGE_BOOK_H
#define RECON_RULES_LANGUAGE_BOOK_H

#include "recon/rules/language/syntax.h"

typedef struct {
    const char *name; /* for messages */
    const char *text; /* UTF-8 */
} rule_file;

typedef LIST(rule_file) rule_files;

typedef struct {
    definition_list definitions;
} rulebook;

/* A later file's definition replaces an earlier one of its name, everywhere. All sorts are checked, and the first
 * mistake fails with its file, line and column. */
rulebook rulebook_open(arena *memory, rule_files added);
/* The built-in rule that is named by the two parts together, or what replaced it. */
const definition *rulebook_rule(arena *memory, const rulebook *book, const char *stem, const char *ending);
/* A checked expression of a basic sort, as a definition without a name. */
const definition *rulebook_question(arena *memory, const rulebook *book, const char *text);

#endif
