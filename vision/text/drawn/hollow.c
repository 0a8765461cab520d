#include "vision/text/drawn/hollow.h"

/* A share of a piece's size: the gap that rounding leaves in an outline. */
static const double CLOSED_GAP = 0.005;
/* No letter's outline is more strokes, and it takes so many outlines that are not plain to make two figures. */
enum { MOST_STROKES = 300, FEWEST_LETTERS = 2 };

/* Line i has the ends 2 i and 2 i + 1. */
static vec2 end_of(const ink_piece *piece, int end)
{
    vec2_list line = piece->lines.at[end / 2];
    return line.at[end % 2 ? line.count - 1 : 0];
}

/* The nearest other end at the same place, or -1. `is_used` is by line, and may be NULL. */
static int mate_of(const ink_piece *piece, int end, const bool *is_used)
{
    int mate = -1;
    double least = CLOSED_GAP * piece->size;
    for (int step = 1, ends = 2 * piece->lines.count; step < ends && least > 0; step++) {
        int other = (end + step) % ends;
        double gap = v2_distance(end_of(piece, end), end_of(piece, other));
        if (gap < least && !(is_used && is_used[other / 2])) {
            least = gap;
            mate = other;
        }
    }
    return mate;
}

bool piece_is_closed(const ink_piece *piece)
{
    if (piece->areas.count || piece->lines.count > MOST_STROKES)
        return false;
    for (int end = 0; end < 2 * piece->lines.count; end++)
        if (mate_of(piece, end, NULL) < 0)
            return false;
    return true;
}

static vec2_list loop_from(arena *memory, const ink_piece *piece, int line, bool *is_used)
{
    vec2_list loop = {0};
    for (int entry = 2 * line; entry >= 0; entry = mate_of(piece, entry ^ 1, is_used)) {
        vec2_list points = piece->lines.at[entry / 2];
        is_used[entry / 2] = true;
        for (int i = 1; i < points.count; i++)
            PUSH(memory, loop, points.at[entry % 2 ? points.count - 1 - i : i]);
    }
    return loop;
}

static void add_loops(arena *memory, const ink_piece *piece, sheet_area *area)
{
    bool *is_used = NEW(memory, bool, piece->lines.count);
    for (int line = 0; line < piece->lines.count; line++) {
        vec2_list loop = is_used[line] ? (vec2_list){0} : loop_from(memory, piece, line, is_used);
        if (loop.count > 2)
            PUSH(memory, *area, loop);
    }
}

ink_pieces pieces_filled_in(arena *memory, ink_pieces pieces, double noise)
{
    int letters = 0;
    EACH (ink_piece, piece, pieces)
        letters += !piece->is_plain && !piece->is_round && piece_is_closed(piece);
    if (letters < FEWEST_LETTERS)
        return (ink_pieces){0};
    sheet_area loops = {0};
    LIST(const ink_piece *) sources = {0};
    double largest = 0;
    EACH (ink_piece, piece, pieces) {
        if (piece_is_closed(piece))
            add_loops(memory, piece, &loops);
        while (sources.count < loops.count)
            PUSH(memory, sources, piece);
        largest = greater(largest, 2 * piece->size);
    }
    ink_pieces filled = pieces_find(memory, &(sheet){.fills = {&loops, 1, 1}, .noise = noise}, largest);
    EACH (ink_piece, piece, filled) {
        EACH (loop_place, place, piece->loops) {
            const ink_piece *source = sources.at[place->loop];
            piece->width = source->width;
            piece->is_round |= source->is_round && source->size >= piece->size * (1 - CLOSED_GAP);
            EACH (int, stroke, source->strokes)
                PUSH(memory, piece->strokes, *stroke);
        }
        piece->loops.count = 0;
    }
    return filled;
}
