#include "src/pipeline/methods.h"

#include <string.h>

#include "models/base/escape.h"
#include "models/base/text.h"
#include "recon/multiview/views_solve.h"
#include "recon/rules/opinion.h"
#include "recon/rules/rules_solve.h"
#include "src/pipeline/pipeline.h"

enum { MOST_RULE_FILES = 64 };

const char *methods_mistake(const ink_options *options)
{
    if ((unsigned)options->method > INK_METHOD_BOTH)
        return "the method must be cells, rules or both";
    if (options->rule_count < 0 || options->rule_count > MOST_RULE_FILES || (options->rule_count && !options->rules))
        return "there may be up to 64 files of rules";
    return NULL;
}

static limit_kind limit_for_rules(const void *start, size_t size)
{
    (void)start, (void)size;
    return LIMIT_RULE_BYTES;
}

static void read_rule_file(arena *memory, void *context)
{
    ink_source *source = context;
    file_contents file = source_within(memory, *source, limit_for_rules);
    bytes text = file.data && file.size ? text_decode(memory, file.data, file.size) : (bytes){0};
    source->data = text.size ? text.data : "";
    source->size = text.size;
}

void methods_take_rules(arena *memory, ink_options *options)
{
    ink_source *sources = COPY(memory, ink_source, options->rules, options->rule_count);
    for (int i = 0; i < options->rule_count; i++) {
        const char *name = sources[i].path
                               ? escape_line(memory, text_repaired(memory, sources[i].path, strlen(sources[i].path)))
                               : arena_printf(memory, "rules %d", i + 1);
        fault trouble = arena_guard(memory, read_rule_file, &sources[i]);
        if (trouble.kind != FAULT_NONE)
            arena_fail(memory, trouble.kind, "%s: %s", name, trouble.message);
        sources[i].path = name;
    }
    options->rules = sources;
    if (options->rule_count)
        (void)methods_rulebook(memory, options);
}

rulebook methods_rulebook(arena *memory, const ink_options *options)
{
    rule_files files = {0};
    for (int i = 0; i < options->rule_count; i++)
        PUSH(memory, files, (rule_file){options->rules[i].path, options->rules[i].data});
    return rulebook_open(memory, files);
}

views_answer methods_solve(arena *memory, const ink_options *options, view_sets arrangements, int most, bool forgives,
                           solver_budget *left)
{
    if (options->method == INK_METHOD_CELLS)
        return views_solve(memory, arrangements, most, forgives, left);
    rulebook book = methods_rulebook(memory, options);
    if (options->method == INK_METHOD_RULES)
        return rules_solve(memory, &book, arrangements, most);
    return rules_second_opinion(memory, &book, arrangements, views_solve(memory, arrangements, most, forgives, left),
                                most);
}

void methods_review(arena *memory, const ink_options *options, model *part)
{
    if (options->method == INK_METHOD_RULES && part->was_saved)
        arena_fail(memory, FAULT_INPUT, "a saved model has its solid already, so it takes no --method rules");
    if (part->was_saved || (part->from_sheet && part->from_sheet->views.views.count))
        return;
    if (options->method == INK_METHOD_RULES)
        part->reason = "the rules need three orthographic views, and none were found; the default method reads "
                       "pictorial drawings too";
    if (options->method == INK_METHOD_BOTH && part->status != MODEL_NO_SOLID)
        PUSH(memory, part->assumed,
             "one method is enough, since there is no second opinion: the rules need three orthographic views");
}
