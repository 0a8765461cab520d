/* From a row of a scanned sheet's lettering to its text, by the trained reader with weights of its own for print. It
 * knows small letters, the signs of hole callouts, and a few Chinese words. */
#ifndef VISION_TEXT_READER_SHEET_READER_H
#define VISION_TEXT_READER_SHEET_READER_H

#include "vision/text/reader/read_line.h"

/* Unicode's replacement character. It stands for any Chinese character that it does not know. */
#define FOREIGN_CHARACTER "\xEF\xBF\xBD"

typedef struct {
    const char *text; /* UTF-8; empty for what is no text, or is upside down */
    double chance;    /* that its characters are right, as a mean that leans to the least sure */
    bool is_turned;   /* it is upside down */
} row_reading;

const text_reader *sheet_reader_load(arena *memory);
bool sheet_reader_weights_fit(void);
row_reading sheet_row_read(arena *memory, const text_reader *reader, image darkness, text_place place);

#endif
