#include "vision/annotations/dimensions.h"

#include "vision/annotations/extensions.h"
#include "vision/annotations/hole_grammar.h"

/* In lengths of an arrowhead: how far a line or a second head may lie to the side, and how far apart two heads may be
 * that point at each other from outside. */
static const double SIDE_REACH = 0.25, WIDEST_FROM_OUTSIDE = 40;
/* And the longest link of a chain that may have neither heads nor a line. */
static const double LONGEST_BARE_LINK = 6;
static const double HEAD_SKEW = 10 * DEGREE, LINE_SKEW = 3 * DEGREE;
/* In heights of its lettering: how far a figure's edge may be from its line, and from the line's end. */
static const double FIGURE_BESIDE = 1.8, FIGURE_BEYOND = 5;
/* Of a dimension line, this much is inked, or else all but a gap for its figure, in heights of lettering. */
static const double LEAST_INKED = 0.8, WIDEST_GAP = 12;

/* A figure with no greater cost stands by the middle of its line. */
static const double PLAIN_COST = 1.3;

typedef struct {
    const arrowhead *heads[2];
    ray line; /* from the first head's tip to the second's */
    double length, pen;
    bool from_outside;
    bool needs_figure; /* it is believed only if one stands by it */
    int text;          /* the figure that suits it best, or -1 */
} span;

typedef LIST(span) spans;

typedef struct {
    const survey *work;
    arrowheads heads;
    box_index index;
    int_list near;
} head_search;

static double side_reach(const survey *work, const arrowhead *head)
{
    return work->touch + SIDE_REACH * head->size;
}

static box2 box_along(ray line, double low, double high)
{
    return box_joined(box_at(v2_step(line.origin, line.along, low)), box_at(v2_step(line.origin, line.along, high)));
}

/* A row of dimension lines and arrowheads may have been taken for a chain line. */
static bool may_be_dimension(const sheet_stroke *stroke)
{
    return stroke->role == ROLE_UNKNOWN || stroke->role == ROLE_DIMENSION || stroke->role == ROLE_CENTRE;
}

static bool lies_on(const sheet_stroke *stroke, ray line, double reach)
{
    return stroke->shape.kind == FLAT_LINE && may_be_dimension(stroke) &&
           fabs(ray_offset(line, stroke->shape.from)) <= reach && fabs(ray_offset(line, stroke->shape.to)) <= reach &&
           v2_skew(stroke_leaving(stroke, 0), line.along) < HEAD_SKEW;
}

/* The direction of the line that an arrowhead sits on, which is surer than the head's own. */
static vec2 true_heading(head_search *search, const arrowhead *head)
{
    const survey *work = search->work;
    vec2 best = head->along;
    double longest = 0;
    strokes_near(work, v2_step(head->tip, head->along, -head->size), side_reach(work, head), &search->near);
    EACH (int, index, search->near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        ray line = {stroke->shape.from, stroke_leaving(stroke, 0)};
        double length = segment_length(stroke_chord(stroke));
        if (stroke->shape.kind == FLAT_LINE && length > greater(longest, 1.2 * head->size) &&
            v2_skew(line.along, head->along) < HEAD_SKEW &&
            fabs(ray_offset(line, head->tip)) < side_reach(work, head)) {
            longest = length;
            best = v2_scale(line.along, v2_dot(line.along, head->along) > 0 ? 1 : -1);
        }
    }
    return best;
}

/* The nearest head along a ray from `head` that is a dot or points the way of `facing`; NULL if another intervenes. */
static arrowhead *mate_along(head_search *search, const arrowhead *head, vec2 heading, vec2 facing, double limit)
{
    ray line = {head->tip, heading};
    double reach = side_reach(search->work, head), nearest = INFINITY, blocked = INFINITY;
    arrowhead *best = NULL;
    for (double length = 8 * head->size; !best && isinf(blocked) && length < 4 * limit;) {
        box_index_find(search->work->memory, &search->index, box_along(line, 0, length), reach + length / 200,
                       &search->near);
        EACH (int, index, search->near) {
            arrowhead *other = &search->heads.at[*index];
            double position = ray_position(line, other->tip);
            if (other->is_held || position < reach || position > limit ||
                fabs(ray_offset(line, other->tip)) > reach + position / 200)
                continue;
            bool suits = arrow_is_dot(other) || v2_turn(other->along, facing) < HEAD_SKEW;
            if (suits && position < nearest) {
                nearest = position;
                best = other;
            } else if (!suits && v2_skew(other->along, facing) < HEAD_SKEW) {
                blocked = lesser(blocked, position);
            }
        }
        length *= 4;
    }
    return nearest < blocked + reach ? best : NULL;
}

