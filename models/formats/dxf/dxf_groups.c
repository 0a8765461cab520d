#include "models/formats/dxf/dxf_groups.h"

#include <string.h>
#include <strings.h>

#include "models/base/limits.h"
#include "models/base/text.h"
#include "models/formats/dxf/dxf.h"

enum { MOST_BREAKS = 64 }; /* in one text */
enum { MORE_TEXT = 3, COMMENT = 999, HIGHEST_CODE = 1071, LONG_CODE = 255, DOUBLE_DIGITS = 17 };

static const char BINARY_MARK[] = "AutoCAD Binary DXF\r\n\x1a";
static const double LARGEST_INTEGER = 1e9;

/* A number's kind is its size in a binary file. */
typedef enum { STRING = 0, BYTE = 1, SHORT = 2, WORD = 4, LONG = 8, REAL, CHUNK } value_kind;

typedef struct {
    arena *memory;
    char *next, *end; /* a NUL follows the end */
    int line;
    bool is_binary, has_short_codes;
    LIST(dxf_group) groups;
} scanner;

static value_kind kind_of(int code)
{
    static const struct {
        int first, last;
        value_kind kind;
    } RANGES[] = {
        {10, 59, REAL},      {60, 79, SHORT},    {90, 99, WORD},      {110, 149, REAL},   {160, 169, LONG},
        {170, 179, SHORT},   {210, 239, REAL},   {270, 289, SHORT},   {290, 299, BYTE},   {310, 319, CHUNK},
        {370, 389, SHORT},   {400, 409, SHORT},  {420, 429, WORD},    {440, 459, WORD},   {460, 469, REAL},
        {1004, 1004, CHUNK}, {1010, 1059, REAL}, {1060, 1070, SHORT}, {1071, 1071, WORD},
    };
    for (int i = 0; i < COUNT_OF(RANGES) && code >= RANGES[i].first; i++)
        if (code <= RANGES[i].last)
            return RANGES[i].kind;
    return STRING;
}

bool dxf_starts(const char *start)
{
    if (!strncmp(start, BINARY_MARK, strlen("AutoCAD Binary DXF")))
        return true;
    for (start += strspn(start, " \t\r\n"); !strncmp(start, "999", 3); start += strspn(start, " \t\r\n")) {
        start += strcspn(start, "\r\n");
        start += strspn(start, "\r");
        start += *start == '\n';
        start += strcspn(start, "\r\n");
    }
    size_t zeros = strspn(start, "0"), blanks = strspn(start + zeros, " \t\r\n");
    start += zeros + blanks;
    return zeros && blanks && (!strncasecmp(start, "SECTION", 7) || !strncasecmp(start, "EOF", 3));
}

/* Any number of returns before a line feed make one ending, since writing in text mode doubles them. */
static char *take_line(scanner *file)
{
    char *line = file->next, *end = line;
    while (end < file->end && *end != '\n' && *end != '\r')
        end++;
    size_t returns = strspn(end, "\r");
    file->next = end[returns] == '\n' ? end + returns + 1 : end + (end < file->end);
    file->line++;
    *end = 0;
    return line;
}

static numeral number_in(const char *text)
{
    numeral number;
    text += strspn(text, " \t");
    return numeral_read(&text, ".,", &number) && !text[strspn(text, " \t")] ? number : (numeral){.value = NAN};
}

static void trim(char *text)
{
    for (size_t length = strlen(text); length && (text[length - 1] == ' ' || text[length - 1] == '\t');)
        text[--length] = 0;
}

static bool is_code(double value)
{
    return fabs(value) <= HIGHEST_CODE && value == floor(value);
}

static bool is_type_name(const char *text)
{
    text += strspn(text, " \t");
    size_t length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789");
    return length > 2 && !text[length + strspn(text + length, " \t\r")] && !isfinite(number_in(text).value);
}

