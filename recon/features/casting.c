#include "recon/features/casting.h"

/* A direction's part is taken for zero below this. */
static const double TINY = 1e-9;
/* A point is tested against a profile along this direction, which no side is likely to have. */
static const vec2 ASKEW = {0.8090169943749475, 0.5877852522924731};
/* A turned arc is cast as chords that stray by this share of the carriers' slack. */
static const double CHORD_SAG = 0.3;
enum { MOST_CHORDS = 32 };

typedef struct {
    vec2 from, to, centre;
    double radius, bulge; /* 0 if it is straight */
    int face;
} side;

struct caster {
    pose place;
    vec3 normal;
    bool revolved;
    LIST(side) sides;
    crossing ends[2]; /* of a sweep, along the normal, the lower first */
};

static void add_swept_sides(arena *memory, carriers *known, outline loop, caster *step)
{
    for (int i = 0; i < loop.count; i++) {
        segment chord = outline_chord(loop, i);
        side own = {chord.from, chord.to, .bulge = loop.at[i].bulge};
        surface on = {SURFACE_PLANE, pose_point(step->place, chord.from), .radius = 0};
        if (own.bulge == 0) {
            on.axis = v3_unit(v3_cross(v3_sub(pose_point(step->place, chord.to), on.origin), step->normal));
        } else {
            circular_arc arc = outline_arc(loop, i);
            own.centre = arc.centre;
            own.radius = arc.radius;
            on = (surface){SURFACE_CYLINDER, pose_point(step->place, arc.centre), step->normal, arc.radius, 0};
        }
        own.face = carrier_number(known, on);
        PUSH(memory, step->sides, own);
    }
}

static surface turned_surface(pose place, outline profile, int index, double slack)
{
    segment chord = outline_chord(profile, index);
    vec2 span = segment_span(chord);
    vec3 origin = pose_point(place, (vec2){0, chord.from.y});
    if (profile.at[index].bulge != 0) {
        circular_arc arc = outline_arc(profile, index);
        return (surface){SURFACE_TORUS, pose_point(place, (vec2){0, arc.centre.y}), place.y, arc.centre.x, arc.radius};
    }
    if (fabs(span.y) < slack / 4)
        return (surface){SURFACE_PLANE, origin, place.y, 0, 0};
    bool is_cylinder = fabs(span.x) < slack / 4;
    return (surface){is_cylinder ? SURFACE_CYLINDER : SURFACE_CONE, origin, place.y, chord.from.x,
                     is_cylinder ? 0 : span.x / span.y};
}

static void add_turned_sides(arena *memory, carriers *known, outline profile, caster *step)
{
    for (int i = 0; i < profile.count; i++) {
        if (outline_point(profile, i, 0.5).x < TINY)
            continue;
        int face = carrier_number(known, turned_surface(step->place, profile, i, known->slack)), chords = 1;
        if (profile.at[i].bulge != 0) {
            circular_arc arc = outline_arc(profile, i);
            chords =
                (int)clamp(ceil(fabs(arc.turn) * sqrt(arc.radius / (8 * CHORD_SAG * known->slack))), 2, MOST_CHORDS);
        }
        vec2 from = profile.at[i].at;
        for (int k = 1; k <= chords; k++) {
            vec2 to = k == chords ? outline_chord(profile, i).to : outline_point(profile, i, (double)k / chords);
            PUSH(memory, step->sides, (side){from, to, .face = face});
            from = to;
        }
    }
}

const caster *caster_of(arena *memory, carriers *known, const feature_step *step)
{
    const tool *body = &step->body;
    caster *own = NEW(memory, caster, 1);
    *own = (caster){body->place, pose_normal(body->place), .revolved = body->revolved};
    if (body->revolved) {
        add_turned_sides(memory, known, body->profile, own);
        return own;
    }
    add_swept_sides(memory, known, body->profile, own);
    EACH (outline, island, step->islands)
        add_swept_sides(memory, known, *island, own);
    double length = v3_dot(body->sweep, own->normal);
    for (int end = 0; end < 2; end++) {
        double at = end ? greater(length, 0) : lesser(length, 0);
        surface on = {SURFACE_PLANE, v3_step(body->place.origin, own->normal, at), own->normal, 0, 0};
        own->ends[end] = (crossing){at, carrier_number(known, on)};
    }
    return own;
}

static void insert(crossings *found, double at, int face)
{
    if (found->count == MOST_CROSSINGS && at >= found->at[MOST_CROSSINGS - 1].at)
        return;
    int place = found->count < MOST_CROSSINGS ? found->count++ : MOST_CROSSINGS - 1;
    for (; place > 0 && found->at[place - 1].at > at; place--)
        found->at[place] = found->at[place - 1];
    found->at[place] = (crossing){at, face};
}

