#include "recon/multiview/wireframe/prune.h"

#include <string.h>

/* The headings of two curves that run on smoothly may seem to differ by this angle, and those of lines by this. */
static const double SMOOTH = 40 * DEGREE, STRAIGHT = 10 * DEGREE;
/* Links on the same runs may bend this much, as they seem to at a sharp conic's vertex. */
static const double SAME_CURVE = 85 * DEGREE;

static double length_of(const link *edge)
{
    return v3_distance(edge->points.at[0], edge->points.at[edge->points.count - 1]);
}

/* How far a straight link's heading may be out, as a sine. */
static double slack_of(const skeleton *frame, const link *edge)
{
    return lesser(frame->reach / length_of(edge), sin(STRAIGHT));
}

int skeleton_onward(const skeleton *frame, int index, int at, bool alike)
{
    const link *edge = &frame->links.at[index];
    vec3 heading = link_heading(edge, at);
    int best = -1;
    double least = INFINITY;
    EACH (int, other, frame->joints.at[at].links) {
        const link *next = &frame->links.at[*other];
        double bend = v3_length(v3_add(heading, link_heading(next, at)));
        bool straight = link_is_straight(edge) && link_is_straight(next);
        bool same = edge->role == next->role && memcmp(edge->runs, next->runs, sizeof edge->runs) == 0;
        double allowed = straight ? slack_of(frame, edge) + slack_of(frame, next) : same ? SAME_CURVE : SMOOTH;
        if ((same || !alike) && bend < least && bend < allowed) {
            best = *other;
            least = bend;
        }
    }
    return best;
}

bool skeleton_is_tangent_at(const skeleton *frame, int index, int at)
{
    const link *edge = &frame->links.at[index];
    EACH (int, other, frame->joints.at[at].links) {
        const link *next = &frame->links.at[*other];
        if (next != edge && !(link_is_straight(edge) && link_is_straight(next)) &&
            fabs(v3_dot(link_heading(edge, at), link_heading(next, at))) > cos(SMOOTH))
            return true;
    }
    return false;
}

/* True if the links there are all straight and lie in one plane. */
static bool is_flat(const skeleton *frame, int at)
{
    int_list links = frame->joints.at[at].links;
    const link *first = &frame->links.at[links.at[0]], *second = first;
    vec3 normal = {{0}};
    EACH (int, index, links) {
        const link *edge = &frame->links.at[*index];
        vec3 across = v3_cross(link_heading(first, at), link_heading(edge, at));
        if (!link_is_straight(edge))
            return false;
        second = v3_length(across) > v3_length(normal) ? edge : second;
        normal = v3_length(across) > v3_length(normal) ? across : normal;
    }
    EACH (int, index, links) {
        const link *edge = &frame->links.at[*index];
        if (fabs(v3_dot(normal, link_heading(edge, at))) >
            v3_length(normal) * (slack_of(frame, edge) + slack_of(frame, first) + slack_of(frame, second)))
            return false;
    }
    return true;
}

/* A link that cannot end at the joint, or -1. */
static int redundant_at(const skeleton *frame, int at, bool strictly)
{
    int_list links = frame->joints.at[at].links;
    if (links.count < 2)
        return links.count ? links.at[0] : -1;
    if (strictly && (links.count == 2 || is_flat(frame, at)))
        EACH (int, index, links)
            if (skeleton_onward(frame, *index, at, false) < 0 && !skeleton_is_tangent_at(frame, *index, at))
                return *index;
    return -1;
}

static void detach(joint *point, int index)
{
    int kept = 0;
    EACH (int, other, point->links)
        if (*other != index)
            point->links.at[kept++] = *other;
    point->links.count = kept;
}

void skeleton_prune(skeleton *frame, bool strictly)
{
    int_list waiting = {0};
    for (int at = 0; at < frame->joints.count; at++)
        PUSH(frame->memory, waiting, at);
    while (waiting.count) {
        int index = redundant_at(frame, waiting.at[--waiting.count], strictly);
        if (index < 0)
            continue;
        link *edge = &frame->links.at[index];
        edge->pruned = true;
        for (int end = 0; end < 2; end++) {
            detach(&frame->joints.at[edge->ends[end]], index);
            PUSH(frame->memory, waiting, edge->ends[end]);
        }
    }
}
