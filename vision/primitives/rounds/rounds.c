#include "vision/primitives/rounds/rounds.h"

#include "vision/graph/chain.h"
#include "vision/graph/directions.h"
#include "vision/graph/straight_pieces.h"
#include "vision/primitives/rounds/corners.h"
#include "vision/primitives/rounds/whole_circles.h"

/* The share of a half-hidden hole that must show. */
static const double PART_CIRCLE = 0.33;
/* Only strokes this long vote on the main directions, since shorter ones may be parts of curves. */
static const double TELLING_LENGTH = 0.045;
/* Strokes are read more strictly than usual, so that they take in little of an arc. */
static const double STRICTNESS = 0.6;
/* In figure units: the chord of a bend that a hand surely meant. */
static const double SURE_CURVE = 0.15;
enum { MOST_PIECES = 1200, FEWEST_TELLING = 5 };

static stroke_list straight_strokes(arena *memory, const figure *sketch, const centre_lines *centres, double hand_noise)
{
    hand drawn = {.sketch = sketch, .pen = centres->pen, .hand_noise = STRICTNESS * hand_noise};
    stroke_list pieces = pieces_cut(memory, centres, &drawn);
    return pieces.count > MOST_PIECES ? (stroke_list){0} : strokes_chain(memory, pieces, &drawn);
}

static view_guesses guess_view(arena *memory, stroke_list strokes, double pen, double hand_noise)
{
    drawing loose = {.pen = pen, .hand_noise = hand_noise};
    EACH (stroke, line, strokes) {
        if (stroke_length(line) < TELLING_LENGTH)
            continue;
        int first = loose.vertices.count;
        for (int end = 0; end < 2; end++)
            PUSH(memory, loose.vertices, stroke_exit(line, end).origin);
        PUSH(memory, loose.lines, (drawn_line){.ends = {first, first + 1}, .stroke = first});
    }
    return loose.lines.count < FEWEST_TELLING ? (view_guesses){0} : directions_find(memory, &loose);
}

static const field_point *ink_left_of(const ink_field *field, vec2_list bend)
{
    ray middle = {bend.at[bend.count / 2], v2_unit(v2_sub(bend.at[bend.count - 1], bend.at[0]))};
    return field_nearest(field, middle, field->tolerance / 2);
}

/* Such a bend owes its turn to the arc, though its middle may lie on the straight line that follows. */
static bool starts_on_a_corner_arc(round_marks marks, vec2_list bend, double tolerance)
{
    vec2 quarters[2] = {bend.at[bend.count / 4], bend.at[3 * bend.count / 4]};
    EACH (round_mark, mark, marks)
        for (int i = 1; i < mark->rim.count && mark->kind == MARK_ROUNDED_CORNER; i++) {
            segment piece = {mark->rim.at[i - 1], mark->rim.at[i]};
            if (lesser(segment_distance(piece, quarters[0]), segment_distance(piece, quarters[1])) < tolerance)
                return true;
        }
    return false;
}

/* A hand rounds a corner or bows a line by accident, but not steadily over such a length. */
static bool is_sure_curve(vec2_list bend)
{
    return v2_distance(bend.at[0], bend.at[bend.count - 1]) > SURE_CURVE;
}

squared_ink rounds_take(arena *memory, const figure *sketch, const centre_lines *centres, double hand_noise)
{
    squared_ink squared = {0};
    ink_field field = field_create(memory, sketch, centres, field_tolerance(centres->pen, hand_noise));
    bend_list bends = bends_find(memory, &field);
    stroke_list strokes = bends.count ? straight_strokes(memory, sketch, centres, hand_noise) : (stroke_list){0};
    if (!strokes.count)
        return squared;
    view_guesses guesses = guess_view(memory, strokes, centres->pen, hand_noise);
    const camera *view = guesses.count ? &guesses.at[0].view : NULL;
    squared.marks = whole_circles_take(&field, centres, bends, view, hand_noise);
    squared.has_circle = squared.marks.count > 0;

    if (view) {
        centre_lines left = field_centres(&field);
        corners_take(&field, bends,
                     squared.marks.count ? straight_strokes(memory, &field.sketch, &left, hand_noise) : strokes,
                     &guesses.at[0], &squared.marks);
    }
    circles_take(&field, bends, view, PART_CIRCLE, false, &squared.marks);
    EACH (vec2_list, bend, bends) {
        const field_point *left = ink_left_of(&field, *bend);
        if (left && (hand_noise == 0 || is_sure_curve(*bend)) &&
            !starts_on_a_corner_arc(squared.marks, *bend, field.tolerance))
            PUSH(memory, squared.bends_left, left->at);
    }
    if (hand_noise > 0 && squared.bends_left.count == 1) /* a thick pen can blur one corner into a bend */
        squared.bends_left.count = 0;
    squared.sketch = field.sketch;
    squared.centres = field_centres(&field);
    return squared;
}
