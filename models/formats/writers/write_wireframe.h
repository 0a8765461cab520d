/* From a wireframe to the bytes of a DXF or OBJ file. */
#ifndef MODELS_FORMATS_WRITERS_WRITE_WIREFRAME_H
#define MODELS_FORMATS_WRITERS_WRITE_WIREFRAME_H

#include "models/base/bytes.h"
#include "models/solid/wireframe.h"

typedef void wireframe_writer(const wireframe *frame, bytes *out);

/* By a file name's suffix or by the suffix alone, in any letter case: "dxf" or "obj". NULL for any other. */
wireframe_writer *wireframe_writer_for(const char *name);

#endif
