/* From the letters of CAD programs' GDT fonts, which keep their symbols in the places of small letters, to those signs.
 */
#ifndef MODELS_FORMATS_READER_SYMBOL_FONT_H
#define MODELS_FORMATS_READER_SYMBOL_FONT_H

#include <stdbool.h>

bool is_symbol_font(const char *name);
/* NULL for a letter that stands for itself, or for a sign that says nothing of shape. */
const char *symbol_for(char letter);

#endif
