#include "recon/features/peel.h"

#include "models/core/ranking.h"
#include "recon/features/cover.h"
#include "recon/features/kinds.h"
#include "recon/features/sweeps.h"
#include "recon/features/turns.h"

/* The kernel is asked about this many candidates for one feature, and may turn down this many in all. */
enum { MOST_TRIES = 12, MOST_FAILURES = 150 };
/* Volumes agree within this share of the tool's, plus this share of the solid's. */
static const double TOOL_SHARE = 1e-3, STOCK_SHARE = 1e-7;
/* Among equal merits come first: more faces, then less volume, then the one further from the origin. */
static const double FOR_A_FACE = 1e-4, FOR_VOLUME = 1e-5, FOR_DISTANCE = 1e-9;
/* A solid that is one extrusion already still loses the features that have this merit. */
static const double CLEAR_MERIT = 0.79;

typedef struct {
    arena *memory;
    const stock *left;
    tool_list refused;
    piece_list taken;
} peeler;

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
    blank->merit = 1;
    return found;
}

static bool is_simpler(const stock *on, kernel_measures before)
{
    return before.piece_count == 1 && before.face_count < on->measures.face_count;
}

/* Cuts an addition away, or fills a cut. */
static const kernel_shape *undone(arena *memory, const piece *last)
{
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
    const kernel_shape *shape = shape_adopt(memory, kernel_heal(last->on->shape, last->faces.at, last->faces.count));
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
    return found->merit > CLEAR_MERIT;
}

static double order_of(const piece *found)
{
    box3 box = tool_box(&found->body);
    vec3 low = v3_sub(box.low, found->on->box.low);
    double distance = (low.at[AXIS_X] + 2 * low.at[AXIS_Y] + 4 * low.at[AXIS_Z]) /
                      v3_distance(found->on->box.low, found->on->box.high);
    return -found->merit - FOR_A_FACE * found->faces.count +
           FOR_VOLUME * tool_volume(&found->body) / found->on->measures.volume - FOR_DISTANCE * distance;
}

static bool was_refused(const peeler *work, const tool *body, int since)
{
    for (int i = since; i < work->refused.count; i++)
        if (is_same_tool(work->left, &work->refused.at[i], body))
            return true;
    return false;
}

/* `blank` is what the solid is already, if it is one extrusion or revolution. */
static bool take_one(peeler *work, arena *scratch, tool_list tools, const piece *blank)
{
    piece_list pieces = {0};
    ranking order = {0};
    EACH (tool, body, tools) {
        if (tool_is_crossed(work->left, body))
            continue;
        piece found = piece_against(scratch, work->left, body);
        piece_judge(&found);
        if (found.merit > 0 && found.faces.count < work->left->skin.faces.count &&
            (!blank || belongs_outside_blank(&found, blank))) {
            PUSH(scratch, order, (rank){order_of(&found), pieces.count});
            PUSH(scratch, pieces, found);
        }
    }
    ranking_sort(order);
    int earlier = work->refused.count;
    for (int i = 0; i < order.count && work->refused.count < earlier + MOST_TRIES; i++) {
        piece last = pieces.at[order.at[i].index];
        if (was_refused(work, &last.body, earlier))
            continue;
        DETACH(work->memory, last.body.profile);
        const kernel_shape *shape = taken_off(work->memory, &last);
        const stock *before = shape ? stock_of(work->memory, shape) : NULL;
        if (before && before->skin.faces.count) {
            last.roles = COPY(work->memory, wall_role, last.roles, tool_wall_count(&last.body));
            last.faces = (int_list){0};
            PUSH(work->memory, work->taken, last);
            work->left = before;
            return true;
        }
        PUSH(work->memory, work->refused, last.body);
    }
    return false;
}

piece_list peel(arena *memory, const stock *whole)
{
    peeler work = {.memory = memory, .left = whole};
    piece_list design = {0};
    for (bool goes_on = true; goes_on;) {
        arena *scratch = arena_child(memory);
        tool_list tools = {0};
        propose_sweeps(scratch, work.left, &tools);
        propose_turns(scratch, work.left, &tools);
        piece blank = {0};
        bool has_blank = find_blank(memory, work.left, tools, &blank);
        goes_on = work.refused.count < MOST_FAILURES && take_one(&work, scratch, tools, has_blank ? &blank : NULL);
        DETACH(memory, blank.body.profile);
        if (!goes_on && has_blank)
            PUSH(memory, design, blank);
        arena_destroy(scratch);
    }
    if (!design.count)
        design = cover(memory, work.left);
    for (int i = work.taken.count - 1; i >= 0 && design.count; i--)
        PUSH(memory, design, work.taken.at[i]);
    return design;
}
