#include "models/formats/json/json_mend.h"

#include <string.h>

#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

enum { MOST_LINES = 1000, MOST_LENGTHS = 100, MOST_READINGS = 100, MOST_VIEWS = 16 };
/* In millimetres: what the geometry kernel's tolerances allow. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;
/* In figure units. */
static const double WIDEST_PEN = 0.1;

static drawn_line read_line(field item, const model *part)
{
    static const char *const STYLES[] = {[LINE_SOLID] = "solid", [LINE_DASHED] = "dashed"};
    field ends = field_member(&item, "ends"), style = field_member(&item, "style");
    field stroke = field_member(&item, "stroke"), width = field_member(&item, "width");
    drawn_line line = {.axis = AXIS_NONE};
    field_count(ends, 2, 2);
    for (int end = 0; end < 2; end++)
        line.ends[end] = field_index(field_item(&ends, end), part->read.drawn.vertices.count, "corners in drawn_at");
    line.style = field_is_given(style) ? (line_style)field_choice(style, STYLES, COUNT_OF(STYLES)) : LINE_SOLID;
    line.stroke = field_is_given(stroke) ? field_integer(stroke, -1000000000, 1000000000) : STROKE_BY_HAND;
    line.width = field_is_given(width) ? field_between(width, 0, WIDEST_PEN * part->pixels) / part->pixels : 0;
    return line;
}

static void read_graph(field section, model *part)
{
    field lines = field_member(&section, "lines"), strays = field_member(&section, "strays");
    drawing *graph = &part->read.drawn;
    read_drawing_page(section, part);
    graph->hand_noise = field_between(field_member(&section, "slop"), 0, WIDEST_PEN * part->pixels) / part->pixels;
    field corners = field_member(&section, "drawn_at");
    field_count(corners, 0, 2 * MOST_LINES);
    graph->vertices = field_pixels(corners, part);
    int inked = 0;
    EACH_ITEM (item, lines, MOST_LINES) {
        drawn_line line = read_line(item, part);
        PUSH(section.memory, graph->lines, line);
        graph->pen += line.width;
        inked += line.width > 0;
    }
    graph->pen /= inked ? inked : 1;
    EACH_ITEM (item, strays, MOST_LINES) {
        field_count(item, 2, 2);
        vec2 from = field_pixel(field_item(&item, 0), part);
        PUSH(section.memory, graph->strays, (segment){from, field_pixel(field_item(&item, 1), part)});
    }
    part->read.marks = read_marks(field_member(&section, "curves"), part);
    read_figures(section, part);
}

/* DOUBT_KINDS for one that is not known. */
static doubt_kind kind_of(field raised)
{
    const char *name = field_text(field_member(&raised, "kind"));
    int kind = 0;
    while (kind < DOUBT_KINDS && strcmp(name, DOUBT_NAMES[kind]) != 0)
        kind++;
    return (doubt_kind)kind;
}

/* No change to a pictorial figure's lines settles these. */
static void read_file_doubts(field root, model *part)
{
    field doubts = field_member(&root, "doubts");
    if (field_is_given(doubts))
        EACH_ITEM (item, doubts, MOST_ITEMS)
            if (doubt_is_about_the_file(kind_of(item)))
                PUSH(root.memory, part->read.doubts, read_doubt(item, part));
}

/* What was said of the sheet as a whole still holds, whatever is done to its lines. So does an unmet note, in a file
 * that has no notes to check again. */
static void read_sheet_words(field root, model *part)
{
    field doubts = field_member(&root, "doubts"), assumed = field_member(&root, "assumed");
    field section = field_member(&root, "orthographic");
    bool has_notes = field_is_given(field_member(&section, "notes"));
    if (field_is_given(assumed))
        EACH_ITEM (item, assumed, MOST_ITEMS)
            PUSH(root.memory, part->assumed, field_line(item));
    if (field_is_given(doubts))
        EACH_ITEM (item, doubts, MOST_ITEMS) {
            doubt_kind kind = kind_of(item);
            if (kind != DOUBT_SHEET && !doubt_is_about_the_file(kind) && (has_notes || kind != DOUBT_UNMET_NOTE))
                continue;
            sheet_doubt raised = {kind, field_line(field_member(&item, "message")), .view = NO_VIEW};
            read_place_and_remedies(item, part->from_sheet, &raised);
            PUSH(root.memory, part->from_sheet->doubts, raised);
        }
}

/* A file that is only opened may hold any views. The solver needs a set that a sheet could have given. */
static void check_views(field section, const view_set *set)
{
    field views = field_member(&section, "views");
    field_count(views, set->form == FORM_VIEWS ? 2 : 1, set->form == FORM_VIEWS ? MOST_VIEWS : 1);
    bool seen[VIEW_SIDES] = {false};
    EACH_ITEM (item, views, MOST_VIEWS) {
        const ortho_view *view = &set->views.at[item.index];
        bool is_plain = view->turn == 0 && !view->is_section;
        if (view->turn != 0 && !item.index)
            field_fail(field_member(&item, "auxiliary"), "the first view cannot be an auxiliary one");
        if ((is_plain && seen[view->side]) || (set->form != FORM_VIEWS && view->side != SEEN_FRONT))
            field_fail(field_member(&item, "side"), "each side is shown once, and a single view is the front");
        seen[view->side] |= is_plain;
        field_count(field_member(&item, "lines"), 1, MOST_ITEMS);
        field_count(field_member(&item, "centre_lines"), set->form == FORM_TURNED, MOST_ITEMS);
        if (view->is_section && !field_is_given(field_member(&item, "cut")))
            field_fail(field_member(&item, "cut"), "a section needs this field; convert the drawing again");
    }
    if (set->form == FORM_PLATE)
        field_between(field_member(&section, "thickness"), LEAST_SIZE, GREATEST_SIZE);
}

