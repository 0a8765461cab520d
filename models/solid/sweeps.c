#include "models/solid/sweeps.h"

sweep_corner corner_of_line(vec2 from)
{
    return (sweep_corner){.number = {from.x, from.y}};
}

sweep_corner corner_of_arc(vec2 from, vec2 centre, double radius, int turn)
{
    return (sweep_corner){.number = {from.x, from.y, centre.x, centre.y, radius}, .turn = turn};
}

sweep_corner corner_of_circle(vec2 centre, double radius)
{
    return corner_of_arc(centre, centre, radius, 1);
}

circular_arc sweep_arc(const sweep *own, int side)
{
    const sweep_corner *corner = sweep_corner_at(own, side);
    circular_arc arc = {corner_centre(corner), corner->number[CORNER_RADIUS], 0, 2 * PI};
    if (sweep_is_circle(own))
        return arc;
    arc.start = v2_angle(v2_sub(corner_point(corner), arc.centre));
    double end = v2_angle(v2_sub(corner_point(sweep_corner_at(own, side + 1)), arc.centre));
    arc.turn = corner->turn * fmod(corner->turn * (end - arc.start) + 4 * PI, 2 * PI);
    return arc;
}

vec2 sweep_heading(const sweep *own, int side, int end)
{
    const sweep_corner *corner = sweep_corner_at(own, side);
    if (!corner->turn)
        return v2_unit(v2_sub(corner_point(sweep_corner_at(own, side + 1)), corner_point(corner)));
    vec2 spoke = v2_unit(v2_sub(corner_point(sweep_corner_at(own, side + end)), corner_centre(corner)));
    return v2_scale(v2_left(spoke), corner->turn);
}

double sweep_side_length(const sweep *own, int side)
{
    const sweep_corner *corner = sweep_corner_at(own, side);
    return corner->turn ? fabs(sweep_arc(own, side).turn) * corner->number[CORNER_RADIUS]
                        : v2_distance(corner_point(corner), corner_point(sweep_corner_at(own, side + 1)));
}

bool sweep_is_square(const sweep *own, int side)
{
    vec2 span = v2_sub(corner_point(sweep_corner_at(own, side + 1)), corner_point(sweep_corner_at(own, side)));
    return !sweep_corner_at(own, side)->turn && span.x * span.y == 0;
}

double sweep_area(const sweep *own)
{
    double twice = 0;
    for (int side = 0; side < own->corners.count; side++) {
        twice += v2_cross(corner_point(&own->corners.at[side]), corner_point(sweep_corner_at(own, side + 1)));
        if (own->corners.at[side].turn) {
            circular_arc arc = sweep_arc(own, side);
            twice += square(arc.radius) * (arc.turn - sin(arc.turn));
        }
    }
    return twice / 2;
}

void sweep_reverse(arena *memory, sweep *own)
{
    sweep old = sweep_copy(memory, own);
    for (int i = 0; i < old.corners.count && !sweep_is_circle(own); i++) {
        const sweep_corner *start = sweep_corner_at(&old, -i), *side = sweep_corner_at(&old, -i - 1);
        own->corners.at[i] =
            corner_of_arc(corner_point(start), corner_centre(side), side->number[CORNER_RADIUS], -side->turn);
        own->corners.at[i].is_tangent = start->is_tangent;
    }
}

box2 sweep_profile_box(const sweep *own)
{
    static const vec2 COMPASS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    box2 box = box2_empty();
    for (int side = 0; side < own->corners.count; side++) {
        box2_include(&box, corner_point(&own->corners.at[side]));
        if (!own->corners.at[side].turn)
            continue;
        circular_arc arc = sweep_arc(own, side);
        for (int i = 0; i < COUNT_OF(COMPASS); i++)
            if (fmod((arc.turn > 0 ? 1 : -1) * (i * PI / 2 - arc.start) + 4 * PI, 2 * PI) <= fabs(arc.turn))
                box2_include(&box, v2_step(arc.centre, COMPASS[i], arc.radius));
    }
    return box;
}

box3 sweep_box(const sweep *own)
{
    box2 box = sweep_profile_box(own);
    if (!own->is_turned)
        return (box3){point_on_level(own->axis, box.low, own->ends[0]),
                      point_on_level(own->axis, box.high, own->ends[1])};
    vec2 middle = {own->ends[0], own->ends[1]}, reach = {box.high.x, box.high.x};
    return (box3){point_on_level(own->axis, v2_sub(middle, reach), box.low.y),
                  point_on_level(own->axis, v2_add(middle, reach), box.high.y)};
}

