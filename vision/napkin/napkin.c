#include "vision/napkin/napkin.h"

#include <string.h>

#include "models/base/ranking.h"
#include "vision/napkin/find_views.h"
#include "vision/napkin/form.h"
#include "vision/napkin/mend_roles.h"
#include "vision/napkin/queries.h"
#include "vision/napkin/redraw_views.h"
#include "vision/napkin/trace_pieces.h"

/* A figure shows that the page is sized if its value has the first chance, and the reader alone gave it the second. */
static const double LIKELY_READING = 0.7, CLEAR_READING = 0.15;
/* With no figure, more than this share of the ink is not taken for dimension lines. */
static const double IDLE_ANNOTATION = 0.2;
/* In the errors of the neatest hand. */
static const double ROUGH = 2.2;

static const stroke_role ROLES[INK_ROLES] = {ROLE_PART,      ROLE_PART,     ROLE_CENTRE,
                                             ROLE_DIMENSION, ROLE_HATCHING, ROLE_NOTE};

typedef struct {
    arena *memory;
    sheet_hints hints;
    traced_napkin traced;
    napkin_views found;
    napkin_figures figures;
} napkin_work;

/* Returns a text that the user would change and that is not there, or NULL. */
static const char *reread(napkin_work *work)
{
    ranking order = {0};
    for (int i = 0; i < work->traced.rows.count; i++)
        PUSH(work->memory, order, (rank){-box_centre(work->traced.rows.at[i].box).y, i});
    ranking_sort(order);
    EACH (const rereading, wanted, work->hints.reread) {
        int place = 0;
        EACH (rank, next, order)
            if (!strcmp(work->figures.all.at[next->index].says.text, wanted->was) &&
                (++place == wanted->which || !wanted->which))
                work->traced.rows.at[next->index].readings =
                    (text_readings){COPY(work->memory, text_reading, (&(text_reading){wanted->is, 1}), 1), 1, 1};
        if (!place || place < wanted->which)
            return wanted->was;
    }
    return NULL;
}

static void choose_figures(napkin_work *work)
{
    work->figures = figures_choose(work->memory, work->found.views, work->traced.pieces, work->traced.rows,
                                   work->hints.millimetres);
}

/* False if there are no views. */
static bool find_views_and_figures(napkin_work *work)
{
    double pen = work->traced.ink.traced.centres.pen;
    false_edges_peel(work->memory, &work->traced.pieces, pen, work->found.views.count == 1);
    work->found = views_find(work->memory, work->traced.pieces, pen);
    if (work->found.views.count)
        choose_figures(work);
    return work->found.views.count > 0;
}

/* Someone who draws a dimension line for one figure draws one for the rest. False if no role changes. */
static bool mend_roles_by_figures(napkin_work *work)
{
    bool has_habit = false, has_changed = false;
    double pen = work->traced.ink.traced.centres.pen;
    EACH (napkin_figure, own, work->figures.all)
        has_habit |= own->aim.kind == TARGET_SPAN && own->aim.arrow != NO_ARROW;
    EACH (napkin_figure, own, work->figures.all)
        if (has_habit && own->says.value > 0 && (own->aim.kind == TARGET_NONE || own->aim.kind == TARGET_SPAN) &&
            !figure_has_line(own, work->traced.pieces))
            has_changed |= dimension_claim(work->traced.pieces, own->row, pen);
    int axis = work->found.views.count == 1 && work->hints.thickness == 0
                   ? form_axis(work->found.views.at, &work->figures)
                   : AXIS_NONE;
    has_changed |= axis != AXIS_NONE && axis_clear(work->found.views.at, axis, work->traced.pieces);
    if (has_changed)
        outlines_close(work->memory, &work->traced.pieces, work->traced.rows, pen);
    return has_changed;
}

/* Sets the form and the thickness of a lone view, and returns the axis that it is turned about, or AXIS_NONE. */
static int settle_form(napkin_work *work, view_set *form, sheet_meaning *meaning)
{
    lone_form is = form_settle(work->found.views.at, &work->figures, work->hints.thickness);
    form->form = is.turned_about == AXIS_NONE ? FORM_PLATE : FORM_TURNED;
    form->thickness = is.thickness;
    if (form->form == FORM_TURNED)
        PUSH(work->memory, meaning->assumed, "the one view shows a part turned about its centre line");
    else if (is.is_noted)
        PUSH(work->memory, meaning->assumed,
             arena_printf(work->memory, "the part is a flat plate %.4g mm thick, as a note says", is.thickness));
    else if (is.thickness == 0)
        meaning->refusal =
            "the sketch has only one view, and no thickness could be read; write one, such as \"t = 5\", "
            "or give --thickness";
    return is.turned_about;
}

static void arrange(napkin_work *work, sheet_meaning *meaning)
{
    rough_views views = work->found.views;
    arrangements all = views_arrange(work->memory, views, work->traced.rows, work->hints.angle);
    view_set form = {.form = FORM_VIEWS};
    int axis = views.count == 1 ? settle_form(work, &form, meaning) : AXIS_NONE;
    if (!all.count)
        meaning->refusal =
            "the freehand views do not stand in a row and a column; line them up, or label them FRONT, TOP and SIDE";
    for (int i = 0; i < all.count && !meaning->refusal; i++) {
        sizing sized = {work->memory, views, &work->figures, axis, .outcomes = NULL};
        for (int k = 0; k < views.count; k++)
            views.at[k].side = all.at[i].sides[k];
        if (!sizing_solve(&sized)) {
            meaning->refusal = "the freehand views have too many features to be matched";
            break;
        }
        view_set set = views_redraw(work->memory, &sized);
        set.form = form.form;
        set.thickness = form.thickness;
        set.angle = views.count > 1 ? all.at[i].angle : ANGLE_UNSTATED;
        set.is_angle_given = work->hints.angle;
        set.insets = work->found.insets;
        PUSH(work->memory, meaning->arrangements, set);
        if (!i)
            figures_query(work->memory, &sized, work->traced.pieces, meaning);
    }
}