/* Passes over lines up to the next record's type. `last` is the line that has just been taken. */
static dxf_group next_record(scanner *file, const char *before, char *last)
{
    while (!(number_in(before).value == DXF_TYPE && is_type_name(last)) && file->next < file->end) {
        before = last;
        last = take_line(file);
    }
    trim(last);
    return (dxf_group){DXF_TYPE, file->line, last + strspn(last, " \t"), {.value = NAN}};
}

/* A writer may leave a line break in a text. Anything else where a code should stand costs the rest of its record. */
static void take_stray_line(scanner *file, char *line, dxf_group *group)
{
    dxf_group *last = file->groups.count ? &file->groups.at[file->groups.count - 1] : NULL;
    bool is_text = last && (last->code == DXF_TEXT || last->code == MORE_TEXT) && number_in(last->text).value != 0;
    if (is_text && file->line <= last->line + MOST_BREAKS) {
        *group = *last;
        group->text = arena_printf(file->memory, "%s %s", last->text, line);
        file->groups.count--;
        return;
    }
    const char *before = last ? last->text : "";
    PUSH(file->memory, file->groups, (dxf_group){DXF_DAMAGE, file->line, "", {.value = NAN}});
    *group = next_record(file, before, line);
}

static bool take_ascii_group(scanner *file, dxf_group *group)
{
    char *code = NULL;
    while (file->next < file->end && (!code || !code[strspn(code, " \t")]))
        code = take_line(file);
    if (!code || file->next == file->end)
        return false;
    double value = number_in(code).value;
    if (!is_code(value)) {
        take_stray_line(file, code, group);
        return true;
    }
    char *text = take_line(file);
    *group = (dxf_group){value < 0 ? COMMENT : (int)value, file->line, text, {.value = NAN}};
    if (kind_of(group->code) != STRING && kind_of(group->code) != CHUNK) {
        group->number = number_in(text);
    } else if (group->code != DXF_TEXT && group->code != MORE_TEXT) { /* all but running text */
        trim(text);
        group->text += strspn(text, " \t");
    }
    return true;
}

static bool take_bits(scanner *file, int size, uint64_t *bits)
{
    if (file->end - file->next < size)
        return false;
    *bits = 0;
    for (int i = 0; i < size; i++)
        *bits |= (uint64_t)(uint8_t)*file->next++ << 8 * i;
    return true;
}

static bool take_binary_group(scanner *file, dxf_group *group)
{
    uint64_t bits;
    if (!take_bits(file, file->has_short_codes ? 1 : 2, &bits) ||
        (file->has_short_codes && bits == LONG_CODE && !take_bits(file, 2, &bits)))
        return false;
    if (bits > HIGHEST_CODE)
        arena_fail(file->memory, FAULT_INPUT, "the binary DXF file is damaged: %d is no group code", (int)bits);
    *group = (dxf_group){(int)bits, 0, "", {.value = NAN, .digits = DOUBLE_DIGITS}};
    value_kind kind = kind_of(group->code);
    if (kind == STRING) {
        group->text = file->next;
        file->next += strlen(file->next) + 1;
        return file->next <= file->end;
    }
    if (!take_bits(file, kind == CHUNK ? BYTE : kind == REAL ? LONG : (int)kind, &bits))
        return false;
    if (kind == CHUNK && bits > (uint64_t)(file->end - file->next))
        return false;
    if (kind == CHUNK)
        file->next += bits;
    else if (kind == REAL)
        memcpy(&group->number.value, &bits, sizeof bits);
    else
        group->number.value = kind == SHORT ? (int16_t)bits : (int32_t)bits;
    return true;
}

static scanner scanner_for(arena *memory, const char *data, size_t size)
{
    bool is_binary = size > sizeof BINARY_MARK + 1 && !memcmp(data, BINARY_MARK, sizeof BINARY_MARK);
    bytes text = text_in_bytes(memory, data, size);
    char *start = text.data + (is_binary ? sizeof BINARY_MARK : 0);
    return (scanner){memory, start, text.data + text.size, 0, is_binary, is_binary && start[1], {0}};
}

static bool is_mark(dxf_group group, const char *mark)
{
    return group.code == DXF_TYPE && !strcasecmp(group.text, mark);
}

