/* From one run of text on a sheet to the whole note that it is part of, in reading order. */
#ifndef VISION_ANNOTATIONS_NOTE_TEXT_H
#define VISION_ANNOTATIONS_NOTE_TEXT_H

#include "vision/layout/survey.h"

typedef struct {
    int_list runs; /* among the sheet's texts */
    const char *text;
    box2 place;
    const char *read_as; /* the text of its runs, whatever the user has put in its place */
} note_text;

/* Claims the runs beside, above and below the first, as far as nothing else has. */
note_text note_claim(const survey *work, int first);
/* Of one run or more. */
note_text note_of_runs(const survey *work, int_list runs);
note_text note_of_one(const survey *work, int run);

#endif
