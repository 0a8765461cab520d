#include "vision/annotations/captions.h"

#include <string.h>

#include "vision/annotations/wording.h"

/* In heights of its lettering, with room for dimensions between. */
static const double CAPTION_REACH = 8;

static const char *const SIDE_WORDS[VIEW_SIDES] = {
    [SEEN_FRONT] = "FRONT VIEW|FRONT ELEVATION|FRONT|ELEVATION|VORDERANSICHT",
    [SEEN_BACK] = "BACK VIEW|REAR VIEW|BACK|REAR",
    [SEEN_TOP] = "TOP VIEW|PLAN VIEW|TOP|PLAN|DRAUFSICHT",
    [SEEN_BOTTOM] = "BOTTOM VIEW|BOTTOM|UNTERSICHT",
    [SEEN_RIGHT] = "RIGHT SIDE VIEW|RIGHT VIEW|RIGHT SIDE|RIGHT",
    [SEEN_LEFT] = "LEFT SIDE VIEW|LEFT VIEW|LEFT SIDE|LEFT",
};

static char leading_letter(const char *text)
{
    if (*text >= 'A' && *text <= 'Z' && strchr(" -(\xe2", text[1]))
        return *text;
    return 0;
}

caption caption_read(const char *text)
{
    caption found = {.text = text};
    for (int side = 0; side < VIEW_SIDES; side++) {
        const char *rest = words_start(text, SIDE_WORDS[side]);
        if (rest && !*rest)
            return (caption){CAPTION_SIDE, text, side, 0, 0};
    }
    const char *rest = NULL;
    if ((rest = words_start(text, "SECTIONAL VIEW|SECTION VIEW|SECTION|SECT|CUT VIEW|CUT|SCHNITT|COUPE")))
        found.kind = CAPTION_SECTION;
    else if ((rest = words_start(text, "DETAIL|EINZELHEIT|DÉTAIL")))
        found.kind = CAPTION_DETAIL;
    else if ((rest = words_start(text, "VIEW|AUXILIARY VIEW|ANSICHT|VUE")))
        found.kind = CAPTION_VIEW;
    rest = rest ? rest : text;
    found.letter = leading_letter(rest);
    found.scale = strchr(rest, ':') ? scale_read(rest) : 0;
    if (!found.kind && found.letter) {
        const char *dash = rest + 1 + strspn(rest + 1, " "), *again = dash + strspn(dash, " -–—");
        if (again > dash && *again == found.letter)
            found.kind = CAPTION_SECTION;
        else if (found.scale > 0)
            found.kind = CAPTION_DETAIL;
    }
    return found;
}

static double scale_below(const survey *work, const sheet_text *line)
{
    int_list near = {0};
    box_index_find(work->memory, &work->texts, text_box(line), 1.5 * line->height, &near);
    EACH (int, index, near) {
        const char *text = work->page->texts.at[*index].text;
        if (strchr(text, ':') && scale_read(text) > 0)
            return scale_read(text);
    }
    return 0;
}

caption caption_of(const survey *work, box2 figure)
{
    int_list near = {0};
    caption best = {0};
    double least = INFINITY;
    box_index_find(work->memory, &work->texts, figure, 2 * CAPTION_REACH * work->lettering, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double gap = box_gap(figure, text_box(text));
        if (gap >= lesser(least, CAPTION_REACH * text->height) || box_overlap(figure, text_box(text), AXIS_X) < 0)
            continue;
        caption next = caption_read(text->text);
        if (next.kind != CAPTION_NONE) {
            least = gap;
            best = next;
            best.scale = next.scale > 0 ? next.scale : scale_below(work, text);
        }
    }
    return best;
}
