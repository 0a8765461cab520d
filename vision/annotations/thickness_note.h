/* From one line of text to the thickness of plate that it gives. */
#ifndef VISION_ANNOTATIONS_THICKNESS_NOTE_H
#define VISION_ANNOTATIONS_THICKNESS_NOTE_H

#include "vision/annotations/wording.h"

/* By a word or a letter, as in "3 THK", "épaisseur 3" and "t=2.5". */
written_figure thickness_stated(const char *text);
/* By the name of the stock, as in "SHEET 1.5 mm", "3mm STEEL PLATE" and "Blech 2". */
written_figure thickness_of_stock(const char *text);
/* True if it ends with a word for thickness, so that the figure may stand apart. */
bool is_thickness_label(const char *text);

#endif
