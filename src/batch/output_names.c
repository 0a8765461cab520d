#include "src/batch/output_names.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "src/batch/hash.h"

#define PICTURES_FOLDER "index-pictures"
#define UNFILED_FOLDER "unfiled"

/* In bytes. A file's name leaves room for a page's number and a suffix, and a shortened one for a hash as well. */
enum { LONGEST_NAME = 235, SHORTENED_NAME = 200 };

/* The most bytes, up to `most`, that end between UTF-8 characters. */
static int cut_length(const char *text, size_t most)
{
    size_t length = strnlen(text, most);
    while (length && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--;
    return (int)length;
}

/* "a.tif-2" would take the name of the second page of "a.tif". */
static bool file_could_collide(const char *name)
{
    const char *dash = strrchr(name, '-');
    return strlen(name) > LONGEST_NAME || (dash && dash[1] && !dash[1 + strspn(dash + 1, "0123456789")]);
}

/* "a.png.step" would take the name of an output of "a.png". */
static bool folder_could_collide(const char *name, bool at_top)
{
    static const char *const RESERVED[] = {RESULTS_JSON, RESULTS_CSV, INDEX_PAGE, PICTURES_FOLDER};
    for (size_t i = 0; i < sizeof RESERVED / sizeof *RESERVED && at_top; i++)
        if (strcasecmp(name, RESERVED[i]) == 0)
            return true;
    const char *dot = strrchr(name, '.');
    return dot != strchr(name, '.') && format_index(dot + 1) >= 0;
}

#define APPEND(path, ...) (void)snprintf((path) + strlen(path), SPELLED_MAX - strlen(path), __VA_ARGS__)

const char *mirrored_path(const row *drawing, int format, output_path path)
{
    char raw[SPELLED_MAX];
    (void)snprintf(raw, sizeof raw, "%s", drawing->file);
    (void)snprintf(path, SPELLED_MAX, "%s", drawing->by_number ? UNFILED_FOLDER "/" : "");
    for (char *name = unspell(raw), *slash; name; name = slash ? slash + 1 : NULL) {
        slash = strchr(name, '/');
        if (slash)
            *slash = '\0';
        if (slash ? folder_could_collide(name, !*path) : file_could_collide(name))
            APPEND(path, "%.*s~%016" PRIx64, cut_length(name, SHORTENED_NAME), name, hash_name(name, 0));
        else
            APPEND(path, "%s", name);
        APPEND(path, "%s", slash ? "/" : "");
    }
    if (drawing->pages > 1)
        APPEND(path, "-%d", drawing->page);
    APPEND(path, ".%s", FORMAT_SUFFIXES[format]);
    return path;
}

const char *filed_path(const char *name, int format, output_path path)
{
    (void)snprintf(path, SPELLED_MAX, "%s.%s", name, FORMAT_SUFFIXES[format]);
    return path;
}

const char *final_path(const row *drawing, int format, output_path path)
{
    return *drawing->filed ? filed_path(drawing->filed, format, path) : mirrored_path(drawing, format, path);
}

const char *picture_path(const row *drawing, output_path path)
{
    (void)snprintf(path, SPELLED_MAX, PICTURES_FOLDER "/%016" PRIx64 ".png", hash_name(drawing->file, drawing->page));
    return path;
}

/* Windows takes these for devices, whatever suffix follows. */
static bool is_device(const char *name)
{
    static const char *const PLAIN[] = {"CON", "PRN", "AUX", "NUL"};
    enum { LETTERS = 3 };
    size_t length = strcspn(name, ".");
    for (size_t i = 0; i < sizeof PLAIN / sizeof *PLAIN; i++)
        if (length == LETTERS && strncasecmp(name, PLAIN[i], LETTERS) == 0)
            return true;
    return length == LETTERS + 1 && isdigit((unsigned char)name[LETTERS]) &&
           (strncasecmp(name, "COM", LETTERS) == 0 || strncasecmp(name, "LPT", LETTERS) == 0);
}

void name_for_number(const char *number, char name[NUMBER_NAME_SIZE])
{
    (void)snprintf(name, NUMBER_NAME_SIZE, "%s%.*s", is_device(number) ? "_" : "",
                   cut_length(number, NUMBER_NAME_SIZE - 2), number);
    for (char *at = name; *at; at++) {
        unsigned char letter = (unsigned char)*at;
        if (letter < 0x80 && !isalnum(letter) && (at == name || !strchr("-.+", letter)))
            *at = '_';
    }
}
