#include "vision/page/border.h"

#include "models/base/ranking.h"
#include "vision/page/filters.h"
#include "vision/page/paper.h"
#include "vision/page/shadow.h"

/* In pixels of the reduced copy: its long side, the half width of the ink that is wiped from it first, and how far
 * to each side of an edge the page is compared with what lies around it. */
enum { SMALL_SIDE = 400, INK_RADIUS = 3, NEAR_PROBE = 2, FAR_PROBE = 9 };
enum { TOP, RIGHT, BOTTOM, LEFT, SIDES };
/* An edge leans by up to this many degrees, and lies at least this share of the picture from its centre. */
enum { MOST_LEAN = 32 };
static const double LEAST_INSET = 0.12;
/* The page is at least this much lighter than its surroundings, along this share of an edge. */
static const double LEAST_STEP = 1.07, LEAST_SUPPORT = 0.7;
static const double STRONG_STEP = 1.6;
/* A face of the drawing takes up less than this share of the picture, and the paper round it is this share as light. */
static const double LARGEST_FACE = 0.5, SAME_PAPER = 0.98;
/* An edge runs on past a corner if it shows between these distances from it, in pixels. */
enum { RUN_ON_FROM = 6, RUN_ON_TO = 22 };

/* Its ray runs clockwise around the page, which with rows running down puts the page towards v2_left(). */
typedef struct {
    ray line;
    bool seen;
} page_edge;

/* How much lighter the page's side of a line is, as a ratio; 0 off the picture. */
static inline double step_across(image small, vec2 at, vec2 inward, double reach)
{
    double inside = image_at(small, v2_step(at, inward, reach)), outside = image_at(small, v2_step(at, inward, -reach));
    return outside > 0 ? (inside + 8) / (outside + 8) : 0;
}

static bool is_edge_at(image small, vec2 at, vec2 inward)
{
    if (step_across(small, at, inward, NEAR_PROBE) <= LEAST_STEP)
        return false;
    double far = step_across(small, at, inward, FAR_PROBE);
    return far == 0 || far > LEAST_STEP;
}

/* A strong step counts for more than the grain of a desk, which may run right across the picture. */
static double count_support(image small, ray line, int stride)
{
    double count = 0;
    for (int position = -SMALL_SIDE / 2; position <= SMALL_SIDE / 2; position += stride) {
        vec2 at = v2_step(line.origin, line.along, position);
        if (is_edge_at(small, at, v2_left(line.along)))
            count +=
                lesser(step_across(small, at, v2_left(line.along), NEAR_PROBE) - 1, STRONG_STEP - 1) / (LEAST_STEP - 1);
    }
    return count * stride;
}

/* Moves a line onto the middle of the step at each point that supports it. */
static ray refined(image small, ray line)
{
    line_fit fit = {0};
    vec2 inward = v2_left(line.along);
    for (int position = -SMALL_SIDE / 2; position <= SMALL_SIDE / 2; position++) {
        vec2 at = v2_step(line.origin, line.along, position);
        for (int across = -NEAR_PROBE; across <= NEAR_PROBE && is_edge_at(small, at, inward); across++) {
            vec2 probe = v2_step(at, inward, across);
            line_fit_add(&fit, probe, square(greater(step_across(small, probe, inward, 1) - 1, 0)));
        }
    }
    if (!(fit.weight > 0))
        return line;
    ray better = line_fit_result(&fit);
    return (ray){better.origin, v2_scale(better.along, v2_dot(better.along, line.along) < 0 ? -1 : 1)};
}

static ray settled(image small, ray line)
{
    return refined(small, refined(small, line));
}

static bool is_shadow(image small, ray line, shadow_crossings crossings)
{
    return crossings.count && shadow_has_rim(crossings, settled(small, line), FAR_PROBE);
}

static page_edge picture_edge(image small, int side)
{
    vec2 corner = side < BOTTOM ? (vec2){small.width, 0} : (vec2){0, small.height};
    return (page_edge){{corner, v2_polar(side * PI / 2)}, false};
}

static page_edge best_edge(image small, int side, shadow_crossings crossings)
{
    page_edge best = picture_edge(small, side);
    vec2 centre = {small.width / 2.0, small.height / 2.0};
    int across = side % 2 ? small.width : small.height;
    double most = (side % 2 ? small.height : small.width) / 4.0;
    for (int lean = -MOST_LEAN; lean <= MOST_LEAN; lean++) {
        vec2 along = v2_polar(side * PI / 2 + lean * DEGREE);
        for (int distance = (int)(LEAST_INSET * across); distance < 0.62 * across; distance += 2) {
            ray line = {v2_step(centre, v2_left(along), -distance), along};
            double support = count_support(small, line, 40) > 0 ? count_support(small, line, 4) : 0;
            if (support > most && !is_shadow(small, line, crossings)) {
                most = support;
                best = (page_edge){line, true};
            }
        }
    }
    best.line = best.seen ? settled(small, best.line) : best.line;
    return best;
}

static vec2 corner_before(const page_edge edges[SIDES], int side)
{
    ray own = edges[side].line, other = edges[(side + SIDES - 1) % SIDES].line;
    return v2_step(own.origin, own.along, -ray_offset(other, own.origin) / v2_cross(other.along, own.along));
}

/* The share of an edge, between its corners and within the picture, that shows a step. */
static double support_between_corners(image small, const page_edge edges[SIDES], int side)
{
    enum { PROBES = 100 };
    vec2 from = corner_before(edges, side), to = corner_before(edges, (side + 1) % SIDES),
         inward = v2_left(edges[side].line.along);
    double within = 1, supported = 0;
    for (int i = 0; i < PROBES; i++) {
        vec2 at = v2_mix(from, to, (i + 0.5) / PROBES);
        within += step_across(small, at, inward, NEAR_PROBE) > 0;
        supported += is_edge_at(small, at, inward);
    }
    return supported / within;
}

