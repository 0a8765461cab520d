#include "recon/sweeps/swept_reading.h"

#include "models/solid/exact.h"
#include "recon/sweeps/complexity.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/reframing.h"

/* The kernel's tolerances suit parts of about this size, in millimetres. */
static const double WORKING_SIZE = 100;
/* A hand's noise is about this share of the reach within which its ink is sought. */
static const double NOISE_OF_REACH = 0.15;
/* Ink matches within this distance, half a pen, and this many times its own median distance from the edges. */
static const double LEAST_REACH = 0.004, REACH_MEDIANS = 7;
/* In the check's score, for a unit of complexity. */
static const double PRIOR_OF_UNIT = 0.15;
/* A hand that needs this reach is rough. */
static const double ROUGH = 0.035;
/* More oddity than this is a doubt. */
static const double ODDEST_RULED = 3.2, ODDEST_FREEHAND = 2;
/* The more detail a solid has, the closer the ink must keep to it: these are the most for its detail times its strain
 * for each length of line. */
static const double LOOSEST_RULED = 0.9, LOOSEST_FREEHAND = 0.17;
/* Directions that call for more than this times the fitted proportions are not to be trusted. */
static const double MOST_STRETCH = 1.6;
/* An edge whose picture strays less than this from its chord is straight. */
static const double STRAIGHT = 1e-5;

static bool make_solid(arena *memory, reading *read, sweep_list sweeps)
{
    vec3 origin = {{0}}, up = {{WORKING_SIZE, WORKING_SIZE, WORKING_SIZE}},
         down = v3_scale(up, 1 / square(WORKING_SIZE));
    sweep_list sized = sweeps_rescaled(memory, sweeps, origin, up);
    const kernel_shape *shape = sweeps_shape(memory, sized);
    solid made;
    if (shape && exact_polyhedron(memory, shape, &made)) {
        read->body = solid_rescaled(memory, &made, origin, down);
        return true;
    }
    if (!exact_mesh(memory, shape, &made) || !solid_link_edges(memory, &made))
        return false;
    read->facets = solid_rescaled(memory, &made, origin, down);
    read->sweeps = sweeps_rescaled(memory, sized, origin, down);
    return true;
}

/* Nothing round fixes the proportions of a flat-faced solid, so they follow from the directions as a graph's do. */
static void undo_foreshortening(arena *memory, reading *read)
{
    vec3 scales = camera_drawn_scales(&read->view, read->drawn.hand_noise), stretch;
    for (int axis = 0; axis < AXES; axis++) {
        stretch.at[axis] = v2_length(read->view.axis[axis]) / scales.at[axis];
        if (!(stretch.at[axis] < MOST_STRETCH && stretch.at[axis] > 1 / MOST_STRETCH))
            return;
    }
    for (int axis = 0; axis < AXES; axis++) {
        read->view.axis[axis] = v2_scale(read->view.axis[axis], 1 / stretch.at[axis]);
        read->view.taper.at[axis] /= stretch.at[axis];
    }
    read->body = solid_rescaled(memory, &read->body, (vec3){{0}}, stretch);
}

static int vertex_at(arena *memory, drawing *graph, vec2 at)
{
    for (int i = 0; i < graph->vertices.count; i++)
        if (v2_distance(graph->vertices.at[i], at) < EDGE_SPACING / 3)
            return i;
    PUSH(memory, graph->vertices, at);
    return graph->vertices.count - 1;
}

static void add_line(arena *memory, drawing *graph, segment line, vec3 along, bool is_dashed)
{
    int ends[] = {vertex_at(memory, graph, line.from), vertex_at(memory, graph, line.to)};
    EACH (drawn_line, known, graph->lines)
        if (known->ends[0] + known->ends[1] == ends[0] + ends[1] &&
            (known->ends[0] == ends[0] || known->ends[0] == ends[1]))
            return;
    int stroke = graph->lines.count;
    if (ends[0] != ends[1])
        PUSH(memory, graph->lines,
             (drawn_line){
                 {ends[0], ends[1]}, is_dashed ? LINE_DASHED : LINE_SOLID, stroke, v3_exact_axis(along), graph->pen});
}

/* One of the solid's edges, or a stretch of one that is in sight. */
static void add_edge(arena *memory, reading *read, const edge_point *first, const edge_point *last)
{
    vec2_list points = {0};
    PUSH(memory, points, v2_step(first->at, first->along, -first->length / 2));
    for (const edge_point *own = first; own <= last; own++)
        PUSH(memory, points, own->at);
    PUSH(memory, points, v2_step(last->at, last->along, last->length / 2));
    segment chord = {points.at[0], points.at[points.count - 1]};
    if (segment_distance(chord, points.at[points.count / 2]) < STRAIGHT)
        add_line(memory, &read->drawn, chord, v3_sub(last->point, first->point), false);
    else
        PUSH(memory, read->marks, (round_mark){.kind = MARK_CURVE, .shown = 1, .rim = points});
}

