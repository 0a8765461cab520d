#include <ctype.h>
#include <string.h>

#include "src/batch/output_names.h"
#include "src/batch/repeats.h"
#include "src/batch/reports.h"

/* Excel needs the byte-order mark to read UTF-8. */
static const char HEADING[] = "\xEF\xBB\xBF"
                              "file,page,status,reason,number,title,width,depth,height,faces,output,time,";
static const char FORMULA_STARTS[] = "=+-@";

/* "007" would lose its zeroes, "1-2" would become a date, and "1E5" a hundred thousand. */
static bool looks_like_a_value(const char *text)
{
    return strpbrk(text, "0123456789") && !text[strspn(text, "0123456789.,-+/:eE%$() ")];
}

static bool starts_a_formula(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    return *text && strchr(FORMULA_STARTS, *text);
}

/* An apostrophe makes a cell text. Where a semicolon is the separator, a cell may start after any of them too. */
static void write_text(const char *text, FILE *out)
{
    (void)fputs(starts_a_formula(text) || looks_like_a_value(text) ? "\"'" : "\"", out);
    for (const char *at = text; *at; at++) {
        (void)fputc((unsigned char)*at < ' ' ? ' ' : *at, out);
        if (*at == '"')
            (void)fputc('"', out);
        if (*at == ';' && starts_a_formula(at + 1 + strspn(at + 1, "\"")))
            (void)fputc('\'', out);
    }
    (void)fputs("\",", out);
}

static const char *first_output(const row *drawing, output_path spelled)
{
    output_path path;
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (format_is_in(drawing->written, format))
            return spell(final_path(drawing, format, path), spelled, SPELLED_MAX);
    return "";
}

static void write_row(const archive *all, const row *drawing, FILE *out)
{
    output_path path;
    write_text(drawing->file, out);
    (void)fprintf(out, "%d,%s,", drawing->page, ROW_STATUS_NAMES[drawing->status]);
    write_text(drawing->reason, out);
    write_text(drawing->number, out);
    write_text(drawing->title, out);
    if (drawing->faces)
        (void)fprintf(out, "%.3f,%.3f,%.3f,%d,", drawing->size[0], drawing->size[1], drawing->size[2], drawing->faces);
    else
        (void)fputs(",,,,", out);
    write_text(first_output(drawing, path), out);
    (void)fprintf(out, "%.3f,", drawing->seconds);
    for (int i = 0; i < FIELD_COUNT; i++)
        write_text(drawing->fields[i], out);
    write_text(drawing->size_source, out);
    write_text(drawing->part_of, out);
    (void)fprintf(out, "%s,%s\r\n", row_is_repeated(&all->numbers, drawing) ? "yes" : "",
                  row_is_superseded(&all->numbers, drawing) ? "yes" : "");
}

bool report_csv(const archive *all, FILE *out)
{
    (void)fputs(HEADING, out);
    for (int i = 0; i < FIELD_COUNT; i++)
        (void)fprintf(out, "%s,", field_name(i));
    (void)fputs("size_source,part_of,repeated,superseded\r\n", out);
    row drawing;
    for (archive_cursor cursor = {0}; archive_next(all, &cursor, &drawing); row_release(&drawing))
        write_row(all, &drawing, out);
    return true;
}