static span span_between(const arrowhead *first, const arrowhead *second, bool from_outside)
{
    vec2 step = v2_sub(second->tip, first->tip);
    return (span){{first, second},
                  {first->tip, v2_unit(step)},
                  v2_length(step),
                  INFINITY,
                  from_outside,
                  first->used || arrow_is_dot(first),
                  -1};
}

static void strokes_along(head_search *search, const span *line, double low, double high)
{
    const survey *work = search->work;
    double reach = side_reach(work, line->heads[0]);
    box_index_find(work->memory, &work->strokes, box_along(line->line, low, high), reach, &search->near);
    int kept = 0;
    EACH (int, index, search->near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double from = ray_position(line->line, stroke->shape.from), to = ray_position(line->line, stroke->shape.to);
        double spread = reach * greater(1, fabs(from - to) / line->length);
        if (lies_on(stroke, line->line, lesser(spread, 3 * reach)) && greater(from, to) > low &&
            lesser(from, to) < high)
            search->near.at[kept++] = *index;
    }
    search->near.count = kept;
}

/* How much of a stretch is inked. Notes the finest pen there. */
static double inked_length(head_search *search, span *line, double low, double high)
{
    double inked = 0;
    strokes_along(search, line, low, high);
    EACH (int, index, search->near) {
        const sheet_stroke *stroke = stroke_at(search->work, *index);
        double from = ray_position(line->line, stroke->shape.from), to = ray_position(line->line, stroke->shape.to);
        inked += lesser(greater(from, to), high) - greater(lesser(from, to), low);
        line->pen = lesser(line->pen, stroke->width);
    }
    return inked;
}

/* The circle whose diameter lies between two points, or -1. */
static int circle_across(const survey *work, vec2 from, vec2 to, double reach)
{
    int_list near = {0};
    int best = -1;
    double least = INFINITY;
    strokes_near(work, from, reach, &near);
    EACH (int, index, near) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind == FLAT_CIRCLE && v2_distance(shape->oval.centre, v2_mix(from, to, 0.5)) < reach &&
            curve_distance(shape, from) < least) {
            least = curve_distance(shape, from);
            best = *index;
        }
    }
    return best;
}

static bool spans_a_circle(const survey *work, const span *line)
{
    return circle_across(work, line->heads[0]->tip, line->heads[1]->tip, side_reach(work, line->heads[0])) >= 0;
}

/* The circle that an arrowhead points squarely at, or -1. */
static int circle_ahead(const survey *work, const arrowhead *head)
{
    strokes_near(work, head->tip, side_reach(work, head) / 2, work->scratch);
    EACH (int, index, *work->scratch) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind == FLAT_CIRCLE && fabs(ray_offset((ray){head->tip, head->along}, shape->oval.centre)) <
                                              lesser(side_reach(work, head), curve_radius(shape) / 4))
            return *index;
    }
    return -1;
}

/* Two leaders may point at each other by chance, but then not at straight lines. */
static bool is_bounded(const survey *work, const span *line)
{
    bool is_slanted = lesser(fabs(line->line.along.x), fabs(line->line.along.y)) > sin(LINE_SKEW);
    if (is_slanted && circle_ahead(work, line->heads[0]) >= 0 && circle_ahead(work, line->heads[1]) >= 0)
        return spans_a_circle(work, line);
    return (extension_crosses(work, line->heads[0], line->line.along) &&
            extension_crosses(work, line->heads[1], line->line.along)) ||
           spans_a_circle(work, line);
}