static double total_turn(const sweep *own)
{
    double total = 0;
    for (int side = 0; side < own->corners.count; side++) {
        vec2 in = sweep_heading(own, side - 1, 1), out = sweep_heading(own, side, 0);
        double turn = atan2(v2_cross(in, out), v2_dot(in, out));
        /* At a cusp the profile may turn back either way, and the area lies between the two sides. */
        if (own->corners.at[side].is_tangent && v2_dot(in, out) < 0)
            turn = own->corners.at[side].turn + sweep_corner_at(own, side - 1)->turn <= 0 ? PI : -PI;
        total += turn + (own->corners.at[side].turn ? sweep_arc(own, side).turn : 0);
    }
    return total;
}

/* Going by the straight sides alone. */
static bool touches_itself(const sweep *own, double gap)
{
    int count = own->corners.count;
    for (int a = 0; a < count; a++)
        for (int b = a + 2; b < count - !a && !own->corners.at[a].turn; b++) {
            segment first = {corner_point(&own->corners.at[a]), corner_point(&own->corners.at[a + 1])};
            segment second = {corner_point(&own->corners.at[b]), corner_point(sweep_corner_at(own, b + 1))};
            double along_first = 0, along_second = 0;
            if (!own->corners.at[b].turn &&
                (segments_cross(first, second, &along_first, &along_second) ||
                 segment_distance(first, second.from) < gap || segment_distance(second, first.from) < gap))
                return true;
        }
    return false;
}

bool sweep_is_round(const sweep *own, vec2 *centre)
{
    *centre = own->is_turned ? (vec2){own->ends[0], own->ends[1]} : corner_centre(own->corners.at);
    return own->is_turned || sweep_is_circle(own);
}

bool sweep_is_primitive(const sweep *own)
{
    bool is_box = own->corners.count == 4;
    for (int side = 0; side < own->corners.count; side++)
        is_box &= sweep_is_square(own, side);
    return !own->is_turned && (is_box || sweep_is_circle(own));
}

void sweep_stretch(sweep *own, box3 over)
{
    box2 box = sweep_profile_box(own);
    vec2 low = point_across(own->axis, over.low), high = point_across(own->axis, over.high);
    double bounds[2][2] = {{box.low.x, box.high.x}, {box.low.y, box.high.y}};
    double wanted[2][2] = {{lesser(low.x, box.low.x), greater(high.x, box.high.x)},
                           {lesser(low.y, box.low.y), greater(high.y, box.high.y)}};
    own->ends[0] = lesser(own->ends[0], over.low.at[own->axis]);
    own->ends[1] = greater(own->ends[1], over.high.at[own->axis]);
    EACH (sweep_corner, corner, own->corners)
        for (int i = 0; i < 4 && !sweep_is_circle(own); i++)
            if (corner->number[i / 2] == bounds[i / 2][i % 2])
                corner->number[i / 2] = wanted[i / 2][i % 2];
}

double sweep_radius(const sweep *own)
{
    return own->is_turned ? sweep_profile_box(own).high.x : own->corners.at[0].number[CORNER_RADIUS];
}

/* A fillet leaves some of the wall and of the end, and is no larger than a corner that it has to go round. */
static bool has_room_for_fillet(const sweep *own, rim_fillet fillet, double shortest)
{
    box2 box = sweep_profile_box(own);
    bool has_room =
        !own->is_turned && fillet.radius >= shortest &&
        (fillet.flares || 2 * fillet.radius + shortest < lesser(box.high.x - box.low.x, box.high.y - box.low.y));
    EACH (sweep_corner, corner, own->corners)
        has_room &= corner->turn != (fillet.flares ? -1 : 1) || corner->number[CORNER_RADIUS] >= fillet.radius;
    return has_room;
}

bool sweep_is_sound(const sweep *own, double shortest)
{
    if (!own->is_turned && !(own->ends[1] - own->ends[0] - own->fillets[0].radius - own->fillets[1].radius >= shortest))
        return false;
    for (int end = 0; end < 2; end++)
        if (own->fillets[end].radius != 0 && !has_room_for_fillet(own, own->fillets[end], shortest))
            return false;
    for (int side = 0; side < own->corners.count; side++)
        if (!(sweep_side_length(own, side) >= shortest))
            return false;
    if (own->is_turned && sweep_profile_box(own).low.x < -shortest / 100)
        return false;
    return sweep_area(own) > square(shortest) && (sweep_is_circle(own) || fabs(total_turn(own) - 2 * PI) < 1) &&
           !touches_itself(own, shortest / 2);
}

