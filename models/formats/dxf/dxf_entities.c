/* Layers, line types and blocks. */
#include "models/formats/dxf/dxf_entities.h"

#include <string.h>
#include <strings.h>

#include "models/formats/dxf/dxf_escapes.h"
#include "models/formats/reader/crop.h"
#include "models/formats/reader/line_types.h"

enum { INVISIBLE = 60, COLOUR = 62, PLOTTED = 290 };
enum { X_SCALE = 41, COLUMN_SPACING = 44, ROW_SPACING = 45, COLUMNS = 70, ROWS = 71, POLYLINE_WIDTH = 43 };
enum { CLIP_IS_ON = 71, MATRIX_VALUES = 12, EXTERNAL_BLOCK = 4 | 8 };
enum { LAYER_FROZEN = 1, WEIGHT_BY_LAYER = -1, WEIGHT_BY_BLOCK = -2 };
/* So many groups, or bytes of names, take as long to look through as a plain entity. */
enum { GROUPS_TO_A_VISIT = 16, BYTES_TO_A_VISIT = 128 };

/* Weights are in hundredths of a millimetre. */
static const double WEIGHT_UNIT = 0.01;

placement dxf_object_place(const dxf_pen *pen, dxf_record record)
{
    return placement_after(pen->place, axes_about(dxf_point(record, DXF_NORMAL)));
}

vec2 dxf_on_sheet(const dxf_pen *pen, vec3 point)
{
    return space_point(pen->space, pen->place, point);
}

homography dxf_plane(const dxf_pen *pen, dxf_record record, double height)
{
    return space_plane(pen->space, dxf_object_place(pen, record), height);
}

/* Fails if a coordinate, a length or an angle is not a number. */
static void check_numbers(const dxf_pen *pen, dxf_record record)
{
    builder_visit(pen->builder, 1 + record.count / GROUPS_TO_A_VISIT);
    for (const dxf_group *group = record.at; group < record.at + record.count; group++) {
        if (group->code == DXF_DAMAGE) {
            pen->builder->line = group->line;
            builder_fail(pen->builder, FAULT_INPUT, "the DXF file is damaged: a group code should stand here");
        }
        bool is_real = (group->code >= DXF_POINT && group->code < INVISIBLE) || group->code / 30 == DXF_NORMAL / 30;
        if (is_real && !isfinite(group->number.value)) {
            pen->builder->line = group->line;
            builder_fail(pen->builder, FAULT_INPUT, "group %d of this %.20s is not a number", group->code,
                         record.at[0].text);
        }
    }
}

static bool is_frozen(const dxf_pen *pen)
{
    if (!pen->layer)
        return false;
    const char *handle = dxf_text(pen->layer->head, DXF_HANDLE);
    builder_visit(pen->builder, pen->viewport.count / GROUPS_TO_A_VISIT / GROUPS_TO_A_VISIT);
    for (int i = 0; i < pen->viewport.count; i++)
        if (pen->viewport.at[i].code == DXF_FROZEN_IN_VIEWPORT && !strcasecmp(pen->viewport.at[i].text, handle))
            return true;
    return dxf_integer(pen->layer->head, DXF_FLAGS, 0) & LAYER_FROZEN;
}

static bool is_off(const dxf_pen *pen)
{
    if (pen->style.layer && !strcasecmp(pen->style.layer, "Defpoints"))
        return true;
    return pen->layer && (dxf_integer(pen->layer->head, COLOUR, 0) < 0 || !dxf_integer(pen->layer->head, PLOTTED, 1));
}

static line_pattern pattern_named(const dxf_document *document, const char *name)
{
    const dxf_definition *line_type = dxf_look_up(document, "LTYPE", name);
    return line_type ? line_type->pattern : pattern_of_name(name);
}

/* Inside a block, layer 0 stands for the layer of the reference. */
static void choose_layer(dxf_pen *pen, const char *name)
{
    if (pen->block && (!*name || !strcmp(name, "0")))
        return;
    pen->layer = dxf_look_up(pen->document, "LAYER", name);
    if (pen->layer)
        pen->style.layer = pen->layer->shown;
    else
        pen->style.layer = builder_layer(pen->builder, dxf_decoded(pen->scratch, pen->document->code_page, name));
}

static dxf_pen pen_for(const dxf_pen *outer, arena *scratch, dxf_record record)
{
    dxf_pen pen = *outer;
    pen.scratch = scratch;
    choose_layer(&pen, dxf_text(record, DXF_LAYER));
    dxf_record layer = pen.layer ? pen.layer->head : (dxf_record){0};
    const char *line_type = dxf_text(record, DXF_LINE_TYPE);
    if (!*line_type || !strcasecmp(line_type, "BYLAYER"))
        line_type = dxf_text(layer, DXF_LINE_TYPE);
    if (strcasecmp(line_type, "BYBLOCK") != 0)
        pen.style.pattern = pattern_named(pen.document, line_type);
    int weight = dxf_integer(record, DXF_WEIGHT, WEIGHT_BY_LAYER);
    if (weight == WEIGHT_BY_LAYER)
        weight = dxf_integer(layer, DXF_WEIGHT, 0);
    if (weight != WEIGHT_BY_BLOCK)
        pen.style.width = greater(weight, 0) * WEIGHT_UNIT * pen.millimetre;
    return pen;
}

