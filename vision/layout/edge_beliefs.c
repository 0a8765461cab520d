/* Belief propagation, with a factor for each junction. */
#include "vision/layout/edge_beliefs.h"

/* Minus log-likelihoods. A seen edge ends in the open; a hidden one does; a seen one meets only hidden ones. */
static const double OPEN_END = 2.6, OPEN_HIDDEN_END = 1.6, ENDS_ON_HIDDEN = 1.6;
/* For each arm: a line that is no edge stops at another; one changes its role where it runs straight on; and two edges
 * leave in the same direction, as a fillet and its extension line do. */
static const double STOPPING = 1.1, CHANGING = 0.6, CUSP = 1.2;
static const double STRAIGHT_ON = 12 * DEGREE;
static const double NOTE_REACH = 1.5; /* in heights of lettering */
/* A message keeps this share of its last value. */
static const double DAMPING = 0.4;
enum { MOST_ARMS = 7, ROUNDS = 20 };

typedef struct {
    int stroke;
    bool is_solid, passes; /* through the junction, which makes two arms of it */
    vec2 leaving;
    double message;
} arm;

typedef struct {
    arm arms[MOST_ARMS];
    int count;
    float *likelihoods; /* for each set of arms that are edges, as bits */
} junction;

typedef LIST(junction) junctions;

/* Of an arm that ends there, given the set of those that are edges. */
static double ending_cost(const junction *at, int index, unsigned edges, bool has_head)
{
    const arm *own = &at->arms[index];
    bool is_edge = edges >> index & 1, has_mate = false, has_like_mate = false, has_twin = false;
    for (int i = 0; i < at->count; i++) {
        const arm *other = &at->arms[i];
        has_twin |= i != index && is_edge && (edges >> i & 1) && !other->passes && own->is_solid && other->is_solid &&
                    v2_turn(own->leaving, other->leaving) < STRAIGHT_ON;
        if (i == index || (other->passes ? v2_skew(own->leaving, other->leaving)
                                         : PI - v2_turn(own->leaving, other->leaving)) > STRAIGHT_ON)
            continue;
        has_mate = true;
        has_like_mate |= other->is_solid != own->is_solid || (edges >> i & 1) == is_edge;
    }
    return CUSP * has_twin +
           (has_mate ? CHANGING * !has_like_mate
                     : (own->is_solid ? STOPPING : STOPPING / 2) * (!is_edge && !has_head && at->count > 1));
}

static double junction_cost(const junction *at, unsigned edges, bool has_head)
{
    int all = 0, seen = 0;
    double cost = 0;
    for (int i = 0; i < at->count; i++) {
        int arms = (int)(edges >> i & 1) * (1 + at->arms[i].passes);
        all += arms;
        seen += arms * at->arms[i].is_solid;
        cost += at->arms[i].passes ? 0 : ending_cost(at, i, edges, has_head);
    }
    return cost + (all == 1 ? (seen ? OPEN_END : OPEN_HIDDEN_END) : seen == 1 ? ENDS_ON_HIDDEN : 0);
}

/* Marks the ends that it takes in. */
static junction junction_at(const survey *work, vec2 point, bool *is_joined)
{
    junction found = {.count = 0};
    strokes_near(work, point, work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int end = stroke_nearer_end(stroke, point);
        bool passes = curve_is_closed(&stroke->shape) || v2_distance(stroke_end(stroke, end), point) > work->touch;
        if (stroke->role == ROLE_HATCHING || found.count == MOST_ARMS)
            continue;
        /* An end that belongs to the next junction still holds up this one. */
        passes |= is_joined[2 * *index + end];
        is_joined[2 * *index + end] |= !passes;
        vec2 leaving =
            passes ? curve_heading(&stroke->shape, curve_share(&stroke->shape, point)) : stroke_leaving(stroke, end);
        found.arms[found.count++] = (arm){*index, stroke->pattern == PATTERN_SOLID, passes, leaving, 0};
    }
    return found;
}

static junctions junctions_find(const survey *work)
{
    const sheet *page = work->page;
    box2 *tips = NEW(work->memory, box2, page->fills.count);
    for (int i = 0; i < page->fills.count; i++)
        tips[i] = area_box(page->fills.at[i]);
    box_index heads = box_index_build(work->memory, tips, page->fills.count);
    bool *is_joined = NEW(work->memory, bool, 2 * page->strokes.count);
    junctions all = {0};
    for (int i = 0; i < 2 * page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i / 2);
        if (is_joined[i] || stroke->role == ROLE_HATCHING || curve_is_closed(&stroke->shape))
            continue;
        junction next = junction_at(work, stroke_end(stroke, i % 2), is_joined);
        box_index_find(work->memory, &heads, box_at(stroke_end(stroke, i % 2)), work->touch, work->scratch);
        bool has_head = work->scratch->count;
        if (next.count == 2 && !has_head) { /* a leader bends by its note */
            box_index_find(work->memory, &work->texts, box_at(stroke_end(stroke, i % 2)), NOTE_REACH * work->lettering,
                           work->scratch);
            has_head =
                work->scratch->count && v2_turn(next.arms[0].leaving, next.arms[1].leaving) > PI / 2 + STRAIGHT_ON;
        }
        next.likelihoods = NEW(work->memory, float, 1 << next.count);
        for (unsigned edges = 0; edges < 1U << next.count; edges++)
            next.likelihoods[edges] = (float)exp(-junction_cost(&next, edges, has_head));
        PUSH(work->memory, all, next);
    }
    return all;
}

static void send_messages(junction *at, double *odds)
{
    double ratios[MOST_ARMS], sums[MOST_ARMS][2] = {{0}};
    for (int i = 0; i < at->count; i++)
        ratios[i] = exp(odds[at->arms[i].stroke] - at->arms[i].message);
    for (unsigned edges = 0; edges < 1U << at->count; edges++) {
        double weight = at->likelihoods[edges];
        for (int i = 0; i < at->count; i++)
            weight *= edges >> i & 1 ? ratios[i] : 1;
        for (int i = 0; i < at->count; i++)
            sums[i][edges >> i & 1] += weight;
    }
    for (int i = 0; i < at->count; i++) {
        double change = (1 - DAMPING) * (log(sums[i][1] / sums[i][0] / ratios[i]) - at->arms[i].message);
        at->arms[i].message += change;
        odds[at->arms[i].stroke] += change;
    }
}

double *edge_odds_at_junctions(const survey *work, const double *own_odds)
{
    double *odds = COPY(work->memory, double, own_odds, work->page->strokes.count);
    junctions all = junctions_find(work);
    for (int round = 0; round < ROUNDS; round++)
        EACH (junction, at, all)
            send_messages(at, odds);
    return odds;
}
