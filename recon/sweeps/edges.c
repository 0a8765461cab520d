#include "recon/sweeps/edges.h"

#include "recon/sweeps/rim_fillets.h"

/* A face is probed this far from an edge, and this far to either side of itself. */
static const double PROBE_OUT = 1e-3, PROBE_ASIDE = 1e-4;
/* A ray starts this far off a face. It clears the chords that stand for a turned arc from the second. */
static const double LIFT = 1e-4, LIFT_OF_TURNED_ARC = 3e-3;
/* Faces whose normals are closer than this sine run into each other. */
static const double SMOOTH = 0.1;
static const double SAME_PLACE = 1e-5;
/* Along an edge, one point in this many is tested, and those between only where the answer changes. */
enum { TEST_STRIDE = 4, MOST_POINTS = 400 };

typedef enum { POINT_ON_NO_EDGE, POINT_IN_SIGHT, POINT_HIDDEN, POINT_ON_SEAM } point_state;

/* The curve that is being drawn is held here until it is whole. */
typedef struct {
    arena *memory;
    const casting *body;
    const camera *view;
    eye_point eye;
    edge_points *kept;
    int count;
    edge_point curve[MOST_POINTS];
    vec3 tangents[MOST_POINTS];
} redrawer;

eye_point camera_eye(const camera *view)
{
    vec3 towards = camera_towards_eye(view, (vec2){0, 0});
    return (eye_point){towards, -v3_dot(view->taper, towards)};
}

vec2 camera_slope(const camera *view, vec3 point, vec3 direction)
{
    vec2 sum = v2_scale(camera_project(view, point), -v3_dot(view->taper, direction));
    for (int axis = 0; axis < AXES; axis++)
        sum = v2_step(sum, view->axis[axis], direction.at[axis]);
    return v2_scale(sum, 1 / (1 + v3_dot(view->taper, point)));
}

static bool is_on_skin(const casting *body, vec3 point, vec3 normal)
{
    return casting_holds(body, v3_step(point, normal, PROBE_ASIDE)) !=
           casting_holds(body, v3_step(point, normal, -PROBE_ASIDE));
}

/* At a crease, a face is part of the solid's skin on one side and not on the other. */
static bool face_ends_at(const casting *body, vec3 point, vec3 tangent, vec3 normal)
{
    vec3 across = v3_scale(v3_unit(v3_cross(tangent, normal)), PROBE_OUT);
    return is_on_skin(body, v3_add(point, across), normal) != is_on_skin(body, v3_sub(point, across), normal);
}

bool face_is_on_skin(const casting *body, const edge_point *edge, int which)
{
    vec3 normal = face_normal(body, edge->faces[which], edge->point);
    if (edge->kind != EDGE_CREASE)
        return true;
    vec3 other = face_normal(body, edge->faces[!which], edge->point);
    vec3 across = v3_scale(v3_unit(v3_step(other, normal, -v3_dot(other, normal))), PROBE_OUT);
    return is_on_skin(body, v3_add(edge->point, across), normal) ||
           is_on_skin(body, v3_sub(edge->point, across), normal);
}

static bool is_turned_arc(const casting *body, sweep_face face)
{
    return body->at[face.sweep].own->is_turned && body->at[face.sweep].sides[face.side].arc.turn != 0;
}

/* Where a sweep's arc runs smoothly into a face of another, and is in sight. */
static bool is_on_seam(const redrawer *work, const edge_point *own)
{
    const cast_sweep *cast = &work->body->at[own->faces[0].sweep];
    if (own->faces[0].sweep != own->faces[1].sweep || own->faces[1].side < 0)
        return false;
    for (int i = 0; i < 2; i++) {
        if (cast->sides[own->faces[i].side].arc.turn == 0)
            continue;
        vec3 normal = face_normal(work->body, own->faces[i], own->point);
        vec3 start = v3_step(own->point, normal, cast->own->adds ? LIFT_OF_TURNED_ARC : -LIFT_OF_TURNED_ARC);
        if (is_on_skin(work->body, own->point, normal) &&
            !casting_blocks(work->body, start, v3_unit(eye_direction(work->eye, start))))
            return true;
    }
    return false;
}

