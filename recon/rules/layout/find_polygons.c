#include "recon/rules/layout/find_polygons.h"

#include <stdlib.h>

#include "models/base/sets.h"

/* How far a chord may stray from its curve, as a share of the drawing's size. */
static const double CHORD_SAG = 1e-3;

typedef struct {
    bool dashed, is_chord;
} strand_style;

typedef struct {
    arena *memory;
    layout *sheet;
    segment_list strands; /* solid before dashed, so that a solid line hides the dashes under it */
    LIST(strand_style) styles;
    network graph;
} surveyor;

static void add_strands(surveyor *work, const view_line *line)
{
    layout *sheet = work->sheet;
    bool is_curve = line->shape.kind != FLAT_LINE;
    vec2_list points = curve_polyline(work->memory, &line->shape, CHORD_SAG * sheet->size);
    for (int i = 1; i < points.count; i++)
        if (v2_distance(points.at[i - 1], points.at[i]) > sheet->tolerance) {
            PUSH(work->memory, work->strands, (segment){points.at[i - 1], points.at[i]});
            PUSH(work->memory, work->styles, (strand_style){line->hidden, is_curve});
        }
    if (is_curve)
        PUSH(work->memory, sheet->curves,
             (layout_curve){line->shape, layout_pane_at(sheet, line->shape.from), line->hidden});
}

static int compare_lines(const void *first, const void *second)
{
    const layout_line *a = first, *b = second;
    double differences[] = {a->pane - b->pane, a->at.from.x - b->at.from.x, a->at.from.y - b->at.from.y,
                            a->at.to.x - b->at.to.x, a->at.to.y - b->at.to.y};
    for (int i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

/* They are numbered view by view from the left, so that the order in the file does not matter. */
static void find_lines(const surveyor *work)
{
    layout *sheet = work->sheet;
    segment_list straight = {0};
    for (int i = 0; i < work->strands.count; i++)
        if (!work->styles.at[i].is_chord)
            PUSH(work->memory, straight, work->strands.at[i]);
    segment_list runs = maximal_segments(work->memory, straight, sheet->tolerance);
    EACH (segment, run, runs) {
        vec2 span = segment_span(*run);
        bool backwards = fabs(span.x) > sheet->tolerance ? span.x < 0 : span.y < 0;
        PUSH(work->memory, sheet->lines,
             (layout_line){backwards ? (segment){run->to, run->from} : *run, layout_pane_at(sheet, run->from)});
    }
    if (sheet->lines.count)
        qsort(sheet->lines.at, (size_t)sheet->lines.count, sizeof *sheet->lines.at, compare_lines);
}

static bool is_end_of(segment line, vec2 point, double tolerance)
{
    return lesser(v2_distance(line.from, point), v2_distance(line.to, point)) <= tolerance;
}

/* A point at which a line only changes its style, or a curve only bends, is no dot. */
static void add_dot(const surveyor *work, layout_dot dot)
{
    layout *sheet = work->sheet;
    dot.pane = layout_pane_at(sheet, dot.at);
    EACH (layout_line, line, sheet->lines)
        if (line->pane == dot.pane && segment_distance(line->at, dot.at) <= sheet->tolerance)
            PUSH(work->memory, dot.lines, (int)(line - sheet->lines.at));
    if (dot.arms != 2 || dot.lines.count > 1 ||
        (dot.lines.count && is_end_of(sheet->lines.at[dot.lines.at[0]].at, dot.at, sheet->tolerance)))
        PUSH(work->memory, sheet->dots, dot);
}

static void find_dots_and_pieces(const surveyor *work)
{
    const network *graph = &work->graph;
    layout_dot *dots = NEW(work->memory, layout_dot, graph->points.count);
    EACH (network_link, link, graph->links) {
        strand_style style = work->styles.at[link->source];
        for (int end = 0; end < 2; end++) {
            layout_dot *dot = &dots[link->ends[end]];
            dot->at = graph->points.at[link->ends[end]];
            dot->arms++;
            dot->on_curve |= style.is_chord;
        }
        segment at = network_segment(graph, link);
        if (!style.is_chord)
            PUSH(work->memory, work->sheet->pieces,
                 (layout_piece){at, layout_pane_at(work->sheet, at.from), style.dashed});
    }
    for (int point = 0; point < graph->points.count; point++)
        if (dots[point].arms)
            add_dot(work, dots[point]);
}

static void add_polygon(const surveyor *work, lamina shape, bool is_visible)
{
    layout *sheet = work->sheet;
    PUSH(work->memory, sheet->polygons,
         (layout_polygon){.shape = lamina_simplified(work->memory, shape, sheet->tolerance),
                          .pane = layout_pane_at(sheet, off_sheet(shape.at[0].at[0])),
                          .is_visible = is_visible});
}

static bool is_one_tile(const surveyor *work, const tiling *visible, lamina outline)
{
    EACH (tile, own, visible->tiles)
        if (laminas_coincide(own->shape, outline, work->sheet->tolerance))
            return true;
    return false;
}

/* Returns how many are visible. */
static int find_solid_polygons(const surveyor *work)
{
    network solid_lines = {.points = work->graph.points};
    EACH (network_link, link, work->graph.links)
        if (!work->styles.at[link->source].dashed)
            PUSH(work->memory, solid_lines.links, *link);
    tiling visible = tiling_of(work->memory, &solid_lines);
    EACH (tile, region, visible.tiles)
        add_polygon(work, region->shape, true);
    for (int half = 0; half < 2 * solid_lines.links.count; half++)
        if (visible.beside[half] != NO_TILE)
            list_add_once(work->memory, &work->sheet->polygons.at[visible.beside[half]].neighbours,
                          visible.beside[half ^ 1]);
    EACH (lamina, outline, visible.outlines)
        if (!is_one_tile(work, &visible, *outline))
            add_polygon(work, *outline, false);
    return visible.tiles.count;
}

static void find_cells(const surveyor *work, int visible_count)
{
    layout *sheet = work->sheet;
    tiling all = tiling_of(work->memory, &work->graph);
    bool *has_dashes = NEW(work->memory, bool, all.tiles.count);
    for (int half = 0; half < 2 * work->graph.links.count; half++)
        if (all.beside[half] != NO_TILE)
            has_dashes[all.beside[half]] |= work->styles.at[work->graph.links.at[half / 2].source].dashed;
    for (int i = 0; i < all.tiles.count; i++) {
        vec2 inside = point_well_inside(work->memory, all.tiles.at[i].shape);
        layout_cell cell = {inside, layout_pane_at(sheet, inside), NO_TILE};
        for (int polygon = 0; polygon < visible_count && cell.polygon == NO_TILE; polygon++)
            if (sheet->polygons.at[polygon].pane == cell.pane &&
                lamina_contains(sheet->polygons.at[polygon].shape, AXIS_Z, on_sheet(inside)))
                cell.polygon = polygon;
        PUSH(work->memory, sheet->cells, cell);
        if (has_dashes[i])
            add_polygon(work, all.tiles.at[i].shape, false);
    }
}

void layout_survey(arena *memory, layout *sheet, view_lines lines)
{
    surveyor work = {.memory = memory, .sheet = sheet};
    for (int dashed = 0; dashed < 2; dashed++)
        EACH (view_line, line, lines)
            if (line->hidden == dashed)
                add_strands(&work, line);
    if (!work.styles.count)
        return;
    work.graph = network_of(memory, work.strands, sheet->tolerance);
    find_lines(&work);
    find_dots_and_pieces(&work);
    find_cells(&work, find_solid_polygons(&work));
}
