#include <string.h>

#include "models/formats/reader/read.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/vector_files.h"
#include "vision/decode/vector.h"

/* On a page of 200 mm. The sheet has y up, and so the group turns it over. */
static bytes svg_file(arena *memory, const char *body)
{
    return file_of(
        memory,
        arena_printf(memory,
                     "<?xml version='1.0' encoding='UTF-8'?>\n<svg width='20cm' height='200mm' viewBox='0 0 200 200'>\n"
                     "<g transform='scale(1,-1)' stroke='black' fill='none'>%s</g></svg>\n",
                     body));
}

static sheet drawn(arena *memory, const char *body)
{
    return sheet_of(memory, svg_file(memory, body));
}

TEST(svg_reads_shapes_and_paths)
{
    sheet page =
        drawn(memory, "<rect x='10' y='10' width='30' height='20' rx='5'/><ellipse cx='90' cy='9' rx='8' ry='3'/>"
                      "<polygon points='0,50 10,50 0,60'/><path d='m100,100h20a10 10 0 0110 10V130l-.5.5-1e1,0z'/>");
    CHECK(page.strokes.count == 18 && page.millimetres == 1 && page.is_plot);
    find_curve(memory, page, curve_circle((vec2){35, 25}, 5, 0, PI / 2), 1e-9);
    find_line(memory, page, (vec2){15, 30}, (vec2){35, 30});
    find_curve(memory, page, curve_ellipse((ellipse){{90, 9}, {8, 0}, {0, 3}}, 0, 2 * PI), 1e-6);
    find_line(memory, page, (vec2){0, 60}, (vec2){0, 50});
    find_curve(memory, page, curve_circle((vec2){120, 110}, 10, -PI / 2, PI / 2), 1e-9);
    find_line(memory, page, (vec2){119.5, 130.5}, (vec2){100, 100});
}

TEST(svg_circles_of_beziers_and_of_half_arcs_are_whole)
{
    sheet page =
        drawn(memory,
              "<path d='M50 0C50 27.614237 27.614237 50 0 50S-50 27.614237-50 0-27.614237-50 0-50 50-27.614237 50 0'/>"
              "<path d='M7.07 7.07A10 10 0 0 0 -7.07 -7.07A10 10 0 0 0 7.07 7.07'/>");
    CHECK_EQUAL(page.strokes.count, 2);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 50, 0, 2 * PI), 1e-5);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 10, 0, 2 * PI), 0.002);
}

TEST(svg_sizes_come_from_physical_units)
{
    const char *line = "<line x2='96' stroke='#000'/></svg>";
    sheet page = sheet_of(memory, file_of(memory, arena_printf(memory, "<svg width='2in' height='1in'>%s", line)));
    find_line(memory, page, (vec2){0, 0}, (vec2){25.4, 0});
    page = sheet_of(
        memory, file_of(memory, arena_printf(memory, "<svg width='40mm' height='10mm' viewBox='0 0 96 96'>%s", line)));
    find_line(memory, page, (vec2){15, 0}, (vec2){25, 0});
    page = sheet_of(memory, file_of(memory, arena_printf(memory, "<svg width='100%%' viewBox='0 0 100 100'>%s", line)));
    CHECK(page.millimetres == 0 && !page.is_plot);
    find_line(memory, page, (vec2){0, 0}, (vec2){96, 0});
}