static void add_drawing(arena *memory, workbench *bench, const trial *own, reading *read)
{
    edges_redraw(bench->memory, bench->body, &own->view, &bench->edges); /* without their drift */
    const edge_point *edges = bench->edges.at;
    for (int first = 0, end = 1; first < bench->edges.count; first = end++) {
        if (!edge_is_due(own, &edges[first]))
            continue;
        while (end < bench->edges.count && edge_is_due(own, &edges[end]) && edge_follows(&edges[end], &edges[end - 1]))
            end++;
        if (end - first > 1)
            add_edge(memory, read, &edges[first], &edges[end - 1]);
    }
    drawing_drop_unused_vertices(memory, &read->drawn);
    read->neat = read->drawn;
}

static bool shows_dashes(const workbench *bench)
{
    double length = 0;
    for (int i = 0; i < bench->ink.points.count; i++)
        if (is_paired(&bench->of_ink[i]) && bench->edges.at[bench->of_ink[i].partner].is_hidden)
            length += bench->ink.points.at[i].length;
    return length > 2 * least_mismatch(bench);
}

static vec2 place_of(const trial *own, const sweep *part)
{
    box3 box = sweep_box(part);
    return camera_project(&own->view, v3_mix(box.low, box.high, 0.5));
}

/* A rough hand puts the far rim of a bore anywhere. */
static bool may_go_through(const workbench *bench, const trial *own, int index)
{
    const sweep *bore = &own->sweeps.at[index];
    box3 all = sweeps_box(own->sweeps);
    return bench->ink.reach > ROUGH && !bore->adds && !bore->is_turned && sweep_is_circle(bore) && !own->is_wireframe &&
           cut_is_blind(own, bench->body, index) &&
           3 * (bore->ends[1] - bore->ends[0]) > all.high.at[bore->axis] - all.low.at[bore->axis];
}

static bool is_too_loose(const workbench *bench, const trial *own)
{
    const sweep *first = own->sweeps.at;
    bool is_plain =
        own->sweeps.count == 1 && (first->is_turned || sweep_is_primitive(first) || first->corners.count < 4);
    return !is_plain && own->asks.detail * trial_mean_strain(bench, own) >
                            (bench->traced->is_ruled ? LOOSEST_RULED : LOOSEST_FREEHAND);
}

/* A prism with no right angle looks the same at other proportions, from elsewhere. A hand's is taken as it seems. */
static bool lacks_right_angles(const workbench *bench, const trial *own)
{
    EACH (sweep, part, own->sweeps)
        for (int side = 0; side < part->corners.count; side++)
            if (sweep_is_square(part, side) && sweep_is_square(part, side + 1))
                return false;
    return bench->traced->is_ruled && own->lens == LENS_PERSPECTIVE && sweeps_are_prisms(own->sweeps);
}

/* With no face hiding another, several flat-faced bodies can be seated in too many ways for a hand's lines to tell. */
static bool has_open_seats(const workbench *bench, const trial *own, const reading *read)
{
    enum { MOST_BODIES = 2 };
    return own->is_wireframe && !bench->traced->is_ruled && read->body.faces.count && own->sweeps.count > MOST_BODIES;
}

/* With odd enough shapes, any ink can be matched. */
static void add_own_doubts(arena *memory, const workbench *bench, const trial *own, reading *read)
{
    for (int i = 0; i < own->sweeps.count; i++)
        if (own->rival == i + 1 || may_go_through(bench, own, i)) {
            read->has_rival = true;
            read->rival_at = place_of(own, &own->sweeps.at[i]);
        }
    vec2 at = place_of(own, &own->sweeps.at[own->sweeps.count - 1]);
    if (!read->has_rival && (lacks_right_angles(bench, own) || has_open_seats(bench, own, read))) {
        read->has_rival = true;
        read->rival_at = at;
    }
    box2 all = box2_empty();
    EACH (edge_point, edge, bench->edges)
        box2_include(&all, edge->at);
    if (is_too_loose(bench, own) && !read->doubts.count)
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_UNCLEAR_INK, .where = {all.low, all.high}});
    if (own->asks.oddity > (bench->traced->is_ruled ? ODDEST_RULED : ODDEST_FREEHAND) && !read->doubts.count)
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_OTHER_SOLID, .where = {at, at}});
}

