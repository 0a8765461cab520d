#include "recon/verify/check_curves.h"

#include "models/solid/exact.h"
#include "models/solid/redraw.h"

/* Ink matches within this distance plus this many noises, and a mark is in doubt if this share of its ink does not. */
static const double MATCH_DISTANCE = 0.003, MATCH_NOISES = 4, MOST_ASTRAY = 0.25;
static const double ASTRAY_SCORE = 1, MISSED_CURVE_SCORE = 2;
/* A line longer than this stands for no arc. */
static const double LONGEST_CHORD = 0.25;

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

static bool is_near(vec2_list ink, vec2 point, double tolerance)
{
    EACH (vec2, other, ink)
        if (v2_distance(*other, point) < tolerance)
            return true;
    return false;
}

static bool was_drawn(const reading *read, round_marks marks, vec2 point, double tolerance)
{
    for (int line = 0; line < read->neat.lines.count; line++)
        if (segment_distance(drawing_segment(&read->neat, line), point) < tolerance)
            return true;
    EACH (round_mark, mark, marks)
        if (is_near(mark->rim, point, tolerance) || is_near(mark->others, point, tolerance))
            return true;
    return false;
}

/* A hole that runs into a guessed part of the solid shows edges inside its mouth that nobody drew. */
static void check_mouth(arena *memory, reading *read, round_marks marks, ellipse mouth, redrawing pieces,
                        double tolerance)
{
    const double well_inside = 0.85, longest_undrawn = 0.025;
    double undrawn = 0;
    segment where = {mouth.centre, mouth.centre};
    EACH (redrawn_edge, piece, pieces) {
        vec2 middle = v2_mix(piece->line.from, piece->line.to, 0.5);
        if (piece->hidden || v2_length(ellipse_unmapped(mouth, v2_sub(middle, mouth.centre))) > well_inside ||
            was_drawn(read, marks, middle, tolerance))
            continue;
        undrawn += segment_length(piece->line);
        where = segment_length(piece->line) > segment_length(where) ? piece->line : where;
    }
    if (undrawn > longest_undrawn + tolerance) {
        PUSH(memory, read->doubts, (doubt){DOUBT_SUPPLIED_LINE, where});
        read->score += ASTRAY_SCORE;
    }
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
    EACH (doubt, raised, read->doubts)
        known |= raised->kind == DOUBT_UNEXPLAINED_CURVE;
    EACH (round_mark, mark, marks) {
        if (mark->kind == MARK_HOLE)
            check_mouth(memory, read, marks, mark->near, pieces, tolerance);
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

static bool has_chord_at(const reading *read, vec2 place)
{
    for (int line = 0; line < read->neat.lines.count; line++) {
        segment drawn = drawing_segment(&read->drawn, line);
        if (read->neat.lines.at[line].axis == AXIS_NONE && segment_length(drawn) <= LONGEST_CHORD &&
            segment_distance(drawn, place) <= 3 * read->drawn.pen + read->drawn.hand_noise)
            return true;
    }
    return false;
}

void reading_check_missed_curves(arena *memory, reading *read, vec2_list places, bool forgiving)
{
    vec2_list hull = convex_hull(memory, read->drawn.vertices);
    EACH (vec2, place, places)
        if (polygon_distance(hull, *place) < 3 * read->drawn.pen && (!forgiving || has_chord_at(read, *place))) {
            PUSH(memory, read->doubts, (doubt){DOUBT_UNEXPLAINED_CURVE, {*place, *place}});
            read->score += MISSED_CURVE_SCORE;
            return;
        }
}
