/* From a sheet's lines to the dots, maximal lines, polygons and cells that they make. */
#ifndef RECON_RULES_LAYOUT_FIND_POLYGONS_H
#define RECON_RULES_LAYOUT_FIND_POLYGONS_H

#include "recon/rules/layout/rules_layout.h"

/* The panes, the size and the tolerance are set already. Polygons follow curves by chords. */
void layout_survey(arena *memory, layout *sheet, view_lines lines);

#endif
