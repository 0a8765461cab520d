#include "models/formats/reader/sheet_builder.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "models/base/text.h"
#include "models/drawing/tidy/tidy_sheet.h"
#include "models/formats/reader/omit.h"
#include "models/formats/reader/silhouettes.h"

/* A drawing is rehearsed once it has used this share of a limit. */
static const double REHEARSED_SHARE = 0.01;

enum { LONGEST_TEXT = 2000 }; /* bytes; the rest of a line is dropped */

static const double LARGEST_COORDINATE = 1e12;
/* A letter's advance over a capital's height. */
static const double LETTER_ADVANCE = 0.8;
/* Of an area's outline, as a share of each curve's size. */
static const double LOOP_SAG = 1e-3;
/* An ellipse whose axes differ by more than this factor is a circle seen edge-on. */
static const double FLATTEST_ELLIPSE = 1e-9;
/* No pen is wider than both this share of the drawing and so many millimetres. */
static const double BROAD_SHARE = 0.04, BROAD_MM = 3;
/* A share of the sheet's diagonal. Many writers keep single precision, whatever they print. */
static const double LEAST_NOISE = 1e-7;

void builder_fail(const sheet_builder *builder, fault_kind kind, const char *format, ...)
{
    fault failure;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure.message, sizeof failure.message, format, arguments);
    va_end(arguments);
    const char *cause =
        text_on_one_line(builder->memory, text_repaired(builder->memory, failure.message, strlen(failure.message)));
    if (builder->line)
        arena_fail(builder->memory, kind, "line %d: %s", builder->line, cause);
    arena_fail(builder->memory, kind, "%s", cause);
}

void builder_check_limit(const sheet_builder *builder, limit_kind kind, long amount, const char *subject)
{
    if ((double)amount > limit_of(builder->memory, kind))
        builder_fail(builder, FAULT_LIMIT, "%s %s", subject, limit_words(builder->memory, kind));
}

void builder_check_page(arena *memory, int page, int count)
{
    if (page < 0 || page >= count)
        arena_fail(memory, FAULT_INPUT, "there is no page %ld: the file has %d", page + 1L, count);
}

sheet_mark builder_mark(const sheet_builder *builder)
{
    const sheet *page = &builder->page;
    return (sheet_mark){page->strokes.count, page->texts.count,   page->dimensions.count,
                        page->fills.count,   page->hatches.count, builder->painted.shapes.count};
}

void builder_clear(sheet_builder *builder)
{
    builder->page = (sheet){0};
    builder->painted = (painting){0};
    builder->rounded = (rounding){0};
    builder->damage = NULL;
}

static void rehearse(sheet_builder *builder)
{
    sheet_builder trial = {.memory = arena_child(builder->memory), .is_rehearsal = true};
    builder_painter *paint = builder->paint;
    builder->paint = NULL;
    paint(&trial, builder->context);
    arena_destroy(trial.memory);
}

static void check_count(sheet_builder *builder, limit_kind kind, long count, const char *subject)
{
    builder_check_limit(builder, kind, count, subject);
    if (builder->paint && (double)count > REHEARSED_SHARE * limit_of(builder->memory, kind))
        rehearse(builder);
}

void builder_visit(sheet_builder *builder, long count)
{
    check_count(builder, LIMIT_ENTITIES, builder->visits += count, "with its copies, the drawing is");
}

void builder_count_points(sheet_builder *builder, long count)
{
    check_count(builder, LIMIT_POINTS, builder->points += count, "the drawing's curves are");
}

void builder_paint(sheet_builder *builder, builder_painter *paint, const void *context)
{
    builder->paint = paint;
    builder->context = context;
    paint(builder, context);
    builder->paint = NULL;
}

bool builder_begin_copy(sheet_builder *builder, int original, copy_cost *before)
{
    *before = (copy_cost){builder->visits, builder->points};
    if (original >= builder->costs.count || !builder->costs.at[original].visits)
        return true;
    builder_visit(builder, builder->costs.at[original].visits);
    builder_count_points(builder, builder->costs.at[original].points);
    return false;
}

void builder_end_copy(sheet_builder *builder, int original, copy_cost before)
{
    if (!builder->is_rehearsal)
        return;
    while (builder->costs.count <= original)
        PUSH(builder->memory, builder->costs, (copy_cost){0});
    builder->costs.at[original] = (copy_cost){builder->visits - before.visits, builder->points - before.points};
}

void builder_check_point(const sheet_builder *builder, vec2 point)
{
    if (!(fabs(point.x) <= LARGEST_COORDINATE && fabs(point.y) <= LARGEST_COORDINATE))
        builder_fail(builder, FAULT_INPUT, "a coordinate is not a number, or is past the limit of %g",
                     LARGEST_COORDINATE);
}

