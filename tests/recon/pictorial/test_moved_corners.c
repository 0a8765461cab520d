/* When a corner that had to move is worth a doubt. */
#include <stdlib.h>

#include "recon/pictorial/graph_fit.h"
#include "recon/verify/sketch_view.h"
#include "tests/support/harness.h"

/* A level line of four pieces, whose middle vertex was found `move` to its side. The ink there is `bend` to that side.
 */
static int doubts_for(arena *memory, double pen, double move, double bend)
{
    reading read = {.drawn = {.pen = pen, .hand_noise = pen / 2}};
    vec2_list ink = {0};
    for (int i = 0; i < 5; i++) {
        PUSH(memory, read.drawn.vertices, (vec2){i / 4.0, 0});
        if (i)
            PUSH(memory, read.drawn.lines, (drawn_line){.ends = {i - 1, i}});
    }
    for (int i = 0; i <= 100; i++)
        PUSH(memory, ink, (vec2){i / 100.0, abs(i - 50) < 10 ? bend : 0});
    read.neat = drawing_copy(memory, &read.drawn);
    read.drawn.vertices.at[2].y = read.moved = move;
    read.move = (segment){read.drawn.vertices.at[2], read.neat.vertices.at[2]};
    observed_stroke traced = observed_as(curve_free(ink), STYLE_EITHER, pen / 2, ROLE_PART);
    (void)sketch_hypothesis(memory, &read, (observations){&traced, 1, 0});
    reading_add_last_doubts(memory, &read);
    return read.doubts.count;
}

TEST(a_moved_corner_is_no_doubt_if_the_ink_runs_where_it_was_moved_to)
{
    drawing fine = {.pen = 0.008, .hand_noise = 0.004};
    double move = 3.5 * drawing_noise(&fine);
    CHECK_EQUAL(doubts_for(memory, fine.pen, move, move), 1);
    CHECK_EQUAL(doubts_for(memory, fine.pen, move, 0), 0);
}

TEST(a_fat_pen_does_not_excuse_a_move_that_is_plain_to_see)
{
    drawing fat = {.pen = 0.055, .hand_noise = 0.0275};
    CHECK(drawing_noise(&fat) > 0.05 / 2.5);
    CHECK_EQUAL(doubts_for(memory, fat.pen, 0.05, 0.05), 1);
}