static point_state state_of(const redrawer *work, int index)
{
    const edge_point *own = &work->curve[index];
    const casting *body = work->body;
    vec3 normal = face_normal(body, own->faces[0], own->point), start = own->point;
    if (own->kind == EDGE_CREASE) {
        if (!face_ends_at(body, start, work->tangents[index], normal) &&
            !face_ends_at(body, start, work->tangents[index], face_normal(body, own->faces[1], start)))
            return is_on_seam(work, own) ? POINT_ON_SEAM : POINT_ON_NO_EDGE;
    } else {
        if (!is_on_skin(body, start, normal))
            return POINT_ON_NO_EDGE;
        start = v3_step(start, normal, body->at[own->faces[0].sweep].own->adds ? LIFT : -LIFT);
    }
    for (int i = 0; i < 2; i++) {
        const sweep *part = body->at[own->faces[i].sweep].own;
        if (part->is_turned) /* or the ray would meet both faces of a rim, or neither */
            start =
                v3_step(start, face_normal(body, own->faces[i], own->point),
                        (part->adds ? 0.5 : -0.5) * (is_turned_arc(body, own->faces[i]) ? LIFT_OF_TURNED_ARC : LIFT));
    }
    return casting_blocks(body, start, v3_unit(eye_direction(work->eye, start))) ? POINT_HIDDEN : POINT_IN_SIGHT;
}

static void keep_point(redrawer *work, int index, point_state state)
{
    edge_point *own = &work->curve[index];
    if (state == POINT_ON_NO_EDGE)
        return;
    vec2 slope = camera_slope(work->view, own->point, work->tangents[index]);
    own->at = camera_project(work->view, own->point);
    own->length = v2_length(slope);
    own->along = v2_scale(slope, 1 / greater(own->length, 1e-12));
    own->drift = 0;
    own->kind = state == POINT_ON_SEAM ? EDGE_TANGENT : own->kind;
    own->is_hidden = state == POINT_HIDDEN;
    if (work->kept->count < work->kept->room)
        work->kept->at[work->kept->count++] = *own;
    else
        PUSH(work->memory, *work->kept, *own);
}

static void finish_curve(redrawer *work)
{
    point_state before = POINT_ON_NO_EDGE;
    for (int done = -1; done < work->count - 1;) {
        int next = done < 0 ? 0 : done + TEST_STRIDE < work->count ? done + TEST_STRIDE : work->count - 1;
        point_state state = state_of(work, next);
        for (int i = done + 1; i < next; i++)
            keep_point(work, i, state == before ? state : state_of(work, i));
        keep_point(work, next, state);
        before = state;
        done = next;
    }
    work->count = 0;
}

/* `step` runs along the edge for as far as the point stands for. */
static void add_point(redrawer *work, vec3 point, vec3 step, const sweep_face faces[2], edge_kind kind)
{
    if (work->count == MOST_POINTS)
        finish_curve(work);
    edge_point *own = &work->curve[work->count];
    own->point = point;
    own->faces[0] = faces[0];
    own->faces[1] = faces[1];
    own->kind = kind;
    work->tangents[work->count++] = step;
}

/* Edges are drawn somewhat shorter than they are. */
static int steps_for(double length)
{
    return (int)clamp(0.8 * length / EDGE_SPACING + 1, 1, MOST_POINTS);
}

static void add_line(redrawer *work, vec3 from, vec3 to, const sweep_face faces[2], edge_kind kind)
{
    int steps = steps_for(v3_distance(from, to));
    vec3 step = v3_scale(v3_sub(to, from), 1.0 / steps);
    for (int i = 0; i < steps; i++)
        add_point(work, v3_step(from, step, i + 0.5), step, faces, kind);
    finish_curve(work);
}

/* Walks along a side from the middle of one step to the middle of the next. */
typedef struct {
    const cast_side *side;
    int steps;
    vec2 at, step, spoke, swing;
} side_walk;

static void walk_place(side_walk *walk)
{
    walk->at = v2_add(walk->side->arc.centre, walk->spoke);
    walk->step = v2_scale(v2_left(walk->spoke), walk->side->arc.turn / walk->steps);
}

