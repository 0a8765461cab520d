#include "recon/features/sharpen.h"

#include "models/base/ranking.h"
#include "models/drawing/meeting.h"
#include "models/geometry/boxes.h"

/* A larger blend than this share of the part, and than an edge break, belongs to its profile. */
static const double LARGEST_BLEND = 0.15;
/* In sizes of the blend: the longest line in which two blends meet, and how far a line is carried on to the sharp edge.
 */
static const double LONGEST_MITRE = 3.2, FURTHEST_ON = 3;
/* In reaches: a smaller one cannot be told from a corner that is ill drawn. */
static const double SMALLEST_BLEND = 1.3, SMALLEST_TRACED = 2;
static const double PARALLEL = 4 * DEGREE;
/* Blends are sized in steps of this. */
static const double USUAL_STEP_MM = 0.05;
enum { MOST_KINDS = 2, MOST_LINES = 1500, PROBES = 5 };

typedef struct {
    arena *memory;
    const draft *plan;
    double reach;
    kernel_blend blend;
    blend_corners corners;
} sharpening;

/* True if a line leaves `end` straight away from `corner`. In a section it may pass through that too, behind the cut.
 */
static bool runs_on_from(const draft_view *view, const inked_line *own, vec2 end, vec2 corner, double reach,
                         bool may_pass)
{
    vec2 away = v2_unit(v2_sub(end, corner));
    EACH (inked_line, line, view->lines)
        if (line != own && line->ink == INK_SOLID && line->shape.kind == FLAT_LINE &&
            segment_distance((segment){line->shape.from, line->shape.to}, end) < reach &&
            v2_skew(v2_sub(line->shape.to, line->shape.from), away) < PARALLEL &&
            greater(v2_dot(v2_sub(line->shape.from, end), away), v2_dot(v2_sub(line->shape.to, end), away)) > reach &&
            (may_pass || curve_distance(&line->shape, corner) > reach))
            return true;
    return false;
}

static void add_corner(sharpening *job, int view, const inked_line *line)
{
    const flat_curve *shape = &line->shape;
    vec2 span = v2_sub(shape->to, shape->from);
    double size = (fabs(span.x) + fabs(span.y)) / 2;
    if (line->ink != INK_SOLID || shape->kind > FLAT_CIRCLE ||
        size < (job->plan->is_traced ? SMALLEST_TRACED : SMALLEST_BLEND) * job->reach ||
        size > greater(EDGE_BREAK_MM + job->reach, LARGEST_BLEND * job->plan->size) ||
        fabs(fabs(span.x) - fabs(span.y)) > lesser(2 * job->reach, size / 4) ||
        (shape->kind == FLAT_CIRCLE && fabs(shape->turn - PI / 2) > PI / 8))
        return;
    const draft_view *in = &job->plan->views.at[view];
    for (int i = 0; i < (in->is_section ? 4 : 2); i++) {
        vec2 corner = i % 2 ? (vec2){shape->from.x, shape->to.y} : (vec2){shape->to.x, shape->from.y};
        if ((shape->kind == FLAT_LINE || v2_distance(corner, shape->oval.centre) > size) &&
            runs_on_from(in, line, shape->from, corner, job->reach, i > 1) &&
            runs_on_from(in, line, shape->to, corner, job->reach, i > 1)) {
            PUSH(job->memory, job->corners, (blend_corner){view, line, corner, {size, shape->kind == FLAT_CIRCLE}});
            return;
        }
    }
}

static bool are_alike(kernel_blend a, kernel_blend b, double reach)
{
    return a.is_round == b.is_round && fabs(a.size - b.size) < lesser(2 * reach, a.size / 4);
}

/* The line that runs beside most of this one at the blend's distance, to one side; NULL if there is none. */
static const inked_line *companion_of(const sharpening *job, const draft_view *view, const inked_line *own, int side)
{
    const inked_line *found = NULL;
    int beside = 0;
    for (int i = 0; i < PROBES && own->ink == INK_SOLID; i++) {
        double share = (i + 0.5) / PROBES;
        vec2 heading = curve_heading(&own->shape, share);
        vec2 at = v2_step(curve_point(&own->shape, share), v2_left(heading), side * job->blend.size);
        double reach = lesser(2 * job->reach + draft_slack(job->plan, &own->shape), job->blend.size / 3);
        EACH (inked_line, line, view->lines)
            if (line->ink == INK_SOLID && box_holds(curve_box(&line->shape), box_at(at), reach) &&
                curve_distance(&line->shape, at) < reach &&
                v2_skew(curve_heading(&line->shape, curve_share(&line->shape, at)), heading) < 4 * PARALLEL) {
                beside++;
                found = i <= PROBES / 2 || !found ? line : found;
                break;
            }
    }
    return 2 * beside > PROBES ? found : NULL;
}

