/* From described fragments to the chances of their roles, by a network that passes messages along their relations.
 * tools/roles/model.py is its twin, and writes its weights. */
#ifndef VISION_ROLES_NETWORK_H
#define VISION_ROLES_NETWORK_H

#include "vision/roles/features.h"
#include "vision/roles/ink_roles.h"

/* False if the built-in weights were trained for other features, relations or layers. */
bool network_weights_fit(drawing_genre genre);
/* For each fragment. */
role_chances *network_chances(arena *memory, const described_ink *ink, drawing_genre genre);

#endif
