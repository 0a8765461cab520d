/* From drawings and solids, in figure units, to their pictures on square panels of a canvas. */
#ifndef MODELS_DRAWING_PICTURE_PAINT_H
#define MODELS_DRAWING_PICTURE_PAINT_H

#include "models/drawing/camera.h"
#include "models/drawing/picture/image.h"
#include "models/solid/solid.h"

enum { PANEL_SIDE = 900 };

#define PAINT_EDGE ((colour){30, 36, 48})
#define PAINT_FOUND ((colour){0, 100, 230})
#define PAINT_DOUBT ((colour){255, 120, 100})

typedef struct {
    canvas target;
    int left;
    placement where;
} panel;

/* The panel in one column of a canvas, framed on the points, or with none on the whole figure. */
panel panel_at(canvas target, int column, vec2_list points);

/* `strength` is 1 for the picture as it is, and less to fade it. */
void paint_picture(panel on, image picture, homography to_picture, double strength);
/* `width` is in pixels. */
void paint_line(panel on, segment line, double width, colour paint);
/* With a dot on each vertex, and the strays marked. */
void paint_drawing(panel on, const drawing *graph, colour paint);
void paint_edges(arena *memory, panel on, const solid *body, const camera *view, colour paint, bool with_hidden);
/* Shaded, with its visible edges. */
void paint_solid(arena *memory, panel on, const solid *body, const camera *view);

#endif
