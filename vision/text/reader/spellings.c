#include "vision/text/reader/spellings.h"

#include <ctype.h>
#include <string.h>

#include "models/base/ranking.h"
#include "vision/text/reader/usage.h"

enum { BEAM = 24 };
/* A character is not tried at a frame where it has less chance than this. */
static const double LEAST_CHANCE = 1e-4;

typedef struct {
    char spelling[LONGEST_SPELLING + 1];
    double on_blank, on_last; /* the chance that the frames so far give it, and end on a blank or its last character */
} prefix;

typedef LIST(prefix) prefix_list;

/* Small letters count as their capitals. */
static frame folded(frame own)
{
    for (int i = 0; i < READER_CLASSES; i++)
        if (islower(READER_CHARACTERS[i])) {
            own.of[strchr(READER_CHARACTERS, toupper(READER_CHARACTERS[i])) - &READER_CHARACTERS[0]] += own.of[i];
            own.of[i] = 0;
        }
    return own;
}

static void add_prefix(arena *memory, prefix_list *all, prefix next)
{
    EACH (prefix, known, *all)
        if (!strcmp(known->spelling, next.spelling)) {
            known->on_blank += next.on_blank;
            known->on_last += next.on_last;
            return;
        }
    if (next.on_blank + next.on_last > 0)
        PUSH(memory, *all, next);
}

static void extend(arena *memory, const prefix *own, const frame *chances, prefix_list *all)
{
    size_t length = strlen(own->spelling);
    prefix same = *own;
    same.on_blank = (own->on_blank + own->on_last) * chances->of[READER_BLANK];
    same.on_last = 0;
    for (int i = READER_BLANK + 1; i < READER_CLASSES; i++) {
        bool repeats = length && own->spelling[length - 1] == READER_CHARACTERS[i];
        same.on_last += repeats ? own->on_last * chances->of[i] : 0;
        if (chances->of[i] < LEAST_CHANCE || length == LONGEST_SPELLING)
            continue;
        prefix longer = *own;
        longer.spelling[length] = READER_CHARACTERS[i];
        longer.on_blank = 0;
        longer.on_last = (own->on_blank + (repeats ? 0 : own->on_last)) * chances->of[i];
        add_prefix(memory, all, longer);
    }
    add_prefix(memory, all, same);
}

static double chance_of(const prefix *own, bool is_whole)
{
    return (own->on_blank + own->on_last) * exp(-usage_cost(own->spelling, is_whole));
}

static prefix_list step_on(arena *memory, prefix_list beam, frame chances)
{
    prefix_list all = {0}, kept = {0};
    ranking order = {0};
    EACH (prefix, own, beam)
        extend(memory, own, &chances, &all);
    if (all.count <= BEAM)
        return all;
    for (int i = 0; i < all.count; i++)
        PUSH(memory, order, (rank){-chance_of(&all.at[i], false), i});
    ranking_sort(order);
    for (int i = 0; i < BEAM; i++)
        PUSH(memory, kept, all.at[order.at[i].index]);
    return kept;
}

static bool are_alike(const char *a, const char *b)
{
    while (*a || *b) {
        if (*a != *b && *a != ' ' && *b != ' ')
            return false;
        bool is_same = *a == *b, skips_first = *a == ' ';
        a += is_same || skips_first;
        b += is_same || !skips_first;
    }
    return true;
}

void readings_add(arena *memory, text_readings *all, text_reading next)
{
    int at = 0;
    while (at < all->count &&
           !(strchr(next.text, '/') ? !strcmp(all->at[at].text, next.text) : are_alike(all->at[at].text, next.text)))
        at++;
    if (at == all->count)
        PUSH(memory, *all, (text_reading){next.text, 0});
    next = (text_reading){next.chance > all->at[at].chance ? next.text : all->at[at].text,
                          next.chance + all->at[at].chance};
    for (; at > 0 && all->at[at - 1].chance < next.chance; at--)
        all->at[at] = all->at[at - 1];
    all->at[at] = next;
}

text_readings frames_spell(arena *memory, frame_list frames)
{
    arena *scratch = arena_child(memory);
    prefix_list beam = {0};
    PUSH(scratch, beam, (prefix){.on_blank = 1});
    EACH (frame, chances, frames)
        beam = step_on(scratch, beam, folded(*chances));
    text_readings readings = {0};
    EACH (prefix, own, beam)
        readings_add(memory, &readings, (text_reading){usage_text(memory, own->spelling), chance_of(own, true)});
    arena_destroy(scratch);
    return readings;
}
