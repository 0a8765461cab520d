#include "vision/primitives/arrowheads.h"

/* In pen widths: the step along a line, and the widths of heads. */
static const double STEP = 0.2, WIDEST_HEAD = 9, SLIMMEST_HEAD = 1.5;
static const double LONGEST_DASH = 12; /* in pens; where one meets a line, it swells too */
static const double PALEST = 0.25;     /* of black */
/* A head that is fewer of the original's pixels wide shows no shape. Where pens too are only a few pixels wide, it is
 * known as a swelling of a fine line, up to so many pens wide. */
static const double SHAPELY_PIXELS = 4.8, COARSE_PEN = 2.3;
static const double SMALL_HEAD = 2.8, SMALL_SWELL = 1.9, FINE_SHAFT = 0.7;
/* A head is this many times as wide as its line, and between these multiples of its own width long. */
static const double LEAST_SWELL = 2.1, LEAST_LENGTH = 0.6, MOST_LENGTH = 7;
/* The share of a head's width by which its sides may differ, or stray from straight. */
static const double LOPSIDED = 0.3;

/* Half widths along a span: the lesser of its two sides', and the greater. */
typedef struct {
    double *least, *most;
    int count;
    double step, shaft;
} profile;

/* As if in full black, so that a grey line counts as thin. */
static double half_width(const scan_work *work, vec2 at, vec2 across)
{
    double step = STEP * work->ink->pen / 2;
    double width = 0;
    for (int i = 0; i * step < WIDEST_HEAD * work->ink->pen / 2; i++) {
        vec2 point = v2_step(at, across, (i + 0.5) * step);
        if (darkness_at(work->ink, point) < PALEST)
            break;
        width += step * darkness_at(work->ink, point);
    }
    return width;
}

static profile profile_of(arena *memory, const scan_work *work, const course *line, const inked_span *span)
{
    profile sides = {.step = STEP * work->ink->pen};
    sides.count = (int)((span->to - span->from) / sides.step) + 1;
    sides.least = NEW(memory, double, sides.count);
    sides.most = NEW(memory, double, sides.count);
    vec2 across = v2_left(course_heading(&line->whole, 0));
    ranking widths = {0};
    for (int i = 0; i < sides.count; i++) {
        vec2 at = course_point(&line->whole, span->from + i * sides.step);
        double left = half_width(work, at, across), right = half_width(work, at, v2_scale(across, -1));
        sides.least[i] = lesser(left, right);
        sides.most[i] = greater(left, right);
        PUSH(memory, widths, (rank){(left + right) / 2, i});
    }
    sides.shaft = ranking_quantile(widths, 0.25);
    return sides;
}

/* From a base, the head narrows evenly in `sense` until it is as thin as its line, or meets another. Returns its
 * length up to the tip, in steps; 0 if there is no head. */
static double head_length(const scan_work *work, const profile *sides, int base, int sense)
{
    double half = sides->least[base], slack = LOPSIDED * half + sides->step / 2;
    int last = base;
    for (int next = base; next >= 0 && next < sides->count; next += sense) {
        if (sides->most[next] > half + slack || sides->least[next] > sides->least[last] + slack / 2 ||
            sides->most[next] - sides->least[next] > slack)
            break;
        last = next;
        if (sides->least[next] <= sides->shaft + (half - sides->shaft) / 6)
            break;
    }
    int steps = (last - base) * sense;
    double taper = half - sides->least[last];
    if (taper < (half - sides->shaft) / 3 ||
        fabs(sides->least[(base + last) / 2] - (half - taper / 2)) > greater(taper / 3, sides->step / 2))
        return 0;
    double length = steps * half / taper, ratio = length * sides->step / (2 * half);
    return steps * sides->step > work->ink->pen / 2 && ratio >= LEAST_LENGTH && ratio <= MOST_LENGTH ? length : 0;
}

/* The widest place, behind which the ink falls back to the line's width at once. */
static bool is_base(const scan_work *work, const profile *sides, int at, int sense)
{
    double half = sides->least[at];
    if (half < LEAST_SWELL * sides->shaft ||
        2 * half < greater(SLIMMEST_HEAD * work->ink->pen, SHAPELY_PIXELS * work->ink->pixel) ||
        2 * half >= 0.8 * WIDEST_HEAD * work->ink->pen)
        return false;
    int reach = (int)(greater(half, work->ink->pen) / sides->step);
    for (int i = 1; i <= reach; i++) {
        int behind = at - sense * i;
        if (behind < 0 || behind >= sides->count || sides->least[behind] < (half + sides->shaft) / 2)
            return true;
        if (sides->least[behind] >= half)
            return false;
    }
    return false;
}

