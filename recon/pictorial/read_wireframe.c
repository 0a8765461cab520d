#include "recon/pictorial/read_wireframe.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/solid/redraw.h"
#include "recon/constraints/frame_fit.h"
#include "recon/constraints/regular.h"
#include "recon/constraints/snap.h"
#include "recon/pictorial/cells/creases.h"
#include "recon/pictorial/cells/skin.h"
#include "recon/pictorial/graph_fit.h"
#include "recon/pictorial/wires.h"

/* How many standard errors apart planes may be and still be made one: at once, and if no harm comes of it. */
static const double SURE_DEVIATIONS = 0.7, SNAP_DEVIATIONS = 2.5;
/* A seat's cost is how far off centre it is, as a share of its face's size, and this if the face is turned away. */
static const double UNSEEN_SEAT_COST = 1;
enum { MOST_SEATS_TRIED = 8 };

typedef struct {
    int own, host; /* slots */
    double slide;
} seat;

typedef struct {
    const drawing *graph;
    drawing_kind kind;
    const int *groups;
    bool *seated; /* for each node */
    frame lifted;
    reading read; /* of the seated nodes */
} assembly;

/* Sets the reading from the seated nodes. True if their edges are exactly the solid's. */
static bool solve(arena *memory, assembly *parts)
{
    const frame *lifted = &parts->lifted;
    parts->read = (reading){.drawn = *parts->graph, .view = lifted->view, .kind = parts->kind, .score = INFINITY};
    wire_list wires = {0};
    EACH (bar, edge, lifted->bars)
        if (parts->seated[edge->nodes[0]])
            PUSH(memory, wires, (wire){lifted->nodes.at[edge->nodes[0]].at, lifted->nodes.at[edge->nodes[1]].at});
    box3 box;
    plane_list planes = frame_planes(memory, lifted, parts->seated, &box);
    cell_complex cut;
    double mismatch;
    solid body;
    if (!complex_build(memory, planes, box, &cut) ||
        !skin_extract(memory, &cut, cells_from_wires(memory, &cut, wires, &mismatch), &body))
        return false;
    parts->read.body = body;
    parts->read.neat = frame_neat_drawing(memory, lifted, parts->graph);
    reading_fit_graph(memory, &parts->read);
    return mismatch == 0;
}

/* The datum on which a group reaches furthest one way along an axis, as a slot. */
static int outermost_slot(const assembly *parts, int group, int axis, double way)
{
    int best = -1;
    for (int index = 0; index < parts->lifted.nodes.count; index++) {
        int slot = slot_of(index, axis);
        if (parts->groups[index] == group &&
            (best < 0 || way * frame_slot_value(&parts->lifted, slot) > way * frame_slot_value(&parts->lifted, best)))
            best = slot;
    }
    return best;
}

static int slot_in_face(const assembly *parts, const solid_face *face, int axis)
{
    double level = face->surface.offset * face->surface.normal.at[axis];
    for (int index = 0; index < parts->lifted.nodes.count; index++)
        if (parts->seated[index] && fabs(parts->lifted.nodes.at[index].at.at[axis] - level) < 10 * PLANE_THICKNESS)
            return slot_of(index, axis);
    return -1;
}

/* Slides a group until its datum at `place->own` lies in a face. INFINITY unless it then lies wholly inside. */
static double seat_cost(const assembly *parts, const solid_face *face, seat *place)
{
    const frame *lifted = &parts->lifted;
    const solid *host = &parts->read.body;
    int axis = place->own % AXES, count = 0;
    vec3 at = lifted->nodes.at[place->own / AXES].at,
         moved = camera_unproject(&lifted->view, camera_project(&lifted->view, at), face->surface);
    place->slide = camera_nearness(&lifted->view, moved) - camera_nearness(&lifted->view, at);
    box3 foot = box3_empty(), around = box3_empty();
    for (int index = 0; index < lifted->nodes.count; index++) {
        if (frame_datum(lifted, index, axis) != sets_find(lifted->slots.at, place->own))
            continue;
        vec3 point = camera_slide(&lifted->view, lifted->nodes.at[index].at, place->slide);
        if (!solid_face_contains(host, face, point))
            return INFINITY;
        box3_include(&foot, point);
        count++;
    }
    EACH (int, vertex, face->loops.at[0])
        box3_include(&around, host->vertices.at[*vertex]);
    double off_centre = v3_distance(v3_mix(foot.low, foot.high, 0.5), v3_mix(around.low, around.high, 0.5)) /
                        v3_distance(around.low, around.high);
    return count < 3 ? INFINITY : off_centre + (face_looks_at(host, face, &lifted->view) ? 0 : UNSEEN_SEAT_COST);
}

