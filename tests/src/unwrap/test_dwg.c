/* DWG files, through scripts that stand in for the converters, and through LibreDWG where it is installed. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "src/api/inksolid.h"
#include "src/unwrap/subprocess.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/vector_files.h"

static const char PLATE[] = "0|LWPOLYLINE|90|4|70|1|10|0|20|0|10|60|20|0|10|60|20|40|10|0|20|40|";
static const char PLATE_SIZE[] = "60.0 x 5.0 x 40.0 mm";
/* The mock DWG file is a line with the signature, and then the DXF file. */
static const char WORKING[] = "echo run >>$HERE/runs; echo chatter; echo chatter >&2; tail -n +2 \"$3\" >\"$2\"";
/* For when the program does not end by itself, and the folder goes a moment later. */
static const char AWAIT_CLEANING[] = "timeout 100 sh -c 'until rmdir tmp 2>/dev/null; do sleep 0.1; done'";

static void add_mock(arena *memory, const char *folder, const char *name, const char *script)
{
    const char *text = arena_printf(memory, "#!/bin/sh\nPATH=/usr/bin:/bin HERE=$(dirname \"$0\")/..\n%s\n", script);
    put_file(memory, folder, arena_printf(memory, "bin/%s", name), file_of(memory, text));
    CHECK_EQUAL(run_in(memory, folder, "chmod +x bin/*").code, 0);
}

/* `./mocked` is the program with only the mocks on its PATH, and with `tmp` for its temporary files. */
static const char *folder_with_dwg(arena *memory)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a.dxf", dxf_file(memory, "", "", "", PLATE));
    put_file(memory, folder, "mocked",
             file_of(memory, "#!/bin/sh\nPATH=bin TMPDIR=${TEMPORARY:-tmp} exec ../inksolid \"$@\" --thickness 5\n"));
    CHECK_EQUAL(run_in(memory, folder, "mkdir bin tmp && chmod +x mocked && (echo AC1015; cat a.dxf) >a.dwg").code, 0);
    return folder;
}

static void check_cleaned(arena *memory, const char *folder)
{
    CHECK_THAT(run_in(memory, folder, "test -z \"$(ls -A tmp)\"").code == 0, "a temporary folder is left");
}

TEST(dwg_without_a_converter_says_what_to_install)
{
    run_expecting(memory, folder_with_dwg(memory), "./mocked a.dwg", 2,
                  "this is a DWG file, which needs a converter on the PATH: install LibreDWG (dwg2dxf) or the ODA");
}

TEST(dwg_is_converted_once_and_in_silence_by_every_way_in)
{
    static const char *const WAYS[] = {
        "./mocked a.dwg -o a.step", "./mocked --front a.dwg -o a.step", "gzip <a.dwg | ./mocked /dev/stdin -o a.step",
        "mkdir in && cp a.dwg in && ./mocked batch in -o out && cat out/index.html | grep -o '60.0 x.*'"};
    const char *folder = folder_with_dwg(memory);
    add_mock(memory, folder, "dwg2dxf", WORKING);
    for (int i = 0; i < COUNT_OF(WAYS); i++) {
        CHECK(!strstr(run_expecting(memory, folder, WAYS[i], 0, PLATE_SIZE), "chatter"));
        CHECK(strcmp(run_in(memory, folder, "cat runs && rm runs").output, "run\n") == 0);
        check_cleaned(memory, folder);
    }
}

TEST(dwg_goes_through_oda_if_libredwg_is_missing_or_fails)
{
    const char *folder = folder_with_dwg(memory);
    add_mock(memory, folder, "ODAFileConverter",
             "[ \"$3 $4 $5 $6\" = 'ACAD2018 DXF 0 1' ] && tail -n +2 \"$1/$7\" >\"$2/${7%.dwg}.dxf\"");
    run_expecting(memory, folder, "./mocked a.dwg -o a.step", 0, PLATE_SIZE);
    add_mock(memory, folder, "dwg2dxf", "exit 1");
    run_expecting(memory, folder, "./mocked a.dwg -o a.step", 0, PLATE_SIZE);
    add_mock(memory, folder, "ODAFileConverter", "echo no display");
    run_expecting(memory, folder, "./mocked a.dwg -o a.step", 2,
                  "dwg2dxf failed with exit code 1; ODAFileConverter wrote no DXF file, saying \"no display\"");
    check_cleaned(memory, folder);
}

