#include "recon/features/trial.h"

#include <string.h>

/* Of the probes' slack: a layer or a gap this thin comes from two faces that are one. */
static const double SLIVER = 0.2;
/* The share of a line's weight that is lost if its edge is there, but hidden for in sight or the reverse. */
static const double HIDDEN_FOR_SEEN = 0.7, SEEN_FOR_HIDDEN = 0.4;
enum { MOST_FACES = 15 };
/* Going through so many entries of a list is as much work as looking at one probe. */
enum { LISTED_A_PROBE = 16 };
/* Probes are visited this many apart, so that a bad change shows early wherever it is bad. */
enum { STRIDE = 13 };
/* With more faulty pairs than this in its way, a change is slow to weigh. */
enum { LEAST_SAMPLED = 250 };

/* The faces that a probe passes through, nearest first. Any beyond the most are folded into the last. */
typedef struct {
    int count, faces[MOST_FACES];
} sighting;

/* Where one step of a feature meets a probe. A trim has one with every probe. */
typedef struct {
    int slot, count;
    combination how;
    const crossing *at;
} passage;

typedef LIST(passage) passages;

typedef struct {
    const caster *shape;
    combination how;
    box3 box;
} cast_step;

typedef struct {
    drawn_feature is;
    LIST(cast_step) steps;
    box3 box;
} cast_feature;

typedef struct {
    int pair, view;
    box2 place;
} faulty_pair;

struct trial {
    arena *memory;
    const probe_set *set;
    carriers known;
    long *work;
    cast_feature *slots;
    int slot_count;
    double cost;

    passages *passed; /* for each probe, in the order of the slots */
    sighting *seen;
    float *faults; /* for each pair */
    LIST(faulty_pair) faulty;

    /* For the change that is being tried. An entry counts if its stamp is the present one. */
    int stamp, *probe_stamps, *pair_stamps;
    sighting *next_seen;
    bool *is_changed;
    int_list near;     /* in one view, the probes that it may touch */
    int_list suspects; /* the faulty pairs that it may mend */
    box2 *places;      /* for each view, round what changes */
};

static bool differs_behind(const sighting *a, const sighting *b)
{
    return a->count != b->count ||
           (a->count > 1 && memcmp(&a->faces[1], &b->faces[1], (size_t)(a->count - 1) * sizeof(int)) != 0);
}

static bool has_edge_behind(const trial *solid, const sighting *a, const sighting *b)
{
    for (int i = 1; i < a->count && a->count == b->count; i++)
        if (a->faces[i] != b->faces[i] && !carriers_are_tangent(&solid->known, a->faces[i], b->faces[i]))
            return true;
    return a->count != b->count;
}

/* A tangent edge may be drawn or not. */
static double pair_fault(const trial *solid, const probe_pair *pair, const sighting *a, const sighting *b)
{
    bool differs = a->faces[0] != b->faces[0];
    if (pair->ink >= BETWEEN_HATCHED)
        return (a->faces[0] == CUT_FACE) != (pair->ink == BETWEEN_HATCHED) ? pair->weight : 0;
    if (pair->ink == BETWEEN_SOLID)
        return differs ? 0 : pair->weight * (differs_behind(a, b) ? HIDDEN_FOR_SEEN : 1);
    if (pair->ink == BETWEEN_EITHER)
        return differs || differs_behind(a, b) ? 0 : pair->weight;
    bool has_edge = differs && !carriers_are_tangent(&solid->known, a->faces[0], b->faces[0]);
    if (pair->ink == BETWEEN_DASHED)
        return has_edge ? SEEN_FOR_HIDDEN * pair->weight : differs || differs_behind(a, b) ? 0 : pair->weight;
    if (pair->ink == BETWEEN_NONE_IN_SIGHT)
        return has_edge ? SEEN_FOR_HIDDEN * pair->weight : 0;
    return has_edge ? pair->weight : pair->hidden_weight > 0 && has_edge_behind(solid, a, b) ? pair->hidden_weight : 0;
}

