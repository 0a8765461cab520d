#include "recon/pictorial/cells/sight.h"

#include "models/base/ranking.h"

enum { RASTER_SIDE = 640, NEAR_A_LINE = -1 };
/* The raster covers a square of this side about the figure's centre. */
static const double RASTER_SPAN = 1.2;
/* Facets are probed about this far apart. Probes stay this share of the way from a facet's centre to its border. */
static const double PROBE_SPACING = 0.012, PROBE_REACH = 0.94;
enum { MOST_PROBE_ROWS = 16 };

typedef struct {
    const cell_complex *cut;
    const seen_regions *seen;
    int16_t *raster; /* of regions */
    int *planes;     /* of each region, in the complex; -1 for background */
    double *votes;   /* for each cell, the area that says filled less the area that says empty */
    bool *facets;
} observer;

static vec2 to_raster(vec2 point)
{
    return (vec2){(point.x / RASTER_SPAN + 0.5) * RASTER_SIDE, (point.y / RASTER_SPAN + 0.5) * RASTER_SIDE};
}

static void fill_span(int16_t *raster, int y, double from, double to, int value)
{
    for (int x = (int)clamp(from, 0, RASTER_SIDE), end = (int)clamp(to, 0, RASTER_SIDE); x < end; x++)
        raster[y * RASTER_SIDE + x] = (int16_t)value;
}

static segment raster_line(const region_map *map, int line)
{
    segment drawn = drawing_segment(&map->graph, line);
    return (segment){to_raster(drawn.from), to_raster(drawn.to)};
}

static void fill_regions(arena *memory, int16_t *raster, const region_map *map)
{
    ranking *rows = NEW(memory, ranking, RASTER_SIDE);
    for (int line = 0; line < map->graph.lines.count; line++) {
        segment s = raster_line(map, line);
        int beyond = map->lines[line].sides[s.to.y > s.from.y ? SIDE_RIGHT : SIDE_LEFT];
        int end = (int)clamp(ceil(greater(s.from.y, s.to.y) - 0.5), 0, RASTER_SIDE);
        for (int y = (int)clamp(ceil(lesser(s.from.y, s.to.y) - 0.5), 0, RASTER_SIDE); y < end; y++)
            PUSH(memory, rows[y], (rank){v2_mix(s.from, s.to, (y + 0.5 - s.from.y) / (s.to.y - s.from.y)).x, beyond});
    }
    for (int y = 0; y < RASTER_SIDE; y++) {
        ranking_sort(rows[y]);
        for (int i = 1; i < rows[y].count; i++)
            fill_span(raster, y, rows[y].at[i - 1].key, rows[y].at[i].key, rows[y].at[i - 1].index);
    }
}

static void blank_out_lines(int16_t *raster, const region_map *map, double margin)
{
    double reach = 1 + margin / RASTER_SPAN * RASTER_SIDE;
    for (int line = 0; line < map->graph.lines.count; line++) {
        segment s = raster_line(map, line);
        int steps = (int)lesser(segment_length(s), 2 * RASTER_SIDE) + 1;
        for (int i = 0; i <= steps; i++) {
            vec2 at = v2_mix(s.from, s.to, (double)i / steps);
            for (int y = (int)clamp(at.y - reach + 0.5, 0, RASTER_SIDE); y < clamp(at.y + reach - 0.5, 0, RASTER_SIDE);
                 y++)
                fill_span(raster, y, at.x - reach + 0.5, at.x + reach + 0.5, NEAR_A_LINE);
        }
    }
}

/* A point's place on the raster, times its distance from the eye, and that distance. These vary linearly in space. */
static vec3 raster_ray(const observer *look, vec3 point)
{
    double distance = 1 + v3_dot(look->seen->view->taper, point);
    vec2 at = to_raster(camera_project(look->seen->view, point));
    return (vec3){{at.x * distance, at.y * distance, distance}};
}

static int region_at(const observer *look, vec3 line)
{
    double x = line.at[0] / line.at[2], y = line.at[1] / line.at[2];
    bool within = x >= 0 && y >= 0 && x < RASTER_SIDE && y < RASTER_SIDE;
    return within ? look->raster[(int)y * RASTER_SIDE + (int)x] : REGION_OUTSIDE;
}

