#include "recon/constraints/snap.h"

#include "models/base/sets.h"
#include "recon/constraints/estimate.h"

/* A difference with more variance than this, for unit noise, is one that the drawing leaves open. */
static const double OPEN_VARIANCE = 400;
/* Slanted planes are one if their nodes lie within this many standard errors of one plane, and they are this nearly
 * parallel. */
static const double SLANTED_PLANE_SCATTERS = 2.5, SLANTED_PLANE_ANGLE = 15 * DEGREE;

typedef struct {
    frame *lifted;
    estimate known;
    const int *groups;
} snapper;

static bool is_open(const snapper *snap, int slot_a, int slot_b)
{
    return estimate_variance(&snap->known, difference_of(slot_a, slot_b)) > OPEN_VARIANCE;
}

static double deviations_between(const snapper *snap, int slot_a, int slot_b)
{
    return estimate_deviations(&snap->known, difference_of(slot_a, slot_b));
}

static void make_equal(snapper *snap, int slot_a, int slot_b)
{
    estimate_impose(&snap->known, difference_of(slot_a, slot_b));
    sets_join(snap->lifted->slots.at, slot_a, slot_b);
}

/* A bar must keep its length, and a slanted one its slant. */
static bool would_spoil_a_bar(const frame *lifted, int datum_a, int datum_b)
{
    int axis = datum_a % AXES;
    EACH (bar, edge, lifted->bars) {
        int from = frame_datum(lifted, edge->nodes[0], axis), to = frame_datum(lifted, edge->nodes[1], axis);
        bool spans = (from == datum_a && to == datum_b) || (from == datum_b && to == datum_a);
        if (spans && (edge->axis == axis || frame_flat_axis(lifted, edge) != AXIS_NONE))
            return true;
    }
    return false;
}

/* Most slanted edges lie in a plane square to an axis, so that is assumed unless the drawing denies it. */
static int flatten_slanted_bars(snapper *snap, double deviations)
{
    int flattened = 0;
    EACH (bar, edge, snap->lifted->bars) {
        if (edge->axis != AXIS_NONE || frame_flat_axis(snap->lifted, edge) != AXIS_NONE)
            continue;
        int best = AXIS_NONE;
        double least = 1.5 * deviations;
        for (int axis = 0; axis < AXES; axis++) {
            int a = frame_datum(snap->lifted, edge->nodes[0], axis),
                b = frame_datum(snap->lifted, edge->nodes[1], axis);
            bool lies_along = false;
            EACH (slanted_plane, slanted, snap->lifted->slanted_planes)
                lies_along |= slanted->along == axis && list_holds(slanted->nodes, edge->nodes[0]) &&
                              list_holds(slanted->nodes, edge->nodes[1]);
            if ((!is_open(snap, a, b) || lies_along) && deviations_between(snap, a, b) < least &&
                !would_spoil_a_bar(snap->lifted, a, b)) {
                least = deviations_between(snap, a, b);
                best = axis;
            }
        }
        if (best != AXIS_NONE)
            make_equal(snap, slot_of(edge->nodes[0], best), slot_of(edge->nodes[1], best));
        flattened += best != AXIS_NONE;
    }
    return flattened;
}

static bool snap_closest_datums(snapper *snap, int_list datums, double deviations)
{
    int best[2] = {-1, -1};
    for (int i = 0; i < datums.count; i++)
        for (int j = i + 1; j < datums.count; j++) {
            int a = datums.at[i], b = datums.at[j];
            if (a % AXES != b % AXES || snap->groups[a / AXES] != snap->groups[b / AXES] ||
                sets_find(snap->lifted->slots.at, a) != a || sets_find(snap->lifted->slots.at, b) != b)
                continue;
            double apart = deviations_between(snap, a, b);
            if (apart < deviations && !is_open(snap, a, b) && !would_spoil_a_bar(snap->lifted, a, b)) {
                deviations = apart;
                best[0] = a;
                best[1] = b;
            }
        }
    if (best[0] >= 0)
        make_equal(snap, best[0], best[1]);
    return best[0] >= 0;
}

