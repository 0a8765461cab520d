#include "recon/sweeps/extrusions.h"

#include "models/base/ranking.h"
#include "recon/sweeps/prisms.h"

/* Shifts are counted in bins of this length of picture. */
static const double SHIFT_BIN = 0.003;
/* A stroke and its copy are parallel to within this sine. */
static const double COPY_SKEW = 0.3;
/* A shift counts if it has this share of the best one's votes. */
static const double LEAST_VOTES = 0.2;
/* A face is probed this far to either side. It is seated, or is a mouth, if this share of it lies on the solid's skin.
 */
static const double PROBE_DEPTH = 5e-4, LEAST_CONTACT = 0.15;
/* What a face that is only flush counts for beside one that is seated, and each further face that lines up. */
static const double FLUSH_WORTH = 0.3, LINED_UP_WORTH = 0.25;
/* A profile is offered if it gains this share of the best one's gain. */
static const double LEAST_GAIN = 0.25;
/* At least this share of a blind cut is in the solid. A round one may break out at an edge. */
static const double LEAST_CUT = 0.2;
/* A first body may have been cut from a block, if it is this share of one. */
static const double LEAST_KEPT = 0.6;
enum { SHIFT_BINS = 320, MOST_SHIFTS = 4, MOST_SEATS = 3, MOST_PROFILES = 5, FACE_PROBES = 14 };

/* Levels of far ends, from the plane through the origin. The likeliest first. */
typedef struct {
    double at[MOST_SHIFTS];
    int count;
} shifts;

static void vote_for_shifts(const leftovers *left, int axis, double away, const traced_point *ink,
                            double votes[SHIFT_BINS])
{
    const camera *view = &left->parent->view;
    vec2 along = camera_direction(view, axis, ink->at);
    double crossing = fabs(v2_cross(along, ink->along));
    double depth = 1 + v3_dot(view->taper, camera_unproject(view, ink->at, (plane){v3_axis(axis), 0}));
    for (int i = 0; i < left->bench->ink.points.count && crossing > COPY_SKEW / 2; i++) {
        const traced_point *copy = &left->marks.points.at[i];
        vec2 apart = v2_sub(copy->at, ink->at);
        double aside = fabs(v2_cross(along, apart));
        if (aside >= crossing * TRACED_SPACING)
            continue;
        aside /= crossing * TRACED_SPACING;
        double level =
            depth * v2_dot(apart, along) / v2_dot(v2_step(view->axis[axis], copy->at, -view->taper.at[axis]), along);
        double bin = away * level * v2_length(view->axis[axis]) / SHIFT_BIN;
        double parallel = 1 - square(v2_cross(ink->along, copy->along) / COPY_SKEW);
        if (bin >= 0 && bin < SHIFT_BINS && parallel > 0)
            votes[(int)bin] += ink->length * sqrt(ink->chance * copy->chance * crossing) * (1 - aside) * parallel;
    }
}

static shifts find_shifts(const leftovers *left, int axis)
{
    double votes[SHIFT_BINS] = {0}, smoothed[SHIFT_BINS] = {0}, best = 0;
    const camera *view = &left->parent->view;
    double away = camera_eye(view).towards.at[axis] > 0 ? -1 : 1;
    for (int i = 0; i < left->bench->ink.points.count; i += 2)
        vote_for_shifts(left, axis, away, &left->marks.points.at[i], votes);
    left->bench->effort -= (long)square(left->bench->ink.points.count) / 400;
    int width = 1 + (int)(left->bench->ink.reach / (2 * SHIFT_BIN));
    int least = 1 + (int)(greater(left->bench->traced->pen, left->bench->ink.reach / 3) / SHIFT_BIN);
    for (int i = least; i < SHIFT_BINS; i++)
        for (int k = i - width > least ? i - width : least; k <= i + width && k < SHIFT_BINS; k++)
            smoothed[i] += votes[k] * (1 - square((k - i) / (width + 1.0)));
    double scale = away * SHIFT_BIN / v2_length(view->axis[axis]);
    shifts found = {.count = 0};
    while (found.count < MOST_SHIFTS) {
        int peak = 0;
        for (int i = 1; i < SHIFT_BINS; i++)
            peak = smoothed[i] > smoothed[peak] ? i : peak;
        best = greater(best, smoothed[peak]);
        if (smoothed[peak] <= LEAST_VOTES * best)
            break;
        found.at[found.count++] = (peak + 0.5) * scale;
        for (int i = peak > 2 * width ? peak - 2 * width : 0; i <= peak + 2 * width && i < SHIFT_BINS; i++)
            smoothed[i] = 0;
    }
    return found;
}

