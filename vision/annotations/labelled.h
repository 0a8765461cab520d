/* From a label on a sheet to the text that it labels: in its own line, its cell or the next, or just beside it. */
#ifndef VISION_ANNOTATIONS_LABELLED_H
#define VISION_ANNOTATIONS_LABELLED_H

#include "vision/layout/sheet_frame.h"

/* Of any field of a title block. */
bool is_label(const char *text);
/* The highest text in a cell, with any lines of that height below it; NULL if it has none, or has another label. */
const char *value_in(const survey *work, box2 cell, const sheet_text *label);
/* The nearest text to the right of a label or just below it, within a box. */
const char *value_near(const survey *work, const sheet_text *label, box2 within);
const char *value_of(const survey *work, const sheet_frame *frame, const sheet_text *label);
/* NULL if nothing is left. */
const char *trimmed(const survey *work, const char *text);
/* A block attribute of that name comes first, then a label in a table, then one that stands anywhere else. */
const char *field_read(const survey *work, const sheet_frame *frame, const char *labels);

#endif