static side_walk walk_begin(const cast_side *side)
{
    circular_arc arc = side->arc;
    side_walk walk = {.side = side};
    if (arc.turn == 0) {
        walk.steps = steps_for(v2_distance(side->from, side->to));
        walk.step = v2_scale(v2_sub(side->to, side->from), 1.0 / walk.steps);
        walk.at = v2_step(side->from, walk.step, 0.5);
        return walk;
    }
    walk.steps = (int)greater(steps_for(fabs(arc.turn) * arc.radius), 2 * fabs(arc.turn));
    walk.spoke = v2_scale(v2_polar(arc.start + arc.turn / walk.steps / 2), arc.radius);
    walk.swing = v2_polar(arc.turn / walk.steps);
    walk_place(&walk);
    return walk;
}

static void walk_on(side_walk *walk)
{
    if (walk->side->arc.turn == 0) {
        walk->at = v2_add(walk->at, walk->step);
        return;
    }
    walk->spoke = v2_step(v2_scale(walk->spoke, walk->swing.x), v2_left(walk->spoke), walk->swing.y);
    walk_place(walk);
}

static void add_rim(redrawer *work, const cast_side *side, int axis, double level, const sweep_face faces[2],
                    edge_kind kind)
{
    side_walk walk = walk_begin(side);
    for (int i = 0; i < walk.steps; i++, walk_on(&walk))
        add_point(work, point_on_level(axis, walk.at, level), point_on_level(axis, walk.step, 0), faces, kind);
    finish_curve(work);
}

/* The two unit vectors q with dot(q, direction) = height. */
static bool spokes_at(vec2 direction, double height, vec2 spokes[2])
{
    double length = v2_length(direction), cosine = height / length;
    if (!(fabs(cosine) < 1))
        return false;
    for (int i = 0; i < 2; i++)
        spokes[i] = v2_step(v2_scale(direction, cosine / length), v2_left(direction),
                            (i ? 1 : -1) * sqrt(1 - square(cosine)) / length);
    return true;
}

static edge_kind kind_of_joint(const sweep *own, int side)
{
    bool is_smooth = fabs(v2_cross(sweep_heading(own, side - 1, 1), sweep_heading(own, side, 0))) < SMOOTH;
    return is_smooth ? EDGE_TANGENT : EDGE_CREASE;
}

static void add_generator(redrawer *work, const sweep *own, vec2 at, const sweep_face faces[2], edge_kind kind)
{
    add_line(work, point_on_level(own->axis, at, own->ends[0]), point_on_level(own->axis, at, own->ends[1]), faces,
             kind);
}

/* Along a fillet: its two tangent edges, which are at the places given, or else its silhouette. */
static void draw_along_fillet(redrawer *work, const sweep_face faces[2], int end, const fillet_place *fixed)
{
    const cast_sweep *cast = &work->body->at[faces[0].sweep];
    const sweep *own = cast->own;
    side_walk walk = walk_begin(&cast->sides[faces[0].side]);
    for (int i = 0; i < walk.steps; i++, walk_on(&walk)) {
        vec3 ends[2];
        bool is_on_it = true;
        for (int k = 0; k < 2; k++) {
            vec2 at = v2_step(walk.at, walk.step, k - 0.5), out = cast_side_normal(walk.side, at);
            vec3 sight = eye_direction(work->eye, point_on_level(own->axis, at, own->ends[end]));
            vec2 parts = v2_unit((vec2){v3_dot(sight, fillet_normal(own, (fillet_place){end, 0, 1}, out)),
                                        v2_dot(point_across(own->axis, sight), out)});
            is_on_it &= fixed || parts.x * parts.y < 0;
            ends[k] = fillet_point(own, fixed ? *fixed : (fillet_place){end, fabs(parts.x), fabs(parts.y)}, at, out);
        }
        vec3 middle = v3_mix(ends[0], ends[1], 0.5);
        fillet_place place = fixed ? *fixed : fillet_place_at(own, middle.at[own->axis]);
        if (is_on_it && place.end == end)
            add_point(work, fillet_point(own, place, walk.at, cast_side_normal(walk.side, walk.at)),
                      v3_sub(ends[1], ends[0]), faces, fixed ? EDGE_TANGENT : EDGE_SILHOUETTE);
    }
    finish_curve(work);
}

