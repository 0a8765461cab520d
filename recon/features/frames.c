#include "recon/features/frames.h"

#include "recon/multiview/tidy/tidy_views.h"

/* A turned line is off by the errors of both its coordinates. */
static const tidy_settings AS_TURNED = {.noise_factor = 2, .stays_in_place = true};

/* A view along the axis of the turn shows the same from the turned frame, only turned. */
static ortho_view borrowed(arena *memory, const view_frame *frame, const draft_view *view, view_side side)
{
    vec2 steps[2];
    for (int part = 0; part < 2; part++)
        steps[part] = pose_flatten(view_pose(side), v3_turned(v3_axis(view->axes[part]), frame->about, -frame->turn));
    homography map = {{{steps[0].x, steps[1].x, 0}, {steps[0].y, steps[1].y, 0}, {0, 0, 1}}};
    ortho_view own = {.side = side,
                      .is_section = view->is_section,
                      .cuts = patches_mapped(memory, view->cuts, map),
                      .hatched = areas_mapped(memory, view->hatched, map)};
    EACH (inked_line, line, view->lines)
        if (is_drawn(line->ink))
            PUSH(memory, own.lines, (view_line){curve_mapped(memory, &line->shape, map), line->ink == INK_DASHED});
    return own;
}

/* The views keep their numbers, so those that the frame has no use for are left empty. */
static view_set views_in_frame(arena *memory, const view_frame *frame, const draft *plan, const view_set *given)
{
    view_set set = {.noise = given->noise, .is_traced = given->is_traced};
    for (int i = 0; i < given->views.count; i++)
        PUSH(memory, set.views, i == frame->auxiliary ? given->views.at[i] : (ortho_view){0});
    set.views.at[frame->auxiliary].turn = 0;
    EACH (draft_view, view, plan->views)
        if (view->source >= 0 && view->depth == v3_main_axis(frame->about))
            set.views.at[view->source] = borrowed(memory, frame, view, given->views.at[view->source].side);
    EACH (view_dimension, next, given->dimensions)
        if (next->view == frame->auxiliary)
            PUSH(memory, set.dimensions, *next);
    EACH (shape_note, note, given->notes)
        if (note->view == frame->auxiliary || !note->at.count)
            PUSH(memory, set.notes, *note);
    return set;
}

view_frames frames_of(arena *memory, const draft *plan, const view_set *given)
{
    view_frames frames = {0};
    PUSH(memory, frames, (view_frame){draft_outlined(memory, plan), given, .auxiliary = -1});
    for (int i = 0; i < given->views.count; i++) {
        view_frame frame = {
            .auxiliary = i, .about = v3_axis(given->views.at[i].turn_axis), .turn = given->views.at[i].turn};
        if (frame.turn == 0)
            continue;
        view_set set = views_in_frame(memory, &frame, plan, given);
        draft turned = tidy_views(memory, &set, AS_TURNED);
        if (!turned.views.count)
            continue;
        frame.given = COPY(memory, view_set, &set, 1);
        frame.all = draft_outlined(memory, COPY(memory, draft, &turned, 1));
        PUSH(memory, frames, frame);
    }
    return frames;
}

bool frame_owns(const view_frame *frame, const draft_view *view)
{
    return frame->auxiliary < 0 ? view->source >= 0 : view->source == frame->auxiliary;
}

vec3 frame_vector(const view_frame *frame, vec3 given)
{
    return frame->turn == 0 ? given : v3_turned(given, frame->about, frame->turn);
}

box3 frame_box(const view_frame *frame, box3 given)
{
    box3 box = box3_empty();
    for (unsigned corner = 0; corner < 1U << (unsigned)AXES; corner++) {
        vec3 point;
        for (unsigned axis = 0; axis < AXES; axis++)
            point.at[axis] = (corner >> axis & 1U ? given.high : given.low).at[axis];
        box3_include(&box, frame_vector(frame, point));
    }
    return box;
}

viewpoint frame_viewpoint(const view_frame *frame, viewpoint given)
{
    return viewpoint_turned(given, (vec3){{0}}, frame->about, frame->turn);
}

drawn_features frame_features(arena *memory, const view_frame *frame, drawn_features given)
{
    if (frame->turn == 0)
        return given;
    DETACH(memory, given);
    EACH (drawn_feature, next, given) {
        next->outwards = frame_vector(frame, next->outwards);
        DETACH(memory, next->steps);
        EACH (feature_step, step, next->steps) {
            step->body.place = frame_viewpoint(frame, (viewpoint){.place = step->body.place}).place;
            step->body.sweep = frame_vector(frame, step->body.sweep);
        }
    }
    return given;
}
