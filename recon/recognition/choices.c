#include "recon/recognition/choices.h"

#include "models/base/ranking.h"
#include "recon/recognition/feature_kinds.h"
#include "recon/recognition/sweeps.h"
#include "recon/recognition/turns.h"

enum { MOST_CHOICES = 12 };
/* Volumes agree within this share of the tool's, plus this share of the solid's. */
static const double TOOL_SHARE = 5e-5, STOCK_SHARE = 1e-7;
/* Among equal scores come first: more faces, then less volume, then the one further from the origin. */
static const double FOR_A_FACE = 1e-4, FOR_VOLUME = 1e-5, FOR_DISTANCE = 1e-9;
/* A solid that is one extrusion already still loses the features that have this score. */
static const double CLEAR_SCORE = 0.79;
/* Healing costs as much as this many booleans. */
static const double HEALING_COSTS = 4;
/* Holes are filled together only in a solid with more faces than this. */
enum { MANY_FACES = 24 };

static bool volumes_agree(const stock *on, double found, double wanted)
{
    return fabs(found - wanted) < TOOL_SHARE * wanted + STOCK_SHARE * on->measures.volume;
}

static bool is_same_tool(const stock *on, const tool *a, const tool *b)
{
    if (a->adds != b->adds || a->revolved != b->revolved)
        return false;
    box3 first = tool_box(a), second = tool_box(b);
    return v3_distance(first.low, second.low) + v3_distance(first.high, second.high) < on->tolerance &&
           volumes_agree(on, tool_volume(a), tool_volume(b));
}

/* Of several extrusions that give the whole solid, the shortest. */
static bool find_blank(arena *memory, const stock *on, tool_list tools, piece *blank)
{
    bool found = false;
    EACH (tool, body, tools) {
        if (!body->adds || !volumes_agree(on, tool_volume(body), on->measures.volume) ||
            (found && v3_length(body->sweep) > v3_length(blank->body.sweep) - on->tolerance))
            continue;
        piece whole = piece_against(memory, on, body);
        if (whole.faces.count == on->skin.faces.count) {
            *blank = whole;
            found = true;
        }
    }
    tool turned;
    if ((!found || blank->body.revolved) && stock_as_revolution(memory, on, &turned)) {
        *blank = piece_against(memory, on, &turned);
        found = true;
    }
    blank->kind = FEATURE_BLANK;
    blank->score = 1;
    return found;
}

static bool is_simpler(const stock *on, kernel_measures before)
{
    return before.piece_count == 1 && before.face_count < on->measures.face_count;
}

/* Cuts an addition away, or fills a cut. */
static const kernel_shape *undone(arena *memory, const piece *last)
{
    if (!stock_pay(last->on, last->on->cost))
        return NULL;
    tool reverse = last->body;
    reverse.adds = !reverse.adds;
    const kernel_shape *shape = shape_with_tool(memory, last->on->shape, &reverse);
    kernel_measures before = shape_measures(shape);
    bool is_whole = volumes_agree(last->on, fabs(before.volume - last->on->measures.volume), tool_volume(&reverse));
    return is_whole && is_simpler(last->on, before) ? shape : NULL;
}

/* For a feature that ends on a slanted or curved face, which must be carried on across it. */
static const kernel_shape *healed(arena *memory, const piece *last)
{
    if (!stock_pay(last->on, HEALING_COSTS * last->on->cost))
        return NULL;
    const kernel_shape *shape = shape_healed(memory, last->on->shape, &last->body, last->faces);
    if (!is_simpler(last->on, shape_measures(shape)))
        return NULL;
    return measures_agree(last->on->measures, shape_measures(shape_with_tool(memory, shape, &last->body))) ? shape
                                                                                                           : NULL;
}

static const kernel_shape *taken_off(arena *memory, const piece *last)
{
    bool is_named = last->kind != FEATURE_EXTRUSION && last->kind != FEATURE_CUT;
    bool heals_first = is_named && piece_count_walls(last, WALL_BARE) > 0;
    const kernel_shape *shape = heals_first ? healed(memory, last) : NULL;
    shape = shape ? shape : undone(memory, last);
    return shape || heals_first || last->kind != FEATURE_HOLE ? shape : healed(memory, last);
}

