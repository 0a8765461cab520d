/* One text of a sheet, through every reader of figures, threads, callouts and notes. */
#include <string.h>

#include "models/base/text.h"
#include "tools/fuzz/targets.h"
#include "vision/annotations/blend_notes.h"
#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/thickness_note.h"

/* In bytes. Longer texts only repeat what shorter ones do, and take longer. */
enum { LONGEST_TEXT = 400 };

static bool is_size(double value)
{
    return isfinite(value) && value >= 0;
}

static void check_figure(arena *memory, const char *text, written_figure figure)
{
    fuzz_expect(memory, !figure.found || (is_size(figure.value) && figure.value > 0 && is_size(figure.tolerance)),
                "a figure is a size");
    fuzz_expect(memory, !figure.found || (figure.rest > text && figure.rest <= text + strlen(text)),
                "a figure takes up some of its text");
}

static void check_hole(arena *memory, const hole_spec *hole)
{
    bool is_sound = hole->count >= 0 && is_size(hole->diameter) && is_size(hole->depth) && is_size(hole->least_depth) &&
                    is_size(hole->major) && is_size(hole->pitch) && is_size(hole->pitch_circle) &&
                    hole->mouth_count <= MOST_MOUTHS;
    for (int i = 0; i < hole->mouth_count && is_sound; i++) {
        hole_mouth mouth = hole->mouths[i];
        is_sound =
            (mouth.diameter == 0 || mouth.diameter > hole->diameter) && is_size(mouth.depth) && is_size(mouth.angle);
    }
    fuzz_expect(memory, is_sound, "a hole has sizes, and mouths that are wider than it");
}

void fuzz_callouts(arena *memory, file_contents input)
{
    const char *whole =
        text_repaired(memory, (const char *)input.data, input.size < LONGEST_TEXT ? input.size : LONGEST_TEXT);
    const char *text = COPY(memory, char, whole, strlen(whole) + 1);
    check_figure(memory, text, figure_read(text));
    check_figure(memory, text, figure_find(text));
    check_figure(memory, text, thickness_stated(text));
    check_figure(memory, text, thickness_of_stock(text));
    written_thread thread = thread_read(memory, text);
    fuzz_expect(memory,
                !thread.callout ||
                    (thread.major > 0 && is_size(thread.pitch) && text_is_utf8(thread.callout, strlen(thread.callout))),
                "a thread has a size and a name");
    hole_spec hole;
    if (hole_spec_read(memory, text, 1, &hole))
        check_hole(memory, &hole);
    shape_notes notes = {0};
    blend_notes_read(memory, (shape_note){.text = text}, 1, &notes);
    EACH (shape_note, note, notes)
        fuzz_expect(memory, is_size(note->value) && note->value > EDGE_BREAK_MM,
                    "a note asks for more than a broken edge");
}
