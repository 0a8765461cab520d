#include "models/result/sheet_reading.h"

#include "models/formats/writers/dimension_figure.h"

/* As a share of its diagonal, a sheet's extent is at least this wide and high. */
static const double THINNEST_EXTENT = 0.01;
/* Likewise the height of a dimension's figure. Placing one takes a look at every stroke, so not all of very many
 * are. */
static const double FIGURE_HEIGHT = 0.009;
enum { MOST_FIGURES = 500 };

const char *sheet_layer_name(sheet_layer layer)
{
    static const char *const NAMES[SHEET_LAYERS] = {"visible",  "hidden",         "supplied", "centre", "dimensions",
                                                    "hatching", "cutting_planes", "threads",  "frame",  "notes",
                                                    "aside",    "other",          "text"};
    return NAMES[layer];
}

static layered_curve layered(const sheet_stroke *stroke)
{
    static const sheet_layer LAYERS[] = {[ROLE_UNKNOWN] = LAYER_OTHER,     [ROLE_PART] = LAYER_VISIBLE,
                                         [ROLE_CENTRE] = LAYER_CENTRE,     [ROLE_DIMENSION] = LAYER_DIMENSIONS,
                                         [ROLE_HATCHING] = LAYER_HATCHING, [ROLE_CUTTING_PLANE] = LAYER_CUTTING_PLANES,
                                         [ROLE_THREAD] = LAYER_THREADS,    [ROLE_FRAME] = LAYER_FRAME,
                                         [ROLE_NOTE] = LAYER_NOTES,        [ROLE_ASIDE] = LAYER_ASIDE};
    bool hidden = stroke->role == ROLE_PART && stroke->pattern == PATTERN_DASHED;
    return (layered_curve){stroke->shape, stroke->pattern, hidden ? LAYER_HIDDEN : LAYERS[stroke->role]};
}

layered_curves sheet_as_drawn(arena *memory, const sheet *page)
{
    layered_curves curves = {0};
    EACH (sheet_stroke, stroke, page->strokes)
        PUSH(memory, curves, layered(stroke));
    return curves;
}

static line_pattern pattern_of(const view_line *line)
{
    return line->hidden ? PATTERN_DASHED : PATTERN_SOLID;
}

flat_curve sheet_doubt_curve(arena *memory, const sheet_reading *read, const sheet_doubt *raised)
{
    return curve_mapped(memory, &raised->line.shape, read->views.views.at[raised->view].to_sheet);
}

box2 sheet_doubt_box(arena *memory, const sheet_reading *read, const sheet_doubt *raised)
{
    if (raised->view != NO_VIEW) {
        flat_curve on_page = sheet_doubt_curve(memory, read, raised);
        return curve_box(&on_page);
    }
    box2 box = box2_empty();
    EACH (ortho_view, view, read->views.views)
        EACH (view_line, line, view->lines) {
            flat_curve on_page = curve_mapped(memory, &line->shape, view->to_sheet);
            box2_include_box(&box, curve_box(&on_page));
        }
    return box.low.x <= box.high.x ? box : sheet_extent(&read->page);
}

layered_curves sheet_cleaned(arena *memory, const sheet_reading *read)
{
    layered_curves curves = {0};
    EACH (sheet_stroke, stroke, read->page.strokes)
        if (stroke->role != ROLE_PART || !read->views.views.count)
            PUSH(memory, curves, layered(stroke));
    EACH (ortho_view, view, read->views.views)
        EACH (view_line, line, view->lines)
            PUSH(memory, curves,
                 (layered_curve){curve_mapped(memory, &line->shape, view->to_sheet), pattern_of(line),
                                 line->hidden ? LAYER_HIDDEN : LAYER_VISIBLE});
    EACH (sheet_doubt, raised, read->doubts)
        if (raised->kind == DOUBT_SUPPLIED_LINE && raised->view != NO_VIEW)
            PUSH(memory, curves,
                 (layered_curve){sheet_doubt_curve(memory, read, raised), pattern_of(&raised->line), LAYER_SUPPLIED});
    return curves;
}

static void include_areas(box2 *box, sheet_areas areas)
{
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            EACH (vec2, point, *loop)
                box2_include(box, *point);
}

