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

box2 area_box(sheet_area area)
{
    box2 box = box2_empty();
    EACH (vec2_list, loop, area)
        box2_include_box(&box, box2_around(loop->at, loop->count));
    return box;
}

bool area_contains(sheet_area area, vec2 point)
{
    bool inside = false;
    EACH (vec2_list, loop, area)
        inside ^= polygon_contains(*loop, point);
    return inside;
}

sheet *sheet_copy(arena *memory, const sheet *page)
{
    sheet *copy = COPY(memory, sheet, page, 1);
    DETACH(memory, copy->strokes);
    DETACH(memory, copy->texts);
    DETACH(memory, copy->dimensions);
    DETACH(memory, copy->fills);
    DETACH(memory, copy->hatches);
    DETACH(memory, copy->drawn_dimensions);
    DETACH(memory, copy->omissions);
    return copy;
}

void sheet_drop_strokes(sheet *page, const bool *is_dropped)
{
    int kept = 0;
    for (int i = 0; i < page->strokes.count; i++)
        if (!is_dropped[i])
            page->strokes.at[kept++] = page->strokes.at[i];
    page->strokes.count = kept;
}
