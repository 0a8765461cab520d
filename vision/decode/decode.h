/* Picture files to grey pixels. The type is read from the bytes. */
#ifndef VISION_DECODE_DECODE_H
#define VISION_DECODE_DECODE_H

#include "models/picture/image.h"

typedef struct {
    const uint8_t *data;
    size_t size;
} file_contents;

/* Transparency is laid over white. Fails with FAULT_INPUT or FAULT_LIMIT, naming the cause. */
image decode_picture(arena *memory, file_contents file);

/* For the decoders. */
image decode_png(arena *memory, file_contents file);
image decode_jpeg(arena *memory, file_contents file);
/* Refuses a picture past the size limit before any memory is taken for it. */
void decode_check_size(arena *memory, size_t width, size_t height);

#endif
