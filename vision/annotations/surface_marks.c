#include "vision/annotations/surface_marks.h"

#include "vision/annotations/wording.h"

/* In heights of lettering: the shorter leg of a mark, and from the end of a datum's stem to its letter. */
static const double SHORTEST_LEG = 0.5, LONGEST_LEG = 3, LETTER_REACH = 1.5;
/* In heights of its letter: a datum's box. */
static const double WIDEST_FLAG = 3.2;
/* A finish mark's longer leg, in lengths of its shorter one. */
static const double LEAST_TAIL = 1.5, MOST_TAIL = 3.5;
static const double OPENING = 60 * DEGREE, SKEW = 6 * DEGREE;

/* A straight stroke, seen from one of its ends. */
typedef struct {
    int stroke;
    vec2 along, end;
    double length;
} arm;

typedef LIST(arm) arms;

static arms arms_from(const survey *work, vec2 point)
{
    arms found = {0};
    strokes_near(work, point, work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int near = stroke_nearer_end(stroke, point);
        if (stroke->shape.kind == FLAT_LINE && stroke->pattern == PATTERN_SOLID &&
            v2_distance(stroke_end(stroke, near), point) < work->touch)
            PUSH(work->memory, found,
                 (arm){*index, stroke_leaving(stroke, near), stroke_end(stroke, !near), curve_length(&stroke->shape)});
    }
    return found;
}

static void claim(const survey *work, int stroke)
{
    strokes_claim(work, (int_list){&stroke, 1, 1}, ROLE_NOTE);
}

static bool ends_in_the_open(const survey *work, const arm *own)
{
    return stroke_end_is_free(work, own->stroke, stroke_nearer_end(stroke_at(work, own->stroke), own->end), INFINITY);
}

/* The bar from the end of one leg to the other leg. */
static void claim_bar(const survey *work, const arm *first, const arm *second)
{
    arms next = arms_from(work, first->end);
    EACH (arm, bar, next)
        if (bar->stroke != first->stroke &&
            curve_distance(&stroke_at(work, second->stroke)->shape, bar->end) < work->touch)
            claim(work, bar->stroke);
}

/* A tick, whose longer leg ends in the open or in a shelf that does. No outline has a loose end. */
static void claim_finish(const survey *work, const arm *leg, const arm *tail)
{
    if (tail->length < LEAST_TAIL * leg->length || tail->length > MOST_TAIL * leg->length)
        return;
    arms next = arms_from(work, tail->end);
    const arm *shelf = next.count == 2 ? &next.at[next.at[0].stroke == tail->stroke] : NULL;
    if (!ends_in_the_open(work, shelf ? shelf : tail))
        return;
    if (shelf)
        claim(work, shelf->stroke);
    claim_bar(work, leg, tail);
    claim(work, leg->stroke);
    claim(work, tail->stroke);
}

static bool is_by_a_letter(const survey *work, vec2 point)
{
    box_index_find(work->memory, &work->texts, box_at(point), LETTER_REACH * work->lettering, work->scratch);
    EACH (int, index, *work->scratch)
        if (letter_read(work->page->texts.at[*index].text))
            return true;
    return false;
}

/* A triangle, with a stem from its apex to a letter. Its base lies along an edge, and does no harm. */
static void claim_datum(const survey *work, const arm *first, const arm *second, arms all)
{
    vec2 out = v2_scale(v2_add(first->along, second->along), -1);
    EACH (arm, stem, all)
        if (fabs(first->length - second->length) < 2 * work->touch && v2_turn(stem->along, out) < SKEW &&
            is_by_a_letter(work, stem->end)) {
            claim(work, first->stroke);
            claim(work, second->stroke);
            claim(work, stem->stroke);
        }
}

/* The box round a lone letter, and the stem that leaves the middle of one of its sides. */
static void claim_flag(const survey *work, const sheet_text *letter)
{
    int_list near = {0}, sides = {0};
    box2 frame = box2_empty(), room = box_grown(box_at(letter->centre), WIDEST_FLAG * letter->height / 2);
    box_index_find(work->memory, &work->strokes, room, 0, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role == ROLE_UNKNOWN && stroke_axis(work, stroke) != AXIS_NONE &&
            box_holds(room, work->boxes[*index], 0) && curve_length(&stroke->shape) > letter->height &&
            v2_skew(v2_sub(curve_point(&stroke->shape, 0.5), letter->centre), stroke_leaving(stroke, 0)) > OPENING) {
            PUSH(work->memory, sides, *index);
            box2_include_box(&frame, work->boxes[*index]);
        }
    }
    if (sides.count != 4 || !box_holds(frame, box_at(letter->centre), 0))
        return;
    EACH (int, side, sides) {
        vec2 middle = curve_point(&stroke_at(work, *side)->shape, 0.5);
        arms stems = arms_from(work, middle);
        if (stems.count == 1 && v2_turn(stems.at[0].along, v2_sub(middle, box_centre(frame))) < SKEW) {
            claim(work, stems.at[0].stroke);
            strokes_claim(work, sides, ROLE_NOTE);
        }
    }
}

void surface_marks_claim(const survey *work)
{
    for (int i = 0; i < 2 * work->page->strokes.count && work->page->texts.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i / 2);
        double length = segment_length(stroke_chord(stroke));
        if (stroke->role != ROLE_UNKNOWN || stroke->shape.kind != FLAT_LINE ||
            length < SHORTEST_LEG * work->lettering || length > LONGEST_LEG * work->lettering ||
            stroke_axis(work, stroke) != AXIS_NONE)
            continue;
        arm leg = {i / 2, stroke_leaving(stroke, i % 2), stroke_end(stroke, !(i % 2)), length};
        arms all = arms_from(work, stroke_end(stroke, i % 2));
        EACH (arm, other, all) {
            double opening = v2_turn(leg.along, other->along);
            if (fabs(opening - OPENING) < SKEW)
                claim_finish(work, &leg, other);
            if (opening > OPENING - SKEW && opening < PI / 2 + SKEW)
                claim_datum(work, &leg, other, all);
        }
    }
    EACH (sheet_text, text, work->page->texts)
        if (letter_read(text->text))
            claim_flag(work, text);
    EACH (sheet_area, fill, work->page->fills) { /* a lone letter in outlines may not have been read */
        box2 box = area_box(*fill);
        double height = box_extent(box, AXIS_Y);
        if (work->page->texts.count && height > SHORTEST_LEG * work->lettering &&
            height < LONGEST_LEG * work->lettering)
            claim_flag(work, &(sheet_text){.centre = box_centre(box), .height = height});
    }
}
