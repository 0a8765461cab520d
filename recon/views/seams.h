/* CAD programs keep a cylinder as one or more faces with seams, and some draw the seams. */
#ifndef RECON_VIEWS_SEAMS_H
#define RECON_VIEWS_SEAMS_H

#include "recon/views/evidence.h"

/* Whether a broken claim is for a line that runs straight along a cylindrical face of the solid. */
bool is_seam(const evidence *found, const claim *broken, const bool *solid);

#endif
