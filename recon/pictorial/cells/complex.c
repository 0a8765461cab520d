#include "recon/pictorial/cells/complex.h"

#include "models/base/sets.h"

enum { BOX_PLANES = 2 * AXES, MOST_CORNERS = 24 };

struct set_slot {
    plane_set key;
    int number; /* from 1; 0 for a free slot */
};

typedef struct {
    vec3 at;
    plane_set on;
} corner;

/* A convex part of one plane, still to be cut by the planes from `next_plane` on. */
typedef struct {
    corner corners[MOST_CORNERS];
    int count, next_plane;
    plane_set in_front_of;
} shard;

typedef struct {
    arena *memory;
    cell_complex *cut;
    set_table points, edges, cells;
    LIST(shard) pending;
} builder;

static struct set_slot *slot_for(const set_table *table, plane_set key)
{
    uint64_t hash = (key.words[0] ^ key.words[1] * 0xC2B2AE3D27D4EB4FU) * 0x9E3779B97F4A7C15U;
    for (size_t index = (size_t)(hash >> 40);; index++) {
        struct set_slot *slot = &table->slots[index & (size_t)(table->room - 1)];
        if (!slot->number || (slot->key.words[0] == key.words[0] && slot->key.words[1] == key.words[1]))
            return slot;
    }
}

int set_table_number(arena *memory, set_table *table, plane_set key)
{
    if (2 * table->count >= table->room) {
        set_table larger = {.count = table->count, .room = table->room ? 4 * table->room : 256};
        larger.slots = NEW(memory, struct set_slot, larger.room);
        for (int i = 0; i < table->room; i++)
            if (table->slots[i].number)
                *slot_for(&larger, table->slots[i].key) = table->slots[i];
        *table = larger;
    }
    struct set_slot *slot = slot_for(table, key);
    if (!slot->number)
        *slot = (struct set_slot){key, ++table->count};
    return slot->number - 1;
}

int complex_find_plane(const cell_complex *cut, plane wanted)
{
    for (int index = 0; index < cut->planes.count; index++) {
        plane known = cut->planes.at[index];
        double sign = v3_dot(known.normal, wanted.normal) < 0 ? -1 : 1;
        if (v3_distance(known.normal, v3_scale(wanted.normal, sign)) + fabs(known.offset - sign * wanted.offset) <
            10 * PLANE_THICKNESS)
            return index;
    }
    return -1;
}

static int point_number(builder *build, corner at)
{
    int number = set_table_number(build->memory, &build->points, at.on);
    if (number == build->cut->points.count)
        PUSH(build->memory, build->cut->points, (cell_point){.at = at.at});
    return number;
}

static int edge_number(builder *build, int a, int b)
{
    cell_complex *cut = build->cut;
    int number = set_table_number(build->memory, &build->edges,
                                  (plane_set){{(uint64_t)(a < b ? a : b), (uint64_t)(a < b ? b : a)}});
    if (number == cut->edges.count) {
        PUSH(build->memory, cut->edges, (cell_edge){.ends = {a, b}});
        PUSH(build->memory, cut->points.at[a].edges, number);
        PUSH(build->memory, cut->points.at[b].edges, number);
    }
    return number;
}

/* The box's planes come first, low then high for each axis. */
static bool is_outside(int plane, int side)
{
    return plane < BOX_PLANES && plane % 2 == side;
}

static int cell_number(builder *build, plane_set in_front_of, int plane, int side)
{
    if (is_outside(plane, side))
        return CELL_OUTSIDE;
    if (side == IN_FRONT)
        plane_set_add(&in_front_of, plane);
    int number = 1 + set_table_number(build->memory, &build->cells, in_front_of);
    if (number == build->cut->cells.count)
        PUSH(build->memory, build->cut->cells, (cell){.in_front_of = in_front_of});
    return number;
}

static void add_facet(builder *build, const shard *piece, int plane)
{
    cell_complex *cut = build->cut;
    int *numbers = NEW(build->memory, int, 2 * piece->count);
    facet added = {.plane = plane, .corners = {numbers, piece->count, piece->count}, .edges = numbers + piece->count};
    for (int i = 0; i < piece->count; i++)
        numbers[i] = point_number(build, piece->corners[i]);
    for (int i = 0; i < piece->count; i++) {
        int next = (i + 1) % piece->count;
        added.edges[i] = edge_number(build, numbers[i], numbers[next]);
        PUSH(build->memory, cut->edges.at[added.edges[i]].facets, cut->facets.count);
        added.area += v3_dot(v3_cross(piece->corners[i].at, piece->corners[next].at), cut->planes.at[plane].normal) / 2;
    }
    for (int side = 0; side < 2; side++) {
        added.cells[side] = cell_number(build, piece->in_front_of, plane, side);
        PUSH(build->memory, cut->cells.at[added.cells[side]].facets, cut->facets.count);
    }
    PUSH(build->memory, cut->facets, added);
}