static void list_faults(trial *solid)
{
    solid->faulty.count = 0;
    for (int i = 0; i < solid->set->pairs.count; i++)
        if (solid->faults[i] > 0) {
            const probe_pair *pair = &solid->set->pairs.at[i];
            const probe *first = &solid->set->probes.at[pair->probes[0]];
            PUSH(solid->memory, solid->faulty,
                 (faulty_pair){i, first->view,
                               box_joined(box_at(first->at), box_at(solid->set->probes.at[pair->probes[1]].at))});
        }
    *solid->work += solid->set->pairs.count / LISTED_A_PROBE;
}

trial *trial_begin(arena *memory, const probe_set *probes, int slots, long *work)
{
    int count = probes->probes.count;
    trial *solid = NEW(memory, trial, 1);
    *solid = (trial){memory,
                     probes,
                     {memory, probes->slack, .all = {0}},
                     work,
                     NEW(memory, cast_feature, slots),
                     slots,
                     .passed = NEW(memory, passages, count),
                     .seen = NEW(memory, sighting, count),
                     .faults = NEW(memory, float, probes->pairs.count),
                     .probe_stamps = NEW(memory, int, count),
                     .pair_stamps = NEW(memory, int, probes->pairs.count),
                     .next_seen = NEW(memory, sighting, count),
                     .is_changed = NEW(memory, bool, count),
                     .places = NEW(memory, box2, probes->views.count)};
    for (int i = 0; i < slots; i++)
        solid->slots[i].box = box3_empty();
    for (int i = 0; i < probes->pairs.count; i++)
        solid->cost += solid->faults[i] = (float)pair_fault(solid, &probes->pairs.at[i], solid->seen, solid->seen);
    list_faults(solid);
    return solid;
}

double trial_cost(const trial *solid)
{
    return solid->cost;
}

const drawn_feature *trial_feature(const trial *solid, int slot)
{
    return &solid->slots[slot].is;
}

static box3 box3_joined(box3 a, box3 b)
{
    for (int axis = 0; axis < AXES; axis++) {
        a.low.at[axis] = lesser(a.low.at[axis], b.low.at[axis]);
        a.high.at[axis] = greater(a.high.at[axis], b.high.at[axis]);
    }
    return a;
}

static cast_feature cast(trial *solid, arena *memory, const drawn_feature *is)
{
    static const box3 EVERYWHERE = {{{-INFINITY, -INFINITY, -INFINITY}}, {{INFINITY, INFINITY, INFINITY}}};
    cast_feature own = {*is, .box = box3_empty()};
    EACH (feature_step, step, is->steps) {
        cast_step next = {caster_of(memory, &solid->known, step),
                          step->trims       ? COMBINE_TRIM
                          : step->body.adds ? COMBINE_ADD
                                            : COMBINE_CUT,
                          step->trims ? EVERYWHERE : tool_box(&step->body)};
        own.box = box3_joined(own.box, next.box);
        PUSH(memory, own.steps, next);
    }
    return own;
}

/* The least and greatest of dot(point - origin, along) over a box, which may be empty or endless. */
static vec2 box_reach(box3 box, vec3 origin, vec3 along)
{
    vec2 reach = {0};
    for (int axis = 0; axis < AXES; axis++) {
        double low = box.low.at[axis] - origin.at[axis], high = box.high.at[axis] - origin.at[axis],
               part = along.at[axis];
        if (part != 0)
            reach = v2_step(reach, part > 0 ? (vec2){low, high} : (vec2){high, low}, part);
    }
    return reach;
}

static void place_change(trial *solid, box3 box)
{
    for (int i = 0; i < solid->set->views.count; i++) {
        pose place = solid->set->views.at[i].seen.place;
        vec2 xs = box_reach(box, place.origin, place.x), ys = box_reach(box, place.origin, place.y);
        solid->places[i] = (box2){{xs.x, ys.x}, {xs.y, ys.y}};
    }
}

