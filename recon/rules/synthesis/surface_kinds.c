#include "recon/rules/synthesis/surface_kinds.h"

/* For all the rules that one synthesis evaluates: some seconds' work. */
static const long MOST_STEPS = 200000000;

static const char *const NAMES[FLAT_KINDS] = {"normal_top",     "normal_front",   "normal_right", "inclined_top",
                                              "inclined_front", "inclined_right", "oblique"};

drafting_rules drafting_rules_for(arena *memory, const rulebook *book, const layout *sheet)
{
    drafting_rules rules = {.memory = memory, .book = book, .machine = interpreter_start(memory, sheet, MOST_STEPS)};
    for (int kind = 0; kind < FLAT_KINDS; kind++) {
        rules.kinds[kind].pair = rulebook_rule(memory, book, NAMES[kind], "_pair");
        rules.kinds[kind].triple = rulebook_rule(memory, book, NAMES[kind], "_triple");
        rules.kinds[kind].surface = rulebook_rule(memory, book, NAMES[kind], "_surface");
    }
    return rules;
}

const char *flat_kind_name(flat_face_kind kind)
{
    return NAMES[kind];
}

bool flat_kind_is_edge_on(flat_face_kind kind, int main_pane)
{
    return kind < INCLINED_TOP ? (int)kind != NORMAL_TOP + main_pane : (int)kind == INCLINED_TOP + main_pane;
}

flat_face_kind flat_kind_of(vec3 normal, double rounding)
{
    int edge_on = 0, last_edge_on = 0, last_facing = 0;
    for (int view = 0; view < MAIN_PANES; view++) {
        bool is_edge_on = fabs(normal.at[AXIS_Z - view]) <= rounding; /* the panes look along Z, Y and X */
        edge_on += is_edge_on;
        *(is_edge_on ? &last_edge_on : &last_facing) = view;
    }
    return (flat_face_kind)(edge_on > 1 ? NORMAL_TOP + last_facing : edge_on ? INCLINED_TOP + last_edge_on : OBLIQUE);
}

int flat_kind_case(flat_face_kind kind, int main_pane)
{
    int number = 1;
    for (int other = INCLINED_TOP; other <= (int)kind; other++)
        number += !flat_kind_is_edge_on((flat_face_kind)other, main_pane);
    return number;
}

const char *case_label(arena *memory, int main_pane, int number)
{
    return arena_printf(memory, "%c%d", "TFR"[main_pane], number);
}

static lamina projected(arena *memory, const pane *view, lamina surface)
{
    DETACH(memory, surface);
    EACH (vec3_list, loop, surface) {
        DETACH(memory, *loop);
        EACH (vec3, corner, *loop)
            *corner = on_sheet(pane_project(view, *corner));
    }
    return surface;
}

static vec2 corner_furthest_from(vec3_list loop, vec2 from)
{
    vec2 furthest = from;
    EACH (vec3, corner, loop)
        if (v2_distance(off_sheet(*corner), from) > v2_distance(furthest, from))
            furthest = off_sheet(*corner);
    return furthest;
}

/* A polygon for each view, or where the surface is edge-on, the maximal line that holds it. */
static bool find_images(arena *memory, const layout *sheet, flat_face_kind kind, lamina surface, value *images)
{
    for (int view = 0; view < MAIN_PANES; view++) {
        lamina image = projected(memory, &sheet->panes[view], surface);
        images[view] = (value){.polygon = image};
        if (!flat_kind_is_edge_on(kind, view))
            continue;
        vec2 end = corner_furthest_from(image.at[0], off_sheet(image.at[0].at[0]));
        int line = layout_line_under(sheet, (segment){end, corner_furthest_from(image.at[0], end)});
        if (line < 0)
            return false;
        images[view] = value_line(sheet->lines.at[line].at);
    }
    return true;
}

static arena *begin_trial(drafting_rules *rules)
{
    return rules->machine.memory = arena_child(rules->memory);
}

static void end_trial(drafting_rules *rules)
{
    arena_destroy(rules->machine.memory);
    rules->machine.memory = rules->memory;
}

lamina rules_construct(arena *memory, drafting_rules *rules, flat_face_kind kind, lamina surface)
{
    value images[MAIN_PANES], made = value_error();
    if (find_images(begin_trial(rules), rules->machine.sheet, kind, surface, images) &&
        value_holds(interpreter_run(&rules->machine, rules->kinds[kind].pair, images)) &&
        value_holds(interpreter_run(&rules->machine, rules->kinds[kind].triple, images)))
        made = interpreter_run(&rules->machine, rules->kinds[kind].surface, images);
    lamina kept = made.is_error ? (lamina){0} : made.polygon;
    DETACH(memory, kept);
    EACH (vec3_list, loop, kept)
        DETACH(memory, *loop);
    end_trial(rules);
    return kept;
}

static bool case_holds(drafting_rules *rules, int main_pane, int number, const value *arguments)
{
    arena *scratch = rules->machine.memory;
    const definition *rule = rulebook_rule(scratch, rules->book, "case_", case_label(scratch, main_pane, number));
    return value_holds(interpreter_run(&rules->machine, rule, arguments));
}

bool rules_show_whole(drafting_rules *rules, int main_pane, flat_face_kind kind, lamina surface)
{
    value images[MAIN_PANES];
    bool holds = find_images(begin_trial(rules), rules->machine.sheet, kind, surface, images) &&
                 case_holds(rules, main_pane, flat_kind_case(kind, main_pane), images);
    end_trial(rules);
    return holds;
}

bool rules_show_part(drafting_rules *rules, const layout_polygon *polygon, vec2 beyond)
{
    (void)begin_trial(rules);
    bool holds =
        case_holds(rules, polygon->pane, CASE_PARTLY_HIDDEN, (value[]){{.polygon = polygon->shape}, value_dot(beyond)});
    end_trial(rules);
    return holds;
}
