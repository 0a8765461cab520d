#include "models/drawing/tidy/tidy.h"

void sheet_tidy(arena *memory, sheet *page)
{
    tidy_dashes(memory, page);
    tidy_curves(memory, page);
}
