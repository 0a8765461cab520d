/* Binary STL. Triangles share their corners exactly, so the mesh is watertight. */
#include <string.h>

#include "models/model/formats.h"
#include "models/solid/exact.h"

enum { HEADER_SIZE = 80 };

static void add_word(bytes *out, uint32_t word)
{
    uint8_t little_endian[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16), (uint8_t)(word >> 24)};
    bytes_add(out, little_endian, sizeof little_endian);
}

static void add_vector(bytes *out, vec3 vector)
{
    for (int axis = 0; axis < AXES; axis++) {
        float value = (float)vector.at[axis];
        uint32_t word;
        memcpy(&word, &value, sizeof word);
        add_word(out, word);
    }
}

void write_stl(const model *part, bytes *out)
{
    const char header[HEADER_SIZE] = "inksolid, millimetres";
    vec3_list corners = exact_triangles(out->memory, &part->body);
    bytes_add(out, header, sizeof header);
    add_word(out, (uint32_t)corners.count / 3);
    for (const vec3 *triangle = corners.at; triangle < corners.at + corners.count; triangle += 3) {
        add_vector(out, v3_unit(v3_cross(v3_sub(triangle[1], triangle[0]), v3_sub(triangle[2], triangle[0]))));
        for (int i = 0; i < 3; i++)
            add_vector(out, triangle[i]);
        bytes_add(out, "\0", 2); /* no attributes */
    }
}
