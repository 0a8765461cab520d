#include "recon/sweeps/casting.h"

#include "recon/sweeps/rim_fillets.h"

/* A ray that is in the solid for less than this only grazes it. */
static const double GRAZE = 3e-4;
/* For rays, a turned arc is taken as chords that each span this angle. */
static const double CHORD_ANGLE = 15 * DEGREE;
static const double PARALLEL = 1e-12;

cast_side cast_side_of(const sweep *own, int side)
{
    return (cast_side){corner_point(&own->corners.at[side]), corner_point(sweep_corner_at(own, side + 1)),
                       own->corners.at[side].turn ? sweep_arc(own, side) : (circular_arc){.turn = 0}};
}

void cast_sweep_prepare(cast_sweep *cast, const sweep *own)
{
    cast->own = own;
    cast->box = sweep_box(own);
    double flare =
        greater(own->fillets[0].flares * own->fillets[0].radius, own->fillets[1].flares * own->fillets[1].radius);
    cast->box.low = v3_sub(cast->box.low, point_on_level(own->axis, (vec2){flare, flare}, 0));
    cast->box.high = v3_add(cast->box.high, point_on_level(own->axis, (vec2){flare, flare}, 0));
    cast->count = own->corners.count;
    for (int side = 0; side < cast->count; side++)
        cast->sides[side] = cast_side_of(own, side);
}

void casting_prepare(casting *body, sweep_list sweeps)
{
    body->count = sweeps.count;
    for (int i = 0; i < sweeps.count; i++)
        cast_sweep_prepare(&body->at[i], &sweeps.at[i]);
}

vec3 box_probe(box3 box, int number)
{
    /* Multiples of these, less their whole parts, fill a cube evenly. */
    static const vec3 STRIDES = {{0.8191725134, 0.6710436067, 0.5497004779}};
    for (int axis = 0; axis < AXES; axis++) {
        double share = number * STRIDES.at[axis];
        box.low.at[axis] += (share - (int)share) * (box.high.at[axis] - box.low.at[axis]);
    }
    return box.low;
}

/* An anticlockwise arc lies to the right of its chord. A circle's chord has no length. */
bool cast_arc_holds(const cast_side *side, vec2 point)
{
    return side->arc.turn * v2_cross(v2_sub(side->to, side->from), v2_sub(point, side->from)) <= 0;
}

double cast_side_distance(const cast_side *side, vec2 point)
{
    vec2 spoke = v2_sub(point, side->arc.centre);
    if (side->arc.turn == 0)
        return segment_distance((segment){side->from, side->to}, point);
    return cast_arc_holds(side, v2_step(side->arc.centre, v2_unit(spoke), side->arc.radius))
               ? fabs(v2_length(spoke) - side->arc.radius)
               : lesser(v2_distance(point, side->from), v2_distance(point, side->to));
}

/* The profile is the polygon of its chords, with the segment of each arc added or taken away. */
static bool profile_holds(const cast_sweep *own, vec2 point)
{
    bool inside = false;
    for (const cast_side *side = own->sides; side < own->sides + own->count; side++) {
        vec2 from = side->from, to = side->to;
        if ((from.y > point.y) != (to.y > point.y))
            inside ^= point.x < from.x + (point.y - from.y) * (to.x - from.x) / (to.y - from.y);
        vec2 spoke = v2_sub(point, side->arc.centre);
        if (side->arc.turn != 0 && v2_dot(spoke, spoke) < square(side->arc.radius))
            inside ^= cast_arc_holds(side, point);
    }
    return inside;
}

static vec2 off_axis(const sweep *own, vec3 point)
{
    return v2_sub(point_across(own->axis, point), (vec2){own->ends[0], own->ends[1]});
}

static vec2 in_profile(const sweep *own, vec3 point)
{
    return own->is_turned ? (vec2){v2_length(off_axis(own, point)), point.at[own->axis]}
                          : point_across(own->axis, point);
}

bool cast_sweep_holds(const cast_sweep *own, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        if (point.at[axis] < own->box.low.at[axis] || point.at[axis] > own->box.high.at[axis])
            return false;
    vec2 at = in_profile(own->own, point);
    if (!sweep_has_fillets(own->own))
        return profile_holds(own, at);
    fillet_place place = fillet_place_at(own->own, point.at[own->own->axis]);
    return place.end < 0 ? profile_holds(own, at) : fillet_holds(own, place, at, profile_holds(own, at));
}

bool casting_holds(const casting *body, vec3 point)
{
    for (int i = body->count - 1; i >= 0; i--)
        if (cast_sweep_holds(&body->at[i], point))
            return body->at[i].own->adds;
    return false;
}

/* Of a t^2 + 2 b t + c = 0. */
static int roots_of(double a, double b, double c, double roots[2])
{
    double discriminant = b * b - a * c;
    if (discriminant <= 0 || fabs(a) < PARALLEL)
        return 0;
    roots[0] = (-b - sqrt(discriminant)) / a;
    roots[1] = (-b + sqrt(discriminant)) / a;
    return 2;
}

