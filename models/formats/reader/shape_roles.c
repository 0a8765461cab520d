#include "models/formats/reader/shape_roles.h"

#include "models/formats/reader/backdrop.h"
#include "models/formats/reader/omit.h"

/* Shares of the drawing's size. A plate is larger than any letter, and a hole than a full stop. A smaller dot in which
 * a line ends is the end of a leader. */
static const double LEAST_PLATE = 0.12, LEAST_HOLE = 0.004, LARGEST_DOT = 0.04, LARGEST_LABEL = 0.25;
/* A fill is a line if its mean width is under the first share of its size, or under the second and a broad pen's. */
static const double THIN = 0.01, THIN_ON_PAPER = 0.04, BROAD_PEN_MM = 1.2;
/* A roundness. A square has 0.79, a slot four times as long as it is wide 0.56, and a slim arrowhead 0.35. */
static const double STOUT = 0.45;
/* The share of its hull that a convex loop fills. */
static const double CONVEX = 0.97;
/* A line of this share of the ink's side is of a frame. */
static const double FRAME_SIDE = 0.9;
/* A loop with a letter within this many of its sizes is a letter too. */
static const double LETTER_GAP = 1.5;
/* So many points of a rim are looked at. If this many lie on strokes, the shape only shades what they draw. */
enum { RIM_SAMPLES = 16, FEWEST_TRACED = 5 };
/* In hairs: how near. */
enum { ON_A_STROKE = 10 };

typedef struct {
    paint_map *map;
    const sheet *page;
    box_index strokes, texts;
    box2 stroked;         /* round the strokes that may be edges */
    double longest;       /* of those */
    bool is_framed;       /* they run along all four sides of the ink */
    bool *is_hole_shaped; /* by loop */
    int_list near;
} chooser;

static bool runs_round(const sheet *page, box2 ink)
{
    bool has_side[4] = {false};
    EACH (sheet_stroke, stroke, page->strokes)
        for (int side = 0; side < 4 && stroke->shape.kind == FLAT_LINE; side++) {
            int along = side / 2;
            box2 box = curve_box(&stroke->shape);
            double off = coordinate(box_centre(box), !along) - coordinate(side % 2 ? ink.high : ink.low, !along);
            has_side[side] |= box_extent(box, along) > FRAME_SIDE * box_extent(ink, along) &&
                              fabs(off) < (1 - FRAME_SIDE) * box_extent(ink, !along);
        }
    return has_side[0] && has_side[1] && has_side[2] && has_side[3];
}

static bool is_shaped_like_a_hole(arena *memory, vec2_list corners)
{
    enum { TRIANGLE = 3 };
    if (corners.count <= TRIANGLE || loop_roundness(corners) < STOUT)
        return false;
    arena *scratch = arena_child(memory);
    vec2_list hull = convex_hull(scratch, corners);
    bool is_convex = hull.count > TRIANGLE && fabs(polygon_area(corners)) > CONVEX * fabs(polygon_area(hull));
    arena_destroy(scratch);
    return is_convex;
}

static chooser chooser_of(paint_map *map)
{
    const sheet *page = &map->builder->page;
    chooser work = {map, page, .stroked = box2_empty(), .is_framed = runs_round(page, map->ink)};
    box2 *boxes = NEW(map->memory, box2, page->strokes.count), *centres = NEW(map->memory, box2, page->texts.count);
    for (int i = 0; i < page->strokes.count; i++) {
        boxes[i] = curve_box(&page->strokes.at[i].shape);
        if (stroke_may_be_edge(&page->strokes.at[i])) {
            work.stroked = box_joined(work.stroked, boxes[i]);
            work.longest = greater(work.longest, box_diagonal(boxes[i]));
        }
    }
    for (int i = 0; i < page->texts.count; i++)
        centres[i] = box_at(page->texts.at[i].centre);
    work.strokes = box_index_build(map->memory, boxes, page->strokes.count);
    work.texts = box_index_build(map->memory, centres, page->texts.count);
    work.is_hole_shaped = NEW(map->memory, bool, map->loops.count);
    for (int i = 0; i < map->loops.count; i++)
        work.is_hole_shaped[i] = is_shaped_like_a_hole(map->memory, map->loops.at[i].corners);
    return work;
}

