#include "vision/annotations/captions.h"

#include <string.h>

#include "vision/annotations/wording.h"

/* In heights of its lettering, with room for dimensions between. */
static const double CAPTION_REACH = 8;
/* And from one line of a caption to the next. */
static const double LINE_PITCH = 1.6;

static const char *const SIDE_WORDS[VIEW_SIDES] = {
    [SEEN_FRONT] = "FRONT VIEW|FRONT ELEVATION|FRONT|ELEVATION|VORDERANSICHT|VUE DE FACE|ALZADO|VISTA FRONTAL|VISTA "
                   "FRONTALE|主视图",
    [SEEN_BACK] =
        "BACK VIEW|REAR VIEW|BACK|REAR|RUCKANSICHT|VUE ARRIERE|VUE DE DERRIERE|VISTA POSTERIOR|VISTA POSTERIORE|后视图",
    [SEEN_TOP] =
        "TOP VIEW|PLAN VIEW|TOP|PLAN|DRAUFSICHT|VUE DE DESSUS|PLANTA|VISTA SUPERIOR|PIANTA|VISTA SUPERIORE|俯视图",
    [SEEN_BOTTOM] = "BOTTOM VIEW|BOTTOM|UNTERSICHT|VUE DE DESSOUS|VISTA INFERIOR|VISTA INFERIORE|仰视图",
    [SEEN_RIGHT] = "RIGHT SIDE VIEW|RIGHT VIEW|RIGHT SIDE|RIGHT|ANSICHT VON RECHTS|VUE DE DROITE|VISTA DERECHA|VISTA "
                   "DESTRA|右视图",
    [SEEN_LEFT] =
        "LEFT SIDE VIEW|LEFT VIEW|LEFT SIDE|LEFT|ANSICHT VON LINKS|VUE DE GAUCHE|VISTA IZQUIERDA|VISTA SINISTRA|左视图",
};

static const char FLAT_WORDS[] =
    "FLAT PATTERN|FLAT PATTERN VIEW|FLAT VIEW|FLAT BLANK|FLAT LAYOUT|DEVELOPED VIEW|DEVELOPMENT|"
    "UNFOLDED|UNFOLDED VIEW|ABWICKLUNG|BLECHABWICKLUNG|DEVELOPPE|VUE DEPLIEE|DEPLIE|MISE A PLAT|"
    "DESARROLLO|CHAPA DESPLEGADA|SVILUPPO|展开图|展开";

static char leading_letter(const char *text)
{
    if (*text >= 'A' && *text <= 'Z' && strchr(" -(,\xe2", text[1]))
        return *text;
    return 0;
}

caption caption_read(const char *text)
{
    caption found = {.text = text};
    for (int side = 0; side < VIEW_SIDES; side++) {
        const char *rest = words_start(text, SIDE_WORDS[side]);
        if (rest && !*rest)
            return (caption){CAPTION_SIDE, text, .side = side};
    }
    const char *rest = words_start(text, FLAT_WORDS);
    if (rest && (!*rest || scale_read(rest) > 0))
        return (caption){CAPTION_FLAT, text, .scale = scale_read(rest)};
    if ((rest = words_start(text, "SECTIONAL VIEW|SECTION VIEW|SECTION|SECT|CUT "
                                  "VIEW|CUT|SCHNITT|COUPE|SECCION|CORTE|SEZIONE|SEZ|剖面|剖视图")))
        found.kind = CAPTION_SECTION;
    else if ((rest = words_start(text, "DETAIL|EINZELHEIT|DETALLE|DETTAGLIO|PARTICOLARE|局部视图|局部放大图|详图")))
        found.kind = CAPTION_DETAIL;
    else if ((rest = words_start(text, "VIEW|AUXILIARY VIEW|ANSICHT|VUE|VISTA|视图")))
        found.kind = CAPTION_VIEW;
    else if (*text >= 'A' && *text <= 'Z' && words_start(text + 1, "向|向视图"))
        return (caption){CAPTION_VIEW, text, .letter = *text};
    rest = rest ? rest : text;
    found.letter = leading_letter(rest);
    found.scale = strchr(rest, ':') ? scale_read(rest) : 0;
    if (!found.kind && found.letter) {
        const char *dash = rest + 1 + strspn(rest + 1, " "), *again = dash + strspn(dash, " -–—");
        if (again > dash && *again == found.letter)
            found.kind = CAPTION_SECTION;
        else if (found.scale > 0)
            found.kind = CAPTION_DETAIL;
    }
    return found;
}

static double scale_below(const survey *work, const sheet_text *line)
{
    int_list near = {0};
    box_index_find(work->memory, &work->texts, text_box(line), 1.5 * line->height, &near);
    EACH (int, index, near) {
        const char *text = work->page->texts.at[*index].text;
        if (strchr(text, ':') && scale_read(text) > 0)
            return scale_read(text);
    }
    return 0;
}

/* True if the text right below it starts with a scale, or with a word and then that. */
static bool stands_over_a_scale(const survey *work, const sheet_text *line)
{
    vec2 below = {line->centre.x, line->centre.y - LINE_PITCH * line->height};
    int_list near = {0};
    box_index_find(work->memory, &work->texts, box_at(below), line->height / 2, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        if (strchr(text->text, ':') && scale_read(text->text) > 0 && !caption_read(text->text).kind &&
            fabs(text->centre.x - line->centre.x) < text->width / 4)
            return true;
    }
    return false;
}

caption caption_at(const survey *work, const sheet_text *line)
{
    caption words = caption_read(line->text);
    if (!words.kind && letter_read(line->text) && stands_over_a_scale(work, line))
        words = (caption){CAPTION_DETAIL, line->text, .letter = letter_read(line->text)};
    if (words.kind && words.scale == 0)
        words.scale = scale_below(work, line);
    words.line = line;
    return words;
}

captions captions_of_kind(const survey *work, caption_kind kind)
{
    captions all = {0};
    EACH (sheet_text, line, work->page->texts) {
        caption words = caption_at(work, line);
        if (words.kind == kind)
            PUSH(work->memory, all, words);
    }
    return all;
}

bool caption_names(const caption *words, char letter)
{
    for (const char *comma = strchr(words->text, ','); comma && words->letter; comma = strchr(comma + 1, ','))
        if (leading_letter(comma + 1 + strspn(comma + 1, " ")) == letter)
            return true;
    return words->letter == letter;
}

caption caption_of(const survey *work, box2 figure)
{
    int_list near = {0};
    caption best = {0};
    double least = INFINITY;
    box_index_find(work->memory, &work->texts, figure, 2 * CAPTION_REACH * work->lettering, &near);
    EACH (int, index, near) {
        const sheet_text *text = &work->page->texts.at[*index];
        double gap = box_gap(figure, text_box(text));
        if (gap >= lesser(least, CAPTION_REACH * text->height) || box_overlap(figure, text_box(text), AXIS_X) < 0)
            continue;
        caption next = caption_at(work, text);
        if (next.kind != CAPTION_NONE) {
            least = gap;
            best = next;
        }
    }
    return best;
}
