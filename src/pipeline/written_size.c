#include "src/pipeline/written_size.h"

#include "vision/annotations/sketched_figures.h"
#include "vision/graph/straight_pieces.h"
#include "vision/page/filters.h"

/* In figure units: how far around the arrows lettering is sought. */
static const double MARGIN = 0.2;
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
static lettering lettering_around(arena *memory, const page_ink *page, placement where, segment_list arrows, double pen)
{
    box2 area = area_around(arrows, where, page->darkness);
    image darkness = image_cropped(memory, page->darkness, area);
    double zoom = clamp(READ_PEN / (pen * where.diagonal), 1, MOST_ZOOM);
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

/* Both as they were drawn and as the solid has them. */
static segment_list edges_of(arena *memory, const model *part)
{
    segment_list edges = model_flat_lines(memory, part, LINE_SOLID);
    for (int line = 0; line < part->read.drawn.lines.count; line++)
        PUSH(memory, edges, drawing_segment(&part->read.drawn, line));
    return edges;
}

static void read_figures(arena *memory, arena *scratch, const lettering *found, sketched_arrows arrows, model *part)
{
    if (found->note)
        PUSH(memory, part->assumed, found->note);
    part->written = sketched_figures(scratch, found, arrows);
    DETACH(memory, part->written);
    EACH (sketched_dimension, own, part->written)
        own->text = arena_printf(memory, "%s", own->text);
}

void read_written_sizes(arena *memory, const page_ink *page, vec2_list place, placement where, model *part)
{
    arena *scratch = arena_child(memory);
    figure sketch = figure_cut_out(scratch, page, place);
    centre_lines centres = figure_trace(scratch, &sketch).centres;
    hand drawn = {.sketch = &sketch, .pen = centres.pen, .hand_noise = part->read.drawn.hand_noise};
    sketched_arrows arrows = sketched_arrows_find(scratch, &centres, &drawn, edges_of(scratch, part));
    segment_list all = arrows.dimension_lines;
    DETACH(scratch, all);
    EACH (segment, leader, arrows.leaders)
        PUSH(scratch, all, *leader);
    if (all.count) {
        lettering found = lettering_around(scratch, page, where, all, centres.pen);
        read_figures(memory, scratch, &found, arrows, part);
    }
    part->is_ruled = part->written.count && pieces_are_ruled(scratch, &centres, &sketch);
    arena_destroy(scratch);
}
