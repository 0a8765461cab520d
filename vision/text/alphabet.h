/* From a connected component to how unlike it is to each figure and capital, by the trained reader.
 *
 * Tesseract leans on a letter's neighbours, so that it takes a lone 55 for ss and the D of a code for 0. This gives a
 * second opinion from shape alone. */
#ifndef VISION_TEXT_ALPHABET_H
#define VISION_TEXT_ALPHABET_H

#include "vision/text/components.h"

typedef struct alphabet alphabet;

enum { FIRST_CHARACTER = '0', LAST_CHARACTER = 'Z' };

/* How unlike each character a component is, from 0 to about 1. */
typedef struct {
    float of[LAST_CHARACTER - FIRST_CHARACTER + 1];
} unlikeness;

#define FIGURES "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

const alphabet *alphabet_create(arena *memory);
/* `shear` is the lean of the lettering, as a run over a rise. */
unlikeness alphabet_compare(const alphabet *known, const component *patch, vec2 along, double shear);
/* 1 for a character that the alphabet lacks. */
double unlikeness_to(const unlikeness *own, char character);
char likest_among(const unlikeness *own, const char *characters);

#endif
