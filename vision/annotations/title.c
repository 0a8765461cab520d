#include "vision/annotations/title.h"

#include <string.h>

#include "vision/annotations/thickness_note.h"

static const char NUMBER_LABELS[] =
    "DWG NO|DWG NR|DWG NUMBER|DWG|DRG NO|DRG|DRAWING NO|DRAWING NR|DRAWING NUMBER|DOCUMENT NO|DOCUMENT NUMBER|DOC NO|"
    "IDENTIFICATION NUMBER|ZEICHNUNGSNUMMER|ZEICHNUNGS NR|ZEICHNUNG NR|ZEICHN NR|PLAN NO|Обозначение";
static const char PART_NUMBER_LABELS[] = "PART NO|PART NUMBER|P/N|SACHNUMMER|TEILENUMMER|ARTIKELNUMMER";
static const char TITLE_LABELS[] =
    "TITLE|DRAWING TITLE|DWG TITLE|PART NAME|BENENNUNG|TITEL|TITRE|TITOLO|TITULO|Наименование";
static const char DESCRIPTION_LABELS[] = "DESCRIPTION|DESIGNATION|BEZEICHNUNG";
static const char SCALE_LABELS[] = "SCALE|MASSSTAB|MAßSTAB|MASSTAB|ECHELLE|ÉCHELLE|ESCALA|SCALA|SCHAAL|Масштаб";
static const char UNIT_LABELS[] = "UNITS|UNIT|EINHEIT|EINHEITEN|UNITES|UNIDADES";
static const char OTHER_LABELS[] =
    "REV|REVISION|SHEET|SIZE|WEIGHT|MASS|MATERIAL|FINISH|DATE|NAME|DRAWN|CHECKED|APPROVED|DESIGNED|CODE|CAGE CODE|"
    "PROJECT|PROJECTION|TOLERANCES|QTY|ITEM|DO NOT SCALE|BLATT|DATUM|WERKSTOFF|GEWICHT";
static const char FIRST_ANGLE[] = "FIRST ANGLE|1ST ANGLE|ISO E|PROJEKTIONSMETHODE 1";
static const char THIRD_ANGLE[] = "THIRD ANGLE|3RD ANGLE|ISO A|PROJEKTIONSMETHODE 3";
static const char ITEM_HEADS[] = "ITEM NO|ITEM|POS|FIND NO|Поз", QUANTITY_HEADS[] = "QTY|QUANTITY|MENGE|ANZAHL|Кол";

/* In heights of a label: how far its value may be, to the right and below, where no cell holds them. */
static const double VALUE_RIGHT = 8, VALUE_BELOW = 2.5;
/* Text that stands out is this much higher than the usual lettering. */
static const double PROMINENT = 1.15;

static bool is_label(const char *text)
{
    static const char *const ALL[] = {NUMBER_LABELS, PART_NUMBER_LABELS, TITLE_LABELS, DESCRIPTION_LABELS,
                                      SCALE_LABELS,  UNIT_LABELS,        OTHER_LABELS};
    for (int i = 0; i < COUNT_OF(ALL); i++) {
        const char *rest = words_start(text, ALL[i]);
        if (rest && (!*rest || memchr(text, ':', (size_t)(rest - text)) || ALL[i] == SCALE_LABELS))
            return true;
    }
    return false;
}

/* The highest text in a cell, with any lines of that height below it; NULL if it has none, or has another label. */
static const char *value_in(const survey *work, box2 cell, const sheet_text *label)
{
    int_list near = {0};
    box_index_find(work->memory, &work->texts, cell, 0, &near);
    const sheet_text *first = NULL, *second = NULL;
    vec2 up = v2_left(v2_polar(label->angle));
    bool is_shared = false;
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        if (text == label || !box_holds(cell, box_at(text->centre), 0))
            continue;
        if (is_label(text->text)) {
            is_shared = true;
        } else if (!first || text->height > 1.05 * first->height) {
            first = text;
            second = NULL;
        } else if (text->height > 0.95 * first->height) {
            bool is_above = v2_dot(v2_sub(text->centre, first->centre), up) > first->height / 2;
            second = is_above ? first : text;
            first = is_above ? text : first;
        }
    }
    if (!first || is_shared)
        return NULL;
    return second ? arena_printf(work->memory, "%s %s", first->text, second->text) : first->text;
}

