#include "recon/recognition/levels.h"

#include <string.h>

/* Parameters are kept to this many steps a millimetre, so that 12.5 does not become 12.499999999. */
static const double STEPS_PER_MM = 1e8;

static const feature *feature_of(const dimensioning *job, int index)
{
    return &job->all->tree->features.at[index];
}

static formula step(const dimensioning *job, formula a, formula b, double factor)
{
    return formula_step(job->all->memory, a, b, factor);
}

static formula new_parameter(const dimensioning *job, const char *name, const char *meaning, double value, bool is_size)
{
    arena *memory = job->all->memory;
    feature_tree *tree = job->all->tree;
    const char *owner = feature_of(job, job->index)->name, *full = arena_printf(memory, "%s_%s", owner, name);
    for (int number = 2; tree_find_parameter(tree, full) >= 0; number++)
        full = arena_printf(memory, "%s_%s%d", owner, name, number);
    PUSH(memory, tree->parameters,
         (parameter){full, meaning, round(value * STEPS_PER_MM) / STEPS_PER_MM + 0.0, job->index, is_size});
    return formula_parameter(memory, tree->parameters.count - 1);
}

static int original_of(const feature *made)
{
    return made->mirror_of != NO_FEATURE ? made->mirror_of : made->pattern_of;
}

/* A size that the feature's originals have, or that it has itself under this name. */
static int shared_size(const dimensioning *job, const char *name, double value)
{
    const feature_tree *tree = job->all->tree;
    int found = -1;
    for (int owner = job->index; owner != NO_FEATURE; owner = original_of(feature_of(job, owner)))
        for (int index = 0; index < tree->parameters.count; index++) {
            const parameter *known = &tree->parameters.at[index];
            if (known->feature != owner || !known->is_size || fabs(known->value - value) > job->all->tolerance)
                continue;
            if (strcmp(known->name + strlen(feature_of(job, owner)->name) + 1, name) == 0)
                return index;
            found = owner != job->index ? index : found;
        }
    return found;
}

static const char *size_meaning(const dimensioning *job, const char *name)
{
    const char *owner = feature_of(job, job->index)->name;
    if (strncmp(name, "size_", strlen("size_")) == 0)
        return arena_printf(job->all->memory, "The size of %s along %s", owner, name + strlen("size_"));
    if (strncmp(name, "corner_", strlen("corner_")) == 0)
        return arena_printf(job->all->memory, "Where the profile of %s has a corner, along %s", owner,
                            name + strlen("corner_"));
    return arena_printf(job->all->memory, "The %s of %s", name, owner);
}

formula size_formula(const dimensioning *job, const char *name, double value)
{
    int known = shared_size(job, name, value);
    return known >= 0 ? formula_parameter(job->all->memory, known)
                      : new_parameter(job, name, size_meaning(job, name), value, true);
}

formula length_formula(const dimensioning *job, const char *name, double value)
{
    const piece *made = job->made;
    if (made->kind == FEATURE_CHAMFER && strcmp(name, "length") != 0)
        return size_formula(job, "size", value);
    for (int side = 0; side < made->body.profile.count && made->kind == FEATURE_FILLET; side++)
        if (made->body.profile.at[side].bulge != 0 && strcmp(name, "length") != 0) {
            double radius = outline_arc(made->body.profile, side).radius;
            double ratio = fabs(value - radius) < job->all->tolerance ? 1 : value / radius;
            return formula_scaled(job->all->memory, size_formula(job, "radius", radius), ratio);
        }
    return size_formula(job, name, value);
}

level *level_at(const dimensioning *job, level_set *set, double value)
{
    int place = 0;
    while (place < set->levels.count && set->levels.at[place].value < value - job->all->tolerance)
        place++;
    if (place == set->levels.count || set->levels.at[place].value > value + job->all->tolerance) {
        PUSH(job->all->memory, set->levels, (level){0});
        for (int i = set->levels.count - 1; i > place; i--)
            set->levels.at[i] = set->levels.at[i - 1];
        set->levels.at[place] = (level){.value = value};
    }
    return &set->levels.at[place];
}

static void solve(level *at, formula is)
{
    at->is = is;
    at->is_solved = true;
}

static level *highest(const level_set *set)
{
    return &set->levels.at[set->levels.count - 1];
}

formula levels_middle(const dimensioning *job, const level_set *set)
{
    return formula_scaled(job->all->memory, step(job, set->levels.at[0].is, highest(set)->is, 1), 0.5);
}

