#include "vision/primitives/pens.h"

#include "models/base/ranking.h"

static const double FINE_PEN = 0.78; /* of the thick one's width, at the most */
/* The fine pen is given no more than this share, since blur narrows the difference. */
static const double FINE_GIVEN = 0.6;

/* A faded line may break off for this share of its length, and this many pens. */
static const double FLAW_SHARE = 0.05, WIDEST_FLAW = 7;

static double length_of(const traced_line *line)
{
    return line->ends[1] - line->ends[0];
}

static bool goes_on(const traced_line *first, const traced_line *second, double pen)
{
    double gap = second->ends[0] - first->ends[1];
    if (first->course != second->course || first->pattern != second->pattern || first->weight != second->weight)
        return false;
    return gap == 0 || (first->pattern == PATTERN_SOLID && first->is_loose[1] && second->is_loose[0] &&
                        gap < lesser(FLAW_SHARE * (second->ends[1] - first->ends[0]), WIDEST_FLAW * pen));
}

/* A line that faded out, or was cut where its weight wavered, is whole again. */
static void rejoin(traced_lines *traced, double pen)
{
    int last = 0;
    for (int i = 1; i < traced->lines.count; i++) {
        traced_line *kept = &traced->lines.at[last], *next = &traced->lines.at[i];
        if (!goes_on(kept, next, pen)) {
            traced->lines.at[++last] = *next;
            continue;
        }
        kept->ends[1] = next->ends[1];
        kept->slack[1] = next->slack[1];
        kept->is_loose[1] = next->is_loose[1];
    }
    traced->lines.count = traced->lines.count ? last + 1 : 0;
}

/* The two groups are those whose means lie furthest apart for their sizes. */
void pens_sort(arena *scratch, traced_lines *traced, double pen)
{
    ranking order = {0};
    double length = 0, sum = 0;
    for (int i = 0; i < traced->lines.count; i++) {
        PUSH(scratch, order, (rank){traced->lines.at[i].weight, i});
        length += length_of(&traced->lines.at[i]);
        sum += length_of(&traced->lines.at[i]) * traced->lines.at[i].weight;
    }
    ranking_sort(order);
    double fine_length = 0, fine_sum = 0, most = 0, divide = 0, fine = 0, thick = length > 0 ? sum / length : 0;
    for (int i = 0; i + 1 < order.count; i++) {
        double own = length_of(&traced->lines.at[order.at[i].index]);
        fine_length += own;
        fine_sum += own * order.at[i].key;
        double below = fine_sum / fine_length, above = (sum - fine_sum) / (length - fine_length);
        double apart = fine_length * (length - fine_length) * square(above - below);
        if (apart > most && below < FINE_PEN * above) {
            most = apart;
            divide = order.at[i].key;
            fine = lesser(below, FINE_GIVEN * above);
            thick = above;
        }
    }
    EACH (traced_line, line, traced->lines)
        line->weight = line->weight <= divide && most > 0 ? fine : thick;
    rejoin(traced, pen);
}
