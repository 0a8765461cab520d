#include "src/pipeline/debug.h"

#include "models/base/clock.h"
#include "models/result/paint_sheet.h"
#include "vision/graph/beautify.h"

/* For strokes in turn; the first three are also for the axes. */
static const colour COLOURS[] = {{220, 30, 30}, {0, 150, 40},  {20, 80, 240},
                                 {200, 0, 200}, {240, 140, 0}, {0, 160, 170}};
static const double FADED = 0.25;
/* Views are set this many times the longest side apart. */
static const double VIEW_PITCH = 1.1;
enum { CURVE_STEPS = 12 };

/* A stage's picture while it is painted. */
typedef struct {
    arena *memory; /* NULL if nobody wants it */
    double seconds;
    panel left, right;
} plate;

debug_sink debug_start(arena *memory, const ink_options *options)
{
    return (debug_sink){memory, options, seconds_now()};
}

static plate begin(debug_sink *sink, int panels)
{
    if (!sink->options->on_stage)
        return (plate){0};
    plate sheet = {.seconds = seconds_now() - sink->stage_start, .memory = arena_child(sink->memory)};
    canvas target = canvas_create(sheet.memory, panels * PANEL_SIDE, PANEL_SIDE);
    sheet.left = panel_at(target, 0, (vec2_list){0});
    sheet.right = panel_at(target, 1, (vec2_list){0});
    return sheet;
}

static void send(debug_sink *sink, plate sheet, const char *name)
{
    bytes encoded = {.memory = sheet.memory};
    canvas_write_png(sheet.left.target, &encoded);
    sink->options->on_stage(sink->options->context, &(ink_stage){name, sheet.seconds, encoded.data, encoded.size});
    arena_destroy(sheet.memory);
    sink->stage_start = seconds_now();
}

static homography whole(image picture)
{
    return placement_map(
        (placement){{picture.width / 2.0, picture.height / 2.0}, greater(picture.width, picture.height)});
}

/* Black above `firm`, grey above `faint`, and otherwise white. */
static image levels_of(arena *memory, image source, int faint, int firm)
{
    image shown = image_create(memory, source.width, source.height);
    for (size_t i = 0; i < image_area(source); i++)
        shown.pixels[i] = source.pixels[i] > firm ? 0 : source.pixels[i] > faint ? 150 : 255;
    return shown;
}

static void paint_mask(plate sheet, panel on, const figure *sketch, double strength)
{
    paint_picture(on, levels_of(sheet.memory, sketch->mask, 0, 0), placement_map(sketch->on_mask), strength);
}

static void paint_centres(panel on, const centre_lines *centres)
{
    EACH (centre_run, run, centres->runs)
        for (int i = 1; i < run->count; i++)
            paint_line(on, (segment){run->at[i - 1].at, run->at[i].at}, 1, PAINT_FOUND);
}

void debug_picture(debug_sink *sink, const char *stage, image picture)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    paint_picture(sheet.left, picture, whole(picture), 1);
    send(sink, sheet, stage);
}

void debug_separation(debug_sink *sink, const score_grid *scores)
{
    static const score_plane PLANES_SHOWN[] = {PLANE_HATCHING, PLANE_TEXT, PLANE_LINES};
    static const uint8_t GREYS[] = {190, 120, 0};
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    image shown = image_create(sheet.memory, scores->columns * BLOCK_SIDE, scores->rows * BLOCK_SIDE);
    for (int i = 0; i < COUNT_OF(PLANES_SHOWN) && scores->blocks; i++) {
        image chances = separation_picture(sheet.memory, scores, PLANES_SHOWN[i], 0.5);
        for (size_t k = 0; k < image_area(shown); k++)
            shown.pixels[k] = chances.pixels[k] ? GREYS[i] : i ? shown.pixels[k] : UINT8_MAX;
    }
    if (scores->blocks)
        paint_picture(sheet.left, shown, whole(shown), 1);
    send(sink, sheet, "ink");
}

void debug_paper(debug_sink *sink, const page_ink *page)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    paint_picture(sheet.left, levels_of(sheet.memory, page->darkness, page->faint, page->firm), whole(page->darkness),
                  1);
    send(sink, sheet, "paper");
}

void debug_figure(debug_sink *sink, const figure *sketch)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    paint_mask(sheet, sheet.left, sketch, 1);
    send(sink, sheet, "figure");
}

