#include "vision/text/drawn/font.h"

#include <ctype.h>
#include <string.h>

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"

/* A shape is known by the ink in the cells of a grid over it. */
enum { COLUMNS = 5, ROWS = 7, CELLS = COLUMNS * ROWS };
/* In letter heights: the narrowest grid, and how far the sizes of one shape differ by rounding. */
static const double NARROWEST = 0.4, SAME_SIZE = 0.055;
/* In letter heights: a hole of this side is left by the pixels where two strokes meet. */
static const double PINHOLE = 0.1;
/* In shares of a cell: how far the ink of one shape differs by rounding, at worst and on average. */
static const double WORST_CELL = 0.25, MEAN_CELL = 0.065;
/* In sure readings: the lead at which a shape's character is settled. */
static const double SETTLED = 0.9;
/* A reading of less confidence has no vote. */
static const double POOR = 0.35;
/* Tesseract takes about a millisecond for each glyph, and as long as ROW_COST of them for each row. */
enum { BUDGET = 900, ROW_COST = 4, MOST_SHAPES = 2000 };
/* A row of so few glyphs is read again if it reads poorly. */
enum { SHORT_ROW = 6 };
/* In letter heights: what a space adds to the usual gap, the least and the most that is usual, and the width below
 * which a glyph may have more room round it. */
static const double SPACE = 0.24, TIGHTEST = 0.08, LOOSEST = 0.36, SLIM = 0.5;

typedef struct {
    float ink[CELLS];
    double width, low, high; /* in letter heights */
    int holes;
    float votes[128]; /* by character */
    double confidence;
} letter_shape;

struct sheet_font {
    arena *memory;
    LIST(letter_shape) shapes;
    int spent;
};

sheet_font *font_create(arena *memory)
{
    return COPY(memory, sheet_font, &(sheet_font){.memory = memory}, 1);
}

/* Shares a pixel out among the four nearest cells. */
static void add_ink(letter_shape *shape, vec2 place, double amount)
{
    double x = clamp(place.x * COLUMNS - 0.5, 0, COLUMNS - 1.001), y = clamp(place.y * ROWS - 0.5, 0, ROWS - 1.001);
    for (int corner = 0; corner < 4; corner++) {
        int i = (int)x + (corner & 1), j = (int)y + (corner >> 1);
        shape->ink[j * COLUMNS + i] += (float)(amount * (1 - fabs(x - i)) * (1 - fabs(y - j)));
    }
}

static letter_shape shape_of(const glyph *own, const letter_row *row)
{
    box2 box = box2_empty();
    EACH (const component *, patch, own->components)
        box2_include_box(&box, (*patch)->box);
    double height = row_height(row);
    vec2 size = {greater(box_extent(box, AXIS_X), NARROWEST * height), box_extent(box, AXIS_Y)}, mid = box_centre(box);
    letter_shape shape = {.width = box_extent(box, AXIS_X) / height,
                          .low = (box.low.y - row->band.low) / height,
                          .high = (box.high.y - row->band.low) / height};
    EACH (const component *, patch, own->components)
        EACH (pixel_run, run, (*patch)->runs)
            for (int x = run->from; x < run->to; x++)
                add_ink(&shape, (vec2){0.5 + (x + 0.5 - mid.x) / size.x, 0.5 + (-run->row - 0.5 - mid.y) / size.y},
                        CELLS / (size.x * size.y));
    return shape;
}

static int holes_in(arena *memory, const component *patch, double height)
{
    arena *scratch = arena_child(memory);
    component_list holes = patch->holes ? component_holes(scratch, patch) : (component_list){0};
    int count = 0;
    EACH (component, hole, holes)
        count += hole->area > square(PINHOLE * height);
    arena_destroy(scratch);
    return count;
}

/* Infinite unless they may be one. */
static double shapes_differ(const letter_shape *a, const letter_shape *b)
{
    if (a->holes != b->holes || fabs(a->width - b->width) > SAME_SIZE || fabs(a->low - b->low) > SAME_SIZE ||
        fabs(a->high - b->high) > SAME_SIZE)
        return INFINITY;
    double sum = 0, worst = 0;
    for (int i = 0; i < CELLS; i++) {
        sum += fabsf(a->ink[i] - b->ink[i]);
        worst = greater(worst, fabsf(a->ink[i] - b->ink[i]));
    }
    return worst < WORST_CELL && sum < MEAN_CELL * CELLS ? sum : INFINITY;
}

