#include "models/drawing/tidy/split_runs.h"

#include "models/drawing/tidy/curve_fit.h"

/* Fewer chords are on a circle or an ellipse by chance or by symmetry, or are a polygon that was meant. */
enum { FEWEST_LINE_CHORDS = 4, FEWEST_CIRCLE_CHORDS = 4, FEWEST_ELLIPSE_CHORDS = 7, FEWEST_FREE_CHORDS = 6 };

/* The search strides along a long curve that fits nothing, by one link in so many of those passed. */
enum { SKIPPING = 16 };
/* Fitting stops once the points of a path have been looked at so many times over, and leaves the rest free. */
enum { MOST_PASSES = 100, SPARE_EFFORT = 100000 };

/* A fit may miss by this many noises, and by a share of its extent: Béziers miss a circle by 1/3600 of its radius. */
static const double NOISES = 1.6, APPROXIMATION = 2e-4, EXACT_APPROXIMATION = 1e-6;
/* Another smooth curve crosses its best arc only a few times. One that wobbles about it more often is that arc, made
 * from a coarse polygon, and may miss by this share of its extent. */
static const double WOBBLING_APPROXIMATION = 1.5e-3;
enum { FEWEST_WOBBLES = 10 };
/* The chords of a polygon that was meant turn by more, unless they are too small to show it. */
static const double WIDEST_CHORD = 23 * DEGREE, WIDEST_FREE_TURN = 16 * DEGREE, UNSEEN_SAG = 3;
/* Within one arc no chord is so many times the mean. A chord so many times its neighbour starts something new. */
static const double UNEVEN_CIRCLE = 2.5, UNEVEN_ELLIPSE = 6, LENGTH_JUMP = 3;
/* Any short stretch of a smooth curve is nearly an arc. One that does not end at breaks must turn this far. */
static const double SURE_CIRCLE = 40 * DEGREE, SURE_ELLIPSE = 85 * DEGREE, LEAST_ELLIPSE = 30 * DEGREE;
/* An arc through the trusted points has all the error on one side, and so misses by more than the best fit. */
static const double REFINED_MISS = 2.5;
/* Beyond the turn between the chords of its own links, a smooth path has a kink. */
static const double KINK = 1 * DEGREE;

typedef struct {
    arena *memory;
    const linked_path *path;
    int count;         /* of links */
    bool *is_break;    /* by joint */
    long *effort_left; /* in points */
} cutter;

static vec2_list points_between(const cutter *cut, int first, int last)
{
    const int *joints = cut->path->joints.at;
    return (vec2_list){cut->path->points.at + joints[first], joints[last] - joints[first] + 1, 0};
}

static double tolerance_for(const cutter *cut, vec2_list points, const curve_fit *fit)
{
    box2 box = box2_around(points.at, points.count);
    link_nature nature = cut->path->nature;
    bool is_exact = nature == LINKS_EXACT || (nature == LINKS_CHORDS && fit->shape.kind == FLAT_LINE);
    double share = is_exact                         ? EXACT_APPROXIMATION
                   : fit->wobbles >= FEWEST_WOBBLES ? WOBBLING_APPROXIMATION
                                                    : APPROXIMATION;
    return NOISES * cut->path->noise + share * v2_distance(box.low, box.high);
}

static bool has_fine_chords(const cutter *cut, const curve_fit *fit, int count)
{
    double sag = v2_length(fit->shape.oval.u) * (1 - cos(fit->widest_chord / 2));
    double evenness = fit->shape.kind == FLAT_CIRCLE ? UNEVEN_CIRCLE : UNEVEN_ELLIPSE;
    return sag <= UNSEEN_SAG * cut->path->noise ||
           (fit->widest_chord <= WIDEST_CHORD && fit->widest_chord <= evenness * fit->shape.turn / count);
}

static bool fits(const cutter *cut, flat_kind kind, int first, int last, path_piece *piece)
{
    vec2_list points = points_between(cut, first, last);
    *cut->effort_left -= points.count;
    if (*cut->effort_left < 0)
        return false;
    curve_fit fit = fit_curve(cut->memory, kind, points, cut->path->noise);
    if (!(fit.miss <= tolerance_for(cut, points, &fit)))
        return false;
    if (kind != FLAT_LINE && cut->path->nature == LINKS_CHORDS && !has_fine_chords(cut, &fit, last - first))
        return false;
    *piece = (path_piece){first, last, fit.shape, fit.miss};
    return true;
}

