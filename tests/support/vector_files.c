#include "tests/support/vector_files.h"

#include <stdlib.h>
#include <string.h>

#include "models/geometry/affine.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "vision/decode/vector.h"

bytes file_of(arena *memory, const char *text)
{
    bytes file = {.memory = memory};
    bytes_add(&file, text, strlen(text));
    return file;
}

bytes dxf_of_bars(arena *memory, const char *text)
{
    bytes file = file_of(memory, text);
    for (char *bar = file.data; (bar = strchr(bar, '|'));)
        *bar = '\n';
    return file;
}

bytes dxf_file(arena *memory, const char *header, const char *tables, const char *blocks, const char *entities)
{
    bytes file = {.memory = memory};
    bytes_printf(&file, "0|SECTION|2|HEADER|%s0|ENDSEC|0|SECTION|2|TABLES|%s0|ENDSEC|", header, tables);
    bytes_printf(&file, "0|SECTION|2|BLOCKS|%s0|ENDSEC|0|SECTION|2|ENTITIES|%s0|ENDSEC|0|EOF|", blocks, entities);
    return dxf_of_bars(memory, file.data);
}

bytes iges_file(arena *memory, const iges_entry *entries, int count)
{
    bytes file = {.memory = memory}, parameters = file_of(memory, "");
    bytes_printf(&file, "%-72sS%7d\n%-72sG%7d\n", "", 1, "1H,,1H;,4Ha,b;,,,,32,38,6,308,15,,1.,1,2HIN,1,0.02;", 1);
    for (int i = 0, line = 1; i < count; i++) {
        const iges_entry *each = &entries[i];
        int first = line;
        for (size_t done = 0; done < strlen(each->parameters); done += 64)
            bytes_printf(&parameters, "%-64.64s%8dP%7d\n", each->parameters + done, 2 * i + 1, line++);
        long type = strtol(each->parameters, NULL, 10);
        bytes_printf(&file, "%8ld%8d%8d%8d%8d%8d%8d%8d%08dD%7d\n", type, first, 0, each->font, 0, 0, each->matrix, 0,
                     each->status, 2 * i + 1);
        bytes_printf(&file, "%8ld%8d%8d%8d%8d%32sD%7d\n", type, 0, 0, line - first, each->form, "", 2 * i + 2);
    }
    bytes_printf(&file, "%s%-72sT%7d\n", parameters.data, "", 1);
    return file;
}

bytes pdf_of_objects(arena *memory, const char *const *objects, int count)
{
    bytes *copies = NEW(memory, bytes, count);
    for (int i = 0; i < count; i++)
        copies[i] = file_of(memory, objects[i]);
    return pdf_from(memory, copies, count);
}

const char *pdf_text_stream(arena *memory, const char *entries, const char *content)
{
    return pdf_stream(memory, entries, file_of(memory, content)).data;
}

bytes file_resaved(arena *memory, bytes text, const char *mark, const char *line_end, int width)
{
    bytes file = file_of(memory, mark);
    for (const char *letter = text.data; *letter; letter++)
        for (const char *out = *letter == '\n' ? line_end : (char[]){*letter, 0}; *out; out++)
            bytes_add(&file, (char[4]){*out}, (size_t)width);
    return file;
}

sheet sheet_of(arena *memory, bytes file)
{
    sheet page;
    CHECK(decode_sheet(memory, (file_contents){(const uint8_t *)file.data, file.size}, 0, &page));
    EACH (sheet_stroke, stroke, page.strokes)
        stroke->shape = curve_mapped(memory, &stroke->shape, affine_shift(page.origin));
    EACH (sheet_text, text, page.texts)
        text->centre = v2_add(text->centre, page.origin);
    return page;
}

static void try_reading(arena *memory, void *file)
{
    sheet_of(memory, *(bytes *)file);
}

void check_file_refused(arena *memory, bytes file, fault_kind kind, const char *cause)
{
    arena *scratch = arena_child(memory);
    fault failure = arena_guard(scratch, try_reading, &file);
    arena_destroy(scratch);
    CHECK_THAT(failure.kind == kind && strstr(failure.message, cause), "wanted \"%s\", not \"%s\"", cause,
               failure.message);
}

void check_same_strokes(arena *memory, sheet found, sheet wanted)
{
    CHECK(wanted.strokes.count > 0);
    CHECK_EQUAL(found.strokes.count, wanted.strokes.count);
    CHECK_EQUAL(found.millimetres, wanted.millimetres);
    EACH (sheet_stroke, stroke, wanted.strokes)
        CHECK(find_curve(memory, found, stroke->shape, 1e-9)->pattern == stroke->pattern);
}

static bool lies_along(const flat_curve *curve, const flat_curve *other, double tolerance)
{
    for (int i = 0; i <= 16; i++)
        if (curve_distance(other, curve_point(curve, i / 16.0)) > tolerance)
            return false;
    return true;
}

const sheet_stroke *find_curve(arena *memory, sheet page, flat_curve wanted, double tolerance)
{
    EACH (sheet_stroke, stroke, page.strokes)
        if (stroke->shape.kind == wanted.kind && lies_along(&stroke->shape, &wanted, tolerance) &&
            lies_along(&wanted, &stroke->shape, tolerance))
            return stroke;
    arena_fail(memory, FAULT_INPUT, "none of %d strokes is of kind %d from (%g, %g) to (%g, %g)", page.strokes.count,
               wanted.kind, wanted.from.x, wanted.from.y, wanted.to.x, wanted.to.y);
}

const sheet_stroke *find_line(arena *memory, sheet page, vec2 from, vec2 to)
{
    return find_curve(memory, page, curve_line(from, to), 1e-6 + page.noise);
}

const sheet_text *find_text(arena *memory, sheet page, const char *text)
{
    EACH (sheet_text, line, page.texts)
        if (!strcmp(line->text, text))
            return line;
    arena_fail(memory, FAULT_INPUT, "no text is \"%s\"; the first is \"%s\"", text,
               page.texts.count ? page.texts.at[0].text : "");
}
