#include "vision/text/spell.h"

#include <string.h>

#include "vision/text/patch.h"
#include "vision/text/weigh_readings.h"

static const patch_style STYLES[] = {{1.1, 0.25}, {1.35, 0.33}, {0.95, 0.18}};
/* A reading of this score is not tried again, and nor is one that is hopeless. */
static const double SURE = 0.85, HOPELESS = 0.25;

static component_refs components_of(arena *memory, glyph_list glyphs)
{
    component_refs components = {0};
    EACH (glyph, next, glyphs)
        EACH (const component *, patch, next->components)
            PUSH(memory, components, *patch);
    return components;
}

static ocr_line read_glyphs(const speller *with, const letter_row *row, glyph_list glyphs, bool insist)
{
    arena *scratch = arena_child(with->memory);
    ocr_line best = {"", -1};
    for (int i = 0; i < (insist ? COUNT_OF(STYLES) : 1); i++) {
        image patch = patch_draw(scratch, with->darkness, row, components_of(scratch, glyphs), STYLES[i]);
        ocr_line raw = ocr_read(scratch, patch);
        ocr_line line = verdict_on(scratch, raw, glyphs);
        best = line.confidence > best.confidence ? line : best;
        if (best.confidence > SURE || best.confidence < HOPELESS)
            break;
    }
    best.text = arena_printf(with->memory, "%s", best.text);
    arena_destroy(scratch);
    return best;
}

spelling spell_shapes(const speller *with, const letter_row *row)
{
    spelling found = {.row = *row, .text = ""};
    found.glyphs = glyphs_of(with->memory, with->known, &found.row);
    found.components = components_of(with->memory, found.glyphs);
    int letters = 0;
    EACH (glyph, own, found.glyphs)
        if (!own->sign && own->is_tall && !own->is_word && own->components.at[0]->shape != COMPONENT_BAR) {
            found.unlikeness += glyph_unlikeness(own);
            letters++;
        }
    found.unlikeness = letters ? found.unlikeness / letters : 1;
    return found;
}

void spell_out(const speller *with, spelling *found, bool insist)
{
    glyph_list glyphs = found->glyphs;
    bytes out = {.memory = with->memory};
    double scores = 0;
    int letters = 0;
    for (int first = 0, end = 0; first < glyphs.count; first = end) {
        const glyph *own = &glyphs.at[first];
        bool has_letter = false;
        for (end = first; end < glyphs.count && !glyphs.at[end].is_foreign; end++)
            has_letter |= !glyphs.at[end].sign;
        ocr_line line = {own->sign, 0};
        if (has_letter) {
            line = read_glyphs(with, &found->row, (glyph_list){glyphs.at + first, end - first, 0}, insist);
            scores += line.confidence * (end - first);
            letters += end - first;
        } else {
            end = first + 1;
        }
        if (first && own->gap > SPACE_WIDTH && (own->is_foreign || !own[-1].is_foreign || !strcmp(own[-1].sign, "°")))
            bytes_add(&out, " ", 1);
        bytes_add(&out, line.text, strlen(line.text));
    }
    found->text = out.size ? out.data : "";
    found->score = letters ? scores / letters : 0;
}
