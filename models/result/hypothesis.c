#include "models/result/hypothesis.h"

bool hypothesis_is_valid(const hypothesis *candidate)
{
    bool needs_shape = candidate->notes.count > 0;
    EACH (drawn_view, view, candidate->views) {
        if (!drawn_view_is_valid(view))
            return false;
        needs_shape |= view->cut != NULL;
    }
    return candidate->views.count && candidate->body.faces.count && candidate->body.edges.count &&
           isfinite(candidate->prior) && (candidate->shape || !needs_shape);
}
