#include "recon/verify/redrawn_lines.h"

#include "models/geometry/points.h"
#include "models/solid/exact.h"

/* Facets' edges are of one curve if they meet within this share of the drawing's size, and turn by less than this. */
static const double SAME_POINT = 1e-6, KINK = 25 * DEGREE;

/* The block in front of the cutting plane. */
static tool block_in_front(arena *memory, const drawn_view *view, box3 bounds)
{
    double reach = 2 * (v3_length(bounds.low) + v3_length(bounds.high));
    pose place = {0};
    for (int axis = 0; axis < AXES; axis++) {
        place.x.at[axis] = view->eye.axis[axis].x;
        place.y.at[axis] = view->eye.axis[axis].y;
    }
    vec3 towards_eye = pose_normal(place);
    place.origin.at[v3_main_axis(towards_eye)] = view->cut->at;
    vec2 low = v2_sub(view->cut->within.low, view->origin), high = v2_sub(view->cut->within.high, view->origin);
    vec2 corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    tool block = {.place = place, .sweep = v3_scale(towards_eye, reach)};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, block.profile,
             (outline_corner){{clamp(corners[i].x, -reach, reach), clamp(corners[i].y, -reach, reach)}, 0});
    return block;
}

/* Left whole if the kernel cannot cut it, so that the section's lines go unexplained. */
static const solid *body_as_cut(arena *memory, const hypothesis *candidate, const drawn_view *view)
{
    if (!view->cut)
        return &candidate->body;
    tool block = block_in_front(memory, view, solid_box(&candidate->body));
    solid *open = NEW(memory, solid, 1);
    (void)exact_mesh(memory, shape_with_tool(memory, candidate->shape, &block), open);
    return open->edges.count ? open : &candidate->body;
}

static bool runs_along_rim(box2 box, segment line, double slack)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        for (int side = 0; side < 2; side++) {
            double rim = coordinate(side ? box.high : box.low, axis);
            if (fabs(coordinate(line.from, axis) - rim) < slack && fabs(coordinate(line.to, axis) - rim) < slack)
                return true;
        }
    return false;
}

static line_duty duty_of(const drawn_view *view, const redrawn_edge *piece)
{
    if (piece->hidden && view->hidden == HIDDEN_OMITTED)
        return LINE_LEFT_OUT;
    bool is_optional = piece->is_smooth || (piece->hidden && view->hidden == HIDDEN_SOME_DASHED) ||
                       (view->cut && runs_along_rim(view->cut->within, piece->line, SAME_POINT * view->size));
    return is_optional ? LINE_OPTIONAL : LINE_REQUIRED;
}

/* Piece i has the ends 2 i and 2 i + 1. */
typedef struct {
    arena *memory;
    const drawn_view *view;
    redrawing pieces;
    int *joints;    /* of each end */
    int_list *ends; /* at each joint; NULL if each piece stands alone */
    bool *is_taken;
} chaining;

static vec2 end_point(const chaining *work, int end)
{
    return end % 2 ? work->pieces.at[end / 2].line.to : work->pieces.at[end / 2].line.from;
}

static vec2 heading_out(const chaining *work, int end)
{
    return v2_unit(v2_sub(end_point(work, end), end_point(work, end ^ 1)));
}

static void find_joints(chaining *work)
{
    point_set joints = points_create(work->memory, SAME_POINT * work->view->size);
    work->joints = NEW(work->memory, int, 2 * work->pieces.count);
    work->ends = NEW(work->memory, int_list, 2 * work->pieces.count);
    for (int end = 0; end < 2 * work->pieces.count; end++) {
        const redrawn_edge *piece = &work->pieces.at[end / 2];
        vec2 at = end_point(work, end);
        double layer = (2 * (int)duty_of(work->view, piece) + piece->hidden) * work->view->size;
        work->joints[end] = points_add(work->memory, &joints, (vec3){{at.x, at.y, layer}});
        PUSH(work->memory, work->ends[work->joints[end]], end);
    }
}

/* Adds the points that lie beyond one end of a piece, nearest first. */
static void follow(chaining *work, int end, vec2_list *points)
{
    while (end >= 0) {
        PUSH(work->memory, *points, end_point(work, end));
        int next = -1;
        double straightest = cos(KINK);
        for (int i = 0; work->ends && i < work->ends[work->joints[end]].count; i++) {
            int other = work->ends[work->joints[end]].at[i];
            double straightness = v2_dot(heading_out(work, end), heading_out(work, other ^ 1));
            if (!work->is_taken[other / 2] && straightness > straightest) {
                straightest = straightness;
                next = other ^ 1;
            }
        }
        if (next >= 0)
            work->is_taken[next / 2] = true;
        end = next;
    }
}

static vec2_list curve_through(chaining *work, int piece)
{
    vec2_list points = {0};
    work->is_taken[piece] = true;
    follow(work, 2 * piece, &points);
    for (int i = 0, k = points.count - 1; i < k; i++, k--) {
        vec2 swap = points.at[i];
        points.at[i] = points.at[k];
        points.at[k] = swap;
    }
    follow(work, 2 * piece + 1, &points);
    return points;
}

redrawn_view view_redraw(arena *memory, const hypothesis *candidate, const drawn_view *view)
{
    const solid *body = body_as_cut(memory, candidate, view);
    redrawn_view redrawn = {.seen = solid_project(memory, body, &view->eye)};
    chaining work = {memory, view, .pieces = projection_edges(&redrawn.seen)};
    work.is_taken = NEW(memory, bool, work.pieces.count);
    EACH (redrawn_edge, piece, work.pieces)
        piece->line = (segment){v2_add(piece->line.from, view->origin), v2_add(piece->line.to, view->origin)};
    if (body->faces.at[0].patch)
        find_joints(&work);
    for (int i = 0; i < work.pieces.count; i++) {
        const redrawn_edge *piece = &work.pieces.at[i];
        if (!work.is_taken[i])
            PUSH(memory, redrawn.lines,
                 (redrawn_line){curve_through(&work, i), piece->hidden && view->hidden != HIDDEN_AS_SEEN,
                                duty_of(view, piece)});
    }
    return redrawn;
}
