#include "models/solid/regularities.h"

#include "models/base/ranking.h"

/* Each may cost a solve, and a solid with more than this has most of them twice. */
enum { MOST_REGULARITIES = 80, FEWEST_IN_CIRCLE = 3 };

/* Two pairs of datums with one sum have one middle, and so mirror each other. A datum may pair with itself. */
static void add_mirrors(arena *memory, const parametric_solid *body, int axis, form_list *found)
{
    const sweep_dimension *all = body->driven.dimensions.at;
    int count = body->driven.dimensions.count;
    ranking sums = {0};
    for (int a = 0; a < count; a++)
        for (int b = a; b < count && all[a].kind == axis && all[a].is_datum; b++)
            if (all[b].kind == axis && all[b].is_datum)
                PUSH(memory, sums, (rank){body->drawn[a] + body->drawn[b], a * count + b});
    ranking_sort(sums);
    for (int i = 1; i < sums.count && found->count < MOST_REGULARITIES; i++) {
        if (sums.at[i].key - sums.at[i - 1].key > SAME_DATUM / 10)
            continue;
        linear_form form = {0};
        for (int pair = 0; pair < 2; pair++) {
            form_add(&form, sums.at[i - pair].index / count, pair ? 1 : -1);
            form_add(&form, sums.at[i - pair].index % count, pair ? 1 : -1);
        }
        PUSH(memory, *found, form);
    }
}

static vec2 spoke_to(const cylinder *hole, const cylinder *hub)
{
    return v2_sub(hole->centre, hub->centre);
}

static bool is_in_circle(const cylinder *own, const cylinder *first, const cylinder *hub)
{
    return own->is_whole && own->axis == hub->axis && own->radius == first->radius &&
           fabs(v2_length(spoke_to(own, hub)) - v2_length(spoke_to(first, hub))) < SAME_DATUM;
}

/* True if `first` is the first hole of a circle about the hub, and their angles, doubled, cancel out. */
static bool starts_circle(cylinder_list all, const cylinder *first, const cylinder *hub)
{
    vec2 sum = {0, 0};
    int count = 0;
    EACH (cylinder, own, all)
        if (is_in_circle(own, first, hub)) {
            if (own < first)
                return false;
            sum = v2_add(sum, v2_polar(2 * v2_angle(spoke_to(own, hub))));
            count++;
        }
    return count >= FEWEST_IN_CIRCLE && v2_length(sum) < sqrt(SAME_DATUM) && is_in_circle(first, first, hub);
}

static void add_offset(linear_form *form, const cylinder *hole, const cylinder *hub, int which, double factor)
{
    form_add(form, hole->centre_dimensions[which], factor);
    form_add(form, hub->centre_dimensions[which], -factor);
}

/* Every offset from the hub keeps its ratio to the first hole's longer one. */
static void add_circle(arena *memory, cylinder_list all, const cylinder *first, const cylinder *hub, form_list *found)
{
    vec2 lead = spoke_to(first, hub);
    int longer = fabs(lead.y) > fabs(lead.x);
    EACH (cylinder, own, all)
        for (int which = 0; which < 2 && is_in_circle(own, first, hub) && found->count < MOST_REGULARITIES; which++) {
            vec2 spoke = spoke_to(own, hub);
            linear_form form = {0};
            add_offset(&form, own, hub, which, 1);
            add_offset(&form, first, hub, longer, -(which ? spoke.y : spoke.x) / (longer ? lead.y : lead.x));
            PUSH(memory, *found, form);
        }
}

form_list regularities_find(arena *memory, const parametric_solid *body)
{
    form_list found = {0};
    EACH (cylinder, hub, body->cylinders)
        EACH (cylinder, first, body->cylinders)
            if (hub->adds && hub->is_whole && v2_length(spoke_to(first, hub)) > SAME_DATUM &&
                starts_circle(body->cylinders, first, hub))
                add_circle(memory, body->cylinders, first, hub, &found);
    for (int axis = 0; axis < AXES; axis++)
        add_mirrors(memory, body, axis, &found);
    return found;
}