/* Towards the eye. It keeps its picture. */
static sweep slid(arena *memory, const sweep *own, eye_point eye, double by)
{
    sweep moved = sweep_copy(memory, own);
    double scale = 1 - eye.nearness * by;
    vec2 step = v2_scale(point_across(own->axis, eye.towards), by);
    for (int end = 0; end < 2; end++)
        moved.ends[end] = moved.ends[end] * scale + by * eye.towards.at[own->axis];
    EACH (sweep_corner, corner, moved.corners)
        for (int which = 0; which < CORNER_NUMBERS; which++)
            corner->number[which] = corner->number[which] * scale + (which == CORNER_RADIUS ? 0
                                                                     : which % 2            ? step.y
                                                                                            : step.x);
    return moved;
}

/* A flat face of an extrusion that is square to an axis. */
typedef struct {
    int side; /* or an end */
    int axis;
    double level, outwards;
} flat;

static bool flat_of(const sweep *own, int side, flat *face)
{
    if (side < 0) {
        *face = (flat){side, own->axis, own->ends[side == HIGH_END], side == HIGH_END ? 1 : -1};
        return true;
    }
    vec2 from = corner_point(&own->corners.at[side]), to = corner_point(sweep_corner_at(own, side + 1));
    bool keeps_u = from.x == to.x;
    *face = (flat){side, axis_after(own->axis, keeps_u ? 1 : 2), keeps_u ? from.x : from.y,
                   (keeps_u ? to.y > from.y : to.x < from.x) ? 1 : -1};
    return !own->corners.at[side].turn && (keeps_u || from.y == to.y);
}

/* The shares of a face that have the solid only outside them, and only inside; and of the second, those in sight. */
typedef struct {
    double seated, flush, in_sight;
} contact;

static contact contact_of(const leftovers *left, const sweep *own, flat face)
{
    cast_sweep cast;
    cast_sweep_prepare(&cast, own);
    box3 box = cast.box;
    if (face.side >= 0)
        box = (box3){point_on_level(own->axis, cast.sides[face.side].from, own->ends[0]),
                     point_on_level(own->axis, cast.sides[face.side].to, own->ends[1])};
    contact found = {0, 0, 0};
    int count = 0;
    vec3 out = v3_scale(v3_axis(face.axis), face.outwards * PROBE_DEPTH);
    for (int i = 1; i <= 3 * FACE_PROBES && count < FACE_PROBES; i++) {
        vec3 point = box_probe(box, i);
        point.at[face.axis] = face.level;
        if (!cast_sweep_holds(&cast, v3_sub(point, out)))
            continue;
        bool outside = casting_holds(left->body, v3_add(point, out)),
             inside = casting_holds(left->body, v3_sub(point, out));
        count++;
        found.seated += outside && !inside;
        found.flush += inside && !outside;
        found.in_sight += inside && !outside &&
                          !casting_blocks(left->body, v3_add(point, out),
                                          v3_unit(eye_direction(camera_eye(&left->parent->view), point)));
    }
    left->bench->effort -= count / 2;
    return count ? (contact){found.seated / count, found.flush / count, found.in_sight / count} : found;
}

