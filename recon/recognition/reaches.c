#include "recon/recognition/reaches.h"

#include "recon/recognition/sweeps.h"
#include "recon/recognition/turns.h"

/* A sweep leaves its sketch by at least this angle's sine. */
static const double LEAST_RISE = 0.05;

static outline rectangle(arena *memory, vec2 low, vec2 high)
{
    outline shape = {0};
    vec2 corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, shape, (outline_corner){corners[i], 0});
    return shape;
}

/* The box's shadow on a plane. */
static outline shadow_of(arena *memory, box3 box, pose place)
{
    vec2 x = box_reach(box, place.x), y = box_reach(box, place.y);
    vec2 origin = {v3_dot(place.origin, place.x), v3_dot(place.origin, place.y)};
    return rectangle(memory, v2_sub((vec2){x.x, y.x}, origin), v2_sub((vec2){x.y, y.y}, origin));
}

static void add_both(arena *memory, const stock *on, tool_list *tools, tool body, vec3 along, vec2 reach)
{
    for (int adds = 0; adds < 2; adds++) {
        body.adds = adds;
        add_sweep(memory, on, tools, body, along, reach);
    }
}

/* The same profile again, running on to the box at either end and at both. */
static void add_longer(arena *memory, const stock *on, tool_list *tools, tool body)
{
    vec3 along = v3_unit(body.sweep);
    vec2 own = tool_reach(&body, along), room = box_reach(on->box, along);
    bool short_at[2] = {own.x > room.x + on->tolerance, own.y < room.y - on->tolerance};
    if (short_at[0])
        add_sweep(memory, on, tools, body, along, (vec2){room.x, own.y});
    if (short_at[1])
        add_sweep(memory, on, tools, body, along, (vec2){own.x, room.y});
    if (short_at[0] && short_at[1])
        add_sweep(memory, on, tools, body, along, room);
}

/* A loop swept along each main axis, which for a slanted face is oblique. Any polyhedron can be painted with such
 * columns, from the bottom up. A cut goes furthest, so that it clears the ends of the additions. */
static void add_columns(arena *memory, const stock *on, tool_list *tools, tool body, vec3 normal)
{
    body.profile = outline_tidied(memory, body.profile, on->tolerance);
    double diagonal = v3_distance(on->box.low, on->box.high);
    for (int i = 0; i < 4 * AXES && body.profile.count >= 2; i++) {
        vec3 along = v3_scale(v3_axis(i / 4), i % 2 ? 1 : -1);
        body.adds = i / 2 % 2;
        double rise = fabs(v3_dot(along, normal));
        if (rise > LEAST_RISE && !are_parallel(along, normal)) {
            tool flat = body;
            flat.sweep = v3_scale(normal, on->tolerance);
            double to_box = box_reach(on->box, along).y - tool_reach(&flat, along).x;
            body.sweep = v3_scale(along, body.adds ? to_box : 2 * diagonal);
            PUSH(memory, *tools, body);
        }
    }
}

/* A flat face: all that lies in front of it, its loops in both ways, and the prisms along its straight edges. */
static void add_for_plane(arena *memory, const stock *on, tool_list *tools, const boundary_face *face)
{
    vec3 normal = face->is.normal;
    tool body = {.place = pose_square_to(face->is.point, normal)};
    vec2 room = box_reach(on->box, normal);
    double level = v3_dot(normal, face->is.point), diagonal = v3_distance(on->box.low, on->box.high);
    vec3 margin = {{diagonal, diagonal, diagonal}}; /* so that it still clears a part that has been made larger */
    body.profile =
        shadow_of(memory, (box3){v3_step(on->box.low, margin, -0.25), v3_step(on->box.high, margin, 0.25)}, body.place);
    add_sweep(memory, on, tools, body, normal, (vec2){level, level + diagonal});
    EACH (edge_loop, loop, face->loops) {
        body.profile = loop_outline(memory, *loop, body.place);
        if (!body.profile.count)
            continue;
        add_both(memory, on, tools, body, normal, (vec2){room.x, level});
        add_both(memory, on, tools, body, normal, (vec2){level, room.y});
        add_columns(memory, on, tools, body, normal);
    }
}

