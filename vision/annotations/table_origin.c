#include "vision/annotations/table_origin.h"

#include "vision/annotations/wording.h"

/* In heights of lettering: from an arrow's tip to its letter, and between the tails of the two arrows. */
static const double LETTER_REACH = 2.5, TAILS_APART = 12;
static const double SKEW = 5 * DEGREE;

typedef struct {
    int letter; /* among the texts; -1 if there is no such arrow */
    vec2 tail;
} axis_arrow;

static int letter_by(const survey *work, const arrowhead *head, char wanted)
{
    box_index_find(work->memory, &work->texts, box_at(head->tip), LETTER_REACH * work->lettering, work->scratch);
    EACH (int, index, *work->scratch)
        if (!work->text_claimed[*index] && letter_read(work->page->texts.at[*index].text) == wanted)
            return *index;
    return -1;
}

/* An arrow may lie along an edge of the part, so its shaft is the shortest line there. */
static bool find_tail(const survey *work, const arrowhead *head, int axis, vec2 *tail)
{
    double least = INFINITY;
    strokes_near(work, v2_step(head->tip, head->along, -1.1 * head->size), 2 * work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *shaft = stroke_at(work, *index);
        if (stroke_axis(work, shaft) == axis && curve_length(&shaft->shape) < least) {
            least = curve_length(&shaft->shape);
            *tail = stroke_end(shaft, v2_dot(segment_span(stroke_chord(shaft)), head->along) < 0);
        }
    }
    return isfinite(least);
}

static axis_arrow arrow_named(const survey *work, arrowheads heads, int axis, vec2 near)
{
    axis_arrow best = {-1, {INFINITY, INFINITY}};
    EACH (arrowhead, head, heads) {
        if (arrow_is_dot(head) || v2_skew(head->along, unit_along(axis)) > SKEW)
            continue;
        axis_arrow next = {letter_by(work, head, "XY"[axis]), head->tip};
        if (next.letter >= 0 && find_tail(work, head, axis, &next.tail) &&
            v2_distance(next.tail, near) < v2_distance(best.tail, near))
            best = next;
    }
    return best;
}

/* The arrows may stand off the part, but each starts level with the origin. */
table_origin table_origin_marked(const survey *work, arrowheads heads, vec2 near)
{
    axis_arrow x = arrow_named(work, heads, AXIS_X, near), y = arrow_named(work, heads, AXIS_Y, near);
    if (x.letter < 0 || y.letter < 0 || v2_distance(x.tail, y.tail) > TAILS_APART * work->lettering)
        return (table_origin){.at = near};
    work->text_claimed[x.letter] = work->text_claimed[y.letter] = true;
    return (table_origin){{x.tail.x, y.tail.y}, {true, true}};
}

table_origin table_origin_near(const survey *work, vec2 guess, double reach)
{
    table_origin origin = {.at = guess};
    double least[2] = {INFINITY, INFINITY};
    EACH (sheet_stroke, stroke, work->page->strokes) {
        vec2 points[] = {stroke->shape.from, stroke->shape.to, stroke->shape.oval.centre};
        int count = stroke->shape.kind == FLAT_CIRCLE ? 3 : 2;
        for (int i = 0; i < 2 * count && (stroke_is_open(stroke) || stroke->role == ROLE_CENTRE); i++) {
            int axis = i % 2;
            vec2 miss = v2_sub(points[i / 2], guess);
            if (fabs(coordinate(miss, axis)) > reach || v2_length(miss) >= least[axis])
                continue;
            least[axis] = v2_length(miss);
            set_coordinate(&origin.at, axis, coordinate(points[i / 2], axis));
            origin.is_sure[axis] = true;
        }
    }
    return origin;
}
