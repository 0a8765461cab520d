#include "vision/layout/sheet_frame.h"

#include "models/base/ranking.h"
#include "vision/annotations/wording.h"
#include "vision/layout/figures.h"

/* A border's side is ruled along this share of it, and lies within this share of the sheet from its edge. */
static const double RULED = 0.8, WIDEST_MARGIN = 0.1, RULE_WAVER = 0.002;
/* What stands outside a border is at most this share of its size. */
static const double LARGEST_OUTSIDER = 0.25;
/* A cell is at most this many times as high as the lettering, and this share of the sheet. */
static const double TALLEST_CELL = 25, LARGEST_CELL = 0.08;
/* A box round one line of text, as round a datum letter or a tolerance, is at most this much higher than it. */
static const double TALLEST_LABEL = 3.2;
/* A stroke that goes on for this many touching distances past a corner is more than an overshoot. */
static const double THROUGH_TOUCHES = 4;
/* The radius of a circle in a title block, in heights of lettering. */
static const double LARGEST_SYMBOL = 4;
enum { MOST_BORDERS = 3 };

static const vec2 PAPERS[] = {{297, 210}, {420, 297}, {594, 420}, {841, 594}, {1189, 841},
                              {279, 216}, {432, 279}, {559, 432}, {864, 559}, {1118, 864}};
/* In millimetres: both margins together. */
static const double WIDEST_MARGINS = 42;

bool is_paper_sized(box2 border, double millimetres)
{
    double width = millimetres * box_extent(border, AXIS_X), height = millimetres * box_extent(border, AXIS_Y);
    for (int i = 0; i < COUNT_OF(PAPERS); i++) {
        vec2 spare = v2_sub(PAPERS[i], (vec2){greater(width, height), lesser(width, height)});
        if (lesser(spare.x, spare.y) > -2 && greater(spare.x, spare.y) < WIDEST_MARGINS)
            return true;
    }
    return false;
}

/* Narrows a box across `axis` to the innermost lines that are ruled along it near both its edges. */
static bool narrow_to_rules(const survey *work, const sheet_figure *piece, int axis, box2 *border)
{
    ranking rules = {0};
    EACH (int, index, piece->strokes)
        if (stroke_axis(work, stroke_at(work, *index)) == axis)
            PUSH(work->memory, rules, (rank){coordinate(box_centre(work->boxes[*index]), !axis), *index});
    ranking_sort(rules);
    double extent = box_extent(piece->box, !axis), low = NAN, high = NAN, length = 0;
    for (int i = 0; i < rules.count; i++) {
        double at = rules.at[i].key;
        length += box_extent(work->boxes[rules.at[i].index], axis);
        if (i + 1 < rules.count && rules.at[i + 1].key - at < work->touch + RULE_WAVER * extent)
            continue;
        if (length > RULED * box_extent(piece->box, axis)) {
            low = at - coordinate(piece->box.low, !axis) < WIDEST_MARGIN * extent ? at : low;
            high = isnan(high) && coordinate(piece->box.high, !axis) - at < WIDEST_MARGIN * extent ? at : high;
        }
        length = 0;
    }
    set_coordinate(&border->low, !axis, low);
    set_coordinate(&border->high, !axis, high);
    return low < high;
}

/* A stroke that runs on through a point has two arms there. */
static int arms_at(const survey *work, const sheet_stroke *stroke, vec2 point)
{
    double to_end = lesser(v2_distance(stroke_end(stroke, 0), point), v2_distance(stroke_end(stroke, 1), point));
    return to_end > THROUGH_TOUCHES * work->touch ? 2 : 1;
}

static bool is_plain_loop(const survey *work, const sheet_figure *piece)
{
    int_list near = {0};
    EACH (int, index, piece->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        for (int end = 0; end < 2; end++) {
            strokes_near(work, stroke_end(stroke, end), work->touch, &near);
            int arms = 0;
            EACH (int, other, near)
                arms += stroke_is_open(stroke_at(work, *other))
                            ? arms_at(work, stroke_at(work, *other), stroke_end(stroke, end))
                            : 0;
            if (arms > 2 || stroke->pattern != PATTERN_SOLID)
                return false;
        }
    }
    return true;
}