static void find_probes(trial *solid, int view)
{
    solid->near.count = 0;
    if (solid->places[view].low.x <= solid->places[view].high.x)
        box_index_find(solid->memory, &solid->set->views.at[view].places, solid->places[view], 0, &solid->near);
    *solid->work += solid->near.count / 4;
}

static bool is_within(const trial *solid, const faulty_pair *fault)
{
    box2 place = solid->places[fault->view];
    return fault->place.low.x <= place.high.x && fault->place.high.x >= place.low.x &&
           fault->place.low.y <= place.high.y && fault->place.high.y >= place.low.y;
}

/* Two buffers, of which one holds the solid so far and the other takes the next step's result. */
typedef struct {
    crossings both[2];
    int now;
    double sliver;
} folding;

static void fold(folding *job, const crossing *at, int count, combination how)
{
    if ((!count && how != COMBINE_TRIM) || (!job->both[job->now].count && how != COMBINE_ADD))
        return;
    crossings_combine(&job->both[job->now], at, count, how, job->sliver, &job->both[!job->now]);
    job->now = !job->now;
}

static void fold_begin(const trial *solid, folding *job)
{
    job->now = job->both[0].count = job->both[1].count = 0;
    job->sliver = SLIVER * solid->set->slack;
}

/* True if the cut runs down the middle of a thin wall. A draughtsperson then leaves it whole. */
static bool meets_a_rib(const trial *solid, const probe *own, const crossing *at)
{
    return at[0].at < 0 && fabs(at[0].at + at[1].at) < 2 * solid->set->slack &&
           at[1].at - at[0].at < THICKEST_RIB * solid->set->views.at[own->view].depth &&
           carrier_faces(&solid->known, at[0].face, own->line.along) &&
           carrier_faces(&solid->known, at[1].face, own->line.along);
}

static void sight_through(const trial *solid, const probe *own, folding *job, sighting *seen)
{
    crossing away[] = {{-INFINITY, NO_FACE}, {0, CUT_FACE}};
    for (int i = 0; own->is_bare && i < job->both[job->now].count; i += 2)
        if (meets_a_rib(solid, own, &job->both[job->now].at[i]))
            away[1].at = job->both[job->now].at[i].at - job->sliver;
    fold(job, away, own->patch ? 2 : 0, COMBINE_CUT);
    const crossings *through = &job->both[job->now];
    seen->count = through->count < MOST_FACES ? through->count : MOST_FACES;
    seen->faces[0] = NO_FACE;
    for (int i = 0; i < seen->count; i++)
        seen->faces[i] = through->at[i].face;
    for (int i = MOST_FACES; i < through->count; i++)
        seen->faces[MOST_FACES - 1] =
            through->at[i].face > seen->faces[MOST_FACES - 1] ? through->at[i].face : seen->faces[MOST_FACES - 1];
}

/* With `kept`, the probe's new passages are written there. False if the change does not touch the probe. */
static bool look_again(trial *solid, int index, int slot, const cast_feature *next, passages *kept)
{
    const probe *own = &solid->set->probes.at[index];
    const passages *old = &solid->passed[index];
    int first = 0, end = 0;
    for (; end < old->count && old->at[end].slot <= slot; end++)
        first += old->at[end].slot < slot;
    crossings found;
    found.count = 0;
    *solid->work += 1;
    if (next->steps.count)
        caster_cross(next->steps.at[0].shape, &own->line, &found);
    if (first == end && next->steps.count <= 1 && !found.count &&
        !(next->steps.count && next->steps.at[0].how == COMBINE_TRIM))
        return false;
    folding job;
    fold_begin(solid, &job);
    for (int i = 0; i <= old->count; i++) {
        for (int k = 0; i == first && k < next->steps.count; k++) {
            if (k)
                caster_cross(next->steps.at[k].shape, &own->line, &found);
            combination how = next->steps.at[k].how;
            fold(&job, found.at, found.count, how);
            if (kept && (found.count || how == COMBINE_TRIM))
                PUSH(solid->memory, *kept,
                     (passage){slot, found.count, how, COPY(solid->memory, crossing, found.at, found.count)});
        }
        if (i == old->count || old->at[i].slot == slot)
            continue;
        fold(&job, old->at[i].at, old->at[i].count, old->at[i].how);
        if (kept)
            PUSH(solid->memory, *kept, old->at[i]);
    }
    *solid->work += old->count / 2;
    sight_through(solid, own, &job, &solid->next_seen[index]);
    return true;
}

