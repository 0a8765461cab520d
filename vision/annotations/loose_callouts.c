#include "vision/annotations/loose_callouts.h"

#include "models/base/sets.h"
#include "vision/annotations/hole_grammar.h"

/* A circle shows a written diameter if it is within this share of it. */
static const double NEAR_DIAMETER = 0.015;
/* In pitches: a thread's major diameter less its least. */
static const double ROOT_PITCHES = 1.23;

static bool has_leader(const annotations *written, int text)
{
    EACH (leader_note, leader, written->leaders)
        if (list_holds(leader->words.runs, text))
            return true;
    return false;
}

static bool has_callout(const survey *work, const annotations *written, const flat_curve *circle, double unit)
{
    EACH (leader_note, leader, written->leaders) {
        hole_spec hole;
        if (leader->circle >= 0 &&
            v2_distance(stroke_at(work, leader->circle)->shape.oval.centre, circle->oval.centre) < 2 * work->touch &&
            hole_spec_read(work->memory, leader->words.text, unit, &hole) &&
            (hole.end != END_UNSTATED || hole.mouth_count))
            return true;
    }
    return false;
}

/* A tapped hole's whole circle is anywhere from its thread's root to its crest. */
static bool shows_its_size(const survey *work, const flat_curve *circle, const hole_spec *hole)
{
    double drawn = 2 * curve_radius(circle) * work->meaning->millimetres;
    double named =
        hole->diameter > 0 ? hole->diameter : clamp(drawn, hole->major - ROOT_PITCHES * hole->pitch, hole->major);
    return fabs(drawn - named) <= greater(NEAR_DIAMETER * named, work->touch * work->meaning->millimetres);
}

/* The nearest of that size that has no callout yet; -1 if there is none. */
static int circle_of_size(const survey *work, const annotations *written, vec2 near, const hole_spec *hole, double unit)
{
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        const flat_curve *circle = &stroke->shape;
        if (circle->kind != FLAT_CIRCLE || !curve_is_closed(circle) || !stroke_is_open(stroke) ||
            stroke->pattern != PATTERN_SOLID || !shows_its_size(work, circle, hole) ||
            v2_distance(circle->oval.centre, near) >= least || has_callout(work, written, circle, unit))
            continue;
        least = v2_distance(circle->oval.centre, near);
        best = i;
    }
    return best;
}

void loose_callouts_tie(const survey *work, annotations *written, double unit)
{
    for (int i = 0; i < work->page->texts.count && !work->page->is_scan; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        hole_spec hole;
        if (!hole_spec_read(work->memory, text->text, unit, &hole) || greater(hole.diameter, hole.major) <= 0 ||
            hole.end == END_UNSTATED || has_leader(written, i))
            continue;
        int circle = circle_of_size(work, written, text->centre, &hole, unit);
        if (circle >= 0)
            PUSH(work->memory, written->leaders,
                 (leader_note){stroke_at(work, circle)->shape.from, .circle = circle, .words = note_claim(work, i)});
    }
}
