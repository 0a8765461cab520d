#include "recon/recognition/parameterise.h"

#include "recon/recognition/feature_kinds.h"
#include "recon/recognition/levels.h"
#include "recon/recognition/seat.h"

enum { ACROSS = 2 }; /* of a ruler_set: the direction of a sweep, or the axis of a revolution */

/* A feature's levels on its three rulers. */
typedef struct {
    dimensioning job;
    level_set sets[3];
    formula origin[3]; /* where its datums are */
    bool is_middle[3];
} layout;

static arena *memory_of(const layout *lay)
{
    return lay->job.all->memory;
}

static feature *feature_in(const layout *lay)
{
    return &lay->job.all->tree->features.at[lay->job.index];
}

static level *level_of(layout *lay, int ruler, vec3 point)
{
    return level_at(&lay->job, &lay->sets[ruler], ruler_value(lay->sets[ruler].scale, point));
}

static void note_walls(layout *lay, int ruler)
{
    const piece *made = lay->job.made;
    for (int wall = 0; wall < tool_wall_count(&made->body); wall++)
        if (are_parallel(wall_facing(&made->body, wall), lay->sets[ruler].scale->along)) {
            level *at = level_of(lay, ruler, tool_wall_point(&made->body, wall, 0, 0));
            at->role = at->has_wall && at->role != WALL_OWN ? at->role : made->roles[wall];
            at->has_wall = true;
        }
}

static bool has_base(const level_set *set, int index)
{
    return set->levels.count && set->levels.at[index].has_wall && wall_is_base(set->levels.at[index].role);
}

static const char *sweep_name(const piece *made)
{
    switch (made->kind) {
    case FEATURE_RIB:
    case FEATURE_DIVIDER:
        return "thickness";
    case FEATURE_STEP:
    case FEATURE_BOSS:
        return "height";
    case FEATURE_POCKET:
    case FEATURE_HOLE:
        return "depth";
    default:
        return made->body.revolved ? "height" : "length";
    }
}

/* A slot or a rail has a width between its flanks, about whose middle it is located, and a depth or a height. */
static void name_sizes(layout *lay)
{
    static const char *const OVERALL[AXES] = {"width", "depth", "height"};
    const piece *made = lay->job.made;
    for (int i = 0; i < 3; i++) {
        level_set *set = &lay->sets[i];
        int axis = set->scale->at_zero.axis;
        bool is_based = has_base(set, 0) || has_base(set, set->levels.count - 1);
        bool is_strip = (made->kind == FEATURE_SLOT || made->kind == FEATURE_RAIL) && tool_is_box(&made->body);
        set->is_centred = i == ACROSS ? piece_is_two_sided(made)
                                      : set->levels.count == 1 ||
                                            (!is_based && (made->kind == FEATURE_SLOT || made->kind == FEATURE_RAIL));
        if (made->kind == FEATURE_BLANK && axis != AXIS_NONE)
            set->size_name = OVERALL[axis];
        else if (i == ACROSS)
            set->size_name = sweep_name(made);
        else if (is_strip)
            set->size_name = !is_based ? "width" : made->body.adds ? "height" : "depth";
        else
            set->size_name = arena_printf(memory_of(lay), "size_%s", set->scale->letter);
    }
}

/* A datum lies on a contact face if there is one, else on the middle plane or the low side. */
static void solve_ruler(layout *lay, int ruler)
{
    level_set *set = &lay->sets[ruler];
    levels_solve(&lay->job, set);
    int last = set->levels.count - 1;
    lay->is_middle[ruler] = set->is_centred;
    lay->origin[ruler] = set->is_centred ? levels_middle(&lay->job, set)
                                         : set->levels.at[has_base(set, last) && !has_base(set, 0) ? last : 0].is;
}