static void note_rounding(const dxf_pen *pen, dxf_record record)
{
    double scale = affine_scale(placement_plan(pen->place, 0));
    for (const dxf_group *group = record.at; group < record.at + record.count; group++)
        if (group->code >= DXF_POINT && group->code < DXF_POINT + 20 && group->code % 10 < 2)
            rounding_note(&pen->builder->rounded, group->number, scale);
}

static void draw_curves(const dxf_pen *pen, const dxf_entity *entity)
{
    note_rounding(pen, entity->head);
    for (int i = 0; i < entity->part_count; i++) {
        check_numbers(pen, entity->parts[i]);
        note_rounding(pen, entity->parts[i]);
    }
    stroke_style style = pen->style;
    double width = dxf_is(entity->head, "LWPOLYLINE") ? dxf_number(entity->head, POLYLINE_WIDTH, 0) : 0;
    if (width > 0)
        style.width = width * affine_scale(placement_plan(pen->place, 0));
    builder_add_curves(pen->builder, style, dxf_curves(pen, entity), homography_scaling(1, 1));
}

void dxf_draw_block(const dxf_pen *pen, const dxf_definition *block, placement place)
{
    for (const dxf_pen *around = pen; around; around = around->outer)
        if (around->block == block)
            builder_fail(pen->builder, FAULT_INPUT, "the block \"%.80s\" holds itself",
                         dxf_decoded(pen->scratch, pen->document->code_page, block->name));
    builder_check_limit(pen->builder, LIMIT_REFERENCE_DEPTH, pen->depth + 1, "blocks are nested");
    int original = (int)(block - pen->document->definitions.at);
    copy_cost before;
    if (!builder_begin_copy(pen->builder, original, &before))
        return;
    dxf_pen inner = *pen;
    inner.outer = pen;
    inner.block = block;
    inner.depth++;
    inner.place = place;
    inner.place.origin = placement_point(place, v3_scale(dxf_point(block->head, DXF_POINT), -1));
    dxf_draw(&inner, block->entities);
    builder_end_copy(pen->builder, original, before);
}

static void draw_attributes(const dxf_pen *pen, const dxf_entity *reference, vec3 shift)
{
    dxf_pen inner = *pen;
    inner.place.origin = v3_add(inner.place.origin, shift);
    dxf_entities attributes = {0};
    for (int i = 0; i < reference->part_count; i++)
        PUSH(pen->scratch, attributes, (dxf_entity){.head = reference->parts[i]});
    dxf_draw(&inner, attributes);
}

/* The boundary is kept as it lay in the world when it was made, with the matrix that takes it from there into the
 * block. Two points are the corners of a rectangle. */
static void clip_block(const dxf_pen *pen, dxf_record filter, placement place, sheet_mark since)
{
    vec3_list corners = dxf_points(pen->scratch, filter, DXF_POINT);
    number_list numbers = dxf_numbers(pen->scratch, filter, DXF_SIZE);
    placement into_block = placement_identity();
    for (int i = 0; i < MATRIX_VALUES && numbers.count >= 2 * MATRIX_VALUES; i++)
        (i % 4 < AXES ? &into_block.axis[i % 4] : &into_block.origin)->at[i / 4] =
            numbers.at[numbers.count - 2 * MATRIX_VALUES + i];
    sheet_area window = {0};
    builder_add_loop(pen->builder, &window, dxf_polygon(pen->scratch, corners),
                     placement_plan(placement_after(place, into_block), 0));
    builder_crop(pen->builder, since, window);
}

static void draw_clipped_block(const dxf_pen *pen, dxf_record reference, const dxf_definition *block, placement place)
{
    sheet_mark before = builder_mark(pen->builder);
    dxf_draw_block(pen, block, place);
    const dxf_definition *filter = dxf_clip_of(pen->document, reference);
    place.origin = placement_point(place, v3_scale(dxf_point(block->head, DXF_POINT), -1));
    if (filter && dxf_integer(filter->head, CLIP_IS_ON, 1))
        clip_block(pen, filter->head, place, before);
}

