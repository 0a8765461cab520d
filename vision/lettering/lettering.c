#include "vision/lettering/lettering.h"

#include <string.h>

#include "models/core/ranking.h"
#include "vision/lettering/ocr.h"
#include "vision/lettering/spell.h"

/* No word is longer than this share of the sheet. */
static const double LONGEST_WORD = 0.2;
/* The merit that a reading needs: where the shapes alone suggest lettering, and where they do not. */
static const double FAIR = 0.45, GOOD = 0.7;
/* A row is read against the sheet's custom only if that gains this much merit. */
static const double UPSIDE_DOWN = 0.3;
/* This many ornate letters in a row are lettering, whether or not they can be read. */
enum { UNMISTAKABLE = 4, VOTERS = 6, MOST_ROWS = 4000 };
/* Lettering of one size varies by this factor. */
static const double SAME_SIZE = 1.25;

typedef struct {
    arena *memory;
    image darkness, mask;
    int turns;       /* the quarters by which the sheet's level lettering is turned anticlockwise */
    ranking heights; /* of the rows that were surely lettering */
    lettering found;
} reader;

static int quarter_of(vec2 along)
{
    return ((int)lround(v2_angle(along) / (PI / 2)) + 4) % 4;
}

static int letter_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += (*text >= '0' && *text <= '9') || ((*text | ' ') >= 'a' && (*text | ' ') <= 'z');
    return count;
}

static bool is_likely(const letter_row *row)
{
    int ornate = row_ornate_count(row);
    return ornate > 1 || (ornate && row->letters.count > 1);
}

/* Most lettering is level, and the rest is read from the right. The longest rows are read both ways up. */
static int turns_voted(const reader *work, letter_rows rows, ranking order)
{
    double votes[4] = {0}, letters[2] = {0};
    int best = 0;
    for (int i = 0; i < order.count; i++) {
        const letter_row *row = &rows.at[order.at[i].index];
        if (!is_likely(row))
            continue;
        letters[quarter_of(row->along) % 2] += row->letters.count;
        if (i >= VOTERS || greater(greater(votes[0], votes[1]), greater(votes[2], votes[3])) > 4)
            continue;
        letter_row reversed = row_reversed(work->memory, row);
        double lead = spell_row(work->memory, work->darkness, row, false).merit -
                      spell_row(work->memory, work->darkness, &reversed, false).merit;
        votes[quarter_of(lead > 0 ? row->along : reversed.along)] += fabs(lead) * lesser(row->letters.count, 8);
    }
    double scores[4];
    for (int turns = 0; turns < 4; turns++) {
        double share = letters[turns % 2] / greater(1, letters[0] + letters[1]);
        scores[turns] = (votes[turns] - votes[(turns + 2) % 4]) * (0.5 + share) +
                        0.4 * (votes[(turns + 1) % 4] - votes[(turns + 3) % 4]) + (turns ? 0 : 0.7);
        best = scores[turns] > scores[best] ? turns : best;
    }
    return best;
}

static bool has_known_height(const reader *work, const letter_row *row)
{
    EACH (rank, known, work->heights)
        if (greater(known->key, row_height(row)) < SAME_SIZE * lesser(known->key, row_height(row)))
            return true;
    return false;
}

/* Bent dashes, arcs and small views read as these, and a few of them are no proof of lettering. */
static bool is_only_shapes(const char *text)
{
    return !text[strspn(text, "0OoDQILlJjTtrCcUunVvXxYiHE .,:-_+'\"=()[]/\\|<>°")];
}

static bool is_believed(const reader *work, const letter_row *row, spelling read)
{
    int letters = letter_count(read.text);
    if (row_ornate_count(row) >= UNMISTAKABLE && (letters >= UNMISTAKABLE || has_known_height(work, row)))
        return true;
    if (!letters || (is_only_shapes(read.text) && (letters < 3 || row_ornate_count(row) < 2)))
        return false;
    if (is_likely(row))
        return read.merit > (has_known_height(work, row) ? FAIR : GOOD);
    bool is_figure = strpbrk(read.text, "123456789");
    return read.merit > GOOD && (is_figure || row_ornate_count(row));
}

static void wipe(const reader *work, blot_refs blots)
{
    EACH (const blot *, patch, blots)
        blot_paint(*patch, work->mask, 0);
}

static bool is_wiped(const reader *work, const blot *patch)
{
    return !image_row(work->mask, patch->runs.at[0].row)[patch->runs.at[0].from];
}

static void keep(reader *work, const letter_row *row, spelling read)
{
    letter_row whole = *row;
    EACH (const blot *, patch, read.blots)
        whole.span = extent_joined(whole.span, blot_extent(*patch, row->along));
    PUSH(work->memory, work->found.texts,
         (sheet_text){read.text, row_centre(&whole), extent_size(whole.span), row_height(row), v2_angle(row->along),
                      NULL});
    if (is_likely(row) && read.merit > GOOD)
        PUSH(work->memory, work->heights, (rank){row_height(row), 0});
    wipe(work, read.blots);
}

static void read_row(reader *work, const letter_row *row)
{
    /* Lettering is set to be read from the bottom of the sheet or from its right. */
    bool is_customary = v2_dot(row->along, v2_polar(work->turns * PI / 2 + 10 * DEGREE)) > 0;
    letter_row reversed = row_reversed(work->memory, row);
    const letter_row *usual = is_customary ? row : &reversed, *other = is_customary ? &reversed : row;
    spelling read = spell_row(work->memory, work->darkness, usual, true);
    if (read.merit < GOOD && row->letters.count > 1 && quarter_of(usual->along) != work->turns) {
        spelling turned = spell_row(work->memory, work->darkness, other, true);
        if (turned.merit > read.merit + UPSIDE_DOWN) {
            read = turned;
            usual = other;
        }
    }
    if (is_believed(work, usual, read))
        keep(work, usual, read);
}

static bool is_worth_reading(const reader *work, const letter_row *row)
{
    return !is_wiped(work, row->letters.at[0]) &&
           (is_likely(row) || has_known_height(work, row) || (!work->heights.count && row->letters.count > 1));
}

lettering lettering_read(arena *memory, image darkness, image mask)
{
    reader work = {arena_child(memory), darkness, mask, 0, {0}, {{0}, 0, NULL}};
    blot_list blots = blots_find(work.memory, mask, 1, LONGEST_WORD * greater(mask.width, mask.height));
    letter_rows rows = rows_find(work.memory, blots, mask);
    ranking order = {0};
    bool has_lettering = false;
    for (int i = 0; i < rows.count; i++) {
        PUSH(work.memory, order, (rank){-row_ornate_count(&rows.at[i]) - 0.1 * rows.at[i].letters.count, i});
        has_lettering |= is_likely(&rows.at[i]);
    }
    ranking_sort(order);
    order.count = order.count < MOST_ROWS ? order.count : MOST_ROWS;
    lettering found = {.note = has_lettering ? ocr_prepare(memory) : NULL};
    if (has_lettering && !found.note)
        work.turns = turns_voted(&work, rows, order);
    for (int i = 0; i < order.count && has_lettering; i++) {
        const letter_row *row = &rows.at[order.at[i].index];
        if (found.note && is_likely(row))
            wipe(&work, spell_blots(work.memory, row));
        else if (!found.note && is_worth_reading(&work, row))
            read_row(&work, row);
    }
    EACH (sheet_text, text, work.found.texts) {
        text->text = arena_printf(memory, "%s", text->text);
        PUSH(memory, found.texts, *text);
    }
    found.quarter_turns = (4 - work.turns) % 4;
    arena_destroy(work.memory);
    return found;
}
