#include "src/batch/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int note_place(journal_set *book, const row *drawing, hash_entry place)
{
    place.key = hash_name(drawing->file, drawing->page);
    hash_entry *entry = hash_add(&book->places, place.key);
    if (entry && place.count >= entry->count)
        *entry = place;
    return entry ? 0 : ENOMEM;
}

/* A kill or a full disk may have cut the last line short. It is cut off, so that the next does not join it. */
static int read_journal(journal_set *book, int index)
{
    FILE *file = store_read(book->out, book->journals[index]);
    if (!file)
        return errno;
    char *line = NULL;
    size_t room = 0;
    hash_entry place = {.owner = index};
    int error = 0;
    for (ssize_t length; !error && (length = getline(&line, &room, file)) > 0 && line[length - 1] == '\n';) {
        row drawing;
        if (row_parse(line, &drawing, &place.count)) {
            error = note_place(book, &drawing, place);
            row_release(&drawing);
        }
        place.offset += length;
    }
    if (!error && (ferror(file) || (index == 0 && ftruncate(book->appending, place.offset) != 0)))
        error = errno;
    free(line);
    (void)fclose(file);
    return error;
}

static int add_journal(journal_set *book, const char *path)
{
    void *larger = realloc(book->journals, (size_t)(book->journal_count + 1) * STATE_NAME_SIZE);
    if (!larger)
        return ENOMEM;
    book->journals = larger;
    memcpy(book->journals[book->journal_count], path, STATE_NAME_SIZE);
    return read_journal(book, book->journal_count++);
}

static int add_other_journals(journal_set *book)
{
    int descriptor = openat(book->out->folder, STATE_FOLDER, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder)
        return errno;
    int error = 0;
    for (const struct dirent *entry; !error && (entry = readdir(folder));) {
        char path[STATE_NAME_SIZE] = "";
        if (fnmatch("*-of-*.journal", entry->d_name, FNM_PERIOD) == 0 &&
            snprintf(path, sizeof path, STATE_FOLDER "/%s", entry->d_name) < (int)sizeof path &&
            strcmp(path, book->out->journal) != 0)
            error = add_journal(book, path);
    }
    (void)closedir(folder);
    return error;
}

int journals_open(journal_set *book, const store *out)
{
    *book = (journal_set){.out = out};
    book->appending = openat(out->folder, out->journal, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    int error = book->appending < 0 ? errno : add_journal(book, out->journal);
    return error ? error : add_other_journals(book);
}

void journals_close(journal_set *book)
{
    if (book->appending >= 0)
        (void)close(book->appending);
    free(book->places.slots);
    free(book->journals);
}

/* The caller frees it. The journal is opened each time, since there may be more shards than descriptors. */
static char *line_at(const journal_set *book, const hash_entry *place)
{
    FILE *file = store_read(book->out, book->journals[place->owner]);
    if (!file)
        return NULL;
    char *line = NULL;
    size_t room = 0;
    if (fseeko(file, place->offset, SEEK_SET) != 0 || getline(&line, &room, file) <= 0) {
        free(line);
        line = NULL;
    }
    (void)fclose(file);
    return line;
}

static bool row_at(const journal_set *book, const hash_entry *place, row *found)
{
    char *line = place && place->key ? line_at(book, place) : NULL;
    int generation;
    bool parsed = line && row_parse(line, found, &generation);
    free(line);
    return parsed;
}

bool journals_find(const journal_set *book, const char *file, int page, row *found)
{
    return row_at(book, hash_find(&book->places, hash_name(file, page)), found);
}

bool journals_next(const journal_set *book, size_t *cursor, row *found)
{
    while (*cursor < book->places.room)
        if (row_at(book, &book->places.slots[(*cursor)++], found))
            return true;
    return false;
}

int journals_add(journal_set *book, const row *drawing)
{
    const hash_entry *old = hash_find(&book->places, hash_name(drawing->file, drawing->page));
    hash_entry place = {.offset = lseek(book->appending, 0, SEEK_END), .count = old ? old->count + 1 : 1};
    char *line = row_as_line(drawing, place.count);
    int error = !line ? ENOMEM : dprintf(book->appending, "%s\n", line) < 0 ? errno : 0;
    free(line);
    return error ? error : note_place(book, drawing, place);
}

int journals_compact(const journal_set *book)
{
    FILE *file = store_begin(book->out);
    if (!file)
        return errno;
    bool is_whole = true;
    for (size_t i = 0; i < book->places.room && is_whole; i++)
        if (book->places.slots[i].key) {
            char *line = line_at(book, &book->places.slots[i]);
            is_whole = line && fputs(line, file) >= 0;
            free(line);
        }
    /* The old journals go next, so this one must be on the disk. */
    is_whole = is_whole && fflush(file) == 0 && fsync(fileno(file)) == 0;
    int error = store_finish(book->out, file, is_whole ? book->out->journal : NULL);
    for (int i = 1; i < book->journal_count && is_whole && !error; i++)
        store_remove(book->out, book->journals[i]);
    return error ? error : is_whole ? 0 : EIO;
}
