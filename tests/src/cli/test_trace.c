/* `inksolid trace`, and the flat outputs of a scan, as other programs read them. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/printed.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

/* dxf FILE EXPRESSION prints that, where `of(KIND)` lists the entities of a kind. */
static const char DXF[] =
    "dxf() { /usr/bin/python3 -c 'import sys, ezdxf; doc = ezdxf.readfile(sys.argv[1]); audit = doc.audit(); "
    "assert not audit.errors and not audit.fixes; of = lambda kind: list(doc.modelspace().query(kind)); "
    "print(*eval(sys.argv[2]))' \"$@\"; }; ";

/* The drilled plate, with its right view in section. */
static const char *folder_with_scan(arena *memory)
{
    drafter draft = drilled_plate(memory);
    draft_dimension(&draft, (vec2){0, 90}, (vec2){0, 50}, -10, "40");
    draft.page.texts.at[0].angle = PI / 2;
    draft_dimension(&draft, (vec2){0, 50}, (vec2){60, 50}, -12, "60");
    draft_hatching(&draft, 102, 5, 16, 20);
    draft_text(&draft, 100, 70, "MATERIAL: BRASS");
    EACH (sheet_stroke, stroke, draft.page.strokes)
        if (stroke->pattern == PATTERN_DASHED && stroke->shape.from.x > 100)
            *stroke = (sheet_stroke){.shape = stroke->shape};
    EACH (sheet_area, head, draft.page.fills)
        EACH (vec2, corner, head->at[0])
            *corner = v2_mix(head->at[0].at[0], *corner, 1.4);
    printing skewed = PLAIN;
    skewed.turn = 1.5 * DEGREE;
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "scan.png", page_as_png(memory, printed(memory, &draft.page, skewed)));
    return folder;
}

#define PRINTS(command, wanted) run_expecting(memory, folder, arena_printf(memory, "%s%s", DXF, command), 0, wanted)

TEST(trace_gives_a_dxf_of_whole_entities_at_true_size)
{
    const char *folder = folder_with_scan(memory);
    PRINTS("inksolid trace scan.png", "Wrote:   scan.traced.dxf");
    PRINTS("dxf scan.traced.dxf '[doc.dxfversion, doc.units, len(of(\"ARC\")), round(of(\"CIRCLE\")[0].dxf.radius), "
           "sum(e.dxf.layer == \"HIDDEN\" for e in of(\"LINE\")), doc.layers.get(\"HIDDEN\").dxf.linetype, "
           "sorted((e.dxf.text, round(e.get_measurement())) for e in of(\"DIMENSION\")), "
           "[e.dxf.pattern_name for e in of(\"HATCH\")], [e.dxf.text for e in of(\"TEXT\")]]'",
           "AC1024 4 1 8 3 HIDDEN [('40', 40), ('60', 60)] ['ANSI31'] ['MATERIAL: BRASS']");
}

TEST(trace_gives_a_searchable_pdf_and_an_svg)
{
    const char *folder = folder_with_scan(memory);
    PRINTS("inksolid trace scan.png -q -o scan.pdf -o scan.svg -o scan.json && pdftotext scan.pdf - | grep BRASS",
           "MATERIAL: BRASS");
    PRINTS("pdfimages -list scan.pdf | grep -c ' image '", "1");
    PRINTS("grep -c '>MATERIAL: BRASS</text>' scan.svg && grep '\"material\"' scan.json", "\"material\": \"BRASS\"");
    PRINTS("inksolid trace scan.json -q -o again.dxf && dxf again.dxf '[len(of(\"DIMENSION\")), len(of(\"HATCH\"))]'",
           "2 1");
}

TEST(conversion_keeps_dxf_at_release_12_unless_it_is_asked)
{
    const char *folder = scratch_folder(memory);
    drafter draft = drilled_plate(memory);
    put_file(memory, folder, "scan.png", page_as_png(memory, printed(memory, &draft.page, PLAIN)));
    PRINTS("inksolid scan.png -q -o a.dxf && inksolid scan.png -q --dxf 2010 -o b.dxf && grep -h '^AC10' a.dxf b.dxf | "
           "tr -d '\\r\\n'",
           "AC1009AC1024");
    run_expecting(memory, folder, "inksolid trace scan.png -o a.step", 2, "a trace has no solid");
    run_expecting(memory, folder, "inksolid trace scan.png --dxf 14", 2, "needs 12 or 2010");
    put_file(memory, folder, "blank.png", page_as_png(memory, blank_page(memory)));
    run_expecting(memory, folder, "inksolid trace blank.png", 1, "the page is blank");
}

TEST(sheet_of_two_parts_gives_each_with_all)
{
    const char *folder = scratch_folder(memory);
    PRINTS(
        "echo \"<svg xmlns='http://www.w3.org/2000/svg' width='300mm' height='300mm' viewBox='0 0 300 300'>"
        "<path fill='none' stroke='black' stroke-width='.5' d='M10 70h60v10h-60z M10 10h60v40h-60z M90 70h40v10h-40z "
        "M170 250h50v-10h-35v-30h-15z M170 160h50v25h-50z M185 160v25 M240 210h25v40h-25z M240 240h25'/></svg>\" "
        ">two.svg; "
        "inksolid two.svg --all -o part.step | grep -o '[0-9]* faces' | sort | tr '\\n' ' '; ls *.step",
        "6 faces 8 faces part-1.step\npart-2.step");
}
