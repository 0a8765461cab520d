#include "vision/napkin/napkin.h"

#include <string.h>

#include "models/base/ranking.h"
#include "vision/napkin/close_outlines.h"
#include "vision/napkin/find_views.h"
#include "vision/napkin/join_pieces.h"
#include "vision/napkin/line_styles.h"
#include "vision/napkin/queries.h"
#include "vision/napkin/redraw_views.h"

/* A hand's long lines stray from straight by more than this. Where there are so many that squaring the page up cannot
 * set them all right, they tilt by more than this too. */
static const double HAND_BOW = 0.5e-4, HAND_TILT = 0.04 * DEGREE, LONG_LINE = 0.08;
enum { TELLING_LINES = 22 };
/* As shares of a view's extent: how far its axis may be from its middle, and how much of it that spans. */
static const double OFF_AXIS = 0.12, LEAST_SPAN = 0.5;
/* A figure shows that the page is sized if its value has the first chance, and the reader alone gave it the second. */
static const double LIKELY_READING = 0.7, CLEAR_READING = 0.15;
/* No napkin has more runs of ink than this, nor more pieces or rows of writing. */
enum { MOST_RUNS = 2500, MOST_PIECES = 700, MOST_ROWS = 80 };

static const stroke_role ROLES[INK_ROLES] = {ROLE_PART,      ROLE_PART,     ROLE_CENTRE,
                                             ROLE_DIMENSION, ROLE_HATCHING, ROLE_NOTE};

typedef struct {
    arena *memory;
    sheet_hints hints;
    napkin_ink ink;
    homography to_page; /* from the figure, squared up */
    piece_list pieces;
    written_rows rows;
    napkin_views found;
    napkin_figures figures;
} napkin_work;

/* How far its course strays from straight, as a root mean square, with the raggedness of its pixels averaged out. */
static double bow_of(const piece *line)
{
    enum { STRETCHES = 6 };
    double sums[STRETCHES] = {0}, counts[STRETCHES] = {0}, squares = 0;
    ray along = piece_ray(line);
    EACH (vec2, point, line->points) {
        int stretch = (int)clamp(STRETCHES * ray_position(along, *point) / piece_length(line), 0, STRETCHES - 1);
        sums[stretch] += ray_offset(along, *point);
        counts[stretch]++;
    }
    for (int i = 0; i < STRETCHES; i++)
        squares += counts[i] > 0 ? square(sums[i]) / counts[i] : 0;
    return sqrt(squares / line->points.count);
}

static bool are_freehand(arena *memory, piece_list pieces)
{
    ranking misses = {0}, tilts = {0};
    EACH (piece, own, pieces)
        if (piece_axis(own) != AXIS_NONE && piece_length(own) > LONG_LINE && own->role != INK_HIDDEN) {
            PUSH(memory, misses, (rank){bow_of(own), 0});
            PUSH(memory, tilts, (rank){v2_skew(piece_onward(own, 1), unit_along(piece_axis(own))), 0});
        }
    return ranking_quantile(misses, 0.5) > HAND_BOW &&
           (tilts.count < TELLING_LINES || ranking_quantile(tilts, 0.5) > HAND_TILT);
}

/* False if the ink is no napkin's. */
static bool trace_pieces(napkin_work *work, const page_ink *page, vec2_list place)
{
    work->ink.sketch = figure_cut_out(work->memory, page, place);
    work->ink.traced = figure_trace(work->memory, &work->ink.sketch);
    const centre_lines *centres = &work->ink.traced.centres;
    if (!centres->runs.count || centres->runs.count > MOST_RUNS)
        return false;
    work->ink.roles = ink_roles(work->memory, &work->ink.sketch, centres, GENRE_NAPKIN);
    work->pieces = strokes_cut(work->memory, &work->ink);
    if (work->pieces.count > MOST_PIECES)
        return false;
    work->to_page = page_square_up(work->memory, work->pieces);
    pieces_join(work->memory, &work->pieces, centres->pen);
    if (!are_freehand(work->memory, work->pieces))
        return false;
    work->rows = rows_gather(work->memory, &work->ink, work->to_page, work->pieces);
    loops_close(work->pieces, &work->ink.sketch, homography_inverse(work->to_page));
    outlines_close(work->memory, &work->pieces, work->rows, centres->pen);
    pieces_join(work->memory, &work->pieces, centres->pen);
    lines_restyle(work->memory, &work->pieces, &work->ink.sketch,
                  homography_after(placement_map(work->ink.sketch.on_mask), homography_inverse(work->to_page)),
                  centres->pen);
    return true;
}

