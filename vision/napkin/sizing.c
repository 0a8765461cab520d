#include "vision/napkin/sizing.h"

#include "models/base/ranking.h"
#include "vision/layout/understand.h"

/* The weight of a stretch between two datums is the part's size over its length, up to the first of these. Where a
 * centre or a loose end lies counts for the second. */
static const double STIFFEST = 40, UNSURE_WEIGHT = 1.5;
/* Radii within these factors are given by one figure: if it does not count them, and if it does. */
static const double ALIKE = 1.22, ALIKE_COUNTED = 1.6;
/* A loop that is longer than wide by this factor, once the views are to scale, is an ellipse. */
static const double OVAL = 1.38;
/* Written sizes tell an axis's scale as much as this share of its extent, drawn to the common scale, does. */
static const double COMMON_SCALE_SHARE = 0.15;
enum { MOST_SIZES = 160, MOST_FIGURE_CONDITIONS = 2 };

double sized_coordinate(const sizing *work, const rough_view *view, int mark)
{
    bool is_reversed;
    view_part_axis(view, view->marks.at[mark].axis, &is_reversed);
    return (is_reversed ? -1 : 1) * work->sizes.values[datum_at(view, mark)];
}

vec2 sized_point(const sizing *work, const rough_view *view, marked_point point)
{
    return (vec2){sized_coordinate(work, view, point.of[AXIS_X]), sized_coordinate(work, view, point.of[AXIS_Y])};
}

static double drawn_extent(const sizing *work, int part_axis)
{
    double sum = 0;
    int count = 0;
    bool is_reversed;
    EACH (rough_view, view, work->views)
        for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
            if (view_part_axis(view, axis, &is_reversed) == part_axis) {
                sum += box_extent(view->box, axis);
                count++;
            }
    return count ? sum / count : 0;
}

static double set_scales(sizing *work)
{
    double longest = 0, size = 0;
    for (int axis = 0; axis < AXES; axis++)
        longest = greater(longest, drawn_extent(work, axis));
    double common = work->figures->millimetres > 0 ? work->figures->millimetres : UNSTATED_SIZE_MM / longest;
    for (int axis = 0; axis < AXES; axis++) {
        double shares = square(COMMON_SCALE_SHARE), sum = shares * common * drawn_extent(work, axis);
        EACH (napkin_figure, own, work->figures->all) {
            const rough_view *view = &work->views.at[own->aim.view];
            if (own->aim.kind != TARGET_SPAN || work->datums.all.at[datum_at(view, own->aim.marks[0])].axis != axis)
                continue;
            double share = target_drawn(work->views, &own->aim, &own->says) /
                           box_extent(view->box, view->marks.at[own->aim.marks[0]].axis);
            sum += pow(share, 3) * own->says.value;
            shares += pow(share, 4);
        }
        work->scales[axis] = sum / shares;
        size = greater(size, work->scales[axis]);
    }
    return size;
}

/* In millimetres, along each of the view's axes. */
static vec2 drawn_radii(const sizing *work, const rough_view *view, const rough_line *line)
{
    vec2 radii;
    bool is_reversed;
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        set_coordinate(&radii, axis,
                       coordinate(line->drawn.radii, axis) / box_extent(view->box, axis) *
                           work->scales[view_part_axis(view, axis, &is_reversed)]);
    return radii;
}

static bool is_called_round(const sizing *work, const rough_view *view, const rough_line *line)
{
    EACH (napkin_figure, own, work->figures->all)
        if (own->aim.kind == TARGET_ROUND && &work->views.at[own->aim.view].lines.at[own->aim.line] == line)
            return true;
    double ratio = line->drawn.radii.x / line->drawn.radii.y;
    vec2 radii = drawn_radii(work, view, line);
    return work->views.count == 1 || lesser(fabs(log(radii.x / radii.y)), fabs(log(ratio))) < log(OVAL);
}

static void begin(sizing *work, double size)
{
    LIST(double) drawn = {0};
    EACH (datum, own, work->datums.all)
        PUSH(work->memory, drawn, own->share * work->scales[own->axis]);
    EACH (rough_view, view, work->views)
        EACH (rough_line, line, view->lines) {
            vec2 radii = drawn_radii(work, view, line);
            line->radius = line_is_round(line) && (line->drawn.kind == PIECE_ARC || is_called_round(work, view, line))
                               ? drawn.count
                               : NO_RADIUS;
            if (line->radius != NO_RADIUS)
                PUSH(work->memory, drawn, sqrt(radii.x * radii.y));
        }
    work->sizes = system_create(work->memory, drawn.at, drawn.count, size);
}

