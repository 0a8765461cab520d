#include "vision/graph/directions.h"

#include <string.h>

#include "models/base/ranking.h"
#include "models/geometry/lsq.h"

enum { ANGLE_BINS = 180, MOST_PEAKS = 6, MOST_CORNERS = 10, REFINEMENTS = 4, MOST_GUESSES = 4 };
/* Main directions closer than this could not be told apart. */
static const double LEAST_SEPARATION = 7 * DEGREE;
/* The usual taper of an axis in a drawing made in perspective, and the cost of assuming perspective at all. */
static const double USUAL_TAPER = 0.35, PERSPECTIVE_COST = 3;
/* The usual lean of the upright direction, and the most that a drawing with none is marked down. */
static const double USUAL_LEAN = 5 * DEGREE, LEANING_COST = 4;
/* For three directions that no axonometric or oblique view gives. */
static const double IMPOSSIBLE_VIEW_COST = 4;
/* The isometric view, to within this angle, is by far the commonest. */
static const double ISOMETRIC_BONUS = 3, ISOMETRIC_MISS = 2 * DEGREE;
/* One-point perspective: its cost, and how far from the centre its vanishing point may lie. */
static const double ONE_POINT_COST = 7, LEAST_VANISHING = 0.01, GREATEST_VANISHING = 1.5;
enum { MOST_RECEDING = 6 };
static const double COST_MARGIN = 12;
/* Of lines about their axes: the spreads that a fit starts from, beyond the least, and the most that it ends with. */
static const double CLOSE_START = 1 * DEGREE, LOOSE_START = 5 * DEGREE, WIDEST_SPREAD = 8 * DEGREE;
enum { LINES_TO_AN_AXIS = 3 }; /* that it takes to measure the spread */

typedef struct {
    arena *memory;
    const drawing *graph;
    const int_list *arms;
    view_guesses guesses;
    LIST(int *) labellings; /* of each guess */
} finder;

static double line_cost(const drawing *graph, const view_guess *guess, int line, int axis)
{
    return view_line_cost(guess, drawing_segment(graph, line), axis, drawing_noise(graph));
}

static bool axis_is_taken(const drawing *graph, const int_list *arms, const int *labels, int line, int axis)
{
    for (int end = 0; end < 2; end++) {
        int vertex = graph->lines.at[line].ends[end];
        EACH (int, arm, arms[vertex])
            if (labels[*arm] == axis &&
                v2_dot(drawing_heading(graph, line, vertex), drawing_heading(graph, *arm, vertex)) > -0.9)
                return true;
    }
    return false;
}

/* The surest lines choose first. */
static int *label_lines(arena *memory, const drawing *graph, const int_list *arms, const view_guess *guess)
{
    int *labels = NEW(memory, int, graph->lines.count);
    ranking offers = {0};
    for (int line = 0; line < graph->lines.count; line++) {
        labels[line] = AXIS_NONE;
        for (int axis = 0; axis < AXES; axis++) {
            double gain = line_cost(graph, guess, line, axis) - line_cost(graph, guess, line, AXIS_NONE);
            if (gain < 0)
                PUSH(memory, offers, (rank){gain, line * AXES + axis});
        }
    }
    ranking_sort(offers);
    EACH (rank, offer, offers) {
        int line = offer->index / AXES, axis = offer->index % AXES;
        if (labels[line] == AXIS_NONE && !axis_is_taken(graph, arms, labels, line, axis))
            labels[line] = axis;
    }
    return labels;
}

int *directions_label(arena *memory, const drawing *graph, const view_guess *guess)
{
    return label_lines(memory, graph, drawing_arms(memory, graph), guess);
}

