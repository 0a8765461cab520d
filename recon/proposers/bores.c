#include "recon/proposers/bores.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "recon/multiview/propose.h"

/* An undercut is at most this many times as wide as its bore. */
static const double UNDERCUT = 1.5;

/* A stretch of a side view's line, with x as its distance to one side of the axis and y along it. */
typedef struct {
    flat_curve shape; /* at x >= 0, and rising or falling all the way */
    box2 box;
    bool is_mirrored; /* it was drawn on the other side */
    bool is_dashed;
} flank;

typedef LIST(flank) flanks;

typedef struct {
    const outlined_draft *all;
    const bore_axis *hole;
    const outlined_view *view;
    int radial;
    double middle; /* where the axis is drawn */
    bool is_cut;   /* along that axis */
    flanks lines;
    vec2_list floors; /* lines across the axis: where each lies, and how far it reaches */
} side_view;

typedef LIST(side_view) side_views;

static bool is_drawn_radius(const side_view *side, double radius)
{
    EACH (double, known, side->hole->radii)
        if (fabs(*known - radius) < 2 * side->all->reach ||
            (side->hole->wall == WALL_UNDERCUT && radius > *known && radius < UNDERCUT * *known))
            return true;
    return radius < 2 * side->all->reach;
}

static void add_flank(side_view *side, const flat_curve *drawn, bool is_dashed)
{
    double reach = side->all->reach, middle = side->middle;
    box2 box = curve_box(drawn);
    double low = v2_part(box.low, side->radial) - middle, high = v2_part(box.high, side->radial) - middle;
    if (box_extent(box, !side->radial) < reach) {
        if (low < reach && high > -reach && (is_dashed || side->is_cut))
            PUSH(side->all->memory, side->floors,
                 (vec2){coordinate(box_centre(box), !side->radial), greater(-low, high)});
        return;
    }
    double way = low + high < 0 ? -1 : 1;
    homography map = side->radial ? (homography){{{0, way, -way * middle}, {1, 0, 0}, {0, 0, 1}}}
                                  : (homography){{{way, 0, -way * middle}, {0, 1, 0}, {0, 0, 1}}};
    flat_curve shape = curve_mapped(side->all->memory, drawn, map);
    flank own = {shape, curve_box(&shape), way < 0, is_dashed};
    if (own.box.low.x > -reach && own.box.high.x > reach)
        PUSH(side->all->memory, side->lines, own);
}

/* A section tells of a hole only if it is cut along the hole's axis. */
static void find_cut(side_view *side, double slack)
{
    const draft_view *is = side->view->is;
    EACH (cut_patch, patch, is->cuts) {
        viewpoint seen = draft_viewpoint(is, patch);
        double middle = v2_part(pose_flatten(seen.place, side->hole->centre), side->radial);
        box2 box = patch_box(patch);
        if (fabs(v3_dot(v3_sub(side->hole->centre, seen.place.origin), seen.towards_eye)) < slack &&
            fabs(seen.towards_eye.at[side->hole->axis]) < DEGREE && middle > v2_part(box.low, side->radial) - slack &&
            middle < v2_part(box.high, side->radial) + slack) {
            side->middle = middle;
            side->is_cut = true;
        }
    }
}

static side_views sides_of(const outlined_draft *all, const bore_axis *hole)
{
    double widest = 0;
    EACH (double, radius, hole->radii)
        widest = greater(widest, (hole->wall == WALL_UNDERCUT ? UNDERCUT : 1) * *radius + 2 * all->reach);
    side_views sides = {0};
    EACH (outlined_view, view, all->views) {
        const draft_view *is = view->is;
        int along = view_part_along(is, hole->axis);
        if (along < 0)
            continue;
        side_view side = {all, hole, view, !along, .middle = hole->centre.at[is->axes[!along]]};
        find_cut(&side, widest / 2);
        if (!side.is_cut && !is->shows_hidden)
            continue;
        EACH (inked_line, line, is->lines) {
            box2 box = curve_box(&line->shape);
            double away = greater(v2_part(box.low, !along) - side.middle, side.middle - v2_part(box.high, !along));
            if (!is_drawn(line->ink) || (!side.is_cut && away > widest))
                continue;
            flat_curves pieces = monotone_pieces(all->memory, &line->shape, all->reach);
            EACH (flat_curve, piece, pieces)
                add_flank(&side, piece, line->ink == INK_DASHED || all->plan->is_transparent);
        }
        PUSH(all->memory, sides, side);
    }
    return sides;
}