/* Where two sides' fillets meet, in a mitre or smoothly. */
static void draw_across_fillet(redrawer *work, const sweep_face faces[2], int end)
{
    const cast_sweep *cast = &work->body->at[faces[0].sweep];
    vec2 at = cast->sides[faces[0].side].from, first = cast_side_normal(&cast->sides[faces[0].side], at);
    vec2 second = cast_side_normal(&cast->sides[faces[1].side], at);
    vec2 out = v2_scale(v2_add(first, second), 1 / greater(1 + v2_dot(first, second), SMOOTH));
    int steps = 1 + steps_for(cast->own->fillets[end].radius * PI / 2);
    for (int i = 0; i < steps; i++) {
        vec3 points[3];
        for (int k = 0; k < 3; k++) {
            vec2 spoke = v2_polar((i + k / 2.0) / steps * PI / 2);
            points[k] = fillet_point(cast->own, (fillet_place){end, spoke.x, spoke.y}, at, out);
        }
        add_point(work, points[1], v3_sub(points[2], points[0]), faces, kind_of_joint(cast->own, faces[0].side));
    }
    finish_curve(work);
}

static void draw_fillet(redrawer *work, sweep_face wall, sweep_face before, int end)
{
    sweep_face faces[] = {wall, {wall.sweep, end ? HIGH_END : LOW_END}};
    draw_along_fillet(work, faces, end, &(fillet_place){end, 1, 0});
    draw_along_fillet(work, faces, end, &(fillet_place){end, 0, 1});
    draw_along_fillet(work, faces, end, NULL);
    if (wall.side != before.side)
        draw_across_fillet(work, (sweep_face[]){wall, before}, end);
}

static void draw_extruded_side(redrawer *work, int index, int number)
{
    const cast_sweep *cast = &work->body->at[index];
    const sweep *own = cast->own;
    const cast_side *side = &cast->sides[number];
    sweep_face wall = {index, number}, before = {index, (number + cast->count - 1) % cast->count};
    for (int end = 0; end < 2; end++)
        if (own->fillets[end].radius > 0)
            draw_fillet(work, wall, before, end);
        else
            add_rim(work, side, own->axis, own->ends[end], (sweep_face[]){wall, {index, end ? HIGH_END : LOW_END}},
                    EDGE_CREASE);
    if (cast->count > 1)
        add_generator(work, own, side->from, (sweep_face[]){wall, before}, kind_of_joint(own, number));
    vec2 spokes[2], centre = side->arc.centre;
    vec2 sight = point_across(own->axis, eye_direction(work->eye, point_on_level(own->axis, centre, 0)));
    if (side->arc.turn == 0 || !spokes_at(sight, work->eye.nearness * side->arc.radius, spokes))
        return;
    for (int i = 0; i < 2; i++)
        if (cast_arc_holds(side, v2_step(centre, spokes[i], side->arc.radius)))
            add_generator(work, own, v2_step(centre, spokes[i], side->arc.radius), (sweep_face[]){wall, wall},
                          EDGE_SILHOUETTE);
}

static vec3 turned_point(const sweep *own, vec2 at, vec2 spoke)
{
    return point_on_level(own->axis, v2_step((vec2){own->ends[0], own->ends[1]}, spoke, at.x), at.y);
}

bool graze_turned(eye_point eye, const sweep *own, vec2 at, vec2 heading, int which, vec3 *point)
{
    vec3 sight = eye_direction(eye, turned_point(own, at, (vec2){0, 0}));
    vec2 spokes[2];
    double height = eye.nearness * at.x + sight.at[own->axis] * heading.x / heading.y;
    if (fabs(heading.y) < 1e-12 || !spokes_at(point_across(own->axis, sight), height, spokes))
        return false;
    *point = turned_point(own, at, spokes[which]);
    return true;
}

