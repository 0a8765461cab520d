#include "vision/graph/lost_ink.h"

#include "vision/page/filters.h"

/* In figure units: ink this far from every line, beyond what the pen and the hand's noise explain, has been lost. */
static const double LOST_INK_REACH = 0.009;
/* A graph is a fragment if the ink that is joined to it from outside comes to this share of its own length. */
static const double MOST_OUTSIDE = 0.5;
/* In figure units: a smaller graph is a fragment even if the ink round it is too broken to be joined to it. */
static const double LEAST_DIAGONAL = 0.3;

static void sort_strokes(arena *memory, const drawing *graph, ink_account ink, stroke_list *used, stroke_list *aside)
{
    EACH (stroke, line, ink.chained) {
        int index = 0;
        while (index < ink.kept.count && ink.kept.at[index].samples.at != line->samples.at)
            index++;
        bool is_used = false;
        EACH (drawn_line, edge, graph->lines)
            is_used |= edge->stroke == index;
        if (index == ink.kept.count)
            PUSH(memory, *aside, *line);
        else if (is_used)
            PUSH(memory, *used, *line);
    }
}

static double total_length(stroke_list strokes)
{
    double length = 0;
    EACH (stroke, line, strokes)
        length += stroke_length(line);
    return length;
}

/* The connected component under the middle of a stroke; 0 for none. */
static int component_of(const stroke *line, const figure *sketch, labelled_image components)
{
    vec2 at = placement_to_pixels(sketch->on_mask, line->samples.at[line->samples.count / 2].at);
    return image_at(sketch->mask, at) ? components.labels[(int)at.y * sketch->mask.width + (int)at.x] : 0;
}

/* A note or another sketch beside the graph does not touch it. */
static stroke_list joined_to(arena *memory, stroke_list pieces, stroke_list used, const figure *sketch)
{
    arena *scratch = arena_child(memory);
    labelled_image components = image_components(scratch, sketch->mask);
    bool *is_own = NEW(scratch, bool, components.count);
    EACH (stroke, line, used)
        is_own[component_of(line, sketch, components)] = true;
    is_own[0] = false;
    stroke_list joined = {0};
    EACH (stroke, piece, pieces)
        if (is_own[component_of(piece, sketch, components)])
            PUSH(memory, joined, *piece);
    arena_destroy(scratch);
    return joined;
}

static void add_stray(arena *memory, drawing *graph, const stroke *piece, double reach)
{
    EACH (segment, stray, graph->strays)
        if (segment_distance(*stray, piece->axis.origin) < reach)
            return;
    PUSH(memory, graph->strays, (segment){stroke_exit(piece, 0).origin, stroke_exit(piece, 1).origin});
}

stroke_list lost_ink_note(arena *memory, drawing *graph, const figure *sketch, ink_account ink)
{
    stroke_list used = {0}, aside = {0}, outside = {0};
    sort_strokes(memory, graph, ink, &used, &aside);
    vec2_list hull = convex_hull(memory, graph->vertices);
    double reach = LOST_INK_REACH + graph->pen + 0.3 * graph->hand_noise, most = 0;
    EACH (stroke, piece, ink.pieces) {
        vec2 middle = piece->axis.origin;
        if (stroke_length(piece) < 2 * reach || strokes_pass_near(aside, middle, reach))
            continue;
        if (polygon_contains(hull, middle) && !strokes_pass_near(used, middle, reach))
            add_stray(memory, graph, piece, reach);
        else if (hull.count > 2 && polygon_distance(hull, middle) > reach)
            PUSH(memory, outside, *piece);
    }
    for (int line = 0; line < graph->lines.count; line++)
        most += MOST_OUTSIDE * segment_length(drawing_segment(graph, line));
    if (total_length(outside) <= most)
        return aside;
    box2 box = box2_around(hull.at, hull.count);
    if (v2_distance(box.low, box.high) > LEAST_DIAGONAL)
        outside = joined_to(memory, outside, used, sketch);
    if (total_length(outside) > most)
        EACH (stroke, piece, outside)
            add_stray(memory, graph, piece, reach);
    return aside;
}
