#include "vision/layout/sections.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "vision/annotations/captions.h"
#include "vision/annotations/enclosure.h"
#include "vision/layout/break_outs.h"

/* As shares of a view's extent: how far a half section's axis may be from the middle, and its hatching past that. */
static const double OFF_MIDDLE = 0.03;
/* A whole section's patch reaches this share of its diagonal beyond it. */
static const double PATCH_MARGIN = 0.05;
/* In heights of lettering: a smaller fill is an arrowhead or a letter. */
static const double LEAST_SHADED = 2;

segment_list centre_lines_in(const survey *work, box2 box)
{
    int_list near = {0};
    ranking order = {0};
    box_index_find(work->memory, &work->strokes, box, work->touch, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role == ROLE_CENTRE && stroke->shape.kind == FLAT_LINE)
            PUSH(work->memory, order, (rank){-curve_length(&stroke->shape), *index});
    }
    ranking_sort(order);
    segment_list lines = {0};
    EACH (rank, next, order)
        PUSH(work->memory, lines, stroke_chord(stroke_at(work, next->index)));
    return lines;
}

/* Where the outline has a gap: a strip along each line, as wide as the way to the next. */
static sheet_areas strips_along(const survey *work, int_list lines)
{
    sheet_areas strips = {0};
    ranking offsets = {0}, gaps = {0};
    ray first = {.along = stroke_leaving(stroke_at(work, lines.at[0]), 0)};
    EACH (int, index, lines)
        PUSH(work->memory, offsets, (rank){ray_offset(first, box_centre(work->boxes[*index])), *index});
    ranking_sort(offsets);
    for (int i = 1; i < offsets.count; i++)
        if (offsets.at[i].key - offsets.at[i - 1].key > work->touch)
            PUSH(work->memory, gaps, (rank){offsets.at[i].key - offsets.at[i - 1].key, i});
    double half = ranking_quantile(gaps, 0.75) / 2;
    EACH (int, index, lines) {
        const sheet_stroke *line = stroke_at(work, *index);
        vec2_list corners = {0};
        for (int i = 0; i < 4; i++)
            PUSH(work->memory, corners,
                 v2_step(stroke_end(line, i == 1 || i == 2), v2_left(stroke_leaving(line, 0)), i < 2 ? -half : half));
        sheet_area strip = {0};
        PUSH(work->memory, strip, corners);
        PUSH(work->memory, strips, strip);
    }
    return strips;
}

static bool is_in_areas(sheet_areas areas, vec2 point)
{
    EACH (sheet_area, area, areas)
        if (area_contains(*area, point))
            return true;
    return false;
}

/* As the centre line of a half section does. */
static bool bounds_hatching(const survey *work, int index, int_list lines)
{
    int ends = 0;
    for (int i = 0; i < 2 * lines.count; i++)
        ends += segment_distance(stroke_chord(stroke_at(work, index)),
                                 stroke_end(stroke_at(work, lines.at[i / 2]), i % 2)) < 2 * work->touch &&
                stroke_end_is_free(work, lines.at[i / 2], i % 2, INFINITY);
    return ends > 0;
}

/* A small hole may lie between two lines of the hatching, so that neither stops at it. */
static void leave_out_holes(const survey *work, int_list walls, int_list lines, sheet_area *area)
{
    for (int i = 0; i < walls.count && area->count; i++) {
        const flat_curve *ring = &stroke_at(work, walls.at[i])->shape;
        if (ring->kind != FLAT_CIRCLE || !curve_is_closed(ring) ||
            !area_contains(*area, v2_mix(ring->oval.centre, ring->from, 0.9)))
            continue;
        bool is_crossed = false;
        EACH (int, line, lines)
            is_crossed |= segment_distance(stroke_chord(stroke_at(work, *line)), ring->oval.centre) <
                          curve_radius(ring) - 2 * work->touch;
        if (!is_crossed && area_contains(*area, v2_mix(ring->oval.centre, ring->from, 1.1)))
            PUSH(work->memory, *area, curve_polyline(work->memory, ring, work->touch / 3));
    }
}

