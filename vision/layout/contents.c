#include "vision/layout/contents.h"

#include "vision/annotations/captions.h"
#include "vision/annotations/dimensions.h"
#include "vision/annotations/drawn_signs.h"
#include "vision/annotations/file_units.h"
#include "vision/annotations/hatching.h"
#include "vision/annotations/hole_tags.h"
#include "vision/annotations/leaders.h"
#include "vision/annotations/limits.h"
#include "vision/annotations/loose_callouts.h"
#include "vision/annotations/ordinates.h"
#include "vision/annotations/rereading.h"
#include "vision/annotations/shape_notes.h"
#include "vision/annotations/size.h"
#include "vision/annotations/surface_marks.h"
#include "vision/annotations/symbol.h"
#include "vision/annotations/title_details.h"
#include "vision/annotations/tolerance_frames.h"
#include "vision/layout/asides.h"
#include "vision/layout/break_lengths.h"
#include "vision/layout/flat_evidence.h"
#include "vision/layout/half_views.h"
#include "vision/layout/layers.h"
#include "vision/layout/omissions.h"
#include "vision/layout/strays.h"
#include "vision/layout/unfold.h"

static const char ASSEMBLY_WORDS[] =
    "ASSEMBLY|ASSY|SUBASSEMBLY|GENERAL ARRANGEMENT|BAUGRUPPE|ZUSAMMENBAU|Сборочный чертеж";

static double gap_to(box2 box, const sheet_dimension *dimension)
{
    return box_gap(box, box_at(dimension->from)) + box_gap(box, box_at(dimension->to));
}

/* The nearest of the layout's views, if none of them is further than `least`, which becomes its gap; else -1. */
static int view_nearest(const sheet_layout *layout, const sheet_dimension *dimension, double *least)
{
    int nearest = -1;
    for (int i = 0; i < layout->views.count; i++) {
        double gap = gap_to(layout->views.at[i].box, dimension);
        nearest = gap <= *least ? i : nearest;
        *least = lesser(*least, gap);
    }
    return nearest;
}

static void give_measurements_their_views(sheet_contents *contents, sheet_figures asides)
{
    EACH (measurement, next, contents->written.measurements) {
        double least = INFINITY;
        EACH (sheet_figure, aside, asides)
            least = lesser(least, gap_to(aside->box, &next->is));
        next->view = view_nearest(&contents->layout, &next->is, &least);
        const placed_detail *nearest = NULL;
        EACH (placed_detail, detail, contents->details) {
            nearest = gap_to(detail->box, &next->is) < least ? detail : nearest;
            least = lesser(least, gap_to(detail->box, &next->is));
        }
        if (nearest) {
            detail_move_dimension(nearest, &next->is);
            next->view = view_nearest(&contents->layout, &next->is, &(double){INFINITY});
        }
    }
}

box2 measurement_place(const survey *work, const measurement *figure)
{
    return figure->text >= 0 ? text_box(&work->page->texts.at[figure->text])
                             : box_joined(box_at(figure->is.from), box_at(figure->is.to));
}

static void list_idle_figures(const sheet_contents *contents)
{
    EACH (measurement, next, contents->written.idle)
        PUSH(contents->work.memory, contents->work.meaning->idle,
             (written_item){(written_kind)next->is.kind, next->is.text, next->is.value,
                            measurement_place(&contents->work, next),
                            .outcome = next->view < 0 ? OUTCOME_UNUSED : OUTCOME_NOT_MET});
}

/* A note keeps only the places that lie in the view that it points at. */
static void give_notes_their_views(sheet_contents *contents)
{
    EACH (shape_note, note, contents->notes) {
        box2 within = box2_empty();
        for (int i = 0; i < contents->layout.views.count && note->at.count; i++) {
            box2 box = box_grown(contents->layout.views.at[i].box, 2 * contents->work.touch);
            if (box_holds(box, box_at(note->at.at[0]), 0)) {
                note->view = i;
                within = box;
            }
        }
        vec2_list kept = {0};
        EACH (vec2, point, note->at)
            if (box_holds(within, box_at(*point), 0))
                PUSH(contents->work.memory, kept, *point);
        note->at = kept;
    }
}

