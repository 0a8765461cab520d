#include "src/cli/stages.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "src/cli/arguments.h"

static const char TIMES[] = "times.txt";

/* Only the first failure is reported, since a full disk refuses every file. One from an earlier run must not pass for
 * this one. */
static void write_file(stage_log *log, const char *name, const void *data, size_t size)
{
    int error = store_write(&log->out, name, (job_output){data, size});
    if (error)
        store_remove(&log->out, name);
    if (error && !log->has_failed) {
        char subject[PATH_MAX];
        (void)snprintf(subject, sizeof subject, "%s/%s: cannot write the file", log->folder, name);
        complain(subject, strerror(error));
        log->has_failed = true;
    }
}

static void write_stage(void *context, const ink_stage *stage)
{
    stage_log *log = context;
    char name[NAME_MAX];
    (void)snprintf(name, sizeof name, "%02d-%s.png", ++log->count, stage->name);
    (void)fprintf(log->times, "%02d %-12s %8.1f ms\n", log->count, stage->name, 1000 * stage->seconds);
    write_file(log, name, stage->picture, stage->picture_size);
}

bool stage_log_open(stage_log *log, const char *folder, ink_options *options)
{
    *log = (stage_log){.folder = folder};
    if (!folder)
        return true;
    int error = store_open_plain(&log->out, folder);
    log->times = error ? NULL : open_memstream(&log->text, &log->text_size);
    if (!log->times) {
        complain(folder, strerror(error ? error : errno));
        store_close(&log->out);
        return false;
    }
    options->on_stage = write_stage;
    options->context = log;
    return true;
}

bool stage_log_close(stage_log *log)
{
    if (!log->folder)
        return true;
    bool is_whole = !ferror(log->times);
    is_whole = (fclose(log->times) == 0 && is_whole) || refuse(TIMES, "out of memory");
    if (is_whole)
        write_file(log, TIMES, log->text, log->text_size);
    free(log->text);
    store_close(&log->out);
    return is_whole && !log->has_failed;
}
