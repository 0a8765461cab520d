#include "vision/napkin/line_styles.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/drawing/dash_patterns.h"
#include "vision/napkin/join_pieces.h"

/* In pens: the step at which darkness is sampled, how far to the side, and how near a junction a gap is only a miss. */
static const double STEP = 0.33, SIDEWAYS = 1.1, NEAR_JUNCTION = 1.6;
/* A gap has less than this share of the darkness of the line's ink, and counts in part from the second. That ink
 * is as dark as it was within so many pens before, and as this share of the whole line at most. */
static const double GAP_DARKNESS = 0.4, PINCH_DARKNESS = 0.75, LOOK_BACK = 2.5, INKED_SHARE = 0.7;
/* As log-likelihoods: for each gap, for each period with none, at most from the learned roles, and against a change. */
static const double OF_GAP = 2.2, OF_NO_GAP = 3, OF_ROLES = 2, OF_CHANGE = 1.2;
/* A stretch's style is unsure within this of even. */
static const double UNSURE = 2.5;
/* A line that stops at edges is a centre line only with this learned chance. */
static const double SURE_GUIDE = 0.8;
/* The share by which a hand's gaps differ along one line. */
static const double GAP_SPREAD = 0.6;
/* A dash and its gap, where none can be measured; and how near another line makes a junction, beside a pen. */
static const double USUAL_PERIOD = 0.03, MEETING = 0.005;

typedef struct {
    double at, width, weight;
} gap;

/* Pieces that lie in one line. */
typedef struct {
    piece whole;
    piece_list members;
    LIST(gap) gaps;
} run;

typedef struct {
    arena *memory;
    const figure *sketch;
    homography to_mask;
    double pen, period;
    LIST(run) runs;
    piece_list pieces;
} styler;

static double darkness_across(const styler *work, vec2 at, vec2 across)
{
    enum { SAMPLES = 3 };
    double most = 0;
    for (int i = -SAMPLES; i <= SAMPLES; i++)
        most = greater(
            most, image_at(work->sketch->darkness,
                           homography_apply(work->to_mask, v2_step(at, across, i * SIDEWAYS * work->pen / SAMPLES))));
    return most;
}

/* The ink may bow away from the chord, so it is sought beside the nearest of its points. */
static vec2 point_along(const piece *line, ray along, double at)
{
    const vec2 *nearest = line->points.at;
    EACH (vec2, point, line->points)
        nearest = fabs(ray_position(along, *point) - at) < fabs(ray_position(along, *nearest) - at) ? point : nearest;
    return v2_step(*nearest, along.along, at - ray_position(along, *nearest));
}

static void find_gaps(const styler *work, run *own)
{
    ray along = piece_ray(&own->whole);
    ranking profile = {0};
    for (int i = 0; i * STEP * work->pen < piece_length(&own->whole); i++)
        PUSH(work->memory, profile,
             (rank){darkness_across(work, point_along(&own->whole, along, i * STEP * work->pen), v2_left(along.along)),
                    i});
    ranking sorted = profile;
    DETACH(work->memory, sorted);
    double usual = ranking_quantile(sorted, INKED_SHARE);
    for (int first = 0, end = 1; first < profile.count; first = end++) {
        double before = 0, least = profile.at[first].key;
        for (int i = 1; i * STEP < LOOK_BACK && i <= first; i++)
            before = lesser(greater(before, profile.at[first - i].key), usual);
        if (least >= PINCH_DARKNESS * before)
            continue;
        for (; end < profile.count && profile.at[end].key < PINCH_DARKNESS * before; end++)
            least = lesser(least, profile.at[end].key);
        double depth = lesser((PINCH_DARKNESS - least / before) / (PINCH_DARKNESS - GAP_DARKNESS), 1);
        if (end < profile.count)
            PUSH(work->memory, own->gaps,
                 (gap){(first + end) * STEP * work->pen / 2, (end - first) * STEP * work->pen, depth});
    }
}

static bool may_be_broken(const piece *own)
{
    return piece_is_of_part(own) || own->role == INK_GUIDE;
}

