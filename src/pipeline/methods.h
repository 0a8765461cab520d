/* The options `method` and `rules`: which solver reads orthographic views, and with which definitions. */
#ifndef SRC_PIPELINE_METHODS_H
#define SRC_PIPELINE_METHODS_H

#include "models/result/model.h"
#include "recon/multiview/views_solve.h"
#include "recon/rules/language/book.h"
#include "src/api/inksolid.h"

/* NULL if the two options are in order. */
const char *methods_mistake(const ink_options *options);
/* Reads and checks the rule files, once. The options then hold their text, and no longer borrow from the caller. */
void methods_take_rules(arena *memory, ink_options *options);
/* These take options that have been through that. */
rulebook methods_rulebook(arena *memory, const ink_options *options);
/* The last two are for the cells, as in views_solve(). */
views_answer methods_solve(arena *memory, const ink_options *options, view_sets arrangements, int most, bool forgives,
                           solver_budget *left);
/* For a model that no solver of views made, says why the rules did not build or check it. */
void methods_review(arena *memory, const ink_options *options, model *part);

#endif
