#include "vision/annotations/labelled.h"

#include <string.h>

#include "vision/annotations/title_labels.h"
#include "vision/annotations/wording.h"

/* In heights of a label: how far its value may be, to the right and below, where no cell holds them. */
static const double VALUE_RIGHT = 8, VALUE_BELOW = 2.5;

bool is_label(const char *text)
{
    static const char *const ALL[] = {SCALE_LABELS,       NUMBER_LABELS, PART_NUMBER_LABELS, TITLE_LABELS,
                                      DESCRIPTION_LABELS, UNIT_LABELS,   REVISION_LABELS,    SHEET_LABELS,
                                      MATERIAL_LABELS,    FINISH_LABELS, TOLERANCE_LABELS,   DATE_LABELS,
                                      OTHER_LABELS};
    for (int i = 0; i < COUNT_OF(ALL); i++) {
        const char *rest = words_start(text, ALL[i]);
        if (rest && (!*rest || memchr(text, ':', (size_t)(rest - text)) || i == 0))
            return true;
    }
    return false;
}

const char *value_in(const survey *work, box2 cell, const sheet_text *label)
{
    int_list near = {0};
    box_index_find(work->memory, &work->texts, cell, 0, &near);
    const sheet_text *first = NULL, *second = NULL;
    vec2 up = v2_left(v2_polar(label->angle));
    bool is_shared = false;
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        if (text == label || text->is_outlined || !box_holds(cell, box_at(text->centre), 0))
            continue;
        if (is_label(text->text)) {
            is_shared = true;
        } else if (!first || text->height > 1.05 * first->height) {
            first = text;
            second = NULL;
        } else if (text->height > 0.95 * first->height) {
            bool is_above = v2_dot(v2_sub(text->centre, first->centre), up) > first->height / 2;
            second = is_above ? first : text;
            first = is_above ? text : first;
        }
    }
    if (!first || is_shared)
        return NULL;
    return second ? arena_printf(work->memory, "%s %s", first->text, second->text) : first->text;
}

const char *value_near(const survey *work, const sheet_text *label, box2 within)
{
    ray line = {label->centre, v2_polar(label->angle)};
    int_list near = {0};
    const sheet_text *best = NULL;
    double least = INFINITY;
    box_index_find(work->memory, &work->texts, text_box(label), VALUE_RIGHT * label->height, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double right = ray_position(line, text->centre), down = -ray_offset(line, text->centre), cost = INFINITY;
        double widths = (label->width + text->width) / 2, heights = (label->height + text->height) / 2;
        if (fabs(down) < heights / 2 && right > 0)
            cost = (right - widths) / VALUE_RIGHT;
        else if (down > 0 && fabs(right) < widths)
            cost = (down - heights) / VALUE_BELOW + label->height / 2;
        if (text != label && cost < lesser(least, label->height) && box_holds(within, box_at(text->centre), 0)) {
            least = cost;
            best = text;
        }
    }
    return best && !best->is_outlined && !is_label(best->text) ? best->text : NULL;
}

const char *value_of(const survey *work, const sheet_frame *frame, const sheet_text *label)
{
    box2 cell, next;
    if (!frame_cell(work, frame, label->centre, &cell))
        return value_near(work, label, box_grown(box_at(label->centre), INFINITY));
    const char *value = value_in(work, cell, label);
    value = value ? value : value_near(work, label, cell);
    vec2 along = v2_polar(label->angle), ways[] = {along, v2_scale(v2_left(along), -1)};
    vec2 extent = v2_sub(cell.high, cell.low);
    bool has_room = fabs(v2_dot(extent, ways[1])) > 3.5 * label->height;
    for (int i = 0; i < COUNT_OF(ways) && !value && !has_room; i++) {
        vec2 beyond = v2_step(box_centre(cell), ways[i], fabs(v2_dot(extent, ways[i])) / 2 + label->height / 2);
        if (frame_cell(work, frame, beyond, &next))
            value = value_in(work, next, label);
    }
    return value;
}

const char *trimmed(const survey *work, const char *text)
{
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length ? arena_printf(work->memory, "%.*s", (int)length, text) : NULL;
}

const char *field_read(const survey *work, const sheet_frame *frame, const char *labels)
{
    const char *loose = NULL, *tabled = NULL;
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        const char *rest = text->tag ? words_start(text->tag, labels) : NULL;
        if (rest && !*rest && trimmed(work, text->text))
            return trimmed(work, text->text);
        rest = tabled || work->text_claimed[i] ? NULL : words_start(text->text, labels);
        /* A label may go on in other words, as in "Title/Name". */
        const char *value = !rest ? NULL : strchr("/,(", *rest) ? value_of(work, frame, text) : rest;
        box2 cell;
        if (value && frame_cell(work, frame, text->centre, &cell))
            tabled = value;
        else if (value && !loose)
            loose = value;
    }
    return tabled || loose ? trimmed(work, tabled ? tabled : loose) : NULL;
}