/* `along` need not be a unit vector. */
static void cross_profile(const caster *step, vec2 origin, vec2 along, crossings *found)
{
    double speed = v2_dot(along, along);
    EACH (side, own, step->sides) {
        if (own->bulge == 0) {
            double first = v2_cross(along, v2_sub(own->from, origin)), last = v2_cross(along, v2_sub(own->to, origin));
            if ((first < 0) != (last < 0))
                insert(found, v2_dot(v2_sub(v2_mix(own->from, own->to, first / (first - last)), origin), along) / speed,
                       own->face);
            continue;
        }
        vec2 to_centre = v2_sub(own->centre, origin);
        double room = square(own->radius) * speed - square(v2_cross(along, to_centre));
        for (int sense = -1; sense <= 1 && room > 0; sense += 2) {
            double at = (v2_dot(to_centre, along) + sense * sqrt(room)) / speed;
            if (v2_cross(v2_sub(own->to, own->from), v2_sub(v2_step(origin, along, at), own->from)) * own->bulge < 0)
                insert(found, at, own->face);
        }
    }
}

static void clip_to_ends(const caster *step, double height, double rise, crossings *found)
{
    crossing near = step->ends[rise < 0], far = step->ends[rise >= 0];
    near.at = (near.at - height) / rise;
    far.at = (far.at - height) / rise;
    int kept = 0;
    for (int i = 0; i + 1 < found->count; i += 2) {
        crossing in = found->at[i].at > near.at ? found->at[i] : near;
        crossing out = found->at[i + 1].at < far.at ? found->at[i + 1] : far;
        if (in.at < out.at) {
            found->at[kept++] = in;
            found->at[kept++] = out;
        }
    }
    found->count = kept;
}

static void cross_sweep(const caster *step, vec3 origin, vec3 along, crossings *found)
{
    vec2 flat = {origin.at[0], origin.at[1]}, heading = {along.at[0], along.at[1]};
    double height = origin.at[2], rise = along.at[2];
    if (fabs(rise) < TINY) {
        if (height > step->ends[0].at && height < step->ends[1].at)
            cross_profile(step, flat, heading, found);
        return;
    }
    if (fabs(heading.x) + fabs(heading.y) > TINY) {
        cross_profile(step, flat, heading, found);
    } else {
        cross_profile(step, flat, ASKEW, found);
        int behind = 0;
        while (behind < found->count && found->at[behind].at < 0)
            behind++;
        found->at[0].at = -INFINITY;
        found->at[1].at = INFINITY;
        found->count = 2 * (behind % 2);
    }
    clip_to_ends(step, height, rise, found);
}

/* The axis is y, and a side's x is its radius. */
static void cross_turned_side(const side *own, vec3 origin, vec3 along, crossings *found)
{
    vec2 out = {origin.at[0], origin.at[2]}, outward = {along.at[0], along.at[2]}, span = v2_sub(own->to, own->from);
    double height = origin.at[1] - own->from.y, rise = along.at[1];
    if (fabs(span.y) < TINY) {
        double radius = fabs(rise) > TINY ? v2_length(v2_step(out, outward, -height / rise)) : INFINITY;
        if ((radius < own->from.x) != (radius < own->to.x))
            insert(found, -height / rise, own->face);
        return;
    }
    double slope = span.x / span.y, radius = own->from.x + slope * height, growth = slope * rise;
    double a = v2_dot(outward, outward) - square(growth), b = v2_dot(out, outward) - radius * growth;
    double room = square(b) - a * (v2_dot(out, out) - square(radius));
    for (int sense = -1; sense <= 1 && room > 0 && fabs(a) > square(TINY); sense += 2) {
        double at = (sense * sqrt(room) - b) / a, share = (height + at * rise) / span.y;
        if (share >= 0 && share < 1)
            insert(found, at, own->face);
    }
}

void caster_cross(const caster *step, const sight *line, crossings *found)
{
    vec3 from = v3_sub(line->origin, step->place.origin);
    vec3 origin = {{v3_dot(from, step->place.x), v3_dot(from, step->place.y), v3_dot(from, step->normal)}};
    vec3 along = {
        {v3_dot(line->along, step->place.x), v3_dot(line->along, step->place.y), v3_dot(line->along, step->normal)}};
    found->count = 0;
    if (!step->revolved)
        cross_sweep(step, origin, along, found);
    for (int i = 0; i < step->sides.count && step->revolved; i++)
        cross_turned_side(&step->sides.at[i], origin, along, found);
    found->count -= found->count % 2;
}

void crossings_combine(const crossings *solid, const crossing *tool_at, int tool_count, combination how, double sliver,
                       crossings *result)
{
    int count = 0;
    for (int i = 0, k = 0; (i < solid->count || k < tool_count) && count < MOST_CROSSINGS;) {
        bool takes_solid = k == tool_count || (i < solid->count && solid->at[i].at < tool_at[k].at);
        crossing next = takes_solid ? solid->at[i++] : tool_at[k++];
        bool is_inside = how == COMBINE_ADD ? i % 2 || k % 2 : i % 2 && (k % 2) == (how == COMBINE_TRIM);
        if (is_inside == count % 2)
            continue;
        if (count && next.at - result->at[count - 1].at < sliver)
            count--;
        else
            result->at[count++] = next;
    }
    result->count = count;
}
