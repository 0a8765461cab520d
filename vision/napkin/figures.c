#include "vision/napkin/figures.h"

#include <string.h>

#include "models/base/ranking.h"
#include "vision/annotations/thickness_note.h"
#include "vision/annotations/wording.h"
#include "vision/napkin/statements.h"

/* The logarithm of the factor by which a hand usually draws a size amiss: a large one, and what a small one adds if
 * it is less than this share of its view. */
static const double USUAL_ERROR = 0.2, SMALL_ERROR = 0.25, SMALL = 0.2;
/* A neat hand errs by this share of those. The figures together tell which this is. */
static const double NEAT_SHARE = 0.35;
/* Costs: of a row that says nothing which can be read, of a figure that measures nothing, of a thickness, and
 * of words with a number that is no size, or without one that they need. */
static const double UNREAD = 9, UNTIED = 8.5, THICKNESS = 1, IDLE_NUMBER = 5;
/* Of taking what lies on the tip of a dimension line for its arrowhead. */
static const double ARROWHEAD = 2;
/* Of a second number in a note of thickness, and of such a note beside several views. */
static const double STRAY_NUMBER = 2, NEEDLESS_NOTE = 2.5;
/* The reader is surer than it should be of a hand that it has never seen, so its chances are taken to this power. */
static const double TRUST = 0.8;
/* A plate is usually this share of its length thick, give or take this in the logarithm. */
static const double USUAL_THICKNESS = 0.045, THICKNESS_SPREAD = 1.1;
/* A designer ends a size in 0 or 5 this many times as often as the reader's training does. */
static const double ROUND_ODDS = 1.5;
/* A reading with less than this share of the best one's chance was hardly seen. */
static const double GUESSED = 0.1;
/* The scales that are tried, as logarithms of millimetres to a figure unit. */
static const double LEAST_SCALE = 0, SCALE_STEP = 0.05;
enum { SCALES = 224, STEPS = 2 * SCALES, MOST_READINGS = 24, MOST_TARGETS = 10 };

typedef struct {
    statement says;
    target aim;
    double odds;         /* but for the scale */
    double scale, error; /* the logarithm that it asks for, and by how much that may be out; 0 if it asks for none */
    double posterior;
} option;

typedef LIST(option) option_list;

bool figure_has_line(const napkin_figure *own, piece_list pieces)
{
    const piece *line = own->aim.arrow == NO_ARROW ? NULL : &pieces.at[own->aim.arrow];
    return line && line->role != INK_EDGE && box_gap(piece_box(line), own->row->box) < own->row->height;
}

static bool are_same(const target *a, const target *b)
{
    return a->kind == b->kind && a->view == b->view && a->is_girth == b->is_girth &&
           (a->kind == TARGET_SPAN ? a->marks[0] == b->marks[0] && a->marks[1] == b->marks[1] : a->line == b->line);
}

/* Each once, at its least cost. */
static target_list cheapest(arena *memory, target_list all)
{
    target_list kept = {0};
    ranking order = {0};
    for (int i = 0; i < all.count; i++)
        PUSH(memory, order, (rank){all.at[i].cost, i});
    ranking_sort(order);
    EACH (rank, next, order) {
        int alike = 0;
        EACH (target, known, kept)
            alike += are_same(known, &all.at[next->index]) ? MOST_TARGETS : known->kind == all.at[next->index].kind;
        if (alike < MOST_TARGETS)
            PUSH(memory, kept, all.at[next->index]);
    }
    return kept;
}

static int digits_in(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += *text >= '0' && *text <= '9';
    return count;
}

static int numbers_in(const char *text)
{
    int count = 0;
    for (const char *at = strpbrk(text, "0123456789"); at;
         at = strpbrk(at + strspn(at, "0123456789.,/ "), "0123456789"))
        count++;
    return count;
}

static bool lacks_number(const char *text)
{
    return strlen(text) < 3 || is_thickness_label(text) || words_find(text, "DIA|RAD|MM");
}

static void add_options(arena *memory, rough_views views, target_list targets, statement says, option_list *options)
{
    double odds = pow(says.chance, TRUST);
    if (says.value == 0) {
        double cost = strpbrk(says.text, "0123456789") || lacks_number(says.text) ? IDLE_NUMBER : 0;
        PUSH(memory, *options, (option){says, {TARGET_NONE, .arrow = NO_ARROW}, .odds = odds * exp(-cost)});
        return;
    }
    if (says.is_thickness) {
        PUSH(memory, *options,
             (option){says,
                      {TARGET_THICKNESS, .arrow = NO_ARROW},
                      odds * exp(-THICKNESS - STRAY_NUMBER * (numbers_in(says.text) - 1) -
                                 (views.count > 1 ? NEEDLESS_NOTE : 0)),
                      log(says.value / (USUAL_THICKNESS * views.at[0].size)),
                      THICKNESS_SPREAD,
                      0});
        return;
    }
    odds *= fmod(says.value, 5) == 0 ? ROUND_ODDS : 1;
    PUSH(memory, *options, (option){says, {TARGET_NONE, .arrow = NO_ARROW}, .odds = odds * exp(-UNTIED)});
    EACH (target, aim, targets) {
        double drawn = target_drawn(views, aim, &says), cost = aim->cost + pairing_cost(views, aim, &says);
        double error = USUAL_ERROR + SMALL_ERROR * greater(0, 1 - drawn / (SMALL * views.at[aim->view].size));
        if (cost < UNTIED && (drawn > 0 || says.kind == MEASURE_ANGLE))
            PUSH(memory, *options,
                 (option){says, *aim, odds * exp(-cost), drawn > 0 ? log(says.value / drawn) : 0, drawn > 0 ? error : 0,
                          0});
    }
}

