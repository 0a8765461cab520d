/* From text to a QR code, printed for a terminal. */
#ifndef SRC_WEB_QR_H
#define SRC_WEB_QR_H

#include <stdbool.h>
#include <stdio.h>

/* In UTF-8 half blocks. With `coloured` it is black on white whatever the terminal's theme. */
bool qr_print(FILE *out, const char *text, bool coloured);

#endif
