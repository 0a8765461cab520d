#include "recon/rules/language/book.h"

enum { MOST_DEFINITIONS = 4000 };

/* The files in recon/rules/text, which the Makefile embeds. */
extern const char embedded_rules_for_dots[], embedded_rules_for_edges[], embedded_rules_for_surfaces[],
    embedded_rules_for_cases[];

static const rule_file BUILT_IN[] = {{"rules_for_dots.rules", embedded_rules_for_dots},
                                     {"rules_for_edges.rules", embedded_rules_for_edges},
                                     {"rules_for_surfaces.rules", embedded_rules_for_surfaces},
                                     {"rules_for_cases.rules", embedded_rules_for_cases}};

static void enter(arena *memory, rulebook *book, definition *own)
{
    const definition *old = definition_named(book->definitions, own->name);
    if (!old) {
        if (book->definitions.count == MOST_DEFINITIONS)
            fail_at(memory, FAULT_LIMIT, own->at,
                    arena_printf(memory, "there may be at most %d definitions", MOST_DEFINITIONS));
        PUSH(memory, book->definitions, own);
        return;
    }
    if (old->at.source == own->at.source)
        fail_at(memory, FAULT_INPUT, own->at,
                arena_printf(memory, "%s is defined already, on line %d", own->name, old->at.line));
    own->required = old->is_built_in ? old->stated : old->required;
    EACH (definition *, entry, book->definitions)
        *entry = *entry == old ? own : *entry;
}

static void read_file(arena *memory, rulebook *book, const rule_file *file, bool is_built_in)
{
    /* The name is copied, so that a file which is given twice counts as two. */
    definition_list found = parse_definitions(memory, arena_printf(memory, "%s", file->name), file->text);
    EACH (definition *, own, found) {
        (*own)->is_built_in = is_built_in;
        enter(memory, book, *own);
    }
}

rulebook rulebook_open(arena *memory, rule_files added)
{
    rulebook book = {0};
    for (int i = 0; i < COUNT_OF(BUILT_IN); i++)
        read_file(memory, &book, &BUILT_IN[i], true);
    EACH (rule_file, file, added)
        read_file(memory, &book, file, false);
    /* The user's come first, so that a mistake is reported where it was made. */
    for (int built_in = 0; built_in < 2; built_in++)
        EACH (definition *, own, book.definitions)
            if ((*own)->is_built_in == built_in)
                definition_check(memory, book.definitions, *own);
    return book;
}

const definition *rulebook_rule(arena *memory, const rulebook *book, const char *stem, const char *ending)
{
    const definition *found = definition_named(book->definitions, arena_printf(memory, "%s%s", stem, ending));
    if (!found)
        arena_fail(memory, FAULT_INPUT, "the rule %s%s is not defined", stem, ending);
    return found;
}

const definition *rulebook_question(arena *memory, const rulebook *book, const char *text)
{
    definition *question = NEW(memory, definition, 1);
    question->body = parse_lone_expression(memory, text);
    question->at = question->body->at;
    definition_check(memory, book->definitions, question);
    if (question->body->is->kind == SORT_FUNCTION)
        fail_at(memory, FAULT_INPUT, question->at,
                arena_printf(memory, "a value was expected, but this is %s; give it its arguments",
                             sort_words(memory, question->body->is)));
    return question;
}