const char *builder_layer(sheet_builder *builder, const char *name)
{
    if (!builder->last_layer || strncmp(builder->last_layer, name, LONGEST_TEXT) != 0) {
        size_t length = strnlen(name, LONGEST_TEXT);
        builder_count_points(builder, 1 + (long)(length / sizeof(vec2)));
        builder->last_layer = arena_printf(builder->memory, "%.*s", (int)length, name);
    }
    return builder->last_layer;
}

/* The curve on the sheet, with storage of its own. */
static flat_curve placed(sheet_builder *builder, flat_curve shape, homography map)
{
    builder_count_points(builder, shape.points.count);
    shape = curve_mapped(builder->memory, &shape, map);
    vec2 defining[] = {shape.from, shape.to, shape.oval.centre, shape.oval.u, shape.oval.v};
    for (int i = 0; i < COUNT_OF(defining); i++)
        builder_check_point(builder, defining[i]);
    EACH (vec2, point, shape.points)
        builder_check_point(builder, *point);
    if (shape.kind != FLAT_ELLIPSE)
        return shape;
    ellipse axes = ellipse_principal(shape.oval);
    if (v2_length(axes.v) > FLATTEST_ELLIPSE * v2_length(axes.u))
        return shape;
    box2 box = curve_box(&shape);
    return axes.u.x * axes.u.y >= 0 ? curve_line(box.low, box.high)
                                    : curve_line((vec2){box.low.x, box.high.y}, (vec2){box.high.x, box.low.y});
}

void builder_add_curve(sheet_builder *builder, stroke_style style, flat_curve shape, homography map)
{
    style.shape = placed(builder, shape, map);
    builder_check_limit(builder, LIMIT_STROKES, builder->page.strokes.count + 1L, "the drawing is");
    style.order = style.order ? style.order : builder->painted.shapes.count + 1;
    style.width = style.width > 0 && style.width < LARGEST_COORDINATE ? style.width : 0;
    PUSH(builder->memory, builder->page.strokes, style);
}

void builder_add_curves(sheet_builder *builder, stroke_style style, flat_curves shapes, homography map)
{
    EACH (flat_curve, shape, shapes)
        builder_add_curve(builder, style, *shape, map);
}

void builder_add_loop(sheet_builder *builder, sheet_area *area, flat_curves loop, homography map)
{
    EACH (flat_curve, side, loop) {
        builder_check_point(builder, side->from);
        builder_check_point(builder, side->to);
    }
    arena *scratch = arena_child(builder->memory);
    vec2_list corners = loop_polygon(scratch, loop, LOOP_SAG);
    builder_count_points(builder, corners.count);
    EACH (vec2, corner, corners) {
        *corner = homography_apply(map, *corner);
        builder_check_point(builder, *corner);
    }
    if (corners.count > 2) {
        DETACH(builder->memory, corners);
        PUSH(builder->memory, *area, corners);
    }
    arena_destroy(scratch);
}

/* A loop that was left open is filled as if a line closed it. */
static flat_curves placed_sides(sheet_builder *builder, flat_curves loop, vec2_list corners, homography map)
{
    flat_curves sides = {NEW(builder->memory, flat_curve, loop.count + 1), 0, loop.count + 1};
    EACH (flat_curve, side, loop)
        sides.at[sides.count++] = placed(builder, *side, map);
    builder_count_points(builder, sides.count * (long)(sizeof(flat_curve) / sizeof(vec2)));
    flat_curve closing = curve_line(corners.at[corners.count - 1], corners.at[0]);
    const flat_curve *last = &sides.at[sides.count - 1];
    double miss = lesser(v2_distance(last->from, closing.to), v2_distance(last->to, closing.to));
    if (sides.count == 1 ? !curve_is_closed(last) : miss > curve_length(&closing) / 2)
        sides.at[sides.count++] = closing;
    return sides;
}

painted_shape *builder_add_shape(sheet_builder *builder, painted_shape style, painted_loops loops, homography map)
{
    EACH (painted_loop, loop, loops) {
        builder_add_loop(builder, &style.area, loop->sides, map);
        if (style.area.count == style.loops.count)
            continue;
        flat_curves sides = placed_sides(builder, loop->sides, style.area.at[style.loops.count], map);
        PUSH(builder->memory, style.loops, (painted_loop){sides, loop->sense});
    }
    if (!style.area.count)
        return NULL;
    PUSH(builder->memory, builder->painted.shapes, style);
    return &builder->painted.shapes.at[builder->painted.shapes.count - 1];
}

static const char *trimmed(arena *memory, const char *text)
{
    arena *scratch = arena_child(memory);
    text = text_on_one_line(scratch, text_repaired(scratch, text, strnlen(text, LONGEST_TEXT)));
    text += strspn(text, " ");
    int length = (int)strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    text = arena_printf(memory, "%.*s", length, text);
    arena_destroy(scratch);
    return text;
}