/* Valid until the next call. */
static letter_shape *shape_for(sheet_font *font, const glyph *own, const letter_row *row)
{
    letter_shape shape = shape_of(own, row), *best = NULL;
    shape.holes = holes_in(font->memory, own->components.at[0], row_height(row));
    double least = INFINITY;
    EACH (letter_shape, known, font->shapes) {
        double difference = shapes_differ(known, &shape);
        best = difference < least ? known : best;
        least = lesser(difference, least);
    }
    if (best)
        return best;
    if (font->shapes.count == MOST_SHAPES)
        font->shapes.count--;
    PUSH(font->memory, font->shapes, shape);
    return &font->shapes.at[font->shapes.count - 1];
}

/* 0 if it has no votes. */
static char elected(const letter_shape *shape)
{
    int best = 0;
    for (int c = 1; c < COUNT_OF(shape->votes); c++)
        best = shape->votes[c] > shape->votes[best] ? c : best;
    return (char)best;
}

/* Many fonts have one shape for these, so that only their neighbours tell them apart. */
static const char *twins_of(char character)
{
    return character && strchr("1Il|", character) ? "1Il|" : character && strchr("0O", character) ? "0O" : "";
}

static bool is_settled(const letter_shape *shape)
{
    char winner = elected(shape);
    double lead = 0;
    for (int c = 1; c < COUNT_OF(shape->votes); c++)
        lead += c == winner || strchr(twins_of(winner), c) ? shape->votes[c] : -shape->votes[c];
    return lead > SETTLED;
}

/* A character for each glyph, or 0 for a sign. NULL if the text does not pair off with them. */
static char *paired_off(arena *memory, const spelling *read)
{
    char *characters = NEW(memory, char, read->glyphs.count);
    const char *at = read->text;
    for (int i = 0; i < read->glyphs.count; i++) {
        const char *sign = read->glyphs.at[i].sign;
        at += strspn(at, " ");
        if (sign) {
            at += strncmp(at, sign, strlen(sign)) ? 0 : strlen(sign);
            continue;
        }
        if (!*at)
            return NULL;
        characters[i] = *at & 0x80 ? 0 : *at;
        for (at++; (*at & 0xC0) == 0x80;)
            at++;
    }
    return *at ? NULL : characters;
}

/* In print this clean, a 3 never closes up into an 8, and an 8 never breaks open. */
static char with_its_holes(const glyph *own, const letter_shape *shape, char read)
{
    if (read == '8' && !shape->holes)
        return likest_among(&own->shape, "235S");
    return strchr("35", read) && shape->holes ? likest_among(&own->shape, shape->holes > 1 ? "8" : "069") : read;
}

/* From the first word with a shape that is not settled to the last. */
static glyph_list unsettled_words(sheet_font *font, const spelling *read)
{
    glyph *glyphs = read->glyphs.at;
    int first = read->glyphs.count, end = 0;
    for (int i = 0; i < read->glyphs.count; i++)
        if (!glyphs[i].sign && !is_settled(shape_for(font, &glyphs[i], &read->row))) {
            first = end ? first : i;
            end = i + 1;
        }
    if (!end)
        return (glyph_list){0};
    while (first && (glyphs[first].gap < SPACE_WIDTH || end - first < SHORT_ROW))
        first--;
    while (end < read->glyphs.count && (glyphs[end].gap < SPACE_WIDTH || end - first < SHORT_ROW))
        end++;
    return (glyph_list){glyphs + first, end - first, 0};
}

void font_learn(sheet_font *font, const printed_row *row)
{
    spelling *read = &(spelling){.row = row->read.row, .glyphs = unsettled_words(font, &row->read)};
    if (!read->glyphs.count || font->spent > BUDGET)
        return;
    font->spent += ROW_COST + read->glyphs.count;
    spell_out(&row->with, read, read->glyphs.count <= SHORT_ROW);
    const char *characters = paired_off(font->memory, read);
    for (int i = 0; characters && read->score > POOR && i < read->glyphs.count; i++) {
        if (!characters[i])
            continue;
        letter_shape *shape = shape_for(font, &read->glyphs.at[i], &read->row);
        shape->votes[(int)with_its_holes(&read->glyphs.at[i], shape, characters[i])] += (float)read->score;
        shape->confidence = greater(shape->confidence, read->score);
    }
}

