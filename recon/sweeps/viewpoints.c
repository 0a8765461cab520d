#include "recon/sweeps/viewpoints.h"

#include "models/base/ranking.h"
#include "models/geometry/ellipse.h"
#include "recon/sweeps/carriers.h"
#include "recon/sweeps/lens.h"
#include "recon/sweeps/view_cues.h"

/* The standard angle by which a long line misses its axis, for each figure unit of reach; and that of the coarse
 * search. */
static const double SPREAD_OF_REACH = 130 * DEGREE, COARSE_SPREAD = 5 * DEGREE;
/* An ellipse's shape is out by this many times as much. It counts for this share of its length. */
static const double OVAL_SPREAD = 2.2, OVAL_WORTH = 0.7;
/* In lengths of line: the costs of a view that is turned by a radian, of perspective, of an oblique view, and of being
 * a radian from the usual angles. */
static const double ROLL_COST = 1.2, CONVERGENCE_COST = 0.15, OBLIQUE_COST = 0.05, UNUSUAL_COST = 0.12;
/* And of one that sees a main plane edge-on. */
static const double EDGE_ON_COST = 0.08;
/* The share by which an exactly isometric view is favoured. */
static const double ISOMETRIC_BONUS = 0.12;
static const double USUAL_AZIMUTH = 45 * DEGREE, USUAL_ELEVATION = 33 * DEGREE, STRONGEST_CONVERGENCE = 0.9;
/* Less does not tell which side is nearer. */
static const double LEAST_CONVERGENCE = 0.06;
static const double GRID_STEP = 7.5 * DEGREE, GRID_CONVERGENCE = 0.4, SAME_VIEW = 0.12;
enum { LEADING_LINES = 6, REFINED = 14, MOST_VIEWS = 5 };

static camera camera_of(const viewpoint *own)
{
    const double *of = own->of;
    if (own->lens != LENS_OBLIQUE)
        return camera_from_angles(of[AZIMUTH], of[ELEVATION], of[ROLL], of[CONVERGENCE]);
    return (camera){
        .axis = {v2_polar(of[ROLL]), v2_scale(v2_polar(of[ROLL] + of[AZIMUTH]), 0.5), v2_polar(of[ROLL] + PI / 2)}};
}

/* It is 1 for no miss, and falls off a little more slowly than a normal law. */
static double closeness(double squared_miss, double squared_spread)
{
    return 1 / square(1 + squared_miss / (3 * squared_spread));
}

/* How much longer a shape is along its longer axis, as a vector at twice that axis's angle. */
static vec2 elongation(vec2 u, vec2 v)
{
    vec2 sum = {u.x * u.x - u.y * u.y + v.x * v.x - v.y * v.y, 2 * (u.x * u.y + v.x * v.y)};
    return v2_scale(sum, 1 / (v2_dot(u, u) + v2_dot(v, v) + 2 * fabs(v2_cross(u, v))));
}

static double oval_worth(const finder *work, const camera *view, const oval_arc *arc, double spread)
{
    vec2 drawn = elongation(arc->oval.u, arc->oval.v), steps[AXES];
    double best = 0, allowed = square(OVAL_SPREAD * spread) + square(work->reach / arc->length);
    for (int axis = 0; axis < AXES; axis++)
        steps[axis] = v2_step(view->axis[axis], arc->oval.centre, -view->taper.at[axis]);
    for (int axis = 0; axis < AXES; axis++) {
        vec2 miss = v2_sub(elongation(steps[axis_after(axis, 1)], steps[axis_after(axis, 2)]), drawn);
        best = greater(best, closeness(v2_dot(miss, miss), allowed));
    }
    return OVAL_WORTH * arc->length * best;
}

static double prior_cost(const viewpoint *own)
{
    const double *of = own->of;
    double cost = ROLL_COST * fabs(of[ROLL]);
    if (own->lens == LENS_OBLIQUE)
        return fabs(sin(2 * of[AZIMUTH])) < 0.3 ? INFINITY : cost + OBLIQUE_COST;
    if (fabs(of[CONVERGENCE]) > STRONGEST_CONVERGENCE)
        return INFINITY;
    camera view = camera_of(own);
    int seen = 0;
    for (int axis = 0; axis < AXES; axis++)
        seen += plane_is_seen(&view, axis);
    if (seen < AXES)
        cost += seen < 2 ? INFINITY : EDGE_ON_COST;
    return cost + (own->lens == LENS_PERSPECTIVE ? CONVERGENCE_COST * (1 + 2 * square(of[CONVERGENCE])) : 0) +
           UNUSUAL_COST * (square(of[AZIMUTH] - USUAL_AZIMUTH) + square(of[ELEVATION] - USUAL_ELEVATION));
}

static double worth_of(const finder *work, const viewpoint *own, double spread)
{
    camera view = camera_of(own);
    double worth = -prior_cost(own);
    EACH (straight, line, work->lines) {
        double least = 1;
        for (int axis = 0; axis < AXES; axis++) {
            vec2 step = v2_step(view.axis[axis], line->at, -view.taper.at[axis]);
            least = lesser(least, square(v2_cross(step, line->along)) / (v2_dot(step, step) + 1e-9));
        }
        worth += line->length * closeness(least, square(spread) + square(line->doubt));
    }
    EACH (oval_arc, arc, work->ovals)
        worth += oval_worth(work, &view, arc, spread);
    return worth;
}

static void add_viewpoint(finder *work, viewpoint own)
{
    own.worth = worth_of(work, &own, COARSE_SPREAD);
    PUSH(work->memory, work->found, own);
}

