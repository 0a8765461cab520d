/* Each file is surveyed first, and then each of its pages is a job. Only workers ever parse a file. */
#include "src/batch/convert.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/keep.h"

typedef struct {
    archive *all;
    pool *workers;
    progress shown;
    size_t next_file;
    /* Each has a place for every worker. Surveys start only when none waits, so no more can gather. */
    task *running, *surveyed; /* a free running one has no file; a surveyed one's page is the last that was started */
    int surveyed_count;
    bool cannot_start;
} conversion;

static int submit(conversion *work, task next)
{
    const batch_settings *settings = work->all->settings;
    char path[SPELLED_MAX];
    job_request request = {.source.path = input_path(settings, next.file, path),
                           .survey = !next.page,
                           .options = settings->options,
                           .formats = next.formats | 1u << format_index("png")};
    request.options.page = next.pages > 1 ? next.page : 0;
    task *place = work->running;
    while (place->file)
        place++;
    *place = next;
    work->cannot_start = !pool_submit(work->workers, job_pack(&request), place);
    return work->cannot_start ? errno : 0;
}

/* A file that was only touched or copied keeps its rows. Formats that a drawing has already are kept up to date. */
static int start_page(conversion *work)
{
    task next = work->surveyed[work->surveyed_count - 1];
    next.page = ++work->surveyed[work->surveyed_count - 1].page;
    work->surveyed_count -= next.page == next.pages;
    row old;
    if (!journals_find(&work->all->book, next.file, next.page, &old))
        return submit(work, next);
    int error = 0;
    if (strcmp(old.digest, next.digest) != 0 || old.pages != next.pages || !row_still_holds(work->all, &old)) {
        next.formats |= old.written;
        error = submit(work, next);
    } else {
        progress_add(&work->shown, 1.0 / next.pages, NULL);
        old.stamp = next.stamp;
        error = journals_add(&work->all->book, &old);
    }
    row_release(&old);
    return error;
}

static int start_file(conversion *work)
{
    input_file *file = &work->all->files.at[work->next_file++];
    if (!file->is_open)
        return 0;
    file->is_open = false;
    task survey = {.file = file->name, .formats = work->all->settings->formats};
    stamp_of(work->all->settings, file->name, survey.stamp); /* first, so that a change while it is read is seen */
    return submit(work, survey);
}

static int take_outcome(conversion *work, const pool_outcome *outcome)
{
    task *place = outcome->tag, done = *place;
    place->file = NULL;
    job_reply reply = job_reply_of(outcome);
    if (done.page || reply.pages < 1)
        return keep_outcome(work->all, &work->shown, &done, outcome);
    done.pages = reply.pages;
    digest_of(reply.digest, done.digest);
    keep_only_its_pages(work->all, &done);
    work->surveyed[work->surveyed_count++] = done;
    return 0;
}

/* Returns 0 or an errno. */
static int run(conversion *work)
{
    for (int error = 0;;) {
        pool_outcome outcome;
        int idle = pool_idle_count(work->workers);
        if (idle && work->surveyed_count) {
            error = start_page(work);
        } else if (idle && work->next_file < work->all->files.count) {
            error = start_file(work);
        } else if (idle == work->all->settings->limits.workers) {
            return 0;
        } else if (pool_collect(work->workers, &outcome)) {
            error = take_outcome(work, &outcome);
            free(outcome.reply.data);
        } else {
            progress_draw(&work->shown);
            (void)poll(&(struct pollfd){.fd = pool_descriptor(work->workers), .events = POLLIN}, 1, -1);
        }
        if (error)
            return error;
    }
}

bool convert_changes(archive *all, size_t *converted)
{
    const batch_settings *settings = all->settings;
    size_t places = (size_t)settings->limits.workers;
    conversion work = {all, .shown = progress_start(changes_find(all), settings->quiet)};
    task *tasks = calloc(2 * places, sizeof *tasks);
    work.workers = tasks ? pool_create(settings->limits) : NULL;
    work.cannot_start = !work.workers;
    int error = errno;
    if (work.workers) {
        work.running = tasks;
        work.surveyed = tasks + places;
        error = run(&work);
    }
    pool_destroy(work.workers);
    free(tasks);
    progress_clear(&work.shown);
    *converted = work.shown.drawings;
    if (work.cannot_start)
        complain_of("cannot start a worker", strerror(error));
    else if (error)
        complain_of_output(settings, error);
    return !error && !work.cannot_start;
}
