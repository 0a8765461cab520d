/* Which of an IGES file's entities are drawn, where, and in what style. */
#include "models/formats/iges/iges.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/base/text.h"
#include "models/formats/iges/iges_curves.h"
#include "models/formats/reader/line_types.h"
#include "models/formats/reader/omit.h"

enum { MODEL_SCALE = 13, UNIT_FLAG, UNIT_NAME, WEIGHT_STEPS, HEAVIEST_WEIGHT };
enum { USE_DEFINITION = 2, USE_PARAMETRIC = 5, MOST_DASHES = 32, VALUES_TO_A_STRING = 12, VALUES_TO_A_VISIT = 16 };

typedef struct iges_pen {
    const iges_file *file;
    sheet_builder *builder;
    arena *scratch;
    const iges_entity *entity;
    const struct iges_pen *outer;
    int depth;
    placement place;
    drawing_space *space; /* may be NULL */
    stroke_style style;
} iges_pen;

/* The unit is given by its number here, or by its name. */
static double millimetres_of(iges_values globals)
{
    static const struct {
        const char *name;
        double millimetres;
    } UNITS[] = {{"INCH", 25.4}, {"IN", 25.4}, {"MM", 1},       {"", 0},      {"FT", 304.8}, {"MI", 1609344},
                 {"M", 1000},    {"KM", 1e6},  {"MIL", 0.0254}, {"UM", 1e-3}, {"CM", 10},    {"UIN", 25.4e-6}};
    int flag = iges_integer(globals, UNIT_FLAG);
    const char *name = globals.count > UNIT_NAME ? globals.at[UNIT_NAME].text : NULL;
    double unit = flag > 0 && flag < COUNT_OF(UNITS) ? UNITS[flag].millimetres : 0,
           scale = iges_number(globals, MODEL_SCALE);
    for (int i = 0; i < COUNT_OF(UNITS) && name && unit == 0; i++)
        unit = strcasecmp(name, UNITS[i].name) ? 0 : UNITS[i].millimetres;
    return scale > 0 && isfinite(unit / scale) ? unit / scale : unit;
}

/* A font of its own has segments, and hexadecimal digits with a bit for each, the last segment's lowest. */
static line_pattern pattern_of(const iges_file *file, int font)
{
    static const line_pattern STANDARD[] = {PATTERN_SOLID, PATTERN_SOLID, PATTERN_DASHED,
                                            PATTERN_CHAIN, PATTERN_CHAIN, PATTERN_DASHED};
    if (font >= 0)
        return font < COUNT_OF(STANDARD) ? STANDARD[font] : PATTERN_SOLID;
    const iges_entity *own = iges_follow(file, font);
    int count = own && own->form == 2 ? iges_integer(own->values, 1) : 0;
    if (count < 1 || count > MOST_DASHES || count + 2 >= own->values.count || !own->values.at[count + 2].text)
        return PATTERN_DASHED;
    unsigned long bits = strtoul(own->values.at[count + 2].text, NULL, 16);
    double lengths[MOST_DASHES];
    for (int i = 0; i < count; i++)
        lengths[i] = iges_number(own->values, 2 + i) * (bits >> (count - 1 - i) & 1 ? 1 : -1);
    return pattern_of_lengths(lengths, count);
}

/* What an entity leaves unsaid it takes from the one that holds it. */
static void choose_style(iges_pen *pen)
{
    const iges_entity *entity = pen->entity;
    iges_values globals = pen->file->globals;
    if (entity->font)
        pen->style.pattern = pattern_of(pen->file, entity->font);
    if (entity->weight > 0)
        pen->style.width =
            entity->weight * iges_number(globals, HEAVIEST_WEIGHT) / greater(iges_number(globals, WEIGHT_STEPS), 1);
    if (entity->level > 0)
        pen->style.layer = builder_layer(pen->builder, arena_printf(pen->scratch, "%d", entity->level));
    int form = entity->type == IGES_COPIOUS_DATA ? entity->form : 0;
    if (entity->type == IGES_LEADER || form == IGES_WITNESS_LINE)
        pen->style.role = ROLE_DIMENSION;
    else if (form >= IGES_CENTRE_LINE && form < IGES_WITNESS_LINE)
        pen->style.role = form < IGES_FIRST_HATCH ? ROLE_CENTRE : ROLE_HATCHING;
}

