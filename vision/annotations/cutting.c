#include "vision/annotations/cutting.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "vision/annotations/captions.h"
#include "vision/annotations/cut_paths.h"
#include "vision/annotations/wording.h"

/* In heights of lettering: from a letter to its mark, and the longest a mark or its arrow may be. */
static const double LETTER_REACH = 4.5, LONGEST_MARK = 8;
/* In lengths of its head. */
static const double LONGEST_SHAFT = 8;
static const double SQUARE = 5 * DEGREE;
enum { MOST_LETTERS = 64, MOST_ARROWS = 256, MOST_TRIMMINGS = 6 };

static ranking marks_near(const survey *work, vec2 point, double height)
{
    int_list near = {0};
    ranking marks = {0};
    strokes_near(work, point, LETTER_REACH * height, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double distance = v2_distance(stroke_end(stroke, stroke_nearer_end(stroke, point)), point);
        bool is_solid = stroke->pattern == PATTERN_SOLID;
        if (distance < LETTER_REACH * height && may_mark_a_cut(work, *index, height))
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

static double slant_of(vec2 way)
{
    return v2_length(way) > 0 ? lesser(fabs(way.x), fabs(way.y)) : 1;
}

static cutting_plane claim_marks(const survey *work, arrowheads heads, const int marks[2], const vec2 near[2])
{
    cutting_plane cut = {0};
    ray ends[2];
    for (int i = 0; i < 2; i++) {
        sheet_stroke *mark = stroke_at(work, marks[i]);
        int outer = stroke_nearer_end(mark, near[i]);
        ends[i] = (ray){stroke_end(mark, outer), stroke_leaving(mark, outer)};
        vec2 sight = claim_arrow(work, heads, mark, ends[i].origin);
        vec2 barbs = mark->pattern == PATTERN_SOLID ? claim_trimmings(work, marks[i]) : (vec2){0};
        sight = v2_length(sight) > 0 ? sight : barbs;
        cut.sight = slant_of(sight) < slant_of(cut.sight) ? sight : cut.sight;
        mark->role = mark->role == ROLE_CENTRE ? ROLE_CENTRE : ROLE_CUTTING_PLANE;
    }
    cut.trace = (segment){ends[0].origin, ends[1].origin};
    bool are_opposed = are_in_line(work, stroke_at(work, marks[0]), stroke_at(work, marks[1]));
    for (int i = 0; i < 2 && are_opposed; i++)
        ends[i].along = v2_unit(v2_sub(ends[!i].origin, ends[i].origin));
    cut.path = cut_path_claim(work, ends, stroke_at(work, marks[0])->width);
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

static bool names_a_section(const survey *work, char letter)
{
    EACH (sheet_text, text, work->page->texts) {
        caption words = caption_read(text->text);
        if (words.kind == CAPTION_SECTION && words.letter == letter)
            return true;
    }
    return false;
}

/* Datums, views and zones have letters too, so marks that are out of line need a section of that name. */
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
            if (!are_in_line(work, stroke_at(work, marks[0]), stroke_at(work, marks[1])) &&
                !names_a_section(work, letter_read(letters[0]->text)))
                continue;
            cutting_plane cut = claim_marks(work, heads, marks, (vec2[]){letters[0]->centre, letters[1]->centre});
            cut.letter = letter_read(letters[0]->text);
            work->text_claimed[*a] = work->text_claimed[*b] = true;
            PUSH(work->memory, *cuts, cut);
        }
}

/* Where an arrow stands square on the end of a line. */
typedef struct {
    int stroke;
    ray inwards;
    arrowhead *head;
    int letter; /* the text, or -1 */
} flagged_end;

static int letter_near(const survey *work, const arrowhead *head)
{
    int_list near = {0};
    int best = -1;
    double least = LETTER_REACH;
    vec2 middle = v2_step(head->tip, head->along, -head->size);
    box_index_find(work->memory, &work->texts, box_at(middle), 2 * LETTER_REACH * work->lettering, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double distance = text_distance(text, middle) / text->height;
        if (!work->text_claimed[*index] && letter_read(text->text) && distance < least) {
            least = distance;
            best = *index;
        }
    }
    return best;
}

static char letter_of(const survey *work, const flagged_end *end)
{
    return end->letter < 0 ? 0 : letter_read(work->page->texts.at[end->letter].text);
}

/* The heaviest such line. One that an extension line runs along may have been claimed with that. */
static flagged_end end_flagged_by(const survey *work, arrowhead *head)
{
    int_list near = {0};
    flagged_end best = {-1, .head = head};
    ray shaft = {head->tip, v2_scale(head->along, -1)};
    strokes_near(work, head->tip, LONGEST_SHAFT * head->size, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        for (int end = 0; end < 2 && stroke->shape.kind == FLAT_LINE; end++) {
            ray own = {stroke_end(stroke, end), stroke_leaving(stroke, end)};
            bool is_mark = may_mark_a_cut(work, *index, work->lettering) || stroke->role == ROLE_DIMENSION;
            if (is_mark && fabs(ray_offset(shaft, own.origin)) < head->size &&
                ray_position(own, head->tip) > -work->touch &&
                ray_position(shaft, own.origin) > (stroke->pattern == PATTERN_SOLID && stroke->role != ROLE_UNKNOWN
                                                       ? head->size / 2
                                                       : -work->touch) &&
                ray_position(shaft, own.origin) < LONGEST_SHAFT * head->size &&
                v2_skew(own.along, head->along) > PI / 2 - SQUARE &&
                (best.stroke < 0 || stroke->width > stroke_at(work, best.stroke)->width))
                best = (flagged_end){*index, own, head, letter_near(work, head)};
        }
    }
    return best;
}

/* Both arrows point to the same side of the way from one end to the other. */
static bool may_be_one_cut(const survey *work, const flagged_end *a, const flagged_end *b)
{
    vec2 way = v2_sub(b->inwards.origin, a->inwards.origin);
    const sheet_stroke *one = stroke_at(work, a->stroke), *other = stroke_at(work, b->stroke);
    return !a->head->used && !b->head->used && one->width == other->width &&
           v2_cross(a->inwards.along, a->head->along) * v2_cross(b->inwards.along, b->head->along) < 0 &&
           v2_dot(way, a->inwards.along) > 0 && v2_dot(way, b->inwards.along) < 0 &&
           v2_length(way) > LONGEST_SHAFT * a->head->size &&
           (!letter_of(work, a) || !letter_of(work, b) || letter_of(work, a) == letter_of(work, b));
}

/* In the order in which they are believed. */
typedef enum { BOND_LETTERS, BOND_LINE, BOND_PATH, BONDS } bond;

static bool are_bound(const survey *work, const flagged_end *a, const flagged_end *b, bond by, int end_count)
{
    if (by == BOND_LETTERS)
        return letter_of(work, a) && letter_of(work, b);
    if (by == BOND_LINE)
        return are_in_line(work, stroke_at(work, a->stroke), stroke_at(work, b->stroke));
    return end_count == 2 && !work->page->is_scan && cut_path_claim(work, (ray[]){a->inwards, b->inwards}, 0).count;
}

static cutting_plane claim_ends(const survey *work, arrowheads heads, const flagged_end *a, const flagged_end *b)
{
    cutting_plane cut =
        claim_marks(work, heads, (int[]){a->stroke, b->stroke}, (vec2[]){a->inwards.origin, b->inwards.origin});
    for (const flagged_end *end = a; end; end = end == a ? b : NULL)
        if (end->letter >= 0) {
            cut.letter = letter_of(work, end);
            work->text_claimed[end->letter] = true;
        }
    a->head->used = b->head->used = true;
    return cut;
}

/* Arrows tell more surely than letters where a cut ends. */
static void claim_arrowed(const survey *work, arrowheads heads, cutting_planes *cuts)
{
    LIST(flagged_end) ends = {0};
    EACH (arrowhead, head, heads) {
        flagged_end own = head->used || arrow_is_dot(head) ? (flagged_end){.stroke = -1} : end_flagged_by(work, head);
        if (own.stroke >= 0 && ends.count < MOST_ARROWS)
            PUSH(work->memory, ends, own);
    }
    for (bond by = 0; by < BONDS; by++)
        EACH (flagged_end, a, ends)
            for (const flagged_end *b = a + 1; b < ends.at + ends.count; b++)
                if (may_be_one_cut(work, a, b) && are_bound(work, a, b, by, ends.count))
                    PUSH(work->memory, *cuts, claim_ends(work, heads, a, b));
}

/* True if the letter stands elsewhere too, alone or in a view's caption. */
static bool names_a_view(const survey *work, const sheet_text *letter)
{
    EACH (sheet_text, text, work->page->texts) {
        caption words = caption_read(text->text);
        if (text != letter &&
            (words.kind == CAPTION_VIEW ? words.letter : letter_read(text->text)) == letter_read(letter->text))
            return true;
    }
    return false;
}

/* The stroke that an arrow has for a shaft, if it is short and touches nothing; else -1. */
static int lone_shaft(const survey *work, const arrowhead *head, double height)
{
    int_list near = {0};
    strokes_near(work, head->tip, head->size / 2, &near);
    EACH (int, index, near)
        if (stroke_is_open(stroke_at(work, *index)) &&
            v2_skew(stroke_leaving(stroke_at(work, *index), 0), head->along) > SQUARE)
            return -1;
    strokes_near(work, v2_step(head->tip, head->along, -1.1 * head->size), work->touch + head->size / 6, &near);
    EACH (int, index, near) {
        const sheet_stroke *shaft = stroke_at(work, *index);
        if (shaft->role == ROLE_UNKNOWN && curve_length(&shaft->shape) < LONGEST_MARK * height &&
            stroke_end_is_free(work, *index, !stroke_nearer_end(shaft, head->tip), INFINITY))
            return *index;
    }
    return -1;
}

static void claim_view_arrows(const survey *work, arrowheads heads, cutting_planes *cuts)
{
    for (int i = 0, tried = 0; i < work->page->texts.count && tried < MOST_LETTERS; i++) {
        const sheet_text *letter = &work->page->texts.at[i];
        tried += letter_read(letter->text) != 0;
        for (arrowhead *head = heads.at;
             heads.count && head < heads.at + heads.count && !work->text_claimed[i] && letter_read(letter->text);
             head++) {
            bool is_near =
                !head->used && !arrow_is_dot(head) && text_distance(letter, head->tip) < LETTER_REACH * letter->height;
            int shaft = is_near ? lone_shaft(work, head, letter->height) : -1;
            if (shaft < 0 || !names_a_view(work, letter))
                continue;
            stroke_at(work, shaft)->role = ROLE_CUTTING_PLANE;
            head->used = work->text_claimed[i] = true;
            PUSH(work->memory, *cuts,
                 (cutting_plane){{head->tip, head->tip}, .is_arrow = true, letter_read(letter->text), head->along});
        }
    }
}

cutting_planes cutting_planes_claim(const survey *work, arrowheads heads)
{
    cutting_planes cuts = {0};
    claim_arrowed(work, heads, &cuts);
    claim_lettered(work, heads, &cuts);
    claim_view_arrows(work, heads, &cuts);
    return cuts;
}
