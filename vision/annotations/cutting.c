#include "vision/annotations/cutting.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "vision/annotations/wording.h"

/* In heights of lettering: from a letter to its mark, and the longest a mark or its arrow may be. */
static const double LETTER_REACH = 4.5, LONGEST_MARK = 8;
static const double SQUARE = 5 * DEGREE;
enum { MOST_LETTERS = 64, MOST_ARROWS = 256, MOST_TRIMMINGS = 6 };

/* A short stroke that stands free of the part, or a chain line. */
static bool may_be_mark(const survey *work, int index, double height)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    if (stroke->shape.kind != FLAT_LINE || stroke->pattern == PATTERN_CHAIN || stroke->role == ROLE_CUTTING_PLANE)
        return stroke->shape.kind == FLAT_LINE;
    if (stroke->role != ROLE_UNKNOWN)
        return false;
    bool is_short = curve_length(&stroke->shape) < LONGEST_MARK * height;
    return stroke->pattern == PATTERN_DASHED ||
           (is_short && (stroke_end_is_free(work, index, 0, INFINITY) || stroke_end_is_free(work, index, 1, INFINITY)));
}

static ranking marks_near(const survey *work, vec2 point, double height)
{
    int_list near = {0};
    ranking marks = {0};
    strokes_near(work, point, LETTER_REACH * height, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double distance = v2_distance(stroke_end(stroke, stroke_nearer_end(stroke, point)), point);
        bool is_solid = stroke->pattern == PATTERN_SOLID;
        if (distance < LETTER_REACH * height && may_be_mark(work, *index, height))
            PUSH(work->memory, marks, (rank){distance / height + (is_solid ? 0 : 2), *index});
    }
    ranking_sort(marks);
    return marks;
}

/* The head, if any, of an arrow that stands square on a mark. Claims its shaft. */
static vec2 claim_arrow(const survey *work, arrowheads heads, const sheet_stroke *mark, vec2 end)
{
    vec2 along = stroke_leaving(mark, 0);
    int_list near = {0};
    EACH (arrowhead, head, heads) {
        double reach = LONGEST_MARK * greater(work->lettering, head->size);
        ray line = {end, along};
        if (head->used || arrow_is_dot(head) || v2_distance(head->tip, end) > reach ||
            v2_skew(head->along, along) < PI / 2 - 2 * SQUARE ||
            fabs(ray_position(line, head->tip)) > lesser(curve_length(&mark->shape), 2 * head->size) + 2 * work->touch)
            continue;
        head->used = true;
        strokes_near(work, v2_step(head->tip, head->along, -1.1 * head->size), work->touch + head->size / 6, &near);
        EACH (int, index, near)
            if (stroke_at(work, *index)->role == ROLE_UNKNOWN && curve_length(&stroke_at(work, *index)->shape) < reach)
                stroke_at(work, *index)->role = ROLE_CUTTING_PLANE;
        return head->along;
    }
    return (vec2){0};
}

/* Whatever little hangs on a mark, such as an arrow too large to be taken for one. Returns the way that its barbs
 * point, or zero. */
static vec2 claim_trimmings(const survey *work, int mark)
{
    int_list joined = {0}, near = {0};
    PUSH(work->memory, joined, mark);
    for (int i = 0; i < 2 * joined.count; i++) {
        strokes_near(work, stroke_end(stroke_at(work, joined.at[i / 2]), i % 2), work->touch, &near);
        EACH (int, index, near)
            if (stroke_is_open(stroke_at(work, *index)))
                list_add_once(work->memory, &joined, *index);
        if (joined.count > MOST_TRIMMINGS || (i > 1 && !box_holds(work->boxes[mark], work->boxes[joined.at[i / 2]],
                                                                  2 * box_diagonal(work->boxes[mark]))))
            return (vec2){0};
    }
    strokes_claim(work, joined, ROLE_CUTTING_PLANE);
    vec2 across = v2_left(stroke_leaving(stroke_at(work, mark), 0)), sum = {0};
    for (int i = 0; i < 4 * joined.count * joined.count; i++) {
        const sheet_stroke *one = stroke_at(work, joined.at[i / 4 % joined.count]),
                           *other = stroke_at(work, joined.at[i / 4 / joined.count]);
        vec2 first = stroke_leaving(one, i % 2), second = stroke_leaving(other, i / 2 % 2);
        if (v2_distance(stroke_end(one, i % 2), stroke_end(other, i / 2 % 2)) < work->touch &&
            v2_turn(first, second) > SQUARE && v2_turn(first, second) < PI / 2 &&
            v2_skew(v2_add(first, second), across) < SQUARE)
            sum = v2_sub(sum, v2_add(first, second));
    }
    return v2_unit(sum);
}

static bool are_in_line(const survey *work, const sheet_stroke *a, const sheet_stroke *b)
{
    int axis = stroke_axis(work, a);
    vec2 step = v2_sub(b->shape.from, a->shape.from);
    return axis != AXIS_NONE && stroke_axis(work, b) == axis &&
           fabs(coordinate(step, !axis)) < 2 * work->touch + fabs(coordinate(step, axis)) / 300;
}

