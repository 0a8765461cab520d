/* From a feature's step and a line of sight to the places where that line enters and leaves it. This is how the search
 * sees a solid without building it. */
#ifndef RECON_FEATURES_CASTING_H
#define RECON_FEATURES_CASTING_H

#include "recon/features/carriers.h"
#include "recon/features/feature.h"

typedef struct {
    vec3 origin, along;
} sight;

typedef struct {
    double at; /* along the line of sight */
    int face;
} crossing;

enum { MOST_CROSSINGS = 96 };

/* In order, entering and leaving by turns. What lies beyond the most is left out. */
typedef struct {
    int count;
    crossing at[MOST_CROSSINGS];
} crossings;

typedef enum { COMBINE_ADD, COMBINE_CUT, COMBINE_TRIM } combination;

typedef struct caster caster;

const caster *caster_of(arena *memory, carriers *known, const feature_step *step);
void caster_cross(const caster *step, const sight *line, crossings *found);
/* Stretches and gaps shorter than `sliver` are left out. */
void crossings_combine(const crossings *solid, const crossing *tool_at, int tool_count, combination how, double sliver,
                       crossings *result);

#endif