int cast_side_cross(const cast_side *side, vec2 start, vec2 along, double runs[2])
{
    if (side->arc.turn == 0) {
        double first = v2_cross(along, v2_sub(side->from, start)), second = v2_cross(along, v2_sub(side->to, start));
        if ((first > 0) == (second > 0))
            return 0;
        runs[0] =
            v2_dot(v2_sub(v2_mix(side->from, side->to, first / (first - second)), start), along) / v2_dot(along, along);
        return 1;
    }
    vec2 spoke = v2_sub(start, side->arc.centre);
    double roots[2];
    int found = 0;
    int count =
        roots_of(v2_dot(along, along), v2_dot(spoke, along), v2_dot(spoke, spoke) - square(side->arc.radius), roots);
    for (int i = 0; i < count; i++)
        if (cast_arc_holds(side, v2_step(start, along, roots[i])))
            runs[found++] = roots[i];
    return found;
}

static int insert_crossing(crossing *found, int count, crossing next)
{
    if (count == MOST_CROSSINGS)
        return count;
    int i = count;
    for (; i > 0 && found[i - 1].run > next.run; i--)
        found[i] = found[i - 1];
    found[i] = next;
    return count + 1;
}

/* Keeps what lies between the extrusion's ends. */
static int clip_to_ends(const sweep *own, double level, double slope, crossing *found, int count)
{
    if (fabs(slope) < PARALLEL)
        return level > own->ends[0] && level < own->ends[1] ? count : 0;
    crossing low = {(own->ends[0] - level) / slope, LOW_END}, high = {(own->ends[1] - level) / slope, HIGH_END};
    crossing in = slope > 0 ? low : high, out = slope > 0 ? high : low;
    int kept = 0;
    for (int i = 0; i + 1 < count; i += 2) {
        crossing first = found[i].run > in.run ? found[i] : in, last = found[i + 1].run < out.run ? found[i + 1] : out;
        if (first.run < last.run) {
            found[kept++] = first;
            found[kept++] = last;
        }
    }
    return kept;
}

static int cross_extrusion(const cast_sweep *own, vec3 start, vec3 along, crossing *found)
{
    int axis = own->own->axis, count = 0;
    vec2 from = point_across(axis, start), heading = point_across(axis, along);
    if (v2_dot(heading, heading) < PARALLEL) {
        found[0] = (crossing){-INFINITY, 0};
        found[1] = (crossing){INFINITY, 0};
        count = profile_holds(own, from) ? 2 : 0;
    } else {
        for (int side = 0; side < own->count; side++) {
            double runs[2];
            for (int i = cast_side_cross(&own->sides[side], from, heading, runs); i > 0; i--)
                count = insert_crossing(found, count, (crossing){runs[i - 1], side});
        }
    }
    count = clip_to_ends(own->own, start.at[axis], along.at[axis], found, count);
    return sweep_has_fillets(own->own) ? fillets_trim(own, start, along, found, count) : count;
}

/* Where a line crosses the cone or the flat ring that a chord makes as it turns. */
static int cross_cone(const sweep *own, segment chord, vec3 start, vec3 along, double runs[2])
{
    vec2 from = off_axis(own, start), heading = point_across(own->axis, along), span = segment_span(chord);
    double level = start.at[own->axis] - chord.from.y, slope = along.at[own->axis], roots[2];
    if (fabs(span.y) < 1e-9) {
        runs[0] = -level / slope;
        double radius = v2_length(v2_step(from, heading, runs[0]));
        return fabs(slope) > PARALLEL && (radius > chord.from.x) != (radius > chord.to.x);
    }
    double radius = chord.from.x + level * span.x / span.y, growth = slope * span.x / span.y;
    int found = 0, count = roots_of(v2_dot(heading, heading) - square(growth), v2_dot(from, heading) - radius * growth,
                                    v2_dot(from, from) - square(radius), roots);
    for (int i = 0; i < count; i++)
        if (fabs((level + slope * roots[i]) / span.y - 0.5) <= 0.5)
            runs[found++] = roots[i];
    return found;
}

static int cross_turned(const cast_sweep *own, vec3 start, vec3 along, crossing *found)
{
    int count = 0;
    for (int index = 0; index < own->count; index++) {
        const cast_side *side = &own->sides[index];
        circular_arc arc = side->arc;
        int chords = 1 + (int)(fabs(arc.turn) / CHORD_ANGLE);
        vec2 spoke = arc.turn != 0 ? v2_scale(v2_polar(arc.start), arc.radius) : side->from;
        vec2 step = arc.turn != 0 ? v2_polar(arc.turn / chords) : (vec2){1, 0};
        for (int k = 0; k < chords; k++) {
            vec2 next = v2_step(v2_scale(spoke, step.x), v2_left(spoke), step.y);
            segment chord = arc.turn != 0 ? (segment){v2_add(arc.centre, spoke), v2_add(arc.centre, next)}
                                          : (segment){side->from, side->to};
            double runs[2];
            for (int i = chord.from.x + chord.to.x > 0 ? cross_cone(own->own, chord, start, along, runs) : 0; i > 0;
                 i--)
                count = insert_crossing(found, count, (crossing){runs[i - 1], index});
            spoke = next;
        }
    }
    return count & ~1;
}

