#include "recon/multiview/wireframe/planes.h"

#include "models/geometry/lsq.h"

/* Across its own edges, an oblique plane departs from each axis by more than this many reaches. */
static const double LEAST_TILT = 4;
/* Wires that may be tested against a plane, in all. This bounds the time. */
enum { EFFORT = 4000000 };

typedef struct {
    arena *memory;
    const wireframe *frame;
    double reach;
    int_list *arms;   /* for each vertex, its wires */
    int *marks, mark; /* for each wire, the latest search that took it in */
    int *degrees;     /* for each vertex, within that search */
    int_list *sheets; /* for each wire, the searches that took it in */
    int_list members;
    vec3_list points;
    int effort;
} plane_search;

static surface surface_of(plane flat)
{
    return (surface){.kind = SURFACE_PLANE, .origin = v3_scale(flat.normal, flat.offset), .axis = flat.normal};
}

static bool is_oblique(vec3 normal, double size, double reach)
{
    for (int axis = 0; axis < AXES; axis++)
        if (!(fabs(normal.at[axis]) * size > LEAST_TILT * reach))
            return false;
    return true;
}

static void take_in(plane_search *work, int index)
{
    const wire *edge = &work->frame->wires.at[index];
    work->marks[index] = work->mark;
    PUSH(work->memory, work->members, index);
    PUSH(work->memory, work->sheets[index], work->mark);
    EACH (vec3, point, edge->points)
        PUSH(work->memory, work->points, *point);
    work->degrees[edge->ends[0]]++;
    work->degrees[edge->ends[1]]++;
}

/* The plane is fitted again each time that its points double, since the first two edges may be short. */
static void spread(plane_search *work, plane flat)
{
    int fitted = work->points.count;
    for (int next = 0; next < 2 * work->members.count; next++) {
        surface carrier = surface_of(flat);
        int vertex = work->frame->wires.at[work->members.at[next / 2]].ends[next % 2];
        work->effort -= work->arms[vertex].count;
        EACH (int, index, work->arms[vertex])
            if (work->marks[*index] != work->mark &&
                surface_holds(&carrier, &work->frame->wires.at[*index], work->reach))
                take_in(work, *index);
        if (work->points.count >= 2 * fitted) {
            flat = plane_through(work->points, AXIS_NONE);
            fitted = work->points.count;
        }
    }
}

static void let_go(plane_search *work, int index)
{
    work->marks[index] = 0;
    work->degrees[work->frame->wires.at[index].ends[0]]--;
    work->degrees[work->frame->wires.at[index].ends[1]]--;
}

/* Leaves in `points` those of the wires that lie on loops, and lets every wire go. */
static void keep_loops(plane_search *work)
{
    for (bool changed = true; changed;) {
        changed = false;
        EACH (int, index, work->members) {
            const int *ends = work->frame->wires.at[*index].ends;
            if (work->marks[*index] && (work->degrees[ends[0]] < 2 || work->degrees[ends[1]] < 2)) {
                let_go(work, *index);
                changed = true;
            }
        }
    }
    work->points.count = 0;
    EACH (int, index, work->members)
        if (work->marks[*index]) {
            let_go(work, *index);
            EACH (vec3, point, work->frame->wires.at[*index].points)
                PUSH(work->memory, work->points, *point);
        }
}

static void try_plane(plane_search *work, plane flat, int first, int second, sighted_surfaces *found)
{
    EACH (int, own, work->sheets[first])
        EACH (int, other, work->sheets[second])
            if (*own == *other)
                return;
    work->mark++;
    work->members.count = work->points.count = 0;
    take_in(work, first);
    if (second != first)
        take_in(work, second);
    spread(work, flat);
    keep_loops(work);
    if (!work->points.count)
        return;
    sighted_surface one = {surface_of(plane_through(work->points, AXIS_NONE)), box3_empty()};
    EACH (vec3, point, work->points)
        box3_include(&one.box, *point);
    if (is_oblique(one.carrier.axis, v3_distance(one.box.low, one.box.high), work->reach))
        sighted_add(work->memory, found, one, work->reach);
}

static vec3 span_of(const wire *edge)
{
    return v3_sub(edge->points.at[edge->points.count - 1], edge->points.at[0]);
}

static void try_corners(plane_search *work, int vertex, sighted_surfaces *found)
{
    int_list arms = work->arms[vertex];
    for (int i = 0; i < arms.count; i++)
        for (int j = 0; j < i; j++) {
            const wire *first = &work->frame->wires.at[arms.at[i]], *second = &work->frame->wires.at[arms.at[j]];
            vec3 across = v3_cross(span_of(first), span_of(second)), normal = v3_unit(across);
            double width = v3_length(across) / greater(v3_length(span_of(first)), v3_length(span_of(second)));
            if (first->kind == WIRE_LINE && second->kind == WIRE_LINE && is_oblique(normal, width, work->reach))
                try_plane(work, (plane){normal, v3_dot(normal, work->frame->vertices.at[vertex])}, arms.at[i],
                          arms.at[j], found);
        }
}

sighted_surfaces oblique_planes(arena *memory, const wireframe *frame, double reach)
{
    int vertices = frame->vertices.count, wires = frame->wires.count;
    plane_search work = {memory,
                         frame,
                         reach,
                         .arms = NEW(memory, int_list, vertices),
                         .marks = NEW(memory, int, wires),
                         .degrees = NEW(memory, int, vertices),
                         .sheets = NEW(memory, int_list, wires),
                         .effort = EFFORT};
    for (int index = 0; index < wires; index++)
        for (int end = 0; end < 2; end++)
            PUSH(memory, work.arms[frame->wires.at[index].ends[end]], index);
    sighted_surfaces found = {0};
    for (int vertex = 0; vertex < vertices && work.effort > 0; vertex++)
        try_corners(&work, vertex, &found);
    for (int index = 0; index < wires && work.effort > 0; index++) {
        const wire *edge = &frame->wires.at[index];
        vec3 normal = pose_normal(edge->place);
        if (edge->kind != WIRE_LINE && edge->kind != WIRE_FREE && is_oblique(normal, path_bow(edge->points), reach))
            try_plane(&work, (plane){normal, v3_dot(normal, edge->place.origin)}, index, index, &found);
    }
    return found;
}
