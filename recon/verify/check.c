#include "recon/verify/check.h"

#include "models/drawing/tidy/curve_fit.h"
#include "recon/verify/cut_faces.h"
#include "recon/verify/linework.h"
#include "recon/verify/notes_met.h"
#include "recon/verify/slivers.h"

/* Lines are compared at points this share of the drawing's size apart. */
static const double PROBE_SPACING = 0.003;
/* A curve is compared as chords that stray by this share of its reach. */
static const double CHORD_SAG = 0.2;
/* Ink is unexplained only for more than this many of its reaches. A traced curve cuts corners, and gets more. */
static const double LEAST_REACHES = 0.5, FREE_REACHES = 2;
/* An edge counts as mostly missing from this share of its length. */
static const double OMITTED_SHARE = 0.4;
/* The score of a wrong style for the length of the drawing, and of a note that is not met. */
static const double STYLE_SCORE = 3, NOTE_SCORE = 1;
/* A facet lies along a seam within this sine, and belongs to a curved face if it turns by more from another. */
static const double ALONG = 0.01;

typedef struct {
    arena *memory;  /* for the result */
    arena *scratch; /* for one view */
    comparison *fit;
    const drawn_view *view;
    int index;
    redrawn_view redrawn;
    bool **is_curved; /* for each redrawn part, and each of its true faces; NULL until it is needed */
} view_check;

/* As a line or a circle where it is one, since a person knows it by that. */
static flat_curve plainest_form(const view_check *check, const flat_curve *shape, double reach)
{
    for (flat_kind kind = FLAT_LINE; kind <= FLAT_CIRCLE && shape->kind == FLAT_FREE; kind++) {
        curve_fit found = fit_curve(check->scratch, kind, shape->points, reach);
        if (found.miss < reach / 2)
            return found.shape;
    }
    flat_curve kept = *shape;
    if (kept.kind == FLAT_FREE)
        DETACH(check->memory, kept.points);
    return kept;
}

/* Edges that lie one behind the other give the same line, and so may two strokes. */
static bool is_told(const view_check *check, const flat_curve *shape, double reach)
{
    enum { PROBES = 4, MOST_RECALLED = 200 };
    residual_list told = check->fit->residuals;
    for (int i = told.count - 1; i >= 0 && i >= told.count - MOST_RECALLED && told.at[i].view == check->index; i--) {
        int near = 0;
        while (near < PROBES &&
               curve_distance(&told.at[i].line.shape, curve_point(shape, (near + 0.5) / PROBES)) < reach)
            near++;
        if (near == PROBES)
            return true;
    }
    return false;
}

static bool tell(view_check *check, doubt_kind kind, view_line line, double reach)
{
    if (is_told(check, &line.shape, reach))
        return false;
    line.shape = plainest_form(check, &line.shape, reach);
    PUSH(check->memory, check->fit->residuals, (residual){kind, check->index, line, NULL});
    check->fit->score += DOUBT_SCORE;
    return true;
}

static void tell_unmatched(view_check *check, doubt_kind kind, view_line line, double length, double reach)
{
    if (!tell(check, kind, line, reach))
        return;
    check->fit->score += LINE_SCORE * length / check->view->size;
    check->fit->unmatched += length / check->view->size;
}

static bool *curved_faces(arena *memory, const solid *body)
{
    bool *is_curved = NEW(memory, bool, solid_last_patch(body) + 1);
    EACH (solid_edge, edge, body->edges) {
        const solid_face *left = &body->faces.at[edge->faces[0]], *right = &body->faces.at[edge->faces[1]];
        if (left->patch && left->patch == right->patch)
            is_curved[left->patch] |= v3_distance(left->surface.normal, right->surface.normal) > ALONG;
    }
    return is_curved;
}

static bool lies_along_curved_face(view_check *check, const view_line *line, vec2 at)
{
    redrawn_part *part = redrawn_part_at(&check->redrawn, at);
    solid_projection *seen = &part->seen;
    bool **is_curved = &check->is_curved[part - check->redrawn.parts.at];
    *is_curved = *is_curved ? *is_curved : curved_faces(check->scratch, seen->body);
    vec2 heading = curve_heading(&line->shape, 0), own = v2_sub(at, part->origin);
    vec3 along = {{0}};
    for (int axis = 0; axis < AXES; axis++)
        along.at[axis] = v2_dot(seen->view->axis[axis], heading);
    int front = projection_face_at(seen, own);
    int_list faces = line->hidden ? projection_faces_near(seen, own) : (int_list){&front, front >= 0, 1};
    EACH (int, index, faces) {
        const solid_face *face = &seen->body->faces.at[*index];
        if ((*is_curved)[face->patch] && fabs(v3_dot(face->surface.normal, along)) < ALONG)
            return true;
    }
    return false;
}

