/* The feature of highest score comes off at each step. Where none is clear, others are tried in its place. */
#include "recon/recognition/remove_features.h"

#include "models/base/ranking.h"
#include "recon/recognition/choices.h"
#include "recon/recognition/cover.h"

/* A feature of this score is taken without a second thought. */
static const double SURE_SCORE = 0.85;
/* A history costs 1 for each feature, and this much for each whole unit of score that they lack. */
static const double DOUBT_COST = 1.5;
/* Plain extrusions and cuts are tried when the features left in doubt lack more score than this, in all. */
static const double WORTH_COVERING = 1.4;
/* After the first descent, this share of the whole budget is kept for them. */
static const double COVER_SHARE = 0.5;
/* Effort counts the faces of the solids that the kernel is asked to change, in vain or after the first descent. */
enum { EFFORT = 600, EFFORT_A_FACE = 15, LEAST_COST = 25, MOST_DETOURS = 2, MOST_ALTERNATIVES = 5 };

/* A solid on the way to the blank. What has been tried from it is remembered. */
typedef struct stage {
    const stock *left;
    choices options;
    struct stage **earlier; /* for each option that has been tried; NULL if it did not come off */
    int tried;
    struct stage *unholed; /* before its first `holes` options, if those come off together */
    int holes;
    bool holes_were_tried;
} stage;

typedef struct {
    arena *memory;
    LIST(stage *) stages;
    piece_list taken;
    design_list found;
    ranking costs;
    double least_cost;
    int effort;
    piece_list before_doubt, before_end; /* what the first descent had taken at its first doubt, and at its end */
    const stock *at_doubt, *at_end;
} removal;

static stage *stage_for(removal *work, const stock *left)
{
    for (int i = 0; i < work->stages.count; i++)
        if (work->stages.at[i]->left->measures.face_count == left->measures.face_count &&
            measures_agree(work->stages.at[i]->left->measures, left->measures))
            return work->stages.at[i];
    stage *added = NEW(work->memory, stage, 1);
    *added = (stage){.left = left, .options = choices_for(work->memory, left)};
    added->earlier = NEW(work->memory, stage *, added->options.pieces.count);
    PUSH(work->memory, work->stages, added);
    return added;
}

static stage *stage_before(removal *work, stage *now, int option)
{
    bool can_afford = work->effort > 0 && (!work->at_end || *now->left->budget > COVER_SHARE * TREE_BUDGET);
    if (option == now->tried && can_afford) {
        const stock *before = stock_before(work->memory, &now->options.pieces.at[now->tried++]);
        now->earlier[option] = before ? stage_for(work, before) : NULL;
        work->effort -= work->at_end || !before ? greater(now->left->measures.face_count, LEAST_COST) : 0;
    }
    return now->earlier[option];
}

static double cost_of(piece_list pieces)
{
    double cost = 0;
    EACH (piece, made, pieces)
        cost += 1 + DOUBT_COST * (1 - made->score);
    return cost;
}

static void record(removal *work, piece_list start, piece_list taken)
{
    piece_list design = start;
    DETACH(work->memory, design);
    for (int i = taken.count - 1; i >= 0; i--)
        PUSH(work->memory, design, taken.at[i]);
    if (!start.count)
        return;
    work->least_cost = lesser(work->least_cost, cost_of(design));
    PUSH(work->memory, work->costs, (rank){cost_of(design), work->found.count});
    PUSH(work->memory, work->found, design);
}

static piece_list taken_so_far(const removal *work)
{
    piece_list copy = work->taken;
    DETACH(work->memory, copy);
    return copy;
}

static stage *stage_before_holes(removal *work, stage *now)
{
    if (!now->holes_were_tried && now->options.pieces.count && now->options.pieces.at[0].score >= SURE_SCORE) {
        const stock *before = stock_before_holes(work->memory, now->left, now->options.pieces, &now->holes);
        now->unholed = before ? stage_for(work, before) : NULL;
    }
    now->holes_were_tried = true;
    return now->unholed;
}

static void descend(removal *work, stage *now, int detours)
{
    int taken_before = work->taken.count;
    for (; stage_before_holes(work, now); now = now->unholed)
        for (int i = 0; i < now->holes; i++)
            PUSH(work->memory, work->taken, now->options.pieces.at[i]);
    int followed = 0;
    bool is_sure = false;
    for (int i = 0; i < now->options.pieces.count && !is_sure && followed <= (detours ? MOST_ALTERNATIVES : 0); i++) {
        const piece *last = &now->options.pieces.at[i];
        stage *before = cost_of(work->taken) + 2 < work->least_cost ? stage_before(work, now, i) : NULL;
        if (!before)
            continue;
        is_sure = last->score >= SURE_SCORE;
        if (!is_sure && !work->at_doubt && !work->at_end) {
            work->at_doubt = now->left;
            work->before_doubt = taken_so_far(work);
        }
        PUSH(work->memory, work->taken, *last);
        descend(work, before, detours - (followed++ > 0));
        work->taken.count--;
    }
    if (!followed && now->options.is_blank && cost_of(work->taken) + 1 < work->least_cost)
        record(work, (piece_list){&now->options.blank, 1, 1}, work->taken);
    if (!work->at_end) {
        work->at_end = now->left;
        work->before_end = taken_so_far(work);
    }
    work->taken.count = taken_before;
}

static double doubt_in_best(const removal *work)
{
    if (!work->found.count)
        return INFINITY;
    double lacking = 0;
    EACH (piece, made, work->found.at[work->found.count - 1])
        lacking += made->score < SURE_SCORE ? 1 - made->score : 0;
    return lacking;
}

design_list remove_features(arena *memory, const stock *whole)
{
    removal work = {
        .memory = memory, .least_cost = INFINITY, .effort = EFFORT + EFFORT_A_FACE * whole->measures.face_count};

    stage *start = stage_for(&work, whole);
    for (int detours = 0; detours <= MOST_DETOURS && (!detours || work.at_doubt); detours++)
        descend(&work, start, detours);
    bool is_poor = doubt_in_best(&work) > WORTH_COVERING;
    if (!work.found.count)
        record(&work, cover(memory, work.at_end), work.before_end);
    if (is_poor && work.at_doubt)
        record(&work, cover(memory, work.at_doubt), work.before_doubt);

    ranking_sort(work.costs);
    design_list best = {0};
    EACH (rank, next, work.costs)
        PUSH(memory, best, work.found.at[next->index]);
    return best;
}
