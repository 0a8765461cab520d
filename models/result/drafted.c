#include "models/result/drafted.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"

/* Lettering of 3.5 mm on an A4 sheet, as a share of the diagonal. */
static const double USUAL_LETTERING = 0.01;
/* In heights of lettering: how far a stroke may be from the line that it is part of, and the longest arrowhead. */
static const double ON_LINE = 0.12, LONGEST_HEAD = 3;
/* Hatching's lines lie within this share of their pitch from their places, and this share of them must. */
static const double OFF_PITCH = 0.3, EVEN_SHARE = 0.85, PARALLEL = 8 * DEGREE;
enum { MOST_HEAD_CORNERS = 16 };

/* The drawing's entities by place. Those that a dimension or a hatch has taken are marked. */
typedef struct {
    arena *memory;
    drafted_sheet *drawing;
    box_index curves, fills, texts;
    bool *is_curve_taken, *is_fill_taken, *is_text_taken;
    int_list near;
} grouping;

static grouping grouping_of(arena *memory, drafted_sheet *drawing)
{
    grouping all = {memory, drawing, .is_curve_taken = NEW(memory, bool, drawing->curves.count),
                    .is_fill_taken = NEW(memory, bool, drawing->fills.count),
                    .is_text_taken = NEW(memory, bool, drawing->texts.count)};
    LIST(box2) boxes[3] = {0};
    EACH (layered_curve, curve, drawing->curves)
        PUSH(memory, boxes[0], curve_box(&curve->shape));
    EACH (layered_fill, fill, drawing->fills)
        PUSH(memory, boxes[1], area_box(fill->area));
    EACH (sheet_text, text, drawing->texts)
        PUSH(memory, boxes[2], box_at(text->centre));
    all.curves = box_index_build(memory, boxes[0].at, boxes[0].count);
    all.fills = box_index_build(memory, boxes[1].at, boxes[1].count);
    all.texts = box_index_build(memory, boxes[2].at, boxes[2].count);
    return all;
}

/* Those that lie along the line and reach into the stretch between its ends. A line that goes on far beyond them serves
 * other dimensions too, and is taken only if `may_go_on`. */
static void take_lines(grouping *all, segment line, bool may_go_on, drafted_dimension *onto)
{
    double reach = ON_LINE * all->drawing->lettering, length = segment_length(line);
    if (length <= reach)
        return;
    ray axis = {line.from, v2_unit(segment_span(line))};
    box_index_find(all->memory, &all->curves, box2_around((vec2[]){line.from, line.to}, 2), reach, &all->near);
    EACH (int, index, all->near) {
        const layered_curve *curve = &all->drawing->curves.at[*index];
        double from = ray_position(axis, curve->shape.from), to = ray_position(axis, curve->shape.to);
        double beyond = greater(-lesser(from, to), greater(from, to) - length);
        if (all->is_curve_taken[*index] || curve->layer != LAYER_DIMENSIONS || curve->shape.kind != FLAT_LINE ||
            greater(fabs(ray_offset(axis, curve->shape.from)), fabs(ray_offset(axis, curve->shape.to))) > reach ||
            (!may_go_on && beyond > LONGEST_HEAD * all->drawing->lettering))
            continue;
        all->is_curve_taken[*index] = true;
        PUSH(all->memory, onto->lines, curve->shape);
    }
}

static bool may_be_head(const drafted_sheet *drawing, sheet_area area)
{
    return area.count == 1 && area.at[0].count <= MOST_HEAD_CORNERS &&
           box_diagonal(area_box(area)) < LONGEST_HEAD * drawing->lettering;
}

/* Of two that meet tip to tip, it is the one within the dimension. */
static void take_head(grouping *all, vec2 tip, vec2 other_tip, drafted_dimension *onto)
{
    int best = -1;
    double least = INFINITY;
    box_index_find(all->memory, &all->fills, box_at(tip), ON_LINE * all->drawing->lettering, &all->near);
    EACH (int, index, all->near) {
        sheet_area area = all->drawing->fills.at[*index].area;
        double cost = segment_distance((segment){tip, other_tip}, box_centre(area_box(area)));
        if (!all->is_fill_taken[*index] && may_be_head(all->drawing, area) && cost < least) {
            least = cost;
            best = *index;
        }
    }
    if (best < 0)
        return;
    all->is_fill_taken[best] = true;
    PUSH(all->memory, onto->heads, all->drawing->fills.at[best].area);
}

/* One whose figure is no longer in its place, as when a broken view has been joined, stays as loose lines. */
static void add_dimension(grouping *all, const drawn_dimension *drawn)
{
    box_index_find(all->memory, &all->texts, box_at(drawn->figure), ON_LINE * all->drawing->lettering, &all->near);
    if (!all->near.count || all->is_text_taken[all->near.at[0]] || !(segment_length(drawn->line) > 0))
        return;
    drafted_dimension next = {*drawn, all->drawing->texts.at[all->near.at[0]], {0}, {0}};
    all->is_text_taken[all->near.at[0]] = true;
    take_lines(all, drawn->line, true, &next);
    for (int end = 0; end < 2; end++) {
        vec2 tip = end ? drawn->line.to : drawn->line.from;
        take_lines(all, (segment){end ? drawn->measured.to : drawn->measured.from, tip}, false, &next);
        take_head(all, tip, end ? drawn->line.from : drawn->line.to, &next);
    }
    PUSH(all->memory, all->drawing->dimensions, next);
}

