#include "recon/sweeps/viewpoints.h"

#include "models/base/ranking.h"
#include "models/geometry/ellipse.h"
#include "recon/sweeps/carriers.h"
#include "recon/sweeps/lens.h"

/* The standard angle by which a long line misses its axis, for each figure unit of reach; and that of the coarse
 * search. */
static const double SPREAD_OF_REACH = 130 * DEGREE, COARSE_SPREAD = 5 * DEGREE;
/* An ellipse's shape is out by this many times as much. It counts for this share of its length. */
static const double OVAL_SPREAD = 2.2, OVAL_WORTH = 0.7;
/* An ellipse is taken from ink that strays by less than this many reaches, and goes round this share of it. */
static const double OVAL_STRAYING = 0.25, LEAST_SHOWN = 0.36, FLATTEST_OVAL = 0.12;
/* In lengths of line: the costs of a view that is turned by a radian, of perspective, of an oblique view, and of being
 * a radian from the usual angles. */
static const double ROLL_COST = 1.2, CONVERGENCE_COST = 0.15, OBLIQUE_COST = 0.05, UNUSUAL_COST = 0.12;
/* And of one that sees a main plane edge-on. */
static const double EDGE_ON_COST = 0.08;
/* The share by which an exactly isometric view is favoured. */
static const double ISOMETRIC_BONUS = 0.12;
static const double USUAL_AZIMUTH = 45 * DEGREE, USUAL_ELEVATION = 33 * DEGREE, STRONGEST_CONVERGENCE = 0.9;
static const double GRID_STEP = 7.5 * DEGREE, GRID_CONVERGENCE = 0.4, SAME_VIEW = 0.12;
static const double SHORTEST_LINE = 0.03, SHALLOWEST_CURVE = 38 * DEGREE;
/* A stroke and its copy are parallel to within this sine. */
static const double COPY_SKEW = 0.25;
/* A hand does not keep a line of this length within this of straight. */
static const double TELLING_LINE = 0.15, RULED_LINE = 0.00025;
static const double ACROSS = 30 * DEGREE;
enum { SHIFT_CELLS = 40 };
enum { MOST_LINES = 48, MOST_OVALS = 8, LEADING_LINES = 6, REFINED = 14, MOST_VIEWS = 5 };

typedef struct {
    vec2 at, along;
    double length;
    double doubt; /* the standard error of its direction */
} straight;

typedef struct {
    ellipse oval;
    double length;
    int stroke, first, end;
} oval_arc;

/* An oblique view's azimuth is the angle of its receding axis, and its elevation that between its other two. */
enum { AZIMUTH, ELEVATION, ROLL, CONVERGENCE, SETTINGS };
typedef struct {
    double of[SETTINGS];
    lens_kind lens;
    double worth;
} viewpoint;

typedef struct {
    arena *memory;
    double reach;
    LIST(straight) lines;
    LIST(oval_arc) ovals;
    LIST(viewpoint) found;
} finder;

static const camera FACE_ON = {.axis = {{1, 0}, {0, 1}, {0, 0}}};

static double oval_distance(ellipse oval, vec2 at)
{
    vec2 own = ellipse_unmapped(oval, v2_sub(at, oval.centre)), spoke = v2_unit(own);
    vec2 tangent = v2_step(v2_scale(oval.v, spoke.x), oval.u, -spoke.y);
    return fabs((v2_length(own) - 1) * v2_cross(oval.u, oval.v)) / v2_length(tangent);
}

static bool fit_oval(const finder *work, traced_stroke stroke, vec2_list points, oval_arc *arc)
{
    vec2_list own = {points.at + arc->first, arc->end - arc->first, 0};
    if (!ellipse_fit(own, &arc->oval))
        return false;
    arc->oval = ellipse_principal(arc->oval);
    double longer = v2_length(arc->oval.u), shorter = v2_length(arc->oval.v), straying = 0, astray = 0;
    for (int i = arc->first; i < arc->end; i++) {
        vec2 spoke = v2_unit(ellipse_unmapped(arc->oval, v2_sub(points.at[i], arc->oval.centre)));
        vec2 tangent = v2_unit(v2_step(v2_scale(arc->oval.v, spoke.x), arc->oval.u, -spoke.y));
        arc->length += stroke.at[i].length * stroke.at[i].chance;
        straying += square(oval_distance(arc->oval, points.at[i])) / own.count;
        astray += square(v2_cross(tangent, stroke.at[i].along)) / own.count;
    }
    return shorter > FLATTEST_OVAL * longer && arc->length > LEAST_SHOWN * PI * (longer + shorter) &&
           sqrt(straying) < lesser(OVAL_STRAYING * work->reach, shorter / 8) && sqrt(astray) < 6 * work->reach + 0.05;
}

/* The longest stretch between two points of a stroke that is an ellipse, and then the same on either side of it. */
static void find_ovals(finder *work, traced_stroke stroke, vec2_list points, int first, int end)
{
    enum { STEPS = 8, FEWEST_POINTS = 10 };
    for (int size = STEPS; size > 1 && (end - first) * size / STEPS >= FEWEST_POINTS; size--)
        for (int start = 0; start + size <= STEPS; start++) {
            oval_arc arc = {.first = first + (end - first) * start / STEPS,
                            .end = first + (end - first) * (start + size) / STEPS};
            if (!fit_oval(work, stroke, points, &arc))
                continue;
            PUSH(work->memory, work->ovals, arc);
            find_ovals(work, stroke, points, first, arc.first);
            find_ovals(work, stroke, points, arc.end, end);
            return;
        }
}

