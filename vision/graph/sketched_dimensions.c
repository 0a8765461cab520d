#include "vision/graph/sketched_dimensions.h"

/* An arrowhead's barbs are about this long, and lie at one of these angles to its shaft. */
static const double BARB_LENGTHS[] = {0.012, 0.016, 0.021, 0.028, 0.04},
                    BARB_ANGLES[] = {7, 9, 11, 13.5, 16.5, 20, 26, 33};
/* A tip is sought from this far within a stroke's end to this far beyond it. */
static const double TIP_WITHIN = 0.02, TIP_BEYOND = 0.035;
/* Strokes shorter than a letter, this close to a dimension line, are its figures or its arrowheads. */
static const double LONGEST_LETTER = 0.055, LETTER_REACH = 0.06;
/* A dimension line may be broken for its figure by a gap this wide. */
static const double WIDEST_FIGURE = 0.15;
/* An extension line runs past the arrow's tip by no more than this, and misses it by no more than this. */
static const double LONGEST_OVERRUN = 0.05, TIP_ERROR = 0.011;
static const double LEAST_TURN = 10 * DEGREE; /* between two strokes that make a corner */
/* In pens: how far a barb's end stands clear of its shaft. Less will do where the shaft's other end is a clear tip. */
static const double CLEAR_BARB = 0.3, BLURRED_BARB = 0.1;

static int inked_along(const hand *drawn, ray barb, double from, double to)
{
    int inked = 0;
    for (int i = 0; i < 4; i++)
        inked += figure_has_ink(drawn->sketch, v2_step(barb.origin, barb.along, from + (to - from) * i / 3));
    return inked;
}

/* Filled or open, an arrowhead has ink along both barbs, which then stops. */
bool has_barbs(const hand *drawn, ray shaft, double length, double least_spread)
{
    for (int i = 0; i < COUNT_OF(BARB_ANGLES); i++) {
        double angle = BARB_ANGLES[i] * DEGREE;
        bool found = length * sin(angle) > least_spread;
        for (int side = -1; side <= 1 && found; side += 2) {
            ray barb = {shaft.origin,
                        v2_step(v2_scale(shaft.along, cos(angle)), v2_left(shaft.along), side * sin(angle))};
            found = inked_along(drawn, barb, 0.4 * length, length) == 4 &&
                    inked_along(drawn, barb, 1.5 * length, 2.1 * length) <= 1;
        }
        if (found)
            return true;
    }
    return false;
}

bool is_arrow_tip(const hand *drawn, ray shaft, double least_spread)
{
    for (int i = 0; i < COUNT_OF(BARB_LENGTHS); i++)
        if (has_barbs(drawn, shaft, BARB_LENGTHS[i], least_spread))
            return true;
    return false;
}

static bool find_tip(const stroke *line, int end, const hand *drawn, double clearance, vec2 *tip)
{
    ray exit = stroke_exit(line, end);
    double step = drawn->pen / 2, within = lesser(TIP_WITHIN, stroke_length(line) / 4);
    for (int i = (int)(hand_run(drawn, exit, true, TIP_BEYOND) / step); i * step > -within; i--) {
        *tip = v2_step(exit.origin, exit.along, i * step);
        if (is_arrow_tip(drawn, (ray){*tip, v2_scale(exit.along, -1)}, line->width / 2 + clearance * drawn->pen))
            return true;
    }
    return false;
}

/* An extension line crosses the tip of an arrow and stops soon after. It may be drawn in line with an edge. */
static int extension_end(const stroke *line, segment shaft, const hand *drawn)
{
    for (int i = 0; i < 4 && v2_skew(line->axis.along, segment_span(shaft)) > 20 * DEGREE; i++) {
        vec2 tip = i < 2 ? shaft.from : shaft.to;
        double overrun = -ray_position(stroke_exit(line, i % 2), tip);
        if (stroke_miss(line, tip) < TIP_ERROR && overrun > -2 * drawn->pen &&
            overrun < lesser(LONGEST_OVERRUN, stroke_length(line) / 2))
            return i % 2;
    }
    return -1;
}

