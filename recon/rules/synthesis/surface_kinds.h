/* From a surface in space to which of the seven kinds of flat surface it is, and what that kind's rules make of it. */
#ifndef RECON_RULES_SYNTHESIS_SURFACE_KINDS_H
#define RECON_RULES_SYNTHESIS_SURFACE_KINDS_H

#include "recon/rules/language/book.h"
#include "recon/rules/language/evaluate.h"

/* A normal kind is parallel to the view in its name, and an inclined one is edge-on there. Both follow the panes. */
typedef enum {
    NORMAL_TOP,
    NORMAL_FRONT,
    NORMAL_RIGHT,
    INCLINED_TOP,
    INCLINED_FRONT,
    INCLINED_RIGHT,
    OBLIQUE,
    FLAT_KINDS
} flat_face_kind;

/* The case of a visible polygon that shows only part of its face. */
enum { CASE_PARTLY_HIDDEN = 5 };

typedef struct {
    arena *memory;
    const rulebook *book;
    interpreter machine;
    struct {
        const definition *pair, *triple, *surface;
    } kinds[FLAT_KINDS];
} drafting_rules;

drafting_rules drafting_rules_for(arena *memory, const rulebook *book, const layout *sheet);

/* The stem of its rules' names, such as "inclined_top". */
const char *flat_kind_name(flat_face_kind kind);
bool flat_kind_is_edge_on(flat_face_kind kind, int main_pane);
/* A part of the unit normal that is no more than `rounding` counts as none. */
flat_face_kind flat_kind_of(vec3 normal, double rounding);
/* From 1 to 4: the case of a visible polygon that is the whole of such a surface. */
int flat_kind_case(flat_face_kind kind, int main_pane);
/* Such as "T1". */
const char *case_label(arena *memory, int main_pane, int number);

/* What the constructor makes of the surface's three images, in `memory`. Empty if a test fails. */
lamina rules_construct(arena *memory, drafting_rules *rules, flat_face_kind kind, lamina surface);
/* Cases 1 to 4: the pane shows the whole surface as one visible polygon. */
bool rules_show_whole(drafting_rules *rules, int main_pane, flat_face_kind kind, lamina surface);
/* Case 5: a visible polygon's face runs on to a point of the sheet. */
bool rules_show_part(drafting_rules *rules, const layout_polygon *polygon, vec2 beyond);

#endif
