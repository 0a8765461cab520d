#include "tests/support/drafting.h"

#include <string.h>

static const double LETTERING = 3, ARROW = 3, HATCH_SPACING = 2;

drafter draft_begin(arena *memory)
{
    return (drafter){.memory = memory, .page = {.millimetres = 1}};
}

static vec2 placed(const drafter *draft, double x, double y)
{
    return v2_add(draft->origin, (vec2){x, y});
}

static void add(drafter *draft, flat_curve shape, line_pattern pattern)
{
    PUSH(draft->memory, draft->page.strokes, (sheet_stroke){.shape = shape, .pattern = pattern, .width = draft->pen});
}

void draft_line_as(drafter *draft, line_pattern pattern, double x0, double y0, double x1, double y1)
{
    add(draft, curve_line(placed(draft, x0, y0), placed(draft, x1, y1)), pattern);
}

void draft_line(drafter *draft, double x0, double y0, double x1, double y1)
{
    draft_line_as(draft, draft->pattern, x0, y0, x1, y1);
}

void draft_polygon(drafter *draft, const double *corners, int count)
{
    for (int i = 0; i < count; i += 2)
        draft_line(draft, corners[i], corners[i + 1], corners[(i + 2) % count], corners[(i + 3) % count]);
}

void draft_rectangle(drafter *draft, double x, double y, double width, double height)
{
    double corners[] = {x, y, x + width, y, x + width, y + height, x, y + height};
    draft_polygon(draft, corners, COUNT_OF(corners));
}

void draft_arc(drafter *draft, double x, double y, double radius, double turns)
{
    add(draft, curve_circle(placed(draft, x, y), radius, 0, 2 * PI * turns), draft->pattern);
}

void draft_text(drafter *draft, double x, double y, const char *text)
{
    double width = 0.6 * LETTERING * (double)strlen(text);
    PUSH(draft->memory, draft->page.texts, (sheet_text){text, placed(draft, x, y), width, LETTERING, 0, .tag = NULL});
}

void draft_arrow(drafter *draft, vec2 tip, vec2 along)
{
    tip = v2_add(tip, draft->origin);
    vec2 base = v2_step(tip, along, -ARROW);
    vec2_list corners = {0};
    PUSH(draft->memory, corners, tip);
    PUSH(draft->memory, corners, v2_step(base, v2_left(along), ARROW / 6));
    PUSH(draft->memory, corners, v2_step(base, v2_left(along), -ARROW / 6));
    sheet_area fill = {0};
    PUSH(draft->memory, fill, corners);
    PUSH(draft->memory, draft->page.fills, fill);
}

static void join(drafter *draft, vec2 from, vec2 to)
{
    draft_line(draft, from.x, from.y, to.x, to.y);
}

void draft_dimension(drafter *draft, vec2 from, vec2 to, double offset, const char *figure)
{
    vec2 along = v2_unit(v2_sub(to, from)), out = v2_left(along);
    vec2 first = v2_step(from, out, offset), last = v2_step(to, out, offset);
    join(draft, from, v2_step(first, out, copysign(1.5, offset)));
    join(draft, to, v2_step(last, out, copysign(1.5, offset)));
    join(draft, first, last);
    draft_arrow(draft, first, v2_scale(along, -1));
    draft_arrow(draft, last, along);
    vec2 at = v2_step(v2_mix(first, last, 0.5), out, 0.8 * LETTERING);
    draft_text(draft, at.x, at.y, figure);
    draft->page.texts.at[draft->page.texts.count - 1].angle = v2_angle(along);
}

void draft_angle(drafter *draft, vec2 corner, double radius, double start, double turn, const char *figure)
{
    vec2 first = v2_polar(start), last = v2_polar(start + turn);
    join(draft, v2_step(corner, first, 1), v2_step(corner, first, radius + 1.5));
    add(draft, curve_circle(placed(draft, corner.x, corner.y), radius, start, turn), PATTERN_SOLID);
    draft_arrow(draft, v2_step(corner, first, radius), v2_scale(v2_left(first), -1));
    draft_arrow(draft, v2_step(corner, last, radius), v2_left(last));
    vec2 at = v2_step(corner, v2_polar(start + turn / 2), radius + 1.5 * LETTERING);
    draft_text(draft, at.x, at.y, figure);
}

void draft_leader(drafter *draft, vec2 tip, vec2 elbow, const char *text)
{
    double width = 0.6 * LETTERING * (double)strlen(text);
    join(draft, tip, elbow);
    draft_line(draft, elbow.x, elbow.y, elbow.x + width, elbow.y);
    draft_arrow(draft, tip, v2_unit(v2_sub(tip, elbow)));
    draft_text(draft, elbow.x + width / 2, elbow.y + 0.8 * LETTERING, text);
}

void draft_hatching(drafter *draft, double x, double y, double width, double height)
{
    for (int i = 0; (i + 0.4) * HATCH_SPACING < width + height; i++) {
        double start = (i + 0.4) * HATCH_SPACING - height, first = greater(0, -start);
        double last = lesser(height, width - start);
        draft_line(draft, x + start + first, y + first, x + start + last, y + last);
    }
}

void draft_frame(drafter *draft, const char *const *cells, int count)
{
    draft_rectangle(draft, -100, -110, 400, 277);
    for (int i = 0; i < count; i++) {
        int row = i / 2;
        double x = 160 + 70 * (i % 2), y = -110 + 10 * row;
        draft_rectangle(draft, x, y, 70, 10);
        draft_text(draft, x + 35, y + 5, cells[i]);
    }
}

void draft_angle_bracket(drafter *draft)
{
    double front[] = {0, 0, 60, 0, 60, 10, 10, 10, 10, 40, 0, 40};
    draft_polygon(draft, front, COUNT_OF(front));
    draft_rectangle(draft, 0, 70, 60, 30);
    draft_line(draft, 10, 70, 10, 100);
    draft_rectangle(draft, 90, 0, 30, 40);
    draft_line(draft, 90, 10, 120, 10);
}

sheet_meaning draft_understood(drafter *draft)
{
    return sheet_understand(draft->memory, &draft->page, (sheet_hints){0});
}

const ortho_view *view_on(const view_set *set, view_side side)
{
    EACH (ortho_view, view, set->views)
        if (view->side == side)
            return view;
    return NULL;
}

box2 view_box(const ortho_view *view)
{
    box2 box = box2_empty();
    EACH (view_line, line, view->lines)
        box2_include_box(&box, curve_box(&line->shape));
    return box;
}

int strokes_in_role(const drafter *draft, stroke_role role)
{
    int count = 0;
    EACH (sheet_stroke, stroke, draft->page.strokes)
        count += stroke->role == role;
    return count;
}
