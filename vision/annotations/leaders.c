#include "vision/annotations/leaders.h"

#include <string.h>

#include "models/base/sets.h"
#include "vision/annotations/extensions.h"
#include "vision/annotations/flats.h"

static const double SHAFT_SKEW = 20 * DEGREE;
/* A tip may miss what it points at by this share of the arrow's length. */
static const double TIP_REACH = 0.3;
/* In heights of lettering: from a leader to its note, and a balloon's greatest radius. */
static const double NOTE_REACH = 1.6, BALLOON = 2.5;
/* Circles are concentric to this share of a radius. */
static const double CONCENTRIC = 0.03;
enum { MOST_BENDS = 6 };

typedef struct {
    int_list strokes;
    vec2 end;
    double pen;
    stroke_role role; /* of the strokes that it may go on along */
} trail;

/* The arm of a centre mark may lie along a leader. */
static bool is_likelier_shaft(const sheet_stroke *own, const sheet_stroke *other)
{
    return own->width != other->width ? own->width < other->width
                                      : curve_length(&own->shape) > curve_length(&other->shape);
}

/* The finest stroke that runs back from a head, or out of a dot; -1 if there is none. One that
 * runs along a centre line or an extension line may have been claimed with that. */
static int shaft_of(const survey *work, const arrowhead *head, bool may_be_claimed)
{
    bool is_dot = arrow_is_dot(head);
    vec2 behind = v2_step(head->tip, head->along, -1.15 * head->size);
    double reach = work->touch + (is_dot ? 0.6 : 0.15) * head->size;
    int_list near = {0};
    int best = -1;
    strokes_near(work, behind, reach, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        bool suits = is_dot ? v2_distance(stroke_end(stroke, stroke_nearer_end(stroke, behind)), behind) < reach
                            : v2_skew(curve_heading(&stroke->shape, curve_share(&stroke->shape, behind)), head->along) <
                                  SHAFT_SKEW;
        bool is_arc = stroke->role == ROLE_DIMENSION && stroke->shape.kind != FLAT_LINE && !is_dot;
        bool is_shared = may_be_claimed && !is_dot && (stroke->role == ROLE_DIMENSION || stroke->role == ROLE_CENTRE);
        if (suits && (stroke->role == ROLE_UNKNOWN || is_arc || is_shared) && !curve_is_closed(&stroke->shape) &&
            !stroke->is_sure_edge && (best < 0 || is_likelier_shaft(stroke, stroke_at(work, best))))
            best = *index;
    }
    return best;
}

/* The one stroke that starts where a trail ends; -1 if there is none, or several. */
static int next_stroke(const survey *work, const trail *path)
{
    int_list near = {0};
    int next = -1;
    strokes_near(work, path->end, work->touch, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role != path->role || list_holds(path->strokes, *index) || !pen_within(stroke, path->pen) ||
            stroke->is_sure_edge || curve_is_closed(&stroke->shape) ||
            v2_distance(stroke_end(stroke, stroke_nearer_end(stroke, path->end)), path->end) > work->touch)
            continue;
        if (next >= 0)
            return -1;
        next = *index;
    }
    return next;
}

static void follow(const survey *work, trail *path)
{
    for (int next = next_stroke(work, path); next >= 0 && path->strokes.count < MOST_BENDS;
         next = next_stroke(work, path)) {
        const sheet_stroke *stroke = stroke_at(work, next);
        PUSH(work->memory, path->strokes, next);
        path->end = stroke_end(stroke, !stroke_nearer_end(stroke, path->end));
    }
}

static trail trail_behind(const survey *work, const arrowhead *head, int shaft)
{
    const sheet_stroke *stroke = stroke_at(work, shaft);
    trail path = {.pen = stroke->width};
    PUSH(work->memory, path.strokes, shaft);
    int far = !stroke_nearer_end(stroke, head->tip);
    if (stroke->shape.kind == FLAT_LINE && !arrow_is_dot(head))
        far = v2_dot(segment_span(stroke_chord(stroke)), head->along) < 0;
    path.end = stroke_end(stroke, far);
    follow(work, &path);
    if (path.strokes.count == 1 && stroke->role == ROLE_DIMENSION && !work->page->is_plot) { /* the file's own leader */
        path.role = ROLE_DIMENSION;
        follow(work, &path);
    }
    return path;
}

