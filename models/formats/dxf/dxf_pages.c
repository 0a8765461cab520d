/* A DXF file's model and layouts as pages. A layout that shows the model is enlarged until its main viewport is at full
 * size, so that lengths are the model's own whatever the scale of the plot. */
#include <strings.h>

#include "models/formats/dxf/dxf.h"
#include "models/formats/dxf/dxf_entities.h"
#include "models/formats/reader/crop.h"

enum { VIEW_CENTRE = 12, VIEW_DIRECTION = 16, VIEW_TARGET = 17, WIDTH = 40, HEIGHT = 41, VIEW_HEIGHT = 45, TWIST = 51 };
enum { STATUS = 68, IDENTITY = 69, VIEWPORT_FLAGS = 90, BOUNDARY = 340, SWITCHED_OFF = 0x20000, PAPER_ITSELF = 1 };
enum { MODEL_PAGE = -1, EXTENDED_POINT = 1010, EXTENDED_REAL = 1040 };

static const double INCH = 25.4;
/* Layouts stand in for the model only if together they show this share of its strokes. */
static const double LEAST_SHARE_SHOWN = 0.5;

typedef struct {
    dxf_record record;
    placement place; /* from the model onto the paper */
    vec2 centre, size;
    double scale;
} viewport;

typedef LIST(viewport) viewports;

static viewport viewport_of(arena *memory, dxf_record record)
{
    viewport view = {.record = record, .centre = v3_plan(dxf_point(record, DXF_POINT))};
    view.size = (vec2){dxf_number(record, WIDTH, 0), dxf_number(record, HEIGHT, 0)};
    vec3 target = dxf_point(record, VIEW_TARGET), direction = dxf_point(record, VIEW_DIRECTION);
    vec2 middle = v3_plan(dxf_point(record, VIEW_CENTRE));
    double twist = dxf_number(record, TWIST, 0), height = dxf_number(record, VIEW_HEIGHT, 0);
    vec3_list points = dxf_points(memory, record, EXTENDED_POINT);
    number_list numbers = dxf_numbers(memory, record, EXTENDED_REAL);
    if (height == 0 && points.count >= 2 && numbers.count >= 4) { /* release 12 keeps the view in extended data */
        target = points.at[0];
        direction = points.at[1];
        twist = numbers.at[0];
        height = numbers.at[1];
        middle = (vec2){numbers.at[2], numbers.at[3]};
    }
    view.scale = height > 0 && view.size.x > 0 ? view.size.y / height : 0;
    placement screen = axes_about(direction);
    vec2 across = v2_scale(v2_polar(twist * DEGREE), view.scale);
    for (int axis = 0; axis < AXES; axis++) {
        vec2 step =
            v2_step(v2_scale(across, screen.axis[AXIS_X].at[axis]), v2_left(across), screen.axis[AXIS_Y].at[axis]);
        view.place.axis[axis] = (vec3){{step.x, step.y, 0}};
    }
    vec2 origin = v2_sub(v2_step(view.centre, middle, -view.scale), v3_plan(placement_step(view.place, target)));
    view.place.origin = (vec3){{origin.x, origin.y, 0}};
    return view;
}

/* A layout's first viewport is the paper's own. One that was not open when it was saved has no numbers for them. */
static viewports viewports_of(arena *memory, dxf_entities layout)
{
    viewports found = {0};
    int seen = 0;
    EACH (dxf_entity, entity, layout) {
        if (!dxf_is(entity->head, "VIEWPORT"))
            continue;
        int identity = dxf_integer(entity->head, IDENTITY, 0);
        bool is_paper = !seen++ ? identity <= PAPER_ITSELF : identity == PAPER_ITSELF;
        bool is_off = dxf_integer(entity->head, VIEWPORT_FLAGS, 0) & SWITCHED_OFF ||
                      (identity > 0 && dxf_integer(entity->head, STATUS, 1) == 0);
        viewport view = viewport_of(memory, entity->head);
        if (!is_paper && !is_off && view.scale > 0)
            PUSH(memory, found, view);
    }
    return found;
}

/* The scale of the viewports that take up most of the paper. */
static double main_scale(sheet_builder *builder, viewports views)
{
    double best = 1, most = 0;
    builder_visit(builder, (long)views.count * views.count);
    EACH (viewport, view, views) {
        double area = 0;
        EACH (viewport, other, views)
            area += (float)other->scale == (float)view->scale ? other->size.x * other->size.y : 0;
        best = area > most ? view->scale : best;
        most = greater(most, area);
    }
    return best;
}

