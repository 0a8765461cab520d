#include "recon/features/blends.h"

#include "models/base/sets.h"
#include "recon/features/trial.h"

/* Faces that meet at less than this have no edge to blend. */
static const double LEAST_TURN = 20 * DEGREE;
/* A border tells only if it is drawn this share of its distance from the edge. */
static const double LEAST_APART = 0.6;
/* An edge is seen end on within this cosine. */
static const double END_ON = 0.995;
/* A face must be wider than its blend by this share. */
static const double SPARE_ROOM = 0.02;
/* A blend runs round a face if this share of a loop's edges show it. */
static const double MOST_OF_A_LOOP = 0.7;
/* A corner's blend outvotes this many places where the border is missing. */
enum { CORNER_VOTES = 3 };
/* The kernel's work on a blend, in faces, and the most chains that are tried one by one when they fail together. */
enum { BLEND_WORK = 3, MOST_SINGLY = 12 };

typedef struct {
    const sharpened_draft *sharp;
    const boundary *skin;
    const trial *solid;
    double reach;
} voting;

/* A point of an edge, and for each of its faces the outward normal and the way into that face. */
typedef struct {
    vec3 at, along, normals[2], inward[2];
} edge_point;

static edge_point point_of(const boundary *skin, const kernel_edge *edge, int index)
{
    edge_point own = {edge->points[index], .along = v3_unit(v3_sub(edge->points[index + (index < CURVE_POINTS - 1)],
                                                                   edge->points[index - (index > 0)]))};
    for (int side = 0; side < 2; side++) {
        const kernel_face *face = &skin->faces.at[edge->faces[side]].is;
        double sense = v3_dot(face->normal, surface_normal(&face->carrier, face->point)) < 0 ? -1 : 1;
        own.normals[side] = v3_scale(surface_normal(&face->carrier, own.at), sense);
    }
    vec3 along = v3_unit(v3_cross(own.normals[0], own.normals[1]));
    own.along = v3_scale(along, v3_dot(along, own.along) < 0 ? -1 : 1);
    for (int side = 0; side < 2; side++)
        own.inward[side] = v3_scale(v3_cross(own.normals[side], own.along), side ? -1 : 1);
    return own;
}

static vec2 seen_at(const draft_view *view, vec3 point)
{
    return (vec2){point.at[view->axes[0]], point.at[view->axes[1]]};
}

static bool is_in_sight(const voting *job, const draft_view *view, vec3 point, double slack)
{
    double sense = view->looks_down ? -1 : 1, depth = sense * point.at[view->depth];
    const cut_patch *patch = patch_at(view->cuts, seen_at(view, point));
    double cut_at = patch ? sense * patch->at : -INFINITY;
    if (patch && patch->swing != 0)
        return false;
    crossings found;
    trial_cross(job->solid, &(sight){draft_point(view, seen_at(view, point), 0), v3_scale(v3_axis(view->depth), sense)},
                INT32_MAX, &found);
    for (int i = 0; i < found.count; i += 2)
        if (found.at[i + 1].at > cut_at)
            return depth > cut_at && greater(found.at[i].at, cut_at) > depth - slack;
    return false;
}

static double setback_at(kernel_blend blend, const edge_point *own)
{
    double turn = acos(clamp(v3_dot(own->normals[0], own->normals[1]), -1, 1));
    return blend.is_round ? blend.size * tan(turn / 2) : blend.size;
}

static bool face_has_room(const voting *job, const kernel_edge *edge, const edge_point *own, int side)
{
    const surface *on = &job->skin->faces.at[edge->faces[side]].is.carrier;
    double setback = setback_at(job->sharp->blend, own);
    vec3 border = v3_step(own->at, own->inward[side], (1 + SPARE_ROOM) * setback);
    vec3 normal = surface_normal(on, border);
    border = v3_step(border, normal, -surface_height(on, border));
    return trial_holds(job->solid, v3_step(border, normal, SPARE_ROOM * setback / 4)) !=
           trial_holds(job->solid, v3_step(border, normal, -SPARE_ROOM * setback / 4));
}

