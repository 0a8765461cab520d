/* A searchable PDF of one page: the straightened scan, with its text invisible in place. A drawing that has no picture
 * is drawn in lines.
 *
 * It is written here and not by Cairo, which has no invisible text, needs the machine's fonts, and would hold an A0
 * sheet at four bytes a pixel. */
#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/formats/writers/pdf_scan.h"
#include "models/geometry/boxes.h"
#include "models/result/drafted.h"

static const double POINTS = 72 / 25.4; /* to a millimetre */
/* In points: the longest side that viewers take, and the least that is of use. */
static const double LONGEST_PAGE = 14400, SHORTEST_PAGE = 144;
/* A scan whose size on paper is not known is taken to have this many pixels to a point. */
static const double USUAL_PIXELS = 300.0 / 72;
/* In heights of lettering: the margin, a thick pen, and how far a chord may miss its curve. */
static const double MARGIN = 3, PEN = 0.12, SAG = 0.005;
/* As shares of the font's size: a capital's height, and every invisible character's width. */
static const double CAPITAL = 0.72, ADVANCE = 0.5, HELVETICA_ADVANCE = 0.6;
enum { LONGEST_SCAN = 65000, REPLACEMENT = 0xFFFD };
enum { CATALOGUE = 1, PAGES, PAGE, CONTENTS, HIDDEN_FONT, GLYPHS, METRICS, UNICODE, PLAIN_FONT, SCAN, OBJECTS };

typedef struct {
    bytes *out;
    size_t offsets[OBJECTS];
} pdf_file;

static void add_object(pdf_file *file, int number, const char *entries)
{
    file->offsets[number] = file->out->size;
    bytes_printf(file->out, "%d 0 obj\n<< %s >>\nendobj\n", number, entries);
}

static void add_stream(pdf_file *file, int number, pdf_stream stream)
{
    file->offsets[number] = file->out->size;
    bytes_printf(file->out, "%d 0 obj\n<< %s /Length %zu >>\nstream\n", number, stream.entries, stream.data.size);
    bytes_add(file->out, stream.data.data, stream.data.size);
    bytes_printf(file->out, "\nendstream\nendobj\n");
}

/* The hidden font's codes are Unicode's own. A range of them may not cross a multiple of 256. */
static void add_fonts(pdf_file *file)
{
    arena *memory = file->out->memory;
    bytes map = {.memory = memory};
    bytes_printf(&map,
                 "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CIDSystemInfo << /Registry (Adobe) "
                 "/Ordering (UCS) /Supplement 0 >> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
                 "1 begincodespacerange <0000> <FFFF> endcodespacerange\n");
    for (int high = 0; high < 256; high++)
        bytes_printf(&map, "%s<%02X00> <%02XFF> <%02X00>\n%s", high % 64 ? "" : "64 beginbfrange\n", high, high, high,
                     high % 64 == 63 ? "endbfrange\n" : "");
    bytes_printf(&map, "endcmap CMapName currentdict /CMap defineresource pop end end");
    add_object(file, HIDDEN_FONT,
               arena_printf(memory,
                            "/Type /Font /Subtype /Type0 /BaseFont /Helvetica /Encoding /Identity-H "
                            "/DescendantFonts [%d 0 R] /ToUnicode %d 0 R",
                            GLYPHS, UNICODE));
    add_object(file, GLYPHS,
               arena_printf(memory,
                            "/Type /Font /Subtype /CIDFontType2 /BaseFont /Helvetica /DW %.0f /FontDescriptor %d 0 R "
                            "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
                            "/CIDToGIDMap /Identity",
                            1000 * ADVANCE, METRICS));
    add_object(file, METRICS,
               "/Type /FontDescriptor /FontName /Helvetica /Flags 32 /FontBBox [0 -200 500 800] "
               "/ItalicAngle 0 /Ascent 800 /Descent -200 /CapHeight 720 /StemV 80");
    add_stream(file, UNICODE, pdf_deflated(memory, "", map));
    add_object(file, PLAIN_FONT, "/Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding");
}

/* If `is_shown`, a text that Helvetica has all the characters for is drawn in it. */
static void add_text(bytes *page, const sheet_text *text, bool is_shown)
{
    int_list codes = text_characters(page->memory, text->text);
    EACH (int, code, codes) {
        *code = *code < ' ' || *code == REPLACEMENT || *code > 0xFFFF ? ' ' : *code;
        is_shown &= *code < 0x7F || (*code >= 0xA0 && *code <= 0xFF);
    }
    if (!codes.count || !(text->height > 0))
        return;
    vec2 along = v2_polar(text->angle);
    vec2 start = v2_step(v2_step(text->centre, along, -text->width / 2), v2_left(along), -text->height / 2);
    vec2 right = v2_scale(along, text->width / codes.count / (is_shown ? HELVETICA_ADVANCE : ADVANCE));
    vec2 up = v2_scale(v2_left(along), text->height / CAPITAL);
    bytes_printf(page, "BT /%s 1 Tf %d Tr %.4f %.4f %.4f %.4f %.4f %.4f Tm <", is_shown ? "Plain" : "Hidden",
                 is_shown ? 0 : 3, right.x, right.y, up.x, up.y, start.x, start.y);
    EACH (int, code, codes)
        bytes_printf(page, is_shown ? "%02X" : "%04X", *code);
    bytes_printf(page, "> Tj ET\n");
}

static void add_path(bytes *page, vec2_list points)
{
    for (int i = 0; i < points.count; i++)
        bytes_printf(page, "%.4f %.4f %c\n", points.at[i].x, points.at[i].y, i ? 'l' : 'm');
}

