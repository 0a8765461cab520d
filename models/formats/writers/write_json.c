/* The whole model as JSON. The sections are in models/formats/json, and docs/reference/json.md describes them. */
#include <string.h>

#include "models/formats/formats.h"
#include "models/formats/json/json_sections.h"

enum { DIGITS = 12 };

/* The tree comes before the long lists, since its parameters are what people edit. */
void write_json(const model *part, bytes *out)
{
    arena *memory = out->memory;
    json_t *body = value_adopt(memory, solid_json(memory, part));
    json_t *sections[] = {
        value_adopt(memory, verdict_json(memory, part)),
        value_adopt(memory, tree_json(memory, &part->tree)),
        value_adopt(memory, json_pack("{sO so so so}", "solid", body, "drawing", drawing_json(part), "cues",
                                      cues_json(part), "orthographic", orthographic_json(part->from_sheet))),
    };
    json_t *root = value_adopt(memory, json_pack("{si}", "format", FORMAT_VERSION));
    for (int i = 0; i < COUNT_OF(sections); i++)
        if (json_object_update(root, sections[i]) != 0)
            arena_exhausted(memory);
    json_free_t release; /* the host may have given Jansson an allocator of its own */
    json_get_alloc_funcs(NULL, &release);
    const char *text = arena_adopt(memory, json_dumps(root, JSON_INDENT(1) | JSON_REAL_PRECISION(DIGITS)), release);
    bytes_add(out, text, strlen(text));
    bytes_add(out, "\n", 1);
}