/* A part is measured and centred from outside its outline, and a border never is. */
static bool is_annotated_from_outside(const survey *work, box2 outer)
{
    EACH (sheet_dimension, dimension, work->page->dimensions)
        if (!box_holds(outer, box_joined(box_at(dimension->from), box_at(dimension->to)), -2 * work->touch))
            return true;
    int outside = 0, inside = 0;
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        if (stroke->role != ROLE_DIMENSION && stroke->role != ROLE_CENTRE)
            continue;
        bool is_long = box_diagonal(work->boxes[i]) > LARGEST_OUTSIDER * box_diagonal(outer) / 2;
        outside += is_long && !box_holds(outer, work->boxes[i], work->touch);
        inside += is_long && box_holds(outer, work->boxes[i], work->touch);
    }
    return outside > inside / 4;
}

static int texts_within(const survey *work, box2 box, int_list *found)
{
    int count = 0;
    box_index_find(work->memory, &work->texts, box, 0, found);
    EACH (int, index, *found)
        if (!work->text_claimed[*index] && box_holds(box, box_at(work->page->texts.at[*index].centre), 0))
            found->at[count++] = *index;
    return found->count = count;
}

/* Upright lines, perhaps with rounded corners, round text that no dimension or leader has claimed. */
static bool is_table(const survey *work, const sheet_figure *piece, int_list *texts)
{
    int count = texts_within(work, piece->box, texts), words = 0;
    if (!count || piece->strokes.count < 4 || figure_squareness(work, piece) < 0.9)
        return false;
    EACH (int, index, piece->strokes)
        if (stroke_at(work, *index)->pattern != PATTERN_SOLID || stroke_at(work, *index)->shape.turn > 0.6 * PI)
            return false;
    double tallest = 0, filled = 0;
    EACH (int, index, *texts) {
        const sheet_text *text = &work->page->texts.at[*index];
        words += !figure_read(text->text).found && !letter_read(text->text);
        tallest = greater(tallest, text->height);
        filled += text->width * text->height;
    }
    vec2 extent = v2_sub(piece->box.high, piece->box.low);
    if (lesser(extent.x, extent.y) < TALLEST_LABEL * tallest)
        return filled > 0.1 * extent.x * extent.y;
    return words >= 2 && piece->strokes.count > 4 && filled > 0.02 * extent.x * extent.y;
}

/* A plate may be as large as a sheet of paper. A border holds words, or one outline with all the rest in it. One bare
 * outline may be a part or a window, unless it is round. */
static bool holds_only_holes(const survey *work, sheet_figures pieces)
{
    const sheet_figure *widest = &pieces.at[1];
    if (work->page->texts.count || work->page->dimensions.count)
        return false;
    for (int i = 2; i < pieces.count; i++)
        if (!box_holds(widest->box, pieces.at[i].box, work->touch))
            return true;
    if (pieces.count > 2)
        return false;
    if (widest->strokes.count == 1 && stroke_at(work, widest->strokes.at[0])->shape.kind == FLAT_CIRCLE)
        return true;
    survey_doubt(work, pieces.at[0].box, 0,
                 "the outer rectangle has the size of a sheet of paper, and was taken for its border");
    return false;
}

static bool holds_the_dimensions(const survey *work, box2 border)
{
    EACH (drawn_dimension, next, work->page->drawn_dimensions)
        if (!box_holds(border, box_at(next->figure), 0))
            return false;
    return work->page->drawn_dimensions.count > 0;
}

static bool is_border(const survey *work, sheet_figures pieces, box2 border, bool may_be_plate)
{
    const sheet_figure *rim = &pieces.at[0];
    bool holds_detail = false, holds_any = false;
    int_list texts = {0};
    for (int i = 1; i < pieces.count; i++) {
        const sheet_figure *piece = &pieces.at[i];
        bool is_large = box_diagonal(piece->box) > LARGEST_OUTSIDER * box_diagonal(border);
        if (!box_holds(rim->box, piece->box, work->touch) && is_large && !is_table(work, piece, &texts))
            return false;
        holds_any |= box_holds(border, piece->box, 0);
        holds_detail = holds_detail || (box_holds(border, piece->box, 0) && !is_plain_loop(work, piece));
    }
    if (!holds_any || is_annotated_from_outside(work, rim->box))
        return false;
    if (texts_within(work, rim->box, &texts) >= 2 && !is_plain_loop(work, rim))
        return true;
    bool is_paper =
        is_paper_sized(rim->box, work->page->millimetres) || is_paper_sized(border, work->page->millimetres);
    /* A scan has no size of paper to tell by. */
    if (may_be_plate && work->page->is_scan && holds_the_dimensions(work, border) &&
        box_diagonal(pieces.at[1].box) > LARGEST_OUTSIDER * box_diagonal(border))
        return true;
    if (may_be_plate)
        return is_paper && (!is_plain_loop(work, rim) || (work->page->is_plot && !holds_only_holes(work, pieces)));
    return holds_detail || is_paper || texts.count >= 2 || work->page->dimensions.count > 0;
}

