#include "vision/text/sheet_lettering.h"

#include <ctype.h>
#include <string.h>

#include "models/base/ranking.h"
#include "vision/text/proofread.h"
#include "vision/text/reader/sheet_reader.h"
#include "vision/text/row_ink.h"
#include "vision/text/stacks.h"

static const double TEXT_CHANCE = 0.5;
/* A reading is kept with this chance, and with the second if it is a lone character, or has a sign that calls for a
 * feature. With the third it is sure. */
static const double BELIEVED = 0.4, BELIEVED_ALONE = 0.7, SURE = 0.85;
/* Below this, a figure that disagrees with the drawing was likely misread. */
static const double CERTAIN = 0.95;
/* In characters read surely: the lead that a sheet as it lies has over a turned one. */
static const double UPRIGHT_ODDS = 1.5;
/* In heights: the longest row that is read at once; the least gap between words, and how much wider than usual it is.
 */
static const double LONGEST_PIECE = 18, WORD_GAP = 0.28, WORD_GAP_BEYOND = 0.2;
/* Narrow lettering is widened to this pitch, in heights, so that double letters stay apart; but no more than so much.
 */
static const double LETTER_PITCH = 0.75, MOST_STRETCH = 1.35;
/* A row of fewer heights than this shows little of its direction. */
static const double SHORT_ROW = 3.2;
/* In heights: how far a row's middle is from the line that it is written along. Such a line slants at least so much. */
static const double LINE_REACH = 2, LEAST_SLANT = 6 * DEGREE;
/* A short row that runs along nothing counts for this share. Another direction must read this much better. */
static const double ODD_WAY = 0.5, SWITCH_MARGIN = 0.08;
enum { VOTERS = 24, MOST_ROWS = 6000 };

typedef struct {
    arena *memory;
    const text_reader *reader;
    lettered_scan scan;
} page_reader;

static row_reading read_at_once(const page_reader *work, const text_row *row)
{
    arena *scratch = arena_child(work->memory);
    vec2 corner;
    image cut = row_ink(scratch, &work->scan, row, &corner);
    vec2 centre = v2_sub(text_row_centre(row), corner);
    text_place place = {{centre.x, -centre.y},
                        {row->along.x, -row->along.y},
                        extent_size(row->span),
                        extent_size(row->band),
                        0,
                        clamp(LETTER_PITCH * extent_size(row->band) * (row->ink.count - 0.3) / extent_size(row->span),
                              1, MOST_STRETCH)};
    place.stretch = extent_size(row->span) > SHORT_ROW * extent_size(row->band) ? place.stretch : 1;
    row_reading read = sheet_row_read(work->memory, work->reader, cut, place);
    arena_destroy(scratch);
    return read;
}

/* Its ink from left to right, with the gap before each component. */
static ranking gaps_of(arena *memory, const text_row *row)
{
    ranking order = {0};
    for (int i = 0; i < row->ink.count; i++)
        PUSH(memory, order, (rank){component_extent(row->ink.at[i], row->along).low, i});
    ranking_sort(order);
    double reached = row->span.low;
    EACH (rank, next, order) {
        next->key -= reached;
        reached = greater(reached, component_extent(row->ink.at[next->index], row->along).high);
    }
    return order;
}

/* Cut at the gaps that are clearly wider than those between its letters. */
static text_rows words_of(arena *memory, const text_row *row)
{
    ranking gaps = gaps_of(memory, row), sorted = gaps;
    DETACH(memory, sorted);
    double least = greater(WORD_GAP * row->height, ranking_quantile(sorted, 0.5) + WORD_GAP_BEYOND * row->height);
    text_rows words = {0};
    component_refs ink = {0};
    for (int i = 0; i < gaps.count; i++) {
        PUSH(memory, ink, row->ink.at[gaps.at[i].index]);
        if (i + 1 == gaps.count || gaps.at[i + 1].key > least) {
            text_row word = text_row_of(ink, row->along, row->height);
            if (extent_size(word.band) < extent_size(row->band) / 2)
                word.band = row->band; /* of a dash or a point */
            PUSH(memory, words, word);
            ink = (component_refs){0};
        }
    }
    return words;
}

