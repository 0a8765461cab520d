#include "recon/constraints/dimensioned.h"

#include <stdlib.h>
#include <string.h>

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "models/result/words.h"
#include "recon/constraints/ties.h"

/* The share by which a ruled length may be out, more for each unit of the drawing's warp, and at most. */
static const double RULED_ERROR = 0.06, ERROR_OF_WARP = 30, GREATEST_ERROR = 0.3;
/* A hand does not draw to scale, but a figure that is out by more than this factor may have been misread. */
static const double FREEHAND_FACTOR = 1.5;
/* Beyond these factors the part does not follow a figure. */
static const double FURTHEST_RULED = 2, FURTHEST_FREEHAND = 3;
/* An oblique view draws its depth at anything from a third to the whole; the reading took a half. */
static const double OBLIQUE_FACTOR = 2.3;
/* An axis has a scale of its own if a figure spans this share of the part along it. */
static const double TELLING_SPAN = 0.5;
/* Radii that differ by less than these shares were meant alike: when ruled, when freehand, and if a count says so. */
static const double ALIKE_RULED = 0.02, ALIKE_FREEHAND = 0.1, ALIKE_COUNTED = 0.35;
/* The sizes that the geometry kernel's tolerances allow, in millimetres. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;

typedef struct {
    sketched_dimension *written;
    tie to;
    required_sizes sizes; /* its own, and the radii that it stands for too */
    bool agrees;          /* with the scale that most figures allow */
    bool is_followed;
    int circles; /* that it sizes */
} measure;

typedef struct {
    arena *memory;
    const model *part;
    landmarks marks;
    LIST(measure) measures;
} sizing;

static bool is_angle(const measure *own)
{
    return own->to.size.form == SIZE_ANGLE;
}

static bool has_scale(const measure *own)
{
    return own->to.size.kind != AXIS_NONE && !is_angle(own);
}

static double drawn_size(const required_size *size)
{
    return hypot(size->to - size->from, size->rise_to - size->rise_from);
}

static double scale_of(const measure *own)
{
    return own->to.size.millimetres / drawn_size(&own->to.size);
}

static double span_of(const measure *own)
{
    return (own->to.round ? 2 : 1) * drawn_size(&own->to.size);
}

static bool runs_along(const measure *own, int axis)
{
    return own->to.round ? own->to.round->axis != axis : own->to.size.kind == axis && own->to.size.form == SIZE_SQUARE;
}

static bool is_depth_free(const sizing *work)
{
    const camera *view = &work->part->read.view;
    return camera_kind(view) == VIEW_OBLIQUE || camera_is_one_point(view);
}

static bool is_free_depth(const sizing *work, const measure *own)
{
    return is_depth_free(work) && own->to.size.kind == AXIS_Y;
}

/* The factor by which two figures' scales may differ without a doubt. */
static double allowed_factor(const sizing *work, const measure *a, const measure *b)
{
    const drawing *drawn = &work->part->read.drawn;
    double ends = 2 * drawing_noise(drawn) / lesser(span_of(a), span_of(b));
    if (is_free_depth(work, a) != is_free_depth(work, b))
        return OBLIQUE_FACTOR;
    return work->part->is_ruled ? 1 + lesser(RULED_ERROR + ERROR_OF_WARP * drawn->warp + ends, GREATEST_ERROR)
                                : FREEHAND_FACTOR;
}

static bool is_within(const measure *a, const measure *b, double factor)
{
    return has_scale(a) && has_scale(b) &&
           greater(scale_of(a), scale_of(b)) < factor * lesser(scale_of(a), scale_of(b));
}

static bool agree(const sizing *work, const measure *a, const measure *b)
{
    return is_within(a, b, allowed_factor(work, a, b));
}

/* Of equally large groups, the one with the longer lines wins. */
static void mark_consensus(sizing *work)
{
    const measure *leader = work->measures.at;
    double most = 0;
    EACH (measure, own, work->measures) {
        double support = has_scale(own) ? 0.01 * span_of(own) : 0;
        EACH (measure, other, work->measures)
            support += agree(work, own, other) ? 1 + 0.1 * span_of(other) : 0;
        leader = support > most ? own : leader;
        most = greater(support, most);
    }
    double furthest = work->part->is_ruled ? FURTHEST_RULED : FURTHEST_FREEHAND;
    EACH (measure, own, work->measures) {
        own->agrees = is_angle(own) || agree(work, leader, own);
        own->is_followed = own->to.is_tied && (own->agrees || is_within(leader, own, furthest));
    }
}

/* Of those that agree and run along the axis. With AXIS_NONE, along any but a free depth if there is one. */
static const measure *longest_along(const sizing *work, int axis)
{
    const measure *longest = NULL;
    double most = -INFINITY;
    EACH (measure, own, work->measures) {
        double merit = is_free_depth(work, own) ? -1 / span_of(own) : span_of(own);
        if (own->agrees && has_scale(own) && (axis == AXIS_NONE || runs_along(own, axis)) && merit > most) {
            longest = own;
            most = merit;
        }
    }
    return longest;
}

