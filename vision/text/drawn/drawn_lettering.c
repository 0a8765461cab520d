#include "vision/text/drawn/drawn_lettering.h"

#include <string.h>

#include "models/base/ranking.h"
#include "vision/text/drawn/font.h"
#include "vision/text/drawn/hollow.h"

/* The unlikeness of a well printed character, of one that is worth reading alone, and of a row of no letters. */
static const double PRINTED = 0.1, LEGIBLE = 0.15, SHAPELESS = 0.18;
/* Latin lettering has fewer pieces than this to a glyph. */
static const double FRAGMENTS = 1.35;
/* A row is read against the order of drawing only if that makes it so much less unlike characters. */
static const double BACKWARDS = 0.015;
/* The confidence that a row needs: the less its characters alone suggest lettering, the more. */
static const double FAIR = 0.45, GOOD = 0.7;
/* Lettering of one size varies by this share. */
static const double SAME_SIZE = 0.08;
/* The stroke of most figures is this many times their size. */
static const double WINDING = 1.6;
/* Drawn lettering is no more times as high as the real text beside it, nor a short row as a long one. */
static const double BESIDE_TEXT = 3;
/* In letter heights: the diagonal of a broad letter. */
static const double LETTER_DIAGONAL = 1.6;
/* A slope that puts level texts in order, in spite of rounding. */
static const double LINE_DROP = 0.005;
/* Even where every O is a circle, no more than this share of a row is. */
static const double CIRCLE_SHARE = 0.25;
/* Directions that differ by less are one. */
static const double SAME_WAY = 2 * DEGREE;
/* So many kinds of character make a word. Beside real text, a logo has fewer letters than the second. */
enum { WORD_KINDS = 3, LOGO_LETTERS = 60 };
/* These bound the work: the pieces that are printed in rows, those that are read alone, and those that may set a style.
 */
enum { MOST_PRINTED = 8000, MOST_LONE = 200, MOST_SHAPES = 60 };
/* Beside a lone figure, in pieces. */
enum { MOST_SIGNS = 3 };
/* The directions in which a piece is tried alone; and the lead, in letters, that shows a sheet to be turned. */
enum { MOST_WAYS = 6, TURNED_LEAD = 15 };

/* Holes, slots, dashes, corners and centre marks read as none of these. */
#define TELLING_FIGURES "2345689"
#define TELLING TELLING_FIGURES "ABGKMNPRSWZabdefgkmpswy"

typedef LIST(printed_row) printed_rows;

/* A height and a pen in which the sheet is surely lettered. */
typedef struct {
    double height;
    const ink_piece *sample;
} lettering_style;

typedef struct {
    arena *memory;
    pieced_sheet ink;
    const alphabet *known;
    sheet_font *font;
    printed_rows rows;
    LIST(lettering_style) styles;
    vec2 level; /* the way in which most of the lettering reads */

    bool *is_read;
    LIST(sheet_text) texts;
} reader;

static const ink_piece *sample_of(const reader *work, const piece_row *row)
{
    return &work->ink.pieces.at[row->members.at[0]];
}

static printed_row printed(reader *work, const piece_row *row)
{
    work->known = work->known ? work->known : alphabet_create(work->memory);
    return row_print(work->memory, work->known, work->ink.pieces, row);
}

static bool is_drawn_in_one_go(const piece_row *row)
{
    extent order = {INFINITY, -INFINITY};
    EACH (int, member, row->members)
        order = extent_joined(order, (extent){*member, *member});
    return extent_size(order) < 2 * row->members.count;
}

/* A short row may read as well upside down. It goes against custom only if it was drawn so, and looks no worse. */
static printed_row printed_upright(reader *work, const piece_row *row)
{
    if (way_is_customary(row->along, work->level))
        return printed(work, row);
    piece_row reversed = piece_row_reversed(work->memory, &work->ink, row);
    printed_row turned = printed(work, &reversed);
    if (!is_drawn_in_one_go(row))
        return turned;
    printed_row as_drawn = printed(work, row);
    return turned.read.unlikeness < as_drawn.read.unlikeness - BACKWARDS ? turned : as_drawn;
}

static bool has_copy_among(const reader *work, int_list others, int index)
{
    EACH (int, other, others)
        if (pieces_congruent(&work->ink.pieces.at[index], &work->ink.pieces.at[*other]))
            return true;
    return false;
}

