#include "vision/layout/contents.h"

#include "vision/annotations/dimensions.h"
#include "vision/annotations/drawn_signs.h"
#include "vision/annotations/hatching.h"
#include "vision/annotations/leaders.h"
#include "vision/annotations/limits.h"
#include "vision/annotations/ordinates.h"
#include "vision/annotations/rereading.h"
#include "vision/annotations/shape_notes.h"
#include "vision/annotations/size.h"
#include "vision/annotations/symbol.h"
#include "vision/layout/asides.h"
#include "vision/layout/break_lengths.h"
#include "vision/layout/strays.h"
#include "vision/layout/unfold.h"

static const char ASSEMBLY_WORDS[] =
    "ASSEMBLY|ASSY|SUBASSEMBLY|GENERAL ARRANGEMENT|BAUGRUPPE|ZUSAMMENBAU|Сборочный чертеж";

static double gap_to(box2 box, const sheet_dimension *dimension)
{
    return box_gap(box, box_at(dimension->from)) + box_gap(box, box_at(dimension->to));
}

static void give_measurements_their_views(sheet_contents *contents, sheet_figures asides)
{
    EACH (measurement, next, contents->written.measurements) {
        double least = INFINITY;
        next->view = -1;
        EACH (sheet_figure, aside, asides)
            least = lesser(least, gap_to(aside->box, &next->is));
        for (int i = 0; i < contents->layout.views.count; i++) {
            double gap = gap_to(contents->layout.views.at[i].box, &next->is);
            next->view = gap <= least ? i : next->view;
            least = lesser(least, gap);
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

static sheet_figures set_figures_aside(const sheet_contents *contents)
{
    if (!contents->layout.views.count)
        return (sheet_figures){0};
    return asides_claim(&contents->work, &contents->layout, (sheet_scale){contents->block.scale, contents->details});
}

static double longest_side(const sheet_layout *layout)
{
    double longest = 0;
    EACH (laid_view, view, layout->views)
        longest = greater(longest, greater(box_extent(view->box, AXIS_X), box_extent(view->box, AXIS_Y)));
    return longest;
}

sheet_contents *contents_read(arena *memory, sheet *page, sheet_hints hints, bool is_one_view, sheet_meaning *meaning)
{
    sheet_contents *contents = NEW(memory, sheet_contents, 1);
    contents->work = survey_begin(memory, page, meaning);
    const survey *work = &contents->work;
    if (limits_join(work))
        survey_index_texts(&contents->work);
    if (drawn_signs_claim(work))
        survey_index_texts(&contents->work);
    bool *is_reread = texts_reread(work, hints.reread);
    arrowheads heads = arrows_find(work);
    contents->details = detail_marks_claim(work);
    ordinates_read(work, &contents->written);
    dimensions_read(work, heads, &contents->written);
    contents->cuts = cutting_planes_claim(work, heads);
    leaders_read(work, heads, &contents->written);
    leaders_reread(hints.reread, is_reread, &contents->written);
    for (int i = 0; i < hints.reread.count; i++)
        meaning->not_reread = is_reread[i] ? meaning->not_reread : hints.reread.at[i].was;
    strays_claim_by_layer(work);

    projection_angle symbol = symbol_claim(work);
    sheet_frame frame = frame_claim(work, is_one_view || hints.thickness > 0 || thickness_read(work, NULL).found);
    contents->block = title_read(work, &frame);
    contents->block.angle = contents->block.angle ? contents->block.angle : symbol;
    contents->thickness = thickness_read(work, &frame);
    meaning->number = contents->block.number;
    meaning->title = contents->block.title;

    hatching_claim(work);
    contents->breaks = breaks_join(&contents->work, &contents->written);
    strays_claim(work, contents->written.pens);
    stray_dashes_claim(work);
    contents->unsure = unsure_strokes_find(work);
    unsure_strokes_claim(work, contents->unsure, hints.guess, contents->written.pens);
    contents->layout = is_one_view ? layout_of_one(work) : layout_by_guess(work, hints.guess);
    if (!is_one_view && hints.guess != GUESS_ONE_VIEW)
        layout_unfold(work, contents->cuts, &contents->layout);
    give_measurements_their_views(contents, set_figures_aside(contents));
    break_lengths_settle(contents, hints, frame.border);
    contents->figure_unit = size_settle(work, hints, &contents->block, frame.border, &contents->written);
    if (page->is_scan && meaning->sized_by == SIZE_UNSTATED && contents->layout.views.count)
        meaning->millimetres = UNSTATED_SIZE_MM / longest_side(&contents->layout);
    meaning->dimensions = contents->written.lines + contents->written.leaders.count;
    meaning->unmet_dimensions = meaning->dimensions - contents->written.measurements.count;
    list_idle_figures(contents);
    contents->notes = shape_notes_read(work, &contents->written, contents->figure_unit);
    give_notes_their_views(contents);
    contents->sections = NEW(memory, view_section, contents->layout.views.count);
    for (int i = 0; i < contents->layout.views.count; i++) {
        centre_dashes_claim(work, &contents->layout.views.at[i].figure);
        contents->sections[i] = section_of(work, &contents->layout.views.at[i]);
    }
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