static void find_strokes(chooser *work, box2 place, double reach)
{
    enum { STROKES_TO_A_VISIT = 32 };
    box_index_find(work->map->memory, &work->strokes, place, reach, &work->near);
    builder_visit(work->map->builder, work->near.count / STROKES_TO_A_VISIT);
}

static bool is_traced(chooser *work, const mapped_loop *loop)
{
    flat_curves sides = loop->drawn->sides;
    double reach = ON_A_STROKE * work->map->hair;
    int traced = 0;
    for (int i = 0; i < RIM_SAMPLES && traced < FEWEST_TRACED; i++) {
        double place = (i + 0.5) / RIM_SAMPLES * sides.count;
        vec2 point = curve_point(&sides.at[(int)place], place - floor(place));
        find_strokes(work, box_at(point), reach);
        bool is_on = false;
        EACH (int, index, work->near)
            is_on = is_on || (work->page->strokes.at[*index].pattern == PATTERN_SOLID &&
                              curve_distance(&work->page->strokes.at[*index].shape, point) < reach);
        traced += is_on;
    }
    return traced >= FEWEST_TRACED;
}

static bool holds_text(chooser *work, box2 box)
{
    box_index_find(work->map->memory, &work->texts, box, 0, &work->near);
    return work->near.count > 0;
}

/* Of the loop, less the smaller ones of its shape that lie in it. */
static bool is_thin(chooser *work, const mapped_loop *loop)
{
    double area = fabs(polygon_area(loop->corners)), rim = path_length(loop->corners, true),
           size = box_diagonal(loop->box);
    paint_map_find(work->map, loop->box, 0, &work->near);
    EACH (int, index, work->near) {
        const mapped_loop *inner = &work->map->loops.at[*index];
        if (inner != loop && inner->shape == loop->shape && box_holds(loop->box, inner->box, 0)) {
            area -= fabs(polygon_area(inner->corners));
            rim += path_length(inner->corners, true);
        }
    }
    double width = 2 * fabs(area) / rim;
    return width < THIN * size ||
           (work->page->is_plot && width < THIN_ON_PAPER * size && width * work->page->millimetres < BROAD_PEN_MM);
}

/* It lies in a larger loop of its shape, and so is a hole in that. */
static bool is_inner(chooser *work, const mapped_loop *loop)
{
    paint_map_find(work->map, box_at(loop->corners.at[0]), 0, &work->near);
    EACH (int, index, work->near) {
        const mapped_loop *outer = &work->map->loops.at[*index];
        if (outer->shape == loop->shape && box_diagonal(outer->box) > box_diagonal(loop->box) &&
            polygon_contains(outer->corners, loop->corners.at[0]))
            return true;
    }
    return false;
}

/* Beside lines, a plate is the largest thing, or lies within their frame. A logo is neither, or has text on it. */
static bool is_plate(chooser *work, const mapped_loop *loop)
{
    const paint_map *map = work->map;
    const painted_shape *shape = &map->shapes[loop->shape];
    double size = box_diagonal(loop->box);
    if (size < LEAST_PLATE * box_diagonal(map->ink) || shape->is_stroked || paint_map_is_blank(map, shape->colour) ||
        is_thin(work, loop) || is_inner(work, loop))
        return false;
    bool is_largest = size > work->longest && (work->longest == 0 || !shape->is_sheer || !holds_text(work, loop->box));
    return (is_largest || (work->is_framed && !shape->is_sheer && !holds_text(work, loop->box))) &&
           !is_traced(work, loop);
}

