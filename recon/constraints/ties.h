/* From a figure on a pictorial drawing to what it measures on the solid: a length, a radius or an angle. */
#ifndef RECON_CONSTRAINTS_TIES_H
#define RECON_CONSTRAINTS_TIES_H

#include "recon/constraints/landmarks.h"

typedef struct {
    required_size size;        /* its `kind` is AXIS_NONE if the figure says nothing even of the scale */
    bool is_tied;              /* otherwise only the difference of `from` and `to` is known */
    const cylinder *round;     /* whose radius it is, or NULL */
    const pitch_circle *pitch; /* or that of this */
} tie;

tie tie_figure(const landmarks *marks, const sketched_dimension *written);

#endif
