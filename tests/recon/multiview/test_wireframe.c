/* The pseudo-wireframe of Furferi et al. and Zhang et al., and the surfaces that it suggests. */
#include <stdlib.h>

#include "recon/multiview/wireframe/conic.h"
#include "recon/multiview/wireframe/pseudo.h"
#include "recon/multiview/wireframe/skeleton.h"
#include "recon/multiview/wireframe/surfaces.h"
#include "tests/support/harness.h"
#include "tests/support/parts.h"
#include "tests/support/projected.h"

enum { PATH_CHORDS = 360, PROBES = 13 };
static const double EXACT = 1e-6;

/* INKSOLID_SEED in the environment picks other parts. */
static uint64_t first_seed(void)
{
    const char *chosen = getenv("INKSOLID_SEED");
    return chosen ? strtoull(chosen, NULL, 10) : 1;
}

/* A block with a slanted roof, or with a corner cut off obliquely, and a pocket. */
static solid slanted_part(arena *memory, uint64_t *seed, bool oblique)
{
    double width = random_between(seed, 70, 90), a = random_between(seed, 0.8, 1.3),
           b = oblique ? random_between(seed, 0.8, 1.3) : 0;
    double left = random_between(seed, 8, 15), floor = random_between(seed, 15, 35);
    return PART(memory, {BOX(0, 0, 0, width, 60, 50), .slope = slope(a, b, 1, a * width + b * 60 + 28)},
                {BOX(left, 9, floor, left + 20, 31, 50), .cut = true});
}

static solid any_part(arena *memory, uint64_t *seed, int round)
{
    return round % 2 ? part_at_random(memory, seed) : slanted_part(memory, seed, round % 4);
}

static bool passes_through(const wireframe *frame, vec3 point, double tolerance)
{
    EACH (wire, edge, frame->wires)
        if (path_distance(edge->points, point) < tolerance)
            return true;
    return false;
}

static bool is_drawn(const ortho_view *view, vec3 point, double tolerance)
{
    EACH (view_line, line, view->lines)
        if (curve_distance(&line->shape, pose_flatten(view_pose(view->side), point)) < tolerance)
            return true;
    return false;
}

static void check_holds_solid(arena *memory, const wireframe *frame, const solid *body, double tolerance)
{
    EACH (solid_edge, edge, body->edges)
        for (int i = 0; i <= PROBES; i++)
            CHECK(passes_through(
                frame, v3_mix(body->vertices.at[edge->ends[0]], body->vertices.at[edge->ends[1]], (double)i / PROBES),
                tolerance));
}

TEST(wireframe_holds_the_true_edges_and_its_extra_ones_project_onto_drawn_lines)
{
    uint64_t seed = first_seed();
    int extra = 0;
    for (int round = 0; round < 40; round++) {
        solid body = any_part(memory, &seed, round);
        view_set views = projected_solid(memory, &body);
        wireframe frame = pseudo_wireframe(memory, &views);
        check_holds_solid(memory, &frame, &body, 0.02);
        extra += frame.wires.count - body.edges.count;
        EACH (wire, edge, frame.wires)
            EACH (ortho_view, view, views.views)
                for (int i = 0; i <= PROBES; i++)
                    CHECK(is_drawn(view, v3_mix(edge->points.at[0], edge->points.at[1], (double)i / PROBES), 0.02));
    }
    CHECK_THAT(extra > 0, "no part had an extra edge, so the second claim went untested");
}

/* Cuts each line in three overlapping or abutting pieces, in reverse order. */
static view_set split_up(arena *memory, view_set views, uint64_t *seed)
{
    DETACH(memory, views.views);
    EACH (ortho_view, view, views.views) {
        view_lines pieces = {0};
        for (int i = view->lines.count - 1; i >= 0; i--) {
            const view_line *line = &view->lines.at[i];
            double first = random_between(seed, 0.2, 0.4), second = random_between(seed, 0.6, 0.8);
            double shares[][2] = {{second, 1}, {0, first}, {i % 2 ? first : first / 2, second}};
            for (int piece = 0; piece < COUNT_OF(shares); piece++)
                PUSH(memory, pieces,
                     (view_line){curve_part(memory, &line->shape, shares[piece][0], shares[piece][1]), line->hidden});
        }
        view->lines = pieces;
    }
    return views;
}

