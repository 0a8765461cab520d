#include "vision/lettering/spell.h"

#include <string.h>

#include "models/core/ranking.h"
#include "vision/lettering/ocr.h"
#include "vision/lettering/patch.h"
#include "vision/lettering/signs.h"

static const patch_style STYLES[] = {{1.1, 0.25, 0}, {1.35, 0.33, 0}, {0.95, 0.18, 0}, {1.2, 0.25, 0.27}};
/* A reading of this merit is not tried again. */
static const double SURE = 0.85;
/* What a text loses for a character more or fewer than there are glyphs, and gains from a second that agrees. */
static const double MISCOUNT = 0.2, AGREEMENT = 0.12;
/* In letter heights: the least gap that is a space. */
static const double SPACE = 0.42;

/* Drafting fonts' figures that Tesseract takes for letters, and the reverse. */
static const char LIKE_FIGURES[] = "OoQDIl|iTSsZzBGbLgq", AS_FIGURES[] = "0000111115522866499";

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool starts_character(char c)
{
    return c != ' ' && (c & 0xC0) != 0x80;
}

static int character_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += starts_character(*text);
    return count;
}

static bool is_in(char c, const char *characters)
{
    return c && strchr(characters, c);
}

/* The text as one character for each glyph, with the punctuation that the ink shows; NULL if they do not pair off. */
static char *fitted(arena *memory, const char *text, const glyph *glyphs, int count, double height)
{
    static const char PUNCTUATION[] = " .,:;-_~'\"`=";
    bytes out = {.memory = memory};
    for (int i = 0; i < count; i++) {
        bool had_space = false;
        for (; is_in(*text, PUNCTUATION) || !strncmp(text, "\xE2\x80", 2) || !strncmp(text, "°", 2);) {
            had_space |= *text == ' ';
            if (glyphs[i].sign && *text != ' ')
                break;
            do
                text++;
            while ((*text & 0xC0) == 0x80);
        }
        double gap = i ? (glyphs[i].span.low - glyphs[i - 1].span.high) / height : 0;
        if (gap > (had_space ? 0.7 * SPACE : 2 * SPACE))
            bytes_printf(&out, " ");
        if (glyphs[i].sign) {
            bytes_printf(&out, "%s", glyphs[i].sign);
            text += is_in(*text, PUNCTUATION);
            continue;
        }
        if (!*text)
            return NULL;
        do
            bytes_printf(&out, "%c", *text++);
        while ((*text & 0xC0) == 0x80);
    }
    for (; *text; text++)
        if (!is_in(*text, PUNCTUATION) && !(*text & 0x80))
            return NULL;
    return arena_printf(memory, "%.*s", (int)out.size, out.size ? (const char *)out.data : "");
}

/* In a word of figures, a letter that looks like one is one. The first may be a prefix, as in D6919. */
static int mend_figures(char *word, size_t length)
{
    int digits = 0, likes = 0, mended = 0;
    for (size_t i = 0; i < length; i++) {
        digits += is_digit(word[i]);
        likes += is_in(word[i], LIKE_FIGURES);
    }
    for (size_t i = 0; i < length && digits >= likes; i++) {
        bool is_inside =
            i > 0 && i + 1 < length && is_in(word[i - 1], "0123456789.,") && is_in(word[i + 1], "0123456789.,");
        if (is_in(word[i], is_inside ? "OoQIl|iSsZz" : "OoIl|") && (size_t)(digits + likes) + 2 >= length) {
            word[i] = AS_FIGURES[strchr(LIKE_FIGURES, word[i]) - LIKE_FIGURES];
            mended++;
        }
    }
    return mended;
}

/* Drops the spaces that Tesseract puts around a decimal sign, and mends each word. */
static char *mended(arena *memory, const char *text)
{
    char *out = arena_printf(memory, "%s", text), *end = out;
    for (const char *at = text; *at; at++) {
        bool before = at > text && is_digit(at[-1]) && is_in(at[1], ".,") && is_digit(at[2]);
        if (*at != ' ' || !before)
            *end++ = *at;
    }
    *end = 0;
    for (char *word = out; *word; word += *word != 0) {
        size_t length = strcspn(word, " -:/");
        mend_figures(word, length);
        word += length;
    }
    return out;
}