/* Slides it until that face is at the level, and makes sure that it is there exactly. */
static bool slide_onto(const leftovers *left, const sweep *own, flat *face, double level, sweep *moved)
{
    eye_point eye = camera_eye(&left->parent->view);
    double speed = eye.towards.at[face->axis] - eye.nearness * face->level, by = (level - face->level) / speed;
    if (fabs(speed) < 0.05 || fabs(by) > 1.5 || eye.nearness * by > 0.7)
        return false;
    *moved = slid(left->memory, own, eye, by);
    face->level = level;
    if (face->side < 0)
        moved->ends[face->side == HIGH_END] = level;
    for (int end = 0; end < 2 && face->side >= 0; end++)
        sweep_corner_at(moved, face->side + end)->number[face->axis == axis_after(own->axis, 1) ? CORNER_U : CORNER_V] =
            level;
    return true;
}

static bool meets_parent(const leftovers *left, const sweep *own)
{
    return box3_near(sweep_box(own), sweeps_box(left->parent->sweeps), left->bench->ink.reach);
}

static int faces_lined_up(const leftovers *left, const sweep *own)
{
    int count = 0;
    flat face;
    for (int side = HIGH_END; side < own->corners.count; side++) {
        bool lines_up = false;
        EACH (sweep_dimension, known, left->dimensioned.dimensions)
            lines_up |= known->is_face && flat_of(own, side, &face) && known->kind == face.axis &&
                        fabs(known->value - face.level) < left->bench->ink.reach;
        count += lines_up;
    }
    return count;
}

static double seat_worth(const leftovers *left, const sweep *own, flat face)
{
    contact touch = contact_of(left, own, face);
    if (touch.flush < LEAST_CONTACT && (!own->adds || touch.seated < LEAST_CONTACT / 2))
        return 0;
    double solid = leftovers_solid_share(left, own);
    double worth =
        !own->adds ? touch.flush * (solid > 0.5) : (touch.seated + FLUSH_WORTH * touch.flush) * (solid < 0.7);
    return worth > 0 ? worth + (own->adds ? 1 - solid : solid) + LINED_UP_WORTH * faces_lined_up(left, own) : 0;
}

/* A base seems to end where something stands on it. So it may go on under a body that is level with its face, and that
 * it only just reaches. */
static void offer_on_longer_base(leftovers *left, const sweep *own, flat face)
{
    const trial *parent = left->parent;
    box3 foot = sweep_box(own);
    for (int i = 0; i < parent->sweeps.count && own->adds; i++) {
        const sweep *base = &parent->sweeps.at[i];
        box3 box = sweep_box(base);
        if (!base->adds || base->is_turned || sweep_is_circle(base) || !box3_near(box, foot, left->bench->ink.reach) ||
            (face.outwards > 0 ? box.low : box.high).at[face.axis] != face.level)
            continue;
        trial longer = trial_copy(left->memory, parent);
        box3 under = foot;
        under.low.at[face.axis] = under.high.at[face.axis] = face.level;
        for (int axis = 0; axis < AXES; axis++) { /* it grows only where it is well short */
            if (under.low.at[axis] >= box.low.at[axis] - left->bench->ink.reach)
                under.low.at[axis] = box.low.at[axis];
            if (under.high.at[axis] <= box.high.at[axis] + left->bench->ink.reach)
                under.high.at[axis] = box.high.at[axis];
        }
        sweep_stretch(&longer.sweeps.at[i], under);
        left->parent = &longer;
        leftovers_offer(left, own);
        left->parent = parent;
    }
}

