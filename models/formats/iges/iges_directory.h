/* From an IGES file's bytes to its entities and their parameters, sorted out but not yet drawn. */
#ifndef MODELS_FORMATS_IGES_IGES_DIRECTORY_H
#define MODELS_FORMATS_IGES_IGES_DIRECTORY_H

#include "models/formats/reader/sheet_builder.h"

typedef struct {
    numeral number;   /* 0 if it is left out, and NAN if it is no number */
    const char *text; /* of a string, or else NULL */
} iges_value;

typedef LIST(iges_value) iges_values;

typedef struct {
    int type, form, font, level, matrix, weight, use;
    bool is_blanked, is_dependent;
    iges_values values; /* numbered as in the standard, with the type at 0 */
    int line;           /* of its parameters in the file */
} iges_entity;

typedef struct {
    iges_values globals; /* numbered from 1, as in the standard */
    LIST(iges_entity) entities;
} iges_file;

iges_file iges_parse(arena *memory, sheet_builder *builder, const void *data, size_t size);
/* The entity that a directory pointer of either sign names, or NULL. */
const iges_entity *iges_follow(const iges_file *file, int pointer);
/* 0 past the end. */
double iges_number(iges_values values, int index);
int iges_integer(iges_values values, int index);

#endif