/* Also finds the freehand lines that the hatching stops at. */
static sheet_areas hatched_areas(const survey *work, const laid_view *view, int_list *break_lines)
{
    box2 box = view->box;
    sheet_areas areas = {0};
    double slack = work->touch + OFF_MIDDLE * box_diagonal(box);
    EACH (sheet_area, area, work->page->hatches)
        if (area->count && box_holds(box, area_box(*area), slack))
            PUSH(work->memory, areas, *area);
    int_list near = {0}, lines = {0}, walls = {0};
    box_index_find(work->memory, &work->strokes, box, 0, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role == ROLE_HATCHING && stroke->shape.kind == FLAT_LINE &&
            box_holds(box, work->boxes[*index], slack) && !is_in_areas(areas, box_centre(work->boxes[*index])))
            PUSH(work->memory, lines, *index);
        else if (stroke_is_open(stroke) && stroke->pattern == PATTERN_SOLID)
            PUSH(work->memory, walls, *index);
    }
    if ((areas.count || lines.count > 1) && caption_of(work, box).kind != CAPTION_SECTION)
        *break_lines = break_lines_find(work, view, lines, areas);
    if (lines.count < 2)
        return areas;
    EACH (int, index, *break_lines)
        list_add_once(work->memory, &walls, *index);
    EACH (int, index, near)
        if (stroke_at(work, *index)->role == ROLE_CENTRE && stroke_axis(work, stroke_at(work, *index)) != AXIS_NONE &&
            bounds_hatching(work, *index, lines))
            PUSH(work->memory, walls, *index);
    sheet_area enclosed = enclosure_of(work, walls, lines);
    leave_out_holes(work, walls, lines, &enclosed);
    sheet_areas found = enclosed.count ? (sheet_areas){&enclosed, 1, 1} : strips_along(work, lines);
    EACH (sheet_area, area, found)
        PUSH(work->memory, areas, *area);
    return areas;
}

/* Some draughtsmen rule a solid line between the halves, where the part has no edge. */
static void claim_divider(const survey *work, const laid_view *view, int across, double at, double slack)
{
    int_list lines = {0};
    double length = 0;
    EACH (int, index, view->figure.strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke_axis(work, stroke) == !across &&
            fabs(coordinate(stroke->shape.from, across) - at) < lesser(slack, 2 * work->touch)) {
            PUSH(work->memory, lines, *index);
            length += curve_length(&stroke->shape);
        }
    }
    if (length > (1 - OFF_MIDDLE) * box_extent(view->box, !across))
        strokes_claim(work, lines, ROLE_CUTTING_PLANE);
}

/* All of the view, or the half that holds the hatching. A view that stands alone needs no centre line for that. */
static box2 box_that_is_cut(const survey *work, const laid_view *view, box2 hatched, bool is_alone)
{
    box2 within = box_grown(view->figure.box, PATCH_MARGIN * box_diagonal(view->box));
    segment_list centres = centre_lines_in(work, view->box);
    for (int along = AXIS_X; along <= AXIS_Y && is_alone; along++)
        PUSH(work->memory, centres, (segment){box_centre(view->box), v2_add(box_centre(view->box), unit_along(along))});
    EACH (segment, line, centres) {
        vec2 span = segment_span(*line);
        int across = fabs(span.x) > fabs(span.y);
        double at = coordinate(line->from, across), slack = OFF_MIDDLE * box_extent(view->box, across);
        if (fabs(at - coordinate(box_centre(view->box), across)) > slack || fabs(coordinate(span, across)) > slack)
            continue;
        bool is_above = coordinate(hatched.low, across) > at - slack;
        if (is_above || coordinate(hatched.high, across) < at + slack) {
            set_coordinate(is_above ? &within.low : &within.high, across, at);
            claim_divider(work, view, across, at, slack);
            break;
        }
    }
    return within;
}

view_section section_of(const survey *work, const laid_view *view, bool is_alone)
{
    int_list break_lines = {0};
    view_section section = {.hatched = hatched_areas(work, view, &break_lines)};
    if (!section.hatched.count)
        return section;
    box2 hatched = box2_empty();
    EACH (sheet_area, area, section.hatched)
        hatched = box_joined(hatched, area_box(*area));
    if (break_lines.count && !box_holds(hatched, view->box, OFF_MIDDLE * box_diagonal(view->box)))
        section.patches = break_out_patches(work, break_lines, section.hatched);
    section.is_broken_out = section.patches.count > 0;
    for (int i = 0; i < break_lines.count && section.is_broken_out; i++)
        stroke_at(work, break_lines.at[i])->role = ROLE_CUTTING_PLANE;
    if (!section.is_broken_out)
        PUSH(work->memory, section.patches,
             patch_of_box(work->memory, box_that_is_cut(work, view, hatched, is_alone), NAN));
    return section;
}

view_section section_unhatched(const survey *work, const laid_view *view)
{
    view_section section = {0};
    double size = box_diagonal(view->box);
    EACH (sheet_area, fill, work->page->fills)
        if (box_holds(view->box, area_box(*fill), OFF_MIDDLE * size) &&
            box_diagonal(area_box(*fill)) > LEAST_SHADED * work->lettering)
            PUSH(work->memory, section.hatched, *fill);
    PUSH(work->memory, section.patches,
         patch_of_box(work->memory, box_grown(view->figure.box, PATCH_MARGIN * size), NAN));
    return section;
}
