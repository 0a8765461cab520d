#include "vision/layout/half_views.h"

#include "models/geometry/affine.h"
#include "vision/annotations/wording.h"
#include "vision/layout/figures.h"

static const char SYMMETRY_WORDS[] =
    "SYM|SYMM|SYMMETRIC|SYMMETRICAL|SYMMETRISCH|SYMETRIQUE|SYMETRIE|SIM|SIMM|SIMETRICO|SIMMETRICO|对称";
/* In heights of lettering: the longest stroke of a symmetry sign, and how far a sign or a word is from the line's end.
 */
static const double LONGEST_TICK = 3, MARK_REACH = 3;
/* Where there is no lettering to go by, its height is taken for this share of the line. */
static const double LEAST_HEIGHT = 0.04;
/* The line spans at least this share of its view. */
static const double LEAST_SPAN = 0.9;
enum { TICKS_A_SIGN = 2, MOST_HALVES = 8 };

/* The sign is two short strokes across the line, near its end. */
static bool claim_sign(const survey *work, const sheet_stroke *line, int end)
{
    int_list near = {0}, ticks = {0};
    double height = greater(work->lettering, LEAST_HEIGHT * curve_length(&line->shape));
    strokes_near(work, stroke_end(line, end), MARK_REACH * height, &near);
    EACH (int, index, near) {
        const sheet_stroke *tick = stroke_at(work, *index);
        if (tick->role == ROLE_UNKNOWN && stroke_axis(work, tick) == !stroke_axis(work, line) &&
            curve_length(&tick->shape) < LONGEST_TICK * height &&
            curve_distance(&line->shape, curve_point(&tick->shape, 0.5)) < 2 * work->touch &&
            stroke_end_is_free(work, *index, 0, INFINITY) && stroke_end_is_free(work, *index, 1, INFINITY))
            PUSH(work->memory, ticks, *index);
    }
    if (ticks.count == TICKS_A_SIGN)
        strokes_claim(work, ticks, ROLE_NOTE);
    return ticks.count == TICKS_A_SIGN;
}

static bool has_the_word(const survey *work, vec2 end)
{
    box_index_find(work->memory, &work->texts, box_at(end), MARK_REACH * work->lettering, work->scratch);
    EACH (int, index, *work->scratch)
        if (!work->text_claimed[*index] && words_find(work->page->texts.at[*index].text, SYMMETRY_WORDS))
            return true;
    return false;
}

static bool is_marked(const survey *work, const sheet_stroke *line)
{
    bool has_mark = false;
    for (int end = 0; end < 2; end++)
        has_mark |= claim_sign(work, line, end) || has_the_word(work, stroke_end(line, end));
    return has_mark;
}

/* The widest figure that ends at the line; NULL if there is none. */
static const sheet_figure *half_beside(const survey *work, sheet_figures figures, int line)
{
    int along = stroke_axis(work, stroke_at(work, line));
    double at = coordinate(box_centre(work->boxes[line]), !along);
    EACH (sheet_figure, figure, figures) {
        double low = coordinate(figure->box.low, !along), high = coordinate(figure->box.high, !along);
        if ((fabs(low - at) < 2 * work->touch) != (fabs(high - at) < 2 * work->touch) &&
            box_overlap(figure->box, work->boxes[line], along) > LEAST_SPAN * box_extent(figure->box, along))
            return figure;
    }
    return NULL;
}

static homography mirror_about(segment line)
{
    vec2 left = v2_left(v2_unit(segment_span(line)));
    return affine_map(v2_scale(left, 2 * v2_dot(line.from, left)), v2_step((vec2){1, 0}, left, -2 * left.x),
                      v2_step((vec2){0, 1}, left, -2 * left.y));
}

static bool has_room(sheet_figures figures, const sheet_figure *half, homography mirror)
{
    box2 room =
        box_joined(box_at(homography_apply(mirror, half->box.low)), box_at(homography_apply(mirror, half->box.high)));
    EACH (sheet_figure, figure, figures)
        if (figure != half && figure->strokes.count > 1 && box2_near(figure->box, room, 0))
            return false;
    return true;
}

/* Half a hole on the line becomes one circle, which a callout can count. */
static void add_image(const survey *work, int index, segment line)
{
    sheet_stroke *own = stroke_at(work, index), image = *own;
    bool ends_on_it =
        greater(segment_distance(line, own->shape.from), segment_distance(line, own->shape.to)) < 2 * work->touch;
    if (ends_on_it && own->shape.kind == FLAT_CIRCLE &&
        segment_distance(line, own->shape.oval.centre) < 2 * work->touch) {
        own->shape = curve_circle(own->shape.oval.centre, curve_radius(&own->shape), 0, 2 * PI);
    } else if (ends_on_it && own->shape.kind == FLAT_LINE) {
        own->role = ROLE_CENTRE;
    } else {
        image.shape = curve_mapped(work->memory, &own->shape, mirror_about(line));
        PUSH(work->memory, work->page->strokes, image);
    }
}

static void add_other_half(survey *work, box2 half, segment line)
{
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, half, 0, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->role == ROLE_CENTRE ? segment_distance(line, curve_point(&stroke->shape, 0.5)) > 2 * work->touch
                                        : (stroke_is_open(stroke) || stroke->role == ROLE_HATCHING) &&
                                              box_holds(half, work->boxes[*index], work->touch))
            add_image(work, *index, line);
    }
    sheet_areas images = areas_mapped(work->memory, work->page->hatches, mirror_about(line));
    DETACH(work->memory, work->page->hatches);
    for (int i = 0; i < images.count; i++)
        if (box_holds(half, area_box(work->page->hatches.at[i]), work->touch))
            PUSH(work->memory, work->page->hatches, images.at[i]);
    survey_index_strokes(work);
}

void half_views_complete(survey *work)
{
    for (int i = 0, tried = 0; i < work->page->strokes.count && tried < MOST_HALVES; i++) {
        const sheet_stroke *line = stroke_at(work, i);
        if (line->role != ROLE_CENTRE || stroke_axis(work, line) == AXIS_NONE || !is_marked(work, line))
            continue;
        tried++;
        sheet_figures figures = figures_gathered(work, figures_connected(work), work->touch);
        const sheet_figure *half = half_beside(work, figures, i);
        if (half && has_room(figures, half, mirror_about(stroke_chord(line)))) {
            add_other_half(work, half->box, stroke_chord(line));
            survey_assume(work, "a view that is drawn only up to its line of symmetry was mirrored");
        } else if (half) {
            survey_doubt(work, half->box, 0,
                         "a view is drawn only up to its line of symmetry, and another figure stands where its "
                         "other half would be");
        }
    }
}
