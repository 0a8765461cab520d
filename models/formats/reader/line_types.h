/* From a line type's dash lengths or name to its pattern: solid, dashed or chain. */
#ifndef MODELS_FORMATS_READER_LINE_TYPES_H
#define MODELS_FORMATS_READER_LINE_TYPES_H

#include "models/drawing/sheet.h"

/* One period's lengths: positive for ink, zero for a dot and negative for a gap. */
line_pattern pattern_of_lengths(const double *lengths, int count);
/* For a line type that a file names but does not define. */
line_pattern pattern_of_name(const char *name);

#endif