TEST(svg_follows_styles_references_and_clips)
{
    sheet page = drawn(
        memory, "<style>/* pens */ @media print { line { display: none } } #axis { stroke-dasharray: 9 1 1 1 }"
                ".a.b, g > .hidden { stroke-dasharray: 3,1; stroke-width: .25 } .off line { display: none }</style>"
                "<defs><line id='bar' x2='10'/><clipPath id='c'><rect width='50' height='99'/></clipPath></defs>"
                "<use href='#bar' class='b a' x='5' transform='rotate(90)'/><use xlink:href='other.svg#bar'/>"
                "<line id='axis' class='hidden' x2='20'/><g class='off'><g><line x2='7'/></g></g>"
                "<line y1='9' x2='80' y2='9' class='hidden' style='stroke-dasharray:none' clip-path='url(#c)'/>"
                "<line x2='3' stroke='white'/><line x2='4' opacity='0'/>");
    CHECK_EQUAL(page.strokes.count, 3);
    const sheet_stroke *copy = find_line(memory, page, (vec2){0, 5}, (vec2){0, 15});
    CHECK(copy->pattern == PATTERN_DASHED && copy->width == 0.25);
    CHECK(find_line(memory, page, (vec2){0, 0}, (vec2){20, 0})->pattern == PATTERN_CHAIN);
    CHECK(find_line(memory, page, (vec2){0, 9}, (vec2){50, 9})->pattern == PATTERN_SOLID);
}

TEST(svg_tells_paper_fills_and_outlines)
{
    sheet page = drawn(memory, "<rect width='200' height='200' fill='#123' stroke='none'/><line x2='50' stroke='#fff'/>"
                               "<path d='M0 0l3 1v-2z' fill='white' stroke='white'/><rect y='9' width='80' height='.5' "
                               "fill='#fff' stroke='none'/>");
    CHECK(page.strokes.count == 2 && page.fills.count == 1);
    CHECK_EQUAL(find_line(memory, page, (vec2){0, 9.25}, (vec2){80, 9.25})->width, 0.5);
    CHECK_EQUAL(drawn(memory, "<rect width='60' height='30' fill='red' stroke='none'/>").strokes.count, 4);
}

TEST(svg_text_is_read_line_by_line)
{
    sheet page = sheet_of(
        memory,
        file_of(
            memory,
            "<?xml version='1.0' encoding='ISO-8859-1'?><svg><text x='50' y='20' font-size='10' text-anchor='middle'>"
            " \xd8<tspan>8 &amp;\n  9</tspan><tspan x='50' dy='1.2em'>THRU</tspan></text></svg>"));
    CHECK_EQUAL(page.texts.count, 2);
    CHECK(v2_distance(find_text(memory, page, "Ø8 & 9")->centre, (vec2){50, -16.4}) < 1e-9);
    CHECK(v2_distance(find_text(memory, page, "THRU")->centre, (vec2){50, -28.4}) < 1e-9);
}

TEST(svg_reads_the_same_however_it_is_saved)
{
    bytes clean = svg_file(memory, "<circle cx='1.5' r='4.25'/>");
    bytes forms[] = {
        file_resaved(memory, clean, "\xEF\xBB\xBF\n", "\r", 1), file_resaved(memory, clean, "\xFF\xFE", "\r\n", 2),
        svg_file(memory, "<CIRCLE CX='1,5' R='4,25'/>"),
        file_of(memory, arena_printf(memory, "<!DOCTYPE svg [<!ENTITY size '4.25'>]>%s",
                                     strchr(svg_file(memory, "<circle cx='1.5' r='&size;'/>").data, '\n')))};
    for (int i = 0; i < COUNT_OF(forms); i++)
        check_same_strokes(memory, sheet_of(memory, forms[i]), sheet_of(memory, clean));
}

