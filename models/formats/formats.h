/* From a file name's suffix to an output format, and from a model to that format's bytes. Each format has one file, and
 * one row in the table. */
#ifndef MODELS_FORMATS_FORMATS_H
#define MODELS_FORMATS_FORMATS_H

#include "models/result/model.h"

typedef struct {
    const char *suffix; /* without the dot */
    bool needs_solid, needs_tree, needs_body;
    void (*write)(const model *part, bytes *out);
} output_format;

/* By a file name's suffix or by the suffix alone, in any letter case. NULL if there is no such format. */
const output_format *format_for(const char *name);

void write_step(const model *part, bytes *out);
void write_stl(const model *part, bytes *out);
void write_glb(const model *part, bytes *out);
void write_scad(const model *part, bytes *out);
void write_fcmacro(const model *part, bytes *out);
void write_json(const model *part, bytes *out);
void write_svg(const model *part, bytes *out);
/* `print_scale` is the millimetres on paper to one of the part's. */
void write_sheet_svg(const sheet_reading *read, double print_scale, bytes *out);
void write_dxf(const model *part, bytes *out);
void write_dxf_2010(const model *part, bytes *out);
void write_pdf(const model *part, bytes *out);
void write_png(const model *part, bytes *out);

#endif
