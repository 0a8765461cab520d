/* From a patch with one line of text to the chance of each character at each step along it, by a small convolutional
 * network that is trained on generated text. docs/design/lettering.md gives the method. */
#ifndef VISION_TEXT_READER_FRAMES_H
#define VISION_TEXT_READER_FRAMES_H

#include "models/drawing/picture/image.h"
#include "vision/text/reader/characters.h"

/* In pixels: the height of a patch, that of the ink in it, and the paper before and after that. Its width is a
 * multiple of the last. */
enum { READER_HEIGHT = 32, READER_FILLED = 23, READER_MARGIN = 6, READER_STEP = 4 };

typedef struct text_reader text_reader;

enum { MOST_CLASSES = 128 };

typedef struct {
    float of[MOST_CLASSES];
} frame;

typedef LIST(frame) frame_list;

/* That for handwriting. */
const text_reader *reader_load(arena *memory);
/* `weights` is an embedded file. */
const text_reader *reader_load_from(arena *memory, const char *weights);
int reader_class_count(const char *weights);
bool reader_weights_fit(void);
/* The patch is 0 for paper and 255 for ink. */
frame_list reader_frames(arena *memory, const text_reader *reader, image patch);

#endif
