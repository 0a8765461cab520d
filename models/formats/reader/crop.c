#include "models/formats/reader/crop.h"

/* A share of the window's diagonal: what lies this close to the rim is inside. */
static const double RIM = 1e-6;
/* So many tests of a point against a window's side take as long as looking at one entity. */
enum { TESTS_TO_A_VISIT = 64 };

typedef struct {
    sheet_area loops;
    box2 box;
    double rim;
    int sides;
} window;

static bool shows(const window *view, vec2 point)
{
    bool inside = false;
    EACH (vec2_list, loop, view->loops)
        inside ^= polygon_contains(*loop, point);
    EACH (vec2_list, loop, view->loops)
        inside = inside || polygon_rim_distance(*loop, point) <= view->rim;
    return inside;
}

static void cut_arc(arena *memory, const flat_curve *arc, segment side, ranking *cuts)
{
    vec2 from = ellipse_unmapped(arc->oval, v2_sub(side.from, arc->oval.centre));
    vec2 span = ellipse_unmapped(arc->oval, segment_span(side));
    double middle = -v2_dot(from, span) / v2_dot(span, span);
    double half = sqrt((1 - square(v2_length(v2_step(from, span, middle)))) / v2_dot(span, span));
    for (int sign = -1; sign <= 1; sign += 2) {
        double along = middle + sign * half;
        double past_middle = remainder(v2_angle(v2_step(from, span, along)) - arc->start - arc->turn / 2, 2 * PI);
        if (along >= 0 && along <= 1 && fabs(past_middle) < arc->turn / 2)
            PUSH(memory, *cuts, (rank){0.5 + past_middle / arc->turn, 0});
    }
}

static void cut_chords(arena *memory, const flat_curve *curve, segment side, ranking *cuts)
{
    int chords = curve->kind == FLAT_LINE ? 1 : curve->points.count - 1;
    for (int i = 0; i < chords; i++) {
        segment chord = curve->kind == FLAT_LINE ? (segment){curve->from, curve->to}
                                                 : (segment){curve->points.at[i], curve->points.at[i + 1]};
        double own, other;
        if (lines_meet(chord, side, &own, &other) && own >= 0 && own < 1 && other >= 0 && other <= 1)
            PUSH(memory, *cuts, (rank){(i + own) / chords, 0});
    }
}

void crop_add_cuts(arena *memory, const flat_curve *curve, vec2_list loop, ranking *cuts)
{
    bool is_arc = curve->kind == FLAT_CIRCLE || curve->kind == FLAT_ELLIPSE;
    for (int i = 0; i < loop.count; i++)
        (is_arc ? cut_arc : cut_chords)(memory, curve, (segment){loop.at[i], loop.at[(i + 1) % loop.count]}, cuts);
}

/* The shares at which a curve crosses the rim, and 1, in order. */
static ranking cuts_of(arena *memory, const flat_curve *curve, const window *view)
{
    ranking cuts = {0};
    EACH (vec2_list, loop, view->loops)
        crop_add_cuts(memory, curve, *loop, &cuts);
    PUSH(memory, cuts, (rank){1, 0});
    ranking_sort(cuts);
    return cuts;
}

void crop_add_stretches(sheet_builder *builder, arena *scratch, sheet_stroke stroke, ranking cuts,
                        stretch_choice choice)
{
    double length = curve_length(&stroke.shape), start = 0, reached = 0;
    for (int i = 0; i <= cuts.count; i++) {
        if (i < cuts.count && choice.shows(choice.context, &stroke, (reached + cuts.at[i].key) / 2)) {
            reached = cuts.at[i].key;
            continue;
        }
        if (start == 0 && reached == 1)
            PUSH(builder->memory, builder->page.strokes, stroke);
        else if ((reached - start) * length > choice.shortest)
            builder_add_curve(builder, stroke, curve_part(scratch, &stroke.shape, start, reached),
                              homography_scaling(1, 1));
        start = reached = i < cuts.count ? cuts.at[i].key : 1;
    }
}

static bool is_in_window(void *view, const sheet_stroke *stroke, double share)
{
    return shows(view, curve_point(&stroke->shape, share));
}

static void add_shown_parts(sheet_builder *builder, arena *scratch, sheet_stroke stroke, window *view)
{
    builder_visit(builder, 1 + (long)view->sides * (1 + stroke.shape.points.count) / TESTS_TO_A_VISIT);
    ranking cuts = cuts_of(scratch, &stroke.shape, view);
    builder_visit(builder, (long)view->sides * cuts.count / TESTS_TO_A_VISIT);
    crop_add_stretches(builder, scratch, stroke, cuts, (stretch_choice){is_in_window, view, 2 * view->rim});
}

static void crop_areas(sheet_areas *areas, int since, const window *view)
{
    int kept = since;
    for (int i = since; i < areas->count; i++) {
        bool is_near = false;
        EACH (vec2_list, loop, areas->at[i])
            is_near = is_near || box2_near(box2_around(loop->at, loop->count), view->box, 0);
        if (is_near)
            areas->at[kept++] = areas->at[i];
    }
    areas->count = kept;
}

/* One that is out of sight keeps its place in the order, and has no area. */
static void crop_painting(sheet_builder *builder, int since, const window *view)
{
    for (int i = since; i < builder->painted.shapes.count; i++) {
        painted_shape *shape = &builder->painted.shapes.at[i];
        if (!box2_near(area_box(shape->area), view->box, 0))
            shape->area.count = 0;
        EACH (vec2_list, loop, shape->area) {
            builder_visit(builder, (long)view->sides * loop->count / TESTS_TO_A_VISIT / TESTS_TO_A_VISIT);
            EACH (vec2, corner, *loop)
                shape->is_clipped = shape->is_clipped || !shows(view, *corner);
        }
    }
}

static void crop_lettering(sheet *page, sheet_mark since, const window *view)
{
    int kept = since.texts;
    for (int i = since.texts; i < page->texts.count; i++)
        if (shows(view, page->texts.at[i].centre))
            page->texts.at[kept++] = page->texts.at[i];
    page->texts.count = kept;
    kept = since.dimensions;
    for (int i = since.dimensions; i < page->dimensions.count; i++)
        if (shows(view, page->dimensions.at[i].from) && shows(view, page->dimensions.at[i].to))
            page->dimensions.at[kept++] = page->dimensions.at[i];
    page->dimensions.count = kept;
}

void builder_crop(sheet_builder *builder, sheet_mark since, sheet_area loops)
{
    window view = {.loops = loops, .box = box2_empty()};
    EACH (vec2_list, loop, loops) {
        view.sides += loop->count;
        EACH (vec2, corner, *loop)
            box2_include(&view.box, *corner);
    }
    view.rim = view.sides ? RIM * v2_distance(view.box.low, view.box.high) : 0;
    sheet *page = &builder->page;
    arena *scratch = arena_child(builder->memory);
    int count = page->strokes.count - since.strokes;
    sheet_stroke *strokes = count ? COPY(scratch, sheet_stroke, page->strokes.at + since.strokes, count) : NULL;
    page->strokes.count = since.strokes;
    for (int i = 0; i < count; i++)
        if (box2_near(curve_box(&strokes[i].shape), view.box, view.rim))
            add_shown_parts(builder, scratch, strokes[i], &view);
    arena_destroy(scratch);
    builder_visit(builder, (long)view.sides * (page->texts.count - since.texts) / TESTS_TO_A_VISIT);
    crop_lettering(page, since, &view);
    crop_painting(builder, since.painted, &view);
    crop_areas(&page->fills, since.fills, &view);
    crop_areas(&page->hatches, since.hatches, &view);
}
