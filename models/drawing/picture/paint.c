#include "models/drawing/picture/paint.h"

#include "models/base/ranking.h"
#include "models/solid/redraw.h"

/* The share of a panel that the figure fills, and the width of a line in pixels. */
static const double FILL = 0.88, LINE_WIDTH = 1.8;

panel panel_at(canvas target, int column, vec2_list points)
{
    box2 box = points.count > 1 ? box2_around(points.at, points.count) : (box2){{-0.45, -0.45}, {0.45, 0.45}};
    double scale = FILL * PANEL_SIDE / greater(greater(box.high.x - box.low.x, box.high.y - box.low.y), 0.6);
    vec2 middle = v2_mix(box.low, box.high, 0.5);
    vec2 centre = {(column + 0.5) * PANEL_SIDE - middle.x * scale, 0.5 * PANEL_SIDE + middle.y * scale};
    return (panel){target, column * PANEL_SIDE, {centre, scale}};
}

/* The mean of a square of pixels. Off the picture is white. */
static double mean_grey(image picture, vec2 centre, double side)
{
    int steps = (int)clamp(ceil(side), 2, 6);
    double sum = 0;
    for (int i = 0; i < steps; i++)
        for (int j = 0; j < steps; j++) {
            vec2 at = {centre.x + side * ((i + 0.5) / steps - 0.5), centre.y + side * ((j + 0.5) / steps - 0.5)};
            sum +=
                at.x >= 0 && at.y >= 0 && at.x < picture.width && at.y < picture.height ? image_at(picture, at) : 255;
        }
    return sum / (steps * steps);
}

void paint_picture(panel on, image picture, homography to_picture, double strength)
{
    double side = greater(v2_distance(homography_apply(to_picture, (vec2){0, 0}),
                                      homography_apply(to_picture, (vec2){1 / on.where.diagonal, 0})),
                          1);
    for (int y = 0; y < PANEL_SIDE; y++)
        for (int x = on.left; x < on.left + PANEL_SIDE; x++) {
            vec2 at = homography_apply(to_picture, placement_from_pixels(on.where, (vec2){x + 0.5, y + 0.5}));
            uint8_t grey = (uint8_t)mean_grey(picture, at, side);
            canvas_blend(on.target, x, y, (colour){grey, grey, grey}, strength);
        }
}

void paint_line(panel on, segment line, double width, colour paint)
{
    canvas_line(on.target, placement_segment(on.where, line), width, paint);
}

static void paint_styled_line(panel on, segment line, bool dashed, colour paint)
{
    (dashed ? canvas_dashed_line : canvas_line)(on.target, placement_segment(on.where, line), LINE_WIDTH, paint);
}

void paint_drawing(panel on, const drawing *graph, colour paint)
{
    EACH (segment, stray, graph->strays)
        paint_line(on, *stray, LINE_WIDTH, PAINT_DOUBT);
    for (int line = 0; line < graph->lines.count; line++)
        paint_styled_line(on, drawing_segment(graph, line), graph->lines.at[line].style == LINE_DASHED, paint);
    EACH (vec2, vertex, graph->vertices)
        paint_line(on, (segment){*vertex, *vertex}, 3.5 * LINE_WIDTH, paint);
}

void paint_edges(arena *memory, panel on, const solid *body, const camera *view, colour paint, bool with_hidden)
{
    redrawing pieces = solid_redraw(memory, body, view);
    EACH (redrawn_edge, piece, pieces)
        if (with_hidden || !piece->hidden)
            paint_styled_line(on, piece->line, piece->hidden, paint);
}

static colour shade_of(vec3 normal)
{
    double light = 0.45 + 0.55 * fabs(v3_dot(normal, v3_unit((vec3){{0.2, -0.52, 0.83}})));
    return (colour){(uint8_t)(205 * light), (uint8_t)(225 * light), (uint8_t)(255 * light)};
}

/* Where a face's borders cross one row of pixels, from left to right. */
static void row_crossings(arena *memory, const solid_face *face, const vec2 *pixels, double y, ranking *crossings)
{
    crossings->count = 0;
    EACH (int_list, loop, face->loops)
        for (int i = 0; i < loop->count; i++) {
            vec2 a = pixels[loop->at[i]], b = pixels[loop->at[(i + 1) % loop->count]];
            if ((a.y > y) != (b.y > y))
                PUSH(memory, *crossings, (rank){v2_mix(a, b, (y - a.y) / (b.y - a.y)).x, 0});
        }
    ranking_sort(*crossings);
}

static void paint_face(arena *memory, panel on, const solid_face *face, const camera *view, const vec2 *pixels,
                       float *nearest)
{
    const float far_away = 1e3F; /* added to every nearness, so that zero stands for nothing */
    vec3 eye = camera_towards_eye(view, (vec2){0, 0});
    ranking crossings = {0};
    for (int y = 0; y < PANEL_SIDE; y++) {
        row_crossings(memory, face, pixels, y + 0.5, &crossings);
        for (int i = 1; i < crossings.count; i += 2) {
            int end = (int)clamp(crossings.at[i].key + 0.5 - on.left, 0, PANEL_SIDE);
            for (int x = (int)clamp(crossings.at[i - 1].key + 0.5 - on.left, 0, PANEL_SIDE); x < end; x++) {
                vec2 at = placement_from_pixels(on.where, (vec2){on.left + x + 0.5, y + 0.5});
                float nearness = far_away + (float)v3_dot(eye, camera_unproject(view, at, face->surface));
                if (nearness > nearest[y * PANEL_SIDE + x]) {
                    nearest[y * PANEL_SIDE + x] = nearness;
                    canvas_blend(on.target, on.left + x, y, shade_of(face->surface.normal), 1);
                }
            }
        }
    }
}

void paint_solid(arena *memory, panel on, const solid *body, const camera *view)
{
    arena *scratch = arena_child(memory);
    float *nearest = NEW(scratch, float, PANEL_SIDE *PANEL_SIDE);
    vec2 *pixels = NEW(scratch, vec2, body->vertices.count);
    for (int vertex = 0; vertex < body->vertices.count; vertex++)
        pixels[vertex] = placement_to_pixels(on.where, camera_project(view, body->vertices.at[vertex]));
    EACH (solid_face, face, body->faces)
        if (face_looks_at(body, face, view))
            paint_face(scratch, on, face, view, pixels, nearest);
    paint_edges(scratch, on, body, view, PAINT_EDGE, false);
    arena_destroy(scratch);
}
