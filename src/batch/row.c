#include "src/batch/row.h"

#include <string.h>

#include "src/batch/spelling.h"

const char *const ROW_STATUS_NAMES[ROW_STATUSES] = {"error", "pending", "no_solid", "doubt", "ok"};
const char *const ROW_STATUS_WORDS[ROW_STATUSES] = {"failed", "pending", "no solid", "in doubt", "fine"};

static const char LAYOUT[] = "{ss si si si ss ss ss ss ss s[fff] sf si si si sb sb ss ss ss ss ss sb}";

row row_pending(const char *file, int page, int pages)
{
    row drawing = {file, page, pages, ROW_PENDING, .reason = "not converted yet; run the batch, or its shard, again"};
    drawing.number = drawing.title = drawing.summary = drawing.filed = "";
    drawing.stamp = drawing.digest = drawing.recipe = drawing.condition = "";
    drawing.size_source = drawing.part_of = "";
    for (int i = 0; i < FIELD_COUNT; i++)
        drawing.fields[i] = "";
    return drawing;
}

/* These are left out when they are empty, and journals of earlier releases have none. */
enum { OPTIONAL_TEXTS = FIELD_COUNT + 2 };

static const char **optional_text(row *drawing, int index, const char **name)
{
    *name = index < FIELD_COUNT ? field_name(index) : index == FIELD_COUNT ? "size_source" : "part_of";
    return index < FIELD_COUNT    ? &drawing->fields[index]
           : index == FIELD_COUNT ? &drawing->size_source
                                  : &drawing->part_of;
}

char *row_as_line(const row *drawing, int generation)
{
    row r = *drawing;
    json_t *object = json_pack(LAYOUT, "file", r.file, "page", r.page, "pages", r.pages, "generation", generation,
                               "status", ROW_STATUS_NAMES[r.status], "reason", r.reason, "number", r.number, "title",
                               r.title, "summary", r.summary, "size", r.size[0], r.size[1], r.size[2], "seconds",
                               r.seconds, "faces", r.faces, "asked", (int)r.asked, "written", (int)r.written, "picture",
                               r.has_picture, "by_number", r.by_number, "filed", r.filed, "stamp", r.stamp, "digest",
                               r.digest, "recipe", r.recipe, "condition", r.condition, "passing", r.is_passing);
    bool is_whole = true;
    for (int i = 0; i < OPTIONAL_TEXTS; i++) {
        const char *name, *text = *optional_text(&r, i, &name);
        is_whole &= !*text || json_object_set_new(object, name, json_string(text)) == 0;
    }
    char *line = is_whole ? json_dumps(object, JSON_COMPACT) : NULL;
    json_decref(object);
    return line;
}

/* A row's names lead to files that get moved and removed, so they must stay within the output folder. */
static bool has_safe_names(const row *drawing)
{
    char raw[SPELLED_MAX];
    (void)snprintf(raw, sizeof raw, "%s", drawing->file);
    for (const char *part = unspell(raw);; part++) {
        size_t length = strcspn(part, "/");
        if (!length || *part == '.')
            return false;
        part += length;
        if (!*part)
            return !strpbrk(drawing->filed, "/\\");
    }
}

bool row_parse(const char *line, row *drawing, int *generation)
{
    row r = {.owner = json_loads(line, 0, NULL)};
    const char *status = "";
    int asked = 0, written = 0, picture = 0, by_number = 0, passing = 0;
    bool is_whole = json_unpack(r.owner, LAYOUT, "file", &r.file, "page", &r.page, "pages", &r.pages, "generation",
                                generation, "status", &status, "reason", &r.reason, "number", &r.number, "title",
                                &r.title, "summary", &r.summary, "size", &r.size[0], &r.size[1], &r.size[2], "seconds",
                                &r.seconds, "faces", &r.faces, "asked", &asked, "written", &written, "picture",
                                &picture, "by_number", &by_number, "filed", &r.filed, "stamp", &r.stamp, "digest",
                                &r.digest, "recipe", &r.recipe, "condition", &r.condition, "passing", &passing) == 0;
    while (r.status < ROW_STATUSES && strcmp(status, ROW_STATUS_NAMES[r.status]) != 0)
        r.status++;
    if (!is_whole || r.status == ROW_STATUSES || r.page < 1 || r.page > r.pages || !has_safe_names(&r)) {
        row_release(&r);
        return false;
    }
    for (int i = 0; i < OPTIONAL_TEXTS; i++) {
        const char *name, **text = optional_text(&r, i, &name),
                          *given = json_string_value(json_object_get(r.owner, name));
        *text = given ? given : "";
    }
    r.asked = (format_set)asked;
    r.written = (format_set)written;
    r.has_picture = picture;
    r.by_number = by_number;
    r.is_passing = passing;
    *drawing = r;
    return true;
}

void row_release(row *drawing)
{
    json_decref(drawing->owner);
    drawing->owner = NULL;
}