/* True if a corner's blend, in any view, runs from the first value of a coordinate to a sharp edge at the second. */
static bool is_blend_level(const sharpening *job, int axis, double inner, double outer)
{
    EACH (blend_corner, corner, job->corners) {
        int part = view_part_along(&job->plan->views.at[corner->view], axis);
        const flat_curve *shape = &corner->line->shape;
        if (part >= 0 && fabs(v2_part(corner->corner, part) - outer) < 2 * job->reach &&
            fabs(v2_part(shape->from, part) + v2_part(shape->to, part) - outer - inner) < 4 * job->reach)
            return true;
    }
    return false;
}

static bool is_on(outline rim, const flat_curve *shape, double reach)
{
    for (int side = 0; side < rim.count; side++)
        if (outline_side_distance(rim, side, curve_point(shape, 0.5)) < reach)
            return true;
    return false;
}

/* Of two lines side by side, the one where the blend meets its face, rather than the one where the sharp edge was. */
static bool is_border(const sharpening *job, const outlined_view *view, const flat_curve *own, const flat_curve *other)
{
    if (is_on(view->rim, own, job->reach))
        return false;
    box2 boxes[] = {curve_box(own), curve_box(other)};
    for (int i = 0; i < 4; i++) {
        int part = i / 2;
        if ((level_part(own) == part || own->kind == FLAT_CIRCLE) &&
            is_blend_level(job, view->is->axes[part], v2_part(i % 2 ? boxes[0].high : boxes[0].low, part),
                           v2_part(i % 2 ? boxes[1].high : boxes[1].low, part)))
            return true;
    }
    /* On a scan, the corners of an edge break are often too small to be traced. */
    bool may_lack_corner = job->plan->is_traced && job->blend.size <= EDGE_BREAK_MM + job->reach;
    return (level_part(own) < 0 || may_lack_corner) && is_on(view->rim, other, job->reach);
}

static bool ends_on(const flat_curve *own, const flat_curve *other, double reach)
{
    return lesser(curve_distance(other, own->from), curve_distance(other, own->to)) < reach;
}

static bool meets_end_to_end(const flat_curve *a, const flat_curve *b, double reach)
{
    return lesser(lesser(v2_distance(a->from, b->from), v2_distance(a->from, b->to)),
                  lesser(v2_distance(a->to, b->from), v2_distance(a->to, b->to))) < reach;
}

/* For each line that is a border, the line beside it where the sharp edge was. A border goes on into the next. */
static const inked_line **find_borders(const sharpening *job, const outlined_view *view)
{
    inked_lines lines = view->is->lines;
    const inked_line **sharp = NEW(job->memory, const inked_line *, lines.count);
    const inked_line **beside = NEW(job->memory, const inked_line *, lines.count);
    int_list borders = {0};
    for (int i = 0; i < 2 * lines.count; i++) {
        const inked_line *own = &lines.at[i / 2], *other = companion_of(job, view->is, own, i % 2 ? 1 : -1);
        beside[i / 2] = other && !is_on(view->rim, &own->shape, job->reach) ? other : beside[i / 2];
        if (other && !sharp[i / 2] && is_border(job, view, &own->shape, &other->shape)) {
            sharp[i / 2] = other;
            PUSH(job->memory, borders, i / 2);
        }
    }
    for (int done = 0; done < borders.count; done++)
        for (int i = 0; i < lines.count; i++)
            if (beside[i] && !sharp[i] && !sharp[beside[i] - lines.at] &&
                meets_end_to_end(&lines.at[i].shape, &lines.at[borders.at[done]].shape, 2 * job->reach)) {
                sharp[i] = beside[i];
                PUSH(job->memory, borders, i);
            }
    return sharp;
}