static void gather_runs(styler *work)
{
    int *sets = sets_create(work->memory, work->pieces.count);
    const piece *all = work->pieces.at;
    for (int a = 0; a < work->pieces.count; a++)
        for (int b = 0; b < a && may_be_broken(&all[a]); b++)
            if (may_be_broken(&all[b]) && pieces_are_in_line(&all[a], &all[b], work->pen))
                sets_join(sets, a, b);
    int count, *numbers = sets_number(work->memory, sets, work->pieces.count, &count);
    work->runs.at = NEW(work->memory, run, count);
    work->runs.count = count;
    for (int i = 0; i < work->pieces.count; i++) {
        run *own = &work->runs.at[numbers[i]];
        own->whole = own->members.count ? piece_joined(work->memory, &own->whole, &all[i], PIECE_LINE) : all[i];
        PUSH(work->memory, own->members, all[i]);
    }
}

static bool can_be_dashed(const run *own)
{
    return own->whole.kind == PIECE_LINE && may_be_broken(&own->whole);
}

static double usual_period(const styler *work)
{
    ranking periods = {0};
    EACH (run, own, work->runs)
        for (int i = 1; i < own->gaps.count && own->whole.role == INK_HIDDEN; i++)
            PUSH(work->memory, periods, (rank){own->gaps.at[i].at - own->gaps.at[i - 1].at, 0});
    return periods.count > 2 ? ranking_quantile(periods, 0.5) : USUAL_PERIOD;
}

/* Its two ends, and wherever another of the part's lines meets it or its members change. */
static ranking junctions_of(const styler *work, const run *own)
{
    ray along = piece_ray(&own->whole);
    double length = piece_length(&own->whole), near = MEETING + work->pen, share, other_share;
    ranking all = {0}, apart = {0};
    EACH (run, other, work->runs) {
        const piece *line = &other->whole;
        if (other == own || !piece_is_of_part(line))
            continue;
        if (line->kind == PIECE_LINE &&
            segments_cross(piece_chord(&own->whole), piece_chord(line), &share, &other_share))
            PUSH(work->memory, all, (rank){share * length, 0});
        for (int end = 0; end < 2 && line->kind != PIECE_LOOP; end++)
            if (piece_distance(&own->whole, line->ends[end]) <
                near + (line->role == INK_HIDDEN ? work->period : work->pen))
                PUSH(work->memory, all, (rank){ray_position(along, line->ends[end]), 0});
    }
    EACH (piece, member, own->members)
        for (int end = 0; end < 2; end++) {
            bool is_new = piece_length(member) > 2 * work->period;
            EACH (rank, known, all)
                is_new &= fabs(known->key - ray_position(along, member->ends[end])) > work->period;
            if (is_new)
                PUSH(work->memory, all, (rank){ray_position(along, member->ends[end]), 0});
        }
    ranking_sort(all);
    PUSH(work->memory, apart, (rank){0, 0});
    EACH (rank, next, all)
        if (next->key > apart.at[apart.count - 1].key + near && next->key < length - near - work->pen)
            PUSH(work->memory, apart, *next);
    PUSH(work->memory, apart, (rank){length, 0});
    return apart;
}

static double longest_stroke(const run *own, double from, double to)
{
    double longest = 0;
    EACH (gap, next, own->gaps)
        if (next->at > from && next->at < to && next->weight > 0.5) {
            longest = greater(longest, next->at - from);
            from = next->at;
        }
    return greater(longest, to - from);
}

/* For dashes and against an unbroken line. */
static double evidence_between(const styler *work, const run *own, double from, double to)
{
    double gaps = 0, roles = 0, margin = NEAR_JUNCTION * work->pen;
    EACH (gap, next, own->gaps)
        gaps += next->at > from + margin && next->at < to - margin ? next->weight : 0;
    EACH (piece, member, own->members) {
        double ends[] = {ray_position(piece_ray(&own->whole), member->ends[0]),
                         ray_position(piece_ray(&own->whole), member->ends[1])};
        double shared = lesser(greater(ends[0], ends[1]), to) - greater(lesser(ends[0], ends[1]), from);
        roles += greater(shared, 0) / (to - from) *
                 clamp(log((0.01 + member->chances.of[INK_HIDDEN]) / (0.01 + member->chances.of[INK_EDGE])), -OF_ROLES,
                       OF_ROLES);
    }
    double periods = (to - from - 2 * margin) / work->period;
    return roles * greater(1, periods / 2) + OF_GAP * gaps - OF_NO_GAP * greater(0, periods / 2 - gaps - 0.25);
}

