#include "vision/annotations/note_text.h"

#include "models/base/ranking.h"
#include "vision/annotations/captions.h"

/* In heights of lettering: the widest gap within a line, the widest between lines, and how far one line's runs may
 * be out of line. */
static const double WIDEST_SPACE = 3, WIDEST_LEADING = 1.35, SAME_LINE = 0.7;
static const double SAME_ANGLE = 20 * DEGREE;
enum { MOST_RUNS = 16 };

static bool adjoins(const sheet_text *run, const sheet_text *other)
{
    ray line = {run->centre, v2_polar(run->angle)};
    double height = greater(run->height, other->height), rise = fabs(ray_offset(line, other->centre));
    double space = fabs(ray_position(line, other->centre)) - (run->width + other->width) / 2;
    if (v2_skew(line.along, v2_polar(other->angle)) > SAME_ANGLE)
        return false;
    return rise < SAME_LINE * height ? space < WIDEST_SPACE * height
                                     : space < height && rise < (1 + WIDEST_LEADING) * height;
}

static int_list in_reading_order(const survey *work, int_list runs)
{
    const sheet_text *texts = work->page->texts.at, *first = &texts[runs.at[0]];
    ray line = {first->centre, v2_polar(first->angle)};
    ranking rows = {0};
    EACH (int, index, runs)
        PUSH(work->memory, rows, (rank){-ray_offset(line, texts[*index].centre), *index});
    ranking_sort(rows);
    int_list sorted = {0};
    for (int start = 0, end = 0; start < rows.count; start = end) {
        ranking row = {0};
        for (;
             end == start || (end < rows.count && rows.at[end].key - rows.at[end - 1].key < SAME_LINE * first->height);
             end++)
            PUSH(work->memory, row, (rank){ray_position(line, texts[rows.at[end].index].centre), rows.at[end].index});
        ranking_sort(row);
        EACH (rank, next, row)
            PUSH(work->memory, sorted, next->index);
    }
    return sorted;
}

note_text note_of_runs(const survey *work, int_list runs)
{
    note_text note = {in_reading_order(work, runs), "", box2_empty(), NULL};
    EACH (int, index, note.runs) {
        const sheet_text *run = &work->page->texts.at[*index];
        note.text = arena_printf(work->memory, "%s%s%s", note.text, *note.text ? " " : "", run->text);
        box2_include_box(&note.place, text_box(run));
    }
    note.read_as = note.text;
    return note;
}

note_text note_of_one(const survey *work, int run)
{
    return note_of_runs(work, (int_list){&run, 1, 1});
}

note_text note_claim(const survey *work, int first)
{
    int_list runs = {0}, near = {0};
    PUSH(work->memory, runs, first);
    work->text_claimed[first] = true;
    for (int i = 0; i < runs.count; i++) {
        const sheet_text *run = &work->page->texts.at[runs.at[i]];
        box_index_find(work->memory, &work->texts, text_box(run), WIDEST_SPACE * run->height, &near);
        EACH (int, index, near)
            if (!work->text_claimed[*index] && runs.count < MOST_RUNS && adjoins(run, &work->page->texts.at[*index]) &&
                !caption_read(work->page->texts.at[*index].text).kind) {
                work->text_claimed[*index] = true;
                PUSH(work->memory, runs, *index);
            }
    }
    return note_of_runs(work, runs);
}
