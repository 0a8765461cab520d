#include "vision/text/lettering.h"

#include <string.h>

#include "models/base/ranking.h"
#include "vision/text/ocr.h"
#include "vision/text/spell.h"
#include "vision/text/stacks.h"
#include "vision/text/touching.h"

/* No word is longer than this share of the sheet. */
static const double LONGEST_WORD = 0.2;
/* The score that a reading needs: the less its shapes alone suggest lettering, the more. */
static const double POOR = 0.25, FAIR = 0.45, GOOD = 0.72, SURE = 0.86;
/* In letters read surely: the lead that a sheet as it lies has over a turned one, and one that ends the vote. */
static const double UPRIGHT_ODDS = 0.4, LANDSLIDE = 8;
/* A row is read against the sheet's custom only if that gains this much score. */
static const double UPSIDE_DOWN = 0.2;
/* How unlike characters a row of few ornate glyphs may be, and one of none. */
static const double SHAPELY = 0.17, PLAINLY = 0.1;
/* In letter heights: the paper that is clear on one side of a figure, at least. */
static const double CLEARANCE = 0.7;
/* This many ornate letters in a row are lettering, whether or not they can be read. */
enum { UNMISTAKABLE = 4, VOTERS = 10, MOST_ROWS = 4000 };
/* Lettering of one size varies by this factor, and stacked figures are at least this share of it. */
static const double SAME_SIZE = 1.2, STACKED_SIZE = 0.55;

typedef struct {
    speller with;
    image mask;
    int turns;       /* the quarters by which the sheet's level lettering is turned anticlockwise */
    ranking heights; /* of the rows that were surely lettering */
    lettering found;
} reader;

static int quarter_of(vec2 along)
{
    return ((int)lround(v2_angle(along) / (PI / 2)) + 4) % 4;
}

static int count_of(const char *text, const char *characters)
{
    int count = 0;
    for (; *text; text++)
        count += strchr(characters, *text) != NULL;
    return count;
}

static int letter_count(const char *text)
{
    return count_of(text, FIGURES CAPITALS "abcdefghijklmnopqrstuvwxyz");
}

static bool is_likely(const letter_row *row)
{
    int ornate = row_ornate_count(row);
    return ornate > 1 || (ornate && row->letters.count > 1);
}

static spelling shapes_reversed(const reader *work, const letter_row *row)
{
    letter_row reversed = row_reversed(work->with.memory, row);
    return spell_shapes(&work->with, &reversed);
}

/* Words are level, and figures are level or read from the right. The surest rows are read both ways up. */
static int turns_voted(const reader *work, letter_rows rows)
{
    double votes[4] = {UPRIGHT_ODDS};
    int best = 0;
    for (int i = 0; i < rows.count && i < VOTERS && is_likely(&rows.at[i]) && votes[best] < LANDSLIDE; i++) {
        spelling ways[] = {spell_shapes(&work->with, &rows.at[i]), shapes_reversed(work, &rows.at[i])};
        spell_out(&work->with, &ways[0], false);
        spell_out(&work->with, &ways[1], false);
        const spelling *read = &ways[ways[1].score > ways[0].score];
        int letters = letter_count(read->text), quarter = quarter_of(read->row.along);
        double weight = read->score > GOOD ? fabs(ways[0].score - ways[1].score) * lesser(letters, 8) : 0;
        votes[quarter] += weight;
        votes[(quarter + 3) % 4] += 2 * count_of(read->text, FIGURES) > letters ? 0.9 * weight : 0;
        for (int turns = 0; turns < 4; turns++)
            best = votes[turns] > votes[best] ? turns : best;
    }
    return best;
}

/* Whether some sure lettering has about this height, or is higher by no more than a factor of 1 / `least`. */
static bool has_known_height(const reader *work, const letter_row *row, double least)
{
    EACH (rank, known, work->heights)
        if (row_height(row) > least * known->key && row_height(row) < SAME_SIZE * known->key)
            return true;
    return false;
}

/* Bent dashes, arcs and small views read as these. It takes several kinds of them to make a word. */
static bool is_only_shapes(const char *text)
{
    static const char SHAPES[] = "0OoDQILlJjTtrCcUunhVvXxYiHEF";
    int kinds = 0;
    for (const char *shape = SHAPES; *shape; shape++)
        kinds += strchr(text, *shape) != NULL;
    return count_of(text, SHAPES) == letter_count(text) && kinds < UNMISTAKABLE;
}

static bool has_ink_along(const reader *work, vec2 from, vec2 way, double length)
{
    for (int step = 0; step < length; step++) {
        vec2 point = v2_step(from, way, step);
        if (image_at(work->mask, (vec2){point.x, -point.y}))
            return true;
    }
    return false;
}

/* A dash has others, or a line, close by at both ends. A figure has a line on one side at most. */
static bool is_hemmed_in(const reader *work, const letter_row *row)
{
    double height = row_height(row);
    bool has_ink[2] = {false, false};
    for (int side = 0; side < 2; side++)
        for (int step = 1; step <= 5; step++) {
            vec2 out = v2_scale(v2_left(row->along), side ? 1 : -1);
            vec2 from = v2_step(row_centre(row), out, height * (0.5 + CLEARANCE * step / 5));
            double length = extent_size(row->span) + CLEARANCE * height;
            has_ink[side] |= has_ink_along(work, v2_step(from, row->along, -length / 2), row->along, length);
        }
    return has_ink[0] && has_ink[1];
}

