#include "recon/check/curves.h"

#include "models/solid/exact.h"
#include "models/solid/redraw.h"

/* Ink matches within this distance plus this many noises, and a mark is in doubt if this share of its ink does not. */
static const double MATCH_DISTANCE = 0.003, MATCH_NOISES = 4, MOST_ASTRAY = 0.25;
static const double ASTRAY_SCORE = 1;

static int count_astray(vec2_list ink, redrawing pieces, double tolerance, vec2 *where)
{
    int astray = 0;
    EACH (vec2, point, ink) {
        bool matched = false;
        EACH (redrawn_edge, piece, pieces)
            matched |= !piece->hidden && segment_distance(piece->line, *point) < tolerance;
        astray += !matched;
        *where = matched ? *where : *point;
    }
    return astray;
}

bool reading_check_curves(arena *memory, reading *read, round_marks marks)
{
    if (!read->body.rounds.count)
        return reading_has_solid(read);
    if (!exact_facets(memory, &read->body, &read->facets))
        return false;
    redrawing pieces = solid_redraw(memory, &read->facets, &read->view);
    double tolerance = MATCH_DISTANCE + MATCH_NOISES * drawing_noise(&read->drawn);
    bool known = false; /* a mark that found no place has its doubt already */
    EACH (doubt, worry, read->doubts)
        known |= worry->kind == DOUBT_UNEXPLAINED_CURVE;
    EACH (round_mark, mark, marks) {
        vec2 where = {0, 0};
        int astray =
            count_astray(mark->others, pieces, tolerance, &where) + count_astray(mark->rim, pieces, tolerance, &where);
        if (known || astray <= MOST_ASTRAY * (mark->rim.count + mark->others.count))
            continue;
        PUSH(memory, read->doubts, (doubt){DOUBT_UNEXPLAINED_CURVE, {where, where}});
        read->score += ASTRAY_SCORE;
    }
    return true;
}
