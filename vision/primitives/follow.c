#include "vision/primitives/follow.h"

/* In pen widths. */
static const double STEP = 0.25, WIDEST_GAP = 6.5, SHORT_PIECE = 3, LEAST_RADIUS = 1.2, BLURRED = 0.9;
/* How far from a course its own points lie, in wobbles and in pens, and how far they turn from it. */
static const double OWN_WOBBLES = 1, OWN_PENS = 0.15, OWN_SKEW = 28 * DEGREE;
/* A short piece's direction is rough, and it is taken to be level or upright within this. Any other is a blob
 * or a blunt corner. */
static const double SHORT_SKEW = 22 * DEGREE;
/* A course is followed no further past its last own point than this many times its piece's length, plus a gap. */
static const double FURTHEST_GUESS = 1.5;
/* Of the heaviest lines' darkness. */
static const double DARK = 0.4;
enum { REFITS = 3, LOOK_AHEAD = 64, PASSES = 3 };

vec2 course_point(const flat_curve *whole, double position)
{
    if (whole->kind == FLAT_LINE)
        return v2_mix(whole->from, whole->to, position);
    return v2_step(whole->oval.centre, v2_polar(position / curve_radius(whole)), curve_radius(whole));
}

vec2 course_heading(const flat_curve *whole, double position)
{
    return whole->kind == FLAT_LINE ? v2_sub(whole->to, whole->from)
                                    : v2_left(v2_polar(position / curve_radius(whole)));
}

double course_position(const flat_curve *whole, vec2 point, double near)
{
    if (whole->kind == FLAT_LINE)
        return v2_dot(v2_sub(point, whole->from), v2_sub(whole->to, whole->from));
    double radius = curve_radius(whole);
    return near + remainder(radius * v2_angle(v2_sub(point, whole->oval.centre)) - near, 2 * PI * radius);
}

double course_offset(const flat_curve *whole, vec2 point)
{
    if (whole->kind == FLAT_LINE)
        return fabs(v2_cross(v2_sub(point, whole->from), v2_sub(whole->to, whole->from)));
    return fabs(v2_distance(point, whole->oval.centre) - curve_radius(whole));
}

flat_curve course_stretch(const flat_curve *whole, double from, double to)
{
    if (whole->kind == FLAT_LINE)
        return curve_line(course_point(whole, from), course_point(whole, to));
    double radius = curve_radius(whole);
    return curve_circle(whole->oval.centre, radius, from / radius, (to - from) / radius);
}

bool course_is_dark(const sheet_ink *ink, const flat_curve *whole, double from, double to)
{
    int count = 1 + (int)fabs(to - from);
    for (int i = 0; i < count; i++)
        if (sheet_ink_at(ink, course_point(whole, from + (to - from) * (i + 0.5) / count)) < DARK)
            return false;
    return true;
}

typedef struct {
    const scan_work *work;
    flat_curve whole;
    double guess; /* how far past the last own point to go */
    double low, high;
    ranking own;
    int_list near;
} following;

static bool has_ink(const following *walk, double position)
{
    vec2 at = course_point(&walk->whole, position), across = v2_left(course_heading(&walk->whole, position));
    double stray = greater(0, walk->work->wobble - 0.2 * REDRAWN_WIDTH);
    for (int side = -1; side <= 1; side++) {
        vec2 point = v2_step(at, across, side * stray);
        if (image_at(walk->work->chances, (vec2){point.x, -point.y}))
            return true;
    }
    return false;
}

/* Adds the points between two positions, and returns the one furthest towards `to`, or NAN. */
static double collect(following *walk, double from, double to)
{
    const scan_work *work = walk->work;
    double reach = OWN_WOBBLES * work->wobble + OWN_PENS * REDRAWN_WIDTH, furthest = NAN;
    flat_curve stretch = course_stretch(&walk->whole, lesser(from, to), greater(from, to));
    box_index_find(work->memory, &work->middle->index, curve_box(&stretch), reach, &walk->near);
    EACH (int, index, walk->near) {
        const medial_point *point = &work->middle->points.at[*index];
        double at = course_position(&walk->whole, point->at, (from + to) / 2);
        if (point->is_taken || at < lesser(from, to) || at >= greater(from, to) ||
            course_offset(&walk->whole, point->at) > reach ||
            v2_skew(point->along, course_heading(&walk->whole, at)) > OWN_SKEW)
            continue;
        PUSH(work->memory, walk->own, (rank){at, *index});
        furthest = fabs(at - to) > fabs(furthest - to) ? furthest : at;
    }
    return furthest;
}