static cutting_plane claim_marks(const survey *work, arrowheads heads, const int marks[2], const vec2 near[2])
{
    cutting_plane cut = {0};
    for (int i = 0; i < 2; i++) {
        sheet_stroke *mark = stroke_at(work, marks[i]);
        vec2 end = stroke_end(mark, stroke_nearer_end(mark, near[i])), sight = claim_arrow(work, heads, mark, end);
        vec2 barbs = mark->pattern == PATTERN_SOLID ? claim_trimmings(work, marks[i]) : (vec2){0};
        sight = v2_length(sight) > 0 ? sight : barbs;
        *(i ? &cut.trace.to : &cut.trace.from) = end;
        cut.is_turned |= lesser(fabs(sight.x), fabs(sight.y)) > sin(2 * SQUARE) ||
                         (v2_length(sight) > 0 && v2_length(cut.sight) > 0 && v2_turn(sight, cut.sight) > 2 * SQUARE);
        cut.sight = v2_length(sight) > 0 ? sight : cut.sight;
        mark->role = mark->role == ROLE_CENTRE ? ROLE_CENTRE : ROLE_CUTTING_PLANE;
    }
    const sheet_stroke *first = stroke_at(work, marks[0]);
    cut.axis = are_in_line(work, first, stroke_at(work, marks[1])) ? stroke_axis(work, first) : AXIS_NONE;
    return cut;
}

/* Marks in line with each other come before any that are merely near the letters. */
static bool choose_marks(const survey *work, const sheet_text *const letters[2], int marks[2])
{
    ranking first = marks_near(work, letters[0]->centre, letters[0]->height);
    ranking second = marks_near(work, letters[1]->centre, letters[1]->height);
    vec2 way = v2_sub(letters[1]->centre, letters[0]->centre);
    double least = INFINITY;
    EACH (rank, a, first)
        EACH (rank, b, second) {
            const sheet_stroke *one = stroke_at(work, a->index), *other = stroke_at(work, b->index);
            double skew = v2_skew(stroke_leaving(one, 0), way), other_skew = v2_skew(stroke_leaving(other, 0), way);
            double cost = a->key + b->key + (are_in_line(work, one, other) ? 0 : 4 * LETTER_REACH);
            if (greater(skew, other_skew) < PI / 3 && cost < least) {
                least = cost;
                marks[0] = a->index;
                marks[1] = b->index;
            }
        }
    return isfinite(least);
}

static void claim_lettered(const survey *work, arrowheads heads, cutting_planes *cuts)
{
    int_list singles = {0};
    for (int i = 0; i < work->page->texts.count && singles.count < MOST_LETTERS; i++)
        if (!work->text_claimed[i] && letter_read(work->page->texts.at[i].text))
            PUSH(work->memory, singles, i);
    EACH (int, a, singles)
        for (int *b = a + 1; b < singles.at + singles.count; b++) {
            const sheet_text *const letters[2] = {&work->page->texts.at[*a], &work->page->texts.at[*b]};
            int marks[2] = {0};
            if (work->text_claimed[*a] || work->text_claimed[*b] ||
                letter_read(letters[0]->text) != letter_read(letters[1]->text) || !choose_marks(work, letters, marks))
                continue;
            cutting_plane cut = claim_marks(work, heads, marks, (vec2[]){letters[0]->centre, letters[1]->centre});
            cut.letter = letter_read(letters[0]->text);
            work->text_claimed[*a] = work->text_claimed[*b] = true;
            PUSH(work->memory, *cuts, cut);
        }
}

/* Two arrows that point the same way, square to a broken line whose ends they stand at. */
static void claim_unlettered(const survey *work, arrowheads heads, cutting_planes *cuts)
{
    LIST(const arrowhead *) spare = {0};
    EACH (arrowhead, head, heads)
        if (!head->used && !arrow_is_dot(head) && spare.count < MOST_ARROWS)
            PUSH(work->memory, spare, head);
    for (int i = 0; i < work->page->strokes.count && spare.count >= 2; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        if (stroke->pattern == PATTERN_SOLID || stroke_axis(work, stroke) == AXIS_NONE)
            continue;
        vec2 sights[2] = {{0}};
        for (int k = 0; k < 2 * spare.count; k++) {
            const arrowhead *head = spare.at[k / 2];
            vec2 end = stroke_end(stroke, k % 2);
            if (!head->used && fabs(ray_offset((ray){head->tip, head->along}, end)) < head->size &&
                v2_distance(head->tip, end) < LONGEST_MARK * head->size &&
                v2_skew(head->along, stroke_leaving(stroke, 0)) > PI / 2 - SQUARE)
                sights[k % 2] = head->along;
        }
        if (v2_dot(sights[0], sights[1]) > 0)
            PUSH(work->memory, *cuts,
                 claim_marks(work, heads, (int[]){i, i}, (vec2[]){stroke->shape.from, stroke->shape.to}));
    }
}

cutting_planes cutting_planes_claim(const survey *work, arrowheads heads)
{
    cutting_planes cuts = {0};
    claim_lettered(work, heads, &cuts);
    claim_unlettered(work, heads, &cuts);
    return cuts;
}
