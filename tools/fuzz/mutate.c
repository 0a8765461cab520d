/* Changes to bytes seldom leave a text format well-formed, so half the mutations change one whole number. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

enum { LONGEST_NUMBER = 32 };

static const char *const EXTREMES[] = {"0",   "1",    "-1",    "2",     "3",      "0.5",        "90",
                                       "360", "999",  "65536", "1e-6",  "1e-12",  "1e-300",     "1e6",
                                       "1e9", "-1e9", "9e11",  "1e300", "-1e300", "2147483647", "0.0001"};

typedef struct {
    size_t start, length;
} span;

static int is_numeric(uint8_t byte)
{
    return (byte >= '0' && byte <= '9') || byte == '.' || byte == '-';
}

/* The first at or after a random place. Its length is 0 if there is none. */
static span some_number(const uint8_t *data, size_t size, unsigned *seed)
{
    span found = {(size_t)rand_r(seed) % size, 0};
    while (found.start < size && !is_numeric(data[found.start]))
        found.start++;
    while (found.start && found.start < size && is_numeric(data[found.start - 1]))
        found.start--;
    while (found.start + found.length < size && found.length < LONGEST_NUMBER &&
           is_numeric(data[found.start + found.length]))
        found.length++;
    return found;
}

/* IGES counts columns, so blanks later in the row make up for a change in length. Returns the new size. */
static size_t keep_columns(uint8_t *data, size_t size, size_t from, long growth, size_t room)
{
    size_t gap = from, wanted = growth > 0 ? (size_t)growth + 2 : 2, blanks = 0;
    for (; gap < size && data[gap] != '\n' && blanks < wanted; gap++)
        blanks = data[gap] == ' ' ? blanks + 1 : 0;
    if (blanks < wanted || size - growth > room)
        return size;
    memmove(data + gap - growth, data + gap, size - gap);
    if (growth < 0)
        memset(data + gap, ' ', (size_t)-growth);
    return size - growth;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    span old = size && rand_r(&seed) % 2 ? some_number(data, size, &seed) : (span){0};
    if (!old.length || size + LONGEST_NUMBER > room)
        return LLVMFuzzerMutate(data, size, room);
    span other = some_number(data, size, &seed);
    const char *extreme = EXTREMES[(size_t)rand_r(&seed) % (sizeof EXTREMES / sizeof *EXTREMES)];
    int borrows = other.length && rand_r(&seed) % 2;
    size_t length = borrows ? other.length : strlen(extreme);
    uint8_t number[LONGEST_NUMBER];
    memcpy(number, borrows ? (const void *)(data + other.start) : extreme, length);
    memmove(data + old.start + length, data + old.start + old.length, size - old.start - old.length);
    memcpy(data + old.start, number, length);
    long growth = (long)length - (long)old.length;
    return keep_columns(data, size + growth, old.start + length, growth, room);
}