/* A short figure says little about the rest of its axis, which then takes the scale of the longest of all. */
static vec3 rough_scales(const sizing *work, double overall)
{
    box3 box = reading_box(&work->part->read);
    vec3 scales;
    for (int axis = 0; axis < AXES; axis++) {
        const measure *own = longest_along(work, axis);
        bool tells =
            own && (is_free_depth(work, own) || span_of(own) > TELLING_SPAN * (box.high.at[axis] - box.low.at[axis]));
        scales.at[axis] = tells ? scale_of(own) : overall;
    }
    return scales;
}

static bool has_other_figure(const sizing *work, const measure *own, const cylinder *round)
{
    EACH (measure, other, work->measures)
        if (other->to.round && !other->to.pitch && other->to.round->radius == round->radius &&
            other->to.size.millimetres != own->to.size.millimetres)
            return round->radius != own->to.round->radius;
    return false;
}

/* A hole that is drilled through two lugs counts as two. */
static int holes_along(const sizing *work, const cylinder *round)
{
    int rims = 0;
    EACH (rim, edge, work->marks.rims)
        rims += edge->round == round && !edge->pitch;
    return rims > 2 ? (rims + 1) / 2 : rims > 0;
}

/* One Ø or R stands for every circle of its size that has no figure of its own, or for as many as it counts. */
static void add_alike_radii(sizing *work, measure *own)
{
    const parametric_solid *body = &work->marks.body;
    const cylinder *first = own->to.round;
    ranking order = {0};
    EACH (cylinder, round, body->cylinders)
        if (round->adds == first->adds && round->is_whole == first->is_whole && !has_other_figure(work, own, round))
            PUSH(work->memory, order,
                 (rank){fabs(body->drawn[round->radius] / own->to.size.to - 1), (int)(round - body->cylinders.at)});
    ranking_sort(order);
    double alike = work->part->is_ruled ? ALIKE_RULED : ALIKE_FREEHAND;
    EACH (rank, next, order) {
        if (next->key > (own->circles < own->written->count ? ALIKE_COUNTED : own->written->count ? 0 : alike))
            break;
        const cylinder *round = &body->cylinders.at[next->index];
        PUSH(work->memory, own->sizes,
             (required_size){DIMENSION_RADIUS, 0, body->drawn[round->radius], .millimetres = own->to.size.millimetres});
        own->circles += holes_along(work, round);
    }
}

/* The holes keep their directions from the middle, so each is placed from the first. */
static void add_pitch_circle(sizing *work, measure *own, const pitch_circle *pitch, double radius)
{
    const vec2 *centres = pitch->centres.at;
    vec2 first = v2_unit(v2_sub(centres[0], pitch->middle));
    for (int i = 1; i < pitch->centres.count; i++) {
        vec2 apart = v2_scale(v2_sub(v2_unit(v2_sub(centres[i], pitch->middle)), first), radius);
        for (int which = 0; which < 2; which++)
            if (coordinate(centres[i], which) != coordinate(centres[0], which))
                PUSH(work->memory, own->sizes,
                     (required_size){axis_after(pitch->first->axis, 1 + which), coordinate(centres[0], which),
                                     coordinate(centres[i], which), .millimetres = coordinate(apart, which)});
    }
}

static void add_sizes(sizing *work, measure *own)
{
    if (own->to.pitch) {
        add_pitch_circle(work, own, own->to.pitch, own->to.size.millimetres);
    } else if (own->to.round) {
        const pitch_circle *pitch = landmarks_pitch_circle(&work->marks, own->to.round);
        add_alike_radii(work, own);
        if (pitch && own->written->pitch_circle > 0)
            add_pitch_circle(work, own, pitch, own->written->pitch_circle / 2);
        own->written->says_more |= !pitch && own->written->pitch_circle > 0;
    } else {
        PUSH(work->memory, own->sizes, own->to.size);
    }
}

/* A Ø is easily lost, or read as a round digit. A bare figure that points at a rim is its diameter if, as it stands or
 * without that digit, it agrees with the longest of the others. */
static void restore_diameter(const sizing *work, measure *own, const measure *longest)
{
    sketched_dimension guess = *own->written;
    double whole = strtod(guess.text, NULL), rest = strchr("0689", *guess.text) ? strtod(guess.text + 1, NULL) : 0;
    guess.kind = MEASURE_DIAMETER;
    for (int i = 0; i < 2 && whole > 0 && !own->to.is_tied; i++) {
        guess.value = own->written->value / (i ? whole : 1) * (i ? rest : 1);
        measure tried = {.written = own->written, .to = tie_figure(&work->marks, &guess)};
        if (!tried.to.is_tied || !tried.to.round->is_whole || !agree(work, longest, &tried))
            continue;
        *own->written = guess;
        *own = tried;
    }
}

static void tie_figures(sizing *work)
{
    EACH (sketched_dimension, written, work->part->written)
        PUSH(work->memory, work->measures, (measure){.written = written, .to = tie_figure(&work->marks, written)});
    mark_consensus(work);
    const measure *longest = longest_along(work, AXIS_NONE);
    EACH (measure, own, work->measures)
        if (longest && own->written->arrows == ARROWS_LEADER && own->written->kind == MEASURE_LENGTH &&
            *own->written->text)
            restore_diameter(work, own, longest);
    mark_consensus(work);
    EACH (measure, own, work->measures)
        add_sizes(work, own);
}

