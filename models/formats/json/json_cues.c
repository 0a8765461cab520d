/* The section `cues`. */
#include "models/formats/json/json_sections.h"

static const char *const SIGHTS[] = {"visible", "partly_visible", "almost_invisible", "invisible"};

static json_t *directions_json(const model *part)
{
    json_t *array = json_array();
    for (int axis = 0; axis < AXES && part->has_view; axis++) {
        vec2 picture = part->read.view.axis[axis];
        array_append(&array, json_pack("{ss so so}", "axis", AXIS_NAMES[axis], "angle",
                                       rounded_json(v2_angle(picture) / DEGREE, 1e3), "scale",
                                       rounded_json(v2_length(picture), 1e4)));
    }
    return array;
}

static json_t *symmetry_json(const model *part)
{
    json_t *array = json_array();
    EACH (symmetry_cue, mirror, part->found.symmetries) {
        double offset = (mirror->offset - part->origin.at[mirror->axis]) * part->scales.at[mirror->axis];
        array_append(&array, json_pack("{si ss so so so}", "subgraph", mirror->subgraph, "plane",
                                       plane_name(mirror->axis), "offset", rounded_json(offset, 1e6), "lines",
                                       numbers_json(mirror->lines), "middles", pixels_json(part, mirror->middles)));
    }
    return array;
}

json_t *cues_json(const model *part)
{
    json_t *subgraphs = json_array(), *perimeters = json_array(), *faces = json_array();
    for (int i = 0; i < part->found.subgraphs.count; i++) {
        const subgraph_cue *subgraph = &part->found.subgraphs.at[i];
        array_append(&subgraphs, json_pack("{si si so}", "id", i, "origin", subgraph->origin, "lines",
                                           numbers_json(subgraph->lines)));
        array_append(&perimeters, json_pack("{si so so}", "subgraph", i, "lines", numbers_json(subgraph->perimeter),
                                            "outline", pixels_json(part, subgraph->outline)));
    }
    for (int i = 0; i < part->found.faces.count; i++)
        array_append(&faces, json_pack("{si ss so}", "id", i, "sight", SIGHTS[part->found.faces.at[i].sight], "lines",
                                       numbers_json(part->found.faces.at[i].lines)));
    return json_pack("{so so so so so}", "directions", directions_json(part), "subgraphs", subgraphs, "faces", faces,
                     "perimeters", perimeters, "symmetry", symmetry_json(part));
}

static int_list read_lines(field item, const model *part)
{
    return field_indices(field_member(&item, "lines"), part->read.neat.lines.count, "lines");
}

/* A solid's projection has given the camera already, and more exactly. */
static void read_directions(field directions, model *part)
{
    if (!field_count(directions, 0, AXES))
        return;
    field_count(directions, AXES, AXES);
    EACH_ITEM (item, directions, AXES) {
        field_choice(field_member(&item, "axis"), &AXIS_NAMES[item.index], 1);
        vec2 heading = v2_polar(field_number(field_member(&item, "angle")) * DEGREE);
        double scale = field_between(field_member(&item, "scale"), 0, FURTHEST_ON_PAGE);
        if (!part->has_view)
            part->read.view.axis[item.index] = v2_scale(heading, scale);
    }
    part->has_view = true;
}

static void read_subgraphs(field subgraphs, field perimeters, model *part)
{
    int count = field_count(subgraphs, 0, MOST_ITEMS);
    field_count(perimeters, count, count);
    EACH_ITEM (item, subgraphs, count) {
        field perimeter = field_item(&perimeters, item.index);
        subgraph_cue cue = {.lines = read_lines(item, part)};
        cue.origin = field_index(field_member(&item, "origin"), part->read.neat.vertices.count, "vertices");
        cue.perimeter = read_lines(perimeter, part);
        cue.outline = field_pixels(field_member(&perimeter, "outline"), part);
        PUSH(item.memory, part->found.subgraphs, cue);
    }
}

static symmetry_cue read_symmetry(field item, const model *part)
{
    const char *planes[] = {plane_name(AXIS_X), plane_name(AXIS_Y), plane_name(AXIS_Z)};
    symmetry_cue mirror = {.axis = field_choice(field_member(&item, "plane"), planes, AXES)};
    mirror.subgraph = field_index(field_member(&item, "subgraph"), part->found.subgraphs.count, "subgraphs");
    mirror.offset =
        field_number(field_member(&item, "offset")) / part->scales.at[mirror.axis] + part->origin.at[mirror.axis];
    mirror.lines = read_lines(item, part);
    mirror.middles = field_pixels(field_member(&item, "middles"), part);
    return mirror;
}

void read_cues(field root, model *part)
{
    field section = field_member(&root, "cues");
    field faces = field_member(&section, "faces"), symmetry = field_member(&section, "symmetry");
    read_directions(field_member(&section, "directions"), part);
    read_subgraphs(field_member(&section, "subgraphs"), field_member(&section, "perimeters"), part);
    if (reading_has_solid(&part->read))
        field_count(faces, part->read.body.faces.count, part->read.body.faces.count);
    EACH_ITEM (item, faces, MOST_ITEMS) {
        face_sight sight = (face_sight)field_choice(field_member(&item, "sight"), SIGHTS, COUNT_OF(SIGHTS));
        PUSH(root.memory, part->found.faces, (face_cue){read_lines(item, part), sight});
    }
    EACH_ITEM (item, symmetry, MOST_ITEMS)
        PUSH(root.memory, part->found.symmetries, read_symmetry(item, part));
}
