#include "recon/rules/explain/subject.h"

#include "models/solid/redraw.h"
#include "recon/rules/rules_solve.h"

/* As shares of a drawing's size: the rounding in lines that a solid has straightened, and in a vector file's. */
static const double REDRAWN_ROUNDING = 1e-4, FILE_ROUNDING = 1e-5;

typedef struct {
    segment line;
    bool hidden, is_taken;
} chord;

typedef LIST(chord) chord_list;

/* Follows chords of one style from the end of `points`, for as long as there is one. */
static void extend_curve(arena *memory, chord_list chords, bool hidden, vec2_list *points)
{
    for (int count = 0; count < points->count;) {
        count = points->count;
        EACH (chord, next, chords) {
            vec2 end = points->at[points->count - 1];
            bool forwards = v2_distance(next->line.from, end) < REDRAWN_ROUNDING;
            if (next->is_taken || next->hidden != hidden ||
                !(forwards || v2_distance(next->line.to, end) < REDRAWN_ROUNDING))
                continue;
            next->is_taken = true;
            PUSH(memory, *points, forwards ? next->line.to : next->line.from);
        }
    }
}

static void add_curves(arena *memory, chord_list chords, view_lines *lines)
{
    EACH (chord, first, chords) {
        if (first->is_taken)
            continue;
        vec2_list back = {0}, points = {0};
        PUSH(memory, back, first->line.from);
        extend_curve(memory, chords, first->hidden, &back);
        while (back.count)
            PUSH(memory, points, back.at[--back.count]);
        extend_curve(memory, chords, first->hidden, &points);
        if (points.count > 1)
            PUSH(memory, *lines, (view_line){curve_free(points), first->hidden});
    }
}

/* Facets of one curved face differ in their normals. */
static bool *find_curved_patches(arena *memory, const solid *facets)
{
    bool *is_curved = NEW(memory, bool, facets->faces.count + 1);
    EACH (solid_edge, edge, facets->edges) {
        const solid_face *left = &facets->faces.at[edge->faces[0]], *right = &facets->faces.at[edge->faces[1]];
        if (left->patch == right->patch && left->patch <= facets->faces.count)
            is_curved[left->patch] |= v3_distance(left->surface.normal, right->surface.normal) > REDRAWN_ROUNDING;
    }
    return is_curved;
}

/* A silhouette is straight, and so is an edge that runs along a main axis or between flat faces. */
static bool is_chord(const solid *facets, const bool *is_curved, const solid_edge *edge)
{
    int left = facets->faces.at[edge->faces[0]].patch, right = facets->faces.at[edge->faces[1]].patch;
    vec3 span = v3_sub(facets->vertices.at[edge->ends[1]], facets->vertices.at[edge->ends[0]]);
    if (left == right || left > facets->faces.count || right > facets->faces.count)
        return false;
    vec3 normal = facets->faces.at[edge->faces[is_curved[left] ? 0 : 1]].surface.normal;
    bool is_ruling = v3_exact_axis(span) != AXIS_NONE && v3_exact_axis(normal) == AXIS_NONE;
    return (is_curved[left] || is_curved[right]) && !is_ruling;
}

static view_lines redrawn_lines(arena *memory, const reading *read)
{
    view_lines lines = {0};
    chord_list chords = {0};
    const bool *is_curved = find_curved_patches(memory, &read->facets);
    redrawing pieces = solid_redraw(memory, &read->facets, &read->view);
    EACH (redrawn_edge, piece, pieces) {
        bool dashed = piece->hidden && read->kind == DRAWN_DASHED;
        if (piece->hidden && read->kind == DRAWN_VISIBLE)
            continue;
        if (is_chord(&read->facets, is_curved, &read->facets.edges.at[piece->edge]))
            PUSH(memory, chords, (chord){.line = piece->line, .hidden = dashed});
        else
            PUSH(memory, lines, (view_line){curve_line(piece->line.from, piece->line.to), dashed});
    }
    add_curves(memory, chords, &lines);
    return lines;
}

static layout pictorial_layout(arena *memory, const model *part)
{
    const reading *read = &part->read;
    view_lines lines = read->facets.faces.count ? redrawn_lines(memory, read) : (view_lines){0};
    for (int i = 0; i < read->neat.lines.count && !read->facets.faces.count; i++) {
        segment line = drawing_segment(&read->neat, i);
        PUSH(memory, lines, (view_line){curve_line(line.from, line.to), read->neat.lines.at[i].style == LINE_DASHED});
    }
    double scale = model_drawing_scale(part);
    EACH (view_line, line, lines)
        line->shape = curve_mapped(memory, &line->shape, homography_scaling(scale, scale));
    return layout_of_lines(memory, lines, scale * REDRAWN_ROUNDING);
}

/* A sheet whose views were not understood is taken as it stands. */
static layout page_layout(arena *memory, const sheet *page)
{
    view_lines lines = {0};
    EACH (sheet_stroke, stroke, page->strokes)
        if ((stroke->role == ROLE_PART || stroke->role == ROLE_UNKNOWN || stroke->role == ROLE_ASIDE) &&
            stroke->pattern != PATTERN_CHAIN)
            PUSH(memory, lines, (view_line){stroke->shape, stroke->pattern == PATTERN_DASHED});
    box2 box = sheet_extent(page);
    return layout_of_lines(memory, lines, greater(page->noise, FILE_ROUNDING * v2_distance(box.low, box.high)));
}

layout layout_of_model(arena *memory, const model *part)
{
    layout found;
    if (!part->from_sheet)
        return pictorial_layout(memory, part);
    if (part->from_sheet->views.views.count && rules_layout(memory, &part->from_sheet->views, &found))
        return found;
    return page_layout(memory, &part->from_sheet->page);
}