static bool is_seam(view_check *check, const view_line *line)
{
    enum { PROBES = 3 };
    if (!check->view->may_show_seams || line->shape.kind != FLAT_LINE)
        return false;
    for (int i = 0; i < PROBES; i++)
        if (!lies_along_curved_face(check, line, curve_point(&line->shape, (i + 0.5) / PROBES)))
            return false;
    return true;
}

/* `line` is hidden as it was drawn. */
static void weigh_style(view_check *check, view_line line, double length)
{
    const drawn_view *view = check->view;
    if (length > view->least.restyled && !is_seam(check, &line) && !section_excuses(view, &check->redrawn, &line.shape))
        tell(check, DOUBT_WRONG_STYLE, line, view->least.unexplained);
    check->fit->score += STYLE_SCORE * length / view->size;
    check->fit->restyled += length / view->size;
}

/* Dashes under a solid line are no fault, so those along an edge in sight are weighed from the edge's side. */
static void weigh_stroke(view_check *check, const observed_stroke *ink, const mismatch *stretch)
{
    const drawn_view *view = check->view;
    double share = stretch->length / view->size, other_cost = observed_other_cost(ink);
    view_line line = {curve_part(check->scratch, &ink->shape, stretch->first, stretch->last),
                      ink->style == STYLE_HIDDEN};
    double least =
        greater(view->least.unexplained, (ink->shape.kind == FLAT_FREE ? FREE_REACHES : LEAST_REACHES) * ink->reach);
    if (stretch->found == WRONG_STYLE && other_cost >= COST_TELLING) {
        weigh_style(check, line, stretch->length);
    } else if (stretch->found == UNMATCHED && stretch->length > greater(least, line.hidden ? view->least.overrun : 0)) {
        if (other_cost < COST_TELLING || is_seam(check, &line) || section_excuses(view, &check->redrawn, &line.shape))
            check->fit->score += lesser(other_cost, COST_POSSIBLE) * share;
        else
            tell_unmatched(check, ink->joins_nothing ? DOUBT_STRAY_LINE : DOUBT_UNEXPLAINED_LINE, line, stretch->length,
                           ink->reach);
    }
}

static polyline as_polyline(const redrawn_line *line)
{
    return (polyline){line->points, line->hidden ? STYLE_HIDDEN : STYLE_SEEN, 0};
}

/* Returns the strokes that can stand for an edge. */
static chord_list explain_ink(view_check *check)
{
    arena *scratch = check->scratch;
    chord_list shown = {0}, all = {0}, usable = {0};
    EACH (redrawn_line, line, check->redrawn.lines) {
        polyline own = as_polyline(line);
        chords_add(scratch, &all, &own);
        if (line->duty != LINE_LEFT_OUT)
            chords_add(scratch, &shown, &own);
    }
    double spacing = PROBE_SPACING * check->view->size;
    linework edges = linework_of(scratch, shown, spacing), every_edge = linework_of(scratch, all, spacing);
    EACH (observed_stroke, ink, check->view->ink) {
        polyline own = {curve_polyline(scratch, &ink->shape, CHORD_SAG * ink->reach), ink->style, ink->reach};
        if (ink->costs[ROLE_PART] < COST_TELLING && !ink->joins_nothing)
            chords_add(scratch, &usable, &own);
        if (ink->costs[ROLE_PART] > 0)
            continue;
        check->fit->ink += observed_other_cost(ink) < COST_TELLING ? 0 : curve_length(&ink->shape) / check->view->size;
        mismatches found = linework_compare(scratch, ink->style == STYLE_EITHER ? &every_edge : &edges, &own);
        EACH (mismatch, stretch, found)
            weigh_stroke(check, ink, stretch);
    }
    return usable;
}

static void weigh_edge(view_check *check, const redrawn_line *line, const mismatch *stretch, double least)
{
    const drawn_view *view = check->view;
    vec2_list points = line->points;
    flat_curve whole = points.count > 2 ? curve_free(points) : curve_line(points.at[0], points.at[1]);
    flat_curve part = curve_part(check->scratch, &whole, stretch->first, stretch->last);
    if (stretch->found == WRONG_STYLE)
        weigh_style(check, (view_line){part, true}, stretch->length);
    if (stretch->found != UNMATCHED || stretch->length <= least ||
        !box_holds(view->region, box_at(curve_point(&part, 0.5)), 0) || section_excuses(view, &check->redrawn, &part))
        return;
    if (line->duty == LINE_REQUIRED)
        tell_unmatched(check, DOUBT_SUPPLIED_LINE, (view_line){part, line->hidden}, stretch->length,
                       view->least.unexplained);
    else
        check->fit->hides_edges = true;
}

