#include "recon/constraints/dimensioned.h"

#include "models/base/ranking.h"

/* A dimension line follows its axis to within this angle. */
static const double ALONG_AXIS = 14 * DEGREE;
/* In figure units: how far an arrow's tip may be from the extension of a corner, on a ruled drawing. */
static const double TIP_MISS = 0.015;
/* The share by which a drawn length may be out: when ruled, more for each unit of the drawing's warp, and at most. */
static const double RULED_ERROR = 0.06, ERROR_OF_WARP = 30, GREATEST_ERROR = 0.3;
/* An oblique view draws its depth at anything from a third to the whole; the reading took a half. */
static const double OBLIQUE_FACTOR = 2.3;
/* In the reading's units: coordinates this close are one datum. */
static const double SAME_DATUM = 1e-6;
/* The sizes that the geometry kernel's tolerances allow, in millimetres. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;
enum { RELAXING_ROUNDS = 2000 };

/* A dimension in the reading's space. */
typedef struct {
    const sketched_dimension *written;
    int axis;
    double from, to;    /* along that axis */
    bool is_on_corners; /* otherwise only the difference of those two is known */
    bool agrees;
} measure;

typedef LIST(measure) measure_list;

static double scale_of(const measure *own)
{
    return own->written->millimetres / (own->to - own->from);
}

static int axis_of(const camera *view, segment line)
{
    int best = AXIS_NONE;
    double least = ALONG_AXIS;
    for (int axis = 0; axis < AXES; axis++) {
        double skew = v2_skew(camera_direction(view, axis, v2_mix(line.from, line.to, 0.5)), segment_span(line));
        best = skew < least ? axis : best;
        least = lesser(skew, least);
    }
    return best;
}

/* Of a tip from the line that leaves a corner along an axis. Of corners in line, the nearer is the likelier. */
static double extension_miss(const camera *view, vec3 corner, int out, vec2 tip)
{
    vec2 seen = camera_project(view, corner);
    return fabs(ray_offset((ray){seen, camera_direction(view, out, seen)}, tip)) + 0.02 * v2_distance(seen, tip);
}

/* Finds the two corners whose extension lines, along one of the other axes, meet the arrows' tips. */
static void seat_on_corners(const reading *read, measure *own)
{
    segment line = own->written->line;
    double drawn = own->to - own->from, reach = TIP_MISS + read->drawn.hand_noise + 2 * read->drawn.warp,
           least = 3 * reach;
    for (int turn = 1; turn < AXES; turn++)
        EACH (vec3, a, read->body.vertices) {
            int out = (own->axis + turn) % AXES;
            double first_miss = extension_miss(&read->view, *a, out, line.from);
            for (int i = 0; i < read->body.vertices.count && first_miss < least; i++) {
                vec3 b = read->body.vertices.at[i];
                double length = fabs(b.at[own->axis] - a->at[own->axis]);
                double cost = first_miss + extension_miss(&read->view, b, out, line.to) + 0.2 * fabs(length - drawn);
                if (cost >= least || length < drawn / 2)
                    continue;
                least = cost;
                own->from = lesser(a->at[own->axis], b.at[own->axis]);
                own->to = own->from + length;
                own->is_on_corners = true;
            }
        }
}

static measure_list measures_of(arena *memory, const reading *read, sketched_dimensions dimensions)
{
    measure_list measures = {0};
    EACH (sketched_dimension, written, dimensions) {
        measure own = {.written = written, .axis = axis_of(&read->view, written->line)};
        if (own.axis == AXIS_NONE)
            continue;
        own.to = segment_length(written->line) / v2_length(read->view.axis[own.axis]);
        seat_on_corners(read, &own);
        PUSH(memory, measures, own);
    }
    return measures;
}

static bool agree(const reading *read, const measure *a, const measure *b)
{
    bool is_depth_free = camera_kind(&read->view) == VIEW_OBLIQUE || camera_is_one_point(&read->view);
    double ends = 2 * drawing_noise(&read->drawn) / lesser(a->to - a->from, b->to - b->from);
    double factor = 1 + lesser(RULED_ERROR + ERROR_OF_WARP * read->drawn.warp + ends, GREATEST_ERROR);
    if (is_depth_free && (a->axis == AXIS_Y) != (b->axis == AXIS_Y))
        factor = OBLIQUE_FACTOR;
    return greater(scale_of(a), scale_of(b)) < factor * lesser(scale_of(a), scale_of(b));
}

/* Of equally large groups, the one with the longer lines wins. */
static void mark_consensus(const reading *read, measure_list measures)
{
    const measure *leader = measures.at;
    double most = 0;
    EACH (measure, own, measures) {
        double support = 0.01 * (own->to - own->from);
        EACH (measure, other, measures)
            support += agree(read, own, other) ? 1 + 0.1 * (other->to - other->from) : 0;
        leader = support > most ? own : leader;
        most = greater(support, most);
    }
    EACH (measure, own, measures)
        own->agrees = agree(read, leader, own);
}

