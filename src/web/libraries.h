/* From the installed libmicrohttpd and libqrencode to tables of their functions. Only `serve` opens them: with their
 * TLS libraries they would slow every command. */
#ifndef SRC_WEB_LIBRARIES_H
#define SRC_WEB_LIBRARIES_H

#include <microhttpd.h>
#include <qrencode.h>
#include <stdbool.h>

#define HTTP_FUNCTIONS(X)          \
    X(start_daemon)                \
    X(stop_daemon)                 \
    X(run)                         \
    X(get_timeout)                 \
    X(get_daemon_info)             \
    X(get_connection_info)         \
    X(get_connection_values)       \
    X(lookup_connection_value)     \
    X(suspend_connection)          \
    X(resume_connection)           \
    X(create_response_from_buffer) \
    X(add_response_header)         \
    X(queue_response)              \
    X(destroy_response)

#define HTTP_MEMBER(name) __typeof__(MHD_##name) *(name);
typedef struct {
    HTTP_FUNCTIONS(HTTP_MEMBER)
} http_library;

typedef struct {
    __typeof__(QRcode_encodeString) *encode;
    __typeof__(QRcode_free) *release;
} qr_library;

/* Filled by http_library_open(). */
extern http_library mhd;

/* On failure, dlerror() has the reason. */
bool http_library_open(void);
bool qr_library_open(qr_library *library);

#endif