/* The sketch lies on the datum of ruler `on`. Returns the rulers that its x and y follow. */
static void place_sketch(layout *lay, int on, int follows[2])
{
    rulers *all = lay->job.all;
    int datums[3];
    for (int i = 0; i < 3; i++) {
        int ruler = (on + i) % 3;
        datums[i] = ruler_datum(all, lay->sets[ruler].scale, lay->origin[ruler], lay->is_middle[ruler]);
    }
    feature *made = feature_in(lay);
    pose place = datum_pose(all->tree, &all->tree->datums.at[datums[0]]);
    for (int i = 0; i < 3; i++) {
        made->datums[i] = datums[i];
        for (int axis = 0; axis < 2 && i != on; axis++)
            if (are_parallel(lay->sets[i].scale->along, axis ? place.y : place.x)) {
                follows[axis] = i;
                made->at[axis] = lay->origin[i];
            }
    }
}

static formula from_origin(layout *lay, int ruler, vec3 point)
{
    return formula_step(memory_of(lay), level_of(lay, ruler, point)->is, lay->origin[ruler], -1);
}

static const round_size *coaxial_size(const layout *lay, vec3 origin, double radius)
{
    const rulers *all = lay->job.all;
    vec3 axis = lay->sets[ACROSS].scale->along;
    EACH (round_size, known, all->rounds)
        if (fabs(known->radius - radius) < all->tolerance && are_parallel(known->axis, axis) &&
            v3_length(v3_across(v3_sub(known->origin, origin), axis)) < all->tolerance)
            return known;
    return NULL;
}

/* An eased rim is measured from the cylinder that it eases. */
static formula diameter_formula(layout *lay, vec3 origin, double radius)
{
    const piece *made = lay->job.made;
    const round_size *known = coaxial_size(lay, origin, radius);
    if (known || radius == 0)
        return known ? known->diameter : formula_number(0);
    round_size size = {origin, lay->sets[ACROSS].scale->along, radius, formula_number(0)};
    EACH (outline_corner, corner, made->body.profile)
        if (made->kind == FEATURE_CHAMFER || made->kind == FEATURE_FILLET)
            known = known ? known : coaxial_size(lay, origin, corner->at.x);
    size.diameter = !known ? size_formula(&lay->job, "diameter", 2 * radius)
                           : formula_step(memory_of(lay), known->diameter,
                                          length_formula(&lay->job, "size", fabs(radius - known->radius)),
                                          copysign(2, radius - known->radius));
    PUSH(memory_of(lay), lay->job.all->rounds, size);
    return size.diameter;
}

/* A corner that lies on an older slanted side keeps its distance from the nearer end of that. */
static void follow_slopes(layout *lay, vec3 corner)
{
    const rulers *all = lay->job.all;
    level *at[2] = {level_of(lay, 0, corner), level_of(lay, 1, corner)};
    EACH (slope, side, all->slopes) {
        if (lay->sets[ACROSS].scale != &all->main[side->hinge] || at[0]->is_solved || at[1]->is_solved)
            continue;
        vec3 ends[2] = {slope_end(all, side, 0), slope_end(all, side, 1)},
             flat = v3_across(corner, v3_axis(side->hinge));
        double runs[2] = {v3_distance(flat, ends[0]), v3_distance(flat, ends[1])};
        vec3 along = v3_unit(v3_sub(ends[1], ends[0]));
        if (v3_distance(v3_step(ends[0], along, runs[0]), flat) > all->tolerance ||
            runs[0] > v3_distance(ends[0], ends[1]) + all->tolerance)
            continue;
        int end = runs[1] < runs[0];
        formula direction[AXES],
            run = runs[end] < all->tolerance ? formula_number(0) : length_formula(&lay->job, "reach", runs[end]);
        slope_direction(all, side, direction);
        for (int i = 0; i < 2; i++) {
            int axis = lay->sets[i].scale->at_zero.axis;
            at[i]->is = formula_step(memory_of(lay), side->ends[end][axis],
                                     formula_product(memory_of(lay), run, direction[axis]), end ? -1 : 1);
            at[i]->is_solved = true;
        }
    }
}