static int count_where(const char *text, int (*holds)(int))
{
    int count = 0;
    for (; *text; text++)
        count += (unsigned char)*text < 0x80 && holds(*text);
    return count;
}

static row_reading read_by_words(const page_reader *work, text_rows words)
{
    row_reading whole = {"", 0, false};
    double length = 0, turned = 0;
    EACH (text_row, word, words) {
        row_reading own = read_at_once(work, word);
        length += extent_size(word->span);
        turned += own.is_turned * extent_size(word->span);
        whole.chance += own.chance * extent_size(word->span);
        whole.text = arena_printf(work->memory, "%s%s%s", whole.text, *whole.text && *own.text ? " " : "", own.text);
    }
    return (row_reading){2 * turned > length ? "" : whole.text, whole.chance / length, 2 * turned > length};
}

/* Figures are best read with their signs, at once. In a row of words the reader may miss a space that the ink shows. */
static row_reading read_row(const page_reader *work, const text_row *row)
{
    text_rows words = words_of(work->memory, row);
    if (words.count > 1 && extent_size(row->span) > LONGEST_PIECE * extent_size(row->band))
        return read_by_words(work, words);
    row_reading whole = read_at_once(work, row);
    bool lacks_space = count_where(whole.text, isspace) < words.count - 1 &&
                       count_where(whole.text, isalpha) > 2 * count_where(whole.text, isdigit) + 4;
    row_reading parted = lacks_space ? read_by_words(work, words) : whole;
    return parted.chance > SURE * whole.chance ? parted : whole;
}

static text_row turned_to(const text_row *row, vec2 along)
{
    return text_row_of(row->ink, along, row->height);
}

static double sure_characters(row_reading read)
{
    return read.chance > SURE ? lesser(count_where(read.text, isalnum), 8) : 0;
}

/* Words are level, and figures are level or read from the right. The rows of most letters are read both ways up. */
static int turns_voted(const page_reader *work, text_rows rows)
{
    ranking order = {0};
    for (int i = 0; i < rows.count; i++)
        PUSH(work->memory, order, (rank){fabs(rows.at[i].ink.count - 8.0), i});
    ranking_sort(order);
    double votes[4] = {UPRIGHT_ODDS};
    for (int i = 0; i < order.count && i < VOTERS; i++) {
        const text_row *row = &rows.at[order.at[i].index];
        text_row reversed = turned_to(row, v2_scale(row->along, -1));
        row_reading ways[] = {read_row(work, row), read_row(work, &reversed)};
        for (int way = 0; way < 2; way++) {
            int quarter = ((int)lround(v2_angle(row->along) / (PI / 2)) + 4 + 2 * way) % 4;
            double weight = ways[!way].is_turned ? sure_characters(ways[way]) : 0;
            votes[quarter] += weight;
            votes[(quarter + 3) % 4] += count_where(ways[way].text, isalpha) < 3 ? 0.9 * weight : 0;
        }
    }
    int best = 0;
    for (int turns = 1; turns < 4; turns++)
        best = votes[turns] > votes[best] ? turns : best;
    return best;
}

/* 08 is likelier to be 80, seen upside down. */
static double worth(row_reading read)
{
    bool starts_oddly = read.text[0] == '0' && isdigit((unsigned char)read.text[1]) && !read.text[2];
    return *read.text ? read.chance * (starts_oddly ? SURE * SURE : 1) : 0;
}

/* Of the nearest slanted line that the row could be written along; zero if there is none. */
static vec2 slant_beside(const page_reader *work, const text_row *row)
{
    vec2 centre = text_row_centre(row), best = {0, 0};
    double least = LINE_REACH * row->height;
    int_list near = {0};
    box_index_find(work->memory, &work->scan.strokes, box_at(centre), least, &near);
    EACH (int, index, near) {
        const sheet_stroke *line = &work->scan.page->strokes.at[*index];
        vec2 along = curve_heading(&line->shape, curve_share(&line->shape, centre));
        if (line->role != ROLE_HATCHING && lesser(fabs(along.x), fabs(along.y)) > sin(LEAST_SLANT) &&
            curve_length(&line->shape) > 2 * row->height && curve_distance(&line->shape, centre) < least) {
            least = curve_distance(&line->shape, centre);
            best = along;
        }
    }
    return best;
}

