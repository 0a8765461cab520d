#include "vision/annotations/hole_tables.h"

#include <string.h>

#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/vocabulary.h"
#include "vision/layout/sheet_frame.h"

typedef enum {
    COLUMN_X,
    COLUMN_Y,
    COLUMN_TAG,
    COLUMN_COUNT,
    COLUMN_DIAMETER,
    COLUMN_SIZE,
    COLUMN_DEPTH,
    COLUMN_OTHER,
    COLUMN_IDLE
} column_kind;

static const struct {
    const char *words;
    column_kind kind;
} HEADINGS[] = {
    {"QTY|QUANTITY|COUNT|NO OF HOLES|ANZAHL|ANZ|MENGE|QTE|QUANTITE|CANTIDAD|CANT|QUANTITA|QTA|数量|个数", COLUMN_COUNT},
    {"Ø|⌀|∅|DIA|DIAM|DIAMETER|DURCHMESSER|DIAMETRE|DIAMETRO|直径|孔径", COLUMN_DIAMETER},
    {DEPTH_WORDS "|孔深", COLUMN_DEPTH},
    {"SIZE|DESCRIPTION|GROSSE|BESCHREIBUNG|TAILLE|TAMANO|DESCRIPCION|DIMENSIONE|DESCRIZIONE|大小|尺寸|规格|说明",
     COLUMN_SIZE},
    {"TAG|HOLE|HOLES|BOHRUNG|ETIKETT|REPERE|TROU|ROTULO|AGUJERO|TALADRO|FORO|ETICHETTA|标签|孔号|孔", COLUMN_TAG},
    {"Z|ZDIM|TOL|TOLERANCE|TOLERANZ|公差", COLUMN_IDLE}};
/* In heights of lettering: how far past a rule the next cell is looked for, and the tallest heading. */
static const double PAST_RULE = 0.3, TALLEST_HEADING = 6;
enum { MOST_COLUMNS = 10, MOST_ROWS = 2000 };

typedef struct {
    box2 box;
    note_text words; /* with no runs if it is empty, or no cell */
} table_cell;

typedef struct {
    table_cell heading;
    column_kind kind;
} table_column;

typedef struct {
    const survey *work;
    sheet_frame grid; /* every line that may be a rule */
    LIST(table_column) columns;
    int_list runs; /* of the table so far */
    box2 box;
} table_reader;

static sheet_frame grid_of(const survey *work)
{
    box2 *boxes = NEW(work->memory, box2, work->page->strokes.count);
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        bool is_rule = stroke->role != ROLE_NOTE && stroke_axis(work, stroke) != AXIS_NONE;
        boxes[i] = is_rule ? work->boxes[i] : box2_empty();
    }
    return (sheet_frame){box2_empty(), box_index_build(work->memory, boxes, work->page->strokes.count)};
}

static table_cell cell_at(const table_reader *reader, vec2 point)
{
    const survey *work = reader->work;
    table_cell cell = {.words.text = ""};
    (void)frame_cell(work, &reader->grid, point, &cell.box); /* a merged cell may be larger than that allows */
    int_list near = {0}, runs = {0};
    if (isfinite(box_diagonal(cell.box)))
        box_index_find(work->memory, &work->texts, cell.box, 0, &near);
    EACH (int, index, near)
        if (!work->text_claimed[*index] && box_holds(cell.box, box_at(work->page->texts.at[*index].centre), 0))
            PUSH(work->memory, runs, *index);
    if (runs.count)
        cell.words = note_of_runs(work, runs);
    return cell;
}

/* The cell that shares a whole side with it, along an axis in the sense of 1 or -1. */
static table_cell cell_beside(const table_reader *reader, box2 box, int axis, int sense)
{
    const survey *work = reader->work;
    table_cell next = cell_at(reader, v2_step(box_centre(box), unit_along(axis),
                                              sense * (box_extent(box, axis) / 2 + PAST_RULE * work->lettering)));
    double shared = box_overlap(box, next.box, !axis);
    bool is_flush = box_extent(box, !axis) + box_extent(next.box, !axis) - 2 * shared < 4 * work->touch;
    return is_flush ? next : (table_cell){.words.text = ""};
}