static void keep_apart(sizing *work, int low, int high, double weight)
{
    condition own = condition_between(low, high, work->sizes.drawn[high] - work->sizes.drawn[low]);
    own.weight = weight / (fabs(own.target) / work->sizes.size + 1 / STIFFEST);
    PUSH(work->memory, work->sizes.proportions, own);
}

/* From each sure datum to the next. The others go with their neighbours. */
static void add_proportions(sizing *work)
{
    const datum *all = work->datums.all.at;
    for (int i = 0; i < work->datums.all.count; i++)
        for (int step = -1; step <= (all[i].kind < MARK_LOOSE_END ? -1 : 1); step += 2) {
            int other = i + step;
            while (other >= 0 && other < work->datums.all.count && all[other].kind >= MARK_LOOSE_END)
                other += step;
            if (other >= 0 && other < work->datums.all.count && all[other].axis == all[i].axis)
                keep_apart(work, other, i, all[i].kind < MARK_LOOSE_END ? 1 : UNSURE_WEIGHT / STIFFEST);
        }
    for (int i = work->datums.all.count; i < work->sizes.count; i++)
        PUSH(work->memory, work->sizes.proportions,
             (condition){CONDITION_SUM, 1, {i}, work->sizes.drawn[i], {1}, .weight = UNSURE_WEIGHT});
}

static int slope_conditions(const sizing *work, const napkin_figure *own, condition *wanted)
{
    const rough_view *view = &work->views.at[own->aim.view];
    const rough_line *line = &view->lines.at[own->aim.line];
    condition legs[2];
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        int a = datum_at(view, line->ends[0].of[axis]), b = datum_at(view, line->ends[1].of[axis]);
        wanted[axis] = legs[axis] = condition_between(a < b ? a : b, a < b ? b : a, own->says.value);
    }
    if (own->says.is_chamfer)
        return 2;
    wanted[0] = condition_of_points(CONDITION_DISTANCE, view, line->ends, 2);
    wanted[0].target = own->says.value;
    if (own->says.kind != MEASURE_ANGLE)
        return 1;
    double slope = v2_skew(piece_onward(&line->drawn, 1), unit_along(AXIS_X)),
           angle = fabs(remainder(own->says.value * DEGREE, PI));
    angle = fabs(slope - angle) < fabs(PI / 2 - slope - angle) ? angle : PI / 2 - angle;
    wanted[0] = (condition){CONDITION_SUM,
                            4,
                            {legs[0].of[0], legs[0].of[1], legs[1].of[0], legs[1].of[1]},
                            0,
                            {sin(angle), -sin(angle), -cos(angle), cos(angle)},
                            .weight = 0};
    return 1;
}

static int conditions_of(const sizing *work, const napkin_figure *own, condition wanted[MOST_FIGURE_CONDITIONS])
{
    const rough_view *view = &work->views.at[own->aim.view];
    if (own->aim.kind == TARGET_SLOPE)
        return slope_conditions(work, own, wanted);
    if (own->aim.kind == TARGET_ROUND) {
        double radius = own->says.value / (figure_is_diameter(work->views, &own->aim, &own->says) ? 2 : 1);
        wanted[0] = (condition){CONDITION_SUM, 1, {view->lines.at[own->aim.line].radius}, radius, {1}, .weight = 0};
        return 1;
    }
    int a = datum_at(view, own->aim.marks[0]), b = datum_at(view, own->aim.marks[1]);
    wanted[0] = condition_between(a < b ? a : b, a < b ? b : a, own->says.value);
    return 1;
}

static bool has_figure(const sizing *work, int view, int line)
{
    EACH (napkin_figure, own, work->figures->all)
        if (own->aim.kind == TARGET_ROUND && own->aim.view == view && own->aim.line == line)
            return true;
    return false;
}