static sheet_area window_of(const dxf_pen *paper, dxf_entities layout, const viewport *view)
{
    sheet_area window = {0};
    const char *boundary = dxf_text(view->record, BOUNDARY);
    builder_visit(paper->builder, layout.count);
    EACH (dxf_entity, entity, layout)
        if (*boundary && !strcasecmp(dxf_text(entity->head, DXF_HANDLE), boundary))
            builder_add_loop(paper->builder, &window, dxf_curves(paper, entity), homography_scaling(1, 1));
    if (window.count)
        return window;
    static const vec2 CORNERS[] = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}};
    flat_curves sides = {0};
    for (int i = 0; i < 4; i++)
        PUSH(paper->scratch, sides, curve_line(CORNERS[i], CORNERS[(i + 1) % 4]));
    homography frame = affine_map(view->centre, (vec2){view->size.x, 0}, (vec2){0, view->size.y});
    builder_add_loop(paper->builder, &window, sides, homography_after(placement_plan(paper->place, 0), frame));
    return window;
}

typedef struct {
    arena *scratch;
    const dxf_document *document;
    int page;
    int *from_model; /* how many of the page's strokes are the model's */
    placement sight; /* from which the model page is seen */
    drawing_space *space;
} page_job;

static void paint_page(sheet_builder *builder, const void *context)
{
    const page_job *job = context;
    const dxf_document *document = job->document;
    sheet *drawn = &builder->page;
    drawn->millimetres = dxf_millimetres(document);
    dxf_pen pen = {.document = document, .builder = builder, .scratch = job->scratch, .place = placement_identity()};
    pen.millimetre = drawn->millimetres > 0 ? 1 / drawn->millimetres : 1;
    if (job->page == MODEL_PAGE) {
        pen.place = job->sight;
        pen.space = builder->is_rehearsal ? NULL : job->space;
        dxf_draw(&pen, document->model);
        *job->from_model = drawn->strokes.count;
        return;
    }
    dxf_entities layout = document->layouts.at[job->page];
    viewports views = document->model.count ? viewports_of(job->scratch, layout) : (viewports){0};
    drawn->is_plot = !views.count;
    if (drawn->is_plot && drawn->millimetres > 0 && drawn->millimetres != INCH) /* paper knows only two units */
        drawn->millimetres = pen.millimetre = 1;
    double enlargement = 1 / main_scale(builder, views);
    for (int axis = 0; axis < AXES; axis++)
        pen.place.axis[axis] = v3_scale(pen.place.axis[axis], enlargement);
    EACH (viewport, view, views) {
        dxf_pen through = pen;
        through.viewport = view->record;
        through.place = placement_after(pen.place, view->place);
        sheet_mark before = builder_mark(builder);
        dxf_draw(&through, document->model);
        builder_crop(builder, before, window_of(&pen, layout, view));
    }
    int from_model = drawn->strokes.count;
    pen.is_on_paper = true;
    dxf_draw(&pen, layout);
    *job->from_model = from_model;
}

/* Returns how many of the page's strokes are the model's. */
static int draw_page(arena *scratch, const dxf_document *document, sheet_builder *builder, int page)
{
    int from_model = 0;
    drawing_space space = {.memory = scratch};
    page_job job = {scratch, document, page, &from_model, placement_identity(), &space};
    builder_paint(builder, paint_page, &job);
    if (space_face_on(&space, &job.sight)) {
        job.space = NULL;
        builder_clear(builder);
        builder_paint(builder, paint_page, &job);
    }
    return from_model;
}

typedef struct {
    int from_model, own; /* strokes; and strokes and texts */
} page_content;

/* `effort` carries the count of entities from page to page, so that the limit holds for all of them together. */
static page_content content_of(arena *memory, const dxf_document *document, int page, sheet_builder *effort)
{
    arena *scratch = arena_child(memory);
    sheet_builder trial = {.memory = scratch, .visits = effort->visits};
    int from_model = draw_page(scratch, document, &trial, page);
    page_content content = {from_model, trial.page.strokes.count - from_model + trial.page.texts.count};
    effort->visits = trial.visits;
    arena_destroy(scratch);
    return content;
}

static bool has_own_entities(dxf_entities layout)
{
    EACH (dxf_entity, entity, layout)
        if (!dxf_is(entity->head, "VIEWPORT"))
            return true;
    return false;
}

