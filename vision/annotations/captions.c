#include "vision/annotations/captions.h"

#include <string.h>

#include "vision/annotations/wording.h"

/* In heights of its lettering, with room for dimensions between. */
static const double CAPTION_REACH = 8;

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
            return (caption){CAPTION_SIDE, text, side, 0, 0};
    }
    const char *rest = NULL;
    if ((rest = words_start(text, "SECTIONAL VIEW|SECTION VIEW|SECTION|SECT|CUT "
                                  "VIEW|CUT|SCHNITT|COUPE|SECCION|CORTE|SEZIONE|SEZ|剖面|剖视图")))
        found.kind = CAPTION_SECTION;
    else if ((rest = words_start(text, "DETAIL|EINZELHEIT|DETALLE|DETTAGLIO|PARTICOLARE|局部视图|局部放大图|详图")))
        found.kind = CAPTION_DETAIL;
    else if ((rest = words_start(text, "VIEW|AUXILIARY VIEW|ANSICHT|VUE|VISTA|视图")))
        found.kind = CAPTION_VIEW;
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
        caption next = caption_read(text->text);
        if (next.kind != CAPTION_NONE) {
            least = gap;
            best = next;
            best.scale = next.scale > 0 ? next.scale : scale_below(work, text);
        }
    }
    return best;
}