/* Between a count of links that fits and one that does not. */
static void bisect(const cutter *cut, flat_kind kind, path_piece *piece, int failing)
{
    while (failing - piece->last > 1) {
        int middle = (piece->last + failing) / 2;
        if (!fits(cut, kind, piece->first, middle, piece))
            failing = middle;
    }
}

static int fewest_links(const cutter *cut, flat_kind kind)
{
    static const int CHORDS[] = {FEWEST_LINE_CHORDS, FEWEST_CIRCLE_CHORDS, FEWEST_ELLIPSE_CHORDS};
    return cut->path->nature == LINKS_CHORDS ? CHORDS[kind] : 1;
}

/* The longest line or circle from a link on. It is empty if there is none. A circle may look straight at first. */
static path_piece grown(const cutter *cut, flat_kind kind, int first)
{
    path_piece piece = {.first = first, .last = first}, straight;
    for (int last = first + fewest_links(cut, kind); last <= cut->count;
         last = (int)lesser(2 * last - first, cut->count)) {
        if (!fits(cut, kind, first, last, &piece) &&
            (piece.last > first || !fits(cut, FLAT_LINE, first, last, &straight))) {
            if (piece.last > first)
                bisect(cut, kind, &piece, last);
            break;
        }
        if (last == cut->count)
            break;
    }
    return piece;
}

static int next_break(const cutter *cut, int joint)
{
    while (joint < cut->count && !cut->is_break[joint])
        joint++;
    return joint;
}

/* A short stretch says too little of an ellipse, so this search starts from the stretches that end at breaks. */
static path_piece longest_ellipse(const cutter *cut, int first)
{
    path_piece piece = {.first = first, .last = first};
    int least = first + fewest_links(cut, FLAT_ELLIPSE), last = next_break(cut, least);
    for (; last <= cut->count && last >= least; last = (first + last) / 2)
        if (fits(cut, FLAT_ELLIPSE, first, last, &piece))
            break;
    while (piece.last > first && piece.last < cut->count) {
        last = (int)lesser(2 * piece.last - first, cut->count);
        if (!fits(cut, FLAT_ELLIPSE, first, last, &piece)) {
            bisect(cut, FLAT_ELLIPSE, &piece, last);
            break;
        }
    }
    return piece;
}

/* An arc that has run a link past a break has only strayed there within its tolerance. */
static path_piece held_back(const cutter *cut, path_piece piece)
{
    int last = piece.last - 1;
    if (last - piece.first >= fewest_links(cut, piece.shape.kind) && cut->is_break[last] &&
        !cut->is_break[piece.last] && cut->path->nature == LINKS_CHORDS)
        fits(cut, piece.shape.kind, piece.first, last, &piece);
    return piece;
}

static bool is_credible(const cutter *cut, const path_piece *piece)
{
    path_piece straight;
    if (piece->last == piece->first || fits(cut, FLAT_LINE, piece->first, piece->last, &straight))
        return false;

    bool is_circle = piece->shape.kind == FLAT_CIRCLE;
    if (cut->path->nature == LINKS_EXACT || piece->shape.turn >= (is_circle ? SURE_CIRCLE : SURE_ELLIPSE))
        return true;
    return cut->is_break[piece->first] && cut->is_break[piece->last] &&
           (is_circle || piece->shape.turn >= LEAST_ELLIPSE);
}

/* A Bézier's ends and middle lie on the arc that it stands for, and so do those of a polygon with even sides. */
static path_piece refined(const cutter *cut, path_piece piece)
{
    const linked_path *path = cut->path;
    if (path->nature == LINKS_EXACT || piece.miss <= NOISES * path->noise)
        return piece;
    vec2_list trusted = {0}, all = points_between(cut, piece.first, piece.last);
    int stride = path->nature == LINKS_SMOOTH ? 1 : piece.last - piece.first;
    for (const int *joint = path->joints.at + piece.first; joint <= path->joints.at + piece.last; joint += stride) {
        if (trusted.count)
            PUSH(cut->memory, trusted, path->points.at[(joint[-stride] + joint[0]) / 2]);
        PUSH(cut->memory, trusted, path->points.at[*joint]);
    }
    curve_fit fit = fit_curve(cut->memory, piece.shape.kind, trusted, path->noise);
    if (!(fit.miss < piece.miss) || fabs(fit.shape.turn - piece.shape.turn) > KINK)
        return piece;
    EACH (vec2, point, all)
        if (oval_distance(fit.shape.oval, *point) > REFINED_MISS * piece.miss)
            return piece;
    return (path_piece){piece.first, piece.last, fit.shape, fit.miss};
}

