#include "vision/annotations/rereading.h"

#include <string.h>

/* Those that read so, from the top of the sheet down. */
static ranking texts_reading(const survey *work, const char *text)
{
    const sheet *page = work->page;
    ranking found = {0};
    for (int i = 0; i < page->texts.count; i++)
        if (!strcmp(page->texts.at[i].text, text))
            PUSH(work->memory, found, (rank){-page->texts.at[i].centre.y, i});
    ranking_sort(found);
    return found;
}

static bool reread_held(const survey *work, const rereading *wanted, const sheet_text *shown)
{
    sheet_dimension *nearest = NULL;
    double least = INFINITY;
    EACH (sheet_dimension, held, work->page->dimensions) {
        double distance = shown ? v2_distance(shown->centre, v2_mix(held->from, held->to, 0.5)) : 0;
        if (!strcmp(held->text, wanted->was) && distance < least) {
            least = distance;
            nearest = held;
        }
    }
    if (nearest)
        *nearest = (sheet_dimension){nearest->kind, nearest->from, nearest->to, nearest->along, 0, wanted->is};
    return nearest;
}

bool *texts_reread(const survey *work, rereadings wanted)
{
    bool *is_found = NEW(work->memory, bool, wanted.count);
    for (int i = 0; i < wanted.count; i++) {
        const rereading *next = &wanted.at[i];
        ranking found = texts_reading(work, next->was);
        for (int k = 0; k < found.count; k++) {
            sheet_text *text = &work->page->texts.at[found.at[k].index];
            if (next->which && next->which != k + 1)
                continue;
            reread_held(work, next, text);
            text->text = next->is;
            is_found[i] = true;
        }
        while (!next->which && strcmp(next->was, next->is) != 0 && reread_held(work, next, NULL))
            is_found[i] = true;
    }
    return is_found;
}

void leaders_reread(rereadings wanted, bool *is_found, annotations *written)
{
    for (int i = 0; i < wanted.count; i++)
        EACH (leader_note, leader, written->leaders)
            if (leader->words.runs.count > 1 && !strcmp(leader->words.text, wanted.at[i].was)) {
                const char *was = leader->words.text;
                EACH (measurement, next, written->measurements)
                    next->figure.found &= next->is.text != was;
                leader->words.text = wanted.at[i].is;
                is_found[i] = true;
            }
}

bool is_reread(rereadings wanted, const char *text)
{
    EACH (const rereading, next, wanted)
        if (next->is == text)
            return true;
    return false;
}
