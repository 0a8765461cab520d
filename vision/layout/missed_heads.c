#include "vision/layout/missed_heads.h"

#include "vision/annotations/size_votes.h"

/* In heights of its lettering: how far a figure's edge may be from its line, the bare space beside it in a gap, and the
 * length of a head. */
static const double BESIDE = 1.3, GAP_MARGIN = 1, HEAD_LENGTH = 0.7;
/* Likewise: how far a leader's end is from its note, and the length of its head. */
static const double NOTE_REACH = 1.6, LEADER_HEAD = 1.1;
/* A figure is within this share of the line's length from its middle. */
static const double OFF_MIDDLE = 0.2;
/* A line that looks as much as this like an edge is no dimension's. */
static const double EDGE_CHANCE = 0.88;
/* Two scales agree within this share, and this many noises on each length. */
static const double SAME_SCALE = 0.004, LENGTH_NOISES = 1.5;
static const double LEAST_CROSSING = 60 * DEGREE, IN_LINE = 3 * DEGREE, HALF_WIDTH = 0.15;
enum { MOST_STOPS = 4, MOST_SPANS = 3000 };

typedef struct {
    int text;
    segment line;        /* it has no length for a dimension that was read already */
    double scale, error; /* of the figure over the length: its logarithm, and how far out that may be */
} sized_span;

typedef LIST(sized_span) sized_spans;

typedef struct {
    const survey *work;
    const piece_look *looks;
    sized_spans spans;
    int_list near;
} head_search;

static sized_span span_of(const survey *work, int text, segment line, written_figure figure, double length)
{
    return (sized_span){text, line, log(figure.value / length),
                        SAME_SCALE + LENGTH_NOISES * work->page->noise / length};
}

/* Lines that may be a dimension's run all along, but for a gap at the figure. */
static bool is_ruled(head_search *search, segment line, const sheet_text *figure)
{
    enum { SAMPLES = 12 };
    for (int i = 0; i < SAMPLES; i++) {
        vec2 at = v2_mix(line.from, line.to, (i + 0.5) / SAMPLES);
        bool is_there =
            text_distance(figure, at) < GAP_MARGIN * figure->height &&
            fabs(ray_offset((ray){line.from, v2_unit(segment_span(line))}, figure->centre)) < figure->height / 2;
        strokes_near(search->work, at, search->work->touch, &search->near);
        EACH (int, index, search->near)
            is_there |= search->looks[*index].chance < EDGE_CHANCE &&
                        stroke_at(search->work, *index)->role != ROLE_HATCHING &&
                        v2_skew(stroke_leaving(stroke_at(search->work, *index), 0), segment_span(line)) < IN_LINE;
        if (!is_there)
            return false;
    }
    return true;
}

/* The distances along a ray at which lines cross it or end on it, nearest first. */
static ranking stops_along(head_search *search, ray line)
{
    const survey *work = search->work;
    ranking all = {0}, stops = {0};
    box2 box = box_joined(box_at(line.origin), box_at(v2_step(line.origin, line.along, work->size)));
    box_index_find(work->memory, &work->strokes, box, work->touch, &search->near);
    EACH (int, index, search->near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double along, across;
        if (stroke->shape.kind == FLAT_LINE && stroke->role != ROLE_HATCHING &&
            v2_skew(stroke_leaving(stroke, 0), line.along) > LEAST_CROSSING &&
            lines_meet((segment){line.origin, v2_add(line.origin, line.along)}, stroke_chord(stroke), &along,
                       &across) &&
            along > 0 &&
            segment_distance(stroke_chord(stroke), v2_step(line.origin, line.along, along)) < 2 * work->touch)
            PUSH(work->memory, all, (rank){along, *index});
    }
    ranking_sort(all);
    EACH (rank, stop, all)
        if (stops.count < MOST_STOPS && (!stops.count || stop->key > stops.at[stops.count - 1].key + work->touch))
            PUSH(work->memory, stops, *stop);
    return stops;
}

static void add_spans_along(head_search *search, int text, written_figure figure, ray line)
{
    const sheet_text *own = &search->work->page->texts.at[text];
    line.origin = v2_step(line.origin, line.along, ray_position(line, own->centre));
    ranking ahead = stops_along(search, line),
            behind = stops_along(search, (ray){line.origin, v2_scale(line.along, -1)});
    EACH (rank, last, ahead)
        EACH (rank, first, behind) {
            segment whole = {v2_step(line.origin, line.along, -first->key),
                             v2_step(line.origin, line.along, last->key)};
            double length = first->key + last->key;
            if (fabs(last->key - first->key) < 2 * OFF_MIDDLE * length && length > own->height &&
                search->spans.count < MOST_SPANS && is_ruled(search, whole, own))
                PUSH(search->work->memory, search->spans, span_of(search->work, text, whole, figure, length));
        }
}

static void add_spans_of(head_search *search, int text)
{
    const survey *work = search->work;
    const sheet_text *own = &work->page->texts.at[text];
    written_figure figure = figure_read(own->text);
    if (!figure.found || !figure.stands_alone || figure.value <= 0 ||
        (figure.kind != MEASURE_LENGTH && figure.kind != MEASURE_DIAMETER))
        return;
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, text_box(own), BESIDE * own->height, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke_axis(work, stroke) != AXIS_NONE && stroke->pattern == PATTERN_SOLID &&
            search->looks[*index].chance < EDGE_CHANCE && stroke->role != ROLE_HATCHING &&
            curve_length(&stroke->shape) > own->height / 2)
            add_spans_along(search, text, figure, (ray){stroke->shape.from, stroke_leaving(stroke, 0)});
    }
}

static bool agree(const sized_span *a, const sized_span *b)
{
    return fabs(a->scale - b->scale) < a->error + b->error;
}