static flat_curve shape_as_drawn(const piece *own)
{
    if (own->kind == PIECE_LINE)
        return curve_line(own->ends[0], own->ends[1]);
    return own->kind == PIECE_ARC
               ? curve_circle(own->centre, own->radii.x, v2_angle(v2_sub(own->ends[0], own->centre)), own->turn)
               : curve_ellipse((ellipse){own->centre, {own->radii.x, 0}, {0, own->radii.y}}, 0, 2 * PI);
}

static sheet sheet_of(const napkin_work *work, homography to_picture)
{
    sheet page = {.is_plot = true,
                  .is_scan = true,
                  .noise = work->traced.ink.traced.centres.pen / 2,
                  .to_picture = homography_after(to_picture, homography_inverse(work->traced.to_page))};
    EACH (piece, own, work->traced.pieces)
        if (piece_length(own) > 0)
            PUSH(work->memory, page.strokes,
                 (sheet_stroke){shape_as_drawn(own),
                                own->role == INK_HIDDEN  ? PATTERN_DASHED
                                : own->role == INK_GUIDE ? PATTERN_CHAIN
                                                         : PATTERN_SOLID,
                                .role = ROLES[own->role]});
    EACH (napkin_figure, own, work->figures.all) {
        const written_row *row = own->row;
        double width = fabs(sin(row->angle)) > 0.7 ? box_extent(row->box, AXIS_Y) : box_extent(row->box, AXIS_X);
        if (*own->says.text)
            PUSH(work->memory, page.texts,
                 (sheet_text){own->says.text, box_centre(row->box), width, row->height, row->angle, .tag = NULL});
    }
    return page;
}

/* False if the ink holds no freehand views. */
static bool read_views(napkin_work *work, const page_ink *ink, vec2_list place, bool must_be_rough)
{
    traced_napkin *traced = &work->traced;
    if (!place.count || !napkin_trace(work->memory, ink, place, traced) ||
        (must_be_rough && traced->roughness <= ROUGH))
        return false;
    work->found = views_find(work->memory, traced->pieces, traced->ink.traced.centres.pen);
    if (!work->found.views.count || work->found.is_pictorial)
        return false;
    int quarters = rows_read(work->memory, &traced->ink, traced->to_page, &traced->rows);
    if (quarters)
        napkin_turn(work->memory, traced, quarters);
    return find_views_and_figures(work) && (!mend_roles_by_figures(work) || find_views_and_figures(work));
}

/* A lone figure with no dimension line may only label a corner. */
static bool is_telling(const napkin_figure *own)
{
    return own->aim.kind != TARGET_NONE && own->sureness > LIKELY_READING && own->says.chance > CLEAR_READING &&
           ((own->aim.kind == TARGET_SPAN && own->aim.arrow != NO_ARROW) || strlen(own->says.text) > 1);
}

static double share_of_annotation(piece_list pieces)
{
    double all = 0, annotation = 0;
    EACH (piece, own, pieces) {
        all += piece_length(own);
        annotation += own->role == INK_DIMENSION ? piece_length(own) : 0;
    }
    return annotation / all;
}

static void weigh_evidence(const napkin_work *work, napkin *read)
{
    const view_sets sets = read->meaning.arrangements;
    read->is_rough = work->traced.roughness > ROUGH;
    read->has_extents = sets.count && !extent_is_among(sets.at[0].estimates);
    read->is_form_stated = sets.count > 0;
    EACH (napkin_figure, own, work->figures.all) {
        read->figures += is_telling(own);
        read->is_form_stated &=
            own->aim.kind != TARGET_THICKNESS || (own->says.is_thickness && own->says.chance > CLEAR_READING / 10);
    }
    read->is_form_stated &= read->figures > 0 || share_of_annotation(work->traced.pieces) < IDLE_ANNOTATION;
}

napkin napkin_read(arena *memory, const page_ink *ink, homography to_picture, sheet_hints hints, bool must_be_rough)
{
    napkin_work work = {memory, hints, .figures = {.unit = 0}};
    vec2_list place = figures_together(memory, ink);
    napkin read = {.is_freehand = read_views(&work, ink, place, must_be_rough)};
    read.is_neat = work.traced.roughness > 1 && work.traced.roughness <= ROUGH;
    if (!read.is_freehand)
        return read;
    if (hints.reread.count) {
        read.meaning.not_reread = reread(&work);
        choose_figures(&work);
    }
    arrange(&work, &read.meaning);
    read.meaning.millimetres =
        work.figures.millimetres > 0 ? work.figures.millimetres : UNSTATED_SIZE_MM / work.found.views.at[0].size;
    read.meaning.sized_by = work.figures.millimetres > 0 ? SIZE_FROM_DIMENSIONS : SIZE_UNSTATED;
    read.page = sheet_of(&work, homography_after(to_picture, placement_map(work.traced.ink.on_page)));
    weigh_evidence(&work, &read);
    return read;
}