static void check_same(arena *memory, const wireframe *a, const wireframe *b, double tolerance)
{
    CHECK_EQUAL(a->vertices.count, b->vertices.count);
    CHECK_EQUAL(a->wires.count, b->wires.count);
    EACH (wire, edge, a->wires) {
        int twins = 0;
        EACH (wire, other, b->wires) {
            bool same = edge->kind == other->kind && edge->role == other->role;
            EACH (vec3, point, edge->points)
                same = same && path_distance(other->points, *point) < tolerance;
            twins += same;
        }
        CHECK_EQUAL(twins, 1);
    }
}

TEST(wireframe_is_the_same_however_the_lines_were_split)
{
    uint64_t seed = first_seed();
    for (int round = 0; round < 12; round++) {
        solid body = any_part(memory, &seed, round);
        view_set whole = projected_solid(memory, &body), split = split_up(memory, whole, &seed);
        wireframe first = pseudo_wireframe(memory, &whole), second = pseudo_wireframe(memory, &split);
        check_same(memory, &first, &second, 0.01);
    }
}

TEST(wireframe_of_a_bracket_is_pruned_to_its_own_edges)
{
    solid body = part_bracket(memory);
    view_set views = projected_solid(memory, &body);
    wireframe frame = pseudo_wireframe(memory, &views);
    CHECK_EQUAL(frame.vertices.count, 12);
    CHECK_EQUAL(frame.wires.count, 18);
}

TEST(wireframe_allows_for_the_noise_of_the_views)
{
    uint64_t seed = 5;
    solid body = slanted_part(memory, &seed, true);
    view_set views = projected_solid(memory, &body);
    views.noise = 0.1;
    EACH (ortho_view, view, views.views)
        EACH (view_line, line, view->lines)
            for (int end = 0; end < 2; end++) {
                vec2 *point = end ? &line->shape.to : &line->shape.from;
                *point = v2_step(*point, v2_polar(random_between(&seed, 0, 2 * PI)), 0.06);
            }
    wireframe frame = pseudo_wireframe(memory, &views);
    check_holds_solid(memory, &frame, &body, 0.3);
    CHECK_EQUAL(wireframe_surfaces(memory, &views).count, 1);
}

TEST(wireframe_offers_an_oblique_plane_and_no_other)
{
    uint64_t seed = first_seed();
    for (int round = 0; round < 16; round++) {
        solid body = any_part(memory, &seed, round);
        view_set views = projected_solid(memory, &body);
        sighted_surfaces found = wireframe_surfaces(memory, &views);
        CHECK_EQUAL(found.count, round % 4 == 2);
        int corners = 0;
        EACH (sighted_surface, one, found)
            EACH (vec3, vertex, body.vertices)
                corners += fabs(surface_height(&one->carrier, *vertex)) < EXACT &&
                           box3_near(one->box, (box3){*vertex, *vertex}, EXACT);
        CHECK_EQUAL(corners, 3 * found.count);
    }
}

TEST(wireframe_offers_an_oblique_plane_without_hidden_lines)
{
    uint64_t seed = 3;
    solid body = slanted_part(memory, &seed, true);
    view_set views = projected_solid(memory, &body);
    EACH (ortho_view, view, views.views)
        for (int i = view->lines.count - 1; i >= 0; i--)
            if (view->lines.at[i].hidden)
                view->lines.at[i] = view->lines.at[--view->lines.count];
    sighted_surfaces found = wireframe_surfaces(memory, &views);
    CHECK(found.count >= 1 && found.count <= 3);
}

