/* `inksolid batch`, as an archive's keeper meets it. */
#include <string.h>

#include "src/batch/output_names.h"
#include "tests/support/encode.h"
#include "tests/support/faulty.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

/* plate NAME [NUMBER [TITLE]] puts a saved model in the input folder; the texts pass through sed and JSON.
 * batch converts that folder with the workers of tests/support/faulty.h, and prints the exit code last.
 * rows FIELD... prints those fields of results.jsonl. same A B compares two output folders, but for their times. */
static const char HELPERS[] =
    "plate() { mkdir -p \"$(dirname \"in/$1\")\" && sed -e \"${2:+s|\\\"number\\\": null|\\\"number\\\": "
    "\\\"$2\\\"|}\" "
    "-e \"${3:+s|\\\"title\\\": null|\\\"title\\\": \\\"$3\\\"|}\" plate.json >\"in/$1\"; }; "
    "batch() { run-tests --batch in -o out -j 1 \"$@\"; echo \"exit $?\"; }; "
    "files() { (cd \"${1:-out}\" && find . -type f -path './[!.]*' ! -path './index[.-]*' ! -path './results.*' | "
    "cut -c3- | LC_ALL=C sort | tr '\\n' ' '); }; "
    "rows() { python3 -c 'import json, sys; [print(*(json.loads(line)[name] for name in sys.argv[1:]), end=\"; \") "
    "for line in open(\"out/results.jsonl\")]' \"$@\"; }; "
    "timeless() { cat $1/results.* | sed -E 's/\"time\": [0-9.]+//; s/\",[0-9.]+,\"//'; }; "
    "same() { diff -r -x .inksolid -x 'results.*' $1 $2 && [ \"$(timeless $1)\" = \"$(timeless $2)\" ] && echo same; "
    "}; "
    "export PYTHONUTF8=1; ";

static const char *new_archive(arena *memory)
{
    static const char OUTLINE[] = "<svg xmlns='http://www.w3.org/2000/svg'><path d='M0 0H100V30H0Z' fill='none' "
                                  "stroke='black'/></svg>";
    const char *folder = scratch_folder(memory);
    ink_options options = ink_defaults();
    options.thickness = 3;
    ink_result *plate = ink_convert(OUTLINE, strlen(OUTLINE), &options);
    ink_status saved = ink_result_save(plate, arena_printf(memory, "%s/plate.json", folder), true);
    ink_result_free(plate);
    CHECK(saved == INK_OK);
    CHECK(run_in(memory, folder, "mkdir in").code == 0);
    return folder;
}

static const char *said_by(arena *memory, const char *folder, const char *command)
{
    return run_in(memory, folder, arena_printf(memory, "{ %s%s; } 2>&1", HELPERS, command)).output;
}

#define SAYS(command, wanted)                                              \
    do {                                                                   \
        const char *said = said_by(memory, folder, command);               \
        CHECK_THAT(strstr(said, wanted), "%s printed: %s", command, said); \
    } while (0)
#define PRINTS(command, wanted)                                                 \
    do {                                                                        \
        const char *said = said_by(memory, folder, command);                    \
        CHECK_THAT(strcmp(said, wanted) == 0, "%s printed: %s", command, said); \
    } while (0)

TEST(a_batch_mirrors_the_folders_and_redoes_only_what_changed)
{
    const char *folder = new_archive(memory);
    PRINTS("plate a.png; plate a.tif OLD; plate sub/a.png; plate .hidden; plate Thumbs.db; plate notes.txt; mkfifo "
           "in/pipe; "
           "ln -s .. in/sub/loop; batch --skip '*.txt' --formats step | sed 's/ (.*//'",
           "[1/3] fine     a.png\n[2/3] fine     a.tif\n[3/3] fine     sub/a.png\n3 drawings: 3 fine\n"
           "See out/index.html\nexit 0\n");
    PRINTS("files; rows size | cut -d, -f1", "a.png.step a.tif.step sub/a.png.step [100.0\n");
    SAYS("rm in/notes.txt; touch in/a.png; echo mine >>out/a.tif.step; batch --formats step; tail -1 out/a.tif.step",
         "(3 unchanged)\nSee out/index.html\nexit 0\nmine");
    SAYS("rm out/a.png.step; touch -r in/a.tif was; sed -i s/OLD/NEW/ in/a.tif; touch -r was in/a.tif; "
         "batch --formats step",
         "(1 unchanged)");
    PRINTS("echo spoiled >in/a.png; rm in/a.tif; batch -q --formats svg | tail -1; files; rows file status",
           "exit 2\na.tif.step sub/a.png.step sub/a.png.svg a.png error; sub/a.png ok; ");
}