/* That of the longest dimension along the axis; 0 if it has none. */
static double axis_scale(measure_list measures, int axis)
{
    const measure *longest = NULL;
    EACH (measure, own, measures)
        if (own->agrees && own->axis == axis && (!longest || own->to - own->from > longest->to - longest->from))
            longest = own;
    return longest ? scale_of(longest) : 0;
}

static bool is_all_square(const solid *body)
{
    EACH (solid_face, face, body->faces)
        if (v3_exact_axis(face->surface.normal) == AXIS_NONE)
            return false;
    return body->faces.count && !body->rounds.count;
}

static int datum_at(ranking datums, double coordinate)
{
    int index = 0;
    while (index + 1 < datums.count && datums.at[index].key < coordinate - SAME_DATUM)
        index++;
    return index;
}

static bool is_binding(const measure *own, int axis)
{
    return own->agrees && own->is_on_corners && own->axis == axis;
}

/* Where the dimensioned datums go so that every length between them is as written. NULL if the figures contradict
 * each other, or would change the datums' order. */
static double *datums_moved(arena *memory, ranking datums, measure_list measures, int axis)
{
    double scale = axis_scale(measures, axis), *moved = NEW(memory, double, datums.count), worst = INFINITY;
    for (int i = 0; i < datums.count; i++)
        moved[i] = datums.at[i].key;
    for (int round = 0; round < RELAXING_ROUNDS && worst > 1e-14; round++) {
        worst = 0;
        EACH (measure, own, measures) {
            double *from = &moved[datum_at(datums, own->from)], *to = &moved[datum_at(datums, own->to)];
            double excess = is_binding(own, axis) ? *to - *from - own->written->millimetres / scale : 0;
            *from += excess / 2;
            *to -= excess / 2;
            worst = greater(worst, fabs(excess));
        }
    }
    for (int i = 1; i < datums.count; i++)
        if (moved[i] - moved[i - 1] < (datums.at[i].key - datums.at[i - 1].key) / 3)
            return NULL;
    return worst < SAME_DATUM ? moved : NULL;
}

/* Coordinates between two dimensioned datums keep their share of the distance. */
static void make_exact(arena *memory, solid *body, measure_list measures, int axis)
{
    ranking ends = {0}, datums = {0};
    EACH (measure, own, measures)
        for (int end = 0; end < 2 && is_binding(own, axis); end++)
            PUSH(memory, ends, (rank){end ? own->to : own->from, 0});
    ranking_sort(ends);
    EACH (rank, end, ends)
        if (!datums.count || end->key > datums.at[datums.count - 1].key + SAME_DATUM)
            PUSH(memory, datums, *end);
    const double *moved = datums.count > 2 ? datums_moved(memory, datums, measures, axis) : NULL;
    for (int i = 0; i < body->vertices.count && moved; i++) {
        double *at = &body->vertices.at[i].at[axis];
        int high = (int)greater(1, datum_at(datums, *at)), low = high - 1;
        double share = clamp((*at - datums.at[low].key) / (datums.at[high].key - datums.at[low].key), 0, 1);
        *at += (1 - share) * (moved[low] - datums.at[low].key) + share * (moved[high] - datums.at[high].key);
    }
    EACH (solid_face, face, body->faces)
        face->surface.offset = v3_dot(face->surface.normal, body->vertices.at[face->loops.at[0].at[0]]);
}

/* Round features may not survive scales that differ, and then all take that of the longest side that has one. */
static bool take_scales(arena *memory, model *part, measure_list measures)
{
    box3 box = solid_box(&part->read.body);
    vec3 extents = {{0}}, longest = {{0}};
    for (int axis = 0; axis < AXES; axis++)
        extents.at[axis] = axis_scale(measures, axis) * (box.high.at[axis] - box.low.at[axis]);
    int main = v3_main_axis(extents);
    longest.at[main] = extents.at[main];
    return extents.at[main] > LEAST_SIZE && extents.at[main] < GREATEST_SIZE &&
           (model_set_size(memory, part, extents) || model_set_size(memory, part, longest));
}

bool dimensioned_size(arena *memory, model *part, sketched_dimensions dimensions)
{
    reading *read = &part->read;
    measure_list measures = measures_of(memory, read, dimensions);
    if (!measures.count)
        return false;
    mark_consensus(read, measures);
    DETACH(memory, read->body.vertices);
    DETACH(memory, read->body.faces);
    for (int axis = 0; axis < AXES && is_all_square(&read->body); axis++)
        make_exact(memory, &read->body, measures, axis);
    if (!take_scales(memory, part, measures))
        return false;
    for (int axis = 0; axis < AXES; axis++)
        part->stated[axis] = false;
    part->sized_by = "from the written dimensions";
    part->depth_is_written = axis_scale(measures, AXIS_Y) > 0;
    EACH (measure, own, measures)
        if (!own->agrees) {
            PUSH(memory, read->doubts, (doubt){.kind = DOUBT_FIGURE, .where = own->written->line});
            part->status = MODEL_IN_DOUBT;
        }
    return true;
}
