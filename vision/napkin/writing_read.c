/* Reads each row of writing, the way up that makes most sense. */
#include <string.h>

#include "models/base/ranking.h"
#include "vision/annotations/wording.h"
#include "vision/napkin/writing.h"
#include "vision/text/reader/read_line.h"

/* The odds that a row is written so many quarter turns from level, and along a slant. */
static const double QUARTER_ODDS[] = {1, 0.3, 0.003, 0.03}, SLANT_ODDS = 0.3;
/* A row that reads level with this chance is not tried another way. */
static const double SURE = 0.5;
/* One that is this many times as long as it is wide has a direction of its own, if that is this far from an axis. */
static const double LONG_ROW = 1.6, LEAST_SLANT = 10 * DEGREE;
/* A row is seldom taller than this many of the page's usual letters. */
static const double TALLEST = 2.2, TALL_ODDS = 0.02;
/* The odds that a character which the fringe adds is really there. */
static const double FRINGE_ODDS = 4;
/* A row may be two if it has a gap of this many letter heights, and each part reads with this chance. */
static const double PARTING_GAP = 0.4, LIKELY_APART = 0.3;
/* The page is taken as turned only if it reads this many times as well. */
static const double TURNED_LEAD = 2;

typedef struct {
    arena *memory;
    const text_reader *reader;
    const napkin_ink *ink;
    homography to_pixels;
} page_reader;

static box2 box_along(vec2_list points, vec2 along)
{
    box2 box = box2_empty();
    EACH (vec2, point, points)
        box2_include(&box, (vec2){v2_dot(*point, along), v2_cross(along, *point)});
    return box;
}

static text_readings read_at(const page_reader *work, const written_row *row, double angle, int looks)
{
    vec2 along = v2_polar(angle);
    box2 box = box_grown(box_along(row->points, along), work->ink->traced.centres.pen * 0.7);
    vec2 middle = v2_step(v2_scale(along, box_centre(box).x), v2_left(along), box_centre(box).y);
    vec2 centre = homography_apply(work->to_pixels, middle);
    vec2 right = v2_sub(homography_apply(work->to_pixels, v2_step(middle, along, box_extent(box, AXIS_X) / 2)), centre);
    vec2 up =
        v2_sub(homography_apply(work->to_pixels, v2_step(middle, v2_left(along), box_extent(box, AXIS_Y) / 2)), centre);
    text_place place = {centre, v2_unit(right), 2 * v2_length(right), 2 * v2_length(up), 0, 1};
    return line_read(work->memory, work->reader, work->ink->darkness, place, looks);
}

static double chance_of_text(text_readings readings)
{
    double chance = 0;
    EACH (text_reading, next, readings)
        chance += *next->text ? next->chance : 0;
    return chance;
}

/* To the right or upwards; or 0 if it has none. */
static double own_slant(const written_row *row)
{
    line_fit sums = {0};
    EACH (vec2, point, row->points)
        line_fit_add(&sums, *point, 1);
    ray line = line_fit_result(&sums);
    box2 box = box_along(row->points, line.along);
    double angle = remainder(v2_angle(line.along), PI);
    bool is_long = box_extent(box, AXIS_X) > LONG_ROW * box_extent(box, AXIS_Y);
    return is_long && fabs(remainder(angle, PI / 2)) > LEAST_SLANT ? angle : 0;
}

/* Returns the chance, times the odds of its direction, that it is text. */
static double choose_angle(const page_reader *work, written_row *row, int quarters)
{
    double best = 0, slant = own_slant(row);
    for (int way = 0; way <= COUNT_OF(QUARTER_ODDS); way++) {
        double odds = way < COUNT_OF(QUARTER_ODDS) ? QUARTER_ODDS[way] : slant != 0 ? SLANT_ODDS : 0;
        double angle = way < COUNT_OF(QUARTER_ODDS) ? (quarters + way) * PI / 2 : slant;
        odds *= box_extent(box_along(row->points, v2_polar(angle)), AXIS_Y) > TALLEST * row->height ? TALL_ODDS : 1;
        double chance = odds > best && best < SURE ? odds * chance_of_text(read_at(work, row, angle, 1)) : -1;
        row->angle = chance > best || !way ? angle : row->angle;
        best = greater(best, chance);
    }
    return best;
}

