#include "vision/text/drawn/hole_signs.h"

#include "models/geometry/boxes.h"

/* In letter heights: the lowest sign. */
static const double LOWEST = 0.4;
/* In their own heights: the least widths of the counterbore and the countersink, which a U and a V stay below. */
static const double BORE_WIDTH = 0.95, SINK_WIDTH = 1.25;
/* Shares of a sign's width: ink that runs right across it, the barbs of an arrow, and a stem or a point. */
static const double FULL = 0.9, BARBS = 0.45, NARROW = 0.36;

/* The ink in one row of pixels. Its reach and its middle are shares of the component's width. */
typedef struct {
    int runs;
    double reach, middle;
} slice;

/* The level runs from 0 at its foot to 1 at its top. */
static slice slice_at(const component *patch, double level)
{
    int row = (int)lround(-patch->box.high.y + (1 - level) * (box_extent(patch->box, AXIS_Y) - 1)), runs = 0;
    extent span = {INFINITY, -INFINITY};
    EACH (pixel_run, run, patch->runs)
        if (run->row == row) {
            span = extent_joined(span, (extent){run->from, run->to});
            runs++;
        }
    double width = box_extent(patch->box, AXIS_X);
    return (slice){runs, extent_size(span) / width, (extent_middle(span) - patch->box.low.x) / width};
}

static bool is_centred(slice ink)
{
    return fabs(ink.middle - 0.5) < 1 - FULL;
}

static bool is_stem(slice ink)
{
    return ink.runs == 1 && ink.reach < NARROW && is_centred(ink);
}

static bool is_bar(slice ink)
{
    return ink.runs == 1 && ink.reach > FULL;
}

static bool is_depth(const component *patch)
{
    slice top = slice_at(patch, 0.97);
    if (top.runs != 1 || top.reach < 2 * NARROW || !is_stem(slice_at(patch, 0.75)) || !is_stem(slice_at(patch, 0)))
        return false;
    for (int twentieth = 4; twentieth <= 10; twentieth++) {
        slice head = slice_at(patch, twentieth / 20.0);
        if (head.reach > BARBS && is_centred(head))
            return true;
    }
    return false;
}

const char *hole_sign(const component *patch, double height)
{
    double own = box_extent(patch->box, AXIS_Y), width = box_extent(patch->box, AXIS_X) / own;
    if (own < LOWEST * height || patch->holes > 2)
        return NULL;
    if (is_depth(patch))
        return "↧";
    slice upper = slice_at(patch, 0.85), middle = slice_at(patch, 0.5);
    if (patch->holes || upper.runs != 2 || middle.runs != 2 || !is_centred(middle))
        return NULL;
    if (width > BORE_WIDTH && middle.reach > FULL && is_bar(slice_at(patch, 0.03)))
        return "⌴";
    return width > SINK_WIDTH && middle.reach < 2 * NARROW && is_stem(slice_at(patch, 0)) ? "⌵" : NULL;
}
