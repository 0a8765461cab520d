/* From a PDF file to those of its images that the picture decoders can read as they are: Group 4, JPEG and Deflate.
 *
 * They are found in the file's bytes, since the dictionary of a stream is never compressed. */
#ifndef VISION_DECODE_PDF_IMAGES_H
#define VISION_DECODE_PDF_IMAGES_H

#include "vision/decode/decode.h"

enum { PDF_SHORTEST_IMAGE = 256 }; /* bytes */

typedef enum { CODED_GROUP_4, CODED_DEFLATE, CODED_PNG, CODED_JPEG } pdf_coding;

typedef struct {
    size_t start, end; /* of the object in the file, from its dictionary to past "endstream" */
    file_contents stream;
    pdf_coding coding;
    int width, height, bits;
    bool is_negative;
} pdf_image;

typedef LIST(pdf_image) pdf_images;

/* The file's size if the word is not found. */
size_t pdf_find(file_contents file, size_t from, const char *word);
/* Where the bytes of a stream start, given the place of its keyword. */
size_t pdf_stream_start(file_contents file, size_t keyword);
/* None if the file is encrypted. */
pdf_images pdf_images_find(arena *memory, file_contents file, double least_pixels);
image pdf_image_decode(arena *memory, const pdf_image *found);

#endif