static void draw_reference(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    const dxf_definition *block = dxf_look_up(pen->document, "BLOCK", dxf_text(record, DXF_NAME));
    vec2 along = v2_polar(dxf_number(record, DXF_ANGLE, 0) * DEGREE);
    placement turned = {dxf_point(record, DXF_POINT), {{{along.x, along.y}}, {{-along.y, along.x}}, v3_axis(AXIS_Z)}};
    placement grid = placement_after(dxf_object_place(pen, record), turned), place = grid;
    for (int axis = 0; axis < AXES; axis++) {
        double scale = dxf_number(record, X_SCALE + axis, 1);
        place.axis[axis] = v3_scale(grid.axis[axis], scale == 0 ? 1 : scale);
    }
    vec2 spacing = {dxf_number(record, COLUMN_SPACING, 0), dxf_number(record, ROW_SPACING, 0)};
    int columns = spacing.x == 0 ? 1 : (int)greater(dxf_integer(record, COLUMNS, 1), 1);
    int rows = spacing.y == 0 ? 1 : (int)greater(dxf_integer(record, ROWS, 1), 1);
    builder_visit(pen->builder, (long)columns * rows);
    if (!block || (!block->entities.count && dxf_integer(block->head, DXF_FLAGS, 0) & EXTERNAL_BLOCK))
        dxf_omit_block(pen, record, block);
    for (int i = 0; i < columns * rows; i++) {
        int column = i % columns, row = i / columns;
        vec3 shift = placement_step(grid, (vec3){{column * spacing.x, row * spacing.y, 0}});
        place.origin = v3_add(grid.origin, shift);
        if (block)
            draw_clipped_block(pen, record, block, place);
        draw_attributes(pen, entity, shift);
    }
}

static void draw_table(const dxf_pen *pen, const dxf_entity *entity)
{
    const dxf_definition *block = dxf_look_up(pen->document, "BLOCK", dxf_text(entity->head, DXF_NAME));
    dxf_pen ruler = *pen;
    ruler.style.role = ROLE_FRAME;
    ruler.place.origin = placement_point(pen->place, dxf_point(entity->head, DXF_POINT));
    if (block)
        dxf_draw_block(&ruler, block, ruler.place);
}

typedef struct {
    const char *type;
    void (*draw)(const dxf_pen *, const dxf_entity *);
} entity_type;

static const entity_type TYPES[] = {
    {"LINE", draw_curves},
    {"ARC", draw_curves},
    {"CIRCLE", draw_curves},
    {"ELLIPSE", draw_curves},
    {"LWPOLYLINE", draw_curves},
    {"POLYLINE", draw_curves},
    {"SPLINE", draw_curves},
    {"3DFACE", draw_curves},
    {"INSERT", draw_reference},
    {"ACAD_TABLE", draw_table},
    {"TEXT", dxf_draw_text},
    {"ATTRIB", dxf_draw_text},
    {"ATTDEF", dxf_draw_text},
    {"MTEXT", dxf_draw_paragraphs},
    {"DIMENSION", dxf_draw_dimension},
    {"ARC_DIMENSION", dxf_draw_dimension},
    {"LARGE_RADIAL_DIMENSION", dxf_draw_dimension},
    {"LEADER", dxf_draw_leader},
    {"MULTILEADER", dxf_draw_multileader},
    {"MLEADER", dxf_draw_multileader},
    {"HATCH", dxf_draw_hatch},
    {"SOLID", dxf_draw_solid},
    {"TRACE", dxf_draw_solid},
    {"WIPEOUT", dxf_draw_wipeout},
    {NULL, dxf_omit},
};

static long name_bytes(dxf_record record)
{
    return (long)(strlen(dxf_text(record, DXF_LAYER)) + strlen(dxf_text(record, DXF_LINE_TYPE)) +
                  strlen(dxf_text(record, DXF_NAME)));
}

/* A reference on a layer that is off still shows what its block has on other layers. On a frozen one it does not. Only
 * curves tell the drawing's plane, since the points of dimensions and text often lack their height. */
static void draw_entity(arena *scratch, const void *outer, const void *drawn)
{
    const dxf_entity *entity = drawn;
    dxf_record record = entity->head;
    const entity_type *type = TYPES;
    while (type->type && !dxf_is(record, type->type))
        type++;
    dxf_pen pen = pen_for(outer, scratch, record);
    if (is_frozen(&pen) || (type->draw != draw_reference && is_off(&pen)))
        return;
    if (pen.space && (type->draw == dxf_draw_text || type->draw == dxf_draw_paragraphs))
        pen.space->facing = v3_unit(dxf_object_place(&pen, record).axis[AXIS_Z]);
    if (type->draw != draw_curves && type->draw != draw_reference && type->draw != dxf_draw_hatch)
        pen.space = NULL;
    if (type->type || dxf_find(record, DXF_DAMAGE))
        check_numbers(&pen, record);
    type->draw(&pen, entity);
}

void dxf_draw(const dxf_pen *pen, dxf_entities entities)
{
    EACH (dxf_entity, entity, entities) {
        pen->builder->line = entity->head.at[0].line;
        builder_visit(pen->builder,
                      1 + entity->head.count / GROUPS_TO_A_VISIT + name_bytes(entity->head) / BYTES_TO_A_VISIT);
        if (!dxf_integer(entity->head, INVISIBLE, 0))
            builder_try(pen->builder, draw_entity, pen, entity);
    }
}
