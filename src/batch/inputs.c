#include "src/batch/inputs.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { FIRST_ROOM = 256 };

/* The folders that lead to the one being read. The first is the output, which is thus never entered. */
typedef struct trail {
    struct stat facts;
    const struct trail *parent;
} trail;

typedef struct {
    const batch_settings *settings;
    input_list *files;
    char path[PATH_MAX + NAME_MAX + 2];
    const char *inner; /* the part of it within the input folder */
} walk;

static int add_name(input_list *files, const char *name)
{
    if (files->count == files->room) {
        size_t room = files->room ? 2 * files->room : FIRST_ROOM;
        input_file *larger = realloc(files->at, room * sizeof *larger);
        if (!larger)
            return ENOMEM;
        *files = (input_list){larger, files->count, room};
    }
    char *copy = strdup(name);
    if (copy)
        files->at[files->count++] = (input_file){.name = copy};
    return copy ? 0 : ENOMEM;
}

/* A file's shard follows from its name, so files that come or go move no others. */
static int add_file(const walk *state)
{
    const batch_settings *settings = state->settings;
    char name[SPELLED_MAX];
    spell(state->inner, name, sizeof name);
    bool is_ours = !settings->shards || (int)(hash_name(name, 0) % (uint64_t)settings->shards) == settings->shard - 1;
    return is_ours ? add_name(state->files, name) : 0;
}

static bool is_skipped(const walk *state, const char *name)
{
    for (int i = 0; i < state->settings->skip_count; i++)
        if (fnmatch(state->settings->skips[i], name, 0) == 0 ||
            fnmatch(state->settings->skips[i], state->inner, 0) == 0)
            return true;
    return *name == '.' || strcasecmp(name, "Thumbs.db") == 0 || strcasecmp(name, "desktop.ini") == 0;
}

static int read_folder(walk *state, DIR *folder, const trail *parents);

static int take_entry(walk *state, const trail *parents)
{
    trail here = {.parent = parents};
    if (stat(state->path, &here.facts) != 0 || S_ISREG(here.facts.st_mode))
        return add_file(state);
    if (!S_ISDIR(here.facts.st_mode))
        return 0;
    for (const trail *above = parents; above; above = above->parent)
        if (above->facts.st_dev == here.facts.st_dev && above->facts.st_ino == here.facts.st_ino)
            return 0;
    DIR *folder = opendir(state->path);
    return folder ? read_folder(state, folder, &here) : add_file(state);
}

/* Closes the folder. Its path was short enough to open, so there is room for one more name. */
static int read_folder(walk *state, DIR *folder, const trail *parents)
{
    size_t length = strlen(state->path);
    int error = 0;
    while (!error) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            error = errno;
            break;
        }
        (void)snprintf(state->path + length, sizeof state->path - length, "/%s", entry->d_name);
        error = is_skipped(state, entry->d_name) ? 0 : take_entry(state, parents);
    }
    (void)closedir(folder);
    return error;
}

static int by_name(const void *one, const void *other)
{
    return strcmp(((const input_file *)one)->name, ((const input_file *)other)->name);
}

static void sort(input_list *files)
{
    if (files->count)
        qsort(files->at, files->count, sizeof *files->at, by_name);
}

int inputs_walk(input_list *files, const batch_settings *settings)
{
    trail output = {0}, top = {.parent = &output};
    if (stat(settings->output, &output.facts) != 0 || stat(settings->input, &top.facts) != 0)
        return errno;
    walk state = {settings, files, .inner = NULL};
    (void)snprintf(state.path, sizeof state.path, "%s", settings->input);
    state.inner = state.path + strlen(state.path) + 1;
    DIR *folder = opendir(settings->input);
    int error = folder ? read_folder(&state, folder, &top) : errno;
    sort(files);
    return error;
}

int inputs_recall(input_list *files, const journal_set *book)
{
    int error = 0;
    row drawing;
    for (size_t cursor = 0; !error && journals_next(book, &cursor, &drawing); row_release(&drawing))
        error = add_name(files, drawing.file);
    sort(files);
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++)
        if (kept && by_name(&files->at[kept - 1], &files->at[i]) == 0)
            free(files->at[i].name);
        else
            files->at[kept++] = files->at[i];
    files->count = kept;
    return error;
}

void inputs_free(input_list *files)
{
    for (size_t i = 0; i < files->count; i++)
        free(files->at[i].name);
    free(files->at);
}

const char *input_path(const batch_settings *settings, const char *name, char path[SPELLED_MAX])
{
    (void)snprintf(path, SPELLED_MAX, "%s/%s", settings->input, name);
    unspell(path + strlen(settings->input));
    return path;
}
