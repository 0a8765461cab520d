/* Labels are used for several things, and their values stand on any side of them. So each place is tried in turn, and a
 * text counts only if it looks like a value of that field. */
#include "vision/annotations/title_details.h"

#include <ctype.h>
#include <string.h>

#include "models/base/ranking.h"
#include "models/result/sheet_words.h"
#include "vision/annotations/labelled.h"
#include "vision/annotations/title_labels.h"

static const char DIGITS[] = "0123456789";
static const char MONTHS[] =
    "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|SEPT|OCT|NOV|DEC|JANUARY|FEBRUARY|MARCH|APRIL|JUNE|JULY|"
    "AUGUST|SEPTEMBER|OCTOBER|NOVEMBER|DECEMBER|年";
static const char SHEET_JOINS[] = "OF|0F|VON|V|SUR|DE|DI";
static const char TOLERANCE_STANDARDS[] = "ISO 2768|DIN 7168|EN 22768|GB/T 1804|GB 1804|JIS B 0405|ISO 22081|ISO 8062";
static const char NO_SCALE[] = "NTS|N T S|NONE|NOT TO SCALE|FULL SIZE|FULL|HALF SIZE|HALF";
/* In heights of its label: how far to the right and below the lines of a general tolerance may stand. */
static const double TOLERANCES_RIGHT = 20, TOLERANCES_BELOW = 8;
enum { LONGEST_REVISION = 4, LONGEST_DATE = 20, MOST_ROWS = 40, MOST_TOLERANCES = 6 };

typedef bool value_test(const char *text);

static int digit_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += strchr(DIGITS, *text) != NULL;
    return count;
}

static bool is_revision(const char *text)
{
    size_t length = strlen(text), letters = 0;
    for (const char *at = text; *at; at++)
        letters += isalpha((unsigned char)*at) != 0;
    return length <= LONGEST_REVISION && letters < 3 && letters + digit_count(text) + 1 >= length &&
           !words_start(text, "NO|BY|A4|A3|MM");
}

/* As in "2", "2/3" or "2 OF 3". */
static bool is_sheet_count(const char *text)
{
    size_t first = strspn(text, DIGITS);
    const char *rest = text + first + strspn(text + first, " ");
    rest = *rest == '/' ? rest + 1 + strspn(rest + 1, " ") : *rest ? words_start(rest, SHEET_JOINS) : rest;
    return first > 0 && first < 4 && rest && strspn(rest, DIGITS) < 4 && !rest[strspn(rest, DIGITS)];
}

static bool is_date(const char *text)
{
    if (strlen(text) > LONGEST_DATE || digit_count(text) < 2)
        return false;
    const char *first = text + strspn(text, DIGITS), *second = *first ? first + 1 + strspn(first + 1, DIGITS) : first;
    bool is_numeric = first > text && *first && strchr("/.-", *first) && *second == *first && second > first + 1 &&
                      second - first < 4 && first - text != 3 && first - text < 5 && digit_count(second) >= 2 &&
                      digit_count(second) < 5 && !second[1 + strspn(second + 1, DIGITS)];
    return is_numeric || words_find(text, MONTHS);
}

/* A word, or an alloy's number. */
static bool is_wording(const char *text)
{
    return strlen(text) > 1 && !is_date(text) && !is_sheet_count(text) && !strchr(text, ':') &&
           strcmp(text, "A4") != 0 && strcmp(text, "A3") != 0 && text[strspn(text, "-_. ")];
}

static bool is_tolerance(const char *text)
{
    return digit_count(text) && !is_date(text) && !is_sheet_count(text);
}

static const char *if_passes(const survey *work, const char *text, value_test *passes)
{
    text = text ? trimmed(work, text) : NULL;
    return text && !is_label(text) && passes(text) ? text : NULL;
}

static bool next_cell(const survey *work, const sheet_frame *frame, const sheet_text *label, vec2 way, box2 *cell)
{
    vec2 extent = v2_sub(cell->high, cell->low);
    return frame_cell(work, frame, v2_step(box_centre(*cell), way, fabs(v2_dot(extent, way)) / 2 + label->height / 2),
                      cell);
}

static bool is_later(const char *revision, const char *than)
{
    return strlen(revision) != strlen(than) ? strlen(revision) > strlen(than) : strcmp(revision, than) > 0;
}

/* To the right, below or above. Under the head of a table of revisions, it is the latest. */
static const char *value_in_next_cell(const survey *work, const sheet_frame *frame, const sheet_text *label, box2 home,
                                      value_test *passes)
{
    vec2 along = v2_polar(label->angle), ways[] = {along, v2_scale(v2_left(along), -1), v2_left(along)};
    const char *value = NULL;
    for (int way = 0; way < COUNT_OF(ways) && !value; way++) {
        box2 cell = home;
        for (int row = 0; row < (way && passes == is_revision ? MOST_ROWS : 1); row++) {
            const char *own = next_cell(work, frame, label, ways[way], &cell)
                                  ? if_passes(work, value_in(work, cell, label), passes)
                                  : NULL;
            if (!own)
                break;
            value = !value || is_later(own, value) ? own : value;
        }
    }
    return value;
}

