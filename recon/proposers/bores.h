/* Takes a hole's axis, and the radii of the circles round it. Gives the hole's profile as the views from the side
 * show it, in hidden lines or in section. */
#ifndef RECON_PROPOSERS_BORES_H
#define RECON_PROPOSERS_BORES_H

#include "recon/proposers/outlined_view.h"

/* Which hidden line is its wall, where several may be. An undercut is wider than any circle that is drawn. */
typedef enum { WALL_WIDEST, WALL_NARROWEST, WALL_UNDERCUT, WALL_CHOICES } wall_choice;

typedef struct {
    int axis;
    vec3 centre;
    LIST(double) radii;
    wall_choice wall;
} bore_axis;

/* One profile for each stretch of the axis that is bored, as tool_about_axis() takes it. None if no view shows any. */
outline_loops bore_profiles(const outlined_draft *all, const bore_axis *hole);

#endif