static double longest_side(const sheet_layout *layout)
{
    double longest = 0;
    EACH (laid_view, view, layout->views)
        longest = greater(longest, greater(box_extent(view->box, AXIS_X), box_extent(view->box, AXIS_Y)));
    return longest;
}

/* Returns the marks of details. */
static detail_marks read_annotations(sheet_contents *contents, sheet_hints hints)
{
    const survey *work = &contents->work;
    if (limits_join(work))
        survey_index_texts(&contents->work);
    if (drawn_signs_claim(work))
        survey_index_texts(&contents->work);
    bool *is_reread = texts_reread(work, hints.reread);
    arrowheads heads = arrows_find(work);
    leader_notes rows = hole_tags_read(work, hole_tables_claim(work), heads, &contents->written);
    detail_marks marks = detail_marks_claim(work);
    ordinates_read(work, &contents->written);
    dimensions_read(work, heads, &contents->written);
    contents->cuts = cutting_planes_claim(work, heads);
    leaders_read(work, heads, rows, &contents->written);
    leaders_reread(hints.reread, is_reread, &contents->written);
    contents->is_reread = is_reread;
    contents->by_layer = layers_claim(work);
    return marks;
}

static sheet_frame read_frame(sheet_contents *contents, bool is_one_view)
{
    const survey *work = &contents->work;
    surface_marks_claim(work);
    projection_angle symbol = symbol_claim(work);
    sheet_frame frame = frame_claim(work, is_one_view || thickness_read(work, NULL).found);
    contents->block = title_read(work, &frame);
    contents->block.angle = contents->block.angle ? contents->block.angle : symbol;
    contents->thickness = thickness_read(work, &frame);
    tolerance_frames_claim(work);
    work->meaning->number = contents->block.number;
    work->meaning->title = contents->block.title;
    work->meaning->fields = title_details_read(work, &frame, &contents->block);
    work->meaning->stated_scale = contents->block.scale;
    return frame;
}

static void find_views(sheet_contents *contents, sheet_hints hints, bool is_one_view, detail_marks marks)
{
    const survey *work = &contents->work;
    double scale = hints.scale > 0 ? hints.scale : contents->block.scale;
    layers_spare_outlines(work, contents->by_layer);
    hatching_claim(work);
    if (!hints.is_as_drawn) {
        contents->breaks = breaks_join(&contents->work, &contents->written);
        half_views_complete(&contents->work);
    }
    strays_claim(work, contents->written.pens);
    contents->details = details_claim(work, marks, scale);
    details_move_leaders(work, contents->details, &contents->written);
    stray_dashes_claim(work);
    contents->unsure = unsure_strokes_find(work);
    unsure_strokes_claim(work, contents->unsure, hints.guess, contents->written.pens);
    contents->flat = is_one_view ? (flat_pattern){.bend_axis = AXIS_NONE} : flat_pattern_claim(work, scale);
    contents->layout = is_one_view ? layout_of_one(work) : layout_by_guess(work, hints.guess);
    if (!is_one_view && hints.guess != GUESS_ONE_VIEW)
        layout_unfold(work, contents->cuts, &contents->layout);
    sheet_figures asides = asides_claim(work, &contents->layout);
    contents->insets = insets_among(work, asides);
    if (contents->flat.figure.strokes.count)
        PUSH(work->memory, asides, contents->flat.figure);
    give_measurements_their_views(contents, asides);
}

