/* Output that cannot be written, and standard streams that are closed. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"

static const char *folder_with_model(arena *memory)
{
    const char *folder = scratch_folder(memory);
    run_expecting(memory, folder, "mkdir in && cp \"$IMAGES/../" SAVED_PLATE "\" in/a.json", 0, "");
    return folder;
}

TEST(streams_that_lose_output_are_an_error_in_every_command)
{
    static const char *const COMMANDS[] = {"in/a.json --tree",  "in/a.json --tree -q", "in/a.json -o a.step",
                                           "explain in/a.json", "batch in -o out",     "--help",
                                           "--version",         "batch --help",        "serve --help"};
    const char *folder = folder_with_model(memory);
    for (int i = 0; i < 2 * COUNT_OF(COMMANDS); i++) {
        const char *command = arena_printf(memory, "inksolid %s %s", COMMANDS[i / 2], i % 2 ? ">&-" : ">/dev/full");
        const char *printed = run_expecting(memory, folder, command, 2, "cannot write to standard output: ");
        CHECK_THAT(strchr(printed, '\n')[1] == '\0', "%s", printed);
    }
    run_expecting(memory, folder, "test -s a.step && inksolid in/a.json -q -o b.step >&- && test -s b.step", 0, "");
}

TEST(streams_that_are_closed_never_lead_into_a_batchs_files)
{
    static const char *const CLOSINGS[] = {">&-", "<&- >&-", ">&- 2>&-", "<&- >&- 2>&-"};
    const char *folder = folder_with_model(memory);
    for (int i = 0; i < COUNT_OF(CLOSINGS); i++)
        run_expecting(memory, folder,
                      arena_printf(memory,
                                   "rm -rf out; inksolid batch in -o out %s; test -s out/a.json.step && "
                                   "test ! -s out/.inksolid/lock && ! grep -r '1 drawing:' out/.inksolid",
                                   CLOSINGS[i]),
                      0, "");
}

TEST(streams_of_debug_pictures_leave_no_partial_file)
{
    const char *folder = scratch_folder(memory);
    run_expecting(memory, folder, "ulimit -f 4; inksolid $IMAGES/bracket.jpg --tree -q --debug stages", 2,
                  "stages/01-decode.png: cannot write the file: File too large");
    CHECK(strcmp(names_in(memory, arena_printf(memory, "%s/stages", folder)), "times.txt ") == 0);
}