/* A matrix has three rows of a rotation and a shift, and may itself be placed by another. */
static placement matrix_of(const iges_pen *pen, const iges_entity *entity)
{
    placement place = placement_identity();
    for (int depth = 0; (entity = iges_follow(pen->file, entity->matrix)) && entity->type == IGES_MATRIX; depth++) {
        builder_check_limit(pen->builder, LIMIT_REFERENCE_DEPTH, depth + 1, "matrices are nested");
        placement own;
        for (int row = 0; row < AXES; row++)
            for (int column = 0; column <= AXES; column++)
                (column < AXES ? &own.axis[column] : &own.origin)->at[row] =
                    iges_number(entity->values, 1 + 4 * row + column);
        place = placement_after(own, place);
    }
    return place;
}

static void check_numbers(const iges_pen *pen)
{
    const iges_entity *entity = pen->entity;
    builder_visit(pen->builder, 1 + entity->values.count / VALUES_TO_A_VISIT);
    if (!entity->values.count && entity->type)
        builder_fail(pen->builder, FAULT_INPUT, "the IGES file is damaged: this entity's parameters are missing");
    for (int i = 1; i < entity->values.count; i++) {
        numeral number = entity->values.at[i].number;
        if (!isfinite(number.value))
            builder_fail(pen->builder, FAULT_INPUT, "parameter %d of this entity of type %d is not a number", i,
                         entity->type);
        if (entity->type == IGES_LINE || entity->type == IGES_CIRCLE || entity->type == IGES_COPIOUS_DATA)
            rounding_note(&pen->builder->rounded, number, 1);
    }
}

/* Each string has its box's width and height at 1 and 2, its angle at 5, its corner at 8 and its text at 11. */
static void draw_note(const iges_pen *pen)
{
    iges_values values = pen->entity->values;
    for (int i = 0, count = iges_count(pen->builder, pen->entity, 1, VALUES_TO_A_STRING); i < count; i++) {
        int first = 2 + VALUES_TO_A_STRING * i;
        const char *written = values.at[first + 11].text ? values.at[first + 11].text : "";
        builder_count_points(pen->builder, (long)strlen(written));
        sheet_text text = {
            .text = text_is_utf8(written, strlen(written)) ? written : text_converted(pen->scratch, "CP1252", written),
            .width = iges_number(values, first + 1),
            .height = iges_number(values, first + 2),
            .angle = iges_number(values, first + 5)};
        vec2 corner = {iges_number(values, first + 8), iges_number(values, first + 9)}, along = v2_polar(text.angle);
        text.centre = v2_step(v2_step(corner, along, text.width / 2), v2_left(along), text.height / 2);
        if (pen->space)
            pen->space->facing = v3_unit(v3_cross(pen->place.axis[AXIS_X], pen->place.axis[AXIS_Y]));
        builder_add_text(pen->builder, text, placement_plan(pen->place, iges_number(values, first + 10)));
    }
}

/* The parameter that counts the members of a composite curve or a subfigure, which follow it; or 0. */
static int members_at(const iges_entity *entity)
{
    return entity->type == IGES_COMPOSITE ? 1 : entity->type == IGES_SUBFIGURE ? 3 : 0;
}

/* What an entity that would draw something, and is not read, is called; NULL for any other. */
static const char *unread_name(int type)
{
    return type == IGES_OFFSET_CURVE                            ? "an offset curve"
           : type == IGES_GRID_ARRAY || type == IGES_RING_ARRAY ? "an array of subfigures"
           : type == IGES_EXTERNAL                              ? "a reference to another file"
           : type == IGES_NETWORK_INSTANCE                      ? "a network subfigure"
                                                                : NULL;
}

static const iges_entity *member_at(const iges_pen *pen, int index)
{
    const iges_entity *member = iges_follow(pen->file, iges_integer(pen->entity->values, index));
    if (!member)
        builder_omit(pen->builder, "line %d names an entity that the file does not hold", pen->entity->line);
    return member;
}

