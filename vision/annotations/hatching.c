#include "vision/annotations/hatching.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

/* Lines of one row are this nearly parallel, this evenly spaced, and at most this share of the sheet apart. */
static const double PARALLEL = 2 * DEGREE, EVEN = 0.12, WIDEST_SPACING = 0.035;
/* An outline passes through a point if its pieces there are this nearly in line. */
static const double SMOOTH = 12 * DEGREE;
/* Of the hatching's pen. */
static const double HAIRLINE = 0.75;
/* A row has this many lines that stop against an outline at both ends. */
enum { SHORTEST_ROW = 4 };
/* The search for a neighbour widens only while it finds fewer strokes than this, or is within so many touching
 * distances. */
enum { CROWD = 30, CLOSEST_ROWS = 4 };
/* In half a turn, so that hatching at 30, 45 or 60 degrees falls in the middle of one. */
enum { DIRECTIONS = 36 };

typedef struct {
    int butts;      /* how many of its ends stop against the side of an outline; -1 if it is no candidate */
    int beside[2];  /* the nearest parallel candidate on either side, or -1 */
    double gaps[2]; /* to those */
} slanted_line;

static ray ray_of(const sheet_stroke *stroke)
{
    vec2 along = stroke_leaving(stroke, 0);
    return (ray){curve_point(&stroke->shape, 0.5), v2_scale(along, along.y < 0 ? -1 : 1)};
}

/* True unless the end is at a corner, as the ends of a part's edges are. */
static bool butts_at(const survey *work, int index, int end, int_list *near)
{
    const sheet_stroke *line = stroke_at(work, index);
    vec2 point = stroke_end(line, end), course = {0};
    bool ways[2] = {false};
    strokes_near(work, point, work->touch, near);
    EACH (int, other, *near) {
        const sheet_stroke *stroke = stroke_at(work, *other);
        if (*other == index || stroke->pattern == PATTERN_DASHED ||
            (!stroke_is_open(stroke) && stroke->role != ROLE_CENTRE))
            continue;
        vec2 heading = curve_heading(&stroke->shape, curve_share(&stroke->shape, point));
        if (v2_length(course) == 0)
            course = heading;
        if (v2_skew(heading, course) > SMOOTH)
            return false;
        int nearer = stroke_nearer_end(stroke, point);
        bool passes = v2_distance(stroke_end(stroke, nearer), point) > work->touch || curve_is_closed(&stroke->shape);
        bool forwards = v2_dot(stroke_leaving(stroke, nearer), course) > 0;
        ways[forwards] = true;
        ways[!forwards] |= passes;
    }
    return ways[0] == ways[1];
}

static void find_neighbours(const survey *work, slanted_line *lines, int index, int_list *near)
{
    slanted_line *own = &lines[index];
    ray line = ray_of(stroke_at(work, index));
    double half = segment_length(stroke_chord(stroke_at(work, index))) / 2, widest = WIDEST_SPACING * work->size;
    for (int shift = 4; shift >= 0 && (own->beside[0] < 0 || own->beside[1] < 0); shift -= 2) {
        double reach = widest / (1 << shift);
        box_index_find(work->memory, &work->strokes, box_at(line.origin), reach, near);
        EACH (int, other, *near) {
            const sheet_stroke *stroke = stroke_at(work, *other);
            if (lines[*other].butts < 0)
                continue;
            double offset = ray_offset(line, v2_mix(stroke->shape.from, stroke->shape.to, 0.5));
            int side = offset > 0;
            if (fabs(offset) < work->touch || fabs(offset) > lesser(reach, own->gaps[side]))
                continue;
            double from = ray_position(line, stroke->shape.from), to = ray_position(line, stroke->shape.to);
            double blur = 2 * work->page->noise / lesser(half, fabs(to - from) / 2);
            if (v2_skew(segment_span(stroke_chord(stroke)), line.along) < PARALLEL + blur &&
                lesser(from, to) < half + 2 * fabs(offset) && greater(from, to) > -half - 2 * fabs(offset)) {
                own->beside[side] = *other;
                own->gaps[side] = fabs(offset);
            }
        }
        if (near->count > CROWD && reach > CLOSEST_ROWS * work->touch)
            break;
    }
}

static bool gaps_agree(const survey *work, double a, double b)
{
    return isfinite(a + b) && fabs(a - b) < EVEN * a + 2 * work->page->noise;
}

/* A line that cuts across a corner of the outline seems to end at it, but keeps the row's spacing. */
static bool belongs_to_row(const survey *work, const slanted_line *lines, int index)
{
    const slanted_line *own = &lines[index];
    int hatched = 0;
    for (int side = 0; side < 2; side++) {
        int next = own->beside[side];
        hatched += next >= 0 && stroke_at(work, next)->role == ROLE_HATCHING &&
                   pen_within(stroke_at(work, index), stroke_at(work, next)->width) &&
                   gaps_agree(work, own->gaps[side], lines[next].gaps[side]);
    }
    return hatched + own->butts >= 2 && hatched > 0;
}

