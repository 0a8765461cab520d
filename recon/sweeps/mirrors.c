#include "recon/sweeps/mirrors.h"

#include "recon/sweeps/casting.h"

/* A side that meets the line within this sine of square runs on into its image. */
static const double RUNS_ON = 0.4;
/* A corner that is on the line counts as being this far into the half that goes. */
static const double HAIR = 1e-7;

static vec2 image_of(vec2 point, mirror_line line)
{
    return line.which == CORNER_U ? (vec2){2 * line.middle - point.x, point.y}
                                  : (vec2){point.x, 2 * line.middle - point.y};
}

static double side_miss(const sweep *own, const profile_mirror *mirror, int side)
{
    const sweep_corner *first = &own->corners.at[side], *twin = sweep_corner_at(own, mirror->pivot - side - 1);
    vec2 image = image_of(corner_point(first), mirror->line);
    double miss = v2_distance(image, corner_point(sweep_corner_at(own, mirror->pivot - side)));
    if (first->turn != twin->turn)
        return INFINITY;
    return !first->turn ? miss
                        : greater(miss, v2_distance(image_of(corner_centre(first), mirror->line), corner_centre(twin)));
}

bool profile_find_mirror(const sweep *own, int which, double within, profile_mirror *found)
{
    if (sweep_is_circle(own) || (own->is_turned && which == CORNER_U))
        return false;
    *found = (profile_mirror){.miss = within};
    for (int pivot = 0; pivot < own->corners.count; pivot++) {
        const double *first = own->corners.at[0].number, *twin = own->corners.at[pivot].number;
        if (fabs(first[!which] - twin[!which]) >= within)
            continue;
        profile_mirror next = {{which, 0}, pivot, 0};
        EACH (sweep_corner, corner, own->corners)
            next.line.middle += corner->number[which] / own->corners.count;
        for (int side = 0; side < own->corners.count && next.miss < found->miss; side++)
            next.miss = greater(next.miss, side_miss(own, &next, side));
        *found = next.miss < found->miss ? next : *found;
    }
    return found->miss < within;
}

typedef struct {
    const dimensioned_sweeps *body;
    condition_visitor *visit;
    void *context;
    int which, anchors[2]; /* the dimensions of one corner and its image, between which the line lies */
} mirror_keeper;

/* Across the line, two numbers lie evenly about it. Any others are equal. */
static void visit_pair(const mirror_keeper *work, const sweep_corner *first, const sweep_corner *twin, int number)
{
    bool is_across = number != CORNER_RADIUS && number % 2 == work->which;
    linear_form form = {.count = 0};
    form_add(&form, first->dimension[number], 1);
    form_add(&form, twin->dimension[number], is_across ? 1 : -1);
    for (int i = 0; i < 2 && is_across; i++)
        form_add(&form, work->anchors[i], -1);
    double miss = 0;
    bool binds = false;
    for (int i = 0; i < form.count; i++) {
        miss += form.terms[i].factor * work->body->dimensions.at[form.terms[i].unknown].value;
        binds |= form.terms[i].factor != 0;
    }
    if (binds)
        work->visit(work->context, &form, miss);
}

static void visit_profile(mirror_keeper *work, const sweep *own, int pivot)
{
    work->anchors[0] = own->corners.at[0].dimension[work->which];
    work->anchors[1] = own->corners.at[pivot].dimension[work->which];
    for (int side = 0; side < own->corners.count; side++) {
        const sweep_corner *first = &own->corners.at[side];
        for (int number = 0; number < (first->turn ? CORNER_NUMBERS : CENTRE_U); number++) {
            const sweep_corner *twin = sweep_corner_at(own, pivot - side - (number >= CENTRE_U));
            if (twin >= first)
                visit_pair(work, first, twin, number);
        }
    }
}