void debug_tracing(debug_sink *sink, const figure *sketch, const tracing *traced)
{
    plate sheet = begin(sink, 2);
    if (!sheet.memory)
        return;
    EACH (vec2_list, loop, traced->outlines)
        for (int i = 0; i < loop->count; i++) {
            vec2 from = loop->at[i], to = loop->at[(i + 1) % loop->count];
            paint_line(
                sheet.left,
                (segment){placement_from_pixels(sketch->on_mask, from), placement_from_pixels(sketch->on_mask, to)},
                0.7, PAINT_EDGE);
        }
    paint_mask(sheet, sheet.right, sketch, FADED);
    paint_centres(sheet.right, &traced->centres);
    send(sink, sheet, "trace");
}

void debug_rounds(debug_sink *sink, const figure *sketch, const squared_ink *squared)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    paint_mask(sheet, sheet.left, sketch, FADED);
    paint_centres(sheet.left, &squared->centres);
    EACH (round_mark, mark, squared->marks) {
        EACH (vec2, point, mark->rim)
            paint_line(sheet.left, (segment){*point, *point}, 4, COLOURS[0]);
        EACH (vec2, point, mark->others)
            paint_line(sheet.left, (segment){*point, *point}, 4, COLOURS[1]);
    }
    send(sink, sheet, "rounds");
}

static void paint_stroke(panel on, const stroke *line, colour paint)
{
    double step = stroke_length(line) / CURVE_STEPS;
    for (int i = 0; i < CURVE_STEPS; i++)
        paint_line(on,
                   (segment){stroke_point(line, line->low + i * step), stroke_point(line, line->low + (i + 1) * step)},
                   1.5, paint);
}

void debug_graph(debug_sink *sink, const figure *sketch, const read_ink *ink)
{
    plate sheet = begin(sink, 2);
    if (!sheet.memory)
        return;
    paint_mask(sheet, sheet.left, sketch, FADED);
    paint_mask(sheet, sheet.right, sketch, FADED);
    for (int i = 0; i < ink->strokes.count; i++)
        paint_stroke(sheet.left, &ink->strokes.at[i], COLOURS[i % COUNT_OF(COLOURS)]);
    paint_drawing(sheet.right, &ink->graph, PAINT_FOUND);
    send(sink, sheet, "graph");
}

static void paint_axes(panel on, const drawing *graph)
{
    for (int line = 0; line < graph->lines.count; line++) {
        int axis = graph->lines.at[line].axis;
        paint_line(on, drawing_segment(graph, line), 2, axis == AXIS_NONE ? PAINT_EDGE : COLOURS[axis]);
    }
}

void debug_directions(debug_sink *sink, const drawing *graph, view_guesses guesses)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    drawing neat = guesses.count ? drawing_beautified(sheet.memory, graph, &guesses.at[0]) : *graph;
    paint_axes(sheet.left, &neat);
    send(sink, sheet, "directions");
}

static void paint_stretch(panel on, vec2 at, vec2 along, double length, double width, colour paint)
{
    paint_line(on, (segment){v2_step(at, along, -length / 2), v2_step(at, along, length / 2)}, width, paint);
}

void debug_sweeps(debug_sink *sink, workbench *bench, const trial *own)
{
    plate sheet = begin(sink, 1);
    if (!sheet.memory)
        return;
    workbench spare = *bench; /* so that a picture costs the search no effort */
    trial again = *own;
    trial_weigh(bench, &again);
    bench->effort = spare.effort;
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        bool is_left = ink->chance > LIKELY_EDGE && !is_paired(&bench->of_ink[i]);
        paint_stretch(sheet.left, ink->at, ink->along, ink->length, 1.5 + 4.5 * ink->chance,
                      is_left ? PAINT_DOUBT : PAINT_PALE_INK);
    }
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        if (edge_is_due(own, edge))
            paint_stretch(sheet.left, edge->at, edge->along, edge->length, 2.5,
                          is_paired(&bench->of_edges.at[i]) ? PAINT_FOUND : COLOURS[0]);
    }
    send(sink, sheet, "sweeps");
}

