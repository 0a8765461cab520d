/* What real programs write into SVG files, from the file to the verdict. */
#include <string.h>

#include "models/geometry/vec.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/vector_files.h"
#include "tests/support/verdict.h"
#include "vision/decode/vector.h"

#define PEN " fill='none' stroke='black' stroke-width='.3'"
#define RIM "<rect x='20' y='20' width='80' height='40'"
#define HOLE "<circle cx='50' cy='40' r='5'"
#define RIM_PATH "M20 20h80v40h-80z"
#define DRAWN_RIM RIM PEN "/>"
#define DRAWN_HOLE HOLE PEN "/>"

typedef struct {
    const char *body;
    verdict wanted;
} plate_case;

static bytes page_with(arena *memory, const char *body)
{
    return file_of(memory,
                   arena_printf(memory, "<svg width='200mm' height='100mm' viewBox='0 0 200 100'>%s</svg>", body));
}

static void check_plates(arena *memory, const plate_case *cases, int count)
{
    for (int i = 0; i < count; i++)
        check_plate(memory, page_with(memory, cases[i].body), cases[i].wanted);
}

TEST(svg_filled_shapes_are_read_as_they_show)
{
    static const plate_case CASES[] = {
        {"<path fill-rule='evenodd' d='" RIM_PATH "M45 40a5 5 0 0 1 10 0a5 5 0 0 1-10 0'/>",
         {"even-odd", 7, HOLED_PLATE, NULL, NULL}},
        {"<path d='" RIM_PATH "M45 40a5 5 0 0 0 10 0a5 5 0 0 0-10 0'/>", {"wound back", 7, HOLED_PLATE, NULL, NULL}},
        {"<path d='" RIM_PATH "M45 40a5 5 0 0 1 10 0a5 5 0 0 1-10 0'/>", {"wound alike", 6, PLAIN_PLATE, NULL, NULL}},
        {"<polygon points='20,20 100,20 100,60'/>", {"triangle", 5, PLAIN_PLATE / 2, NULL, NULL}},
        {"<path d='M20 20h80v40h-80'/>", {"left open", 6, PLAIN_PLATE, NULL, NULL}},
        {RIM " fill='#ddd'/>" HOLE " fill='#fff'/>", {"pale", 7, HOLED_PLATE, NULL, NULL}},
        {RIM " fill='white'/>", {"white on nothing", 6, PLAIN_PLATE, NULL, NULL}},
        {"<rect width='100%' height='100%' fill='teal'/>" RIM " fill='olive'/>" HOLE " fill='hsl(180,100%,25%)'/>",
         {"in the backdrop's colour", 7, HOLED_PLATE, NULL, NULL}},
        {"<rect x='5' y='5' width='130' height='70' rx='3' fill='ivory'/>" RIM "/>" HOLE " fill='ivory'/>",
         {"on a card", 7, HOLED_PLATE, NULL, NULL}},
        {"<rect x='5' y='5' width='130' height='70' fill='#eee'/>" DRAWN_RIM DRAWN_HOLE,
         {"lines on a card", 7, HOLED_PLATE, NULL, NULL}},
        {"<rect width='200' height='100'/>" HOLE " fill='white'/>",
         {"filling the page", 7, 20000 - 25 * PI, NULL, NULL}},
        {"<rect width='200' height='100'/>" RIM " fill='white'/>",
         {"either", 10, 20000 - PLAIN_PLATE, "backdrop", NULL}},
        {"<rect x='20' y='20' width='50' height='40'/><rect x='60' y='20' width='40' height='40'/>",
         {"overlapping", 6, PLAIN_PLATE, NULL, NULL}},
        {RIM "/><circle cx='100' cy='40' r='20'/>", {"rounded end", 6, PLAIN_PLATE + 200 * PI, NULL, NULL}},
        {RIM "/><circle cx='50' cy='20' r='5' fill='white'/>", {"notch", 8, PLAIN_PLATE - 12.5 * PI, NULL, NULL}},
        {"<rect width='200' height='100' fill='#222'/>" RIM
         " fill='#ddd'/><rect x='30' y='30' width='50' height='9' fill='#222'/>",
         {"pale on dark", 10, PLAIN_PLATE - 450, NULL, NULL}},
        {DRAWN_RIM "<path d='M40 30h6v2h-4v4h-2z'/>",
         {"an odd shape", 6, PLAIN_PLATE, "not taken for a cut-out", NULL}},
        {HOLE " fill='white'/>" RIM "/>", {"painted over", 6, PLAIN_PLATE, NULL, NULL}},
        {RIM "/>" HOLE " fill='none' stroke='red'/>", {"a drawn hole", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM HOLE "/>", {"a filled hole", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM "<circle cx='50' cy='40' r='1' fill='red' stroke='red'/>",
         {"a small one", 7, PLAIN_PLATE - PI, NULL, NULL}},
        {RIM " fill='grey' stroke='black'/>" HOLE " fill='white'/>", {"white in grey", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM DRAWN_HOLE "<rect x='40' y='30' width='20' height='20' fill='white'/>",
         {"whited out", 6, PLAIN_PLATE, NULL, NULL}},
        {DRAWN_HOLE RIM " stroke='red'/>", {"the default fill", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM DRAWN_HOLE "<rect x='35' y='25' width='30' height='30' fill='yellow' opacity='.4'/>",
         {"highlighted", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM DRAWN_HOLE "<path d='M120 70h30l-9 20h-9v-9z' fill='navy'/>",
         {"a logo", 7, HOLED_PLATE, NULL, NULL}},
        {"<path fill-rule='evenodd' d='" RIM_PATH "M20.3 20.3h79.4v39.4h-79.4z'/>",
         {"outlined lines", 10, PLAIN_PLATE - 79.4 * 39.4, "thin fills", NULL}},
    };
    check_plates(memory, CASES, COUNT_OF(CASES));
}

TEST(svg_plate_as_large_as_a_sheet_is_no_border)
{
    static const plate_case CASES[] = {
        {DRAWN_HOLE, {"one hole", 7, 280 * 200 - 25 * PI, NULL, NULL}},
        {DRAWN_RIM "<circle cx='150' cy='40' r='5'" PEN "/>",
         {"two", 11, 280 * 200 - PLAIN_PLATE - 25 * PI, NULL, NULL}},
        {DRAWN_RIM DRAWN_HOLE, {"a plate in a border", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM, {"either", 6, PLAIN_PLATE, "taken for its border", NULL}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++)
        check_plate(memory,
                    page_with(memory, arena_printf(memory, "<rect width='280' height='200'" PEN "/>%s", CASES[i].body)),
                    CASES[i].wanted);
}

TEST(svg_faces_hide_the_lines_under_them)
{
    sheet page =
        sheet_of(memory, page_with(memory, "<path d='M0 30h150'" PEN "/>" RIM " fill='white' stroke='black'/>"));
    CHECK_EQUAL(page.strokes.count, 6);
    find_line(memory, page, (vec2){100, -30}, (vec2){150, -30});
    const char *arrows = "<path d='M0 30h2M9 30h141'" PEN "/><path d='M-1 30l4 1v-2zM151 30l-4 1v-2z' fill='blue'/>";
    page = sheet_of(memory, page_with(memory, arrows));
    CHECK(page.strokes.count == 2 && page.fills.count == 1);
}

TEST(svg_curves_and_dashes_are_read_as_they_are_meant)
{
    static const plate_case CASES[] = {
        {DRAWN_RIM "<path d='M55 40c0 2.75-2.25 5-5 5s-5-2.25-5-5 2.25-5 5-5 5 2.25 5 5z'" PEN "/>",
         {"0.55", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM "<path d='M51.5 40c0 .8-.7 1.5-1.5 1.5s-1.5-.7-1.5-1.5.7-1.5 1.5-1.5 1.5.7 1.5 1.5z'" PEN "/>",
         {"small", 7, PLAIN_PLATE - 2.25 * PI, NULL, NULL}},
        {DRAWN_RIM "<path d='M53.5 43.5c-2 2-5.1 2-7.1 0s-2-5.1 0-7.1 5.1-2 7.1 0 2 5.2 0 7.1z'" PEN "/>",
         {"turned", 7, HOLED_PLATE, NULL, NULL}},
        {"<path d='M25 20h70c2.8 0 5 2.2 5 5v35H20V25c0-2.8 2.2-5 5-5z'" PEN "/>",
         {"fillets", 8, PLAIN_PLATE - 50 + 12.5 * PI, NULL, NULL}},
        {DRAWN_RIM "<path d='M50 35a5 5 0 1 0 .001 0z'" PEN "/>", {"one arc", 7, HOLED_PLATE, NULL, NULL}},
        {RIM PEN " stroke-dasharray='240'/>" HOLE PEN " pathLength='1' stroke-dasharray='1'/>",
         {"long dashes", 7, HOLED_PLATE, NULL, NULL}},
        {"<g stroke-dasharray='5 0.001'>" DRAWN_RIM DRAWN_HOLE "</g>", {"no gaps", 7, HOLED_PLATE, NULL, NULL}},
    };
    check_plates(memory, CASES, COUNT_OF(CASES));
    sheet page = sheet_of(memory, page_with(memory, "<path d='M0 0h2' stroke-dasharray='3 1'" PEN "/>"));
    CHECK(page.strokes.count == 1 && page.strokes.at[0].pattern == PATTERN_DASHED);
    page = sheet_of(memory, page_with(memory, "<path d='M0 0h20' stroke-dasharray='30 1 1 1'" PEN "/>"));
    CHECK(page.strokes.count == 1 && page.strokes.at[0].pattern == PATTERN_CHAIN);
}

TEST(svg_follows_every_css_transform)
{
    static const struct {
        const char *style;
        vec2 from, to; /* of the line from (10, 20) to (30, 30) */
    } CASES[] = {
        {"transform:translateX(5px) translateY(10%)", {15, 30}, {35, 40}},
        {"transform:translate3d(1in,0,9px)", {106, 20}, {126, 30}},
        {"transform:scaleY(2) scaleX(50%)", {5, 40}, {15, 60}},
        {"transform:scale3d(2,3,4)", {20, 60}, {60, 90}},
        {"transform:rotateZ(100grad)", {-20, 10}, {-30, 30}},
        {"transform:rotate(3.14159265359rad)", {-10, -20}, {-30, -30}},
        {"transform:rotateY(.5turn)", {-10, 20}, {-30, 30}},
        {"transform:rotate3d(1,1,0,180deg)", {20, 10}, {30, 30}},
        {"transform:skew(45deg)", {30, 20}, {60, 30}},
        {"transform:skewY(45deg)", {10, 30}, {30, 60}},
        {"transform:matrix3d(2,0,0,0,0,1,0,0,0,0,1,0,5,6,7,1)", {25, 26}, {65, 36}},
        {"transform:scale(2);transform-origin:10px 20px", {10, 20}, {50, 40}},
        {"transform:scale(2);transform-origin:bottom right", {-180, -60}, {-140, -40}},
        {"transform:scale(2);transform-origin:top", {-80, 40}, {-40, 60}},
        {"transform:scale(2);transform-origin:center;transform-box:fill-box", {0, 15}, {40, 35}},
        {"transform:translate(50%);transform-box:fill-box", {20, 20}, {40, 30}},
        {"scale:2 1;rotate:90deg;translate:1px 2px", {-19, 22}, {-29, 62}},
        {"--by:7px;transform:translate(var(--by),var(--none, 1px))", {17, 21}, {37, 31}},
        {"transform:none", {10, 20}, {30, 30}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        sheet page =
            sheet_of(memory, page_with(memory, arena_printf(memory, "<g style='%s'><path d='M10 20L30 30'" PEN "/></g>",
                                                            CASES[i].style)));
        CHECK_THAT(page.strokes.count == 1 && !page.omissions.count, "%s", CASES[i].style);
        find_line(memory, page, (vec2){CASES[i].from.x, -CASES[i].from.y}, (vec2){CASES[i].to.x, -CASES[i].to.y});
    }
}

TEST(svg_selectors_choose_as_a_browser_does)
{
    static const struct {
        const char *rules, *dashed; /* a letter for each of the three lines */
    } CASES[] = {
        {"[data-k]{D}", "dd-"},
        {"[data-k='far side']{D}", "d--"},
        {"[data-k~=side], [data-k|=near]{D}", "dd-"},
        {"line[data-k^='NE' i]{D}", "-d-"},
        {"[data-k$=\"ide\"][data-k*=r]:not(#a){D}", "-d-"},
        {"[inkscape\\:label=x] > :last-child{D}", "--d"},
        {"#a + line{D}", "-d-"},
        {"#a ~ *{D}", "-dd"},
        {":root line:nth-child(2n + 1){D}", "d-d"},
        {"line:hover{D} line:is(#a, .none){D}", "d--"},
        {"line{D !important} #a{stroke-dasharray:none}", "ddd"},
        {"@media screen{#a{D}} @media print{line{D}}", "d--"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        bytes body = file_of(memory, "<style>");
        for (const char *at = CASES[i].rules; *at; at++)
            bytes_printf(&body, "%s", *at == 'D' ? "stroke-dasharray:2 1" : (char[]){*at, 0});
        bytes_printf(&body, "</style><g inkscape:label='x' stroke='red'><line id='a' data-k='far side' x2='50'/>"
                            "<line data-k='near-side' y2='50'/><line x2='40' y2='40'/></g>");
        sheet page = sheet_of(memory, page_with(memory, body.data));
        CHECK(page.strokes.count == 3 && !page.omissions.count);
        for (int k = 0; k < 3; k++)
            CHECK_THAT((page.strokes.at[k].pattern == PATTERN_DASHED) == (CASES[i].dashed[k] == 'd'), "%s, line %d",
                       CASES[i].rules, k);
    }
}

TEST(svg_structure_is_followed_or_doubted)
{
    static const plate_case CASES[] = {
        {"<switch><foreignObject/><g systemLanguage='de'>" DRAWN_HOLE
         "</g><g requiredExtensions='x'/>" DRAWN_RIM DRAWN_HOLE "</switch>",
         {"switch", 6, PLAIN_PLATE, NULL, NULL}},
        {"<style>circle{r:5px}</style>" DRAWN_RIM "<circle cx='50' cy='40' r='9'" PEN "/>",
         {"a styled radius", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM "<svg width='40' height='30'>" DRAWN_HOLE "</svg>",
         {"outside its viewport", 6, PLAIN_PLATE, NULL, NULL}},
        {"<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='1'/></clipPath>" DRAWN_RIM
         "<g clip-path='url(#c)'>" DRAWN_HOLE "<circle cx='80' cy='40' r='5'" PEN "/></g>",
         {"clipped by its box", 7, HOLED_PLATE, NULL, NULL}},
        {DRAWN_RIM "<g style='clip-path:inset(9px)'>" DRAWN_HOLE "</g>",
         {"clipped by a shape", 7, HOLED_PLATE, "a clip", NULL}},
        {RIM " fill='none' stroke='black' stroke-width='9'/>", {"broad", 6, PLAIN_PLATE, "so broad", NULL}},
        {RIM " mask='url(#m)'/>", {"mask", 6, PLAIN_PLATE, "a mask", NULL}},
        {DRAWN_RIM "<use href='holes.svg#a'/>", {"external", 6, PLAIN_PLATE, "\"holes.svg#a\"", NULL}},
        {DRAWN_RIM "<image href='a.png' x='30' y='30' width='9' height='9'/>",
         {"linked", 6, PLAIN_PLATE, "another file", NULL}},
        {"<style>@import url(pens.css);</style>" DRAWN_RIM, {"import", 6, PLAIN_PLATE, "style sheet", NULL}},
        {"<style>g:has(a){display:none}</style>" DRAWN_RIM, {"selector", 6, PLAIN_PLATE, "g:has(a)", NULL}},
        {DRAWN_RIM "<g style='transform:perspective(9px)'>" DRAWN_HOLE "</g>",
         {"perspective", 6, PLAIN_PLATE, "transform", NULL}},
        {DRAWN_RIM "<circle r='undefined'/>" DRAWN_HOLE, {"no number", 7, HOLED_PLATE, "not a number", NULL}},
    };
    check_plates(memory, CASES, COUNT_OF(CASES));
}

TEST(svg_pixels_go_by_their_maker_or_are_a_doubt)
{
    static const struct {
        const char *head;
        double to_the_inch;
        const char *doubt;
    } CASES[] = {
        {"<!-- Generator: Adobe Illustrator 24 --><svg viewBox='0 0 600 400'>", 72, NULL},
        {"<svg width='600' height='400' inkscape:version='1.2.2'>", 96, NULL},
        {"<svg width='600' height='400' version='1.1' inkscape:version='0.48.4'>", 90, NULL},
        {"<svg width='600px' height='400px'>", 96, "96 to the inch"},
        {"<svg viewBox='0 0 600 400'>", 72, "72 to the inch"},
        {"<svg width='600' height='400'>", 25.4, "taken as millimetres"},
        {"<svg viewBox='0 0 600 400'>", 25.4, NULL},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        double k = CASES[i].to_the_inch / 25.4;
        const char *text = arena_printf(
            memory, "%s<rect width='%.3f' height='%.3f'" PEN "/><circle cx='%.3f' cy='%.3f' r='%.3f'" PEN "/></svg>",
            CASES[i].head, 80 * k, 40 * k, 30 * k, 20 * k, 5 * k);
        check_plate(memory, file_of(memory, text), (verdict){CASES[i].head, 7, HOLED_PLATE, CASES[i].doubt, NULL});
    }
}

static const char *in_base64(arena *memory, bytes file)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    bytes text = {.memory = memory};
    for (size_t bit = 0; bit < 8 * file.size; bit += 6) {
        unsigned pair = (unsigned)(uint8_t)file.data[bit / 8] << 8 | (uint8_t)file.data[bit / 8 + 1];
        bytes_printf(&text, "%c%s", DIGITS[pair >> (10 - bit % 8) & 63], bit % 60 ? "" : "\n");
    }
    return text.data;
}

TEST(svg_that_wraps_a_picture_gives_it_as_it_is_shown)
{
    static const struct {
        const char *attributes;
        int width, height, x, y; /* of the result, and of its white corner */
    } CASES[] = {{"", 40, 20, 0, 0},
                 {"transform='scale(-1,1)'", 40, 20, 39, 0},
                 {"transform='rotate(90)'", 20, 40, 19, 0},
                 {"transform='rotate(-90)'", 20, 40, 0, 39},
                 {"preserveAspectRatio='none'", 40, 40, 0, 0}};
    image stored = image_create(memory, 40, 20);
    stored.pixels[0] = 255;
    const char *data = in_base64(memory, encode_png(memory, stored, (encoding){0}));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        bytes text =
            page_with(memory, arena_printf(memory, "<image width='90' height='90' %s href='data:image/png;base64,%s'/>",
                                           CASES[i].attributes, data));
        file_contents file = {(const uint8_t *)text.data, text.size};
        CHECK(!decode_sheet(memory, file, 0, &(sheet){0}));
        image shown = decode_as_picture(memory, file, 0, &(const char *){NULL});
        CHECK_THAT(shown.width == CASES[i].width && shown.height == CASES[i].height &&
                       image_row(shown, CASES[i].y)[CASES[i].x] > 128,
                   "case %d", i);
    }
    const char *logo =
        arena_printf(memory, DRAWN_RIM "<image x='150' width='9' height='9' href='data:image/png;base64,%s'/>", data);
    check_plate(memory, page_with(memory, logo), (verdict){"logo", 6, PLAIN_PLATE, NULL, NULL});
}
