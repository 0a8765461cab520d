/* The whole model as JSON. docs/json.md describes the format. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "models/model/formats.h"
#include "models/model/words.h"

enum { FORMAT_VERSION = 1, DIGITS = 12 };

static const char *const AXIS_NAMES[] = {"X", "Y", "Z"};
static const char *const PLANE_NAMES[] = {"YZ", "XZ", "XY"};

/* Jansson takes a NULL for a failed allocation and passes it upwards, as this does. */
static void append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static json_t *rounded(double value, double steps_per_unit)
{
    return json_real(round(value * steps_per_unit) / steps_per_unit + 0.0);
}

static json_t *pixel_json(const model *part, vec2 point)
{
    vec2 pixel = homography_apply(part->to_picture, point);
    return json_pack("[oo]", rounded(pixel.x, 1e3), rounded(pixel.y, 1e3));
}

static json_t *pixels_json(const model *part, vec2_list points)
{
    json_t *array = json_array();
    EACH (vec2, point, points)
        append(&array, pixel_json(part, *point));
    return array;
}

static json_t *vector_json(vec3 vector)
{
    return json_pack("[ooo]", rounded(vector.at[AXIS_X], 1e10), rounded(vector.at[AXIS_Y], 1e10),
                     rounded(vector.at[AXIS_Z], 1e10));
}

static json_t *numbers_json(int_list numbers)
{
    json_t *array = json_array();
    EACH (int, number, numbers)
        append(&array, json_integer(*number));
    return array;
}

static json_t *doubts_json(const model *part, text_list messages)
{
    static const char *const kinds[] = {"unexplained_line", "stray_line", "supplied_line",     "wrong_style",
                                        "moved_corner",     "sliver",     "unexplained_curve", "other_solid"};
    json_t *array = json_array();
    for (int i = 0; i < messages.count; i++) {
        const doubt *worry = &part->read.doubts.at[i];
        append(&array, json_pack("{ss ss so so}", "kind", kinds[worry->kind], "message", messages.at[i], "from",
                                 pixel_json(part, worry->where.from), "to", pixel_json(part, worry->where.to)));
    }
    return array;
}

static json_t *texts_json(text_list texts)
{
    json_t *array = json_array();
    for (int i = 0; i < texts.count; i++)
        append(&array, json_string(texts.at[i]));
    return array;
}

static json_t *homography_json(homography map)
{
    json_t *array = json_array();
    for (int row = 0; row < 3; row++)
        append(&array, json_pack("[fff]", map.rows[row][0], map.rows[row][1], map.rows[row][2]));
    return array;
}

static json_t *drawing_json(const model *part)
{
    static const char *const kinds[] = {"visible", "wireframe", "dashed"};
    const drawing *graph = &part->read.neat;
    json_t *lines = json_array(), *strays = json_array();
    EACH (drawn_line, line, graph->lines)
        append(&lines, json_pack("{s[ii] ss ss? si so}", "ends", line->ends[0], line->ends[1], "style",
                                 line->style == LINE_DASHED ? "dashed" : "solid", "direction",
                                 line->axis == AXIS_NONE ? NULL : AXIS_NAMES[line->axis], "stroke", line->stroke,
                                 "width", rounded(line->width * part->pixels, 1e2)));
    EACH (segment, stray, graph->strays)
        append(&strays, json_pack("[oo]", pixel_json(part, stray->from), pixel_json(part, stray->to)));
    return json_pack("{ss? s[ii] so so so so so so}", "kind", part->face_count ? kinds[part->read.kind] : NULL,
                     "picture", part->picture.width, part->picture.height, "page_to_picture",
                     homography_json(part->to_picture), "slop", rounded(graph->slop * part->pixels, 1e2), "vertices",
                     pixels_json(part, graph->vertices), "drawn_at", pixels_json(part, part->read.drawn.vertices),
                     "lines", lines, "strays", strays);
}

static json_t *directions_json(const model *part)
{
    json_t *array = json_array();
    for (int axis = 0; axis < AXES && part->has_view; axis++) {
        vec2 picture = part->read.view.axis[axis];
        append(&array, json_pack("{ss so so}", "axis", AXIS_NAMES[axis], "angle",
                                 rounded(v2_angle(picture) / DEGREE, 1e3), "scale", rounded(v2_length(picture), 1e4)));
    }
    return array;
}

static json_t *symmetry_json(const model *part)
{
    json_t *array = json_array();
    EACH (symmetry_cue, mirror, part->found.symmetries) {
        double offset = (mirror->offset - part->origin.at[mirror->axis]) * part->scales.at[mirror->axis];
        append(&array, json_pack("{si ss so so so}", "subgraph", mirror->subgraph, "plane", PLANE_NAMES[mirror->axis],
                                 "offset", rounded(offset, 1e6), "lines", numbers_json(mirror->lines), "middles",
                                 pixels_json(part, mirror->middles)));
    }
    return array;
}

