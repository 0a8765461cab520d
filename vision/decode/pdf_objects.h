/* From a PDF file's bytes to the objects of one page, opened with qpdf. Poppler draws a page, but tells nothing of
 * these. */
#ifndef VISION_DECODE_PDF_OBJECTS_H
#define VISION_DECODE_PDF_OBJECTS_H

#include <qpdf/qpdf-c.h>

#include "models/base/bytes.h"
#include "vision/decode/decode.h"
#include "vision/decode/lazy.h"

/* clang-format off */
#define QPDF_FUNCTIONS(X) \
    X(qpdf_init) X(qpdf_cleanup) X(qpdf_silence_errors) X(qpdf_set_suppress_warnings) X(qpdf_read_memory) \
    X(qpdf_has_error) X(qpdf_get_error) X(qpdf_more_warnings) X(qpdf_next_warning) X(qpdf_get_num_pages) \
    X(qpdf_get_page_n) X(qpdf_oh_get_key_if_dict) X(qpdf_oh_is_stream) X(qpdf_oh_is_dictionary) X(qpdf_oh_is_array) \
    X(qpdf_oh_is_null) X(qpdf_oh_is_number) X(qpdf_oh_get_numeric_value) X(qpdf_oh_is_name_and_equals) \
    X(qpdf_oh_get_dict) X(qpdf_oh_get_array_n_items) X(qpdf_oh_get_array_item) X(qpdf_oh_begin_dict_key_iter) \
    X(qpdf_oh_dict_more_keys) X(qpdf_oh_dict_next_key) X(qpdf_oh_get_object_id) X(qpdf_oh_get_stream_data) \
    X(qpdf_oh_replace_stream_data) X(qpdf_oh_new_stream) X(qpdf_oh_parse) X(qpdf_oh_replace_key) \
    X(qpdf_oh_remove_key) X(qpdf_init_write_memory) X(qpdf_set_stream_data_mode) X(qpdf_set_preserve_encryption) \
    X(qpdf_set_static_ID) X(qpdf_write) X(qpdf_get_buffer) X(qpdf_get_buffer_length)
/* clang-format on */

typedef struct {
    QPDF_FUNCTIONS(LAZY_POINTER)
    arena *memory;
    qpdf_data data;
    qpdf_oh page;
} pdf_objects;

typedef LIST(qpdf_oh) pdf_object_list;
typedef LIST(const char *) pdf_key_list;

/* Closed with the arena. NULL if qpdf cannot find the page, which is then left to Poppler. */
pdf_objects *pdf_objects_open(arena *memory, file_contents file, int page);
/* Of a dictionary, or a stream's. A null object if it has none. */
qpdf_oh pdf_member(const pdf_objects *file, qpdf_oh holder, const char *key);
bool pdf_has(const pdf_objects *file, qpdf_oh holder, const char *key);
bool pdf_member_is(const pdf_objects *file, qpdf_oh holder, const char *key, const char *name);
double pdf_member_number(const pdf_objects *file, qpdf_oh holder, const char *key, double otherwise);
pdf_key_list pdf_keys(const pdf_objects *file, qpdf_oh dictionary);
/* An array's items; any other object alone; nothing for null. */
pdf_object_list pdf_items(const pdf_objects *file, qpdf_oh object);
/* The value is in PDF's own syntax. */
void pdf_set(const pdf_objects *file, qpdf_oh holder, const char *key, const char *value);

typedef enum { STREAM_WHOLE, STREAM_DAMAGED, STREAM_UNTRIED } pdf_stream_state;

/* Undoes Deflate and the ASCII codings, with their checks, and leaves others untried. So it does a stream that would
 * give over `most` bytes. `out` may be NULL. */
pdf_stream_state pdf_unpack(const pdf_objects *file, qpdf_oh stream, double most, bytes *out);
/* The file as it now stands, in `keep`. Empty if it cannot be written. */
file_contents pdf_rewritten(const pdf_objects *file, arena *keep);

#endif
