#include "vision/graph/edge_ink.h"

/* Ink with less than this chance is no edge. A kind is worth telling of from this share of the ink. */
static const double LEAST_CHANCE = 0.25, TELLING_SHARE = 0.025;

/* Dimensions, hatching and guides come in at least this many strokes. */
enum { FEWEST_ASIDE = 3 };
/* But one dimension may stand alone, if it has this chance of being one. */
static const double SURE_DIMENSION = 0.8;

static bool may_be_edge(const role_chances *own)
{
    return own->of[INK_EDGE] + own->of[INK_HIDDEN] >= LEAST_CHANCE;
}

void roles_keep_strays(const centre_lines *centres, role_chances *const *roles)
{
    int strokes = 0;
    for (int index = 0; index < centres->runs.count; index++) {
        int aside = 0;
        for (int i = 0; i < centres->runs.at[index].count; i++)
            aside += !may_be_edge(&roles[index][i]);
        strokes += 2 * aside > centres->runs.at[index].count;
    }
    for (int index = 0; index < centres->runs.count && strokes < FEWEST_ASIDE; index++)
        for (int i = 0; i < centres->runs.at[index].count; i++)
            if (!may_be_edge(&roles[index][i]) && roles[index][i].of[INK_DIMENSION] < SURE_DIMENSION)
                roles[index][i] = (role_chances){{[INK_EDGE] = 1}};
}

static unsigned kind_of(const role_chances *own)
{
    if (own->of[INK_DIMENSION] > greater(own->of[INK_HATCHING], own->of[INK_GUIDE] + own->of[INK_WRITING]))
        return ASIDE_DIMENSIONS;
    return own->of[INK_HATCHING] > own->of[INK_GUIDE] + own->of[INK_WRITING] ? ASIDE_HATCHING : ASIDE_GUIDES;
}

edge_ink ink_of_edges(arena *memory, const centre_lines *centres, role_chances *const *roles)
{
    edge_ink kept = {.centres = {.pen = centres->pen, .spacing = centres->spacing}};
    int dropped[ASIDE_GUIDES + 1] = {0}, all = 0;
    for (int index = 0; index < centres->runs.count; index++) {
        centre_run run = centres->runs.at[index];
        all += run.count;
        for (int first = 0, end = 0; end <= run.count; end++) {
            if (end < run.count && may_be_edge(&roles[index][end]))
                continue;
            if (end > first)
                PUSH(memory, kept.centres.runs, (centre_run){run.at + first, end - first, 0});
            if (end < run.count)
                dropped[kind_of(&roles[index][end])]++;
            first = end + 1;
        }
    }
    for (unsigned kind = ASIDE_DIMENSIONS; kind <= ASIDE_GUIDES; kind *= 2)
        kept.set_aside |= dropped[kind] > TELLING_SHARE * all ? kind : 0;
    return kept;
}
