#include "vision/decode/pdf_text.h"

#include <string.h>

#include "models/base/bytes.h"
#include "models/formats/reader/symbol_font.h"
#include "models/geometry/nearby.h"
#include "vision/decode/glyph_signs.h"

/* In sizes of the font, which is about the height of Poppler's box round a character. A gap where a space was drawn may
 * be wider than another without ending the line. */
static const double WORD_GAP = 0.15, COLUMN_GAP = 0.45, SPACED_COLUMN_GAP = 1.2, BASELINE_SLACK = 0.03, BOX_SLACK = 0.1;
/* Allowances are at most this share of their figure's size. */
static const double SMALL_PRINT = 0.85;
/* A glyph's origin lies on the edge of its character's box, so a miss there counts this many times over. */
static const double ORIGIN_WEIGHT = 10;
/* The cosine of the greatest angle between a line and the nearest of the four ways that Poppler knows. */
static const double LEAST_AGREEMENT = 0.7;
/* In points. Poppler selects text as a mouse does, and leaves some out unless both corners lie beyond every character's
 * box, which may stick out of the page. */
static const double FAR_OUTSIDE = 1e6;
/* So many spaces in a row end a line. */
enum { WIDE_SPACE = 2 };
/* A few unnamed glyphs are only signs: fewer than the first, or than one in the second. */
enum { FEWEST_UNNAMED = 4, UNNAMED_SHARE = 10 };
/* In UTF-8, most private codes start with this byte. */
enum { PRIVATE_LEAD = 0xEE };

typedef struct {
    char text[5];
    box2 box;
    bool is_taken;
} character;

typedef LIST(character) characters;

/* A glyph with what is known of it. */
typedef struct {
    const svg_glyph *glyph;
    const char *text;
    vec2 way;             /* left, right, up or down; zero if Poppler has no character for it */
    double size, advance; /* across and along that way */
    int spaces;           /* drawn before it, up to WIDE_SPACE */
} letter;

typedef LIST(letter) letters;

static void read_as_symbol(character *sign)
{
    const char *symbol = symbol_for(sign->text[0]);
    if (symbol)
        memcpy(sign->text, symbol, strlen(symbol) + 1);
}

static void read_symbols(const pdf_reader *reader, PopplerRectangle *area, characters known)
{
    GList *runs = reader->poppler_page_get_text_attributes_for_area(reader->page, area);
    for (const GList *item = runs; item; item = item->next) {
        const PopplerTextAttributes *run = item->data;
        if (run->font_name && is_symbol_font(run->font_name))
            for (int i = run->start_index; i >= 0 && i <= run->end_index && i < known.count; i++)
                read_as_symbol(&known.at[i]);
    }
    reader->poppler_page_free_text_attributes(runs);
}

static characters characters_of(const pdf_reader *reader)
{
    characters known = {0};
    PopplerRectangle *boxes = NULL;
    guint count = 0;
    PopplerRectangle area = {-FAR_OUTSIDE, -FAR_OUTSIDE, FAR_OUTSIDE, FAR_OUTSIDE};
    if (!reader->poppler_page_get_text_layout_for_area(reader->page, &area, &boxes, &count) || !boxes)
        return known;
    arena_adopt(reader->memory, boxes, reader->g_free);
    const char *text =
        arena_adopt(reader->memory, reader->poppler_page_get_text_for_area(reader->page, &area), reader->g_free);
    for (guint i = 0; i < count && *text; i++) {
        character sign = {.text = {*text++}, .box = box2_empty()};
        for (int place = 1; place < 4 && (*text & 0xC0) == 0x80; place++)
            sign.text[place] = *text++;
        sign.is_taken = (unsigned char)sign.text[0] <= ' ';
        box2_include(&sign.box, (vec2){boxes[i].x1 * SVG_POINT, -boxes[i].y1 * SVG_POINT});
        box2_include(&sign.box, (vec2){boxes[i].x2 * SVG_POINT, -boxes[i].y2 * SVG_POINT});
        PUSH(reader->memory, known, sign);
    }
    read_symbols(reader, &area, known);
    return known;
}

