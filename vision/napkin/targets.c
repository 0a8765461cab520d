#include "vision/napkin/targets.h"

/* In letter heights: the usual gap between a figure and its line or a leader's tail, and the widest; and an arrowhead.
 */
static const double USUAL_GAP = 0.6, WIDEST_GAP = 2.6, HEAD_LENGTH = 0.6;
/* Small writing stands as far off as if it were this share of the view high. */
static const double LEAST_HEIGHT = 0.06;
/* As shares of the view: how far an extension line or an arrow's tip misses its mark, and how far out a dimension
 * line usually stands. */
static const double TIP_MISS = 0.018, USUAL_OFFSET = 0.35;
/* A line's end or its side meets another within this distance and two pens. */
static const double MEETING = 0.012;
/* Costs: of an end with no extension line, of each that a span passes over, of a figure that has no line but the edge
 * that it stands by, and of one that nothing ties to its circle. */
static const double BARE_END = 1, PASSED_OVER = 1.5, BESIDE_EDGE = 2.5, NO_LEADER = 4.5;
/* And of a span to each kind of mark. */
static const double MARK_COSTS[MARK_KINDS] = {0, 0.7, 0.3, 2, 0.5};
/* And of one to a hidden line. */
static const double TO_HIDDEN = 0.8;
static const double DEAREST = 11;
enum { MOST_BENDS = 3 };

typedef struct {
    arena *memory;
    const rough_view *view;
    int number;
    piece_list pieces; /* straightened as the view is */
    box2 text;
    double height;
    target_list *found;
} aiming;

static void offer(const aiming *work, target next)
{
    next.view = work->number;
    if (next.cost < DEAREST)
        PUSH(work->memory, *work->found, next);
}

static double gap_cost(const aiming *work, double gap)
{
    return gap > WIDEST_GAP * work->height ? INFINITY : 2 * log1p(square(gap / (USUAL_GAP * work->height)) / 2);
}

static double miss_cost(const aiming *work, double miss)
{
    return 2 * log1p(square(miss / (TIP_MISS * work->view->size + work->view->pen)) / 2);
}

static box2 chord_box(const piece *line)
{
    return box2_around(line->ends, 2);
}

static double text_gap(const aiming *work, segment line)
{
    vec2 nearest = v2_mix(line.from, line.to, clamp(segment_share(line, box_centre(work->text)), 0, 1));
    return box_gap(work->text, box_at(nearest));
}

/* Where a dimension may end. */
typedef struct {
    double at;            /* along its line */
    double foot;          /* the same, where the extension line leaves the part */
    double cost, passing; /* of ending there, and of going past */
} stop;

typedef LIST(stop) stop_list;

static bool may_annotate(const piece *own)
{
    return own->kind == PIECE_LINE &&
           (own->role == INK_DIMENSION || own->role == INK_GUIDE || own->chances.of[INK_DIMENSION] > 0.2);
}

static stop_list stops_on(const aiming *work, box2 line, int axis)
{
    double reach = MEETING + 2 * work->view->pen, level = coordinate(box_centre(line), !axis);
    stop_list stops = {0};
    vec2 head = v2_scale(unit_along(axis), HEAD_LENGTH * work->height); /* a filled arrowhead has no centre line */
    box2 with_heads = {v2_sub(line.low, head), v2_add(line.high, head)};
    EACH (piece, other, work->pieces) {
        if (other->kind != PIECE_LINE || v2_skew(piece_onward(other, 0), unit_along(!axis)) > 20 * DEGREE ||
            box_gap(may_annotate(other) ? with_heads : line, chord_box(other)) > reach)
            continue;
        if (piece_length(other) < 2 * work->height && box_holds(work->text, chord_box(other), work->height / 3))
            continue; /* a stroke of the figure itself */
        vec2 middle = box_centre(work->view->box);
        int foot = fabs(coordinate(v2_sub(other->ends[1], middle), !axis)) <
                   fabs(coordinate(v2_sub(other->ends[0], middle), !axis));
        double overrun = fabs(coordinate(other->ends[!foot], !axis) - level);
        double at = coordinate(v2_mix(other->ends[0], other->ends[1],
                                      clamp((level - coordinate(other->ends[0], !axis)) /
                                                coordinate(segment_span(piece_chord(other)), !axis),
                                            0, 1)),
                               axis);
        double inside = lesser(at - coordinate(line.low, axis), coordinate(line.high, axis) - at);
        bool ends_here = may_annotate(other) && overrun < work->height;
        PUSH(work->memory, stops,
             (stop){at,
                    may_annotate(other) && piece_length(other) > 2 * work->height ? coordinate(other->ends[foot], axis)
                                                                                  : at,
                    inside < -reach               ? BARE_END / 2
                    : inside < reach || ends_here ? 0
                                                  : 2 * BARE_END,
                    ends_here && inside > 2 * reach ? PASSED_OVER : 0});
    }
    for (int end = 0; end < 2; end++) {
        double at = coordinate(end ? line.high : line.low, axis);
        PUSH(work->memory, stops, (stop){at, at, BARE_END, 0});
    }
    return stops;
}

