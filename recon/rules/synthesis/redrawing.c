#include "recon/rules/synthesis/redrawing.h"

#include "models/solid/redraw.h"

/* In tolerances: how far flattening may have moved an edge from its line. */
static const double SLACK = 4;

/* Lines of two styles: [0] holds the solid ones, and [1] the dashed. */
typedef struct {
    segment_list lines[2];
} linework;

typedef enum { STYLE_SOLID, STYLE_DASHED, STYLE_ABSENT } style_found;

camera pane_camera(const pane *view)
{
    camera eye = {.taper = {{0}}};
    eye.axis[view->axes[0]] = (vec2){view->is_mirrored ? -1 : 1, 0};
    eye.axis[view->axes[1]] = (vec2){0, 1};
    return eye;
}

vec2 pane_from_camera(const pane *view, vec2 picture)
{
    return v2_add(view->origin, (vec2){view->is_mirrored ? -picture.x : picture.x, picture.y});
}

static style_found style_at(const linework *drawn, vec2 point, double slack)
{
    for (int dashed = 0; dashed < 2; dashed++)
        EACH (segment, line, drawn->lines[dashed])
            if (segment_distance(*line, point) <= slack)
                return (style_found)dashed;
    return STYLE_ABSENT;
}

/* True if `other` has whatever `own` has there, or a solid line over its dashes. */
static bool is_matched(const linework *own, const linework *other, vec2 point, double slack)
{
    return style_at(other, point, 2 * slack) <= style_at(own, point, slack);
}

static void compare_pane(arena *memory, const layout *sheet, int index, const solid *body, segment_list *differences)
{
    const pane *view = &sheet->panes[index];
    linework drawn = {0}, redrawn = {0};
    segment_list both = {0};
    EACH (layout_piece, piece, sheet->pieces)
        if (piece->pane == index) {
            PUSH(memory, drawn.lines[piece->dashed], piece->at);
            PUSH(memory, both, piece->at);
        }
    camera eye = pane_camera(view);
    redrawing images = solid_redraw(memory, body, &eye);
    EACH (redrawn_edge, image, images) {
        segment line = {pane_from_camera(view, image->line.from), pane_from_camera(view, image->line.to)};
        if (image->hidden && !view->shows_hidden && index >= MAIN_PANES)
            continue;
        PUSH(memory, redrawn.lines[image->hidden], line);
        PUSH(memory, both, line);
    }
    double slack = SLACK * sheet->tolerance;
    network graph = network_of(memory, both, slack);
    EACH (network_link, link, graph.links) {
        segment stretch = network_segment(&graph, link);
        vec2 middle = v2_mix(stretch.from, stretch.to, 0.5);
        if (!is_matched(&drawn, &redrawn, middle, slack) || !is_matched(&redrawn, &drawn, middle, slack))
            PUSH(memory, *differences, stretch);
    }
}

obstacle redrawing_differences(arena *memory, const layout *sheet, const solid *body)
{
    obstacle found = {0};
    for (int index = 0; index < PANES; index++)
        if (sheet->panes[index].name)
            compare_pane(memory, sheet, index, body, &found.where);
    found.kind = found.where.count ? OBSTACLE_REDRAWING : OBSTACLE_NONE;
    return found;
}
