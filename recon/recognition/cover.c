/* The last feature of any history is wholly solid or wholly empty, and what lay within it before does not matter. So
 * tools are picked from the last to the first, each being right about all the sample points that are still open.
 * Where the result proves wrong, points are added and it is tried again. */
#include "recon/recognition/cover.h"

#include <string.h>

#include "models/solid/exact.h"
#include "recon/recognition/feature_kinds.h"
#include "recon/recognition/reaches.h"

enum { MOST_ROUNDS = 6, MOST_PIECES = 80, SCATTERED_POINTS = 1200, MOST_FACETS = 1500, MOST_TOOLS = 6000 };
/* How far from a face its points lie, as a share of the solid's diagonal. */
static const double STAND_OFF = 2e-4;
/* A point beside a face counts as this many scattered ones, and a tool that must be oblique as this share. */
static const double FACE_WEIGHT = 20, OBLIQUE_SHARE = 0.6;
/* The score of a piece that nothing speaks for but that it helps to rebuild the solid. */
static const double PLAIN_SCORE = 0.3;
/* The cost of asking whether a point is solid, for each face; and of comparing two solids, in booleans. */
static const double SAMPLE_COST = 0.02, COMPARING_COSTS = 8;

typedef struct {
    vec3 at;
    bool solid;
    double weight;
} sample;

typedef struct {
    tool body;
    int_list holds; /* samples */
} candidate;

typedef struct {
    arena *memory;
    const stock *on;
    LIST(sample) samples;
    LIST(candidate) candidates;
} coverer;

static void add_sample(coverer *work, vec3 at, double weight)
{
    if (stock_pay(work->on, SAMPLE_COST * work->on->skin.faces.count))
        PUSH(work->memory, work->samples, (sample){at, kernel_contains(work->on->shape, at), weight});
}

static void add_pair(coverer *work, const surface *carrier, vec3 near, vec3 normal, double weight)
{
    double stand_off = STAND_OFF * v3_distance(work->on->box.low, work->on->box.high);
    if (carrier && carrier->kind != SURFACE_OTHER)
        near = v3_step(near, surface_normal(carrier, near), -surface_height(carrier, near));
    add_sample(work, v3_step(near, normal, stand_off), weight);
    add_sample(work, v3_step(near, normal, -stand_off), weight);
}

/* On both sides of a shape's facets, towards their corners. Each face weighs about the same. */
static void sample_skin(coverer *work, const kernel_shape *shape, int most)
{
    boundary skin = shape_boundary(work->memory, shape);
    solid mesh = {0};
    exact_mesh(work->memory, shape, &mesh);
    int patches = mesh.faces.count ? mesh.faces.at[mesh.faces.count - 1].patch : 1;
    int *counts = NEW(work->memory, int, patches + 1);
    EACH (solid_face, facet, mesh.faces)
        counts[facet->patch]++;
    int each = (int)greater(2, (double)most / patches);
    for (int index = 0; index < mesh.faces.count; index++) {
        const solid_face *facet = &mesh.faces.at[index];
        int count = counts[facet->patch], stride = 1 + count / each, spots = 3 * count <= each ? 3 : 1;
        const int *corners = facet->loops.at[0].at;
        for (int i = 0; i < spots && index % stride == 0; i++) {
            vec3 far = v3_mix(mesh.vertices.at[corners[(i + 1) % 3]], mesh.vertices.at[corners[(i + 2) % 3]], 0.47);
            add_pair(work, skin.faces.count ? &skin.faces.at[facet->patch - 1].is.carrier : NULL,
                     v3_mix(mesh.vertices.at[corners[i]], far, spots > 1 ? 0.23 : 0.61), facet->surface.normal,
                     FACE_WEIGHT * stride / (count * spots));
        }
    }
}

/* The steps are irrational, so that the points spread evenly and fall on no face. Some lie beyond the box. */
static void scatter(coverer *work)
{
    static const double STEPS[AXES] = {0.8191725134, 0.6710436067, 0.5497004779};
    const box3 *box = &work->on->box;
    for (int i = 1; i <= SCATTERED_POINTS; i++) {
        vec3 at;
        for (int axis = 0; axis < AXES; axis++)
            at.at[axis] =
                box->low.at[axis] + (1.1 * fmod(i * STEPS[axis], 1) - 0.05) * (box->high.at[axis] - box->low.at[axis]);
        add_sample(work, at, FACE_WEIGHT / SCATTERED_POINTS);
    }
}

static void note_samples(coverer *work, int first)
{
    EACH (candidate, option, work->candidates) {
        box3 box = tool_box(&option->body);
        for (int index = first; index < work->samples.count; index++) {
            vec3 at = work->samples.at[index].at;
            if (box3_near(box, (box3){at, at}, 0) && tool_contains(&option->body, at))
                PUSH(work->memory, option->holds, index);
        }
    }
}

/* The weight of the open points that the tool settles, or 0 if it is wrong about one. */
static double worth_of(const coverer *work, const candidate *option, const bool *settled, int *count)
{
    double worth = 0;
    *count = 0;
    EACH (int, index, option->holds) {
        if (settled[*index])
            continue;
        if (work->samples.at[*index].solid != option->body.adds)
            return *count = 0;
        worth += work->samples.at[*index].weight;
        ++*count;
    }
    bool is_oblique = !option->body.revolved && !are_parallel(option->body.sweep, pose_normal(option->body.place));
    return is_oblique ? OBLIQUE_SHARE * worth : worth;
}