reading swept_reading(arena *memory, workbench *bench, const trial *own)
{
    reading read = {.view = own->view,
                    .back_assumed = !own->is_wireframe,
                    .score = PRIOR_OF_UNIT * (own->asks.bulk + own->asks.detail + own->asks.oddity)};
    if (!make_solid(memory, &read, own->sweeps))
        return (reading){.score = INFINITY};
    read.doubts = trial_mismatches(memory, bench, own);
    add_own_doubts(memory, bench, own, &read);
    read.kind = own->is_wireframe ? DRAWN_WIREFRAME : shows_dashes(bench) ? DRAWN_DASHED : DRAWN_VISIBLE;
    read.drawn.set_aside = bench->traced->set_aside;
    read.drawn.pen = bench->traced->pen;
    read.drawn.hand_noise = bench->traced->is_ruled ? 0 : NOISE_OF_REACH * bench->ink.reach;
    add_drawing(memory, bench, own, &read);
    if (read.body.faces.count && !bench->traced->is_ruled)
        undo_foreshortening(memory, &read);
    return read;
}

static bool is_alike(const traced_point *a, const traced_point *b)
{
    return (a->chance > LIKELY_EDGE) == (b->chance > LIKELY_EDGE) && a->is_dashed == b->is_dashed;
}

/* Each stretch of a stroke has one role. */
static void observe_stroke(arena *memory, traced_stroke stroke, double reach, observations *all)
{
    for (int first = 0, end = 1; first < stroke.count - 1; first = end++) {
        vec2_list points = {0};
        double slack = 0;
        while (end < stroke.count - 1 && is_alike(&stroke.at[end], &stroke.at[first + 1]))
            end++;
        for (int i = first; i <= end; i++) {
            PUSH(memory, points, stroke.at[i].at);
            slack = greater(slack, stroke.at[i].slack);
        }
        const traced_point *typical = &stroke.at[first + 1];
        observed_stroke ink =
            observed_as(curve_free(points), typical->is_dashed ? STYLE_EITHER : STYLE_SEEN, reach + slack, ROLE_PART);
        if (typical->chance <= LIKELY_EDGE)
            observed_allow(&ink, ROLE_NOTE, 0);
        PUSH(memory, *all, ink);
    }
}

/* Each stroke goes back by the drift of the edges that it is paired with. */
static traced_stroke without_drift(arena *memory, const workbench *bench, traced_stroke stroke, const pairing *pairs)
{
    enum { NEIGHBOURS = 4 };
    DETACH(memory, stroke);
    for (int i = 0; i < stroke.count; i++) {
        vec2 sum = {0, 0};
        int count = 0;
        for (int k = i > NEIGHBOURS ? i - NEIGHBOURS : 0; k <= i + NEIGHBOURS && k < stroke.count; k++) {
            const edge_point *edge = is_paired(&pairs[k]) ? &bench->edges.at[pairs[k].partner] : NULL;
            sum = edge ? v2_step(sum, v2_left(edge->along), edge->drift) : sum;
            count += edge != NULL;
        }
        stroke.at[i].at = v2_step(stroke.at[i].at, sum, count ? -1.0 / count : 0);
    }
    return stroke;
}

hypothesis swept_hypothesis(arena *memory, workbench *bench, const trial *own, const reading *read)
{
    /* The reach is measured from the ink, or the loosest search would match anything. */
    double reach = LEAST_REACH + bench->traced->pen / 2 + REACH_MEDIANS * trial_straying(bench, own);
    reach = lesser(reach, bench->ink.reach);
    const pairing *pairs = bench->of_ink;
    double least = least_mismatch(bench);
    drawn_view view = {.eye = read->view,
                       .region = WHOLE_PLANE,
                       .hidden = read->kind == DRAWN_WIREFRAME ? HIDDEN_AS_SEEN
                                 : read->kind == DRAWN_DASHED  ? HIDDEN_SOME_DASHED
                                                               : HIDDEN_OMITTED,
                       .size = 1,
                       .least = {least, least, INFINITY, 0, 0, 0}};
    EACH (traced_stroke, stroke, bench->traced->strokes) {
        observe_stroke(memory, without_drift(memory, bench, *stroke, pairs), reach, &view.ink);
        pairs += stroke->count;
    }
    hypothesis candidate = {.body = *reading_shape(read),
                            .prior = read->score,
                            .least_width =
                                greater(bench->traced->pen, bench->traced->is_ruled ? 0 : bench->ink.reach / 3)};
    PUSH(memory, candidate.views, view);
    return candidate;
}