static void add_areas(bytes *page, sheet_areas areas, double grey)
{
    bytes_printf(page, "%.1f g\n", grey);
    EACH (sheet_area, area, areas) {
        EACH (vec2_list, loop, *area)
            add_path(page, *loop);
        bytes_printf(page, "f*\n");
    }
}

static void add_lines(bytes *page, const model *part, const drafted_sheet *drawing)
{
    double dash = drawing->lettering;
    const char *const dashes[] = {
        "", arena_printf(page->memory, "%.4f %.4f", dash, dash / 2),
        arena_printf(page->memory, "%.4f %.4f %.4f %.4f", 3 * dash, dash / 2, dash / 2, dash / 2)};
    layered_curves curves = part->from_sheet ? sheet_cleaned(page->memory, part->from_sheet) : drawing->curves;
    if (part->from_sheet) {
        add_areas(page, part->from_sheet->page.hatches, 0.9);
        add_areas(page, part->from_sheet->page.fills, 0);
    }
    EACH (layered_curve, curve, curves) {
        bytes_printf(page, "1 J %.4f w [%s] 0 d\n", PEN * dash / (curve->layer == LAYER_VISIBLE ? 1 : 2),
                     dashes[curve->pattern]);
        add_path(page, curve_polyline(page->memory, &curve->shape, SAG * dash));
        bytes_printf(page, "S\n");
    }
}

/* The picture's own edges, where they are near the drawing. A photo's may lie anywhere. */
static box2 page_round(const model *part, box2 drawn)
{
    box2 whole =
        box_mapped((box2){{0, 0}, {part->picture.width, part->picture.height}}, homography_inverse(part->to_picture));
    return box_holds(box_grown(drawn, 4 * box_diagonal(drawn)), whole, 0) &&
                   box_holds(whole, box_at(box_centre(drawn)), 0)
               ? whole
               : drawn;
}

static void add_scan(pdf_file *file, const model *part, box2 box, bytes *page)
{
    double step = greater(1 / part->pixels, greater(box_extent(box, AXIS_X), box_extent(box, AXIS_Y)) / LONGEST_SCAN);
    int width = (int)ceil(box_extent(box, AXIS_X) / step), height = (int)ceil(box_extent(box, AXIS_Y) / step);
    homography to_sheet = {{{step, 0, box.low.x}, {0, -step, box.high.y}, {0, 0, 1}}};
    add_stream(file, SCAN,
               pdf_scan(page->memory, part->picture, homography_after(part->to_picture, to_sheet), width, height));
    bytes_printf(page, "q %.6f 0 0 %.6f %.6f %.6f cm /Scan Do Q\n", width * step, height * step, box.low.x,
                 box.high.y - height * step);
}

static void finish(pdf_file *file, vec2 size, bool has_scan, bytes page)
{
    arena *memory = file->out->memory;
    add_stream(file, CONTENTS, pdf_deflated(memory, "", page));
    add_fonts(file);
    add_object(file, PAGE,
               arena_printf(memory,
                            "/Type /Page /Parent %d 0 R /MediaBox [0 0 %.2f %.2f] /Contents %d 0 R /Resources "
                            "<< /Font << /Hidden %d 0 R /Plain %d 0 R >> %s>>",
                            PAGES, size.x, size.y, CONTENTS, HIDDEN_FONT, PLAIN_FONT,
                            has_scan ? arena_printf(memory, "/XObject << /Scan %d 0 R >> ", SCAN) : ""));
    add_object(file, PAGES, arena_printf(memory, "/Type /Pages /Kids [%d 0 R] /Count 1", PAGE));
    add_object(file, CATALOGUE, arena_printf(memory, "/Type /Catalog /Pages %d 0 R", PAGES));
    size_t table = file->out->size;
    int count = has_scan ? OBJECTS : SCAN;
    bytes_printf(file->out, "xref\n0 %d\n0000000000 65535 f \n", count);
    for (int i = 1; i < count; i++)
        bytes_printf(file->out, "%010zu 00000 n \n", file->offsets[i]);
    bytes_printf(file->out, "trailer\n<< /Size %d /Root %d 0 R >>\nstartxref\n%zu\n%%%%EOF\n", count, CATALOGUE, table);
}

void write_pdf(const model *part, bytes *out)
{
    const sheet_reading *read = part->from_sheet;
    drafted_sheet drawing = drafted_from(out->memory, part);
    bool has_scan = read && part->picture.pixels;
    box2 box = box_grown(drawing.extent, MARGIN * drawing.lettering);
    box = has_scan ? page_round(part, box) : box;
    double scale = !has_scan              ? POINTS * (read ? read->plot_scale : 1)
                   : read->scan_scale > 0 ? POINTS * read->scan_scale
                                          : part->pixels / USUAL_PIXELS;
    double longest = greater(box_extent(box, AXIS_X), box_extent(box, AXIS_Y));
    scale = clamp(scale, SHORTEST_PAGE / longest, LONGEST_PAGE / longest);
    pdf_file file = {out, {0}};
    bytes page = {.memory = out->memory};
    bytes_printf(out, "%%PDF-1.4\n%%\xE2\xE3\xCF\xD3\n");
    bytes_printf(&page, "%.9f 0 0 %.9f %.4f %.4f cm\n", scale, scale, -scale * box.low.x, -scale * box.low.y);
    if (has_scan)
        add_scan(&file, part, box, &page);
    else
        add_lines(&page, part, &drawing);
    for (int i = 0; read && i < read->page.texts.count; i++)
        add_text(&page, &read->page.texts.at[i], !has_scan && !read->page.texts.at[i].is_outlined);
    finish(&file, v2_scale(v2_sub(box.high, box.low), scale), has_scan, page);
}