/* A line may fade for a stretch. One that is mostly missing, as a square's sides are round a circle, was not drawn. */
static double least_undrawn(const drawn_view *view, const redrawn_line *line, mismatches found)
{
    double missing = 0, length = 0;
    EACH (mismatch, stretch, found)
        missing += stretch->found == UNMATCHED ? stretch->length : 0;
    for (int i = 1; i < line->points.count; i++)
        length += v2_distance(line->points.at[i - 1], line->points.at[i]);
    bool is_omitted = !line->hidden && view->least.omitted > 0 && missing > OMITTED_SHARE * length;
    return is_omitted ? view->least.omitted : greater(view->least.undrawn, line->hidden ? view->least.hidden : 0);
}

static void find_undrawn(view_check *check, chord_list usable)
{
    linework ink = linework_of(check->scratch, usable, PROBE_SPACING * check->view->size);
    EACH (redrawn_line, line, check->redrawn.lines) {
        if (line->duty == LINE_OPTIONAL || (line->duty == LINE_LEFT_OUT && check->fit->hides_edges))
            continue;
        polyline own = as_polyline(line);
        mismatches found = linework_compare(check->scratch, &ink, &own);
        double least = found.count ? least_undrawn(check->view, line, found) : 0;
        EACH (mismatch, stretch, found)
            weigh_edge(check, line, stretch, least);
    }
}

static void check_view(arena *memory, const hypothesis *candidate, int index, comparison *fit)
{
    view_check check = {memory, arena_child(memory), fit, &candidate->views.at[index], index, .is_curved = NULL};
    check.redrawn = view_redraw(check.scratch, candidate, check.view);
    check.is_curved = NEW(check.scratch, bool *, check.redrawn.parts.count);
    find_undrawn(&check, explain_ink(&check));
    segment stretch = check.view->cut && check.view->cut->hatched.count ? hatching_mismatch(check.view, &check.redrawn)
                                                                        : (segment){0};
    if (segment_length(stretch) > 0)
        tell_unmatched(&check, DOUBT_WRONG_HATCHING, (view_line){curve_line(stretch.from, stretch.to), false},
                       segment_length(stretch), 0);
    if (check.view->is_unclear) {
        box2 box = box2_empty();
        EACH (redrawn_line, line, check.redrawn.lines)
            box2_include_box(&box, box2_around(line->points.at, line->points.count));
        tell(&check, DOUBT_UNCLEAR_INK, (view_line){curve_line(box.low, box.high), false}, 0);
    }
    arena_destroy(check.scratch);
}

static void check_notes(arena *memory, const hypothesis *candidate, comparison *fit)
{
    arena *scratch = arena_child(memory);
    boundary skin = shape_faces(scratch, candidate->shape);
    EACH (shape_note, note, candidate->notes)
        if (!note_is_met(&skin, candidate, note)) {
            PUSH(memory, fit->residuals, (residual){.kind = DOUBT_UNMET_NOTE, .view = NO_VIEW, .note = note});
            fit->score += NOTE_SCORE;
        }
    arena_destroy(scratch);
}

static segment edge_in_view(const solid *body, const solid_edge *edge, const drawn_view *view)
{
    return (segment){v2_add(camera_project(&view->eye, body->vertices.at[edge->ends[0]]), view->origin),
                     v2_add(camera_project(&view->eye, body->vertices.at[edge->ends[1]]), view->origin)};
}

/* Such a face hides within the ink, so no line tells against it. It is named in the view that shows it longest. */
static void check_widths(arena *memory, const hypothesis *candidate, comparison *fit)
{
    arena *scratch = arena_child(memory);
    const solid_edge *edge = sliver_edge(scratch, &candidate->body, candidate->least_width);
    arena_destroy(scratch);
    if (!edge)
        return;
    residual told = {.kind = DOUBT_SLIVER};
    double longest = -1;
    for (int index = 0; index < candidate->views.count; index++) {
        segment line = edge_in_view(&candidate->body, edge, &candidate->views.at[index]);
        if (segment_length(line) > longest) {
            longest = segment_length(line);
            told.view = index;
            told.line.shape = curve_line(line.from, line.to);
        }
    }
    PUSH(memory, fit->residuals, told);
    fit->score += DOUBT_SCORE;
}

comparison hypothesis_check(arena *memory, const hypothesis *candidate)
{
    comparison fit = {.score = candidate->prior};
    for (int index = 0; index < candidate->views.count; index++)
        check_view(memory, candidate, index, &fit);
    if (candidate->least_width > 0)
        check_widths(memory, candidate, &fit);
    if (candidate->notes.count)
        check_notes(memory, candidate, &fit);
    return fit;
}
