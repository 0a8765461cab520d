#include "vision/annotations/file_units.h"

#include "vision/annotations/size_votes.h"

/* In millimetres: the longest side of a part. Outside the first two it is hardly meant. Templates state inches or
 * metres unasked, so with nothing to bear those out, a part over the next two is in doubt. So is one under the last in
 * a file without units, which may be in inches. */
static const double SMALLEST = 0.5, LARGEST = 10000, LARGE_IN_INCHES = 1000, LARGE = 4000, SMALL_UNSTATED = 6;
/* The share by which a figure may differ from its length, and still show what unit it is in. */
static const double SAME_LENGTH = 0.02;

static bool is_likely(double millimetres)
{
    return millimetres >= SMALLEST && millimetres <= LARGEST;
}

/* Whether a figure, in its own unit or else in `noted`, gives its length in the file's. */
static bool figures_bear_out(const annotations *written, double file, double noted)
{
    EACH (measurement, next, written->measurements) {
        const written_figure *figure = &next->figure;
        double unit = figure->millimetres > 0 ? figure->millimetres : noted == 0 && figure->lacks_zero ? INCH : noted;
        for (int is_grouped = 0; is_grouped < 2 && next->sure && figure->found; is_grouped++)
            if (fabs((is_grouped ? figure->grouped : figure->value) * unit / (measurement_drawn(next) * file) - 1) <
                SAME_LENGTH)
                return true;
    }
    return false;
}

/* They only repeat the file's lengths, in no unit or style of their own. */
static bool figures_are_bare(const annotations *written)
{
    EACH (measurement, next, written->measurements)
        if (next->figure.millimetres > 0 || next->figure.lacks_zero || next->figure.has_comma)
            return false;
    return figures_bear_out(written, 1, 1);
}

static void follow_note(const survey *work, title_block *block, double longest)
{
    double file = work->page->millimetres, noted = block->millimetres;
    double taken = is_likely(longest * noted) || !is_likely(longest * file) ? noted : file;
    survey_doubt_file(work, DOUBT_SIZE, box2_empty(),
                      arena_printf(work->memory,
                                   "the file states %s, but a note says %s; it was read in %s, and --units settles it",
                                   unit_words(file), unit_words(noted), unit_words(taken)));
    work->page->millimetres = block->millimetres = taken;
}

static void weigh_lone_unit(const survey *work, double longest)
{
    double file = work->page->millimetres, size = longest * (file > 0 ? file : 1);
    bool is_large = size > (file == INCH ? LARGE_IN_INCHES : LARGE) && file > 1;
    if (!is_large && size >= (file > 0 ? SMALLEST : SMALL_UNSTATED))
        return;
    bool is_changed = file > 0 && !is_likely(size) && is_likely(longest);
    work->page->millimetres = is_changed ? 1 : file;
    survey_doubt_file(work, DOUBT_SIZE, box2_empty(),
                      arena_printf(work->memory,
                                   "the file states %s, which would make the part %.6g mm long%s; --units settles it",
                                   file > 0 ? unit_words(file) : "no units, and was read in millimetres", size,
                                   is_changed ? ", so it was read in millimetres" : ""));
}

void file_units_settle(const survey *work, title_block *block, const annotations *written, double longest)
{
    const sheet *page = work->page;
    double file = page->millimetres, noted = block->millimetres;
    if (page->is_plot || page->is_scan || page->unit_note || (file > 0 && figures_bear_out(written, file, noted)))
        return;
    bool is_sized =
        written->measurements.count > 0 && (file > 1 ? figures_bear_out(written, file, 1) : !figures_are_bare(written));
    if (noted > 0 && file > 0 && fabs(noted / file - 1) > SAME_LENGTH)
        follow_note(work, block, longest);
    else if (noted == 0 && !is_sized)
        weigh_lone_unit(work, longest);
}

void file_units_report(const survey *work, const title_block *block)
{
    const sheet *page = work->page;
    size_source source = work->meaning->sized_by;
    if (block->other_unit > 0 && !(page->is_plot && work->meaning->is_size_confirmed))
        survey_doubt_file(work, DOUBT_SIZE, box2_empty(),
                          arena_printf(work->memory,
                                       "one note gives the figures in %s, and another in %s; the first was followed",
                                       unit_words(block->millimetres), unit_words(block->other_unit)));
    if (!page->unit_note || source == SIZE_FROM_DIMENSIONS || (!page->is_plot && block->millimetres > 0))
        return;
    const char *sentence = arena_printf(work->memory, "the file states no physical size, so %s", page->unit_note);
    if (page->is_unit_guessed)
        survey_doubt_file(work, DOUBT_SIZE, box2_empty(), sentence);
    else
        survey_assume(work, arena_printf(work->memory, "%s, as the program that made it means them", sentence));
}