static void claim_outside(const survey *work, sheet_figures pieces, box2 border)
{
    EACH (int, index, pieces.at[0].strokes) { /* a round view may touch the border */
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind != FLAT_CIRCLE || shape->turn < PI || curve_radius(shape) < LARGEST_SYMBOL * work->lettering ||
            !box_holds(border, work->boxes[*index], curve_radius(shape) / 8))
            strokes_claim(work, (int_list){index, 1, 1}, ROLE_FRAME);
    }
    EACH (sheet_figure, piece, pieces)
        if (piece != pieces.at && !box_holds(border, piece->box, -work->touch))
            strokes_claim(work, piece->strokes, ROLE_FRAME);
    for (int i = 0; i < work->page->strokes.count; i++)
        if (stroke_at(work, i)->role == ROLE_DIMENSION && !box_holds(border, work->boxes[i], -work->touch))
            stroke_at(work, i)->role = ROLE_FRAME;
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        work->text_claimed[i] |= letter_read(text->text) && !box_holds(border, box_at(text->centre), 0);
    }
}

bool frame_cell(const survey *work, const sheet_frame *frame, vec2 point, box2 *cell)
{
    int_list *near = work->scratch;
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        box2 sight = {v2_step(point, unit_along(axis), -work->size), v2_step(point, unit_along(axis), work->size)};
        double at = coordinate(point, axis), low = -INFINITY, high = INFINITY;
        box_index_find(work->memory, &frame->rules, sight, 0, near);
        EACH (int, index, *near) {
            double rule = coordinate(box_centre(work->boxes[*index]), axis);
            if (stroke_axis(work, stroke_at(work, *index)) == axis)
                continue;
            low = rule < at ? greater(low, rule) : low;
            high = rule > at ? lesser(high, rule) : high;
        }
        set_coordinate(&cell->low, axis, low);
        set_coordinate(&cell->high, axis, high);
    }
    vec2 extent = v2_sub(cell->high, cell->low);
    return lesser(extent.x, extent.y) < TALLEST_CELL * work->lettering &&
           extent.x * extent.y < LARGEST_CELL * square(work->size);
}

static box_index index_rules(const survey *work)
{
    box2 *boxes = NEW(work->memory, box2, work->page->strokes.count);
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        boxes[i] = stroke->role == ROLE_FRAME && stroke_axis(work, stroke) != AXIS_NONE ? work->boxes[i] : box2_empty();
    }
    return box_index_build(work->memory, boxes, work->page->strokes.count);
}

sheet_frame frame_claim(const survey *work, bool may_be_plate)
{
    sheet_frame frame = {.border = box2_empty()};
    sheet_figures pieces = figures_touching(work);
    for (int round = 0; round < MOST_BORDERS && pieces.count > 1; round++) {
        box2 border;
        if (!narrow_to_rules(work, &pieces.at[0], AXIS_X, &border) ||
            !narrow_to_rules(work, &pieces.at[0], AXIS_Y, &border) ||
            (round > 0 && box_diagonal(border) < (1 - 2 * WIDEST_MARGIN) * box_diagonal(frame.border)) ||
            !is_border(work, pieces, border, may_be_plate))
            break;
        claim_outside(work, pieces, border);
        frame.border = border;
        pieces = figures_touching(work);
    }
    int_list texts = {0};
    EACH (sheet_figure, piece, pieces)
        if (is_table(work, piece, &texts))
            strokes_claim(work, piece->strokes, ROLE_FRAME);
    frame.rules = index_rules(work);
    EACH (sheet_figure, piece, pieces) {
        box2 cell;
        if (frame_cell(work, &frame, box_centre(piece->box), &cell) && box_holds(cell, piece->box, work->touch))
            strokes_claim(work, piece->strokes, ROLE_NOTE);
    }
    return frame;
}
