#include "src/web/qr.h"

#include "src/web/libraries.h"

enum { QUIET_ZONE = 4 }; /* in modules, as the standard asks */

static bool is_dark(const QRcode *code, int x, int y)
{
    return x >= 0 && y >= 0 && x < code->width && y < code->width && code->data[y * code->width + x] & 1;
}

bool qr_print(FILE *out, const char *text, bool coloured)
{
    static const char *const BLOCKS[] = {" ", "\xe2\x96\x80", "\xe2\x96\x84", "\xe2\x96\x88"};
    qr_library library;
    QRcode *code = qr_library_open(&library) ? library.encode(text, 0, QR_ECLEVEL_L, QR_MODE_8, 1) : NULL;
    if (!code)
        return false;
    for (int y = -QUIET_ZONE; y < code->width + QUIET_ZONE; y += 2) {
        (void)fputs(coloured ? "\033[30;107m" : "", out);
        for (int x = -QUIET_ZONE; x < code->width + QUIET_ZONE; x++)
            (void)fputs(BLOCKS[is_dark(code, x, y) + 2 * is_dark(code, x, y + 1)], out);
        (void)fputs(coloured ? "\033[0m\n" : "\n", out);
    }
    library.release(code);
    return true;
}