/* Turns and tapers one axis, of unit length, to suit its lines. */
static void refit_axis(const drawing *graph, const int *labels, int axis, bool perspective, view_guess *guess)
{
    double normal[4] = {0}, values[2] = {0};
    lsq system = {2, normal, values};
    vec2 along = guess->view.axis[axis];
    for (int line = 0; line < graph->lines.count; line++) {
        if (labels[line] != axis)
            continue;
        segment drawn = drawing_segment(graph, line);
        vec2 heading = v2_unit(segment_span(drawn)), middle = v2_mix(drawn.from, drawn.to, 0.5);
        lsq_term terms[2] = {{0, v2_cross(heading, v2_left(along))}, {1, -v2_cross(heading, middle)}};
        double variance = square(guess->spread) + square(drawing_noise(graph) / segment_length(drawn));
        lsq_add(&system, terms, 2, -v2_cross(heading, along), 1 / variance);
    }
    lsq_pull(&system, 0, 0, 1);
    lsq_pull(&system, 1, 0, perspective ? 1 / square(USUAL_TAPER) : 1e12);
    if (!lsq_solve(&system))
        return;
    guess->view.axis[axis] = v2_unit(v2_step(along, v2_left(along), values[0]));
    guess->view.taper.at[axis] = perspective ? values[1] : 0;
}

static double least_spread(const drawing *graph)
{
    return 0.25 * DEGREE + 2.5 * graph->hand_noise;
}

/* Among a hand's few lines, any three make a close fit, which hides that others were meant as parallel. */
static bool is_underdetermined(const drawing *graph)
{
    return graph->hand_noise > 0 && graph->lines.count < LINES_TO_AN_AXIS * AXES;
}

static double measured_spread(const drawing *graph, const int *labels, const camera *view)
{
    double sum = 0, weight = 1e-9;
    for (int line = 0; line < graph->lines.count; line++) {
        if (labels[line] == AXIS_NONE)
            continue;
        segment drawn = drawing_segment(graph, line);
        vec2 expected = camera_direction(view, labels[line], v2_mix(drawn.from, drawn.to, 0.5));
        sum += segment_length(drawn) * v2_skew(segment_span(drawn), expected);
        weight += segment_length(drawn);
    }
    return clamp(1.3 * sum / weight, least_spread(graph), WIDEST_SPREAD);
}

static void take_axis(camera *to, int axis, const camera *from, int source, bool flip)
{
    to->axis[axis] = v2_scale(from->axis[source], flip ? -1 : 1);
    to->taper.at[axis] = from->taper.at[source] * (flip ? -1 : 1);
}

/* Z is the most upright and points up, X the more level of the others and points right, and Y recedes. */
static camera named_axes(const camera *view)
{
    int z = 0;
    for (int axis = 1; axis < AXES; axis++)
        if (fabs(view->axis[axis].y) > fabs(view->axis[z].y))
            z = axis;
    int x = (z + 1) % AXES, y = (z + 2) % AXES;
    double more_level = fabs(view->axis[y].y) - fabs(view->axis[x].y);
    bool tied = fabs(more_level) < 0.02; /* as in an isometric view, whose front is on the left */
    if (tied ? view->axis[x].x * view->axis[x].y > 0 : more_level < 0) {
        x = y;
        y = (z + 1) % AXES;
    }
    camera named;
    take_axis(&named, AXIS_Z, view, z, view->axis[z].y < 0);
    take_axis(&named, AXIS_X, view, x, view->axis[x].x < 0);
    take_axis(&named, AXIS_Y, view, y, v2_cross(named.axis[AXIS_X], view->axis[y]) < 0);
    return named;
}

static double view_cost(const camera *view)
{
    double uneven = 0, cost = lesser(square(v2_skew(view->axis[AXIS_Z], (vec2){0, 1}) / USUAL_LEAN) / 2, LEANING_COST),
           total = 0;
    for (int axis = 0; axis < AXES; axis++) {
        double apart = v2_skew(view->axis[axis], view->axis[(axis + 1) % AXES]);
        if (apart < LEAST_SEPARATION)
            return INFINITY;
        total += apart;
        uneven = greater(uneven, fabs(apart - PI / 3));
        cost += square(view->taper.at[axis] / USUAL_TAPER) / 2;
    }
    cost += IMPOSSIBLE_VIEW_COST * lesser((PI - total) / (30 * DEGREE), 1.5);
    cost -= uneven < ISOMETRIC_MISS ? ISOMETRIC_BONUS : 0;
    return cost + (v3_length(view->taper) > 0 ? PERSPECTIVE_COST : 0);
}

/* Each axis fits the first of its lines exactly, which proves nothing, however small the spread. */
static double fitting_cost(const drawing *graph, const view_guess *guess)
{
    return is_underdetermined(graph) ? AXES * log(WIDEST_SPREAD / guess->spread) : 0;
}

