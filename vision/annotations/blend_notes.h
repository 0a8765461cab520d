/* From a note such as "ALL FILLETS R2", "1x45°" or "C1" to the radii and chamfers that it asks for. */
#ifndef VISION_ANNOTATIONS_BLEND_NOTES_H
#define VISION_ANNOTATIONS_BLEND_NOTES_H

#include "models/base/arena.h"
#include "models/drawing/shape_note.h"

/* Adds a copy of `note` for each, with its kind and its value. `unit` is the millimetres to a figure that names none.
 */
void blend_notes_read(arena *memory, shape_note note, double unit, shape_notes *notes);

#endif
