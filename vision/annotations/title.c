#include "vision/annotations/title.h"

#include <string.h>

#include "vision/annotations/labelled.h"
#include "vision/annotations/thickness_note.h"
#include "vision/annotations/title_labels.h"

static const char FIRST_ANGLE[] = "FIRST ANGLE|1ST ANGLE|ISO E|PROJEKTIONSMETHODE 1";
static const char THIRD_ANGLE[] = "THIRD ANGLE|3RD ANGLE|ISO A|PROJEKTIONSMETHODE 3";
static const char ITEM_HEADS[] = "ITEM NO|ITEM|POS|FIND NO|Поз", QUANTITY_HEADS[] = "QTY|QUANTITY|MENGE|ANZAHL|Кол";

/* Text that stands out is this much higher than the usual lettering. */
static const double PROMINENT = 1.15;

/* Some blocks label neither field, and write both large: the number is the one that reads like a code. */
static void read_unlabelled(const survey *work, const sheet_frame *frame, title_block *block)
{
    double heights[2] = {PROMINENT * work->lettering, PROMINENT * work->lettering};
    EACH (sheet_text, text, work->page->texts) {
        box2 cell;
        bool is_code = !strchr(text->text, ' ') && strpbrk(text->text, "0123456789");
        if (text->height <= heights[is_code] || strlen(text->text) < 4 || text->is_outlined || is_label(text->text) ||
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
