#include "models/formats/json/json_polyhedron.h"

/* Checking a solid takes a time that goes as the square of these. */
enum { MOST_VERTICES = 5000, MOST_FACES = 5000, MOST_CORNERS = 30000, MOST_ROUNDS = 500 };
/* In millimetres: the sizes that the kernel is trusted with. */
static const double SHORTEST = 1e-6, LONGEST = 1e7;
/* As a share of the solid's diagonal: points this close are one. */
static const double SAME_POINT = 1e-6;

static const char *const ROUND_KINDS[] = {"hole", "boss", "fillet"};

json_t *polyhedron_json(const solid *body)
{
    json_t *vertices = json_array(), *faces = json_array(), *rounds = json_array();
    EACH (vec3, vertex, body->vertices)
        array_append(&vertices, vector_json(*vertex));
    EACH (solid_face, face, body->faces) {
        json_t *loops = json_array();
        EACH (int_list, loop, face->loops)
            array_append(&loops, numbers_json(*loop));
        array_append(&faces, json_pack("{so so so}", "normal", vector_json(face->surface.normal), "offset",
                                       length_json(face->surface.offset), "loops", loops));
    }
    EACH (round_feature, turned, body->rounds)
        array_append(&rounds, json_pack("{ss so so sf sf sf sb}", "kind", ROUND_KINDS[turned->kind], "start",
                                        vector_json(turned->start), "along", vector_json(turned->along), "length",
                                        turned->length, "radius", turned->radius, "end_radius", turned->end_radius,
                                        "through", turned->through));
    return json_pack("{so so so}", "vertices", vertices, "faces", faces, "rounds", rounds);
}

static double same_point_in(const solid *body)
{
    box3 box = solid_box(body);
    return SAME_POINT * v3_distance(box.low, box.high);
}

static solid_face read_face(field item, const solid *body, int *corner_count)
{
    field loops = field_member(&item, "loops");
    double tolerance = same_point_in(body);
    solid_face face = {.surface.normal = field_unit_vector(field_member(&item, "normal"))};
    face.surface.offset = field_number(field_member(&item, "offset"));
    field_count(loops, 1, MOST_FACES);
    EACH_ITEM (loop, loops, MOST_FACES) {
        *corner_count += field_count(loop, 3, MOST_VERTICES);
        if (*corner_count > MOST_CORNERS)
            field_fail(loop, "the faces are past the limit of %d corners in all", MOST_CORNERS);
        int_list corners = field_indices(loop, body->vertices.count, "vertices");
        EACH (int, vertex, corners)
            if (fabs(plane_height(face.surface, body->vertices.at[*vertex])) > tolerance)
                field_fail(item, "vertices[%d] does not lie in this face's plane", *vertex);
        PUSH(item.memory, face.loops, corners);
    }
    return face;
}

static int filleted_edge(field item, const solid *body, const round_feature *fillet)
{
    double tolerance = same_point_in(body);
    vec3 end = v3_step(fillet->start, fillet->along, fillet->length);
    EACH (solid_edge, edge, body->edges)
        for (int i = 0; i < 2; i++)
            if (v3_distance(body->vertices.at[edge->ends[i]], fillet->start) < tolerance &&
                v3_distance(body->vertices.at[edge->ends[!i]], end) < tolerance)
                return (int)(edge - body->edges.at);
    field_fail(item, "the fillet's line is no edge of the faces");
}

static round_feature read_round(field item, const solid *body)
{
    round_feature turned = {0};
    turned.kind = (round_kind)field_choice(field_member(&item, "kind"), ROUND_KINDS, COUNT_OF(ROUND_KINDS));
    turned.start = field_vector(field_member(&item, "start"));
    turned.along = field_unit_vector(field_member(&item, "along"));
    turned.length = field_between(field_member(&item, "length"), SHORTEST, LONGEST);
    turned.radius = field_between(field_member(&item, "radius"), 0, LONGEST);
    turned.end_radius = field_between(field_member(&item, "end_radius"), 0, LONGEST);
    turned.through = field_bool(field_member(&item, "through"));
    if (greater(turned.radius, turned.kind == ROUND_FILLET ? 0 : turned.end_radius) < SHORTEST)
        field_fail(field_member(&item, "radius"), "must be positive");
    if (turned.kind == ROUND_FILLET)
        turned.edge = filleted_edge(item, body, &turned);
    return turned;
}

solid read_polyhedron(field holder)
{
    field vertices = field_member(&holder, "vertices"), faces = field_member(&holder, "faces");
    field rounds = field_member(&holder, "rounds");
    solid body = {0};
    int corner_count = 0;
    EACH_ITEM (item, vertices, MOST_VERTICES)
        PUSH(holder.memory, body.vertices, field_vector(item));
    EACH_ITEM (item, faces, MOST_FACES)
        PUSH(holder.memory, body.faces, read_face(item, &body, &corner_count));
    bool is_round_alone = !body.vertices.count && field_count(rounds, 0, MOST_ROUNDS);
    if (!is_round_alone && !(solid_link_edges(holder.memory, &body) && solid_is_valid(&body)))
        field_fail(faces, "these faces and their vertices do not close up into one solid");
    EACH_ITEM (item, rounds, MOST_ROUNDS)
        PUSH(holder.memory, body.rounds, read_round(item, &body));
    if (is_round_alone && body.rounds.count && body.rounds.at[0].kind != ROUND_BOSS)
        field_fail(field_item(&rounds, 0), "must be a boss, since there are no faces");
    return body;
}
