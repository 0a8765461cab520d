/* Gathers the marks of writing into rows. */
#include "models/base/ranking.h"
#include "vision/napkin/writing.h"

/* In pens: marks this close are one letter. */
static const double TOUCHING = 1.2;
/* In letter heights: the widest gap in a level row, and in one that runs up the page or is a stacked fraction. */
static const double WORD_GAP = 1.5, UPRIGHT_GAP = 0.75;
/* The least share of the smaller of two marks that lies beside the other. A row across the page is no wider than the
 * second, in letter heights, unless it is level. */
static const double LEAST_OVERLAP = 0.3, WIDEST_UPRIGHT = 1.7;
/* In letter heights: a row that is smaller than this both ways is a speck. */
static const double SPECK = 0.4;
/* Likewise: the largest mark that may have been lost from a row, and how far off. */
static const double FRINGE_SIZE = 2.3, FRINGE_GAP = 0.9;
/* In figure units: a figure stands this near to its dimension line. */
static const double FIGURE_GAP = 0.03;
/* Ink counts as writing with this chance. */
static const double LIKELY = 0.45;

static void add_mark(arena *memory, written_rows *marks, vec2_list points)
{
    if (points.count)
        PUSH(memory, *marks, (written_row){.points = points, .box = box2_around(points.at, points.count)});
}

static written_rows marks_of(arena *memory, const napkin_ink *ink, homography to_page)
{
    written_rows marks = {0};
    for (int run = 0; run < ink->traced.centres.runs.count; run++) {
        vec2_list points = {0};
        for (int i = 0; i < ink->traced.centres.runs.at[run].count; i++)
            if (ink->roles[run][i].of[INK_WRITING] > LIKELY)
                PUSH(memory, points, homography_apply(to_page, ink->traced.centres.runs.at[run].at[i].at));
        add_mark(memory, &marks, points);
    }
    return marks;
}

typedef struct {
    piece_list pieces;
    double pen, height;
} gathering;

static bool are_parted(const gathering *work, box2 a, box2 b)
{
    double own, other;
    EACH (piece, line, work->pieces)
        if (line->kind == PIECE_LINE && piece_length(line) > 2 * work->height && box_gap(a, b) > work->height / 3 &&
            segments_cross((segment){box_centre(a), box_centre(b)}, piece_chord(line), &own, &other))
            return true;
    return false;
}

static bool touch(const gathering *work, box2 a, box2 b)
{
    return box_gap(a, b) < TOUCHING * work->pen;
}

static bool lie_along(box2 a, box2 b, int axis, double gap)
{
    return box_overlap(a, b, axis) > -gap &&
           box_overlap(a, b, !axis) >= LEAST_OVERLAP * lesser(box_extent(a, !axis), box_extent(b, !axis));
}

static bool are_close(const gathering *work, box2 a, box2 b)
{
    return box_gap(a, b) < work->height / 3;
}

static bool are_in_a_row(const gathering *work, box2 a, box2 b)
{
    double height =
        clamp(greater(box_extent(a, AXIS_Y), box_extent(b, AXIS_Y)) + work->pen, work->height, 1.5 * work->height);
    bool is_narrow = greater(box_extent(a, AXIS_X), box_extent(b, AXIS_X)) < WIDEST_UPRIGHT * work->height;
    bool is_low = greater(box_extent(a, AXIS_Y), box_extent(b, AXIS_Y)) < 2.2 * work->height;
    return ((is_low && lie_along(a, b, AXIS_X, WORD_GAP * height)) ||
            (is_narrow && lie_along(a, b, AXIS_Y, UPRIGHT_GAP * work->height))) &&
           !are_parted(work, a, b);
}

static void merge(arena *memory, const gathering *work, written_rows *rows,
                  bool (*belong)(const gathering *, box2, box2))
{
    for (int a = 0; a < rows->count; a++)
        for (int b = 0; b < rows->count; b++) {
            written_row *own = &rows->at[a];
            if (a == b || !belong(work, own->box, rows->at[b].box))
                continue;
            EACH (vec2, point, rows->at[b].points)
                PUSH(memory, own->points, *point);
            own->box = box_joined(own->box, rows->at[b].box);
            rows->at[b] = rows->at[--rows->count];
            a = a == rows->count ? b : a;
            b = -1;
        }
}

/* That of the letters which hold most of the ink. Some have run together, so the shorter side counts for more. */
static double usual_height(arena *memory, written_rows letters)
{
    ranking sizes = {0};
    EACH (written_row, own, letters)
        for (int i = 0; i < own->points.count; i += 4)
            PUSH(memory, sizes,
                 (rank){lesser(greater(box_extent(own->box, AXIS_X), box_extent(own->box, AXIS_Y)),
                               box_extent(own->box, AXIS_Y) * 1.3),
                        0});
    return ranking_quantile(sizes, 0.5);
}

/* A letter that touches a line may be taken for a tick or an arrowhead. */
static void find_fringe(arena *memory, const gathering *work, written_row *row)
{
    EACH (piece, own, work->pieces) {
        box2 box = piece_box(own);
        bool is_scrap = box_diagonal(box) < FRINGE_SIZE * work->height &&
                        (own->role != INK_EDGE || own->kind != PIECE_LOOP) && own->role != INK_HIDDEN;
        if (is_scrap && box_gap(box, row->box) < FRINGE_GAP * work->height && box_overlap(box, row->box, AXIS_Y) > 0)
            EACH (vec2, point, own->points)
                PUSH(memory, row->fringe, *point);
    }
}

written_rows rows_gather(arena *memory, const napkin_ink *ink, homography to_page, piece_list pieces)
{
    written_rows rows = marks_of(memory, ink, to_page), kept = {0};
    gathering work = {pieces, ink->traced.centres.pen, 0};
    merge(memory, &work, &rows, touch);
    work.height = usual_height(memory, rows) + work.pen;
    merge(memory, &work, &rows, are_close);
    merge(memory, &work, &rows, are_in_a_row);
    EACH (written_row, row, rows)
        if (greater(box_extent(row->box, AXIS_X), box_extent(row->box, AXIS_Y)) > SPECK * work.height)
            PUSH(memory, kept, *row);
    EACH (written_row, row, kept) {
        row->height = work.height;
        find_fringe(memory, &work, row);
    }
    return kept;
}

double row_gap_to(const written_row *row, const piece *line)
{
    double share = segment_share(piece_chord(line), box_centre(row->box));
    double gap = box_gap(row->box, box_at(v2_mix(line->ends[0], line->ends[1], share)));
    return line->kind == PIECE_LINE && fabs(share - 0.5) < 0.25 && gap < FIGURE_GAP ? gap : INFINITY;
}
