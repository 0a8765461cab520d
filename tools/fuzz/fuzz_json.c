/* A saved model, opened or mended, and written again. */
#include "models/formats/formats.h"
#include "models/formats/json/json_open.h"
#include "models/result/words.h"
#include "src/pipeline/pipeline.h"
#include "tools/fuzz/targets.h"

static void write_as(arena *memory, const model *part, const char *suffix)
{
    bytes out = {.memory = memory};
    format_for(suffix)->write(part, &out);
    fuzz_expect(memory, out.size > 0, "an output is not empty");
}

void fuzz_json(arena *memory, file_contents input)
{
    if (!file_matches(input, 0, "{"))
        return;
    ink_options options = ink_defaults();
    model *part = pipeline_convert(memory, input, &options).at;
    fuzz_expect(memory, words_for_summary(memory, part) != NULL, "a model has a summary");
    (void)words_for_doubts(memory, part);
    write_as(memory, part, "svg");
    write_as(memory, part, "dxf");
    model_find_body(memory, part);
    write_as(memory, part, "json");
    if (part->tree.features.count)
        write_as(memory, part, "scad");
}