TEST(a_batch_takes_each_page_as_a_drawing_and_keeps_flat_outputs)
{
    const char *folder = new_archive(memory);
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    canvas page = canvas_create(memory, 400, 400);
    sketch_on(memory, page, &cube, (sketch_style){.view = view_from(32, 27)});
    bytes tiff = encode_tiff(memory, page_as_image(memory, page), (encoding){.two_pages = true});
    put_file(memory, folder, "in/a.tif", tiff);
    tiff.size -= 40; /* within the second page's directory */
    put_file(memory, folder, "in/cut.tif", tiff);
    put_file(memory, folder, "in/b.pdf", encode_pdf(memory, page_as_image(memory, page), 0));
    PRINTS(
        "mkdir out; echo outdated >out/a.tif-2.step; "
        "inksolid batch in -o out >log; echo exit $?; files; rows file page status",
        "exit 2\na.tif-1.dxf a.tif-1.step a.tif-2.dxf b.pdf-1.dxf b.pdf-1.step b.pdf-2.dxf cut.tif-1.dxf "
        "cut.tif-1.step a.tif 1 ok; a.tif 2 no_solid; b.pdf 1 ok; b.pdf 2 no_solid; cut.tif 1 ok; cut.tif 2 error; ");
    PRINTS("grep -o '^<article data-status=\"[a-z_]*' out/index.html | cut -d'\"' -f2 | tr '\\n' ' '",
           "error no_solid no_solid ok ok ok ");
    PRINTS("cd out; for name in $(grep -o 'src=\"[^\"]*' index.html | cut -c6-); do grep -c IEND $name; done",
           "1\n1\n1\n1\n1\n");
    SAYS("inksolid in/a.tif --page 3", "there is no page 3; the file has 2");
    PRINTS("rm in/cut.tif out/cut*; plate b.pdf; batch | tail -1; files",
           "exit 1\na.tif-1.dxf a.tif-1.step a.tif-2.dxf b.pdf.dxf b.pdf.step ");
}

TEST(a_batch_loses_one_drawing_to_a_crash_a_hog_or_a_hang)
{
    const char *folder = new_archive(memory);
    const char *command = arena_printf(memory, "batch --memory %d | tail -1; rows status reason", FAULTY_MEGABYTES);
    PRINTS("echo crash >in/1; echo hog >in/2; : >in/3; ln -s gone in/4; plate 5", "");
    PRINTS(command,
           "exit 2\nerror the worker crashed: Segmentation fault; error stopped at the memory limit of 400 MB; "
           "error the file is empty; error cannot read the file: No such file or directory; ok None; ");
    SAYS("batch --memory 400", "(3 unchanged)");
    SAYS("rm in/2; batch --retry", "4 drawings: 1 fine, 3 failed (1 unchanged)");
    SAYS("echo hang >in/1; rm in/4; batch --timeout 0.5 | tail -1; rows status reason",
         "exit 2\nerror stopped at the time limit of 0.5 s; error the file is empty; ok None; ");
}

TEST(a_batch_that_is_killed_goes_on_where_it_stopped)
{
    const char *folder = new_archive(memory);
    PRINTS("for n in 1 2 3 4 5 6; do plate $n N$n; done; run-tests --batch in -o whole --name number -q", "");
    SAYS("echo kill >in/2; batch --name number", "exit 137");
    PRINTS("files; printf '{\"file\":\"2' >>out/.inksolid/0-of-0.journal; plate 2 N2", "unfiled/1.dxf unfiled/1.step ");
    /* Each run is killed once it has reported a drawing. Wherever that finds it, every model must be whole. */
    PRINTS("mkfifo log; for n in 1 2; do run-tests --batch in -o out -j 2 --name number >log & "
           "{ read -r line; kill -9 $!; wait; } <log >/dev/null 2>&1; "
           "find out -name '*.step' -exec grep -L END-ISO {} +; done",
           "");
    SAYS("batch --name number; same out whole", " unchanged)\nSee out/index.html\nexit 0\nsame");
    PRINTS("mkdir out/unfiled; mv out/N3.step out/unfiled/3.step; batch --name number | head -1; same out whole",
           "6 drawings: 6 fine (6 unchanged)\nsame\n");
}

