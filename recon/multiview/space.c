#include "recon/multiview/space.h"

#include <stdlib.h>

#include "models/base/sets.h"

static const double SAME_PLACE = 1e-10; /* of the part's size */

static uint64_t box_name(const int box[AXES])
{
    return key_with(1, ((int64_t)box[0] << 40U) + ((int64_t)box[1] << 20U) + box[2]);
}

static uint64_t wall_name(int index)
{
    return key_with(2, index);
}

static int named_cell(space *cells, uint64_t name)
{
    int *number = table_slot(cells->memory, &cells->named, name);
    if (!*number) {
        *number = cells->joined.count;
        PUSH(cells->memory, cells->joined, *number);
    }
    return sets_find(cells->joined.at, *number);
}

/* False outside the grid. The interval along `ignored` is set to 0. */
static bool find_box(const draft *plan, vec3 point, int ignored, int box[AXES])
{
    for (int axis = 0; axis < AXES; axis++) {
        box[axis] = axis == ignored ? 0 : level_below(plan->levels[axis], point.at[axis]);
        if (box[axis] < 0 || box[axis] >= plan->levels[axis].count - 1)
            return false;
    }
    return true;
}

static bool spans(const wall *part, const int box[AXES], int axis)
{
    return part->within.low[axis] <= box[axis] && box[axis] < part->within.high[axis];
}

static void add_wall_events(space *cells, int index, vec3 point, int axis)
{
    const wall *part = &cells->walls.walls.at[index];
    const level *levels = cells->plan->levels[axis].at;
    double stops[4] = {levels[part->within.low[axis]].at}, end = levels[part->within.high[axis]].at, at[2];
    double margin = SAME_PLACE * cells->plan->size;
    int count = 1, meetings = wall_meetings(&cells->walls, part, point, axis, at);
    for (int i = 0; i < meetings; i++)
        if (at[i] > stops[count - 1] + margin && at[i] < end - margin)
            stops[count++] = at[i];
    stops[count] = end;
    bool faced = false;
    for (int i = 0; i <= count; i++) {
        point.at[axis] = i < count ? (stops[i] + stops[i + 1]) / 2 : end;
        bool faces = i < count && wall_faces(&cells->walls, part, point);
        if (faces != faced)
            PUSH(cells->memory, cells->events, (wall_event){stops[i], index, faces});
        faced = faces;
    }
}

static int by_place(const void *first, const void *second)
{
    const wall_event *a = first, *b = second;
    return a->at != b->at ? (a->at > b->at) - (a->at < b->at) : a->wall - b->wall;
}

/* Finding where a line meets a wall is as much work as crossing this many levels. */
enum { WALL_CROSSINGS = 4 };

static void find_events(space *cells, vec3 point, int axis, const int box[AXES])
{
    cells->events.count = 0;
    EACH (int, index, cells->nearby[axis][box[(axis + 1) % AXES]])
        if (spans(&cells->walls.walls.at[*index], box, (axis + 2) % AXES))
            add_wall_events(cells, *index, point, axis);
    if (cells->events.count > 1)
        qsort(cells->events.at, (size_t)cells->events.count, sizeof *cells->events.at, by_place);
}

static void pass_wall(const space *cells, const wall_event *event, int axis, crossing *place)
{
    const wall *part = &cells->walls.walls.at[event->wall];
    /* Only a line across a torus can meet both sides of its tube the same way. */
    bool is_second = part->is_inner && v3_main_axis(cells->walls.carriers.at[part->carrier].axis) != axis;
    place->carrier = part->carrier;
    place->wall = event->wall;
    place->rises = event->faces;
    place->key = 4 * part->carrier + 2 * is_second + event->faces;
    place->at.at[axis] = event->at;
}

static void pass_into(space *cells, crossing *place, int cell, crossing_list *found)
{
    place->before = place->after;
    place->after = cell;
    if (place->before != cell)
        PUSH(cells->memory, *found, *place);
}

/* Towards greater coordinates. */
static void cast(space *cells, vec3 point, int axis, crossing_list *found)
{
    crossing place = {.at = point};
    found->count = 0;
    if (!find_box(cells->plan, point, axis, place.box))
        return;
    find_events(cells, point, axis, place.box);
    level_list levels = cells->plan->levels[axis];
    cells->crossings += levels.count + WALL_CROSSINGS * cells->events.count;
    const wall_event *events = cells->events.at;
    uint64_t sides = 0;
    for (int i = 0, next = 0, count = cells->events.count; i < levels.count; i++) {
        for (; next < count && events[next].at <= levels.at[i].at; next++)
            sides ^= wall_name(events[next].wall);
        place.box[axis] = i;
        place.carrier = cells->first_level[axis] + i;
        place.wall = -1;
        place.rises = true;
        place.key = 4 * place.carrier;
        place.at.at[axis] = levels.at[i].at;
        bool is_last = i == levels.count - 1;
        uint64_t name = box_name(place.box);
        pass_into(cells, &place, is_last ? 0 : named_cell(cells, name ^ sides), found);
        while (!is_last && next < count && events[next].at < levels.at[i + 1].at) {
            pass_wall(cells, &events[next], axis, &place);
            for (; next < count && events[next].at == place.at.at[axis]; next++)
                sides ^= wall_name(events[next].wall);
            pass_into(cells, &place, named_cell(cells, name ^ sides), found);
        }
    }
}

void space_look(space *cells, const draft_view *view, vec2 at, crossing_list *found)
{
    cast(cells, draft_point(view, at, 0), view->depth, found);
    for (int i = 0, j = found->count - 1; i <= j && view->looks_down; i++, j--) {
        crossing pair[2] = {found->at[j], found->at[i]};
        for (int k = 0; k < 2; k++) {
            crossing *turned = &found->at[k ? j : i];
            *turned = pair[k];
            turned->before = pair[k].after;
            turned->after = pair[k].before;
            turned->rises = !pair[k].rises;
        }
    }
}