/* A pattern of holes has many circles, or is long for the few shapes that it has. */
static bool is_pattern(const reader *work, const piece_row *row)
{
    int_list kinds = {0};
    int circles = 0, count = row->members.count;
    EACH (int, member, row->members) {
        circles += work->ink.pieces.at[*member].is_round;
        if (!has_copy_among(work, kinds, *member))
            PUSH(work->memory, kinds, *member);
    }
    return count > WORD_KINDS * kinds.count * kinds.count || (circles > WORD_KINDS && circles > CIRCLE_SHARE * count);
}

/* As a 2 or an S is. */
static bool is_winding(const ink_piece *piece)
{
    return !piece->is_plain && !piece->is_round && piece->ink > (piece->areas.count ? 2 : 1) * WINDING * piece->size;
}

/* A first look, which spares most sheets the printing. */
static bool may_have_lettering(const reader *work, piece_rows rows)
{
    ranking heights = {0};
    EACH (sheet_text, text, work->ink.page->texts)
        PUSH(work->memory, heights, (rank){text->height, 0});
    double tallest = heights.count ? BESIDE_TEXT * ranking_quantile(heights, 0.5) : INFINITY;
    int count = 0;
    EACH (piece_row, row, rows) {
        bool winds = false;
        EACH (int, member, row->members)
            winds |= is_winding(&work->ink.pieces.at[*member]);
        count += winds && extent_size(row->band) < tallest;
    }
    return count > (heights.count > 0);
}

/* The longest first, since they read best. */
static printed_rows rows_printed(reader *work)
{
    piece_rows rows = piece_rows_find(work->memory, &work->ink);
    if (!may_have_lettering(work, rows))
        return (printed_rows){0};
    ranking order = {0};
    for (int i = 0; i < rows.count; i++)
        if (!is_pattern(work, &rows.at[i]))
            PUSH(work->memory, order, (rank){-rows.at[i].members.count, i});
    ranking_sort(order);
    printed_rows found = {0};
    for (int i = 0, pieces = 0; i < order.count && pieces < MOST_PRINTED; i++) {
        printed_row row = printed_upright(work, &rows.at[order.at[i].index]);
        pieces += row.source.members.count;
        if (row.read.glyphs.count)
            PUSH(work->memory, found, row);
    }
    return found;
}

/* What its shapes alone say: a character for each glyph that is well printed, and else a question mark. */
static const char *text_by_shape(arena *memory, const printed_row *row)
{
    bytes text = {.memory = memory};
    EACH (glyph, own, row->read.glyphs) {
        if (own->sign)
            continue;
        char figure = likest_among(&own->shape, FIGURES), likest = likest_among(&own->shape, FIGURES CAPITALS);
        likest = strchr("OI", likest) && unlikeness_to(&own->shape, figure) < PRINTED ? figure : likest;
        bytes_add(&text, glyph_unlikeness(own) < PRINTED ? &likest : "?", 1);
    }
    return text.size ? text.data : "";
}

static int kinds_in(const char *text, const char *characters)
{
    int kinds = 0;
    for (; *characters; characters++)
        kinds += strchr(text, *characters) != NULL;
    return kinds;
}

static bool is_number(const char *text)
{
    text += *text == 'R' || *text == 'M';
    return !text[strspn(text, FIGURES)] && kinds_in(text, TELLING_FIGURES);
}

/* Letters in bare outline may be cut out of the part, or engraved on it. */
static bool may_be_cut_out(const reader *work, const piece_row *row)
{
    EACH (int, member, row->members)
        if (!piece_is_closed(&work->ink.pieces.at[*member]))
            return false;
    return true;
}

/* Bare outlines are lettering if the dimensions are in them too. */
static bool has_dimension_figures(const reader *work)
{
    int count = 0;
    EACH (printed_row, row, work->rows)
        count += is_number(text_by_shape(work->memory, row)) &&
                 piece_row_is_on_dimension(work->memory, &work->ink, &row->source);
    return count > 1;
}

/* Whether the shapes alone show two numbers, or words of more than so many letters. Only the rows in the pen of
 * `sample` count, unless that is NULL. */
