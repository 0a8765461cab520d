#include "recon/sweeps/view_cues.h"

#include "recon/sweeps/carriers.h"

/* An ellipse is taken from ink that strays by less than this many reaches, and goes round this share of it. */
static const double OVAL_STRAYING = 0.25, LEAST_SHOWN = 0.36, FLATTEST_OVAL = 0.12;
static const double SHORTEST_LINE = 0.03, SHALLOWEST_CURVE = 38 * DEGREE;
/* A stroke and its copy are parallel to within this sine. */
static const double COPY_SKEW = 0.25;
/* A hand does not keep a line of this length within this of straight. */
static const double TELLING_LINE = 0.15, RULED_LINE = 0.00025;
static const double ACROSS = 30 * DEGREE;
/* Strokes cross, and do not merely overshoot, if each goes on this far. */
static const double CROSSING_ARM = 0.028;
enum { SHIFT_CELLS = 40 };
enum { MOST_LINES = 48 };
static const camera FACE_ON = {.axis = {{1, 0}, {0, 1}, {0, 0}}};

static double oval_distance(ellipse oval, vec2 at)
{
    vec2 own = ellipse_unmapped(oval, v2_sub(at, oval.centre)), spoke = v2_unit(own);
    vec2 tangent = v2_step(v2_scale(oval.v, spoke.x), oval.u, -spoke.y);
    return fabs((v2_length(own) - 1) * v2_cross(oval.u, oval.v)) / v2_length(tangent);
}

static bool fit_oval(const finder *work, traced_stroke stroke, vec2_list points, oval_arc *arc)
{
    vec2_list own = {points.at + arc->first, arc->end - arc->first, 0};
    if (!ellipse_fit(own, &arc->oval))
        return false;
    arc->oval = ellipse_principal(arc->oval);
    double longer = v2_length(arc->oval.u), shorter = v2_length(arc->oval.v), straying = 0, astray = 0;
    for (int i = arc->first; i < arc->end; i++) {
        vec2 spoke = v2_unit(ellipse_unmapped(arc->oval, v2_sub(points.at[i], arc->oval.centre)));
        vec2 tangent = v2_unit(v2_step(v2_scale(arc->oval.v, spoke.x), arc->oval.u, -spoke.y));
        arc->length += stroke.at[i].length * stroke.at[i].chance;
        straying += square(oval_distance(arc->oval, points.at[i])) / own.count;
        astray += square(v2_cross(tangent, stroke.at[i].along)) / own.count;
    }
    return shorter > FLATTEST_OVAL * longer && arc->length > LEAST_SHOWN * PI * (longer + shorter) &&
           sqrt(straying) < lesser(OVAL_STRAYING * work->reach, shorter / 8) && sqrt(astray) < 6 * work->reach + 0.05;
}

/* The longest stretch between two points of a stroke that is an ellipse, and then the same on either side of it. */
static void find_ovals(finder *work, traced_stroke stroke, vec2_list points, int first, int end)
{
    enum { STEPS = 8, FEWEST_POINTS = 10 };
    for (int size = STEPS; size > 1 && (end - first) * size / STEPS >= FEWEST_POINTS; size--)
        for (int start = 0; start + size <= STEPS; start++) {
            oval_arc arc = {.first = first + (end - first) * start / STEPS,
                            .end = first + (end - first) * (start + size) / STEPS};
            if (!fit_oval(work, stroke, points, &arc))
                continue;
            PUSH(work->memory, work->ovals, arc);
            find_ovals(work, stroke, points, first, arc.first);
            find_ovals(work, stroke, points, arc.end, end);
            return;
        }
}

static bool is_on_oval(const finder *work, const ink_carrier *line)
{
    EACH (oval_arc, arc, work->ovals) {
        bool is_on = true;
        for (int i = 1; i <= 3; i++)
            is_on &=
                oval_distance(arc->oval, carrier_point(line, line->low + (line->high - line->low) * (i - 0.8) / 2.4)) <
                work->reach / 2;
        if (is_on)
            return true;
    }
    return false;
}

/* Sums of length times the square of each normal, for the ink that has a copy at one shift. */
typedef struct {
    float xx, xy, yy;
} copied;

static void vote_for_copies(copied *votes, double cell, const traced_point *ink, traced_stroke all)
{
    EACH (traced_point, copy, all) {
        vec2 shift = v2_sub(copy->at, ink->at), normal = v2_left(ink->along);
        if (shift.y < 0 || fabs(v2_dot(normal, copy->along)) > COPY_SKEW || fabs(v2_dot(normal, shift)) < cell)
            continue;
        int column = (int)(shift.x / cell + SHIFT_CELLS), row = (int)(shift.y / cell);
        if (column < 0 || column >= 2 * SHIFT_CELLS || row >= SHIFT_CELLS)
            continue;
        double weight = ink->length * copy->length * ink->chance * copy->chance / cell;
        copied *sum = &votes[row * 2 * SHIFT_CELLS + column];
        sum->xx += (float)(weight * normal.x * normal.x);
        sum->xy += (float)(weight * normal.x * normal.y);
        sum->yy += (float)(weight * normal.y * normal.y);
    }
}