static void add_head(const scan_work *work, vec2 tip, vec2 base, double half, sheet_areas *fills)
{
    vec2 across = v2_left(v2_unit(v2_sub(tip, base)));
    vec2 corners[3] = {tip, v2_step(base, across, half), v2_step(base, across, -half)};
    vec2_list triangle = {COPY(work->memory, vec2, corners, 3), 3, 3};
    PUSH(work->memory, *fills, (sheet_area){COPY(work->memory, vec2_list, &triangle, 1), 1, 1});
}

/* Where a line swells evenly to both sides, just short of the line that ends it. */
static void find_small(const scan_work *work, const course *line, const inked_span *span, const profile *sides,
                       int sense, sheet_areas *fills)
{
    double pen = work->ink->pen;
    int reach = (int)(SMALL_HEAD * pen / sides->step), first = sense > 0 ? 0 : sides->count - 1, widest = -1;
    if (sides->count < 2 * reach || pen > COARSE_PEN * work->ink->pixel || 2 * sides->shaft > FINE_SHAFT * pen)
        return;
    int past = first + sense * (int)(pen / sides->step);
    for (int i = past; (i - first) * sense < reach + reach / 2 && (i - first) * sense < sides->count / 2; i += sense)
        if (sides->most[i] < SMALL_HEAD * pen * 0.6 && sides->most[i] < 1.8 * sides->least[i] &&
            (widest < 0 || sides->least[i] > sides->least[widest]))
            widest = i;
    if (widest < 0 || sides->least[widest] < SMALL_SWELL * sides->shaft ||
        sides->least[widest] < sides->shaft + pen / 4)
        return;
    bool narrows = false;
    for (int i = widest; (i - widest) * sense <= reach / 2 + 1 && i >= 0 && i < sides->count; i += sense)
        narrows |= sides->least[i] < (2 * sides->shaft + sides->least[widest]) / 3;
    if (!narrows)
        return;
    double tip = sense > 0 ? span->from + pen / 3 : span->to - pen / 3, half = sides->least[widest];
    add_head(work, course_point(&line->whole, tip), course_point(&line->whole, tip + sense * 3 * half), half, fills);
}

static void find_on_span(const scan_work *work, const course *line, const inked_span *span, sheet_areas *fills)
{
    arena *scratch = arena_child(work->memory);
    profile sides = profile_of(scratch, work, line, span);
    int known = fills->count;
    for (int sense = -1; sense <= 1; sense += 2)
        for (int i = sense > 0 ? 0 : sides.count - 1; i >= 0 && i < sides.count; i += sense) {
            bool is_peak = i + sense >= 0 && i + sense < sides.count && sides.least[i + sense] <= sides.least[i];
            double length = is_peak && is_base(work, &sides, i, sense) ? head_length(work, &sides, i, sense) : 0;
            if (!length)
                continue;
            double tip =
                clamp(span->from + (i + sense * length) * sides.step, span->from + sides.shaft, span->to - sides.shaft);
            add_head(work, course_point(&line->whole, tip),
                     course_point(&line->whole, span->from + (i - sense) * sides.step), sides.least[i], fills);
            i += sense * (int)(length / 2);
        }
    bool has_large = fills->count > known;
    for (int sense = -1; sense <= 1 && !has_large; sense += 2)
        find_small(work, line, span, &sides, sense, fills);
    if (!has_large && fills->count == known + 1 && span->to - span->from < LONGEST_DASH * work->ink->pen)
        fills->count = known;
    arena_destroy(scratch);
}

static void clear_heads(const scan_work *work, course_list courses, sheet_areas fills)
{
    bool *is_covered = NEW(work->memory, bool, work->middle->points.count);
    int_list near = {0};
    EACH (sheet_area, head, fills) {
        vec2_list corners = head->at[0];
        box_index_find(work->memory, &work->middle->index, box2_around(corners.at, 3), work->ink->pen, &near);
        EACH (int, index, near) {
            vec2 at = work->middle->points.at[*index].at;
            is_covered[*index] |= polygon_distance(corners, at) < work->ink->pen / 3 &&
                                  v2_distance(at, corners.at[0]) > work->ink->pen / 2;
        }
    }
    EACH (course, line, courses)
        EACH (inked_span, span, line->spans) {
            int kept = 0;
            EACH (rank, point, span->own)
                if (!is_covered[point->index])
                    span->own.at[kept++] = *point;
            span->own.count = kept;
        }
}

void arrowheads_find(const scan_work *work, course_list courses, sheet_areas *fills)
{
    EACH (course, line, courses)
        EACH (inked_span, span, line->spans)
            if (line->whole.kind == FLAT_LINE && span->own.count > 2)
                find_on_span(work, line, span, fills);
    clear_heads(work, courses, *fills);
}
