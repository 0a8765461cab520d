/* usage: read-lines < PATCHES
 *
 * Reads each patch as the program does, and prints a line with its best readings between tabs. A patch is its width as
 * a 32-bit number, and then its rows. */
#include <stdio.h>

#include "vision/text/reader/read_line.h"

enum { SHOWN = 3, WIDEST = 4096 };

static void read_patch(arena *memory, const text_reader *reader, int width)
{
    image patch = image_create(memory, width, READER_HEIGHT);
    if (fread(patch.pixels, 1, image_area(patch), stdin) != image_area(patch))
        arena_fail(memory, FAULT_INPUT, "a patch is cut short");
    text_place place = {
        {width / 2.0, READER_HEIGHT / 2.0}, {1, 0}, greater(width - 2 * READER_MARGIN, 1), READER_FILLED, 0, 1};
    text_readings found = line_read(memory, reader, patch, place, MOST_LOOKS);
    for (int i = 0; i < found.count && i < SHOWN; i++)
        printf("%s\t", found.at[i].text);
    putchar('\n');
}

static void read_all(arena *memory, void *context)
{
    (void)context;
    const text_reader *reader = reader_load(memory);
    int32_t width;
    while (fread(&width, sizeof width, 1, stdin) == 1) {
        if (width <= 0 || width > WIDEST)
            arena_fail(memory, FAULT_INPUT, "a patch is %d pixels wide", width);
        arena *scratch = arena_child(memory);
        read_patch(scratch, reader, width);
        arena_destroy(scratch);
    }
}

int main(void)
{
    arena *memory = arena_create();
    fault outcome = memory ? arena_guard(memory, read_all, NULL) : (fault){FAULT_MEMORY, "out of memory"};
    if (outcome.kind != FAULT_NONE)
        fprintf(stderr, "read-lines: %s\n", outcome.message);
    if (memory)
        arena_destroy(memory);
    return outcome.kind != FAULT_NONE || fflush(stdout) != 0;
}
