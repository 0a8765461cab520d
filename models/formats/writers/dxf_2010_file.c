#include "models/formats/writers/dxf_2010_file.h"

#include "models/geometry/boxes.h"

/* The handles of the objects that others name. The dimensions' block records follow these. */
enum { ROOT = 1, GROUPS, PLOT_STYLES, NORMAL_PLOT, TEXT_STYLE, MODEL_SPACE, PAPER_SPACE, FIRST_DIMENSION };
/* In hundredths of a millimetre. */
enum { THICK_PEN = 50, FINE_PEN = 25 };
/* In heights of lettering. */
static const double DASH = 1, ARROW = 1, OVERSHOOT = 0.5, GAP = 0.25;

void dxf_2010_point(const dxf_2010_file *file, int code, vec2 point)
{
    dxf_write_point(file->out, code, (vec3){{point.x, point.y, 0}});
}

/* A dimension's style is in the header too, where LibreCAD looks for it. */
static void write_header(const dxf_2010_file *file, const drafted_sheet *drawing)
{
    double height = drawing->lettering;
    int entities = drawing->curves.count + drawing->texts.count + drawing->fills.count + drawing->hatches.count;
    EACH (drafted_dimension, dimension, drawing->dimensions)
        entities += 5 + dimension->lines.count + dimension->heads.count;
    bytes_printf(file->out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1024\n9\n$DWGCODEPAGE\n3\nANSI_1252\n");
    bytes_printf(file->out, "9\n$HANDSEED\n5\n%X\n9\n$INSUNITS\n70\n4\n9\n$MEASUREMENT\n70\n1\n9\n$EXTMIN\n",
                 entities + 0x100);
    dxf_2010_point(file, 10, drawing->extent.low);
    bytes_printf(file->out, "9\n$EXTMAX\n");
    dxf_2010_point(file, 10, drawing->extent.high);
    bytes_printf(file->out, "9\n$DIMSCALE\n40\n1.0\n9\n$DIMTXT\n40\n%.6f\n9\n$DIMASZ\n40\n%.6f\n", height,
                 ARROW * height);
    bytes_printf(file->out, "9\n$DIMEXE\n40\n%.6f\n9\n$DIMEXO\n40\n0.0\n9\n$DIMGAP\n40\n%.6f\n", OVERSHOOT * height,
                 GAP * height);
    bytes_printf(file->out, "9\n$DIMTIH\n70\n0\n9\n$DIMSTYLE\n2\nStandard\n0\nENDSEC\n");
    bytes_printf(file->out, "0\nSECTION\n2\nCLASSES\n0\nENDSEC\n");
}

static void start_table(dxf_2010_file *file, const char *name, int count)
{
    file->owner = ++file->last_handle;
    bytes_printf(file->out, "0\nTABLE\n2\n%s\n5\n%X\n330\n0\n100\nAcDbSymbolTable\n70\n%d\n", name, file->owner, count);
}

static void end_table(const dxf_2010_file *file)
{
    bytes_printf(file->out, "0\nENDTAB\n");
}

/* `handle` is 0 for the next that is free. */
static void start_record(dxf_2010_file *file, const char *type, const char *class, int handle, const char *name)
{
    bytes_printf(file->out,
                 "0\n%s\n%d\n%X\n330\n%X\n100\nAcDbSymbolTableRecord\n100\nAcDb%sTableRecord\n2\n%s\n70\n0\n", type,
                 *type == 'D' ? 105 : 5, handle ? handle : ++file->last_handle, file->owner, class, name);
}

static void write_viewport(dxf_2010_file *file, box2 extent)
{
    start_table(file, "VPORT", 1);
    start_record(file, "VPORT", "Viewport", 0, "*Active");
    bytes_printf(file->out, "10\n0.0\n20\n0.0\n11\n1.0\n21\n1.0\n12\n%.6f\n22\n%.6f\n16\n0.0\n26\n0.0\n36\n1.0\n",
                 box_centre(extent).x, box_centre(extent).y);
    bytes_printf(file->out, "40\n%.6f\n41\n1.5\n",
                 1.1 * greater(box_extent(extent, AXIS_Y), box_extent(extent, AXIS_X) / 1.5));
    end_table(file);
}

static void write_line_types(dxf_2010_file *file, double dash)
{
    start_table(file, "LTYPE", 2 + PATTERN_CHAIN + 1);
    for (int i = -2; i <= PATTERN_CHAIN; i++) {
        line_pattern pattern = i < 0 ? PATTERN_SOLID : (line_pattern)i;
        start_record(file, "LTYPE", "Linetype", 0, i == -2 ? "ByBlock" : i == -1 ? "ByLayer" : dxf_line_type(pattern));
        dxf_write_dashes(file->out, pattern, dash, "74\n0\n");
    }
    end_table(file);
}

static void write_layers(dxf_2010_file *file)
{
    start_table(file, "LAYER", SHEET_LAYERS + 1);
    for (int i = -1; i < SHEET_LAYERS; i++) {
        dxf_layer layer = i < 0 ? (dxf_layer){"0", DXF_BLACK, PATTERN_SOLID} : file->layers[i];
        start_record(file, "LAYER", "Layer", 0, layer.name);
        bytes_printf(file->out, "62\n%d\n6\n%s\n370\n%d\n390\n%X\n", layer.colour, dxf_line_type(layer.pattern),
                     i == LAYER_VISIBLE || i == LAYER_SUPPLIED ? THICK_PEN : FINE_PEN, NORMAL_PLOT);
    }
    end_table(file);
}

static void write_styles(dxf_2010_file *file, double height)
{
    start_table(file, "STYLE", 1);
    start_record(file, "STYLE", "TextStyle", TEXT_STYLE, "Standard");
    bytes_printf(file->out, "40\n0.0\n41\n1.0\n50\n0.0\n71\n0\n42\n%.6f\n3\narial.ttf\n4\n\n", height);
    end_table(file);
    start_table(file, "VIEW", 0);
    end_table(file);
    start_table(file, "UCS", 0);
    end_table(file);
    start_table(file, "APPID", 1);
    start_record(file, "APPID", "RegApp", 0, "ACAD");
    end_table(file);
    start_table(file, "DIMSTYLE", 1);
    bytes_printf(file->out, "100\nAcDbDimStyleTable\n");
    start_record(file, "DIMSTYLE", "DimStyle", 0, "Standard");
    bytes_printf(file->out,
                 "40\n1.0\n41\n%.6f\n42\n0.0\n44\n%.6f\n140\n%.6f\n147\n%.6f\n73\n0\n74\n0\n77\n1\n340\n%X\n",
                 ARROW * height, OVERSHOOT * height, height, GAP * height, TEXT_STYLE);
    end_table(file);
}

static const char *block_name(const dxf_2010_file *file, int handle)
{
    return handle == MODEL_SPACE   ? "*Model_Space"
           : handle == PAPER_SPACE ? "*Paper_Space"
                                   : arena_printf(file->out->memory, "*D%d", handle - FIRST_DIMENSION + 1);
}

static void start_block(dxf_2010_file *file, int handle)
{
    file->owner = handle;
    bytes_printf(file->out, "0\nBLOCK\n5\n%X\n330\n%X\n100\nAcDbEntity\n8\n0\n100\nAcDbBlockBegin\n2\n%s\n70\n%d\n",
                 ++file->last_handle, handle, block_name(file, handle), handle >= FIRST_DIMENSION);
    dxf_2010_point(file, 10, (vec2){0, 0});
    bytes_printf(file->out, "3\n%s\n1\n\n", block_name(file, handle));
}

void dxf_2010_start_block(dxf_2010_file *file, int index)
{
    start_block(file, FIRST_DIMENSION + index);
}

void dxf_2010_end_block(dxf_2010_file *file)
{
    bytes_printf(file->out, "0\nENDBLK\n5\n%X\n330\n%X\n100\nAcDbEntity\n8\n0\n100\nAcDbBlockEnd\n",
                 ++file->last_handle, file->owner);
}

dxf_2010_file dxf_2010_start(bytes *out, const drafted_sheet *drawing)
{
    int last_block = PAPER_SPACE + drawing->dimensions.count;
    dxf_2010_file file = {out, .last_handle = last_block};
    for (int layer = 0; layer < SHEET_LAYERS; layer++)
        file.layers[layer] = dxf_layer_for(out->memory, (sheet_layer)layer);
    write_header(&file, drawing);
    bytes_printf(out, "0\nSECTION\n2\nTABLES\n");
    write_viewport(&file, drawing->extent);
    write_line_types(&file, DASH * drawing->lettering);
    write_layers(&file);
    write_styles(&file, drawing->lettering);
    start_table(&file, "BLOCK_RECORD", last_block - MODEL_SPACE + 1);
    for (int handle = MODEL_SPACE; handle <= last_block; handle++)
        start_record(&file, "BLOCK_RECORD", "Block", handle, block_name(&file, handle));
    end_table(&file);
    bytes_printf(out, "0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n");
    for (int handle = MODEL_SPACE; handle <= PAPER_SPACE; handle++) {
        start_block(&file, handle);
        dxf_2010_end_block(&file);
    }
    return file;
}

void dxf_2010_start_entities(dxf_2010_file *file)
{
    file->owner = MODEL_SPACE;
    bytes_printf(file->out, "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
}

void dxf_2010_entity(dxf_2010_file *file, const char *type, const char *class, sheet_layer layer, line_pattern pattern)
{
    bytes_printf(file->out, "0\n%s\n5\n%X\n330\n%X\n100\nAcDbEntity\n8\n%s\n", type, ++file->last_handle, file->owner,
                 file->layers[layer].name);
    if (pattern != file->layers[layer].pattern)
        bytes_printf(file->out, "6\n%s\n", dxf_line_type(pattern));
    bytes_printf(file->out, "100\nAcDb%s\n", class);
}

void dxf_2010_end(dxf_2010_file *file)
{
    bytes *out = file->out;
    bytes_printf(out, "0\nENDSEC\n0\nSECTION\n2\nOBJECTS\n0\nDICTIONARY\n5\n%X\n330\n0\n100\nAcDbDictionary\n281\n1\n",
                 ROOT);
    bytes_printf(out, "3\nACAD_GROUP\n350\n%X\n3\nACAD_PLOTSTYLENAME\n350\n%X\n", GROUPS, PLOT_STYLES);
    bytes_printf(out, "0\nDICTIONARY\n5\n%X\n330\n%X\n100\nAcDbDictionary\n281\n1\n", GROUPS, ROOT);
    bytes_printf(out, "0\nACDBDICTIONARYWDFLT\n5\n%X\n330\n%X\n100\nAcDbDictionary\n281\n1\n3\nNormal\n350\n%X\n",
                 PLOT_STYLES, ROOT, NORMAL_PLOT);
    bytes_printf(out, "100\nAcDbDictionaryWithDefault\n340\n%X\n0\nACDBPLACEHOLDER\n5\n%X\n330\n%X\n", NORMAL_PLOT,
                 NORMAL_PLOT, PLOT_STYLES);
    dxf_write_end(out);
}