/* A leader that points at a circle may happen to line up with another. */
static bool ends_in_a_leader(const survey *work, const span *line)
{
    bool is_slanted = lesser(fabs(line->line.along.x), fabs(line->line.along.y)) > sin(LINE_SKEW);
    for (int end = 0; end < 2 && is_slanted && !spans_a_circle(work, line); end++)
        if (circle_ahead(work, line->heads[end]) >= 0 && !extension_crosses(work, line->heads[end], line->line.along))
            return true;
    return false;
}

static bool is_drawn(head_search *search, span *line)
{
    double first = line->heads[0]->size, last = line->heads[1]->size, length = line->length;
    if (line->from_outside)
        return inked_length(search, line, 0, length) > LEAST_INKED * length ||
               (inked_length(search, line, -2 * first, -first) > 0 && is_bounded(search->work, line));
    if (length < 1.5 * (first + last))
        return inked_length(search, line, 0, length) > 0 || !arrow_is_dot(line->heads[0]);
    double middle = length - first - last, inked = inked_length(search, line, first, length - last);
    if (inked > LEAST_INKED * middle)
        return true;
    return middle - inked < WIDEST_GAP * search->work->lettering && is_bounded(search->work, line) &&
           inked_length(search, line, first, 1.5 * first) > 0 &&
           inked_length(search, line, length - 1.5 * last, length - last) > 0;
}

static void add_spans_from_arrows(head_search *search, bool from_outside, spans *found)
{
    EACH (arrowhead, head, search->heads) {
        if (head->used || arrow_is_dot(head))
            continue;
        vec2 back = v2_scale(head->along, -1);
        double limit = from_outside ? WIDEST_FROM_OUTSIDE * head->size : search->work->size;
        arrowhead *mate = mate_along(search, head, from_outside ? head->along : back, back, limit);
        span line = mate ? span_between(head, mate, from_outside) : (span){0};
        if (mate && is_drawn(search, &line) && !(from_outside && ends_in_a_leader(search->work, &line))) {
            head->used = mate->used = true;
            PUSH(search->work->memory, *found, line);
        }
    }
}

/* A short link of a chain has no heads of its own, and lies between those of its neighbours. */
static void add_short_links(head_search *search, spans *found)
{
    int count = found->count;
    for (int i = 0; i < 2 * count; i++) {
        const arrowhead *head = found->at[i / 2].heads[i % 2];
        if (found->at[i / 2].from_outside || arrow_is_dot(head))
            continue;
        const arrowhead *mate =
            mate_along(search, head, head->along, v2_scale(head->along, -1), WIDEST_FROM_OUTSIDE * head->size);
        span line = mate && mate->used && head < mate ? span_between(head, mate, true) : (span){0};
        if (line.length > 0 && is_drawn(search, &line) &&
            (line.length < LONGEST_BARE_LINK * head->size ||
             inked_length(search, &line, 0, line.length) > line.length / 2))
            PUSH(search->work->memory, *found, line);
    }
}

/* These need a figure, since extension lines also run from dot to dot. */
static void add_spans_between_dots(head_search *search, spans *found)
{
    int_list through = {0};
    EACH (arrowhead, head, search->heads) {
        if (!arrow_is_dot(head) || head->is_held)
            continue;
        strokes_near(search->work, head->tip, side_reach(search->work, head) + head->size / 2, &through);
        const arrowhead *last = NULL;
        EACH (int, index, through) {
            const sheet_stroke *stroke = stroke_at(search->work, *index);
            if (!may_be_dimension(stroke) || stroke->shape.kind != FLAT_LINE)
                continue;
            vec2 heading = stroke_leaving(stroke, 0);
            heading = v2_scale(heading, heading.x + 0.9 * heading.y > 0 ? 1 : -1);
            const arrowhead *mate = mate_along(search, head, heading, heading, search->work->size);
            span line = mate && mate != last && arrow_is_dot(mate) ? span_between(head, mate, false) : (span){0};
            if (line.length > 0 && v2_skew(line.line.along, heading) < LINE_SKEW && is_drawn(search, &line)) {
                PUSH(search->work->memory, *found, line);
                last = mate;
            }
        }
    }
}

