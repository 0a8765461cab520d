#include "src/batch/progress.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "src/batch/output_names.h"
#include "src/batch/process.h"

enum { BAR_WIDTH = 24, USUAL_COLUMNS = 80, LINE_SIZE = 200, MINUTE = 60, HOUR = 3600 };
static const double REDRAW_SECONDS = 0.2;
/* The shares of a file's pages may add up to a little under 1. */
static const double ROUNDING = 1e-6;

progress progress_start(size_t files, bool quiet)
{
    const char *terminal = getenv("TERM");
    bool has_bar = !quiet && isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    return (progress){.quiet = quiet, .has_bar = has_bar, .files = files, .started = clock_seconds()};
}

void progress_clear(progress *shown)
{
    if (shown->is_drawn)
        (void)fputs("\r\033[K", stdout);
    shown->is_drawn = false;
    (void)fflush(stdout);
}

void progress_add(progress *shown, double share, const row *drawing)
{
    shown->done += share;
    if (!drawing)
        return;
    shown->worked += share;
    shown->drawings++;
    shown->troubles += drawing->status != ROW_OK;
    if (drawing->status == ROW_OK && (shown->quiet || shown->has_bar))
        return;
    progress_clear(shown);
    printf("[%.0f/%zu] %-8s ", ceil(shown->done - ROUNDING), shown->files, ROW_STATUS_WORDS[drawing->status]);
    print_plainly(stdout, drawing->file);
    if (drawing->pages > 1)
        printf(", page %d", drawing->page);
    printf(" (%.1f s)%s", drawing->seconds, *drawing->reason ? ": " : "");
    print_plainly(stdout, drawing->reason);
    printf("\n");
    (void)fflush(stdout);
}

static void write_time_left(const progress *shown, double now, char text[LINE_SIZE])
{
    *text = '\0';
    if (!(shown->worked > 0))
        return;
    long left = lround(ceil((now - shown->started) / shown->worked * ((double)shown->files - shown->done)));
    if (left >= HOUR)
        (void)snprintf(text, LINE_SIZE, "  %ld h %02ld min left", left / HOUR, left % HOUR / MINUTE);
    else
        (void)snprintf(text, LINE_SIZE, "  %ld:%02ld left", left / MINUTE, left % MINUTE);
}

void progress_draw(progress *shown)
{
    double now = clock_seconds();
    if (!shown->has_bar || (shown->is_drawn && now - shown->drawn_at < REDRAW_SECONDS))
        return;
    char bar[BAR_WIDTH + 1] = "", left[LINE_SIZE], line[2 * LINE_SIZE];
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = (i + 0.5) / BAR_WIDTH < shown->done / (double)shown->files ? '#' : '.';
    write_time_left(shown, now, left);
    (void)snprintf(line, sizeof line, "[%s] %.0f/%zu%s  %zu to check", bar, floor(shown->done + ROUNDING), shown->files,
                   left, shown->troubles);
    struct winsize window;
    int columns = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : USUAL_COLUMNS;
    printf("\r%.*s\033[K", columns - 1, line);
    (void)fflush(stdout);
    shown->is_drawn = true;
    shown->drawn_at = now;
}

static void print_path(FILE *out, const char *path)
{
    char spelled[SPELLED_MAX];
    print_plainly(out, spell(path, spelled, sizeof spelled));
}

void progress_sum_up(const batch_settings *settings, const size_t counts[ROW_STATUSES], size_t converted)
{
    size_t total = 0;
    for (int status = 0; status < ROW_STATUSES; status++)
        total += counts[status];
    printf("%zu drawing%s: %zu %s", total, total == 1 ? "" : "s", counts[ROW_OK], ROW_STATUS_WORDS[ROW_OK]);
    for (int status = ROW_OK - 1; status >= 0; status--)
        if (counts[status])
            printf(", %zu %s", counts[status], ROW_STATUS_WORDS[status]);
    if (!settings->merge && converted < total)
        printf(" (%zu unchanged)", total - converted);
    if (settings->shards) {
        printf("\nShard %d of %d is done. When all are, --merge writes the reports.\n", settings->shard,
               settings->shards);
        return;
    }
    printf("\nSee ");
    print_path(stdout, settings->output);
    printf("%s" INDEX_PAGE "\n", settings->output[strlen(settings->output) - 1] == '/' ? "" : "/");
}

void complain_of(const char *subject, const char *message)
{
    (void)fputs("inksolid: ", stderr);
    print_path(stderr, subject);
    (void)fprintf(stderr, ": %s\n", message);
}

void complain_of_output(const batch_settings *settings, int error)
{
    char message[LINE_SIZE];
    (void)snprintf(message, sizeof message, "cannot write: %s; once that is mended, the same command goes on from here",
                   strerror(error));
    complain_of(settings->output, message);
}
