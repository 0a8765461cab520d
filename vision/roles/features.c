#include "vision/roles/features.h"

#include "models/base/sets.h"
#include "vision/roles/surroundings.h"

/* In figure units: the length that a feature gives as 0, and how far rays look across a fragment and along it. */
static const double USUAL_LENGTH = 0.05, REACH_ACROSS = 0.4, REACH_ALONG = 0.2;
/* The heavy lines of a drawing are as wide and as dark as this share of its long strokes' ink. */
static const double HEAVY_SHARE = 0.75, LONG_STROKE = 0.08;
/* The steps of the grids on which density is sampled: the finest in pens, and the others in figure units. */
static const double GRID_STEPS[DENSITY_SCALES] = {1.3, 0.016, 0.05};
/* Their points, to each side of the middle along a fragment and across it. */
static const int GRID_ALONG[DENSITY_SCALES] = {3, 3, 2}, GRID_ACROSS = 2;
enum { DIRECTION_BINS = 36 };

typedef struct {
    fragment_list fragments;
    continuation linked;
    const relations *related;
    surroundings round;
    double pen, heavy_width, heavy_darkness;
    double directions[DIRECTION_BINS]; /* the share of the ink that runs each way */
    vec2_list hull;
    int *components; /* of each fragment, by touch */
    box2 *component_boxes;
    float *next; /* feature to write */
} describer;

/* A fragment faces the longer part of its stroke, with its side away from the figure's middle. So the features do not
 * depend on the way in which it was traced. */
typedef struct {
    int index, front; /* the end that it faces */
    vec2 middle, ahead, side;
} facing;

static void put(describer *work, double value)
{
    *work->next++ = (float)clamp(value, -4, 4);
}

static void put_ratio(describer *work, double value, double usual)
{
    put(work, 2 * log((value + 0.05 * usual) / (1.05 * usual)));
}

static void put_length(describer *work, double length)
{
    put(work, 0.6 * log(length / USUAL_LENGTH + 0.03));
}

static void put_count(describer *work, double count)
{
    put(work, 0.7 * log1p(count));
}

static int direction_bin(vec2 along)
{
    return (int)((v2_angle(along) / PI + 2) * DIRECTION_BINS + 0.5) % DIRECTION_BINS;
}

static void put_shape(describer *work, const facing *own)
{
    const fragment *part = &work->fragments.at[own->index];
    put_length(work, part->length);
    put_length(work, work->pen * 10);
    put_ratio(work, part->width, work->pen);
    put_ratio(work, part->width, work->heavy_width);
    put_ratio(work, part->widest, part->width);
    put_ratio(work, part->end_widths[own->front], part->width);
    put_ratio(work, part->end_widths[!own->front], part->width);
    put_ratio(work, part->darkness, work->heavy_darkness);
    put(work, v2_dot(v2_add(part->outward[0], part->outward[1]), own->side) * 2);
    put(work, square(own->ahead.x) - square(own->ahead.y));
    put(work, fabs(own->ahead.x * own->ahead.y) * 2);
    put(work, work->directions[direction_bin(own->ahead)] * 4);
}

static void put_place(describer *work, const facing *own)
{
    box2 component = work->component_boxes[work->components[own->index]];
    put(work, v2_dot(own->middle, own->side) * 4);
    put(work, v2_dot(own->middle, own->ahead) * 4);
    put_length(work, work->hull.count > 2 ? polygon_rim_distance(work->hull, own->middle) : 0);
    put_length(work, v2_distance(component.low, component.high));
    put_count(work, work->fragments.count / 100.0);
}

/* How many others meet an end, and the least and greatest sine at which they do. */
static void put_end(describer *work, int end)
{
    int_list others = work->related->touching[end];
    vec2 outward = work->fragments.at[end / 2].outward[end % 2];
    double least = 1, greatest = 0;
    EACH (int, other, others) {
        double sine = fabs(v2_cross(outward, work->fragments.at[*other].along));
        least = lesser(least, sine);
        greatest = greater(greatest, sine);
    }
    put_count(work, others.count);
    put(work, least);
    put(work, greatest);
}

static void put_stroke(describer *work, const facing *own)
{
    stroke_place place = work->linked.places[own->index];
    const linked_stroke *line = &work->linked.strokes.at[place.stroke];
    const vec2 *ends = work->linked.ends.points.at;
    put_length(work, place.before[own->front]);
    put_length(work, place.before[!own->front]);
    put(work, v2_distance(ends[line->ends[0]], ends[line->ends[1]]) / line->length);
    put_count(work, line->turning);
    put(work, line->is_closed);
    put(work, 4 * line->blank / line->length);
    put_count(work, line->blanks);
    put_count(work, line->junctions);
    put_ratio(work, line->width, work->heavy_width);
    put_ratio(work, line->darkness, work->heavy_darkness);
    put(work, !work->related->touching[line->ends[0]].count + !work->related->touching[line->ends[1]].count);
    const relation *runs = &work->related->of[RELATION_RUN];
    put_length(work, work->fragments.at[own->index].length * runs->sets[runs->set_of[own->index]].count);
    for (int i = 0; i < 2; i++) {
        int end = 2 * own->index + (own->front ^ i);
        put(work, work->linked.partners[end] < 0);
        put_end(work, end);
    }
}