/* A group takes two lines. Counting those refuses a huge file far sooner than parsing it would. */
static void check_length(const scanner *file)
{
    if (file->is_binary || (double)(file->end - file->next) < limit_of(file->memory, LIMIT_GROUPS))
        return;
    const char *objects = strstr(file->next, "\nOBJECTS"), *end = objects ? objects : file->end;
    long lines = 0;
    for (const char *letter = file->next; letter < end; letter++)
        lines += *letter == '\n';
    limit_check(file->memory, LIMIT_GROUPS, (double)lines / 2, "the DXF file is");
}

static bool has_clips(const scanner *file)
{
    for (const char *at = file->next; at < file->end; at += strlen(at) + 1)
        if (strstr(at, "SPATIAL_FILTER"))
            return true;
    return false;
}

dxf_records dxf_records_of(arena *memory, const void *data, size_t size)
{
    scanner file = scanner_for(memory, data, size);
    check_length(&file);
    bool has_entities = false, is_whole = false, wants_objects = has_clips(&file);
    for (dxf_group group; (file.is_binary ? take_binary_group : take_ascii_group)(&file, &group);) {
        bool names_section =
            group.code == DXF_NAME && file.groups.count && is_mark(file.groups.at[file.groups.count - 1], "SECTION");
        has_entities |= names_section && !strcasecmp(group.text, "ENTITIES");
        is_whole |= is_mark(group, "EOF") || (has_entities && is_mark(group, "ENDSEC"));
        if (is_mark(group, "EOF") ||
            (is_whole && names_section && !strcasecmp(group.text, "OBJECTS") && !wants_objects))
            break;
        limit_check(memory, LIMIT_GROUPS, file.groups.count + 1, "the DXF file is");
        if (group.code != COMMENT)
            PUSH(memory, file.groups, group);
    }
    dxf_records records = {0};
    EACH (dxf_group, group, file.groups)
        if (group->code == DXF_TYPE)
            PUSH(memory, records, (dxf_record){group, 1});
        else if (records.count)
            records.at[records.count - 1].count++;
    if (!is_whole && file.line)
        arena_fail(memory, FAULT_INPUT, "line %d: the DXF file is cut off", file.line);
    if (!is_whole)
        arena_fail(memory, FAULT_INPUT, "the DXF file is cut off");
    return records;
}

bool dxf_is(dxf_record record, const char *type)
{
    return record.count && !strcasecmp(record.at[0].text, type);
}

const dxf_group *dxf_find(dxf_record record, int code)
{
    for (int i = 0; i < record.count; i++)
        if (record.at[i].code == code)
            return &record.at[i];
    return NULL;
}

const char *dxf_text(dxf_record record, int code)
{
    const dxf_group *group = dxf_find(record, code);
    return group ? group->text : "";
}

double dxf_number(dxf_record record, int code, double otherwise)
{
    const dxf_group *group = dxf_find(record, code);
    return group && isfinite(group->number.value) ? group->number.value : otherwise;
}

int dxf_integer(dxf_record record, int code, int otherwise)
{
    return (int)clamp(dxf_number(record, code, otherwise), -LARGEST_INTEGER, LARGEST_INTEGER);
}

vec3 dxf_point(dxf_record record, int code)
{
    return (vec3){{dxf_number(record, code, 0), dxf_number(record, code + 10, 0), dxf_number(record, code + 20, 0)}};
}

vec3_list dxf_points(arena *memory, dxf_record record, int code)
{
    vec3_list points = {0};
    for (int i = 0; i < record.count; i++) {
        if (record.at[i].code == code)
            PUSH(memory, points, (vec3){{0}});
        for (int axis = 0; axis < AXES && points.count; axis++)
            if (record.at[i].code == code + 10 * axis)
                points.at[points.count - 1].at[axis] = record.at[i].number.value;
    }
    return points;
}

dxf_record dxf_rest(dxf_record record, const dxf_group *from)
{
    return (dxf_record){from, from ? record.count - (int)(from - record.at) : 0};
}
