/* From the walls of tools to numbers for the surfaces that they lie on, so that walls of different tools on one surface
 * are one face. Also tells which two run into each other without an edge. */
#ifndef RECON_FEATURES_CARRIERS_H
#define RECON_FEATURES_CARRIERS_H

#include "models/base/table.h"
#include "models/solid/surface.h"

/* Numbers that no surface has. */
enum { NO_FACE, CUT_FACE, FIRST_FACE };

typedef struct {
    arena *memory;
    double slack; /* surfaces this close are one, or touch */
    LIST(surface) all;
    table numbers;
} carriers;

int carrier_number(carriers *known, surface on);
bool carriers_are_tangent(const carriers *known, int first, int second);
/* True for a plane that is square to the unit direction. */
bool carrier_faces(const carriers *known, int number, vec3 along);

#endif