typedef struct {
    int slot;
    cast_feature next;
    bool keeps;
} change;

/* Looks at the probe if it has not yet. True if it sees something else than before. */
static bool is_changed(trial *solid, const change *made, int index)
{
    if (solid->probe_stamps[index] == solid->stamp)
        return solid->is_changed[index];
    solid->probe_stamps[index] = solid->stamp;
    const probe *own = &solid->set->probes.at[index];
    const sighting *before = &solid->seen[index], *after = &solid->next_seen[index];
    passages kept = {0};
    bool is_touched = box_holds(solid->places[own->view], box_at(own->at), 0) &&
                      look_again(solid, index, made->slot, &made->next, made->keeps ? &kept : NULL);
    if (is_touched && made->keeps)
        solid->passed[index] = kept;
    return solid->is_changed[index] =
               is_touched && (before->faces[0] != after->faces[0] || differs_behind(before, after));
}

/* How much the pair's fault grows; 0 if it has been weighed already. */
static double weigh_pair(trial *solid, const change *made, int number)
{
    if (solid->pair_stamps[number] == solid->stamp)
        return 0;
    solid->pair_stamps[number] = solid->stamp;
    const probe_pair *pair = &solid->set->pairs.at[number];
    const sighting *ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = &(is_changed(solid, made, pair->probes[i]) ? solid->next_seen : solid->seen)[pair->probes[i]];
    float before = solid->faults[number], after = (float)pair_fault(solid, pair, ends[0], ends[1]);
    solid->faults[number] = made->keeps ? after : before;
    return after - before;
}

/* Over the probes from `start` on, at every stride. */
static double weigh_stride(trial *solid, const change *made, int view, int start, double growth, double limit)
{
    for (int i = start; i < solid->near.count && growth < limit; i += STRIDE) {
        int index = solid->set->views.at[view].probes.at[solid->near.at[i]];
        const probe *own = &solid->set->probes.at[index];
        for (int k = 0; k < own->pair_count && is_changed(solid, made, index); k++)
            growth += weigh_pair(solid, made, own->pairs[k]);
    }
    return growth;
}

static void find_suspects(trial *solid)
{
    solid->suspects.count = 0;
    EACH (faulty_pair, fault, solid->faulty)
        if (is_within(solid, fault))
            PUSH(solid->memory, solid->suspects, fault->pair);
    *solid->work += 1 + 2 * solid->faulty.count / LISTED_A_PROBE;
}

static void begin_change(trial *solid, const change *made)
{
    solid->stamp++;
    place_change(solid, box3_joined(solid->slots[made->slot].box, made->next.box));
    find_suspects(solid);
}

/* Only the pairs that are at fault can gain, so once they are weighed the sum can only grow. */
static double weigh_change(trial *solid, const change *made, double limit)
{
    begin_change(solid, made);
    double growth = 0, to_gain = 0;
    EACH (int, pair, solid->suspects)
        to_gain += solid->faults[*pair];
    EACH (int, pair, solid->suspects) {
        if (growth - to_gain >= limit)
            return limit;
        to_gain -= solid->faults[*pair];
        growth += weigh_pair(solid, made, *pair);
    }
    for (int view = 0; view < solid->set->views.count && growth < limit; view++) {
        find_probes(solid, view);
        for (int start = 0; start < STRIDE; start++)
            growth = weigh_stride(solid, made, view, start, growth, limit);
    }
    return growth;
}