/* The nearest text to the right of a label or just below it, within a box. */
static const char *value_near(const survey *work, const sheet_text *label, box2 within)
{
    ray line = {label->centre, v2_polar(label->angle)};
    int_list near = {0};
    const sheet_text *best = NULL;
    double least = INFINITY;
    box_index_find(work->memory, &work->texts, text_box(label), VALUE_RIGHT * label->height, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double right = ray_position(line, text->centre), down = -ray_offset(line, text->centre), cost = INFINITY;
        double widths = (label->width + text->width) / 2, heights = (label->height + text->height) / 2;
        if (fabs(down) < heights / 2 && right > 0)
            cost = (right - widths) / VALUE_RIGHT;
        else if (down > 0 && fabs(right) < widths)
            cost = (down - heights) / VALUE_BELOW + label->height / 2;
        if (text != label && cost < lesser(least, label->height) && box_holds(within, box_at(text->centre), 0)) {
            least = cost;
            best = text;
        }
    }
    return best && !is_label(best->text) ? best->text : NULL;
}

static const char *value_of(const survey *work, const sheet_frame *frame, const sheet_text *label)
{
    box2 cell, next;
    if (!frame_cell(work, frame, label->centre, &cell))
        return value_near(work, label, box_grown(box_at(label->centre), INFINITY));
    const char *value = value_in(work, cell, label);
    value = value ? value : value_near(work, label, cell);
    vec2 along = v2_polar(label->angle), ways[] = {along, v2_scale(v2_left(along), -1)};
    vec2 extent = v2_sub(cell.high, cell.low);
    bool has_room = fabs(v2_dot(extent, ways[1])) > 3.5 * label->height;
    for (int i = 0; i < COUNT_OF(ways) && !value && !has_room; i++) {
        vec2 beyond = v2_step(box_centre(cell), ways[i], fabs(v2_dot(extent, ways[i])) / 2 + label->height / 2);
        if (frame_cell(work, frame, beyond, &next))
            value = value_in(work, next, label);
    }
    return value;
}

static const char *trimmed(const survey *work, const char *text)
{
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length ? arena_printf(work->memory, "%.*s", (int)length, text) : NULL;
}

/* A block attribute of that name comes first, then a label in a table, then one that stands anywhere else. */
static const char *field_read(const survey *work, const sheet_frame *frame, const char *labels)
{
    const char *loose = NULL, *tabled = NULL;
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        const char *rest = text->tag ? words_start(text->tag, labels) : NULL;
        if (rest && !*rest && trimmed(work, text->text))
            return trimmed(work, text->text);
        rest = tabled || work->text_claimed[i] ? NULL : words_start(text->text, labels);
        /* A label may go on in other words, as in "Title/Name". */
        const char *value = !rest ? NULL : strchr("/,(", *rest) ? value_of(work, frame, text) : rest;
        box2 cell;
        if (value && frame_cell(work, frame, text->centre, &cell))
            tabled = value;
        else if (value && !loose)
            loose = value;
    }
    return tabled || loose ? trimmed(work, tabled ? tabled : loose) : NULL;
}

/* Some blocks label neither field, and write both large: the number is the one that reads like a code. */
static void read_unlabelled(const survey *work, const sheet_frame *frame, title_block *block)
{
    double heights[2] = {PROMINENT * work->lettering, PROMINENT * work->lettering};
    EACH (sheet_text, text, work->page->texts) {
        box2 cell;
        bool is_code = !strchr(text->text, ' ') && strpbrk(text->text, "0123456789");
        if (text->height <= heights[is_code] || strlen(text->text) < 4 || is_label(text->text) ||
            scale_read(text->text) > 0 || !frame_cell(work, frame, text->centre, &cell))
            continue;
        heights[is_code] = text->height;
        *(is_code ? &block->number : &block->title) = trimmed(work, text->text);
    }
}

static int rows_listed(const survey *work)
{
    const sheet_text *item = NULL, *quantity = NULL;
    EACH (sheet_text, text, work->page->texts) {
        const char *rest = words_start(text->text, ITEM_HEADS);
        item = rest && !*rest ? text : item;
        quantity = words_start(text->text, QUANTITY_HEADS) ? text : quantity;
    }
    if (!item || !quantity)
        return 0;
    int rows = 0;
    ray line = {item->centre, v2_polar(item->angle)};
    EACH (sheet_text, text, work->page->texts) {
        written_figure figure = figure_read(text->text);
        rows += figure.stands_alone && figure.rounding == 0.5 && figure.value <= 3 &&
                fabs(ray_position(line, text->centre)) < item->width / 2 + item->height &&
                fabs(ray_offset(line, text->centre)) < 4 * (figure.value + 1) * item->height;
    }
    return rows;
}

