#include "src/batch/changes.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

#include "src/batch/output_names.h"
#include "src/batch/view_files.h"

/* The time of the last change of status catches an edit that keeps the size and puts the date back. The other views
 * of its part count too. */
const char *stamp_of(const batch_settings *settings, const char *name, mark stamp)
{
    char path[SPELLED_MAX];
    struct stat facts;
    *stamp = '\0';
    if (stat(input_path(settings, name, path), &facts) == 0)
        (void)snprintf(stamp, MARK_SIZE, "%jd %jd.%09ld %jd.%09ld", (intmax_t)facts.st_size,
                       (intmax_t)facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec, (intmax_t)facts.st_ctim.tv_sec,
                       facts.st_ctim.tv_nsec);
    view_files views;
    uint64_t others = 0;
    for (int side = 0, count = view_files_find(path, &views) ? INK_SIDES : 0; side < count; side++)
        if (stat(views.paths[side], &facts) == 0)
            others = 31 * others + (uint64_t)facts.st_ctim.tv_sec + (uint64_t)facts.st_ctim.tv_nsec + side;
    if (others)
        (void)snprintf(stamp + strlen(stamp), MARK_SIZE - strlen(stamp), " %" PRIx64, others);
    return stamp;
}

const char *digest_of(uint64_t hash, mark digest)
{
    (void)snprintf(digest, MARK_SIZE, "%016" PRIx64, hash);
    return digest;
}

const char *recipe_of(const batch_settings *settings, mark recipe)
{
    const ink_options *options = &settings->options;
    (void)snprintf(recipe, MARK_SIZE, INK_VERSION " %.15g %.15g %.15g %d %d%s%s", options->unit, options->scale,
                   options->thickness, (int)options->angle, settings->by_number, options->trace ? " trace" : "",
                   options->dxf == INK_DXF_2010     ? " 2010"
                   : options->dxf && options->trace ? " 12"
                                                    : "");
    return recipe;
}

const char *condition_of(const batch_settings *settings, mark condition)
{
    const ink_limits *own = &settings->options.limits;
    (void)snprintf(condition, MARK_SIZE, "%g %zu %u %d %d %d %d %d", settings->limits.seconds, settings->limits.memory,
                   settings->formats, own->megabytes, own->megapixels, own->pages, own->entities, own->nesting);
    return condition;
}

static bool has_outputs(const store *out, const row *drawing)
{
    output_path path;
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (format_is_in(drawing->written, format) && !store_has(out, final_path(drawing, format, path)) &&
            !store_has(out, mirrored_path(drawing, format, path)))
            return false;
    return !drawing->has_picture || store_has(out, picture_path(drawing, path));
}

bool row_still_holds(const archive *all, const row *drawing)
{
    const batch_settings *settings = all->settings;
    mark now;
    if (drawing->is_passing || (settings->retry && drawing->status != ROW_OK))
        return false;
    if (*drawing->condition && strcmp(drawing->condition, condition_of(settings, now)) != 0)
        return false;
    return !(settings->formats & ~drawing->asked) && strcmp(drawing->recipe, recipe_of(settings, now)) == 0 &&
           has_outputs(&all->out, drawing);
}

static bool is_settled(const archive *all, const char *name)
{
    mark stamp;
    stamp_of(all->settings, name, stamp);
    for (int page = 1, pages = 1; page <= pages; page++) {
        row drawing;
        if (!journals_find(&all->book, name, page, &drawing))
            return false;
        bool holds = strcmp(drawing.stamp, stamp) == 0 && row_still_holds(all, &drawing);
        pages = drawing.pages;
        row_release(&drawing);
        if (!holds)
            return false;
    }
    return true;
}

size_t changes_find(archive *all)
{
    size_t count = 0;
    for (size_t i = 0; i < all->files.count; i++)
        count += all->files.at[i].is_open = !is_settled(all, all->files.at[i].name);
    return count;
}

/* A shard on another machine may have read a copy, whose times differ. `digest` is the file's, once it is needed. */
static bool is_of_this_file(const batch_settings *settings, const row *drawing, mark digest)
{
    mark stamp;
    if (!settings->input || !*drawing->digest || strcmp(drawing->stamp, stamp_of(settings, drawing->file, stamp)) == 0)
        return true;
    char path[SPELLED_MAX];
    uint64_t hash;
    if (!*digest && view_files_digest(input_path(settings, drawing->file, path), &hash) == 0)
        digest_of(hash, digest);
    return strcmp(drawing->digest, digest) == 0;
}

void changes_find_for_merge(archive *all)
{
    mark digest = "";
    row drawing;
    for (archive_cursor cursor = {0}; archive_next(all, &cursor, &drawing); row_release(&drawing)) {
        if (cursor.page == 1)
            *digest = '\0';
        if (!has_outputs(&all->out, &drawing) || !is_of_this_file(all->settings, &drawing, digest))
            all->files.at[cursor.file].is_open = true;
    }
}