void mirrors_visit_conditions(const dimensioned_sweeps *body, double within, condition_visitor *visit, void *context)
{
    mirror_keeper work = {body, visit, context, .which = 0};
    profile_mirror mirror;
    EACH (sweep, own, body->sweeps)
        for (work.which = CORNER_U; work.which <= CORNER_V; work.which++)
            if (profile_find_mirror(own, work.which, within, &mirror))
                visit_profile(&work, own, mirror.pivot);
}

/* The sides from where the profile enters the kept half, and last the point where it leaves. */
static bool cut_half(arena *memory, const sweep *own, mirror_line line, int sign, sweep *half)
{
    vec2 along = line.which == CORNER_U ? (vec2){0, 1} : (vec2){1, 0}, places[2];
    vec2 start = v2_scale((vec2){along.y, along.x}, line.middle + sign * HAIR);
    int sides[2] = {-1, -1};
    for (int side = 0; side < own->corners.count; side++) {
        cast_side wall = cast_side_of(own, side);
        double runs[2];
        int count = cast_side_cross(&wall, start, along, runs);
        bool leaves = sign * (own->corners.at[side].number[line.which] - line.middle) > HAIR;
        if (count > 1 || (count && sides[leaves] >= 0))
            return false;
        if (count) {
            sides[leaves] = side;
            places[leaves] = v2_step(v2_scale((vec2){along.y, along.x}, line.middle), along, runs[0]);
        }
    }
    if (sides[0] < 0 || sides[1] < 0)
        return false;
    sweep_corner first = own->corners.at[sides[0]];
    first.number[CORNER_U] = places[0].x;
    first.number[CORNER_V] = places[0].y;
    PUSH(memory, half->corners, first);
    for (int i = 1; i <= (sides[1] - sides[0] + own->corners.count) % own->corners.count; i++)
        PUSH(memory, half->corners, *sweep_corner_at(own, sides[0] + i));
    PUSH(memory, half->corners, corner_of_line(places[1]));
    return true;
}

static void trim_half(sweep *half, mirror_line line, double least)
{
    if (half->corners.count > 2 && sweep_side_length(half, half->corners.count - 2) < least)
        half->corners.count--;
    if (half->corners.count > 2 && sweep_side_length(half, 0) < least) {
        half->corners.at++;
        half->corners.count--;
    }
    sweep_corner *last = sweep_corner_at(half, -1);
    half->corners.at[0].number[line.which] = last->number[line.which] = line.middle;
    half->corners.at[0].is_tangent = last->is_tangent = false;
}

/* True if the half's first side (0) or its last (1) becomes one with its image. An arc is then centred on the line. */
static bool run_on(sweep *half, mirror_line line, int end)
{
    int side = end ? half->corners.count - 2 : 0;
    vec2 heading = sweep_heading(half, side, end);
    if (fabs(line.which == CORNER_U ? heading.y : heading.x) > RUNS_ON)
        return false;
    half->corners.at[side].number[CENTRE_U + line.which] = line.middle;
    return true;
}

bool profile_mirror_half(arena *memory, sweep *own, mirror_line line, int sign, double least)
{
    sweep half = {0};
    if (sweep_is_circle(own) || (own->is_turned && line.which == CORNER_U) || !cut_half(memory, own, line, sign, &half))
        return false;
    trim_half(&half, line, least);
    bool runs_on[] = {run_on(&half, line, 0), run_on(&half, line, 1)};
    int sides = half.corners.count - 1;
    own->corners.count = 0;
    for (int i = runs_on[0]; i < sides; i++)
        PUSH(memory, own->corners, half.corners.at[i]);
    for (int i = sides - runs_on[1]; i > 0; i--) {
        const sweep_corner *start = &half.corners.at[i], *side = start - 1;
        sweep_corner image = corner_of_arc(image_of(corner_point(start), line), image_of(corner_centre(side), line),
                                           side->number[CORNER_RADIUS], side->turn);
        image.is_tangent = start->is_tangent;
        PUSH(memory, own->corners, image);
    }
    return own->corners.count > 1 && own->corners.count <= MOST_SIDES;
}