static void read_notes(const survey *work, const sheet_frame *frame, title_block *block)
{
    EACH (sheet_text, text, work->page->texts) {
        double unit = unit_of_note(text->text);
        block->millimetres = block->millimetres > 0 ? block->millimetres : unit;
        block->other_unit = unit > 0 && unit != block->millimetres ? unit : block->other_unit;
        if (words_find(text->text, FIRST_ANGLE))
            block->angle = ANGLE_FIRST;
        else if (words_find(text->text, THIRD_ANGLE))
            block->angle = ANGLE_THIRD;
        box2 cell;
        bool is_ratio = strchr(text->text, ':') && strspn(text->text, "0123456789.,: ") == strlen(text->text);
        double scale = is_ratio && block->scale == 0 ? scale_read(text->text) : 0;
        if (scale > 0 && (figure_read(text->text).value == 1 || figure_read(strchr(text->text, ':') + 1).value == 1) &&
            frame_cell(work, frame, text->centre, &cell))
            block->scale = scale;
    }
}

/* The name of a unit that stands alone. Two that differ are the heads of a table. */
static double lone_unit(const survey *work)
{
    double found = 0;
    EACH (sheet_text, text, work->page->texts) {
        const char *rest = text->text;
        double unit = strlen(rest) > 1 ? unit_take(&rest) : 0;
        if (unit > 0 && !*rest && found > 0 && unit != found)
            return 0;
        found = unit > 0 && !*rest ? unit : found;
    }
    return found;
}

title_block title_read(const survey *work, const sheet_frame *frame)
{
    title_block block = {.listed_parts = rows_listed(work)};
    block.number = field_read(work, frame, NUMBER_LABELS);
    block.number = block.number ? block.number : field_read(work, frame, PART_NUMBER_LABELS);
    block.title = field_read(work, frame, TITLE_LABELS);
    block.title = block.title ? block.title : field_read(work, frame, DESCRIPTION_LABELS);
    if (!block.number && !block.title)
        read_unlabelled(work, frame, &block);
    const char *scale = field_read(work, frame, SCALE_LABELS), *unit = field_read(work, frame, UNIT_LABELS);
    block.scale = scale ? scale_read(scale) : 0;
    block.millimetres = unit ? unit_read(unit) : 0;
    read_notes(work, frame, &block);
    if (block.millimetres == 0 && work->page->millimetres == 0 && !work->page->is_scan)
        block.millimetres = lone_unit(work);
    return block;
}

static written_figure labelled_thickness(const survey *work, const sheet_frame *frame, const sheet_text *label)
{
    const char *value = frame ? value_of(work, frame, label) : NULL;
    value = value ? value : value_near(work, label, box_grown(box_at(label->centre), INFINITY));
    written_figure figure = figure_read(value ? value : "");
    return figure.kind == MEASURE_LENGTH ? figure : (written_figure){0};
}

static written_figure thickness_in(const survey *work, const sheet_frame *frame, const sheet_text *text)
{
    written_figure figure = thickness_stated(text->text);
    return !figure.found && is_thickness_label(text->text) ? labelled_thickness(work, frame, text) : figure;
}

/* A word for thickness counts for more than the size of the stock. */
written_figure thickness_read(const survey *work, const sheet_frame *frame)
{
    written_figure stock = {0};
    EACH (sheet_text, text, work->page->texts) {
        written_figure figure = thickness_in(work, frame, text);
        if (figure.found)
            return figure;
        stock = stock.found ? stock : thickness_of_stock(text->text);
    }
    return stock;
}

void thickness_note_add(const survey *work, const sheet_frame *frame, double unit, shape_notes *notes)
{
    EACH (sheet_text, text, work->page->texts) {
        written_figure figure = thickness_in(work, frame, text);
        if (figure.found)
            PUSH(work->memory, *notes,
                 (shape_note){NOTE_THICKNESS, figure.value * (figure.millimetres > 0 ? figure.millimetres : unit),
                              text->text, .place = text_box(text)});
    }
}
