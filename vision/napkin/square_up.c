#include "vision/napkin/square_up.h"

#include "models/geometry/lsq.h"

/* A line counts less as it strays from its axis, and by half at this angle. Each round halves that. */
static const double FIRST_SPREAD = 8 * DEGREE, WIDEST_TILT = 14 * DEGREE;
/* The weights that hold each term at 0, for a view of unit size, against that of a unit length of line. */
static const double STIFFNESS[] = {1e-4, 2e-4, 1e-3};
enum { ROUNDS = 3, TERMS = 3 };

vec2 straightened(const straightening *map, vec2 point)
{
    vec2 at = v2_sub(point, map->centre);
    const double *x = map->terms[AXIS_X], *y = map->terms[AXIS_Y];
    return v2_add(point, (vec2){at.y * (x[0] + x[1] * at.x + x[2] * at.y), at.x * (y[0] + y[1] * at.y + y[2] * at.x)});
}

vec2 unstraightened(const straightening *map, vec2 point)
{
    return v2_sub(point, v2_sub(straightened(map, point), point));
}

/* Asks that the coordinate across a line be the same all along it. */
static void add_line(lsq *system, const piece *line, int across, vec2 centre, double weight)
{
    double means[TERMS + 1] = {0};
    for (int pass = 0; pass < 2; pass++)
        EACH (vec2, point, line->points) {
            double own = coordinate(v2_sub(*point, centre), across),
                   other = coordinate(v2_sub(*point, centre), !across);
            double values[] = {other, own * other, other * other, own};
            lsq_term terms[TERMS];
            for (int i = 0; i <= TERMS && !pass; i++)
                means[i] += values[i] / line->points.count;
            for (int i = 0; i < TERMS; i++)
                terms[i] = (lsq_term){i, values[i] - means[i]};
            if (pass)
                lsq_add(system, terms, TERMS, means[TERMS] - own, weight * piece_length(line) / line->points.count);
        }
}

static void fit_terms(arena *memory, piece_list pieces, straightening *map, double size, double spread, bool bows)
{
    straightening before = *map;
    for (int across = AXIS_X; across <= AXIS_Y; across++) {
        lsq system = lsq_create(memory, TERMS);
        EACH (piece, line, pieces) {
            vec2 span = v2_sub(straightened(&before, line->ends[1]), straightened(&before, line->ends[0]));
            double skew = v2_skew(span, unit_along(!across));
            if (line->kind == PIECE_LINE && line->role != INK_HATCHING && skew < WIDEST_TILT)
                add_line(&system, line, across, map->centre, 1 / square(1 + square(skew / spread)));
        }
        for (int i = 0; i < TERMS; i++)
            lsq_pull(&system, i, 0, i == 2 && !bows ? 1 : STIFFNESS[i] * pow(size, i ? 5 : 3));
        for (int i = 0, is_solved = lsq_solve(&system); i < TERMS && is_solved; i++)
            map->terms[across][i] = system.values[i];
    }
}

straightening straightening_of(arena *memory, piece_list pieces, box2 box)
{
    straightening map = {.centre = box_centre(box)};
    for (int round = 0; round < ROUNDS; round++)
        fit_terms(memory, pieces, &map, box_diagonal(box), FIRST_SPREAD / (1 << round), true);
    return map;
}

piece piece_straightened(arena *memory, const piece *own, const straightening *map)
{
    piece moved = *own;
    DETACH(memory, moved.points);
    EACH (vec2, point, moved.points)
        *point = straightened(map, *point);
    piece_fit(memory, &moved);
    return moved;
}

void pieces_map(arena *memory, piece_list pieces, homography map)
{
    EACH (piece, own, pieces) {
        EACH (vec2, point, own->points)
            *point = homography_apply(map, *point);
        piece_fit(memory, own);
    }
}

static double commonest_turn(piece_list pieces)
{
    double best = 0, most = 0;
    for (int degrees = -44; degrees <= 45; degrees++) {
        double length = 0;
        EACH (piece, line, pieces)
            if (line->kind == PIECE_LINE && line->role != INK_HATCHING)
                length +=
                    piece_length(line) /
                    (1 + square(remainder(v2_angle(piece_onward(line, 1)) - degrees * DEGREE, PI / 2) / FIRST_SPREAD));
        best = length > most ? degrees * DEGREE : best;
        most = greater(length, most);
    }
    return best;
}

homography page_square_up(arena *memory, piece_list pieces)
{
    vec2 along = v2_polar(commonest_turn(pieces));
    homography whole = {{{along.x, along.y, 0}, {-along.y, along.x, 0}, {0, 0, 1}}};
    pieces_map(memory, pieces, whole);
    for (int round = 0; round < ROUNDS; round++) {
        straightening map = {0};
        fit_terms(memory, pieces, &map, 1, FIRST_SPREAD / (1 + round / 2.0), false);
        const double *x = map.terms[AXIS_X], *y = map.terms[AXIS_Y];
        homography step = {{{1, x[0], 0}, {y[0], 1, 0}, {-y[1], -x[1], 1}}};
        pieces_map(memory, pieces, step);
        whole = homography_after(step, whole);
    }
    return whole;
}

double pieces_squareness(piece_list pieces)
{
    double all = 0, square_ones = 0;
    EACH (piece, line, pieces)
        if (line->kind == PIECE_LINE && line->role == INK_EDGE) {
            all += piece_length(line);
            square_ones +=
                fabs(remainder(v2_angle(piece_onward(line, 1)), PI / 2)) < FIRST_SPREAD ? piece_length(line) : 0;
        }
    return all > 0 ? square_ones / all : 1;
}

bool pieces_run_aslant(piece_list pieces)
{
    EACH (piece, line, pieces) {
        int alike = 0;
        EACH (piece, other, pieces)
            alike += other->kind == PIECE_LINE && piece_length(other) > piece_length(line) / 8 &&
                     v2_skew(piece_onward(line, 1), piece_onward(other, 1)) < FIRST_SPREAD;
        if (line->kind == PIECE_LINE && fabs(remainder(v2_angle(piece_onward(line, 1)), PI / 2)) > FIRST_SPREAD &&
            alike > 2)
            return true;
    }
    return false;
}