static void put_sights(describer *work, const facing *own)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        vec2 side = v2_scale(own->side, sign);
        ray_sight across = surroundings_look(&work->round, own->middle, side, REACH_ACROSS);
        put_length(work, across.changes[1]);
        put_length(work, across.changes[3] - across.changes[1]);
        put_count(work, across.crossings);
        paper_region region = surroundings_region(&work->round, own->middle, side);
        put_length(work, sqrt(region.area));
        put(work, region.is_outside);
        ray_sight along = surroundings_look(&work->round, own->middle, v2_scale(own->ahead, sign), REACH_ALONG);
        for (int i = 0; i < RAY_CHANGES; i++)
            put_length(work, along.changes[i] - (i ? along.changes[i - 1] : 0));
        put_count(work, along.crossings);
    }
}

static void put_densities(describer *work, const facing *own)
{
    for (int scale = 0; scale < DENSITY_SCALES; scale++) {
        double step = GRID_STEPS[scale] * (scale ? 1 : work->pen);
        for (int i = -GRID_ALONG[scale]; i <= GRID_ALONG[scale]; i++)
            for (int j = -GRID_ACROSS; j <= GRID_ACROSS; j++) {
                vec2 point = v2_step(v2_step(own->middle, own->ahead, i * step), own->side, j * step);
                double density = surroundings_density(&work->round, scale, point);
                put(work, scale ? 2 * sqrt(density) : density);
            }
    }
}

/* Grey faces and shadows show as darkness beside a line. */
static void put_greys(describer *work, const facing *own)
{
    const figure *sketch = work->round.sketch;
    double offset = work->fragments.at[own->index].width / 2 + work->pen;
    for (int i = -2; i <= 2; i++) {
        vec2 at = placement_to_pixels(sketch->on_mask, v2_step(own->middle, own->side, i * offset));
        if (i)
            put(work, image_at(sketch->darkness, at) / (255 * work->heavy_darkness));
    }
    put(work, work->fragments.at[own->index].darkness);
    put_ratio(work, work->heavy_width, work->pen);
    put_ratio(work, sketch->pen, 3);
    put_count(work, sketch->ink_length / 4);
}

static facing facing_of(const describer *work, int index)
{
    const fragment *part = &work->fragments.at[index];
    const double *before = work->linked.places[index].before;
    facing own = {.index = index, .front = before[1] >= before[0], .middle = part->middle};
    own.ahead = v2_scale(part->along, own.front ? 1 : -1);
    own.side = v2_scale(v2_left(own.ahead), v2_cross(own.ahead, own.middle) >= 0 ? 1 : -1);
    return own;
}

static void survey_weights(arena *memory, describer *work)
{
    ranking widths = {0}, darknesses = {0};
    for (int i = 0; i < work->fragments.count; i++) {
        const fragment *part = &work->fragments.at[i];
        if (work->linked.strokes.at[work->linked.places[i].stroke].length < LONG_STROKE)
            continue;
        PUSH(memory, widths, (rank){part->width, i});
        PUSH(memory, darknesses, (rank){part->darkness, i});
    }
    work->heavy_width = widths.count ? ranking_quantile(widths, HEAVY_SHARE) : work->pen;
    work->heavy_darkness = greater(ranking_quantile(darknesses, HEAVY_SHARE), 0.05);
}

static void survey_directions(describer *work)
{
    double total = 0;
    EACH (fragment, part, work->fragments)
        total += part->length;
    EACH (fragment, part, work->fragments)
        for (int i = -1; i <= 1; i++)
            work->directions[(direction_bin(part->along) + DIRECTION_BINS + i) % DIRECTION_BINS] +=
                part->length / total / (i ? 2 : 1);
}

static void survey_components(arena *memory, describer *work)
{
    int count = work->fragments.count, *sets = sets_create(memory, count), components;
    for (int i = 0; i < count; i++) {
        if (i && work->fragments.at[i].run == work->fragments.at[i - 1].run)
            sets_join(sets, i, i - 1);
        EACH (int, other, work->related->of[RELATION_TOUCHING].sets[i])
            sets_join(sets, i, *other);
    }
    work->components = sets_number(memory, sets, count, &components);
    work->component_boxes = NEW(memory, box2, components);
    for (int i = 0; i < components; i++)
        work->component_boxes[i] = box2_empty();
    for (int end = 0; end < 2 * count; end++)
        box2_include(&work->component_boxes[work->components[end / 2]], work->linked.ends.points.at[end]);
}

described_ink ink_describe(arena *memory, const figure *sketch, const centre_lines *centres)
{
    described_ink ink = {.fragments = fragments_cut(memory, sketch, centres)};
    if (!ink.fragments.count)
        return ink;
    describer work = {.fragments = ink.fragments,
                      .linked = continuation_find(memory, sketch, ink.fragments, centres->pen),
                      .related = &ink.related,
                      .round = surroundings_survey(memory, sketch),
                      .pen = centres->pen};
    ink.related = relations_find(memory, ink.fragments, &work.linked, centres->pen);
    work.hull = convex_hull(memory, work.linked.ends.points);
    survey_weights(memory, &work);
    survey_directions(&work);
    survey_components(memory, &work);
    ink.features = work.next = NEW(memory, float, (size_t)ink.fragments.count *FRAGMENT_FEATURES);
    for (int i = 0; i < ink.fragments.count; i++) {
        facing own = facing_of(&work, i);
        put_shape(&work, &own);
        put_place(&work, &own);
        put_stroke(&work, &own);
        put_sights(&work, &own);
        put_densities(&work, &own);
        put_greys(&work, &own);
    }
    return ink;
}