static int oddity_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += is_in(*text, "|\\{}<>~^_`$!?@;*") || (*text & 0xC0) == 0xC0;
    return count;
}

static ocr_line read_once(arena *memory, image darkness, const letter_row *row, glyph_list glyphs, patch_style style)
{
    blot_refs blots = {0};
    bool has_words = false;
    EACH (glyph, next, glyphs) {
        has_words |= next->is_word;
        EACH (const blot *, patch, next->blots)
            PUSH(memory, blots, *patch);
    }
    arena *scratch = arena_child(memory);
    image patch = patch_draw(scratch, darkness, row, blots, style);
    ocr_line line = ocr_read(memory, patch, "");
    if (glyphs.count < 7 && strpbrk(line.text, "ASsaGBOoZzlIT")) {
        ocr_line figures = ocr_read(memory, patch, "0123456789.,");
        if (character_count(figures.text) == glyphs.count)
            line = (ocr_line){figures.text, greater(line.confidence, figures.confidence)};
    }
    arena_destroy(scratch);
    const char *fit = fitted(memory, line.text, glyphs.at, glyphs.count, row_height(row));
    int excess = character_count(line.text) - glyphs.count;
    if (!fit && (!has_words || excess < 0))
        line.confidence -= MISCOUNT * lesser(2, greater(1, fabs((double)excess)) * 4 / greater(4, glyphs.count));
    line.text = mended(memory, fit ? fit : line.text);
    line.confidence -= MISCOUNT * oddity_count(line.text) * 3 / greater(3, glyphs.count);
    return line;
}

static ocr_line read_glyphs(arena *memory, image darkness, const letter_row *row, glyph_list glyphs, bool insist)
{
    ocr_line tried[COUNT_OF(STYLES)], best = {"", -1};
    for (int i = 0; i < (insist ? COUNT_OF(STYLES) : 1) && best.confidence < SURE; i++) {
        tried[i] = read_once(memory, darkness, row, glyphs, STYLES[i]);
        for (int k = i - 1; k >= 0; k--)
            if (strcmp(tried[k].text, tried[i].text) == 0) {
                tried[i].confidence = greater(tried[i].confidence, tried[k].confidence) + AGREEMENT;
                break;
            }
        best = tried[i].confidence > best.confidence ? tried[i] : best;
    }
    return best;
}

static blot_refs blots_of(arena *memory, glyph_list glyphs)
{
    blot_refs blots = {0};
    EACH (glyph, next, glyphs)
        EACH (const blot *, patch, next->blots)
            PUSH(memory, blots, *patch);
    return blots;
}

blot_refs spell_blots(arena *memory, const letter_row *row)
{
    return blots_of(memory, glyphs_of(memory, row));
}

spelling spell_row(arena *memory, image darkness, const letter_row *row, bool insist)
{
    glyph_list glyphs = glyphs_of(memory, row);
    spelling found = {"", 0, blots_of(memory, glyphs)};
    int letters = 0;
    for (int first = 0, end = 0; first < glyphs.count; first = end) {
        const glyph *own = &glyphs.at[first];
        bool has_letter = false;
        for (end = first; end < glyphs.count && !glyphs.at[end].is_foreign; end++)
            has_letter |= !glyphs.at[end].sign;
        const char *text = own->sign;
        if (has_letter) {
            ocr_line line = read_glyphs(memory, darkness, row, (glyph_list){glyphs.at + first, end - first, 0}, insist);
            text = line.text;
            found.merit += line.confidence * (end - first);
            letters += end - first;
        } else {
            end = first + 1;
        }
        bool is_spaced = first && own->span.low - own[-1].span.high > SPACE * row_height(row) &&
                         (own->is_foreign || !own[-1].is_foreign || strcmp(own[-1].sign, "°") == 0);
        found.text = arena_printf(memory, "%s%s%s", found.text, is_spaced ? " " : "", text);
    }
    found.merit = letters ? found.merit / letters : 0;
    return found;
}
