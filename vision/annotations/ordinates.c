#include "vision/annotations/ordinates.h"

#include <string.h>

#include "models/base/sets.h"

/* In heights of its lettering: from a figure to the end of its line, beside that line, and the longest jog. */
static const double FIGURE_GAP = 1.8, FIGURE_BESIDE = 1.1, LONGEST_JOG = 12;
/* Two ordinates are at one scale within this share. */
static const double SAME_SCALE = 0.02;
/* A figure in the row of a zero is one of its ordinates if it is within this share of what is drawn. */
static const double MOST_DISAGREEMENT = 0.3;
/* A jogged line has three strokes, and may be in more pieces where it crosses others. */
enum { MOST_STROKES = 8 };

typedef struct {
    int text;
    written_figure figure; /* not found for a zero */
    int_list strokes;
    int axis;         /* along which it measures */
    vec2 inward;      /* from the figure towards the part */
    vec2 at;          /* the line's inner end */
    bool is_straight; /* one stroke that nothing carries on, so that it hides no slight jog */
} ordinate;

typedef LIST(ordinate) ordinates;

static bool is_zero(const char *text)
{
    return strchr(text, '0') && strspn(text, "0., ") == strlen(text);
}

static bool may_be_ordinate(const sheet_stroke *stroke)
{
    return stroke->shape.kind == FLAT_LINE && (stroke->role == ROLE_UNKNOWN || stroke->role == ROLE_CENTRE);
}

/* Of the level or upright line that ends at a figure and runs away from it; -1 if there is none. */
static int line_from(const survey *work, const sheet_text *text, int *outer)
{
    int_list near = {0};
    int best = -1;
    double least = INFINITY;
    box_index_find(work->memory, &work->strokes, text_box(text), FIGURE_GAP * text->height, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int end = stroke_nearer_end(stroke, text->centre);
        ray line = {stroke_end(stroke, end), stroke_leaving(stroke, end)};
        double gap = text_distance(text, line.origin), beside = fabs(ray_offset(line, text->centre));
        if (may_be_ordinate(stroke) && stroke_axis(work, stroke) != AXIS_NONE && gap < FIGURE_GAP * text->height &&
            beside < FIGURE_BESIDE * text->height && gap + 2 * beside < least &&
            (ray_position(line, text->centre) < 0 || beside > text->height / 2)) {
            least = gap + 2 * beside;
            best = *index;
            *outer = end;
        }
    }
    return best;
}

/* The stroke that carries the line on from its inner end, round a jog; -1 if there is none. */
static int next_stroke(const survey *work, const ordinate *own, double height)
{
    const sheet_stroke *last = stroke_at(work, own->strokes.at[own->strokes.count - 1]);
    bool is_jogging = stroke_axis(work, last) == AXIS_NONE;
    strokes_near(work, own->at, work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int end = stroke_nearer_end(stroke, own->at), axis = stroke_axis(work, stroke);
        bool suits = is_jogging
                         ? axis == !own->axis
                         : axis == AXIS_NONE && own->strokes.count == 1 &&
                               fabs(coordinate(segment_span(stroke_chord(stroke)), !own->axis)) < LONGEST_JOG * height;
        if (suits && may_be_ordinate(stroke) && pen_within(stroke, last->width) && !list_holds(own->strokes, *index) &&
            v2_distance(stroke_end(stroke, end), own->at) < work->touch &&
            v2_dot(stroke_leaving(stroke, end), own->inward) > 0)
            return *index;
    }
    return -1;
}

static bool ordinate_of(const survey *work, int index, ordinate *own)
{
    const sheet_text *text = &work->page->texts.at[index];
    *own = (ordinate){.text = index, .figure = figure_read(text->text + (*text->text == '-'))};
    int outer = 0;
    int next = is_zero(text->text) || (own->figure.stands_alone && own->figure.kind == MEASURE_LENGTH)
                   ? line_from(work, text, &outer)
                   : -1;
    if (next < 0)
        return false;
    own->axis = !stroke_axis(work, stroke_at(work, next));
    own->inward = stroke_leaving(stroke_at(work, next), outer);
    own->at = stroke_end(stroke_at(work, next), outer);
    for (; next >= 0 && own->strokes.count < MOST_STROKES; next = next_stroke(work, own, text->height)) {
        PUSH(work->memory, own->strokes, next);
        own->at = stroke_end(stroke_at(work, next), !stroke_nearer_end(stroke_at(work, next), own->at));
    }
    const sheet_stroke *first = stroke_at(work, own->strokes.at[0]);
    own->is_straight = own->strokes.count == 1 && stroke_end_is_free(work, own->strokes.at[0], !outer, first->width);
    /* A jog may end at the part with no straight run after it. A zero's must be sure, since all is measured from it. */
    return own->figure.found ||
           stroke_axis(work, stroke_at(work, own->strokes.at[own->strokes.count - 1])) != AXIS_NONE;
}

/* Drawn length to a unit of the figure, if it is measured from that zero; else 0. */
static double scale_from(const ordinate *zero, const ordinate *other)
{
    return other->figure.found && other->axis == zero->axis
               ? fabs(coordinate(v2_sub(other->at, zero->at), zero->axis)) / other->figure.value
               : 0;
}

static bool agrees(const survey *work, const ordinate *zero, const ordinate *other, double scale)
{
    double own = scale_from(zero, other);
    return own > 0 && fabs(own - scale) * other->figure.value <
                          work->touch + scale * (other->figure.rounding + SAME_SCALE * other->figure.value / 4);
}