static void search_grid(finder *work, double roll)
{
    enum { STEPS = 12 };
    for (int i = 0; i <= STEPS; i++)
        for (int k = 0; k < STEPS - 1; k++)
            for (int sign = -1; sign <= 1; sign++)
                add_viewpoint(work, (viewpoint){{i * GRID_STEP, k * GRID_STEP, roll, sign * GRID_CONVERGENCE},
                                                sign ? LENS_PERSPECTIVE : LENS_PARALLEL,
                                                0});
    for (int i = 1; i < 2 * STEPS; i++)
        add_viewpoint(work, (viewpoint){{i * GRID_STEP, 0, roll, 0}, LENS_OBLIQUE, 0});
}

/* Z is upright, or else along one of the longest lines, or square to the longest ellipse. */
static void search_rolls(finder *work)
{
    double rolls[LEADING_LINES + 2] = {0};
    int count = 1;
    for (int i = -1; i < work->lines.count && i < LEADING_LINES; i++) {
        vec2 along = i >= 0 ? work->lines.at[i].along : work->ovals.count ? work->ovals.at[0].oval.v : (vec2){0, 1};
        double roll = remainder(v2_angle(along) - PI / 2, PI);
        bool is_new = fabs(roll) < PI / 4;
        for (int k = 0; k < count; k++)
            is_new &= fabs(roll - rolls[k]) > GRID_STEP;
        if (is_new)
            rolls[count++] = roll;
    }
    for (int i = 0; i < count; i++)
        search_grid(work, rolls[i]);
}

/* A compass search, which grows stricter as its steps shrink. */
static void refine(const finder *work, viewpoint *own, int first_free)
{
    enum { HALVINGS = 6, MOST_MOVES = 8 };
    for (int halving = 0; halving < HALVINGS; halving++) {
        double step = ldexp(GRID_STEP / 2, -halving), spread = greater(SPREAD_OF_REACH * work->reach, step);
        own->worth = worth_of(work, own, spread);
        for (int move = 0, moved = 1; move < MOST_MOVES && moved; move++) {
            moved = 0;
            for (int i = 2 * first_free; i < 2 * (own->lens == LENS_PERSPECTIVE ? SETTINGS : CONVERGENCE); i++) {
                viewpoint other = *own;
                other.of[i / 2] += (i % 2 ? step : -step) * (i / 2 == CONVERGENCE ? 3 : 1);
                other.worth = worth_of(work, &other, spread);
                moved |= other.worth > own->worth;
                *own = other.worth > own->worth ? other : *own;
            }
        }
    }
}

/* Whichever axis is which, and whichever way it points. */
static bool views_are_alike(const camera *a, const camera *b, double margin)
{
    for (int axis = 0; axis < AXES; axis++) {
        double least = INFINITY;
        for (int i = 0; i < 2 * AXES; i++) {
            double sign = i % 2 ? -1 : 1;
            least = lesser(least, v2_distance(a->axis[axis], v2_scale(b->axis[i / 2], sign)) +
                                      fabs(a->taper.at[axis] - sign * b->taper.at[i / 2]) / 2);
        }
        if (least > margin)
            return false;
    }
    return true;
}

static void keep_distinct(finder *work, int most, double margin)
{
    ranking order = {0};
    for (int i = 0; i < work->found.count; i++)
        PUSH(work->memory, order, (rank){-work->found.at[i].worth, i});
    ranking_sort(order);
    const viewpoint *all = work->found.at;
    camera *views = NEW(work->memory, camera, most);
    work->found.at = NULL;
    work->found.count = work->found.room = 0;
    for (int i = 0; i < order.count && work->found.count < most && isfinite(order.at[i].key); i++) {
        const viewpoint *own = &all[order.at[i].index];
        bool is_new = true;
        views[work->found.count] = camera_of(own);
        for (int k = 0; k < work->found.count && is_new; k++)
            is_new = !views_are_alike(&views[work->found.count], &views[k], margin);
        if (is_new)
            PUSH(work->memory, work->found, *own);
    }
}

/* It is the usual view, and a part with few square edges does not show that it was used. */
static void add_isometric(finder *work)
{
    for (lens_kind lens = LENS_PARALLEL; lens <= LENS_PERSPECTIVE; lens++) {
        viewpoint own = {{PI / 4, atan(sqrt(0.5)), 0, lens == LENS_PERSPECTIVE ? GRID_CONVERGENCE / 2 : 0}, lens, 0};
        refine(work, &own, CONVERGENCE);
        own.worth *= 1 + ISOMETRIC_BONUS;
        PUSH(work->memory, work->found, own);
    }
}

trial_list viewpoints_find(arena *memory, const traced_strokes *traced, double reach)
{
    arena *scratch = arena_child(memory);
    finder work = view_cues_find(scratch, traced, reach);
    search_rolls(&work);
    keep_distinct(&work, REFINED, 1.5 * SAME_VIEW);
    EACH (viewpoint, own, work.found) {
        refine(&work, own, AZIMUTH);
        if (own->lens == LENS_PERSPECTIVE && fabs(own->of[CONVERGENCE]) < LEAST_CONVERGENCE) {
            own->lens = LENS_PARALLEL;
            own->of[CONVERGENCE] = 0;
            refine(&work, own, AZIMUTH);
        }
    }
    add_isometric(&work);
    keep_distinct(&work, MOST_VIEWS, lesser(SAME_VIEW, 5 * reach));
    trial_list views = {0};
    EACH (viewpoint, own, work.found) {
        camera view = camera_of(own);
        PUSH(memory, views,
             (trial){.view = own->of[CONVERGENCE] < 0 ? camera_reversed(&view) : view,
                     .lens = own->lens,
                     .score = work.found.at[0].worth - own->worth});
    }
    arena_destroy(scratch);
    return views;
}
