#include "vision/napkin/rough_view.h"

#include "models/base/sets.h"

/* In pens, and as a share of the view: a line that is shorter is a blemish, unless it is needed to close a gap. */
static const double SHORTEST_PENS = 2.2, SHORTEST = 0.018;
/* In pens: the widest curl at the end of a dash. */
static const double HOOK_PENS = 5;
/* As shares of the view, beside two pens: how near an end must come to another line to hang on it, unbroken and dashed.
 */
static const double HANGING = 0.035, DASHED_HANGING = 0.075;
/* A line may end in the middle of a face, as where a fillet runs out, only if it is this sure to be an edge, and this
 * share of the view long. */
static const double SURE_EDGE = 0.8, RUNNING_OUT = 0.09;
/* An arc that passes a compass point by less than this only ends near it. */
static const double PAST_RIM = 14 * DEGREE;
/* The ink at a rim reaches this share of the radius to either side. */
static const double RIM_REACH = 0.4;

int view_add_mark(arena *memory, rough_view *view, int axis, double at, level_kind kind, vec2 reach)
{
    PUSH(memory, view->marks, (level_mark){axis, at, kind, lesser(reach.x, reach.y), greater(reach.x, reach.y), -1});
    return view->marks.count - 1;
}

static marked_point mark_point(arena *memory, rough_view *view, vec2 at, level_kind kind)
{
    int x = view_add_mark(memory, view, AXIS_X, at.x, kind, (vec2){at.y, at.y});
    return (marked_point){{x, view_add_mark(memory, view, AXIS_Y, at.y, kind, (vec2){at.x, at.x})}};
}

static void mark_level_line(arena *memory, rough_view *view, rough_line *line)
{
    vec2 *ends = line->drawn.ends;
    int axis = line->axis;
    double at = coordinate(v2_mix(ends[0], ends[1], 0.5), !axis);
    int face =
        view_add_mark(memory, view, !axis, at, MARK_FACE, (vec2){coordinate(ends[0], axis), coordinate(ends[1], axis)});
    for (int end = 0; end < 2; end++) {
        set_coordinate(&ends[end], !axis, at);
        line->ends[end].of[!axis] = face;
        line->ends[end].of[axis] =
            view_add_mark(memory, view, axis, coordinate(ends[end], axis), MARK_LOOSE_END, (vec2){at, at});
    }
}

static void mark_round(arena *memory, rough_view *view, rough_line *line)
{
    const piece *own = &line->drawn;
    double start = v2_angle(v2_sub(own->ends[0], own->centre));
    line->centre = mark_point(memory, view, own->centre, MARK_CENTRE);
    for (int quarter = 0; quarter < 4; quarter++) {
        int axis = quarter % 2;
        double past = fmod(quarter * PI / 2 - start + 4 * PI, 2 * PI), across = coordinate(own->centre, !axis);
        double reach = RIM_REACH * coordinate(own->radii, !axis);
        if (own->kind == PIECE_LOOP || (past > PAST_RIM && past < own->turn - PAST_RIM))
            line->rims[quarter] =
                view_add_mark(memory, view, axis,
                              coordinate(own->centre, axis) + (quarter < 2 ? 1 : -1) * coordinate(own->radii, axis),
                              MARK_RIM, (vec2){across - reach, across + reach});
    }
}

static void add_line(arena *memory, rough_view *view, piece drawn)
{
    rough_line line = {drawn, piece_axis(&drawn), .rims = {NO_MARK_HERE, NO_MARK_HERE, NO_MARK_HERE, NO_MARK_HERE},
                       .hosts = {NO_HOST, NO_HOST}, .tangents = {NO_HOST, NO_HOST}};
    if (line.axis != AXIS_NONE)
        mark_level_line(memory, view, &line);
    for (int end = 0; end < 2 && line.axis == AXIS_NONE && drawn.kind != PIECE_LOOP; end++)
        line.ends[end] = mark_point(memory, view, drawn.ends[end], MARK_LOOSE_END);
    if (line_is_round(&line))
        mark_round(memory, view, &line);
    PUSH(memory, view->lines, line);
}

static bool hangs_on(const rough_view *view, piece_list pieces, const piece *own, int end)
{
    EACH (piece, other, pieces) {
        double reach = (own->role == INK_HIDDEN || other->role == INK_HIDDEN ? DASHED_HANGING : HANGING) * view->size +
                       2 * view->pen;
        double distance = piece_distance(other, own->ends[end]);
        if (other != own && distance < reach &&
            (distance < piece_length(own) / 2 + view->pen / 2 || piece_distance(other, own->ends[!end]) > reach))
            return true;
    }
    return false;
}

/* A dash that ends on an edge curls into it. */
static bool is_hook(const rough_view *view, piece_list pieces, const piece *own)
{
    EACH (piece, dashes, pieces)
        if (own->kind == PIECE_ARC && own->role == INK_EDGE && own->radii.x < HOOK_PENS * view->pen &&
            dashes->role == INK_HIDDEN && box_gap(piece_box(own), piece_box(dashes)) < HOOK_PENS * view->pen)
            return true;
    return false;
}

/* Edges close, and leaders, extension lines and overshoots hang loose. */
static bool is_stray(const rough_view *view, piece_list pieces, const piece *own)
{
    if (piece_length(own) < SHORTEST_PENS * view->pen + SHORTEST * view->size *
                                                            (own->role != INK_HIDDEN        ? 1
                                                             : piece_axis(own) == AXIS_NONE ? 4
                                                                                            : 2))
        return true;
    if (own->kind == PIECE_LOOP)
        return false;
    if (is_hook(view, pieces, own))
        return true;
    int held = hangs_on(view, pieces, own, 0) + hangs_on(view, pieces, own, 1);
    bool may_run_out = piece_axis(own) != AXIS_NONE && piece_length(own) > RUNNING_OUT * view->size &&
                       own->chances.of[INK_EDGE] + own->chances.of[INK_HIDDEN] > SURE_EDGE;
    return held < (may_run_out || own->role == INK_HIDDEN ? 1 : 2);
}

static void drop_strays(arena *memory, rough_view *view, piece_list *pieces)
{
    for (int before = pieces->count + 1; pieces->count < before;) {
        before = pieces->count;
        for (int i = pieces->count - 1; i >= 0; i--) {
            if (!is_stray(view, *pieces, &pieces->at[i]))
                continue;
            PUSH(memory, view->others, pieces->at[i]);
            pieces_remove(pieces, i);
        }
    }
}

void view_rough_out(arena *memory, rough_view *view, piece_list others)
{
    piece_list straight = {0};
    view->map = straightening_of(memory, view->pieces, view->on_page);
    EACH (piece, own, view->pieces)
        PUSH(memory, straight, piece_straightened(memory, own, &view->map));
    drop_strays(memory, view, &straight);
    EACH (piece, own, straight)
        add_line(memory, view, *own);
    EACH (piece, own, others)
        if (!piece_is_of_part(own) && box_gap(view->on_page, piece_box(own)) < HANGING * view->size)
            PUSH(memory, view->others, piece_straightened(memory, own, &view->map));
    view->same = sets_create(memory, view->marks.count);
    view_join_ends(view);
    view->box = box2_empty();
    EACH (level_mark, mark, view->marks)
        if (mark->kind < MARK_LOOSE_END) {
            set_coordinate(&view->box.low, mark->axis, lesser(mark->at, coordinate(view->box.low, mark->axis)));
            set_coordinate(&view->box.high, mark->axis, greater(mark->at, coordinate(view->box.high, mark->axis)));
        }
}
