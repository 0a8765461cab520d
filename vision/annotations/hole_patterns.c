#include "vision/annotations/hole_patterns.h"

#include "vision/annotations/wording.h"

static const char EVEN_WORDS[] = "EQ SP|EQL SP|EQS|EQUALLY SPACED|EQUAL SPACED|EQUI SPACED|EQUISPACED|EVENLY SPACED|"
                                 "GLEICHMASSIG|AM UMFANG|EQUIDISTANTS|EQUIDISTANTES|EQUIDISTANTI|均布";
/* A point is in its place within this many touching distances, and this share of the pitch circle's radius. */
static const double PLACE_TOUCHES = 2, PLACE_SHARE = 0.003;
/* A centre mark reaches at most this many heights of lettering beyond its hole, and is crossed within this share of
 * its length from its middle. */
static const double LONGEST_ARM = 2.5, OFF_MIDDLE = 0.15;
static const double SQUARE_SKEW = 5 * DEGREE;
enum { MOST_HOLES = 1000 };

typedef struct {
    vec2 at;
    int strokes[2]; /* the second is -1 for a tick across the pitch circle */
} centre_mark;

typedef LIST(centre_mark) centre_marks;

static double reach_of(const survey *work, pitch_circle pitch)
{
    return PLACE_TOUCHES * work->touch + PLACE_SHARE * pitch.radius;
}

bool is_on_pitch_circle(const survey *work, pitch_circle pitch, vec2 point)
{
    return pitch.radius > 0 && fabs(v2_distance(point, pitch.hub) - pitch.radius) < reach_of(work, pitch);
}

static bool is_centre_line(const sheet_stroke *stroke)
{
    return stroke->shape.kind == FLAT_LINE && stroke->role == ROLE_CENTRE;
}

/* Where a centre line through the hole's pitch circle meets another, that far from the hole. */
static pitch_circle pitch_about_a_crossing(const survey *work, vec2 hole, double radius)
{
    int_list near = {0}, lines = {0};
    box_index_find(work->memory, &work->strokes, box_at(hole), radius + work->touch, &near);
    EACH (int, index, near)
        if (is_centre_line(stroke_at(work, *index)) && curve_length(&stroke_at(work, *index)->shape) > radius)
            PUSH(work->memory, lines, *index);
    for (int i = 0; i < lines.count; i++)
        for (int k = 0; k < i; k++) {
            segment first = stroke_chord(stroke_at(work, lines.at[i]));
            double own = 0, other = 0;
            if (!segments_cross(first, stroke_chord(stroke_at(work, lines.at[k])), &own, &other))
                continue;
            pitch_circle pitch = {v2_mix(first.from, first.to, own), radius};
            if (is_on_pitch_circle(work, pitch, hole))
                return pitch;
        }
    return (pitch_circle){0};
}

pitch_circle pitch_circle_of(const survey *work, const shape_note *note)
{
    vec2 hole = note->at.at[0];
    double written = note->hole.pitch_circle / 2 / work->meaning->millimetres, widest = 0;
    bool is_even = words_find(note->text, EVEN_WORDS);
    pitch_circle found = {0};
    for (int i = 0; i < work->page->strokes.count && note->hole.count > 1; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        const flat_curve *ring = &stroke->shape;
        if (ring->kind != FLAT_CIRCLE || ring->turn < PI || v2_distance(hole, ring->oval.centre) < work->lettering)
            continue;
        pitch_circle drawn = {ring->oval.centre, curve_radius(ring)};
        if (!stroke_is_open(stroke) && is_on_pitch_circle(work, drawn, hole))
            return drawn;
        pitch_circle about = {drawn.hub, written > 0 ? written : v2_distance(hole, drawn.hub)};
        bool suits = written > 0 ? is_on_pitch_circle(work, about, hole) : is_even && drawn.radius > about.radius;
        if (suits && drawn.radius > widest) {
            widest = drawn.radius;
            found = about;
        }
    }
    return found.radius == 0 && written > 0 ? pitch_about_a_crossing(work, hole, written) : found;
}

static vec2 middle_of(const sheet_stroke *line)
{
    return v2_mix(line->shape.from, line->shape.to, 0.5);
}

/* No edge ends in the open at both ends. */
static bool may_be_mark(const survey *work, int index, double longest)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    if (stroke->shape.kind != FLAT_LINE || curve_length(&stroke->shape) > longest)
        return false;
    return stroke->role == ROLE_CENTRE ||
           ((stroke_is_open(stroke) || stroke->role == ROLE_DIMENSION) &&
            stroke_end_is_free(work, index, 0, INFINITY) && stroke_end_is_free(work, index, 1, INFINITY));
}

/* The other stroke of a cross; -1 if there is none. */
static int crossing_arm(const survey *work, int index, double longest, vec2 *at)
{
    const sheet_stroke *line = stroke_at(work, index);
    int_list near = {0};
    strokes_near(work, middle_of(line), OFF_MIDDLE * curve_length(&line->shape), &near);
    EACH (int, other, near) {
        const sheet_stroke *arm = stroke_at(work, *other);
        double own = 0, its = 0;
        if (*other == index || !may_be_mark(work, *other, longest) ||
            v2_skew(stroke_leaving(line, 0), stroke_leaving(arm, 0)) < PI / 2 - SQUARE_SKEW ||
            !segments_cross(stroke_chord(line), stroke_chord(arm), &own, &its) || fabs(its - 0.5) > OFF_MIDDLE)
            continue;
        *at = v2_mix(line->shape.from, line->shape.to, own);
        return *other;
    }
    return -1;
}