/* Returns the last position with ink. */
static double walk_out(following *walk, double start, double limit)
{
    double pen = REDRAWN_WIDTH, step = copysign(STEP * pen, limit - start);
    double inked = start, collected = start, last_own = start;
    for (int i = 1;; i++) {
        double at = start + i * step;
        bool is_over = (limit - at) * step <= 0 || fabs(at - inked) > WIDEST_GAP * pen;
        at = (limit - at) * step <= 0 ? limit : at;
        inked = has_ink(walk, at) && (!is_over || at == limit) ? at : inked;
        if (!is_over && i % LOOK_AHEAD)
            continue;
        double own = collect(walk, collected, is_over ? inked : at);
        last_own = isnan(own) ? last_own : own;
        collected = at;
        if (is_over || fabs(at - last_own) > walk->guess)
            return inked;
    }
}

static void walk_both_ways(following *walk, vec2 start)
{
    double middle = course_position(&walk->whole, start, 0);
    double round =
        walk->whole.kind == FLAT_LINE ? 4 * image_area(walk->work->chances) : 2 * PI * curve_radius(&walk->whole);
    walk->own.count = 0;
    walk->high = walk_out(walk, middle, middle + round);
    walk->low = walk->high < middle + round ? walk_out(walk, middle, walk->high - round) : middle;
}

static flat_curve level_line(vec2 through, vec2 along)
{
    return curve_line(through, v2_add(through, fabs(along.x) > fabs(along.y) ? (vec2){1, 0} : (vec2){0, 1}));
}

static double skew_from_level(vec2 along)
{
    return lesser(v2_skew(along, (vec2){1, 0}), v2_skew(along, (vec2){0, 1}));
}

static void refit(following *walk)
{
    const medial_axis *middle = walk->work->middle;
    moments sums = {.origin = middle->points.at[walk->own.at[0].index].at};
    box2 box = box2_empty();
    EACH (rank, point, walk->own) {
        moments_add(&sums, middle->points.at[point->index].at);
        box2_include(&box, middle->points.at[point->index].at);
    }
    moment_fit fit = walk->whole.kind == FLAT_LINE ? moments_line(&sums) : moments_circle(&sums);
    if (walk->whole.kind == FLAT_LINE && box_diagonal(box) < SHORT_PIECE * REDRAWN_WIDTH)
        walk->whole = curve_line(fit.shape.from, v2_add(fit.shape.from, course_heading(&walk->whole, 0)));
    else if (!isinf(fit.error))
        walk->whole = fit.shape;
}

/* Two lines that run together are redrawn apart in some places, and as one in between elsewhere. That one is no third.
 */
static void take_blurred(following *walk, const inked_span *span)
{
    const scan_work *work = walk->work;
    flat_curve stretch = course_stretch(&walk->whole, span->own.at[0].key, span->own.at[span->own.count - 1].key);
    box_index_find(work->memory, &work->middle->index, curve_box(&stretch), BLURRED * REDRAWN_WIDTH, &walk->near);
    EACH (int, index, walk->near) {
        medial_point *point = &work->middle->points.at[*index];
        double at = course_position(&walk->whole, point->at, (span->from + span->to) / 2);
        point->is_taken |= at > span->own.at[0].key && at < span->own.at[span->own.count - 1].key &&
                           course_offset(&walk->whole, point->at) < BLURRED * REDRAWN_WIDTH &&
                           v2_skew(point->along, course_heading(&walk->whole, at)) < OWN_SKEW / 2;
    }
}

