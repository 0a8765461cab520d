/* Writes small picture files for the decoders' tests. */
#ifndef TESTS_SUPPORT_ENCODE_H
#define TESTS_SUPPORT_ENCODE_H

#include "models/drawing/picture/image.h"

/* A zero field asks for the plainest choice. Each format heeds the fields that it has a use for. */
typedef struct {
    int orientation, bits;
    int ink; /* the level of a translucent picture's colour */
    bool colour, palette, inks;
    bool translucent; /* of one colour throughout, with the picture in its opacity */
    bool interlaced;  /* or progressive */
    bool exif_last, big_endian, tiled, planar, two_pages, lossy, is_signed;
    bool dots_in_exif;   /* rather than in the format's own field */
    int compression;     /* TIFF's code */
    double across, down; /* dots to the inch */
} encoding;

bytes encode_png(arena *memory, image picture, encoding how);
bytes encode_jpeg(arena *memory, image picture, encoding how);
bytes encode_tiff(arena *memory, image picture, encoding how);

typedef struct {
    image picture;
    int kind;      /* TIFF's NewSubfileType */
    bool is_below; /* in a SubIFD of the one before */
} tiff_part;

bytes encode_tiff_parts(arena *memory, const tiff_part *parts, int count);
bytes encode_webp(arena *memory, image picture, encoding how);
bytes encode_gif(arena *memory, image picture, encoding how);
/* A first page that the picture fills at 144 dpi, and a blank second one. */
bytes encode_pdf(arena *memory, image picture, int rotation);
bytes pdf_stream(arena *memory, const char *keys, bytes contents);
/* The objects are numbered from 2, and the first is the tree of pages. */
bytes pdf_from(arena *memory, const bytes *objects, int count);

bytes read_whole_file(arena *memory, const char *path);
/* Little-endian. */
void add_number(bytes *out, uint32_t value, int size);

#endif
