#include "recon/rules/opinion.h"

#include "recon/rules/rules_solve.h"

/* As a share. The two solvers place slanted faces from different lines, so their rounding differs. */
static const double SAME_MEASURE = 2e-4;

typedef struct {
    const rulebook *book;
    view_sets arrangements;
    int most;
    views_answer answer;
} consultation;

static void consult(arena *memory, void *context)
{
    consultation *job = context;
    job->answer = rules_solve(memory, job->book, job->arrangements, job->most);
}

/* A rough drawing leaves each solver some play. In different angles, the two are set differently in space. */
static bool solids_agree(const views_solid *a, const views_solid *b)
{
    kernel_measures first = shape_measures(a->shape), second = shape_measures(b->shape);
    double size = sqrt(first.area), share = SAME_MEASURE + a->views.noise / size;
    return first.face_count == second.face_count && fabs(first.volume - second.volume) <= share * first.volume &&
           fabs(first.area - second.area) <= share * first.area &&
           (a->views.angle != b->views.angle || v3_distance(first.centre, second.centre) <= share * size);
}

static const char *difference_words(arena *memory, const views_answer *first, const views_answer *second)
{
    if (!second->solids.count)
        return arena_printf(memory, "the two methods disagree, since %s", second->reason);
    bool is_shared = false;
    EACH (views_solid, other, second->solids)
        is_shared = is_shared || solids_agree(first->solids.at, other);
    if (is_shared && (second->solids.count == 1 || first->solids.count > 1))
        return NULL;
    if (is_shared)
        return "the two methods disagree: by the rules, another solid fits as well; --method rules --solutions 2 "
               "writes both";
    kernel_measures own = shape_measures(first->solids.at[0].shape), other = shape_measures(second->solids.at[0].shape);
    return arena_printf(memory,
                        "the two methods disagree: this solid has %d faces and %.6g cubic mm, and that of --method "
                        "rules has %d and %.6g",
                        own.face_count, own.volume, other.face_count, other.volume);
}

views_answer rules_second_opinion(arena *memory, const rulebook *book, view_sets arrangements, views_answer first,
                                  int most)
{
    consultation job = {.book = book, .arrangements = arrangements, .most = most};
    const char *refusal = rules_refusal(memory, first.solids.count ? &first.solids.at[0].views : arrangements.at);
    if (!refusal && first.solids.count && first.solids.at[0].hidden_assumed)
        refusal = "the rules need the hidden lines to be drawn";
    fault trouble = refusal ? (fault){FAULT_NONE, ""} : arena_guard(memory, consult, &job);
    if (trouble.kind != FAULT_NONE && trouble.kind != FAULT_LIMIT)
        arena_fail(memory, trouble.kind, "%s", trouble.message);
    if (refusal || trouble.kind) {
        first.unchecked = arena_printf(memory, "one method is enough, since there is no second opinion: %s",
                                       refusal ? refusal : trouble.message);
    } else if (first.solids.count) {
        first.disagreement = difference_words(memory, &first, &job.answer);
    } else if (job.answer.solids.count) {
        job.answer.disagreement = "the two methods disagree: only the rules give a solid";
        return job.answer;
    }
    return first;
}
