#include "vision/scan/pens.h"

#include "models/core/ranking.h"

static const double FINE_PEN = 0.78; /* of the thick one's width, at the most */
/* The fine pen is given no more than this share, since blur narrows the difference. */
static const double FINE_GIVEN = 0.6;

/* The two groups are those whose means lie furthest apart for their sizes. */
void pens_sort(arena *scratch, sheet *page)
{
    ranking order = {0};
    double length = 0, sum = 0;
    for (int i = 0; i < page->strokes.count; i++) {
        PUSH(scratch, order, (rank){page->strokes.at[i].width, i});
        length += curve_length(&page->strokes.at[i].shape);
        sum += curve_length(&page->strokes.at[i].shape) * page->strokes.at[i].width;
    }
    ranking_sort(order);
    double fine_length = 0, fine_sum = 0, most = 0, divide = 0, fine = 0, thick = length > 0 ? sum / length : 0;
    for (int i = 0; i + 1 < order.count; i++) {
        double own = curve_length(&page->strokes.at[order.at[i].index].shape);
        fine_length += own;
        fine_sum += own * order.at[i].key;
        double below = fine_sum / fine_length, above = (sum - fine_sum) / (length - fine_length);
        double apart = fine_length * (length - fine_length) * square(above - below);
        if (apart > most && below < FINE_PEN * above) {
            most = apart;
            divide = order.at[i].key;
            fine = lesser(below, FINE_GIVEN * above);
            thick = above;
        }
    }
    EACH (sheet_stroke, stroke, page->strokes)
        stroke->width = stroke->width <= divide && most > 0 ? fine : thick;
}