static double choose_angles(const page_reader *work, written_rows rows, int quarters)
{
    double sum = 0;
    EACH (written_row, row, rows)
        sum += choose_angle(work, row, quarters);
    return sum;
}

/* It takes in its fringe unless that makes it read worse. Noughts alone are no figure. */
static void try_fringe(const page_reader *work, written_row *row)
{
    written_row wider = *row;
    DETACH(work->memory, wider.points);
    EACH (vec2, point, row->fringe)
        PUSH(work->memory, wider.points, *point);
    wider.box = box2_around(wider.points.at, wider.points.count);
    if (!row->fringe.count || box_holds(row->box, wider.box, work->ink->traced.centres.pen))
        return;
    text_readings before = read_at(work, row, 0, 1), after = read_at(work, &wider, 0, 1);
    if (*after.at[0].text &&
        (strlen(after.at[0].text) > strlen(before.at[0].text) ? FRINGE_ODDS : 1) * after.at[0].chance >
            before.at[0].chance * (strspn(before.at[0].text, "0O") < strlen(before.at[0].text)))
        *row = wider;
}

/* At its widest gap along an axis, whose width is returned. */
static double split_along(arena *memory, const written_row *row, int axis, written_row halves[2])
{
    ranking order = {0};
    for (int i = 0; i < row->points.count; i++)
        PUSH(memory, order, (rank){coordinate(row->points.at[i], axis), i});
    ranking_sort(order);
    int first = 0;
    double widest = 0;
    for (int i = 1; i < order.count; i++) {
        first = order.at[i].key - order.at[i - 1].key > widest ? i : first;
        widest = greater(order.at[i].key - order.at[i - 1].key, widest);
    }
    halves[0] = halves[1] = (written_row){.height = row->height};
    for (int i = 0; i < order.count; i++)
        PUSH(memory, halves[i >= first].points, row->points.at[order.at[i].index]);
    for (int i = 0; i < 2 && first; i++)
        halves[i].box = box2_around(halves[i].points.at, halves[i].points.count);
    return widest;
}

/* The chance that it is a whole figure of several characters, or a view's label; sets its angle. */
static double chance_alone(const page_reader *work, written_row *row)
{
    choose_angle(work, row, 0);
    text_reading best = read_at(work, row, row->angle, 1).at[0];
    bool is_whole = figure_read(best.text).stands_alone && strlen(best.text) > 1 && !strchr(best.text, '/');
    return is_whole || words_start(best.text, "FRONT|TOP|PLAN|SIDE|LEFT|RIGHT") ? best.chance : 0;
}

/* Figures on neighbouring dimension lines stand as close as words do. False if it is left as one. */
static bool try_parting(const page_reader *work, written_rows *rows, int index)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        written_row halves[2], whole = rows->at[index];
        if (split_along(work->memory, &whole, axis, halves) < PARTING_GAP * whole.height)
            continue;
        double apart = chance_alone(work, &halves[0]);
        apart *= apart > LIKELY_APART ? chance_alone(work, &halves[1]) : 0;
        if (apart > square(LIKELY_APART) && apart > chance_alone(work, &whole)) {
            rows->at[index] = halves[0];
            PUSH(work->memory, *rows, halves[1]);
            return true;
        }
    }
    return false;
}

int rows_read(arena *memory, const napkin_ink *ink, homography to_page, written_rows *all)
{
    if (!all->count)
        return 0;
    page_reader work = {memory, reader_load(memory), ink,
                        homography_after(placement_map(ink->on_page), homography_inverse(to_page))};
    for (int i = 0; i < all->count;)
        i += !try_parting(&work, all, i);
    written_rows rows = *all;
    EACH (written_row, row, rows)
        try_fringe(&work, row);
    double needed = TURNED_LEAD * choose_angles(&work, rows, 0);
    int best = 0;
    bool may_be_turned = needed < rows.count * SURE * 1.5;
    for (int quarters = 1; quarters < 4 && may_be_turned; quarters++) {
        double sum = choose_angles(&work, rows, quarters);
        best = sum > needed ? quarters : best;
        needed = greater(sum, needed);
    }
    if (may_be_turned)
        choose_angles(&work, rows, best);
    EACH (written_row, row, rows) {
        row->readings = read_at(&work, row, row->angle, MOST_LOOKS);
        row->height = box_extent(box_along(row->points, v2_polar(row->angle)), AXIS_Y);
    }
    return best;
}
