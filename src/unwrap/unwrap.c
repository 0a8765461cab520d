#include "src/unwrap/unwrap.h"

#include "models/formats/json/json_open.h"
#include "models/formats/reader/read.h"
#include "src/unwrap/dwg.h"
#include "src/unwrap/gzip.h"
#include "src/unwrap/stray_bytes.h"

/* A web server may compress an .svgz file once more. But a gzip file can also be made to hold itself. */
enum { MOST_GZIP_LAYERS = 3 };

/* Text grows far more than a picture does when it is parsed. */
limit_kind limit_for_drawing(const void *start, size_t size)
{
    vector_format format = vector_format_of(start, size);
    if (format == VECTOR_NONE && is_saved_model(start, size))
        return LIMIT_JSON_BYTES;
    return format == VECTOR_NONE || format == VECTOR_PDF ? LIMIT_FILE_BYTES : LIMIT_VECTOR_BYTES;
}

file_contents unwrap_packing(arena *memory, file_contents file)
{
    file = without_stray_bytes(memory, file);
    for (int layers = 0; is_gzip(file); layers++) {
        if (layers == MOST_GZIP_LAYERS)
            arena_fail(memory, FAULT_INPUT, "the file is gzipped more than %d times over", MOST_GZIP_LAYERS);
        file = without_stray_bytes(memory, gzip_unpack(memory, file, limit_for_drawing));
    }
    limit_check(memory, limit_for_drawing(file.data, file.size), (double)file.size, "the file is");
    return file;
}

file_contents unwrap(arena *memory, file_contents file, const char **omission)
{
    *omission = NULL;
    file = unwrap_packing(memory, file);
    return vector_format_of(file.data, file.size) == VECTOR_DWG ? dwg_to_dxf(memory, file, omission) : file;
}
