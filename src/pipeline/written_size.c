#include "src/pipeline/written_size.h"

#include "vision/annotations/unit_names.h"
#include "vision/annotations/wording.h"
#include "vision/page/filters.h"
#include "vision/text/lettering.h"

/* In figure units: how far around the dimension lines lettering is sought. */
static const double MARGIN = 0.2;
/* A figure lies this many of its heights from its line, at most, beyond its own half width. */
static const double FIGURE_REACH = 2.2;
/* Strokes are read at about this width, in pixels, and their edges lie at this share of the ink's darkness. */
static const double READ_PEN = 3, EDGE_LEVEL = 0.45, MOST_ZOOM = 3;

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

/* In figure units. */
static lettering lettering_around(arena *memory, const page_ink *page, placement where, const drawing *drawn)
{
    box2 area = area_around(drawn->dimension_lines, where, page->darkness);
    image darkness = image_cropped(memory, page->darkness, area);
    double zoom = clamp(READ_PEN / (drawn->pen * where.diagonal), 1, MOST_ZOOM);
    darkness = zoom > 1.2 ? image_scaled(memory, darkness, zoom) : darkness;
    zoom = darkness.width / (area.high.x - area.low.x);
    image mask = image_create(memory, darkness.width, darkness.height);
    int edge = (int)greater(page->faint, EDGE_LEVEL * page->usual);
    for (size_t i = 0, count = image_area(mask); i < count; i++)
        mask.pixels[i] = darkness.pixels[i] > edge;
    lettering found = lettering_read(memory, darkness, mask);
    EACH (sheet_text, text, found.texts) {
        text->centre =
            placement_from_pixels(where, v2_step(area.low, (vec2){text->centre.x, -text->centre.y}, 1 / zoom));
        text->width /= zoom * where.diagonal;
        text->height /= zoom * where.diagonal;
    }
    return found;
}

/* Infinite if the text is too far from the line to be its figure. */
static double remoteness(const sheet_text *text, segment shaft)
{
    double reach = FIGURE_REACH * text->height +
                   fabs(v2_cross(v2_polar(text->angle), v2_unit(segment_span(shaft)))) * text->width / 2;
    if (segment_distance(shaft, text->centre) > reach || fabs(segment_share(shaft, text->centre) - 0.5) > 0.5)
        return INFINITY;
    return segment_distance(shaft, text->centre) + 0.3 * v2_distance(text->centre, v2_mix(shaft.from, shaft.to, 0.5));
}

static const segment *nearest_line(const sheet_text *text, segment_list shafts)
{
    const segment *best = NULL;
    EACH (segment, shaft, shafts)
        if (remoteness(text, *shaft) < (best ? remoteness(text, *best) : INFINITY))
            best = shaft;
    return best;
}

/* A unit that a note or one figure names holds for the figures that name none. */
static double usual_unit(const lettering *found)
{
    EACH (sheet_text, text, found->texts) {
        written_figure figure = figure_read(text->text);
        double unit = !figure.found                              ? unit_read(text->text)
                      : figure.lacks_zero && !figure.millimetres ? INCH
                                                                 : figure.millimetres;
        if (unit > 0)
            return unit;
    }
    return 1;
}

sketched_dimensions written_dimensions(arena *memory, const page_ink *page, placement where, const drawing *drawn,
                                       const char **note)
{
    sketched_dimensions dimensions = {0};
    if (!drawn->dimension_lines.count)
        return dimensions;
    arena *scratch = arena_child(memory);
    lettering found = lettering_around(scratch, page, where, drawn);
    *note = found.note;
    double unit = usual_unit(&found);
    EACH (sheet_text, text, found.texts) {
        written_figure figure = figure_read(text->text);
        const segment *shaft = nearest_line(text, drawn->dimension_lines);
        if (shaft && figure.stands_alone && (figure.kind == MEASURE_LENGTH || figure.kind == MEASURE_DIAMETER))
            PUSH(memory, dimensions,
                 (sketched_dimension){*shaft, figure.value * (figure.millimetres > 0 ? figure.millimetres : unit)});
    }
    arena_destroy(scratch);
    return dimensions;
}
