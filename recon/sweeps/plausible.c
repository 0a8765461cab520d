/* What a weighed trial's fit says of the trial, and of the hand. */
#include "models/base/ranking.h"
#include "recon/sweeps/trial.h"

/* Of a plausible trial: its unpaired line for each length of ink that it explains, and its oddity. */
static const double MOST_UNPAIRED = 0.45, ODDEST = 9;
/* And the length of its edges that lie within its outline, or the sine of the angle at which its cone's base is seen.
 */
static const double LEAST_INSIDE = 0.15, LEAST_CONE_TILT = 0.2;
/* The share of the points that counts as all but a few. */
static const double NEARLY_ALL = 0.98;
/* In figure units: a quarter round this long passes so near the corner that a sharp one fits it too. */
static const double TINY_FILLET = 0.05;
/* In reaches: a part that is drawn thinner than this is a flat view whose lines are doubled. */
static const double THINNEST = 0.4;
/* Edges whose pictures are closer than this run in one direction. */
static const double SAME_DIRECTION = 6 * DEGREE;

double trial_mean_strain(const workbench *bench, const trial *own)
{
    return own->strain / greater(bench_ink_length(bench) - own->unexplained, EDGE_SPACING);
}

static double straying_of(workbench *bench, const trial *own, double share)
{
    trial again = *own;
    trial_weigh(bench, &again);
    ranking distances = {0};
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        const edge_point *edge = is_paired(&bench->of_ink[i]) ? &bench->edges.at[bench->of_ink[i].partner] : NULL;
        if (edge && ink->chance > LIKELY_EDGE)
            PUSH(bench->memory, distances,
                 (rank){fabs(v2_cross(edge->along, v2_sub(ink->at, edge->at)) + edge->drift), 0});
    }
    return ranking_quantile(distances, share);
}

double trial_straying(workbench *bench, const trial *own)
{
    return straying_of(bench, own, 0.5);
}

double trial_worst_straying(workbench *bench, const trial *own)
{
    return straying_of(bench, own, NEARLY_ALL);
}

/* The length of the edges that lie within the solid's outline, and whose ink lies within the drawing's. */
static double inner_length(workbench *bench, const trial *own)
{
    vec2_list edges = {0}, inks = {0};
    EACH (edge_point, edge, bench->edges)
        if (edge_is_due(own, edge))
            PUSH(bench->memory, edges, edge->at);
    for (int i = 0; i < bench->ink.points.count; i++)
        if (is_paired(&bench->of_ink[i]))
            PUSH(bench->memory, inks, bench->ink.points.at[i].at);
    vec2_list outline = convex_hull(bench->memory, edges), drawn = convex_hull(bench->memory, inks);
    double length = 0, margin = bench->ink.reach / 2;
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        const pairing *pair = &bench->of_edges.at[i];
        if (edge_is_due(own, edge) && is_paired(pair) && polygon_rim_distance(outline, edge->at) > margin &&
            polygon_rim_distance(drawn, bench->ink.points.at[pair->partner].at) > margin)
            length += edge->length;
    }
    return length;
}

/* Rectangles side by side are a flat view, though a box can be made to look like them. */
static bool runs_three_ways(const workbench *bench, const trial *own)
{
    vec2 ways[2];
    int count = 0;
    EACH (edge_point, edge, bench->edges) {
        bool is_new = edge_is_due(own, edge);
        for (int i = 0; i < count; i++)
            is_new &= v2_skew(ways[i], edge->along) > SAME_DIRECTION;
        if (is_new && count == COUNT_OF(ways))
            return true;
        if (is_new)
            ways[count++] = edge->along;
    }
    return false;
}

static bool is_paper_thin(const workbench *bench, const trial *own)
{
    box3 box = sweeps_box(own->sweeps);
    int axis = own->sweeps.at[0].axis;
    return (box.high.at[axis] - box.low.at[axis]) * v2_length(own->view.axis[axis]) < THINNEST * bench->ink.reach;
}

/* An outline alone is a flat shape, unless it is a cone's. */
static bool shows_depth(workbench *bench, const trial *own)
{
    if (!runs_three_ways(bench, own) || is_paper_thin(bench, own))
        return false;
    double tilt = fabs(camera_eye(&own->view).towards.at[own->sweeps.at[0].axis]), flanks = 0;
    EACH (edge_point, edge, bench->edges) {
        const sweep *part = &own->sweeps.at[edge->faces[0].sweep];
        bool is_flank = edge->kind == EDGE_SILHOUETTE && part->is_turned && !part->corners.at[edge->faces[0].side].turn;
        flanks += is_flank && !edge->is_hidden ? edge->length : 0;
    }
    return inner_length(bench, own) > LEAST_INSIDE || (flanks > 3 * LEAST_INSIDE && tilt > LEAST_CONE_TILT);
}

/* A fillet does away with an edge. If a solid has no other curves, and only tiny fillets whose tangent edges nobody
 * drew, they stand for lines that were forgotten. */
static bool hides_forgotten_lines(const workbench *bench, const trial *own)
{
    double longest = 0, tangents[2] = {0, 0};
    EACH (sweep, part, own->sweeps)
        longest = greater(longest, greater(part->fillets[0].radius, part->fillets[1].radius) * PI / 2);
    EACH (sweep, part, own->sweeps)
        for (int side = 0; side < part->corners.count; side++)
            if (part->is_turned || part->corners.at[side].turn)
                longest = greater(longest, part->is_turned ? INFINITY : sweep_side_length(part, side));
    for (int i = 0; i < bench->edges.count; i++)
        if (bench->edges.at[i].kind == EDGE_TANGENT && (own->is_wireframe || !bench->edges.at[i].is_hidden))
            tangents[is_paired(&bench->of_edges.at[i])] += bench->edges.at[i].length;
    return longest < TINY_FILLET && tangents[0] > tangents[1];
}

bool trial_is_plausible(workbench *bench, const trial *own)
{
    double explained = bench_ink_length(bench) - own->unexplained;
    if (own->unexplained + own->undrawn >= MOST_UNPAIRED * explained || own->asks.oddity >= ODDEST)
        return false;
    trial again = *own;
    trial_weigh(bench, &again);
    return shows_depth(bench, own) && !hides_forgotten_lines(bench, own);
}
