#include "vision/layout/break_outs.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

/* A freehand line turns by less than this where two of its pieces meet, and by this much each way in all. */
static const double SHARPEST_KINK = 65 * DEGREE, LEAST_SWAY = 15 * DEGREE;
/* In touches: how near hatching comes to its line, and how far a patch reaches past the part's outline. */
static const double HATCH_REACH = 3, MARGIN = 6;
/* Hatched loops belong to one patch if they are nearer than this share of the larger one. */
static const double TOGETHER = 0.8;
/* A part's own edge may be an S-bend, so a line in the outline's pen must change its sense of turning more often. */
enum { LEAST_INFLECTIONS = 2, MOST_PIECES = 200 };

static bool may_be_freehand(const survey *work, const sheet_stroke *stroke)
{
    bool is_ruled = stroke_axis(work, stroke) != AXIS_NONE && curve_length(&stroke->shape) > 2 * work->lettering;
    return stroke->pattern == PATTERN_SOLID && !is_ruled && (stroke_is_open(stroke) || stroke->role == ROLE_DIMENSION);
}

typedef struct {
    int_list strokes;
    vec2_list points;
} chain;

static void add_piece(const survey *work, chain *line, int index, int from_end)
{
    vec2_list points = curve_polyline(work->memory, &stroke_at(work, index)->shape, work->touch / 3);
    for (int i = line->points.count > 0; i < points.count; i++)
        PUSH(work->memory, line->points, points.at[from_end ? points.count - 1 - i : i]);
    PUSH(work->memory, line->strokes, index);
}

/* Goes on from the chain's last point while a piece in the same pen does. Returns the end of its last piece. */
static int extend(const survey *work, chain *line, int end)
{
    int_list near = {0};
    for (int next = 0; next >= 0 && line->strokes.count < MOST_PIECES;) {
        const sheet_stroke *last = stroke_at(work, line->strokes.at[line->strokes.count - 1]);
        vec2 at = stroke_end(last, end), heading = v2_scale(stroke_leaving(last, end), -1);
        double least = SHARPEST_KINK;
        next = -1;
        strokes_near(work, at, work->touch, &near);
        EACH (int, index, near) {
            const sheet_stroke *piece = stroke_at(work, *index);
            double kink = v2_turn(heading, stroke_leaving(piece, stroke_nearer_end(piece, at)));
            if (kink < least && may_be_freehand(work, piece) && piece->width == last->width &&
                v2_distance(stroke_end(piece, stroke_nearer_end(piece, at)), at) < work->touch &&
                !list_holds(line->strokes, *index)) {
                least = kink;
                next = *index;
            }
        }
        if (next >= 0) {
            end = !stroke_nearer_end(stroke_at(work, next), at);
            add_piece(work, line, next, !end);
        }
    }
    return end;
}

static chain chain_through(const survey *work, int index)
{
    chain back = {0}, whole = {0};
    add_piece(work, &back, index, 1);
    int end = extend(work, &back, 0);
    add_piece(work, &whole, back.strokes.at[back.strokes.count - 1], end);
    extend(work, &whole, !end);
    return whole;
}

/* How often it changes its sense of turning; -1 if it is straight. */
static int inflections_of(vec2_list points)
{
    int bends = 0;
    double sense = 0, swept = 0;
    for (int i = 1; i + 1 < points.count; i++) {
        vec2 in = v2_sub(points.at[i], points.at[i - 1]), out = v2_sub(points.at[i + 1], points.at[i]);
        swept += atan2(v2_cross(in, out), v2_dot(in, out));
        if (fabs(swept) > LEAST_SWAY && swept * sense <= 0) {
            bends++;
            sense = swept;
        }
        swept = swept * sense > 0 ? 0 : swept;
    }
    return bends - 1;
}

static bool is_freehand(const survey *work, const chain *line, double outline_pen)
{
    int ruled = 0;
    bool is_spline = false;
    EACH (int, index, line->strokes) {
        ruled += stroke_axis(work, stroke_at(work, *index)) != AXIS_NONE;
        is_spline |= stroke_at(work, *index)->shape.kind == FLAT_FREE;
    }
    const sheet_stroke *first = stroke_at(work, line->strokes.at[0]);
    bool is_fine = first->width > 0 && !pen_within(&(sheet_stroke){.width = outline_pen}, first->width);
    int inflections = inflections_of(line->points);
    return 4 * ruled <= line->strokes.count && inflections >= LEAST_INFLECTIONS - is_fine - is_spline;
}

