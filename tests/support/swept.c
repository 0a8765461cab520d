#include "tests/support/swept.h"

#include <string.h>

#include "models/solid/exact.h"
#include "tests/support/harness.h"
#include "tests/support/penned.h"

/* In pixels. */
static const double PEN = 2, BARB = 24, LETTER = 24;
enum { ROOM = 130 };

sweep sweep_of_circle(arena *memory, int axis, vec2 centre, double radius, vec2 ends, bool adds)
{
    sweep own = {axis, adds, .ends = {ends.x, ends.y}};
    PUSH(memory, own.corners, corner_of_circle(centre, radius));
    return own;
}

static sweep_corner tangent(sweep_corner corner)
{
    corner.is_tangent = true;
    return corner;
}

sweep_list part_link(arena *memory)
{
    vec2 large = {20, 20}, small = {88, 20}, upper = v2_polar(acos(8.0 / 68)), lower = {upper.x, -upper.y};
    sweep bar = {AXIS_Z, true, .ends = {0, 10}};
    PUSH(memory, bar.corners, tangent(corner_of_line(v2_step(large, lower, 20))));
    PUSH(memory, bar.corners, tangent(corner_of_arc(v2_step(small, lower, 12), small, 12, 1)));
    PUSH(memory, bar.corners, tangent(corner_of_line(v2_step(small, upper, 12))));
    PUSH(memory, bar.corners, tangent(corner_of_arc(v2_step(large, upper, 20), large, 20, 1)));
    sweep_list part = {0};
    PUSH(memory, part, bar);
    PUSH(memory, part, sweep_of_circle(memory, AXIS_Z, large, 10, (vec2){0, 10}, false));
    PUSH(memory, part, sweep_of_circle(memory, AXIS_Z, small, 6, (vec2){0, 10}, false));
    return part;
}

sweep_list part_flange(arena *memory)
{
    static const vec2 PROFILE[] = {{9, 0}, {50, 0}, {50, 10}, {18, 10}, {18, 24}, {9, 24}};
    sweep turned = {AXIS_Z, true, true, .ends = {50, 50}};
    for (int i = 0; i < COUNT_OF(PROFILE); i++)
        PUSH(memory, turned.corners, corner_of_line(PROFILE[i]));
    sweep_list part = {0};
    PUSH(memory, part, turned);
    for (int i = 0; i < 6; i++) {
        vec2 spoke = v2_polar(i * PI / 3);
        vec2 centre = {50 + round(36e9 * spoke.x) / 1e9, 50 + round(36e9 * spoke.y) / 1e9};
        PUSH(memory, part, sweep_of_circle(memory, AXIS_Z, centre, 5, (vec2){0, 10}, false));
    }
    return part;
}

sweep_list part_bearing(arena *memory)
{
    static const vec2 FOOT[] = {{32, 70}, {10, 70}, {10, 100}, {0, 100}, {0, 0}, {10, 0}, {10, 30}};
    vec2 centre = {32, 50};
    sweep block = {AXIS_Y, true, .ends = {0, 36}};
    for (int i = 0; i < COUNT_OF(FOOT); i++)
        PUSH(memory, block.corners, corner_of_line(FOOT[i]));
    PUSH(memory, block.corners, tangent(corner_of_arc((vec2){32, 30}, centre, 20, 1)));
    block.corners.at[0].is_tangent = true;
    sweep_list part = {0};
    PUSH(memory, part, block);
    PUSH(memory, part, sweep_of_circle(memory, AXIS_Y, centre, 11, (vec2){0, 36}, false));
    return part;
}

solid facets_of(arena *memory, sweep_list sweeps)
{
    solid facets;
    CHECK(exact_mesh(memory, sweeps_shape(memory, sweeps), &facets) && solid_link_edges(memory, &facets));
    return facets;
}

dimensioned_page page_with_room(arena *memory, const solid *part, sketch_style style)
{
    canvas inner = blank_page(memory);
    dimensioned_page on = {canvas_create(memory, PAGE_WIDTH + 2 * ROOM, PAGE_HEIGHT + 2 * ROOM), style.view,
                           sketch_on(memory, inner, part, style)};
    paste(on.page, inner, ROOM, ROOM);
    on.where.centre = v2_add(on.where.centre, (vec2){ROOM, ROOM});
    return on;
}

static vec2 pixel_of(const dimensioned_page *on, vec3 point)
{
    return placement_to_pixels(on->where, camera_project(&on->view, point));
}

static void draw_arrow(canvas page, vec2 tip, vec2 tail)
{
    vec2 in = v2_unit(v2_sub(tail, tip));
    canvas_line(page, (segment){tip, tail}, PEN, INK);
    for (int barb = -3; barb <= 3; barb++)
        canvas_line(page, (segment){tip, v2_step(v2_step(tip, in, BARB), v2_left(in), 1.8 * barb)}, PEN, INK);
}

void page_dimension(const dimensioned_page *on, vec3 from, vec3 to, vec3 out, const char *figure)
{
    vec2 tips[] = {pixel_of(on, v3_add(from, out)), pixel_of(on, v3_add(to, out))};
    vec2 middle = v2_mix(tips[0], tips[1], 0.5), along = v2_unit(v2_sub(tips[1], tips[0]));
    bool is_short = v2_distance(tips[0], tips[1]) < 4 * BARB;
    for (int end = 0; end < 2; end++) {
        vec2 corner = pixel_of(on, end ? to : from), step = v2_unit(v2_sub(tips[end], corner));
        canvas_line(on->page, (segment){v2_step(corner, step, 8), v2_step(tips[end], step, 12)}, PEN, INK);
        draw_arrow(on->page, tips[end], is_short ? v2_step(tips[end], along, (end ? 2.5 : -2.5) * BARB) : middle);
    }
    canvas_line(on->page, (segment){tips[0], tips[1]}, PEN, INK);
    page_text(on->page, v2_step(middle, v2_left(along), -LETTER), LETTER, -v2_angle(along) / DEGREE, figure);
}

void page_leader(const dimensioned_page *on, vec3 at, vec2 away, const char *figure)
{
    vec2 tip = pixel_of(on, at), tail = v2_add(tip, away), onward = {copysign(1, away.x), 0};
    draw_arrow(on->page, tip, tail);
    canvas_line(on->page, (segment){tail, v2_step(tail, onward, LETTER)}, PEN, INK);
    page_text(on->page, v2_step(tail, onward, LETTER * (1.6 + 0.45 * (double)strlen(figure))), LETTER, 0, figure);
}

sweep sweep_of_corners(arena *memory, sweep own, const vec2 *corners, int count)
{
    for (int i = 0; i < count; i++)
        PUSH(memory, own.corners, corner_of_line(corners[i]));
    return own;
}

sweep sweep_of_box(arena *memory, vec3 low, vec3 high, bool adds)
{
    vec2 corners[] = {
        {low.at[0], low.at[1]}, {high.at[0], low.at[1]}, {high.at[0], high.at[1]}, {low.at[0], high.at[1]}};
    return sweep_of_corners(memory, (sweep){AXIS_Z, adds, .ends = {low.at[2], high.at[2]}}, corners, COUNT_OF(corners));
}

sweep_list sweeps_of(arena *memory, const sweep *sweeps, int count)
{
    return (sweep_list){COPY(memory, sweep, sweeps, count), count, count};
}