/* In any language, the two headings differ only in that letter. */
static bool are_x_and_y(const char *first, const char *second)
{
    size_t same = 0;
    while (first[same] && first[same] == second[same])
        same++;
    return (first[same] == 'X' || first[same] == 'x') && second[same] == first[same] + 1 &&
           !strcmp(first + same + 1, second + same + 1) && !strpbrk(first, "0123456789");
}

static column_kind kind_of(const char *heading)
{
    for (int i = 0; i < COUNT_OF(HEADINGS); i++)
        if (words_find(heading, HEADINGS[i].words))
            return HEADINGS[i].kind;
    return COLUMN_OTHER;
}

static const table_column *column_of(const table_reader *reader, column_kind kind)
{
    EACH (table_column, column, reader->columns)
        if (column->kind == kind)
            return column;
    return NULL;
}

/* From the tags' heading to the right. A long table may be continued beside itself. */
static void read_headings(table_reader *reader, table_cell first)
{
    reader->columns.count = 0;
    PUSH(reader->work->memory, reader->columns, (table_column){first, COLUMN_TAG});
    while (reader->columns.count < MOST_COLUMNS) {
        table_column *last = &reader->columns.at[reader->columns.count - 1];
        table_column next = {cell_beside(reader, last->heading.box, AXIS_X, 1), COLUMN_OTHER};
        if (!next.heading.words.runs.count || !strcmp(next.heading.words.text, first.words.text))
            return;
        next.kind = kind_of(next.heading.words.text);
        next.kind = next.kind == COLUMN_TAG ? COLUMN_OTHER : next.kind;
        if (last->kind != COLUMN_TAG && are_x_and_y(last->heading.words.text, next.heading.words.text)) {
            last->kind = COLUMN_X;
            next.kind = COLUMN_Y;
        }
        PUSH(reader->work->memory, reader->columns, next);
    }
}

static bool read_coordinate(const char *text, written_figure *figure, double *value)
{
    const char *rest = text + (*text == '-' || *text == '+' ? 1 : strncmp(text, "−", strlen("−")) ? 0 : strlen("−"));
    *figure = figure_read(rest);
    *value = rest > text && *text != '+' ? -figure->value : figure->value;
    return figure->found || (strchr(rest, '0') && strspn(rest, "0., ") == strlen(rest));
}

/* A bare figure takes the sign that its heading stands for. */
static void add_to_size(arena *memory, note_text *size, column_kind kind, note_text words)
{
    written_figure figure = figure_read(words.text);
    bool is_bare = figure.stands_alone && figure.kind == MEASURE_LENGTH;
    const char *sign = !is_bare ? "" : kind == COLUMN_DEPTH ? "↧" : kind == COLUMN_COUNT || *size->text ? "" : "Ø";
    if (kind == COLUMN_COUNT)
        size->text =
            is_bare && figure.value > 1 ? arena_printf(memory, "%gX %s", figure.value, size->text) : size->text;
    else
        size->text = arena_printf(memory, "%s%s%s%s", size->text, *size->text ? " " : "", sign, words.text);
    size->read_as = size->text;
    box2_include_box(&size->place, words.place);
    EACH (int, run, words.runs)
        PUSH(memory, size->runs, *run);
}

static void take_cell(table_reader *reader, const table_cell *cell)
{
    box2_include_box(&reader->box, cell->box);
    EACH (int, run, cell->words.runs)
        PUSH(reader->work->memory, reader->runs, *run);
}