static path_piece best_piece(const cutter *cut, int first, bool follows_piece)
{
    path_piece none = {.first = first, .last = first}, line = grown(cut, FLAT_LINE, first);
    path_piece circle = held_back(cut, grown(cut, FLAT_CIRCLE, first));
    int stop = cut->is_break[first] ? next_break(cut, first + fewest_links(cut, FLAT_CIRCLE)) : first;
    if (stop > circle.last && stop <= cut->count)
        fits(cut, FLAT_CIRCLE, first, stop, &circle);
    path_piece best = is_credible(cut, &circle) ? circle : none;
    if (best.last < cut->count && (follows_piece || cut->is_break[first])) {
        path_piece oval = held_back(cut, longest_ellipse(cut, first));
        bool gains =
            oval.last > best.last && (cut->is_break[oval.last] || oval.last - best.last > (best.last - first) / 2);
        best = gains && is_credible(cut, &oval) ? oval : best;
    }
    if (best.last > line.last)
        return refined(cut, best);
    bool is_bounded = (follows_piece || cut->is_break[first]) && cut->is_break[line.last];
    return cut->path->nature != LINKS_EXACT && is_bounded ? line : none;
}

static bool breaks_at(const cutter *cut, int joint)
{
    const linked_path *path = cut->path;
    int place = path->joints.at[joint];
    const vec2 *at = path->points.at + place;
    vec2 before = v2_sub(at[0], at[-1]), after = v2_sub(at[1], at[0]);
    double shorter = lesser(v2_length(before), v2_length(after)), slack = 2 * path->noise / shorter;
    if (path->nature == LINKS_CHORDS)
        return v2_turn(before, after) > WIDEST_CHORD + slack ||
               greater(v2_length(before), v2_length(after)) > LENGTH_JUMP * shorter + 2 * path->noise;
    double bend = (place >= 2 ? v2_turn(v2_sub(at[-1], at[-2]), before) : 0) +
                  (place + 2 < path->points.count ? v2_turn(after, v2_sub(at[2], at[1])) : 0);
    path_piece straight;
    return v2_turn(before, after) > bend + KINK + slack / 2 ||
           fits(cut, FLAT_LINE, joint - 1, joint, &straight) != fits(cut, FLAT_LINE, joint, joint + 1, &straight);
}

static bool turns_gently(const cutter *cut, int joint)
{
    const vec2 *at = cut->path->points.at + cut->path->joints.at[joint];
    vec2 before = v2_sub(at[0], at[-1]), after = v2_sub(at[1], at[0]);
    return cut->path->nature == LINKS_SMOOTH ||
           v2_turn(before, after) <=
               WIDEST_FREE_TURN + 2 * cut->path->noise / lesser(v2_length(before), v2_length(after));
}

/* Links that fit nothing are joined between their breaks. */
static void add_free_curves(const cutter *cut, int first, int end, path_pieces *pieces)
{
    for (int last = first + 1; last <= end && cut->path->nature != LINKS_EXACT; last++) {
        if (last < end && !cut->is_break[last] && turns_gently(cut, last))
            continue;
        path_piece piece = {first, last, curve_free(points_between(cut, first, last)), 0};
        if (last - first >= (cut->path->nature == LINKS_CHORDS ? FEWEST_FREE_CHORDS : 1)) {
            fits(cut, FLAT_LINE, first, last, &piece);
            PUSH(cut->memory, *pieces, piece);
        }
        first = last;
    }
}

path_pieces path_cut(arena *memory, const linked_path *path)
{
    long effort_left = SPARE_EFFORT + (long)MOST_PASSES * path->points.count;
    cutter cut = {memory, path, path->joints.count - 1, NEW(memory, bool, path->joints.count), &effort_left};
    for (int joint = 0; joint <= cut.count; joint++)
        cut.is_break[joint] = joint == 0 || joint == cut.count || breaks_at(&cut, joint);
    path_pieces pieces = {0};
    int done = 0;
    for (int first = 0; first < cut.count && effort_left > 0;) {
        path_piece piece = best_piece(&cut, first, first == done);
        if (piece.last == first) {
            int stride = 1 + (first - done) / SKIPPING;
            do
                first++;
            while (--stride && !cut.is_break[first]);
            continue;
        }
        add_free_curves(&cut, done, first, &pieces);
        PUSH(memory, pieces, piece);
        done = first = piece.last;
    }
    add_free_curves(&cut, done, cut.count, &pieces);
    return pieces;
}