bool trial_is_slow_within(trial *solid, box3 box)
{
    place_change(solid, box);
    find_suspects(solid);
    return solid->suspects.count > LEAST_SAMPLED;
}

/* A pair is met from either of its probes, so a stride of those samples twice as many pairs. */
double trial_estimate(trial *solid, int slot, const drawn_feature *next)
{
    arena *scratch = arena_child(solid->memory);
    change made = {slot, cast(solid, scratch, next), false};
    begin_change(solid, &made);
    double gain = 0, loss = 0;
    for (int i = 0; i < solid->suspects.count; i++)
        if (i % STRIDE)
            solid->pair_stamps[solid->suspects.at[i]] = solid->stamp;
        else
            gain -= weigh_pair(solid, &made, solid->suspects.at[i]);
    for (int view = 0; view < solid->set->views.count && loss < 2 * gain; view++) {
        find_probes(solid, view);
        loss = weigh_stride(solid, &made, view, 0, loss, 2 * gain);
    }
    arena_destroy(scratch);
    return STRIDE * (loss / 2 - gain);
}

double trial_try(trial *solid, int slot, const drawn_feature *next, double limit)
{
    arena *scratch = arena_child(solid->memory);
    double growth = weigh_change(solid, &(change){slot, cast(solid, scratch, next), false}, limit);
    arena_destroy(scratch);
    return growth;
}

double trial_faults_of(trial *solid, int slot)
{
    change made = {slot, {.box = box3_empty()}, false};
    double gone = 0;
    solid->stamp++;
    place_change(solid, solid->slots[slot].box);
    EACH (faulty_pair, fault, solid->faulty)
        gone -= is_within(solid, fault) ? weigh_pair(solid, &made, fault->pair) : 0;
    return gone;
}

void trial_take(trial *solid, int slot, const drawn_feature *next)
{
    change made = {slot, cast(solid, solid->memory, next), true};
    solid->cost += weigh_change(solid, &made, INFINITY) + next->price - solid->slots[slot].is.price;
    for (int i = 0; i < solid->set->probes.count; i++)
        if (solid->probe_stamps[i] == solid->stamp && solid->is_changed[i])
            solid->seen[i] = solid->next_seen[i];
    solid->slots[slot] = made.next;
    list_faults(solid);
}

double trial_fault_within(trial *solid, box3 box)
{
    double sum = 0;
    place_change(solid, box);
    EACH (faulty_pair, fault, solid->faulty)
        sum += is_within(solid, fault) ? solid->faults[fault->pair] : 0;
    *solid->work += solid->faulty.count / LISTED_A_PROBE;
    return sum;
}

const trial *trial_of(arena *memory, drawn_features made, double slack)
{
    probe_set *none = NEW(memory, probe_set, 1);
    none->slack = slack;
    trial *solid = trial_begin(memory, none, made.count, NEW(memory, long, 1));
    for (int i = 0; i < made.count; i++)
        trial_take(solid, i, &made.at[i]);
    return solid;
}

void trial_cross(const trial *solid, const sight *line, int end, crossings *found)
{
    folding job;
    fold_begin(solid, &job);
    for (int slot = 0; slot < end && slot < solid->slot_count; slot++)
        EACH (cast_step, step, solid->slots[slot].steps) {
            caster_cross(step->shape, line, found);
            fold(&job, found->at, found->count, step->how);
        }
    *found = job.both[job.now];
}

bool trial_holds(const trial *solid, vec3 point)
{
    static const vec3 ASKEW = {{0.48, 0.6, 0.64}};
    crossings found;
    trial_cross(solid, &(sight){point, ASKEW}, INT32_MAX, &found);
    int behind = 0;
    while (behind < found.count && found.at[behind].at < 0)
        behind++;
    return behind % 2;
}
