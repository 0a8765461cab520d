#include "recon/features/inset_camera.h"

#include "models/base/ranking.h"
#include "models/geometry/lsq.h"

struct inset_tolerances {
    double fine,
        rough;     /* shares of the picture's diagonal: how far a line may be from its edge, once fitted and before */
    double aspect; /* the solid's outline must have the picture's proportions to this share */
    double direction;
};

static const struct inset_tolerances RULED = {0.002, 0.02, 0.05, 0.3 * DEGREE},
                                     FREEHAND = {0.014, 0.06, 0.15, 8 * DEGREE};
static const double ALONG_THE_INK = 15 * DEGREE;
/* Against 1 for an edge that is drawn. It is low, since tangent edges and seams may be left out. */
static const double UNDRAWN_COST = 0.3;
/* The edges must lie on this share of the ink. The outlines of round faces are no edges. */
static const double LEAST_EXPLAINED = 0.5;
/* In shares of the ink: what a camera gains by looking from the favoured side. */
static const double FAVOUR = 0.004;
enum { MOST_DIRECTIONS = 4, MOST_SAMPLES = 600, SAMPLES_AN_EDGE = 4, ROUNDS = 4, SIGNS = 8, ORDERS = 6 };

/* A short piece of one of the solid's edges. */
typedef struct {
    vec3 at, along;
} edge_sample;

typedef LIST(edge_sample) edge_samples;

typedef struct {
    arena *memory;
    inset_ink *ink;
    const inset_subject *subject;
    edge_samples samples;
    vec3 favoured;
    inset_camera best;
    double best_worth, best_explained; /* as shares of the ink */
} fitting;

inset_ink inset_ink_of(arena *memory, flat_curves lines, bool is_freehand)
{
    inset_ink ink = {lines, .box = box2_empty(), .allowed = is_freehand ? &FREEHAND : &RULED};
    box2 *boxes = NEW(memory, box2, lines.count);
    for (int i = 0; i < lines.count; i++) {
        boxes[i] = curve_box(&lines.at[i]);
        box2_include_box(&ink.box, boxes[i]);
        ink.length += curve_length(&lines.at[i]);
    }
    ink.index = box_index_build(memory, boxes, lines.count);
    ink.reach = ink.allowed->fine * box_diagonal(ink.box);
    return ink;
}

/* With a heading that is not zero, only the lines that run that way count. */
static const flat_curve *line_along(arena *memory, inset_ink *ink, vec2 at, vec2 heading, double reach)
{
    const flat_curve *nearest = NULL;
    box_index_find(memory, &ink->index, box_at(at), reach, &ink->near);
    EACH (int, index, ink->near) {
        const flat_curve *line = &ink->lines.at[*index];
        double distance = curve_distance(line, at);
        if (distance < reach &&
            (v2_length(heading) == 0 || v2_skew(curve_heading(line, curve_share(line, at)), heading) < ALONG_THE_INK)) {
            nearest = line;
            reach = distance;
        }
    }
    return nearest;
}

const flat_curve *inset_line_near(arena *memory, inset_ink *ink, vec2 at, double reach)
{
    return line_along(memory, ink, at, (vec2){0}, reach);
}

vec2 inset_place(const inset_camera *eye, vec3 point)
{
    return v2_step(eye->shift, pose_flatten(eye->plane, point), eye->scale);
}

sight inset_sight(const inset_camera *eye, vec2 at)
{
    return (sight){pose_point(eye->plane, v2_scale(v2_sub(at, eye->shift), 1 / eye->scale)),
                   v3_scale(pose_normal(eye->plane), -1)};
}

bool inset_sees(const inset_camera *eye, const trial *solid, vec3 point, double slack)
{
    crossings found;
    trial_cross(solid, &(sight){point, v3_scale(pose_normal(eye->plane), -1)}, INT32_MAX, &found);
    return !found.count || found.at[0].at > -slack;
}

static edge_samples samples_of(arena *memory, const boundary *skin)
{
    edge_samples all = {0};
    int step = (CURVE_POINTS - 1) / SAMPLES_AN_EDGE, skip = 1 + skin->edges.count * SAMPLES_AN_EDGE / MOST_SAMPLES;
    for (int i = 0; i < skin->edges.count * SAMPLES_AN_EDGE; i += skip) {
        const vec3 *at = &skin->edges.at[i / SAMPLES_AN_EDGE].points[step / 2 + step * (i % SAMPLES_AN_EDGE)];
        PUSH(memory, all, (edge_sample){*at, v3_scale(v3_sub(at[1], at[-1]), skip * step / 2.0)});
    }
    return all;
}

/* Lays the solid's outline on the picture's. False if their proportions differ. */
static bool frame_roughly(const fitting *job, inset_camera *eye)
{
    box2 box = box2_empty();
    EACH (kernel_edge, edge, job->subject->skin.edges)
        for (int i = 0; i < CURVE_POINTS; i++)
            box2_include_box(&box, box_at(pose_flatten(eye->plane, edge->points[i])));
    eye->scale = box_diagonal(job->ink->box) / box_diagonal(box);
    eye->shift = v2_step(box_centre(job->ink->box), box_centre(box), -eye->scale);
    return fabs(eye->scale * box_extent(box, AXIS_X) / box_extent(job->ink->box, AXIS_X) - 1) <
               job->ink->allowed->aspect &&
           fabs(eye->scale * box_extent(box, AXIS_Y) / box_extent(job->ink->box, AXIS_Y) - 1) <
               job->ink->allowed->aspect;
}

