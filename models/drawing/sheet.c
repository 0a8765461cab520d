#include "models/drawing/sheet.h"

sheet_areas areas_mapped(arena *memory, sheet_areas areas, homography map)
{
    DETACH(memory, areas);
    EACH (sheet_area, area, areas) {
        DETACH(memory, *area);
        EACH (vec2_list, loop, *area) {
            DETACH(memory, *loop);
            EACH (vec2, point, *loop)
                *point = homography_apply(map, *point);
        }
    }
    return areas;
}