/* Where sight grazes a turned arc, at one angle along it. */
typedef struct {
    double angle;
    bool grazes;
    vec3 point;
} graze;

static graze graze_at(const redrawer *work, sweep_face wall, int which, double angle)
{
    const cast_sweep *cast = &work->body->at[wall.sweep];
    circular_arc arc = cast->sides[wall.side].arc;
    vec2 spoke = v2_polar(angle);
    graze own = {.angle = angle};
    own.grazes =
        graze_turned(work->eye, cast->own, v2_step(arc.centre, spoke, arc.radius), v2_left(spoke), which, &own.point);
    return own;
}

/* A silhouette races round the axis near where it begins, so a step is halved until it is short. */
static void draw_graze_step(redrawer *work, sweep_face wall, int which, graze from, graze to, int halvings)
{
    bool is_whole = from.grazes && to.grazes;
    if (is_whole && (!halvings || v3_distance(from.point, to.point) < 1.5 * EDGE_SPACING)) {
        add_point(work, to.point, v3_sub(to.point, from.point), (sweep_face[]){wall, wall}, EDGE_SILHOUETTE);
    } else if (halvings && (from.grazes || to.grazes)) {
        graze middle = graze_at(work, wall, which, (from.angle + to.angle) / 2);
        draw_graze_step(work, wall, which, from, middle, halvings - 1);
        draw_graze_step(work, wall, which, middle, to, halvings - 1);
    }
}

static void draw_turned_silhouette(redrawer *work, sweep_face wall, int which)
{
    enum { STEPS_A_RADIAN = 4, MOST_HALVINGS = 11 };
    const sweep *own = work->body->at[wall.sweep].own;
    const cast_side *side = &work->body->at[wall.sweep].sides[wall.side];
    if (side->arc.turn == 0) {
        vec3 first, last;
        vec2 heading = v2_sub(side->to, side->from);
        if (graze_turned(work->eye, own, side->from, heading, which, &first) &&
            graze_turned(work->eye, own, side->to, heading, which, &last) && side->from.x + side->to.x > 0)
            add_line(work, first, last, (sweep_face[]){wall, wall}, EDGE_SILHOUETTE);
        return;
    }
    int steps = 1 + (int)(STEPS_A_RADIAN * fabs(side->arc.turn));
    graze from = graze_at(work, wall, which, side->arc.start);
    for (int i = 1; i <= steps; i++) {
        graze to = graze_at(work, wall, which, side->arc.start + side->arc.turn * i / steps);
        draw_graze_step(work, wall, which, from, to, MOST_HALVINGS);
        from = to;
    }
    finish_curve(work);
}

static void draw_turned_side(redrawer *work, int index, int number)
{
    const cast_sweep *cast = &work->body->at[index];
    const sweep *own = cast->own;
    vec2 corner = cast->sides[number].from;
    sweep_face wall = {index, number}, before = {index, (number + cast->count - 1) % cast->count};
    cast_side rim = {.arc = {{own->ends[0], own->ends[1]}, corner.x, 0, 2 * PI}};
    edge_kind kind = kind_of_joint(own, number);
    bool is_joint = kind == EDGE_CREASE || cast->sides[number].arc.turn != 0 || cast->sides[before.side].arc.turn != 0;
    if (cast->count > 1 && corner.x > 0 && is_joint)
        add_rim(work, &rim, own->axis, corner.y, (sweep_face[]){wall, before}, kind);
    for (int which = 0; which < 2; which++)
        draw_turned_silhouette(work, wall, which);
}

/* Where the lines along one extrusion's wall pierce another sweep. Those that enter and those that leave make
 * separate curves, so each crossing in turn is followed along the wall. */
