/* From the name of a unit, after a figure or in a note, to its millimetres. Each call gives 0 if none is named. */
#ifndef VISION_ANNOTATIONS_UNIT_NAMES_H
#define VISION_ANNOTATIONS_UNIT_NAMES_H

/* Steps over the unit that comes next. */
double unit_take(const char **text);
/* The first in a text. One in brackets counts only if there is no other, as it is the second of "mm [inch]". */
double unit_read(const char *text);
/* That of the sheet's figures, if the text is a note on them. */
double unit_of_note(const char *text);
/* In the plural, for a sentence. */
const char *unit_words(double millimetres);

#endif
