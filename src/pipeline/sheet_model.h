/* Takes a sheet as it was understood, and perhaps a solid with what the check found of it. Gives the model, with its
 * doubts in words. Nothing here knows what kind of file a sheet came from. */
#ifndef SRC_PIPELINE_SHEET_MODEL_H
#define SRC_PIPELINE_SHEET_MODEL_H

#include "models/result/answer.h"
#include "models/result/model.h"
#include "src/api/inksolid.h"
#include "vision/layout/understand.h"

/* Traced views whose lines miss each other by this share of the part were drawn by eye, or are too small to measure. */
#define FREEHAND_NOISE 0.004

/* One way to understand a sheet, or several that each hold a view. */
typedef struct {
    arena *memory;
    const ink_options *options;
    sheet_meaning meaning;
    bool is_scan;
    const model *saved; /* if its views are being solved again */
    const char *note;
    sheet_reading laid;             /* the sheets side by side, without views or doubts */
    homography to_page[VIEW_SIDES]; /* from each sheet to its place there */
} understood_sheet;

/* A width, a depth or a height. */
bool size_is_given(const ink_options *options);
/* The name of the first option given that applies to sheets alone, or NULL. */
const char *sheet_option_given(const ink_options *options);
sheet_hints sheet_hints_of(arena *memory, const ink_options *options);
void sheet_fail_if_not_reread(arena *memory, const sheet_meaning *meaning);

/* Sides that were not given are NULL, and a single sheet is the first. */
understood_sheet *sheet_as_understood(arena *memory, sheet *const pages[VIEW_SIDES], sheet_meaning meaning,
                                      const ink_options *options);
/* For a saved model that has views. It keeps its sheet, its names and its `sized_by`. */
understood_sheet *sheet_as_saved(arena *memory, const model *saved, const ink_options *options);

/* The part's millimetres to a unit of one of the sheets. */
double sheet_millimetres(const understood_sheet *work, int index);
/* Gives a model the sheet's number, title, source of size and assumptions. */
void sheet_give_words(const understood_sheet *work, model *part);
/* For the solid of a pictorial figure on the sheet. */
void sheet_give_file_doubts(const understood_sheet *work, model *part);
model sheet_refusal(const understood_sheet *work, view_set views, const char *reason);
model sheet_model(const understood_sheet *work, const views_answer *answer, const views_solid *found,
                  const comparison *fit);

#endif
