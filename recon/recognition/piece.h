/* From a solid and a tool that may have made part of it to a piece: the tool, with how its walls lie against the
 * solid's faces. */
#ifndef RECON_RECOGNITION_PIECE_H
#define RECON_RECOGNITION_PIECE_H

#include "models/tree/tree.h"
#include "recon/recognition/stock.h"

typedef enum {
    WALL_BARE,  /* no face lies on it: it is buried if the tool adds, and in the open if it cuts */
    WALL_OWN,   /* it made whole faces */
    WALL_FLUSH, /* it carries on a face that was there before */
    WALL_HOST,  /* it lies against a face that was there before: a contact face */
    WALL_AXIS,  /* the side of a revolved profile that makes no wall */
} wall_role;

typedef struct {
    tool body;
    const stock *on; /* the solid just after it was made */
    wall_role *roles;
    bool *shows;    /* for each wall: it made a face, though it may also lie against one */
    int_list faces; /* that lie wholly on its walls */
    feature_kind kind;
    double score;
    bool through;
} piece;

typedef LIST(piece) piece_list;
typedef LIST(tool) tool_list;

/* Sets the roles and the faces, and leaves the kind as a plain extrusion or cut. */
piece piece_against(arena *memory, const stock *on, const tool *body);
int piece_count_walls(const piece *found, wall_role role);
/* True if an edge or a face of the solid passes through the tool, which is then part solid and part empty. */
bool tool_is_crossed(const stock *on, const tool *body);

static inline bool wall_is_base(wall_role role)
{
    return role == WALL_HOST || role == WALL_BARE;
}

#endif