/* A straight line that ended on a border goes on to the sharp edge. */
static void carry_on(const sharpening *job, flat_curve *own, const flat_curve *border, const flat_curve *sharp)
{
    for (int end = 0; end < 2 && own->kind == FLAT_LINE; end++) {
        vec2 at = end ? own->to : own->from, start = end ? own->from : own->to;
        if (curve_distance(border, at) > job->reach || sharp->kind > FLAT_CIRCLE)
            continue;
        flat_curve onward = curve_line(at, v2_step(at, v2_unit(v2_sub(at, start)), FURTHEST_ON * job->blend.size));
        meeting met = curves_meeting(&onward, sharp, 0);
        for (int i = 0; i < met.count; i++)
            if (curve_distance(&onward, met.at[i]) < job->reach && curve_distance(sharp, met.at[i]) < job->reach) {
                vec2 to = level_part(own) < 0 ? met.at[i]
                                              : v2_with(level_part(own), v2_part(at, level_part(own)),
                                                        v2_part(met.at[i], !level_part(own)));
                *own = end ? curve_line(start, to) : curve_line(to, start);
                break;
            }
    }
}

/* In place of a corner's blend, its two neighbours meet. */
static void close_corner(const sharpening *job, const blend_corner *corner, inked_lines *lines)
{
    for (int end = 0; end < 2; end++) {
        vec2 at = end ? corner->line->shape.to : corner->line->shape.from;
        PUSH(job->memory, *lines, (inked_line){curve_line(at, corner->corner), INK_SOLID});
    }
}

static bool is_mitre(const sharpening *job, inked_lines lines, const inked_line **sharp, const flat_curve *own)
{
    for (int i = 0; i < lines.count && level_part(own) < 0 && curve_length(own) < LONGEST_MITRE * job->blend.size; i++)
        if (sharp[i] && ends_on(own, &lines.at[i].shape, 2 * job->reach) && !curve_is_closed(own) &&
            (own->kind != FLAT_CIRCLE || fabs(own->turn - PI / 2) > PI / 8 ||
             fabs(curve_radius(own) - job->blend.size) < 2 * job->reach))
            return true;
    return false;
}

static int lines_near(inked_lines lines, const flat_curve *own, vec2 point, double reach)
{
    int count = 0;
    EACH (inked_line, line, lines)
        count += &line->shape != own && line->ink == INK_SOLID && curve_distance(&line->shape, point) < reach;
    return count;
}

/* Where tangent edges are left out, two fillets meet in a line that runs from a corner and ends in the open. */
static bool is_bare_mitre(const sharpening *job, inked_lines lines, const inked_line *line, segment *mitre)
{
    const flat_curve *own = &line->shape;
    double size = job->blend.size;
    if (!job->blend.is_round || line->ink != INK_SOLID || level_part(own) >= 0 || curve_is_closed(own) ||
        curve_length(own) > LONGEST_MITRE * size || curve_length(own) < size)
        return false;
    *mitre =
        lines_near(lines, own, own->from, size / 2) ? (segment){own->from, own->to} : (segment){own->to, own->from};
    return lines_near(lines, own, mitre->from, size / 2) > 1 && !lines_near(lines, own, mitre->to, size / 2);
}

/* As where a blend passes from a straight edge to an arc. */
static bool crosses_a_blend(const sharpening *job, inked_lines lines, const inked_line **sharp, const flat_curve *own)
{
    for (int i = 0; i < lines.count && curve_length(own) < job->blend.size + 2 * job->reach; i++)
        if (sharp[i] && ends_on(own, &lines.at[i].shape, job->reach) && ends_on(own, &sharp[i]->shape, job->reach))
            return true;
    return false;
}

