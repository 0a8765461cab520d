#include "vision/layout/flat_patterns.h"

#include "vision/annotations/captions.h"
#include "vision/annotations/wording.h"

static const char BEND_WORDS[] = "UP|DOWN|DN|BEND UP|BEND DOWN|NACH OBEN|NACH UNTEN|OBEN|UNTEN|HAUT|BAS|VERS LE HAUT|"
                                 "VERS LE BAS|ARRIBA|ABAJO|HACIA ARRIBA|HACIA ABAJO|SU|GIU|向上|向下";
/* In heights of lettering: from a bend note to its line, and the least size of a pattern. */
static const double NOTE_REACH = 2, LEAST_PATTERN = 5;
static const double PARALLEL = 5 * DEGREE;
/* A view of the bent part is at least this share of the pattern's size. */
static const double LEAST_VIEW = 0.15;
/* And it has as many strokes as an angle has, where the blank's edge has four. */
enum { FEWEST_STROKES = 6, MOST_FIGURES = 40 };

/* The line that a note such as "UP 90° R1" runs along; -1 for any other text. */
static int bend_line_of(const survey *work, const sheet_text *text)
{
    const char *rest = words_start(text->text, BEND_WORDS);
    if (!rest || !figure_read(rest).found)
        return -1;
    strokes_near(work, text->centre, NOTE_REACH * text->height, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *line = stroke_at(work, *index);
        if (line->shape.kind == FLAT_LINE && line->role != ROLE_NOTE && curve_length(&line->shape) > text->width / 2 &&
            v2_skew(stroke_leaving(line, 0), v2_polar(text->angle)) < PARALLEL)
            return *index;
    }
    return -1;
}

static int_list bend_lines(const survey *work)
{
    int_list lines = {0};
    EACH (sheet_text, text, work->page->texts) {
        int line = bend_line_of(work, text);
        if (line >= 0)
            PUSH(work->memory, lines, line);
    }
    return lines;
}

/* The widest figure that holds a bend line, or else the nearest to the caption. */
static const sheet_figure *pattern_among(const survey *work, sheet_figures figures, int_list bends)
{
    const sheet_figure *best = NULL;
    double least = INFINITY;
    for (int i = 0; i < figures.count && i < MOST_FIGURES; i++) {
        const sheet_figure *figure = &figures.at[i];
        EACH (int, line, bends)
            if (box_holds(figure->box, box_at(box_centre(work->boxes[*line])), 0))
                return figure;
        caption words = caption_of(work, figure->box);
        if (words.kind == CAPTION_FLAT && box_diagonal(figure->box) > LEAST_PATTERN * work->lettering &&
            box_gap(figure->box, text_box(words.line)) < least) {
            least = box_gap(figure->box, text_box(words.line));
            best = figure;
        }
    }
    return best;
}

static bool shows_the_bent_part(const survey *work, sheet_figures figures, const sheet_figure *pattern)
{
    EACH (sheet_figure, figure, figures)
        if (figure != pattern && figure->strokes.count >= FEWEST_STROKES &&
            box_diagonal(figure->box) > LEAST_VIEW * box_diagonal(pattern->box) &&
            figure_slant_of(work, figure) != SLANT_PICTORIAL)
            return true;
    return false;
}

static int common_axis(const survey *work, int_list lines)
{
    int axis = lines.count ? stroke_axis(work, stroke_at(work, lines.at[0])) : AXIS_NONE;
    EACH (int, line, lines)
        axis = stroke_axis(work, stroke_at(work, *line)) == axis ? axis : AXIS_NONE;
    return axis;
}

flat_pattern flat_pattern_claim(const survey *work, double scale)
{
    flat_pattern none = {.bend_axis = AXIS_NONE};
    int_list bends = bend_lines(work);
    if (!bends.count && !captions_of_kind(work, CAPTION_FLAT).count)
        return none;
    sheet_figures figures = figures_gathered(work, figures_connected(work), work->touch);
    const sheet_figure *pattern = pattern_among(work, figures, bends);
    if (!pattern)
        return none;
    if (!shows_the_bent_part(work, figures, pattern)) {
        if (bends.count)
            survey_doubt(work, pattern->box, 0,
                         "the sheet has a flat pattern and no view of the bent part, so the blank was built unbent");
        return none;
    }
    strokes_claim(work, pattern->strokes, ROLE_ASIDE);
    survey_assume(work, "the flat pattern was set aside, and the part is as its views show it bent");
    double own = caption_of(work, pattern->box).scale;
    return (flat_pattern){*pattern, common_axis(work, bends), own > 0 && scale > 0 ? scale / own : 1};
}
