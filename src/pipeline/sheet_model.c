#include "src/pipeline/sheet_model.h"

#include <string.h>

#include "models/base/escape.h"
#include "models/geometry/boxes.h"
#include "models/result/model_size.h"
#include "models/result/sheet_words.h"
#include "recon/verify/outcomes.h"

/* Sheets that lie side by side are this share of the wider one apart. */
static const double SHEET_GAP = 0.15;

static const char NO_HIDDEN_LINES[] =
    "the views show no hidden lines, so what cannot be seen is as simple as it can be";

bool size_is_given(const ink_options *options)
{
    return options->width > 0 || options->depth > 0 || options->height > 0;
}

const char *sheet_option_given(const ink_options *options)
{
    return options->unit > 0          ? "units"
           : options->scale > 0       ? "scale"
           : options->thickness > 0   ? "thickness"
           : options->angle           ? "angle of projection"
           : options->rereading_count ? "text to read otherwise"
                                      : NULL;
}

sheet_hints sheet_hints_of(arena *memory, const ink_options *options)
{
    static const projection_angle ANGLES[] = {
        [INK_ANGLE_BY_FIT] = ANGLE_UNSTATED, [INK_FIRST_ANGLE] = ANGLE_FIRST, [INK_THIRD_ANGLE] = ANGLE_THIRD};
    rereading *reread = NEW(memory, rereading, options->rereading_count);
    for (int i = 0; i < options->rereading_count; i++) {
        const ink_rereading *given = &options->rereadings[i];
        reread[i] = (rereading){given->was, arena_printf(memory, "%s", given->is), given->which};
    }
    return (sheet_hints){options->unit,      options->scale,
                         options->thickness, ANGLES[options->angle],
                         GUESS_PLAIN,        {reread, options->rereading_count},
                         options->trace,     options->trace || options->dxf == INK_DXF_2010};
}

void sheet_fail_if_not_reread(arena *memory, const sheet_meaning *meaning)
{
    if (meaning->not_reread)
        arena_fail(memory, FAULT_INPUT,
                   "no text on the sheet reads \"%s\"; the JSON output lists them under annotations and texts",
                   escape_line(memory, meaning->not_reread));
}

static const char *size_words(const understood_sheet *work)
{
    const ink_options *options = work->options;
    if (work->saved)
        return work->saved->sized_by;
    if (work->meaning.sized_by == SIZE_FROM_DIMENSIONS)
        return "from the written dimensions";
    if (work->is_scan)
        return NULL;
    if (options->scale > 0)
        return arena_printf(work->memory, "from the given %sscale of %s", options->unit > 0 ? "units and " : "",
                            words_for_scale(work->memory, options->scale));
    if (work->meaning.sized_by == SIZE_FROM_SCALE)
        return arena_printf(work->memory, "from %sthe sheet's scale", options->unit > 0 ? "the given units and " : "");
    if (options->unit > 0)
        return "from the given units";
    if (work->meaning.sized_by == SIZE_FROM_PAPER)
        return "from the paper alone, since no scale or dimension was read";
    return work->meaning.sized_by == SIZE_FROM_UNITS ? "from the file's units"
                                                     : "the file states no units, so they are taken as millimetres";
}

/* Files may differ in their units, so a sheet that holds a view goes by that. */
double sheet_millimetres(const understood_sheet *work, int index)
{
    if (work->meaning.arrangements.count)
        EACH (ortho_view, view, work->meaning.arrangements.at[0].views)
            if (view->sheet == index)
                return 1 / hypot(view->to_sheet.rows[0][0], view->to_sheet.rows[1][0]);
    return work->meaning.millimetres > 0 ? work->meaning.millimetres : 1;
}

static void lay_out(understood_sheet *work, sheet *const pages[VIEW_SIDES])
{
    double right = 0, last_width = 0;
    for (int index = 0; index < VIEW_SIDES; index++) {
        if (!pages[index])
            continue;
        double scale = sheet_millimetres(work, index);
        box2 box = sheet_extent(pages[index]);
        double width = scale * (box.high.x - box.low.x);
        vec2 corner = {last_width > 0 ? right + SHEET_GAP * greater(width, last_width) : 0, 0};
        work->to_page[index] =
            sheet_paste(work->memory, &work->laid.page, pages[index], scale, v2_step(corner, box.low, -scale));
        work->laid.page.to_picture =
            homography_after(pages[index]->to_picture, homography_inverse(work->to_page[index]));
        work->is_scan |= pages[index]->is_scan;
        work->note = pages[index]->note ? pages[index]->note : work->note;
        bool on_paper = pages[index]->is_plot && pages[index]->millimetres > 0;
        work->laid.plot_scale = on_paper ? pages[index]->millimetres / scale : 1;
        work->laid.scan_scale = work->meaning.sized_by == SIZE_FROM_DIMENSIONS ? work->meaning.stated_scale : 0;
        right = corner.x + width;
        last_width = width;
    }
}

