#include "vision/layout/layers.h"

#include <string.h>

#include "models/base/escape.h"
#include "models/base/sets.h"
#include "models/geometry/points.h"
#include "vision/annotations/wording.h"
#include "vision/layout/figures.h"

/* The first that a name holds counts. */
static const struct {
    const char *names;
    stroke_role role;
} LAYERS[] = {
    {"DIM|DIMS|DIMENSION|DIMENSIONS|BEMASSUNG|COTATION", ROLE_DIMENSION},
    {"HATCH|HATCHING|SCHRAFFUR|HACHURES", ROLE_HATCHING},
    {"CENTERLINE|CENTRELINE|CENTERLINES|CENTRELINES|CENTER LINE|CENTRE LINE|CENTER LINES|CENTRE LINES|CENTER MARK|"
     "CENTRE MARK|CENTER MARKS|CENTRE MARKS|MITTELLINIE",
     ROLE_CENTRE},
    {"CONSTRUCTION|HILFSLINIEN|DEFPOINTS|NOTES|REVCLOUD|REDLINE|MARKUP|ENGRAVE|ENGRAVING|ETCH|ETCHING|SCORE|SCORING|"
     "MARKING|GRAVUR",
     ROLE_NOTE},
    {"HOLE|HOLES|BORE|BORES|DRILL|SLOT|SLOTS|CUT|CUTS|CUTOUT|CUTOUTS|POCKET|OUTLINE|CONTOUR|PROFILE|PLATE|PART|VIEW|"
     "VISIBLE|HIDDEN|BOHRUNG|BOHRUNGEN|KONTUR",
     ROLE_UNKNOWN},
    {"CENTER|CENTRE", ROLE_CENTRE},
    {"AUX", ROLE_NOTE},
};
/* The share of the open ink that must stay. */
static const double LEAST_LEFT = 0.1;
/* A sheet has no more views than this. */
enum { MOST_FIGURES = 60 };

static stroke_role role_of_layer(const char *layer)
{
    for (int i = 0; layer && i < COUNT_OF(LAYERS); i++)
        if (words_find(layer, LAYERS[i].names))
            return LAYERS[i].role;
    return ROLE_UNKNOWN;
}

int_list layers_claim(const survey *work)
{
    stroke_role *roles = NEW(work->memory, stroke_role, work->page->strokes.count), role = ROLE_UNKNOWN;
    const char *layer = NULL;
    int open = 0, left = 0;
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        role = stroke->layer == layer ? role : role_of_layer(stroke->layer);
        layer = stroke->layer;
        roles[i] = role;
        open += stroke_is_open(stroke);
        left += stroke_is_open(stroke) && role == ROLE_UNKNOWN;
    }
    int_list claimed = {0};
    for (int i = 0; i < work->page->strokes.count && left > LEAST_LEFT * open; i++) {
        sheet_stroke *stroke = stroke_at(work, i);
        if (stroke->role == ROLE_UNKNOWN && roles[i] != ROLE_UNKNOWN && stroke->pattern == PATTERN_SOLID)
            PUSH(work->memory, claimed, i);
        if (stroke->role == ROLE_UNKNOWN || (stroke->role == ROLE_CENTRE && roles[i] == ROLE_NOTE))
            stroke->role = roles[i];
    }
    return claimed;
}

typedef struct {
    int_list strokes;
    box2 box;
    bool is_closed;
} chain;

typedef LIST(chain) chains;

