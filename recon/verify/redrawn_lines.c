#include "recon/verify/redrawn_lines.h"

#include "models/geometry/boxes.h"
#include "models/geometry/points.h"
#include "models/solid/exact.h"

/* Facets' edges are of one curve if they meet within this share of the drawing's size, and turn by less than this. */
static const double SAME_POINT = 1e-6, KINK = 25 * DEGREE;

/* Left whole if the kernel cannot cut it, so that the section's lines go unexplained. */
static const solid *body_as_cut(arena *memory, const hypothesis *candidate, pose plane)
{
    box3 bounds = solid_box(&candidate->body);
    double reach = 2 * v3_distance(bounds.low, bounds.high);
    box2 around = box_grown(box_at(pose_flatten(plane, bounds.low)), reach);
    vec2_list corners = patch_of_box(memory, around, 0).within;
    plane.origin = v3_step(plane.origin, pose_normal(plane), -CUT_NUDGE * reach / 4);
    tool block = {.place = plane, .sweep = v3_scale(pose_normal(plane), reach)};
    EACH (vec2, corner, corners)
        PUSH(memory, block.profile, (outline_corner){*corner, 0});
    solid *open = NEW(memory, solid, 1);
    (void)exact_mesh(memory, shape_with_tool(memory, candidate->shape, &block), open);
    return open->edges.count ? open : &candidate->body;
}

static redrawn_part part_cut(arena *memory, const hypothesis *candidate, const drawn_patch *patch)
{
    camera *eye = NEW(memory, camera, 1);
    *eye = camera_square_to(patch->plane);
    return (redrawn_part){patch, pose_flatten(patch->plane, (vec3){{0}}),
                          solid_project(memory, body_as_cut(memory, candidate, patch->plane), eye)};
}

redrawn_part *redrawn_part_at(const redrawn_view *redrawn, vec2 point)
{
    EACH (redrawn_part, part, redrawn->parts)
        if (part->patch && polygon_contains(part->patch->within, point))
            return part;
    return redrawn->parts.at;
}

/* Adds the stretches of a piece that lie where its part is the one that is drawn. */
static void add_clipped(arena *memory, const redrawn_view *redrawn, const redrawn_part *part, redrawn_edge piece,
                        redrawing *kept)
{
    segment whole = {v2_add(piece.line.from, part->origin), v2_add(piece.line.to, part->origin)};
    double first = 0;
    while (first < 1) {
        double last = 1;
        EACH (redrawn_part, other, redrawn->parts)
            for (int i = 0; other->patch && i < other->patch->within.count; i++) {
                vec2_list rim = other->patch->within;
                double own = 0, along = 0;
                if (segments_cross(whole, (segment){rim.at[i], rim.at[(i + 1) % rim.count]}, &own, &along) &&
                    own > first)
                    last = lesser(last, own);
            }
        piece.line = (segment){v2_mix(whole.from, whole.to, first), v2_mix(whole.from, whole.to, last)};
        if (redrawn_part_at(redrawn, v2_mix(piece.line.from, piece.line.to, 0.5)) == part)
            PUSH(memory, *kept, piece);
        first = last;
    }
}

/* In a plain view, or a section that leaves some of its view uncut. */
static bool shows_the_outside(const redrawn_view *redrawn)
{
    const redrawn_part *whole = redrawn->parts.at;
    EACH (vec3, vertex, whole->seen.body->vertices)
        if (redrawn_part_at(redrawn, v2_add(camera_project(whole->seen.view, *vertex), whole->origin)) == whole)
            return true;
    return false;
}

static redrawing pieces_drawn(arena *memory, const redrawn_view *redrawn)
{
    redrawing kept = {0};
    for (int i = !shows_the_outside(redrawn); i < redrawn->parts.count; i++) {
        redrawing pieces = projection_edges(&redrawn->parts.at[i].seen);
        EACH (redrawn_edge, piece, pieces)
            add_clipped(memory, redrawn, &redrawn->parts.at[i], *piece, &kept);
    }
    return kept;
}

static line_duty duty_of(const drawn_view *view, const redrawn_edge *piece)
{
    if (piece->hidden && view->hidden == HIDDEN_OMITTED)
        return LINE_LEFT_OUT;
    return piece->is_smooth || (piece->is_silhouette && view->hidden == HIDDEN_AS_SEEN) ||
                   (piece->hidden && view->hidden == HIDDEN_SOME_DASHED)
               ? LINE_OPTIONAL
               : LINE_REQUIRED;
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
    redrawn_view redrawn = {0};
    PUSH(memory, redrawn.parts,
         (redrawn_part){NULL, view->origin, solid_project(memory, &candidate->body, &view->eye)});
    for (int i = 0; view->cut && i < view->cut->patches.count; i++) {
        const drawn_patch *patch = &view->cut->patches.at[i];
        PUSH(memory, redrawn.parts, part_cut(memory, candidate, patch));
        redrawn_line rim = {patch->within, false, LINE_OPTIONAL};
        DETACH(memory, rim.points);
        PUSH(memory, rim.points, patch->within.at[0]);
        PUSH(memory, redrawn.lines, rim);
    }
    chaining work = {memory, view, .pieces = pieces_drawn(memory, &redrawn)};
    work.is_taken = NEW(memory, bool, work.pieces.count);
    if (candidate->body.faces.at[0].patch)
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
