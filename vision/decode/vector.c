#include "vision/decode/vector.h"

int decode_page_count(arena *memory, file_contents file)
{
    vector_format format = vector_format_of(file.data, file.size);
    return format == VECTOR_NONE || format == VECTOR_PDF ? 1 : sheet_page_count(memory, file.data, file.size);
}

bool decode_sheet(arena *memory, file_contents file, int page, sheet *found)
{
    vector_format format = vector_format_of(file.data, file.size);
    if (format == VECTOR_NONE || format == VECTOR_PDF)
        return false;
    *found = sheet_read(memory, file.data, file.size, page);
    return true;
}