static bool bounds_hatching(const survey *work, const flat_curve *shape, int_list lines, sheet_areas areas)
{
    double reach = HATCH_REACH * work->touch;
    for (int i = 0; i < 2 * lines.count; i++)
        if (curve_distance(shape, stroke_end(stroke_at(work, lines.at[i / 2]), i % 2)) < reach)
            return true;
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            if (polygon_rim_distance(*loop, curve_point(shape, 0.5)) < reach)
                return true;
    return false;
}

int_list break_lines_find(const survey *work, const laid_view *view, int_list hatch_lines, sheet_areas areas)
{
    int_list near = {0}, tried = {0}, found = {0};
    ranking pens = {0};
    EACH (int, index, view->figure.strokes)
        PUSH(work->memory, pens, (rank){stroke_at(work, *index)->width, 0});
    double outline_pen = ranking_quantile(pens, 0.9);
    box_index_find(work->memory, &work->strokes, view->box, 0, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (!may_be_freehand(work, stroke) || stroke_axis(work, stroke) != AXIS_NONE || list_holds(tried, *index) ||
            !bounds_hatching(work, &stroke->shape, hatch_lines, areas))
            continue;
        chain line = chain_through(work, *index);
        bool is_break = is_freehand(work, &line, outline_pen) &&
                        box_holds(view->box, box2_around(line.points.at, line.points.count), work->lettering);
        EACH (int, piece, line.strokes) {
            PUSH(work->memory, tried, *piece);
            if (is_break)
                list_add_once(work->memory, &found, *piece);
        }
    }
    return found;
}

static bool is_on_a_break(const survey *work, int_list break_lines, vec2 point)
{
    EACH (int, index, break_lines)
        if (curve_distance(&stroke_at(work, *index)->shape, point) < HATCH_REACH * work->touch)
            return true;
    return false;
}

/* The hull round the hatching takes in the holes that it shows, and the freehand line is put back into that. */
static cut_patch patch_round(const survey *work, int_list break_lines, vec2_list points)
{
    vec2_list corners = {0}, hull = convex_hull(work->memory, points);
    vec2 middle = box_centre(box2_around(hull.at, hull.count));
    EACH (int, index, break_lines) {
        vec2_list line = curve_polyline(work->memory, &stroke_at(work, *index)->shape, work->touch / 10);
        EACH (vec2, point, line)
            if (polygon_distance(hull, *point) < work->lettering)
                PUSH(work->memory, corners, *point);
    }
    for (int i = 0; i < hull.count; i++)
        for (int k = 0; k < 3; k++) {
            segment side = {hull.at[i], hull.at[(i + 1) % hull.count]};
            vec2 point = v2_mix(side.from, side.to, k / 2.0);
            bool is_open = !is_on_a_break(work, break_lines, side.from) || !is_on_a_break(work, break_lines, side.to);
            if (is_open && !is_on_a_break(work, break_lines, point))
                PUSH(work->memory, corners, v2_step(point, v2_unit(v2_sub(point, middle)), MARGIN * work->touch));
        }
    ranking order = {0};
    for (int i = 0; i < corners.count; i++)
        PUSH(work->memory, order, (rank){v2_angle(v2_sub(corners.at[i], middle)), i});
    ranking_sort(order);
    cut_patch patch = {.at = NAN};
    EACH (rank, next, order)
        PUSH(work->memory, patch.within, corners.at[next->index]);
    return patch;
}

cut_patches break_out_patches(const survey *work, int_list break_lines, sheet_areas hatched)
{
    sheet_area loops = {0};
    EACH (sheet_area, area, hatched)
        EACH (vec2_list, loop, *area)
            PUSH(work->memory, loops, *loop);
    int *sets = sets_create(work->memory, loops.count), count = 0;
    for (int i = 0; i < loops.count; i++)
        for (int k = 0; k < i; k++) {
            box2 own = box2_around(loops.at[i].at, loops.at[i].count),
                 other = box2_around(loops.at[k].at, loops.at[k].count);
            if (box_gap(own, other) < TOGETHER * greater(box_diagonal(own), box_diagonal(other)))
                sets_join(sets, i, k);
        }
    const int *groups = sets_number(work->memory, sets, loops.count, &count);
    cut_patches patches = {0};
    for (int group = 0; group < count && group < MOST_PATCHES; group++) {
        vec2_list points = {0};
        for (int i = 0; i < loops.count; i++)
            for (int k = 0; k < loops.at[i].count && groups[i] == group; k++)
                PUSH(work->memory, points, loops.at[i].at[k]);
        cut_patch patch = patch_round(work, break_lines, points);
        if (patch.within.count > 2)
            PUSH(work->memory, patches, patch);
    }
    return patches;
}
