#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for the cores that this process may use */
#include "src/cli/batch_command.h"

#include <getopt.h>
#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/batch/batch.h"
#include "src/cli/arguments.h"
#include "src/cli/limit_options.h"

static const char HELP[] =
    "Usage: inksolid batch FOLDER -o FOLDER [options]\n"
    "Converts every drawing in a folder and below it, and writes index.html, results.csv and\n"
    "results.jsonl. Run again, it goes on where it stopped, and redoes only what changed.\n"
    "\n"
    "  -o, --output FOLDER  where everything goes\n"
    "      --formats LIST   of step,stl,glb,scad,FCMacro,json,svg,dxf,pdf,png; step,dxf by default\n"
    "      --trace          seek no solids, and give clean 2D drawings; dxf,pdf by default\n"
    "      --name WHICH     path: mirror the folders (the default); number: file by drawing number\n"
    "      --skip PATTERN   leave out such files and folders, as in '*.txt'; may be repeated\n"
    "  -j, --jobs N         the number of workers; one for each core by default\n"
    "      --timeout S      the time limit for each drawing; 300 seconds by default\n"
    "      --memory MB      the memory limit for each drawing; 4096 by default\n"
    "      --retry          also redo the drawings that were not fine\n"
    "      --shard I/N      convert only part I of N, from 1/N to N/N\n"
    "      --merge          convert nothing, and write the reports from all the shards' results\n"
    "      --units, --scale, --angle, --thickness, --dxf   as for one drawing; see inksolid --help\n" FILE_LIMIT_HELP
    "  -q, --quiet          print only the drawings that are not fine, and errors\n"
    "  -h, --help           print this help\n"
    "\n"
    "Exit: 0 all are fine; otherwise 2 if any failed, 1 if any gave no solid, 3 if any is in doubt.\n";

enum { USUAL_SECONDS = 300, USUAL_MEGABYTES = 4096, GROWN_MEGABYTES = 512 };
enum { MOST_WORKERS = 512, MOST_SHARDS = 1000000, MOST_MEGABYTES = 1 << 24, LONGEST_SUFFIX = 15 };
enum { FORMATS = 256, NAME, SKIP, TIMEOUT, MEMORY, RETRY, SHARD, MERGE, TRACE, OF_THE_SHEET };

static const struct option OPTIONS[] = {
    {"output", required_argument, NULL, 'o'},
    {"formats", required_argument, NULL, FORMATS},
    {"name", required_argument, NULL, NAME},
    {"skip", required_argument, NULL, SKIP},
    {"jobs", required_argument, NULL, 'j'},
    {"timeout", required_argument, NULL, TIMEOUT},
    {"memory", required_argument, NULL, MEMORY},
    {"retry", no_argument, NULL, RETRY},
    {"shard", required_argument, NULL, SHARD},
    {"merge", no_argument, NULL, MERGE},
    {"trace", no_argument, NULL, TRACE},
    {"dxf", required_argument, NULL, OF_THE_SHEET},
    {"units", required_argument, NULL, OF_THE_SHEET},
    {"scale", required_argument, NULL, OF_THE_SHEET},
    {"angle", required_argument, NULL, OF_THE_SHEET},
    {"thickness", required_argument, NULL, OF_THE_SHEET},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    FILE_LIMIT_OPTIONS,
    {NULL, 0, NULL, 0},
};

/* A scheduler or a container may allow fewer than the machine has. */
static int core_count(void)
{
    cpu_set_t allowed;
    long count =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MOST_WORKERS ? MOST_WORKERS : (int)count;
}

/* 0 unless the text is a number from 1 to `most`, followed by `after`. */
static int whole_number(const char *text, char after, int most)
{
    char *end;
    long number = strtol(text, &end, 10);
    return *end == after && number >= 1 && number <= most ? (int)number : 0;
}

static bool parse_formats(const char *list, format_set *formats)
{
    for (const char *at = list;; at++) {
        char suffix[LONGEST_SUFFIX + 1];
        at += strspn(at, " .");
        size_t length = strcspn(at, ",");
        (void)snprintf(suffix, sizeof suffix, "%.*s", (int)length, at);
        int index = format_index(suffix);
        if (index < 0)
            return refuse("--formats",
                          "needs some of step,stl,glb,scad,FCMacro,json,svg,dxf,pdf,png, with commas between");
        *formats |= 1u << index;
        at += length;
        if (!*at)
            return true;
    }
}

static bool parse_shard(const char *text, batch_settings *settings)
{
    const char *slash = strchr(text, '/');
    settings->shards = slash ? whole_number(slash + 1, '\0', MOST_SHARDS) : 0;
    settings->shard = whole_number(text, '/', settings->shards);
    return settings->shard || refuse("--shard", "needs a part and the number of parts, from 1/N to N/N, such as 2/8");
}