static bool is_believed(const reader *work, const spelling *read)
{
    const letter_row *row = &read->row;
    int letters = letter_count(read->text), ornate = row_ornate_count(row);
    bool is_usual = has_known_height(work, row, 1 / SAME_SIZE);
    if (count_of(read->text, "17ILTJV") == letters && letters < UNMISTAKABLE && is_hemmed_in(work, row))
        return false;
    bool is_number = letters > 1 && 2 * count_of(read->text, FIGURES) > letters;
    if (letters < UNMISTAKABLE && !is_number && read->score < SURE)
        return false; /* dashes that meet look like a letter or two */
    if (is_only_shapes(read->text))
        return letters > count_of(read->text, (char[]){*read->text, 0}) && letters == row->letters.count && is_usual &&
               is_likely(row) && read->score > SURE;
    if (is_likely(row))
        return read->score > (ornate >= UNMISTAKABLE && row->letters.count > UNMISTAKABLE ? POOR
                              : is_usual                                                  ? FAIR
                                                                                          : GOOD);
    if (letters >= UNMISTAKABLE)
        return read->score > GOOD;
    if (!ornate)
        return read->score > GOOD && read->unlikeness < PLAINLY && count_of(read->text, FIGURES);
    return read->score > GOOD && (is_usual || count_of(read->text, FIGURES));
}

static void wipe(const reader *work, component_refs components)
{
    EACH (const component *, patch, components)
        component_paint(*patch, work->mask, 0);
}

static void keep(reader *work, const spelling *read)
{
    letter_row whole = read->row;
    EACH (glyph, own, read->glyphs)
        whole.span = extent_joined(whole.span, own->span);
    PUSH(work->with.memory, work->found.texts,
         (sheet_text){read->text, row_centre(&whole), extent_size(whole.span), row_height(&whole),
                      v2_angle(whole.along), .tag = NULL});
    if (is_likely(&whole) && read->score > GOOD)
        PUSH(work->with.memory, work->heights, (rank){row_height(&whole), 0});
    wipe(work, read->components);
}

/* Lettering is set to be read from the bottom of the sheet or from its right. The score is 0 if it was not read. */
static spelling spelled(const reader *work, const letter_row *row)
{
    bool is_customary = v2_dot(row->along, v2_polar(work->turns * PI / 2 + 10 * DEGREE)) > 0;
    spelling read = is_customary ? spell_shapes(&work->with, row) : shapes_reversed(work, row);
    if (!is_likely(row) && read.unlikeness > SHAPELY)
        return read;
    spell_out(&work->with, &read, true);
    if (read.score < GOOD && is_likely(row) && quarter_of(read.row.along) != work->turns) {
        spelling turned = shapes_reversed(work, &read.row);
        spell_out(&work->with, &turned, false);
        read = turned.score > greater(GOOD, read.score + UPSIDE_DOWN) ? turned : read;
    }
    return read;
}

/* The figures of a chain of short dimensions stand as close as words do. */
static bool keep_figures_apart(reader *work, const spelling *read)
{
    if (!strchr(read->text, ' ') || read->text[strspn(read->text, FIGURES "., ")] || strstr(read->text, ". "))
        return false;
    component_refs letters = {0};
    for (int i = 0; i < read->glyphs.count; i++) {
        const glyph *own = &read->glyphs.at[i];
        if (!own->sign)
            PUSH(work->with.memory, letters, own->components.at[0]);
        if (!letters.count || (i + 1 < read->glyphs.count && own[1].gap < FIGURE_SPACE))
            continue;
        letter_row part = row_of(work->with.memory, letters, read->row.along);
        part.marks = read->row.marks;
        spelling figure = spell_shapes(&work->with, &part);
        spell_out(&work->with, &figure, true);
        if (is_believed(work, &figure))
            keep(work, &figure);
        letters = (component_refs){0};
    }
    return true;
}

/* A whole number and the top of the fraction after it may seem to be a slanted row. */
static bool keep_as_level_pair(reader *work, const spelling *slanted)
{
    vec2 level = v2_polar(work->turns * PI / 2);
    if (slanted->row.letters.count != 2 || slanted->score > SURE || v2_skew(slanted->row.along, level) < 10 * DEGREE)
        return false;
    spelling figures[2];
    for (int i = 0; i < 2; i++) {
        letter_row alone = row_of(work->with.memory, (component_refs){&slanted->row.letters.at[i], 1, 1}, level);
        figures[i] = spelled(work, &alone);
        if (!count_of(figures[i].text, FIGURES) || !is_believed(work, &figures[i]))
            return false;
    }
    keep(work, &figures[0]);
    keep(work, &figures[1]);
    return true;
}