static bool shows_lettering(const reader *work, const ink_piece *sample, int most_letters)
{
    int numbers = 0, letters = 0;
    EACH (printed_row, row, work->rows) {
        if ((sample && !pieces_match(sample, sample_of(work, &row->source))) || may_be_cut_out(work, &row->source))
            continue;
        const char *text = text_by_shape(work->memory, row);
        numbers += is_number(text);
        letters +=
            kinds_in(text, TELLING) > 1 && kinds_in(text, FIGURES CAPITALS) >= WORD_KINDS ? (int)strlen(text) : 0;
        if (numbers > 1 || letters > most_letters)
            return true;
    }
    return false;
}

static bool has_style(const reader *work, const piece_row *row)
{
    EACH (lettering_style, style, work->styles)
        if (fabs(extent_size(row->band) / style->height - 1) < SAME_SIZE &&
            pieces_match(style->sample, sample_of(work, row)))
            return true;
    return false;
}

static void add_style(reader *work, const piece_row *row)
{
    if (!has_style(work, row))
        PUSH(work->memory, work->styles, (lettering_style){extent_size(row->band), sample_of(work, row)});
}

/* The longest row is the first. */
static bool is_outsize(const reader *work, const printed_row *row)
{
    return extent_size(row->source.band) > BESIDE_TEXT * extent_size(work->rows.at[0].source.band);
}

/* Two or three curves of a view may read as a number, so a short row counts only in a pen that has other lettering. */
static bool is_sure(const reader *work, const printed_row *row, ocr_line line)
{
    int telling = kinds_in(line.text, TELLING), kinds = kinds_in(line.text, FIGURES CAPITALS);
    kinds -= (kinds_in(line.text, "1I") == 2) + (kinds_in(line.text, "0O") == 2); /* each pair is one shape */
    if (may_be_cut_out(work, &row->source))
        return false;
    if (telling >= WORD_KINDS)
        return line.confidence > FAIR;
    if (line.confidence < GOOD || row->read.glyphs.count < 2 || is_outsize(work, row))
        return false;
    if (sample_of(work, &row->source)->loops.count && (telling || kinds >= WORD_KINDS))
        return true; /* no line of the part is filled */
    bool is_ratio = row->read.glyphs.count > 2 && kinds_in(line.text, FIGURES) && strchr(line.text, ':');
    return (telling || is_ratio) && row->read.unlikeness < (telling > 1 || kinds > 1 ? PRINTED : PRINTED / 2) &&
           shows_lettering(work, sample_of(work, &row->source), 0);
}

/* In the sheet's own lettering, a row needs only one glyph that no hole or dash could be. */
static bool is_believed(const reader *work, const printed_row *row, ocr_line line)
{
    if (strspn(line.text, "/\\|-_=.,' ") == strlen(line.text)) /* as dimension lines one above the other read */
        return false;
    if (is_sure(work, row, line))
        return true;
    bool has_letter = false;
    int_list pieces = printed_pieces(work->memory, row);
    EACH (int, index, pieces)
        has_letter |= !work->ink.pieces.at[*index].is_plain && !work->ink.pieces.at[*index].is_round;
    return has_letter && has_style(work, &row->source) && line.confidence > GOOD && !strchr(line.text, '?');
}

static void keep(reader *work, const printed_row *row, const char *text)
{
    const piece_row *source = &row->source;
    extent span = {INFINITY, -INFINITY};
    int_list pieces = printed_pieces(work->memory, row);
    EACH (int, index, pieces) {
        work->is_read[*index] = true;
        span = extent_joined(span, piece_extent(&work->ink.pieces.at[*index], source->along));
    }
    vec2 centre =
        v2_step(v2_scale(source->along, extent_middle(span)), v2_left(source->along), extent_middle(source->band));
    PUSH(
        work->memory, work->texts,
        (sheet_text){text, centre, extent_size(span), extent_size(source->band), v2_angle(source->along), .tag = NULL});
}

static vec2 commonest_level(printed_rows rows)
{
    int letters[4] = {0}, best = 0;
    EACH (printed_row, row, rows)
        if (row->read.unlikeness < PRINTED && row->read.glyphs.count > WORD_KINDS)
            letters[(lround(v2_angle(row->source.along) / (PI / 2)) + 4) % 4] += row->read.glyphs.count;
    for (int quarter = 1; quarter < 4; quarter++)
        best = letters[quarter] > 2 * letters[0] + TURNED_LEAD && letters[quarter] > letters[best] ? quarter : best;
    return (vec2){round(cos(best * PI / 2)), round(sin(best * PI / 2))};
}