static void read_old_solid(field section, field drawing, mending *wanted)
{
    field sized_by = field_member(&section, "sized_by"), stated = field_member(&section, "size_stated");
    field size = field_member(&section, "size"), rounds = field_member(&section, "rounds");
    wanted->part.sized_by = field_is_given(sized_by) ? field_line(sized_by) : NULL;
    for (int axis = 0; axis < AXES && field_is_given(stated); axis++)
        if (field_bool(field_item(&stated, axis)))
            wanted->extents.at[axis] = field_between(field_item(&size, axis), LEAST_SIZE, GREATEST_SIZE);
    if (!wanted->part.from_sheet && field_is_given(rounds) && field_count(rounds, 0, MOST_ITEMS) &&
        !field_is_given(field_member(&drawing, "curves")))
        field_fail(field_member(&drawing, "curves"),
                   "this field is missing, so mending would lose the round features; convert the picture again");
}

/* Of the doubts, only those about ink that the solid's lines do not hold. */
static void read_old_sweeps(field root, mending *wanted)
{
    field section = field_member(&root, "solid"), sweeps = field_member(&section, "drawn_sweeps");
    field doubts = field_member(&root, "doubts");
    if (wanted->part.from_sheet || !field_is_given(sweeps) || !field_count(sweeps, 0, MOST_ITEMS))
        return;
    model old = {.status = MODEL_OK, .to_picture = wanted->part.to_picture};
    read_projection(root, &old);
    wanted->saved = old.read;
    wanted->saved.kind = read_drawing_kind(field_member(&root, "drawing"));
    if (field_is_given(doubts))
        EACH_ITEM (item, doubts, MOST_ITEMS) {
            doubt_kind kind = kind_of(item);
            if (kind == DOUBT_UNEXPLAINED_LINE || kind == DOUBT_UNEXPLAINED_CURVE || kind == DOUBT_STRAY_LINE)
                PUSH(root.memory, wanted->saved.doubts, read_doubt(item, &wanted->part));
        }
}

static void read_sizes(field section, mending *wanted)
{
    field size = field_member(&section, "size"), lengths = field_member(&section, "lengths");
    if (field_is_given(size) || field_is_given(lengths))
        wanted->extents = (vec3){{0}};
    for (int axis = 0; field_is_given(size) && axis < field_count(size, AXES, AXES); axis++)
        if (field_is_given(field_item(&size, axis)))
            wanted->extents.at[axis] = field_between(field_item(&size, axis), LEAST_SIZE, GREATEST_SIZE);
    if (!field_is_given(lengths))
        return;
    EACH_ITEM (item, lengths, MOST_LENGTHS) {
        vec2 ends[2];
        for (int end = 0; end < 2; end++) {
            field at = field_member(&item, end ? "to" : "from");
            ends[end] = wanted->part.from_sheet ? read_flat_point(at) : field_pixel(at, &wanted->part);
        }
        if (!(v2_distance(ends[0], ends[1]) > 0))
            field_fail(item, "its two ends are one point");
        double millimetres = field_between(field_member(&item, "length"), LEAST_SIZE, GREATEST_SIZE);
        PUSH(section.memory, wanted->lengths, (known_length){{ends[0], ends[1]}, millimetres});
    }
}

static void check_members(field section)
{
    static const char *const KNOWN[] = {"reading", "flip", "size", "lengths"};
    size_t known = 0;
    for (int i = 0; i < COUNT_OF(KNOWN); i++)
        known += field_member(&section, KNOWN[i]).value != NULL;
    if (known != json_object_size(section.value))
        field_fail(section, "may hold only reading, flip, size and lengths");
}

mending read_mending(field root)
{
    field section = field_member(&root, "mend"), old = field_member(&root, "solid");
    field choice = field_member(&section, "reading"), flip = field_member(&section, "flip");
    field names = field_member(&root, "sheet"), drawing = field_member(&root, "drawing");
    mending wanted = {.part = {.status = MODEL_NO_SOLID, .read.score = INFINITY}};
    model *part = &wanted.part;
    check_members(section);
    read_orthographic(root, part);
    if (part->from_sheet) {
        check_views(field_member(&root, "orthographic"), &part->from_sheet->views);
        read_sheet_words(root, part);
    } else {
        read_graph(drawing, part);
        read_file_doubts(root, part);
    }
    part->name = field_optional_text(field_member(&root, "name"));
    if (field_is_given(names))
        read_title_block(names, part);
    if (field_is_given(old)) {
        read_old_solid(old, drawing, &wanted);
        read_old_sweeps(root, &wanted);
    }
    read_sizes(section, &wanted);
    wanted.reading = field_is_given(choice) ? field_integer(choice, 0, MOST_READINGS - 1) : -1;
    wanted.flip = field_is_given(flip) && field_bool(flip);
    if (wanted.flip && part->from_sheet)
        field_fail(flip, "orthographic views have no depth order");
    return wanted;
}
