#include "tests/support/ruled.h"

#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"

solid part_with_every_slant(arena *memory)
{
    return PART(memory, {BOX(0, 0, 0, 80, 60, 50)},
                {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(-1, 0, -1, -120)},
                {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(0, 1, -2, -86)},
                {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(-2, 1, 0, -148)},
                {BOX(0, 0, 0, 80, 60, 50), .cut = true, .slope = slope(-3, 4, -5, -340)});
}

solid part_with_holes(arena *memory)
{
    return PART(memory, {BOX(0, 0, 0, 80, 60, 50)}, {BOX(10, 10, 0, 30, 25, 50), .cut = true},
                {BOX(45, 32, 0, 70, 52, 20), .cut = true});
}

bytes ruled_drawing(arena *memory, solid body)
{
    view_set views = projected_solid(memory, &body);
    return projected_dxf(memory, &views, -1, "");
}

ink_result *ruled_result(arena *memory, bytes file, ink_method method, const char *rules)
{
    ink_source source = {.data = rules, .size = rules ? strlen(rules) : 0};
    ink_options options = ink_defaults();
    options.method = method;
    options.rules = &source;
    options.rule_count = rules ? 1 : 0;
    return adopt_result(memory, ink_convert(file.data, file.size, &options));
}

const char *ruled_explanation(arena *memory, ink_result *result, const char *format)
{
    const void *data;
    size_t size;
    CHECK_THAT(ink_result_export_explanation(result, format, &data, &size) == INK_OK, "%s", ink_result_message(result));
    return arena_printf(memory, "%.*s", (int)size, (const char *)data);
}

const char *ruled_answer(ink_result *result, const char *expression)
{
    const char *answer;
    return ink_result_ask(result, expression, &answer) == INK_OK ? answer : ink_result_message(result);
}

int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (const char *found = strstr(text, part); found; found = strstr(found + 1, part))
        count++;
    return count;
}