/* A profile and its copy show the direction of their sweep, even if no edge runs along it. Parallel lines alone do
 * not, so a shift counts by how well its ink fixes it both ways. */
static void add_shift(finder *work, const traced_strokes *traced)
{
    double cell = greater(work->reach / 2, TRACED_SPACING);
    copied *votes = NEW(work->memory, copied, 2 * SHIFT_CELLS * SHIFT_CELLS);
    traced_stroke all = {0};
    EACH (traced_stroke, stroke, traced->strokes)
        EACH (traced_point, point, *stroke)
            if (point->chance > LIKELY_EDGE)
                PUSH(work->memory, all, *point);
    EACH (traced_point, point, all)
        vote_for_copies(votes, cell, point, all);
    straight best = {.length = 0};
    for (int i = 0; i < 2 * SHIFT_CELLS * SHIFT_CELLS; i++) {
        int row = i / (2 * SHIFT_CELLS);
        vec2 shift = {i % (2 * SHIFT_CELLS) + 0.5 - SHIFT_CELLS, row + 0.5};
        double length = 2 * sqrt(greater(votes[i].xx * votes[i].yy - square(votes[i].xy), 0));
        if (length > best.length)
            best = (straight){{0, 0}, v2_unit(shift), length, 0.7 / v2_length(shift)};
    }
    if (best.length > 0)
        PUSH(work->memory, work->lines, best);
}

finder view_cues_find(arena *memory, const traced_strokes *traced, double reach)
{
    finder work = {memory, reach, .lines = {0}};
    EACH (traced_stroke, stroke, traced->strokes) {
        vec2_list points = {0};
        EACH (traced_point, point, *stroke)
            PUSH(memory, points, point->at);
        find_ovals(&work, *stroke, points, 0, points.count);
    }
    ink_carriers carriers = carriers_of_ink(memory, traced, &FACE_ON, AXIS_Z, reach);
    EACH (ink_carrier, line, carriers)
        if (!line->is_circle && line->inked > SHORTEST_LINE && work.lines.count < MOST_LINES &&
            !is_on_oval(&work, line))
            PUSH(memory, work.lines,
                 (straight){line->line.origin, line->line.along, line->inked, reach / (6 * line->inked)});
    if (work.ovals.count)
        add_shift(&work, traced);
    return work;
}

/* True if the stroke is likely an edge for some length to either side of a point. */
static bool runs_through(traced_stroke stroke, int index)
{
    enum { FURTHEST = 14 };
    double arms[2] = {0, 0};
    for (int i = index > FURTHEST ? index - FURTHEST : 0; i <= index + FURTHEST && i < stroke.count; i++)
        arms[i > index] += stroke.at[i].chance > LIKELY_EDGE && !stroke.at[i].is_dashed ? stroke.at[i].length : 0;
    return lesser(arms[0], arms[1]) > CROSSING_ARM;
}

int strokes_count_crossings(arena *memory, const traced_strokes *traced)
{
    LIST(segment) steps = {0};
    EACH (traced_stroke, stroke, traced->strokes)
        for (int i = 0; i + 1 < stroke->count; i++)
            if (runs_through(*stroke, i))
                PUSH(memory, steps, (segment){stroke->at[i].at, stroke->at[i + 1].at});
    int count = 0;
    for (int a = 0; a < steps.count; a++)
        for (int b = 0; b < a - 1; b++) {
            double first = 0, second = 0;
            count += fabs(steps.at[a].from.x - steps.at[b].from.x) < 4 * TRACED_SPACING &&
                     segments_cross(steps.at[a], steps.at[b], &first, &second);
        }
    return count;
}

stroke_survey strokes_survey(arena *memory, const traced_strokes *traced, double reach)
{
    arena *scratch = arena_child(memory);
    ink_carriers carriers = carriers_of_ink(scratch, traced, &FACE_ON, AXIS_Z, reach);
    stroke_survey found = {0};
    traced_stroke points = traced_points(scratch, traced);
    EACH (traced_point, point, points)
        found.length += point->length * point->chance;
    const ink_carrier *longest = NULL;
    EACH (ink_carrier, own, carriers) {
        if (own->is_circle && own->inked > SHALLOWEST_CURVE * own->radius)
            found.longest_curve = greater(found.longest_curve, own->inked);
        if (own->is_circle || own->inked < TELLING_LINE)
            continue;
        longest = longest ? longest : own;
        found.ruled_length += own->straying < RULED_LINE ? own->inked : 0;
        found.straight_across += v2_skew(own->line.along, longest->line.along) > ACROSS ? own->inked : 0;
    }
    arena_destroy(scratch);
    return found;
}