void sheet_give_words(const understood_sheet *work, model *part)
{
    part->number = work->meaning.number;
    part->title = work->meaning.title;
    part->fields = work->meaning.fields;
    part->sized_by = size_words(work);
    EACH (const char *, sentence, work->meaning.assumed)
        PUSH(work->memory, part->assumed, *sentence);
    if (work->note)
        PUSH(work->memory, part->assumed, work->note);
}

/* An item takes the place of an earlier one with the same text that stands there: one that was unused, or saved. */
static void add_written(const understood_sheet *work, model *part, written_items items)
{
    written_items *all = &part->from_sheet->written, placed = items;
    DETACH(work->memory, placed);
    EACH (written_item, item, placed)
        item->place = box_mapped(item->place, work->to_page[item->sheet]);
    int kept = 0;
    EACH (written_item, known, *all) {
        bool is_replaced = false;
        EACH (written_item, item, placed)
            is_replaced |= (work->saved || known->outcome == OUTCOME_UNUSED) && !strcmp(known->text, item->text) &&
                           box_holds(item->place, known->place, box_diagonal(item->place) / 10);
        if (!is_replaced)
            all->at[kept++] = *known;
    }
    all->count = kept;
    EACH (written_item, item, placed)
        PUSH(work->memory, *all, *item);
}

/* The figures that no view holds. The rest are checked again. */
static written_items idle_of(arena *memory, written_items saved)
{
    written_items idle = {0};
    EACH (written_item, item, saved)
        if (item->outcome == OUTCOME_UNUSED || (item->outcome == OUTCOME_NOT_MET && item->kind < WRITTEN_HOLE))
            PUSH(memory, idle, *item);
    return idle;
}

/* Their texts' places go from each file to the page. */
static void move_words_to_page(const understood_sheet *work, view_set *views)
{
    DETACH(work->memory, views->notes);
    DETACH(work->memory, views->dimensions);
    EACH (shape_note, note, views->notes)
        note->place = box_mapped(note->place, work->to_page[note->sheet]);
    EACH (view_dimension, given, views->dimensions)
        given->place = box_mapped(given->place, work->to_page[views->views.at[given->view].sheet]);
}

model sheet_refusal(const understood_sheet *work, view_set views, const char *reason)
{
    model part = {.status = MODEL_NO_SOLID, .reason = reason, .scales = {{1, 1, 1}}};
    model_set_page(&part, homography_scaling(1, 1));
    part.from_sheet = COPY(work->memory, sheet_reading, &work->laid, 1);
    DETACH(work->memory, views.views);
    EACH (ortho_view, view, views.views)
        view->to_sheet = homography_after(work->to_page[view->sheet], view->to_sheet);
    move_words_to_page(work, &views);
    part.from_sheet->views = views;
    add_written(work, &part,
                work->saved ? idle_of(work->memory, work->saved->from_sheet->written) : work->meaning.idle);
    sheet_give_words(work, &part);
    EACH (sheet_query, query, work->meaning.doubts)
        if (query->kind == DOUBT_UNREAD_CONTENT && part.reason == reason) /* the first may be why there is no solid */
            model_doubt_file(work->memory, &part, query->kind, query->message);
    return part;
}

/* The solid is scaled to a given width or height afterwards, and a given thickness has to come out as it was given. */
static void allow_for_scaling(view_set *set, const ink_options *options)
{
    if (set->form != FORM_PLATE || options->thickness == 0 || options->depth > 0)
        return;
    box2 box = box2_empty();
    EACH (view_line, line, set->views.at[0].lines)
        box = box_joined(box, curve_box(&line->shape));
    double across = options->width / box_extent(box, AXIS_X), up = options->height / box_extent(box, AXIS_Y);
    double scale = across > 0 && up > 0 ? sqrt(across * up) : greater(across, up);
    set->thickness /= scale > 0 && isfinite(scale) ? scale : 1;
}