/* A cell that spans several rows is found from each of them. The count goes in last, since it stands first. */
static bool read_row(table_reader *reader, const table_cell *tag, hole_row *row)
{
    arena *memory = reader->work->memory;
    table_cell cells[MOST_COLUMNS] = {*tag};
    *row = (hole_row){.tag = tag->words, .size = {.text = "", .place = box2_empty()}};
    for (int i = 1; i < reader->columns.count; i++) {
        column_kind kind = reader->columns.at[i].kind;
        cells[i] = cell_at(reader, (vec2){box_centre(reader->columns.at[i].heading.box).x, box_centre(tag->box).y});
        if (kind <= COLUMN_Y) {
            row->coordinates[kind] = cells[i].words;
            if (!read_coordinate(cells[i].words.text, &row->figures[kind], kind ? &row->place.y : &row->place.x))
                return false;
        } else if (kind > COLUMN_COUNT && kind < COLUMN_IDLE && cells[i].words.runs.count) {
            add_to_size(memory, &row->size, kind, cells[i].words);
        }
    }
    hole_spec hole;
    if (!column_of(reader, COLUMN_X) && !hole_spec_read(memory, row->size.text, 1, &hole))
        return false;
    for (int i = 0; i < reader->columns.count; i++) {
        if (reader->columns.at[i].kind == COLUMN_COUNT && cells[i].words.runs.count && row->size.runs.count)
            add_to_size(memory, &row->size, COLUMN_COUNT, cells[i].words);
        if (isfinite(box_diagonal(cells[i].box)))
            take_cell(reader, &cells[i]);
    }
    return true;
}

/* The headings stand above the rows, or else below them. */
static hole_table read_rows(table_reader *reader)
{
    hole_table found = {.has_places = column_of(reader, COLUMN_X)};
    reader->runs.count = 0;
    reader->box = box2_empty();
    for (int sense = -1; sense <= 1 && !found.rows.count; sense += 2) {
        table_cell tag = cell_beside(reader, reader->columns.at[0].heading.box, AXIS_Y, sense);
        for (hole_row row; tag.words.runs.count && found.rows.count < MOST_ROWS && read_row(reader, &tag, &row);
             tag = cell_beside(reader, tag.box, AXIS_Y, sense))
            PUSH(reader->work->memory, found.rows, row);
    }
    return found;
}

static void claim_table(table_reader *reader)
{
    const survey *work = reader->work;
    EACH (table_column, column, reader->columns)
        take_cell(reader, &column->heading);
    EACH (int, run, reader->runs)
        work->text_claimed[*run] = true;
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, reader->box, work->touch, &near);
    EACH (int, index, near) /* its outline may be the border's too, which must stay whole */
        if (box_holds(reader->box, work->boxes[*index], 2 * work->touch))
            strokes_claim(work, (int_list){index, 1, 1}, ROLE_FRAME);
}

/* The heading of the tags is known by its word, or as the one before X and Y. */
static table_cell first_heading(const table_reader *reader, const sheet_text *text, bool is_tag)
{
    table_cell own = cell_at(reader, text->centre), none = {.words.text = ""};
    if (!own.words.runs.count || box_extent(own.box, AXIS_Y) > TALLEST_HEADING * text->height)
        return none;
    if (is_tag)
        return own;
    return are_x_and_y(own.words.text, cell_beside(reader, own.box, AXIS_X, 1).words.text)
               ? cell_beside(reader, own.box, AXIS_X, -1)
               : none;
}

hole_tables hole_tables_claim(const survey *work)
{
    hole_tables found = {0};
    table_reader reader = {.work = work};
    bool has_grid = false;
    for (int i = 0; i < 2 * work->page->texts.count; i++) {
        int index = i % work->page->texts.count;
        const sheet_text *text = &work->page->texts.at[index];
        bool is_tag = i == index;
        if (work->text_claimed[index] || strpbrk(text->text, "0123456789") ||
            (is_tag ? kind_of(text->text) != COLUMN_TAG : !strpbrk(text->text, "Xx")))
            continue;
        reader.grid = has_grid ? reader.grid : grid_of(work);
        has_grid = true;
        table_cell first = first_heading(&reader, text, is_tag);
        if (!first.words.runs.count)
            continue;
        read_headings(&reader, first);
        hole_table next = read_rows(&reader);
        if (next.rows.count) {
            claim_table(&reader);
            PUSH(work->memory, found, next);
        }
    }
    return found;
}
