#include "vision/primitives/rings.h"

#include "vision/primitives/meet.h"

/* In pixels: the radii of small circles, and how far from one its scraps lie. */
static const double LEAST_RADIUS = 4, MOST_RADIUS = 32, SCRAP_REACH = 5.5;
/* The chance of a line that a ring has on average, and on its faintest eighth. */
static const double MEAN_CHANCE = 0.62, LEAST_CHANCE = 0.35;
enum { SECTORS = 8, SECTOR_SAMPLES = 5, MOST_MOVES = 24, SCRAP_SAMPLES = 6 };

typedef struct {
    flat_curve shape;
    double mean, least;
} ring;

/* Part of a tapped hole may have been taken for a letter. */
static double chance_at(const scan_work *work, vec2 point)
{
    return greater(separation_line(&work->ink->scores, point),
                   MEAN_CHANCE * separation_at(&work->ink->scores, PLANE_TEXT, point));
}

static ring ring_at(const scan_work *work, vec2 centre, double radius)
{
    ring own = {curve_circle(centre, radius, 0, 2 * PI), 0, 1};
    for (int sector = 0; sector < SECTORS; sector++) {
        double sum = 0;
        for (int i = 0; i < SECTOR_SAMPLES; i++)
            sum += chance_at(work, curve_point(&own.shape, (sector + (double)i / SECTOR_SAMPLES) / SECTORS));
        own.mean += sum / (SECTORS * SECTOR_SAMPLES);
        own.least = lesser(own.least, sum / SECTOR_SAMPLES);
    }
    return own;
}

/* It moves, or grows while one side stays, for as long as that brings it onto more ink. */
static ring best_ring_near(const scan_work *work, const flat_curve *circle)
{
    static const double STEP = 0.4; /* pixels */
    ring best = ring_at(work, circle->oval.centre, curve_radius(circle));
    for (int move = 0; move < MOST_MOVES; move++) {
        ring last = best;
        for (int i = 0; i < 3 * 5; i++) {
            int way = i % 5, growth = i / 5 - 1;
            vec2 centre = v2_step(last.shape.oval.centre, v2_polar(way * PI / 2), way ? STEP : 0);
            ring tried = ring_at(work, centre, greater(LEAST_RADIUS, curve_radius(&last.shape) + growth * STEP));
            best = tried.mean > best.mean ? tried : best;
        }
        if (best.mean == last.mean)
            break;
    }
    return best;
}

/* A thread's arc is none, and nor is a centre mark. */
static bool is_scrap_of(const traced_line *line, const flat_curve *circle)
{
    flat_curve shape = line_shape(line);
    if (shape.kind == FLAT_CIRCLE && shape.turn > PI / 2 &&
        v2_distance(shape.oval.centre, circle->oval.centre) < REDRAWN_WIDTH)
        return fabs(curve_radius(&shape) - curve_radius(circle)) < REDRAWN_WIDTH;
    for (int i = 0; i <= SCRAP_SAMPLES; i++)
        if (curve_distance(circle, curve_point(&shape, (double)i / SCRAP_SAMPLES)) > SCRAP_REACH)
            return false;
    return true;
}

static bool has_ring_inside(const line_neighbours *all, const traced_lines *traced, const flat_curve *circle)
{
    EACH (int, index, all->near) {
        const flat_curve *other = &traced->at[*index].whole;
        if (line_is_closed(&traced->at[*index]) &&
            v2_distance(other->oval.centre, circle->oval.centre) < REDRAWN_WIDTH &&
            curve_radius(other) < curve_radius(circle))
            return true;
    }
    return false;
}

void rings_close(const scan_work *work, traced_lines *traced)
{
    line_neighbours all = neighbours_among(work, traced);
    bool *is_dropped = NEW(work->memory, bool, traced->count);
    ranking order = {0};
    for (int i = 0; i < traced->count; i++)
        if (traced->at[i].whole.kind == FLAT_CIRCLE && curve_radius(&traced->at[i].whole) <= MOST_RADIUS)
            PUSH(work->memory, order,
                 (rank){line_is_closed(&traced->at[i]) ? 0 : curve_radius(&traced->at[i].whole), i});
    ranking_sort(order);
    EACH (rank, next, order) {
        int i = next->index;
        traced_line *line = &traced->at[i];
        if (is_dropped[i])
            continue;
        box_index_find(work->memory, &all.index, curve_box(&line->whole), SCRAP_REACH, &all.near);
        if (!line_is_closed(line) && line->pattern == PATTERN_SOLID && !has_ring_inside(&all, traced, &line->whole)) {
            ring best = best_ring_near(work, &line->whole);
            double round = 2 * PI * curve_radius(&best.shape);
            if (best.mean > MEAN_CHANCE && best.least > LEAST_CHANCE &&
                course_is_dark(work->ink, &best.shape, 0, round))
                *line = (traced_line){best.shape, {0, round}, .pattern = PATTERN_SOLID};
        }
        for (int k = 0; k < all.near.count && line_is_closed(line); k++)
            is_dropped[all.near.at[k]] |= all.near.at[k] != i && is_scrap_of(&traced->at[all.near.at[k]], &line->whole);
    }
    int kept = 0;
    for (int i = 0; i < traced->count; i++)
        if (!is_dropped[i])
            traced->at[kept++] = traced->at[i];
    traced->count = kept;
}
