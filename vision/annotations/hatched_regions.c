#include "vision/annotations/hatched_regions.h"

#include "models/base/sets.h"
#include "vision/annotations/enclosure.h"

/* Lines of one cluster are this nearly parallel, and within this many heights of lettering of another of them. */
static const double PARALLEL = 8 * DEGREE, WIDEST_SPACING = 2;
enum { FEWEST_LINES = 3, MOST_CLUSTERS = 2000 };

static bool is_hatch_line(const sheet_stroke *stroke)
{
    return stroke->role == ROLE_HATCHING && stroke->shape.kind == FLAT_LINE;
}

static sheet_area region_of(const survey *work, int_list lines)
{
    box2 box = box2_empty();
    EACH (int, index, lines)
        box2_include_box(&box, work->boxes[*index]);
    int_list near = {0}, walls = {0};
    box_index_find(work->memory, &work->strokes, box, WIDEST_SPACING * work->lettering, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->pattern == PATTERN_SOLID &&
            (stroke_is_open(stroke) || stroke->role == ROLE_ASIDE || stroke->role == ROLE_CUTTING_PLANE))
            PUSH(work->memory, walls, *index);
    }
    return enclosure_of(work, walls, lines);
}

sheet_areas hatched_regions(const survey *work)
{
    int count = work->page->strokes.count, *sets = sets_create(work->memory, count);
    for (int i = 0; i < count; i++) {
        const sheet_stroke *line = stroke_at(work, i);
        if (!is_hatch_line(line))
            continue;
        strokes_near(work, curve_point(&line->shape, 0.5), WIDEST_SPACING * work->lettering, work->scratch);
        EACH (int, other, *work->scratch)
            if (is_hatch_line(stroke_at(work, *other)) &&
                v2_skew(stroke_leaving(line, 0), stroke_leaving(stroke_at(work, *other), 0)) < PARALLEL)
                sets_join(sets, i, *other);
    }
    int_list *clusters = NEW(work->memory, int_list, count);
    for (int i = 0; i < count; i++)
        if (is_hatch_line(stroke_at(work, i)))
            PUSH(work->memory, clusters[sets_find(sets, i)], i);
    sheet_areas regions = {0};
    for (int i = 0, tried = 0; i < count && tried < MOST_CLUSTERS; i++) {
        tried += clusters[i].count >= FEWEST_LINES;
        sheet_area region = clusters[i].count >= FEWEST_LINES ? region_of(work, clusters[i]) : (sheet_area){0};
        if (region.count)
            PUSH(work->memory, regions, region);
    }
    return regions;
}