static void add_styled(styler *work, const run *own, piece_list *styled)
{
    ranking cuts = junctions_of(work, own);
    int count = cuts.count - 1;
    double *evidence = NEW(work->memory, double, count), *leads = NEW(work->memory, double, count);
    for (int i = 0; i < count; i++) {
        evidence[i] = evidence_between(work, own, cuts.at[i].key, cuts.at[i + 1].key);
        leads[i] = evidence[i] + (i ? clamp(leads[i - 1], -OF_CHANGE, OF_CHANGE) : 0);
    }
    for (int i = count - 2; i >= 0; i--) /* Viterbi's method, back along the line */
        leads[i] += leads[i + 1] > 0 ? OF_CHANGE : -OF_CHANGE;
    bool *is_bare = NEW(work->memory, bool, count); /* taken for dashed, though it is mostly one long stroke */
    for (int i = 0; i < count; i++)
        is_bare[i] = leads[i] > 0 && longest_stroke(own, cuts.at[i].key, cuts.at[i + 1].key) >
                                         greater(1.3 * work->period, (cuts.at[i + 1].key - cuts.at[i].key) / 2);
    for (int first = 0, end = 1; first < count; first = end++) {
        double sum = evidence[first];
        for (; end < count && (leads[end] > 0) == (leads[first] > 0) && is_bare[end] == is_bare[first]; end++)
            sum += evidence[end];
        piece part = count == end - first
                         ? own->whole
                         : piece_between(work->memory, &own->whole, cuts.at[first].key, cuts.at[end].key);
        part.role = leads[first] > 0 ? INK_HIDDEN : INK_EDGE;
        part.is_style_unsure = fabs(sum) < UNSURE || is_bare[first];
        PUSH(work->memory, *styled, part);
    }
}

/* The share of its length that the dash detector takes for long and short dashes in turn. */
static double chain_share(const styler *work, const run *own)
{
    ink_track track = {0};
    double from = 0, length = piece_length(&own->whole), chained = 0;
    for (int i = 0; i <= own->gaps.count; i++) {
        const gap *next = i < own->gaps.count ? &own->gaps.at[i] : NULL;
        if (next && next->weight < 0.5)
            continue;
        PUSH(work->memory, track, (ink_run){from, next ? next->at - next->width / 2 : length, .is_free = {true, true}});
        from = next ? next->at + next->width / 2 : length;
    }
    if (!track.count)
        return 0;
    dash_stretches stretches = dashes_detect(work->memory, &(dash_model){.noise = {work->pen, GAP_SPREAD, 0}}, track);
    EACH (dash_stretch, stretch, stretches)
        chained += stretch->pattern == PATTERN_CHAIN ? track.at[stretch->last].to - track.at[stretch->first].from : 0;
    return chained / length;
}

static bool ends_on_edge(const styler *work, const run *own, int end)
{
    EACH (run, other, work->runs)
        if (other != own && piece_is_of_part(&other->whole) &&
            piece_distance(&other->whole, own->whole.ends[end]) < MEETING + work->pen)
            return true;
    return false;
}

/* An edge that is partly hidden has long and short dashes too, but it does not run out beyond the part. */
static bool is_centre_line(const styler *work, const run *own)
{
    double learned = own->whole.chances.of[INK_GUIDE];
    return ends_on_edge(work, own, 0) && ends_on_edge(work, own, 1) ? learned > SURE_GUIDE
                                                                    : learned + chain_share(work, own) > 0.5;
}

void lines_restyle(arena *memory, piece_list *pieces, const figure *sketch, homography to_mask, double pen)
{
    styler work = {memory, sketch, to_mask, pen, .pieces = *pieces};
    gather_runs(&work);
    EACH (run, own, work.runs)
        if (can_be_dashed(own) && piece_length(&own->whole) > 0) {
            find_gaps(&work, own);
            own->whole.role =
                is_centre_line(&work, own) ? INK_GUIDE
                : own->whole.role == INK_GUIDE &&
                        (own->members.count > 1 || (ends_on_edge(&work, own, 0) && ends_on_edge(&work, own, 1)))
                    ? INK_EDGE
                    : own->whole.role;
        }
    work.period = usual_period(&work);
    *pieces = (piece_list){0};
    EACH (run, own, work.runs)
        if (can_be_dashed(own) && piece_is_of_part(&own->whole) && piece_length(&own->whole) > 0)
            add_styled(&work, own, pieces);
        else
            PUSH(memory, *pieces, own->whole);
}
