/* How the solid lies in a pictorial drawing. Reading it gives the camera, and the solid in the camera's space. */
#include "models/formats/json/json_polyhedron.h"
#include "models/formats/json/json_sections.h"
#include "models/solid/exact.h"

/* In millimetres to a figure unit. */
static const double LEAST_SCALE = 1e-6, GREATEST_SCALE = 1e9;
/* No corner is nearer to the eye than this share of the figure's distance from it. */
static const double NEAREST = 1e-3;

/* The rows of the matrix that takes (x, y, z, 1) in millimetres to the picture's homogeneous pixels. */
static json_t *matrix_json(const model *part)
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
            array_append(&numbers, json_real(mix[0] * rows[0][i] + mix[1] * rows[1][i] + mix[2] * rows[2][i] + 0.0));
        array_append(&array, numbers);
    }
    return array;
}

json_t *projection_json(const model *part)
{
    return json_pack("{ss? so so}", "view", part->has_view ? view_kind_name(camera_kind(&part->read.view)) : NULL,
                     "projection", part->has_view ? matrix_json(part) : json_null(), "scales",
                     vector_json(part->scales));
}

/* Its columns, with the page in place of the picture. */
static void read_matrix(field matrix, homography to_picture, vec3 columns[AXES + 1])
{
    double rows[3][AXES + 1];
    field_count(matrix, 3, 3);
    for (int row = 0; row < 3; row++)
        field_numbers(field_item(&matrix, row), rows[row], AXES + 1);
    homography back = homography_inverse(to_picture);
    double determinant = homography_after(back, to_picture).rows[2][2];
    for (int i = 0; i <= AXES; i++)
        for (int row = 0; row < 3; row++) {
            const double *mix = back.rows[row];
            columns[i].at[row] = (mix[0] * rows[0][i] + mix[1] * rows[1][i] + mix[2] * rows[2][i]) / determinant;
        }
}

/* The first files had no `scales`. Their axes' foreshortening gives them, to four figures. */
static vec3 scales_from_cues(field root, const vec3 columns[AXES])
{
    field section = field_member(&root, "cues"), directions = field_member(&section, "directions");
    vec3 scales;
    for (int axis = 0; axis < AXES; axis++) {
        field direction = field_item(&directions, axis), scale = field_member(&direction, "scale");
        scales.at[axis] = field_number(scale) / hypot(columns[axis].at[0], columns[axis].at[1]);
        if (!(scales.at[axis] >= LEAST_SCALE && scales.at[axis] <= GREATEST_SCALE))
            field_fail(scale, "does not go with solid.projection");
    }
    return scales;
}

static bool is_perspective(field view)
{
    const char *names[VIEW_PERSPECTIVE + 1];
    for (int kind = 0; kind < COUNT_OF(names); kind++)
        names[kind] = view_kind_name((view_kind)kind);
    return field_choice(view, names, COUNT_OF(names)) == VIEW_PERSPECTIVE;
}

/* The last column is the picture of `origin`. In a parallel view any point on that line of sight will do. */
static void set_camera(model *part, const vec3 columns[AXES + 1], bool converges)
{
    camera *view = &part->read.view;
    vec3 taper;
    for (int axis = 0; axis < AXES; axis++) {
        vec3 column = v3_scale(columns[axis], part->scales.at[axis]);
        view->axis[axis] = (vec2){column.at[0], column.at[1]};
        taper.at[axis] = converges ? column.at[2] : 0;
    }
    vec2 seen = {columns[AXES].at[0], columns[AXES].at[1]};
    plane level = converges ? (plane){taper, columns[AXES].at[2] - 1} : (plane){camera_towards_eye(view, seen), 0};
    part->origin = camera_unproject(view, seen, level);
    view->taper = taper;
    part->has_view = true;
}

static void check_in_sight(field matrix, const reading *read)
{
    EACH (vec3, vertex, reading_shape(read)->vertices)
        if (!(1 + v3_dot(read->view.taper, *vertex) > NEAREST && v3_length(*vertex) < FURTHEST_ON_PAGE &&
              v2_length(camera_project(&read->view, *vertex)) < FURTHEST_ON_PAGE))
            field_fail(matrix, "does not put the solid on the page");
}

static void place_polyhedron(field section, model *part)
{
    field original = field_member(&section, "as_drawn");
    reading *read = &part->read;
    solid drawn = field_is_given(original) ? read_polyhedron(original) : part->body;
    vec3 origin, scales;
    for (int axis = 0; axis < AXES; axis++) {
        origin.at[axis] = -part->origin.at[axis] * part->scales.at[axis];
        scales.at[axis] = 1 / part->scales.at[axis];
    }
    read->body = solid_rescaled(section.memory, &drawn, origin, scales);
    if (drawn.rounds.count && !exact_facets(section.memory, &read->body, &read->facets))
        field_fail(field_is_given(original) ? original : section, "its round features make no valid solid");
}

void read_projection(field root, model *part)
{
    part->scales = (vec3){{1, 1, 1}};
    if (part->status == MODEL_NO_SOLID)
        return;
    field section = field_member(&root, "solid");
    field matrix = field_member(&section, "projection"), scales = field_member(&section, "scales");
    if (scales.value)
        for (int axis = 0, count = field_count(scales, AXES, AXES); axis < count; axis++)
            part->scales.at[axis] = field_between(field_item(&scales, axis), LEAST_SCALE, GREATEST_SCALE);
    if (field_is_null(matrix))
        return;
    vec3 columns[AXES + 1];
    read_matrix(matrix, part->to_picture, columns);
    if (!scales.value)
        part->scales = scales_from_cues(root, columns);
    set_camera(part, columns, is_perspective(field_member(&section, "view")));
    if (!(v3_length(part->origin) < FURTHEST_ON_PAGE))
        field_fail(matrix, "does not put the solid on the page");
    if (!read_drawn_sweeps(section, part))
        place_polyhedron(section, part);
    check_in_sight(matrix, &part->read);
}