static void draw_piercings(redrawer *work, sweep_face wall, int other)
{
    const cast_sweep *cast = &work->body->at[wall.sweep], *pierced = &work->body->at[other];
    int axis = cast->own->axis;
    for (int which = 0, most = 1; which < most; which++) {
        side_walk walk = walk_begin(&cast->sides[wall.side]);
        for (int i = 0; i < walk.steps; i++, walk_on(&walk)) {
            crossing found[MOST_CROSSINGS];
            int count = cast_sweep_cross(pierced, point_on_level(axis, walk.at, 0), v3_axis(axis), found);
            most = count > most ? count : most;
            if (which >= count || found[which].run < cast->own->ends[0] + SAME_PLACE ||
                found[which].run > cast->own->ends[1] - SAME_PLACE) {
                finish_curve(work);
                continue;
            }
            vec3 point = point_on_level(axis, walk.at, found[which].run), step = point_on_level(axis, walk.step, 0);
            sweep_face faces[] = {wall, {other, found[which].side}};
            vec3 normal = face_normal(work->body, faces[1], point);
            step.at[axis] = clamp(-v3_dot(normal, step) / normal.at[axis], -4 * EDGE_SPACING, 4 * EDGE_SPACING);
            if (fabs(normal.at[axis]) > SMOOTH)
                add_point(work, point, step, faces, EDGE_CREASE);
        }
        finish_curve(work);
    }
}

/* A crease along `axis` at a point of the plane across it, for as far as both sweeps reach. */
static void add_meeting(redrawer *work, int axis, vec2 at, const sweep_face faces[2])
{
    const box3 *first = &work->body->at[faces[0].sweep].box, *second = &work->body->at[faces[1].sweep].box;
    vec3 from = point_on_level(axis, at, greater(first->low.at[axis], second->low.at[axis]));
    vec3 to = point_on_level(axis, at, lesser(first->high.at[axis], second->high.at[axis]));
    vec3 normals = v3_cross(face_normal(work->body, faces[0], from), face_normal(work->body, faces[1], from));
    if (to.at[axis] > from.at[axis] + SAME_PLACE && v3_length(normals) > SMOOTH)
        add_line(work, from, to, faces, EDGE_CREASE);
}

static bool is_within_side(const cast_side *side, vec2 at)
{
    if (fabs(side->arc.turn) < 2 * PI && lesser(v2_distance(at, side->from), v2_distance(at, side->to)) < SAME_PLACE)
        return false;
    return side->arc.turn != 0 ? cast_arc_holds(side, at)
                               : fabs(segment_share((segment){side->from, side->to}, at) - 0.5) < 0.5;
}

/* Where a wall meets a face that runs along it, and whose trace in the wall's profile is `trace`. */
static void draw_wall_meeting(redrawer *work, const sweep_face faces[2], const cast_side *trace)
{
    const cast_sweep *cast = &work->body->at[faces[0].sweep];
    const cast_side *side = &cast->sides[faces[0].side], *straight = trace->arc.turn == 0 ? trace : side;
    vec2 start = straight->from, along = v2_sub(straight->to, start);
    if (straight->arc.turn != 0) { /* two circles meet on their radical axis */
        vec2 apart = v2_sub(trace->arc.centre, side->arc.centre);
        double squared = v2_dot(apart, apart);
        if (squared < square(SAME_PLACE))
            return;
        start = v2_step(side->arc.centre, apart,
                        (squared + square(side->arc.radius) - square(trace->arc.radius)) / (2 * squared));
        along = v2_left(apart);
    }
    double runs[2];
    for (int i = cast_side_cross(straight == trace ? side : trace, start, along, runs); i > 0; i--) {
        vec2 at = v2_step(start, along, runs[i - 1]);
        if (is_within_side(side, at) && is_within_side(trace, at))
            add_meeting(work, cast->own->axis, at, faces);
    }
}

static cast_side trace_of_end(const cast_sweep *other, int end, int axis)
{
    box3 face = other->box;
    face.low.at[other->own->axis] = face.high.at[other->own->axis] = other->own->ends[end];
    return (cast_side){.from = point_across(axis, face.low), .to = point_across(axis, face.high)};
}

static bool is_within(const box3 *box, int axis, double level)
{
    return level > box->low.at[axis] + SAME_PLACE && level < box->high.at[axis] - SAME_PLACE;
}

