#include "vision/annotations/rereading.h"

#include <string.h>

/* Of texts on one line the leftmost is the first: so much of its x counts against its height. */
static const double LEFT_FIRST = 1e-3;

static rank rank_at(vec2 place, int index)
{
    return (rank){LEFT_FIRST * place.x - place.y, index};
}

/* Those that read so, from the top of the sheet down. The file's own dimensions count on from its texts. */
static ranking places_reading(const survey *work, const char *text)
{
    const sheet *page = work->page;
    ranking found = {0};
    for (int i = 0; i < page->texts.count; i++)
        if (!strcmp(page->texts.at[i].text, text))
            PUSH(work->memory, found, rank_at(page->texts.at[i].centre, i));
    for (int i = 0; i < page->dimensions.count; i++) {
        const sheet_dimension *held = &page->dimensions.at[i];
        if (!strcmp(held->text, text))
            PUSH(work->memory, found, rank_at(v2_mix(held->from, held->to, 0.5), page->texts.count + i));
    }
    ranking_sort(found);
    return found;
}

static bool is_chosen(const rereading *wanted, int place)
{
    return !wanted->which || wanted->which == place + 1;
}

static void rewrite(sheet *page, int index, const char *text)
{
    if (index < page->texts.count) {
        page->texts.at[index].text = text;
        return;
    }
    page->dimensions.at[index - page->texts.count].text = text;
    page->dimensions.at[index - page->texts.count].value = 0;
}

/* All are looked up before any is changed, so that one rereading does not renumber or catch another. */
bool *texts_reread(const survey *work, rereadings wanted)
{
    bool *is_found = NEW(work->memory, bool, wanted.count);
    ranking *places = NEW(work->memory, ranking, wanted.count);
    for (int i = 0; i < wanted.count; i++)
        places[i] = places_reading(work, wanted.at[i].was);
    for (int i = 0; i < wanted.count; i++)
        for (int k = 0; k < places[i].count; k++)
            if (is_chosen(&wanted.at[i], k)) {
                rewrite(work->page, places[i].at[k].index, wanted.at[i].is);
                is_found[i] = true;
            }
    return is_found;
}

/* The new text's figure that stands in the place of one of the old text's. */
static written_figure counterpart(const char *was, const char *is, written_figure own)
{
    written_figure old = figure_find(was), next = figure_find(is);
    for (; old.found && next.found && old.rest < own.rest; old = figure_find(old.rest))
        next = figure_find(next.rest);
    return next;
}

static void rewrite_leader(leader_note *leader, const char *text, annotations *written)
{
    const char *was = leader->words.text;
    EACH (measurement, next, written->measurements)
        if (next->is.text == was) {
            next->figure = counterpart(was, text, next->figure);
            next->is.text = text;
            next->sure &= next->figure.found;
        }
    leader->words.text = text;
}

/* How many leaders that read the same come before it. */
static int place_among_its_like(const annotations *written, const leader_note *own)
{
    int place = 0;
    EACH (leader_note, other, written->leaders)
        place += other->words.runs.count > 1 && !strcmp(other->words.read_as, own->words.read_as) &&
                 rank_at(box_centre(other->words.place), 0).key < rank_at(box_centre(own->words.place), 0).key;
    return place;
}

void leaders_reread(rereadings wanted, bool *is_found, annotations *written)
{
    EACH (leader_note, leader, written->leaders)
        for (int i = 0; i < wanted.count && leader->words.runs.count > 1; i++)
            if (!strcmp(leader->words.read_as, wanted.at[i].was) &&
                is_chosen(&wanted.at[i], place_among_its_like(written, leader))) {
                rewrite_leader(leader, wanted.at[i].is, written);
                is_found[i] = true;
            }
}

bool is_reread(const survey *work, rereadings wanted, const measurement *figure)
{
    EACH (const rereading, next, wanted)
        if (next->is == figure->is.text || (figure->text >= 0 && next->is == work->page->texts.at[figure->text].text))
            return true;
    return false;
}
