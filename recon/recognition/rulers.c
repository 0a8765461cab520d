#include "recon/recognition/rulers.h"

#include "recon/recognition/stock.h"

rulers *rulers_create(arena *memory, feature_tree *tree, double tolerance)
{
    static const char *const LETTERS[AXES] = {"x", "y", "z"};
    rulers *all = NEW(memory, rulers, 1);
    *all = (rulers){.memory = memory, .tree = tree, .tolerance = tolerance};
    for (int axis = 0; axis < AXES; axis++) {
        ruler *scale = &all->main[axis];
        *scale =
            (ruler){.along = v3_axis(axis), .letter = LETTERS[axis], .at_zero = {.axis = axis, .hinge = AXIS_NONE}};
        main_plane_axes(axis, &scale->at_zero.x, &scale->at_zero.y);
        scale->direction[axis] = formula_number(1);
    }
    return all;
}

vec3 slope_end(const rulers *all, const slope *side, int end)
{
    vec3 point;
    for (int axis = 0; axis < AXES; axis++)
        point.at[axis] = tree_value(all->tree, side->ends[end][axis]);
    return point;
}

/* atan2 or hypot of the slope's rise and run, as seen along its hinge. */
static formula slope_measure(const rulers *all, const slope *side, term_kind kind)
{
    int run = (side->hinge + 1) % AXES, rise = (side->hinge + 2) % AXES;
    return formula_call(all->memory, kind, formula_step(all->memory, side->ends[1][rise], side->ends[0][rise], -1),
                        formula_step(all->memory, side->ends[1][run], side->ends[0][run], -1));
}

/* A vector square to the hinge, or with no hinge any vector, as the tilt turns it. */
static void turned_direction(const rulers *all, vec3 base, int hinge, formula tilt, formula direction[AXES])
{
    for (int axis = 0; axis < AXES; axis++) {
        direction[axis] = formula_number(base.at[axis]);
        if (hinge == AXIS_NONE)
            continue;
        formula cosine = formula_call(all->memory, TERM_COS, tilt, tilt),
                sine = formula_call(all->memory, TERM_SIN, tilt, tilt);
        direction[axis] = formula_step(all->memory, formula_scaled(all->memory, cosine, base.at[axis]), sine,
                                       v3_cross(v3_axis(hinge), base).at[axis]);
    }
}

void slope_direction(const rulers *all, const slope *side, formula direction[AXES])
{
    turned_direction(all, v3_axis((side->hinge + 1) % AXES), side->hinge, slope_measure(all, side, TERM_ATAN2),
                     direction);
}

/* `frame` has the axes of the plane square to the ruler, and `base` its direction, both before they are tilted. */
static ruler *slanted_ruler(rulers *all, datum frame, vec3 base, const char *letter)
{
    ruler *scale = NEW(all->memory, ruler, 1);
    *scale = (ruler){.letter = letter, .at_zero = frame};
    turned_direction(all, base, frame.hinge, frame.tilt, scale->direction);
    for (int axis = 0; axis < AXES; axis++)
        scale->along.at[axis] = tree_value(all->tree, scale->direction[axis]);
    scale->zero = v3_dot(scale->along, datum_pose(all->tree, &frame).origin);
    return scale;
}

static ruler_set rulers_in(rulers *all, datum frame)
{
    vec3 axes[3] = {frame.x, frame.y, v3_cross(frame.x, frame.y)};
    ruler_set set = {{[2] = slanted_ruler(all, frame, axes[2], "n")}};
    for (int i = 0; i < 2; i++) {
        int axis = v3_exact_axis(axes[i]);
        datum across = frame;
        across.x = axes[!i];
        across.y = axes[2];
        bool is_main = axis != AXIS_NONE && (frame.hinge == AXIS_NONE || frame.hinge == axis);
        set.of[i] = is_main ? &all->main[axis] : slanted_ruler(all, across, axes[i], i ? "v" : "u");
    }
    PUSH(all->memory, all->slanted, set);
    return set;
}

