#include "tests/support/shell.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "src/api/files.h"
#include "tests/support/harness.h"

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void *folder)
{
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(arena *memory)
{
    return arena_adopt(memory, mkdtemp(arena_printf(memory, "%s/scratch-XXXXXX", test_build_folder())), remove_folder);
}

static limit_kind limit_for_any_file(const void *start, size_t size)
{
    (void)start, (void)size;
    return LIMIT_FILE_BYTES;
}

bytes file_read(arena *memory, const char *path)
{
    return file_read_within(memory, path, limit_for_any_file);
}

void put_file(arena *memory, const char *folder, const char *name, bytes contents)
{
    file_write(memory, arena_printf(memory, "%s/%s", folder, name), contents, true);
}

outcome run_in(arena *memory, const char *folder, const char *command)
{
    const char *logs = scratch_folder(memory);
    int status = system(
        arena_printf(memory, "(IMAGES=$PWD/images && cd '%s' && PATH=$(cd .. && pwd):$PATH && %s) >'%s/out' 2>'%s/err'",
                     folder, command, logs, logs));
    CHECK(WIFEXITED(status));
    return (outcome){WEXITSTATUS(status), file_read(memory, arena_printf(memory, "%s/out", logs)).data,
                     file_read(memory, arena_printf(memory, "%s/err", logs)).data};
}

const char *run_expecting(arena *memory, const char *folder, const char *command, int code, const char *wanted)
{
    outcome ran = run_in(memory, folder, command);
    const char *printed = arena_printf(memory, "%s%s", ran.output, ran.errors);
    CHECK_THAT(ran.code == code && strstr(printed, wanted), "%s: exit %d, %.250s", command, ran.code, printed);
    return printed;
}

const char *names_in(arena *memory, const char *folder)
{
    return run_in(memory, folder, "LC_ALL=C ls -A | tr '\\n' ' '").output;
}
