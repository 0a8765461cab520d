#include "models/result/paint_sheet.h"

#include "models/geometry/boxes.h"

/* The share of a panel that a box fills. */
static const double FILL = 0.94;
/* In pixels. */
static const double SAG = 0.15, INK_WIDTH = 3.5, THIN_WIDTH = 1, EDGE_WIDTH = 1.5, DOUBT_WIDTH = 8;

/* In widths of the line, between the middles of its round ends. */
static const double DASH = 4, DASH_GAP = 3.5;

const camera ISOMETRIC_CAMERA = {.axis = {{0.7071, -0.4082}, {0.7071, 0.4082}, {0, 0.8165}}};

panel panel_around(canvas target, int column, box2 box)
{
    double scale = FILL * PANEL_SIDE / greater(box.high.x - box.low.x, box.high.y - box.low.y);
    vec2 middle = v2_mix(box.low, box.high, 0.5);
    vec2 centre = {(column + 0.5) * PANEL_SIDE - middle.x * scale, 0.5 * PANEL_SIDE + middle.y * scale};
    return (panel){target, column * PANEL_SIDE, {centre, scale}};
}

/* `start` is how far along the whole curve this chord begins, in pixels, so that dashes run on from chord to chord. */
static void paint_dashes(panel on, segment chord, double start, double width, colour paint)
{
    double length = lesser(segment_length(chord) * on.where.diagonal, on.target.width + on.target.height);
    double period = (DASH + DASH_GAP) * width;
    double first = -fmod(start, period);
    for (int i = 0; first + i * period < length; i++) {
        double from = greater(first + i * period, 0), to = lesser(first + i * period + DASH * width, length);
        if (from < to)
            paint_line(
                on, (segment){v2_mix(chord.from, chord.to, from / length), v2_mix(chord.from, chord.to, to / length)},
                width, paint);
    }
}

void paint_curve(arena *memory, panel on, const flat_curve *curve, line_pattern pattern, double width, colour paint)
{
    vec2_list points = curve_polyline(memory, curve, SAG / on.where.diagonal);
    double travelled = 0;
    for (int i = 1; i < points.count; i++) {
        segment chord = {points.at[i - 1], points.at[i]};
        if (pattern == PATTERN_SOLID)
            paint_line(on, chord, width, paint);
        else
            paint_dashes(on, chord, travelled, width, paint);
        travelled += segment_length(chord) * on.where.diagonal;
    }
}

static void paint_outlines(panel on, sheet_areas areas, colour paint)
{
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            for (int i = 0; i < loop->count; i++)
                paint_line(on, (segment){loop->at[i], loop->at[(i + 1) % loop->count]}, THIN_WIDTH, paint);
}

void paint_sheet_extras(panel on, const sheet *page, colour paint)
{
    paint_outlines(on, page->fills, paint);
    paint_outlines(on, page->hatches, paint);
    EACH (sheet_text, text, page->texts) {
        vec2 half = v2_scale(v2_polar(text->angle), text->width / 2);
        paint_line(on, (segment){v2_sub(text->centre, half), v2_add(text->centre, half)},
                   clamp(text->height * on.where.diagonal / 2, THIN_WIDTH, DOUBT_WIDTH), paint);
    }
}

static void paint_doubts(arena *memory, panel on, const sheet_reading *read, bool only_unexplained)
{
    EACH (sheet_doubt, raised, read->doubts)
        if (raised->view != NO_VIEW && (!only_unexplained || raised->kind == DOUBT_UNEXPLAINED_LINE)) {
            flat_curve curve = sheet_doubt_curve(memory, read, raised);
            paint_curve(memory, on, &curve, PATTERN_SOLID, only_unexplained ? INK_WIDTH : DOUBT_WIDTH, PAINT_DOUBT);
        }
}

static void paint_written(panel on, written_items items)
{
    static const colour PAINTS[OUTCOMES] = {
        [OUTCOME_MET] = {0, 160, 60}, [OUTCOME_NOT_MET] = {220, 30, 30}, [OUTCOME_UNUSED] = {240, 150, 0}};
    EACH (written_item, item, items) {
        box2 box = box_grown(item->place, INK_WIDTH / on.where.diagonal);
        vec2 corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
        for (int i = 0; i < COUNT_OF(corners); i++)
            paint_line(on, (segment){corners[i], corners[(i + 1) % COUNT_OF(corners)]}, EDGE_WIDTH,
                       PAINTS[item->outcome]);
    }
}

void paint_sheet_reading(arena *memory, canvas target, int column, const sheet_reading *read)
{
    panel on = panel_around(target, column, sheet_extent(&read->page));
    paint_sheet_extras(on, &read->page, PAINT_PALE_INK);
    EACH (sheet_stroke, stroke, read->page.strokes)
        paint_curve(memory, on, &stroke->shape, stroke->pattern, stroke->role == ROLE_PART ? INK_WIDTH : THIN_WIDTH,
                    PAINT_PALE_INK);
    paint_doubts(memory, on, read, false);
    layered_curves curves = sheet_cleaned(memory, read);
    EACH (layered_curve, curve, curves)
        if (curve->layer <= LAYER_SUPPLIED)
            paint_curve(memory, on, &curve->shape, curve->pattern, EDGE_WIDTH, PAINT_FOUND);
    paint_doubts(memory, on, read, true);
    paint_written(on, read->written);
}

void paint_body(arena *memory, canvas target, int column, const solid *body, const camera *view)
{
    box3 box = solid_box(body);
    double scale = 1 / v3_distance(box.low, box.high);
    solid small = solid_rescaled(memory, body, v3_mix(box.low, box.high, 0.5), (vec3){{scale, scale, scale}});
    vec2_list extent = {0};
    EACH (vec3, vertex, small.vertices)
        PUSH(memory, extent, camera_project(view, *vertex));
    paint_solid(memory, panel_at(target, column, extent), &small, view);
}
