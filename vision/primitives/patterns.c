#include "vision/primitives/patterns.h"

/* In pen widths. A junction leaves a hole in a line's own points, and a flaw is a break that is no gap. */
static const double HOLE = 0.9, FLAW = 1.3, LEAST_SECTION = 1.5, SHORTEST_STUB = 2.5, PLAIN_DASH = 5, PLAIN_GAP = 2,
                    SHORTEST_LONE = 4;
/* The ratios of weights at which a line is cut in two, and at which two lines are surely in different pens. */
static const double PEN_STEP = 1.3, OTHER_PEN = 1.5;

static const double PEN_BLUR = 2.5; /* in pens: how far from a junction a change of pen may be seen */
/* As multiples of the sheet's usual dash and gap. */
static const double LONGEST_DASH = 1.9, WIDEST_GAP = 1.9;
/* A dash is at most this many times as long as the gaps on both its sides. */
static const double MOST_DUTY = 6;
/* A chain line's long dashes are at least this many times as long as the short one between them. */
static const double CHAIN_CONTRAST = 2.6;

typedef enum { BIT_FOREIGN, BIT_SOLID, BIT_DASH, BIT_CHAIN } bit_kind;

/* A span, or the part of one that is in one pen. */
typedef struct {
    double from, to, weight, width;
    ranking own;
    bool is_free[2]; /* no other line meets that end */
    bit_kind kind;
} bit;

typedef LIST(bit) bit_list;

static double bit_length(const bit *piece)
{
    return piece->to - piece->from;
}

static double median_of(const scan_work *work, const rank *points, int count, bool of_width)
{
    enum { SAMPLES = 31 };
    rank values[SAMPLES];
    int taken = count < SAMPLES ? count : SAMPLES;
    for (int i = 0; i < taken; i++) {
        const medial_point *point = &work->middle->points.at[points[(2 * i + 1) * count / (2 * taken)].index];
        values[i] = (rank){of_width ? point->width : point->weight, i};
    }
    return ranking_quantile((ranking){values, taken, taken}, 0.5);
}

static bool is_free_end(const scan_work *work, const flat_curve *whole, double end, double inwards, double width)
{
    double pen = work->ink->pen;
    vec2 across = v2_left(course_heading(whole, end));
    for (int i = 0; i < 4; i++) {
        vec2 at = course_point(whole, end + inwards * pen * (i < 2 ? 0.25 : 0.6));
        if (is_inked(work->ink, v2_step(at, across, (i % 2 ? 1 : -1) * (width / 2 + 0.5 * pen + work->wobble / 2))))
            return false;
    }
    return true;
}

static void add_bit(const scan_work *work, const course *line, bit_list *bits, double from, double to, ranking own)
{
    bit fresh = {from,
                 to,
                 median_of(work, own.at, own.count, false),
                 median_of(work, own.at, own.count, true),
                 own,
                 .kind = own.count ? BIT_SOLID : BIT_FOREIGN};
    bool is_dot = own.count == 1 && work->middle->points.at[own.at[0].index].is_dot;
    fresh.is_free[0] = is_dot || is_free_end(work, &line->whole, from, 1, fresh.width);
    fresh.is_free[1] = is_dot || is_free_end(work, &line->whole, to, -1, fresh.width);
    PUSH(work->memory, *bits, fresh);
}

static bool is_step(const scan_work *work, const rank *points, int at, int count)
{
    enum { SIDE = 3 };
    if (at < SIDE || at + SIDE > count)
        return false;
    double before = median_of(work, points + at - SIDE, SIDE, false), after = median_of(work, points + at, SIDE, false);
    return greater(before, after) > OTHER_PEN * lesser(before, after);
}

/* The number of points up to the next hole or step in weight that leaves a section long enough to weigh. */
static int section_length(const scan_work *work, const rank *points, int count)
{
    double pen = work->ink->pen;
    for (int i = 1; i < count; i++)
        if ((points[i].key - points[i - 1].key > HOLE * pen || is_step(work, points, i, count)) &&
            points[i - 1].key - points[0].key > LEAST_SECTION * pen &&
            points[count - 1].key - points[i].key > LEAST_SECTION * pen)
            return i;
    return count;
}

/* An outline may run straight on into a thin line. */
static void add_span(const scan_work *work, const course *line, const inked_span *span, bit_list *bits)
{
    rank *points = span->own.at;
    double from = span->from;
    int first = 0;
    for (int at = section_length(work, points, span->own.count); at < span->own.count;) {
        int length = section_length(work, points + at, span->own.count - at);
        double ratio = median_of(work, points + first, at - first, false) / median_of(work, points + at, length, false);
        if (ratio > PEN_STEP || ratio < 1 / PEN_STEP) {
            double cut = (points[at - 1].key + points[at].key) / 2;
            add_bit(work, line, bits, from, cut, (ranking){points + first, at - first, 0});
            from = cut;
            first = at;
        }
        at += length;
    }
    add_bit(work, line, bits, from, span->to, (ranking){first ? points + first : points, span->own.count - first, 0});
}