static void draw_entity(const iges_pen *outer, const iges_entity *entity)
{
    if (!entity || entity->is_blanked)
        return;
    iges_pen pen = *outer;
    pen.outer = outer;
    pen.entity = entity;
    pen.builder->line = entity->line;
    for (const iges_pen *around = outer; around; around = around->outer)
        if (around->entity == entity)
            builder_fail(pen.builder, FAULT_INPUT, "this entity of type %d holds itself", entity->type);
    builder_check_limit(pen.builder, LIMIT_REFERENCE_DEPTH, ++pen.depth, "entities are nested");
    int original = (int)(entity - pen.file->entities.at);
    copy_cost before;
    if (!builder_begin_copy(pen.builder, original, &before))
        return;
    check_numbers(&pen);
    pen.scratch = arena_child(outer->scratch);
    choose_style(&pen);
    pen.place = placement_after(pen.place, matrix_of(&pen, entity));
    iges_values values = entity->values;
    if (entity->type == IGES_INSTANCE) {
        pen.place.origin = placement_point(
            pen.place, (vec3){{iges_number(values, 2), iges_number(values, 3), iges_number(values, 4)}});
        for (int axis = 0; axis < AXES && iges_number(values, 5) != 0; axis++)
            pen.place.axis[axis] = v3_scale(pen.place.axis[axis], iges_number(values, 5));
        draw_entity(&pen, member_at(&pen, 1));
    }
    if (unread_name(entity->type))
        builder_omit(pen.builder, "%s (IGES type %d) was not read", unread_name(entity->type), entity->type);
    if (entity->type == IGES_NOTE)
        draw_note(&pen);
    int list = members_at(entity), members = list ? iges_count(pen.builder, entity, list, 1) : 0;
    for (int i = 1; i <= members; i++)
        draw_entity(&pen, member_at(&pen, list + i));
    builder_add_curves(pen.builder, pen.style,
                       iges_curves(pen.scratch, pen.builder, entity, pen.place, pen.style.role ? NULL : pen.space),
                       homography_scaling(1, 1));
    arena_destroy(pen.scratch);
    builder_end_copy(pen.builder, original, before);
}

static bool is_surface(int type)
{
    return (type >= 114 && type <= 122 && type != 116) || type == 128 || (type >= 140 && type <= 198) || type == 510;
}

static bool has_surfaces(const iges_file *file)
{
    EACH (iges_entity, entity, file->entities)
        if (is_surface(entity->type))
            return true;
    return false;
}

static void try_entity(arena *scratch, const void *outer, const void *entity)
{
    iges_pen pen = *(const iges_pen *)outer;
    pen.scratch = scratch;
    draw_entity(&pen, entity);
}

/* Members are drawn by what holds them, and the curves that shape a surface not at all. */
static void draw_all(sheet_builder *builder, const void *blank_pen)
{
    iges_pen own = *(const iges_pen *)blank_pen, *pen = &own;
    pen->builder = builder;
    pen->space = builder->is_rehearsal ? NULL : pen->space;
    EACH (iges_entity, entity, pen->file->entities)
        if (entity->type == IGES_DRAWING && iges_integer(entity->values, 1) > 1)
            builder_omit(builder, "the file places several views of a model on a sheet, and that placing was not read");
    const iges_file *file = pen->file;
    bool *is_member = NEW(pen->scratch, bool, file->entities.count), is_model = has_surfaces(file);
    EACH (iges_entity, entity, file->entities) {
        int list = members_at(entity), members = list ? iges_integer(entity->values, list) : 0;
        for (int i = 1; i <= members && list + i < entity->values.count; i++) {
            const iges_entity *member = iges_follow(file, iges_integer(entity->values, list + i));
            if (member && member != entity)
                is_member[member - file->entities.at] = true;
        }
    }
    EACH (iges_entity, entity, file->entities) {
        bool is_drawn = (entity->type >= IGES_CIRCLE && entity->type <= IGES_B_SPLINE && entity->type != IGES_MATRIX) ||
                        entity->type == IGES_NOTE || entity->type == IGES_LEADER || entity->type == IGES_INSTANCE ||
                        unread_name(entity->type);
        if (is_drawn && !is_member[entity - file->entities.at] && entity->use != USE_DEFINITION &&
            entity->use != USE_PARAMETRIC && !(is_model && entity->is_dependent))
            builder_try(builder, try_entity, pen, entity);
    }
}

void iges_read(sheet_builder *builder, const void *data, size_t size)
{
    arena *scratch = arena_child(builder->memory);
    iges_file file = iges_parse(scratch, builder, data, size);
    drawing_space space = {.memory = scratch};
    iges_pen pen = {.file = &file, .scratch = scratch, .place = placement_identity(), .space = &space};
    builder_paint(builder, draw_all, &pen);
    if (space_face_on(&space, &pen.place)) {
        pen.space = NULL;
        builder_clear(builder);
        builder_paint(builder, draw_all, &pen);
    }
    builder->page.millimetres = millimetres_of(file.globals);
    if (builder->page.strokes.count && has_surfaces(&file))
        builder_omit(builder, "the file's surfaces and solids were not read");
    if (!builder->page.strokes.count && has_surfaces(&file))
        arena_fail(scratch, FAULT_INPUT, "the IGES file holds a 3D model, not a drawing; open it in a CAD program");
    arena_destroy(scratch);
}
