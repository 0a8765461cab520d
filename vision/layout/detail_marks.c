#include "vision/layout/detail_marks.h"

#include <string.h>

#include "vision/annotations/captions.h"
#include "vision/annotations/wording.h"

/* In heights of lettering: from a detail's letter to its circle. */
static const double LETTER_REACH = 3;
/* In radii: a line crosses the circle if it comes this far inside, and ends this far outside. */
static const double INSIDE = 0.95, OUTSIDE = 1.05;

static bool crosses_the_part(const survey *work, int index)
{
    const flat_curve *ring = &stroke_at(work, index)->shape;
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, work->boxes[index], 0, &near);
    EACH (int, other, near) {
        const sheet_stroke *stroke = stroke_at(work, *other);
        double far = greater(v2_distance(stroke->shape.from, ring->oval.centre),
                             v2_distance(stroke->shape.to, ring->oval.centre));
        if (stroke_is_open(stroke) && far > OUTSIDE * curve_radius(ring) &&
            stroke->width >= stroke_at(work, index)->width &&
            curve_distance(&stroke->shape, ring->oval.centre) < INSIDE * curve_radius(ring))
            return true;
    }
    return false;
}

/* The widest circle by a letter that crosses the part; -1 if there is none. */
static int circle_by(const survey *work, const sheet_text *text)
{
    int_list near = {0};
    int best = -1;
    strokes_near(work, text->centre, LETTER_REACH * text->height, &near);
    EACH (int, index, near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind == FLAT_CIRCLE && ring->turn > 1.5 * PI && curve_radius(ring) > text->height &&
            crosses_the_part(work, *index) &&
            (best < 0 || curve_radius(ring) > curve_radius(&stroke_at(work, best)->shape)))
            best = *index;
    }
    return best;
}

/* A caption may name several, as in "A, B (5:1)". */
static bool names_a_detail(const survey *work, char letter)
{
    EACH (sheet_text, text, work->page->texts) {
        caption words = caption_read(text->text);
        const char *again = words.letter ? strrchr(text->text, letter) : NULL;
        if (words.kind == CAPTION_DETAIL &&
            (words.letter == letter || (again && again - text->text > 1 && again[-2] == ',')))
            return true;
    }
    return false;
}

detail_marks detail_marks_claim(const survey *work)
{
    detail_marks marks = {0};
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        char letter = letter_read(text->text);
        int circle = letter && !work->text_claimed[i] ? circle_by(work, text) : -1;
        if (circle < 0 || !names_a_detail(work, letter))
            continue;
        work->text_claimed[i] = true;
        stroke_at(work, circle)->role = ROLE_NOTE;
        PUSH(work->memory, marks, (detail_mark){letter, work->boxes[circle]});
    }
    return marks;
}
