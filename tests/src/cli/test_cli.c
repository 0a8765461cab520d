/* The command line, as a user meets it. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

static void check_names(arena *memory, const char *folder, const char *wanted)
{
    const char *found = names_in(memory, folder);
    CHECK_THAT(strcmp(found, wanted) == 0, "the folder holds \"%s\", not \"%s\"", found, wanted);
}

static void check_one_line(arena *memory, const char *folder, const char *command, int code, const char *cause)
{
    outcome ran = run_in(memory, folder, command);
    CHECK_THAT(ran.code == code && strstr(ran.errors, cause) && strchr(ran.errors, '\n')[1] == '\0', "%s: exit %d, %s",
               command, ran.code, ran.errors);
}

TEST(a_scan_becomes_a_step_file_that_is_not_replaced_unasked)
{
    const char *folder = scratch_folder(memory);
    outcome ran = run_in(memory, folder, "inksolid \"$IMAGES/bracket.jpg\"");
    CHECK(ran.code == 0 && ran.errors[0] == '\0');
    CHECK(strncmp(ran.output, "Drawing:", 8) == 0 && strstr(ran.output, "longest side is 100 mm") &&
          strstr(ran.output, "Assumed:"));
    CHECK(!strstr(ran.output, "***")); /* the kernel's banner */
    check_one_line(memory, folder, "echo mine >bracket.step && inksolid \"$IMAGES/bracket.jpg\"", 2, "--force");
    CHECK(run_in(memory, folder, "grep -q mine bracket.step").code == 0);
    CHECK(
        run_in(memory, folder, "inksolid -q --force \"$IMAGES/bracket.jpg\" && grep -q ISO-10303 bracket.step").code ==
        0);
    check_names(memory, folder, "bracket.step ");
}

TEST(every_format_and_every_stage_is_written)
{
    const char *folder = scratch_folder(memory);
    outcome ran = run_in(memory, folder,
                         "inksolid \"$IMAGES/bracket.jpg\" --width 42.5 --debug stages -o a.stl -o a.json -o a.svg -o "
                         "a.dxf -o a.png -o 'a b.STEP'");
    CHECK(ran.code == 0 && strstr(ran.output, "42.5 x"));
    check_names(memory, folder, "a b.STEP a.dxf a.json a.png a.stl a.svg stages ");
    check_names(memory, arena_printf(memory, "%s/stages", folder),
                "01-decode.png 02-page.png 03-paper.png 04-figure.png 05-trace.png 06-graph.png 07-directions.png "
                "08-solid.png times.txt ");
}

TEST(unreadable_files_get_one_line_and_leave_nothing)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "in", page_as_png(memory, blank_page(memory)));
    check_one_line(memory, folder, "truncate -s 200 in && inksolid in -o a.json", 2, "cut off");
    check_one_line(memory, folder, "head -c 20000 \"$IMAGES/bracket.jpg\" >in && inksolid in", 2, "cut off");
    check_one_line(memory, folder, "echo hello >in && inksolid in", 2, "not a");
    check_one_line(memory, folder, ": >in && inksolid in", 2, "empty");
    check_one_line(memory, folder, "inksolid 'no\nsuch.png'", 2, "No such file");
    check_one_line(memory, folder, "inksolid .", 2, "directory");
    check_names(memory, folder, "in ");
}

TEST(a_blank_page_gives_no_solid_but_still_its_flat_outputs)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "blank.png", page_as_png(memory, blank_page(memory)));
    check_one_line(memory, folder, "inksolid blank.png -o a.step -o a.svg -o a.png -o a.json -o a.dxf", 1,
                   "the page is blank");
    check_one_line(memory, folder, "inksolid blank.png", 1, "docs/user/drawing-tips.md");
    check_names(memory, folder, "a.dxf a.json a.png a.svg blank.png ");
    check_one_line(memory, folder, "inksolid blank.png -o blank.png", 2, "the drawing itself");
}

TEST(a_doubt_exits_with_3_and_says_where)
{
    const char *folder = scratch_folder(memory);
    solid part = part_bracket(memory);
    canvas page = sketch(memory, &part, (sketch_style){.view = view_from(32, 27)});
    page_line(page, 560, 520, 700, 500);
    put_file(memory, folder, "in.png", page_as_png(memory, page));
    check_one_line(memory, folder, "inksolid in.png", 3, "520)");
    check_names(memory, folder, "in.png in.step ");
}

TEST(an_output_that_cannot_be_written_leaves_no_partial_file)
{
    const char *folder = scratch_folder(memory);
    check_one_line(memory, folder, "inksolid \"$IMAGES/bracket.jpg\" -o nowhere/a.step -o a.svg", 2,
                   "nowhere/a.step: cannot write");
    check_one_line(memory, folder, "echo old >a.step && ulimit -f 4 && inksolid \"$IMAGES/bracket.jpg\" -o a.step", 2,
                   "too large");
    CHECK(strcmp(run_in(memory, folder, "cat a.step").output, "old\n") == 0);
    check_names(memory, folder, "a.step a.svg ");
}

TEST(all_converts_each_sketch_and_crop_picks_one)
{
    const char *folder = scratch_folder(memory);
    canvas page = canvas_create(memory, 2 * PAGE_WIDTH, PAGE_HEIGHT), small = canvas_create(memory, 600, 600);
    solid bracket = part_bracket(memory), cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    sketch_on(memory, small, &cube, (sketch_style){.view = view_from(32, 27)});
    paste(page, sketch(memory, &bracket, (sketch_style){.view = view_from(32, 27)}), 0, 0);
    paste(page, small, 1400, 100);
    put_file(memory, folder, "in.png", page_as_png(memory, page));
    CHECK(strstr(run_in(memory, folder, "inksolid in.png -o a.svg").output, "8 faces"));
    CHECK(strstr(run_in(memory, folder, "inksolid in.png -o a.svg --crop 1300,0,900,900").output, "6 faces"));
    outcome ran = run_in(memory, folder, "inksolid in.png --all");
    CHECK(ran.code == 0 && strstr(ran.output, "8 faces") && strstr(ran.output, "6 faces"));
    check_names(memory, folder, "a.svg in-1.step in-2.step in.png ");
    CHECK(run_in(memory, folder, "inksolid in.png --all").code == 2);
    check_one_line(memory, folder, "inksolid in.png -o a.svg --crop 5000,0,10,10", 2, "outside the picture");
}

TEST(bad_usage_is_named)
{
    const char *folder = scratch_folder(memory);
    check_one_line(memory, folder, "inksolid", 2, "no drawing");
    check_one_line(memory, folder, "inksolid a.png --wdith 3", 2, "--wdith: unknown option");
    check_one_line(memory, folder, "inksolid a.png --width -3", 2, "positive");
    check_one_line(memory, folder, "inksolid a.png --width", 2, "needs a value");
    check_one_line(memory, folder, "inksolid a.png -o a.obj", 2, "unknown output format");
    check_one_line(memory, folder, "inksolid a.png --crop 1,2,3", 2, "X,Y,WIDTH,HEIGHT");
    check_one_line(memory, folder, "inksolid a.png b.png", 2, "only one drawing");
    CHECK(strstr(run_in(memory, folder, "inksolid --help").output, "--width"));
}