static course course_from(following *walk)
{
    const scan_work *work = walk->work;
    double step = STEP * REDRAWN_WIDTH;
    course found = {.whole = walk->whole};
    ranking_sort(walk->own);
    bool was_inked = false;
    for (int i = 0, next = 0; walk->low + i * step <= walk->high + step / 2; i++) {
        double at = walk->low + i * step;
        bool inked = has_ink(walk, at);
        if (inked && !was_inked)
            PUSH(work->memory, found.spans, (inked_span){.from = at - step / 2});
        was_inked = inked;
        if (!inked)
            continue;
        inked_span *span = &found.spans.at[found.spans.count - 1];
        span->to = at + step / 2;
        for (; next < walk->own.count && walk->own.at[next].key <= span->to; next++) {
            PUSH(work->memory, span->own, walk->own.at[next]);
            work->middle->points.at[walk->own.at[next].index].is_taken = true;
        }
    }
    EACH (inked_span, span, found.spans)
        if (span->own.count > 1)
            take_blurred(walk, span);
    found.is_closed = found.whole.kind == FLAT_CIRCLE &&
                      2 * PI * curve_radius(&found.whole) - (walk->high - walk->low) < WIDEST_GAP * REDRAWN_WIDTH;
    return found;
}

/* The middle one of its points that are still free; NULL if most are taken. */
static const medial_point *free_point(const medial_axis *middle, const path_piece *piece)
{
    int left = 0;
    EACH (int, index, piece->points)
        left += !middle->points.at[*index].is_taken;
    if (2 * left < piece->points.count)
        return NULL;
    left /= 2;
    EACH (int, index, piece->points)
        if (!middle->points.at[*index].is_taken && !left--)
            return &middle->points.at[*index];
    return NULL;
}

static void follow_piece(following *walk, const path_piece *piece, course_list *courses)
{
    double pen = REDRAWN_WIDTH;
    const medial_point *start = free_point(walk->work->middle, piece);
    if (!start || (piece->whole.kind == FLAT_CIRCLE && curve_radius(&piece->whole) < LEAST_RADIUS * pen))
        return;
    walk->whole = piece->whole;
    walk->guess = FURTHEST_GUESS * piece->length + WIDEST_GAP * pen;
    if (piece->length < SHORT_PIECE * pen && piece->whole.kind == FLAT_LINE) {
        vec2 along = piece->length > pen ? course_heading(&piece->whole, 0) : start->along;
        if (skew_from_level(along) >= SHORT_SKEW)
            return;
        walk->whole = level_line(piece->whole.from, along);
    }
    for (int round = 0;; round++) {
        walk_both_ways(walk, start->at);
        if (!walk->own.count)
            return;
        if (round == REFITS)
            break;
        refit(walk);
    }
    PUSH(walk->work->memory, *courses, course_from(walk));
}

/* What is left of a piece whose course has swerved from it, or has been followed only in part. */
static medial_paths free_runs(const scan_work *work, path_pieces pieces)
{
    medial_paths runs = {0};
    const medial_point *points = work->middle->points.at;
    EACH (path_piece, piece, pieces)
        for (int first = 0, end = 0; first < piece->points.count; first = ++end) {
            const int *own = piece->points.at;
            while (end < piece->points.count && !points[own[end]].is_taken)
                end++;
            if (end > first && end - first < piece->points.count &&
                v2_distance(points[own[first]].at, points[own[end - 1]].at) > SHORT_PIECE * REDRAWN_WIDTH)
                PUSH(work->memory, runs, (int_list){piece->points.at + first, end - first, end - first});
        }
    return runs;
}

course_list courses_follow(const scan_work *work, path_pieces pieces)
{
    following walk = {.work = work};
    course_list courses = {0};
    for (int pass = 0; pass < PASSES; pass++) {
        ranking order = {0};
        for (int i = 0; i < pieces.count; i++)
            PUSH(work->memory, order, (rank){-pieces.at[i].length, i});
        ranking_sort(order);
        EACH (rank, next, order)
            follow_piece(&walk, &pieces.at[next->index], &courses);
        pieces = paths_cut(work->memory, work->middle, free_runs(work, pieces), work->wobble);
    }
    return courses;
}