TEST(svg_refuses_bad_files_by_cause)
{
    check_file_refused(memory, svg_file(memory, "<path d='M0 0 L NaN 4'/>"), FAULT_INPUT,
                       "line 3: this <path> has \"NaN 4\"");
    check_file_refused(memory, svg_file(memory, "<circle r='wide'/>"), FAULT_INPUT,
                       "the r of this <circle> is not a number");
    check_file_refused(memory, svg_file(memory, "<g transform='scale(NaN)'/>"), FAULT_INPUT, "transform");
    check_file_refused(memory, svg_file(memory, "<g id='a'><use href='#a'/></g>"), FAULT_INPUT, "\"a\" holds itself");
    check_file_refused(memory, svg_file(memory, "<g>"), FAULT_INPUT, "line 3: the SVG file is damaged");
    check_file_refused(memory, file_of(memory, "<svg><line x2="), FAULT_INPUT, "cut off");
    check_file_refused(memory, file_of(memory, "<!DOCTYPE svg [<!ENTITY a SYSTEM 'absent.xml'>]><svg>&a;</svg>"),
                       FAULT_INPUT, "XML entities");
    check_file_refused(memory, file_of(memory, "<!DOCTYPE svg [<!ENTITY a 'a'><!ENTITY b '&a;&a;'>]><svg/>"),
                       FAULT_INPUT, "XML entities");
    bytes deep = file_of(memory, "<svg>"), copies = file_of(memory, "<defs>");
    for (int i = 0; i < 300; i++)
        bytes_printf(&deep, "<g>");
    check_file_refused(memory, deep, FAULT_LIMIT, "256 levels");
    for (int i = 0; i < 40; i++)
        bytes_printf(&copies, "<g id='g%d'><use href='#g%d'/><use href='#g%d'/></g>", i, i + 1, i + 1);
    bytes_printf(&copies, "</defs><use href='#g0'/>");
    check_file_refused(memory, svg_file(memory, copies.data), FAULT_LIMIT, "entities");
}

/* Two pages of 288 points, of which the second is blank. */
static bytes pdf_file(arena *memory, const char *content)
{
    const char *fonts = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
    const char *objects[] = {"<</Type/Pages/Kids[3 0 R 5 0 R]/Count 2/MediaBox[0 0 288 288]>>",
                             arena_printf(memory, "<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources%s>>", fonts),
                             pdf_text_stream(memory, "", content), "<</Type/Page/Parent 2 0 R>>"};
    return pdf_of_objects(memory, objects, COUNT_OF(objects));
}

TEST(vector_pdf_gives_strokes_and_text_in_millimetres)
{
    bytes file =
        pdf_file(memory, "72 72 144 72 re S 108 216 m 108 235.882 91.882 252 72 252 c S [6 3] 0 d 72 108 m 216 108 l S "
                         "BT /F 12 Tf 72 20 Td (SCALE 2:1) Tj 100 0 Td (A4) Tj 0 1 -1 0 40 90 Tm (6) Tj "
                         ".866 .5 -.5 .866 150 200 Tm (R12.5) Tj ET");
    sheet page = sheet_of(memory, file);
    CHECK(page.strokes.count == 6 && page.texts.count == 4 && !page.fills.count && page.is_plot &&
          page.millimetres == 1);
    CHECK(find_line(memory, page, (vec2){25.4, -63.5}, (vec2){76.2, -63.5})->pattern == PATTERN_DASHED);
    find_curve(memory, page, curve_circle((vec2){25.4, -25.4}, 12.7, 0, PI / 2), 0.01);
    const sheet_text *scale = find_text(memory, page, "SCALE 2:1");
    CHECK_NEAR(scale->centre.x - scale->width / 2, 25.4, 0.5);
    CHECK_NEAR(scale->height, 3.1, 0.3);
    CHECK_NEAR(find_text(memory, page, "6")->angle, PI / 2, 0.01);
    CHECK_NEAR(find_text(memory, page, "R12.5")->angle, PI / 6, 0.01);
    file_contents contents = {(const uint8_t *)file.data, file.size};
    CHECK_EQUAL(decode_page_count(memory, contents), 2);
    CHECK(!decode_sheet(memory, contents, 1, &page));
    file.size /= 2;
    check_file_refused(memory, file, FAULT_INPUT, "cut off");
}

TEST(vector_reading_passes_over_pictures_and_scans)
{
    image picture = image_create(memory, 200, 150);
    bytes files[] = {encode_pdf(memory, picture, 0), encode_png(memory, picture, (encoding){0}), file_of(memory, ""),
                     file_of(memory, "{\"note\": \"<svg >\"}"), file_of(memory, "<html></html>")};
    for (int i = 0; i < COUNT_OF(files); i++)
        CHECK(!decode_sheet(memory, (file_contents){(const uint8_t *)files[i].data, files[i].size}, 0, &(sheet){0}));
}
