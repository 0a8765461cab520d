/* The lists `solid.sweeps` and `solid.drawn_sweeps`: the extruded and turned bodies of a pictorial drawing's solid. */
#include "models/formats/json/json_sections.h"
#include "models/solid/exact.h"

enum { MOST_SAVED_SWEEPS = 200, MOST_CORNERS = 200 };
/* In either unit: the sizes that the kernel is trusted with. */
static const double SHORTEST_SIDE = 1e-7, LONGEST = 1e7;

static sweep shifted(arena *memory, const sweep *own, vec3 by)
{
    sweep moved = sweep_copy(memory, own);
    vec2 across = point_across(own->axis, by), step = own->is_turned ? (vec2){0, by.at[own->axis]} : across;
    moved.ends[0] += own->is_turned ? across.x : by.at[own->axis];
    moved.ends[1] += own->is_turned ? across.y : by.at[own->axis];
    EACH (sweep_corner, corner, moved.corners)
        for (int first = CORNER_U; first <= CENTRE_U; first += 2) {
            corner->number[first] += step.x;
            corner->number[first + 1] += step.y;
        }
    return moved;
}

static json_t *pair_json(const double *numbers)
{
    return json_pack("[oo]", length_json(numbers[0]), length_json(numbers[1]));
}

static json_t *corner_json(const sweep_corner *corner)
{
    json_t *arc = corner->turn ? json_pack("{so so sb}", "centre", pair_json(corner->number + CENTRE_U), "radius",
                                           length_json(corner->number[CORNER_RADIUS]), "clockwise", corner->turn < 0)
                               : json_null();
    return json_pack("{so sb so}", "at", pair_json(corner->number), "tangent", corner->is_tangent, "arc", arc);
}

static json_t *fillet_json(rim_fillet fillet)
{
    return fillet.radius > 0 ? json_pack("{so sb}", "radius", length_json(fillet.radius), "flares", fillet.flares)
                             : json_null();
}

static json_t *list_json(sweep_list sweeps)
{
    json_t *array = json_array();
    EACH (sweep, own, sweeps) {
        json_t *corners = json_array();
        EACH (sweep_corner, corner, own->corners)
            array_append(&corners, corner_json(corner));
        array_append(&array,
                     json_pack("{ss sb sb sb so so s[oo]}", "axis", AXIS_NAMES[own->axis], "adds", own->adds, "turned",
                               own->is_turned, "implied", own->is_implied, "ends", pair_json(own->ends), "profile",
                               corners, "fillets", fillet_json(own->fillets[0]), fillet_json(own->fillets[1])));
    }
    return array;
}

/* The drawn ones are measured from the model's origin. */
json_t *sweeps_json(arena *memory, const model *part)
{
    sweep_list drawn = {0};
    EACH (sweep, own, part->read.sweeps)
        PUSH(memory, drawn, shifted(memory, own, v3_scale(part->origin, -1)));
    return json_pack("{so so}", "sweeps", list_json(part->sweeps), "drawn_sweeps", list_json(drawn));
}

static void read_pair(field at, double *numbers)
{
    field_count(at, 2, 2);
    for (int i = 0; i < 2; i++)
        numbers[i] = field_between(field_item(&at, i), -LONGEST, LONGEST);
}

static sweep_corner read_corner(field item)
{
    field arc = field_member(&item, "arc");
    sweep_corner corner = {.is_tangent = field_bool(field_member(&item, "tangent"))};
    read_pair(field_member(&item, "at"), corner.number);
    if (field_is_null(arc))
        return corner;
    read_pair(field_member(&arc, "centre"), corner.number + CENTRE_U);
    corner.number[CORNER_RADIUS] = field_between(field_member(&arc, "radius"), SHORTEST_SIDE, LONGEST);
    corner.turn = field_bool(field_member(&arc, "clockwise")) ? -1 : 1;
    return corner;
}

static void read_fillets(field list, sweep *own)
{
    if (field_is_given(list))
        field_count(list, 2, 2);
    for (int end = 0; end < 2 && field_is_given(list); end++) {
        field item = field_item(&list, end);
        if (!field_is_null(item))
            own->fillets[end] = (rim_fillet){field_between(field_member(&item, "radius"), SHORTEST_SIDE, LONGEST),
                                             field_bool(field_member(&item, "flares")), 0};
    }
}

static sweep read_sweep(field item)
{
    field corners = field_member(&item, "profile");
    sweep own = {.axis = field_choice(field_member(&item, "axis"), AXIS_NAMES, AXES)};
    own.adds = field_bool(field_member(&item, "adds"));
    own.is_turned = field_bool(field_member(&item, "turned"));
    own.is_implied = field_bool(field_member(&item, "implied"));
    read_pair(field_member(&item, "ends"), own.ends);
    read_fillets(field_member(&item, "fillets"), &own);
    field_count(corners, 1, MOST_CORNERS);
    EACH_ITEM (corner, corners, MOST_CORNERS)
        PUSH(item.memory, own.corners, read_corner(corner));
    if (!sweep_is_sound(&own, SHORTEST_SIDE) || (!item.index && !own.adds))
        field_fail(item, "makes no body: it needs a length and an anticlockwise profile, and the first must add");
    return own;
}

sweep_list read_sweeps(field list)
{
    sweep_list sweeps = {0};
    if (field_is_given(list))
        EACH_ITEM (item, list, MOST_SAVED_SWEEPS)
            PUSH(list.memory, sweeps, read_sweep(item));
    return sweeps;
}

bool read_drawn_sweeps(field section, model *part)
{
    field list = field_member(&section, "drawn_sweeps");
    sweep_list saved = read_sweeps(list);
    reading *read = &part->read;
    EACH (sweep, own, saved)
        PUSH(list.memory, read->sweeps, shifted(list.memory, own, part->origin));
    box3 box = sweeps_box(saved);
    if (saved.count && !(v3_length(box.low) + v3_length(box.high) < FURTHEST_ON_PAGE &&
                         exact_sweep_facets(list.memory, read->sweeps, &read->facets)))
        field_fail(list, "these make no valid solid on the page");
    return saved.count > 0;
}
