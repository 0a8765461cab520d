#include "recon/multiview/probe.h"

#include "models/base/sets.h"

enum { HALVINGS = 12 };
static const double SMOOTH = 3.5 * DEGREE;
/* The chord between two points of smooth faces stays within this share of its length from them. */
static const double MOST_SAG = 0.3;

typedef struct {
    surface first, second;
    double sense; /* -1 if their normals point opposite ways */
} surface_pair;

static vec3 normals_differ(const surface_pair *both, vec3 point)
{
    return v3_step(surface_normal(&both->first, point), surface_normal(&both->second, point), -both->sense);
}

/* Two surfaces are tangent where both their normals and their heights agree, all along a common normal. */
static bool run_smoothly(const probe *pair, const crossing *a, const crossing *b)
{
    surface_pair both = {space_carrier(pair->cells, a->carrier), space_carrier(pair->cells, b->carrier),
                         a->rises == b->rises ? 1 : -1};
    double tolerance = pair->cells->plan->tolerance;
    if ((both.first.kind == SURFACE_PLANE && both.second.kind == SURFACE_PLANE) ||
        fabs(surface_height(&both.second, a->at)) > 2 * (pair->apart + tolerance))
        return false;
    vec3 drift = v3_sub(normals_differ(&both, b->at), normals_differ(&both, a->at));
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        *(v3_dot(normals_differ(&both, v3_mix(a->at, b->at, middle)), drift) < 0 ? &low : &high) = middle;
    }
    vec3 point = v3_mix(a->at, b->at, low);
    double height = surface_height(&both.first, point);
    return v3_length(normals_differ(&both, point)) < SMOOTH &&
           fabs(height - both.sense * surface_height(&both.second, point)) < tolerance &&
           fabs(height) < MOST_SAG * v3_distance(a->at, b->at) + tolerance;
}

bool probe_is_unchanged(const probe *pair, const pass *through)
{
    if (through->partner < 0)
        return false;
    bool is_first = through >= pair->sides[0].at && through < pair->sides[0].at + pair->sides[0].count;
    const pass *other = &pair->sides[is_first].at[through->partner];
    return other->before == through->before && other->after == through->after;
}

static void find_partners(probe *pair)
{
    pass_list first = pair->sides[0], second = pair->sides[1];
    for (int i = 0; i < first.count; i++) {
        pair->by_key[first.at[i].place->key] = i + 1;
        first.at[i].partner = -1;
    }
    for (int i = 0; i < second.count; i++) {
        int *slot = &pair->by_key[second.at[i].place->key];
        second.at[i].partner = *slot - 1;
        if (*slot)
            first.at[*slot - 1].partner = i;
        *slot = 0;
    }
    EACH (pass, through, first)
        pair->by_key[through->place->key] = 0;
}

/* A number that a pass shares with its partner alone. */
static int own_group(const probe *pair, int side, int index)
{
    int partner = pair->sides[side].at[index].partner;
    return !side ? index : partner >= 0 ? partner : pair->sides[0].count + index;
}

void probe_match(probe *pair)
{
    pass_list first = pair->sides[0], second = pair->sides[1];
    find_partners(pair);
    pair->groups.count = 0;
    for (int i = 0; i < first.count + second.count; i++)
        PUSH(pair->cells->memory, pair->groups, i);
    for (int i = 0; i < first.count && pair->cells->walls.walls.count; i++) {
        const pass *a = &first.at[i];
        if (a->facet < 0 || probe_is_unchanged(pair, a))
            continue;
        for (int j = 0; j < second.count; j++) {
            const pass *b = &second.at[j];
            if (b->facet >= 0 && (a->place->wall >= 0 || b->place->wall >= 0) &&
                a->place->carrier != b->place->carrier && !probe_is_unchanged(pair, b) &&
                run_smoothly(pair, a->place, b->place))
                sets_join(pair->groups.at, i, own_group(pair, 1, j));
        }
    }
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < pair->sides[side].count; i++)
            pair->sides[side].at[i].group = sets_find(pair->groups.at, own_group(pair, side, i));
}

int probe_crease(probe *pair, int group)
{
    logic *formula = pair->formula;
    int enters[2] = {NEVER, NEVER}, leaves[2] = {NEVER, NEVER};
    for (int side = 0; side < 2; side++)
        EACH (pass, through, pair->sides[side])
            if (through->group == group) {
                enters[side] = logic_or(formula, enters[side], logic_and(formula, -through->before, through->after));
                leaves[side] = logic_or(formula, leaves[side], logic_and(formula, through->before, -through->after));
            }
    return logic_or(formula, logic_xor(formula, enters[0], enters[1]), logic_xor(formula, leaves[0], leaves[1]));
}

/* Two literals for each group, one a side, all NEVER. */
static int *blank_pairs(probe *pair, int_list *list)
{
    list->count = 0;
    for (int i = 0; i <= 2 * pair->groups.count; i++)
        PUSH(pair->cells->memory, *list, NEVER);
    return list->at;
}

static int any_differs(probe *pair, const int *pairs)
{
    pair->differences.count = 0;
    for (int group = 0; group < pair->groups.count; group++)
        PUSH(pair->cells->memory, pair->differences, logic_xor(pair->formula, pairs[2 * group], pairs[2 * group + 1]));
    return logic_any(pair->formula, pair->differences.at, pair->differences.count);
}

int probe_any_edge(probe *pair)
{
    int changes[2];
    for (int leaves = 0; leaves < 2; leaves++) {
        int *flips = blank_pairs(pair, &pair->flips), sign = leaves ? -1 : 1;
        for (int side = 0; side < 2; side++)
            for (int i = 0; i < pair->sides[side].count; i++) {
                const pass *through = &pair->sides[side].at[i];
                flips[2 * own_group(pair, side, i) + side] =
                    logic_and(pair->formula, -sign * through->before, sign * through->after);
            }
        changes[leaves] = any_differs(pair, flips);
    }
    return logic_or(pair->formula, changes[0], changes[1]);
}

int probe_visible_edge(probe *pair, bool sharp)
{
    int *firsts = blank_pairs(pair, &pair->firsts);
    for (int side = 0; side < 2; side++) {
        int clear = ALWAYS;
        for (int i = 0; i < pair->sides[side].count; i++) {
            const pass *through = &pair->sides[side].at[i];
            int *first = &firsts[2 * (sharp ? through->group : own_group(pair, side, i)) + side];
            *first = logic_or(pair->formula, *first, logic_and(pair->formula, clear, through->after));
            clear = logic_and(pair->formula, clear, -through->after);
        }
    }
    return any_differs(pair, firsts);
}