static int_list lines_within(grouping *all, sheet_area area, ray *longest)
{
    int_list lines = {0};
    double most = 0;
    box_index_find(all->memory, &all->curves, area_box(area), 0, &all->near);
    EACH (int, index, all->near) {
        const layered_curve *curve = &all->drawing->curves.at[*index];
        if (curve->layer != LAYER_HATCHING || curve->shape.kind != FLAT_LINE ||
            !area_contains(area, curve_point(&curve->shape, 0.5)))
            continue;
        PUSH(all->memory, lines, *index);
        if (curve_length(&curve->shape) > most) {
            most = curve_length(&curve->shape);
            *longest = (ray){curve_point(&curve->shape, 0.5), curve_heading(&curve->shape, 0)};
        }
    }
    return lines;
}

/* The usual gap, refined over the whole row. 0 unless the lines keep to it. */
static double pitch_of(grouping *all, int_list lines, ray first)
{
    ranking offsets = {0}, gaps = {0};
    EACH (int, index, lines) {
        const flat_curve *line = &all->drawing->curves.at[*index].shape;
        if (v2_skew(curve_heading(line, 0), first.along) < PARALLEL)
            PUSH(all->memory, offsets, (rank){ray_offset(first, curve_point(line, 0.5)), *index});
    }
    ranking_sort(offsets);
    for (int i = 1; i < offsets.count; i++)
        if (offsets.at[i].key - offsets.at[i - 1].key > ON_LINE * all->drawing->lettering)
            PUSH(all->memory, gaps, (rank){offsets.at[i].key - offsets.at[i - 1].key, i});
    double pitch = ranking_quantile(gaps, 0.5), sum = 0, steps = 0, even = lines.count - offsets.count;
    EACH (rank, gap, gaps) {
        sum += gap->key;
        steps += round(gap->key / pitch);
        even += fabs(remainder(gap->key, pitch)) > OFF_PITCH * pitch;
    }
    return steps > 0 && even <= (1 - EVEN_SHARE) * lines.count ? sum / steps : 0;
}

/* A region that a file holds without its lines gets the usual ones. One whose lines are uneven keeps them. */
static void add_hatch(grouping *all, sheet_area area)
{
    drafted_hatch next = {area, {{0, 0}, v2_polar(PI / 4)}, all->drawing->lettering};
    int_list lines = lines_within(all, area, &next.line);
    next.pitch = lines.count ? pitch_of(all, lines, next.line) : next.pitch;
    EACH (int, index, lines)
        next.pitch *= !all->is_curve_taken[*index];
    if (next.pitch == 0 || !area.count)
        return;
    EACH (int, index, lines)
        all->is_curve_taken[*index] = true;
    PUSH(all->memory, all->drawing->hatches, next);
}

static bool touches_a_leader(grouping *all, sheet_area area)
{
    box_index_find(all->memory, &all->curves, area_box(area), 0, &all->near);
    EACH (int, index, all->near)
        if (all->drawing->curves.at[*index].layer == LAYER_DIMENSIONS && may_be_head(all->drawing, area))
            return true;
    return false;
}

#define DROP_TAKEN(list, is_taken)                \
    do {                                          \
        int kept = 0;                             \
        for (int i = 0; i < (list).count; i++)    \
            if (!(is_taken)[i])                   \
                (list).at[kept++] = (list).at[i]; \
        (list).count = kept;                      \
    } while (0)

static void group(arena *memory, const sheet_reading *read, drafted_sheet *drawing)
{
    grouping all = grouping_of(memory, drawing);
    EACH (drawn_dimension, drawn, read->page.drawn_dimensions)
        add_dimension(&all, drawn);
    EACH (sheet_area, area, read->page.hatches)
        add_hatch(&all, *area);
    EACH (layered_fill, fill, drawing->fills)
        fill->layer = touches_a_leader(&all, fill->area) ? LAYER_DIMENSIONS : fill->layer;
    DROP_TAKEN(drawing->curves, all.is_curve_taken);
    DROP_TAKEN(drawing->fills, all.is_fill_taken);
    DROP_TAKEN(drawing->texts, all.is_text_taken);
}

static drafted_sheet drafted_sketch(arena *memory, const model *part)
{
    drafted_sheet drawing = {.extent = {{0, 0}, {0, 0}}};
    double scale = model_drawing_scale(part);
    for (int is_dashed = 0; is_dashed < 2; is_dashed++) {
        segment_list lines = model_flat_lines(memory, part, is_dashed ? LINE_DASHED : LINE_SOLID);
        EACH (segment, line, lines) {
            flat_curve shape = curve_line(v2_scale(line->from, scale), v2_scale(line->to, scale));
            box2_include_box(&drawing.extent, curve_box(&shape));
            PUSH(memory, drawing.curves,
                 (layered_curve){shape, is_dashed ? PATTERN_DASHED : PATTERN_SOLID,
                                 is_dashed ? LAYER_HIDDEN : LAYER_VISIBLE});
        }
    }
    drawing.extent = box_grown(drawing.extent, USUAL_LETTERING * scale);
    drawing.lettering = 2 * USUAL_LETTERING * scale;
    return drawing;
}

drafted_sheet drafted_from(arena *memory, const model *part)
{
    const sheet_reading *read = part->from_sheet;
    if (!read)
        return drafted_sketch(memory, part);
    drafted_sheet drawing = {.curves = sheet_cleaned(memory, read), .extent = sheet_extent(&read->page)};
    ranking heights = {0};
    EACH (sheet_text, text, read->page.texts)
        if (!text->is_outlined && text->height > 0) {
            PUSH(memory, drawing.texts, *text);
            PUSH(memory, heights, (rank){text->height, 0});
        }
    drawing.lettering = heights.count ? ranking_quantile(heights, 0.6) : USUAL_LETTERING * box_diagonal(drawing.extent);
    EACH (sheet_area, fill, read->page.fills)
        PUSH(memory, drawing.fills, (layered_fill){*fill, LAYER_NOTES});
    group(memory, read, &drawing);
    return drawing;
}