/* How badly a text is placed to be a span's figure, in heights of lettering; INFINITY if it cannot be. */
static double placing_cost(const span *line, const sheet_text *text)
{
    double skew = v2_skew(v2_polar(text->angle), line->line.along), position = ray_position(line->line, text->centre);
    double half_along = (cos(skew) * text->width + sin(skew) * text->height) / 2;
    double half_across = (sin(skew) * text->width + cos(skew) * text->height) / 2;
    double beside = greater(fabs(ray_offset(line->line, text->centre)) - half_across, 0) / text->height;
    double beyond = greater(fabs(position - line->length / 2) - line->length / 2, 0);
    if (!(beside < FIGURE_BESIDE && beyond - half_along < FIGURE_BEYOND * text->height))
        return INFINITY;
    double off_middle = lesser(fabs(position / line->length - 0.5), 0.5);
    return beside + off_middle + (beyond > 0 ? 1.5 + 0.2 * beyond / text->height : 0) + (skew > HEAD_SKEW ? 0.7 : 0);
}

/* A radius or a hole's callout mostly stands at the end of a leader, which may pass near any dimension. */
static bool is_for_a_leader(const survey *work, const span *line, const sheet_text *text, written_figure figure)
{
    hole_spec hole;
    return figure.kind == MEASURE_RADIUS ||
           (figure.kind == MEASURE_DIAMETER && hole_spec_read(work->memory, text->text, 1, &hole) &&
            hole.end != END_UNSTATED && !hole.has_bare_depth && !spans_a_circle(work, line));
}

typedef struct {
    int line, text;
    double cost;
} pairing;

typedef LIST(pairing) pairings;

/* Every text that could be each span's figure, cheapest first. The best disjoint ones are noted in the spans. */
static pairings pair_with_figures(const survey *work, spans lines)
{
    pairings all = {0}, sorted = {0};
    ranking order = {0};
    int_list near = {0};
    for (int i = 0; i < lines.count; i++) {
        box_index_find(work->memory, &work->texts, box_along(lines.at[i].line, 0, lines.at[i].length),
                       2 * FIGURE_BEYOND * work->lettering, &near);
        EACH (int, index, near) {
            const sheet_text *text = &work->page->texts.at[*index];
            double cost = work->text_claimed[*index] ? INFINITY : placing_cost(&lines.at[i], text);
            written_figure figure = isinf(cost) ? (written_figure){0} : figure_read(text->text);
            if (isinf(cost) || figure.kind == MEASURE_ANGLE ||
                (cost > PLAIN_COST && is_for_a_leader(work, &lines.at[i], text, figure)) ||
                (!figure.found && !thread_read(work->memory, text->text).callout))
                continue;
            PUSH(work->memory, order, (rank){cost + (text->height < 0.8 * work->lettering), all.count});
            PUSH(work->memory, all, (pairing){i, *index, cost});
        }
    }
    ranking_sort(order);
    EACH (rank, next, order) {
        pairing pair = all.at[next->index];
        PUSH(work->memory, sorted, pair);
        bool is_believed = !lines.at[pair.line].needs_figure || pair.cost < 2;
        if (lines.at[pair.line].text < 0 && !work->text_claimed[pair.text] && is_believed) {
            lines.at[pair.line].text = pair.text;
            work->text_claimed[pair.text] = true;
        }
    }
    return sorted;
}

static void claim_line(head_search *search, const span *line)
{
    double margin = line->from_outside ? -1.5 * line->heads[0]->size : 2 * search->work->touch;
    strokes_along(search, line, margin, line->length - margin);
    EACH (int, index, search->near) {
        sheet_stroke *stroke = stroke_at(search->work, *index);
        if (pen_within(stroke, line->pen) && stroke->role != ROLE_CENTRE)
            stroke->role = ROLE_DIMENSION;
    }
}

