/* From a TIFF file to the directories that it holds, each of which is one picture, and from one of them to its pixels.
 * tiff_pages.c says which are pages. */
#ifndef VISION_DECODE_TIFF_H
#define VISION_DECODE_TIFF_H

#include "vision/decode/decode.h"

typedef struct {
    uint64_t offset;
    uint32_t width, height;
    bool is_reduced, is_mask; /* as it is marked */
    const char *flaw;         /* the message for one that cannot be reached, or NULL */
} tiff_directory;

typedef LIST(tiff_directory) tiff_directories;

/* The main chain, as far as its first flaw; never empty. A larger picture in a SubIFD takes its parent's place. */
tiff_directories tiff_list(arena *memory, file_contents file);
image tiff_decode_directory(arena *memory, file_contents file, tiff_directory directory);

#endif
