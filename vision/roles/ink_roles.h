/* From a sketch's traced ink to the chance of each role that it may have, by a small model that is learned from
 * generated drawings. docs/design/stroke-roles.md gives the method. */
#ifndef VISION_ROLES_INK_ROLES_H
#define VISION_ROLES_INK_ROLES_H

#include "vision/skeleton/centre.h"

typedef enum {
    INK_EDGE,
    INK_HIDDEN,
    INK_GUIDE,     /* centre and construction lines */
    INK_DIMENSION, /* dimension, extension and leader lines, and arrows */
    INK_HATCHING,  /* and shading and shadows */
    INK_WRITING,   /* letters, figures, dots and specks */
    INK_ROLES
} ink_role;

/* Each has weights of its own. A napkin is a page of freehand views, with their sizes. */
typedef enum { GENRE_PICTORIAL, GENRE_NAPKIN } drawing_genre;

/* They sum to 1. */
typedef struct {
    float of[INK_ROLES];
} role_chances;

/* For each run of `centres`, an array with the chances of each of its points. The centres are all of those that were
 * traced from the sketch, since each is judged by its neighbours. */
role_chances **ink_roles(arena *memory, const figure *sketch, const centre_lines *centres, drawing_genre genre);

#endif