TEST(a_batch_that_cannot_write_leaves_no_partial_model)
{
    const char *folder = new_archive(memory);
    SAYS("plate a; (ulimit -f 4; batch --formats step)", "cannot write the step file: File too large");
    PRINTS("files; ls -A out/.inksolid", "0-of-0.journal\nlock\n");
    PRINTS("ln -s /dev/full out/.inksolid/0-of-0.part; batch --formats step; files",
           "inksolid: out: cannot write: No space left on device; once that is mended, the same command goes on from "
           "here\nexit 2\n");
    PRINTS("batch -q --formats step; tail -1 out/a.step", "exit 0\nEND-ISO-10303-21;\n");
}

TEST(a_batch_in_shards_merges_to_the_same_as_one_run)
{
    const char *folder = new_archive(memory);
    PRINTS("plate a A-1; plate b/c a-1; plate d A-1; plate e; plate f ../B/2; mkdir out whole; "
           "echo mine | tee out/_._B_2.stl >whole/_._B_2.stl; "
           "run-tests --batch in -o whole --name number --formats step -q; files whole",
           "A-1.step A-1~3.step _._B_2.stl _._B_2~2.step a-1~2.step unfiled/e.step ");
    SAYS("batch --name number --formats step --shard 2/2 -q; batch --merge; rows status", "pending");
    PRINTS("rm -r out; mkdir out; cp whole/*.stl out; for n in 1 2; do batch --name number --formats step --shard $n/2 "
           ">log$n & done; wait; cat log1 log2 | grep -c '^\\['; inksolid batch --merge -o out -q; same out whole",
           "5\nsame\n");
    PRINTS("plate 0 A-1; plate d A-1 revised; plate a C; batch --name number --formats step -q; rows outputs",
           "exit 0\n['A-1.step']; ['C.step']; ['a-1~2.step']; ['A-1~3.step']; ['unfiled/e.step']; ['_._B_2~2.step']; ");
    SAYS("plate e E; batch --merge", "5 fine, 1 pending");
}

TEST(a_batch_keeps_odd_names_and_text_as_text)
{
    const char *folder = new_archive(memory);
    SAYS("plate \"$(printf 'caf\\351 #1?')\" 007 '<script>alert(1)</script>'; plate 'caf\\xE9 #1?' '=1+1' 'a;@b, "
         "\\\\\"c'; "
         "plate \"$(printf '=new\\nline\\033[2J')\"; batch --formats step",
         "fine     =new line?[2J (");
    PRINTS("rows file number", "=new\nline\033[2J None; caf\\x5CxE9 #1? =1+1; caf\\xE9 #1? 007; ");
    PRINTS("ls out/*.step | grep -ac caf; test -s \"$(printf 'out/caf\\351 #1?.step')\" && echo raw", "2\nraw\n");
    PRINTS("python3 -c 'import csv; [print(r[\"file\"], r[\"number\"], r[\"title\"], sep=\"|\") "
           "for r in csv.DictReader(open(\"out/results.csv\", encoding=\"utf-8-sig\"))]'",
           "'=new line [2J||\ncaf\\x5CxE9 #1?|'=1+1|a;'@b, \"c\ncaf\\xE9 #1?|'007|<script>alert(1)</script>\n");
    const char *page = file_read(memory, arena_printf(memory, "%s/out/index.html", folder)).data;
    CHECK(strstr(page, "&#60;script&#62;alert(1)") && !strstr(page, "<script>") && !strstr(page, "http:"));
    CHECK(strstr(page, "href=\"caf%E9%20%231%3F.step\""));
}

static const char *step_path(arena *memory, const char *file, int page, int pages)
{
    row drawing = row_pending(file, page, pages);
    return mirrored_path(&drawing, format_index("step"), NEW(memory, char, SPELLED_MAX));
}

static bool number_is_named(const char *number, const char *wanted)
{
    char name[NUMBER_NAME_SIZE];
    name_for_number(number, name);
    return strcmp(name, wanted) == 0;
}