/* The span with whose scale most figures agree; NULL if no two do. A figure's spans follow each other. */
static const sized_span *commonest(sized_spans spans)
{
    const sized_span *best = NULL;
    int most = 1;
    EACH (sized_span, own, spans) {
        int votes = 0, last = -1;
        EACH (sized_span, other, spans)
            if (other->text != last && agree(own, other)) {
                votes++;
                last = other->text;
            }
        if (votes > most || (votes == most && best && own->error < best->error)) {
            most = votes;
            best = own;
        }
    }
    return best;
}

/* In place of any dot there, unless a head points that way already. */
static void add_head(arena *memory, vec2 tip, vec2 back, double touch, sheet *page)
{
    int kept = 0;
    bool is_there = false;
    EACH (sheet_area, fill, page->fills) {
        vec2_list corners = fill->at[0];
        is_there |=
            corners.count == 3 && v2_distance(corners.at[0], tip) < 2 * touch &&
            v2_skew(v2_sub(v2_mix(corners.at[1], corners.at[2], 0.5), corners.at[0]), back) < LEAST_CROSSING / 3;
        if (corners.count == 3 || v2_distance(box_centre(area_box(*fill)), tip) > 2 * touch)
            page->fills.at[kept++] = *fill;
    }
    page->fills.count = kept;
    vec2 base = v2_add(tip, back),
         corners[] = {tip, v2_step(base, v2_left(back), HALF_WIDTH), v2_step(base, v2_left(back), -HALF_WIDTH)};
    vec2_list outline = {COPY(memory, vec2, corners, 3), 3, 3};
    if (!is_there)
        PUSH(memory, page->fills, (sheet_area){COPY(memory, vec2_list, &outline, 1), 1, 1});
}

/* From the end of a slanted line by a note, or of one that leaves the line under it, away from the note. It has no
 * direction if there is none. */
static ray leader_from(head_search *search, const sheet_text *note)
{
    const survey *work = search->work;
    int_list near = {0};
    ray best = {note->centre, {0, 0}};
    double least = NOTE_REACH * note->height;
    box_index_find(work->memory, &work->strokes, text_box(note), least, &near);
    EACH (int, index, near) {
        const sheet_stroke *line = stroke_at(work, *index);
        int end = stroke_nearer_end(line, note->centre);
        double gap = text_distance(note, stroke_end(line, end));
        if (line->shape.kind == FLAT_LINE && line->role == ROLE_UNKNOWN && stroke_axis(work, line) == AXIS_NONE &&
            curve_length(&line->shape) > note->height && gap < least) {
            least = gap;
            best = (ray){stroke_end(line, end), stroke_leaving(line, end)};
        }
    }
    return best;
}

/* How far along a ray it meets the first circle whose centre it aims at; INFINITY if there is none. */
static double rim_ahead(head_search *search, ray line)
{
    const survey *work = search->work;
    double nearest = INFINITY;
    box_index_find(work->memory, &work->strokes,
                   box_joined(box_at(line.origin), box_at(v2_step(line.origin, line.along, work->size / 2))), 0,
                   &search->near);
    EACH (int, index, search->near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        double at = ray_position(line, ring->oval.centre) - curve_radius(ring);
        if (ring->kind == FLAT_CIRCLE && ring->turn > PI && at > 0 &&
            fabs(ray_offset(line, ring->oval.centre)) < work->touch)
            nearest = lesser(nearest, at);
    }
    return nearest;
}

/* A callout's leader runs to a hole, and aims at its centre. */
static bool add_leader_head(arena *memory, head_search *search, const sheet_text *note, sheet *page)
{
    written_figure figure = figure_find(note->text);
    if (!(figure.found && figure.kind == MEASURE_DIAMETER) && !thread_read(search->work->memory, note->text).callout)
        return false;
    ray line = leader_from(search, note);
    double length = v2_length(line.along) > 0 ? rim_ahead(search, line) : INFINITY, head = LEADER_HEAD * note->height;
    if (isinf(length) || length < 2 * head ||
        !is_ruled(search, (segment){line.origin, v2_step(line.origin, line.along, length - head)}, note))
        return false;
    add_head(memory, v2_step(line.origin, line.along, length), v2_scale(line.along, -head), search->work->touch, page);
    return true;
}

bool missed_heads_add(arena *memory, const survey *claims, const annotations *written, const piece_look *looks,
                      sheet *page)
{
    head_search search = {claims, looks, {0}, {0}};
    bool *is_done = NEW(claims->memory, bool, claims->page->texts.count);
    EACH (measurement, next, written->measurements)
        if (next->sure && next->text >= 0 && next->figure.value > 0 && measurement_drawn(next) > 0)
            PUSH(claims->memory, search.spans,
                 span_of(claims, next->text, (segment){0}, next->figure, measurement_drawn(next)));
    for (int i = 0; i < claims->page->texts.count; i++)
        add_spans_of(&search, i);
    const sized_span *scale = commonest(search.spans);
    bool has_added = false;
    EACH (sized_span, own, search.spans) {
        if (!scale || !agree(own, scale) || is_done[own->text])
            continue;
        is_done[own->text] = true;
        double length = segment_length(own->line),
               head = lesser(HEAD_LENGTH * claims->page->texts.at[own->text].height, length / 3);
        for (int end = 0; end < 2 && length > 0; end++)
            add_head(memory, end ? own->line.to : own->line.from,
                     v2_scale(segment_span(own->line), (end ? -head : head) / length), claims->touch, page);
        has_added |= length > 0;
    }
    for (int i = 0; i < claims->page->texts.count; i++)
        has_added |= !claims->text_claimed[i] && add_leader_head(memory, &search, &claims->page->texts.at[i], page);
    return has_added;
}
