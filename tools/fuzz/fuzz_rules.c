/* The rule language. The first line is a question, and the rest a file of definitions. */
#include <string.h>

#include "models/base/text.h"
#include "recon/rules/explain/subject.h"
#include "recon/rules/language/book.h"
#include "recon/rules/language/evaluate.h"
#include "src/pipeline/pipeline.h"
#include "tools/fuzz/targets.h"

enum { MOST_STEPS = 20000 };

/* Three views of a wedge with a hole, which have solid, dashed, slanted and curved lines. */
static const char DRAWING[] =
    "<svg width='200mm' height='200mm' viewBox='0 0 200 200'><g fill='none' stroke='black' stroke-width='0.3'>"
    "<path d='M10 10h60v30h-60zM50 10v30M10 70h40l20 20h-60zM100 70h30v20h-30z'/><circle cx='30' cy='25' r='6'/>"
    "<path stroke-dasharray='2 1' d='M24 70v20M36 70v20M109 70v20M121 70v20'/></g></svg>";

typedef struct {
    layout sheet;
    rulebook built_in;
} setting;

static void set_up(arena *memory, void *made)
{
    ink_options options = ink_defaults();
    file_contents file = {(const uint8_t *)DRAWING, sizeof DRAWING - 1};
    *(setting *)made = (setting){layout_of_model(memory, pipeline_convert(memory, file, &options).at),
                                 rulebook_open(memory, (rule_files){0})};
}

/* Made once, and kept for as long as the process runs. */
static const setting *subject(arena *memory)
{
    static arena *lasting;
    static setting made;
    if (!lasting) {
        lasting = arena_create();
        fuzz_expect(memory, lasting && arena_guard(lasting, set_up, &made).kind == FAULT_NONE, "the wedge is read");
    }
    return &made;
}

void fuzz_rules(arena *memory, file_contents input)
{
    char *question = text_decode(memory, input.data, input.size).data, *rest = question + strcspn(question, "\n");
    rule_file added = {"fuzzed.rules", rest + (*rest != 0)};
    *rest = 0;
    const setting *usual = subject(memory);
    rulebook book = *added.text ? rulebook_open(memory, (rule_files){&added, 1, 1}) : usual->built_in;
    const definition *asked = rulebook_question(memory, &book, question);
    interpreter machine = interpreter_start(memory, &usual->sheet, MOST_STEPS);
    value found = interpreter_run(&machine, asked, NULL);
    fuzz_expect(memory, *value_words(memory, asked->body->is->kind, &found), "a value has words");
}