/* The centre of a fillet is seldom measured to, and that of a hole often. */
static int mark_near(const aiming *work, int axis, double at, double *cost)
{
    int best = 0;
    double least = INFINITY;
    for (int i = 0; i < work->view->marks.count; i++) {
        const level_mark *mark = &work->view->marks.at[i];
        double own = mark->axis == axis ? miss_cost(work, mark->at - at) + MARK_COSTS[mark->kind] : INFINITY;
        EACH (rough_line, line, work->view->lines) {
            own -= line->drawn.kind == PIECE_LOOP && line->centre.of[axis] == i ? MARK_COSTS[MARK_CENTRE] : 0;
            own += line->drawn.role == INK_HIDDEN && (line->ends[0].of[axis] == i || line->ends[1].of[axis] == i) &&
                           line->drawn.kind != PIECE_LOOP
                       ? TO_HIDDEN
                       : 0;
        }
        best = own < least ? i : best;
        least = lesser(own, least);
    }
    *cost += least;
    return best;
}

static void offer_between(const aiming *work, stop_list stops, const stop *ends[2], int axis, target next)
{
    double middle = coordinate(box_centre(work->text), axis), length = ends[1]->at - ends[0]->at;
    double beyond = greater(greater(ends[0]->at - middle, middle - ends[1]->at), 0);
    next.cost += ends[0]->cost + ends[1]->cost + 2 * beyond / work->height +
                 square((middle - (ends[0]->at + ends[1]->at) / 2) / (length / 2 + work->height));
    EACH (stop, between, stops)
        next.cost += between->at > ends[0]->at + MEETING && between->at < ends[1]->at - MEETING ? between->passing : 0;
    for (int end = 0; end < 2 && next.cost < DEAREST; end++)
        next.marks[end] = mark_near(work, axis, ends[end]->foot, &next.cost);
    const level_mark *marks = work->view->marks.at;
    if (marks[next.marks[1]].at - marks[next.marks[0]].at > length / 2)
        offer(work, next);
}

/* With its other half, if the figure stands in a gap in it. */
static box2 whole_line(const aiming *work, const piece *line, int axis)
{
    box2 box = chord_box(line);
    EACH (piece, other, work->pieces)
        if (may_annotate(other) && piece_axis(other) == axis &&
            box_overlap(chord_box(line), chord_box(other), !axis) > -MEETING &&
            box_overlap(work->text, chord_box(other), !axis) > 0 &&
            box_gap(work->text, chord_box(other)) < work->height)
            box = box_joined(box, chord_box(other));
    return box;
}

static void aim_along(const aiming *work, int index, int axis)
{
    const piece *line = &work->pieces.at[index];
    box2 box = whole_line(work, line, axis);
    target next = {TARGET_SPAN, gap_cost(work, text_gap(work, piece_chord(line))), .arrow = index};
    next.cost +=
        box_gap(box, work->view->box) / (USUAL_OFFSET * work->view->size) - log(0.1 + line->chances.of[INK_DIMENSION]);
    if (!(next.cost < DEAREST))
        return;
    stop_list stops = stops_on(work, box, axis);
    EACH (stop, first, stops)
        EACH (stop, last, stops)
            if (last->at > first->at + MEETING)
                offer_between(work, stops, (const stop *[]){first, last}, axis, next);
}

