#include "vision/text/alphabet.h"

#include <string.h>

/* A point is two digits, x and y, from 0 to 8 across the character's box. One after a ~ pulls a curve towards it, as in
 * a TrueType outline. A bar lifts the pen. The width is in heights. */
static const struct {
    char character;
    double width;
    const char *strokes;
} FORMS[] = {
    {'0', 0.55, "48 ~88 84 ~80 40 ~00 04 ~08 48"},
    {'0', 0.45, "48 ~88 85 83 ~80 40 ~00 03 05 ~08 48"},
    {'1', 0.25, "06 88 80"},
    {'1', 0.35, "05 88 80"},
    {'1', 0.55, "07 48 40|00 80"},
    {'2', 0.55, "06 ~18 48 ~88 86 ~85 43 ~01 00 80"},
    {'2', 0.5, "07 ~18 48 ~88 86 75 00 80"},
    {'3', 0.55, "07 ~18 48 ~88 86 ~84 34|34 ~84 82 ~80 40 ~10 01"},
    {'3', 0.5, "08 38 ~78 76 ~75 45 25|45 ~85 83 82 ~80 40 00"},
    {'3', 0.55, "08 88 35 ~85 82 ~80 40 ~10 01"},
    {'4', 0.65, "60 68 02 82"},
    {'4', 0.6, "38 02 82|64 60"},
    {'4', 0.6, "18 03 83|68 60"},
    {'5', 0.55, "78 18 04 ~25 45 ~85 83 ~80 40 ~10 01"},
    {'5', 0.5, "78 08 05 45 ~85 83 82 ~80 40 00"},
    {'6', 0.55, "77 ~68 48 ~08 04 ~00 40 ~80 83 ~85 45 ~15 03"},
    {'6', 0.5, "68 ~07 03 02 ~00 40 ~80 82 83 ~85 45 05"},
    {'6', 0.55, "58 ~14 02 ~00 40 ~80 82 ~85 45 ~15 02"},
    {'7', 0.55, "08 88 30"},
    {'7', 0.5, "07 08 88 30"},
    {'7', 0.55, "08 88 ~34 30"},
    {'7', 0.6, "08 88 20|24 84"},
    {'8', 0.55, "44 ~14 16 ~18 48 ~78 76 ~74 44 ~04 02 ~00 40 ~80 82 ~84 44"},
    {'8', 0.5, "45 ~05 06 ~08 48 ~88 86 ~85 45 ~04 02 ~00 40 ~80 82 ~84 45"},
    {'9', 0.55, "11 ~20 40 ~80 84 ~88 48 ~08 05 ~03 43 ~73 85"},
    {'9', 0.5, "20 ~81 85 86 ~88 48 ~08 06 05 ~03 43 83"},
    {'9', 0.55, "30 ~74 86 ~88 48 ~08 06 ~03 43 ~73 86"},
    {'9', 0.5, "80 86 ~88 48 ~08 06 ~04 44 ~74 86"},
    {'A', 0.75, "00 48 80|12 72"},
    {'A', 0.8, "00 48 80|23 63"},
    {'B', 0.6, "00 08 48 ~78 76 ~74 44 04|44 ~84 82 ~80 40 00"},
    {'C', 0.75, "86 ~78 48 ~08 04 ~00 40 ~70 82"},
    {'C', 0.5, "88 48 ~08 06 02 ~00 40 80"},
    {'D', 0.7, "00 08 38 ~88 84 ~80 30 00"},
    {'D', 0.55, "00 08 48 ~88 86 82 ~80 40 00"},
    {'E', 0.55, "88 08 00 80|04 74"},
    {'F', 0.55, "88 08 00|04 74"},
    {'G', 0.75, "86 ~78 48 ~08 04 ~00 40 ~70 81 84 44"},
    {'G', 0.55, "88 48 ~08 06 02 ~00 40 80 84 54"},
    {'H', 0.65, "00 08|80 88|04 84"},
    {'I', 0.01, "48 40"},
    {'I', 0.45, "48 40|08 88|00 80"},
    {'J', 0.45, "88 82 ~80 40 ~00 02"},
    {'J', 0.3, "88 82 ~80 30 00"},
    {'K', 0.65, "00 08|88 03|35 80"},
    {'L', 0.55, "08 00 80"},
    {'M', 0.8, "00 08 40 88 80"},
    {'M', 0.75, "00 08 43 88 80"},
    {'N', 0.65, "00 08 80 88"},
    {'O', 0.85, "48 ~88 84 ~80 40 ~00 04 ~08 48"},
    {'O', 0.55, "48 ~88 86 82 ~80 40 ~00 02 06 ~08 48"},
    {'P', 0.6, "00 08 48 ~88 86 ~83 43 03"},
    {'Q', 0.8, "48 ~88 84 ~81 41 ~01 04 ~08 48|42 80"},
    {'R', 0.6, "00 08 48 ~88 86 ~84 44 04|44 80"},
    {'S', 0.65, "87 ~78 48 ~08 06 ~05 44 ~83 82 ~80 40 ~10 01"},
    {'T', 0.65, "08 88|48 40"},
    {'U', 0.65, "08 03 ~00 40 ~80 83 88"},
    {'V', 0.75, "08 40 88"},
    {'W', 1.1, "08 20 47 60 88"},
    {'X', 0.7, "00 88|08 80"},
    {'Y', 0.7, "08 44 88|44 40"},
    {'Z', 0.65, "08 88 00 80"},
};