TEST(dwg_converter_that_goes_wrong_gives_the_cause)
{
    static const char *const CASES[][2] = {
        {"echo ERROR: bad CRC >&2; echo bye; exit 1", "dwg2dxf failed with exit code 1, saying \"ERROR: bad CRC\""},
        {"tail -n +2 $3 >$2; kill -SEGV $$", "dwg2dxf crashed (Segmentation fault)"},
        {"tail -n +2 $3 | head -n -2 >$2", "dwg2dxf wrote an incomplete DXF file"},
        {": >$2", "dwg2dxf wrote an incomplete DXF file"},
        {"mkdir -p a/b; touch a/b/c; ln -s $HERE/bin a/link; mkfifo $2", "dwg2dxf wrote no DXF file"},
        {"yes >$2", "the DWG file, as DXF, is past the limit of 1 MB for a vector drawing"},
        {"echo $(ulimit -d) $(stat -c %a .); exit 1", "saying \"1048576 700\""},
    };
    const char *folder = folder_with_dwg(memory);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        add_mock(memory, folder, "dwg2dxf", CASES[i][0]);
        run_expecting(memory, folder, "./mocked a.dwg --max-megabytes 1", 2, CASES[i][1]);
        check_cleaned(memory, folder);
    }
    run_expecting(memory, folder, "TEMPORARY=none ./mocked a.dwg", 2,
                  "cannot make a temporary folder in none: No such");
    run_expecting(memory, folder, "echo junk >bin/dwg2dxf && ./mocked a.dwg", 2, "cannot run dwg2dxf: Exec format");
}

TEST(dwg_converter_that_loses_something_gives_a_doubt)
{
    static const char *const CASES[][2] = {{"Warning: check_CRC mismatch 4-9 = 5: 1A <=> 2B", "fails a checksum"},
                                           {"Warning: Unstable Class entity 515 HELIX", "left out an entity"}};
    const char *folder = folder_with_dwg(memory);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        add_mock(memory, folder, "dwg2dxf", arena_printf(memory, "echo '%s' >&2; %s", CASES[i][0], WORKING));
        run_expecting(memory, folder, "./mocked a.dwg -o a.step", 3, CASES[i][1]);
        run_expecting(memory, folder, "./mocked --front a.dwg -o a.step", 3, CASES[i][1]);
    }
    add_mock(memory, folder, "dwg2dxf",
             arena_printf(memory, "echo Warning: Unstable Class object MATERIAL; %s", WORKING));
    run_expecting(memory, folder, "./mocked a.dwg -o a.step", 0, PLATE_SIZE);
}

TEST(dwg_converter_is_stopped_at_the_time_limit)
{
    const char *folder = folder_with_dwg(memory);
    add_mock(memory, folder, "dwg2dxf", "yes chatter");
    run_expecting(memory, folder, "./mocked a.dwg --max-seconds 0.3", 2, "past the limit of 0.3 seconds");
    run_expecting(memory, folder, AWAIT_CLEANING, 0, "");
}

/* The converter's own child holds a pipe, which closes only when that child is dead. */
TEST(dwg_converter_and_its_folder_go_when_the_program_is_killed)
{
    const char *folder = folder_with_dwg(memory);
    add_mock(memory, folder, "dwg2dxf", "(echo started; sleep 100; echo survived) >$HERE/pipe & wait");
    outcome ran = run_in(memory, folder, "mkfifo pipe; ./mocked a.dwg & { read -r line; kill -KILL $!; cat; } <pipe");
    CHECK(ran.code == 0 && !strstr(ran.output, "survived"));
    run_expecting(memory, folder, AWAIT_CLEANING, 0, "");
}