static void draw_end_meetings(redrawer *work, int index, int other)
{
    const cast_sweep *first = &work->body->at[index], *second = &work->body->at[other];
    int third = AXIS_X + AXIS_Y + AXIS_Z - first->own->axis - second->own->axis;
    for (int i = 0; i < 4; i++) {
        vec3 point = {{0}};
        point.at[first->own->axis] = first->own->ends[i / 2];
        point.at[second->own->axis] = second->own->ends[i % 2];
        if (is_within(&second->box, first->own->axis, first->own->ends[i / 2]) &&
            is_within(&first->box, second->own->axis, second->own->ends[i % 2]))
            add_meeting(work, third, point_across(third, point),
                        (sweep_face[]){{index, i / 2 ? HIGH_END : LOW_END}, {other, i % 2 ? HIGH_END : LOW_END}});
    }
}

/* Where an arc's wall just touches a flat face of another sweep, and runs into it. */
static void draw_touches(redrawer *work, sweep_face wall, const cast_sweep *met)
{
    const cast_sweep *cast = &work->body->at[wall.sweep];
    const cast_side *side = &cast->sides[wall.side];
    int axis = cast->own->axis;
    vec2 low = point_across(axis, met->box.low), high = point_across(axis, met->box.high), centre = side->arc.centre;
    vec2 places[] = {{low.x, centre.y}, {high.x, centre.y}, {centre.x, low.y}, {centre.x, high.y}};
    for (int i = 0; i < COUNT_OF(places) && side->arc.turn > 0 && cast->own->adds && met->own->adds; i++)
        if (fabs(v2_distance(places[i], centre) - side->arc.radius) < PROBE_ASIDE && is_within_side(side, places[i]) &&
            !sweep_is_circle(met->own))
            add_generator(work, cast->own, places[i], (sweep_face[]){wall, wall}, EDGE_TANGENT);
}

/* The creases that an extrusion makes with another sweep, other than along its own edges. */
static void draw_meetings(redrawer *work, int index, int other)
{
    const cast_sweep *cast = &work->body->at[index], *met = &work->body->at[other];
    int axis = cast->own->axis;
    bool is_extruded = !met->own->is_turned, is_parallel = is_extruded && met->own->axis == axis;
    bool may_pierce = !is_parallel || is_within(&cast->box, axis, met->own->ends[0]) ||
                      is_within(&cast->box, axis, met->own->ends[1]);
    for (int side = 0; side < cast->count; side++) {
        sweep_face wall = {index, side};
        draw_touches(work, wall, met);
        if (may_pierce)
            draw_piercings(work, wall, other);
        for (int k = 0; k < met->count && is_parallel && index < other; k++)
            draw_wall_meeting(work, (sweep_face[]){wall, {other, k}}, &met->sides[k]);
        for (int end = 0; end < 2 && is_extruded && !is_parallel; end++) {
            cast_side trace = trace_of_end(met, end, axis);
            draw_wall_meeting(work, (sweep_face[]){wall, {other, end ? HIGH_END : LOW_END}}, &trace);
        }
    }
    if (is_extruded && !is_parallel && index < other)
        draw_end_meetings(work, index, other);
}

bool edge_follows(const edge_point *own, const edge_point *before)
{
    for (int i = 0; i < 2; i++)
        if (own->faces[i].sweep != before->faces[i].sweep || own->faces[i].side != before->faces[i].side)
            return false;
    return v2_distance(own->at, before->at) < 0.7 * (own->length + before->length);
}

void edges_redraw(arena *memory, const casting *body, const camera *view, edge_points *points)
{
    redrawer work; /* its buffers are too large to clear for each of many calls */
    work.memory = memory;
    work.body = body;
    work.view = view;
    work.eye = camera_eye(view);
    work.kept = points;
    work.count = points->count = 0;
    for (int index = 0; index < body->count; index++) {
        const cast_sweep *cast = &body->at[index];
        for (int side = 0; side < cast->count; side++)
            (cast->own->is_turned ? draw_turned_side : draw_extruded_side)(&work, index, side);
        for (int other = 0; other < body->count && !cast->own->is_turned; other++)
            if (other != index && box3_near(cast->box, body->at[other].box, -SAME_PLACE))
                draw_meetings(&work, index, other);
    }
}
