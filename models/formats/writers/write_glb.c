/* Binary glTF 2.0: one node with one mesh, in metres, with Y up and the part's front facing +Z. */
#include <stdint.h>

#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/solid/exact.h"

enum { GLTF_VERSION = 2, HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8, WORD_SIZE = 4 };
enum { GL_UNSIGNED_INT = 5125, GL_FLOAT = 5126, GL_ARRAY_BUFFER = 34962, GL_ELEMENT_ARRAY_BUFFER = 34963 };

static const double METRES_PER_MM = 0.001;

/* A vertex as one true face sees it. Faces do not share these, so the edges between them stay sharp. */
typedef struct {
    vec3 position, normal;
} shaded_vertex;

typedef struct {
    LIST(shaded_vertex) vertices;
    int_list indices;
} shaded_mesh;

static vec3 y_up(vec3 a)
{
    return (vec3){{a.at[AXIS_X], a.at[AXIS_Z], -a.at[AXIS_Y]}};
}

static double corner_angle(const solid *mesh, const int *triangle, int corner)
{
    vec3 at = mesh->vertices.at[triangle[corner]];
    vec3 a = v3_sub(mesh->vertices.at[triangle[(corner + 1) % 3]], at);
    vec3 b = v3_sub(mesh->vertices.at[triangle[(corner + 2) % 3]], at);
    return atan2(v3_length(v3_cross(a, b)), v3_dot(a, b));
}

/* A normal is the mean of those of the triangles that meet there, weighted by their angles. The triangles come face by
 * face, so only the latest copy of a vertex can be the present face's. */
static shaded_mesh shade(arena *memory, const solid *mesh)
{
    shaded_mesh shaded = {0};
    int *latest_copy = NEW(memory, int, mesh->vertices.count), *latest_patch = NEW(memory, int, mesh->vertices.count);
    shaded.vertices.at = NEW(memory, shaded_vertex, 3 * mesh->faces.count);
    EACH (solid_face, face, mesh->faces) {
        const int *triangle = face->loops.at[0].at;
        for (int corner = 0; corner < 3; corner++) {
            int vertex = triangle[corner];
            if (latest_patch[vertex] != face->patch) {
                latest_patch[vertex] = face->patch;
                latest_copy[vertex] = shaded.vertices.count++;
            }
            shaded_vertex *copy = &shaded.vertices.at[latest_copy[vertex]];
            copy->position = v3_scale(y_up(mesh->vertices.at[vertex]), METRES_PER_MM);
            copy->normal = v3_step(copy->normal, y_up(face->surface.normal), corner_angle(mesh, triangle, corner));
            PUSH(memory, shaded.indices, latest_copy[vertex]);
        }
    }
    return shaded;
}

static void add_vector(bytes *out, vec3 vector)
{
    for (int axis = 0; axis < AXES; axis++)
        bytes_add_float(out, (float)vector.at[axis]);
}

/* Positions, then normals, then indices. */
static bytes binary_chunk(arena *memory, const shaded_mesh *mesh)
{
    bytes out = {.memory = memory};
    EACH (shaded_vertex, vertex, mesh->vertices)
        add_vector(&out, vertex->position);
    EACH (shaded_vertex, vertex, mesh->vertices)
        add_vector(&out, v3_length(vertex->normal) > 0 ? v3_unit(vertex->normal) : v3_axis(AXIS_Y));
    EACH (int, index, mesh->indices)
        bytes_add_word(&out, (uint32_t)*index);
    return out;
}

/* The bounds must be exactly those of the stored floats. */
static const char *bound_text(arena *memory, const shaded_mesh *mesh, double (*pick)(double, double), double start)
{
    vec3 bound = {{start, start, start}};
    EACH (shaded_vertex, vertex, mesh->vertices)
        for (int axis = 0; axis < AXES; axis++)
            bound.at[axis] = pick(bound.at[axis], (float)vertex->position.at[axis]);
    return arena_printf(memory, "[%.17g,%.17g,%.17g]", bound.at[AXIS_X], bound.at[AXIS_Y], bound.at[AXIS_Z]);
}

static bytes json_chunk(arena *memory, const shaded_mesh *mesh, const char *name)
{
    int count = mesh->vertices.count;
    size_t vectors_size = (size_t)count * AXES * WORD_SIZE, indices_size = (size_t)mesh->indices.count * WORD_SIZE;
    bytes out = {.memory = memory};
    bytes_printf(&out,
                 "{\"asset\":{\"version\":\"2.0\",\"generator\":\"inksolid\"},"
                 "\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"name\":%s,\"mesh\":0}],"
                 "\"meshes\":[{\"name\":%s,\"primitives\":"
                 "[{\"attributes\":{\"POSITION\":0,\"NORMAL\":1},\"indices\":2,\"material\":0}]}],"
                 "\"materials\":[{\"name\":\"plain\",\"pbrMetallicRoughness\":"
                 "{\"baseColorFactor\":[0.55,0.6,0.66,1],\"metallicFactor\":0,\"roughnessFactor\":0.6}}],",
                 escape_string(memory, name), escape_string(memory, name));
    bytes_printf(&out,
                 "\"accessors\":[{\"bufferView\":0,\"componentType\":%d,\"count\":%d,\"type\":\"VEC3\","
                 "\"min\":%s,\"max\":%s},"
                 "{\"bufferView\":1,\"componentType\":%d,\"count\":%d,\"type\":\"VEC3\"},"
                 "{\"bufferView\":2,\"componentType\":%d,\"count\":%d,\"type\":\"SCALAR\"}],",
                 GL_FLOAT, count, bound_text(memory, mesh, lesser, INFINITY),
                 bound_text(memory, mesh, greater, -INFINITY), GL_FLOAT, count, GL_UNSIGNED_INT, mesh->indices.count);
    bytes_printf(&out, "\"bufferViews\":[");
    for (int view = 0; view < 3; view++)
        bytes_printf(&out, "%s{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu,\"target\":%d}", view ? "," : "",
                     (size_t)view * vectors_size, view < 2 ? vectors_size : indices_size,
                     view < 2 ? GL_ARRAY_BUFFER : GL_ELEMENT_ARRAY_BUFFER);
    bytes_printf(&out, "],\"buffers\":[{\"byteLength\":%zu}]}", 2 * vectors_size + indices_size);
    while (out.size % WORD_SIZE)
        bytes_add(&out, " ", 1);
    return out;
}

static void add_chunk(bytes *out, const char type[WORD_SIZE], bytes contents)
{
    bytes_add_word(out, (uint32_t)contents.size);
    bytes_add(out, type, WORD_SIZE);
    bytes_add(out, contents.data, contents.size);
}

void write_glb(const model *part, bytes *out)
{
    solid mesh;
    if (!exact_mesh(out->memory, part->shape, &mesh))
        arena_fail(out->memory, FAULT_OUTPUT, "the geometry kernel cannot mesh the solid");
    shaded_mesh shaded = shade(out->memory, &mesh);
    bytes json = json_chunk(out->memory, &shaded, model_name(part)), binary = binary_chunk(out->memory, &shaded);
    bytes_add(out, "glTF", WORD_SIZE);
    bytes_add_word(out, GLTF_VERSION);
    bytes_add_word(out, (uint32_t)(HEADER_SIZE + 2 * CHUNK_HEADER_SIZE + json.size + binary.size));
    add_chunk(out, "JSON", json);
    add_chunk(out, "BIN", binary);
}