/* Guesses that label the lines alike are one guess. */
static void keep_guess(finder *find, view_guess guess, int *labels)
{
    for (int i = 0; i < find->guesses.count; i++)
        if (memcmp(find->labellings.at[i], labels, sizeof(int) * (size_t)find->graph->lines.count) == 0) {
            if (guess.cost < find->guesses.at[i].cost)
                find->guesses.at[i] = guess;
            return;
        }
    PUSH(find->memory, find->guesses, guess);
    PUSH(find->memory, find->labellings, labels);
}

/* The sides of a small hole are many, but it is the long lines that keep to the main directions. */
static double cost_of_lines(const drawing *graph, const view_guess *guess, const int *labels)
{
    double sum = 0, weights = 0;
    for (int line = 0; line < graph->lines.count; line++) {
        double weight = sqrt(segment_length(drawing_segment(graph, line)));
        sum += weight * line_cost(graph, guess, line, labels[line]);
        weights += weight;
    }
    return sum * graph->lines.count / weights;
}

static void try_directions(finder *find, const vec2 directions[AXES], double leeway, bool perspective)
{
    const drawing *graph = find->graph;
    view_guess guess = {.view = {{directions[0], directions[1], directions[2]}, {{0}}},
                        .spread = least_spread(graph) + leeway};
    for (int round = 0; round < REFINEMENTS; round++) {
        const int *labels = label_lines(find->memory, graph, find->arms, &guess);
        for (int axis = 0; axis < AXES; axis++)
            refit_axis(graph, labels, axis, perspective, &guess);
        guess.spread = measured_spread(graph, labels, &guess.view);
    }
    guess.view = named_axes(&guess.view);
    guess.cost = view_cost(&guess.view) + fitting_cost(graph, &guess);
    int *labels = label_lines(find->memory, graph, find->arms, &guess);
    guess.cost += cost_of_lines(graph, &guess, labels);
    if (isfinite(guess.cost))
        keep_guess(find, guess, labels);
}

/* The commonest directions, by the length of line that follows them. */
static vec2_list angle_peaks(arena *memory, const drawing *graph)
{
    double density[ANGLE_BINS] = {0}, blur = 1 * DEGREE + least_spread(graph);
    for (int line = 0; line < graph->lines.count; line++) {
        vec2 span = segment_span(drawing_segment(graph, line));
        for (int bin = 0; bin < ANGLE_BINS; bin++) {
            double miss = remainder(v2_angle(span) - bin * PI / ANGLE_BINS, PI) / blur;
            density[bin] += fabs(miss) < 4 ? sqrt(v2_length(span)) * exp(-square(miss) / 2) : 0;
        }
    }
    ranking peaks = {0};
    for (int bin = 0; bin < ANGLE_BINS; bin++)
        if (density[bin] > density[(bin + 1) % ANGLE_BINS] &&
            density[bin] >= density[(bin + ANGLE_BINS - 1) % ANGLE_BINS])
            PUSH(memory, peaks, (rank){-density[bin], bin});
    ranking_sort(peaks);
    vec2_list directions = {0};
    for (int i = 0; i < peaks.count && i < MOST_PEAKS; i++)
        PUSH(memory, directions, v2_polar(peaks.at[i].index * PI / ANGLE_BINS));
    return directions;
}

static void try_peaks(finder *find)
{
    vec2_list peaks = angle_peaks(find->memory, find->graph);
    for (int a = 0; a < peaks.count && a < 2; a++)
        for (int b = a + 1; b < peaks.count; b++)
            for (int c = b + 1; c < peaks.count; c++)
                try_directions(find, (vec2[]){peaks.at[a], peaks.at[b], peaks.at[c]}, CLOSE_START, false);
}