TEST(wireframe_conics_are_told_apart_by_five_points)
{
    vec2 centre = {31, -7}, axis = v2_polar(0.6);
    for (conic_kind kind = CONIC_CIRCLE; kind <= CONIC_HYPERBOLA; kind++) {
        vec2_list path = {0};
        for (int i = 0; i <= 30; i++) {
            double t = -0.7 + 0.06 * i;
            vec2 places[] = {
                {9 * cos(t), 9 * sin(t)}, {9 * cos(t), 4 * sin(t)}, {18 * t * t, 18 * t}, {9 * cosh(t), 4 * sinh(t)}};
            vec2 at = places[kind - CONIC_CIRCLE];
            PUSH(memory, path, v2_step(v2_step(centre, axis, at.x), v2_left(axis), at.y));
        }
        conic found = conic_fit(path, 1e-4);
        CHECK_EQUAL(found.kind, kind);
        CHECK_NEAR(v2_distance(found.centre, centre), 0, EXACT);
        CHECK_NEAR(found.a, 9, EXACT);
        CHECK(kind == CONIC_CIRCLE || v2_skew(found.axis, axis) < EXACT);
        path.at[4].y += 0.1;
        CHECK_EQUAL(conic_fit(path, 1e-4).kind, CONIC_NONE);
    }
}

/* A cone or a cylinder that stands on the plane of `place`, and is cut by a plane that is given in its axes. */
typedef struct {
    pose place;
    double radius, taper;
    plane cut; /* what lies behind it is kept */
} turned_part;

static vec3 turned_point(const turned_part *part, double angle, double height)
{
    double radius = part->radius + part->taper * height;
    return v3_add(part->place.origin,
                  pose_vector(part->place, (vec3){{radius * cos(angle), radius * sin(angle), height}}));
}

/* Where the ruling at this angle meets the cut. */
static double cut_height(const turned_part *part, double angle)
{
    const double *normal = part->cut.normal.at;
    double outwards = normal[0] * cos(angle) + normal[1] * sin(angle);
    return (part->cut.offset - part->radius * outwards) / (normal[2] + part->taper * outwards);
}

static void add_everywhere(arena *memory, view_set *views, vec3_list path)
{
    EACH (ortho_view, view, views->views)
        projected_add(memory, view, path);
}

static void add_silhouettes(arena *memory, ortho_view *view, const turned_part *part, double spread)
{
    vec3 sight = pose_normal(view_pose(view->side));
    vec2 across = {v3_dot(sight, part->place.x), v3_dot(sight, part->place.y)};
    double cosine = part->taper * v3_dot(sight, pose_normal(part->place)) / v2_length(across);
    for (int side = -1; side <= 1 && fabs(cosine) < 1; side += 2) {
        double angle = remainder(v2_angle(across) + side * acos(cosine), 2 * PI);
        bool is_cut = fabs(angle) < spread;
        double low = is_cut && spread < PI ? cut_height(part, angle) : 0;
        double high = spread < PI ? -part->radius / part->taper : cut_height(part, angle);
        projected_add(memory, view,
                      (vec3_list){(vec3[]){turned_point(part, angle, low), turned_point(part, angle, high)}, 2, 2});
    }
}

/* A cut that meets the base leaves the apex, and takes the base within `spread` of its x axis. */
static view_set views_of_turned(arena *memory, const turned_part *part)
{
    double reach = part->cut.offset / (part->radius * part->cut.normal.at[0]),
           spread = fabs(reach) < 1 ? acos(reach) : PI;
    view_set views = projected_nothing(memory);
    vec3_list base = {0}, section = {0};
    for (int i = 0; i <= PATH_CHORDS; i++) {
        double share = 2.0 * i / PATH_CHORDS - 1;
        PUSH(memory, base, turned_point(part, PI + share * (spread < PI ? PI - spread : PI), 0));
        PUSH(memory, section, turned_point(part, share * spread, cut_height(part, share * spread)));
    }
    add_everywhere(memory, &views, base);
    add_everywhere(memory, &views, section);
    if (spread < PI)
        add_everywhere(memory, &views, (vec3_list){(vec3[]){base.at[0], base.at[PATH_CHORDS]}, 2, 2});
    EACH (ortho_view, view, views.views)
        add_silhouettes(memory, view, part, spread);
    return views;
}

