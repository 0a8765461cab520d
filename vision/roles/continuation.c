#include "vision/roles/continuation.h"

/* The longest gap is this, in figure units, and so many pens. */
static const double LONGEST_GAP = 0.03, GAP_PENS = 4;
/* Across a gap, a stroke turns by at most this, and steps aside by at most a pen and this share of the gap. */
static const double SHARPEST_TURN = 35 * DEGREE, MOST_SLANT = 0.2;
/* The points at which a gap is tried for paper. */
enum { GAP_SAMPLES = 5 };

static vec2 end_point(fragment_list fragments, int end)
{
    return fragments.at[end / 2].ends[end % 2];
}

static vec2 end_direction(fragment_list fragments, int end)
{
    return fragments.at[end / 2].outward[end % 2];
}

/* Infinite if one end cannot carry the other on. */
static double join_cost(fragment_list fragments, int a, int b, double pen)
{
    vec2 out = end_direction(fragments, a), in = v2_scale(end_direction(fragments, b), -1);
    if (v2_dot(out, in) < cos(SHARPEST_TURN))
        return INFINITY;
    vec2 gap = v2_sub(end_point(fragments, b), end_point(fragments, a)), way = v2_unit(v2_add(out, in));
    double ahead = v2_dot(gap, way), aside = fabs(v2_cross(gap, way)) / (pen + MOST_SLANT * fabs(ahead));
    if (ahead < -pen || aside > 1)
        return INFINITY;
    return v2_turn(out, in) / SHARPEST_TURN + aside + 2 * fabs(ahead) / (LONGEST_GAP + GAP_PENS * pen);
}

/* Along the runs, and then across gaps, cheapest first. */
static int *pair_ends(arena *memory, fragment_list fragments, nearby *ends, double pen)
{
    int count = 2 * fragments.count, *partners = NEW(memory, int, count);
    for (int end = 0; end < count; end++) {
        int next = end % 2 ? end + 1 : end - 1;
        partners[end] =
            next >= 0 && next < count && fragments.at[next / 2].run == fragments.at[end / 2].run ? next : -1;
    }
    ranking costs = {0};
    int_list pairs = {0};
    for (int a = 0; a < count; a++) {
        int_list near =
            partners[a] < 0 ? nearby_around(ends, ends->points.at[a], LONGEST_GAP + GAP_PENS * pen) : (int_list){0};
        EACH (int, b, near) {
            double cost = *b / 2 > a / 2 && partners[*b] < 0 ? join_cost(fragments, a, *b, pen) : INFINITY;
            if (!isfinite(cost))
                continue;
            PUSH(memory, costs, (rank){cost, pairs.count});
            PUSH(memory, pairs, a);
            PUSH(memory, pairs, *b);
        }
    }
    ranking_sort(costs);
    EACH (rank, join, costs) {
        int a = pairs.at[join->index], b = pairs.at[join->index + 1];
        if (partners[a] < 0 && partners[b] < 0) {
            partners[a] = b;
            partners[b] = a;
        }
    }
    return partners;
}

static void add_gap(linked_stroke *line, const figure *sketch, fragment_list fragments, int from, int to)
{
    if (fragments.at[from / 2].run == fragments.at[to / 2].run && (from - to == 1 || to - from == 1))
        return;
    segment gap = {end_point(fragments, from), end_point(fragments, to)};
    int paper = 0;
    for (int i = 0; i < GAP_SAMPLES; i++)
        paper += !figure_has_ink(sketch, v2_mix(gap.from, gap.to, (i + 0.5) / GAP_SAMPLES));
    line->length += segment_length(gap);
    line->blank += segment_length(gap) * paper / GAP_SAMPLES;
    line->blanks += paper > 0;
    line->junctions += !paper;
}

static void follow(arena *memory, continuation *found, const figure *sketch, fragment_list fragments, int start)
{
    linked_stroke line = {.ends = {start, start}, .is_closed = found->partners[start] >= 0};
    double inked = 0;
    int_list entries = {0};
    for (int end = start; end >= 0 && found->places[end / 2].stroke < 0; end = found->partners[end ^ 1]) {
        const fragment *own = &fragments.at[end / 2];
        if (end != start) {
            add_gap(&line, sketch, fragments, line.ends[1], end);
            line.turning += v2_skew(own->along, fragments.at[line.ends[1] / 2].along);
        }
        found->places[end / 2].stroke = found->strokes.count;
        found->places[end / 2].before[end % 2] = line.length + own->length / 2;
        line.length += own->length;
        line.width += own->width * own->length;
        line.darkness += own->darkness * own->length;
        line.ends[1] = end ^ 1;
        inked += own->length;
        PUSH(memory, line.members, end / 2);
        PUSH(memory, entries, end);
    }
    EACH (int, end, entries)
        found->places[*end / 2].before[!(*end % 2)] = line.length - found->places[*end / 2].before[*end % 2];
    line.width /= inked;
    line.darkness /= inked;
    PUSH(memory, found->strokes, line);
}

continuation continuation_find(arena *memory, const figure *sketch, fragment_list fragments, double pen)
{
    vec2_list ends = {0};
    for (int end = 0; end < 2 * fragments.count; end++)
        PUSH(memory, ends, end_point(fragments, end));
    continuation found = {.ends = nearby_create(memory, ends), .places = NEW(memory, stroke_place, fragments.count)};
    found.partners = pair_ends(memory, fragments, &found.ends, pen);
    for (int i = 0; i < fragments.count; i++)
        found.places[i].stroke = -1;
    for (int loops_too = 0; loops_too < 2; loops_too++)
        for (int end = 0; end < ends.count; end++)
            if (found.places[end / 2].stroke < 0 && (loops_too || found.partners[end] < 0))
                follow(memory, &found, sketch, fragments, end);
    return found;
}
