#include "recon/sweeps/rims.h"

static const double GREATEST_RADIUS = 0.62;
/* Ink lies on a rim if it runs within this sine of it, and has more than this chance of being an unexplained edge. */
static const double RIM_SKEW = 0.45, LEAST_CHANCE = 0.3;
enum { MOST_RIMS = 5 };

/* What a point of ink gives the rim through it at a level, whose radius this sets. */
static double vote_of(const spindle *on, const traced_point *ink, double level, double *radius)
{
    const camera *view = &on->left->parent->view;
    vec2 at = plane_point(view, on->axis, ink->at, level), spoke = v2_sub(at, on->centre);
    vec2 along =
        v2_unit(camera_slope(view, point_on_level(on->axis, at, level), point_on_level(on->axis, v2_left(spoke), 0)));
    *radius = v2_length(spoke);
    return ink->length * ink->chance * greater(0, 1 - square(v2_cross(along, ink->along) / RIM_SKEW));
}

/* Votes by level and radius, and for each point of ink its radius and its vote at each level. */
typedef struct {
    int levels, radii, points;
    double level_step, radius_step;
    double *votes;
    vec2 *cast;
    int *inks; /* which mark each point is */
} rim_votes;

static void count_point(rim_votes *all, int point, double sign)
{
    for (int level = 0; level < all->levels; level++) {
        vec2 *own = &all->cast[point * all->levels + level];
        double place = own->x / all->radius_step;
        for (int bin = (int)greater(place - 1, 1); own->y > 0 && bin < place + 2 && bin < all->radii; bin++)
            all->votes[level * all->radii + bin] += sign * own->y * (1 - square((bin - place) / 2));
        own->y = sign < 0 ? 0 : own->y;
    }
}

static rim_votes count_votes(const spindle *on)
{
    leftovers *left = on->left;
    double step = greater(left->bench->ink.reach / 2, TRACED_SPACING);
    rim_votes all = {.level_step = step / greater(v2_length(left->parent->view.axis[on->axis]), 0.4),
                     .radius_step = step};
    all.levels = (int)(2 * FURTHEST_LEVEL / all.level_step);
    all.radii = (int)(GREATEST_RADIUS / step);
    all.votes = NEW(left->memory, double, all.levels *all.radii);
    all.inks = NEW(left->memory, int, left->bench->ink.points.count);
    all.cast = NEW(left->memory, vec2, all.levels * left->bench->ink.points.count);
    for (int i = 0; i < left->bench->ink.points.count; i++) {
        const traced_point *ink = &left->marks.points.at[i];
        for (int level = 0; level < all.levels && ink->chance > LEAST_CHANCE; level++) {
            vec2 *own = &all.cast[all.points * all.levels + level];
            own->y = vote_of(on, ink, level * all.level_step - FURTHEST_LEVEL, &own->x);
            own->y = own->x < GREATEST_RADIUS ? own->y : 0;
        }
        all.inks[all.points] = i;
        if (ink->chance > LEAST_CHANCE)
            count_point(&all, all.points++, 1);
    }
    left->bench->effort -= all.points * all.levels / 8;
    return all;
}

/* At the level, within a step of this one, at which its ink lies most evenly round the axis. */
static vec2 refined_rim(const spindle *on, int_list voters, double level, double step)
{
    enum { FINER = 3 };
    vec2 best = {0, level};
    double least = INFINITY;
    for (int i = -FINER; i <= FINER; i++) {
        double weight = 1e-12, sum = 0, squares = 0, radius = 0;
        EACH (int, voter, voters) {
            double vote = vote_of(on, &on->left->marks.points.at[*voter], level + i * step / FINER, &radius);
            weight += vote;
            sum += vote * radius;
            squares += vote * square(radius);
        }
        double spread = squares / weight - square(sum / weight);
        best = spread < least ? (vec2){sum / weight, level + i * step / FINER} : best;
        least = lesser(spread, least);
    }
    return best;
}

void spindle_find_rims(spindle *on)
{
    rim_votes all = count_votes(on);
    while (on->found.count < MOST_RIMS) {
        int peak = 0;
        for (int i = 1; i < all.levels * all.radii; i++)
            peak = all.votes[i] > all.votes[peak] ? i : peak;
        if (all.votes[peak] < LEAST_RIM)
            return;
        int level = peak / all.radii;
        double radius = peak % all.radii * all.radius_step;
        int_list voters = {0};
        for (int point = 0; point < all.points; point++) {
            vec2 own = all.cast[point * all.levels + level];
            if (own.y <= 0 || fabs(own.x - radius) >= 2 * all.radius_step)
                continue;
            PUSH(on->left->memory, voters, all.inks[point]);
            count_point(&all, point, -1);
        }
        PUSH(on->left->memory, on->found,
             refined_rim(on, voters, level * all.level_step - FURTHEST_LEVEL, all.level_step));
    }
}
