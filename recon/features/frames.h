/* Takes a draft, and the views that it was made from. Gives the frames in which features are sought: the part's own
 * axes, and for each auxiliary view, axes that are turned until that view looks along one of them. */
#ifndef RECON_FEATURES_FRAMES_H
#define RECON_FEATURES_FRAMES_H

#include "recon/features/feature.h"
#include "recon/proposers/outlined_view.h"

typedef struct {
    outlined_draft all; /* in the frame's axes, and so are the views */
    const view_set *given;
    int auxiliary; /* among those; -1 in the part's own frame */
    vec3 about;    /* the frame is turned by `turn` about this */
    double turn;
} view_frame;

/* The part's own comes first. */
typedef LIST(view_frame) view_frames;

view_frames frames_of(arena *memory, const draft *plan, const view_set *given);
/* True for a drawn view that belongs to the frame, and is not merely borrowed from the part's own. */
bool frame_owns(const view_frame *frame, const draft_view *view);

/* These go from the frame's axes to the part's. */
vec3 frame_vector(const view_frame *frame, vec3 given);
box3 frame_box(const view_frame *frame, box3 given);
viewpoint frame_viewpoint(const view_frame *frame, viewpoint given);
drawn_features frame_features(arena *memory, const view_frame *frame, drawn_features given);

#endif
