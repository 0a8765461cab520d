#include "recon/multiview/wireframe/sighted.h"

/* Surfaces that were fitted to different edges may lie this many reaches apart, and a point this many off one. */
static const double SAME_SURFACE = 4, ON_SURFACE = 2.5;

static bool agree_within(const surface *a, const surface *b, box3 box, double reach)
{
    for (int corner = 0; corner < 1 << AXES; corner++) {
        vec3 point;
        for (int axis = 0; axis < AXES; axis++)
            point.at[axis] = (corner >> axis & 1 ? box.high : box.low).at[axis];
        if (fabs(fabs(surface_height(a, point)) - fabs(surface_height(b, point))) > reach)
            return false;
    }
    return a->kind == b->kind;
}

void sighted_add(arena *memory, sighted_surfaces *list, sighted_surface one, double reach)
{
    EACH (sighted_surface, known, *list) {
        box3 both = known->box;
        box3_include(&both, one.box.low);
        box3_include(&both, one.box.high);
        if (agree_within(&known->carrier, &one.carrier, both, SAME_SURFACE * reach)) {
            known->box = both;
            return;
        }
    }
    PUSH(memory, *list, one);
}

bool surface_holds(const surface *carrier, const wire *edge, double reach)
{
    EACH (vec3, point, edge->points)
        if (!(fabs(surface_height(carrier, *point)) < ON_SURFACE * reach))
            return false;
    return fabs(surface_height(carrier, v3_mix(edge->points.at[0], edge->points.at[1], 0.5))) < ON_SURFACE * reach ||
           edge->kind != WIRE_LINE;
}

void box_include_wire(box3 *box, const wire *edge)
{
    EACH (vec3, point, edge->points)
        box3_include(box, *point);
}

double path_bow(vec3_list path)
{
    vec3 along = v3_unit(v3_sub(path.at[path.count - 1], path.at[0]));
    double bow = 0;
    EACH (vec3, point, path)
        bow = greater(bow, v3_length(v3_across(v3_sub(*point, path.at[0]), along)));
    return bow;
}