/* A short dash between two long ones, all three with like gaps. The short one may be lost in a crossing. */
static void mark_chains(bit_list bits, double pen)
{
    for (int i = 1; i + 1 < bits.count; i++) {
        bit *before = &bits.at[i - 1], *dot = &bits.at[i], *after = &bits.at[i + 1];
        double first = dot->from - before->to, second = after->from - dot->to,
               longest = CHAIN_CONTRAST * bit_length(dot);
        if (!before->own.count || !after->own.count || lesser(first, second) <= 0 || !before->is_free[1] ||
            !after->is_free[0] || !(dot->is_free[0] && dot->is_free[1]) ||
            fabs(first - second) > greater(first, second) / 2 + pen / 2)
            continue;
        if (greater(bit_length(before), bit_length(after)) > greater(longest, PLAIN_DASH * pen) &&
            lesser(bit_length(before), bit_length(after)) > longest / 2 &&
            greater(before->weight, after->weight) < OTHER_PEN * lesser(before->weight, after->weight))
            before->kind = dot->kind = after->kind = BIT_CHAIN;
    }
}

typedef struct {
    double dash, gap;
    double longest_dash, widest_gap;
    bool is_seen; /* else these are guesses */
} dash_style;

static dash_style usual_dashes(const scan_work *work, const bit_list *all, int count)
{
    ranking dashes = {0}, gaps = {0};
    for (const bit_list *bits = all; bits < all + count; bits++)
        for (int i = 1; i + 1 < bits->count; i++) {
            const bit *piece = &bits->at[i];
            double before = piece->from - piece[-1].to, after = piece[1].from - piece->to;
            if (piece->kind != BIT_SOLID || !piece->is_free[0] || !piece->is_free[1] ||
                fabs(before - after) > lesser(before, after) || bit_length(piece) > MOST_DUTY * (before + after))
                continue;
            PUSH(work->memory, dashes, (rank){bit_length(piece), 0});
            PUSH(work->memory, gaps, (rank){(before + after) / 2, 0});
        }
    double pen = work->ink->pen;
    dash_style style = {dashes.count ? ranking_quantile(dashes, 0.5) : PLAIN_DASH * pen,
                        gaps.count ? ranking_quantile(gaps, 0.5) : PLAIN_GAP * pen, .is_seen = dashes.count > 2};
    style.longest_dash = LONGEST_DASH * style.dash + 1.5 * pen;
    style.widest_gap = WIDEST_GAP * style.gap + pen / 2;
    return style;
}

static void mark_dashes(bit_list bits, dash_style style)
{
    for (int i = 0; i < bits.count; i++) {
        bit *piece = &bits.at[i];
        bool gap_before =
            i && piece->is_free[0] && piece->from > piece[-1].to && piece->from - piece[-1].to <= style.widest_gap;
        bool gap_after = i + 1 < bits.count && piece->is_free[1] && piece[1].from > piece->to &&
                         piece[1].from - piece->to <= style.widest_gap;
        if (piece->kind == BIT_SOLID && bit_length(piece) <= style.longest_dash && (gap_before || gap_after))
            piece->kind = BIT_DASH;
    }
    /* Two dashes may run together where a line crosses between them. */
    for (int i = 1; i + 1 < bits.count; i++) {
        bit *piece = &bits.at[i];
        bool is_near = piece->from - piece[-1].to <= style.widest_gap && piece[1].from - piece->to <= style.widest_gap;
        if (piece->kind != BIT_CHAIN && is_near && piece[-1].kind == BIT_DASH && piece[1].kind == BIT_DASH &&
            piece->weight < OTHER_PEN * piece[1].weight && bit_length(piece) <= 1.5 * style.longest_dash)
            piece->kind = BIT_DASH;
    }
}

/* The last bit that belongs to the same line as the first. */
static int line_end(bit_list bits, int first, dash_style style, double pen)
{
    int last = first;
    for (; last + 1 < bits.count && bits.at[last + 1].kind == bits.at[first].kind; last++) {
        const bit *a = &bits.at[last], *b = a + 1;
        double gap = b->from - a->to;
        bool is_flaw = gap > 0 && gap < FLAW * pen && a->is_free[1] && b->is_free[0] &&
                       greater(a->weight, b->weight) < OTHER_PEN * lesser(a->weight, b->weight);
        if (a->kind == BIT_SOLID ? !is_flaw
                                 : a->kind == BIT_DASH && (gap > style.widest_gap || !(a->is_free[1] || b->is_free[0])))
            break;
    }
    return last;
}

/* A dashed line reaches across its last gap to the ink beyond. */
static void reach_across(traced_line *line, int end, const bit *own, const bit *beyond, dash_style style, double pen)
{
    double gap = end ? beyond->from - own->to : own->from - beyond->to;
    if (line->pattern == PATTERN_DASHED && own->is_free[end] && gap > 0 && gap <= style.widest_gap) {
        line->ends[end] = end ? beyond->from + lesser(bit_length(beyond), style.dash + pen)
                              : beyond->to - lesser(bit_length(beyond), style.dash + pen);
        line->slack[end] = fabs(line->ends[end] - (end ? own->to : own->from));
    } else if (gap <= 0) {
        line->slack[end] += PEN_BLUR * pen;
    } else if (line->pattern == PATTERN_SOLID && beyond->kind == BIT_DASH && own->is_free[end] &&
               gap <= style.widest_gap) {
        line->slack[end] = style.dash + pen; /* the first dash may have run into it */
    }
}

