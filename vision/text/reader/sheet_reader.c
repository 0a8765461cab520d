#include "vision/text/reader/sheet_reader.h"

#include <string.h>

extern const char embedded_sheet_reader_weights[];

/* As in tools/reader/sheet_phrases.py, after the blank. The last says that the row is upside down. */
static const char CHARACTERS[] =
    " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    ".,:/-+=()[]\"'*&#%_±°Ø⌴⌵↧ÄÖÜäöüßÉé贯穿完全通孔深沉锥厚度板比例名称图号材料单位" FOREIGN_CHARACTER "¿";
/* For each look: the height that the ink is taken to have, and how it is widened. */
static const struct {
    double height, stretch;
} LOOKS[] = {{0.95, 1}, {0.88, 1.25}, {1.02, 0.88}, {0.95, 1.55}};
/* A reading with this chance needs no other look. */
static const double SURE = 0.97;
/* Many figures look much the same upside down, so a look that says they are counts for less. */
static const double TURNED_VOTE = 0.5;

static const char *after_character(const char *at)
{
    for (at++; (*at & 0xC0) == 0x80;)
        at++;
    return at;
}

static int class_count(void)
{
    int count = 1;
    for (const char *at = CHARACTERS; *at; at = after_character(at))
        count++;
    return count;
}

const text_reader *sheet_reader_load(arena *memory)
{
    return reader_load_from(memory, embedded_sheet_reader_weights);
}

bool sheet_reader_weights_fit(void)
{
    return reader_class_count(embedded_sheet_reader_weights) == class_count();
}

static void add_character(bytes *out, int class)
{
    const char *at = CHARACTERS;
    while (--class)
        at = after_character(at);
    if (*at != ' ' || (out->size && out->data[out->size - 1] != ' '))
        bytes_add(out, at, (size_t)(after_character(at) - at));
}

static int likeliest(const frame *chances, int classes)
{
    int best = 0;
    for (int i = 1; i < classes; i++)
        best = chances->of[i] > chances->of[best] ? i : best;
    return best;
}

/* The likeliest class of each frame. A space that is missed or added does not count against it. */
static row_reading best_path(arena *memory, frame_list frames)
{
    enum { SPACE = 1 };
    bytes out = {.memory = memory};
    int classes = class_count(), last = READER_BLANK, count = 0;
    double worst = 1, sum = 0;
    for (int i = 0; i < frames.count; i++) {
        const float *chances = frames.at[i].of;
        int own = likeliest(&frames.at[i], classes), next = likeliest(&frames.at[i + (i + 1 < frames.count)], classes);
        if (own == classes - 1)
            return (row_reading){"", chances[own], true};
        /* It matters little whether a character starts or ends a frame sooner. */
        double harmless =
            chances[own] + chances[SPACE] * (own != SPACE) + chances[last] * (last != own && last > SPACE);
        if (own <= SPACE)
            harmless += chances[next] * (next > SPACE && next != last) + chances[READER_BLANK] * (own == SPACE);
        else if (own == last || own == next)
            harmless += chances[READER_BLANK];
        worst = lesser(worst, harmless);
        sum += 1 - lesser(harmless, 1);
        if (own != READER_BLANK && own != last) {
            add_character(&out, own);
            count++;
        }
        last = own;
    }
    if (out.size && out.data[out.size - 1] == ' ')
        out.data[--out.size] = '\0';
    return (row_reading){out.size ? out.data : "", (worst + greater(0, 1 - sum / greater(count, 1))) / 2, false};
}

row_reading sheet_row_read(arena *memory, const text_reader *reader, image darkness, text_place place)
{
    row_reading looks[COUNT_OF(LOOKS)], best = {"", -1, false};
    double most = 0;
    for (int i = 0; i < COUNT_OF(LOOKS) && most < SURE * (best.is_turned ? TURNED_VOTE : 1); i++) {
        arena *scratch = arena_child(memory);
        text_place seen = place;
        seen.height *= LOOKS[i].height;
        seen.stretch *= LOOKS[i].stretch;
        looks[i] = best_path(memory, reader_frames(scratch, reader, line_patch(scratch, darkness, seen)));
        arena_destroy(scratch);
        double votes = 0, surest = 0;
        for (int k = 0; k <= i; k++)
            if (!strcmp(looks[k].text, looks[i].text) && looks[k].is_turned == looks[i].is_turned) {
                votes += looks[k].chance * (looks[k].is_turned ? TURNED_VOTE : 1);
                surest = greater(surest, looks[k].chance);
            }
        best = votes > most ? (row_reading){looks[i].text, surest, looks[i].is_turned} : best;
        most = greater(most, votes);
    }
    return best;
}
