#include "models/drawing/drawn_view.h"

bool drawn_view_is_valid(const drawn_view *view)
{
    double area = 0;
    for (int axis = 0; axis < AXES; axis++)
        area += fabs(v2_cross(view->eye.axis[axis], view->eye.axis[(axis + 1) % AXES]));
    for (int i = 0; view->cut && i < view->cut->patches.count; i++)
        if (!isfinite(v3_length(view->cut->patches.at[i].plane.origin)))
            return false;
    return area > 0 && isfinite(area) && view->size > 0 && isfinite(view->size) && isfinite(v2_length(view->origin)) &&
           observations_are_valid(view->ink);
}