static void note_slopes(layout *lay)
{
    const tool *body = &lay->job.made->body;
    slope side = {.feature = lay->job.index, .hinge = lay->sets[ACROSS].scale->at_zero.axis};
    for (int index = 0; index < body->profile.count && side.hinge != AXIS_NONE; index++) {
        segment chord = outline_chord(body->profile, index);
        vec2 span = segment_span(chord);
        if (body->profile.at[index].bulge != 0 || lesser(fabs(span.x), fabs(span.y)) < lay->job.all->tolerance)
            continue;
        for (int i = 0; i < 4; i++) {
            vec3 point = pose_point(body->place, (i / 2 == (span.y > 0)) ? chord.to : chord.from);
            side.ends[i / 2][lay->sets[i % 2].scale->at_zero.axis] = level_of(lay, i % 2, point)->is;
        }
        PUSH(memory_of(lay), lay->job.all->slopes, side);
    }
}

static void gather_profile(layout *lay)
{
    const tool *body = &lay->job.made->body;
    for (int i = 0; i < 2; i++) {
        EACH (outline_corner, corner, body->profile)
            level_of(lay, i, pose_point(body->place, corner->at));
        if (are_parallel(body->sweep, pose_normal(body->place)))
            note_walls(lay, i);
        for (int side = 0; side < body->profile.count; side++) {
            circular_arc arc = body->profile.at[side].bulge != 0 ? outline_arc(body->profile, side) : (circular_arc){0};
            double centre = ruler_value(lay->sets[i].scale, pose_point(body->place, arc.centre));
            EACH (level, at, lay->sets[i].levels)
                if (arc.radius > 0 && fabs(at->value - centre) < lay->job.all->tolerance)
                    at->arc_radius = arc.radius;
        }
    }
    EACH (outline_corner, corner, body->profile)
        follow_slopes(lay, pose_point(body->place, corner->at));
}

static void dimension_length(layout *lay)
{
    const piece *made = lay->job.made;
    const tool *body = &made->body;
    feature *swept = feature_in(lay);
    vec3 along = v3_unit(body->sweep), normal = pose_normal(body->place);
    level_set *set = &lay->sets[ACROSS];
    swept->both_sides = piece_is_two_sided(made);
    if (!swept->both_sides) {
        lay->origin[ACROSS] = level_of(lay, ACROSS, body->place.origin)->is;
        lay->is_middle[ACROSS] = false;
    }
    if (are_parallel(along, normal)) {
        swept->along = (vec3){{0, 0, copysign(1, v3_dot(along, normal))}};
        swept->length = formula_step(memory_of(lay), set->levels.at[1].is, set->levels.at[0].is, -1);
    } else {
        swept->along = (vec3){{v3_dot(along, body->place.x), v3_dot(along, body->place.y), v3_dot(along, normal)}};
        swept->length = size_formula(&lay->job, "length", v3_length(body->sweep));
    }
    for (int end = 0; end < 2; end++)
        swept->open_ends[end] = lay->job.index && wall_is_base(made->roles[body->profile.count + end]);
}

static void dimension_sweep(layout *lay)
{
    const piece *made = lay->job.made;
    const tool *body = &made->body;
    bool is_circle = outline_is_circle(body->profile);
    vec3 centre = tool_wall_point(body, body->profile.count, 0, 0);
    for (int i = 0; i < 2 && is_circle; i++)
        level_of(lay, i, centre);
    if (is_circle)
        feature_in(lay)->diameter = diameter_formula(lay, centre, outline_arc(body->profile, 0).radius);
    else
        gather_profile(lay);
    level_of(lay, ACROSS, centre);
    if (are_parallel(body->sweep, pose_normal(body->place)))
        note_walls(lay, ACROSS);
    name_sizes(lay);
    for (int i = 0; i < 3; i++)
        solve_ruler(lay, i);
    dimension_length(lay);
    int follows[2];
    place_sketch(lay, ACROSS, follows);
    for (int side = 0; side < body->profile.count && !is_circle; side++) {
        vec3 point = pose_point(body->place, body->profile.at[side].at);
        profile_corner corner = {from_origin(lay, 0, point), from_origin(lay, 1, point), body->profile.at[side].bulge,
                                 lay->job.index && wall_is_base(made->roles[side])};
        PUSH(memory_of(lay), feature_in(lay)->profile, corner);
    }
    if (!is_circle)
        note_slopes(lay);
}