static const char *value_by(const survey *work, const sheet_frame *frame, const sheet_text *label, const char *rest,
                            value_test *passes)
{
    box2 cell = box_grown(box_at(label->centre), INFINITY);
    if (*rest && !strchr("/,(", *rest))
        return if_passes(work, rest, passes);
    bool is_tabled = frame_cell(work, frame, label->centre, &cell);
    cell = is_tabled ? cell : box_grown(box_at(label->centre), INFINITY);
    const char *value = is_tabled ? if_passes(work, value_in(work, cell, label), passes) : NULL;
    value = value ? value : if_passes(work, value_near(work, label, cell), passes);
    /* A cell with room to spare was left blank. */
    bool has_room = fabs(v2_dot(v2_sub(cell.high, cell.low), v2_left(v2_polar(label->angle)))) > 3.5 * label->height;
    return value || !is_tabled || (has_room && passes == is_wording)
               ? value
               : value_in_next_cell(work, frame, label, cell, passes);
}

/* A block attribute comes first. Then the lowest label does, since a table of revisions stands above the block. */
static const char *detail_read(const survey *work, const sheet_frame *frame, const char *labels, value_test *passes)
{
    ranking order = {0};
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        const char *rest = text->tag ? words_start(text->tag, labels) : NULL;
        if (rest && !*rest && trimmed(work, text->text))
            return trimmed(work, text->text);
        if (!work->text_claimed[i] && words_start(text->text, labels))
            PUSH(work->memory, order, (rank){v2_dot(text->centre, v2_left(v2_polar(text->angle))), i});
    }
    ranking_sort(order);
    EACH (rank, next, order) {
        const sheet_text *label = &work->page->texts.at[next->index];
        const char *rest = words_start(label->text, labels);
        /* Without a colon, a sentence may just start with the word. */
        bool is_sentence = passes == is_wording && strchr(rest, ' ') && !memchr(label->text, ':', rest - label->text) &&
                           !frame_cell(work, frame, label->centre, &(box2){0});
        const char *value = is_sentence ? NULL : value_by(work, frame, label, rest, passes);
        if (value)
            return value;
    }
    return NULL;
}

static const char *any_date(const survey *work, const sheet_frame *frame)
{
    const sheet_text *lowest = NULL;
    EACH (sheet_text, text, work->page->texts)
        if (is_date(text->text) && (!lowest || text->centre.y < lowest->centre.y) &&
            frame_cell(work, frame, text->centre, &(box2){0}))
            lowest = text;
    return lowest ? trimmed(work, lowest->text) : NULL;
}

/* The lines with allowances that stand under a label, from the top. */
static const char *tolerances_under(const survey *work, const sheet_text *label)
{
    ray line = {v2_step(label->centre, v2_polar(label->angle), -label->width / 2), v2_polar(label->angle)};
    ranking order = {0};
    for (int i = 0; i < work->page->texts.count; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        double right = ray_position(line, text->centre) / label->height, down = -ray_offset(line, text->centre);
        bool is_allowance = strstr(text->text, "±") || strstr(text->text, "+/-") ||
                            (words_start(text->text, "LINEAR|ANGULAR") && digit_count(text->text));
        if (is_allowance && !work->text_claimed[i] && right > 0 && right < TOLERANCES_RIGHT && down > -label->height &&
            down < TOLERANCES_BELOW * label->height && text != label)
            PUSH(work->memory, order, (rank){round(down / label->height) * TOLERANCES_RIGHT + right, i});
    }
    ranking_sort(order);
    const char *all = NULL;
    for (int i = 0; i < order.count && i < MOST_TOLERANCES; i++)
        all = arena_printf(work->memory, "%s%s%s", all ? all : "", all ? "; " : "",
                           trimmed(work, work->page->texts.at[order.at[i].index].text));
    return all;
}

static const char *general_tolerance(const survey *work, const sheet_frame *frame)
{
    EACH (sheet_text, text, work->page->texts)
        for (const char *at = text->text; *at && words_find(at, TOLERANCE_STANDARDS); at++)
            if (*at != ' ' && words_start(at, TOLERANCE_STANDARDS))
                return trimmed(work, at);
    EACH (sheet_text, text, work->page->texts) {
        const char *rest = words_start(text->text, TOLERANCE_LABELS);
        const char *lines = rest && !digit_count(rest) ? tolerances_under(work, text) : NULL;
        if (lines)
            return lines;
    }
    return detail_read(work, frame, TOLERANCE_LABELS, is_tolerance);
}

static bool is_no_scale(const char *text)
{
    return words_start(text, NO_SCALE);
}

title_fields title_details_read(const survey *work, const sheet_frame *frame, const title_block *block)
{
    title_fields fields = {{NULL}};
    fields.of[TITLE_REVISION] = detail_read(work, frame, REVISION_LABELS, is_revision);
    fields.of[TITLE_SHEET] = detail_read(work, frame, SHEET_LABELS, is_sheet_count);
    fields.of[TITLE_MATERIAL] = detail_read(work, frame, MATERIAL_LABELS, is_wording);
    fields.of[TITLE_FINISH] = detail_read(work, frame, FINISH_LABELS, is_wording);
    fields.of[TITLE_SCALE] = block->scale > 0 ? words_for_scale(work->memory, block->scale)
                                              : detail_read(work, frame, SCALE_LABELS, is_no_scale);
    fields.of[TITLE_UNITS] = block->millimetres > 0 ? unit_words(block->millimetres) : NULL;
    fields.of[TITLE_PROJECTION] = block->angle == ANGLE_FIRST ? "first" : block->angle == ANGLE_THIRD ? "third" : NULL;
    fields.of[TITLE_TOLERANCE] = general_tolerance(work, frame);
    fields.of[TITLE_DATE] = detail_read(work, frame, DATE_LABELS, is_date);
    fields.of[TITLE_DATE] = fields.of[TITLE_DATE] ? fields.of[TITLE_DATE] : any_date(work, frame);
    return fields;
}