static const pose UPRIGHT = {{{40, 40, 0}}, {{1, 0, 0}}, {{0, 1, 0}}};

static pose tilted(vec3 about, double angle)
{
    return (pose){
        {{40, 40, 30}}, v3_turned(UPRIGHT.x, v3_unit(about), angle), v3_turned(UPRIGHT.y, v3_unit(about), angle)};
}

static int count_of(const wireframe *frame, wire_kind kind, wire_role role)
{
    int count = 0;
    EACH (wire, edge, frame->wires)
        count += edge->kind == kind && edge->role == role;
    return count;
}

/* The section is found as a conic of its kind, in its own plane. */
static void check_turned(arena *memory, const turned_part *part, wire_kind kind)
{
    view_set views = views_of_turned(memory, part);
    wireframe frame = pseudo_wireframe(memory, &views);
    vec3 normal = pose_vector(part->place, part->cut.normal);
    int in_plane = 0;
    EACH (wire, edge, frame.wires)
        in_plane += edge->kind == kind && fabs(v3_dot(pose_normal(edge->place), normal)) > cos(0.2 * DEGREE);
    CHECK_THAT(in_plane > 0, "no conic of kind %d", kind);
    CHECK(count_of(&frame, WIRE_CIRCLE, WIRE_EDGE) > 0 && count_of(&frame, WIRE_FREE, WIRE_EDGE) == 0);
    CHECK_THAT(count_of(&frame, WIRE_LINE, WIRE_SILHOUETTE) >= 2, "no silhouettes for kind %d", kind);
    for (int i = -PROBES; i <= PROBES; i++) {
        double angle = i * (kind == WIRE_ELLIPSE ? PI : 1.0) / PROBES;
        CHECK(passes_through(&frame, turned_point(part, angle, cut_height(part, angle)), 0.15));
        CHECK(passes_through(&frame, turned_point(part, PI + (double)i / PROBES, 0), 0.15));
    }
}

static void check_offered(arena *memory, const turned_part *part)
{
    view_set views = views_of_turned(memory, part);
    sighted_surfaces found = wireframe_surfaces(memory, &views);
    int round = 0;
    EACH (sighted_surface, one, found) {
        if (one->carrier.kind == SURFACE_PLANE)
            continue;
        round++;
        CHECK_EQUAL(one->carrier.kind, part->taper ? SURFACE_CONE : SURFACE_CYLINDER);
        for (int i = 0; i < PROBES; i++)
            CHECK_NEAR(surface_height(&one->carrier, turned_point(part, i, 2 * i)), 0, 0.01);
        CHECK(box3_near(one->box, (box3){turned_point(part, 3, 9), turned_point(part, 3, 9)}, 0.01));
    }
    CHECK_EQUAL(round, v3_exact_axis(pose_normal(part->place)) == AXIS_NONE);
}

TEST(wireframe_of_a_cone_that_is_cut_in_each_of_three_ways)
{
    const plane cuts[] = {slope(-0.4, 0, 1, 28), slope(2, 0, -1, 10), slope(1, 0, 0, 12)};
    const wire_kind kinds[] = {WIRE_ELLIPSE, WIRE_PARABOLA, WIRE_HYPERBOLA};
    const pose places[] = {UPRIGHT, tilted(v3_axis(AXIS_Z), 0.5), tilted((vec3){{1, 2, 0.5}}, 0.7)};
    for (int i = 0; i < COUNT_OF(cuts); i++)
        for (int j = 0; j < COUNT_OF(places); j++) {
            turned_part cone = {places[j], 30, -0.5, cuts[i]};
            check_turned(memory, &cone, kinds[i]);
            check_offered(memory, &cone);
        }
}

TEST(wireframe_of_a_slanted_cylinder)
{
    const pose places[] = {tilted(v3_axis(AXIS_Y), 0.5), tilted((vec3){{2, -1, 0.3}}, 0.9)};
    for (int i = 0; i < COUNT_OF(places); i++) {
        turned_part cylinder = {places[i], 15, 0, slope(-0.5, 0, 1, 50)};
        check_turned(memory, &cylinder, WIRE_ELLIPSE);
        check_offered(memory, &cylinder);
    }
}