/* The same camera, turned to see the side that the drawing hides. */
static camera from_behind(const camera *view)
{
    camera behind = {.taper = {{0}}};
    for (int axis = 0; axis < AXES; axis++)
        behind.axis[axis] = (vec2){-view->axis[axis].x, view->axis[axis].y};
    return behind;
}

void debug_reading(debug_sink *sink, const reading *read)
{
    plate sheet = begin(sink, 2);
    if (!sheet.memory)
        return;
    if (reading_has_solid(read)) {
        camera behind = from_behind(&read->view);
        paint_solid(sheet.memory, sheet.left, reading_shape(read), &read->view);
        EACH (doubt, raised, read->doubts)
            paint_line(sheet.left, raised->where, 9, PAINT_DOUBT);
        paint_axes(sheet.left, &read->neat);
        paint_solid(sheet.memory, sheet.right, reading_shape(read), &behind);
    }
    send(sink, sheet, "solid");
}

static void paint_layers(plate on, const sheet *page)
{
    panel whole_page = panel_around(on.left.target, 0, sheet_extent(page));
    paint_sheet_extras(whole_page, page, PAINT_PALE_INK);
    layered_curves curves = sheet_as_drawn(on.memory, page);
    EACH (layered_curve, curve, curves) {
        bool is_plain = curve->layer < LAYER_CENTRE || curve->layer == LAYER_OTHER;
        paint_curve(on.memory, whole_page, &curve->shape, curve->pattern, curve->layer < LAYER_CENTRE ? 1.6 : 0.8,
                    is_plain ? PAINT_EDGE : COLOURS[(curve->layer - LAYER_CENTRE) % COUNT_OF(COLOURS)]);
    }
}

void debug_sheet(debug_sink *sink, const char *stage, const sheet *page)
{
    plate on = begin(sink, 1);
    if (!on.memory)
        return;
    paint_layers(on, page);
    send(sink, on, stage);
}

static sheet sheet_of_view(arena *memory, const ortho_view *view)
{
    sheet page = {.hatches = view->hatched};
    EACH (view_line, line, view->lines)
        PUSH(memory, page.strokes,
             (sheet_stroke){.shape = line->shape, line->hidden ? PATTERN_DASHED : PATTERN_SOLID, ROLE_PART});
    EACH (segment, line, view->centre_lines)
        PUSH(memory, page.strokes,
             (sheet_stroke){.shape = curve_line(line->from, line->to), PATTERN_CHAIN, ROLE_CENTRE});
    return page;
}

void debug_views(debug_sink *sink, const view_set *views)
{
    static const vec2 CELLS[VIEW_SIDES] = {[SEEN_FRONT] = {0, 0},   [SEEN_BACK] = {2, 0},  [SEEN_TOP] = {0, 1},
                                           [SEEN_BOTTOM] = {0, -1}, [SEEN_RIGHT] = {1, 0}, [SEEN_LEFT] = {-1, 0}};
    plate on = begin(sink, 1);
    if (!on.memory)
        return;
    LIST(sheet) pages = {0};
    double pitch = 0;
    EACH (ortho_view, view, views->views) {
        PUSH(on.memory, pages, sheet_of_view(on.memory, view));
        box2 box = sheet_extent(&pages.at[pages.count - 1]);
        pitch = greater(pitch, VIEW_PITCH * greater(box.high.x - box.low.x, box.high.y - box.low.y));
    }
    sheet all = {0};
    for (int i = 0; i < pages.count; i++) {
        box2 box = sheet_extent(&pages.at[i]);
        sheet_paste(on.memory, &all, &pages.at[i], 1,
                    v2_sub(v2_scale(CELLS[views->views.at[i].side], pitch), v2_mix(box.low, box.high, 0.5)));
    }
    paint_layers(on, &all);
    send(sink, on, "views");
}

void debug_views_solid(debug_sink *sink, const model *part)
{
    plate on = begin(sink, 3);
    if (!on.memory)
        return;
    model meshed = *part;
    model_find_body(on.memory, &meshed);
    paint_sheet_reading(on.memory, on.left.target, 0, part->from_sheet);
    if (meshed.body.faces.count) {
        paint_body(on.memory, on.left.target, 1, &meshed.body, &ISOMETRIC_CAMERA);
        camera behind = from_behind(&ISOMETRIC_CAMERA);
        paint_body(on.memory, on.left.target, 2, &meshed.body, &behind);
    }
    send(sink, on, "solid");
}