int space_cell_at(const space *cells, vec3 point)
{
    int box[AXES];
    if (!find_box(cells->plan, point, AXIS_NONE, box))
        return 0;
    uint64_t name = box_name(box);
    EACH (int, index, cells->nearby[AXIS_X][box[AXIS_Y]]) {
        const wall *part = &cells->walls.walls.at[*index];
        if (spans(part, box, AXIS_X) && spans(part, box, AXIS_Z) && wall_faces(&cells->walls, part, point))
            name ^= wall_name(*index);
    }
    int number = table_get(&cells->named, name);
    return number ? sets_find(cells->joined.at, number) : -1;
}

surface space_carrier(const space *cells, int carrier)
{
    if (carrier < cells->first_level[0])
        return cells->walls.carriers.at[carrier];
    int axis = (carrier >= cells->first_level[AXIS_Y]) + (carrier >= cells->first_level[AXIS_Z]);
    double at = cells->plan->levels[axis].at[carrier - cells->first_level[axis]].at;
    return (surface){.kind = SURFACE_PLANE, .origin = v3_scale(v3_axis(axis), at), .axis = v3_axis(axis)};
}

/* A face at a level is a line in each view that sees it edge-on. */
bool space_allows(const space *cells, const crossing *place, int axis)
{
    const level *there = &cells->plan->levels[axis].at[place->box[axis]];
    if (place->wall >= 0 || !(there->is_plane || (there->is_loose && cells->stage == TRUST_LITTLE)))
        return place->wall >= 0;
    int drawn = 0, lacking = 0;
    for (int i = 0; i < cells->plan->views.count; i++) {
        const draft_view *view = cells->scans.at[i].view;
        if (view->depth == axis)
            continue;
        if (view->source < 0)
            return false;
        int part = view->axes[1] == axis;
        bool is_covered = scan_cover(&cells->scans.at[i], part, place->box[axis], place->box[view->axes[!part]]) >= 0;
        drawn += is_covered;
        lacking += !is_covered && !view->is_section && !may_omit(view, cells->stage);
    }
    return !lacking || (drawn && cells->stage != TRUST_FULLY);
}

/* A wall may miss the corner that it is meant to meet, and cells must not be joined through that gap. */
static bool is_clear_of_walls(const space *cells, const crossing *place, int axis)
{
    EACH (int, index, cells->nearby[axis][place->box[(axis + 1) % AXES]]) {
        const wall *part = &cells->walls.walls.at[*index];
        if (spans(part, place->box, (axis + 2) % AXES) && part->within.low[axis] <= place->box[axis] &&
            place->box[axis] <= part->within.high[axis] &&
            fabs(surface_height(&cells->walls.carriers.at[part->carrier], place->at)) < cells->plan->tolerance / 2)
            return false;
    }
    return true;
}

static void join_cells(space *cells, const view_scan *scan, double most_crossings)
{
    crossing_list found = {0};
    int axis = scan->view->depth;
    EACH (scanline, row, scan->scanlines)
        for (stop *here = row->stops.at; here < row->stops.at + row->stops.count && cells->crossings < most_crossings;
             here++) {
            cast(cells, draft_point(scan->view, here->at, 0), axis, &found);
            EACH (crossing, place, found)
                if (!space_allows(cells, place, axis) && is_clear_of_walls(cells, place, axis))
                    sets_join(cells->joined.at, place->before, place->after);
        }
}

static void index_walls(space *cells, int axis)
{
    int next = (axis + 1) % AXES;
    cells->nearby[axis] = NEW(cells->memory, int_list, cells->plan->levels[next].count);
    for (int index = 0; index < cells->walls.walls.count; index++) {
        grid_box within = cells->walls.walls.at[index].within;
        for (int interval = within.low[next]; interval < within.high[next]; interval++)
            PUSH(cells->memory, cells->nearby[axis][interval], index);
    }
}

double space_work(const draft *plan, const wall_set *walls)
{
    double boxes = (double)plan->levels[0].count * plan->levels[1].count * plan->levels[2].count;
    EACH (wall, part, walls->walls)
        for (int axis = 0; axis < AXES; axis++)
            boxes += (part->within.high[axis] - part->within.low[axis]) *
                     (part->within.high[(axis + 1) % AXES] - part->within.low[(axis + 1) % AXES]) / 2.0;
    return boxes * (walls->walls.count ? 4 : 2) * greater(AXES, plan->views.count);
}

space *space_create(arena *memory, const draft *plan, wall_set walls, trust stage, double most_crossings)
{
    space *cells = NEW(memory, space, 1);
    *cells =
        (space){.memory = memory, .plan = plan, .stage = stage, .walls = walls, .first_level = {walls.carriers.count}};
    PUSH(memory, cells->joined, 0);
    bool is_seen[AXES] = {false}, hugs = walls.walls.count > 0;
    EACH (draft_view, view, plan->views) {
        PUSH(memory, cells->scans, scan_view(memory, plan, view, hugs));
        is_seen[view->depth] = true;
    }
    for (int axis = 0; axis < AXES; axis++) {
        cells->first_level[axis + 1] = cells->first_level[axis] + plan->levels[axis].count;
        index_walls(cells, axis);
        draft_view blank = {.source = -1, .axes = {(axis + 1) % AXES, (axis + 2) % AXES}, .depth = axis};
        if (!is_seen[axis])
            PUSH(memory, cells->scans, scan_view(memory, plan, COPY(memory, draft_view, &blank, 1), hugs));
    }
    EACH (view_scan, scan, cells->scans)
        join_cells(cells, scan, most_crossings);
    return cells;
}