TEST(a_batch_gives_no_two_outputs_one_name)
{
    CHECK(strcmp(step_path(memory, "v1.0/a.tif", 2, 3), "v1.0/a.tif-2.step") == 0);
    CHECK(strncmp(step_path(memory, "a.tif-2", 1, 1), "a.tif-2~", 8) == 0);
    CHECK(strncmp(step_path(memory, "a.png.step/b", 1, 1), "a.png.step~", 11) == 0);
    CHECK(strncmp(step_path(memory, "index.html/b", 1, 1), "index.html~", 11) == 0);
    const char *one = step_path(memory, arena_printf(memory, "%0255d", 1), 1, 1);
    CHECK(strlen(one) <= NAME_MAX && strcmp(one, step_path(memory, arena_printf(memory, "%0255d", 2), 1, 1)) != 0);
    CHECK(number_is_named("12.345-A/b c", "12.345-A_b_c") && number_is_named("-rf", "_rf"));
    CHECK(number_is_named("..", "_.") && number_is_named("nul.1", "_nul.1") && number_is_named("Č~2", "Č_2"));
}

TEST(a_batch_refuses_bad_usage_and_a_second_run)
{
    const char *folder = new_archive(memory);
    SAYS("batch", "holds no files to convert\nexit 2");
    SAYS("plate a; batch -o .", "the output folder holds the drawings");
    SAYS("batch --shard 0/2", "from 1/N to N/N");
    SAYS("batch --formats step,obj", "--formats: needs");
    SAYS("batch --merge -o nowhere", "no results to merge");
    SAYS("flock out/.inksolid/lock inksolid batch in -o out --shard 1/2", "another batch is writing");
    SAYS("batch -o in/out -q; batch -o in/out", "1 drawing: 1 fine (1 unchanged)");
}

TEST(a_batch_marks_repeated_numbers_and_older_revisions)
{
    const char *folder = new_archive(memory);
    PRINTS("issue() { plate $1 \"$2\"; sed -i \"s|\\\"$3\\\": null|\\\"$3\\\": \\\"$4\\\"|\" in/$1; }; "
           "issue a A-1 revision Z; issue b 'a 1' revision AA; issue c A-1 sheet 2/2; issue d B-2 revision 1.10; "
           "issue e B-2 revision 1.9; plate f B-2; plate g; batch -q >log; rows file revision repeated superseded",
           "a Z True True; b AA True False; c None False False; d 1.10 True False; e 1.9 True True; f None True False; "
           "g None False False; ");
    SAYS("grep -c Superseded out/index.html; grep '^\"a\"' out/results.csv | tr -d '\\r' | grep -o '.........$'",
         "2\n\",yes,yes\n");
}

TEST(a_batch_makes_one_part_of_views_that_are_named_alike)
{
    const char *folder = new_archive(memory);
    const char *command = arena_printf(
        memory, "view() { echo \"<svg xmlns='http://www.w3.org/2000/svg' width='99mm' height='99mm' "
                "viewBox='0 0 99 99'><path fill='none' stroke='black' stroke-width='.5' d='$2'/></svg>\" >in/$1; }; ");
    PRINTS(arena_printf(memory,
                        "%sview 'Lug Front.svg' 'M5 5h60v10h-60z'; view 'Lug Top.svg' 'M5 5h60v40h-60z'; "
                        "inksolid batch in -o out -q >log; files; rows part_of size size_source",
                        command),
           "Lug Front.svg.dxf Lug Front.svg.step Lug Top.svg.dxf None [60.0, 40.0, 10.0] from the paper alone, since "
           "no scale or dimension was read; "
           "Lug Front.svg [60.0, 40.0, 10.0] from the paper alone, since no scale or dimension was read; ");
    PRINTS(arena_printf(memory, "%sview 'Lug Top.svg' 'M5 5h60v30h-60z'; inksolid batch in -o out -q >log; rows size",
                        command),
           "[60.0, 30.0, 10.0]; [60.0, 30.0, 10.0]; ");
}

TEST(a_batch_of_traces_seeks_no_solids)
{
    const char *folder = new_archive(memory);
    PRINTS(
        "plate a; inksolid batch in -o out --trace >log; echo $?; files; rows status faces; grep -c AC1024 out/a.dxf",
        "0\na.dxf a.pdf ok 0; 1\n");
    SAYS("inksolid batch in -o out --trace --formats step", "seeks no solids");
    PRINTS("inksolid batch in -o out >log; rows faces; grep -c AC1009 out/a.dxf", "6; 1\n");
}