/* Chinese characters, logos and clusters of lines are in many pieces, and like no letters. */
static bool is_foreign(const printed_row *row)
{
    return row->read.unlikeness > SHAPELESS && row->source.members.count > FRAGMENTS * row->read.glyphs.count;
}

static void read_rows(reader *work)
{
    printed_rows rows = work->rows;
    EACH (printed_row, row, rows)
        if (!is_foreign(row))
            font_learn(work->font, row);
    ocr_line *lines = NEW(work->memory, ocr_line, rows.count);
    for (int i = 0; i < rows.count; i++) {
        lines[i] = font_read(work->font, &rows.at[i]);
        if (is_sure(work, &rows.at[i], lines[i]))
            add_style(work, &rows.at[i].source);
    }
    for (int i = 0; i < rows.count; i++)
        if (!is_foreign(&rows.at[i]) && is_believed(work, &rows.at[i], lines[i]))
            keep(work, &rows.at[i], lines[i].text);
}

/* Level, upright, or along a line beside it; each the way that it would be read. */
static vec2_list ways_to_try(const reader *work, const ink_piece *piece)
{
    vec2_list near = ways_near(work->memory, &work->ink, piece), ways = {0};
    PUSH(work->memory, ways, work->level);
    PUSH(work->memory, ways, v2_left(work->level));
    EACH (vec2, way, near) {
        bool is_new = ways.count < MOST_WAYS;
        EACH (vec2, known, ways)
            is_new &= v2_skew(*known, *way) > SAME_WAY;
        if (is_new)
            PUSH(work->memory, ways, v2_scale(*way, way_is_customary(*way, work->level) ? 1 : -1));
    }
    return ways;
}

/* The way in which a piece alone is likest a character. It has no glyphs if there is none. With `is_styled`, it must be
 * in the sheet's lettering. */
static printed_row printed_alone(reader *work, int index, bool is_styled)
{
    printed_row best = {.read.unlikeness = LEGIBLE};
    vec2_list ways = ways_to_try(work, &work->ink.pieces.at[index]);
    EACH (vec2, way, ways) {
        piece_row row = piece_row_of(work->memory, &work->ink, index, *way);
        if (extent_size(row.span) > (1 + 2 * SAME_SIZE) * extent_size(row.band) ||
            (is_styled && !has_style(work, &row)))
            continue;
        printed_row alone = printed(work, &row);
        best = alone.read.unlikeness < best.read.unlikeness ? alone : best;
    }
    return best;
}

static bool is_near_a_style(const reader *work, const ink_piece *piece)
{
    EACH (lettering_style, style, work->styles)
        if (pieces_match(style->sample, piece) && piece->size > (1 - SAME_SIZE) * style->height &&
            piece->size < LETTER_DIAGONAL * style->height)
            return true;
    return false;
}

/* A sheet of small whole numbers has no rows. Two different figures of one height are lettering too. */
static void find_style_of_lone_figures(reader *work)
{
    printed_rows figures = {0};
    int_list tried = {0};
    for (int i = 0; i < work->ink.pieces.count && tried.count < MOST_SHAPES; i++) {
        if (work->is_read[i] || !is_winding(&work->ink.pieces.at[i]) ||
            is_near_a_style(work, &work->ink.pieces.at[i]) || has_copy_among(work, tried, i))
            continue;
        PUSH(work->memory, tried, i);
        printed_row alone = printed_alone(work, i, false);
        const char *text = text_by_shape(work->memory, &alone);
        if (!is_number(text) || may_be_cut_out(work, &alone.source))
            continue;
        EACH (printed_row, other, figures)
            if (fabs(extent_size(other->source.band) / extent_size(alone.source.band) - 1) < SAME_SIZE &&
                strcmp(text, text_by_shape(work->memory, other)) != 0)
                add_style(work, &alone.source);
        PUSH(work->memory, figures, alone);
    }
}

/* A corner is like an L or a T, and a slot like a 0. Such a one counts only if a row has the same shape. */
static bool is_believed_alone(const reader *work, const printed_row *alone, ocr_line line, bool recurs)
{
    const ink_piece *piece = sample_of(work, &alone->source);
    if (line.confidence < GOOD || !kinds_in(line.text, FIGURES CAPITALS) || strchr(line.text, '?'))
        return false;
    if (piece->is_plain)
        return recurs && !strcmp(line.text, "0");
    return recurs || piece->loops.count || kinds_in(line.text, TELLING) ||
           (kinds_in(line.text, FIGURES) && alone->read.unlikeness < PRINTED / 2);
}