static vec2 middle_of(box2 box)
{
    return v2_mix(box.low, box.high, 0.5);
}

static double size_of(box2 box)
{
    return greater(box.high.x - box.low.x, box.high.y - box.low.y);
}

static character *take_character(characters known, nearby *index, const svg_glyph *glyph, double reach)
{
    vec2 middle = middle_of(box2_around(glyph->ink.at, glyph->ink.count));
    int_list near = nearby_around(index, glyph->origin, reach);
    character *best = NULL;
    double least = INFINITY;
    EACH (int, place, near) {
        character *sign = &known.at[*place];
        box2 box = sign->box;
        vec2 held = {clamp(glyph->origin.x, box.low.x, box.high.x), clamp(glyph->origin.y, box.low.y, box.high.y)};
        double miss = v2_distance(held, glyph->origin),
               cost = ORIGIN_WEIGHT * miss + v2_distance(middle, middle_of(box));
        if (!sign->is_taken && miss < BOX_SLACK * size_of(box) && cost < least) {
            least = cost;
            best = sign;
        }
    }
    if (best)
        best->is_taken = true;
    return best;
}

/* Poppler's box starts at the glyph's origin, on the side from which the text comes. */
static letter letter_of(const svg_glyph *glyph, const character *sign)
{
    static const vec2 WAYS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    vec2 low = v2_sub(glyph->origin, sign->box.low), high = v2_sub(sign->box.high, glyph->origin),
         sides = v2_add(low, high);
    double misses[] = {fabs(low.x), fabs(low.y), fabs(high.x), fabs(high.y)};
    int way = 0;
    for (int i = 1; i < COUNT_OF(WAYS); i++)
        way = misses[i] < misses[way] ? i : way;
    return (letter){glyph, sign->text, WAYS[way], way % 2 ? sides.x : sides.y, way % 2 ? sides.y : sides.x, 0};
}

/* Some CAD programs do not say what their signs stand for, but the commonest are told apart by their shapes. */
static letter letter_by_shape(const svg_glyph *glyph)
{
    double reach = 0;
    EACH (vec2, point, glyph->ink)
        reach = greater(reach, v2_distance(*point, glyph->origin));
    return (letter){.glyph = glyph, .text = glyph_sign(glyph->outline), .size = reach, .advance = reach};
}

static letters letters_of(const pdf_reader *reader, svg_glyphs glyphs)
{
    characters known = characters_of(reader);
    vec2_list middles = {0};
    double reach = 0;
    EACH (character, sign, known) {
        PUSH(reader->memory, middles, middle_of(sign->box));
        reach = sign->is_taken ? reach : greater(reach, size_of(sign->box));
    }
    nearby index = nearby_create(reader->memory, middles);
    letters found = {0};
    EACH (svg_glyph, glyph, glyphs) {
        if (!glyph->ink.count)
            continue;
        const character *sign = known.count ? take_character(known, &index, glyph, reach) : NULL;
        letter next = sign ? letter_of(glyph, sign) : letter_by_shape(glyph);
        while (next.spaces < WIDE_SPACE && glyph - glyphs.at > next.spaces && !glyph[-1 - next.spaces].ink.count)
            next.spaces++;
        PUSH(reader->memory, found, next);
    }
    return found;
}

static vec2 step_after(const letter *first)
{
    return v2_sub(first[1].glyph->origin, first->glyph->origin);
}

/* The blank between a letter and the next, in sizes of the font. */
static double gap_after(const letter *first, vec2 along)
{
    double advance = first->advance / (v2_length(first->way) > 0 ? fabs(v2_dot(first->way, along)) : 1);
    return (v2_dot(step_after(first), along) - advance) / greater(first->size, first[1].size);
}

