/* Binary STL. Triangles share their corners exactly, so the mesh is watertight. */
#include "models/formats/formats.h"
#include "models/solid/exact.h"

enum { HEADER_SIZE = 80 };

static void add_vector(bytes *out, vec3 vector)
{
    for (int axis = 0; axis < AXES; axis++)
        bytes_add_float(out, (float)vector.at[axis]);
}

void write_stl(const model *part, bytes *out)
{
    const char header[HEADER_SIZE] = "inksolid, millimetres";
    solid mesh;
    if (!exact_mesh(out->memory, part->shape, &mesh))
        arena_fail(out->memory, FAULT_OUTPUT, "the geometry kernel cannot mesh the solid");
    bytes_add(out, header, sizeof header);
    bytes_add_word(out, (uint32_t)mesh.faces.count);
    EACH (solid_face, triangle, mesh.faces) {
        add_vector(out, triangle->surface.normal);
        EACH (int, corner, triangle->loops.at[0])
            add_vector(out, mesh.vertices.at[*corner]);
        bytes_add(out, "\0", 2); /* no attributes */
    }
}
