/* From the readings of a napkin's rows to what each would say. */
#ifndef VISION_NAPKIN_STATEMENTS_H
#define VISION_NAPKIN_STATEMENTS_H

#include "vision/napkin/figures.h"

/* A unit that a note or one figure names holds for the figures that name none. In millimetres. */
double rows_usual_unit(written_rows rows);
statement statement_of(arena *memory, text_reading reading, double unit);

#endif