/* The unclaimed text nearest to the trail's end or to its last stroke; -1 if none is near. */
static int text_by(const survey *work, const trail *path)
{
    int last = path->strokes.at[path->strokes.count - 1], best = -1;
    const flat_curve *shape = &stroke_at(work, last)->shape;
    double least = NOTE_REACH;
    int_list near = {0};
    box_index_find(work->memory, &work->texts, work->boxes[last], 2 * NOTE_REACH * work->lettering, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double beside = text_distance(text, curve_point(shape, curve_share(shape, text->centre))) / text->height;
        double cost = beside + lesser(0.1 * text_distance(text, path->end) / text->height, 0.5);
        if (!work->text_claimed[*index] && cost < least) {
            least = cost;
            best = *index;
        }
    }
    return best;
}

/* The circle or arc that a head points at; -1 if there is none. */
static int circle_at(const survey *work, const arrowhead *head)
{
    int_list near = {0};
    int best = -1;
    double least = INFINITY;
    strokes_near(work, head->tip, work->touch + TIP_REACH * head->size, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double distance = curve_distance(&stroke->shape, head->tip);
        if (stroke->shape.kind == FLAT_CIRCLE && stroke->role != ROLE_DIMENSION && distance < least) {
            least = distance;
            best = *index;
        }
    }
    return best;
}

/* A hole's note may give the sizes of all the circles round it, so each figure is tried against each. */
static void measure_circles(const survey *work, const leader_note *leader, annotations *found)
{
    const note_text *note = &leader->words;
    int pointed = leader->circle;
    const flat_curve *circle = &stroke_at(work, pointed)->shape;
    vec2 centre = circle->oval.centre;
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, work->boxes[pointed], 0, &near);
    written_figure first = figure_read(note->text);
    bool is_thread = thread_read(work->memory, note->text).callout;
    EACH (int, index, near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind != FLAT_CIRCLE ||
            v2_distance(ring->oval.centre, centre) > work->touch + CONCENTRIC * curve_radius(circle))
            continue;
        vec2 along = v2_unit(v2_sub(curve_point(ring, 0.5), centre)), rim = curve_point(ring, 0.5);
        int line = found->lines++;
        bool sure = *index == pointed && first.stands_alone && first.kind != MEASURE_LENGTH &&
                    curve_distance(ring, leader->tip) < 2 * work->touch + stroke_at(work, pointed)->width;
        for (written_figure figure = first.found ? first : figure_find(note->text); figure.found;
             figure = figure_find(figure.rest)) {
            bool is_radius = figure.kind == MEASURE_RADIUS;
            sheet_dimension is = {is_radius ? MEASURE_RADIUS : MEASURE_DIAMETER,
                                  is_radius ? centre : v2_mix(rim, centre, 2),
                                  rim,
                                  along,
                                  0,
                                  note->text};
            if (figure.kind != MEASURE_ANGLE && (!is_thread || figure.kind == MEASURE_DIAMETER))
                PUSH(work->memory, found->measurements,
                     (measurement){is, figure, line, note->runs.at[0], sure, .is_plain = sure && !is_radius,
                                   .is_of_circle = true});
        }
    }
}

/* The leader of a diameter or a radius may run on from its arrowhead to the centre, or right across. */
static void claim_spoke(const survey *work, const arrowhead *head, int circle, double pen)
{
    const flat_curve *ring = &stroke_at(work, circle)->shape;
    int_list near = {0};
    strokes_near(work, ring->oval.centre, 2 * work->touch, &near);
    EACH (int, index, near) {
        sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role == ROLE_UNKNOWN && stroke->shape.kind == FLAT_LINE && pen_within(stroke, pen) &&
            stroke->pattern == PATTERN_SOLID &&
            segment_distance(stroke_chord(stroke), head->tip) < work->touch + TIP_REACH * head->size &&
            v2_skew(stroke_leaving(stroke, 0), head->along) < SHAFT_SKEW / 4 &&
            box_holds(box_grown(box_at(ring->oval.centre), curve_radius(ring)), work->boxes[*index], 2 * work->touch))
            stroke->role = ROLE_DIMENSION;
    }
}

static void add_leader(const survey *work, const arrowhead *head, int circle, int text, annotations *found)
{
    work->text_claimed[text] = true;
    PUSH(work->memory, found->leaders,
         (leader_note){.tip = head->tip, .circle = circle, .words = note_of_one(work, text)});
}