/* The kernel may crash on a blend that nowhere fits between its two faces. */
static bool has_room(const voting *job, const kernel_edge *edge)
{
    for (int i = 2; i < CURVE_POINTS; i += 4) {
        edge_point own = point_of(job->skin, edge, i);
        if (face_has_room(job, edge, &own, 0) && face_has_room(job, edge, &own, 1))
            return true;
    }
    return false;
}

/* 1 if the border that a blend would have on this face is drawn, -1 if it should be and is not, and else 0. */
static int border_vote(const voting *job, int index, const edge_point *own, int side)
{
    const draft_view *view = &job->sharp->plan.views.at[index];
    kernel_blend blend = job->sharp->blend;
    double setback = setback_at(blend, own);
    vec3 border = v3_step(own->at, own->inward[side], setback);
    vec2 heading = v2_unit(seen_at(view, own->along)), at = seen_at(view, border);
    double facing = own->normals[side].at[view->depth] * (view->looks_down ? 1 : -1);
    if (facing < 1 - END_ON || fabs(own->along.at[view->depth]) > LEAST_APART ||
        fabs(v2_cross(heading, seen_at(view, own->inward[side]))) < LEAST_APART ||
        !is_in_sight(job, view, border, setback))
        return 0;
    EACH (flat_curve, line, job->sharp->borders[index])
        if (curve_distance(line, at) < lesser(2 * job->reach, setback / 3) &&
            v2_skew(curve_heading(line, curve_share(line, at)), heading) < LEAST_TURN)
            return 1;
    return job->sharp->borders[index].count || !blend.is_round ? -1 : 0;
}

static bool is_at_a_corner(const voting *job, const edge_point *own)
{
    EACH (blend_corner, corner, job->sharp->corners) {
        const draft_view *view = &job->sharp->plan.views.at[corner->view];
        vec2 middle = v2_sub(curve_point(&corner->line->shape, 0.5), corner->corner);
        if (fabs(own->along.at[view->depth]) > END_ON &&
            v2_distance(seen_at(view, own->at), corner->corner) < job->sharp->blend.size / 2 &&
            v2_turn(middle, seen_at(view, v3_add(own->inward[0], own->inward[1]))) < LEAST_TURN)
            return true;
    }
    return false;
}

/* True if the border that a fillet would have on one face runs into a mitre at this end of the edge. */
static bool ends_at_a_mitre(const voting *job, const edge_point *own)
{
    double setback = setback_at(job->sharp->blend, own);
    for (int i = 0; i < 2 * job->sharp->plan.views.count; i++) {
        const draft_view *view = &job->sharp->plan.views.at[i / 2];
        vec3 border = v3_step(own->at, own->inward[i % 2], setback);
        ray along = {seen_at(view, border), v2_unit(seen_at(view, own->along))};
        if (own->normals[i % 2].at[view->depth] * (view->looks_down ? 1 : -1) < END_ON)
            continue;
        EACH (segment, mitre, job->sharp->mitres[i / 2])
            if (v2_distance(mitre->from, seen_at(view, own->at)) < setback / 2 &&
                fabs(ray_offset(along, mitre->to)) < setback / 3 &&
                is_in_sight(job, view, draft_point(view, mitre->to, border.at[view->depth]), setback))
                return true;
    }
    return false;
}

static int edge_votes(const voting *job, const kernel_edge *edge)
{
    int votes = 0;
    bool has_corner = false;
    for (int i = 0; i < CURVE_POINTS; i++) {
        edge_point own = point_of(job->skin, edge, i);
        if (v3_dot(own.normals[0], own.normals[1]) > cos(LEAST_TURN))
            continue;
        has_corner |= is_at_a_corner(job, &own) || (i % (CURVE_POINTS - 1) == 0 && ends_at_a_mitre(job, &own));
        for (int k = 0; k < 2 * job->sharp->plan.views.count && i % 4 == 2; k++)
            votes += job->sharp->plan.views.at[k / 2].source >= 0 ? border_vote(job, k / 2, &own, k % 2) : 0;
    }
    return votes + CORNER_VOTES * has_corner;
}