static bool is_tick(const survey *work, const sheet_stroke *line, pitch_circle pitch, vec2 *at)
{
    *at = v2_step(pitch.hub, v2_unit(v2_sub(middle_of(line), pitch.hub)), pitch.radius);
    return pitch.radius > 0 && v2_distance(*at, middle_of(line)) < OFF_MIDDLE * curve_length(&line->shape) &&
           fabs(ray_offset((ray){line->shape.from, stroke_leaving(line, 0)}, pitch.hub)) < 2 * reach_of(work, pitch);
}

static bool has_point(vec2_list points, vec2 point, double reach)
{
    EACH (vec2, known, points)
        if (v2_distance(*known, point) < reach)
            return true;
    return false;
}

/* As the centre of a slot's end or of a fillet is. */
static bool is_centre_of_an_arc(const survey *work, vec2 point)
{
    EACH (sheet_stroke, stroke, work->page->strokes)
        if (stroke->shape.kind == FLAT_CIRCLE &&
            v2_distance(stroke->shape.oval.centre, point) < PLACE_TOUCHES * work->touch)
            return true;
    return false;
}

/* The marks that no circle goes round. With a pitch circle, only those on it. */
static centre_marks bare_marks(const survey *work, pitch_circle pitch, double radius)
{
    centre_marks marks = {0};
    vec2_list places = {0};
    double longest = 2 * (radius + LONGEST_ARM * work->lettering);
    for (int i = 0; i < work->page->strokes.count && marks.count <= MOST_HOLES; i++) {
        if (!may_be_mark(work, i, longest))
            continue;
        centre_mark mark = {.strokes = {i, -1}};
        mark.strokes[1] = crossing_arm(work, i, longest, &mark.at);
        if ((mark.strokes[1] < 0 && !is_tick(work, stroke_at(work, i), pitch, &mark.at)) ||
            (pitch.radius > 0 && !is_on_pitch_circle(work, pitch, mark.at)) ||
            has_point(places, mark.at, reach_of(work, pitch)) || is_centre_of_an_arc(work, mark.at))
            continue;
        PUSH(work->memory, marks, mark);
        PUSH(work->memory, places, mark.at);
    }
    return marks;
}

static vec2_list even_places(arena *memory, pitch_circle pitch, vec2 first, int count)
{
    vec2_list places = {0};
    double start = v2_angle(v2_sub(first, pitch.hub));
    for (int i = 0; i < count; i++)
        PUSH(memory, places, v2_step(pitch.hub, v2_polar(start + 2 * PI * i / count), pitch.radius));
    return places;
}

static bool holds_all(vec2_list places, vec2_list points, double reach)
{
    EACH (vec2, point, points)
        if (!has_point(places, *point, reach))
            return false;
    return true;
}

/* Empty unless even spacing agrees with every hole and mark. Holes that go evenly round by themselves are a whole
 * pattern, and the rest of the count is on another face. */
static vec2_list spaced_evenly(const survey *work, const ring_map *rings, pitch_circle pitch, const shape_note *note,
                               vec2_list marked)
{
    vec2_list drawn = note->at, missing = {0};
    vec2_list all = even_places(work->memory, pitch, drawn.at[0], note->hole.count);
    double reach = 2 * reach_of(work, pitch);
    bool may_be_whole = drawn.count > 2 || note->hole.is_on_both_sides ||
                        (2 * drawn.count == note->hole.count && note->hole.end == END_BLIND);
    if (!holds_all(all, drawn, reach) || !holds_all(all, marked, reach) ||
        (!marked.count && may_be_whole && drawn.count > 1 &&
         holds_all(even_places(work->memory, pitch, drawn.at[0], drawn.count), drawn, reach)))
        return missing;
    EACH (vec2, place, all) {
        if (has_point(drawn, *place, reach))
            continue;
        if (rings_at(rings, *place) >= 0) /* another sort of hole is drawn there */
            return (vec2_list){0};
        PUSH(work->memory, missing, *place);
    }
    return missing;
}

bool pattern_complete(const survey *work, const ring_map *rings, pitch_circle pitch, shape_note *note)
{
    int lacking = note->hole.count - note->at.count;
    if (note->hole.count > MOST_HOLES)
        return false;
    centre_marks marks = bare_marks(work, pitch, rings_radius(work, &rings->sets.at[rings_at(rings, note->at.at[0])]));
    vec2_list marked = {0};
    EACH (centre_mark, mark, marks)
        PUSH(work->memory, marked, mark->at);
    vec2_list even = pitch.radius > 0 ? spaced_evenly(work, rings, pitch, note, marked) : (vec2_list){0};
    vec2_list places = even.count ? even : marked;
    if (places.count != lacking)
        return false;
    EACH (vec2, place, places)
        PUSH(work->memory, note->at, *place);
    EACH (centre_mark, mark, marks)
        strokes_claim(work, (int_list){mark->strokes, 1 + (mark->strokes[1] >= 0), 2}, ROLE_CENTRE);
    survey_assume(work, arena_printf(work->memory, "the holes that \"%s\" counts, and that are not drawn, lie %s",
                                     note->text, even.count ? "evenly on their pitch circle" : "at the centre marks"));
    return true;
}