static bool parse_seconds(const char *text, double *seconds)
{
    char *end;
    *seconds = strtod(text, &end);
    return (*seconds > 0 && (!*end || strcmp(end, "s") == 0)) ||
           refuse("--timeout", "needs a positive number of seconds");
}

static bool take_option(int option, const char *word, batch_settings *settings)
{
    if (option >= MAX_MEGABYTES)
        return limit_option_take(option, optarg, &settings->options.limits);
    switch (option) {
    case 'o':
        settings->output = optarg;
        return true;
    case FORMATS:
        return parse_formats(optarg, &settings->formats);
    case NAME:
        settings->by_number = strcmp(optarg, "number") == 0;
        return settings->by_number || strcmp(optarg, "path") == 0 || refuse("--name", "needs path or number");
    case SKIP:
        if (settings->skip_count == MOST_SKIPS)
            return refuse("--skip", "too many patterns");
        settings->skips[settings->skip_count++] = optarg;
        return true;
    case 'j':
        settings->limits.workers = whole_number(optarg, '\0', MOST_WORKERS);
        return settings->limits.workers || refuse("--jobs", "needs a whole number from 1 to 512");
    case TIMEOUT:
        return parse_seconds(optarg, &settings->limits.seconds);
    case MEMORY:
        settings->limits.memory = (size_t)whole_number(optarg, '\0', MOST_MEGABYTES) << 20;
        return settings->limits.memory || refuse("--memory", "needs a whole number of megabytes, such as 2048");
    case RETRY:
        return settings->retry = true;
    case SHARD:
        return parse_shard(optarg, settings);
    case MERGE:
        return settings->merge = true;
    case TRACE:
        return settings->options.trace = true;
    case 'q':
        return settings->quiet = true;
    case ':':
        return refuse(word, "needs a value");
    default:
        return refuse(word, "unknown option; try inksolid batch --help");
    }
}

static bool take_folders(int count, char **words, batch_settings *settings)
{
    if (optind + 1 < count)
        return refuse(words[optind + 1], "a batch reads one folder; name the output folder with -o");
    settings->input = words[optind];
    if (!settings->input && !settings->merge)
        return refuse("batch", "no folder of drawings was named; try inksolid batch --help");
    if (settings->merge && settings->shards)
        return refuse("--merge", "joins all the shards, so it takes no --shard");
    return (settings->output && *settings->output) || refuse("batch", "name an output folder with -o");
}

static bool settle_formats(batch_settings *settings)
{
    bool is_trace = settings->options.trace;
    if (!settings->formats)
        parse_formats(is_trace ? "dxf,pdf" : "step,dxf", &settings->formats);
    for (int i = 0; i < FORMAT_COUNT && is_trace; i++)
        if (format_is_in(settings->formats, i) && ink_format_needs_solid(FORMAT_SUFFIXES[i]))
            return refuse("--trace", "seeks no solids, so its formats are dxf, svg, pdf, json and png");
    return !is_trace || settings->options.thickness == 0 ||
           refuse("--trace", "seeks no solids, so it takes no --thickness");
}

int batch_command(int count, char **words)
{
    static const int EXIT_CODES[ROW_STATUSES] = {[ROW_ERROR] = EXIT_ERROR,
                                                 [ROW_PENDING] = EXIT_ERROR,
                                                 [ROW_NO_SOLID] = EXIT_NO_SOLID,
                                                 [ROW_IN_DOUBT] = EXIT_IN_DOUBT,
                                                 [ROW_OK] = EXIT_MATCHED};
    batch_settings settings = {.limits = {core_count(), USUAL_SECONDS, .memory = (size_t)USUAL_MEGABYTES << 20},
                               .options = ink_defaults()};
    settings.options.limits.seconds = INFINITY; /* the pool keeps the time */
    for (int option, index = 0; (option = getopt_long(count, words, ":o:j:qh", OPTIONS, &index)) != -1;) {
        if (option == 'h')
            return fputs(HELP, stdout) < 0 ? EXIT_ERROR : EXIT_MATCHED;
        char short_form[] = {'-', (char)optopt, '\0'};
        const char *word = option == '?' && optopt > 0 && optopt < FORMATS ? short_form : words[optind - 1];
        if (option == OF_THE_SHEET ? !arguments_take_shared(OPTIONS[index].name, optarg, &settings.options)
                                   : !take_option(option, word, &settings))
            return EXIT_ERROR;
    }
    if (!take_folders(count, words, &settings) || !settle_formats(&settings))
        return EXIT_ERROR;
    size_t grown = (size_t)GROWN_MEGABYTES << 20, half = settings.limits.memory / 2;
    settings.limits.idle_memory = half < grown ? half : grown;
    (void)signal(SIGCHLD, SIG_DFL); /* if the caller ignored it, the workers' endings would be lost */
    return EXIT_CODES[batch_run(&settings)];
}
