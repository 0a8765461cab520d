/* From a model and the rules to an account, as text or SVG: which lines make which face, and by what rule; or what
 * stands in the way of a solid. */
#ifndef RECON_RULES_EXPLAIN_ACCOUNT_H
#define RECON_RULES_EXPLAIN_ACCOUNT_H

#include "models/base/bytes.h"
#include "models/result/model.h"
#include "recon/rules/language/book.h"
#include "recon/rules/synthesis/obstacle.h"

typedef struct {
    int_list lines, curves; /* the layout's */
} marks_shown;

/* One edge of a face. Points are in the drawing's space: before any given size was applied. */
typedef struct {
    vec3_list points; /* two, if it is straight */
    marks_shown shown;
} rim_edge;

typedef LIST(rim_edge) rim_loop;

typedef struct {
    const char *kind;     /* such as "normal, facing +Z" */
    const char *finding;  /* such as "case T1", or "assumed" */
    const char *grounds;  /* the rule and the other cases; may be empty */
    LIST(rim_loop) loops; /* the outer one first */
    marks_shown shown;    /* by its edges and its silhouettes */
    int_list triangles;   /* of the mesh */
    bool borders_curves;
} face_account;

typedef struct {
    const model *part;
    layout sheet;
    camera eyes[PANES];
    solid mesh;
    LIST(face_account) faces;

    obstacle stopped;   /* where there is no solid */
    const char *remark; /* then too; may be NULL */
} account;

/* `by_rules` says that the rules alone were asked for the solid. */
account account_of(arena *memory, const rulebook *book, const model *part, bool by_rules);
/* Fills in the faces, the mesh and the eyes. */
void account_add_faces(arena *memory, const rulebook *book, account *told);
vec2 account_project(const account *told, int pane_index, vec3 point);

void account_write_text(const account *told, bytes *out);
void account_write_svg(const account *told, bytes *out);
/* The sentences that say why there is no solid. */
text_list account_obstacle_words(arena *memory, const account *told);

#endif