static void clip(const shard *whole, const double *heights, int plane, int side, shard *part)
{
    part->count = 0;
    part->next_plane = plane + 1;
    part->in_front_of = whole->in_front_of;
    if (side == IN_FRONT)
        plane_set_add(&part->in_front_of, plane);
    for (int i = 0; i < whole->count && part->count < MOST_CORNERS - 1; i++) {
        int next = (i + 1) % whole->count;
        const corner *a = &whole->corners[i], *b = &whole->corners[next];
        if (side == IN_FRONT ? heights[i] >= 0 : heights[i] <= 0)
            part->corners[part->count++] = *a;
        if (heights[i] * heights[next] < 0) {
            corner between = {v3_mix(a->at, b->at, heights[i] / (heights[i] - heights[next])),
                              plane_set_common(a->on, b->on)};
            plane_set_add(&between.on, plane);
            part->corners[part->count++] = between;
        }
    }
}

/* Cuts a shard by one plane. It goes on as the part behind, and any other part waits. False if nothing goes on. */
static bool cut_shard(builder *build, shard *piece, int plane)
{
    double heights[MOST_CORNERS];
    bool reaches[2] = {false, false};
    for (int i = 0; i < piece->count; i++) {
        heights[i] = plane_height(build->cut->planes.at[plane], piece->corners[i].at);
        if (fabs(heights[i]) < PLANE_THICKNESS) {
            heights[i] = 0;
            plane_set_add(&piece->corners[i].on, plane);
        } else {
            reaches[heights[i] > 0] = true;
        }
    }
    if (!reaches[BEHIND] || !reaches[IN_FRONT]) {
        if (reaches[IN_FRONT])
            plane_set_add(&piece->in_front_of, plane);
        return !is_outside(plane, reaches[IN_FRONT]);
    }
    shard whole = *piece;
    if (!is_outside(plane, IN_FRONT)) {
        clip(&whole, heights, plane, IN_FRONT, piece);
        PUSH(build->memory, build->pending, *piece);
    }
    clip(&whole, heights, plane, BEHIND, piece);
    return !is_outside(plane, BEHIND);
}

static shard covering_square(plane surface, int number, box3 box)
{
    vec3 centre = v3_mix(box.low, box.high, 0.5);
    centre = v3_step(centre, surface.normal, -plane_height(surface, centre));
    double size = 2 * v3_distance(box.low, box.high);
    vec3 u = v3_scale(v3_unit(v3_cross(surface.normal, v3_axis((v3_main_axis(surface.normal) + 1) % AXES))), size);
    vec3 v = v3_cross(surface.normal, u);
    shard square = {.count = 4};
    for (int i = 0; i < square.count; i++) {
        square.corners[i].at = v3_step(v3_step(centre, u, i == 0 || i == 3 ? 1 : -1), v, i < 2 ? 1 : -1);
        plane_set_add(&square.corners[i].on, number);
    }
    return square;
}

static void cut_plane(builder *build, int own, box3 box)
{
    PUSH(build->memory, build->pending, covering_square(build->cut->planes.at[own], own, box));
    while (build->pending.count) {
        shard piece = build->pending.at[--build->pending.count];
        bool alive = true;
        for (int other = piece.next_plane; alive && other < build->cut->planes.count; other++)
            alive = other == own || cut_shard(build, &piece, other);
        if (alive)
            add_facet(build, &piece, own);
    }
}

bool complex_build(arena *memory, plane_list planes, box3 box, cell_complex *cut)
{
    *cut = (cell_complex){0};
    for (int axis = 0; axis < AXES; axis++) {
        if (!(box.high.at[axis] - box.low.at[axis] > 100 * PLANE_THICKNESS))
            return false;
        PUSH(memory, cut->planes, (plane){v3_axis(axis), box.low.at[axis]});
        PUSH(memory, cut->planes, (plane){v3_axis(axis), box.high.at[axis]});
    }
    EACH (plane, surface, planes) {
        int axis = v3_exact_axis(surface->normal);
        if (complex_find_plane(cut, *surface) < 0)
            PUSH(memory, cut->planes,
                 axis == AXIS_NONE ? *surface : (plane){v3_axis(axis), surface->offset * surface->normal.at[axis]});
    }
    if (cut->planes.count > MOST_PLANES)
        return false;
    builder build = {.memory = memory, .cut = cut};
    PUSH(memory, cut->cells, (cell){0});
    for (int own = 0; own < cut->planes.count && cut->cells.count <= MOST_CELLS; own++)
        cut_plane(&build, own, box);
    return cut->cells.count <= MOST_CELLS;
}

edge_shape complex_edge_shape(const cell_complex *cut, const bool *filled, int edge)
{
    int skins = 0, planes[2] = {0, 0};
    EACH (int, index, cut->edges.at[edge].facets)
        if (facet_is_skin(&cut->facets.at[*index], filled))
            planes[skins++ % 2] = cut->facets.at[*index].plane;
    return skins > 2 ? EDGE_PINCHED : planes[0] != planes[1] ? EDGE_CREASE : EDGE_SMOOTH;
}

int *complex_faces(arena *memory, const cell_complex *cut, const bool *filled)
{
    int *faces = sets_create(memory, cut->facets.count);
    EACH (cell_edge, edge, cut->edges) {
        int skins = 0, pair[2];
        EACH (int, index, edge->facets)
            if (facet_is_skin(&cut->facets.at[*index], filled))
                pair[skins++ % 2] = *index;
        if (skins == 2 && cut->facets.at[pair[0]].plane == cut->facets.at[pair[1]].plane)
            sets_join(faces, pair[0], pair[1]);
    }
    for (int index = 0; index < cut->facets.count; index++)
        faces[index] = sets_find(faces, index);
    return faces;
}