/* The pen of the rows found so far, or 0. */
static double pen_of_the_rows(const survey *work)
{
    ranking pens = {0};
    EACH (sheet_stroke, stroke, work->page->strokes)
        if (stroke->role == ROLE_HATCHING)
            PUSH(work->memory, pens, (rank){stroke->width, 0});
    return ranking_quantile(pens, 0.5);
}

/* True if each end lies on a line in a heavier pen. For a line in the rows' pen, a hairline will do too. */
static bool differs_from_its_walls(const survey *work, int index, double rows_pen, int_list *near)
{
    const sheet_stroke *line = stroke_at(work, index);
    int walls = 0;
    for (int end = 0; end < 2 && line->width > 0 && !work->page->is_scan; end++) {
        bool is_walled = false;
        strokes_near(work, stroke_end(line, end), 2 * work->touch, near);
        EACH (int, other, *near) {
            const sheet_stroke *wall = stroke_at(work, *other);
            is_walled |= stroke_is_open(wall) && (!pen_within(wall, line->width) ||
                                                  (line->width == rows_pen && wall->width < HAIRLINE * rows_pen));
        }
        walls += is_walled;
    }
    return walls == 2;
}

/* Hatching has a fine pen of its own, which tells it where its rows are short, broken or uneven. */
static void claim_by_pen(const survey *work, const slanted_line *lines, int_list *near)
{
    int counts[DIRECTIONS] = {0}, *directions = NEW(work->memory, int, work->page->strokes.count);
    double rows_pen = pen_of_the_rows(work);
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        directions[i] = -1;
        if (lines[i].butts < 0 || (stroke->role != ROLE_HATCHING && !differs_from_its_walls(work, i, rows_pen, near)))
            continue;
        directions[i] = (int)lround(v2_angle(ray_of(stroke).along) / PI * DIRECTIONS) % DIRECTIONS;
        counts[directions[i]] += stroke->role == ROLE_HATCHING
                                     ? SHORTEST_ROW
                                     : lines[i].butts == 2 && isfinite(lesser(lines[i].gaps[0], lines[i].gaps[1]));
    }
    for (int i = 0; i < work->page->strokes.count; i++)
        if (directions[i] >= 0 && counts[directions[i]] >= SHORTEST_ROW)
            stroke_at(work, i)->role = ROLE_HATCHING;
}

void hatching_claim(const survey *work)
{
    int count = work->page->strokes.count;
    slanted_line *lines = NEW(work->memory, slanted_line, count);
    int_list near = {0};
    for (int i = 0; i < count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        lines[i] = (slanted_line){-1, {-1, -1}, {INFINITY, INFINITY}};
        if (stroke->role == ROLE_UNKNOWN && stroke->shape.kind == FLAT_LINE && stroke->pattern == PATTERN_SOLID &&
            stroke_axis(work, stroke) == AXIS_NONE && curve_length(&stroke->shape) > 0)
            lines[i].butts = butts_at(work, i, 0, &near) + butts_at(work, i, 1, &near);
    }
    int *rows = sets_create(work->memory, count), *sure = NEW(work->memory, int, count);
    for (int i = 0; i < count; i++) {
        if (lines[i].butts >= 0)
            find_neighbours(work, lines, i, &near);
        for (int side = 0; side < 2 && lines[i].butts > 0 && gaps_agree(work, lines[i].gaps[0], lines[i].gaps[1]);
             side++)
            sets_join(rows, i, lines[i].beside[side]);
    }
    for (int i = 0; i < count; i++)
        sure[sets_find(rows, i)] += lines[i].butts == 2;
    for (int i = 0; i < count; i++)
        if (lines[i].butts == 2 && sure[sets_find(rows, i)] >= SHORTEST_ROW)
            stroke_at(work, i)->role = ROLE_HATCHING;
    claim_by_pen(work, lines, &near);
    for (int round = 0; round < SHORTEST_ROW; round++)
        for (int i = 0; i < count; i++)
            if (lines[i].butts >= 0 && belongs_to_row(work, lines, i))
                stroke_at(work, i)->role = ROLE_HATCHING;
}

bool hatching_lies_in(const survey *work, box2 box)
{
    EACH (sheet_area, area, work->page->hatches)
        if (area->count && box_holds(box, box_at(box_centre(area_box(*area))), 0))
            return true;
    box_index_find(work->memory, &work->strokes, box, 0, work->scratch);
    EACH (int, index, *work->scratch)
        if (stroke_at(work, *index)->role == ROLE_HATCHING)
            return true;
    return false;
}