static const mark *ancestors_mark(const dimensioning *job, const ruler *scale, double value, bool is_middle)
{
    for (int owner = feature_of(job, job->index)->parent; owner != NO_FEATURE; owner = feature_of(job, owner)->parent) {
        const mark *known = ruler_find(job->all, scale, value, owner, is_middle);
        if (known)
            return known;
    }
    return NULL;
}

static const mark *nearest_kins_mark(const dimensioning *job, const ruler *scale, double value, bool is_middle)
{
    const mark *known = ancestors_mark(job, scale, value, is_middle);
    return known ? known : ruler_find(job->all, scale, value, NO_FEATURE, is_middle);
}

/* A wall against an older face must follow it, and so must a corner that reaches one of its parent's. */
static void tie_to_older_faces(const dimensioning *job, level_set *set)
{
    EACH (level, at, set->levels) {
        const mark *known =
            at->has_wall ? nearest_kins_mark(job, set->scale, at->value, false)
                         : ruler_find(job->all, set->scale, at->value, feature_of(job, job->index)->parent, false);
        if (known && job->index && !at->is_solved && set->levels.count > 1 && !(at->has_wall && at->role == WALL_OWN))
            solve(at, known->is);
    }
}

static bool is_mirrored(const dimensioning *job, const ruler *scale)
{
    return job->like.mirror_axis != AXIS_NONE && scale == &job->all->main[job->like.mirror_axis];
}

/* The original's mark that answers to a value of the copy's, or NULL. */
static const mark *counterpart(const dimensioning *job, const level_set *set, double value)
{
    if (job->like.original == NO_FEATURE)
        return NULL;
    double shift = v3_dot(job->like.shift, set->scale->along);
    double middle = (set->levels.at[0].value + highest(set)->value) / 2;
    return ruler_find(job->all, set->scale, is_mirrored(job, set->scale) ? 2 * middle - shift - value : value - shift,
                      job->like.original, set->levels.count == 1);
}

/* A row of repeats shares one spacing. */
static formula spacing_formula(const dimensioning *job, const ruler *scale, double shift)
{
    const feature_tree *tree = job->all->tree;
    const char *name = arena_printf(job->all->memory, "spacing_%s", scale->letter);
    if (fabs(shift) < job->all->tolerance)
        return formula_number(0);
    for (int index = 0; index < tree->parameters.count; index++) {
        const parameter *known = &tree->parameters.at[index];
        double times = round(shift / known->value);
        if (feature_of(job, known->feature)->pattern_of == job->like.original && strstr(known->name, name) &&
            fabs(shift - times * known->value) < job->all->tolerance)
            return formula_scaled(job->all->memory, formula_parameter(job->all->memory, index), times);
    }
    const char *meaning =
        arena_printf(job->all->memory, "From %s to its repeat %s, along %s", feature_of(job, job->like.original)->name,
                     feature_of(job, job->index)->name, scale->letter);
    return formula_scaled(job->all->memory, new_parameter(job, name, meaning, fabs(shift), true), copysign(1, shift));
}

static bool place_as_copy(const dimensioning *job, level_set *set)
{
    level *low = set->levels.at;
    const mark *source = counterpart(job, set, low->value);
    if (!source)
        return false;
    if (!is_mirrored(job, set->scale)) {
        solve(low, step(job, source->is, spacing_formula(job, set->scale, low->value - source->value), 1));
        return true;
    }
    const mark *mirror =
        ruler_find(job->all, set->scale, (low->value + source->value) / 2, job->like.mirror_owner, true);
    if (mirror)
        solve(low, step(job, formula_scaled(job->all->memory, mirror->is, 2), source->is, -1));
    return mirror != NULL;
}

/* Measured from the first mark of the nearest ancestor that has one: its low side, or a round one's axis. */
static formula position_formula(const dimensioning *job, const ruler *scale, double value, const char *of_what)
{
    const feature *made = feature_of(job, job->index);
    if (!job->index)
        return formula_number(round(value * STEPS_PER_MM) / STEPS_PER_MM);
    const mark *from = NULL;
    for (int owner = made->parent; owner != NO_FEATURE && !from; owner = feature_of(job, owner)->parent)
        EACH (mark, known, scale->marks)
            from = !from && known->feature == owner ? known : from;
    const char *start = !from ? "the origin"
                              : arena_printf(job->all->memory, "the %s of %s", from->is_middle ? "axis" : "low side",
                                             feature_of(job, from->feature)->name);
    const char *meaning =
        arena_printf(job->all->memory, "From %s to the %s of %s, along %s", start, of_what, made->name, scale->letter);
    formula offset = new_parameter(job, scale->letter, meaning, value - (from ? from->value : 0), false);
    return from ? step(job, from->is, offset, 1) : offset;
}

