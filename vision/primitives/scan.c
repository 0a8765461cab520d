#include "vision/primitives/scan.h"

#include "vision/layout/scan_pens.h"
#include "vision/primitives/arrowheads.h"
#include "vision/primitives/corners.h"
#include "vision/primitives/meet.h"
#include "vision/primitives/ovals.h"
#include "vision/primitives/pieces.h"
#include "vision/primitives/rejoin.h"
#include "vision/primitives/rings.h"
#include "vision/skeleton/scan_ink.h"
#include "vision/text/sheet_lettering.h"

/* How far a traced line may be from its place: in pen widths, in the original's pixels, and in moves to set it
 * level. */
static const double NOISE_PENS = 0.25, NOISE_PIXELS = 1, NOISE_MOVES = 2;
/* Lines that have to move by this many pixels to be level were ruled by hand. Such a line may be this many pens wide.
 */
static const double HAND_MOVE = 0.24, HAND_PENS = 1.1;
/* A pixel with this chance is part of a line. */
static const double LINE_CHANCE = 0.4;

static void turn_upright(arena *memory, sheet *page, int quarter_turns)
{
    vec2 along = {1, 0};
    for (int i = 0; i < (quarter_turns & 3); i++)
        along = v2_left(along);
    homography turn = {{{along.x, -along.y, 0}, {along.y, along.x, 0}, {0, 0, 1}}};
    page->to_picture = homography_after(page->to_picture, homography_inverse(turn));
    EACH (sheet_stroke, stroke, page->strokes)
        stroke->shape = curve_mapped(memory, &stroke->shape, turn);
    EACH (sheet_text, text, page->texts) {
        text->centre = homography_apply(turn, text->centre);
        text->angle = remainder(text->angle + quarter_turns * PI / 2, 2 * PI);
    }
    page->fills = areas_mapped(memory, page->fills, turn);
    page->marks = areas_mapped(memory, page->marks, turn);
}

static traced_lines lines_in(scan_work *work, const sheet_ink *ink, score_plane plane, flat_curves *ovals)
{
    arena *scratch = arena_child(work->memory);
    image chances = separation_picture(scratch, &ink->scores, plane, LINE_CHANCE);
    medial_axis middle = medial_gather(scratch, chances);
    medial_paths paths = medial_link(scratch, &middle, REDRAWN_WIDTH);
    scan_work own = {scratch, ink, chances, &middle, paths_wobble(scratch, &middle, paths, REDRAWN_WIDTH)};
    path_pieces pieces = paths_cut(scratch, &middle, paths, own.wobble);
    if (ovals)
        *ovals = ovals_take(work->memory, &middle, &pieces, own.wobble);
    traced_lines lines = stretches_find(&own, courses_follow(&own, pieces));
    work->wobble = work->wobble > 0 ? work->wobble : own.wobble;
    DETACH(work->memory, lines);
    arena_destroy(scratch);
    return lines;
}

static void trace_lines(arena *memory, arena *scratch, const sheet_ink *ink, sheet *page)
{
    scan_work work = {.memory = scratch, .ink = ink};
    flat_curves ovals = {0};
    traced_lines traced = lines_in(&work, ink, PLANE_LINES, &ovals),
                 hatching = lines_in(&work, ink, PLANE_HATCHING, NULL);
    lines_rejoin(&work, &traced);
    rings_close(&work, &traced);
    double moved = lines_set_level(&work, &traced);
    double hand_pen = moved > HAND_MOVE ? HAND_PENS * ink->pen : 0;
    lines_drop_doubles(&work, &traced, hand_pen);
    if (hand_pen > 0) {
        work.wobble = greater(work.wobble, hand_pen / 3);
        lines_rejoin(&work, &traced);
        lines_set_level(&work, &traced);
    }
    lines_round_corners(&work, &traced);
    lines_meet_up(&work, &traced, traced);
    corners_fit(&work, &traced, hand_pen);
    lines_meet_up(&work, &hatching, traced);
    pieces_add(memory, traced, page);
    EACH (flat_curve, oval, ovals)
        PUSH(memory, page->strokes, (sheet_stroke){.shape = *oval, piece_pattern(&ink->scores, oval)});
    ovals_meet_up(scratch, page);
    arrowheads_add(memory, separation_heads(scratch, &ink->scores), page);
    hatching_add(memory, hatching, page);
    page->noise =
        greater(greater(NOISE_PENS * ink->pen, NOISE_PIXELS * ink->pixel), greater(work.wobble, NOISE_MOVES * moved));
}

traced_scan scan_trace(arena *memory, arena *scratch, image picture, box2 crop)
{
    sheet_ink ink = sheet_ink_from(scratch, picture, crop);
    traced_scan found = {.page = {.is_plot = true, .is_scan = true, .to_picture = ink.to_picture},
                         .scores = ink.scores};
    if (!ink.darkness.pixels)
        return found;
    trace_lines(memory, scratch, &ink, &found.page);
    int turns = sheet_lettering_read(memory, ink.darkness, ink.pen, &ink.scores, &found.page);
    piece_look *looks = NEW(scratch, piece_look, found.page.strokes.count);
    for (int i = 0; i < found.page.strokes.count; i++)
        looks[i] = piece_look_of(&ink, &found.page.strokes.at[i]);
    scan_pens_settle(memory, &found.page, looks, REDRAWN_WIDTH);
    turn_upright(memory, &found.page, turns);
    return found;
}
