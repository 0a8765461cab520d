/* From a file whose drawing lies in any plane of space to that drawing seen face on. */
#ifndef MODELS_FORMATS_READER_FACE_ON_H
#define MODELS_FORMATS_READER_FACE_ON_H

#include "models/formats/reader/sheet_builder.h"

/* Where in space the curves lie. */
typedef struct {
    arena *memory;
    vec3_list points;
    vec3 facing; /* the side from which its lettering reads; zero if it has none */
} drawing_space;

/* These place a point, or the plane z = `height`, and see it from above. They note it in `space`, unless that is NULL.
 */
vec2 space_point(drawing_space *space, placement place, vec3 point);
homography space_plane(drawing_space *space, placement place, double height);
/* False unless the points lie in one plane that is not level. `sight` turns that to face up. */
bool space_face_on(const drawing_space *space, placement *sight);
/* Axes for the plane square to a direction, by DXF's arbitrary axis algorithm. */
placement axes_about(vec3 normal);

#endif