void builder_add_text(sheet_builder *builder, sheet_text text, homography map)
{
    text.text = trimmed(builder->memory, text.text);
    vec2 along = affine_step(map, v2_polar(text.angle)), up = affine_step(map, v2_left(v2_polar(text.angle)));
    text.centre = homography_apply(map, text.centre);
    text.width = fabs(text.width) * v2_length(along);
    text.height = fabs(text.height * v2_cross(v2_unit(along), up));
    text.angle = v2_angle(v2_scale(along, v2_cross(along, up) < 0 ? -1 : 1)); /* mirrored text keeps its top */
    builder_check_point(builder, text.centre);
    builder_check_point(builder, (vec2){text.width, text.height});
    builder_check_limit(builder, LIMIT_TEXTS, builder->page.texts.count + 1L, "the drawing is");
    if (*text.text)
        PUSH(builder->memory, builder->page.texts, text);
}

double builder_text_width(const char *text, double height)
{
    int letters = 0;
    for (; *text; text++)
        letters += (*text & 0xC0) != 0x80;
    return letters * LETTER_ADVANCE * height;
}

static void shift_areas(sheet_areas areas, vec2 by)
{
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            EACH (vec2, corner, *loop)
                *corner = v2_add(*corner, by);
}

static void shift(sheet *page, vec2 by)
{
    EACH (sheet_stroke, stroke, page->strokes) {
        flat_curve *shape = &stroke->shape;
        shape->from = v2_add(shape->from, by);
        shape->to = v2_add(shape->to, by);
        if (shape->kind == FLAT_CIRCLE || shape->kind == FLAT_ELLIPSE)
            shape->oval.centre = v2_add(shape->oval.centre, by);
        EACH (vec2, point, shape->points)
            *point = v2_add(*point, by);
    }
    EACH (sheet_text, text, page->texts)
        text->centre = v2_add(text->centre, by);
    EACH (sheet_dimension, dimension, page->dimensions) {
        dimension->from = v2_add(dimension->from, by);
        dimension->to = v2_add(dimension->to, by);
    }
    EACH (sheet_omission, omitted, page->omissions)
        omitted->place = (box2){v2_add(omitted->place.low, by), v2_add(omitted->place.high, by)};
    shift_areas(page->fills, by);
    shift_areas(page->hatches, by);
}

box2 builder_box(const sheet_builder *builder)
{
    box2 box = box2_empty();
    EACH (sheet_stroke, stroke, builder->page.strokes) {
        box2 own = curve_box(&stroke->shape);
        box2_include(&box, own.low);
        box2_include(&box, own.high);
    }
    return box;
}

static double box_area(box2 box)
{
    return (box.high.x - box.low.x) * (box.high.y - box.low.y);
}

/* Each later look round a point goes through the strokes whose boxes cover it, so scribble would take minutes. */
static void refuse_tangle(const sheet_builder *builder, box2 whole)
{
    double covered = 0;
    EACH (sheet_stroke, stroke, builder->page.strokes)
        covered += box_area(curve_box(&stroke->shape));
    if (box_area(whole) > 0)
        limit_check(builder->memory, LIMIT_OVERLAP, covered / box_area(whole), "the drawing is a tangle, and");
}

static void doubt_broad_lines(sheet_builder *builder)
{
    box2 box = builder_box(builder);
    double millimetres = builder->page.millimetres > 0 ? builder->page.millimetres : 1;
    double broad = greater(BROAD_SHARE * v2_distance(box.low, box.high), BROAD_MM / millimetres);
    EACH (sheet_stroke, stroke, builder->page.strokes)
        if (stroke->role == ROLE_UNKNOWN && stroke->width > broad) {
            builder_omit(builder,
                         "a line is so broad that its sides may be the edges, but it was read along its middle");
            return;
        }
}

sheet builder_finish(sheet_builder *builder)
{
    silhouettes_outline(builder);
    doubt_broad_lines(builder);
    sheet page = builder->page;
    if (!page.strokes.count && builder->damage)
        arena_fail(builder->memory, FAULT_INPUT, "%s", builder->damage);
    if (!page.strokes.count)
        return page;
    box2 box = builder_box(builder);
    refuse_tangle(builder, box);
    double diagonal = v2_distance(box.low, box.high);
    page.origin = box.low;
    shift(&page, v2_scale(box.low, -1));
    page.noise = greater(page.noise, rounding_step(&builder->rounded, diagonal) * M_SQRT1_2);
    page.noise = greater(page.noise, LEAST_NOISE * diagonal + DBL_EPSILON * v2_length(box.low));
    if (builder->review)
        builder->review(builder->memory, &page);
    sheet_tidy(builder->memory, &page);
    return page;
}