static bool touches(const paint_map *map, const mapped_loop *loop, const mapped_loop *other)
{
    EACH (vec2, corner, other->corners)
        if (box_holds(loop->box, box_at(*corner), map->hair) && polygon_distance(loop->corners, *corner) < map->hair)
            return true;
    return false;
}

/* Letters stand in rows, and the facets of a shaded picture side by side. */
static bool stands_apart(chooser *work, const mapped_loop *loop)
{
    paint_map *map = work->map;
    paint_map_find(map, loop->box, LETTER_GAP * box_diagonal(loop->box), &work->near);
    EACH (int, index, work->near) {
        const mapped_loop *other = &map->loops.at[*index];
        bool is_beneath = other->shape < loop->shape && box_diagonal(other->box) > 2 * box_diagonal(loop->box);
        if (other == loop || is_beneath || map->shapes[other->shape].is_stroked)
            continue;
        bool is_small = box_diagonal(loop->box) < LARGEST_DOT * box_diagonal(map->ink);
        if ((is_small && !work->is_hole_shaped[*index]) || touches(map, loop, other) || touches(map, other, loop))
            return false;
    }
    return true;
}

static bool ends_a_line(chooser *work, box2 dot)
{
    find_strokes(work, dot, work->map->hair);
    EACH (int, index, work->near) {
        const flat_curve *line = &work->page->strokes.at[*index].shape;
        if (box_holds(dot, box_at(line->from), work->map->hair) || box_holds(dot, box_at(line->to), work->map->hair))
            return true;
    }
    return false;
}

/* Among lines, and none of them runs round it or points to it. */
static bool is_loose(chooser *work, const mapped_loop *loop)
{
    const paint_map *map = work->map;
    const painted_shape *shape = &map->shapes[loop->shape];
    double share = box_diagonal(loop->box) / box_diagonal(map->ink);
    bool is_broad = share > LARGEST_DOT, is_stout = work->is_hole_shaped[loop - map->loops.at];
    return (is_stout ? share > LEAST_HOLE : is_broad) && !shape->is_stroked && !shape->is_sheer &&
           box_holds(work->stroked, box_at(box_centre(loop->box)), map->hair) && !holds_text(work, loop->box) &&
           ((is_broad && is_stout) || !ends_a_line(work, loop->box)) && stands_apart(work, loop) &&
           !is_traced(work, loop);
}

/* In an outline that is drawn in lines. */
static bool is_hole(chooser *work, const mapped_loop *loop)
{
    return (work->is_hole_shaped[loop - work->map->loops.at] || work->map->shapes[loop->shape].had_pen) &&
           is_loose(work, loop);
}

/* One of an odd shape may be a cut-out, a letter or a sign. */
static void omit_odd_shapes(chooser *work)
{
    paint_map *map = work->map;
    EACH (mapped_loop, loop, map->loops)
        if (loop->shape >= map->first && !map->is_outlined[loop->shape] &&
            !paint_map_is_blank(map, map->shapes[loop->shape].colour) && is_loose(work, loop))
            builder_omit_picture(
                map->builder, OMITTED_INSET, loop->box,
                "a filled shape inside a view was not taken for a cut-out; if it is one, draw its outline");
}

/* A shape is outlined whole, so each of its loops has to be one. */
static void choose_holes(chooser *work)
{
    paint_map *map = work->map;
    EACH (mapped_loop, loop, map->loops) {
        bool is_first = loop == map->loops.at || loop[-1].shape != loop->shape;
        map->is_outlined[loop->shape] =
            loop->shape >= map->first && (is_first || map->is_outlined[loop->shape]) && is_hole(work, loop);
    }
}

