/* From the ink that is likely writing to its rows, each with its ranked readings. */
#ifndef VISION_NAPKIN_WRITING_H
#define VISION_NAPKIN_WRITING_H

#include "vision/napkin/cut_strokes.h"
#include "vision/text/reader/spellings.h"

typedef struct {
    vec2_list points; /* of its ink, on the squared page */
    vec2_list fringe; /* of short marks beside it, which were taken for something else */
    box2 box;
    double angle, height; /* as it reads; until it is read, the height is that of the page's usual letter */
    text_readings readings;
} written_row;

typedef LIST(written_row) written_rows;

/* `to_page` squares the figure up, and the pieces have been through it. A line between two marks parts them. */
written_rows rows_gather(arena *memory, const napkin_ink *ink, homography to_page, piece_list pieces);
/* INFINITY unless it stands by the middle half of the line, as a figure does by its dimension line. */
double row_gap_to(const written_row *row, const piece *line);
/* Parts those that are two figures, and sets their angles and readings. Returns the quarter turns, anticlockwise, at
 * which most of them read. */
int rows_read(arena *memory, const napkin_ink *ink, homography to_page, written_rows *all);

#endif