typedef struct {
    const char *path;
    double volume;
} threaded;

static void *convert_plate(void *context)
{
    threaded *job = context;
    ink_options options = ink_defaults();
    options.thickness = 5;
    ink_result *result = ink_convert_file(job->path, &options);
    job->volume = ink_result_volume(result);
    ink_result_free(result);
    return NULL;
}

TEST(dwg_is_converted_from_threads_of_a_host_that_ignores_its_children)
{
    enum { THREADS = 4 };
    const char *folder = folder_with_dwg(memory), *path = arena_printf(memory, "%s", getenv("PATH"));
    add_mock(memory, folder, "dwg2dxf", WORKING);
    const char *drawing = arena_printf(memory, "%s/a.dwg", folder);
    setenv("PATH", arena_printf(memory, "%s/bin", folder), true);
    (void)signal(SIGCHLD, SIG_IGN);
    pthread_t threads[THREADS];
    threaded jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (threaded){drawing, 0};
        pthread_create(&threads[i], NULL, convert_plate, &jobs[i]);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    (void)signal(SIGCHLD, SIG_DFL);
    setenv("PATH", path, true);
    for (int i = 0; i < THREADS; i++)
        CHECK_NEAR(jobs[i].volume, 60 * 40 * 5, 1e-6);
}

/* LibreDWG takes only a DXF file with all its tables and handles, which ezdxf writes. */
static const char DRAW_SHEETS[] =
    "import ezdxf\n"
    "sheet = ezdxf.new('R2000', setup=['linetypes'], units=4)\n"
    "space = sheet.modelspace()\n"
    "def box(x, y, w, h):\n"
    "    space.add_lwpolyline([(x, y), (x + w, y), (x + w, y + h), (x, y + h)], close=True)\n"
    "box(0, 0, 60, 40)\n"
    "space.add_circle((20, 20), 5)\n"
    "sheet.saveas('plate.dxf')\n"
    "box(0, -40, 60, 20)\n"
    "box(80, -40, 40, 20)\n"
    "for x in 15, 25, 95, 105:\n"
    "    space.add_line((x, -40), (x, -20), dxfattribs={'linetype': 'DASHED'})\n"
    "sheet.saveas('views.dxf')\n";

static void compare_with_dxf(arena *memory, void *unused)
{
    (void)unused;
    static const char *const SHEETS[][2] = {{"plate", "--thickness 5"}, {"views", ""}};
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "draw.py", file_of(memory, DRAW_SHEETS));
    run_expecting(memory, folder, "/usr/bin/python3 draw.py || python3 draw.py", 0, "");
    for (int i = 0; i < COUNT_OF(SHEETS); i++)
        run_expecting(memory, folder,
                      arena_printf(memory,
                                   "n=%s; dxf2dwg -o $n.dwg $n.dxf >log 2>&1 && for kind in dxf dwg; do "
                                   "inksolid $n.$kind %s -o $kind.stl || exit; done && cmp dxf.stl dwg.stl",
                                   SHEETS[i][0], SHEETS[i][1]),
                      0, "7 faces");
    run_expecting(memory, folder, "head -c 999 views.dwg >cut.dwg && inksolid cut.dwg", 2, "dwg2dxf ");
}

static void register_if_installed(arena *memory, void *unused)
{
    (void)unused;
    if (program_on_path(memory, "dwg2dxf") && program_on_path(memory, "dxf2dwg"))
        test_register("dwg_through_libredwg_gives_the_solid_of_its_dxf", compare_with_dxf);
}

__attribute__((constructor)) static void look_for_libredwg(void)
{
    arena *memory = arena_create();
    if (memory)
        arena_guard(memory, register_if_installed, NULL);
    arena_destroy(memory);
}