understood_sheet *sheet_as_understood(arena *memory, sheet *const pages[VIEW_SIDES], sheet_meaning meaning,
                                      const ink_options *options)
{
    understood_sheet *work = NEW(memory, understood_sheet, 1);
    *work = (understood_sheet){memory, options, .meaning = meaning};
    EACH (view_set, set, work->meaning.arrangements)
        allow_for_scaling(set, options);
    lay_out(work, pages);
    return work;
}

understood_sheet *sheet_as_saved(arena *memory, const model *saved, const ink_options *options)
{
    const sheet_reading *read = saved->from_sheet;
    understood_sheet *work = NEW(memory, understood_sheet, 1);
    *work = (understood_sheet){memory,
                               options,
                               .meaning = {.number = saved->number, .title = saved->title, .fields = saved->fields},
                               .saved = saved,
                               .laid = {.page = read->page, .plot_scale = read->plot_scale},
                               .to_page = {homography_scaling(1, 1)}};
    EACH (const char *, sentence, saved->assumed)
        if (strcmp(*sentence, NO_HIDDEN_LINES) != 0)
            PUSH(memory, work->meaning.assumed, *sentence);
    EACH (sheet_doubt, raised, read->doubts)
        PUSH(memory, work->meaning.doubts,
             (sheet_query){raised->kind, raised->message, raised->place, raised->remedies, 0});
    PUSH(memory, work->meaning.arrangements, read->views);
    return work;
}

static void add_query(const understood_sheet *work, model *part, sheet_query query)
{
    sheet_reading *read = part->from_sheet;
    box2 place = query.place.low.x <= query.place.high.x
                     ? box_mapped(query.place, work->to_page[query.sheet])
                     : sheet_doubt_box(work->memory, read, &(sheet_doubt){.view = NO_VIEW});
    PUSH(work->memory, read->doubts,
         (sheet_doubt){.kind = query.kind,
                       .message = query.message,
                       .view = NO_VIEW,
                       .place = place,
                       .remedies = query.remedies ? query.remedies : doubt_usual_remedies(query.kind)});
}

/* Of one that is about all the views. */
static void add_doubt(const understood_sheet *work, model *part, doubt_kind kind, unsigned remedies,
                      const char *message)
{
    add_query(work, part, (sheet_query){kind, message, box2_empty(), remedies, 0});
}

static void add_residuals(const understood_sheet *work, model *part, const view_set *views, residual_list residuals)
{
    EACH (residual, left, residuals) {
        const char *message = words_for_residual(work->memory, views, left, part->scales);
        if (left->note) {
            add_query(work, part, (sheet_query){left->kind, message, left->note->place, 0, left->note->sheet});
            continue;
        }
        sheet_doubt raised = {left->kind, message, left->view, left->line,
                              .remedies = doubt_usual_remedies(left->kind)};
        raised.place = sheet_doubt_box(work->memory, part->from_sheet, &raised);
        PUSH(work->memory, part->from_sheet->doubts, raised);
    }
}

/* A size that the user gives settles any doubt about the drawing's. */
static bool is_open(const understood_sheet *work, const sheet_query *query)
{
    return query->kind != DOUBT_SIZE || !size_is_given(work->options);
}

void sheet_give_file_doubts(const understood_sheet *work, model *part)
{
    EACH (sheet_query, query, work->meaning.doubts)
        if (doubt_is_about_the_file(query->kind) && is_open(work, query))
            model_doubt_file(work->memory, part, query->kind, query->message);
}

static void add_doubts(const understood_sheet *work, model *part, const views_answer *answer, const views_solid *found,
                       const comparison *fit)
{
    arena *memory = work->memory;
    EACH (sheet_query, query, work->meaning.doubts)
        if (is_open(work, query))
            add_query(work, part, *query);
    if (found->views.against_the_sheet)
        add_doubt(work, part, DOUBT_OTHER_ANGLE, 0,
                  arena_printf(memory, "the views fit in %s angle, but the sheet names the other; --angle settles it",
                               found->views.angle == ANGLE_FIRST ? "first" : "third"));
    add_residuals(work, part, &found->views, fit->residuals);
    add_residuals(work, part, &found->views, found->moved);
    if (answer->solids.count > 1)
        add_doubt(work, part, DOUBT_OTHER_SOLID, 0,
                  work->options->solutions > 1
                      ? "another solid fits the views as well"
                      : "another solid fits the views as well; --solutions N writes up to N of them");
    if (answer->disagreement)
        add_doubt(work, part, DOUBT_METHODS_DISAGREE, 0, answer->disagreement);
    if (answer->unchecked)
        PUSH(memory, part->assumed, answer->unchecked);
    if (found->is_transparent && found->views.is_angle_given)
        PUSH(memory, part->assumed, "hidden edges are drawn as solid lines");
    else if (found->is_transparent)
        add_doubt(work, part, DOUBT_SHEET, REMEDY_BIT(REMEDY_GIVE_ANGLE) | REMEDY_BIT(REMEDY_RESTYLE_LINE),
                  "hidden edges seem to be drawn as solid lines, so the views cannot tell the angle of projection");
    if (answer->out_of_budget && fit->residuals.count)
        add_doubt(work, part, DOUBT_OUT_OF_BUDGET, 0,
                  "the search ran out of its budget, so a solid that fits better may exist");
}

