/* Primitives that ask about the drawing: its views, its axes, and what is drawn where. */
#include "recon/rules/language/primitives.h"

/* A step is about as much work as looking at this many dots or lines. */
enum { LOOKS_A_STEP = 8 };

PRIMITIVE(view)
{
    return (value){.view = variant};
}

/* The variant is its angle in degrees. */
PRIMITIVE(axis)
{
    return (value){.at = {on_sheet(machine->sheet->fold), on_sheet(v2_polar(variant * DEGREE))}};
}

PRIMITIVE(tolerance)
{
    return value_number(machine->sheet->tolerance);
}

PRIMITIVE(origin)
{
    return value_dot(machine->sheet->panes[given[0].view].origin);
}

PRIMITIVE(has_view)
{
    return value_truth(machine->sheet->panes[given[0].view].name);
}

/* Any two views share one of the part's axes. The line is where the second has the dot's place along that axis. */
PRIMITIVE(construction_line)
{
    const pane *from = &machine->sheet->panes[given[0].view], *to = &machine->sheet->panes[given[1].view];
    if (from == to)
        return value_error();
    vec2 through = pane_project(to, pane_unproject(from, off_sheet(given[2].at[0])));
    return (value){.at = {on_sheet(through), v3_axis(to->axes[0] == from->depth ? AXIS_X : AXIS_Y)}};
}

PRIMITIVE(view_of)
{
    vec3 point = variant == SORT_POLYGON ? given[0].polygon.at[0].at[0] : given[0].at[0];
    int found = layout_pane_at(machine->sheet, off_sheet(point));
    return found == NO_PANE || found >= MAIN_PANES ? value_error() : (value){.view = found};
}

static const layout_dot *dot_drawn_at(interpreter *machine, const value *given)
{
    const layout *sheet = machine->sheet;
    vec2 at = off_sheet(given->at[0]);
    machine->steps += sheet->dots.count / LOOKS_A_STEP;
    EACH (layout_dot, dot, sheet->dots)
        if (fabs(dot->at.x - at.x) <= sheet->tolerance && v2_distance(dot->at, at) <= sheet->tolerance)
            return dot;
    return NULL;
}

PRIMITIVE(dot_is_drawn)
{
    return value_truth(dot_drawn_at(machine, given));
}

PRIMITIVE(arms)
{
    const layout_dot *dot = dot_drawn_at(machine, given);
    return dot ? value_number(dot->arms) : value_error();
}

PRIMITIVE(on_curve)
{
    const layout_dot *dot = dot_drawn_at(machine, given);
    return value_truth(dot && dot->on_curve);
}

PRIMITIVE(curve_count)
{
    return value_number(machine->sheet->curves.count);
}

PRIMITIVE(line_is_drawn)
{
    machine->steps += machine->sheet->lines.count / LOOKS_A_STEP;
    return value_truth(layout_line_under(machine->sheet, value_segment(given)) >= 0);
}

static bool holds_middle(segment whole, segment part, double slack)
{
    ray along = {whole.from, v2_unit(segment_span(whole))};
    return segment_distance(whole, v2_mix(part.from, part.to, 0.5)) <= slack &&
           fabs(ray_offset(along, part.from)) <= slack && fabs(ray_offset(along, part.to)) <= slack;
}

/* True if some of it is drawn in that style: solid for a variant of 0, and dashed for 1. */
PRIMITIVE(has_style)
{
    const layout *sheet = machine->sheet;
    segment line = value_segment(given);
    machine->steps += sheet->pieces.count;
    EACH (layout_piece, piece, sheet->pieces)
        if (piece->dashed == variant &&
            (holds_middle(line, piece->at, sheet->tolerance) || holds_middle(piece->at, line, sheet->tolerance)))
            return value_truth(true);
    return value_truth(false);
}

PRIMITIVE(is_visible)
{
    const layout *sheet = machine->sheet;
    EACH (layout_polygon, polygon, sheet->polygons) {
        if (!polygon->is_visible)
            break;
        machine->steps += lamina_corner_count(polygon->shape);
        if (laminas_coincide(given[0].polygon, polygon->shape, sheet->tolerance))
            return value_truth(true);
    }
    return value_truth(false);
}

static const primitive TABLE[] = {
    {"top", ":v", view, PANE_TOP},
    {"front", ":v", view, PANE_FRONT},
    {"right", ":v", view, PANE_RIGHT},
    {"horAxis", ":i", axis, 0},
    {"axis45", ":i", axis, 45},
    {"verAxis", ":i", axis, 90},
    {"tolerance", ":r", tolerance, 0},
    {"curves", ":n", curve_count, 0},
    {"origin", "v:d", origin, 0},
    {"proj", "vvd:i", construction_line, 0},
    {"view_of", "d:v", view_of, SORT_DOT},
    {"view_of", "l:v", view_of, SORT_LINE},
    {"view_of", "p:v", view_of, SORT_POLYGON},
    {"drawn", "d:b", dot_is_drawn, 0},
    {"drawn", "l:b", line_is_drawn, 0},
    {"drawn", "v:b", has_view, 0},
    {"arms", "d:n", arms, 0},
    {"on_curve", "d:b", on_curve, 0},
    {"solid", "l:b", has_style, 0},
    {"dashed", "l:b", has_style, 1},
    {"visible", "p:b", is_visible, 0},
};

const primitive_table DRAWING_PRIMITIVES = {TABLE, COUNT_OF(TABLE)};
