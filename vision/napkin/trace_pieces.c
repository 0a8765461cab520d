#include "vision/napkin/trace_pieces.h"

#include "models/base/ranking.h"
#include "vision/napkin/join_pieces.h"
#include "vision/napkin/line_styles.h"
#include "vision/napkin/mend_roles.h"
#include "vision/napkin/square_up.h"

/* A hand's long lines stray from straight by more than this. Where there are so many that squaring the page up cannot
 * set them all right, they tilt by more than this too. */
static const double HAND_BOW = 0.5e-4, HAND_TILT = 0.04 * DEGREE, LONG_LINE = 0.08;
enum { TELLING_LINES = 22 };
/* No napkin has more runs of ink than this, nor more pieces or rows of writing. */
enum { MOST_RUNS = 2500, MOST_PIECES = 700, MOST_ROWS = 80 };

/* How far its course strays from straight, as a root mean square, with the raggedness of its pixels averaged out. */
static double bow_of(const piece *line)
{
    enum { STRETCHES = 6 };
    double sums[STRETCHES] = {0}, counts[STRETCHES] = {0}, squares = 0;
    ray along = piece_ray(line);
    EACH (vec2, point, line->points) {
        int stretch = (int)clamp(STRETCHES * ray_position(along, *point) / piece_length(line), 0, STRETCHES - 1);
        sums[stretch] += ray_offset(along, *point);
        counts[stretch]++;
    }
    for (int i = 0; i < STRETCHES; i++)
        squares += counts[i] > 0 ? square(sums[i]) / counts[i] : 0;
    return sqrt(squares / line->points.count);
}

/* The ratio of the lines' errors to the least that a hand makes. */
static double roughness_of(arena *memory, piece_list pieces)
{
    ranking misses = {0}, tilts = {0};
    EACH (piece, own, pieces)
        if (piece_axis(own) != AXIS_NONE && piece_length(own) > LONG_LINE && own->role != INK_HIDDEN) {
            PUSH(memory, misses, (rank){bow_of(own), 0});
            PUSH(memory, tilts, (rank){v2_skew(piece_onward(own, 1), unit_along(piece_axis(own))), 0});
        }
    return lesser(ranking_quantile(misses, 0.5) / HAND_BOW,
                  tilts.count < TELLING_LINES ? INFINITY : ranking_quantile(tilts, 0.5) / HAND_TILT);
}

bool napkin_trace(arena *memory, const page_ink *page, vec2_list place, traced_napkin *work)
{
    box2 box = box2_around(place.at, place.count);
    work->ink.darkness = page->darkness;
    work->ink.on_page = (placement){box_centre(box), box_diagonal(box)};
    work->ink.sketch = figure_cut_out(memory, page, place);
    work->ink.traced = figure_trace(memory, &work->ink.sketch);
    const centre_lines *centres = &work->ink.traced.centres;
    if (!centres->runs.count || centres->runs.count > MOST_RUNS)
        return false;
    work->ink.roles = ink_roles(memory, &work->ink.sketch, centres, GENRE_NAPKIN);
    work->pieces = strokes_cut(memory, &work->ink);
    if (work->pieces.count > MOST_PIECES)
        return false;
    work->to_page = page_square_up(memory, work->pieces);
    dashed_loops_find(memory, &work->pieces, centres->pen);
    pieces_join(memory, &work->pieces, centres->pen);
    work->roughness = roughness_of(memory, work->pieces);
    if (work->roughness <= 1)
        return false;
    work->rows = rows_gather(memory, &work->ink, work->to_page, work->pieces);
    corners_round(memory, &work->pieces, centres->pen);
    loops_close(memory, &work->pieces, &work->ink.sketch, homography_inverse(work->to_page));
    outlines_close(memory, &work->pieces, work->rows, centres->pen);
    pieces_join(memory, &work->pieces, centres->pen);
    lines_restyle(memory, &work->pieces, &work->ink.sketch,
                  homography_after(placement_map(work->ink.sketch.on_mask), homography_inverse(work->to_page)),
                  centres->pen);
    return work->rows.count <= MOST_ROWS;
}

void napkin_turn(arena *memory, traced_napkin *work, int quarters)
{
    vec2 along = {round(cos(quarters * PI / 2)), round(sin(quarters * PI / 2))};
    homography turn = {{{along.x, along.y, 0}, {-along.y, along.x, 0}, {0, 0, 1}}};
    work->to_page = homography_after(turn, work->to_page);
    pieces_map(memory, work->pieces, turn);
    EACH (written_row, row, work->rows) {
        EACH (vec2, point, row->points)
            *point = homography_apply(turn, *point);
        row->box = box2_around(row->points.at, row->points.count);
        row->angle = remainder(row->angle - quarters * PI / 2, 2 * PI);
    }
}
