/* From a model's drawing, of whatever kind, to its layout for questions and explanations. */
#ifndef RECON_RULES_EXPLAIN_SUBJECT_H
#define RECON_RULES_EXPLAIN_SUBJECT_H

#include "models/result/model.h"
#include "recon/rules/layout/rules_layout.h"

/* Views are in the part's millimetres as drawn, and a pictorial drawing in those of its cleaned SVG file. */
layout layout_of_model(arena *memory, const model *part);

#endif
