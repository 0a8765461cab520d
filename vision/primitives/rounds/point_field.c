#include "vision/primitives/rounds/point_field.h"

/* The buckets cover a square of this side about the figure's centre. */
enum { BUCKETS = 96 };
static const double SPAN = 1.2;
/* A tangent is measured over this length each way. Ink runs a curve's way if it is within this angle of it. */
static const double TANGENT_REACH = 0.005, SAME_WAY = 28 * DEGREE;
/* In tolerances: how far to the side of a curve its ink is taken. */
static const double TAKING_REACH = 1.5;
/* What tracing alone moves ink by, in figure units and in pens. */
static const double LEAST_TOLERANCE = 0.0008, TOLERANCE_PENS = 0.4;

static int bucket_of(double position)
{
    return (int)clamp((position / SPAN + 0.5) * BUCKETS, 0, BUCKETS - 1);
}

double field_tolerance(double pen, double hand_noise)
{
    return LEAST_TOLERANCE + TOLERANCE_PENS * pen + hand_noise;
}

ink_field field_create(arena *memory, const figure *sketch, const centre_lines *centres, double tolerance)
{
    ink_field field = {.memory = memory,
                       .buckets = NEW(memory, int, BUCKETS *BUCKETS),
                       .tolerance = tolerance,
                       .sketch = *sketch,
                       .added = {.pen = centres->pen, .spacing = centres->spacing}};
    int reach = (int)greater(TANGENT_REACH / centres->spacing, 2);
    for (int run = 0; run < centres->runs.count; run++) {
        centre_run points = centres->runs.at[run];
        for (int i = 0; i < points.count; i++) {
            vec2 at = points.at[i].at;
            vec2 span = v2_sub(points.at[i + reach < points.count ? i + reach : points.count - 1].at,
                               points.at[i > reach ? i - reach : 0].at);
            int *head = &field.buckets[bucket_of(at.y) * BUCKETS + bucket_of(at.x)];
            PUSH(memory, field.points, (field_point){at, v2_unit(span), points.at[i].width, run, *head, false});
            *head = field.points.count;
        }
    }
    return field;
}

/* Finds the nearest point, and with `take` takes every one in reach. */
static inline field_point *visit(const ink_field *field, ray probe, double reach, bool take)
{
    field_point *nearest = NULL;
    double least = square(reach), same_way = take ? cos(1.5 * SAME_WAY) : cos(SAME_WAY);
    int left = bucket_of(probe.origin.x - reach), right = bucket_of(probe.origin.x + reach);
    for (int row = bucket_of(probe.origin.y - reach), top = bucket_of(probe.origin.y + reach); row <= top; row++)
        for (int column = left; column <= right; column++)
            for (int i = field->buckets[row * BUCKETS + column]; i; i = field->points.at[i - 1].next_in_bucket) {
                field_point *point = &field->points.at[i - 1];
                vec2 apart = v2_sub(point->at, probe.origin);
                if (point->taken || v2_dot(apart, apart) > least ||
                    fabs(v2_dot(point->tangent, probe.along)) < same_way)
                    continue;
                point->taken = take;
                least = take ? least : v2_dot(apart, apart);
                nearest = point;
            }
    return nearest;
}

/* The nearest point may lie half a spacing along the line. */
static double point_reach(const ink_field *field, double reach)
{
    return hypot(reach, field->added.spacing / 2);
}

const field_point *field_nearest(const ink_field *field, ray probe, double reach)
{
    return visit(field, probe, point_reach(field, reach), false);
}

/* From the middle outwards, since a curve that is not there misses most in its middle. */
bool field_shows(const ink_field *field, probe_list probes, double least_share)
{
    double reach = point_reach(field, field->tolerance);
    for (int i = 0, hopeful = probes.count; i < probes.count; i++) {
        hopeful -= !visit(field, probes.at[probes.count / 2 + (i % 2 ? -(i + 1) / 2 : i / 2)], reach, false);
        if ((double)hopeful / probes.count < least_share)
            return false;
    }
    return probes.count > 0;
}