/* The sketch's x is X where the plane holds that, and otherwise its y is the hinge. */
static ruler_set rulers_on_slope(rulers *all, const slope *side)
{
    vec3 hinge = v3_axis(side->hinge), run = v3_axis((side->hinge + 1) % AXES);
    bool runs_along_y = side->hinge == AXIS_X;
    datum frame = {.axis = AXIS_NONE,
                   .x = runs_along_y ? hinge : run,
                   .y = runs_along_y ? run : hinge,
                   .hinge = side->hinge,
                   .tilt = slope_measure(all, side, TERM_ATAN2)};
    for (int axis = 0; axis < AXES; axis++)
        frame.origin[axis] = side->ends[0][axis];
    ruler_set set = rulers_in(all, frame);
    formula length = slope_measure(all, side, TERM_HYPOT);
    double value = tree_value(all->tree, length);
    ruler *along = set.of[runs_along_y];
    PUSH(all->memory, along->marks, (mark){.feature = side->feature});
    PUSH(all->memory, along->marks, (mark){value, length, side->feature, false});
    PUSH(all->memory, along->marks, (mark){value / 2, formula_scaled(all->memory, length, 0.5), side->feature, true});
    PUSH(all->memory, set.of[2]->marks, (mark){.feature = side->feature});
    return set;
}

ruler_set rulers_square_to(rulers *all, vec3 normal, vec3 point)
{
    int axis = v3_main_axis(normal);
    if (are_parallel(normal, v3_axis(axis))) {
        const datum *flat = &all->main[axis].at_zero;
        return (ruler_set){{&all->main[v3_main_axis(flat->x)], &all->main[v3_main_axis(flat->y)], &all->main[axis]}};
    }
    const slope *best = NULL;
    double least = INFINITY;
    EACH (slope, side, all->slopes) {
        vec3 start = slope_end(all, side, 0);
        double apart = fabs(v3_dot(v3_sub(point, start), normal));
        if (apart < least - all->tolerance &&
            are_parallel(normal, v3_cross(v3_axis(side->hinge), v3_sub(slope_end(all, side, 1), start)))) {
            least = apart;
            best = side;
        }
    }
    EACH (ruler_set, set, all->slanted)
        if (are_parallel(set->of[2]->along, normal) &&
            (!best || fabs(ruler_value(set->of[2], slope_end(all, best, 0))) < all->tolerance))
            return *set;
    if (best)
        return rulers_on_slope(all, best);
    pose fixed = pose_square_to((vec3){{0}}, normal);
    return rulers_in(all, (datum){.axis = AXIS_NONE, .x = fixed.x, .y = fixed.y, .hinge = AXIS_NONE});
}

double ruler_value(const ruler *scale, vec3 point)
{
    return v3_dot(point, scale->along) - scale->zero;
}

const mark *ruler_find(const rulers *all, const ruler *scale, double value, int feature, bool is_middle)
{
    EACH (mark, known, scale->marks)
        if (fabs(known->value - value) < all->tolerance && known->is_middle == is_middle &&
            (feature == NO_FEATURE || known->feature == feature))
            return known;
    return NULL;
}

static bool is_same_datum(const datum *a, const datum *b)
{
    bool same = a->axis == b->axis && a->hinge == b->hinge && formula_equal(a->tilt, b->tilt) &&
                v3_distance(a->x, b->x) + v3_distance(a->y, b->y) == 0;
    for (int axis = 0; axis < AXES && same; axis++)
        same = formula_equal(a->origin[axis], b->origin[axis]);
    return same;
}

int ruler_datum(rulers *all, const ruler *scale, formula place, bool symmetry)
{
    datum wanted = scale->at_zero;
    wanted.symmetry = symmetry;
    for (int axis = 0; axis < AXES; axis++)
        wanted.origin[axis] = formula_step(all->memory, wanted.origin[axis],
                                           formula_product(all->memory, place, scale->direction[axis]), 1);
    for (int index = 0; index < all->tree->datums.count; index++)
        if (is_same_datum(&all->tree->datums.at[index], &wanted)) {
            all->tree->datums.at[index].symmetry |= symmetry;
            return index;
        }
    PUSH(all->memory, all->tree->datums, wanted);
    return all->tree->datums.count - 1;
}