/* Cuts a stroke back from one end to the first corner that lies on it, which may be that end. False if none does. */
static bool trim_to_corner(arena *memory, stroke *line, int end, stroke_list others, const hand *drawn)
{
    ray exit = stroke_exit(line, end);
    double reach = 2 * hand_sideways(drawn) + drawn->pen, cut = -INFINITY;
    double beyond = reach + hand_run(drawn, exit, true, TIP_BEYOND); /* a centre line stops short of its corner */
    EACH (stroke, other, others)
        for (int other_end = 0; other_end < 2 && v2_skew(other->axis.along, line->axis.along) > LEAST_TURN;
             other_end++) {
            vec2 corner = stroke_exit(other, other_end).origin;
            if (stroke_length(other) > LONGEST_LETTER && stroke_miss(line, corner) < reach &&
                ray_position(exit, corner) < beyond)
                cut = greater(cut, ray_position(exit, corner));
        }
    stroke rest = {0};
    EACH (ink_sample, sample, line->samples)
        if (ray_position(exit, sample->at) < cut)
            PUSH(memory, rest.samples, *sample);
    if (rest.samples.count < 2)
        return false;
    stroke_fit(&rest, drawn);
    *line = rest;
    return stroke_length(line) > LONGEST_LETTER / 2;
}

static bool is_lettering(const stroke *line, segment_list shafts)
{
    EACH (segment, shaft, shafts)
        if (stroke_length(line) < LONGEST_LETTER && segment_distance(*shaft, line->axis.origin) < LETTER_REACH)
            return true;
    return false;
}

arrow arrow_of(const stroke *line, const hand *drawn)
{
    vec2 ends[2];
    bool has_tip[2];
    for (int end = 0; end < 2; end++)
        has_tip[end] = stroke_length(line) > LONGEST_LETTER / 2 && find_tip(line, end, drawn, CLEAR_BARB, &ends[end]);
    for (int end = 0; end < 2; end++) {
        has_tip[end] = has_tip[end] || (has_tip[!end] && find_tip(line, end, drawn, BLURRED_BARB, &ends[end]));
        ends[end] = has_tip[end] ? ends[end] : stroke_exit(line, end).origin;
    }
    return (arrow){has_tip[0] + has_tip[1], {ends[!has_tip[0]], ends[has_tip[0]]}};
}

bool are_halves(arrow a, arrow b, const hand *drawn)
{
    segment whole = {a.shaft.from, b.shaft.from};
    double gap = (segment_share(whole, b.shaft.to) - segment_share(whole, a.shaft.to)) * segment_length(whole);
    return a.tips == 1 && b.tips == 1 && gap > 0 && gap < WIDEST_FIGURE &&
           greater(segment_distance(whole, a.shaft.to), segment_distance(whole, b.shaft.to)) <
               hand_sideways(drawn) + drawn->pen;
}

segment_list shafts_among(arena *memory, stroke_list strokes, const hand *drawn, stroke_list *others)
{
    segment_list shafts = {0};
    arrow *arrows = NEW(memory, arrow, strokes.count);
    for (int i = 0; i < strokes.count; i++)
        arrows[i] = arrow_of(&strokes.at[i], drawn);
    for (int i = 0; i < strokes.count; i++) {
        for (int k = i + 1; k < strokes.count && arrows[i].tips == 1; k++)
            if (are_halves(arrows[i], arrows[k], drawn)) {
                arrows[i] = (arrow){2, {arrows[i].shaft.from, arrows[k].shaft.from}};
                arrows[k].tips = -1;
            }
        if (arrows[i].tips == 2)
            PUSH(memory, shafts, arrows[i].shaft);
        else if (arrows[i].tips >= 0)
            PUSH(memory, *others, strokes.at[i]);
    }
    return shafts;
}

stroke_list dimensions_remove(arena *memory, stroke_list strokes, const hand *drawn, segment_list *lines)
{
    stroke_list others = {0}, kept = {0};
    segment_list shafts = shafts_among(memory, strokes, drawn, &others);
    EACH (stroke, line, others) {
        stroke rest = *line;
        bool stays = !is_lettering(line, shafts);
        EACH (segment, shaft, shafts) {
            int end = stays ? extension_end(&rest, *shaft, drawn) : -1;
            stays &= end < 0 || trim_to_corner(memory, &rest, end, others, drawn);
        }
        if (stays)
            PUSH(memory, kept, rest);
    }
    *lines = shafts;
    return kept;
}
