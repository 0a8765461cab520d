/* From the frame of a drawing that shows every edge, the hidden ones dashed or not, to a checked reading and its
 * solid. */
#ifndef RECON_PICTORIAL_READ_WIREFRAME_H
#define RECON_PICTORIAL_READ_WIREFRAME_H

#include "models/result/reading.h"
#include "recon/pictorial/frame.h"

/* Takes an unfitted frame. The reading is checked, and has no solid if the frame bounds none. */
reading wireframe_read(arena *memory, const drawing *graph, frame *lifted, drawing_kind kind);

#endif