static double radius_at(const flank *line, double along)
{
    const flat_curve *shape = &line->shape;
    if (shape->kind == FLAT_LINE)
        return v2_mix(shape->from, shape->to, (along - shape->from.y) / (shape->to.y - shape->from.y)).x;
    double half = sqrt(greater(square(curve_radius(shape)) - square(along - shape->oval.centre.y), 0));
    return shape->oval.centre.x + copysign(half, box_centre(line->box).x - shape->oval.centre.x);
}

static bool spans(const flank *line, double along)
{
    return line->box.low.y < along && along < line->box.high.y;
}

static bool has_mirror_image(const side_view *side, const flank *own, double along)
{
    EACH (flank, other, side->lines)
        if (other->is_mirrored != own->is_mirrored && spans(other, along) &&
            fabs(radius_at(other, along) - radius_at(own, along)) < 2 * side->all->reach)
            return true;
    return false;
}

static bool is_hatched(const side_view *side, double across, double along)
{
    EACH (sheet_area, area, side->view->is->hatched)
        if (area_contains(*area, v2_with(side->radial, side->middle + across, along)))
            return true;
    return false;
}

/* A wall that is wider than any of the hole's circles may be the side of something else, unless the section has it
 * on both sides of the axis or shows only one. */
static bool goes_round(const side_view *side, const flank *line, double along)
{
    double radius = radius_at(line, along), opposite = side->middle + (line->is_mirrored ? radius : -radius);
    return radius < side->hole->radii.at[0] + 2 * side->all->reach || has_mirror_image(side, line, along) ||
           !patch_at(side->view->is->cuts, v2_with(side->radial, opposite, along)) ||
           is_hatched(side, (line->is_mirrored ? 1 : -1) * UNDERCUT * radius, along);
}

/* In a section, the bore reaches from the axis to where the hatching starts. */
static const flank *flank_in_section(const side_view *side, double along)
{
    const flank *nearest = NULL;
    double step = 2 * side->all->reach;
    EACH (flank, line, side->lines) {
        double radius = spans(line, along) ? radius_at(line, along) : 0, way = line->is_mirrored ? -1 : 1;
        if (radius > step && (!nearest || radius < radius_at(nearest, along)) &&
            is_hatched(side, way * (radius + step), along) && !is_hatched(side, way * radius / 2, along) &&
            !is_hatched(side, 0, along) && goes_round(side, line, along))
            nearest = line;
    }
    return nearest;
}

/* Without hatching, it reaches to the nearest wall that is drawn on both sides, if that is not the part's outside. */
static const flank *flank_in_bare_section(const side_view *side, double along)
{
    const flank *nearest = NULL;
    double widest = 0;
    EACH (flank, line, side->lines) {
        double radius = spans(line, along) ? radius_at(line, along) : 0;
        widest = greater(widest, radius);
        if (radius > 2 * side->all->reach && (!nearest || radius < radius_at(nearest, along)))
            nearest = line;
    }
    return nearest && has_mirror_image(side, nearest, along) && radius_at(nearest, along) < widest - side->all->reach
               ? nearest
               : NULL;
}

