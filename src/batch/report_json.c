#include <math.h>

#include "src/batch/output_names.h"
#include "src/batch/repeats.h"
#include "src/batch/reports.h"

enum { DIGITS = 12 };

static double to_thousandths(double value)
{
    return round(1000 * value) / 1000;
}

static json_t *text_or_null(const char *text)
{
    return *text ? json_string(text) : json_null();
}

static json_t *outputs_of(const row *drawing)
{
    json_t *paths = json_array();
    output_path path, spelled;
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (format_is_in(drawing->written, format))
            json_array_append_new(paths, json_string(spell(final_path(drawing, format, path), spelled, SPELLED_MAX)));
    return paths;
}

static bool add_sheet_fields(const archive *all, const row *drawing, json_t *object)
{
    int failures = 0;
    for (int i = 0; i < FIELD_COUNT; i++)
        failures += json_object_set_new(object, field_name(i), text_or_null(drawing->fields[i]));
    failures += json_object_update_new(
        object, json_pack("{so so sb sb}", "size_source", text_or_null(drawing->size_source), "part_of",
                          text_or_null(drawing->part_of), "repeated", row_is_repeated(&all->numbers, drawing),
                          "superseded", row_is_superseded(&all->numbers, drawing)));
    return !failures;
}

static bool write_row(const archive *all, const row *drawing, FILE *out)
{
    const double *size = drawing->size;
    json_t *sizes = drawing->faces
                        ? json_pack("[fff]", to_thousandths(size[0]), to_thousandths(size[1]), to_thousandths(size[2]))
                        : json_null();
    json_t *object =
        json_pack("{ss si ss so so so so si so sf}", "file", drawing->file, "page", drawing->page, "status",
                  ROW_STATUS_NAMES[drawing->status], "reason", text_or_null(drawing->reason), "number",
                  text_or_null(drawing->number), "title", text_or_null(drawing->title), "size", sizes, "faces",
                  drawing->faces, "outputs", outputs_of(drawing), "time", to_thousandths(drawing->seconds));
    /* As ASCII, no reader can take a character in a name for a line's end. */
    bool made = add_sheet_fields(all, drawing, object) &&
                (json_dumpf(object, out, JSON_ENSURE_ASCII | JSON_REAL_PRECISION(DIGITS)) == 0 || ferror(out));
    (void)fputc('\n', out);
    json_decref(object);
    return made;
}

bool report_json(const archive *all, FILE *out)
{
    bool made = true;
    row drawing;
    for (archive_cursor cursor = {0}; made && archive_next(all, &cursor, &drawing); row_release(&drawing))
        made = write_row(all, &drawing, out);
    return made;
}