/* A slanted dimension line is the edge that it measures, moved aside. */
static void aim_aslant(const aiming *work, int index)
{
    const piece *own = &work->pieces.at[index];
    EACH (rough_line, line, work->view->lines) {
        vec2 span = segment_span(piece_chord(&line->drawn)), drawn = segment_span(piece_chord(own));
        if (line_is_slanted(line))
            offer(work,
                  (target){TARGET_SLOPE,
                           gap_cost(work, text_gap(work, piece_chord(own))) +
                               miss_cost(work, lesser(v2_distance(span, drawn), v2_length(v2_add(span, drawn))) / 2) +
                               piece_distance(&line->drawn, own->ends[0]) / (USUAL_OFFSET * work->view->size),
                           .line = (int)(line - work->view->lines.at), .arrow = index});
    }
}

static bool may_lead(const piece *own)
{
    return own->kind != PIECE_LOOP && own->role != INK_HIDDEN &&
           (own->role != INK_EDGE || piece_axis(own) == AXIS_NONE);
}

/* Across to the line that runs beside this one for most of its length, on the other side of the view's middle. */
static void aim_across(const aiming *work, const rough_line *line, double cost, int arrow)
{
    int axis = line->axis;
    box2 own = chord_box(&line->drawn);
    double image = coordinate(v2_sub(v2_scale(box_centre(work->view->box), 2), box_centre(own)), !axis);
    EACH (rough_line, other, work->view->lines) {
        box2 box = chord_box(&other->drawn);
        bool is_upper = coordinate(box.low, !axis) > coordinate(own.low, !axis);
        if (other != line && other->axis == axis &&
            box_overlap(own, box, axis) > lesser(box_extent(own, axis), box_extent(box, axis)) / 2)
            offer(work, (target){TARGET_SPAN, cost + miss_cost(work, (coordinate(box.low, !axis) - image) / 2),
                                 .marks = {(is_upper ? line : other)->ends[0].of[!axis],
                                           (is_upper ? other : line)->ends[0].of[!axis]},
                                 .arrow = arrow, .is_girth = true});
    }
}

/* A leader may go on from a shoulder, or round a bend. */
static void follow_leader(const aiming *work, int index, int end, double cost, int bends)
{
    const piece *own = &work->pieces.at[index];
    vec2 tip = own->ends[end], onward = piece_onward(own, end);
    EACH (rough_line, line, work->view->lines) {
        double miss = lesser(piece_distance(&line->drawn, tip),
                             MEETING / 2 + piece_distance(&line->drawn, v2_step(tip, onward, work->height / 2)));
        if (line->axis != AXIS_NONE && own->role != INK_EDGE && piece_axis(own) == AXIS_NONE && miss < 2 * MEETING)
            aim_across(work, line, cost + miss_cost(work, miss) + 1, index);
        if (line->axis == AXIS_NONE)
            offer(work, (target){line_is_round(line) ? TARGET_ROUND : TARGET_SLOPE,
                                 cost + miss_cost(work, miss) + !line_is_round(line),
                                 .line = (int)(line - work->view->lines.at), .arrow = index});
    }
    for (int i = 0; i < 2 * work->pieces.count && bends < MOST_BENDS; i++) {
        const piece *next = &work->pieces.at[i / 2];
        if (may_lead(next) && next != own && v2_distance(next->ends[i % 2], tip) < 2 * MEETING + 2 * work->view->pen &&
            v2_dot(piece_onward(next, i % 2), onward) < 0.3 && piece_length(next) > MEETING)
            follow_leader(work, i / 2, !(i % 2), cost + 0.3, bends + 1);
    }
}

