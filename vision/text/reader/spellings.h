/* From the reader's frames to the likeliest texts, by a beam search over prefixes (connectionist temporal
 * classification) that favours what people write on drawings. */
#ifndef VISION_TEXT_READER_SPELLINGS_H
#define VISION_TEXT_READER_SPELLINGS_H

#include "vision/text/reader/frames.h"

typedef struct {
    const char *text; /* UTF-8, in capitals; empty for what is no text */
    double chance;
} text_reading;

/* Likeliest first. Texts that differ only in their spaces are one. */
typedef LIST(text_reading) text_readings;

/* The chances sum to less than 1 by as much as the text is unusual. */
text_readings frames_spell(arena *memory, frame_list frames);
/* Adds a reading's chance, keeping the order. */
void readings_add(arena *memory, text_readings *all, text_reading next);

#endif
