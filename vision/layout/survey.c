#include "vision/layout/survey.h"

#include <string.h>

#include "models/base/ranking.h"

/* Points are one within this many noises, and within this share of the sheet's diagonal however exact the file is. */
static const double TOUCH_NOISES = 3, LEAST_TOUCH = 1e-4;
/* Lettering of 3.5 mm on an A4 sheet, as a share of the diagonal. */
static const double USUAL_LETTERING = 0.01;
static const double AXIS_SKEW = 1.5 * DEGREE;
/* Standard pens go up in steps of 1.4. */
static const double SAME_PEN = 1.25, FINE_PEN = 0.72;

/* The figures of neighbouring dimensions may stand so close that they were read as one line. */
static void split_rows_of_figures(arena *memory, sheet *page)
{
    for (int i = 0; i < page->texts.count; i++) {
        sheet_text row = page->texts.at[i];
        size_t length = strlen(row.text), first = strcspn(row.text, " ");
        if (first == 0 || first + 1 >= length || strspn(row.text, "0123456789., ") < length ||
            strcspn(row.text, ".,") + 1 >= first)
            continue;
        double share = (double)first / (double)length, rest = (double)(length - first - 1) / (double)length;
        sheet_text tail = row;
        tail.text += first + 1;
        tail.width *= rest;
        tail.centre = v2_step(row.centre, v2_polar(row.angle), row.width * (1 - rest) / 2);
        row.text = arena_printf(memory, "%.*s", (int)first, row.text);
        row.centre = v2_step(row.centre, v2_polar(row.angle), -row.width * (1 - share) / 2);
        row.width *= share;
        page->texts.at[i] = row;
        PUSH(memory, page->texts, tail);
    }
}

void survey_index_texts(survey *work)
{
    int count = work->page->texts.count;
    box2 *boxes = NEW(work->memory, box2, count);
    ranking heights = {0};
    for (int i = 0; i < count; i++) {
        boxes[i] = text_box(&work->page->texts.at[i]);
        if (work->page->texts.at[i].height > 0)
            PUSH(work->memory, heights, (rank){work->page->texts.at[i].height, i});
    }
    work->texts = box_index_build(work->memory, boxes, count);
    work->text_claimed = NEW(work->memory, bool, count);
    work->lettering = heights.count ? ranking_quantile(heights, 0.6) : USUAL_LETTERING * work->size;
}

void survey_index_strokes(survey *work)
{
    int count = work->page->strokes.count;
    work->boxes = NEW(work->memory, box2, count);
    for (int i = 0; i < count; i++)
        work->boxes[i] = curve_box(&stroke_at(work, i)->shape);
    work->strokes = box_index_build(work->memory, work->boxes, count);
}

survey survey_begin(arena *memory, sheet *page, sheet_meaning *meaning)
{
    survey work = {.memory = memory, .page = page, .meaning = meaning, .scratch = NEW(memory, int_list, 1)};
    work.offcuts = NEW(memory, stroke_offcuts, 1);
    survey_index_strokes(&work);
    box2 whole = box2_empty();
    for (int i = 0; i < page->strokes.count; i++) {
        sheet_stroke *stroke = &page->strokes.at[i];
        if (stroke->role == ROLE_UNKNOWN && stroke->pattern == PATTERN_CHAIN)
            stroke->role = ROLE_CENTRE;
        if (stroke_is_open(stroke))
            whole = box_joined(whole, work.boxes[i]);
    }
    work.size = whole.low.x <= whole.high.x ? box_diagonal(whole) : 0;
    work.touch = greater(TOUCH_NOISES * page->noise, LEAST_TOUCH * work.size);
    split_rows_of_figures(memory, page);
    survey_index_texts(&work);
    return work;
}

bool pen_within(const sheet_stroke *stroke, double pen)
{
    return pen == 0 || stroke->width <= SAME_PEN * pen;
}