/* Strokes that join end to end. A chain is closed if every end meets just one other. */
static chains chains_of(const survey *work, int_list claimed)
{
    point_set joints = points_create(work->memory, work->touch);
    int *sets = sets_create(work->memory, claimed.count), *ends = NEW(work->memory, int, 2 * claimed.count);
    int *owners = NEW(work->memory, int, 2 * claimed.count), *meeting = NEW(work->memory, int, 2 * claimed.count);
    for (int end = 0; end < 2 * claimed.count; end++) {
        vec2 at = stroke_end(stroke_at(work, claimed.at[end / 2]), end % 2);
        int joint = ends[end] = points_add(work->memory, &joints, (vec3){{at.x, at.y, 0}});
        owners[joint] = meeting[joint]++ ? owners[joint] : end / 2;
        sets_join(sets, owners[joint], end / 2);
    }
    int count = 0;
    const int *numbers = sets_number(work->memory, sets, claimed.count, &count);
    chains found = {NEW(work->memory, chain, count), count, count};
    for (int i = 0; i < count; i++)
        found.at[i] = (chain){.box = box2_empty(), .is_closed = true};
    for (int i = 0; i < claimed.count; i++) {
        chain *own = &found.at[numbers[i]];
        PUSH(work->memory, own->strokes, claimed.at[i]);
        own->box = box_joined(own->box, work->boxes[claimed.at[i]]);
        own->is_closed &= meeting[ends[2 * i]] == 2 && meeting[ends[2 * i + 1]] == 2;
    }
    return found;
}

/* A pitch circle runs through holes, and the boundary of hatching along edges. */
static bool meets_the_part(const survey *work, const flat_curve *curve, box2 box)
{
    box_index_find(work->memory, &work->strokes, box, work->touch, work->scratch);
    EACH (int, index, *work->scratch) {
        const sheet_stroke *other = stroke_at(work, *index);
        bool is_round = other->shape.kind == FLAT_CIRCLE;
        vec2 points[] = {other->shape.from, other->shape.to, is_round ? other->shape.oval.centre : other->shape.to};
        for (int i = 0; i < COUNT_OF(points) && stroke_is_open(other); i++)
            if (curve_distance(curve, points[i]) <= work->touch)
                return true;
        if (stroke_is_open(other) && curve_distance(&other->shape, curve->from) <= work->touch)
            return true;
    }
    return false;
}

static bool is_outline(const survey *work, const chain *loop, sheet_figures figures)
{
    bool is_nested = false;
    for (int i = 0; i < figures.count && i < MOST_FIGURES && loop->is_closed; i++)
        is_nested |= box_holds(figures.at[i].box, loop->box, 0) || (!i && box_holds(loop->box, figures.at[i].box, 0));
    EACH (int, index, loop->strokes)
        is_nested = is_nested && stroke_at(work, *index)->role == role_of_layer(stroke_at(work, *index)->layer) &&
                    !meets_the_part(work, &stroke_at(work, *index)->shape, work->boxes[*index]);
    return is_nested && box_diagonal(loop->box) > 2 * work->touch;
}

/* Construction lines and engravings are drawn like edges on purpose, and so stay out. */
void layers_spare_outlines(const survey *work, int_list claimed)
{
    chains loops = chains_of(work, claimed);
    sheet_figures figures = loops.count ? figures_connected(work) : (sheet_figures){0};
    const char *doubted = NULL;
    int_list spared = {0};
    EACH (chain, loop, loops) {
        if (!loop->strokes.count || !is_outline(work, loop, figures))
            continue;
        const sheet_stroke *first = stroke_at(work, loop->strokes.at[0]);
        bool is_edge = first->role != ROLE_NOTE;
        for (int i = 0; i < loop->strokes.count && is_edge; i++)
            PUSH(work->memory, spared, loop->strokes.at[i]);
        if (!doubted || strcmp(doubted, first->layer) != 0)
            survey_doubt(work, loop->box, REMEDY_BIT(REMEDY_CORRECT_DRAWING) | REMEDY_BIT(REMEDY_EDIT_SOLID),
                         arena_printf(work->memory, "a closed outline on the layer \"%.80s\" was taken for %s edge",
                                      escape_line(work->memory, first->layer), is_edge ? "an" : "no"));
        doubted = first->layer;
    }
    EACH (int, index, spared)
        stroke_at(work, *index)->role = ROLE_UNKNOWN;
}
