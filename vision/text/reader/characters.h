/* The characters that the reader knows, as tools/reader/phrases.py lists them. A small letter that differs from its
 * capital only in size is that capital. */
#ifndef VISION_TEXT_READER_CHARACTERS_H
#define VISION_TEXT_READER_CHARACTERS_H

/* One byte for each class. The first is the blank between characters, and @, * and ~ stand for Ø, ° and ±. */
#define READER_CHARACTERS "_ 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabdefghijklmnpqrty.,/@*~\"=-+:()"

enum { READER_BLANK = 0, READER_CLASSES = sizeof READER_CHARACTERS - 1 };

#endif