typedef LIST(seat) seat_list;

/* Likeliest first. The same box may stand on a face as a step, or hang from it as a pocket. */
static seat_list find_seats(arena *memory, const assembly *parts, int group)
{
    seat_list seats = {0}, sorted = {0};
    ranking costs = {0};
    EACH (solid_face, face, parts->read.body.faces) {
        int axis = v3_exact_axis(face->surface.normal), host = axis == AXIS_NONE ? -1 : slot_in_face(parts, face, axis);
        for (int way = -1; way <= 1 && host >= 0; way += 2) {
            seat place = {.own = outermost_slot(parts, group, axis, way), .host = host};
            double cost = seat_cost(parts, face, &place);
            if (isfinite(cost)) {
                PUSH(memory, costs, (rank){cost, seats.count});
                PUSH(memory, seats, place);
            }
        }
    }
    ranking_sort(costs);
    for (int i = 0; i < costs.count && i < MOST_SEATS_TRIED; i++)
        PUSH(memory, sorted, seats.at[costs.at[i].index]);
    return sorted;
}

/* In a wireframe the first seat that works is as good as any. Dashes tell one from another. */
static bool seat_group(arena *memory, assembly *parts, int group)
{
    seat_list seats = find_seats(memory, parts, group);
    assembly best = {.read.score = INFINITY};
    EACH (seat, place, seats) {
        assembly trial = *parts;
        trial.lifted = frame_copy(memory, &parts->lifted);
        trial.seated = COPY(memory, bool, parts->seated, parts->lifted.nodes.count);
        for (int index = 0; index < trial.lifted.nodes.count; index++)
            trial.seated[index] |= parts->groups[index] == group;
        frame_slide(&trial.lifted, parts->groups, group, place->slide);
        sets_join(trial.lifted.slots.at, place->own, place->host);
        if (solve(memory, &trial) && trial.read.score < best.read.score - 1e-3)
            best = trial;
        if (best.graph && parts->kind == DRAWN_WIREFRAME)
            break;
    }
    if (best.graph)
        *parts = best;
    return best.graph != NULL;
}

/* A group may sit on another that is not yet seated itself, so the rounds go on while any finds a seat. */
static int seat_groups(arena *memory, assembly *parts, int count)
{
    bool *done = NEW(memory, bool, count);
    int seated = 0;
    for (int before = -1; seated != before;) {
        before = seated;
        for (int group = 1; group < count; group++)
            if (!done[group] && seat_group(memory, parts, group)) {
                done[group] = true;
                seated++;
            }
    }
    return seated;
}

static bool snap_datums(arena *memory, frame *lifted)
{
    return frame_snap(memory, lifted, SNAP_DEVIATIONS) > 0;
}

/* Keeps a change to the frame only if the solid is none the worse for it. */
static void try_tidying(arena *memory, assembly *parts, bool (*tidy)(arena *, frame *))
{
    assembly tidied = *parts;
    tidied.lifted = frame_copy(memory, &parts->lifted);
    if (!tidy(memory, &tidied.lifted) || !frame_finish(memory, &tidied.lifted))
        return;
    solve(memory, &tidied);
    if (reading_is_clean(&parts->read) ? reading_is_as_sound(&tidied.read, &parts->read)
                                       : reading_is_better(&tidied.read, &parts->read))
        *parts = tidied;
}

reading wireframe_read(arena *memory, const drawing *graph, frame *lifted, drawing_kind kind)
{
    if (!frame_lift(memory, lifted))
        return (reading){.score = INFINITY};
    frame_snap(memory, lifted, 0);
    wires_add_slanted_planes(memory, lifted);
    frame_snap(memory, lifted, SURE_DEVIATIONS);
    if (!frame_finish(memory, lifted))
        return (reading){.score = INFINITY};
    int count;
    assembly parts = {graph,
                      kind,
                      frame_groups(memory, lifted, &count),
                      NEW(memory, bool, lifted->nodes.count),
                      *lifted,
                      {.score = INFINITY}};
    for (int index = 0; index < lifted->nodes.count; index++)
        parts.seated[index] = parts.groups[index] == 0;
    solve(memory, &parts);
    int seated = seat_groups(memory, &parts, count);
    try_tidying(memory, &parts, snap_datums);
    if (reading_is_clean(&parts.read))
        try_tidying(memory, &parts, frame_regularise);
    parts.read.seats_assumed = seated;
    return parts.read;
}
