#include "src/api/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, NAME_ATTEMPTS = 1000 };

void fail_with_errno(arena *memory, fault_kind kind, const char *action, int error)
{
    char cause[200] = "unknown error";
    (void)strerror_r(error, cause, sizeof cause);
    arena_fail(memory, error == ENOMEM ? FAULT_MEMORY : kind, "cannot %s: %s", action, cause);
}

static void close_file(void *file)
{
    (void)fclose(file);
}

bytes file_read_within(arena *memory, const char *path, limit_picker *limit_for)
{
    arena *scratch = arena_child(memory);
    char *chunk = NEW(scratch, char, CHUNK);
    FILE *file = fopen(path, "rbe");
    if (!file)
        fail_with_errno(memory, FAULT_INPUT, "read the file", errno);
    arena_adopt(scratch, file, close_file);
    bytes contents = {.memory = memory};
    size_t got = fread(chunk, 1, CHUNK, file);
    limit_kind limit = limit_for(chunk, got);
    struct stat facts;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode)) {
        limit_check(memory, limit, (double)facts.st_size, "the file is");
        contents.room = (size_t)facts.st_size + 1;
        contents.data = NEW(memory, char, contents.room);
    }
    for (; got > 0; got = fread(chunk, 1, CHUNK, file)) {
        limit_check(memory, limit, (double)(contents.size + got), "the file is");
        bytes_add(&contents, chunk, got);
    }
    if (ferror(file))
        fail_with_errno(memory, FAULT_INPUT, "read the file", errno);
    arena_destroy(scratch);
    return contents;
}

/* Closes the file. Returns 0 or an errno. */
static int write_all(int file, bytes contents)
{
    int error = 0;
    for (size_t done = 0; done < contents.size && !error;) {
        ssize_t written = write(file, contents.data + done, contents.size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            error = errno;
    }
    return close(file) != 0 && !error ? errno : error;
}

static int create_beside(arena *memory, const char *path, const char **name)
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    for (int attempt = 0;; attempt++) {
        *name = arena_printf(memory, "%.*s.inksolid-%ld-%d.part", folder_length, path, (long)getpid(), attempt);
        int file = open(*name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0)
            return file;
        if (errno != EEXIST || attempt == NAME_ATTEMPTS)
            fail_with_errno(memory, FAULT_OUTPUT, "write the file", errno);
    }
}

/* A link cannot replace a file that another program has just made. Some file systems have no links. */
static int put_in_place(const char *from, const char *to, bool replace)
{
    if (!replace && link(from, to) == 0)
        return 0;
    if (!replace && (errno == EEXIST || access(to, F_OK) == 0))
        return EEXIST;
    return rename(from, to) == 0 ? 0 : errno;
}

void file_write(arena *memory, const char *path, bytes contents, bool replace)
{
    char *resolved = replace ? realpath(path, NULL) : NULL; /* a symbolic link stays one */
    path = resolved ? arena_adopt(memory, resolved, free) : path;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    int error;
    if (exists && replace && !S_ISREG(old.st_mode)) { /* a pipe or a device is written to, never replaced */
        int file = open(path, O_WRONLY | O_CLOEXEC);
        error = file < 0 ? errno : write_all(file, contents);
    } else if (exists && replace && access(path, W_OK) != 0) {
        error = errno;
    } else {
        const char *temporary;
        int file = create_beside(memory, path, &temporary);
        if (exists)
            (void)fchmod(file, old.st_mode & 0777);
        error = write_all(file, contents);
        error = error ? error : put_in_place(temporary, path, replace);
        (void)unlink(temporary);
    }
    if (error)
        fail_with_errno(memory, FAULT_OUTPUT, "write the file", error);
}