/* Lettering is set to be read from the bottom of the sheet or from its right, and level, upright or along a line. Sets
 * the direction that reads best. */
static row_reading read_best_way(const page_reader *work, text_row *row, int turns)
{
    vec2 level = v2_polar(turns * PI / 2), custom = v2_polar(turns * PI / 2 + 10 * DEGREE),
         slant = slant_beside(work, row);
    vec2 ways[] = {row->along, level, v2_left(level), slant};
    bool is_short = extent_size(row->span) < SHORT_ROW * extent_size(row->band) || row->ink.count < 3;
    row_reading best = {"", 0, false};
    double most = -1;
    text_row whole = *row;
    for (int i = 0; i < COUNT_OF(ways) && most < SURE; i++) {
        if (v2_length(ways[i]) == 0 ||
            (i && (v2_skew(ways[i], ways[0]) < DEGREE || (!is_short && v2_skew(ways[i], ways[0]) > LEAST_SLANT * 4))))
            continue;
        bool is_usual = i || ways[0].x * ways[0].y == 0 || !is_short ||
                        (v2_length(slant) > 0 && v2_skew(slant, ways[0]) < LEAST_SLANT);
        for (int sense = v2_dot(ways[i], custom) > 0 ? 1 : -1, look = 0; look < 2; look++, sense = -sense) {
            text_row turned = turned_to(&whole, v2_scale(ways[i], sense));
            row_reading read = read_row(work, &turned);
            double score = worth(read) * (is_usual ? 1 : ODD_WAY) * (look ? SURE : 1);
            if (score > most + (most < 0 ? 0 : SWITCH_MARGIN)) {
                most = score;
                best = read;
                *row = turned;
            }
            if (!read.is_turned && (i || !is_short || score > BELIEVED))
                break;
        }
    }
    return best;
}

int sheet_lettering_read(arena *memory, image darkness, double pen, const score_grid *scores, sheet *page)
{
    arena *scratch = arena_child(memory), *pictures = arena_child(memory);
    component_list ink = components_of_ink(scratch, separation_picture(pictures, scores, PLANE_TEXT, TEXT_CHANCE));
    arena_destroy(pictures);
    text_rows rows = bands_gather(scratch, scores, ink);
    rows.count = (int)lesser(rows.count, MOST_ROWS);
    page_reader work = {scratch, sheet_reader_load(scratch), lettered_scan_of(scratch, darkness, pen, page, ink)};
    bool *is_lettering = NEW(scratch, bool, page->strokes.count);
    int turns = turns_voted(&work, rows);
    lettering found = {0};
    EACH (text_row, row, rows) {
        row_reading read = read_best_way(&work, row, turns);
        bool is_plain =
            read.text[*read.text != 0] && !strstr(read.text, "↧") && !strstr(read.text, "⌴") && !strstr(read.text, "⌵");
        bool is_believed = worth(read) > (is_plain ? BELIEVED : BELIEVED_ALONE);
        bool is_outlined = !is_believed || strstr(read.text, FOREIGN_CHARACTER);
        if (is_outlined)
            row_keep_outlines(memory, row, page);
        if (is_believed && row->ink.count > 1)
            row_mark_strokes(scratch, &work.scan, row, is_lettering);
        if (is_believed && read.text[strspn(read.text, FOREIGN_CHARACTER " ")])
            PUSH(scratch, found.texts,
                 (sheet_text){text_proofread(scratch, read.text, read.chance < CERTAIN), text_row_centre(row),
                              extent_size(row->span), row->height, v2_angle(row->along), NULL, is_outlined,
                              read.chance < CERTAIN});
    }
    sheet_drop_strokes(page, is_lettering);
    stacks_join(scratch, &found, (component_list){0}, (image){0});
    EACH (sheet_text, text, found.texts) {
        text->text = arena_printf(memory, "%s", text->text);
        PUSH(memory, page->texts, *text);
    }
    arena_destroy(scratch);
    return (4 - turns) % 4;
}