/* True if a view looks along the edge, and has ink where a blend would have taken the corner away. */
static bool is_drawn_end_on(const voting *job, const kernel_edge *edge)
{
    edge_point own = point_of(job->skin, edge, CURVE_POINTS / 2);
    EACH (draft_view, view, job->sharp->plan.views)
        EACH (inked_line, line, view->lines)
            if (view->source >= 0 && fabs(own.along.at[view->depth]) > END_ON && line->ink == INK_SOLID &&
                curve_distance(&line->shape, seen_at(view, own.at)) < job->reach)
                return true;
    return false;
}

/* Where a blend runs round a face, it goes on along the edges that no view shows. */
static bool *unseen_in_loops(arena *memory, const voting *job, const int *votes)
{
    const boundary *skin = job->skin;
    bool *is_unseen = NEW(memory, bool, skin->edges.count);
    EACH (boundary_face, face, skin->faces)
        EACH (edge_loop, loop, face->loops) {
            int blended = 0, sharp = 0;
            EACH (edge_use, use, *loop) {
                int own = votes[use->edge - skin->edges.at];
                blended += own > 0;
                sharp += own < 0 || (own == 0 && is_drawn_end_on(job, use->edge));
            }
            for (int i = 0; i < loop->count && !sharp && blended >= MOST_OF_A_LOOP * loop->count; i++)
                is_unseen[loop->at[i].edge - skin->edges.at] = true;
        }
    return is_unseen;
}

static bool share_an_end(const kernel_edge *a, const kernel_edge *b, double reach)
{
    for (int i = 0; i < 4; i++)
        if (v3_distance(a->points[i / 2 * (CURVE_POINTS - 1)], b->points[i % 2 * (CURVE_POINTS - 1)]) < reach)
            return true;
    return false;
}

static const kernel_shape *with_blends(arena *memory, const kernel_shape *shape, kernel_blend blend, vec3_list middles,
                                       int *work)
{
    *work += BLEND_WORK * middles.count;
    return shape_checked(memory, shape_adopt(memory, kernel_blend_edges(shape, blend, middles.at, middles.count)));
}

/* Edges that hang together are blended together, and those that the kernel cannot blend are left sharp. */
static const kernel_shape *chain_by_chain(arena *memory, const voting *job, int_list edges, const kernel_shape *shape,
                                          int *work)
{
    const kernel_edge *all = job->skin->edges.at;
    int *sets = sets_create(memory, edges.count), count = 0;
    for (int i = 0; i < edges.count; i++)
        for (int k = 0; k < i; k++)
            if (share_an_end(&all[edges.at[i]], &all[edges.at[k]], job->reach))
                sets_join(sets, i, k);
    const int *chains = sets_number(memory, sets, edges.count, &count);
    const kernel_shape *blended = NULL;
    for (int chain = 0; chain < count && count > 1 && count <= MOST_SINGLY; chain++) {
        vec3_list middles = {0};
        for (int i = 0; i < edges.count; i++)
            if (chains[i] == chain)
                PUSH(memory, middles, all[edges.at[i]].points[CURVE_POINTS / 2]);
        const kernel_shape *next = with_blends(memory, blended ? blended : shape, job->sharp->blend, middles, work);
        blended = next ? next : blended;
    }
    return blended;
}

const kernel_shape *blends_restored(arena *memory, const sharpened_draft *sharp, drawn_features made,
                                    const kernel_shape *shape, int *work)
{
    boundary skin = shape_boundary(memory, shape);
    voting job = {sharp, &skin, trial_of(memory, made, sharp->plan.tolerance), 2 * sharp->plan.tolerance};
    int_list edges = {0};
    vec3_list middles = {0};
    int *votes = NEW(memory, int, skin.edges.count);
    for (int i = 0; i < skin.edges.count; i++)
        votes[i] = edge_votes(&job, &skin.edges.at[i]);
    const bool *is_unseen = unseen_in_loops(memory, &job, votes);
    for (int i = 0; i < skin.edges.count; i++)
        if ((votes[i] > 0 || is_unseen[i]) && has_room(&job, &skin.edges.at[i])) {
            PUSH(memory, edges, i);
            PUSH(memory, middles, skin.edges.at[i].points[CURVE_POINTS / 2]);
        }
    const kernel_shape *blended = edges.count ? with_blends(memory, shape, sharp->blend, middles, work) : NULL;
    return blended || !edges.count ? blended : chain_by_chain(memory, &job, edges, shape, work);
}
