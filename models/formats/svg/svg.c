/* An SVG file's page: its size, its units and its precision. */
#include "models/formats/svg/svg.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/base/ranking.h"
#include "models/formats/reader/silhouettes.h"
#include "models/formats/svg/svg_elements.h"
#include "models/geometry/boxes.h"

enum { FEWEST_GRID_GAPS = 4 };

/* In points. Plotters work on a grid of 300 to 1440 dots to the inch, or keep one or two decimals; cairo, which
 * writes many files, keeps 1/256. */
static const double GRIDS[] = {0.24, 0.12, 0.1, 0.072, 0.06, 0.05, 0.01}, FINEST_GRID = 1.0 / 256;
/* So many of the gaps between coordinates must be whole steps, to within this share of a step. */
static const double GRID_MAJORITY = 0.65, GRID_SLACK = 0.1;

bool svg_starts(const char *start)
{
    if (start[strspn(start, " \t\r\n")] != '<')
        return false;
    for (; (start = strpbrk(start, "< :")); start++)
        if (!strncasecmp(start + 1, "svg", 3) && start[4] && strchr(" \t\r\n>/", start[4]))
            return true;
    return false;
}

static int compare_named(const void *first, const void *second)
{
    const svg_named *a = first, *b = second;
    int order = strcmp(a->id, b->id);
    return order ? order : a->node->index - b->node->index;
}

static void index_names(arena *memory, svg_document *document, xml_nodes nodes)
{
    EACH (xml_node *, node, nodes)
        if (xml_attribute(*node, "id"))
            PUSH(memory, document->named, (svg_named){xml_attribute(*node, "id"), *node});
    if (document->named.count)
        qsort(document->named.at, (size_t)document->named.count, sizeof(svg_named), compare_named);
}

static double stated_side(const svg_pen *pen, const char *name)
{
    double own = svg_millimetres(xml_attribute(pen->node, name));
    return own > 0 ? own : svg_millimetres(css_geometry(&pen->style, name));
}

/* To a user unit, by the page's width or height; 0 if it states neither. */
static double pixels_of(const svg_pen *pen, vec2 box, vec2 pixels)
{
    double least = INFINITY;
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        const char *text = xml_attribute(pen->node, axis ? "height" : "width");
        if (text && !strchr(text, '%') && coordinate(pixels, axis) > 0)
            least = lesser(least, box.x > 0 ? coordinate(pixels, axis) / coordinate(box, axis) : 1);
    }
    return isfinite(least) ? least : 0;
}

/* A page that is measured in pixels stays in its own user units. Returns the pixels to one, as pixels_of(). */
static double open_page(svg_pen *pen)
{
    svg_document *document = pen->document;
    vec2 stated = {stated_side(pen, "width"), stated_side(pen, "height")};
    const char *ground = pen->style.of[pen->style.of[CSS_BACKGROUND] ? CSS_BACKGROUND : CSS_BACKGROUND_COLOUR];
    document->paper = document->builder->painted.paper = svg_colour_of(pen, ground ? ground : "none").colour;
    stated = document->plot ? document->plot->millimetres : stated;
    svg_enter_viewport(pen, pen->node, (vec2){0, 0});
    vec2 box = pen->viewport,
         pixels = {svg_length(pen, "width", SVG_ACROSS, 0), svg_length(pen, "height", SVG_DOWN, 0)};
    if (box.x > 0)
        stated = (vec2){stated.x > 0 ? stated.x : stated.y * box.x / box.y,
                        stated.y > 0 ? stated.y : stated.x * box.y / box.x};
    bool is_physical = stated.x > 0 || stated.y > 0;
    document->builder->page.millimetres = is_physical;
    document->builder->page.is_plot = is_physical;
    document->page = is_physical ? stated : box.x > 0 ? box : pixels;
    if (is_physical && box.x == 0)
        pen->map = homography_after(pen->map, homography_scaling(SVG_PIXEL, SVG_PIXEL));
    svg_enter_viewport(pen, pen->node, box.x > 0 ? document->page : pixels);
    return pixels_of(pen, box, pixels);
}

