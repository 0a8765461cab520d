#include "vision/sheet/frame.h"

#include "vision/sheet/figures.h"

void frame_claim(const survey *work)
{
    sheet_figures pieces = figures_connected(work);
    if (pieces.count < 2 || !work->page->texts.count)
        return;
    EACH (sheet_figure, piece, pieces)
        if (!box_holds(pieces.at[0].box, piece->box, 0))
            return;
    strokes_claim(work, pieces.at[0].strokes, ROLE_FRAME);
}