/* A facet lies wholly on one side of each plane, so one point speaks for all of it that is seen in a region. */
static void vote(observer *look, int index, vec3 point, int region, double weight)
{
    const facet *piece = &look->cut->facets.at[index];
    if (region == NEAR_A_LINE)
        return;
    if (look->planes[region] >= 0) {
        plane surface = look->cut->planes.at[look->planes[region]];
        vec2 at = camera_project(look->seen->view, point);
        bool faces_eye = v3_dot(surface.normal, camera_towards_eye(look->seen->view, at)) > 0;
        if (look->planes[region] == piece->plane) {
            look->votes[piece->cells[!faces_eye]] += 2 * weight; /* a face outweighs the edge of a misplaced one */
            look->votes[piece->cells[faces_eye]] -= weight;
            look->facets[index] = true;
            return;
        }
        if ((plane_height(surface, point) > 0) != faces_eye)
            return;
    }
    look->votes[piece->cells[BEHIND]] -= weight;
    look->votes[piece->cells[IN_FRONT]] -= weight;
}

static void probe_row(observer *look, int index, vec3 from, vec3 to, int steps, double weight)
{
    vec3 first = raster_ray(look, from), stride = v3_scale(v3_sub(raster_ray(look, to), first), 1.0 / steps);
    for (int start = 0, end; start < steps; start = end) {
        int region = region_at(look, v3_step(first, stride, start));
        for (end = start + 1; end < steps && region_at(look, v3_step(first, stride, end)) == region;)
            end++;
        vote(look, index, v3_mix(from, to, (double)start / steps), region, weight * (end - start));
    }
}

/* Probes the triangle between a facet's centre and each side, in rows that run along the side. */
static void probe_facet(observer *look, int index)
{
    const facet *piece = &look->cut->facets.at[index];
    int count = piece->corners.count;
    vec3 centre = {{0}};
    EACH (int, point, piece->corners)
        centre = v3_step(centre, look->cut->points.at[*point].at, 1.0 / count);
    for (int i = 0; i < count; i++) {
        vec3 from = look->cut->points.at[piece->corners.at[i]].at,
             to = look->cut->points.at[piece->corners.at[(i + 1) % count]].at;
        double side = v3_distance(from, to),
               height = v3_length(v3_cross(v3_sub(from, centre), v3_sub(to, centre))) / side;
        int rows = (int)clamp(height / PROBE_SPACING + 1, 1, MOST_PROBE_ROWS);
        for (int row = 1; row <= rows; row++) {
            double reach = PROBE_REACH * row / rows;
            int steps = (int)clamp(reach * side / PROBE_SPACING + 1, 2, 4 * MOST_PROBE_ROWS);
            probe_row(look, index, v3_mix(centre, from, reach), v3_mix(centre, to, reach), steps,
                      height / rows * reach * side / steps);
        }
    }
}

sight sight_gather(arena *memory, const cell_complex *cut, const seen_regions *seen)
{
    arena *scratch = arena_child(memory);
    observer look = {cut,
                     seen,
                     NEW(scratch, int16_t, RASTER_SIDE * RASTER_SIDE),
                     NEW(scratch, int, seen->map->count),
                     NEW(scratch, double, cut->cells.count),
                     NEW(memory, bool, cut->facets.count)};
    fill_regions(scratch, look.raster, seen->map);
    blank_out_lines(look.raster, seen->map, seen->margin);
    for (int region = 0; region < seen->map->count; region++)
        look.planes[region] = complex_find_plane(cut, seen->surfaces[region]);
    for (int index = 0; index < cut->facets.count; index++)
        probe_facet(&look, index);
    sight result = {NEW(memory, cell_sight, cut->cells.count), look.facets};
    for (int index = 0; index < cut->cells.count; index++)
        result.cells[index] = look.votes[index] > 0   ? CELL_SEEN_FILLED
                              : look.votes[index] < 0 ? CELL_SEEN_EMPTY
                                                      : CELL_UNSEEN;
    result.cells[CELL_OUTSIDE] = CELL_SEEN_EMPTY;
    arena_destroy(scratch);
    return result;
}