static void offer_seated(leftovers *left, const sweep *own)
{
    sweep_list seats = {0};
    ranking order = {0};
    for (int side = HIGH_END; side < own->corners.count; side++)
        EACH (sweep_dimension, known, left->dimensioned.dimensions) {
            flat face;
            sweep moved;
            if (!known->is_face || !flat_of(own, side, &face) || known->kind != face.axis ||
                !slide_onto(left, own, &face, known->value, &moved) || !meets_parent(left, &moved))
                continue;
            double worth = seat_worth(left, &moved, face);
            if (worth == 0)
                offer_on_longer_base(left, &moved, face);
            PUSH(left->memory, order, (rank){-worth, seats.count});
            PUSH(left->memory, seats, moved);
        }
    ranking_sort(order);
    for (int i = 0, offered = 0; i < order.count && order.at[i].key < 0 && offered < MOST_SEATS; i++) {
        bool is_new = true;
        for (int k = 0; k < i; k++)
            is_new &= fabs(seats.at[order.at[i].index].ends[0] - seats.at[order.at[k].index].ends[0]) >
                      left->bench->ink.reach / 4;
        if (is_new)
            leftovers_offer(left, &seats.at[order.at[i].index]);
        offered += is_new;
    }
}

/* It goes as far as one of the shifts says, or through to a face where it comes out. */
static void offer_depths(leftovers *left, sweep mouth, int near, double scale, const shifts *depths)
{
    double level = mouth.ends[near];
    for (int i = 0; i < depths->count; i++) {
        mouth.ends[!near] = level + scale * depths->at[i];
        if (leftovers_solid_share(left, &mouth) > LEAST_CUT)
            leftovers_offer(left, &mouth);
    }
    EACH (sweep_dimension, known, left->dimensioned.dimensions) {
        if (!known->is_face || known->kind != mouth.axis || (near ? known->value >= level : known->value <= level))
            continue;
        flat face;
        mouth.ends[!near] = known->value;
        if (flat_of(&mouth, near ? LOW_END : HIGH_END, &face) && contact_of(left, &mouth, face).flush >= LEAST_CONTACT)
            leftovers_offer(left, &mouth);
    }
}

static void offer_mouth(leftovers *left, sweep own, const shifts *depths)
{
    const double thickness = 0.01;
    int near = camera_eye(&left->parent->view).towards.at[own.axis] > 0;
    own.adds = false;
    own.ends[!near] = near ? -thickness : thickness;
    EACH (sweep_dimension, known, left->dimensioned.dimensions) {
        flat face;
        sweep moved;
        if (known->is_face && known->kind == own.axis && flat_of(&own, near ? HIGH_END : LOW_END, &face) &&
            slide_onto(left, &own, &face, known->value, &moved) && meets_parent(left, &moved) &&
            contact_of(left, &moved, face).in_sight > LEAST_CONTACT)
            offer_depths(left, moved, near, (moved.ends[1] - moved.ends[0]) / thickness, depths);
    }
}

/* The camera's scale holds at the origin, so the first body goes there. */
static void offer_first(leftovers *left, const sweep *own)
{
    eye_point eye = camera_eye(&left->parent->view);
    box3 box = sweep_box(own);
    double height = v3_dot(eye.towards, v3_mix(box.low, box.high, 0.5));
    sweep moved = slid(left->memory, own, eye, -height / (1 - eye.nearness * height));
    leftovers_offer(left, &moved);
}

void extrusion_reseat(leftovers *left, sweep own)
{
    for (int adds = 0; adds < 2; adds++) {
        own.adds = adds;
        offer_seated(left, &own);
    }
}

/* A disc may be the free end of an arm, flush with one end of a boss that hides the rest. The arm is as wide as the
 * disc all along, or widens to the boss. */
static void offer_arms(leftovers *left, const sweep *disc)
{
    EACH (sweep, boss, left->parent->sweeps)
        for (int end = 0;
             end < 2 && boss->adds && !boss->is_turned && sweep_is_circle(boss) && boss->axis == disc->axis; end++) {
            flat face;
            sweep arm;
            flat_of(disc, end ? HIGH_END : LOW_END, &face);
            if (!slide_onto(left, disc, &face, boss->ends[end], &arm))
                continue;
            circular_arc tip = sweep_arc(&arm, 0), root = sweep_arc(boss, 0);
            for (int widens = 1; widens >= 0 && v2_distance(tip.centre, root.centre) > greater(root.radius, tip.radius);
                 widens--) {
                root.radius = widens ? root.radius : tip.radius;
                sweep_make_link(left->memory, &arm, root, tip);
                leftovers_offer(left, &arm);
            }
        }
}

