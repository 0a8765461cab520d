#include "models/formats/iges/iges_directory.h"

#include <stdlib.h>
#include <string.h>

#include "models/base/text.h"
#include "models/formats/iges/iges.h"

enum { COLUMNS = 80, SECTION_COLUMN = 72, PARAMETER_COLUMNS = 64, FIELD_COLUMNS = 8 };
/* The fields of a directory entry, counted from 0 over both of its lines. */
enum {
    TYPE,
    FIRST_LINE,
    FONT = 3,
    LEVEL,
    MATRIX = 6,
    STATUS = 8,
    WEIGHT = 11,
    LINE_COUNT = 13,
    FORM,
    FIELDS_TO_A_LINE = 10
};

static const double LARGEST_INTEGER = 1e9;

typedef struct {
    const char *text;
    int number;
} file_line;

typedef LIST(file_line) file_lines;

typedef struct {
    bytes globals;
    file_lines directory, parameters;
    char comma, semicolon;
    long values;
} sections;

bool iges_starts(const char *start)
{
    start += strspn(start, "\r\n");
    if (strcspn(start, "\r\n") < COLUMNS || !strchr("SGCsgc", start[SECTION_COLUMN]))
        return false;
    return strspn(start + SECTION_COLUMN + 1, " 0") == FIELD_COLUMNS - 2 && start[COLUMNS - 1] == '1';
}

/* Some files have no line endings at all. */
static sections sections_of(arena *memory, sheet_builder *builder, const char *text)
{
    sections found = {.globals.memory = memory};
    bytes_add(&found.globals, "", 0);
    for (builder->line = 1; *text; builder->line++) {
        size_t length = 0;
        while (length < COLUMNS && text[length] && text[length] != '\r' && text[length] != '\n')
            length++;
        int section = length > SECTION_COLUMN ? text[SECTION_COLUMN] & ~' ' : 0;
        if (section == 'T')
            return found;
        if (section == 'C')
            builder_fail(builder, FAULT_INPUT, "compressed IGES cannot be read; save the file in the fixed form");
        if (length && text[length] && (!section || !strchr("SGDP", section)))
            builder_fail(builder, FAULT_INPUT, "the IGES file is damaged: column 73 names no section");
        if (section == 'G')
            bytes_add(&found.globals, text, SECTION_COLUMN);
        if (section == 'D')
            PUSH(memory, found.directory, (file_line){text, builder->line});
        if (section == 'P')
            PUSH(memory, found.parameters, (file_line){text, builder->line});
        text += length;
        size_t blanks = strspn(text, " \t\r");
        text += text[blanks] == '\n'                          ? blanks + 1
                : blanks && text[strspn(text, " \t")] == '\r' ? strspn(text, " \t") + 1
                                                              : 0;
    }
    builder->line--;
    builder_fail(builder, FAULT_INPUT, "the IGES file is cut off");
}

/* Blanks mean nothing, and D stands for E. */
static numeral number_in(const char *text, size_t length)
{
    char plain[COLUMNS + 1] = {0};
    int count = 0;
    for (size_t i = 0; i < length && count < COLUMNS; i++)
        if (text[i] != ' ')
            plain[count++] = (char)(text[i] == 'D' || text[i] == 'd' ? 'e' : text[i]);
    numeral number = {0};
    const char *rest = plain;
    return !count || (numeral_read(&rest, ".,", &number) && !*rest) ? number : (numeral){.value = NAN};
}

/* A string is its length, an H and its characters. */
static iges_values values_of(arena *memory, sections *file, const char *text, iges_values values)
{
    const char ends[] = {file->comma, file->semicolon, 0};
    for (;; text++) {
        limit_check(memory, LIMIT_PARAMETERS, (double)++file->values, "the IGES file is");
        text += strspn(text, " ");
        size_t digits = strspn(text, "0123456789");
        iges_value value = {0};
        if (digits && (text[digits] & ~' ') == 'H') {
            size_t length = strnlen(text + digits + 1, strtoul(text, NULL, 10));
            value.text = arena_printf(memory, "%.*s", (int)length, text + digits + 1);
            text += digits + 1 + length;
        } else {
            value.number = number_in(text, strcspn(text, ends));
        }
        PUSH(memory, values, value);
        text += strcspn(text, ends);
        if (*text != file->comma)
            return values;
    }
}