bool pen_is_fine(const sheet_stroke *stroke, double pen)
{
    return stroke->width > 0 && stroke->width <= FINE_PEN * pen;
}

/* True of a stroke itself, and of a line that is drawn over it again. */
static bool is_copy(const survey *work, int index, int other)
{
    return index == other ||
           (stroke_at(work, index)->shape.kind == FLAT_LINE && stroke_at(work, other)->shape.kind == FLAT_LINE &&
            v2_skew(stroke_leaving(stroke_at(work, index), 0), stroke_leaving(stroke_at(work, other), 0)) < AXIS_SKEW &&
            box_holds(work->boxes[index], work->boxes[other], work->touch) &&
            box_holds(work->boxes[other], work->boxes[index], work->touch));
}

bool stroke_end_is_free(const survey *work, int index, int end, double pen)
{
    strokes_near(work, stroke_end(stroke_at(work, index), end), work->touch, work->scratch);
    EACH (int, other, *work->scratch)
        if (!is_copy(work, index, *other) && stroke_is_open(stroke_at(work, *other)) &&
            pen_within(stroke_at(work, *other), pen))
            return false;
    return !curve_is_closed(&stroke_at(work, index)->shape);
}

vec2 stroke_leaving(const sheet_stroke *stroke, int end)
{
    return v2_scale(curve_heading(&stroke->shape, end), end ? -1 : 1);
}

int stroke_axis(const survey *work, const sheet_stroke *stroke)
{
    vec2 span = segment_span(stroke_chord(stroke));
    double along = greater(fabs(span.x), fabs(span.y)), across = lesser(fabs(span.x), fabs(span.y));
    if (stroke->shape.kind != FLAT_LINE || across >= AXIS_SKEW * along + lesser(work->page->noise, along / 4))
        return AXIS_NONE;
    return fabs(span.x) > fabs(span.y) ? AXIS_X : AXIS_Y;
}

void strokes_claim(const survey *work, int_list strokes, stroke_role role)
{
    EACH (int, index, strokes)
        if (stroke_is_open(stroke_at(work, *index)))
            stroke_at(work, *index)->role = role;
}

void strokes_near(const survey *work, vec2 point, double reach, int_list *found)
{
    box_index_find(work->memory, &work->strokes, box_at(point), reach, found);
    int kept = 0;
    for (int i = 0; i < found->count; i++) {
        const sheet_stroke *stroke = stroke_at(work, found->at[i]);
        double distance = stroke->shape.kind == FLAT_LINE ? segment_distance(stroke_chord(stroke), point)
                                                          : curve_distance(&stroke->shape, point);
        if (distance <= reach)
            found->at[kept++] = found->at[i];
    }
    found->count = kept;
}

void survey_doubt(const survey *work, box2 place, unsigned remedies, const char *sentence)
{
    PUSH(work->memory, work->meaning->doubts, (sheet_query){DOUBT_SHEET, sentence, place, remedies, 0});
}

void survey_doubt_file(const survey *work, doubt_kind kind, box2 place, const char *sentence)
{
    PUSH(work->memory, work->meaning->doubts, (sheet_query){kind, sentence, place, 0, 0});
}

void survey_assume(const survey *work, const char *sentence)
{
    EACH (const char *, said, work->meaning->assumed)
        if (strcmp(*said, sentence) == 0)
            return;
    PUSH(work->memory, work->meaning->assumed, sentence);
}

box2 text_box(const sheet_text *text)
{
    double c = fabs(cos(text->angle)), s = fabs(sin(text->angle));
    vec2 half = {(c * text->width + s * text->height) / 2, (s * text->width + c * text->height) / 2};
    return (box2){v2_sub(text->centre, half), v2_add(text->centre, half)};
}

double text_distance(const sheet_text *text, vec2 point)
{
    ray line = {text->centre, v2_polar(text->angle)};
    return hypot(greater(fabs(ray_position(line, point)) - text->width / 2, 0),
                 greater(fabs(ray_offset(line, point)) - text->height / 2, 0));
}
