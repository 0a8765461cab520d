#include "recon/proposers/outlined_view.h"

#include "models/geometry/boxes.h"

/* A rim holds at least this share of its view's solid ink. Else it is an island in an outline with a gap. */
static const double LEAST_HELD = 0.7;
/* Until a rim closes, the gaps that are bridged are doubled: so many times, and up to this share of the part. */
enum { MOST_WIDENINGS = 4 };
static const double WIDEST_GAP = 0.02;
/* Of the part's size. */
static const double DEEPEST_DIP = 0.03;
/* Outlines are the same if their areas differ by less than a strip this many reaches wide along their box. */
static const double SAME_AREA = 1;
/* A rim that is no mere rectangle says as much as one this many times as large. */
static const double SHAPED = 4;

flat_curves view_solid_lines(arena *memory, const draft_view *view)
{
    flat_curves lines = {0};
    EACH (inked_line, line, view->lines)
        if (line->ink == INK_SOLID)
            PUSH(memory, lines, line->shape);
    return lines;
}

int view_part_along(const draft_view *view, int axis)
{
    return view->axes[0] == axis ? 0 : view->axes[1] == axis ? 1 : -1;
}

/* Going by their boxes, so that a few lines may stick out. */
static bool holds_most(outline rim, flat_curves lines, double reach)
{
    box2 box = outline_box(rim);
    double held = 0, all = 0;
    EACH (flat_curve, line, lines) {
        all += curve_length(line);
        held += box_holds(box, curve_box(line), reach) ? curve_length(line) : 0;
    }
    return held >= LEAST_HELD * all;
}

static outlined_view view_outlined(arena *memory, const draft_view *view, double reach)
{
    outlined_view own = {.is = view};
    flat_curves lines = view_solid_lines(memory, view);
    outline_loops loops = loops_find(memory, lines, reach);
    if (!loops.count || !holds_most(loops.at[0], lines, reach))
        return own;
    own.rim = loops.at[0];
    return own;
}

/* Arcs that were fitted to chords may miss each other by more than the rest of a drawing does. */
static outlined_view view_closed(arena *memory, const draft_view *view, double reach, double widest_gap)
{
    outlined_view own = view_outlined(memory, view, reach);
    for (int i = 1; i <= MOST_WIDENINGS && !own.rim.count && ldexp(reach, i) <= widest_gap; i++)
        own = view_outlined(memory, view, ldexp(reach, i));
    return own;
}

/* The rims tell best, since a stray line may lie beyond the part. */
static box3 bounds_of(const outlined_draft *all)
{
    box3 bounds = box3_empty();
    for (int axis = 0; axis < AXES; axis++) {
        EACH (outlined_view, view, all->views) {
            int part = view_part_along(view->is, axis);
            if (part < 0 || !view->rim.count)
                continue;
            bounds.low.at[axis] = lesser(bounds.low.at[axis], v2_part(outline_box(view->rim).low, part));
            bounds.high.at[axis] = greater(bounds.high.at[axis], v2_part(outline_box(view->rim).high, part));
        }
        level_list levels = all->plan->levels[axis];
        if (bounds.low.at[axis] > bounds.high.at[axis]) {
            bounds.low.at[axis] = levels.at[0].at;
            bounds.high.at[axis] = levels.at[levels.count - 1].at;
        }
    }
    return bounds;
}

outlined_draft draft_outlined(arena *memory, const draft *plan)
{
    outlined_draft all = {memory, plan, .reach = 2 * plan->tolerance};
    EACH (draft_view, view, plan->views)
        PUSH(memory, all.views, view_closed(memory, view, all.reach, WIDEST_GAP * plan->size));
    EACH (outlined_view, view, all.views)
        view->filled = loop_without_dips(memory, view->rim, DEEPEST_DIP * plan->size, all.reach);
    all.bounds = bounds_of(&all);
    return all;
}

tool tool_through_view(const draft_view *view, outline profile, double from, double to)
{
    vec3 along = v3_axis(view->depth);
    return (tool){.place = {v3_scale(along, from), v3_axis(view->axes[0]), v3_axis(view->axes[1])},
                  .profile = profile,
                  .sweep = v3_scale(along, to - from)};
}

tool tool_about_axis(vec3 centre, int axis, outline profile)
{
    /* No taper is so slight, and a slim cone that is all but a cylinder can stall a mesher. */
    static const double LEAST_TAPER = 0.003;
    for (int i = 0; i < profile.count; i++) {
        vec2 from = profile.at[i].at, *to = &profile.at[(i + 1) % profile.count].at;
        if (profile.at[i].bulge == 0 && from.x > 0 && fabs(to->x - from.x) < LEAST_TAPER * fabs(to->y - from.y))
            to->x = from.x;
    }
    centre.at[axis] = 0;
    return (tool){.place = {centre, v3_axis((axis + 1) % AXES), v3_axis(axis)}, .profile = profile, .revolved = true};
}

double strip_area(const outlined_draft *all, box2 box)
{
    return SAME_AREA * all->reach * (box_extent(box, AXIS_X) + box_extent(box, AXIS_Y));
}

bool is_rectangle(const outlined_draft *all, outline rim)
{
    box2 box = outline_box(rim);
    return rim.count == 4 &&
           box_extent(box, AXIS_X) * box_extent(box, AXIS_Y) - outline_area(rim) < strip_area(all, box);
}

const outlined_view *rim_along(const outlined_draft *all, int axis)
{
    const outlined_view *best = NULL;
    EACH (outlined_view, view, all->views)
        if (view->is->depth == axis && view->rim.count &&
            (!best || outline_area(view->rim) > outline_area(best->rim) + strip_area(all, outline_box(best->rim))))
            best = view;
    return best;
}

const outlined_view *telling_rim(const outlined_draft *all)
{
    const outlined_view *face = NULL;
    double most = 0;
    for (int axis = 0; axis < AXES; axis++) {
        const outlined_view *view = rim_along(all, axis);
        double says = view ? outline_area(view->rim) * (is_rectangle(all, view->rim) ? 1 : SHAPED) : 0;
        face = says > most ? view : face;
        most = greater(most, says);
    }
    return face;
}

tool tool_right_through(const outlined_draft *all, const draft_view *view, outline profile)
{
    return tool_through_view(view, profile, all->bounds.low.at[view->depth] - all->plan->size,
                             all->bounds.high.at[view->depth] + all->plan->size);
}
