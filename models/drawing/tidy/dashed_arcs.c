/* A CAD program dashes each piece of a circle by itself, so the rhythm breaks where two meet. This joins them again. */
#include "models/base/ranking.h"
#include "models/drawing/tidy/curve_fit.h"
#include "models/drawing/tidy/stroke_runs.h"
#include "models/drawing/tidy/tidy_sheet.h"

/* A piece may lie this many noises, and this share of the radius, off the circle. */
static const double OFF_NOISES = 2, OFF_SHARE = 0.025;
/* Wider than any gap between dashes, and narrower than the quarter that a thread's arc leaves open. */
static const double WIDEST_GAP = 35 * DEGREE;
/* An arc that turns less than this says too little of its circle. */
static const double LEAST_TURN = 60 * DEGREE;
enum { PROBES = 5, MOST_DASHED = 3000 };

typedef struct {
    arena *scratch;
    sheet *page;
    int_list dashed;
    bool *is_gone;
} joiner;

static void add_points(arena *memory, const flat_curve *shape, vec2_list *points)
{
    int count = PROBES + (int)(shape->turn / LEAST_TURN * PROBES);
    for (int i = 0; i < count; i++)
        PUSH(memory, *points, curve_point(shape, i / (count - 1.0)));
}

static bool lies_on(const joiner *job, const flat_curve *piece, const flat_curve *arc)
{
    double radius = curve_radius(arc), slack = OFF_NOISES * job->page->noise + OFF_SHARE * radius;
    for (int i = 0; i < PROBES; i++)
        if (fabs(v2_distance(curve_point(piece, i / (PROBES - 1.0)), arc->oval.centre) - radius) > slack)
            return false;
    return true;
}

/* The last of a straight side lies close to the arc that it runs into. */
static bool ends_a_straight_side(const joiner *job, const flat_curve *piece, const flat_curve *arc)
{
    double slack = OFF_NOISES * job->page->noise;
    for (int i = 0; i < job->dashed.count && piece->kind == FLAT_LINE; i++) {
        const flat_curve *side = &job->page->strokes.at[job->dashed.at[i]].shape;
        if (side->kind != FLAT_LINE || lies_on(job, side, arc))
            continue;
        ray line = {side->from, v2_unit(v2_sub(side->to, side->from))};
        if (fabs(ray_offset(line, piece->from)) + fabs(ray_offset(line, piece->to)) <= 2 * slack &&
            lesser(curve_distance(side, piece->from), curve_distance(side, piece->to)) <= slack)
            return true;
    }
    return false;
}

/* The arc with the piece added at one end, or within it. It has no turn if the piece lies apart. */
static flat_curve extended(const joiner *job, const flat_curve *arc, const flat_curve *piece)
{
    vec2_list points = {0};
    add_points(job->scratch, arc, &points);
    add_points(job->scratch, piece, &points);
    ranking angles = {0};
    for (int i = 0; i < points.count; i++)
        PUSH(job->scratch, angles, (rank){v2_angle(v2_sub(points.at[i], arc->oval.centre)), i});
    ranking_sort(angles);
    int first = -1;
    for (int i = 0; i < angles.count; i++) {
        double gap = angles.at[i].key - (i ? angles.at[i - 1].key : angles.at[angles.count - 1].key - 2 * PI);
        if (gap > WIDEST_GAP && first >= 0)
            return (flat_curve){0};
        first = gap > WIDEST_GAP ? i : first;
    }
    vec2_list round = {0};
    for (int i = 0; i < angles.count; i++)
        PUSH(job->scratch, round, points.at[angles.at[(i + (first < 0 ? 0 : first)) % angles.count].index]);
    if (first < 0 && angles.count)
        PUSH(job->scratch, round, points.at[angles.at[0].index]);
    curve_fit fit = fit_curve(job->scratch, FLAT_CIRCLE, round, OFF_SHARE * curve_radius(arc));
    return fit.miss < OFF_NOISES * job->page->noise + OFF_SHARE / 2 * curve_radius(arc) ? fit.shape : (flat_curve){0};
}

static bool absorb_piece(const joiner *job, int index)
{
    sheet_stroke *own = &job->page->strokes.at[index];
    EACH (int, other, job->dashed) {
        const sheet_stroke *piece = &job->page->strokes.at[*other];
        if (*other == index || job->is_gone[*other] || piece->width != own->width ||
            !lies_on(job, &piece->shape, &own->shape) || ends_a_straight_side(job, &piece->shape, &own->shape))
            continue;
        flat_curve longer = extended(job, &own->shape, &piece->shape);
        if (longer.turn > 0) {
            own->shape = longer;
            return job->is_gone[*other] = true;
        }
    }
    return false;
}

void tidy_dashed_arcs(arena *memory, sheet *page)
{
    joiner job = {arena_child(memory), page, {0}, NULL};
    job.is_gone = NEW(job.scratch, bool, page->strokes.count);
    for (int i = 0; i < page->strokes.count; i++)
        if (page->strokes.at[i].pattern == PATTERN_DASHED && !curve_is_closed(&page->strokes.at[i].shape))
            PUSH(job.scratch, job.dashed, i);
    for (int i = 0; i < job.dashed.count && job.dashed.count <= MOST_DASHED; i++) {
        const flat_curve *shape = &page->strokes.at[job.dashed.at[i]].shape;
        while (!job.is_gone[job.dashed.at[i]] && shape->kind == FLAT_CIRCLE && shape->turn > LEAST_TURN &&
               absorb_piece(&job, job.dashed.at[i]))
            ;
    }
    strokes_drop(page, job.is_gone);
    arena_destroy(job.scratch);
}
