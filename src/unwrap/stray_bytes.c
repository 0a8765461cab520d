#include "src/unwrap/stray_bytes.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/base/text.h"
#include "models/formats/json/json_open.h"
#include "models/formats/reader/read.h"
#include "src/unwrap/gzip.h"

/* A PDF header starts within this many bytes, as Acrobat has it. */
enum { PDF_HEADER_REACH = 1024 };
/* Room for an offset, or for the numbers that start an object. */
enum { PHRASE_SIZE = 40 };

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF", LAST_TABLE[] = "startxref";

static file_contents from_offset(file_contents file, size_t offset)
{
    return (file_contents){file.data + offset, file.size - offset};
}

static bool is_text_format(file_contents file)
{
    vector_format format = vector_format_of(file.data, file.size);
    return format == VECTOR_DXF || format == VECTOR_SVG || format == VECTOR_IGES ||
           text_first_character(file.data, file.size) == '{';
}

/* These have comments or attachments near their start, in which a PDF header means nothing. */
static bool may_quote_pdf(file_contents file)
{
    return decode_is_picture(file) || is_gzip(file) || file_matches(file, 0, "PK\3\4");
}

static size_t blanks_at_start(file_contents file)
{
    for (size_t at = 0; at < file.size;) {
        if (file_matches(file, at, BYTE_ORDER_MARK))
            at += strlen(BYTE_ORDER_MARK);
        else if (isspace(file.data[at]))
            at++;
        else
            return at;
    }
    return 0;
}

static const char *phrase_at(file_contents file, size_t at, char phrase[PHRASE_SIZE])
{
    size_t length = 0;
    for (; length < PHRASE_SIZE - 1 && at + length < file.size; length++)
        phrase[length] = (char)file.data[at + length];
    phrase[length] = '\0';
    return phrase;
}

/* Where the file says that its last cross-reference table is, or 0. */
static size_t stated_table_offset(file_contents file)
{
    char phrase[PHRASE_SIZE];
    for (size_t at = file.size; at-- > 0;)
        if (file_matches(file, at, LAST_TABLE))
            return strtoul(phrase_at(file, at + strlen(LAST_TABLE), phrase), NULL, 10);
    return 0;
}

/* A table starts with its keyword, or is a stream, which starts as any object does: "12 0 obj". */
static bool has_table_at(file_contents file, size_t at)
{
    if (!at || at >= file.size || !isspace(file.data[at - 1]))
        return false;
    char phrase[PHRASE_SIZE];
    int length = 0;
    (void)sscanf(phrase_at(file, at, phrase), "%*[0-9] %*[0-9] obj%n", &length);
    return length || file_matches(file, at, "xref");
}

/* If the offsets count the stray bytes, the header moves to the front and blanks keep the rest in place. */
static file_contents pdf_from_header(arena *memory, file_contents file, size_t header)
{
    file_contents proper = from_offset(file, header);
    size_t table = stated_table_offset(proper), length = strlen("%PDF-1.7");
    if (has_table_at(proper, table) || !has_table_at(file, table))
        return proper;
    uint8_t *moved = COPY(memory, uint8_t, file.data, file.size);
    memcpy(moved, proper.data, length);
    memset(moved + length, '\n', header);
    return (file_contents){moved, file.size};
}

/* Past the header lines of a mail or a web server, and the blank line that ends them; 0 if there are none. */
static size_t after_header_lines(file_contents file)
{
    size_t name = 0;
    while (name < file.size && (isalpha(file.data[name]) || file.data[name] == '-'))
        name++;
    bool has_header = file_matches(file, 0, "HTTP/") || (name > 1 && file_matches(file, name, ": "));
    for (size_t at = 0; has_header && at < PDF_HEADER_REACH; at++)
        if (file_matches(file, at, "\n\n") || file_matches(file, at, "\n\r\n"))
            return at + strlen("\n\n") + file_matches(file, at, "\n\r");
    return 0;
}

file_contents without_stray_bytes(arena *memory, file_contents file)
{
    if (!file.size || file_matches(file, 0, "%PDF") || is_text_format(file))
        return file;
    size_t blanks = after_header_lines(file);
    blanks = blanks ? blanks : blanks_at_start(file);
    file_contents rest = from_offset(file, blanks);
    if (may_quote_pdf(rest))
        return rest;
    for (size_t at = blanks; at < blanks + PDF_HEADER_REACH; at++)
        if (file_matches(file, at, "%PDF"))
            return pdf_from_header(memory, file, at);
    return is_saved_model(file.data, file.size) ? file : rest;
}
