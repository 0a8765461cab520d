/* Takes a draft whose edges are chamfered or rounded. Gives it as it was before that, with sharp edges, and the lines
 * that this took away. Blends are the last thing that a designer adds, so they are the first to be taken off. */
#ifndef RECON_FEATURES_SHARPEN_H
#define RECON_FEATURES_SHARPEN_H

#include "models/solid/kernel.h"
#include "recon/proposers/outlined_view.h"

/* A blend that is seen end on. */
typedef struct {
    int view;
    const inked_line *line;
    vec2 corner; /* where the sharp edge would be */
    kernel_blend is;
} blend_corner;

typedef LIST(blend_corner) blend_corners;

typedef struct sharpened_draft {
    kernel_blend blend;
    draft plan;
    blend_corners corners;
    flat_curves *borders; /* for each view, the lines where a blend meets a face that is turned to the eye */
    segment_list *mitres; /* for each view, from a sharp corner to where two fillets that have no borders drawn meet */
    bool runs_round;      /* it follows a curve or turns a corner, so that no swept profile can have it */
    const struct sharpened_draft *from; /* whose blend was taken off before this one; may be NULL */
} sharpened_draft;

typedef LIST(sharpened_draft) sharpened_drafts;

/* One for each of the commonest kinds of blend, those that run round first. Where two kinds do, one more
 * has neither. */
sharpened_drafts drafts_sharpened(arena *memory, const draft *plan);

#endif