box2 sheet_extent(const sheet *page)
{
    box2 box = box2_empty();
    EACH (sheet_stroke, stroke, page->strokes)
        box2_include_box(&box, curve_box(&stroke->shape));
    include_areas(&box, page->fills);
    include_areas(&box, page->hatches);
    include_areas(&box, page->marks);
    EACH (sheet_text, text, page->texts) {
        vec2 along = v2_polar(text->angle);
        vec2 reach = {fabs(along.x) * text->width + fabs(along.y) * text->height,
                      fabs(along.y) * text->width + fabs(along.x) * text->height};
        box2_include(&box, v2_step(text->centre, reach, -0.5));
        box2_include(&box, v2_step(text->centre, reach, 0.5));
    }
    double least = THINNEST_EXTENT * v2_distance(box.low, box.high);
    if (box.low.x > box.high.x || !isnormal(least))
        return (box2){{0, 0}, {1, 1}};
    box2_include(&box, v2_add(box.low, (vec2){least, least}));
    return box;
}

static void paste_areas(arena *memory, sheet_areas *onto, sheet_areas from, homography map)
{
    EACH (sheet_area, area, from) {
        sheet_area moved = *area;
        DETACH(memory, moved);
        EACH (vec2_list, loop, moved) {
            DETACH(memory, *loop);
            EACH (vec2, point, *loop)
                *point = homography_apply(map, *point);
        }
        PUSH(memory, *onto, moved);
    }
}

static void paste_text(arena *memory, sheet *onto, sheet_text text, homography map)
{
    text.centre = homography_apply(map, text.centre);
    text.width *= map.rows[0][0];
    text.height *= map.rows[0][0];
    PUSH(memory, onto->texts, text);
}

static segment segment_mapped(segment line, homography map)
{
    return (segment){homography_apply(map, line.from), homography_apply(map, line.to)};
}

static void paste_dimension(arena *memory, sheet *onto, drawn_dimension drawn, homography map)
{
    PUSH(memory, onto->drawn_dimensions,
         (drawn_dimension){segment_mapped(drawn.measured, map), segment_mapped(drawn.line, map),
                           homography_apply(map, drawn.figure), drawn.is_across_circle});
}

static void paste_held(arena *memory, sheet *onto, const sheet *from, homography map)
{
    box2 extent = sheet_extent(from);
    for (int i = 0; i < from->dimensions.count && i < MOST_FIGURES; i++) {
        const sheet_dimension *held = &from->dimensions.at[i];
        segment line;
        sheet_text figure = dimension_figure(from, held, FIGURE_HEIGHT * v2_distance(extent.low, extent.high), &line);
        paste_text(memory, onto, figure, map);
        if (held->kind == MEASURE_LENGTH || held->kind == MEASURE_DIAMETER)
            paste_dimension(
                memory, onto,
                (drawn_dimension){{held->from, held->to}, line, figure.centre, held->kind == MEASURE_DIAMETER}, map);
    }
}

homography sheet_paste(arena *memory, sheet *onto, const sheet *from, double scale, vec2 shift)
{
    homography map = {{{scale, 0, shift.x}, {0, scale, shift.y}, {0, 0, 1}}};
    EACH (sheet_stroke, stroke, from->strokes) {
        sheet_stroke moved = *stroke;
        moved.shape = curve_mapped(memory, &stroke->shape, map);
        moved.width *= scale;
        PUSH(memory, onto->strokes, moved);
    }
    EACH (sheet_text, text, from->texts)
        paste_text(memory, onto, *text, map);
    paste_held(memory, onto, from, map);
    EACH (drawn_dimension, drawn, from->drawn_dimensions)
        paste_dimension(memory, onto, *drawn, map);
    EACH (sheet_omission, omitted, from->omissions)
        PUSH(memory, onto->omissions, (sheet_omission){omitted->sentence, box2_empty(), omitted->kind});
    paste_areas(memory, &onto->fills, from->fills, map);
    paste_areas(memory, &onto->fills, from->marks, map);
    paste_areas(memory, &onto->hatches, from->hatches, map);
    return map;
}