support field_support(arena *memory, const ink_field *field, probe_list probes, double reach)
{
    support found = {0};
    int count = 0, run = -1;
    reach = point_reach(field, reach);
    EACH (ray, probe, probes) {
        const field_point *point = visit(field, *probe, reach, false);
        if (!point)
            continue;
        found.breaks += count++ && point->run != run;
        run = point->run;
        found.distance += square(ray_offset(*probe, point->at));
        found.angle += square(v2_cross(probe->along, point->tangent));
        if (memory)
            PUSH(memory, found.touched, point->at);
    }
    found.share = count / greater(probes.count, 1);
    found.distance = sqrt(found.distance / greater(count, 1));
    found.angle = sqrt(found.angle / greater(count, 1));
    return found;
}

void field_take(ink_field *field, probe_list probes)
{
    for (int i = 0; i < probes.count; i++) {
        ray probe = probes.at[i];
        vec2 next = probes.at[i + 1 < probes.count ? i + 1 : i].origin;
        int steps =
            v2_distance(probe.origin, next) < 0.05 ? (int)(v2_distance(probe.origin, next) / field->tolerance) + 1 : 1;
        for (int step = 0; step < steps; step++)
            visit(field, (ray){v2_mix(probe.origin, next, (double)step / steps), probe.along},
                  TAKING_REACH * field->tolerance + field->added.pen / 2, true);
    }
}

static void fill_hull(ink_field *field, vec2_list hull, double margin)
{
    image *mask = &field->sketch.mask;
    if (!field->owns_mask)
        mask->pixels = COPY(field->memory, uint8_t, mask->pixels, image_area(*mask));
    field->owns_mask = true;
    box2 box = box2_around(hull.at, hull.count);
    vec2 low = placement_to_pixels(field->sketch.on_mask, (vec2){box.low.x - margin, box.high.y + margin});
    vec2 high = placement_to_pixels(field->sketch.on_mask, (vec2){box.high.x + margin, box.low.y - margin});
    for (int y = (int)greater(low.y, 0); y < lesser(high.y, mask->height); y++)
        for (int x = (int)greater(low.x, 0); x < lesser(high.x, mask->width); x++) {
            vec2 at = placement_from_pixels(field->sketch.on_mask, (vec2){x + 0.5, y + 0.5});
            image_row(*mask, y)[x] |= hull.count > 2 ? polygon_contains(hull, at)
                                                     : segment_distance((segment){hull.at[0], hull.at[1]}, at) < margin;
        }
}

void field_draw_line(ink_field *field, segment line)
{
    centre_run run = {0};
    int steps = (int)(lesser(segment_length(line), 2) / field->added.spacing) + 1;
    for (int i = 0; i <= steps; i++)
        PUSH(field->memory, run,
             (centre_point){v2_mix(line.from, line.to, (double)i / steps), field->added.pen,
                            v2_unit(segment_span(line))});
    PUSH(field->memory, field->added.runs, run);
    fill_hull(field, (vec2_list){(vec2[]){line.from, line.to}, 2, 2}, field->added.pen / 2);
}

void field_cover(ink_field *field, vec2_list hull)
{
    box2 box = box2_around(hull.at, hull.count);
    field->sketch.widest_cover = greater(field->sketch.widest_cover, v2_distance(box.low, box.high));
    fill_hull(field, hull, 0);
}

centre_lines field_centres(const ink_field *field)
{
    centre_lines left = field->added;
    DETACH(field->memory, left.runs);
    int open_run = -1;
    EACH (field_point, point, field->points) {
        if (!point->taken && point->run != open_run)
            PUSH(field->memory, left.runs, (centre_run){0});
        if (!point->taken)
            PUSH(field->memory, left.runs.at[left.runs.count - 1],
                 (centre_point){.at = point->at, .width = point->width});
        open_run = point->taken ? -1 : point->run;
    }
    return left;
}
