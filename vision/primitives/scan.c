#include "vision/primitives/scan.h"

#include "vision/primitives/arrowheads.h"
#include "vision/primitives/meet.h"
#include "vision/primitives/pens.h"
#include "vision/text/lettering.h"

/* How far a traced line may be from its place: in pen widths, in the original's pixels, and in moves to set it
 * level. */
static const double NOISE_PENS = 0.4, NOISE_PIXELS = 0.75, NOISE_MOVES = 2;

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
    EACH (sheet_area, fill, page->fills)
        EACH (vec2, corner, fill->at[0])
            *corner = homography_apply(turn, *corner);
}

static void copy_fills(arena *memory, sheet *page)
{
    DETACH(memory, page->fills);
    EACH (sheet_area, fill, page->fills) {
        DETACH(memory, *fill);
        DETACH(memory, fill->at[0]);
    }
}

static void trace_lines(arena *memory, arena *scratch, const sheet_ink *ink, sheet *page)
{
    tracing centres = sheet_ink_trace(scratch, ink);
    medial_axis middle = medial_gather(scratch, ink, &centres);
    medial_paths paths = medial_link(scratch, &middle, ink->pen);
    scan_work work = {scratch, ink, &middle, paths_wobble(scratch, &middle, paths, ink->pen)};
    course_list courses = courses_follow(&work, paths_cut(scratch, &middle, paths, work.wobble));
    arrowheads_find(&work, courses, &page->fills);
    copy_fills(memory, page);
    traced_lines traced = patterns_read(&work, courses);
    pens_sort(scratch, &traced, ink->pen);
    double moved = lines_set_level(&work, &traced);
    lines_mark_centres(&work, &traced);
    lines_round_corners(&work, &traced);
    lines_meet_up(&work, &traced);
    EACH (traced_line, line, traced.lines)
        if (line->ends[1] - line->ends[0] > ink->pen)
            PUSH(memory, page->strokes,
                 (sheet_stroke){.shape = line_shape(line), .pattern = line->pattern, .width = line->weight});

    page->noise =
        greater(greater(NOISE_PENS * ink->pen, NOISE_PIXELS * ink->pixel), greater(work.wobble, NOISE_MOVES * moved));
}

traced_scan scan_trace(arena *memory, arena *scratch, image picture, box2 crop)
{
    sheet_ink ink = sheet_ink_from(scratch, picture, crop);
    traced_scan found = {.page = {.is_plot = true, .is_scan = true, .to_picture = ink.to_picture}, .mask = ink.mask};
    if (!ink.mask.pixels)
        return found;
    lettering letters = lettering_read(scratch, ink.darkness, ink.mask);
    found.page.note = letters.note;
    EACH (sheet_text, text, letters.texts) {
        text->text = arena_printf(memory, "%s", text->text);
        PUSH(memory, found.page.texts, *text);
    }
    trace_lines(memory, scratch, &ink, &found.page);
    turn_upright(memory, &found.page, letters.quarter_turns);
    return found;
}
