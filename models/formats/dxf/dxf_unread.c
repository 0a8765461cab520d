/* What is said of the DXF entities that are not drawn. */
#include "models/formats/dxf/dxf_entities.h"
#include "models/formats/dxf/dxf_escapes.h"
#include "models/geometry/boxes.h"

enum { PIXEL_UP = 12, PIXEL_COUNTS = 13 };

/* These draw no edge, and say nothing of shape. */
static const char *const HARMLESS[] = {"POINT", "XLINE", "RAY", "VIEWPORT",      "SEQEND",           "TOLERANCE",
                                       "LIGHT", "SUN",   "EOF", "SECTIONOBJECT", "GEOPOSITIONMARKER"};

static const struct {
    const char *type, *sentence;
} SENTENCES[] = {
    {"ACAD_PROXY_ENTITY", "a proxy entity, which only the program that made it can draw, was not read; explode it"},
    {"REGION", "a region was not read; explode it into lines and arcs"},
    {"MLINE", "a multiline was not read; explode it"},
    {"3DSOLID", "a 3D solid was not read"},
    {"PDFUNDERLAY", "an underlay from another file was not read"},
    {"DWFUNDERLAY", "an underlay from another file was not read"},
    {"DGNUNDERLAY", "an underlay from another file was not read"},
};

/* Empty if the entity does not say. An embedded object has two corners; a picture has its pixels' steps and counts. */
static box2 picture_place(const dxf_pen *pen, dxf_record record)
{
    vec3 corner = dxf_point(record, DXF_POINT), second = dxf_point(record, DXF_SECOND_POINT);
    vec3 counts = dxf_point(record, PIXEL_COUNTS);
    box2 box = box2_empty();
    for (int i = 0; i < 4 && dxf_is(record, "IMAGE"); i++) {
        vec3 along = v3_step(corner, second, i % 2 ? counts.at[AXIS_X] : 0);
        box2_include(&box,
                     dxf_on_sheet(pen, v3_step(along, dxf_point(record, PIXEL_UP), i / 2 ? counts.at[AXIS_Y] : 0)));
    }
    if (!dxf_is(record, "IMAGE"))
        box = box_joined(box_at(dxf_on_sheet(pen, corner)), box_at(dxf_on_sheet(pen, second)));
    return box_diagonal(box) > 0 ? box : box2_empty();
}

void dxf_omit(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    for (int i = 0; i < COUNT_OF(HARMLESS); i++)
        if (dxf_is(record, HARMLESS[i]))
            return;
    if (dxf_is(record, "IMAGE") || dxf_is(record, "OLE2FRAME") || dxf_is(record, "OLEFRAME")) {
        builder_omit_picture(pen->builder, OMITTED_PICTURE, picture_place(pen, record),
                             "a picture in the drawing was not read");
        return;
    }
    for (int i = 0; i < COUNT_OF(SENTENCES); i++)
        if (dxf_is(record, SENTENCES[i].type)) {
            builder_omit(pen->builder, "%s", SENTENCES[i].sentence);
            return;
        }
    builder_omit(pen->builder, "an entity of the type %.40s was not read", record.at[0].text);
}

void dxf_omit_block(const dxf_pen *pen, dxf_record reference, const dxf_definition *block)
{
    const char *code_page = pen->document->code_page;
    const char *path = block ? dxf_text(block->head, DXF_TEXT) : "";
    const char *name = dxf_decoded(pen->scratch, code_page, *path ? path : dxf_text(reference, DXF_NAME));
    if (block)
        builder_omit(pen->builder, "the external reference \"%.120s\" was not read; bind it into the drawing", name);
    else
        builder_omit(pen->builder, "the block \"%.120s\" is used, but the file does not hold it", name);
}
