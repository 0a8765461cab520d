#include "vision/decode/ground.h"

/* About so many rows, and as many columns, are looked at. */
enum { SAMPLED_LINES = 300 };
/* Grey levels. White ink cannot have been meant for white paper, nor black ink for a dark screen. Cyan is pale. */
enum { WHITE_INK = 245, PALE_INK = 160, BLACK_INK = 64, DARK_FILL = 150 };
/* A stroke is crossed within this share of the drawing's long side, or within so many pixels. The rest is fill. */
static const double STROKE_SHARE = 0.03;
enum { STROKE_PIXELS = 6 };
/* Shares of the crossings: enough to be part of the drawing, and so few as to be strays. */
static const double TELLING_SHARE = 0.25, STRAY_SHARE = 0.1;
/* The share of what shows that must be dark, for it to be a dark sheet or dark faces. */
static const double DARK_SHARE = 0.7;

/* What rows and columns meet on their way across. */
typedef struct {
    int clearest; /* a pixel of more clarity than this is ground */
    int widest;   /* stroke, in pixels */
    double strokes, white, pale, black;
    double fills, inlaid; /* the second are pale strokes within fills */
    double area, dark_area, dark_sum;
} census;

typedef struct {
    const uint8_t *grey, *clarity;
    size_t step;
    int length;
} scan_line;

static census census_for(image clarity)
{
    uint8_t least = 255;
    for (size_t i = 0, area = image_area(clarity); i < area; i++)
        least = clarity.pixels[i] < least ? clarity.pixels[i] : least;
    census found = {.clearest = (least + 254) / 2};
    box2 box = box2_empty();
    for (int y = 0; y < clarity.height; y += 1 + clarity.height / SAMPLED_LINES)
        for (int x = 0; x < clarity.width; x++)
            if (image_row(clarity, y)[x] <= found.clearest)
                box2_include(&box, (vec2){x, y});
    found.widest = (int)greater(STROKE_PIXELS, STROKE_SHARE * greater(box.high.x - box.low.x, box.high.y - box.low.y));
    return found;
}

/* Its middle tells its colour: its fringes may be mixed with that of some other ground. */
static void count_stroke(census *found, scan_line line, int from, int to)
{
    int level = line.grey[(size_t)((from + to - 1) / 2) * line.step];
    found->strokes++;
    found->white += level >= WHITE_INK;
    found->pale += level >= PALE_INK;
    found->black += level < BLACK_INK;
}

static void count_fill(census *found, scan_line line, int from, int to)
{
    found->fills++;
    found->area += to - from;
    for (int i = from, pale = 0; i <= to; i++) {
        int level = i < to ? line.grey[(size_t)i * line.step] : DARK_FILL;
        found->inlaid += level < PALE_INK && pale && pale <= found->widest;
        pale = level >= PALE_INK ? pale + 1 : 0;
        found->dark_area += level < DARK_FILL;
        found->dark_sum += level < DARK_FILL ? level : 0;
    }
}

static void count_line(census *found, scan_line line)
{
    for (int from = 0, to = 0; from < line.length; from = ++to) {
        while (to < line.length && line.clarity[(size_t)to * line.step] <= found->clearest)
            to++;
        if (to > from)
            (to - from <= found->widest ? count_stroke : count_fill)(found, line, from, to);
    }
}

static census take_census(image grey, image clarity)
{
    census found = census_for(clarity);
    int stride = 1 + (grey.width + grey.height) / (2 * SAMPLED_LINES);
    for (int y = 0; y < grey.height; y += stride)
        count_line(&found, (scan_line){image_row(grey, y), image_row(clarity, y), 1, grey.width});
    for (int x = 0; x < grey.width; x += stride)
        count_line(&found, (scan_line){grey.pixels + x, clarity.pixels + x, (size_t)grey.width, grey.height});
    return found;
}

/* Pale strokes beside black ones are a grid or construction lines, and are meant to be faint. */
static bool has_light_ink(const census *found)
{
    double all = found->strokes + found->fills;
    return found->white > TELLING_SHARE * all ||
           (found->pale > TELLING_SHARE * all && found->black < STRAY_SHARE * all);
}

static bool has_light_ink_on_dark_fill(const census *found)
{
    return found->dark_area > DARK_SHARE * found->area && found->inlaid > greater(found->fills / 2, found->black);
}

void ground_lay_under(image grey, image clarity)
{
    census found = take_census(grey, clarity);
    bool is_on_fill = has_light_ink_on_dark_fill(&found), is_blackened = !is_on_fill && has_light_ink(&found);
    int ground = is_on_fill ? (int)lround(found.dark_sum / found.dark_area) : 255;
    for (size_t i = 0, area = image_area(grey); i < area; i++) {
        int ink = is_blackened ? 0 : grey.pixels[i];
        grey.pixels[i] = (uint8_t)(ground + (ink - ground) * (255 - clarity.pixels[i]) / 255);
    }
}