/* The space between part of a cylinder and the box, on each side of it and in each main direction across it. */
static void add_for_cylinder(arena *memory, const stock *on, tool_list *tools, const boundary_face *face)
{
    const surface *carrier = &face->is.carrier;
    pose place = pose_square_to(carrier->origin, carrier->axis);
    box2 room = outline_box(shadow_of(memory, on->box, place));
    double radius = carrier->radius;
    for (int quarter = 0; quarter < 4; quarter++) {
        vec2 from = v2_scale(v2_polar(quarter * PI / 2), radius), to = v2_left(from), out = v2_add(from, to);
        vec2 far = {out.x > 0 ? greater(room.high.x, radius) : lesser(room.low.x, -radius),
                    out.y > 0 ? greater(room.high.y, radius) : lesser(room.low.y, -radius)};
        for (int wide = 0; wide < 2; wide++) {
            vec2 corner = wide ? far : out, ends[2] = {{corner.x, 0}, {0, corner.y}};
            tool body = {.place = place};
            PUSH(memory, body.profile, (outline_corner){to, -tan(PI / 8)});
            vec2 corners[] = {from, ends[quarter % 2], corner, ends[!(quarter % 2)]};
            for (int i = 0; i < COUNT_OF(corners); i++)
                PUSH(memory, body.profile, (outline_corner){corners[i], 0});
            add_sweep(memory, on, tools, body, carrier->axis, face_reach(face, carrier->axis));
        }
    }
}

/* A whole sphere or torus, or a cone from its point to the box. */
static void add_for_turned(arena *memory, const stock *on, tool_list *tools, const boundary_face *face)
{
    const surface *carrier = &face->is.carrier;
    tool body = {.place = {carrier->origin, v3_square_to(carrier->axis), carrier->axis}, .revolved = true};
    body.adds = v3_dot(face->is.normal, surface_normal(carrier, face->is.point)) > 0;
    if (carrier->kind == SURFACE_TORUS && carrier->minor < carrier->radius) {
        body.profile = outline_circle(memory, (vec2){carrier->radius, 0}, carrier->minor);
    } else if (carrier->kind == SURFACE_SPHERE) {
        PUSH(memory, body.profile, (outline_corner){{0, -carrier->radius}, 1});
        PUSH(memory, body.profile, (outline_corner){{0, carrier->radius}, 0});
    } else if (carrier->kind == SURFACE_CONE) {
        double start = v3_dot(carrier->origin, carrier->axis), tip = -carrier->radius / carrier->minor;
        vec2 room = box_reach(on->box, carrier->axis);
        double end = (v3_dot(face->is.point, carrier->axis) - start > tip ? room.y : room.x) - start;
        vec2 corners[] = {{0, tip}, {fabs(carrier->radius + carrier->minor * end), end}, {0, end}};
        for (int i = 0; i < COUNT_OF(corners); i++)
            PUSH(memory, body.profile, (outline_corner){corners[i], 0});
        body.profile = outline_tidied(memory, body.profile, on->tolerance);
    }
    if (body.profile.count)
        PUSH(memory, *tools, body);
}

tool_list propose_reaches(arena *memory, const stock *on)
{
    tool_list tools = {0};
    propose_sweeps(memory, on, &tools);
    EACH (boundary_face, face, on->skin.faces)
        if (face->is.carrier.kind == SURFACE_CYLINDER)
            add_for_cylinder(memory, on, &tools, face);
    for (int i = 0, count = tools.count; i < count; i++)
        add_longer(memory, on, &tools, tools.at[i]);
    propose_turns(memory, on, &tools);
    tool block = {.place = pose_square_to(on->box.low, v3_axis(AXIS_Z)), .adds = true};
    block.profile = shadow_of(memory, on->box, block.place);
    add_sweep(memory, on, &tools, block, v3_axis(AXIS_Z), box_reach(on->box, v3_axis(AXIS_Z)));
    EACH (boundary_face, face, on->skin.faces)
        (face->is.carrier.kind == SURFACE_PLANE ? add_for_plane : add_for_turned)(memory, on, &tools, face);
    return tools;
}