static sheet_dimension dimension_of(const survey *work, const span *line)
{
    sheet_dimension is = {.from = line->heads[0]->tip, .to = line->heads[1]->tip, .along = line->line.along};
    if (spans_a_circle(work, line)) {
        is.kind = MEASURE_DIAMETER;
        return is;
    }
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        if (fabs(coordinate(is.along, !axis)) * line->length < side_reach(work, line->heads[0]))
            is.along = v2_scale(unit_along(axis), coordinate(is.along, axis) > 0 ? 1 : -1);
    is.from = extension_claim(work, line->heads[0], is.along, line->pen);
    is.to = extension_claim(work, line->heads[1], is.along, line->pen);
    return is;
}

/* A diameter's text, or a thread's, may go on to specify a hole, and an angle's is a leader's note too. `text` is
 * negative for the file's own dimension. */
static void note_callout(const survey *work, const sheet_dimension *dimension, int text, annotations *found)
{
    ray axis = {v2_mix(dimension->from, dimension->to, 0.5), v2_left(dimension->along)};
    int circle = dimension->kind == MEASURE_DIAMETER
                     ? circle_across(work, dimension->from, dimension->to, work->touch + SIDE_REACH * work->lettering)
                     : -1;
    if (circle < 0 && dimension->kind != MEASURE_ANGLE && !thread_read(work->memory, dimension->text).callout)
        return;
    note_text held = {.text = dimension->text, .place = box_joined(box_at(dimension->from), box_at(dimension->to))};
    note_text words = text < 0 ? held : note_of_one(work, text);
    PUSH(work->memory, found->leaders, (leader_note){dimension->to, axis, circle, words, 0});
}

static void note_drawn(const survey *work, const span *line, const sheet_dimension *is)
{
    ray axis = {line->line.origin, is->along};
    segment tips = {v2_step(axis.origin, axis.along, ray_position(axis, is->from)),
                    v2_step(axis.origin, axis.along, ray_position(axis, is->to))};
    PUSH(work->memory, work->page->drawn_dimensions,
         (drawn_dimension){
             {is->from, is->to}, tips, work->page->texts.at[line->text].centre, is->kind == MEASURE_DIAMETER});
}

static void add_held_dimensions(const survey *work, annotations *found)
{
    EACH (sheet_dimension, held, work->page->dimensions) {
        written_figure figure = figure_read(held->text);
        if (!figure.found)
            figure = (written_figure){.found = held->value > 0, .value = held->value, .rest = ""};
        int line = found->lines++;
        bool is_of_circle = held->kind == MEASURE_RADIUS || held->kind == MEASURE_DIAMETER;
        if (held->kind != MEASURE_ANGLE)
            PUSH(work->memory, found->measurements,
                 (measurement){*held, figure, line, -1 - line, figure.found && figure.stands_alone,
                               .is_plain = held->kind != MEASURE_RADIUS, .is_of_circle = is_of_circle});
        note_callout(work, held, -1, found);
    }
}

/* True for a head on a line that the file itself says is a dimension's, level with an end of what that measures. */
static bool is_held(head_search *search, const arrowhead *head)
{
    const survey *work = search->work;
    bool is_known = false;
    strokes_near(work, v2_step(head->tip, head->along, -1.2 * head->size), side_reach(work, head), &search->near);
    EACH (int, index, search->near)
        is_known |= stroke_at(work, *index)->role == ROLE_DIMENSION;
    for (int i = 0; is_known && i < 2 * work->page->dimensions.count; i++) {
        const sheet_dimension *held = &work->page->dimensions.at[i / 2];
        vec2 miss = v2_sub(head->tip, i % 2 ? held->to : held->from);
        if (v2_skew(held->along, head->along) < HEAD_SKEW && fabs(v2_dot(miss, held->along)) < side_reach(work, head))
            return true;
    }
    return false;
}

/* A dot at the centre of a circle that an arrow measures only marks that centre. */
static void spend_dots_at(head_search *search, vec2 centre)
{
    box_index_find(search->work->memory, &search->index, box_at(centre), 2 * search->work->touch, &search->near);
    EACH (int, index, search->near) {
        arrowhead *dot = &search->heads.at[*index];
        if (arrow_is_dot(dot))
            dot->used = dot->is_held = true;
    }
}

