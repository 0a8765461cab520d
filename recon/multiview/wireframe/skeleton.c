#include "recon/multiview/wireframe/skeleton.h"

/* Two curves between the same joints are one if they stay within this share of their chord. */
static const double SAME_CURVE = 0.02;

skeleton skeleton_build(arena *memory, const projection *const seen[AXES], double reach)
{
    skeleton frame = {
        memory, reach, {seen[AXIS_X], seen[AXIS_Y], seen[AXIS_Z]}, .places = points_create(memory, reach)};
    skeleton_find_joints(&frame);
    if (frame.too_large)
        frame.joints.count = 0;
    skeleton_find_links(&frame);
    return frame;
}

int skeleton_joint(skeleton *frame, vec3 point)
{
    int number = points_add(frame->memory, &frame->places, point);
    if (number < frame->joints.count)
        return number;
    joint made = {.at = point};
    for (int sight = 0; sight < AXES; sight++)
        if (frame->seen[sight])
            made.strands[sight] = projection_strands_at(frame->memory, frame->seen[sight], point);
    PUSH(frame->memory, frame->joints, made);
    return number;
}

double path_distance(vec3_list path, vec3 point)
{
    double least = INFINITY;
    for (int i = 1; i < path.count; i++) {
        vec3 span = v3_sub(path.at[i], path.at[i - 1]);
        double share = clamp(v3_dot(v3_sub(point, path.at[i - 1]), span) / v3_dot(span, span), 0, 1);
        least = lesser(least, v3_distance(point, v3_step(path.at[i - 1], span, share)));
    }
    return least;
}

void skeleton_link(skeleton *frame, link made)
{
    double chord = v3_distance(made.points.at[0], made.points.at[made.points.count - 1]);
    EACH (int, index, frame->joints.at[made.ends[0]].links) {
        const link *known = &frame->links.at[*index];
        if (link_far_end(known, made.ends[0]) == made.ends[1] && link_is_straight(known) == link_is_straight(&made) &&
            path_distance(known->points, made.points.at[made.points.count / 2]) < frame->reach + SAME_CURVE * chord)
            return;
    }
    for (int end = 0; end < 2; end++)
        PUSH(frame->memory, frame->joints.at[made.ends[end]].links, frame->links.count);
    PUSH(frame->memory, frame->links, made);
}

link straight_link(const skeleton *frame, int from, int to, wire_role role)
{
    vec3 ends[] = {frame->joints.at[from].at, frame->joints.at[to].at};
    return (link){{from, to}, {COPY(frame->memory, vec3, ends, 2), 2, 2}, {NO_RUN, NO_RUN, NO_RUN}, role, false};
}

/* A curve's very first chords are too short to trust. */
vec3 link_heading(const link *edge, int from)
{
    int step = link_is_straight(edge) ? 1 : LINK_CHORDS / 4, last = edge->points.count - 1;
    return v3_unit(edge->ends[0] == from ? v3_sub(edge->points.at[step], edge->points.at[0])
                                         : v3_sub(edge->points.at[last - step], edge->points.at[last]));
}
