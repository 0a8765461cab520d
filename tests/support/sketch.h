/* Draws pictures for the tests, and converts them. */
#ifndef TESTS_SUPPORT_SKETCH_H
#define TESTS_SUPPORT_SKETCH_H

#include "models/result/model.h"
#include "tests/support/parts.h"
#include "vision/graph/graph.h"

enum { PAGE_WIDTH = 1100, PAGE_HEIGHT = 900 };

#define INK ((colour){40, 40, 50})
#define ISOMETRIC_ELEVATION 35.264389682754654

/* Seen from in front, to the right and above. Angles are in degrees. */
camera view_from(double azimuth, double elevation);

typedef struct {
    camera view;
    drawing_kind kind;
    double hand_noise; /* in pixels: how far strokes miss their ends and bow */
    uint64_t seed;
    int forgotten; /* the number, from 1, of a visible edge to leave out */
} sketch_style;

canvas blank_page(arena *memory);
void page_line(canvas page, double x0, double y0, double x1, double y1);
void paste(canvas page, canvas patch, int left, int top);
/* Adds the part, with its round features, to the page, and returns where the camera's picture lies on it. */
placement sketch_on(arena *memory, canvas page, const solid *part, sketch_style style);
canvas sketch(arena *memory, const solid *part, sketch_style style);

bytes page_as_png(arena *memory, canvas page);
image page_as_image(arena *memory, canvas page);
model convert_page(arena *memory, canvas page);
figure find_figure(arena *memory, canvas page);
/* In the page's pixels. */
vec2 doubt_middle(const model *found, int index);
/* The drawing graph of a page, under the likeliest reading of its ink. */
drawing read_page(arena *memory, canvas page);

/* Checks the faces, the volume and the place of every corner, to within a share of the part's longest side. */
void check_same_solid(arena *memory, const model *found, const solid *wanted, double tolerance);

#endif