static bool is_numeral(const letter *own)
{
    return *own->text >= '0' && *own->text <= '9';
}

/* The lower allowance of a figure may stand right behind it, and have no sign if it is 0. */
static bool starts_an_allowance(const letter *first)
{
    return is_numeral(first) && *first[1].text == '0' && first[1].size < SMALL_PRINT * first->size;
}

static bool leads_on(const letter *first, vec2 along)
{
    vec2 step = step_after(first);
    if (starts_an_allowance(first))
        return false;
    for (const letter *each = first; each < first + 2; each++)
        if (v2_length(each->way) > 0 && v2_dot(each->way, along) < LEAST_AGREEMENT)
            return false;
    bool is_spaced = first[1].spaces || v2_length(first->way) == 0 || v2_length(first[1].way) == 0;
    return first[1].spaces < WIDE_SPACE && v2_dot(step, along) > 0 &&
           fabs(v2_cross(step, along)) < BASELINE_SLACK * first->size &&
           gap_after(first, along) < (is_spaced ? SPACED_COLUMN_GAP : COLUMN_GAP);
}

static int count_in_line(const letter *first, int most, vec2 along)
{
    int count = 1;
    while (count < most && leads_on(first + count - 1, along))
        count++;
    return count;
}

/* Any two letters lie on a line, so a pair gives way if its second starts a line in another direction. */
static int line_length(const letter *first, int most)
{
    int count = most > 1 ? count_in_line(first, most, v2_unit(step_after(first))) : 1;
    bool is_square = count == 2 && v2_turn(step_after(first), first->way) < DEGREE;
    return count == 2 && most > 2 && !is_square && leads_on(first + 1, v2_unit(step_after(first + 1))) ? 1 : count;
}

/* The height is measured from the baseline. */
static void add_line(arena *scratch, sheet_builder *builder, const letter *first, int count)
{
    vec2 along = count > 1 ? v2_sub(first[count - 1].glyph->origin, first->glyph->origin) : first->way;
    ray baseline = {first->glyph->origin, v2_polar(v2_angle(along))};
    bytes text = {.memory = scratch};
    box2 box = box2_empty();
    for (const letter *each = first; each < first + count; each++) {
        bool starts_word = each > first && (each->spaces || gap_after(each - 1, baseline.along) > WORD_GAP);
        bytes_printf(&text, "%s%s", starts_word ? " " : "", each->text);
        EACH (vec2, point, each->glyph->ink)
            box2_include(&box, (vec2){ray_position(baseline, *point), ray_offset(baseline, *point)});
    }
    sheet_text line = {.text = text.data,
                       .centre = {middle_of(box).x, box.high.y / 2},
                       .width = box.high.x - box.low.x,
                       .height = box.high.y};
    builder_add_text(builder, line, affine_map(baseline.origin, baseline.along, v2_left(baseline.along)));
}

/* A font that does not say what its glyphs stand for gives nothing, or private codes, where a drawing has figures. */
static bool is_illegible(letters all)
{
    int unnamed = 0, figures = 0;
    EACH (letter, each, all) {
        figures += is_numeral(each);
        unnamed +=
            v2_length(each->way) == 0 || (unsigned char)*each->text == PRIVATE_LEAD || !strcmp(each->text, "\uFFFD");
    }
    return unnamed >= FEWEST_UNNAMED && (!figures || unnamed > figures + all.count / UNNAMED_SHARE);
}

void pdf_add_text(const pdf_reader *reader, svg_glyphs glyphs, sheet_builder *builder)
{
    letters all = letters_of(reader, glyphs);
    if (is_illegible(all)) {
        EACH (letter, each, all)
            PUSH(builder->memory, builder->page.fills, each->glyph->outline);
        return;
    }
    for (int first = 0, count; first < all.count; first += count) {
        count = line_length(all.at + first, all.count - first);
        add_line(reader->memory, builder, all.at + first, count);
    }
}