static void settle_size(sheet_contents *contents, sheet_hints hints, box2 border)
{
    const survey *work = &contents->work;
    sheet_meaning *meaning = work->meaning;
    if (hints.millimetres == 0 && contents->layout.views.count)
        file_units_settle(work, &contents->block, &contents->written, longest_side(&contents->layout));
    break_lengths_settle(contents, hints, border);
    contents->figure_unit = size_settle(work, hints, &contents->block, border, &contents->written);
    if (work->page->is_scan && meaning->sized_by == SIZE_UNSTATED && contents->layout.views.count)
        meaning->millimetres = UNSTATED_SIZE_MM / longest_side(&contents->layout);
    if (hints.millimetres == 0)
        file_units_report(work, &contents->block);
    meaning->dimensions = contents->written.lines + contents->written.leaders.count;
    meaning->unmet_dimensions = meaning->dimensions - contents->written.measurements.count;
    EACH (measurement, next, contents->written.measurements)
        meaning->figures_to_scale += next->effect == EFFECT_SETTLES;
    list_idle_figures(contents);
    loose_callouts_tie(work, &contents->written, contents->figure_unit);
    flat_pattern_compare(contents);
}

static int view_nearest_to(const sheet_layout *layout, box2 place)
{
    int nearest = 0;
    for (int i = 1; i < layout->views.count; i++)
        nearest = box_gap(layout->views.at[i].box, place) < box_gap(layout->views.at[nearest].box, place) ? i : nearest;
    return nearest;
}

/* Some programs leave the hatching out of their files, or shade the cut instead. */
static void find_sections(sheet_contents *contents)
{
    const survey *work = &contents->work;
    const sheet_layout *layout = &contents->layout;
    bool has_hatching = work->page->is_scan; /* where it may only have been lost */
    EACH (laid_view, view, layout->views)
        has_hatching |= hatching_lies_in(work, view->box);
    contents->sections = NEW(work->memory, view_section, layout->views.count);
    for (int i = 0; i < layout->views.count; i++) {
        const laid_view *view = &layout->views.at[i];
        centre_dashes_claim(work, &view->figure);
        caption words = has_hatching ? (caption){0} : caption_of(work, view->box);
        contents->sections[i] = words.kind == CAPTION_SECTION && view_nearest_to(layout, text_box(words.line)) == i
                                    ? section_unhatched(work, view)
                                    : section_of(work, view, layout->views.count == 1);
    }
}

sheet_contents *contents_read(arena *memory, sheet *page, sheet_hints hints, bool is_one_view, sheet_meaning *meaning)
{
    sheet_contents *contents = NEW(memory, sheet_contents, 1);
    contents->work = survey_begin(memory, page, meaning);
    const survey *work = &contents->work;
    detail_marks marks = read_annotations(contents, hints);
    sheet_frame frame = read_frame(contents, is_one_view || hints.thickness > 0);
    find_views(contents, hints, is_one_view, marks);
    settle_size(contents, hints, frame.border);
    contents->notes = shape_notes_read(work, &contents->written, contents->figure_unit);
    if (contents->layout.views.count > 1 || (hints.thickness == 0 && !is_one_view))
        thickness_note_add(work, &frame, contents->figure_unit, &contents->notes);
    give_notes_their_views(contents);
    find_sections(contents);
    omissions_doubt(work, &contents->layout);
    EACH (sheet_stroke, offcut, *work->offcuts)
        PUSH(memory, page->strokes, *offcut);
    return contents;
}

const char *contents_assembly(const sheet_contents *contents)
{
    const char *rest = contents->block.title ? words_find(contents->block.title, ASSEMBLY_WORDS) : NULL;
    const char *sign = NULL;
    if (contents->block.listed_parts >= 2)
        sign = "it has a list of parts";
    else if (contents->written.balloons >= 2)
        sign = "its parts have item numbers";
    else if (rest && (!*rest || words_start(rest, "DRAWING|OF")))
        sign = "its title says so";
    return sign ? arena_printf(contents->work.memory, "the sheet shows an assembly (%s); give the drawing of one part",
                               sign)
                : NULL;
}
