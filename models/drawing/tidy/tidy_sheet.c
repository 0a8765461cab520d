#include "models/drawing/tidy/tidy_sheet.h"

/* Takes off the strokes of lettering, and returns them on a sheet of their own. */
static sheet lettering_taken_off(arena *memory, sheet *page)
{
    sheet letters = {0};
    int kept = 0;
    EACH (sheet_stroke, stroke, page->strokes)
        if (stroke->role != ROLE_NOTE)
            page->strokes.at[kept++] = *stroke;
        else if (curve_length(&stroke->shape) > page->noise)
            PUSH(memory, letters.strokes, *stroke);
    page->strokes.count = kept;
    return letters;
}

void sheet_tidy(arena *memory, sheet *page)
{
    arena *scratch = arena_child(memory);
    sheet letters = lettering_taken_off(scratch, page);
    tidy_dashes(memory, page);
    tidy_curves(memory, page);
    EACH (sheet_stroke, stroke, letters.strokes)
        PUSH(memory, page->strokes, *stroke);
    arena_destroy(scratch);
}