/* The first two globals are the delimiters themselves. */
static iges_values globals_of(arena *memory, sections *file)
{
    const char *text = file->globals.data + strspn(file->globals.data, " ");
    bool has_comma = !strncmp(text, "1H", 2) && text[2] && text[3];
    const char *second = text + (has_comma ? 4 : *text != 0);
    file->comma = (char)(has_comma ? text[2] : ',');
    file->semicolon = (char)(!strncmp(second, "1H", 2) && second[2] ? second[2] : ';');
    iges_values values = {0};
    PUSH(memory, values, (iges_value){0});
    return values_of(memory, file, text, values);
}

static int whole(double value)
{
    return isnan(value) ? 0 : (int)clamp(value, -LARGEST_INTEGER, LARGEST_INTEGER);
}

static int field(const file_line *entry, int index)
{
    return whole(
        number_in(entry[index / FIELDS_TO_A_LINE].text + index % FIELDS_TO_A_LINE * FIELD_COLUMNS, FIELD_COLUMNS)
            .value);
}

/* The status holds four numbers of two digits: blanking, dependence, use and hierarchy. */
static iges_entity entity_of(arena *memory, sheet_builder *builder, sections *file, const file_line *entry)
{
    int status = field(entry, STATUS), first = field(entry, FIRST_LINE) - 1, count = field(entry, LINE_COUNT);
    iges_entity entity = {.type = field(entry, TYPE),
                          .form = field(entry, FORM),
                          .font = field(entry, FONT),
                          .level = field(entry, LEVEL),
                          .matrix = field(entry, MATRIX),
                          .weight = field(entry, WEIGHT),
                          .use = status / 100 % 100,
                          .is_blanked = status / 1000000 == 1,
                          .is_dependent = status / 10000 % 2};
    if (!entity.type)
        return entity;
    builder->line = entry->number;
    if (first < 0 || count < 1 || count > file->parameters.count - first) {
        entity.line = entry->number;
        return entity;
    }
    builder_visit(builder, count);
    arena *scratch = arena_child(memory);
    char *text = NEW(scratch, char, (size_t)count *PARAMETER_COLUMNS + 1);
    for (int i = 0; i < count; i++)
        memcpy(text + i * PARAMETER_COLUMNS, file->parameters.at[first + i].text, PARAMETER_COLUMNS);
    entity.values = values_of(memory, file, text, (iges_values){0});
    entity.line = file->parameters.at[first].number;
    arena_destroy(scratch);
    return entity;
}

/* Counting the commas refuses a huge file far sooner than parsing it would. */
static void check_length(arena *memory, const sections *file)
{
    long commas = 0;
    EACH (file_line, line, file->parameters)
        for (int column = 0; column < PARAMETER_COLUMNS; column++)
            commas += line->text[column] == file->comma && file->comma != ' ';
    limit_check(memory, LIMIT_PARAMETERS, (double)commas, "the IGES file is");
}

iges_file iges_parse(arena *memory, sheet_builder *builder, const void *data, size_t size)
{
    sections parts = sections_of(memory, builder, text_in_bytes(memory, data, size).data);
    iges_file file = {.globals = globals_of(memory, &parts)};
    check_length(memory, &parts);
    for (int i = 0; i + 1 < parts.directory.count; i += 2)
        PUSH(memory, file.entities, entity_of(memory, builder, &parts, parts.directory.at + i));
    return file;
}

const iges_entity *iges_follow(const iges_file *file, int pointer)
{
    return pointer % 2 && abs(pointer) / 2 < file->entities.count ? &file->entities.at[abs(pointer) / 2] : NULL;
}

double iges_number(iges_values values, int index)
{
    return index >= 0 && index < values.count ? values.at[index].number.value : 0;
}

int iges_integer(iges_values values, int index)
{
    return whole(iges_number(values, index));
}