static vec2 heading_of(const inset_camera *eye, const edge_sample *own)
{
    return v2_scale(pose_flatten(eye->plane, own->along), eye->scale);
}

/* Changes the scale and the shift to bring the edges onto the lines that are within reach of them. */
static void draw_closer(const fitting *job, lsq *system, edge_samples seen, double reach, inset_camera *eye)
{
    lsq_clear(system);
    EACH (edge_sample, own, seen) {
        vec2 at = inset_place(eye, own->at);
        const flat_curve *line = line_along(job->memory, job->ink, at, heading_of(eye, own), reach);
        if (!line)
            continue;
        double share = curve_share(line, at);
        vec2 across = v2_left(curve_heading(line, share));
        lsq_add(system,
                (lsq_term[]){{0, v2_dot(across, pose_flatten(eye->plane, own->at))}, {1, across.x}, {2, across.y}}, 3,
                v2_dot(across, v2_sub(curve_point(line, share), at)), v2_length(heading_of(eye, own)));
    }
    if (lsq_solve(system)) {
        eye->scale += system->values[0];
        eye->shift = v2_add(eye->shift, (vec2){system->values[1], system->values[2]});
    }
}

static void try_camera(fitting *job, pose plane)
{
    inset_camera eye = {.plane = plane};
    if (!frame_roughly(job, &eye))
        return;
    edge_samples seen = {0};
    EACH (edge_sample, own, job->samples)
        if (inset_sees(&eye, job->subject->solid, own->at, job->subject->slack))
            PUSH(job->memory, seen, *own);
    lsq system = lsq_create(job->memory, 3);
    for (int round = 0; round <= ROUNDS; round++)
        draw_closer(job, &system, seen,
                    job->ink->reach * pow(job->ink->allowed->rough / job->ink->allowed->fine, 1 - 1.5 * round / ROUNDS),
                    &eye);
    double drawn = 0, undrawn = 0;
    EACH (edge_sample, own, seen) {
        vec2 heading = heading_of(&eye, own);
        bool is_drawn = line_along(job->memory, job->ink, inset_place(&eye, own->at), heading, job->ink->reach);
        *(is_drawn ? &drawn : &undrawn) += v2_length(heading) / job->ink->length;
    }
    double worth = drawn - UNDRAWN_COST * undrawn + FAVOUR * v3_dot(pose_normal(plane), job->favoured);
    if (worth > job->best_worth) {
        job->best = eye;
        job->best_worth = worth;
        job->best_explained = drawn;
    }
}

/* Three directions on paper fix how much each axis is foreshortened. Any axis may run along any, either way. */
static void try_directions(fitting *job, const double angles[AXES])
{
    double squares[AXES], sum = 0;
    for (int i = 0; i < AXES; i++)
        sum += squares[i] = sin(2 * (angles[(i + 1) % AXES] - angles[(i + 2) % AXES]));
    if (!(squares[0] * sum > 0 && squares[1] * sum > 0 && squares[2] * sum > 0))
        return;
    for (int way = 0; way < SIGNS * ORDERS; way++) {
        pose plane = {0};
        int order = way / SIGNS;
        for (int axis = 0; axis < AXES; axis++) {
            int own = (order + (order < AXES ? axis : 2 * axis)) % AXES;
            double sense = (unsigned)way >> (unsigned)axis & 1U ? -1 : 1;
            vec2 drawn = v2_scale(v2_polar(angles[own]), sense * sqrt(2 * squares[own] / sum));
            plane.x.at[axis] = drawn.x;
            plane.y.at[axis] = drawn.y;
        }
        try_camera(job, plane);
    }
}

/* For each direction its longest line, with most ink first. */
static ranking main_directions(arena *memory, flat_curves lines, double within)
{
    ranking longest = {0}, directions = {0};
    for (int i = 0; i < lines.count; i++)
        if (lines.at[i].kind == FLAT_LINE)
            PUSH(memory, longest, (rank){-curve_length(&lines.at[i]), i});
    ranking_sort(longest);
    EACH (rank, line, longest) {
        rank *same = NULL;
        EACH (rank, known, directions)
            if (v2_skew(curve_heading(&lines.at[known->index], 0), curve_heading(&lines.at[line->index], 0)) < within)
                same = known;
        if (same)
            same->key += line->key;
        else
            PUSH(memory, directions, *line);
    }
    ranking_sort(directions);
    return directions;
}

bool inset_camera_fit(arena *memory, inset_ink *ink, const inset_subject *subject, vec3 favoured, inset_camera *found)
{
    static const double ISOMETRIC[AXES] = {30 * DEGREE, 90 * DEGREE, 150 * DEGREE};
    fitting job = {memory, ink, subject, samples_of(memory, &subject->skin), favoured, .best_worth = 0};
    try_directions(&job, ISOMETRIC); /* a round part has too few straight lines to tell by */
    ranking directions = job.best_explained < LEAST_EXPLAINED
                             ? main_directions(memory, ink->lines, ink->allowed->direction)
                             : (ranking){0};
    for (int last = 2; last < directions.count && last < MOST_DIRECTIONS; last++)
        for (int middle = 1; middle < last; middle++)
            for (int first = 0; first < middle; first++) {
                double angles[AXES];
                int chosen[AXES] = {first, middle, last};
                for (int i = 0; i < AXES; i++)
                    angles[i] = v2_angle(curve_heading(&ink->lines.at[directions.at[chosen[i]].index], 0));
                try_directions(&job, angles);
            }
    *found = job.best;
    return job.best_explained >= LEAST_EXPLAINED;
}
