#include "tests/support/napkin.h"

#include <string.h>

#include "tests/support/penned.h"

static const double PEN = 2.8, LETTER = 26, HEAD = 15, BOW = 1.6, DASH = 17, GAP = 10;

/* From -1 to 1. */
static double whim(vec2 at, int which)
{
    return sin(12.9898 * at.x + 78.233 * at.y + 3.7 * which);
}

static vec2 bowed(vec2 from, vec2 to, double share)
{
    double size = BOW * lesser(1, v2_distance(from, to) / 200);
    double aside = whim(from, 0) * (1 - share) + whim(to, 1) * share + (0.4 + fabs(whim(from, 2))) * sin(PI * share) +
                   0.3 * sin(9 * share + whim(to, 3));
    return v2_step(v2_mix(from, to, share), v2_left(v2_unit(v2_sub(to, from))), size * aside);
}

static void pen_along(canvas page, vec2 from, vec2 to, double first, double last)
{
    int steps = 1 + (int)(v2_distance(from, to) * (last - first) / 6);
    for (int i = 0; i < steps; i++)
        canvas_line(page,
                    (segment){bowed(from, to, first + (last - first) * i / steps),
                              bowed(from, to, first + (last - first) * (i + 1) / steps)},
                    PEN, INK);
}

void hand_line(canvas page, vec2 from, vec2 to)
{
    pen_along(page, from, to, 0, 1);
}

void hand_dashes(canvas page, vec2 from, vec2 to)
{
    int count = (int)greater(2, round((v2_distance(from, to) + GAP) / (DASH + GAP)));
    double whole = count * (DASH + GAP) - GAP;
    for (int i = 0; i < count; i++)
        pen_along(page, from, to, i * (DASH + GAP) / whole, (i * (DASH + GAP) + DASH) / whole);
}

void hand_centre_line(canvas page, vec2 from, vec2 to)
{
    const double long_dash = 4 * DASH, period = long_dash + 3 * GAP;
    int count = (int)round((v2_distance(from, to) - long_dash) / period);
    double whole = count * period + long_dash;
    for (int i = 0; i <= count; i++) {
        pen_along(page, from, to, i * period / whole, (i * period + long_dash) / whole);
        if (i < count)
            pen_along(page, from, to, (i * period + long_dash + GAP) / whole,
                      (i * period + long_dash + 2 * GAP) / whole);
    }
}

void hand_arc(canvas page, vec2 centre, double radius, double start, double turn)
{
    enum { STEPS = 40 };
    vec2 last = {0, 0};
    for (int i = 0; i <= STEPS; i++) {
        double angle = (start + turn * i / STEPS) * DEGREE;
        vec2 next = v2_step(centre, v2_polar(angle), radius * (1 + 0.02 * sin(2 * angle + whim(centre, 0))));
        if (i)
            canvas_line(page, (segment){last, next}, PEN, INK);
        last = next;
    }
}

void hand_polygon(canvas page, const vec2 *corners, int count)
{
    for (int i = 0; i < count; i++)
        hand_line(page, corners[i], corners[(i + 1) % count]);
}

void hand_box(canvas page, vec2 low, vec2 high)
{
    hand_polygon(page, (vec2[]){low, {high.x, low.y}, high, {low.x, high.y}}, 4);
}

static void arrowhead(canvas page, vec2 tip, vec2 from)
{
    vec2 back = v2_scale(v2_unit(v2_sub(from, tip)), HEAD);
    for (int side = -1; side <= 1; side += 2)
        canvas_line(page, (segment){tip, v2_step(v2_add(tip, back), v2_left(back), 0.4 * side)}, PEN, INK);
}

static double half_width(const char *text)
{
    return 0.42 * LETTER * (double)strlen(text);
}

void hand_dimension(canvas page, vec2 from, vec2 to, vec2 out, const char *figure)
{
    vec2 ends[] = {from, to}, way = v2_unit(out);
    for (int end = 0; end < 2; end++) {
        hand_line(page, v2_step(ends[end], way, GAP), v2_step(v2_add(ends[end], out), way, GAP));
        arrowhead(page, v2_add(ends[end], out), v2_add(ends[!end], out));
    }
    hand_line(page, v2_add(from, out), v2_add(to, out));
    hand_note(page,
              v2_step(v2_add(v2_mix(from, to, 0.5), out), way, GAP + (way.x != 0 ? half_width(figure) : LETTER / 2)),
              figure);
}

void hand_leader(canvas page, vec2 tip, vec2 tail, const char *figure)
{
    hand_line(page, tip, tail);
    arrowhead(page, tip, tail);
    hand_note(page, PX(tail.x + copysign(GAP + half_width(figure), tail.x - tip.x), tail.y), figure);
}

void hand_note(canvas page, vec2 centre, const char *text)
{
    page_text(page, centre, LETTER, 0, text);
}