static void read_row(reader *work, const letter_row *row)
{
    spelling read = spelled(work, row);
    if (read.score < SURE && row->letters.count == 1 && row_ornate_count(row) == 1) { /* it may be slanted */
        letter_row slanted = row_of(work->with.memory, row->letters, v2_left(row->letters.at[0]->long_way));
        spelling other = spelled(work, &slanted);
        read = other.score > SURE && count_of(other.text, FIGURES) ? other : read;
    }
    if (!keep_as_level_pair(work, &read) && is_believed(work, &read) && !keep_figures_apart(work, &read))
        keep(work, &read);
}

static bool is_worth_reading(const reader *work, const letter_row *row)
{
    const component *first = row->letters.at[0];
    if (!image_row(work->mask, first->runs.at[0].row)[first->runs.at[0].from])
        return false; /* it was a mark of another row */
    if (is_likely(row) || (!work->heights.count && row->letters.count > 1))
        return true;
    if (row->letters.count == 1 && first->is_freed)
        return false;
    return has_known_height(work, row, row_ornate_count(row) ? STACKED_SIZE : 1 / SAME_SIZE);
}

/* The surest first, since they tell what height the lettering has. */
static letter_rows rows_ranked(arena *memory, component_list components, image mask)
{
    letter_rows rows = rows_find(memory, components, mask), ranked = {0};
    ranking order = {0};
    for (int i = 0; i < rows.count; i++)
        PUSH(memory, order, (rank){-row_ornate_count(&rows.at[i]) - 0.1 * rows.at[i].letters.count, i});
    ranking_sort(order);
    for (int i = 0; i < order.count && i < MOST_ROWS; i++)
        PUSH(memory, ranked, rows.at[order.at[i].index]);
    return ranked;
}

/* That of the larger lettering, or 0 if there seems to be none. */
static double usual_height(arena *memory, letter_rows rows)
{
    ranking heights = {0};
    EACH (letter_row, row, rows)
        if (is_likely(row))
            PUSH(memory, heights, (rank){row_height(row), 0});
    return ranking_quantile(heights, 0.7);
}

/* Small whole numbers make no rows. Two figures of one height are lettering too. Returns that height, or 0. */
static double height_of_lone_figures(reader *work, letter_rows rows)
{
    ranking heights = {0};
    for (int i = 0; i < rows.count && i < VOTERS && row_ornate_count(&rows.at[i]); i++) {
        const component *figure = rows.at[i].letters.at[0];
        work->with.known = work->with.known ? work->with.known : alphabet_create(work->with.memory);
        for (int way = 0; way < 3; way++) {
            vec2 along = way ? v2_scale(v2_left(figure->long_way), way == 1 ? 1 : -1) : rows.at[i].along;
            unlikeness shape = alphabet_compare(work->with.known, figure, along, 0);
            if (unlikeness_to(&shape, likest_among(&shape, "2345689")) > PLAINLY)
                continue;
            PUSH(work->with.memory, heights, (rank){extent_size(component_extent(figure, v2_left(along))), 0});
            break;
        }
    }
    ranking_sort(heights);
    for (int i = 1; i < heights.count; i++)
        if (heights.at[i].key < SAME_SIZE * heights.at[i - 1].key) {
            PUSH(work->with.memory, work->heights, heights.at[i]);
            return heights.at[i].key;
        }
    return 0;
}

static void read_all(reader *work, component_list components, letter_rows rows, double height)
{
    arena *memory = work->with.memory;
    component joints = {0};
    component_list freed = touching_letters(memory, work->with.known, work->mask, components, height, &joints);
    if (freed.count) {
        DETACH(memory, components);
        EACH (component, patch, freed)
            PUSH(memory, components, *patch);
        rows = rows_ranked(memory, components, work->mask);
    }
    work->turns = work->found.note ? 0 : turns_voted(work, rows);
    EACH (letter_row, row, rows)
        if (work->found.note && is_likely(row))
            wipe(work, spell_shapes(&work->with, row).components);
        else if (!work->found.note && is_worth_reading(work, row))
            read_row(work, row);
    stacks_join(memory, &work->found, components, work->mask);
    component_paint(&joints, work->mask, 1);
}

lettering lettering_read(arena *memory, image darkness, image mask)
{
    arena *scratch = arena_child(memory);
    reader work = {.with = {scratch, darkness, NULL}, .mask = mask};
    component_list components = components_find(scratch, mask, 1, LONGEST_WORD * greater(mask.width, mask.height));
    letter_rows rows = rows_ranked(scratch, components, mask);
    double height = usual_height(scratch, rows);
    height = height > 0 ? height : height_of_lone_figures(&work, rows);
    if (height > 0) {
        work.with.known = work.with.known ? work.with.known : alphabet_create(scratch);
        work.found.note = ocr_prepare(scratch);
        read_all(&work, components, rows, height);
    }
    lettering found = {.quarter_turns = (4 - work.turns) % 4, .note = work.found.note};
    EACH (sheet_text, text, work.found.texts) {
        text->text = arena_printf(memory, "%s", text->text);
        PUSH(memory, found.texts, *text);
    }
    arena_destroy(scratch);
    return found;
}
