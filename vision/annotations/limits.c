#include "vision/annotations/limits.h"

#include <string.h>

#include "vision/annotations/wording.h"

/* In heights of the lettering: from the middle of the upper limit to the lower, and how far that may be out. */
static const double LIMIT_PITCH = 1.35, PITCH_SLACK = 0.25;
/* Limits differ by at most this share, plus this many units of their last digit. */
static const double WIDEST_SHARE = 0.01, WIDEST_DIGITS = 25, MOST_SHARE = 0.05;
/* A small size may have limits this far apart, in its own unit, up to this share of it. */
static const double SMALL_SPREAD = 0.5, SMALL_SHARE = 0.2;

static double widest_apart(double value)
{
    return greater(MOST_SHARE * value, lesser(SMALL_SPREAD, SMALL_SHARE * value));
}

static bool are_limits(const sheet_text *upper, const sheet_text *lower)
{
    written_figure first = figure_read(upper->text), second = figure_read(lower->text);
    double apart = fabs(second.value - first.value);
    return first.stands_alone && second.stands_alone && first.tolerance + second.tolerance == 0 &&
           first.rounding < 0.5 && second.rounding == first.rounding && apart > 0 &&
           fabs(upper->angle - lower->angle) < DEGREE &&
           apart < lesser(WIDEST_SHARE * first.value + 2 * WIDEST_DIGITS * first.rounding, widest_apart(first.value));
}

/* A sign or a count may stand before either. */
static void join(arena *memory, sheet_text *upper, sheet_text *lower)
{
    bool is_lower_longer = strlen(lower->text) > strlen(upper->text);
    const char *fuller = (is_lower_longer ? lower : upper)->text, *bare = (is_lower_longer ? upper : lower)->text;
    upper->text = arena_printf(memory, "%s/%s", fuller, bare + strcspn(bare, "0123456789."));
    upper->width = greater(upper->width, lower->width);
    upper->centre = v2_mix(upper->centre, lower->centre, 0.5);
    lower->text = NULL;
}

bool limits_join(const survey *work)
{
    sheet *page = work->page;
    EACH (sheet_text, upper, page->texts) {
        vec2 below = v2_step(upper->centre, v2_left(v2_polar(upper->angle)), -LIMIT_PITCH * upper->height);
        box_index_find(work->memory, &work->texts, box_at(below), PITCH_SLACK * upper->height, work->scratch);
        EACH (int, index, *work->scratch)
            if (upper->text && page->texts.at[*index].text && are_limits(upper, &page->texts.at[*index]))
                join(work->memory, upper, &page->texts.at[*index]);
    }
    int before = page->texts.count;
    page->texts.count = 0;
    for (int i = 0; i < before; i++)
        if (page->texts.at[i].text)
            page->texts.at[page->texts.count++] = page->texts.at[i];
    return page->texts.count < before;
}
