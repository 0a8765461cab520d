/* From a picture file's bytes to upright grey pixels. The type is read from the bytes. */
#ifndef VISION_DECODE_DECODE_H
#define VISION_DECODE_DECODE_H

#include "models/base/limits.h"
#include "models/drawing/picture/image.h"

typedef struct {
    const uint8_t *data;
    size_t size;
} file_contents;

/* The first page: opaque, upright and with square pixels. Fails with FAULT_INPUT or FAULT_LIMIT, naming the cause. */
image decode_picture(arena *memory, file_contents file);
/* Pages count from 0, and this one must be there. */
image decode_picture_page(arena *memory, file_contents file, int page);

/* By its first bytes. A PDF file is none. */
bool decode_is_picture(file_contents file);

/* For the decoders. */
bool decode_is_tiff(file_contents file);
int decode_tiff_page_count(arena *memory, file_contents file);
image decode_tiff_page(arena *memory, file_contents file, int page);
image decode_pdf_page(arena *memory, file_contents file, int index);
image decode_png(arena *memory, file_contents file);
image decode_jpeg(arena *memory, file_contents file);
/* Without heed to its turn or its resolution, as a PDF viewer takes it. */
image decode_jpeg_as_stored(arena *memory, file_contents file);
image decode_tiff(arena *memory, file_contents file);
image decode_heic(arena *memory, file_contents file);
image decode_webp(arena *memory, file_contents file);
image decode_bmp(arena *memory, file_contents file);
image decode_gif(arena *memory, file_contents file);
image decode_pnm(arena *memory, file_contents file);
image decode_pdf(arena *memory, file_contents file);
/* Refuses a picture that is empty or past the size limit, before any memory is taken for it. Sides that pass fit an
 * int, and so does their product. */
void decode_check_size(arena *memory, size_t width, size_t height);
/* The same for a picture with `bits` to a pixel. One of a single bit may be larger, as its decoder needs no more room.
 */
void decode_check_size_at_depth(arena *memory, size_t width, size_t height, int bits);
_Noreturn void decode_cut_off(arena *memory, const char *format);
_Noreturn void decode_damaged(arena *memory, const char *format, const char *cause);
/* Whether the bytes at `offset` spell `pattern`, in which ? stands for any byte. */
bool file_matches(file_contents file, size_t offset, const char *pattern);
/* An unsigned number of up to 8 bytes; zero past the end. */
uint64_t file_number(file_contents file, size_t offset, size_t length, bool big_endian);

#endif
