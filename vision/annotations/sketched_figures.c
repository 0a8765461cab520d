#include "vision/annotations/sketched_figures.h"

#include <stdlib.h>

#include "models/base/escape.h"
#include "models/base/ranking.h"
#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/unit_names.h"
#include "vision/annotations/vocabulary.h"
#include "vision/annotations/wording.h"

/* In letter heights: how far a figure lies from its dimension line, at most, beyond its own half width; from a leader's
 * tail, or beyond a line's end; and from the row of its note that has its count. */
static const double FIGURE_REACH = 2.2, TAIL_REACH = 3.5, ROW_PITCH = 2.3;
/* An arrow that is not plain to see counts as this many letter heights further off. */
static const double UNSURE_COST = 2;
/* The figures of one drawing differ in height by less than this factor. */
static const double SAME_LETTERING = 1.35;
/* The sizes that the geometry kernel's tolerances allow, in millimetres. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;
enum { MOST_COUNTED = 1000 };

typedef struct {
    sketched_dimension read;
    const sheet_text *text;
} lettered_figure;

typedef LIST(lettered_figure) lettered_figures;

/* A unit that a note or one figure names holds for the figures that name none. */
static double usual_unit(const lettering *found)
{
    EACH (sheet_text, text, found->texts) {
        written_figure figure = figure_read(text->text);
        double unit = !figure.found                              ? unit_read(text->text)
                      : figure.lacks_zero && !figure.millimetres ? INCH
                                                                 : figure.millimetres;
        if (unit > 0)
            return unit;
    }
    return 1;
}

static segment middle_line(const sheet_text *text)
{
    vec2 half = v2_scale(v2_polar(text->angle), text->width / 2);
    return (segment){v2_sub(text->centre, half), v2_add(text->centre, half)};
}

/* As "2 HOLES" is. */
static bool is_only_count(const char *text)
{
    char *rest = NULL;
    const char *end = strtol(text, &rest, 10) > 0 ? words_start(rest, PLACES_WORDS) : NULL;
    return end && !*end;
}

/* With the count that stands in the row above or below. */
static const char *with_count(arena *memory, const lettering *found, const sheet_text *text)
{
    EACH (sheet_text, other, found->texts)
        if (is_only_count(other->text) && segment_distance(middle_line(other), text->centre) < ROW_PITCH * text->height)
            return arena_printf(memory, "%s %s", text->text, other->text);
    return text->text;
}

/* Its value is 0 if the text is no figure. */
static sketched_dimension figure_of(arena *memory, const lettering *found, const sheet_text *text, double unit)
{
    written_figure figure = figure_read(text->text);
    const char *words = figure.kind == MEASURE_DIAMETER ? with_count(memory, found, text) : text->text;
    sketched_dimension own = {escape_line(memory, words), figure.kind, .line = middle_line(text),
                              .outcome = OUTCOME_UNUSED};
    if (figure.stands_alone)
        own.value = figure.value * (figure.kind == MEASURE_ANGLE ? 1
                                    : figure.millimetres > 0     ? figure.millimetres
                                                                 : unit);
    own.count = figure_count(words) ? (int)clamp((double)strtol(words, NULL, 10), 0, MOST_COUNTED) : 0;
    hole_spec hole;
    if ((figure.stands_alone && figure.kind != MEASURE_DIAMETER) || !hole_spec_read(memory, words, unit, &hole) ||
        !(hole.diameter > 0))
        return own;
    own.kind = MEASURE_DIAMETER;
    own.value = figure.stands_alone ? own.value : hole.diameter;
    own.count = hole.count > 1 ? (int)lesser(hole.count, MOST_COUNTED) : 0;
    own.says_more = hole.depth > 0 || hole.major > 0 || hole.mouth_count;
    own.pitch_circle = hole.pitch_circle;
    return own;
}

/* Infinite if the text is too far from the line to be its figure. That of a short line may stand beyond its end. */
static double line_remoteness(const sheet_text *text, segment shaft)
{
    ray along = {v2_mix(shaft.from, shaft.to, 0.5), v2_unit(segment_span(shaft))};
    double aside = fabs(ray_offset(along, text->centre)), on = fabs(ray_position(along, text->centre));
    double reach = FIGURE_REACH * text->height + fabs(v2_cross(v2_polar(text->angle), along.along)) * text->width / 2;
    double beyond = greater(on - segment_length(shaft) / 2, 0), room = TAIL_REACH * text->height + text->width / 2;
    if (aside > reach || beyond > (segment_length(shaft) < 2 * room ? room : 0))
        return INFINITY;
    return aside + 0.3 * hypot(aside, on) + beyond;
}