static void read_lone_pieces(reader *work)
{
    int_list in_rows = {0};
    for (int i = 0; i < work->ink.pieces.count; i++)
        if (work->is_read[i] && !has_copy_among(work, in_rows, i))
            PUSH(work->memory, in_rows, i);
    for (int i = 0, tried = 0; i < work->ink.pieces.count && tried < MOST_LONE; i++) {
        const ink_piece *piece = &work->ink.pieces.at[i];
        if (work->is_read[i] || piece->is_round || !is_near_a_style(work, piece))
            continue;
        bool recurs = has_copy_among(work, in_rows, i);
        if (piece->is_plain && !(recurs && piece_is_closed(piece)))
            continue;
        tried++;
        printed_row alone = printed_alone(work, i, true);
        if (!alone.read.glyphs.count)
            continue;
        piece_row row = piece_row_around(work->memory, &work->ink, i, alone.source.along, work->is_read);
        if (row.members.count > 1 + MOST_SIGNS)
            continue; /* it is in a row that was not believed */
        alone = row.members.count > 1 ? printed(work, &row) : alone;
        font_learn(work->font, &alone);
        ocr_line line = font_read(work->font, &alone);
        if (is_believed_alone(work, &alone, line, recurs))
            keep(work, &alone, line.text);
    }
}

static void take_off_ink(arena *memory, const reader *work, sheet *page)
{
    for (int i = 0; i < work->ink.pieces.count; i++) {
        if (!work->is_read[i])
            continue;
        EACH (int, stroke, work->ink.pieces.at[i].strokes)
            page->strokes.at[*stroke].role = ROLE_NOTE;
        EACH (loop_place, place, work->ink.pieces.at[i].loops)
            page->fills.at[place->fill].at[place->loop].count = 0;
    }
    sheet_areas fills = {0};
    EACH (sheet_area, fill, page->fills) {
        sheet_area rest = {0};
        EACH (vec2_list, loop, *fill)
            if (loop->count)
                PUSH(memory, rest, *loop);
        if (rest.count)
            PUSH(memory, fills, rest);
    }
    page->fills = fills;
}

/* From the top of the sheet down, and along each line from the left. */
static void add_texts(arena *memory, const reader *work, sheet *page)
{
    ranking order = {0};
    for (int i = 0; i < work->texts.count; i++)
        PUSH(work->memory, order,
             (rank){-v2_dot(work->texts.at[i].centre, v2_step(v2_left(work->level), work->level, -LINE_DROP)), i});
    ranking_sort(order);
    EACH (rank, next, order) {
        sheet_text text = work->texts.at[next->index];
        text.text = arena_printf(memory, "%s", text.text);
        PUSH(memory, page->texts, text);
    }
}

static reader reader_of(arena *memory, pieced_sheet ink, const alphabet *known)
{
    reader work = {memory, ink, known, font_create(memory), .level = {1, 0}};
    work.is_read = NEW(memory, bool, ink.pieces.count);
    work.rows = rows_printed(&work);
    work.level = commonest_level(work.rows);
    return work;
}

static void read_onto(arena *memory, reader *work, sheet *page)
{
    const char *trouble = ocr_prepare(work->memory);
    if (trouble) {
        page->note = page->note ? page->note : trouble;
        return;
    }
    read_rows(work);
    find_style_of_lone_figures(work);
    read_lone_pieces(work);
    take_off_ink(memory, work, page);
    add_texts(memory, work, page);
}

void drawn_lettering_read(arena *memory, sheet *page)
{
    arena *scratch = arena_child(memory);
    pieced_sheet ink = pieced_sheet_of(scratch, page);
    ink_pieces outlines = pieces_filled_in(scratch, ink.pieces, page->noise);
    reader hollow = reader_of(scratch, pieced_sheet_with(scratch, ink, outlines), NULL);
    if (has_dimension_figures(&hollow)) {
        read_onto(memory, &hollow, page);
        ink = pieced_sheet_of(scratch, page);
    }
    reader solid = reader_of(scratch, ink, hollow.known);
    bool has_rows = shows_lettering(&solid, NULL, page->texts.count ? LOGO_LETTERS : 0);
    if (!has_rows && !page->texts.count)
        find_style_of_lone_figures(&solid);
    if (has_rows || solid.styles.count)
        read_onto(memory, &solid, page);
    arena_destroy(scratch);
}