/* For a feature that nothing holds along this ruler: in line with something older if it is, else at a parameter. */
static void place_freely(const dimensioning *job, level_set *set)
{
    level *low = set->levels.at, *high = highest(set);
    double middle = (low->value + high->value) / 2;
    const mark *centre =
        (low == high || set->is_centred ? nearest_kins_mark : ancestors_mark)(job, set->scale, middle, true);
    for (int end = 0; end < 2 && !centre; end++) {
        const mark *known = nearest_kins_mark(job, set->scale, (end ? high : low)->value, false);
        if (known) {
            solve(end ? high : low, known->is);
            return;
        }
    }
    if (!centre && low != high && (!set->is_centred || !job->index)) {
        solve(low, position_formula(job, set->scale, low->value, "low side"));
        return;
    }
    formula at = centre ? centre->is : position_formula(job, set->scale, middle, "middle");
    formula size = low == high ? formula_number(0) : length_formula(job, set->size_name, high->value - low->value);
    solve(low, step(job, at, size, -0.5));
    solve(high, step(job, at, size, 0.5));
}

static void solve_from(const dimensioning *job, const level_set *set, const level *anchor, level *at, const char *name)
{
    const mark *source = counterpart(job, set, at->value), *source_anchor = counterpart(job, set, anchor->value);
    double run = at->value - anchor->value;
    if (source && source_anchor)
        solve(at, step(job, anchor->is, step(job, source->is, source_anchor->is, -1),
                       is_mirrored(job, set->scale) ? -1 : 1));
    else
        solve(at, step(job, anchor->is, length_formula(job, name, fabs(run)), copysign(1, run)));
}

static bool is_symmetric(const dimensioning *job, const level_set *set)
{
    const level *levels = set->levels.at;
    for (int i = 1, last = set->levels.count - 1; i < last; i++)
        if (fabs(levels[i].value + levels[last - i].value - levels[0].value - levels[last].value) > job->all->tolerance)
            return false;
    return true;
}

/* An arc's centre lies one radius from the side that it is tangent to. */
static bool solve_by_radius(const dimensioning *job, const level_set *set, level *centre)
{
    EACH (level, side, set->levels)
        if (side->is_solved && centre->arc_radius > 0 &&
            fabs(fabs(side->value - centre->value) - centre->arc_radius) < job->all->tolerance) {
            solve(centre, step(job, side->is, size_formula(job, "radius", centre->arc_radius),
                               copysign(1, centre->value - side->value)));
            return true;
        }
    return false;
}

static void solve_inner(const dimensioning *job, level_set *set, const level *anchor, level *at)
{
    const level *low = set->levels.at, *high = highest(set), *twin = high - (at - low);
    const mark *known = nearest_kins_mark(job, set->scale, at->value, false);
    if (is_symmetric(job, set) && twin->is_solved)
        solve(at, step(job, step(job, low->is, high->is, 1), twin->is, -1));
    else if (is_symmetric(job, set) && twin == at && !at->has_wall)
        solve(at, levels_middle(job, set));
    else if (known && job->like.original == NO_FEATURE)
        solve(at, known->is);
    else if (!solve_by_radius(job, set, at))
        solve_from(job, set, anchor, at, arena_printf(job->all->memory, "corner_%s", set->scale->letter));
}

static const level *first_solved(const level_set *set)
{
    const level *found = highest(set)->is_solved && !set->levels.at[0].is_solved ? highest(set) : NULL;
    EACH (level, at, set->levels)
        found = !found && at->is_solved ? at : found;
    return found;
}

void levels_solve(const dimensioning *job, level_set *set)
{
    tie_to_older_faces(job, set);
    if (!first_solved(set) && !place_as_copy(job, set))
        place_freely(job, set);
    const level *anchor = first_solved(set);
    level *low = set->levels.at, *high = highest(set);
    for (int end = 0; end < 2; end++)
        if (!(end ? high : low)->is_solved)
            solve_from(job, set, anchor, end ? high : low, set->size_name);
    for (int arcs = 0; arcs < 2; arcs++)
        EACH (level, at, set->levels)
            if (!at->is_solved && (at->arc_radius > 0) == arcs)
                solve_inner(job, set, anchor, at);
    EACH (level, at, set->levels)
        if (low != high)
            PUSH(job->all->memory, set->scale->marks, (mark){at->value, at->is, job->index, false});
    PUSH(job->all->memory, set->scale->marks,
         (mark){(low->value + high->value) / 2, levels_middle(job, set), job->index, true});
}