/* A shadow's rim or a shaded face may be straight, but it does not run from corner to corner. */
static bool drop_weakest_edge(image small, page_edge edges[SIDES])
{
    int weakest = -1;
    double least = LEAST_SUPPORT;
    for (int side = 0; side < SIDES; side++) {
        double support = edges[side].seen ? support_between_corners(small, edges, side) : 1;
        if (support < least) {
            least = support;
            weakest = side;
        }
    }
    if (weakest >= 0)
        edges[weakest] = picture_edge(small, weakest);
    return weakest >= 0;
}

static void find_edges(image small, shadow_crossings crossings, page_edge edges[SIDES])
{
    for (int side = 0; side < SIDES; side++)
        edges[side] = best_edge(small, side, crossings);
    while (drop_weakest_edge(small, edges))
        continue;
}

/* `way` is 1 to follow the edge's ray from the corner, and -1 to go against it. */
static bool runs_on(image small, page_edge edge, vec2 corner, int way)
{
    int supported = 0;
    for (int distance = RUN_ON_FROM; distance < RUN_ON_TO; distance++)
        supported += is_edge_at(small, v2_step(corner, edge.line.along, way * distance), v2_left(edge.line.along));
    return edge.seen && supported > LEAST_SUPPORT * (RUN_ON_TO - RUN_ON_FROM);
}

/* Where both of its neighbours run on through an edge, as ink would, it is a rim too. Two points on it say so. */
static bool add_passed_edges(arena *memory, image small, const page_edge edges[SIDES], shadow_crossings *crossings)
{
    int known = crossings->count;
    for (int side = 0; side < SIDES; side++) {
        int before = (side + SIDES - 1) % SIDES, after = (side + 1) % SIDES;
        vec2 from = corner_before(edges, side), to = corner_before(edges, after);
        if (edges[side].seen && runs_on(small, edges[before], from, 1) && runs_on(small, edges[after], to, -1))
            for (int third = 1; third <= 2; third++)
                PUSH(memory, *crossings, (ray){v2_mix(from, to, third / 3.0), v2_left(edges[side].line.along)});
    }
    return crossings->count > known;
}

static page_border border_of(arena *memory, image small, shadow_crossings *crossings)
{
    page_edge edges[SIDES];
    find_edges(small, *crossings, edges);
    if (add_passed_edges(memory, small, edges, crossings))
        find_edges(small, *crossings, edges);
    page_border border = {0};
    for (int side = 0; side < SIDES; side++) {
        border.corners[side] = corner_before(edges, side);
        border.edges_seen += edges[side].seen;
    }
    return border;
}

/* The median level within the corners, or beyond them. */
static double level_of(arena *memory, image small, vec2_list corners, bool is_within)
{
    enum { STRIDE = 6 };
    ranking levels = {0};
    for (int y = 0; y < small.height; y += STRIDE)
        for (int x = 0; x < small.width; x += STRIDE)
            if (polygon_contains(corners, (vec2){x, y}) == is_within)
                PUSH(memory, levels, (rank){image_row(small, y)[x], 0});
    return ranking_quantile(levels, 0.5);
}

/* Strokes that are too fat to be wiped off pass for edges. What they enclose is small, and no lighter than the rest. */
static bool is_drawn_face(arena *memory, image small, page_border *border)
{
    vec2_list corners = {border->corners, SIDES, SIDES};
    return border->edges_seen && fabs(polygon_area(corners)) < LARGEST_FACE * (double)image_area(small) &&
           level_of(memory, small, corners, false) > SAME_PAPER * level_of(memory, small, corners, true);
}

page_border border_find(arena *memory, image picture)
{
    arena *scratch = arena_child(memory);
    image small = image_scaled(scratch, picture, (double)SMALL_SIDE / image_long_side(picture));
    box2 middle = {{floor(0.3 * small.width), floor(0.3 * small.height)},
                   {ceil(0.7 * small.width), ceil(0.7 * small.height)}};
    hard_shadow shadow = shadow_find(scratch, picture, paper_is_dark(scratch, image_cropped(scratch, small, middle)));
    if (shadow.is_paper_dark)
        small = image_inverted(scratch, small);
    EACH (ray, crossing, shadow.crossings)
        *crossing = (ray){v2_scale(crossing->origin, (double)small.width / picture.width),
                          v2_scale(crossing->along, shadow.is_paper_dark ? -1 : 1)};
    small = image_filtered(scratch, small, CV_FILTER_CLOSE, INK_RADIUS);
    for (size_t i = 0; i < image_area(small); i++)
        small.pixels[i] += !small.pixels[i]; /* zero stands for off the picture */
    page_border border = border_of(scratch, small, &shadow.crossings);
    if (is_drawn_face(scratch, small, &border))
        border = (page_border){.corners = {{0, 0}, {small.width, 0}, {small.width, small.height}, {0, small.height}}};
    if (shadow_falls_within(shadow.crossings, (vec2_list){border.corners, SIDES, SIDES}))
        border.lighting = shadow.is_paper_dark ? SHADOW_ON_DARK_PAPER : SHADOW_ON_LIGHT_PAPER;
    for (vec2 *corner = border.corners; corner < border.corners + SIDES; corner++)
        *corner = (vec2){corner->x * picture.width / small.width, corner->y * picture.height / small.height};
    arena_destroy(scratch);
    return border;
}
