#include "src/batch/keep.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "src/batch/output_names.h"

enum { LONG_TEXT = 4096, SHORT_TEXT = 512 };

typedef struct {
    char reason[LONG_TEXT], summary[LONG_TEXT], number[SHORT_TEXT], title[SHORT_TEXT];
    char fields[FIELD_COUNT][SHORT_TEXT], size_source[SHORT_TEXT], part_of[LONG_TEXT];
    mark recipe, condition;
} row_texts;

static row_status status_of(const job_reply *reply)
{
    return reply->export_failed            ? ROW_ERROR
           : reply->status == INK_OK       ? ROW_OK
           : reply->status == INK_IN_DOUBT ? ROW_IN_DOUBT
           : reply->status == INK_NO_SOLID ? ROW_NO_SOLID
                                           : ROW_ERROR;
}

static row row_for(const batch_settings *settings, const task *done, const pool_outcome *outcome,
                   const job_reply *reply, row_texts *texts)
{
    row drawing = row_pending(done->file, done->page ? done->page : 1, done->page ? done->pages : 1);
    drawing.status = status_of(reply);
    drawing.reason = spell(*reply->reason ? reply->reason : reply->doubts, texts->reason, LONG_TEXT);
    drawing.summary = spell(reply->summary, texts->summary, LONG_TEXT);
    drawing.number = spell(reply->number, texts->number, SHORT_TEXT);
    drawing.title = spell(reply->title, texts->title, SHORT_TEXT);
    for (int i = 0; i < FIELD_COUNT; i++)
        drawing.fields[i] = spell(reply->fields[i], texts->fields[i], SHORT_TEXT);
    drawing.size_source = spell(reply->size_source, texts->size_source, SHORT_TEXT);
    drawing.part_of = spell(reply->part_of, texts->part_of, LONG_TEXT);
    for (int axis = 0; axis < 3; axis++)
        drawing.size[axis] = isfinite(reply->size[axis]) ? reply->size[axis] : 0;
    drawing.faces = reply->faces;
    drawing.seconds = outcome->seconds;
    drawing.asked = done->formats;
    drawing.by_number = settings->by_number;
    drawing.stamp = done->stamp;
    drawing.digest = done->digest;
    drawing.recipe = recipe_of(settings, texts->recipe);
    bool met_limit = outcome->ending == POOL_OUT_OF_TIME || outcome->ending == POOL_OUT_OF_MEMORY;
    if (met_limit || reply->status == INK_PAST_LIMIT || reply->export_failed)
        drawing.condition = condition_of(settings, texts->condition);
    drawing.is_passing =
        outcome->ending == POOL_CRASHED || reply->status == INK_NO_MEMORY || (!done->page && !met_limit);
    return drawing;
}

static bool is_lasting(int error)
{
    return error == ENOSPC || error == EDQUOT || error == EROFS;
}

/* Returns the gravest errno. One output that fails does not cost the others. */
static int write_outputs(const store *out, const job_reply *reply, row *drawing, char reason[LONG_TEXT])
{
    output_path path;
    int gravest = 0;
    for (int format = 0; format <= FORMAT_COUNT && !is_lasting(gravest); format++) {
        bool is_picture = format == FORMAT_COUNT;
        job_output contents = reply->outputs[is_picture ? format_index("png") : format];
        if (!contents.data || (!is_picture && !format_is_in(drawing->asked, format)))
            continue;
        int error =
            store_write(out, is_picture ? picture_path(drawing, path) : mirrored_path(drawing, format, path), contents);
        if (!error && is_picture)
            drawing->has_picture = true;
        else if (!error)
            drawing->written |= 1u << format;
        else if (!gravest)
            (void)snprintf(reason, LONG_TEXT, "cannot write the %s file: %s",
                           is_picture ? "picture" : FORMAT_SUFFIXES[format], strerror(error));
        gravest = error ? error : gravest;
    }
    return gravest;
}

/* Removes what `old` has and `drawing` does not replace. */
static void remove_outdated(const store *out, const row *old, const row *drawing)
{
    output_path path, other;
    for (int format = 0; format < FORMAT_COUNT; format++) {
        bool is_new = format_is_in(drawing->written, format);
        if (!format_is_in(old->written, format))
            continue;
        if (strcmp(mirrored_path(old, format, path), mirrored_path(drawing, format, other)) != 0 || !is_new)
            store_remove(out, path);
        if (*old->filed && (strcmp(old->filed, drawing->filed) != 0 || !is_new))
            store_remove(out, filed_path(old->filed, format, path));
    }
    if (old->has_picture && !drawing->has_picture)
        store_remove(out, picture_path(old, path));
}

/* A killed run may have left an output of an earlier state of the file, which no row speaks of. */
static void remove_unrecorded(const store *out, const row *drawing)
{
    output_path path;
    for (int format = 0; format < FORMAT_COUNT && drawing->status == ROW_NO_SOLID; format++)
        if (format_is_in(drawing->asked & ~drawing->written, format))
            store_remove(out, mirrored_path(drawing, format, path));
}

/* A failure costs no earlier model, unless the file or the options are known to have changed. */
static void follow_on(const store *out, const row *old, row *drawing)
{
    bool is_same = strcmp(old->digest, drawing->digest) == 0 && strcmp(old->recipe, drawing->recipe) == 0;
    if (drawing->status != ROW_ERROR || (*drawing->digest && !is_same)) {
        if (drawing->by_number && strcmp(old->number, drawing->number) == 0)
            drawing->filed = old->filed;
        remove_outdated(out, old, drawing);
        return;
    }
    drawing->pages = old->pages;
    drawing->number = old->number;
    drawing->title = old->title;
    memcpy(drawing->fields, old->fields, sizeof old->fields);
    drawing->written |= old->written;
    drawing->has_picture |= old->has_picture;
    drawing->by_number = old->by_number;
    drawing->filed = old->filed;
    drawing->digest = old->digest;
    drawing->recipe = old->recipe;
}

int keep_outcome(archive *all, progress *shown, const task *done, const pool_outcome *outcome)
{
    row_texts texts;
    job_reply reply = job_reply_of(outcome);
    row drawing = row_for(all->settings, done, outcome, &reply, &texts), old = {0};
    int error = write_outputs(&all->out, &reply, &drawing, texts.reason);
    if (is_lasting(error))
        return error;
    if (error) {
        drawing.status = ROW_ERROR;
        drawing.is_passing = true;
    }
    remove_unrecorded(&all->out, &drawing);
    if (journals_find(&all->book, drawing.file, drawing.page, &old))
        follow_on(&all->out, &old, &drawing);
    error = journals_add(&all->book, &drawing);
    if (!error)
        progress_add(shown, done->page ? 1.0 / done->pages : 1, &drawing);
    row_release(&old);
    return error;
}

void keep_only_its_pages(archive *all, const task *surveyed)
{
    row old;
    for (int page = surveyed->pages + 1; journals_find(&all->book, surveyed->file, page, &old); page++) {
        row none = row_pending(surveyed->file, page, page);
        remove_outdated(&all->out, &old, &none);
        row_release(&old);
    }
}