static bool claim_balloon(const survey *work, const trail *path)
{
    int_list near = {0}, texts = {0};
    strokes_near(work, path->end, 2 * work->touch, &near);
    EACH (int, index, near) {
        sheet_stroke *ring = stroke_at(work, *index);
        if (ring->shape.kind != FLAT_CIRCLE || !curve_is_closed(&ring->shape) ||
            curve_radius(&ring->shape) > BALLOON * work->lettering)
            continue;
        box_index_find(work->memory, &work->texts, box_at(ring->shape.oval.centre), work->lettering / 2, &texts);
        if (!texts.count)
            continue;
        const char *text = work->page->texts.at[texts.at[0]].text;
        ring->role = ROLE_NOTE;
        work->text_claimed[texts.at[0]] = true;
        return strspn(text, "0123456789") == strlen(text);
    }
    return false;
}

static void read_leader(const survey *work, const arrowhead *head, int shaft, annotations *found)
{
    trail path = trail_behind(work, head, shaft);
    bool is_angle = stroke_at(work, shaft)->shape.kind == FLAT_CIRCLE, is_balloon = claim_balloon(work, &path);
    int text = is_balloon ? -1 : text_by(work, &path);
    if (arrow_is_dot(head) && text < 0 && !is_balloon)
        return;
    strokes_claim(work, path.strokes, ROLE_DIMENSION);
    found->balloons += is_balloon;
    PUSH(work->memory, found->pens, (rank){path.pen, 0});
    if (is_angle)
        extension_claim(work, head, head->along, path.pen);
    int circle = is_angle ? -1 : circle_at(work, head);
    if (circle >= 0)
        claim_spoke(work, head, circle, path.pen);
    if (text >= 0)
        add_leader(work, head, circle, text, found);
}

static bool has_leader(const annotations *found, int circle)
{
    EACH (leader_note, leader, found->leaders)
        if (leader->circle == circle)
            return true;
    return false;
}

/* A diameter's figure may stand at the end of such a tail, far from its circle. */
static void read_tail(const survey *work, const arrowhead *head, const trail *path, annotations *found)
{
    int circle = circle_at(work, head);
    if (circle < 0 || has_leader(found, circle) ||
        v2_skew(v2_sub(head->tip, stroke_at(work, circle)->shape.oval.centre), head->along) > SHAFT_SKEW / 4)
        return;
    int text = text_by(work, path);
    if (text >= 0)
        add_leader(work, head, circle, text, found);
}

/* A dimension line may run on past its arrowhead to a figure, perhaps round a bend, and then ends in the open. */
static void claim_tail(const survey *work, const arrowhead *head, annotations *found)
{
    int_list near = {0};
    strokes_near(work, v2_step(head->tip, head->along, -head->size / 2), work->touch + (0.5 + TIP_REACH) * head->size,
                 &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->shape.kind != FLAT_LINE ||
            fabs(ray_offset((ray){stroke->shape.from, stroke_leaving(stroke, 0)}, head->tip)) >
                work->touch + TIP_REACH * head->size ||
            v2_skew(stroke_leaving(stroke, 0), head->along) > SHAFT_SKEW / 4 ||
            (stroke->role != ROLE_UNKNOWN && stroke->role != ROLE_DIMENSION))
            continue;
        trail path = {.pen = stroke->width, .end = stroke_end(stroke, !stroke_nearer_end(stroke, head->tip))};
        PUSH(work->memory, path.strokes, *index);
        follow(work, &path);
        int last = path.strokes.at[path.strokes.count - 1];
        if (path.strokes.count > 3 ||
            !stroke_end_is_free(work, last, stroke_nearer_end(stroke_at(work, last), path.end), path.pen))
            continue;
        strokes_claim(work, path.strokes, ROLE_DIMENSION);
        read_tail(work, head, &path, found);
    }
}

void leaders_read(const survey *work, arrowheads heads, leader_notes rows, annotations *found)
{
    int on_dimensions = found->leaders.count;
    EACH (arrowhead, head, heads) {
        int shaft = head->used ? -1 : shaft_of(work, head, false);
        shaft = shaft < 0 && !head->used ? shaft_of(work, head, true) : shaft;
        if (shaft >= 0)
            read_leader(work, head, shaft, found);
        else if (head->used && !head->is_held && !arrow_is_dot(head))
            claim_tail(work, head, found);
    }
    /* Only now, so that no note takes in the first line of another. */
    for (int i = 0; i < found->leaders.count; i++) {
        leader_note *leader = &found->leaders.at[i];
        if (leader->words.runs.count && (i >= on_dimensions || leader->circle >= 0))
            leader->words = note_claim(work, leader->words.runs.at[0]);
        if (i >= on_dimensions && leader->circle >= 0)
            measure_circles(work, leader, found);
        else if (i >= on_dimensions)
            flats_measure(work, leader, found);
    }
    EACH (leader_note, row, rows) {
        PUSH(work->memory, found->leaders, *row);
        measure_circles(work, row, found);
    }
}