static void aim_by_leader(const aiming *work, int index)
{
    const piece *own = &work->pieces.at[index];
    for (int end = 0; end < 2; end++) {
        double gap = lesser(box_gap(work->text, box_at(own->ends[end])),
                            text_gap(work, piece_chord(own)) + USUAL_GAP * work->height);
        if (gap < WIDEST_GAP * work->height)
            follow_leader(work, index, !end, gap_cost(work, gap) + (piece_axis(own) == AXIS_NONE ? 0 : 0.5), 0);
    }
}

static void aim_beside(const aiming *work, const rough_line *line)
{
    const piece *own = &line->drawn;
    target next = {.line = (int)(line - work->view->lines.at), .arrow = NO_ARROW};
    double distance = piece_distance(own, box_centre(work->text));
    if (line_is_round(line)) {
        next.kind = TARGET_ROUND;
        next.cost = lesser(BESIDE_EDGE + gap_cost(work, greater(distance - box_diagonal(work->text) / 2, 0)),
                           NO_LEADER + distance / work->view->size);
    } else {
        next.kind = line->axis == AXIS_NONE ? TARGET_SLOPE : TARGET_SPAN;
        next.cost = BESIDE_EDGE + gap_cost(work, text_gap(work, piece_chord(own))) + (own->role == INK_HIDDEN ? 2 : 0) +
                    lesser(square(2 * segment_share(piece_chord(own), box_centre(work->text)) - 1), 3) *
                        (line->axis == AXIS_NONE ? 0.5 : 2);
        for (int end = 0; end < 2 && line->axis != AXIS_NONE; end++)
            next.marks[end] = mark_near(
                work, line->axis, coordinate(end ? chord_box(own).high : chord_box(own).low, line->axis), &(double){0});
    }
    offer(work, next);
    double share = segment_share(piece_chord(own), box_centre(work->text));
    if (line->axis != AXIS_NONE && own->role == INK_EDGE && fabs(share - 0.5) < 0.5)
        aim_across(work, line,
                   BESIDE_EDGE + 1 + square(2 * share - 1) +
                       (box_holds(work->view->box, work->text, 0) ? distance / work->view->size
                                                                  : gap_cost(work, text_gap(work, piece_chord(own)))),
                   NO_ARROW);
}

/* A figure that stands outside the middle of a side may give the whole of it. */
static void aim_at_side(const aiming *work, int axis)
{
    box2 box = work->view->box;
    double aside = coordinate(v2_sub(box_centre(work->text), box_centre(box)), axis) / box_extent(box, axis);
    target next = {TARGET_SPAN, BESIDE_EDGE - 0.5 + gap_cost(work, box_gap(box, work->text)) + 12 * square(aside),
                   .arrow = NO_ARROW};
    for (int end = 0; end < 2; end++)
        next.marks[end] = mark_near(work, axis, coordinate(end ? box.high : box.low, axis), &(double){0});
    if (box_overlap(box, work->text, !axis) < work->height / 2)
        offer(work, next);
}

static void aim_in_view(const aiming *work)
{
    for (int i = 0; i < work->pieces.count; i++) {
        const piece *own = &work->pieces.at[i];
        if (may_annotate(own) && piece_axis(own) != AXIS_NONE)
            aim_along(work, i, piece_axis(own));
        else if (may_annotate(own))
            aim_aslant(work, i);
        if (may_lead(own))
            aim_by_leader(work, i);
    }
    EACH (rough_line, line, work->view->lines)
        aim_beside(work, line);
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        aim_at_side(work, axis);
}

target_list targets_of(arena *memory, rough_views views, piece_list pieces, const written_row *row)
{
    target_list found = {0};
    EACH (rough_view, view, views) {
        aiming work = {memory, view,         (int)(view - views.at),
                       pieces, box2_empty(), greater(row->height, LEAST_HEIGHT * view->size),
                       &found};
        if (box_gap(view->on_page, row->box) > 2 * view->size)
            continue;
        DETACH(memory, work.pieces);
        EACH (piece, own, work.pieces)
            for (int end = 0; end < 2; end++)
                own->ends[end] = straightened(&view->map, own->ends[end]);
        EACH (vec2, point, row->points)
            box2_include(&work.text, straightened(&view->map, *point));
        aim_in_view(&work);
    }
    return found;
}