static traced_line line_of(const course *on, const bit *first, const bit *last)
{
    traced_line line = {on->whole,
                        {first->from, last->to},
                        .pattern = first->kind == BIT_DASH    ? PATTERN_DASHED
                                   : first->kind == BIT_CHAIN ? PATTERN_CHAIN
                                                              : PATTERN_SOLID};
    line.course = on;
    for (const bit *piece = first; piece <= last; piece++) {
        line.weight += piece->weight * piece->own.count;
        line.width += piece->width * piece->own.count;
        line.points += piece->own.count;
    }
    line.weight /= greater(1, line.points);
    line.width /= greater(1, line.points);
    /* Past its own points, the ink may be that of a line which it grazes. */
    if (first->own.count)
        line.slack[0] = first->own.at[0].key - first->from;
    if (last->own.count)
        line.slack[1] = last->to - last->own.at[last->own.count - 1].key;
    return line;
}

/* One dash makes a dashed line only between two lines. */
static void demote_lone_dashes(bit_list bits, dash_style style)
{
    for (int i = 0; i < bits.count; i++) {
        bit *piece = &bits.at[i];
        bool is_near[2] = {i && piece->from - piece[-1].to <= style.widest_gap,
                           i + 1 < bits.count && piece[1].from - piece->to <= style.widest_gap};
        if (piece->kind != BIT_DASH || (is_near[0] && piece[-1].kind == BIT_DASH && piece[-1].to < piece->from) ||
            (is_near[1] && piece[1].kind == BIT_DASH && piece->to < piece[1].from))
            continue;
        if ((piece->is_free[0] && !is_near[0]) || (piece->is_free[1] && !is_near[1]))
            piece->kind = BIT_SOLID;
    }
}

static void add_lines(const scan_work *work, const course *on, bit_list bits, dash_style style, traced_lines *found)
{
    double pen = work->ink->pen;
    for (int first = 0, last; first < bits.count; first = last + 1) {
        last = line_end(bits, first, style, pen);
        const bit *a = &bits.at[first], *b = &bits.at[last];
        traced_line line = line_of(on, a, b);
        if (first)
            reach_across(&line, 0, a, a - 1, style, pen);
        if (last + 1 < bits.count)
            reach_across(&line, 1, b, b + 1, style, pen);
        line.is_loose[0] = a->is_free[0] && line.ends[0] == a->from;
        line.is_loose[1] = b->is_free[1] && line.ends[1] == b->to;
        int loose_ends = line.is_loose[0] + line.is_loose[1];
        double ink = bit_length(a) + (a == b ? 0 : bit_length(b));
        bool is_speck =
            last - first < 2 && loose_ends && ink < (loose_ends == 2 || a != b ? SHORTEST_LONE : SHORTEST_STUB) * pen;
        if (on->is_closed && !first && last == bits.count - 1 &&
            (line.pattern != PATTERN_SOLID || b->to - a->from > 2 * PI * curve_radius(&on->whole) - FLAW * pen))
            line.ends[1] = line.ends[0] + 2 * PI * curve_radius(&on->whole);
        if (a->kind != BIT_FOREIGN && !is_speck)
            PUSH(work->memory, found->lines, line);
    }
}

/* A circle that was followed from within a span has that span at both ends. */
static void close_up(const scan_work *work, course *ring)
{
    double round = 2 * PI * curve_radius(&ring->whole);
    if (!ring->is_closed || ring->spans.count < 2 ||
        ring->spans.at[0].from + round - ring->spans.at[ring->spans.count - 1].to > work->ink->pen / 3)
        return;
    inked_span *last = &ring->spans.at[ring->spans.count - 1];
    last->to = ring->spans.at[0].to + round;
    EACH (rank, point, ring->spans.at[0].own)
        PUSH(work->memory, last->own, (rank){point->key + round, point->index});
    ring->spans.at++;
    ring->spans.count--;
}

traced_lines patterns_read(const scan_work *work, course_list courses)
{
    bit_list *bits = NEW(work->memory, bit_list, courses.count);
    for (int i = 0; i < courses.count; i++) {
        close_up(work, &courses.at[i]);
        EACH (inked_span, span, courses.at[i].spans)
            add_span(work, &courses.at[i], span, &bits[i]);
        mark_chains(bits[i], work->ink->pen);
    }
    dash_style style = usual_dashes(work, bits, courses.count);
    traced_lines found = {.gap = style.gap};
    for (int i = 0; i < courses.count; i++) {
        if (style.is_seen)
            mark_dashes(bits[i], style);
        demote_lone_dashes(bits[i], style);
        add_lines(work, &courses.at[i], bits[i], style, &found);
    }
    return found;
}
