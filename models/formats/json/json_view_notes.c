/* What the solver knows of a view besides its lines: its `cut` and its `dimensions`. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const MEASURES[] = {[MEASURE_LENGTH] = "length",
                                       [MEASURE_DIAMETER] = "diameter",
                                       [MEASURE_RADIUS] = "radius",
                                       [MEASURE_ANGLE] = "angle"};

/* In millimetres: a box that is open on one side is written as reaching this far. */
static const double FAR = 1e8;

static json_t *bound_json(vec2 corner)
{
    return flat_point_json((vec2){fmax(-FAR, fmin(corner.x, FAR)), fmax(-FAR, fmin(corner.y, FAR))});
}

static json_t *cut_json(const ortho_view *view)
{
    if (!view->is_section)
        return json_null();
    return json_pack("{s[oo] so so}", "within", bound_json(view->cut_within.low), bound_json(view->cut_within.high),
                     "at", isfinite(view->cut_at) ? length_json(view->cut_at) : json_null(), "hatched",
                     areas_json(view->hatched));
}

json_t *view_notes_json(const view_set *set, int view)
{
    json_t *dimensions = json_array();
    EACH (view_dimension, known, set->dimensions)
        if (known->view == view && known->effect != EFFECT_NONE)
            array_append(&dimensions,
                         json_pack("{ss so so so so}", "kind", MEASURES[known->is.kind], "from",
                                   flat_point_json(known->is.from), "to", flat_point_json(known->is.to), "along",
                                   flat_point_json(known->is.along), "value", length_json(known->is.value)));
    return json_pack("{so so}", "cut", cut_json(&set->views.at[view]), "dimensions", dimensions);
}

static void read_cut(field cut, ortho_view *view)
{
    field within = field_member(&cut, "within"), at = field_member(&cut, "at");
    field_count(within, 2, 2);
    view->cut_within.low = read_flat_point(field_item(&within, 0));
    view->cut_within.high = read_flat_point(field_item(&within, 1));
    view->cut_at = field_is_null(at) ? NAN : field_number(at);
    view->hatched = read_areas(field_member(&cut, "hatched"));
}

void read_view_notes(field item, view_set *set)
{
    field cut = field_member(&item, "cut"), dimensions = field_member(&item, "dimensions");
    if (field_is_given(cut))
        read_cut(cut, &set->views.at[item.index]);
    if (!field_is_given(dimensions))
        return;
    EACH_ITEM (one, dimensions, MOST_ITEMS) {
        sheet_dimension is = {.text = ""};
        is.kind = (measure_kind)field_choice(field_member(&one, "kind"), MEASURES, COUNT_OF(MEASURES));
        is.from = read_flat_point(field_member(&one, "from"));
        is.to = read_flat_point(field_member(&one, "to"));
        is.along = read_flat_point(field_member(&one, "along"));
        is.value = field_number(field_member(&one, "value"));
        PUSH(item.memory, set->dimensions, (view_dimension){item.index, is, .effect = EFFECT_SETTLES});
    }
}
