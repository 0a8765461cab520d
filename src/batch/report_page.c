/* The page is whole without its script, which only hides drawings and holds no text from them. */
#include <ctype.h>
#include <string.h>

#include "src/batch/output_names.h"
#include "src/batch/repeats.h"
#include "src/batch/reports.h"

extern const char embedded_index_style[], embedded_index_script[];

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src 'self' file:; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<title>inksolid batch</title>\n";

static void write_text(const char *text, FILE *out)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        if (strchr("<>&\"'", *at))
            (void)fprintf(out, "&#%d;", *at);
        else
            (void)fputc(*at < ' ' && *at != '\n' ? ' ' : *at, out);
}

/* With its colons escaped, no name can pass for a scheme. */
static void write_address(const char *path, FILE *out)
{
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        (void)fprintf(out, isalnum(*at) || strchr("/-._~", *at) ? "%c" : "%%%02X", *at);
}

static void write_paragraph(const char *class, const char *text, FILE *out)
{
    if (!*text)
        return;
    (void)fprintf(out, "<p class=\"%s\">", class);
    write_text(text, out);
    (void)fputs("</p>", out);
}

static void write_picture(const row *drawing, FILE *out)
{
    output_path path;
    if (!drawing->has_picture)
        return;
    picture_path(drawing, path);
    (void)fprintf(out, "<a class=\"picture\" href=\"%s\"><img src=\"%s\" loading=\"lazy\" alt=\"%s\"></a>", path, path,
                  drawing->faces ? "The drawing beside its solid" : "The drawing beside the lines that were read");
}

static void write_links(const row *drawing, FILE *out)
{
    output_path path;
    (void)fputs("<nav>", out);
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (format_is_in(drawing->written, format)) {
            (void)fputs("<a href=\"", out);
            write_address(final_path(drawing, format, path), out);
            (void)fprintf(out, "\">%s</a>", FORMAT_SUFFIXES[format]);
        }
    (void)fputs("</nav>", out);
}

static void write_fields(const archive *all, const row *drawing, FILE *out)
{
    const char *before = "<p class=\"fields\">";
    for (int i = 0; i < FIELD_COUNT; i++)
        if (*drawing->fields[i]) {
            (void)fprintf(out, "%s%s: ", before, field_name(i));
            write_text(drawing->fields[i], out);
            before = "; ";
        }
    (void)fputs(*before == ';' ? "</p>" : "", out);
    if (row_is_repeated(&all->numbers, drawing))
        write_paragraph("reason",
                        row_is_superseded(&all->numbers, drawing)
                            ? "Superseded: another drawing has a later revision of this number"
                            : "Repeated: another drawing has this number",
                        out);
    if (*drawing->part_of) {
        (void)fputs("<p>A view of the part in ", out);
        write_text(drawing->part_of, out);
        (void)fputs("</p>", out);
    }
}

static void write_drawing(const archive *all, const row *drawing, FILE *out)
{
    (void)fprintf(out, "<article data-status=\"%s\"><div><span class=\"status\">%s</span><h2>",
                  ROW_STATUS_NAMES[drawing->status], ROW_STATUS_WORDS[drawing->status]);
    write_text(drawing->file, out);
    if (drawing->pages > 1)
        (void)fprintf(out, ", page %d", drawing->page);
    (void)fputs("</h2>", out);
    write_paragraph("number", drawing->number, out);
    write_paragraph("title", drawing->title, out);
    write_fields(all, drawing, out);
    write_paragraph("reason", drawing->reason, out);
    write_paragraph("summary", drawing->summary, out);
    write_links(drawing, out);
    (void)fputs("</div>", out);
    write_picture(drawing, out);
    (void)fputs("</article>\n", out);
}

static void write_choice(const char *value, const char *words, size_t count, FILE *out)
{
    (void)fprintf(out, "<option value=\"%s\">%c%s (%zu)</option>", value, toupper(*words), words + 1, count);
}

static void write_controls(const size_t counts[ROW_STATUSES], FILE *out)
{
    size_t total = 0;
    for (int status = 0; status < ROW_STATUSES; status++)
        total += counts[status];
    (void)fputs("<header><h1>Drawings</h1><label>Show <select id=\"filter\">", out);
    write_choice("all", "all", total, out);
    write_choice("trouble", "to check", total - counts[ROW_OK], out);
    for (int status = 0; status < ROW_STATUSES; status++)
        if (counts[status])
            write_choice(ROW_STATUS_NAMES[status], ROW_STATUS_WORDS[status], counts[status], out);
    (void)fputs("</select></label>\n<label>Search <input id=\"search\" type=\"search\" "
                "placeholder=\"file, number, title or reason\"></label>\n<output id=\"count\"></output>"
                "<a href=\"" RESULTS_CSV "\">" RESULTS_CSV "</a></header>\n",
                out);
}

bool report_page(const archive *all, FILE *out)
{
    size_t counts[ROW_STATUSES];
    archive_count(all, counts);
    (void)fprintf(out, "%s<style>\n%s</style>\n</head>\n<body>\n", HEAD, embedded_index_style);
    write_controls(counts, out);
    (void)fputs("<main>\n", out);
    for (row_status status = 0; status < ROW_STATUSES; status++) {
        row drawing;
        for (archive_cursor at = {0}; counts[status] && archive_next(all, &at, &drawing); row_release(&drawing))
            if (drawing.status == status)
                write_drawing(all, &drawing, out);
    }
    (void)fprintf(out, "</main>\n<script type=\"module\">\n%s</script>\n</body>\n</html>\n", embedded_index_script);
    return true;
}