static head_search search_among(const survey *work, arrowheads heads)
{
    box2 *tips = NEW(work->memory, box2, heads.count);
    for (int i = 0; i < heads.count; i++)
        tips[i] = box_at(heads.at[i].tip);
    head_search search = {work, heads, box_index_build(work->memory, tips, heads.count), {0}};
    EACH (arrowhead, head, heads) {
        if (!arrow_is_dot(head))
            head->along = true_heading(&search, head);
        head->used = head->is_held = is_held(&search, head);
    }
    EACH (arrowhead, head, heads) {
        int circle = arrow_is_dot(head) ? -1 : circle_ahead(work, head);
        if (circle >= 0)
            spend_dots_at(&search, stroke_at(work, circle)->shape.oval.centre);
    }
    return search;
}

/* On a scan, a tip may seem to stop at one ring round a centre and truly reach the next. So each is a way to read it.
 */
static void add_rings_near(const survey *work, const span *line, measurement next, annotations *found)
{
    double reach = side_reach(work, line->heads[0]) * 2;
    int_list near = {0};
    strokes_near(work, line->heads[0]->tip, reach, &near);
    EACH (int, index, near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind != FLAT_CIRCLE || fabs(ray_offset(line->line, ring->oval.centre)) > work->touch ||
            v2_distance(ring->oval.centre, v2_mix(line->heads[0]->tip, line->heads[1]->tip, 0.5)) > reach / 2)
            continue;
        next.is.kind = MEASURE_DIAMETER;
        next.is.from = v2_step(ring->oval.centre, line->line.along, -curve_radius(ring));
        next.is.to = v2_step(ring->oval.centre, line->line.along, curve_radius(ring));
        next.is_of_circle = true;
        next.sure = false;
        PUSH(work->memory, found->measurements, next);
    }
}

void dimensions_read(const survey *work, arrowheads heads, annotations *found)
{
    add_held_dimensions(work, found);
    head_search search = search_among(work, heads);
    spans lines = {0};
    add_spans_from_arrows(&search, false, &lines);
    add_short_links(&search, &lines);
    add_spans_from_arrows(&search, true, &lines);
    add_spans_between_dots(&search, &lines);
    pairings pairs = pair_with_figures(work, lines);
    EACH (span, line, lines) {
        if (line->needs_figure && line->text < 0) {
            line->length = 0;
            continue;
        }
        heads.at[line->heads[0] - heads.at].used = heads.at[line->heads[1] - heads.at].used = true;
        claim_line(&search, line);
        if (isfinite(line->pen))
            PUSH(work->memory, found->pens, (rank){line->pen, 0});
    }
    sheet_dimension *drawn = NEW(work->memory, sheet_dimension, lines.count);
    for (int i = 0; i < lines.count; i++)
        if (lines.at[i].length > 0)
            drawn[i] = dimension_of(work, &lines.at[i]);
    EACH (pairing, pair, pairs) {
        measurement next = {.is = drawn[pair->line], .line = found->lines + pair->line, .text = pair->text};
        next.is.text = work->page->texts.at[pair->text].text;
        next.figure = figure_read(next.is.text);
        next.sure = lines.at[pair->line].text == pair->text && next.figure.stands_alone;
        next.is_plain =
            next.sure && pair->cost < PLAIN_COST && !lines.at[pair->line].needs_figure && !work->page->is_scan;
        next.is_of_circle = next.is.kind == MEASURE_DIAMETER;
        if (lines.at[pair->line].text == pair->text) {
            note_callout(work, &next.is, pair->text, found);
            note_drawn(work, &lines.at[pair->line], &next.is);
        }
        if (lines.at[pair->line].length > 0)
            PUSH(work->memory, found->measurements, next);
        if (lines.at[pair->line].length > 0 && work->page->is_scan && next.sure)
            add_rings_near(work, &lines.at[pair->line], next, found);
    }
    found->lines += lines.count;
}