/* The step, in points, of the coarsest grid that the ends of the strokes lie on. */
static double grid_of(arena *memory, const sheet *page)
{
    ranking places[2] = {0}, gaps = {0};
    EACH (sheet_stroke, stroke, page->strokes) {
        if (stroke->shape.kind != FLAT_LINE)
            continue;
        PUSH(memory, places[0], (rank){stroke->shape.to.x / SVG_POINT, 0});
        PUSH(memory, places[1], (rank){stroke->shape.to.y / SVG_POINT, 0});
    }
    for (ranking *axis = places; axis < places + 2; axis++) {
        ranking_sort(*axis);
        for (int i = 1; i < axis->count; i++)
            if (axis->at[i].key - axis->at[i - 1].key > 2 * FINEST_GRID)
                PUSH(memory, gaps, (rank){axis->at[i].key - axis->at[i - 1].key, 0});
    }
    for (int i = 0; i < COUNT_OF(GRIDS) && gaps.count >= FEWEST_GRID_GAPS; i++) {
        int whole = 0;
        EACH (rank, gap, gaps)
            whole += fabs(remainder(gap->key, GRIDS[i])) < GRID_SLACK * GRIDS[i];
        if (whole >= GRID_MAJORITY * gaps.count)
            return GRIDS[i];
    }
    return FINEST_GRID;
}

typedef struct {
    svg_document document;
    arena *scratch;
    const xml_node *root;
    double *pixels; /* takes those to a user unit */
} page_job;

/* Drawing changes the document, so each pass has a copy. A rehearsal's glyphs and pictures are not kept. */
static void paint_page(sheet_builder *builder, const void *context)
{
    const page_job *job = context;
    svg_document document = job->document;
    svg_plot spare = {.millimetres = document.plot ? document.plot->millimetres : (vec2){0, 0}};
    document.builder = builder;
    document.plot = document.plot && builder->is_rehearsal ? &spare : document.plot;
    document.pictures = builder->is_rehearsal ? NULL : document.pictures;
    svg_pen outside = {
        .document = &document, .scratch = job->scratch, .map = homography_scaling(1, -1), .font_size = SVG_FONT_SIZE};
    svg_pen pen = svg_pen_for(&outside, job->root);
    *job->pixels = open_page(&pen);
    svg_draw_children(&pen, pen.node);
}

static page_job page_of(arena *scratch, sheet_builder *builder, const void *data, size_t size)
{
    xml_nodes nodes = xml_parse(scratch, data, size);
    if (!xml_is(nodes.at[0], "svg"))
        builder_fail(builder, FAULT_INPUT, "not an SVG file: it starts with <%.20s>", nodes.at[0]->name);
    if (nodes.at[0]->has_outside_styles)
        builder_omit(builder, "a style sheet in another file was not read");
    page_job job = {{.declared = css_declared(scratch, builder, nodes), .has_passed_over = NEW(scratch, bool, 1)},
                    scratch,
                    nodes.at[0],
                    NEW(scratch, double, 1)};
    index_names(scratch, &job.document, nodes);
    return job;
}

void svg_read(sheet_builder *builder, const void *data, size_t size, svg_plot *plot)
{
    arena *scratch = arena_child(builder->memory);
    page_job job = page_of(scratch, builder, data, size);
    sheet_omissions of_styles = builder->page.omissions;
    job.document.plot = plot;
    builder_paint(builder, paint_page, &job);
    if (!builder->page.strokes.count && *job.document.has_passed_over && !plot) {
        builder_clear(builder);
        builder->page.omissions = of_styles;
        job.document.takes_any_colour = true;
        builder_paint(builder, paint_page, &job);
    }
    builder->line = 0;
    builder->painted.has_no_picture = !plot;
    if (!plot)
        silhouettes_outline(builder);
    if (builder->page.is_plot)
        builder->page.noise = grid_of(scratch, &builder->page) * SVG_POINT * M_SQRT1_2;
    else
        svg_size_pixels(builder, job.root, *job.pixels, data, size);
    arena_destroy(scratch);
}

svg_pictures svg_pictures_in(arena *memory, const void *data, size_t size)
{
    svg_pictures pictures = {0};
    sheet_builder builder = {.memory = memory};
    page_job job = page_of(memory, &builder, data, size);
    job.document.pictures = &pictures;
    builder_paint(&builder, paint_page, &job);
    return pictures;
}
