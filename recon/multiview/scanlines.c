#include "recon/multiview/scanlines.h"

#include <stdlib.h>

/* Where between two levels a scanline runs. Off the middle, since diagonals cross there. */
static const double SHARE[AXES] = {0.4713, 0.5391, 0.4457};

static const double LEVEL_ZONE = 0.07; /* the most that is counted as on a level, of the way to the next */
static const double SMALL_ARC = 25;    /* a radius, in tolerances */

/* A stretch of a scanline that is close to a line or a level. */
typedef struct {
    double from, to;
    int line, level;
    int crossings; /* of that line */
} zone;

typedef LIST(zone) zone_list;

/* A slanted or curved line, as chords. */
typedef struct {
    int line;
    double slack;
    box2 box;
    vec2_list points;
} trail;

typedef struct {
    arena *memory;
    const draft *plan;
    view_scan *scan;
    bool hugs;
    LIST(trail) trails;
    zone_list zones;
} scanning;

static void find_covers(scanning *job, int part)
{
    const draft_view *view = job->scan->view;
    level_list across = job->plan->levels[view->axes[part]], along = job->plan->levels[view->axes[!part]];
    int intervals = job->scan->intervals[part] = along.count - 1, total = across.count * intervals;
    int *covers = job->scan->covers[part] = NEW(job->memory, int, total);
    for (int i = 0; i < total; i++)
        covers[i] = -1;
    for (int index = 0; index < view->lines.count; index++) {
        const flat_curve *shape = &view->lines.at[index].shape;
        if (level_part(shape) != part)
            continue;
        int *row = covers + level_nearest(across, v2_part(shape->from, part)) * intervals;
        int from = level_nearest(along, v2_part(shape->from, !part)),
            to = level_nearest(along, v2_part(shape->to, !part));
        for (int i = from < to ? from : to; i < (from < to ? to : from); i++)
            row[i] = row[i] < 0 || view->lines.at[index].ink < view->lines.at[row[i]].ink ? index : row[i];
    }
    for (int i = 0; i < total; i++)
        if (covers[i] < 0)
            covers[i] = i % intervals && covers[i - 1] < 0 ? covers[i - 1] : -1 - i % intervals;
}

static void add_level_zones(scanning *job, const scanline *row)
{
    level_list levels = job->plan->levels[job->scan->view->axes[row->part]];
    for (int i = 0; i < levels.count; i++) {
        double at = levels.at[i].at, tolerance = job->plan->tolerance;
        double below = i ? lesser(tolerance, LEVEL_ZONE * (at - levels.at[i - 1].at)) : tolerance;
        double above = i + 1 < levels.count ? lesser(tolerance, LEVEL_ZONE * (levels.at[i + 1].at - at)) : tolerance;
        int cover = scan_cover(job->scan, row->part, i, row->interval);
        PUSH(job->memory, job->zones, (zone){at - below, at + above, cover < 0 ? NO_LINE : cover, i, 1});
    }
}

/* The points are turned so that the scanline is the x axis. */
static void add_chord_zone(scanning *job, const trail *path, vec2 a, vec2 b, bool is_open_end)
{
    double slack = path->slack, first = 0, last = 1;
    if (lesser(a.y, b.y) > slack || greater(a.y, b.y) < -slack)
        return;
    if (a.y != b.y) {
        first = clamp((-slack - a.y) / (b.y - a.y), 0, 1);
        last = clamp((slack - a.y) / (b.y - a.y), 0, 1);
    }
    double from = v2_mix(a, b, first).x, to = v2_mix(a, b, last).x;
    /* A line that ends close to the scanline may or may not reach it. */
    int crossings = is_open_end ? 2 : (a.y < 0) != (b.y < 0);
    PUSH(job->memory, job->zones,
         (zone){lesser(from, to) - slack, greater(from, to) + slack, path->line, -1, crossings});
}

static void add_trail_zones(scanning *job, const trail *path, int part, double at)
{
    if (at < v2_part(path->box.low, !part) - path->slack || at > v2_part(path->box.high, !part) + path->slack)
        return;
    int last = path->points.count - 1;
    bool is_rough =
        path->slack > job->plan->tolerance && v2_distance(path->points.at[0], path->points.at[last]) > path->slack;
    for (int i = 0; i < last; i++) {
        vec2 a = {v2_part(path->points.at[i], part), v2_part(path->points.at[i], !part) - at};
        vec2 b = {v2_part(path->points.at[i + 1], part), v2_part(path->points.at[i + 1], !part) - at};
        bool is_open_end =
            is_rough && ((i == 0 && fabs(a.y) < path->slack) || (i == last - 1 && fabs(b.y) < path->slack));
        add_chord_zone(job, path, a, b, is_open_end);
    }
}

