/* Takes a solid and a view. Gives the lines that a draughtsperson would draw of it by that view's conventions: its
 * edges and silhouettes, cut open if the view is a section, with each curve in one piece. */
#ifndef RECON_VERIFY_REDRAWN_LINES_H
#define RECON_VERIFY_REDRAWN_LINES_H

#include "models/result/hypothesis.h"
#include "models/solid/redraw.h"

typedef enum {
    LINE_REQUIRED,
    LINE_OPTIONAL, /* a tangent edge, the rim of a partial cut, or a hidden edge where only some are dashed */
    LINE_LEFT_OUT, /* a hidden edge where none are drawn */
} line_duty;

typedef struct {
    vec2_list points;
    bool hidden; /* and so dashed, if it is drawn */
    line_duty duty;
} redrawn_line;

typedef struct {
    LIST(redrawn_line) lines;
    solid_projection seen; /* its picture has the origin of space at (0, 0), and the lines' at the view's origin */
} redrawn_view;

redrawn_view view_redraw(arena *memory, const hypothesis *candidate, const drawn_view *view);

#endif
