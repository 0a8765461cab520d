#include "src/pipeline/ruled_doubts.h"

#include "recon/sweeps/lens.h"

/* In figure units: the corners that a computer drew move less than this. */
static const double EXACT_MOVE = 0.0015;
/* Lines converge from this taper. A perspective that costs more than the second is no camera's. */
static const double LEAST_TAPER = 0.03, FALSE_PERSPECTIVE = 0.03;
/* Ruled ink lies within this distance, and half a pen, of its line. Lines were merged if this share of it does not. */
static const double RULED_MISS = 0.002, MERGED_SHARE = 0.15;
/* A line is borrowed if this share of the ink within this angle of it has less than this chance of being an edge. */
static const double MOSTLY = 0.7, ALONG_LINE = 20 * DEGREE, SURELY_NO_EDGE = 0.3;

bool reading_has_false_perspective(const reading *read)
{
    int converging = 0;
    for (int axis = 0; axis < AXES; axis++)
        converging += fabs(read->view.taper.at[axis]) > LEAST_TAPER;
    return read->moved < EXACT_MOVE && converging > 1 && solid_has_slants(&read->body) &&
           lens_cost(&read->view, LENS_PERSPECTIVE) > FALSE_PERSPECTIVE;
}

bool reading_is_needlessly_loose(const reading *read)
{
    return read->drawn.hand_noise > RULED_MOVE && read->moved < RULED_MOVE && !read->marks.count;
}

static double distance_from_lines(const drawing *graph, vec2 at)
{
    double least = INFINITY;
    for (int line = 0; line < graph->lines.count; line++)
        least = lesser(least, segment_distance(drawing_segment(graph, line), at));
    return least;
}

void reading_doubt_merged_lines(arena *memory, reading *read, const traced_strokes *strokes)
{
    double all = 0, apart = 0, furthest = 0;
    vec2 worst = {0, 0};
    EACH (traced_stroke, stroke, strokes->strokes)
        EACH (traced_point, point, *stroke) {
            double distance = point->chance > LIKELY_EDGE ? distance_from_lines(&read->neat, point->at) : 0;
            all += point->chance > LIKELY_EDGE ? point->length : 0;
            apart += distance > RULED_MISS + strokes->pen / 2 ? point->length : 0;
            worst = distance > furthest ? point->at : worst;
            furthest = greater(distance, furthest);
        }
    if (strokes->is_ruled && apart > MERGED_SHARE * all)
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_UNEXPLAINED_LINE, .where = {worst, worst}});
}

/* The share of a line that lies on ink which is surely no edge. */
static double share_borrowed(const traced_strokes *strokes, segment line)
{
    double all = 0, borrowed = 0;
    EACH (traced_stroke, stroke, strokes->strokes)
        EACH (traced_point, point, *stroke)
            if (point->chance > 0 && segment_distance(line, point->at) < RULED_MISS + strokes->pen &&
                v2_skew(segment_span(line), point->along) < ALONG_LINE) {
                all += point->length;
                borrowed += point->chance < SURELY_NO_EDGE ? point->length : 0;
            }
    return all > 0 ? borrowed / all : 0;
}

void reading_doubt_borrowed_lines(arena *memory, reading *read, const traced_strokes *strokes)
{
    for (int line = 0; line < read->drawn.lines.count && strokes->is_ruled; line++) {
        segment drawn = drawing_segment(&read->drawn, line);
        if (share_borrowed(strokes, drawn) > MOSTLY)
            PUSH(memory, read->doubts, (doubt){.kind = DOUBT_SUPPLIED_LINE, .where = drawn});
    }
}