/* A fill that shades a drawn outline may have holes that nothing else draws. */
static bool is_undrawn_island(chooser *work, const mapped_loop *loop)
{
    const paint_map *map = work->map;
    const painted_shape *shape = &map->shapes[loop->shape];
    double size = box_diagonal(map->ink);
    return map->sizes[loop->shape] > LEAST_PLATE * size && !shape->is_stroked && !shape->is_sheer &&
           work->is_hole_shaped[loop - map->loops.at] && box_diagonal(loop->box) > LEAST_HOLE * size &&
           box_holds(work->stroked, map->boxes[loop->shape], ON_A_STROKE * map->hair) && is_inner(work, loop) &&
           !holds_text(work, loop->box) && !is_traced(work, loop);
}

/* Whatever is painted on a plate, or against it, shapes it. Arrowheads only point at it. */
static void choose_on_plate(chooser *work, const mapped_loop *plate)
{
    paint_map *map = work->map;
    paint_map_find(map, plate->box, map->hair, &work->near);
    EACH (int, index, work->near) {
        const mapped_loop *loop = &map->loops.at[*index];
        const painted_shape *shape = &map->shapes[loop->shape];
        bool is_mark = work->page->strokes.count && !work->is_hole_shaped[*index] &&
                       !paint_map_is_blank(map, shape->colour) &&
                       box_diagonal(loop->box) < LEAST_PLATE * box_diagonal(map->ink);
        map->is_outlined[loop->shape] |=
            loop->shape >= map->first && !shape->is_stroked && !is_mark && (!shape->is_sheer || loop == plate);
    }
}

static bool breaks_a_line(chooser *work, int index)
{
    sheet_area area = work->map->shapes[index].area;
    find_strokes(work, work->map->boxes[index], 0);
    EACH (int, near, work->near) {
        const sheet_stroke *stroke = &work->page->strokes.at[*near];
        if (stroke->pattern == PATTERN_SOLID && stroke->order <= index + 1 &&
            area_contains(area, stroke->shape.from) != area_contains(area, stroke->shape.to))
            return true;
    }
    return false;
}

/* It has text or fills on it, or at least has no rim and lies across a line. A patch that takes something out covers
 * all of that. */
static bool is_label(chooser *work, int index)
{
    paint_map *map = work->map;
    box2 box = map->boxes[index];
    if (!map->shapes[index].area.count || !paint_map_is_blank(map, map->shapes[index].colour) ||
        box_diagonal(box) > LARGEST_LABEL * box_diagonal(map->ink))
        return false;
    bool has_letters = holds_text(work, box) ||
                       (!map->shapes[index].is_stroked && !map->is_outlined[index] && breaks_a_line(work, index));
    paint_map_find(map, box, 0, &work->near);
    EACH (int, near, work->near) {
        const mapped_loop *loop = &map->loops.at[*near];
        has_letters |= loop->shape > index && !map->shapes[loop->shape].is_stroked && box_holds(box, loop->box, 0);
    }
    return has_letters;
}

/* Nothing but fills that are as thin as lines. */
static void choose_all(paint_map *map)
{
    for (int i = map->first; i < map->count; i++)
        map->is_outlined[i] = true;
    builder_omit(map->builder, "the lines are drawn as thin fills, and both sides of each were taken for edges; save "
                               "the drawing with strokes, or as a picture");
}

void shape_roles_find(paint_map *map)
{
    backdrop_find(map);
    chooser work = chooser_of(map);
    bool has_plate = false;
    choose_holes(&work);
    EACH (mapped_loop, loop, map->loops)
        if (loop->shape >= map->first && is_plate(&work, loop)) {
            choose_on_plate(&work, loop);
            has_plate = true;
        } else if (loop->shape >= map->first && is_undrawn_island(&work, loop)) {
            map->is_outlined[loop->shape] = true;
        }
    omit_odd_shapes(&work);
    for (int i = map->first; i < map->count; i++)
        map->is_label[i] = is_label(&work, i);
    if (!has_plate && !work.page->strokes.count && map->builder->painted.has_no_picture && map->first < map->count)
        choose_all(map);
}
