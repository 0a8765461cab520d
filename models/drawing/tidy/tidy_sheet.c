#include "models/drawing/tidy/tidy_sheet.h"

void sheet_tidy(arena *memory, sheet *page)
{
    tidy_dashes(memory, page);
    tidy_curves(memory, page);
}
