/* From a solid's dimensions to what is regular about them, and should stay so when the solid changes size: lengths
 * along one axis that are equal, which includes all symmetry, and holes that are evenly spaced on a circle. */
#ifndef MODELS_SOLID_REGULARITIES_H
#define MODELS_SOLID_REGULARITIES_H

#include "models/solid/parametric.h"

typedef LIST(linear_form) form_list;

/* Each form is 0 for the solid as drawn. */
form_list regularities_find(arena *memory, const parametric_solid *body);

#endif
