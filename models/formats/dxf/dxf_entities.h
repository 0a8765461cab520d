/* From a DXF file's entities to the strokes, text and areas of a sheet. */
#ifndef MODELS_FORMATS_DXF_DXF_ENTITIES_H
#define MODELS_FORMATS_DXF_DXF_ENTITIES_H

#include "models/formats/dxf/dxf_document.h"
#include "models/formats/reader/face_on.h"
#include "models/formats/reader/omit.h"
#include "models/formats/reader/spline.h"

/* Where and how an entity is drawn, and what it hands down to those of its block. */
typedef struct dxf_pen {
    const dxf_document *document;
    sheet_builder *builder;
    arena *scratch;
    double millimetre;    /* of a line's weight, in the sheet's units */
    bool is_on_paper;     /* of a layout, and not in the model */
    drawing_space *space; /* takes the points of curves; may be NULL */
    dxf_record viewport;  /* through which the model is seen, if any */

    placement place; /* onto the sheet */
    stroke_style style;
    const dxf_definition *layer;
    const dxf_definition *block; /* that is being drawn, if any */
    const struct dxf_pen *outer;
    int depth;
} dxf_pen;

void dxf_draw(const dxf_pen *pen, dxf_entities entities);
/* Fails if the block holds itself or lies too deep. */
void dxf_draw_block(const dxf_pen *pen, const dxf_definition *block, placement place);
/* From an entity's object coordinate system onto the sheet. */
placement dxf_object_place(const dxf_pen *pen, dxf_record record);
/* From the plane at a height in those coordinates onto the sheet. */
homography dxf_plane(const dxf_pen *pen, dxf_record record, double height);
/* Where a point of the entity's world falls on the sheet. */
vec2 dxf_on_sheet(const dxf_pen *pen, vec3 point);

/* dxf_curves.c */
/* The curves of a line, arc, circle, ellipse, polyline, spline or face, on the sheet. None for other entities. */
flat_curves dxf_curves(const dxf_pen *pen, const dxf_entity *entity);
/* The sides of a polyline whose corners are given by the groups 10, 20 and 42. */
flat_curves dxf_bulging_sides(arena *memory, dxf_record record, bool is_closed);
/* The sides of the polygon with these corners, seen from above. Two are opposite corners of a rectangle. */
flat_curves dxf_polygon(arena *memory, vec3_list corners);
/* The turn from the angle of one group to that of another, in units of `unit` radians: anticlockwise, more than
 * nothing, and whole if it misses that only by a hair or by rounding. */
double dxf_sweep(dxf_record record, int start_code, int end_code, double unit);
/* All the values with a code. */
number_list dxf_numbers(arena *memory, dxf_record record, int code);
/* Fails if the spline is not sound, and cannot be mended. */
void dxf_trace_spline(const dxf_pen *pen, spline *curve, flat_curves *pieces);

/* dxf_text.c */
void dxf_draw_text(const dxf_pen *pen, const dxf_entity *entity);
void dxf_draw_paragraphs(const dxf_pen *pen, const dxf_entity *entity);
void dxf_draw_multileader(const dxf_pen *pen, const dxf_entity *entity);

/* dxf_dimension.c */
void dxf_draw_dimension(const dxf_pen *pen, const dxf_entity *entity);
/* From its tip. An arrowhead of no length is left out. */
void dxf_draw_leader_line(const dxf_pen *pen, vec3_list points, double arrow);
void dxf_draw_leader(const dxf_pen *pen, const dxf_entity *entity);

/* dxf_areas.c */
void dxf_draw_hatch(const dxf_pen *pen, const dxf_entity *entity);
void dxf_draw_solid(const dxf_pen *pen, const dxf_entity *entity);
void dxf_draw_wipeout(const dxf_pen *pen, const dxf_entity *entity);

/* dxf_unread.c */
/* For an entity of a type that is not drawn. */
void dxf_omit(const dxf_pen *pen, const dxf_entity *entity);
/* For a reference to a block that the file does not hold. `block` may be NULL. */
void dxf_omit_block(const dxf_pen *pen, dxf_record reference, const dxf_definition *block);

#endif
