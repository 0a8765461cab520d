#include "recon/pictorial/graph_fit.h"

#include "models/base/ranking.h"
#include "recon/verify/check.h"
#include "recon/verify/sketch_view.h"

/* A reading fails when a corner had to move by this many noises. A smaller move is only reported: were it a failure,
 * a solid with needlessly slanted faces would win. Nor is it reported if the hand's own strokes scatter as far. */
static const double MOVE_NOISES = 4, REPORTED_MOVE_NOISES = 2.7;
/* Or if it is less than this many times the median move. */
static const double OUTSTANDING_MOVE = 1.5;
/* In figure units: a move that is plain to see, however fat the pen that inflates the noise. */
static const double PLAIN_MOVE = 0.04;
/* An edge shorter than this many noises cannot have been drawn. */
static const double SLIVER_NOISES = 2;
/* The score of a corner's squared movement in noises. */
static const double MOVE_SCORE = 0.025;
/* The score of a curve that was read as straight. A line longer than the second stands for no arc. */
static const double MISSED_CURVE_SCORE = 2, LONGEST_CHORD = 0.25;
/* A reading that allows the hand this much noise can pass a curve off as a square corner too. */
static const double LOOSE_HAND_NOISE = 0.01;
/* A looser reading of the ink has fewer faces and fewer doubts to show, but only because it saw less. */
static const double HAND_NOISE_SCORE = 50;
/* For a solid whose whole skin is slanted. */
static const double SLANTED_AREA_SCORE = 0.4;

static void add_doubt(arena *memory, reading *read, doubt_kind kind, segment where)
{
    PUSH(memory, read->doubts, (doubt){.kind = kind, .where = where});
    read->score += DOUBT_SCORE;
}

/* How far a vertex had to move off its lines. Sliding along them, as a junction at a sharp angle may, is free. */
static double *vertex_moves(arena *memory, const reading *read)
{
    double *moves = NEW(memory, double, read->drawn.vertices.count);
    for (int line = 0; line < read->drawn.lines.count; line++) {
        segment neat = drawing_segment(&read->neat, line);
        for (int end = 0; end < 2; end++) {
            int vertex = read->drawn.lines.at[line].ends[end];
            double off = ray_offset((ray){neat.from, v2_unit(segment_span(neat))}, read->drawn.vertices.at[vertex]);
            moves[vertex] = greater(moves[vertex], fabs(off));
        }
    }
    return moves;
}

static void compare_corners(arena *memory, reading *read)
{
    const double *moves = vertex_moves(memory, read);
    double sum = 0;
    int worst = 0;
    for (int vertex = 0; vertex < read->drawn.vertices.count; vertex++) {
        sum += square(lesser(moves[vertex] / drawing_noise(&read->drawn), 2 * MOVE_NOISES));
        worst = moves[vertex] > moves[worst] ? vertex : worst;
    }
    read->moved = moves[worst];
    read->move = (segment){read->drawn.vertices.at[worst], read->neat.vertices.at[worst]};
    read->score += MOVE_SCORE * sum;
    if (read->moved > MOVE_NOISES * drawing_noise(&read->drawn))
        add_doubt(memory, read, DOUBT_MOVED_CORNER, read->move);
}

/* A line that crosses a flat face can be passed off as a step too low to see. */
static void find_slivers(arena *memory, reading *read)
{
    EACH (solid_edge, edge, read->body.edges) {
        vec3 from = read->body.vertices.at[edge->ends[0]], to = read->body.vertices.at[edge->ends[1]];
        if (v3_distance(from, to) < SLIVER_NOISES * drawing_noise(&read->drawn)) {
            add_doubt(memory, read, DOUBT_SLIVER,
                      (segment){camera_project(&read->view, from), camera_project(&read->view, to)});
            return;
        }
    }
}

/* A slanted face counts twice, and by its area too. Or a block with a three-sided hole would pass for a leaning block
 * with a square-cornered one. */
static double prior_of(const reading *read)
{
    double prior = HAND_NOISE_SCORE * read->drawn.hand_noise, areas[2] = {0, 0};
    EACH (solid_face, face, read->body.faces) {
        bool is_slanted = v3_exact_axis(face->surface.normal) == AXIS_NONE;
        prior += FACE_SCORE * (is_slanted ? 2 : 1);
        EACH (int_list, loop, face->loops)
            areas[is_slanted] += solid_loop_area(&read->body, face, *loop);
    }
    return prior + SLANTED_AREA_SCORE * areas[1] / greater(areas[0] + areas[1], 1e-12);
}

void reading_fit_graph(arena *memory, reading *read)
{
    hypothesis candidate = graph_hypothesis(memory, read, prior_of(read));
    comparison fit = hypothesis_check(memory, &candidate);
    read->doubts = (doubt_list){0};
    reading_take_residuals(memory, read, &fit);
    compare_corners(memory, read);
    find_slivers(memory, read);
}

void reading_add_supplied_line(arena *memory, reading *read, segment line)
{
    add_doubt(memory, read, DOUBT_SUPPLIED_LINE, line);
    read->score += LINE_SCORE * segment_length(line);
    read->unmatched += segment_length(line);
}

/* Where every corner is out by about as much, it is the hand. */
static bool move_stands_out(arena *memory, const reading *read)
{
    const double *moves = vertex_moves(memory, read);
    ranking order = {0};
    for (int vertex = 0; vertex < read->drawn.vertices.count; vertex++)
        PUSH(memory, order, (rank){moves[vertex], vertex});
    return read->moved > greater(read->scatter, OUTSTANDING_MOVE * ranking_quantile(order, 0.5));
}

bool reading_moved_too_far(arena *memory, const reading *read)
{
    double noises = read->moved / drawing_noise(&read->drawn);
    return (noises > REPORTED_MOVE_NOISES || read->moved > PLAIN_MOVE) && noises <= MOVE_NOISES &&
           move_stands_out(memory, read);
}

void reading_add_last_doubts(arena *memory, reading *read)
{
    if (reading_moved_too_far(memory, read))
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_MOVED_CORNER, .where = read->move});
    if (read->has_rival)
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_OTHER_SOLID, .where = {read->rival_at, read->rival_at}});
}

static bool has_line_at(const reading *read, vec2 place, bool only_chords)
{
    for (int line = 0; line < read->neat.lines.count; line++) {
        segment drawn = drawing_segment(&read->drawn, line);
        if ((!only_chords || (read->neat.lines.at[line].axis == AXIS_NONE && segment_length(drawn) <= LONGEST_CHORD)) &&
            segment_distance(drawn, place) <= 3 * read->drawn.pen + read->drawn.hand_noise)
            return true;
    }
    return false;
}

void reading_doubt_straightened_curves(arena *memory, reading *read, vec2_list places)
{
    EACH (vec2, place, places)
        if (has_line_at(read, *place, read->drawn.hand_noise < LOOSE_HAND_NOISE)) {
            PUSH(memory, read->doubts, (doubt){.kind = DOUBT_UNEXPLAINED_CURVE, .where = {*place, *place}});
            read->score += MISSED_CURVE_SCORE;
            return;
        }
}
