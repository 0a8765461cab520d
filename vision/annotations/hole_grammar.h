/* From the text of a hole's callout, such as "4X Ø6.6 THRU ⌴Ø11 ↧6.5", to the hole that it specifies. */
#ifndef VISION_ANNOTATIONS_HOLE_GRAMMAR_H
#define VISION_ANNOTATIONS_HOLE_GRAMMAR_H

#include "models/base/arena.h"
#include "models/drawing/hole_spec.h"

/* `unit` is the millimetres to a figure that names none. False if the text says nothing of a hole. */
bool hole_spec_read(arena *memory, const char *text, double unit, hole_spec *hole);

#endif