int cast_sweep_cross(const cast_sweep *own, vec3 start, vec3 along, crossing found[MOST_CROSSINGS])
{
    return own->own->is_turned ? cross_turned(own, start, along, found) : cross_extrusion(own, start, along, found);
}

static bool ray_meets_box(const box3 *box, vec3 start, vec3 inverse)
{
    double first = 0, last = INFINITY;
    for (int axis = 0; axis < AXES; axis++) {
        double low = (box->low.at[axis] - start.at[axis]) * inverse.at[axis];
        double high = (box->high.at[axis] - start.at[axis]) * inverse.at[axis];
        first = greater(first, lesser(low, high));
        last = lesser(last, greater(low, high));
    }
    return last > first + GRAZE;
}

/* The stretches of a ray that are solid, as pairs of runs in no order. */
typedef struct {
    double ends[MOST_CROSSINGS][2];
    int count;
} stretches;

static void add_stretch(stretches *all, double first, double last)
{
    if (last > first + GRAZE && all->count < MOST_CROSSINGS) {
        all->ends[all->count][0] = first;
        all->ends[all->count++][1] = last;
    }
}

static void cut_stretches(stretches *all, double first, double last)
{
    for (int i = all->count - 1; i >= 0; i--) {
        double from = all->ends[i][0], to = all->ends[i][1];
        if (from >= last || to <= first)
            continue;
        all->count--;
        all->ends[i][0] = all->ends[all->count][0];
        all->ends[i][1] = all->ends[all->count][1];
        add_stretch(all, from, first);
        add_stretch(all, last, to);
    }
}

bool casting_blocks(const casting *body, vec3 start, vec3 along)
{
    vec3 inverse;
    for (int axis = 0; axis < AXES; axis++)
        inverse.at[axis] = 1 / (fabs(along.at[axis]) < PARALLEL ? PARALLEL : along.at[axis]);
    stretches solid;
    solid.count = 0;
    for (const cast_sweep *own = body->at; own < body->at + body->count; own++) {
        if ((!own->own->adds && !solid.count) || !ray_meets_box(&own->box, start, inverse))
            continue;
        crossing found[MOST_CROSSINGS];
        for (int i = 0, count = cast_sweep_cross(own, start, along, found); i + 1 < count; i += 2)
            if (own->own->adds)
                add_stretch(&solid, greater(found[i].run, 0), found[i + 1].run);
            else
                cut_stretches(&solid, found[i].run, found[i + 1].run);
    }
    return solid.count > 0;
}

vec2 cast_side_normal(const cast_side *side, vec2 at)
{
    return side->arc.turn == 0 ? v2_left(v2_unit(v2_sub(side->from, side->to)))
                               : v2_scale(v2_unit(v2_sub(at, side->arc.centre)), side->arc.turn > 0 ? 1 : -1);
}

vec3 face_normal(const casting *body, sweep_face face, vec3 point)
{
    const cast_sweep *cast = &body->at[face.sweep];
    const sweep *own = cast->own;
    if (face.side < 0)
        return point_on_level(own->axis, (vec2){0, 0}, face.side == HIGH_END ? 1 : -1);
    vec2 normal = cast_side_normal(&cast->sides[face.side], in_profile(own, point));
    fillet_place place = fillet_place_at(own, point.at[own->axis]);
    if (place.end >= 0)
        return fillet_normal(own, place, normal);
    return own->is_turned ? point_on_level(own->axis, v2_scale(v2_unit(off_axis(own, point)), normal.x), normal.y)
                          : point_on_level(own->axis, normal, 0);
}

static void add_pair(linear_form *form, const int *dimensions, vec2 direction, double factor)
{
    form_add(form, dimensions[0], factor * direction.x);
    form_add(form, dimensions[1], factor * direction.y);
}

void face_movement(const casting *body, sweep_face face, vec3 point, double factor, linear_form *form)
{
    const sweep *own = body->at[face.sweep].own;
    if (face.side < 0) {
        form_add(form, own->end_dimensions[face.side == HIGH_END], face.side == HIGH_END ? factor : -factor);
        return;
    }
    const cast_side *side = &body->at[face.sweep].sides[face.side];
    const sweep_corner *corner = &own->corners.at[face.side];
    vec2 at = in_profile(own, point), normal = cast_side_normal(side, at);
    if (corner->turn) {
        add_pair(form, &corner->dimension[CENTRE_U], normal, factor);
        form_add(form, corner->dimension[CORNER_RADIUS], factor * corner->turn);
    } else {
        double share = segment_share((segment){side->from, side->to}, at);
        add_pair(form, corner->dimension, normal, factor * (1 - share));
        add_pair(form, sweep_corner_at(own, face.side + 1)->dimension, normal, factor * share);
    }
    if (own->is_turned)
        add_pair(form, own->end_dimensions, v2_unit(off_axis(own, point)), factor * normal.x);
}