/* A ring's round section has two corners like any other profile. */
static void dimension_turn(layout *lay)
{
    const piece *made = lay->job.made;
    const tool *body = &made->body;
    for (int i = 0; i < 2; i++)
        level_of(lay, i, body->place.origin);
    EACH (outline_corner, corner, body->profile)
        level_of(lay, ACROSS, pose_point(body->place, corner->at));
    note_walls(lay, ACROSS);
    name_sizes(lay);
    for (int i = 0; i < 3; i++)
        solve_ruler(lay, i);
    int follows[2] = {0, 0}, count = body->profile.count;
    place_sketch(lay, lay->sets[ACROSS].scale->at_zero.axis == AXIS_X ? 0 : 1, follows);
    feature *turned = feature_in(lay);
    const level_set *set = &lay->sets[ACROSS];
    bool about_x = follows[0] == ACROSS, flips = about_x == (v3_dot(body->place.y, set->scale->along) > 0);
    turned->along = v3_axis(about_x ? AXIS_X : AXIS_Y);
    turned->length = formula_step(memory_of(lay), set->levels.at[set->levels.count - 1].is, set->levels.at[0].is, -1);
    for (int i = 0; i < count; i++) {
        int corner = flips ? count - 1 - i : i, side = flips ? (corner + count - 1) % count : corner;
        vec2 at = body->profile.at[corner].at;
        formula run = from_origin(lay, ACROSS, pose_point(body->place, at));
        formula radius = formula_scaled(memory_of(lay), diameter_formula(lay, body->place.origin, at.x), 0.5);
        PUSH(memory_of(lay), turned->profile,
             (profile_corner){about_x ? run : radius, about_x ? radius : run, body->profile.at[side].bulge,
                              lay->job.index && wall_is_base(made->roles[side])});
    }
}

static void start_feature(arena *memory, feature_tree *tree, piece_list design, int index)
{
    const piece *made = &design.at[index];
    feature added = {.kind = made->kind,
                     .parent = find_parent(design, index),
                     .mirror_of = NO_FEATURE,
                     .pattern_of = NO_FEATURE,
                     .score = made->score,
                     .adds = made->body.adds,
                     .revolved = made->body.revolved,
                     .through = made->through};
    int number = 1, branches = 0;
    EACH (feature, earlier, tree->features) {
        number += earlier->kind == made->kind;
        branches += earlier->parent == 0;
    }
    added.name = index ? arena_printf(memory, "%s%d", feature_kind_name(made->kind), number) : "blank";
    added.branch = !index ? 0 : added.parent ? tree->features.at[added.parent].branch : branches + 1;
    PUSH(memory, tree->features, added);
}

feature_tree dimension(arena *memory, piece_list design)
{
    feature_tree tree = {0};
    rulers *all = rulers_create(memory, &tree, design.at[design.count - 1].on->tolerance);
    for (int index = 0; index < design.count; index++) {
        piece made = piece_seated(memory, design.at[index]);
        pose place = made.body.place;
        ruler_set set = rulers_square_to(all, made.body.revolved ? place.y : pose_normal(place), place.origin);
        if (!made.body.revolved)
            made = piece_in_axes(memory, made, (pose){{{0}}, set.of[0]->along, set.of[1]->along});
        start_feature(memory, &tree, design, index);
        layout lay = {.job = {all, &made, index, find_original(design, &tree, index)}};
        for (int i = 0; i < 3; i++)
            lay.sets[i].scale = set.of[i];
        feature *added = &tree.features.at[index];
        *(lay.job.like.mirror_axis == AXIS_NONE ? &added->pattern_of : &added->mirror_of) = lay.job.like.original;
        (made.body.revolved ? dimension_turn : dimension_sweep)(&lay);
    }
    return tree;
}
