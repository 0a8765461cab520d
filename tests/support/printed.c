#include "tests/support/printed.h"

#include "tests/support/penned.h"
#include "tests/support/sketch.h"

static const double THICK = 4.5, FINE = 2.2; /* pixels */

vec2 on_page(printing style, vec2 point)
{
    vec2 step = v2_scale(v2_sub(point, (vec2){58, 48}), PIXELS_PER_MM * style.scale), along = v2_polar(style.turn);
    return (vec2){PAGE_WIDTH / 2.0 + v2_dot(step, along), PAGE_HEIGHT / 2.0 - v2_cross(along, step)};
}

static void print_stroke(canvas page, printing style, const sheet_stroke *stroke)
{
    double length = curve_length(&stroke->shape) * PIXELS_PER_MM;
    int steps = (int)ceil(length);
    for (int i = 0; i < steps; i++) {
        if (stroke->pattern == PATTERN_DASHED && fmod(i, PRINTED_DASH + PRINTED_GAP) > PRINTED_DASH - FINE)
            continue;
        segment bit = {on_page(style, curve_point(&stroke->shape, (double)i / steps)),
                       on_page(style, curve_point(&stroke->shape, (i + 1.0) / steps))};
        canvas_line(page, bit, style.scale * (stroke->width > 0 ? FINE : THICK), style.ink);
    }
}

canvas printed(arena *memory, const sheet *drawn, printing style)
{
    canvas page = blank_page(memory);
    for (int i = 0; i < page.width * page.height; i++)
        page.pixels[i] = style.paper;
    EACH (sheet_stroke, stroke, drawn->strokes)
        print_stroke(page, style, stroke);
    EACH (sheet_area, head, drawn->fills) {
        const vec2 *corners = head->at[0].at;
        for (int i = 0; i <= 12; i++)
            canvas_line(page,
                        (segment){on_page(style, corners[0]), on_page(style, v2_mix(corners[1], corners[2], i / 12.0))},
                        1.5, style.ink);
    }
    EACH (sheet_text, text, drawn->texts)
        page_text(page, on_page(style, text->centre), text->height * PIXELS_PER_MM * style.scale,
                  (text->angle - style.turn) / DEGREE, text->text);
    return page;
}

drafter drilled_plate(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_rectangle(&draft, 0, 5, 60, 20);
    draft_rectangle(&draft, 78, 5, 40, 20);
    draft_line(&draft, 0, 50, 60, 50);
    draft_line(&draft, 0, 50, 0, 90);
    draft_line(&draft, 0, 90, 48, 90);
    draft_line(&draft, 60, 50, 60, 78);
    draft_arc(&draft, 48, 78, 12, 0.25);
    draft_arc(&draft, 20, 66, 8, 1);
    draft.pen = 1;
    for (int side = -8; side <= 8; side += 16) {
        draft_line_as(&draft, PATTERN_DASHED, 20 + side, 5, 20 + side, 25);
        draft_line_as(&draft, PATTERN_DASHED, 94 + side, 5, 94 + side, 25);
    }
    return draft;
}

const printing PLAIN = {0, 1, {255, 255, 255}, {20, 20, 20}};