static bool belongs_outside_blank(const piece *found, const piece *blank)
{
    if (blank->body.revolved)
        return found->kind == FEATURE_HOLE || found->kind == FEATURE_CHAMFER || found->kind == FEATURE_FILLET;
    return found->score > CLEAR_SCORE;
}

static double order_of(const piece *found)
{
    box3 box = tool_box(&found->body);
    vec3 low = v3_sub(box.low, found->on->box.low);
    double distance = (low.at[AXIS_X] + 2 * low.at[AXIS_Y] + 4 * low.at[AXIS_Z]) /
                      v3_distance(found->on->box.low, found->on->box.high);
    return -found->score - FOR_A_FACE * found->faces.count +
           FOR_VOLUME * tool_volume(&found->body) / found->on->measures.volume - FOR_DISTANCE * distance;
}

const stock *stock_before(arena *memory, const piece *last)
{
    const kernel_shape *shape = taken_off(memory, last);
    const stock *before = shape ? stock_of(memory, shape, last->on->budget) : NULL;
    return before && before->skin.faces.count ? before : NULL;
}

/* The number of leading choices that are plain holes, none of which is near another. */
static int count_separate_holes(piece_list pieces)
{
    for (int count = 0; count < pieces.count; count++) {
        const piece *hole = &pieces.at[count];
        bool separate =
            hole->kind == FEATURE_HOLE && !piece_count_walls(hole, WALL_BARE) && hole->score == pieces.at[0].score;
        for (int i = 0; i < count && separate; i++)
            separate = !box3_near(tool_box(&hole->body), tool_box(&pieces.at[i].body), hole->on->tolerance);
        if (!separate)
            return count;
    }
    return pieces.count;
}

const stock *stock_before_holes(arena *memory, const stock *on, piece_list pieces, int *count)
{
    *count = on->skin.faces.count > MANY_FACES ? count_separate_holes(pieces) : 0;
    if (*count < 2 || !stock_pay(on, on->cost + *count))
        return NULL;
    tool *plugs = NEW(memory, tool, *count);
    double volume = 0;
    for (int i = 0; i < *count; i++) {
        plugs[i] = pieces.at[i].body;
        plugs[i].adds = true;
        volume += tool_volume(&plugs[i]);
    }
    const kernel_shape *shape = shape_with_tools(memory, on->shape, plugs, *count);
    const stock *before = shape ? stock_of(memory, shape, on->budget) : NULL;
    bool is_whole =
        before && before->skin.faces.count && volumes_agree(on, before->measures.volume - on->measures.volume, volume);
    return is_whole && before->measures.piece_count == 1 &&
                   before->measures.face_count <= on->measures.face_count - *count
               ? before
               : NULL;
}

/* The same piece, in memory that lasts. */
static piece kept(arena *memory, piece found)
{
    DETACH(memory, found.body.profile);
    DETACH(memory, found.faces);
    found.roles = COPY(memory, wall_role, found.roles, tool_wall_count(&found.body));
    found.shows = COPY(memory, bool, found.shows, tool_wall_count(&found.body));
    return found;
}

static bool is_listed(piece_list pieces, const piece *found)
{
    EACH (piece, known, pieces)
        if (is_same_tool(found->on, &known->body, &found->body))
            return true;
    return false;
}

choices choices_for(arena *memory, const stock *on)
{
    arena *scratch = arena_child(memory);
    tool_list tools = {0};
    propose_sweeps(scratch, on, &tools);
    propose_turns(scratch, on, &tools);
    choices best = {0};
    best.is_blank = find_blank(scratch, on, tools, &best.blank);
    if (best.is_blank)
        best.blank = kept(memory, best.blank);
    piece_list pieces = {0};
    ranking order = {0};
    EACH (tool, body, tools) {
        if (tool_is_crossed(on, body))
            continue;
        piece found = piece_against(scratch, on, body);
        piece_judge(&found);
        if (found.score > 0 && found.faces.count < on->skin.faces.count &&
            (!best.is_blank || belongs_outside_blank(&found, &best.blank))) {
            PUSH(scratch, order, (rank){order_of(&found), pieces.count});
            PUSH(scratch, pieces, found);
        }
    }
    ranking_sort(order);
    EACH (rank, next, order)
        if (best.pieces.count < MOST_CHOICES && !is_listed(best.pieces, &pieces.at[next->index]))
            PUSH(memory, best.pieces, kept(memory, pieces.at[next->index]));
    arena_destroy(scratch);
    return best;
}
