/* Finds the dots, maximal lines, polygons and cells that a sheet's lines make. */
#ifndef RECON_RULES_LAYOUT_SURVEY_H
#define RECON_RULES_LAYOUT_SURVEY_H

#include "recon/rules/layout/layout.h"

/* The panes, the size and the tolerance are set already. Polygons follow curves by chords. */
void layout_survey(arena *memory, layout *sheet, view_lines lines);

#endif
