/* From a DWG file to a DXF file, through a converter on the PATH. */
#ifndef SRC_UNWRAP_DWG_H
#define SRC_UNWRAP_DWG_H

#include "vision/decode/decode.h"

/* Tries each converter that is installed, until one gives a whole file. Fails with FAULT_INPUT or FAULT_LIMIT, naming
 * the cause, or what to install. `*omission` is a sentence on what the converter lost, or NULL. */
file_contents dwg_to_dxf(arena *memory, file_contents file, const char **omission);

#endif
