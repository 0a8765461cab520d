#include "recon/pictorial/frame.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

frame frame_copy(arena *memory, const frame *original)
{
    frame copy = *original;
    DETACH(memory, copy.nodes);
    DETACH(memory, copy.bars);
    DETACH(memory, copy.slanted_planes);
    DETACH(memory, copy.slots);
    DETACH(memory, copy.faces);
    DETACH(memory, copy.equalities);
    EACH (slanted_plane, slanted, copy.slanted_planes)
        DETACH(memory, slanted->nodes);
    return copy;
}

int frame_add_node(arena *memory, frame *lifted, const drawing *graph, int vertex, bool is_corner)
{
    int number = lifted->nodes.count;
    PUSH(memory, lifted->nodes, (node){.vertex = vertex, .seen = graph->vertices.at[vertex], .is_corner = is_corner});
    for (int axis = 0; axis < AXES; axis++)
        PUSH(memory, lifted->slots, slot_of(number, axis));
    return number;
}

void frame_add_bar(arena *memory, frame *lifted, bar added)
{
    PUSH(memory, lifted->bars, added);
    for (int axis = 0; axis < AXES && added.axis != AXIS_NONE; axis++)
        if (axis != added.axis)
            sets_join(lifted->slots.at, slot_of(added.nodes[0], axis), slot_of(added.nodes[1], axis));
}

int frame_add_slanted_plane(arena *memory, frame *lifted, int along, int_list nodes)
{
    int number = lifted->slanted_planes.count;
    DETACH(memory, nodes);
    PUSH(memory, lifted->slanted_planes, (slanted_plane){.nodes = nodes, .along = along, .same_as = number});
    return number;
}

int frame_datum(const frame *lifted, int node, int axis)
{
    return sets_find(lifted->slots.at, slot_of(node, axis));
}

double frame_slot_value(const frame *lifted, int slot)
{
    return lifted->nodes.at[slot / AXES].at.at[slot % AXES];
}

int frame_flat_axis(const frame *lifted, const bar *slanted)
{
    for (int axis = 0; axis < AXES; axis++)
        if (frame_datum(lifted, slanted->nodes[0], axis) == frame_datum(lifted, slanted->nodes[1], axis))
            return axis;
    return AXIS_NONE;
}

static bool *datums_in_use(arena *memory, const frame *lifted, const bool *wanted)
{
    bool *real = NEW(memory, bool, lifted->slots.count);
    EACH (int, slot, lifted->faces)
        real[sets_find(lifted->slots.at, *slot)] |= !wanted || wanted[*slot / AXES];
    EACH (bar, edge, lifted->bars)
        for (int axis = 0; axis < AXES && (!wanted || wanted[edge->nodes[0]]); axis++) {
            int datum = frame_datum(lifted, edge->nodes[0], axis);
            real[datum] |= datum == frame_datum(lifted, edge->nodes[1], axis);
        }
    return real;
}

bool *frame_real_datums(arena *memory, const frame *lifted)
{
    return datums_in_use(memory, lifted, NULL);
}

int *frame_groups(arena *memory, const frame *lifted, int *count)
{
    int *sets = sets_create(memory, lifted->nodes.count);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        sets_join(sets, slot / AXES, sets_find(lifted->slots.at, slot) / AXES);
    EACH (bar, edge, lifted->bars)
        sets_join(sets, edge->nodes[0], edge->nodes[1]);
    EACH (slanted_plane, slanted, lifted->slanted_planes)
        EACH (int, member, slanted->nodes)
            sets_join(sets, *member, slanted->nodes.at[0]);
    int *groups = sets_number(memory, sets, lifted->nodes.count, count), *places = NEW(memory, int, *count);
    ranking sizes = {0};
    for (int group = 0; group < *count; group++) {
        box2 box = box2_empty();
        for (int i = 0; i < lifted->nodes.count; i++)
            if (groups[i] == group)
                box2_include(&box, lifted->nodes.at[i].seen);
        PUSH(memory, sizes, (rank){-v2_distance(box.low, box.high), group});
    }
    ranking_sort(sizes);
    for (int place = 0; place < sizes.count; place++)
        places[sizes.at[place].index] = place;
    for (int i = 0; i < lifted->nodes.count; i++)
        groups[i] = places[groups[i]];
    return groups;
}

void frame_slide(frame *lifted, const int *groups, int group, double nearer)
{
    for (int i = 0; i < lifted->nodes.count; i++)
        if (groups[i] == group)
            lifted->nodes.at[i].at = camera_slide(&lifted->view, lifted->nodes.at[i].at, nearer);
    EACH (slanted_plane, slanted, lifted->slanted_planes)
        if (groups[slanted->nodes.at[0]] == group)
            slanted->surface.offset = v3_dot(slanted->surface.normal, lifted->nodes.at[slanted->nodes.at[0]].at);
}

plane_list frame_planes(arena *memory, const frame *lifted, const bool *wanted, box3 *box)
{
    const bool *real = datums_in_use(memory, lifted, wanted);
    plane_list planes = {0};
    *box = box3_empty();
    for (int slot = 0; slot < lifted->slots.count; slot++) {
        int axis = slot % AXES;
        double value = frame_slot_value(lifted, slot);
        if (real[slot])
            PUSH(memory, planes, (plane){v3_axis(axis), value});
        if (real[slot] || (lifted->nodes.at[slot / AXES].is_corner && (!wanted || wanted[slot / AXES]))) {
            box->low.at[axis] = lesser(box->low.at[axis], value);
            box->high.at[axis] = greater(box->high.at[axis], value);
        }
    }
    for (int i = 0; i < lifted->slanted_planes.count; i++)
        if (lifted->slanted_planes.at[i].same_as == i && (!wanted || wanted[lifted->slanted_planes.at[i].nodes.at[0]]))
            PUSH(memory, planes, lifted->slanted_planes.at[i].surface);
    return planes;
}

drawing frame_neat_drawing(arena *memory, const frame *lifted, const drawing *graph)
{
    const double gentle_pull = 1e-4; /* settles a vertex whose lines are all in line */
    drawing neat = drawing_copy(memory, graph);
    point_fit *fits = NEW(memory, point_fit, graph->vertices.count);
    EACH (bar, edge, lifted->bars) {
        segment picture = {camera_project(&lifted->view, lifted->nodes.at[edge->nodes[0]].at),
                           camera_project(&lifted->view, lifted->nodes.at[edge->nodes[1]].at)};
        vec2 along = v2_unit(segment_span(picture));
        EACH (int, line, edge->lines) {
            neat.lines.at[*line].axis = edge->axis;
            for (int end = 0; end < 2; end++) {
                int vertex = graph->lines.at[*line].ends[end];
                point_fit_add(&fits[vertex], picture.from, v2_left(along), 1);
                point_fit_add(&fits[vertex], graph->vertices.at[vertex], along, gentle_pull);
            }
        }
    }
    for (int vertex = 0; vertex < graph->vertices.count; vertex++)
        if (fits[vertex].xx + fits[vertex].yy > 0)
            neat.vertices.at[vertex] = point_fit_result(&fits[vertex]);
    return neat;
}