/* A sheet has one scale, so all its zeros vote together. A lone figure beside a zero proves nothing. */
static double commonest_scale(const survey *work, ordinates all)
{
    ranking scales = {0};
    EACH (ordinate, zero, all)
        for (int i = 0; i < all.count && !zero->figure.found; i++)
            if (scale_from(zero, &all.at[i]) > 0)
                PUSH(work->memory, scales, (rank){scale_from(zero, &all.at[i]), i});
    ranking_sort(scales);
    double best = 0;
    for (int first = 0, last = 0, most = 1; first < scales.count; first++) {
        while (last < scales.count && scales.at[last].key < (1 + SAME_SCALE) * scales.at[first].key)
            last++;
        if (last - first > most) {
            most = last - first;
            best = scales.at[(first + last) / 2].key;
        }
    }
    return best;
}

static void claim(const survey *work, const ordinate *own)
{
    work->text_claimed[own->text] = true;
    strokes_claim(work, own->strokes, ROLE_DIMENSION);
}

/* Of the zeros that a figure agrees with, the nearest; NULL if there is none. */
static const ordinate *zero_of(const survey *work, ordinates all, const ordinate *own, double scale)
{
    const ordinate *best = NULL;
    EACH (ordinate, zero, all)
        if (!zero->figure.found && agrees(work, zero, own, scale) &&
            (!best || v2_distance(zero->at, own->at) < v2_distance(best->at, own->at)))
            best = zero;
    return best;
}

/* True if an edge ends, or a circle has its centre, in line with the ordinate and further in. */
static bool points_at_the_part(const survey *work, const ordinate *own)
{
    box2 sight = box_joined(box_at(own->at), box_at(v2_step(own->at, own->inward, work->size)));
    box_index_find(work->memory, &work->strokes, sight, work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        vec2 points[] = {stroke->shape.from, stroke->shape.to, stroke->shape.oval.centre};
        for (int i = 0; i < 2 + (stroke->shape.kind == FLAT_CIRCLE) && stroke_is_open(stroke); i++)
            if (!list_holds(own->strokes, *index) && box_holds(sight, box_at(points[i]), work->touch))
                return true;
    }
    return false;
}

/* For a figure that agrees with no zero: the only one in whose row it stands, or NULL. */
static const ordinate *zero_in_row(const survey *work, ordinates all, const ordinate *own, double scale)
{
    const ordinate *found = NULL;
    const sheet_text *text = &work->page->texts.at[own->text];
    EACH (ordinate, zero, all) {
        double out_of_row = fabs(v2_dot(v2_sub(work->page->texts.at[zero->text].centre, text->centre), own->inward));
        if (zero->figure.found || v2_dot(zero->inward, own->inward) < 0.5 || !zero->is_straight ||
            out_of_row > text->width / 2 || fabs(scale_from(zero, own) / scale - 1) > MOST_DISAGREEMENT)
            continue;
        if (found)
            return NULL;
        found = zero;
    }
    return found && own->is_straight && !work->page->is_scan && points_at_the_part(work, own) ? found : NULL;
}

static sheet_dimension dimension_from(const survey *work, const ordinate *zero, const ordinate *own)
{
    vec2 along = v2_scale(unit_along(own->axis), coordinate(v2_sub(own->at, zero->at), own->axis) > 0 ? 1 : -1);
    return (sheet_dimension){MEASURE_LENGTH, zero->at, own->at, along, 0, work->page->texts.at[own->text].text};
}

/* It may prove to lie beyond a break. */
static void keep_stray(const survey *work, ordinates all, const ordinate *own, annotations *found)
{
    const sheet_text *text = &work->page->texts.at[own->text];
    EACH (ordinate, zero, all) {
        double out_of_row = fabs(v2_dot(v2_sub(work->page->texts.at[zero->text].centre, text->centre), own->inward));
        if (zero->figure.found || !own->figure.found || v2_dot(zero->inward, own->inward) < 0.5 ||
            out_of_row > text->width)
            continue;
        stray_ordinate stray = {.measures = {dimension_from(work, zero, own), own->figure, 0, own->text, .sure = true}};
        for (const ordinate *line = own; line; line = line == own ? zero : NULL)
            EACH (int, index, line->strokes)
                PUSH(work->memory, stray.strokes, *index);
        PUSH(work->memory, found->stray_ordinates, stray);
    }
}

void ordinates_read(const survey *work, annotations *found)
{
    ordinates all = {0};
    bool has_zero = false;
    EACH (sheet_text, text, work->page->texts)
        has_zero |= is_zero(text->text);
    for (int i = 0; i < work->page->texts.count && has_zero; i++) {
        ordinate next;
        if (!work->text_claimed[i] && ordinate_of(work, i, &next))
            PUSH(work->memory, all, next);
    }
    double scale = commonest_scale(work, all);
    EACH (ordinate, own, all) {
        const ordinate *zero = scale > 0 ? zero_of(work, all, own, scale) : NULL;
        bool is_in_row = !zero && scale > 0;
        zero = is_in_row ? zero_in_row(work, all, own, scale) : zero;
        if (!zero) {
            keep_stray(work, all, own, found);
            continue;
        }
        claim(work, zero);
        claim(work, own);
        sheet_dimension is = dimension_from(work, zero, own);
        PUSH(work->memory, found->measurements,
             (measurement){is, own->figure, found->lines++, own->text, own->is_straight && zero->is_straight,
                           .is_plain = is_in_row});
    }
}