static void sharpen_view(const sharpening *job, const outlined_view *view, int index, sharpened_draft *sharp)
{
    inked_lines lines = view->is->lines, kept = {0};
    const inked_line **beside = find_borders(job, view);
    bool *is_corner = NEW(job->memory, bool, lines.count);
    EACH (blend_corner, corner, job->corners)
        if (corner->view == index && !beside[corner->line - lines.at]) {
            is_corner[corner->line - lines.at] = true;
            close_corner(job, corner, &kept);
        }
    for (int i = 0; i < lines.count; i++) {
        inked_line line = lines.at[i];
        segment mitre;
        if (!is_corner[i] && !beside[i] && is_bare_mitre(job, lines, &lines.at[i], &mitre)) {
            PUSH(job->memory, sharp->mitres[index], mitre);
            sharp->runs_round = true;
            continue;
        }
        bool is_joint =
            !is_corner[i] && !beside[i] && line.ink == INK_SOLID && is_mitre(job, lines, beside, &line.shape);
        if (beside[i])
            PUSH(job->memory, sharp->borders[index], line.shape);
        sharp->runs_round |= (beside[i] && level_part(&line.shape) < 0) || is_joint;
        if (beside[i] || is_corner[i] ||
            ((is_joint || crosses_a_blend(job, lines, beside, &line.shape)) &&
             !is_on(view->rim, &line.shape, job->reach)))
            continue;
        for (int k = 0; k < lines.count; k++)
            if (beside[k] && beside[k] != &lines.at[i])
                carry_on(job, &line.shape, &lines.at[k].shape, &beside[k]->shape);
        PUSH(job->memory, kept, line);
    }
    sharp->plan.views.at[index].lines = kept;
}

static sharpened_draft sharpened(sharpening job, const outlined_draft *all, kernel_blend blend)
{
    blend_corners every = job.corners;
    ranking sizes = {0};
    job.corners = (blend_corners){0};
    EACH (blend_corner, corner, every)
        if (are_alike(corner->is, blend, job.reach)) {
            PUSH(job.memory, job.corners, *corner);
            PUSH(job.memory, sizes, (rank){corner->is.size, 0});
        }
    double size = ranking_quantile(sizes, 0.5), rounded = round(size / USUAL_STEP_MM) * USUAL_STEP_MM;
    job.blend = (kernel_blend){fabs(rounded - size) < job.reach && rounded > 0 ? rounded : size, blend.is_round};
    sharpened_draft sharp = {job.blend,
                             *job.plan,
                             job.corners,
                             NEW(job.memory, flat_curves, job.plan->views.count),
                             NEW(job.memory, segment_list, job.plan->views.count),
                             .runs_round = false};
    DETACH(job.memory, sharp.plan.views);
    for (int i = 0; i < all->views.count; i++)
        if (all->views.at[i].is->source >= 0)
            sharpen_view(&job, &all->views.at[i], i, &sharp);
    return sharp;
}

static sharpened_drafts sharpened_once(arena *memory, const draft *plan)
{
    sharpened_drafts found = {0}, others = {0};
    sharpening job = {memory, plan, 2 * plan->tolerance, .corners = {0}};
    for (int view = 0; view < plan->views.count; view++) {
        if (plan->views.at[view].lines.count > MOST_LINES)
            return found;
        EACH (inked_line, line, plan->views.at[view].lines)
            add_corner(&job, view, line);
    }
    ranking kinds = {0};
    for (int i = 0; i < job.corners.count; i++) {
        rank *kind = NULL;
        EACH (rank, known, kinds)
            kind = are_alike(job.corners.at[known->index].is, job.corners.at[i].is, job.reach) ? known : kind;
        if (kind)
            kind->key--;
        else
            PUSH(memory, kinds, (rank){-1, i});
    }
    ranking_sort(kinds);
    outlined_draft all = kinds.count ? draft_outlined(memory, plan) : (outlined_draft){0};
    for (int i = 0; i < kinds.count && i <= MOST_KINDS; i++) {
        sharpened_draft next = sharpened(job, &all, job.corners.at[kinds.at[i].index].is);
        PUSH(memory, *(next.runs_round ? &found : &others), next);
    }
    EACH (sharpened_draft, next, others)
        PUSH(memory, found, *next);
    found.count = found.count < MOST_KINDS ? found.count : MOST_KINDS;
    return found;
}

sharpened_drafts drafts_sharpened(arena *memory, const draft *plan)
{
    sharpened_drafts found = sharpened_once(memory, plan);
    if (found.count < 2 || !found.at[1].runs_round)
        return found;
    const sharpened_draft *smaller =
        COPY(memory, sharpened_draft, &found.at[found.at[1].blend.size < found.at[0].blend.size], 1);
    sharpened_drafts further = sharpened_once(memory, &smaller->plan);
    if (further.count && further.at[0].runs_round) {
        further.at[0].from = smaller;
        PUSH(memory, found, further.at[0]);
    }
    return found;
}
