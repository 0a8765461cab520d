#include "src/batch/batch.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "src/batch/changes.h"
#include "src/batch/convert.h"
#include "src/batch/filing.h"
#include "src/batch/output_names.h"
#include "src/batch/progress.h"
#include "src/batch/repeats.h"
#include "src/batch/reports.h"

static const char NOTHING_TO_MERGE[] = "there are no results to merge here; run the shards with this output first";

static bool refuse(const char *subject, const char *message)
{
    complain_of(subject, message);
    return false;
}

static bool lies_within(const char *path, const char *folder)
{
    char *inner = realpath(path, NULL), *outer = realpath(folder, NULL);
    size_t length = outer ? strlen(outer) : 0;
    bool within = inner && outer && strncmp(inner, outer, length) == 0 &&
                  (length == 1 || inner[length] == '/' || inner[length] == '\0');
    free(inner);
    free(outer);
    return within;
}

static bool check_input(const batch_settings *settings)
{
    struct stat facts;
    if (stat(settings->input, &facts) != 0)
        return refuse(settings->input, strerror(errno));
    if (!S_ISDIR(facts.st_mode))
        return refuse(settings->input, "not a folder; for one drawing, leave out the word batch");
    if (lies_within(settings->input, settings->output))
        return refuse(settings->output,
                      "the output folder holds the drawings; choose another, so that none is replaced");
    return true;
}

static bool open_output(archive *all)
{
    const batch_settings *settings = all->settings;
    int error = store_open(&all->out, settings);
    if (error == EWOULDBLOCK)
        return refuse(settings->output, "another batch is writing to this folder; wait for it to end");
    if (error == ENOENT && settings->merge)
        return refuse(settings->output, NOTHING_TO_MERGE);
    error = error ? error : journals_open(&all->book, &all->out);
    if (error)
        complain_of_output(settings, error);
    return !error;
}

/* An empty folder is more likely a disk that is not mounted than an archive, and must not empty the reports. */
static bool list_files(archive *all)
{
    const batch_settings *settings = all->settings;
    int error = settings->input ? inputs_walk(&all->files, settings) : inputs_recall(&all->files, &all->book);
    const char *subject = settings->input ? settings->input : settings->output;
    if (error)
        return refuse(subject, strerror(error));
    return all->files.count || settings->shards ||
           refuse(subject, settings->input ? "the folder holds no files to convert" : NOTHING_TO_MERGE);
}

static int write_report(const archive *all, const char *name, bool (*report)(const archive *, FILE *))
{
    FILE *file = store_begin(&all->out);
    if (!file)
        return errno;
    bool made = report(all, file);
    int error = store_finish(&all->out, file, made ? name : NULL);
    return made ? error : ENOMEM;
}

static int count_numbers(archive *all)
{
    bool has_room = true;
    row drawing;
    for (archive_cursor cursor = {0}; has_room && archive_next(all, &cursor, &drawing); row_release(&drawing))
        has_room = repeats_add(&all->numbers, &drawing);
    return has_room ? 0 : ENOMEM;
}

static bool publish(archive *all)
{
    int error = file_by_number(all);
    error = error ? error : count_numbers(all);
    error = error ? error : write_report(all, RESULTS_JSON, report_json);
    error = error ? error : write_report(all, RESULTS_CSV, report_csv);
    error = error ? error : write_report(all, INDEX_PAGE, report_page);
    if (error)
        complain_of_output(all->settings, error);
    return !error;
}

static row_status run(archive *all)
{
    const batch_settings *settings = all->settings;
    size_t converted = 0, counts[ROW_STATUSES];
    if (!open_output(all) || !list_files(all))
        return ROW_ERROR;
    if (settings->merge)
        changes_find_for_merge(all);
    else if (!convert_changes(all, &converted))
        return ROW_ERROR;
    if (!settings->shards && !publish(all))
        return ROW_ERROR;
    archive_count(all, counts);
    if (!settings->shards)
        (void)journals_compact(&all->book); /* failing loses nothing */
    if (!settings->quiet)
        progress_sum_up(settings, counts, converted);
    row_status gravest = 0;
    while (gravest < ROW_OK && !counts[gravest])
        gravest++;
    return gravest;
}

row_status batch_run(const batch_settings *settings)
{
    if (settings->input && !check_input(settings))
        return ROW_ERROR;
    archive all = {settings, .book.appending = -1};
    row_status gravest = run(&all);
    free(all.numbers.slots);
    inputs_free(&all.files);
    journals_close(&all.book);
    store_close(&all.out);
    return gravest;
}