static void offer_profile(leftovers *left, sweep own, const shifts *depths)
{
    if (!left->parent->sweeps.count) {
        offer_first(left, &own);
        sweep blank = sweep_blank(left->memory, &own);
        if (!sweep_is_circle(&own) && sweep_area(&own) > LEAST_KEPT * sweep_area(&blank))
            offer_first(left, &blank);
    } else if (own.ends[0] == own.ends[1]) {
        offer_mouth(left, own, depths);
    } else if (left->parent->is_wireframe) {
        extrusion_reseat(left, own);
    } else {
        offer_seated(left, &own);
    }
}

static void offer_best(leftovers *left, found_profiles found, const shifts depths[AXES], profile_style style)
{
    ranking order = {0};
    for (int i = 0; i < found.count; i++)
        if (found.at[i].style == style)
            PUSH(left->memory, order, (rank){-found.at[i].gain, i});
    ranking_sort(order);
    for (int i = 0; i < order.count && i < MOST_PROFILES && order.at[i].key < LEAST_GAIN * order.at[0].key; i++) {
        const sweep *own = &found.at[order.at[i].index].shape;
        offer_profile(left, *own, &depths[own->axis]);
        if (style == PROFILE_CIRCLE && own->ends[0] < own->ends[1] && left->bench->range == SWEEPS_ANY)
            offer_arms(left, own);
    }
}

static void add_found(arena *memory, found_profiles *all, found_profiles more)
{
    EACH (found_profile, own, more)
        PUSH(memory, *all, *own);
}

void extrusions_offer(leftovers *left, const ink_carriers carriers[AXES])
{
    found_profiles bodies = {0}, mouths = {0};
    shifts depths[AXES] = {0};
    for (int axis = 0; axis < AXES; axis++) {
        if (!carriers[axis].count)
            continue;
        profile_maze *maze = maze_build(left, carriers[axis], axis);
        depths[axis] = find_shifts(left, axis);
        for (int i = 0; i < depths[axis].count; i++)
            add_found(left->memory, &bodies, maze_search(maze, depths[axis].at[i]));
        for (int i = 0; i < depths[axis].count && left->parent->is_wireframe && left->bench->range != SWEEPS_ROUND; i++)
            add_found(left->memory, &bodies, prisms_find(left, axis, depths[axis].at[i]));
        if (left->parent->sweeps.count)
            add_found(left->memory, &mouths, maze_search(maze, 0));
    }
    for (profile_style style = 0; style < PROFILE_STYLES; style++) {
        offer_best(left, bodies, depths, style);
        offer_best(left, mouths, depths, style);
    }
}

void extrusion_redraft(leftovers *left, const sweep *old, ink_carriers carriers)
{
    eye_point eye = camera_eye(&left->parent->view);
    int near = eye.towards.at[old->axis] > 0;
    double level = old->ends[near], towards = eye.towards.at[old->axis];
    sweep at_origin = slid(left->memory, old, eye, -level / (towards - eye.nearness * level));
    bool shows_far_end = old->adds || left->parent->is_wireframe;
    found_profiles found =
        maze_search(maze_build(left, carriers, old->axis), shows_far_end ? at_origin.ends[!near] : 0);
    if (left->parent->is_wireframe)
        add_found(left->memory, &found, prisms_find(left, old->axis, at_origin.ends[!near]));
    EACH (found_profile, own, found) {
        sweep draft = *old;
        draft.corners = slid(left->memory, &own->shape, eye, level / towards).corners;
        leftovers_offer_instead(left, &draft, old);
    }
}
