#include "recon/views/seams.h"

static const double ALONG = 0.9999; /* a cosine */

bool is_seam(const evidence *found, const claim *broken, const bool *solid)
{
    const rule *owner = &found->rules.at[broken->rule];
    const draft_view *view = &found->cells->plan->views.at[owner->view];
    if (owner->kind != RULE_DRAWN || view->lines.at[owner->line].shape.kind != FLAT_LINE)
        return false;
    const draft_line *line = &view->lines.at[owner->line];
    vec3 heading = draft_point(view, curve_heading(&line->shape, 0), 0);
    crossing_list crossings = {0};
    space_look(found->cells, view, broken->second->at, &crossings);
    EACH (crossing, place, crossings) {
        if (solid[place->before] == solid[place->after])
            continue;
        surface face = space_carrier(found->cells, place->carrier);
        if (face.kind == SURFACE_CYLINDER && fabs(v3_dot(face.axis, heading)) > ALONG)
            return true;
        if (line->ink == INK_SOLID)
            break;
    }
    return false;
}
