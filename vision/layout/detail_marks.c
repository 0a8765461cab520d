#include "vision/layout/detail_marks.h"

#include "models/base/sets.h"
#include "vision/annotations/captions.h"
#include "vision/annotations/wording.h"

/* In heights of lettering: from a detail's letter to its mark, and the least width of a circle and of a box, which
 * is more than that of a datum's. */
static const double LETTER_REACH = 3, LEAST_CIRCLE = 1, LEAST_BOX = 3;
/* In radii: a line crosses the mark if it comes this far inside, and ends this far outside. */
static const double INSIDE = 0.95, OUTSIDE = 1.05;

typedef struct {
    detail_mark mark;
    int_list strokes;
} drawn_mark;

double mark_distance(const detail_mark *mark, vec2 point)
{
    vec2 step = v2_sub(point, box_centre(mark->place));
    double x = 2 * fabs(step.x) / box_extent(mark->place, AXIS_X),
           y = 2 * fabs(step.y) / box_extent(mark->place, AXIS_Y);
    return mark->is_round ? hypot(x, y) : greater(x, y);
}

/* It crosses an edge, or is drawn round one in a finer pen or as a chain line. */
static bool marks_the_part(const survey *work, const drawn_mark *drawn)
{
    const sheet_stroke *rim = stroke_at(work, drawn->strokes.at[0]);
    vec2 middle = box_centre(drawn->mark.place);
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, drawn->mark.place, 0, &near);
    EACH (int, other, near) {
        const sheet_stroke *stroke = stroke_at(work, *other);
        if (!stroke_is_open(stroke) || list_holds(drawn->strokes, *other) || stroke->width < rim->width ||
            mark_distance(&drawn->mark, curve_point(&stroke->shape, curve_share(&stroke->shape, middle))) >= INSIDE)
            continue;
        if (rim->pattern == PATTERN_CHAIN || !pen_within(stroke, rim->width) ||
            greater(mark_distance(&drawn->mark, stroke->shape.from), mark_distance(&drawn->mark, stroke->shape.to)) >
                OUTSIDE)
            return true;
    }
    return false;
}

/* The stroke in the same pen that turns a square corner at a point of another; -1 if there is none. */
static int side_after(const survey *work, int index, vec2 corner)
{
    const sheet_stroke *last = stroke_at(work, index);
    double reach = work->touch + (last->pattern == PATTERN_SOLID ? 0 : work->page->dash_gap);
    strokes_near(work, corner, reach, work->scratch);
    EACH (int, other, *work->scratch) {
        const sheet_stroke *next = stroke_at(work, *other);
        if (stroke_axis(work, next) == !stroke_axis(work, last) && next->width == last->width &&
            v2_distance(stroke_end(next, stroke_nearer_end(next, corner)), corner) <= reach)
            return *other;
    }
    return -1;
}

/* The four sides of the rectangle that a level or upright stroke is one of; else empty. */
static int_list rectangle_from(const survey *work, int first)
{
    int_list sides = {0};
    vec2 corner = stroke_at(work, first)->shape.to;
    int side = first;
    do {
        PUSH(work->memory, sides, side);
        side = side_after(work, side, corner);
        if (side >= 0)
            corner = stroke_end(stroke_at(work, side), !stroke_nearer_end(stroke_at(work, side), corner));
    } while (side >= 0 && sides.count < 4);
    return side == first && sides.count == 4 ? sides : (int_list){0};
}

/* Without strokes unless this one is a circle, or the side of a box, that is large enough. */
static drawn_mark mark_along(const survey *work, int index, double height)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    drawn_mark drawn = {.mark = {.place = box2_empty(), .is_round = stroke->shape.kind == FLAT_CIRCLE}};
    if (drawn.mark.is_round && stroke->shape.turn > 1.5 * PI) {
        PUSH(work->memory, drawn.strokes, index);
        drawn.mark.place = box_grown(box_at(stroke->shape.oval.centre), curve_radius(&stroke->shape));
    } else if (stroke_axis(work, stroke) != AXIS_NONE) {
        drawn.strokes = rectangle_from(work, index);
        EACH (int, side, drawn.strokes)
            drawn.mark.place = box_joined(drawn.mark.place, work->boxes[*side]);
    }
    double width = lesser(box_extent(drawn.mark.place, AXIS_X), box_extent(drawn.mark.place, AXIS_Y));
    return width > (drawn.mark.is_round ? LEAST_CIRCLE : LEAST_BOX) * height ? drawn : (drawn_mark){0};
}

/* The widest by a letter, and a circle before any box. A box in the outline's own pen is the part's. */
static drawn_mark mark_by(const survey *work, const sheet_text *text, double outline)
{
    int_list near = {0};
    drawn_mark best = {0};
    strokes_near(work, text->centre, LETTER_REACH * text->height, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        drawn_mark next = mark_along(work, *index, text->height);
        bool is_like_an_edge = stroke->pattern != PATTERN_CHAIN && !pen_is_fine(stroke, outline);
        if (!next.strokes.count || (!next.mark.is_round && is_like_an_edge) || !marks_the_part(work, &next))
            continue;
        if (next.mark.is_round != best.mark.is_round ? next.mark.is_round
                                                     : box_diagonal(next.mark.place) > box_diagonal(best.mark.place))
            best = next;
    }
    return best;
}

static double widest_pen_near(const survey *work, const sheet_text *text)
{
    double widest = 0;
    strokes_near(work, text->centre, 2 * LETTER_REACH * text->height, work->scratch);
    EACH (int, index, *work->scratch)
        if (stroke_is_open(stroke_at(work, *index)))
            widest = greater(widest, stroke_at(work, *index)->width);
    return widest;
}

detail_marks detail_marks_claim(const survey *work)
{
    detail_marks marks = {0};
    captions named = captions_of_kind(work, CAPTION_DETAIL);
    for (int i = 0; i < work->page->texts.count && named.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        char letter = work->text_claimed[i] || caption_at(work, text).kind ? 0 : letter_read(text->text);
        bool is_named = false;
        EACH (caption, words, named)
            is_named |= letter && caption_names(words, letter);
        drawn_mark drawn = is_named ? mark_by(work, text, widest_pen_near(work, text)) : (drawn_mark){0};
        if (!drawn.strokes.count)
            continue;
        work->text_claimed[i] = true;
        EACH (int, index, drawn.strokes)
            stroke_at(work, *index)->role = ROLE_NOTE;
        drawn.mark.letter = letter;
        PUSH(work->memory, marks, drawn.mark);
    }
    return marks;
}
