#include "src/web/overview.h"

#include <stdlib.h>
#include <string.h>

enum { PICTURE_SIDE = 1800, DIGITS = 12 }; /* pixels; and significant figures, as in a model's own file */

json_t *text_as_json(const char *text)
{
    json_t *value = json_string(text);
    char *plain = value ? NULL : strdup(text);
    for (char *at = plain; at && *at; at++)
        if (*at & 0x80)
            *at = '?';
    value = plain ? json_string(plain) : value;
    free(plain);
    return value;
}

static json_t *base64_json(const unsigned char *data, size_t size)
{
    static const char LETTERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    char *text = malloc(size / 3 * 4 + 4);
    size_t length = 0;
    for (size_t i = 0; text && i < size; i += 3) {
        unsigned group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (i + k < size ? data[i + k] : 0);
        for (size_t k = 0; k < 4; k++)
            text[length++] = LETTERS[i + k <= size ? group >> (18 - 6 * k) & 63 : 64];
    }
    json_t *value = json_stringn_nocheck(text, length);
    free(text);
    return value;
}

static json_t *result_json(ink_result *result, ink_status *status)
{
    const void *data;
    size_t size;
    *status = ink_result_export(result, "glb", &data, &size);
    if (*status == INK_NO_MEMORY)
        return NULL;
    json_t *mesh = *status == INK_OK ? base64_json(data, size) : json_null();
    *status = ink_result_export(result, "json", &data, &size);
    return json_pack("{so so so}", "model", *status == INK_OK ? json_loadb(data, size, 0, NULL) : NULL, "summary",
                     text_as_json(ink_result_summary(result)), "glb", mesh);
}

static json_t *picture_json(ink_result *result)
{
    const void *data;
    size_t size;
    ink_status status = ink_result_export_picture(result, PICTURE_SIDE, &data, &size);
    return status == INK_OK ? base64_json(data, size) : status == INK_NO_MEMORY ? NULL : json_null();
}

char *overview_json(ink_result *result, bool with_picture, ink_status *status)
{
    json_t *results = json_array();
    json_t *root =
        json_pack("{sO so}", "results", results, "picture", with_picture ? picture_json(result) : json_null());
    bool is_whole = root != NULL;
    *status = INK_OK;
    for (int i = 0; is_whole && ink_result_select(result, i); i++)
        is_whole = json_array_append_new(results, result_json(result, status)) == 0;
    char *text = is_whole ? json_dumps(root, JSON_COMPACT | JSON_REAL_PRECISION(DIGITS)) : NULL;
    if (!text && *status == INK_OK)
        *status = INK_NO_MEMORY;
    json_decref(results);
    json_decref(root);
    return text;
}