/* A plain length belongs to a leader only for want of any dimension line. */
static double leader_remoteness(const lettered_figure *figure, segment leader)
{
    const sheet_text *text = figure->text;
    double gap = lesser(segment_distance(middle_line(text), leader.to), 2 * segment_distance(leader, text->centre));
    return gap > TAIL_REACH * text->height ? INFINITY : gap + (figure->read.kind == MEASURE_LENGTH);
}

/* The leaders are numbered on from the dimension lines. */
static double remoteness(const lettered_figure *figure, sketched_arrows arrows, int index)
{
    int leader = index - arrows.dimension_lines.count;
    bool is_sure = leader < 0 ? index < arrows.sure_lines : leader < arrows.sure_leaders;
    return (is_sure ? 0 : UNSURE_COST * figure->text->height) +
           (leader < 0 ? line_remoteness(figure->text, arrows.dimension_lines.at[index])
                       : leader_remoteness(figure, arrows.leaders.at[leader]));
}

/* The nearest pairs first, and one figure to an arrow. Returns which of the dimension lines got one. */
static const bool *give_arrows(arena *memory, lettered_figures figures, sketched_arrows arrows)
{
    int lines = arrows.dimension_lines.count, count = lines + arrows.leaders.count;
    ranking pairs = {0};
    for (int i = 0; i < figures.count; i++)
        for (int k = 0; k < count && figures.at[i].read.kind != MEASURE_ANGLE; k++)
            PUSH(memory, pairs, (rank){remoteness(&figures.at[i], arrows, k), i * count + k});
    ranking_sort(pairs);
    bool *is_taken = NEW(memory, bool, count);
    EACH (rank, pair, pairs) {
        sketched_dimension *own = &figures.at[pair->index / count].read;
        int k = pair->index % count;
        if (!isfinite(pair->key) || own->arrows != ARROWS_NONE || is_taken[k])
            continue;
        is_taken[k] = true;
        own->arrows = k < lines ? ARROWS_BOTH_ENDS : ARROWS_LEADER;
        own->line = k < lines ? arrows.dimension_lines.at[k] : arrows.leaders.at[k - lines];
    }
    return is_taken;
}

/* A bare number at an arrow may only label something, and so does not show that the drawing is dimensioned. */
static bool is_surely_dimension(const sketched_dimension *own)
{
    return own->arrows == ARROWS_BOTH_ENDS || own->kind == MEASURE_DIAMETER ||
           (own->arrows == ARROWS_LEADER && own->kind == MEASURE_RADIUS);
}

static bool is_lettered_as_dimension(lettered_figures figures, const sheet_text *text)
{
    EACH (lettered_figure, other, figures)
        if (is_surely_dimension(&other->read) &&
            greater(other->text->height, text->height) < SAME_LETTERING * lesser(other->text->height, text->height))
            return true;
    return false;
}

sketched_dimensions sketched_figures(arena *memory, const lettering *found, sketched_arrows arrows)
{
    double unit = usual_unit(found);
    lettered_figures figures = {0};
    EACH (sheet_text, text, found->texts) {
        sketched_dimension own = figure_of(memory, found, text, unit);
        if (own.value >= LEAST_SIZE && own.value <= GREATEST_SIZE && !is_only_count(text->text))
            PUSH(memory, figures, (lettered_figure){own, text});
    }
    const bool *has_figure = give_arrows(memory, figures, arrows);
    sketched_dimensions dimensions = {0};
    EACH (lettered_figure, own, figures)
        if (is_lettered_as_dimension(figures, own->text))
            PUSH(memory, dimensions, own->read);
    for (int i = 0; i < arrows.sure_lines; i++)
        if (!has_figure[i])
            PUSH(memory, dimensions,
                 (sketched_dimension){"", .arrows = ARROWS_BOTH_ENDS, .line = arrows.dimension_lines.at[i],
                                      .outcome = OUTCOME_UNUSED});
    return dimensions;
}