/* A layout that is a bare window on the model adds nothing to it. */
static int_list pages_of(arena *memory, const dxf_document *document)
{
    int_list showing = {0}, others = {0}, pages = {0};
    sheet_builder effort = {0};
    long shown = 0;
    for (int i = 0; i < document->layouts.count; i++) {
        if (!has_own_entities(document->layouts.at[i]) && viewports_of(memory, document->layouts.at[i]).count < 2)
            continue;
        page_content content = content_of(memory, document, i, &effort);
        shown += content.from_model;
        if (content.from_model)
            PUSH(memory, showing, i);
        else if (content.own)
            PUSH(memory, others, i);
    }
    if ((!showing.count && !others.count) ||
        shown < LEAST_SHARE_SHOWN * content_of(memory, document, MODEL_PAGE, &effort).from_model)
        PUSH(memory, pages, MODEL_PAGE);
    EACH (int, page, showing)
        PUSH(memory, pages, *page);
    EACH (int, page, others)
        PUSH(memory, pages, *page);
    return pages;
}

/* Marks the model's lines whose middles a viewport shows, or would show if it froze no layer. */
static void mark_shown(sheet_builder *trial, const dxf_document *document, int page, int_list *is_shown)
{
    dxf_entities layout = document->layouts.at[page];
    viewports views = viewports_of(trial->memory, layout);
    EACH (viewport, view, views) {
        arena *scratch = arena_child(trial->memory);
        sheet_builder seen = {.memory = scratch, .visits = trial->visits};
        dxf_pen paper = {.document = document, .builder = &seen, .scratch = scratch, .place = placement_identity()};
        sheet_area window = window_of(&paper, layout, view);
        paper.place = view->place;
        dxf_draw(&paper, document->model);
        for (int i = 0; i < seen.page.strokes.count; i++) {
            const sheet_stroke *stroke = &seen.page.strokes.at[i];
            if (i == is_shown->count)
                PUSH(trial->memory, *is_shown, stroke->role != ROLE_UNKNOWN || stroke->pattern == PATTERN_CHAIN);
            is_shown->at[i] |= area_contains(window, curve_point(&stroke->shape, 0.5));
        }
        trial->visits = seen.visits;
        arena_destroy(scratch);
    }
}

/* A view that no layout shows may hold what the others lack. */
static void omit_unshown(sheet_builder *builder, arena *scratch, const dxf_document *document, int_list pages)
{
    sheet_builder trial = {.memory = scratch};
    int_list is_shown = {0};
    EACH (int, page, pages)
        if (*page != MODEL_PAGE)
            mark_shown(&trial, document, *page, &is_shown);
    int hidden = 0;
    EACH (int, shown, is_shown)
        hidden += !*shown;
    if (hidden)
        builder_omit(builder, "the model has %d %s that no layout shows, and %s not read", hidden,
                     hidden == 1 ? "line" : "lines", hidden == 1 ? "it was" : "they were");
}

/* The model is read whole in place of a bare window on it, though that may be meant to hide something. */
static void omit_freezing(sheet_builder *builder, arena *scratch, const dxf_document *document)
{
    EACH (dxf_entities, layout, document->layouts) {
        viewports views = viewports_of(scratch, *layout);
        EACH (viewport, view, views)
            if (dxf_find(view->record, DXF_FROZEN_IN_VIEWPORT))
                builder_omit(builder, "a layout freezes layers of the model, which were read all the same");
    }
}

int dxf_page_count(arena *memory, const void *data, size_t size)
{
    arena *scratch = arena_child(memory);
    dxf_document document = dxf_document_of(scratch, scratch, data, size);
    int count = pages_of(scratch, &document).count;
    arena_destroy(scratch);
    return count;
}

void dxf_read(sheet_builder *builder, const void *data, size_t size, int page)
{
    arena *scratch = arena_child(builder->memory);
    dxf_document document = dxf_document_of(scratch, builder->memory, data, size);
    int_list pages = pages_of(scratch, &document);
    builder_check_page(builder->memory, page, pages.count);
    page = pages.count ? pages.at[page] : MODEL_PAGE;
    if (draw_page(scratch, &document, builder, page) && page != MODEL_PAGE)
        omit_unshown(builder, scratch, &document, pages);
    if (page == MODEL_PAGE)
        omit_freezing(builder, scratch, &document);
    if (document.has_unread_clip)
        builder_omit(builder, "the clipping of a block was not read");
    if (document.damaged_line)
        builder_omit_damaged(builder,
                             arena_printf(scratch, "line %d: the DXF file is damaged: a group code should stand here",
                                          document.damaged_line));
    arena_destroy(scratch);
}
