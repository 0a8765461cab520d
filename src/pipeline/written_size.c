#include "src/pipeline/written_size.h"

#include "vision/annotations/sketched_figures.h"
#include "vision/graph/straight_pieces.h"
#include "vision/text/sketch_lettering.h"

/* Letters are upright, or lie in one of the planes of an isometric view. */
static const double LEANS[] = {0, 30 * DEGREE, -30 * DEGREE};
/* No more dimension lines than this are looked at a second time. */
enum { MOST_REREAD = 16 };

/* Both as they were drawn and as the solid has them. */
static segment_list edges_of(arena *memory, const model *part)
{
    segment_list edges = model_flat_lines(memory, part, LINE_SOLID);
    for (int line = 0; line < part->read.drawn.lines.count; line++)
        PUSH(memory, edges, drawing_segment(&part->read.drawn, line));
    return edges;
}

static int count_read(sketched_dimensions dimensions)
{
    int count = 0;
    EACH (sketched_dimension, own, dimensions)
        count += *own->text && own->arrows == ARROWS_BOTH_ENDS;
    return count;
}

/* Whatever was read at its place before gives way to it. */
static lettering with_text(arena *memory, const lettering *found, const sheet_text *text)
{
    lettering more = {0};
    EACH (sheet_text, old, found->texts)
        if (v2_distance(old->centre, text->centre) > greater(text->width / 2, text->height))
            PUSH(memory, more.texts, *old);
    PUSH(memory, more.texts, *text);
    return more;
}

/* Takes the first text along the line that gives one more dimension line its figure. */
static void read_again(arena *memory, const lettered_sketch *sketch, sketched_arrows arrows, segment line,
                       lettering *found)
{
    int before = count_read(sketched_figures(memory, found, arrows));
    for (int i = 0; i < COUNT_OF(LEANS); i++) {
        lettering strip = lettering_along(memory, sketch, line, LEANS[i]);
        EACH (sheet_text, text, strip.texts) {
            lettering more = with_text(memory, found, text);
            if (count_read(sketched_figures(memory, &more, arrows)) > before) {
                *found = more;
                return;
            }
        }
    }
}

static sketched_dimensions read_figures(arena *memory, const lettered_sketch *sketch, sketched_arrows arrows,
                                        const char **note)
{
    segment_list all = arrows.dimension_lines;
    DETACH(memory, all);
    EACH (segment, leader, arrows.leaders)
        PUSH(memory, all, *leader);
    if (!all.count)
        return (sketched_dimensions){0};
    lettering found = lettering_around(memory, sketch, all);
    *note = found.note;
    sketched_dimensions first = sketched_figures(memory, &found, arrows);
    int reread = 0;
    EACH (sketched_dimension, own, first)
        if (!*own->text && !*note && reread++ < MOST_REREAD)
            read_again(memory, sketch, arrows, own->line, &found);
    return sketched_figures(memory, &found, arrows);
}

void read_written_sizes(arena *memory, const page_ink *page, const traced_figure *traced, placement where, model *part)
{
    arena *scratch = arena_child(memory);
    figure sketch = traced->sketch;
    centre_lines centres = traced->centres;
    hand drawn = {.sketch = &sketch, .pen = centres.pen, .hand_noise = part->read.drawn.hand_noise};
    sketched_arrows arrows = sketched_arrows_find(scratch, &centres, &drawn, edges_of(scratch, part));
    const char *note = NULL;
    part->written = read_figures(scratch, &(lettered_sketch){page, where, centres.pen}, arrows, &note);
    DETACH(memory, part->written);
    EACH (sketched_dimension, own, part->written)
        own->text = arena_printf(memory, "%s", own->text);
    if (note)
        PUSH(memory, part->assumed, note);
    part->is_ruled = part->written.count && pieces_are_ruled(scratch, &centres, &sketch);
    arena_destroy(scratch);
}
