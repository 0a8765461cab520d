#include "vision/annotations/flats.h"

static const char FLATS_WORDS[] = "SW|HEX|A/F|AF|CH|ACROSS FLATS|SUR PLATS|E/C|对边";
static const double PARALLEL = 1 * DEGREE;
/* A tip may miss its line by this many touching distances. */
static const double TIP_TOUCHES = 3;

written_figure flats_read(const char *text)
{
    written_figure figure = figure_read(text);
    bool names_flats = words_find(text, FLATS_WORDS);
    return figure.stands_alone && figure.kind == MEASURE_LENGTH && names_flats ? figure : (written_figure){0};
}

static bool is_edge(const sheet_stroke *stroke)
{
    return stroke->shape.kind == FLAT_LINE && stroke_is_open(stroke);
}

void flats_measure(const survey *work, const leader_note *leader, annotations *found)
{
    written_figure figure = flats_read(leader->words.text);
    const sheet_stroke *flat = NULL;
    if (!figure.found || !leader->words.runs.count)
        return;
    strokes_near(work, leader->tip, TIP_TOUCHES * work->touch, work->scratch);
    EACH (int, index, *work->scratch)
        flat = is_edge(stroke_at(work, *index)) ? stroke_at(work, *index) : flat;
    if (!flat)
        return;
    vec2 from = curve_point(&flat->shape, 0.5);
    int line = found->lines++;
    EACH (sheet_stroke, other, work->page->strokes) {
        vec2 to = curve_point(&other->shape, 0.5), along = v2_unit(v2_sub(to, from));
        if (is_edge(other) && v2_distance(from, to) > TIP_TOUCHES * work->touch &&
            v2_skew(stroke_leaving(other, 0), stroke_leaving(flat, 0)) < PARALLEL &&
            v2_skew(v2_left(along), stroke_leaving(flat, 0)) < PARALLEL &&
            fabs(curve_length(&other->shape) - curve_length(&flat->shape)) < TIP_TOUCHES * work->touch)
            PUSH(work->memory, found->measurements,
                 (measurement){{MEASURE_LENGTH, from, to, along, 0, leader->words.text},
                               figure,
                               line,
                               .text = leader->words.runs.at[0]});
    }
}
