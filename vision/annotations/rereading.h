/* Takes a sheet and the user's word on what some of its texts should read. Gives the sheet with those texts changed. */
#ifndef VISION_ANNOTATIONS_REREADING_H
#define VISION_ANNOTATIONS_REREADING_H

#include "vision/annotations/annotations.h"

/* Of single runs of text and the file's own dimensions, before anything has claimed them. Returns a flag for each
 * rereading that has found its text. */
bool *texts_reread(const survey *work, rereadings wanted);
/* Of the notes on leaders, which may be made of several runs. */
void leaders_reread(rereadings wanted, bool *is_found, annotations *written);
/* True for a figure whose text the user has given. */
bool is_reread(const survey *work, rereadings wanted, const measurement *figure);

#endif