static bool is_on_oval(const finder *work, const ink_carrier *line)
{
    EACH (oval_arc, arc, work->ovals) {
        bool is_on = true;
        for (int i = 1; i <= 3; i++)
            is_on &=
                oval_distance(arc->oval, carrier_point(line, line->low + (line->high - line->low) * (i - 0.8) / 2.4)) <
                work->reach / 2;
        if (is_on)
            return true;
    }
    return false;
}

/* Sums of length times the square of each normal, for the ink that has a copy at one shift. */
typedef struct {
    float xx, xy, yy;
} copied;

static void vote_for_copies(copied *votes, double cell, const traced_point *ink, traced_stroke all)
{
    EACH (traced_point, copy, all) {
        vec2 shift = v2_sub(copy->at, ink->at), normal = v2_left(ink->along);
        if (shift.y < 0 || fabs(v2_dot(normal, copy->along)) > COPY_SKEW || fabs(v2_dot(normal, shift)) < cell)
            continue;
        int column = (int)(shift.x / cell + SHIFT_CELLS), row = (int)(shift.y / cell);
        if (column < 0 || column >= 2 * SHIFT_CELLS || row >= SHIFT_CELLS)
            continue;
        double weight = ink->length * copy->length * ink->chance * copy->chance / cell;
        copied *sum = &votes[row * 2 * SHIFT_CELLS + column];
        sum->xx += (float)(weight * normal.x * normal.x);
        sum->xy += (float)(weight * normal.x * normal.y);
        sum->yy += (float)(weight * normal.y * normal.y);
    }
}

/* A profile and its copy show the direction of their sweep, even if no edge runs along it. Parallel lines alone do
 * not, so a shift counts by how well its ink fixes it both ways. */
static void add_shift(finder *work, const traced_strokes *traced)
{
    double cell = greater(work->reach / 2, TRACED_SPACING);
    copied *votes = NEW(work->memory, copied, 2 * SHIFT_CELLS * SHIFT_CELLS);
    traced_stroke all = {0};
    EACH (traced_stroke, stroke, traced->strokes)
        EACH (traced_point, point, *stroke)
            if (point->chance > LIKELY_EDGE)
                PUSH(work->memory, all, *point);
    EACH (traced_point, point, all)
        vote_for_copies(votes, cell, point, all);
    straight best = {.length = 0};
    for (int i = 0; i < 2 * SHIFT_CELLS * SHIFT_CELLS; i++) {
        int row = i / (2 * SHIFT_CELLS);
        vec2 shift = {i % (2 * SHIFT_CELLS) + 0.5 - SHIFT_CELLS, row + 0.5};
        double length = 2 * sqrt(greater(votes[i].xx * votes[i].yy - square(votes[i].xy), 0));
        if (length > best.length)
            best = (straight){{0, 0}, v2_unit(shift), length, 0.7 / v2_length(shift)};
    }
    if (best.length > 0)
        PUSH(work->memory, work->lines, best);
}

static finder find_evidence(arena *memory, const traced_strokes *traced, double reach)
{
    finder work = {memory, reach, .lines = {0}};
    EACH (traced_stroke, stroke, traced->strokes) {
        vec2_list points = {0};
        EACH (traced_point, point, *stroke)
            PUSH(memory, points, point->at);
        find_ovals(&work, *stroke, points, 0, points.count);
    }
    ink_carriers carriers = carriers_of_ink(memory, traced, &FACE_ON, AXIS_Z, reach);
    EACH (ink_carrier, line, carriers)
        if (!line->is_circle && line->inked > SHORTEST_LINE && work.lines.count < MOST_LINES &&
            !is_on_oval(&work, line))
            PUSH(memory, work.lines,
                 (straight){line->line.origin, line->line.along, line->inked, reach / (6 * line->inked)});
    if (work.ovals.count)
        add_shift(&work, traced);
    return work;
}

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
    finder work = find_evidence(scratch, traced, reach);
    search_rolls(&work);
    keep_distinct(&work, REFINED, 1.5 * SAME_VIEW);
    EACH (viewpoint, own, work.found)
        refine(&work, own, AZIMUTH);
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

stroke_survey strokes_survey(arena *memory, const traced_strokes *traced, double reach)
{
    arena *scratch = arena_child(memory);
    ink_carriers carriers = carriers_of_ink(scratch, traced, &FACE_ON, AXIS_Z, reach);
    stroke_survey found = {0, 0, 0};
    const ink_carrier *longest = NULL;
    EACH (ink_carrier, own, carriers) {
        if (own->is_circle && own->inked > SHALLOWEST_CURVE * own->radius)
            found.longest_curve = greater(found.longest_curve, own->inked);
        if (own->is_circle || own->inked < TELLING_LINE)
            continue;
        longest = longest ? longest : own;
        found.ruled_length += own->straying < RULED_LINE ? own->inked : 0;
        found.straight_across += v2_skew(own->line.along, longest->line.along) > ACROSS ? own->inked : 0;
    }
    arena_destroy(scratch);
    return found;
}