static int_list datums_of_faces_and_corners(arena *memory, const frame *lifted)
{
    bool *wanted = frame_real_datums(memory, lifted);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        wanted[sets_find(lifted->slots.at, slot)] |= lifted->nodes.at[slot / AXES].is_corner;
    int_list datums = {0};
    for (int slot = 0; slot < lifted->slots.count; slot++)
        if (wanted[slot])
            PUSH(memory, datums, slot);
    return datums;
}

static bool snap_slanted_planes(arena *memory, frame *lifted, slanted_plane *first, slanted_plane *second,
                                double tolerance)
{
    if (first->along != second->along ||
        fabs(v3_dot(first->surface.normal, second->surface.normal)) < cos(SLANTED_PLANE_ANGLE))
        return false;
    int_list members = first->nodes;
    DETACH(memory, members);
    EACH (int, member, second->nodes)
        list_add_once(memory, &members, *member);
    vec3_list points = {0};
    EACH (int, member, members)
        PUSH(memory, points, lifted->nodes.at[*member].at);
    plane common = plane_through(points, first->along);
    EACH (vec3, point, points)
        if (fabs(plane_height(common, *point)) > tolerance)
            return false;
    first->nodes = members;
    first->surface = common;
    second->same_as = first->same_as;
    return true;
}

int frame_snap(arena *memory, frame *lifted, double deviations)
{
    int group_count;
    snapper snap = {.lifted = lifted, .groups = frame_groups(memory, lifted, &group_count)};
    if (!estimate_start(memory, lifted, &snap.known))
        return 0;
    int saved = flatten_slanted_bars(&snap, greater(deviations, 3));
    int_list datums = datums_of_faces_and_corners(memory, lifted);
    while (snap_closest_datums(&snap, datums, deviations))
        saved++;
    for (int slot = 0; slot < lifted->slots.count; slot++)
        lifted->nodes.at[slot / AXES].at.at[slot % AXES] = snap.known.values[snap.known.unknown_of[slot]];

    for (int a = 0; a < lifted->slanted_planes.count; a++)
        for (int b = a + 1; b < lifted->slanted_planes.count && lifted->slanted_planes.at[a].same_as == a; b++) {
            slanted_plane *first = &lifted->slanted_planes.at[a], *second = &lifted->slanted_planes.at[b];
            if (second->same_as == b && snap.groups[first->nodes.at[0]] == snap.groups[second->nodes.at[0]])
                saved += snap_slanted_planes(memory, lifted, first, second,
                                             SLANTED_PLANE_SCATTERS * snap.known.scatter * greater(deviations / 3, 1));
        }
    return saved;
}

static int datum_at(const frame *lifted, const bool *real, int axis, double value)
{
    for (int slot = axis; slot < lifted->slots.count; slot += AXES)
        if (real[slot] && fabs(frame_slot_value(lifted, slot) - value) < 1e-6)
            return slot;
    return -1;
}

bool frame_snap_sliver(arena *memory, frame *lifted, const frame *finished, const solid *body, double longest)
{
    const bool *real = frame_real_datums(memory, finished);
    int best[2] = {-1, -1};
    EACH (solid_edge, edge, body->edges) {
        vec3 from = body->vertices.at[edge->ends[0]], to = body->vertices.at[edge->ends[1]];
        int axis = v3_exact_axis(v3_sub(to, from));
        if (axis == AXIS_NONE || v3_distance(from, to) >= longest)
            continue;
        int a = datum_at(finished, real, axis, from.at[axis]), b = datum_at(finished, real, axis, to.at[axis]);
        if (a >= 0 && b >= 0 && !would_spoil_a_bar(finished, a, b)) {
            longest = v3_distance(from, to);
            best[0] = a;
            best[1] = b;
        }
    }
    return best[0] >= 0 && sets_join(lifted->slots.at, best[0], best[1]);
}