/* Those that are to be followed: first those that agree, and of those the longest. */
static ranking order_of_trust(const sizing *work)
{
    ranking order = {0};
    EACH (measure, own, work->measures)
        if (own->is_followed)
            PUSH(work->memory, order,
                 (rank){own->agrees ? -span_of(own) : 1 / span_of(own), (int)(own - work->measures.at)});
    ranking_sort(order);
    return order;
}

static required_sizes sizes_met(const sizing *work)
{
    required_sizes sizes = {0};
    EACH (measure, own, work->measures)
        for (int i = 0; i < own->sizes.count && own->written->outcome == OUTCOME_MET; i++)
            PUSH(work->memory, sizes, own->sizes.at[i]);
    return sizes;
}

static bool can_meet(const sizing *work, vec3 scales)
{
    arena *scratch = arena_child(work->memory);
    model trial = *work->part;
    bool can = model_meet_sizes(scratch, &trial, scales, sizes_met(work));
    arena_destroy(scratch);
    return can;
}

static void set_outcomes(const sizing *work, written_outcome outcome)
{
    EACH (measure, own, work->measures)
        own->written->outcome = own->is_followed ? outcome : own->to.is_tied ? OUTCOME_NOT_MET : OUTCOME_UNUSED;
}

/* All the figures if it can, and otherwise each one that the more trusted allow. False if the solid takes no size. */
static bool follow_figures(arena *memory, const sizing *work, model *part)
{
    const measure *longest = longest_along(work, AXIS_NONE);
    box3 box = reading_box(&part->read);
    double overall = longest ? scale_of(longest) : 0, size = overall * v3_distance(box.low, box.high);
    set_outcomes(work, OUTCOME_NOT_MET);
    if (!(size > LEAST_SIZE && size < GREATEST_SIZE))
        return false;
    vec3 scales = rough_scales(work, overall);
    set_outcomes(work, OUTCOME_MET);
    if (model_meet_sizes(memory, part, scales, sizes_met(work)))
        return true;
    set_outcomes(work, OUTCOME_NOT_MET);
    scales = can_meet(work, scales) ? scales : (vec3){{overall, overall, overall}};
    ranking order = order_of_trust(work);
    EACH (rank, next, order) {
        sketched_dimension *written = work->measures.at[next->index].written;
        written->outcome = OUTCOME_MET;
        written->outcome = can_meet(work, scales) ? OUTCOME_MET : OUTCOME_NOT_MET;
    }
    return model_meet_sizes(memory, part, scales, sizes_met(work));
}

/* NULL if there is nothing to doubt. */
static const char *complaint_about(arena *memory, const measure *own)
{
    const sketched_dimension *written = own->written;
    if (!own->to.is_tied)
        return "measures nothing that was found on the solid, and was not made exact";
    if (!own->is_followed)
        return "disagrees with the others, and was not used";
    if (written->outcome != OUTCOME_MET)
        return "cannot be met together with the others, or would change the part's shape, and was not used";
    if (!own->agrees)
        return "disagrees with the others and with the drawing; the part follows it";
    if (written->count && written->kind == MEASURE_DIAMETER && own->circles != written->count)
        return arena_printf(memory, "counts %d, and the solid has %d of that size", written->count, own->circles);
    return written->says_more ? "says more than a diameter, and only that was used" : NULL;
}

static void add_doubt(arena *memory, model *part, doubt raised)
{
    PUSH(memory, part->read.doubts, raised);
    part->status = MODEL_IN_DOUBT;
}

static void raise_doubts(arena *memory, const sizing *work, model *part)
{
    DETACH(memory, part->read.doubts);
    int unread = 0;
    EACH (measure, own, work->measures) {
        const sketched_dimension *written = own->written;
        const char *complaint = *written->text ? complaint_about(memory, own) : NULL;
        if (complaint)
            add_doubt(
                memory, part,
                (doubt){DOUBT_FIGURE, written->line, .message = words_for_figure(memory, part, written, complaint)});
        if (*written->text)
            continue;
        if (part->sized_by || ++unread == FEWEST_DIMENSIONS)
            add_doubt(memory, part, (doubt){.kind = DOUBT_UNREAD_FIGURE, .where = written->line});
    }
}

void dimensioned_size(arena *memory, model *part)
{
    if (!part->written.count)
        return;
    DETACH(memory, part->written);
    const model drawn = *part;
    sizing work = {arena_child(memory), &drawn, .measures = {0}};
    work.marks = landmarks_find(work.memory, &drawn.read);
    tie_figures(&work);
    if (follow_figures(memory, &work, part)) {
        part->sized_by = "from the written dimensions";
        part->depth_is_written = longest_along(&work, AXIS_Y) != NULL;
    } else {
        set_outcomes(&work, OUTCOME_NOT_MET);
    }
    raise_doubts(memory, &work, part);
    arena_destroy(work.memory);
}