/* One Ø or R stands for every round of about its size that has no figure of its own, or for as many as it counts. */
static void require_alike(sizing *work, int index)
{
    const napkin_figure *own = &work->figures->all.at[index];
    const rough_view *view = &work->views.at[own->aim.view];
    const rough_line *first = &view->lines.at[own->aim.line];
    int_list *rounds = &work->outcomes[index].rounds;
    ranking order = {0};
    PUSH(work->memory, *rounds, own->aim.line);
    for (int i = 0; i < view->lines.count; i++) {
        const rough_line *line = &view->lines.at[i];
        if (line->radius != NO_RADIUS && line->drawn.kind == first->drawn.kind && !has_figure(work, own->aim.view, i))
            PUSH(work->memory, order,
                 (rank){fabs(log(work->sizes.drawn[line->radius] / work->sizes.drawn[first->radius])), i});
    }
    ranking_sort(order);
    EACH (rank, next, order) {
        condition same = condition_between(first->radius, view->lines.at[next->index].radius, 0);
        same.source = index;
        if (next->key < log(rounds->count < own->says.count ? ALIKE_COUNTED
                            : own->says.count               ? 1
                                                            : ALIKE) &&
            system_require(&work->sizes, &same, 1, INFINITY))
            PUSH(work->memory, *rounds, next->index);
    }
}

static void require_figure(sizing *work, int index)
{
    condition wanted[MOST_FIGURE_CONDITIONS];
    figure_outcome *outcome = &work->outcomes[index];
    int count = conditions_of(work, &work->figures->all.at[index], wanted);
    for (int i = 0; i < count; i++)
        wanted[i].source = index;
    outcome->is_met = system_require(&work->sizes, wanted, count, INFINITY);
    for (int other = 0; other < work->figures->all.count && !outcome->is_met; other++)
        if (work->outcomes[other].is_met && system_allows_without(&work->sizes, wanted, count, other))
            PUSH(work->memory, outcome->against, other);
}

/* The surest first, and of those the longest. Returns how many cannot be met. */
static int require_figures(sizing *work)
{
    ranking order = {0};
    int unmet = 0;
    work->outcomes = NEW(work->memory, figure_outcome, work->figures->all.count);
    EACH (napkin_figure, own, work->figures->all)
        if (own->aim.kind != TARGET_NONE && own->aim.kind != TARGET_THICKNESS)
            PUSH(work->memory, order,
                 (rank){-own->sureness - target_drawn(work->views, &own->aim, &own->says) / 4,
                        (int)(own - work->figures->all.at)});
    ranking_sort(order);
    EACH (rank, next, order) {
        require_figure(work, next->index);
        unmet += !work->outcomes[next->index].is_met;
    }
    EACH (rank, next, order)
        if (work->figures->all.at[next->index].aim.kind == TARGET_ROUND && work->outcomes[next->index].is_met)
            require_alike(work, next->index);
    return unmet;
}

/* Returns how many figures cannot be met, or -1. */
static int solve_with(sizing *work, bool joins_centres)
{
    work->datums = datums_match(work->memory, work->views, joins_centres);
    begin(work, set_scales(work));
    if (work->sizes.count > MOST_SIZES)
        return -1;
    add_proportions(work);
    sizing_require_shape(work);
    return require_figures(work);
}

/* The logarithm of the greatest factor by which a radius that no figure gives differs from the drawn one. */
static double strain_of(const sizing *work)
{
    double most = 0;
    for (int view = 0; view < work->views.count; view++)
        for (int i = 0; i < work->views.at[view].lines.count; i++) {
            int radius = work->views.at[view].lines.at[i].radius;
            if (radius != NO_RADIUS && !has_figure(work, view, i))
                most = greater(most, fabs(log(greater(work->sizes.values[radius] / work->sizes.drawn[radius], 1e-9))));
        }
    return most;
}

bool sizing_solve(sizing *work)
{
    int unmet = solve_with(work, true);
    double strain = unmet < 0 ? 0 : strain_of(work);
    if (unmet > 0 || strain > log(ALIKE)) { /* a centre may only have seemed to be in line with something */
        int apart = solve_with(work, false);
        bool is_better = apart >= 0 && (apart < unmet || (apart == unmet && strain_of(work) < strain / 2));
        unmet = is_better ? apart : solve_with(work, true);
    }
    if (unmet >= 0)
        sizing_estimate(work);
    return unmet >= 0;
}
