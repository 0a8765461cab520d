#include "src/cli/stages.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "src/cli/arguments.h"

static void note_error(stage_log *log, bool failed)
{
    if (failed && !log->error)
        log->error = errno;
}

static FILE *create(stage_log *log, const char *name)
{
    char path[PATH_MAX];
    errno = ENAMETOOLONG;
    FILE *file = snprintf(path, sizeof path, "%s/%s", log->folder, name) < (int)sizeof path ? fopen(path, "wb") : NULL;
    note_error(log, !file);
    return file;
}

static void write_stage(void *context, const ink_stage *stage)
{
    stage_log *log = context;
    char name[NAME_MAX];
    (void)snprintf(name, sizeof name, "%02d-%s.png", ++log->count, stage->name);
    note_error(log, fprintf(log->times, "%02d %-12s %8.1f ms\n", log->count, stage->name, 1000 * stage->seconds) < 0);
    FILE *file = create(log, name);
    if (file) {
        note_error(log, fwrite(stage->picture, 1, stage->picture_size, file) != stage->picture_size);
        note_error(log, fclose(file) != 0);
    }
}

bool stage_log_open(stage_log *log, const char *folder, ink_options *options)
{
    *log = (stage_log){.folder = folder};
    if (!folder)
        return true;
    note_error(log, mkdir(folder, 0777) != 0 && errno != EEXIST);
    log->times = create(log, "times.txt");
    options->on_stage = write_stage;
    options->context = log;
    return log->times || stage_log_close(log);
}

bool stage_log_close(stage_log *log)
{
    note_error(log, log->times && fclose(log->times) != 0);
    if (log->error)
        complain(log->folder, strerror(log->error));
    return !log->error;
}