/* The gap before a glyph, less the room that slim glyphs have round them in most fonts. */
static double gap_before(const glyph *own)
{
    double spare = 0;
    for (const glyph *side = own - 1; side <= own; side++)
        spare += side->width < SLIM ? lesser(SLIM - side->width, SPACE) / 3 : 0;
    return own->gap - spare;
}

/* Which glyphs start words. */
static bool *word_starts(arena *memory, glyph_list glyphs, const char *characters)
{
    ranking gaps = {0};
    for (int i = 1; i < glyphs.count; i++)
        PUSH(memory, gaps, (rank){gap_before(&glyphs.at[i]), i});
    double usual = clamp(ranking_quantile(gaps, 0.4), TIGHTEST, LOOSEST);
    bool *starts = NEW(memory, bool, glyphs.count);
    for (int i = 1; i < glyphs.count; i++) {
        bool in_number = strchr(FIGURES ".,", characters[i - 1]) && strchr(FIGURES ".,", characters[i]);
        starts[i] = gap_before(&glyphs.at[i]) > usual + SPACE && (!in_number || glyphs.at[i].gap > FIGURE_SPACE);
    }
    return starts;
}

/* The nearest character on one side in the same word that is a letter or a figure and has no twin, or is a decimal; or
 * 0. */
static char neighbour(const char *characters, const bool *starts, int count, int from, int step)
{
    for (int i = from + step; i >= 0 && i < count && !starts[step > 0 ? i : i + 1]; i += step)
        if ((isalnum((unsigned char)characters[i]) && !*twins_of(characters[i])) ||
            (i && isdigit((unsigned char)characters[i]) && strchr(".,", characters[i - 1])))
            return characters[i];
    return 0;
}

static char twin_in_context(const letter_shape *shape, char before, char after, bool starts_word)
{
    char winner = elected(shape);
    bool is_ring = *twins_of(winner) == '0', in_word = isalpha(after) || (isalpha(before) && !isdigit(after));
    char figure = is_ring ? '0' : '1', letter = is_ring ? 'O' : 'I';
    if (winner == figure)
        return isalpha(after) && !isdigit(before) && shape->votes[(int)letter] > 0 ? letter : figure;
    if (!in_word || (!after && (before == 'R' || before == 'M') && shape->votes[(int)figure] > 0))
        return figure;
    return !is_ring && (starts_word ? winner == 'l' && islower(after) : islower(before) || islower(after)) ? 'l'
                                                                                                           : letter;
}

ocr_line font_read(sheet_font *font, const printed_row *row)
{
    glyph_list glyphs = row->read.glyphs;
    char *characters = NEW(font->memory, char, glyphs.count);
    double sum = 0, letters = 0;
    for (int i = 0; i < glyphs.count; i++) {
        const glyph *own = &glyphs.at[i];
        const letter_shape *shape = own->sign ? NULL : shape_for(font, own, &row->read.row);
        characters[i] = !shape ? *own->sign : elected(shape) ? elected(shape) : '?';
        sum += shape ? shape->confidence : 0;
        letters += shape != NULL;
    }
    const bool *starts = word_starts(font->memory, glyphs, characters);
    bytes text = {.memory = font->memory};
    for (int i = 0; i < glyphs.count; i++) {
        char own[] = {characters[i], 0};
        if (*twins_of(*own))
            *own = twin_in_context(shape_for(font, &glyphs.at[i], &row->read.row),
                                   neighbour(characters, starts, glyphs.count, i, -1),
                                   neighbour(characters, starts, glyphs.count, i, 1), !i || starts[i]);
        bytes_printf(&text, "%s%s", starts[i] ? " " : "", glyphs.at[i].sign ? glyphs.at[i].sign : own);
    }
    return (ocr_line){text.size ? text.data : "", letters ? sum / letters : 0};
}
