#include "src/pipeline/stroke_doubts.h"

#include "recon/sweeps/lens.h"

/* In figure units: the corners that a computer drew move less than this. */
static const double EXACT_MOVE = 0.0015;
/* Lines converge from this taper. A perspective that costs more than the second is no camera's. */
static const double LEAST_TAPER = 0.03, FALSE_PERSPECTIVE = 0.03;
/* Ruled ink lies within this distance, and half a pen, of its line. Lines were merged if this share of it does not. */
static const double RULED_MISS = 0.002, MERGED_SHARE = 0.15;
/* A line is borrowed if this share of the ink within this angle of it has less than this chance of being an edge. */
static const double MOSTLY = 0.7, ALONG_LINE = 20 * DEGREE, SURELY_NO_EDGE = 0.3;
/* Edges were dropped if this share of the ink that is likely of edges lies further than this from every line kept. */
static const double DROPPED_SHARE = 0.2, DROPPED_MISS = 0.04;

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

/* From its lines and its round marks. */
static double distance_from(const drawing *graph, round_marks marks, vec2 at)
{
    double least = INFINITY;
    for (int line = 0; line < graph->lines.count; line++)
        least = lesser(least, segment_distance(drawing_segment(graph, line), at));
    EACH (round_mark, mark, marks)
        EACH (vec2, point, mark->rim)
            least = lesser(least, v2_distance(*point, at));
    return least;
}

/* A doubt at the furthest, if over `share` of the ink that is likely of edges lies more than `miss` from the graph. */
static void doubt_ink_apart(arena *memory, reading *read, const traced_strokes *strokes, double miss, double share)
{
    double all = 0, apart = 0, furthest = 0;
    vec2 worst = {0, 0};
    EACH (traced_stroke, stroke, strokes->strokes)
        EACH (traced_point, point, *stroke) {
            double distance = point->chance > LIKELY_EDGE ? distance_from(&read->neat, read->marks, point->at) : 0;
            all += point->chance > LIKELY_EDGE ? point->length : 0;
            apart += distance > miss + strokes->pen / 2 ? point->length : 0;
            worst = distance > furthest ? point->at : worst;
            furthest = greater(distance, furthest);
        }
    if (apart > share * all)
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_UNEXPLAINED_LINE, .where = {worst, worst}});
}

void reading_doubt_merged_lines(arena *memory, reading *read, const traced_strokes *strokes)
{
    if (strokes->is_ruled)
        doubt_ink_apart(memory, read, strokes, RULED_MISS, MERGED_SHARE);
}

void reading_doubt_dropped_edges(arena *memory, reading *read, const traced_strokes *strokes)
{
    doubt_ink_apart(memory, read, strokes, DROPPED_MISS, DROPPED_SHARE);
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
