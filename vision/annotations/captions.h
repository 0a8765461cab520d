/* From a figure's box and the words above or below it to its caption: a side, a section, a detail or another view. */
#ifndef VISION_ANNOTATIONS_CAPTIONS_H
#define VISION_ANNOTATIONS_CAPTIONS_H

#include "vision/layout/survey.h"

typedef enum { CAPTION_NONE, CAPTION_SIDE, CAPTION_SECTION, CAPTION_DETAIL, CAPTION_VIEW } caption_kind;

typedef struct {
    caption_kind kind;
    const char *text;
    view_side side; /* for CAPTION_SIDE */
    char letter;    /* that ties it to a mark on another view, or 0 */
    double scale;   /* if it states its own, else 0 */
} caption;

caption caption_of(const survey *work, box2 figure);
caption caption_read(const char *text);

#endif
