/* From a flat page to its ink's darkness and thresholds, whatever the light, the ruling and the polarity. */
#ifndef VISION_PAGE_PAPER_H
#define VISION_PAGE_PAPER_H

#include "vision/page/page.h"

typedef struct {
    image darkness; /* 0 for paper, up to 255 for black ink */
    int faint;      /* darkness above this is ink, if it touches some above `firm` */
    int firm;
    int usual; /* the darkness of the ink itself */
    bool blank;
} page_ink;

/* For pencil that all but vanishes, and for construction lines or half-erased ones that are not meant to count. */
typedef enum { EXPOSURE_NORMAL, EXPOSURE_FIRM_ONLY, EXPOSURE_FAINT_TOO } exposure;

/* True for light ink on a dark ground, as with chalk. */
bool paper_is_dark(arena *memory, image picture);
page_ink paper_remove(arena *memory, const flat_page *page);
page_ink paper_exposed(page_ink ink, exposure wanted);

#endif