static void turn_upright(napkin_work *work, int quarters)
{
    vec2 along = {round(cos(quarters * PI / 2)), round(sin(quarters * PI / 2))};
    homography turn = {{{along.x, along.y, 0}, {-along.y, along.x, 0}, {0, 0, 1}}};
    work->to_page = homography_after(turn, work->to_page);
    pieces_map(work->memory, work->pieces, turn);
    EACH (written_row, row, work->rows) {
        EACH (vec2, point, row->points)
            *point = homography_apply(turn, *point);
        row->box = box2_around(row->points.at, row->points.count);
        row->angle = remainder(row->angle - quarters * PI / 2, 2 * PI);
    }
}

/* Returns a text that the user would change and that is not there, or NULL. */
static const char *reread(napkin_work *work)
{
    ranking order = {0};
    for (int i = 0; i < work->rows.count; i++)
        PUSH(work->memory, order, (rank){-box_centre(work->rows.at[i].box).y, i});
    ranking_sort(order);
    EACH (const rereading, wanted, work->hints.reread) {
        int place = 0;
        EACH (rank, next, order)
            if (!strcmp(work->figures.all.at[next->index].says.text, wanted->was) &&
                (++place == wanted->which || !wanted->which))
                work->rows.at[next->index].readings =
                    (text_readings){COPY(work->memory, text_reading, (&(text_reading){wanted->is, 1}), 1), 1, 1};
        if (!place || place < wanted->which)
            return wanted->was;
    }
    return NULL;
}

static void choose_figures(napkin_work *work, sheet_meaning *meaning)
{
    work->figures = figures_choose(work->memory, work->found.views, work->pieces, work->rows, work->hints.millimetres);
    if (!work->hints.reread.count)
        return;
    meaning->not_reread = reread(work);
    work->figures = figures_choose(work->memory, work->found.views, work->pieces, work->rows, work->hints.millimetres);
}

static const napkin_figure *thickness_figure(const napkin_work *work)
{
    EACH (napkin_figure, own, work->figures.all)
        if (own->aim.kind == TARGET_THICKNESS)
            return own;
    return NULL;
}

/* A lone outline must have one, so a number that stands apart, or among words that cannot be read, is taken for it. */
static const napkin_figure *guess_thickness(napkin_work *work)
{
    napkin_figure *best = NULL;
    EACH (napkin_figure, own, work->figures.all)
        if (own->aim.kind == TARGET_NONE && own->says.number > 0 && (!best || own->says.number < best->says.number))
            best = own;
    if (best) {
        best->aim.kind = TARGET_THICKNESS;
        best->says.value = best->says.number;
    }
    return best;
}

/* By a centre line along its middle, or by diameters across it. */
static int turned_axis(const napkin_work *work)
{
    const rough_view *view = work->found.views.at;
    double votes[2] = {0, 0};
    EACH (rough_line, line, view->lines)
        if (line->drawn.kind == PIECE_LOOP)
            return AXIS_NONE;
    EACH (piece, line, view->others) {
        int axis = piece_axis(line);
        if (line->role == INK_GUIDE && axis != AXIS_NONE &&
            fabs(coordinate(v2_sub(box_centre(piece_box(line)), box_centre(view->box)), !axis)) <
                OFF_AXIS * box_extent(view->box, !axis))
            votes[axis] += piece_length(line) / box_extent(view->box, axis);
    }
    EACH (napkin_figure, own, work->figures.all)
        if (own->aim.kind == TARGET_SPAN && own->says.kind == MEASURE_DIAMETER)
            votes[!view->marks.at[own->aim.marks[0]].axis] += 1;
    return greater(votes[AXIS_X], votes[AXIS_Y]) < LEAST_SPAN ? AXIS_NONE : votes[AXIS_Y] > votes[AXIS_X];
}

