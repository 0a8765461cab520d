/* Writing small vector files, and looking at the sheets that are read from them. */
#ifndef TESTS_SUPPORT_VECTOR_FILES_H
#define TESTS_SUPPORT_VECTOR_FILES_H

#include "models/base/bytes.h"
#include "models/drawing/sheet.h"

/* Entity i is pointed to as 2 i + 1. */
typedef struct {
    const char *parameters;
    int form, font, matrix, status;
} iges_entry;

bytes file_of(arena *memory, const char *text);
/* From text written as "0|LINE|10|1.5|", with a bar for each line's end. */
bytes dxf_of_bars(arena *memory, const char *text);
/* From sections written likewise. Any of them may be empty. */
bytes dxf_file(arena *memory, const char *header, const char *tables, const char *blocks, const char *entities);
bytes iges_file(arena *memory, const iges_entry *entries, int count);
/* As pdf_from() and pdf_stream(), for objects that are text. */
bytes pdf_of_objects(arena *memory, const char *const *objects, int count);
const char *pdf_text_stream(arena *memory, const char *entries, const char *content);
/* Lines end as asked, and each byte takes `width` bytes after the mark. The text is ASCII. */
bytes file_resaved(arena *memory, bytes text, const char *mark, const char *line_end, int width);
/* Moved back to the file's own coordinates. */
sheet sheet_of(arena *memory, bytes file);
void check_file_refused(arena *memory, bytes file, fault_kind kind, const char *cause);
void check_same_strokes(arena *memory, sheet found, sheet wanted);

/* Each fails unless the sheet has such a thing. A curve may run either way. */
const sheet_stroke *find_line(arena *memory, sheet page, vec2 from, vec2 to);
const sheet_stroke *find_curve(arena *memory, sheet page, flat_curve wanted, double tolerance);
const sheet_text *find_text(arena *memory, sheet page, const char *text);

#endif