/* Other holes may lie behind it, so a hidden line counts only at the radii of this one's circles. */
static const flank *hidden_flank(const side_view *side, double along)
{
    const flank *widest = NULL;
    EACH (flank, line, side->lines)
        if (line->is_dashed && spans(line, along) &&
            (!widest || (radius_at(line, along) > radius_at(widest, along)) != (side->hole->wall == WALL_NARROWEST)) &&
            is_drawn_radius(side, line->box.low.x) && is_drawn_radius(side, line->box.high.x) &&
            (has_mirror_image(side, line, along) || side->hole->wall == WALL_UNDERCUT))
            widest = line;
    return widest;
}

static const flank *flank_at(side_views sides, double along)
{
    const flank *best = NULL;
    EACH (side_view, side, sides) {
        const flank *own = !side->is_cut                   ? hidden_flank(side, along)
                           : side->view->is->hatched.count ? flank_in_section(side, along)
                                                           : flank_in_bare_section(side, along);
        if (own && side->is_cut)
            return own;
        best = own && (!best || radius_at(own, along) < radius_at(best, along)) ? own : best;
    }
    return best;
}

static bool has_floor(side_views sides, vec2 corner)
{
    EACH (side_view, side, sides)
        EACH (vec2, floor, side->floors)
            if (fabs(floor->x - corner.y) < side->all->reach && floor->y > corner.x - 2 * side->all->reach)
                return true;
    return false;
}

/* An end without a floor opens into something curved, and runs on to clear it. */
static double overrun(side_views sides, vec2 corner)
{
    const outlined_draft *all = sides.at[0].all;
    int axis = sides.at[0].hole->axis;
    bool is_outside =
        corner.y < all->bounds.low.at[axis] + all->reach || corner.y > all->bounds.high.at[axis] - all->reach;
    return is_outside || !has_floor(sides, corner) ? corner.x : 0;
}

static void close_profile(side_views sides, outline *wall, outline_loops *profiles)
{
    if (!wall->count)
        return;
    const outlined_draft *all = sides.at[0].all;
    vec2 first = wall->at[0].at, last = wall->at[wall->count - 1].at;
    double low = first.y - overrun(sides, first), high = last.y + overrun(sides, last);
    vec2 corners[] = {{last.x, high}, {0, high}, {0, low}, {first.x, low}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(all->memory, *wall, (outline_corner){corners[i], 0});
    outline profile = outline_tidied(all->memory, *wall, all->reach / 2);
    EACH (outline_corner, corner, profile)
        corner->at.x = corner->at.x < all->reach ? 0 : corner->at.x;
    if (profile.count > 2)
        PUSH(all->memory, *profiles, profile);
    *wall = (outline){0};
}

static void add_stretch(arena *memory, outline *wall, const flank *line, double from, double to)
{
    vec2 start = {radius_at(line, from), from}, end = {radius_at(line, to), to};
    vec2 middle = {radius_at(line, (from + to) / 2), (from + to) / 2};
    PUSH(memory, *wall, (outline_corner){start, line->shape.kind == FLAT_LINE ? 0 : bulge_through(start, middle, end)});
    PUSH(memory, *wall, (outline_corner){end, 0});
}

outline_loops bore_profiles(const outlined_draft *all, const bore_axis *hole)
{
    side_views sides = sides_of(all, hole);
    ranking stations = {0};
    EACH (side_view, side, sides)
        EACH (flank, line, side->lines) {
            PUSH(all->memory, stations, (rank){line->box.low.y, 0});
            PUSH(all->memory, stations, (rank){line->box.high.y, 0});
        }
    ranking_sort(stations);
    outline_loops profiles = {0};
    outline wall = {0};
    for (int first = 0, next = 1; next < stations.count; next++) {
        double from = stations.at[first].key, to = stations.at[next].key;
        if (to - from < all->reach)
            continue;
        const flank *line = flank_at(sides, (from + to) / 2);
        if (line)
            add_stretch(all->memory, &wall, line, from, to);
        else
            close_profile(sides, &wall, &profiles);
        first = next;
    }
    close_profile(sides, &wall, &profiles);
    return profiles;
}
