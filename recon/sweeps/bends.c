/* The edit that makes a profile a strap: one thickness, bent round arcs that share their centres. */
#include "models/base/ranking.h"
#include "recon/sweeps/editor.h"

/* As shares of the wall: how far a bend's two sharp corners may be from lying a wall apart both ways. */
static const double WALL_ERROR = 0.5;
/* The inside radius is at least this share of the wall. */
static const double TIGHTEST = 0.4;
enum { FEWEST_SIDES = 6 };

/* Where two sides that follow the axes would meet, whatever lies between them. */
typedef struct {
    vec2 at, in, out; /* the last two are the sides' directions */
    double radius;
    int partner; /* across the wall, or -1 */
    vec2 centre;
} bend;

typedef LIST(bend) bend_list;

static bool is_nearly_square(const sweep *own, int side, double shortest, vec2 *way)
{
    vec2 heading = sweep_heading(own, side, 0);
    *way = fabs(heading.x) > fabs(heading.y) ? (vec2){copysign(1, heading.x), 0} : (vec2){0, copysign(1, heading.y)};
    return !sweep_corner_at(own, side)->turn && v2_turn(heading, *way) < NEARLY_SQUARE / 2 &&
           sweep_side_length(own, side) > shortest;
}

/* Empty unless the square sides turn a corner from each to the next. */
static bend_list bends_of(arena *memory, const sweep *own, double shortest)
{
    int_list sides = {0};
    vec2_list ways = {0};
    vec2 way;
    for (int side = 0; side < own->corners.count; side++)
        if (is_nearly_square(own, side, shortest, &way)) {
            PUSH(memory, sides, side);
            PUSH(memory, ways, way);
        }
    bend_list bends = {0};
    for (int i = 0; i < sides.count; i++) {
        int next = (i + 1) % sides.count;
        vec2 from = corner_point(sweep_corner_at(own, sides.at[i] + 1)),
             to = corner_point(&own->corners.at[sides.at[next]]);
        vec2 at = ways.at[i].x != 0 ? (vec2){to.x, from.y} : (vec2){from.x, to.y};
        if (v2_dot(ways.at[i], ways.at[next]) != 0)
            return (bend_list){0};
        PUSH(memory, bends,
             (bend){at, ways.at[i], ways.at[next], (v2_distance(from, at) + v2_distance(to, at)) / 2, .partner = -1});
    }
    return bends;
}

static bool is_convex(const bend *own)
{
    return v2_cross(own->in, own->out) > 0;
}

/* Every inside corner needs an outside one, a wall away along the diagonal. Returns that wall, or 0. */
static double pair_bends(arena *memory, bend_list bends)
{
    ranking walls = {0};
    EACH (bend, inner, bends) {
        double least = INFINITY;
        for (int i = 0; i < bends.count && !is_convex(inner); i++) {
            vec2 apart = v2_sub(bends.at[i].at, inner->at);
            double first = v2_dot(apart, inner->in), second = -v2_dot(apart, inner->out);
            if (is_convex(&bends.at[i]) && fabs(first - second) < WALL_ERROR * (first + second) / 2 &&
                first + second < least) {
                least = first + second;
                inner->partner = i;
            }
        }
        if (!is_convex(inner) && inner->partner < 0)
            return 0;
        if (!is_convex(inner))
            PUSH(memory, walls, (rank){least / 2, 0});
    }
    return ranking_quantile(walls, 0.5);
}

/* The outside radius that most bends were drawn with; 0 if they are sharp. */
static double usual_radius(arena *memory, bend_list bends, double wall)
{
    ranking radii = {0};
    EACH (bend, inner, bends)
        if (inner->partner >= 0)
            PUSH(memory, radii, (rank){bends.at[inner->partner].radius, 0});
    return ranking_quantile(radii, 0.5) > wall / 2 ? greater(ranking_quantile(radii, 0.5), (1 + TIGHTEST) * wall) : 0;
}

/* Moves a corner, with the sides that meet there. */
static void move_corner(bend_list bends, int index, vec2 to)
{
    bend *own = &bends.at[index], *before = &bends.at[(index + bends.count - 1) % bends.count],
         *after = &bends.at[(index + 1) % bends.count];
    bend *level = own->in.x != 0 ? before : after, *upright = own->in.x != 0 ? after : before;
    own->at = to;
    level->at.y = to.y;
    upright->at.x = to.x;
}

static void add_bend(arena *memory, sweep *own, const bend *next)
{
    vec2 centre = next->centre, at = next->at;
    vec2 level = {centre.x, at.y}, upright = {at.x, centre.y};
    sweep_corner corners[] = {
        corner_of_arc(next->in.x != 0 ? level : upright, centre, next->radius, is_convex(next) ? 1 : -1),
        corner_of_line(next->in.x != 0 ? upright : level)};
    corners[0].is_tangent = corners[1].is_tangent = true;
    for (int i = 0; i < COUNT_OF(corners) && next->radius > 0; i++)
        PUSH(memory, own->corners, corners[i]);
    if (next->radius == 0)
        PUSH(memory, own->corners, corner_of_line(at));
}

bool edit_make_strap(editor *work)
{
    sweep *own = work->own;
    bend_list bends = own->is_turned ? (bend_list){0} : bends_of(work->memory, own, work->bench->ink.reach / 2);
    double wall = bends.count < FEWEST_SIDES ? 0 : pair_bends(work->memory, bends);
    double radius = wall > 0 ? usual_radius(work->memory, bends, wall) : 0;
    if (radius == 0)
        return false;
    for (int i = 0; i < bends.count; i++) {
        move_corner(bends, i, bends.at[i].at);
        bends.at[i].radius = 0;
    }
    for (int i = 0; i < bends.count; i++)
        if (bends.at[i].partner >= 0)
            move_corner(bends, i,
                        v2_step(bends.at[bends.at[i].partner].at, v2_sub(bends.at[i].out, bends.at[i].in), wall));
    EACH (bend, inner, bends)
        if (inner->partner >= 0) {
            bend *outer = &bends.at[inner->partner];
            inner->centre = outer->centre = v2_step(outer->at, v2_sub(inner->out, inner->in), radius);
            outer->radius = radius;
            inner->radius = radius - wall;
        }
    own->corners.count = 0;
    EACH (bend, next, bends)
        add_bend(work->memory, own, next);
    return true;
}