/* A character is stretched over a square of cells, inside a border. Its edges are counted by zone and direction. */
enum { SIDE = 24, BORDER = 3, CELLS = SIDE + 2 * BORDER, ZONES = 6, WAYS = 8, TRAITS = ZONES * ZONES * WAYS };
enum { CURVE_STEPS = 5 };
/* In heights: the pens that the forms are drawn with, and the narrowest box that is stretched to the square. */
static const double PENS[] = {0.09, 0.17}, NARROWEST = 0.5;
/* The unlikeness for each unit by which the logarithms of two widths differ. */
static const double WIDTH_WEIGHT = 0.04;
/* The left squareness that parts a D from an O, and what it adds to the unlikeness of the wrong one. */
static const float SQUARE_BACK = 0.04F, WRONG_BACK = 0.025F;
/* Of an upright stroke to a 1 or an I, however it wavers. */
static const float BAR_UNLIKENESS = 0.06F;

typedef struct {
    float at[CELLS][CELLS];
} cover;

typedef struct {
    float traits[TRAITS];
    double width;
} outline_traits;

struct alphabet {
    outline_traits forms[COUNT_OF(FORMS)][COUNT_OF(PENS)];
};

static void blur(cover *ink)
{
    cover sideways = {0};
    for (int y = 0; y < CELLS; y++)
        for (int x = 1; x + 1 < CELLS; x++)
            sideways.at[y][x] = ink->at[y][x - 1] + 2 * ink->at[y][x] + ink->at[y][x + 1];
    for (int y = 1; y + 1 < CELLS; y++)
        for (int x = 0; x < CELLS; x++)
            ink->at[y][x] = sideways.at[y - 1][x] + 2 * sideways.at[y][x] + sideways.at[y + 1][x];
}

/* Shares an edge out among the two nearest directions and the four nearest zones. */
static void count_edge(float *traits, int x, int y, vec2 slope)
{
    double way = (v2_angle(slope) / (2 * PI) + 1) * WAYS, strength = v2_length(slope);
    double column = x * (ZONES - 1.0) / (CELLS - 1), row = y * (ZONES - 1.0) / (CELLS - 1);
    for (int corner = 0; corner < 8; corner++) {
        int i = (int)column + (corner & 1), j = (int)row + (corner >> 1 & 1), k = (int)way + (corner >> 2);
        traits[(j * ZONES + i) * WAYS + k % WAYS] +=
            (float)(strength * (1 - fabs(column - i)) * (1 - fabs(row - j)) * (1 - fabs(way - k)));
    }
}

static outline_traits traits_of(cover *ink, double width)
{
    outline_traits found = {.width = log(greater(width, NARROWEST / 2))};
    blur(ink);
    for (int y = 1; y + 1 < CELLS; y++)
        for (int x = 1; x + 1 < CELLS; x++) {
            vec2 slope = {ink->at[y][x + 1] - ink->at[y][x - 1], ink->at[y + 1][x] - ink->at[y - 1][x]};
            if (slope.x != 0 || slope.y != 0)
                count_edge(found.traits, x, y, slope);
        }
    double sum = 1e-9;
    for (int i = 0; i < TRAITS; i++)
        sum += found.traits[i];
    for (int i = 0; i < TRAITS; i++)
        found.traits[i] = (float)sqrt(found.traits[i] / sum);
    return found;
}

/* The line is in heights, from the middle of the character. */
static void draw_line(cover *ink, segment line, double pen, double width)
{
    vec2 cell = {greater(width, NARROWEST) / SIDE, 1.0 / SIDE};
    box2 box = box2_around((vec2[]){line.from, line.to}, 2);
    for (int y = 0; y < CELLS; y++)
        for (int x = 0; x < CELLS; x++) {
            vec2 point = {(x + 0.5 - CELLS / 2.0) * cell.x, (y + 0.5 - CELLS / 2.0) * cell.y};
            if (point.y < box.low.y - pen || point.y > box.high.y + pen)
                break;
            if (point.x > box.low.x - pen && point.x < box.high.x + pen)
                ink->at[y][x] = (float)clamp((pen / 2 - segment_distance(line, point)) * SIDE + 0.5, ink->at[y][x], 1);
        }
}

static vec2 form_point(const char *digits, double width, double pen)
{
    return (vec2){(digits[0] - '4') / 8.0 * width, (digits[1] - '4') / 8.0 * (1 - pen)};
}

