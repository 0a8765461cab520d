/* From a PDF page to what Poppler does not tell of it: its unit, its damage, and what it refers to outside the file. */
#ifndef VISION_DECODE_PDF_SURVEY_H
#define VISION_DECODE_PDF_SURVEY_H

#include "vision/decode/decode.h"

typedef struct {
    double user_unit; /* in points */
    bool may_have_paths;
    bool has_markup;      /* a reviewer's */
    const char *omission; /* a sentence on what cannot be read, or NULL */
    /* The file without the page's images, blend modes and shadings, any of which would make cairo plot the whole page
     * as a picture. Empty if the file will do as it is. */
    file_contents plain;
} pdf_survey;

/* For reading the page's paths and text. */
pdf_survey pdf_survey_paths(arena *memory, file_contents file, int page);
/* For reading it as a picture: the omission, with the streams of its images checked too. */
const char *pdf_survey_picture(arena *memory, file_contents file, int page);

#endif
