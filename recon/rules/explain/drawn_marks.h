/* From a solid's edges and curved faces to the lines and curves of the drawing that show them. */
#ifndef RECON_RULES_EXPLAIN_DRAWN_MARKS_H
#define RECON_RULES_EXPLAIN_DRAWN_MARKS_H

#include "recon/rules/explain/account.h"

/* How far the image of a straight edge may lie from its line. */
double marks_slack(const layout *sheet);
marks_shown marks_showing_edge(arena *memory, const account *told, vec3_list points);
/* Adds the lines and curves along which a curved face turns out of sight in an orthographic view. */
void marks_add_silhouettes(arena *memory, const account *told, const surface *carrier, face_account *face);
void marks_add(arena *memory, marks_shown *all, marks_shown more);

#endif
