#include "vision/text/sketch_lettering.h"

#include <string.h>

#include "vision/page/filters.h"
#include "vision/text/alphabet.h"
#include "vision/text/reader/read_line.h"

/* In figure units: the strip that is read along a line, and how much of that is kept. No word may fill the strip. */
static const double STRIP_LENGTH = 0.6, STRIP_HEIGHT = 0.18, KEPT_LENGTH = 0.24;
/* Its strokes are this wide, in pixels. Lettering runs to the right, or up a line within this angle of upright. */
static const double STRIP_PEN = 4.5, UPRIGHT = 10 * DEGREE;
enum { LONGEST_STRIP = 2400 };
/* In figure units: how far around the arrows lettering is sought. */
static const double MARGIN = 0.2;
/* Strokes are read at about this width, in pixels, and their edges lie at this share of the ink's darkness. */
static const double READ_PEN = 3, EDGE_LEVEL = 0.45, MOST_ZOOM = 3;
/* The line reader overrules a whole number of so many figures if it gives another this chance. */
static const double SURE_NUMBER = 0.6;
enum { LONGEST_NUMBER = 4 };

static box2 area_around(segment_list shafts, placement where, image page)
{
    box2 box = box2_empty();
    EACH (segment, shaft, shafts) {
        box2_include(&box, placement_to_pixels(where, shaft->from));
        box2_include(&box, placement_to_pixels(where, shaft->to));
    }
    double margin = MARGIN * where.diagonal;
    vec2 low = {floor(clamp(box.low.x - margin, 0, page.width - 1)),
                floor(clamp(box.low.y - margin, 0, page.height - 1))};
    return (box2){low,
                  {ceil(clamp(box.high.x + margin, low.x + 1, page.width)),
                   ceil(clamp(box.high.y + margin, low.y + 1, page.height))}};
}

static lettering read_darkness(arena *memory, const page_ink *page, image darkness)
{
    image mask = image_create(memory, darkness.width, darkness.height);
    int edge = (int)greater(page->faint, EDGE_LEVEL * page->usual);
    for (size_t i = 0, count = image_area(mask); i < count; i++)
        mask.pixels[i] = darkness.pixels[i] > edge;
    return lettering_read(memory, darkness, mask);
}

/* The likeliest number of as many figures that the line reader sees at a text's place, in letters of any lean. */
static text_reading number_at(arena *memory, const text_reader *reader, const lettered_sketch *sketch,
                              const sheet_text *text)
{
    static const double SHEARS[] = {0, 0.55, -0.55, 0.9};
    double pixels = sketch->where.diagonal;
    text_reading best = {text->text, 0};
    for (int i = 0; i < COUNT_OF(SHEARS); i++) {
        text_place place = {placement_to_pixels(sketch->where, text->centre),
                            v2_polar(-text->angle),
                            text->width * pixels,
                            READER_PRINT_ALLOWANCE * text->height * pixels,
                            SHEARS[i],
                            1 / READER_PRINT_ALLOWANCE};
        text_reading next = line_read(memory, reader, sketch->page->darkness, place, 1).at[0];
        bool suits = strspn(next.text, FIGURES) == strlen(text->text) && strlen(next.text) == strlen(text->text);
        best = suits && next.chance > best.chance ? next : best;
    }
    return best;
}

/* Leaning figures overlap and change their shapes, so they are read better as a whole than one by one. */
static void confirm_numbers(arena *memory, const lettered_sketch *sketch, lettering *found)
{
    const text_reader *reader = NULL;
    EACH (sheet_text, text, found->texts) {
        if (strlen(text->text) > LONGEST_NUMBER || !strpbrk(text->text, FIGURES) ||
            text->text[strspn(text->text, FIGURES "DGOQZ")])
            continue;
        reader = reader ? reader : reader_load(memory);
        text_reading read = number_at(memory, reader, sketch, text);
        text->text = read.chance > SURE_NUMBER ? read.text : text->text;
    }
}

lettering lettering_around(arena *memory, const lettered_sketch *sketch, segment_list lines)
{
    placement where = sketch->where;
    box2 area = area_around(lines, where, sketch->page->darkness);
    image darkness = image_cropped(memory, sketch->page->darkness, area);
    double zoom = clamp(READ_PEN / (sketch->pen * where.diagonal), 1, MOST_ZOOM);
    darkness = zoom > 1.2 ? image_scaled(memory, darkness, zoom) : darkness;
    zoom = darkness.width / (area.high.x - area.low.x);
    lettering found = read_darkness(memory, sketch->page, darkness);
    EACH (sheet_text, text, found.texts) {
        text->centre =
            placement_from_pixels(where, v2_step(area.low, (vec2){text->centre.x, -text->centre.y}, 1 / zoom));
        text->width /= zoom * where.diagonal;
        text->height /= zoom * where.diagonal;
    }
    confirm_numbers(memory, sketch, &found);
    return found;
}

static void clear_ends(image strip)
{
    for (int y = 0; y < strip.height; y++)
        for (int x = 0; x < strip.width; x++)
            if (fabs((double)x / strip.width - 0.5) > KEPT_LENGTH / STRIP_LENGTH / 2)
                image_row(strip, y)[x] = 0;
}

lettering lettering_along(arena *memory, const lettered_sketch *sketch, segment line, double lean)
{
    placement where = sketch->where;
    vec2 along = v2_unit(segment_span(line));
    along = v2_scale(along, v2_dot(along, v2_polar(UPRIGHT)) > 0 ? 1 : -1);
    vec2 up = v2_step(v2_scale(v2_left(along), cos(lean)), along, sin(lean));
    double step = greater(sketch->pen / STRIP_PEN, STRIP_LENGTH / LONGEST_STRIP), pixels = step * where.diagonal;
    vec2 corner = v2_step(v2_step(v2_mix(line.from, line.to, 0.5), along, -STRIP_LENGTH / 2), up, STRIP_HEIGHT / 2);
    vec2 start = placement_to_pixels(where, corner);
    homography to_page = {
        {{pixels * along.x, -pixels * up.x, start.x}, {-pixels * along.y, pixels * up.y, start.y}, {0, 0, 1}}};
    image strip = image_warped(memory, sketch->page->darkness, to_page, (int)ceil(STRIP_LENGTH / step),
                               (int)ceil(STRIP_HEIGHT / step));
    clear_ends(strip);
    lettering found = read_darkness(memory, sketch->page, strip);
    EACH (sheet_text, text, found.texts) {
        text->centre = v2_step(v2_step(corner, along, step * text->centre.x), up, step * text->centre.y);
        text->width *= step;
        text->height *= step * cos(lean);
        text->angle += v2_angle(along);
    }
    confirm_numbers(memory, sketch, &found);
    return found;
}