/* In perspective the angles form no clusters, but three long edges at a corner still show the three axes. */
static void try_corners(finder *find)
{
    const drawing *graph = find->graph;
    ranking corners = {0};
    for (int vertex = 0; vertex < graph->vertices.count; vertex++) {
        double shortest = INFINITY;
        EACH (int, arm, find->arms[vertex])
            shortest = lesser(shortest, segment_length(drawing_segment(graph, *arm)));
        if (find->arms[vertex].count == AXES)
            PUSH(find->memory, corners, (rank){-shortest, vertex});
    }
    ranking_sort(corners);
    for (int i = 0; i < corners.count && i < MOST_CORNERS; i++) {
        int vertex = corners.at[i].index;
        vec2 directions[AXES];
        for (int axis = 0; axis < AXES; axis++)
            directions[axis] = drawing_heading(graph, find->arms[vertex].at[axis], vertex);
        try_directions(find, directions, CLOSE_START, false);
        try_directions(find, directions, LOOSE_START, true);
        if (is_underdetermined(graph))
            try_directions(find, directions, LOOSE_START, false);
    }
}

/* In one-point perspective the front keeps its true shape, and the receding lines meet in or near the picture. */
static void try_vanishing_point(finder *find, vec2 point)
{
    const drawing *graph = find->graph;
    point = v2_length(point) < LEAST_VANISHING ? (vec2){0, LEAST_VANISHING} : point;
    view_guess guess = {.view = {{{1, 0}, v2_unit(point), {0, 1}}, {{0, 1 / v2_length(point), 0}}},
                        .spread = least_spread(graph) + 2 * DEGREE};
    int *labels = label_lines(find->memory, graph, find->arms, &guess);
    refit_axis(graph, labels, AXIS_X, false, &guess);
    refit_axis(graph, labels, AXIS_Z, false, &guess);
    guess.spread = measured_spread(graph, labels, &guess.view);
    labels = label_lines(find->memory, graph, find->arms, &guess);
    guess.cost = ONE_POINT_COST + fitting_cost(graph, &guess);
    for (int line = 0; line < graph->lines.count; line++)
        guess.cost += line_cost(graph, &guess, line, labels[line]);
    keep_guess(find, guess, labels);
}

static void try_one_point(finder *find)
{
    const drawing *graph = find->graph;
    ranking leaning = {0};
    for (int line = 0; line < graph->lines.count; line++) {
        vec2 span = segment_span(drawing_segment(graph, line));
        if (fabs(remainder(v2_angle(span), PI / 2)) > LEAST_SEPARATION)
            PUSH(find->memory, leaning, (rank){-v2_length(span), line});
    }
    ranking_sort(leaning);
    for (int a = 0; a < leaning.count && a < MOST_RECEDING && 4 * leaning.count < 3 * graph->lines.count; a++)
        for (int b = a + 1; b < leaning.count && b < MOST_RECEDING; b++) {
            segment first = drawing_segment(graph, leaning.at[a].index);
            double share, other_share;
            if (lines_meet(first, drawing_segment(graph, leaning.at[b].index), &share, &other_share) &&
                lesser(fabs(share - 0.5), fabs(other_share - 0.5)) > 0.7 &&
                v2_length(v2_mix(first.from, first.to, share)) < GREATEST_VANISHING)
                try_vanishing_point(find, v2_mix(first.from, first.to, share));
        }
}

static view_guess foreshortened(view_guess guess)
{
    vec3 scales = camera_foreshortening(&guess.view);
    for (int axis = 0; axis < AXES; axis++) {
        guess.view.axis[axis] = v2_scale(guess.view.axis[axis], scales.at[axis]);
        guess.view.taper.at[axis] *= scales.at[axis];
    }
    return guess;
}

view_guesses directions_find(arena *memory, const drawing *graph)
{
    arena *scratch = arena_child(memory);
    finder find = {.memory = scratch, .graph = graph, .arms = drawing_arms(scratch, graph)};
    try_peaks(&find);
    try_corners(&find);
    try_one_point(&find);
    ranking costs = {0};
    for (int i = 0; i < find.guesses.count; i++)
        PUSH(scratch, costs, (rank){find.guesses.at[i].cost, i});
    ranking_sort(costs);
    view_guesses best = {0};
    for (int i = 0; i < costs.count && i < MOST_GUESSES && costs.at[i].key < costs.at[0].key + COST_MARGIN; i++)
        PUSH(memory, best, foreshortened(find.guesses.at[costs.at[i].index]));
    arena_destroy(scratch);
    return best;
}