static bool may_be_arrowhead(piece_list pieces, const written_row *row)
{
    EACH (piece, line, pieces)
        for (int end = 0; end < 2 && line->role == INK_DIMENSION && piece_axis(line) != AXIS_NONE &&
                          piece_length(line) > 2 * box_diagonal(row->box);
             end++)
            if (box_gap(row->box, box_at(line->ends[end])) < row->height / 3)
                return true;
    return false;
}

/* Some write a small, raised 0. */
static text_reading with_nought_for_degrees(arena *memory, text_reading reading)
{
    const char *sign = strstr(reading.text, "°");
    return (text_reading){
        sign ? arena_printf(memory, "%.*s0%s", (int)(sign - reading.text), reading.text, sign + strlen("°")) : NULL,
        reading.chance};
}

static option_list options_of(arena *memory, rough_views views, piece_list pieces, const written_row *row, double unit)
{
    option_list options = {0};
    target_list targets = cheapest(memory, targets_of(memory, views, pieces, row));
    PUSH(memory, options,
         (option){{.text = row->readings.at[0].text}, {.arrow = NO_ARROW}, .odds = exp(-UNREAD - UNTIED / 2)});
    double blank = may_be_arrowhead(pieces, row) ? exp(-ARROWHEAD) : 0;
    for (int i = 0; i < row->readings.count && i < MOST_READINGS; i++) {
        text_reading reading = row->readings.at[i], other = with_nought_for_degrees(memory, reading);
        if (*reading.text)
            add_options(memory, views, targets, statement_of(memory, reading, unit), &options);
        else
            blank += reading.chance * exp(-IDLE_NUMBER);
        if (other.text)
            add_options(memory, views, targets, statement_of(memory, other, unit), &options);
    }
    PUSH(memory, options, (option){{.text = ""}, {.arrow = NO_ARROW}, .odds = blank});
    return options;
}

/* The first half of the steps are for a loose hand, and the second for a neat one. */
static double odds_at(const option *own, int step)
{
    double share = step >= SCALES && own->aim.kind != TARGET_THICKNESS ? NEAT_SHARE : 1;
    if (own->error == 0)
        return own->odds;
    double miss = (own->scale - LEAST_SCALE - step % SCALES * SCALE_STEP) / (share * own->error);
    double spread = 1 + square(miss) / 5; /* Student's distribution with five degrees of freedom */
    return own->odds / (share * spread * spread * spread);
}

/* Over all scales and both hands, by how well each suits every row. Returns the likeliest scale. */
static double weigh_options(arena *memory, option_list *options, int rows)
{
    double *sums = NEW(memory, double, STEPS *rows), logs[STEPS] = {0}, total = 0;
    int best = 0;
    for (int step = 0; step < STEPS; step++) {
        for (int row = 0; row < rows; row++) {
            EACH (option, own, options[row])
                sums[step * rows + row] += odds_at(own, step);
            logs[step] += log(sums[step * rows + row]);
        }
        best = logs[step] > logs[best] ? step : best;
    }
    for (int step = 0; step < STEPS; step++)
        total += exp(logs[step] - logs[best]);
    for (int step = 0; step < STEPS; step++) {
        double weight = exp(logs[step] - logs[best]) / total;
        for (int row = 0; row < rows && logs[step] > logs[best] - UNREAD; row++)
            EACH (option, own, options[row])
                own->posterior += weight * odds_at(own, step) / sums[step * rows + row];
    }
    return exp(LEAST_SCALE + best % SCALES * SCALE_STEP);
}

static double chance_of_value(option_list options, double value)
{
    double sum = 0;
    EACH (option, own, options)
        sum += own->says.value == value ? own->posterior : 0;
    return sum;
}

/* The geometry may choose between two figures, but it cannot tell which one the reader has missed. */
static bool is_guessed(const written_row *row, const statement *says)
{
    const text_reading *seen = row->readings.at;
    return says->chance < GUESSED * seen->chance && digits_in(says->text) > digits_in(seen->text) &&
           strlen(says->text) > strlen(seen->text);
}

static napkin_figure likeliest(option_list options, const written_row *row, double millimetres)
{
    const option *best = options.at, *rival = NULL;
    double most = 0;
    EACH (option, own, options) {
        double chance = own->posterior > 0 ? chance_of_value(options, own->says.value) + own->posterior / 2 : 0;
        best = chance > most ? own : best;
        most = greater(chance, most);
    }
    EACH (option, own, options)
        if (own->says.value != best->says.value && own->says.value > 0 && (!rival || own->posterior > rival->posterior))
            rival = own;
    double sureness = chance_of_value(options, best->says.value);
    return (napkin_figure){row,
                           best->says,
                           best->aim,
                           is_guessed(row, &best->says) ? lesser(sureness, 0.5) : sureness,
                           rival ? rival->says.text : NULL,
                           best->error > 0 ? exp(best->scale) / millimetres : 1};
}

napkin_figures figures_choose(arena *memory, rough_views views, piece_list pieces, written_rows rows, double unit)
{
    napkin_figures found = {.unit = unit > 0 ? unit : rows_usual_unit(rows)};
    option_list *options = NEW(memory, option_list, rows.count);
    for (int i = 0; i < rows.count; i++)
        options[i] = options_of(memory, views, pieces, &rows.at[i], found.unit);
    double millimetres = weigh_options(memory, options, rows.count);
    for (int i = 0; i < rows.count; i++) {
        PUSH(memory, found.all, likeliest(options[i], &rows.at[i], millimetres));
        if (target_drawn(views, &found.all.at[i].aim, &found.all.at[i].says) > 0)
            found.millimetres = millimetres;
    }
    return found;
}