TEST(wireframe_of_curves_is_the_same_however_they_were_split)
{
    uint64_t seed = 2;
    turned_part cone = {tilted(v3_axis(AXIS_Z), 0.5), 30, -0.5, slope(1, 0, 0, 12)};
    view_set whole = views_of_turned(memory, &cone), split = split_up(memory, whole, &seed);
    wireframe first = pseudo_wireframe(memory, &whole), second = pseudo_wireframe(memory, &split);
    check_same(memory, &first, &second, 0.2);
}

static void add_line(arena *memory, ortho_view *view, double x0, double y0, double x1, double y1)
{
    PUSH(memory, view->lines, (view_line){curve_line((vec2){x0, y0}, (vec2){x1, y1}), false});
}

TEST(wireframe_supplies_the_tangent_edges_of_a_rounded_plate)
{
    view_set views = projected_nothing(memory);
    views.views.count = 1;
    views.form = FORM_PLATE;
    views.thickness = 6;
    ortho_view *front = views.views.at;
    add_line(memory, front, 0, 0, 50, 0);
    add_line(memory, front, 50, 0, 50, 20);
    add_line(memory, front, 40, 30, 0, 30);
    add_line(memory, front, 0, 30, 0, 0);
    PUSH(memory, front->lines, (view_line){curve_circle((vec2){40, 20}, 10, 0, PI / 2), false});
    wireframe frame = pseudo_wireframe(memory, &views);
    CHECK_EQUAL(frame.wires.count, 15);
    CHECK_EQUAL(count_of(&frame, WIRE_CIRCLE, WIRE_EDGE), 2);

    view_set three = projected_nothing(memory);
    three.views.at[0] = *front;
    for (int i = 1; i < 3; i++) {
        vec2 size = i == 1 ? (vec2){50, 6} : (vec2){6, 30};
        add_line(memory, &three.views.at[i], 0, 0, size.x, 0);
        add_line(memory, &three.views.at[i], size.x, 0, size.x, size.y);
        add_line(memory, &three.views.at[i], size.x, size.y, 0, size.y);
        add_line(memory, &three.views.at[i], 0, size.y, 0, 0);
    }
    frame = pseudo_wireframe(memory, &three);
    CHECK_EQUAL(frame.wires.count, 15);
    CHECK_EQUAL(count_of(&frame, WIRE_LINE, WIRE_TANGENT), 2);
    CHECK(passes_through(&frame, (vec3){{40, 3, 30}}, EXACT));
}

TEST(wireframe_of_a_sphere_is_its_three_silhouettes)
{
    view_set views = projected_nothing(memory);
    EACH (ortho_view, view, views.views)
        PUSH(memory, view->lines, (view_line){curve_circle((vec2){10, 10}, 10, 0, 2 * PI), false});
    wireframe frame = pseudo_wireframe(memory, &views);
    CHECK_EQUAL(frame.vertices.count, 6);
    CHECK_EQUAL(count_of(&frame, WIRE_CIRCLE, WIRE_SILHOUETTE), 12);
}

TEST(wireframe_of_a_turned_part_comes_from_one_view)
{
    view_set views = projected_nothing(memory);
    views.views.count = 1;
    views.form = FORM_TURNED;
    ortho_view *front = views.views.at;
    add_line(memory, front, 0, 0, 40, 0);
    add_line(memory, front, 40, 0, 40, 20);
    add_line(memory, front, 40, 20, 0, 20);
    add_line(memory, front, 0, 20, 0, 0);
    PUSH(memory, front->centre_lines, (segment){{-3, 10}, {43, 10}});
    wireframe frame = pseudo_wireframe(memory, &views);
    CHECK(passes_through(&frame, (vec3){{40, 0, 10}}, 0.01) && passes_through(&frame, (vec3){{20, 10, 20}}, 0.01));
}