void sweep_make_link(arena *memory, sweep *own, circular_arc first, circular_arc second)
{
    vec2 along = v2_unit(v2_sub(second.centre, first.centre));
    double sine = (first.radius - second.radius) / v2_distance(first.centre, second.centre);
    own->corners.at = NULL;
    own->corners.count = own->corners.room = 0;
    for (int i = 0; i < 4; i++) {
        circular_arc end = i < 2 ? first : second;
        vec2 spoke =
            v2_step(v2_scale(along, sine), v2_left(along), (i == 0 || i == 3 ? 1 : -1) * sqrt(1 - square(sine)));
        sweep_corner corner = corner_of_arc(v2_step(end.centre, spoke, end.radius), end.centre, end.radius, i % 2 == 0);
        corner.is_tangent = true;
        PUSH(memory, own->corners, corner);
    }
}

sweep sweep_filling(arena *memory, box3 box, int axis, bool adds)
{
    vec2 low = point_across(axis, box.low), high = point_across(axis, box.high);
    vec2 corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    sweep block = {axis, adds, .ends = {box.low.at[axis], box.high.at[axis]}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, block.corners, corner_of_line(corners[i]));
    return block;
}

sweep sweep_blank(arena *memory, const sweep *own)
{
    return sweep_filling(memory, sweep_box(own), own->axis, own->adds);
}

sweep sweep_copy(arena *memory, const sweep *own)
{
    sweep copy = *own;
    DETACH(memory, copy.corners);
    return copy;
}

sweep_list sweeps_copy(arena *memory, sweep_list sweeps)
{
    DETACH(memory, sweeps);
    EACH (sweep, own, sweeps)
        DETACH(memory, own->corners);
    return sweeps;
}

box3 sweeps_box(sweep_list sweeps)
{
    box3 all = box3_empty();
    EACH (sweep, own, sweeps)
        if (own->adds) {
            box3 box = sweep_box(own);
            box3_include(&all, box.low);
            box3_include(&all, box.high);
        }
    return all;
}

static outline outline_of(arena *memory, const sweep *own)
{
    const sweep_corner *first = own->corners.at;
    if (sweep_is_circle(own))
        return outline_circle(memory, corner_centre(first), first->number[CORNER_RADIUS]);
    outline profile = {0};
    for (int side = 0; side < own->corners.count; side++)
        PUSH(memory, profile,
             (outline_corner){corner_point(first + side), first[side].turn ? tan(sweep_arc(own, side).turn / 4) : 0});
    return profile;
}

static tool tool_of(arena *memory, const sweep *own)
{
    vec3 start = own->is_turned ? point_on_level(own->axis, (vec2){own->ends[0], own->ends[1]}, 0)
                                : point_on_level(own->axis, (vec2){0, 0}, own->ends[0]);
    pose place = {start, v3_axis(axis_after(own->axis, 1)), v3_axis(axis_after(own->axis, own->is_turned ? 0 : 2))};
    double length = own->is_turned ? 0 : own->ends[1] - own->ends[0];
    return (tool){place, outline_of(memory, own), v3_scale(v3_axis(own->axis), length), own->is_turned, own->adds};
}

static const kernel_shape *with_rim_fillet(arena *memory, const kernel_shape *shape, const sweep *own, int end)
{
    outline profile = outline_of(memory, own);
    vec3_list middles = {0};
    for (int side = 0; side < profile.count; side++)
        for (int half = !sweep_is_circle(own); half < 2; half++) /* a whole circle's middle is across from its seam */
            PUSH(memory, middles, point_on_level(own->axis, outline_point(profile, side, half / 2.0), own->ends[end]));
    return shape_adopt(
        memory, kernel_blend_edges(shape, (kernel_blend){own->fillets[end].radius, true}, middles.at, middles.count));
}

const kernel_shape *sweeps_shape(arena *memory, sweep_list sweeps)
{
    arena *scratch = arena_child(memory);
    const kernel_shape *shape = NULL;
    for (int i = 0; i < sweeps.count && (shape || !i); i++) {
        tool body = tool_of(scratch, &sweeps.at[i]);
        shape = shape_with_tool(scratch, shape, &body);
        for (int end = 0; end < 2 && shape; end++)
            if (sweeps.at[i].fillets[end].radius > 0)
                shape = with_rim_fillet(scratch, shape, &sweeps.at[i], end);
    }
    shape = shape_checked(memory, shape);
    arena_destroy(scratch);
    return shape;
}