static outline_traits form_traits(const char *strokes, double width, double pen)
{
    cover ink = {0};
    vec2 last = form_point(strokes, width, pen);
    for (const char *at = strokes + 2; *at; at += 3) {
        bool is_lifted = *at == '|', is_curve = at[1] == '~';
        vec2 from = last, pull = is_curve ? form_point(at + 2, width, pen) : last;
        at += is_curve ? 4 : 0;
        vec2 to = form_point(at + 1, width, pen);
        for (int steps = is_curve ? CURVE_STEPS : 1, step = 1; step <= steps && !is_lifted; step++) {
            double share = (double)step / steps;
            vec2 next = v2_mix(v2_mix(from, pull, share), v2_mix(pull, to, share), share);
            draw_line(&ink, (segment){last, next}, pen, width + pen);
            last = next;
        }
        last = to;
    }
    return traits_of(&ink, width + pen);
}

const alphabet *alphabet_create(arena *memory)
{
    alphabet *known = NEW(memory, alphabet, 1);
    for (int i = 0; i < COUNT_OF(FORMS); i++)
        for (int k = 0; k < COUNT_OF(PENS); k++)
            known->forms[i][k] = form_traits(FORMS[i].strokes, FORMS[i].width, PENS[k]);
    return known;
}

static void add_ink(cover *ink, double x, double y)
{
    for (int corner = 0; corner < 4; corner++) {
        int i = (int)x + (corner & 1), j = (int)y + (corner >> 1);
        ink->at[j][i] += (float)((1 - fabs(x - i)) * (1 - fabs(y - j)));
    }
}

static outline_traits component_traits(const component *patch, vec2 along, double shear)
{
    vec2 up = v2_left(along), across = v2_step(along, up, -shear);
    extent span = component_extent(patch, across), band = component_extent(patch, up);
    double height = extent_size(band), width = greater(extent_size(span), NARROWEST * height);
    int samples = (int)clamp(ceil(1.3 * SIDE / lesser(width, height)), 1, 6);
    cover ink = {0};
    EACH (pixel_run, run, patch->runs)
        for (int i = 0; i < samples; i++)
            for (int k = run->from * samples; k < run->to * samples; k++) {
                vec2 point = {(k + 0.5) / samples, -run->row - (i + 0.5) / samples};
                add_ink(&ink, (v2_dot(point, across) - extent_middle(span)) / width * SIDE + (CELLS - 1) / 2.0,
                        (v2_dot(point, up) - extent_middle(band)) / height * SIDE + (CELLS - 1) / 2.0);
            }
    return traits_of(&ink, extent_size(span) / height);
}

/* In heights: how much further its left corners stand out than its right ones. In a drafting font, little else tells a
 * D from an O. */
static double left_squareness(const component *patch, vec2 along, double shear)
{
    vec2 up = v2_left(along), across = v2_step(along, up, -shear);
    double middle = extent_middle(component_extent(patch, across));
    double diagonals = extent_middle(component_extent(patch, v2_add(across, up))) +
                       extent_middle(component_extent(patch, v2_sub(across, up)));
    return (2 * middle - diagonals) / extent_size(component_extent(patch, up));
}

unlikeness alphabet_compare(const alphabet *known, const component *patch, vec2 along, double shear)
{
    outline_traits own = component_traits(patch, along, shear);
    unlikeness found;
    for (int i = 0; i < COUNT_OF(found.of); i++)
        found.of[i] = 1;
    for (int i = 0; i < COUNT_OF(FORMS); i++)
        for (int k = 0; k < COUNT_OF(PENS); k++) {
            const outline_traits *form = &known->forms[i][k];
            float shared = 0, *least = &found.of[FORMS[i].character - FIRST_CHARACTER];
            for (int trait = 0; trait < TRAITS; trait++)
                shared += own.traits[trait] * form->traits[trait];
            *least = (float)lesser(*least, 1 - shared + WIDTH_WEIGHT * fabs(own.width - form->width));
        }
    double squareness = left_squareness(patch, along, shear);
    for (const char *unlike = squareness > SQUARE_BACK       ? "0O"
                              : squareness < SQUARE_BACK / 3 ? "D"
                                                             : "";
         *unlike; unlike++)
        found.of[*unlike - FIRST_CHARACTER] += WRONG_BACK;
    if (patch->shape == COMPONENT_BAR && v2_skew(patch->long_way, along) > PI / 3)
        found.of['1' - FIRST_CHARACTER] = found.of['I' - FIRST_CHARACTER] = BAR_UNLIKENESS;
    return found;
}

double unlikeness_to(const unlikeness *own, char character)
{
    return character < FIRST_CHARACTER || character > LAST_CHARACTER ? 1 : own->of[character - FIRST_CHARACTER];
}

char likest_among(const unlikeness *own, const char *characters)
{
    char best = *characters;
    for (; *characters; characters++)
        if (unlikeness_to(own, *characters) < unlikeness_to(own, best))
            best = *characters;
    return best;
}
