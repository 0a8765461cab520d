/* Moves each line's end to the junction that it was meant to reach, and anchors it there. */
#include "models/drawing/meeting.h"
#include "recon/multiview/tidy/tidy_stages.h"

static const double TOUCHING = 1.2; /* a line and a circle that miss or overlap by this many tolerances */
/* A tangent point is taken before a crossing that is up to this many times nearer. */
static const double TANGENT_FAVOUR = 4;

typedef struct {
    vec2 at;
    double miss;
    int tangent_with;
} junction;

/* Where two tracks run together, it is hard to draw or to see where one takes over from the other. */
static double tangent_reach(const draft *plan, const track *a, const track *b)
{
    double radius = a->kind != TRACK_CIRCLE   ? b->radius
                    : b->kind != TRACK_CIRCLE ? a->radius
                                              : lesser(a->radius, b->radius);
    return greater(plan->reach, sqrt(2 * radius * plan->tolerance));
}

static void try_junction(const tidying *work, const mark *own, vec2 end, const mark *other, junction *best)
{
    const track *a = &work->tracks.at[own->track], *b = &work->tracks.at[other->track];
    meeting met = curves_meeting(&own->line.shape, &other->line.shape, TOUCHING * work->plan->tolerance);
    double reach = met.is_tangent ? tangent_reach(work->plan, a, b) : work->plan->reach;
    for (int i = 0; i < met.count; i++) {
        double own_miss = v2_distance(end, met.at[i]);
        double other_miss = own_miss <= reach ? curve_distance(&other->line.shape, met.at[i]) : INFINITY;
        double miss = (own_miss + other_miss) / (met.is_tangent ? TANGENT_FAVOUR : 1);
        /* An exact tangent beats an exact crossing at the same place. */
        miss -= met.is_tangent ? work->plan->tolerance / TANGENT_FAVOUR : 0;
        if (other_miss <= reach && miss < best->miss)
            *best = (junction){met.at[i], miss, met.is_tangent ? other->track : -1};
    }
}

static junction junction_near(const tidying *work, const box2 *boxes, const mark *own, vec2 end)
{
    junction best = {end, INFINITY, -1};
    int view = work->tracks.at[own->track].view;
    for (int i = 0; i < work->marks.count; i++) {
        const mark *other = &work->marks.at[i];
        if (other->track != own->track && work->tracks.at[other->track].view == view &&
            box2_near(boxes[i], (box2){end, end}, 2 * work->plan->reach))
            try_junction(work, own, end, other, &best);
    }
    return best;
}

typedef struct {
    tidying *work;
    int firm_count; /* the anchors of level lines and circles */
    double snap;    /* how far a junction may lie from its anchor */
    anchor_candidates candidates;
} anchoring;

static void anchor_coordinate(anchoring *job, int axis, double at, double reach, int *slot)
{
    int firm = anchor_near(job->work, job->firm_count, axis, at, reach);
    if (firm < 0)
        PUSH(job->work->memory, job->candidates,
             (anchor_candidate){{axis, at, job->work->plan->tolerance, false, false}, slot});
    else if (slot)
        *slot = firm;
}

static void anchor_mark(anchoring *job, const box2 *boxes, mark *piece)
{
    const draft *plan = job->work->plan;
    const track *on = &job->work->tracks.at[piece->track];
    const int *axes = plan->views.at[on->view].axes;
    if (on->kind == TRACK_OTHER) {
        box2 box = curve_box(&piece->line.shape);
        double reach = greater(plan->reach, draft_slack(plan, &piece->line.shape));
        for (int side = 0; side < 4; side++)
            anchor_coordinate(job, axes[side % 2], v2_part(side < 2 ? box.low : box.high, side % 2), reach, NULL);
        return;
    }
    for (int end = 0; end < 2 && !curve_is_closed(&piece->line.shape); end++) {
        junction found = junction_near(job->work, boxes, piece, end ? piece->line.shape.to : piece->line.shape.from);
        piece->tangent_with[end] = found.tangent_with;
        piece->is_loose[end] = isinf(found.miss);
        for (int part = 0; part < 2; part++) {
            if (on->kind == TRACK_LEVEL && on->part == part)
                piece->ends[end][part] = on->anchors[part];
            else
                anchor_coordinate(job, axes[part], v2_part(found.at, part), isinf(found.miss) ? plan->reach : job->snap,
                                  &piece->ends[end][part]);
        }
    }
}

void anchor_ends(tidying *work)
{
    anchoring job = {work, work->anchors.count, greater(work->plan->tolerance, work->plan->reach / 2), {0}};
    box2 *boxes = NEW(work->memory, box2, work->marks.count);
    for (int i = 0; i < work->marks.count; i++)
        boxes[i] = curve_box(&work->marks.at[i].line.shape);
    EACH (mark, piece, work->marks)
        anchor_mark(&job, boxes, piece);
    anchors_cluster(work, job.candidates, job.snap);
    EACH (mark, piece, work->marks)
        for (int side = 0; side < 4; side++)
            if (piece->is_loose[side / 2])
                work->anchors.at[piece->ends[side / 2][side % 2]].is_loose = true;
}
