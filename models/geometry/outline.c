#include "models/geometry/outline.h"

/* Bulges this close are the same. */
static const double SAME_BULGE = 1e-7;
/* An arc is tested for crossings as this many chords. */
enum { ARC_CHORDS = 12 };

double bulge_through(vec2 from, vec2 middle, vec2 to)
{
    vec2 first = v2_sub(middle, from), second = v2_sub(to, middle);
    return tan(atan2(v2_cross(first, second), v2_dot(first, second)) / 2);
}

outline outline_circle(arena *memory, vec2 centre, double radius)
{
    outline circle = {0};
    PUSH(memory, circle, (outline_corner){{centre.x + radius, centre.y}, 1});
    PUSH(memory, circle, (outline_corner){{centre.x - radius, centre.y}, 1});
    return circle;
}

bool outline_is_circle(outline shape)
{
    return shape.count == 2 && shape.at[0].bulge == 1 && shape.at[1].bulge == 1;
}

segment outline_chord(outline shape, int side)
{
    return (segment){shape.at[side].at, shape.at[(side + 1) % shape.count].at};
}

circular_arc outline_arc(outline shape, int side)
{
    segment chord = outline_chord(shape, side);
    double bulge = shape.at[side].bulge;
    vec2 centre = v2_step(v2_mix(chord.from, chord.to, 0.5), v2_left(segment_span(chord)), (1 / bulge - bulge) / 4);
    return (circular_arc){centre, v2_distance(centre, chord.from), v2_angle(v2_sub(chord.from, centre)),
                          4 * atan(bulge)};
}

vec2 outline_point(outline shape, int side, double share)
{
    segment chord = outline_chord(shape, side);
    if (shape.at[side].bulge == 0)
        return v2_mix(chord.from, chord.to, share);
    circular_arc arc = outline_arc(shape, side);
    return v2_step(arc.centre, v2_polar(arc.start + share * arc.turn), arc.radius);
}

vec2 outline_heading(outline shape, int side, double share)
{
    vec2 along = v2_unit(segment_span(outline_chord(shape, side)));
    double turn = (share - 0.5) * 4 * atan(shape.at[side].bulge);
    return v2_step(v2_scale(along, cos(turn)), v2_left(along), sin(turn));
}

/* Whether the arc passes the direction `angle` from its centre. */
static bool arc_passes(circular_arc arc, double angle)
{
    return fabs(remainder(angle - arc.start - arc.turn / 2, 2 * PI)) <= fabs(arc.turn) / 2;
}

double outline_side_distance(outline shape, int side, vec2 point)
{
    segment chord = outline_chord(shape, side);
    if (shape.at[side].bulge == 0)
        return segment_distance(chord, point);
    circular_arc arc = outline_arc(shape, side);
    if (arc_passes(arc, v2_angle(v2_sub(point, arc.centre))))
        return fabs(v2_distance(point, arc.centre) - arc.radius);
    return lesser(v2_distance(point, chord.from), v2_distance(point, chord.to));
}

double outline_area(outline shape)
{
    double twice = 0;
    for (int side = 0; side < shape.count; side++) {
        segment chord = outline_chord(shape, side);
        twice += v2_cross(chord.from, chord.to);
        if (shape.at[side].bulge != 0) {
            circular_arc arc = outline_arc(shape, side);
            twice += square(arc.radius) * (arc.turn - sin(arc.turn));
        }
    }
    return twice / 2;
}

/* Adds up the angles that the sides subtend. Seen from within its circle, an arc always sweeps its own way. */
bool outline_contains(outline shape, vec2 point)
{
    double winding = 0;
    for (int side = 0; side < shape.count; side++) {
        segment chord = outline_chord(shape, side);
        vec2 from = v2_sub(chord.from, point), to = v2_sub(chord.to, point);
        double angle = atan2(v2_cross(from, to), v2_dot(from, to)), bulge = shape.at[side].bulge;
        if (angle * bulge < 0) {
            circular_arc arc = outline_arc(shape, side);
            angle += v2_distance(point, arc.centre) < arc.radius ? copysign(2 * PI, bulge) : 0;
        }
        winding += angle;
    }
    return fabs(winding) > PI;
}

box2 outline_box(outline shape)
{
    box2 box = box2_empty();
    for (int side = 0; side < shape.count; side++) {
        box2_include(&box, shape.at[side].at);
        for (int quarter = 0; quarter < 4 && shape.at[side].bulge != 0; quarter++) {
            circular_arc arc = outline_arc(shape, side);
            if (arc_passes(arc, quarter * PI / 2))
                box2_include(&box, v2_step(arc.centre, v2_polar(quarter * PI / 2), arc.radius));
        }
    }
    return box;
}

static outline outline_reversed(arena *memory, outline shape)
{
    outline reversed = {0};
    for (int side = shape.count - 1; side >= 0; side--)
        PUSH(memory, reversed, (outline_corner){outline_chord(shape, side).to, 0 - shape.at[side].bulge});
    return reversed;
}

static bool goes_on(outline shape, int side, int next, double tolerance)
{
    segment first = outline_chord(shape, side), second = outline_chord(shape, next);
    if (shape.at[side].bulge == 0 || shape.at[next].bulge == 0)
        return shape.at[side].bulge == shape.at[next].bulge &&
               segment_distance((segment){first.from, second.to}, first.to) < tolerance;
    circular_arc a = outline_arc(shape, side), b = outline_arc(shape, next);
    return v2_distance(a.centre, b.centre) < tolerance && a.turn * b.turn > 0;
}

static void drop_corner(outline *shape, int corner)
{
    for (int i = corner + 1; i < shape->count; i++)
        shape->at[i - 1] = shape->at[i];
    shape->count--;
}

outline outline_tidied(arena *memory, outline shape, double tolerance)
{
    DETACH(memory, shape);
    for (int side = shape.count - 1; side >= 0; side--)
        if (segment_length(outline_chord(shape, side)) < tolerance)
            drop_corner(&shape, side);
    if (outline_area(shape) < 0)
        shape = outline_reversed(memory, shape);
    for (int side = shape.count - 1; side >= 0 && shape.count > 1; side--) {
        int next = (side + 1) % shape.count;
        if (side >= shape.count || !goes_on(shape, side, next, tolerance))
            continue;
        if (shape.count == 2 && shape.at[side].bulge != 0)
            return outline_circle(memory, outline_arc(shape, side).centre, outline_arc(shape, side).radius);
        shape.at[side].bulge = tan(atan(shape.at[side].bulge) + atan(shape.at[next].bulge));
        drop_corner(&shape, next);
    }
    EACH (outline_corner, corner, shape)
        corner->bulge = fabs(fabs(corner->bulge) - 1) < SAME_BULGE ? round(corner->bulge) : corner->bulge;
    return shape;
}

bool outline_crosses_itself(arena *memory, outline shape)
{
    vec2_list points = {0};
    for (int side = 0; side < shape.count; side++)
        for (int i = 0; i < (shape.at[side].bulge != 0 ? ARC_CHORDS : 1); i++)
            PUSH(memory, points, outline_point(shape, side, (double)i / ARC_CHORDS));
    for (int a = 0; a < points.count; a++)
        for (int b = a + 2; b < points.count - (a == 0); b++) {
            double share_a, share_b;
            if (segments_cross((segment){points.at[a], points.at[a + 1]},
                               (segment){points.at[b], points.at[(b + 1) % points.count]}, &share_a, &share_b))
                return true;
        }
    return false;
}
