#include "src/batch/filing.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "src/batch/output_names.h"

enum { NAME_SIZE = NUMBER_NAME_SIZE + 16 };

/* Letter case is ignored, as it is on Windows and macOS. */
static uint64_t key_of(const char *name)
{
    char folded[NAME_SIZE] = "";
    for (size_t i = 0; name[i] && i < NAME_SIZE - 1; i++)
        folded[i] = (char)tolower((unsigned char)name[i]);
    return hash_name(folded, 0);
}

static int note_given_names(const journal_set *book, hash_table *given)
{
    int error = 0;
    row drawing;
    for (size_t cursor = 0; !error && journals_next(book, &cursor, &drawing); row_release(&drawing))
        error = *drawing.filed && !hash_add(given, key_of(drawing.filed)) ? ENOMEM : 0;
    return error;
}

static bool is_free(const store *out, const hash_table *given, const char *name)
{
    output_path path;
    if (hash_find(given, key_of(name)))
        return false;
    for (int format = 0; format < FORMAT_COUNT; format++)
        if (!store_is_free(out, filed_path(name, format, path)))
            return false;
    return true;
}

/* A number's entry counts the names that have been tried for it, since a whole archive may share one number. */
static int choose_name(const store *out, hash_table *given, const char *number, char name[NAME_SIZE])
{
    char plain[NUMBER_NAME_SIZE];
    name_for_number(number, plain);
    (void)snprintf(name, NAME_SIZE, "%s", plain);
    if (!is_free(out, given, name)) {
        hash_entry *tried = hash_add(given, key_of(plain));
        if (!tried)
            return ENOMEM;
        do
            (void)snprintf(name, NAME_SIZE, "%s~%d", plain, 1 + ++tried->count);
        while (!is_free(out, given, name));
    }
    return hash_add(given, key_of(name)) ? 0 : ENOMEM;
}

/* The name is in the journal before anything moves, so that a killed run's successor finishes the move. */
static int file_drawing(archive *all, hash_table *given, row drawing)
{
    char name[NAME_SIZE];
    int error = 0;
    if (drawing.by_number && *drawing.number && drawing.written && !*drawing.filed) {
        drawing.filed = name;
        error = choose_name(&all->out, given, drawing.number, name);
        error = error ? error : journals_add(&all->book, &drawing);
    }
    output_path from, to;
    for (int format = 0; format < FORMAT_COUNT && *drawing.filed && !error; format++)
        if (format_is_in(drawing.written, format) && store_has(&all->out, mirrored_path(&drawing, format, from)))
            error = store_move(&all->out, from, filed_path(drawing.filed, format, to));
    return error;
}

int file_by_number(archive *all)
{
    hash_table given = {0};
    int error = note_given_names(&all->book, &given);
    row drawing;
    for (archive_cursor cursor = {0}; !error && archive_next(all, &cursor, &drawing); row_release(&drawing))
        error = file_drawing(all, &given, drawing);
    free(given.slots);
    return error;
}