/* Sets the form and the thickness of a lone view, and returns the axis that it is turned about, or AXIS_NONE. */
static int settle_form(napkin_work *work, view_set *form, sheet_meaning *meaning)
{
    EACH (napkin_figure, own, work->figures.all) /* the user overrules it */
        if (own->aim.kind == TARGET_THICKNESS && work->hints.thickness > 0)
            *own = (napkin_figure){own->row, .says.text = own->says.text};
    const napkin_figure *noted = thickness_figure(work);
    int axis = work->hints.thickness > 0 || noted ? AXIS_NONE : turned_axis(work);
    noted = noted || axis != AXIS_NONE || work->hints.thickness > 0 ? noted : guess_thickness(work);
    form->form = axis == AXIS_NONE ? FORM_PLATE : FORM_TURNED;
    form->thickness = axis != AXIS_NONE ? 0 : noted ? noted->says.value : work->hints.thickness;
    if (axis != AXIS_NONE)
        PUSH(work->memory, meaning->assumed, "the one view shows a part turned about its centre line");
    else if (noted)
        PUSH(work->memory, meaning->assumed,
             arena_printf(work->memory, "the part is a flat plate %.4g mm thick, as a note says", form->thickness));
    else if (form->thickness == 0)
        meaning->refusal = "the sketch has only one view, and no thickness could be read; write one, such as \"t = "
                           "5\", or give --thickness";
    return axis;
}

static void arrange(napkin_work *work, sheet_meaning *meaning)
{
    rough_views views = work->found.views;
    arrangements all = views_arrange(work->memory, views, work->rows, work->hints.angle);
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
            figures_query(work->memory, &sized, work->pieces, meaning);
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
                  .noise = work->ink.traced.centres.pen / 2,
                  .to_picture = homography_after(to_picture, homography_inverse(work->to_page))};
    EACH (piece, own, work->pieces)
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
                 (sheet_text){own->says.text, box_centre(row->box), width, row->height, row->angle, NULL});
    }
    return page;
}

napkin napkin_read(arena *memory, const page_ink *ink, homography to_picture, sheet_hints hints)
{
    napkin_work work = {memory, hints, .pieces = {0}};
    napkin read = {0};
    vec2_list place = figures_together(memory, ink);
    if (!place.count || !trace_pieces(&work, ink, place))
        return read;
    double pen = work.ink.traced.centres.pen;
    work.found = views_find(memory, work.pieces, pen);
    if (!work.found.views.count || work.found.is_pictorial || work.rows.count > MOST_ROWS)
        return read;
    int quarters = rows_read(memory, &work.ink, work.to_page, work.rows);
    if (quarters)
        turn_upright(&work, quarters);
    extensions_peel(memory, &work.pieces, pen, work.found.views.count == 1);
    work.found = views_find(memory, work.pieces, pen);
    if (!work.found.views.count)
        return read;
    choose_figures(&work, &read.meaning);
    arrange(&work, &read.meaning);
    read.meaning.millimetres =
        work.figures.millimetres > 0 ? work.figures.millimetres : UNSTATED_SIZE_MM / work.found.views.at[0].size;
    read.meaning.sized_by = work.figures.millimetres > 0 ? SIZE_FROM_DIMENSIONS : SIZE_UNSTATED;
    box2 box = box2_around(place.at, place.count);
    read.page =
        sheet_of(&work, homography_after(to_picture, placement_map((placement){box_centre(box), box_diagonal(box)})));
    read.is_freehand = true;
    read.is_form_stated = read.meaning.arrangements.count > 0;
    EACH (napkin_figure, own, work.figures.all) {
        read.figures +=
            own->aim.kind != TARGET_NONE && own->sureness > LIKELY_READING && own->says.chance > CLEAR_READING;
        read.is_form_stated &=
            own->aim.kind != TARGET_THICKNESS || (own->says.is_thickness && own->says.chance > CLEAR_READING / 10);
    }
    return read;
}