/* True if the picks, from the last to the blank and without the one at `skipped`, are right about every point. */
static bool are_right_without(const coverer *work, int_list picks, int skipped, bool *solid)
{
    memset(solid, 0, (size_t)work->samples.count * sizeof *solid);
    for (int i = picks.count - 1; i >= 0; i--) {
        const candidate *option = &work->candidates.at[picks.at[i]];
        for (int held = 0; held < option->holds.count && i != skipped; held++)
            solid[option->holds.at[held]] = option->body.adds;
    }
    for (int index = 0; index < work->samples.count; index++)
        if (solid[index] != work->samples.at[index].solid)
            return false;
    return true;
}

/* A tool that settled many points when it was picked may prove needless once the earlier ones are known. */
static tool_list without_needless(const coverer *work, int_list picks)
{
    bool *solid = NEW(work->memory, bool, work->samples.count);
    for (int i = picks.count - 2; i >= 0; i--)
        if (are_right_without(work, picks, i, solid))
            memmove(&picks.at[i], &picks.at[i + 1], (size_t)(--picks.count - i) * sizeof *picks.at);
    tool_list tools = {0};
    EACH (int, pick, picks)
        PUSH(work->memory, tools, work->candidates.at[*pick].body);
    return tools;
}

/* From the last to the blank. Empty if it comes to a point that no tool can settle. */
static tool_list choose(const coverer *work)
{
    bool *settled = NEW(work->memory, bool, work->samples.count);
    int solid_left = 0;
    EACH (sample, point, work->samples)
        solid_left += point->solid;
    int_list chosen = {0};
    while (solid_left && chosen.count < MOST_PIECES) {
        const candidate *best = NULL;
        double most = 0;
        EACH (candidate, option, work->candidates) {
            int count;
            double worth = worth_of(work, option, settled, &count);
            worth = option->body.adds && count == solid_left ? 1e9 + worth : worth;
            best = worth > most ? option : best;
            most = greater(worth, most);
        }
        if (!best)
            break;
        EACH (int, index, best->holds) {
            solid_left -= !settled[*index] && work->samples.at[*index].solid;
            settled[*index] = true;
        }
        PUSH(work->memory, chosen, (int)(best - work->candidates.at));
    }
    return solid_left ? (tool_list){0} : without_needless(work, chosen);
}

/* Makes the tools in design order. An addition that would not yet touch the rest waits for one that does. */
static const kernel_shape *build(const coverer *work, tool_list chosen, tool_list *design)
{
    const kernel_shape *shape = NULL;
    for (int next = chosen.count - 1; next >= 0;) {
        if (!stock_pay(work->on, work->on->cost))
            return NULL;
        const kernel_shape *grown = shape_with_tool(work->memory, shape, &chosen.at[next]);
        kernel_measures before = shape_measures(shape), after = shape_measures(grown);
        bool can_wait = next > 0 && chosen.at[next - 1].adds == chosen.at[next].adds;
        if (after.piece_count > 1 && can_wait) {
            next--;
            continue;
        }
        if (!shape || !measures_agree(before, after)) {
            PUSH(work->memory, *design, chosen.at[next]);
            shape = grown;
        }
        for (int i = next + 1; i < chosen.count; i++)
            chosen.at[i - 1] = chosen.at[i];
        next = --chosen.count - 1;
    }
    return shape;
}

static piece_list as_pieces(const coverer *work, tool_list design)
{
    piece_list pieces = {0};
    EACH (tool, body, design) {
        piece plain = piece_against(work->memory, work->on, body);
        piece named = plain;
        piece_judge(&named);
        plain.score = PLAIN_SCORE;
        if (pieces.count && named.score > 0 &&
            (named.kind == FEATURE_FILLET || named.kind == FEATURE_HOLE || named.kind == FEATURE_BOSS))
            plain = named;
        else if (!pieces.count || body->revolved)
            plain.kind = pieces.count ? FEATURE_REVOLUTION : FEATURE_BLANK;
        PUSH(work->memory, pieces, plain);
    }
    return pieces;
}

piece_list cover(arena *memory, const stock *on)
{
    if (!stock_pay(on, on->cost))
        return (piece_list){0};
    coverer work = {.memory = memory, .on = on};
    tool_list tools = propose_reaches(memory, on);
    for (int i = 0; i < tools.count && i < MOST_TOOLS; i++)
        PUSH(memory, work.candidates, (candidate){.body = tools.at[i]});
    scatter(&work);
    sample_skin(&work, on->shape, MOST_FACETS);
    for (int round = 0, noted = 0; round < MOST_ROUNDS && noted<work.samples.count && * on->budget> 0; round++) {
        note_samples(&work, noted);
        noted = work.samples.count;
        tool_list design = {0};
        const kernel_shape *shape = build(&work, choose(&work), &design);
        if (!shape)
            break;
        if (measures_agree(on->measures, shape_measures(shape)))
            return as_pieces(&work, design);
        for (int surplus = 0; surplus < 2 && stock_pay(on, COMPARING_COSTS * on->cost); surplus++) {
            const kernel_shape *wrong = shape_adopt(memory, surplus ? kernel_difference(shape, on->shape)
                                                                    : kernel_difference(on->shape, shape));
            if (shape_measures(wrong).face_count)
                sample_skin(&work, wrong, MOST_FACETS / 4);
        }
    }
    return (piece_list){0};
}
