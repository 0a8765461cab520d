#include "recon/pictorial/rival_readings.h"

#include "models/base/ranking.h"
#include "models/solid/redraw.h"

/* Scores this close are a tie; it is half a face's worth. */
static const double TIED_SCORES = 0.04;
/* Depths differ if they are this far apart, plus this many noises. They are probed this far from each line. */
static const double OTHER_DEPTH = 0.04, OTHER_DEPTH_NOISES = 8, PROBE_OFFSET = 0.002;

static vec2 beside(const reading *read, int line, int side)
{
    segment drawn = drawing_segment(&read->neat, line);
    return v2_step(v2_mix(drawn.from, drawn.to, 0.5), v2_left(v2_unit(segment_span(drawn))),
                   side ? PROBE_OFFSET : -PROBE_OFFSET);
}

/* Not a number where the background shows. */
static double nearness_at(solid_projection *seen, vec2 at)
{
    int face = projection_face_at(seen, at);
    return face < 0 ? NAN
                    : camera_nearness(seen->view, camera_unproject(seen->view, at, seen->body->faces.at[face].surface));
}

static bool differ_in_sight(arena *memory, const reading *a, const reading *b, vec2 *where)
{
    ranking gaps = {0};
    solid_projection first = solid_project(memory, &a->body, &a->view),
                     second = solid_project(memory, &b->body, &b->view);
    for (int probe = 0; probe < 2 * a->neat.lines.count; probe++) {
        double gap = nearness_at(&first, beside(a, probe / 2, probe % 2)) -
                     nearness_at(&second, beside(b, probe / 2, probe % 2));
        if (isfinite(gap))
            PUSH(memory, gaps, (rank){gap, probe});
    }
    double usual = ranking_quantile(gaps, 0.5), least = OTHER_DEPTH + OTHER_DEPTH_NOISES * drawing_noise(&a->drawn),
           widest = least;
    EACH (rank, gap, gaps)
        if (fabs(gap->key - usual) > widest) {
            widest = fabs(gap->key - usual);
            *where = beside(a, gap->index / 2, gap->index % 2);
        }
    return widest > least;
}

bool reading_keep_better(arena *memory, reading *best, reading candidate)
{
    bool wins = reading_is_better(&candidate, best);
    reading loser = wins ? *best : candidate;
    *best = wins ? candidate : *best;
    bool comparable =
        loser.kind == DRAWN_VISIBLE && best->kind == DRAWN_VISIBLE && loser.neat.lines.count == best->neat.lines.count;
    if (comparable && reading_is_clean(&loser) && loser.score - best->score < TIED_SCORES && !best->has_rival)
        best->has_rival = differ_in_sight(memory, best, &loser, &best->rival_at);
    return wins;
}
