#include "vision/napkin/piece.h"

#include "models/base/ranking.h"
#include "models/geometry/lsq.h"
#include "vision/primitives/moments.h"

/* A line follows an axis if it strays from it by less than this angle and this distance together. */
static const double AXIS_ANGLE = 5 * DEGREE, AXIS_MISS = 0.004, WIDEST_AXIS_ANGLE = 20 * DEGREE;
/* As a share of a loop's points, the weight that keeps it round where they leave its shape open. */
static const double ROUNDNESS = 0.003;

static void fit_line(piece *own, const moments *sums)
{
    moment_fit fit = moments_line(sums);
    ray line = {fit.shape.from, v2_sub(fit.shape.to, fit.shape.from)};
    own->miss = sqrt(fit.error / sums->count);
    double low = INFINITY, high = -INFINITY;
    EACH (vec2, point, own->points) {
        low = lesser(low, ray_position(line, *point));
        high = greater(high, ray_position(line, *point));
    }
    own->ends[0] = v2_step(line.origin, line.along, low);
    own->ends[1] = v2_step(line.origin, line.along, high);
}

/* An ellipse along the axes, since a napkin is not drawn at one scale both ways. It starts from the circle. */
static void fit_oval(arena *memory, piece *own)
{
    lsq system = lsq_create(memory, 4);
    EACH (vec2, point, own->points) {
        vec2 spoke = v2_unit(v2_sub(*point, own->centre));
        lsq_add(&system, (lsq_term[]){{0, spoke.x}, {1, spoke.y}, {2, square(spoke.x)}, {3, square(spoke.y)}}, 4,
                v2_distance(*point, own->centre), 1);
    }
    lsq_add(&system, (lsq_term[]){{2, 1}, {3, -1}}, 2, 0, ROUNDNESS * own->points.count);
    if (!lsq_solve(&system) || !(lesser(system.values[2], system.values[3]) > 0))
        return;
    own->centre = v2_add(own->centre, (vec2){system.values[0], system.values[1]});
    own->radii = (vec2){system.values[2], system.values[3]};
}

static double oval_miss(const piece *own, vec2 point)
{
    vec2 spoke = v2_sub(point, own->centre);
    return v2_length(spoke) * fabs(1 - 1 / greater(hypot(spoke.x / own->radii.x, spoke.y / own->radii.y), 1e-9));
}

/* It runs from the end of the widest gap between its points to the start of that. */
static void find_span(arena *memory, piece *own)
{
    ranking angles = {0};
    EACH (vec2, point, own->points)
        PUSH(memory, angles, (rank){v2_angle(v2_sub(*point, own->centre)), 0});
    ranking_sort(angles);
    double widest = 0, start = 0, squares = 0;
    for (int i = 0; i < angles.count; i++) {
        double gap = angles.at[i].key - (i ? angles.at[i - 1].key : angles.at[angles.count - 1].key - 2 * PI);
        start = gap > widest ? angles.at[i].key : start;
        widest = greater(gap, widest);
        squares += square(oval_miss(own, own->points.at[i]));
    }
    own->turn = 2 * PI - widest;
    own->miss = sqrt(squares / angles.count);
    for (int end = 0; end < 2; end++)
        own->ends[end] = v2_step(own->centre, v2_polar(start + end * own->turn), own->radii.x);
}

void piece_fit(arena *memory, piece *own)
{
    moments sums = {.origin = own->points.at[0]};
    EACH (vec2, point, own->points)
        moments_add(&sums, *point);
    moment_fit circle = own->kind == PIECE_LINE ? (moment_fit){.error = INFINITY} : moments_circle(&sums);
    if (!isfinite(circle.error)) {
        own->kind = PIECE_LINE;
        fit_line(own, &sums);
        return;
    }
    arena *scratch = arena_child(memory);
    own->centre = circle.shape.oval.centre;
    own->radii.x = own->radii.y = curve_radius(&circle.shape);
    if (own->kind == PIECE_LOOP)
        fit_oval(scratch, own);
    find_span(scratch, own);
    arena_destroy(scratch);
}

piece piece_joined(arena *memory, const piece *a, const piece *b, piece_kind kind)
{
    piece both = *(a->points.count >= b->points.count ? a : b);
    int count = a->points.count + b->points.count;
    both.kind = kind;
    both.points = (vec2_list){NEW(memory, vec2, count), count, count};
    for (int i = 0; i < count; i++)
        both.points.at[i] = i < a->points.count ? a->points.at[i] : b->points.at[i - a->points.count];
    for (int role = 0; role < INK_ROLES; role++)
        both.chances.of[role] =
            (a->chances.of[role] * (float)a->points.count + b->chances.of[role] * (float)b->points.count) /
            (float)count;
    piece_fit(memory, &both);
    return both;
}

piece piece_between(arena *memory, const piece *line, double from, double to)
{
    piece part = *line;
    ray along = piece_ray(line);
    part.points = (vec2_list){0};
    EACH (vec2, point, line->points)
        if (ray_position(along, *point) > from && ray_position(along, *point) < to)
            PUSH(memory, part.points, *point);
    for (int end = 0, inner = part.points.count; end < 2; end++) {
        double at = end ? to : from, offset = 0, least = INFINITY;
        for (int i = 0; i < inner; i++) {
            double apart = fabs(ray_position(along, part.points.at[i]) - at);
            offset = apart < least ? ray_offset(along, part.points.at[i]) : offset;
            least = lesser(apart, least);
        }
        PUSH(memory, part.points, v2_step(v2_step(along.origin, along.along, at), v2_left(along.along), offset));
    }
    piece_fit(memory, &part);
    return part;
}

double piece_length(const piece *own)
{
    return own->kind == PIECE_LINE ? segment_length(piece_chord(own)) : own->turn * (own->radii.x + own->radii.y) / 2;
}

box2 piece_box(const piece *own)
{
    return box2_around(own->points.at, own->points.count);
}

double piece_distance(const piece *own, vec2 point)
{
    if (own->kind == PIECE_LINE)
        return segment_distance(piece_chord(own), point);
    double angle = v2_angle(v2_sub(point, own->centre)) - v2_angle(v2_sub(own->ends[0], own->centre));
    if (own->kind == PIECE_LOOP || fmod(angle + 4 * PI, 2 * PI) < own->turn)
        return oval_miss(own, point);
    return lesser(v2_distance(point, own->ends[0]), v2_distance(point, own->ends[1]));
}

vec2 piece_onward(const piece *own, int end)
{
    return own->kind == PIECE_LINE ? v2_unit(v2_sub(own->ends[end], own->ends[!end]))
                                   : v2_scale(v2_left(v2_unit(v2_sub(own->ends[end], own->centre))), end ? 1 : -1);
}

int piece_axis(const piece *own)
{
    vec2 span = segment_span(piece_chord(own));
    int axis = fabs(span.y) > fabs(span.x);
    double run = fabs(coordinate(span, axis)), rise = fabs(coordinate(span, !axis));
    bool follows = rise < lesser(AXIS_MISS + tan(AXIS_ANGLE) * run, tan(WIDEST_AXIS_ANGLE) * run);
    return own->kind == PIECE_LINE && follows ? axis : AXIS_NONE;
}

void pieces_remove(piece_list *pieces, int index)
{
    for (int i = index + 1; i < pieces->count; i++)
        pieces->at[i - 1] = pieces->at[i];
    pieces->count--;
}

void pieces_drop_writing(piece_list *pieces)
{
    for (int i = pieces->count - 1; i >= 0; i--)
        if (pieces->at[i].role == INK_WRITING)
            pieces_remove(pieces, i);
}