static int by_start(const void *first, const void *second)
{
    const zone *a = first, *b = second;
    return a->from != b->from   ? (a->from > b->from) - (a->from < b->from)
           : a->line != b->line ? a->line - b->line
                                : a->level - b->level;
}

static void absorb(const draft_view *view, zone *kept, const zone *next)
{
    kept->to = greater(kept->to, next->to);
    kept->level = kept->level < 0 ? next->level : kept->level;
    if (kept->line == UNCLEAR || next->line == NO_LINE)
        return;
    if (kept->line == next->line) {
        kept->crossings += next->crossings;
    } else if (kept->line == NO_LINE || view->lines.at[kept->line].ink == INK_ABSENT) {
        kept->line = next->line;
        kept->crossings = next->crossings;
    } else if (view->lines.at[next->line].ink != INK_ABSENT) {
        kept->line = UNCLEAR;
    }
}

static void merge_zones(scanning *job)
{
    zone *zones = job->zones.at;
    if (!job->zones.count)
        return;
    qsort(zones, (size_t)job->zones.count, sizeof *zones, by_start);
    int last = 0;
    for (int i = 1; i < job->zones.count; i++) {
        if (zones[i].from <= zones[last].to)
            absorb(job->scan->view, &zones[last], &zones[i]);
        else
            zones[++last] = zones[i];
    }
    job->zones.count = last + 1;
    EACH (zone, near, job->zones)
        if (near->line >= 0 && near->crossings != 1 && is_drawn(job->scan->view->lines.at[near->line].ink))
            near->line = UNCLEAR;
}

static void add_stops(scanning *job, scanline *row, double at)
{
    int part = row->part;
    for (int i = 0; i < job->zones.count; i++) {
        const zone *near = &job->zones.at[i];
        if (!i)
            PUSH(job->memory, row->stops, (stop){v2_with(part, near->from, at), NO_LINE, -1});
        double next = i + 1 < job->zones.count ? near[1].from : near->to;
        double between = near->to + (next - near->to) * SHARE[job->scan->view->axes[part]];
        bool hugs = job->hugs && next - near->to > job->plan->tolerance / 2;
        PUSH(job->memory, row->stops, (stop){v2_with(part, hugs ? near->to : between, at), near->line, near->level});
        if (hugs && job->scan->view->is_section) /* to look at the hatching, well away from its rim */
            PUSH(job->memory, row->stops, (stop){v2_with(part, between, at), NO_LINE, -1});
        if (hugs)
            PUSH(job->memory, row->stops, (stop){v2_with(part, next, at), NO_LINE, -1});
    }
}

static void add_scanline(scanning *job, int part, int interval, double at)
{
    scanline row = {.part = part, .interval = interval};
    job->zones.count = 0;
    add_level_zones(job, &row);
    EACH (trail, path, job->trails)
        add_trail_zones(job, path, part, at);
    merge_zones(job);
    add_stops(job, &row, at);
    PUSH(job->memory, job->scan->scanlines, row);
}

/* A small fillet is clear of its corner only at its middle. */
static void scan_small_arcs(scanning *job)
{
    level_list levels = job->plan->levels[job->scan->view->axes[0]];
    EACH (inked_line, line, job->scan->view->lines) {
        if (line->shape.kind != FLAT_CIRCLE || !is_drawn(line->ink) || line->shape.turn > PI ||
            curve_radius(&line->shape) > SMALL_ARC * job->plan->tolerance)
            continue;
        double at = curve_point(&line->shape, SHARE[0]).x;
        int interval = level_below(levels, at);
        if (interval >= 0 && interval < levels.count - 1 &&
            lesser(at - levels.at[interval].at, levels.at[interval + 1].at - at) > job->plan->tolerance)
            add_scanline(job, 1, interval, at);
    }
}

static void add_scanlines(scanning *job, int part)
{
    int other = job->scan->view->axes[!part];
    level_list levels = job->plan->levels[other];
    for (int i = 0; i < levels.count - 1; i++)
        add_scanline(job, part, i, levels.at[i].at + SHARE[other] * (levels.at[i + 1].at - levels.at[i].at));
}

view_scan scan_view(arena *memory, const draft *plan, const draft_view *view, bool hugs)
{
    view_scan scan = {.view = view};
    scanning job = {.memory = memory, .plan = plan, .scan = &scan, .hugs = hugs};
    for (int i = 0; i < view->lines.count; i++) {
        const flat_curve *shape = &view->lines.at[i].shape;
        double slack = draft_slack(plan, shape);
        if (level_part(shape) < 0)
            PUSH(memory, job.trails, (trail){i, slack, curve_box(shape), curve_polyline(memory, shape, slack / 4)});
    }
    for (int part = 0; part < 2; part++) {
        find_covers(&job, part);
        add_scanlines(&job, part);
    }
    scan_small_arcs(&job);
    return scan;
}
