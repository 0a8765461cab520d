#include "vision/napkin/statements.h"

#include <stdlib.h>
#include <string.h>

#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/thickness_note.h"
#include "vision/annotations/unit_names.h"

/* The sizes that the geometry kernel's tolerances allow, in millimetres. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;
/* A reading names the napkin's unit only if it has this chance. A stray stroke reads as an inch mark, so half of the
 * figures must have one. */
static const double SURE_UNIT = 0.4;
/* That a thickness is written with no equals sign. */
static const double NO_SIGN_ODDS = 0.3;
/* That a figure has another unit than the napkin's. */
static const double OTHER_UNIT_ODDS = 0.1;
enum { MOST_COUNTED = 1000 };

double rows_usual_unit(written_rows rows)
{
    int bare = 0, inches = 0;
    EACH (written_row, row, rows) {
        const text_reading *best = row->readings.at;
        written_figure figure = figure_read(best->text);
        double unit = figure.found ? figure.millimetres : unit_of_note(best->text);
        if (best->chance < SURE_UNIT || thickness_stated(best->text).found)
            continue;
        if (unit > 0 && (unit != INCH || !figure.found))
            return unit;
        inches += unit == INCH;
        bare += figure.found && unit == 0;
    }
    return inches > 0 && inches >= bare ? INCH : 1;
}

static double millimetres_of(written_figure figure, double unit)
{
    return figure.value * (figure.kind == MEASURE_ANGLE ? 1 : figure.millimetres > 0 ? figure.millimetres : unit);
}

static void read_size(arena *memory, statement *own, double unit)
{
    written_figure figure = figure_read(own->text);
    own->is_chamfer =
        figure.found && figure.kind == MEASURE_LENGTH && !strcmp(figure.rest + strspn(figure.rest, " X"), "45°");
    own->kind = figure.kind;
    own->value = figure.stands_alone || own->is_chamfer ? millimetres_of(figure, unit) : 0;
    own->count = figure_count(own->text) ? (int)clamp((double)strtol(own->text, NULL, 10), 0, MOST_COUNTED) : 0;
    own->has_hole = (!own->value || figure.kind == MEASURE_DIAMETER) &&
                    hole_spec_read(memory, own->text, unit, &own->hole) && own->hole.diameter > 0;
    if (!own->has_hole)
        return;
    own->kind = MEASURE_DIAMETER;
    own->value = own->hole.diameter;
    own->count = own->hole.count > 1 ? (int)lesser(own->hole.count, MOST_COUNTED) : 0;
}

statement statement_of(arena *memory, text_reading reading, double unit)
{
    statement own = {reading.text, reading.chance, .kind = MEASURE_LENGTH};
    written_figure thickness = thickness_stated(reading.text);
    thickness = thickness.found ? thickness : thickness_of_stock(reading.text);
    if (!thickness.found && *reading.text == 'T' &&
        figure_read(reading.text + 1).stands_alone) { /* it may be a small t */
        thickness = figure_read(reading.text + 1);
        own.chance *= NO_SIGN_ODDS;
    }
    own.is_thickness = thickness.found && thickness.kind == MEASURE_LENGTH;
    if (own.is_thickness)
        own.value = millimetres_of(thickness, unit);
    else
        read_size(memory, &own, unit);
    written_figure any = figure_find(reading.text);
    own.chance *= any.found && any.millimetres > 0 && any.millimetres != unit ? OTHER_UNIT_ODDS : 1;
    if (any.found && any.kind == MEASURE_LENGTH && !words_find(reading.text, "OFF|PCS|REV|SCALE") &&
        !figure_count(reading.text))
        own.number = any.value > 0 ? clamp(millimetres_of(any, unit), LEAST_SIZE, GREATEST_SIZE) : 0;
    own.value = own.value >= LEAST_SIZE && own.value <= GREATEST_SIZE ? own.value : 0;
    return own;
}
