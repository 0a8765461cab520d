#include "recon/rules/synthesis/obstacle.h"

#include "models/base/sets.h"

static const char TWO_FACES[] = "constraint I (every edge has exactly two faces)";
static const char THREE_KINDS[] = "constraint VII (every face is normal, inclined or oblique)";

static const struct {
    const char *constraint, *words;
} KINDS[OBSTACLE_KINDS] = {
    [OBSTACLE_NONE] = {"", ""},
    [OBSTACLE_CURVE] = {THREE_KINDS, "a curve bounds a face that is none of those"},
    [OBSTACLE_LOOSE_END] = {TWO_FACES, "a line ends in the open, so no face can close along it"},
    [OBSTACLE_BARE_CORNER] = {TWO_FACES, "corners show only two edges, and no unseen ones were found to close them"},
    [OBSTACLE_NO_VERTEX] = {"the rule for dots (is_vertex)", "a line ends at a dot that the other views do not show"},
    [OBSTACLE_NO_EDGE] = {"the rules for edges", "a line has no partners in the other views, so it shows no edge"},
    [OBSTACLE_NO_SURFACE] = {THREE_KINDS, "the rules for those surfaces give too few faces along a line"},
    [OBSTACLE_NO_CASE] = {THREE_KINDS, "none of the five cases holds for a visible polygon"},
    [OBSTACLE_OPEN_EDGE] = {TWO_FACES, "an edge finds no second face"},
    [OBSTACLE_CROWDED_EDGE] = {TWO_FACES, "an edge would have more than two faces"},
    [OBSTACLE_NO_CREASE] = {"constraint II (neighbouring faces lie in different planes)",
                            "a line is drawn where no two faces can meet at an angle"},
    [OBSTACLE_CROSSING] = {"constraint III (faces do not cut one another)", "two faces would cross"},
    [OBSTACLE_OVERLAP] = {"constraint IV (faces do not overlap)", "two faces would overlap"},
    [OBSTACLE_DEPTH_ORDER] = {"constraint V (what is visible is nearest)",
                              "no face can be the nearest one throughout a visible polygon"},
    [OBSTACLE_NO_SKIN] = {"constraint VI (each face is one polygon, and all make one skin)",
                          "the faces close, but in separate pieces, or touching at a point"},
    [OBSTACLE_REDRAWING] = {"the final check against the views", "the faces close, but give other lines than these"},
};

const char *obstacle_constraint(obstacle_kind kind)
{
    return KINDS[kind].constraint;
}

const char *obstacle_words(obstacle_kind kind)
{
    return KINDS[kind].words;
}

int_list obstacle_lines(arena *memory, const layout *sheet, const obstacle *found)
{
    int_list along = {0}, ordered = {0};
    EACH (segment, stretch, found->where)
        layout_add_lines_along(memory, sheet, *stretch, sheet->tolerance, &along);
    for (int line = 0; line < sheet->lines.count; line++)
        if (list_holds(along, line))
            PUSH(memory, ordered, line);
    return ordered;
}

obstacle obstacle_of_loose_ends(arena *memory, const layout *sheet)
{
    obstacle found = {0};
    EACH (layout_dot, dot, sheet->dots)
        for (int i = 0; i < sheet->pieces.count && dot->arms == 1; i++)
            if (segment_distance(sheet->pieces.at[i].at, dot->at) <= sheet->tolerance) {
                found.kind = OBSTACLE_LOOSE_END;
                PUSH(memory, found.where, sheet->pieces.at[i].at);
            }
    return found;
}

static const char *place_words(arena *memory, const layout *sheet, vec2 at, vec3 scales)
{
    int index = layout_pane_at(sheet, at);
    const pane *view = &sheet->panes[index == NO_PANE ? PANE_FRONT : index];
    vec3 point = pane_unproject(view, at);
    double parts[2];
    for (int i = 0; i < 2; i++)
        parts[i] = round(100 * point.at[view->axes[i]] * scales.at[view->axes[i]]) / 100 + 0.0;
    return sheet->is_flat
               ? arena_printf(memory, "(%g, %g)", parts[0], parts[1])
               : arena_printf(memory, "(%c %g, %c %g)", "XYZ"[view->axes[0]], parts[0], "XYZ"[view->axes[1]], parts[1]);
}

const char *stretch_words(arena *memory, const layout *sheet, segment stretch, vec3 scales)
{
    return arena_printf(memory, "from %s to %s", place_words(memory, sheet, stretch.from, scales),
                        place_words(memory, sheet, stretch.to, scales));
}