static json_t *cues_json(const model *part)
{
    static const char *const sights[] = {"visible", "partly_visible", "almost_invisible", "invisible"};
    json_t *subgraphs = json_array(), *perimeters = json_array(), *faces = json_array();
    for (int i = 0; i < part->found.subgraphs.count; i++) {
        const subgraph_cue *subgraph = &part->found.subgraphs.at[i];
        append(&subgraphs,
               json_pack("{si si so}", "id", i, "origin", subgraph->origin, "lines", numbers_json(subgraph->lines)));
        append(&perimeters, json_pack("{si so so}", "subgraph", i, "lines", numbers_json(subgraph->perimeter),
                                      "outline", pixels_json(part, subgraph->outline)));
    }
    for (int i = 0; i < part->found.faces.count; i++)
        append(&faces, json_pack("{si ss so}", "id", i, "sight", sights[part->found.faces.at[i].sight], "lines",
                                 numbers_json(part->found.faces.at[i].lines)));
    return json_pack("{so so so so so}", "directions", directions_json(part), "subgraphs", subgraphs, "faces", faces,
                     "perimeters", perimeters, "symmetry", symmetry_json(part));
}

/* The rows of the matrix that takes (x, y, z, 1) in millimetres to the picture's homogeneous pixels. */
static json_t *projection_json(const model *part)
{
    const camera *view = &part->read.view;
    double rows[3][AXES + 1] = {{0}};
    rows[2][AXES] = 1;
    for (int axis = 0; axis < AXES; axis++) {
        double column[3] = {view->axis[axis].x, view->axis[axis].y, view->taper.at[axis]};
        for (int row = 0; row < 3; row++) {
            rows[row][axis] = column[row] / part->scales.at[axis];
            rows[row][AXES] += column[row] * part->origin.at[axis];
        }
    }
    json_t *array = json_array();
    for (int row = 0; row < 3; row++) {
        const double *mix = part->to_picture.rows[row];
        json_t *numbers = json_array();
        for (int i = 0; i <= AXES; i++)
            append(&numbers, json_real(mix[0] * rows[0][i] + mix[1] * rows[1][i] + mix[2] * rows[2][i]));
        append(&array, numbers);
    }
    return array;
}

static json_t *rounds_json(const solid *body)
{
    static const char *const kinds[] = {"hole", "boss", "fillet"};
    json_t *array = json_array();
    EACH (round_feature, feature, body->rounds)
        append(&array,
               json_pack("{ss so so sf sf sf sb}", "kind", kinds[feature->kind], "start", vector_json(feature->start),
                         "along", vector_json(feature->along), "length", feature->length, "radius", feature->radius,
                         "end_radius", feature->end_radius, "through", feature->through));
    return array;
}

static json_t *solid_json(const model *part)
{
    if (!part->face_count)
        return json_null();
    json_t *vertices = json_array(), *faces = json_array();
    EACH (vec3, vertex, part->body.vertices)
        append(&vertices, vector_json(*vertex));
    EACH (solid_face, face, part->body.faces) {
        json_t *loops = json_array();
        EACH (int_list, loop, face->loops)
            append(&loops, numbers_json(*loop));
        append(&faces, json_pack("{so so so}", "normal", vector_json(face->surface.normal), "offset",
                                 rounded(face->surface.offset, 1e10), "loops", loops));
    }
    return json_pack("{so s[bbb] sf si ss so so so so}", "size", vector_json(model_extents(part)), "size_stated",
                     part->stated[AXIS_X], part->stated[AXIS_Y], part->stated[AXIS_Z], "volume", part->volume,
                     "face_count", part->face_count, "view", view_kind_name(camera_kind(&part->read.view)),
                     "projection", projection_json(part), "vertices", vertices, "faces", faces, "rounds",
                     rounds_json(&part->body));
}

static void release_json(void *value)
{
    json_decref(value);
}

void write_json(const model *part, bytes *out)
{
    static const char *const statuses[] = {"ok", "doubt", "no_solid"};
    text_list messages = {0}, assumed = words_for_assumptions(out->memory, part);
    EACH (doubt, worry, part->read.doubts)
        PUSH(out->memory, messages, words_for_doubt(out->memory, part, worry));
    json_t *root = json_pack("{si ss ss? so so s{snsn} so so so s[] s[]}", "format", FORMAT_VERSION, "status",
                             statuses[part->status], "reason", part->reason, "doubts", doubts_json(part, messages),
                             "assumed", texts_json(assumed), "sheet", "number", "title", "drawing", drawing_json(part),
                             "cues", cues_json(part), "solid", solid_json(part), "datums", "features");
    arena_adopt(out->memory, root, release_json);
    const char *text = arena_adopt(out->memory, json_dumps(root, JSON_INDENT(1) | JSON_REAL_PRECISION(DIGITS)), free);
    bytes_add(out, text, strlen(text));
    bytes_add(out, "\n", 1);
}