/* A ruled sheet is to scale, so one figure that was read speaks for the rest. On a freehand one, each counts. */
static void doubt_unread_figures(const understood_sheet *work, model *part, bool is_unsized)
{
    vec3 sides = model_extents(part);
    bool is_freehand = work->is_scan && part->from_sheet->views.noise * model_drawing_scale(part) >
                                            FREEHAND_NOISE * sides.at[v3_main_axis(sides)];
    if (is_unsized && work->meaning.dimensions >= FEWEST_DIMENSIONS)
        add_doubt(work, part, DOUBT_UNREAD_FIGURE, 0,
                  "the views have dimension lines, but no figure on them could be read");
    else if (is_freehand && !is_unsized && (work->meaning.unmet_dimensions > 0 || work->meaning.dimensions < AXES) &&
             work->meaning.figures_to_scale < AXES)
        add_doubt(work, part, DOUBT_UNREAD_FIGURE, 0,
                  "the views are too rough to measure, and too few figures on them could be read and met");
}

/* A figure that the user gave, or that a mended line has left behind, has raised no doubt so far. Nor has one on
 * freehand views that the solid lacks a face for. */
static void doubt_unmet_figure(const understood_sheet *work, model *part)
{
    sheet_reading *read = part->from_sheet;
    EACH (written_item, item, read->written)
        if (!read->doubts.count && (read->views.is_freehand ? item->outcome != OUTCOME_MET
                                                            : item->outcome == OUTCOME_NOT_MET &&
                                                                  (work->saved || work->options->rereading_count)))
            PUSH(work->memory, read->doubts,
                 (sheet_doubt){.kind = DOUBT_FIGURE,
                               .message = arena_printf(work->memory, "the solid does not meet \"%s\"", item->text),
                               .view = NO_VIEW,
                               .place = item->place,
                               .remedies = doubt_usual_remedies(DOUBT_FIGURE)});
}

/* Lines that stick out of a scan's views may have counted towards the size that it was given. */
static bool give_size(const understood_sheet *work, model *part, vec3 extents, bool is_unsized)
{
    if (v3_length(extents) > 0 || !is_unsized || !work->is_scan)
        return (v3_length(extents) == 0 && !is_unsized) || model_resize(work->memory, part, extents);
    int longest = v3_main_axis(model_extents(part));
    extents.at[longest] = UNSTATED_SIZE_MM;
    bool is_sized = model_resize(work->memory, part, extents);
    part->stated[longest] = false;
    return is_sized;
}

model sheet_model(const understood_sheet *work, const views_answer *answer, const views_solid *found,
                  const comparison *fit)
{
    model part = sheet_refusal(work, found->views, "the geometry kernel cannot measure the solid");
    if (!model_take_shape(&part, found->shape))
        return part;
    vec3 extents = {{work->options->width, work->options->depth, work->options->height}};
    bool is_unsized = !part.sized_by && !work->options->thickness;
    if (!give_size(work, &part, extents, is_unsized))
        arena_fail(work->memory, FAULT_INPUT, "the given sizes would stretch the part's curves; give only one size");
    add_doubts(work, &part, answer, found, fit);
    add_written(work, &part, outcomes_of(work->memory, found, fit));
    doubt_unmet_figure(work, &part);
    if (v3_length(extents) == 0)
        doubt_unread_figures(work, &part, is_unsized);
    EACH (const char *, sentence, found->assumed)
        PUSH(work->memory, part.assumed, *sentence);
    if (fit->hides_edges)
        PUSH(work->memory, part.assumed, NO_HIDDEN_LINES);
    part.status = part.from_sheet->doubts.count ? MODEL_IN_DOUBT : MODEL_OK;
    part.reason = NULL;
    return part;
}
