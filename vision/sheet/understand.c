#include "vision/sheet/understand.h"

#include "vision/sheet/frame.h"
#include "vision/sheet/layout.h"

static view_side side_of(const laid_view *view, projection_angle angle)
{
    if (view->axis == AXIS_NONE)
        return SEEN_FRONT;
    if (view->steps == 2 || view->steps == -2)
        return SEEN_BACK;
    bool positive = (view->steps > 0) == (angle == ANGLE_THIRD);
    return view->axis == AXIS_X ? (positive ? SEEN_RIGHT : SEEN_LEFT) : (positive ? SEEN_TOP : SEEN_BOTTOM);
}

static view_set arranged(const survey *work, const sheet_layout *layout, projection_angle angle, double scale)
{
    view_set set = {.angle = angle, .noise = work->page->noise * scale};
    EACH (laid_view, laid, layout->views) {
        ortho_view view = {.side = side_of(laid, angle), .cut_at = NAN};
        vec2 origin = laid->box.low;
        if (view.side == SEEN_BACK || view.side == SEEN_LEFT)
            origin.x = laid->box.high.x;
        if (view.side == SEEN_BOTTOM)
            origin.y = laid->box.high.y;
        if (laid->axis != AXIS_NONE && laid->in_line)
            set_coordinate(&origin, !laid->axis, coordinate(layout->views.at[0].box.low, !laid->axis));
        view.to_sheet = (homography){{{1 / scale, 0, origin.x}, {0, 1 / scale, origin.y}, {0, 0, 1}}};
        homography map = {{{scale, 0, -scale * origin.x}, {0, scale, -scale * origin.y}, {0, 0, 1}}};
        EACH (int, index, laid->figure.strokes) {
            sheet_stroke *stroke = stroke_at(work, *index);
            stroke->role = ROLE_PART;
            PUSH(work->memory, view.lines,
                 (view_line){curve_mapped(work->memory, &stroke->shape, map), stroke->pattern == PATTERN_DASHED});
        }
        PUSH(work->memory, set.views, view);
    }
    return set;
}

sheet_meaning sheet_understand(arena *memory, sheet *page, sheet_hints hints)
{
    sheet_meaning meaning = {.millimetres = hints.millimetres > 0 ? hints.millimetres : page->millimetres};
    meaning.sized_by = meaning.millimetres > 0 ? SIZE_FROM_UNITS : SIZE_UNSTATED;
    meaning.millimetres = (meaning.millimetres > 0 ? meaning.millimetres : 1) / (hints.scale > 0 ? hints.scale : 1);
    survey work = survey_begin(memory, page, &meaning);
    frame_claim(&work);
    sheet_layout layout = layout_find(&work);
    if (!layout.views.count) {
        meaning.refusal = "the sheet has no lines of a part";
    } else if (layout.views.count == 1) {
        EACH (int, index, layout.views.at[0].figure.strokes) {
            sheet_stroke *stroke = stroke_at(&work, *index);
            stroke->role = ROLE_PART;
            PUSH(memory, meaning.pictorial, (view_line){stroke->shape, stroke->pattern == PATTERN_DASHED});
        }
    } else {
        if (hints.angle != ANGLE_FIRST)
            PUSH(memory, meaning.arrangements, arranged(&work, &layout, ANGLE_THIRD, meaning.millimetres));
        if (hints.angle != ANGLE_THIRD)
            PUSH(memory, meaning.arrangements, arranged(&work, &layout, ANGLE_FIRST, meaning.millimetres));
    }
    return meaning;
}

sheet_meaning sheets_understand(arena *memory, sheet *const pages[VIEW_SIDES], sheet_hints hints)
{
    (void)memory, (void)pages, (void)hints;
    return (sheet_meaning){.refusal = "views in separate files cannot be read"};
}
