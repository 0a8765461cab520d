#include "src/batch/store.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/batch/spelling.h"

/* Another shard may remove a folder that it finds empty, between our making it and using it. */
enum { PLACING_ATTEMPTS = 4 };

/* Failures show when the path is used. */
static void make_parents(int folder, const char *path)
{
    char parent[SPELLED_MAX];
    (void)snprintf(parent, sizeof parent, "%s", path);
    for (char *slash = parent; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        (void)mkdirat(folder, parent, 0777);
    }
}

static void remove_empty_parents(const store *out, const char *path)
{
    char parent[SPELLED_MAX];
    (void)snprintf(parent, sizeof parent, "%s", path);
    for (char *slash; (slash = strrchr(parent, '/'));) {
        *slash = '\0';
        if (unlinkat(out->folder, parent, AT_REMOVEDIR) != 0)
            return;
    }
}

/* Some cluster file systems have no locks, and the run goes on without. */
static int take_lock(const store *out, const char *path, int kind, int *lock)
{
    *lock = openat(out->folder, path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    return *lock < 0 || (flock(*lock, kind | LOCK_NB) != 0 && errno == EWOULDBLOCK) ? errno : 0;
}

int store_open(store *out, const batch_settings *settings)
{
    *out = (store){.locks = {-1, -1}};
    (void)snprintf(out->journal, STATE_NAME_SIZE, STATE_FOLDER "/%d-of-%d.journal", settings->shard, settings->shards);
    (void)snprintf(out->part, STATE_NAME_SIZE, STATE_FOLDER "/%d-of-%d.part", settings->shard, settings->shards);
    int error = 0;
    if (!settings->merge) {
        make_parents(AT_FDCWD, settings->output);
        error = mkdir(settings->output, 0777) == 0 || errno == EEXIST ? 0 : errno;
    }
    out->folder = open(settings->output, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (out->folder < 0)
        return error ? error : errno;
    if (!settings->merge && mkdirat(out->folder, STATE_FOLDER, 0777) != 0 && errno != EEXIST)
        return errno;
    error = take_lock(out, STATE_FOLDER "/lock", settings->shards ? LOCK_SH : LOCK_EX, &out->locks[0]);
    return error || !settings->shards ? error : take_lock(out, out->journal, LOCK_EX, &out->locks[1]);
}

int store_open_plain(store *out, const char *folder)
{
    *out = (store){.locks = {-1, -1}};
    (void)snprintf(out->part, STATE_NAME_SIZE, ".inksolid-%ld.part", (long)getpid());
    int error = mkdir(folder, 0777) == 0 || errno == EEXIST ? 0 : errno;
    out->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return out->folder >= 0 ? 0 : error ? error : errno;
}

void store_close(store *out)
{
    int descriptors[] = {out->folder, out->locks[0], out->locks[1]};
    for (size_t i = 0; i < sizeof descriptors / sizeof *descriptors; i++)
        if (descriptors[i] >= 0)
            (void)close(descriptors[i]);
}

static FILE *open_stream(const store *out, const char *path, int flags, const char *mode)
{
    int descriptor = openat(out->folder, path, flags | O_CLOEXEC, 0666);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, mode);
    if (descriptor >= 0 && !file)
        (void)close(descriptor);
    return file;
}

FILE *store_begin(const store *out)
{
    return open_stream(out, out->part, O_WRONLY | O_CREAT | O_TRUNC, "w");
}

FILE *store_read(const store *out, const char *path)
{
    return open_stream(out, path, O_RDONLY, "r");
}

static int place(const store *out, const char *from, const char *to)
{
    for (int attempt = 1; renameat(out->folder, from, out->folder, to) != 0; attempt++) {
        if (errno != ENOENT || attempt == PLACING_ATTEMPTS)
            return errno;
        make_parents(out->folder, to);
    }
    return 0;
}

int store_finish(const store *out, FILE *file, const char *path)
{
    int error = fflush(file) == 0 && !ferror(file) ? 0 : errno ? errno : EIO;
    if (fclose(file) != 0 && !error)
        error = errno;
    if (!error && path)
        error = place(out, out->part, path);
    if (error || !path)
        (void)unlinkat(out->folder, out->part, 0);
    return error;
}

int store_write(const store *out, const char *path, job_output contents)
{
    FILE *file = store_begin(out);
    if (!file)
        return errno;
    (void)fwrite(contents.data, 1, contents.size, file);
    return store_finish(out, file, path);
}

bool store_has(const store *out, const char *path)
{
    struct stat facts;
    return fstatat(out->folder, path, &facts, 0) == 0 && S_ISREG(facts.st_mode) && facts.st_size > 0;
}

bool store_is_free(const store *out, const char *path)
{
    struct stat facts;
    return fstatat(out->folder, path, &facts, AT_SYMLINK_NOFOLLOW) != 0;
}

int store_move(const store *out, const char *from, const char *to)
{
    int error = place(out, from, to);
    if (!error)
        remove_empty_parents(out, from);
    return error;
}

void store_remove(const store *out, const char *path)
{
    if (unlinkat(out->folder, path, 0) == 0)
        remove_empty_parents(out, path);
}
