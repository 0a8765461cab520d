/* What the solver knows of a view besides its lines: its `cut` and its `dimensions`; and the sizes that freehand
 * views leave `estimated`. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const MEASURES[] = {[MEASURE_LENGTH] = "length",
                                       [MEASURE_DIAMETER] = "diameter",
                                       [MEASURE_RADIUS] = "radius",
                                       [MEASURE_ANGLE] = "angle"};

static const char *const ESTIMATES[ESTIMATED_KINDS] = {"extent", "position", "diameter", "radius"};

static json_t *patch_json(const cut_patch *patch)
{
    json_t *corners = json_array();
    EACH (vec2, corner, patch->within)
        array_append(&corners, flat_point_json(*corner));
    return json_pack(
        "{so so s[oo] sf}", "outline", corners, "at", isfinite(patch->at) ? length_json(patch->at) : json_null(),
        "hinge", flat_point_json(patch->hinge.from), flat_point_json(patch->hinge.to), "swing", patch->swing / DEGREE);
}

/* `within` and `at` are those of the first patch. */
static json_t *cut_json(const ortho_view *view)
{
    if (!view->cuts.count)
        return json_null();
    json_t *patches = json_array();
    EACH (cut_patch, patch, view->cuts)
        array_append(&patches, patch_json(patch));
    const cut_patch *first = view->cuts.at;
    return json_pack("{s[oo] so so so}", "within", flat_point_json(patch_box(first).low),
                     flat_point_json(patch_box(first).high), "at",
                     isfinite(first->at) ? length_json(first->at) : json_null(), "hatched", areas_json(view->hatched),
                     "patches", patches);
}

static json_t *dimension_json(const view_dimension *known)
{
    const sheet_dimension *is = &known->is;
    return json_pack("{ss so so so so ss so so sb sb}", "kind", MEASURES[is->kind], "from", flat_point_json(is->from),
                     "to", flat_point_json(is->to), "along", flat_point_json(is->along), "value",
                     length_json(is->value), "text", is->text, "on_sheet", box_json(known->place), "play",
                     length_json(known->play), "of_circle", known->is_of_circle, "drives",
                     known->effect != EFFECT_NONE);
}

json_t *view_notes_json(const view_set *set, int view)
{
    json_t *dimensions = json_array();
    EACH (view_dimension, known, set->dimensions)
        if (known->view == view)
            array_append(&dimensions, dimension_json(known));
    return json_pack("{so so}", "cut", cut_json(&set->views.at[view]), "dimensions", dimensions);
}

json_t *estimates_json(const view_set *set)
{
    json_t *array = set->is_freehand ? json_array() : json_null();
    EACH (estimated_size, own, set->estimates)
        array_append(&array, json_pack("{ss ss? so}", "kind", ESTIMATES[own->kind], "axis",
                                       own->axis == AXIS_NONE ? NULL : AXIS_NAMES[own->axis], "value",
                                       length_json(own->value)));
    return array;
}

void read_estimates(field list, view_set *set)
{
    set->is_freehand = field_is_given(list);
    if (!set->is_freehand)
        return;
    EACH_ITEM (item, list, MOST_ITEMS) {
        estimated_size own = {(estimated_kind)field_choice(field_member(&item, "kind"), ESTIMATES, ESTIMATED_KINDS),
                              AXIS_NONE, field_number(field_member(&item, "value"))};
        if (own.kind <= ESTIMATED_POSITION)
            own.axis = field_choice(field_member(&item, "axis"), AXIS_NAMES, AXES);
        PUSH(list.memory, set->estimates, own);
    }
}

static segment read_pair(field pair)
{
    field_count(pair, 2, 2);
    return (segment){read_flat_point(field_item(&pair, 0)), read_flat_point(field_item(&pair, 1))};
}

static double read_level(field at)
{
    return field_is_null(at) ? NAN : field_number(at);
}

static cut_patch read_patch(field item)
{
    cut_patch patch = {.at = read_level(field_member(&item, "at")),
                       .hinge = read_pair(field_member(&item, "hinge")),
                       .swing = field_number(field_member(&item, "swing")) * DEGREE};
    field corners = field_member(&item, "outline");
    field_count(corners, 3, MOST_ITEMS);
    EACH_ITEM (corner, corners, MOST_ITEMS)
        PUSH(item.memory, patch.within, read_flat_point(corner));
    patch.swing = segment_length(patch.hinge) > 0 ? patch.swing : 0;
    return patch;
}

static void read_cut(field cut, ortho_view *view)
{
    field patches = field_member(&cut, "patches");
    segment within = read_pair(field_member(&cut, "within"));
    view->hatched = read_areas(field_member(&cut, "hatched"));
    if (!field_is_given(patches)) {
        PUSH(cut.memory, view->cuts,
             patch_of_box(cut.memory, (box2){within.from, within.to}, read_level(field_member(&cut, "at"))));
        return;
    }
    EACH_ITEM (one, patches, MOST_PATCHES)
        PUSH(cut.memory, view->cuts, read_patch(one));
}

/* Earlier files have none of this. */
static void read_wording(field item, view_dimension *known)
{
    if (!field_is_given(field_member(&item, "text")))
        return;
    known->is.text = field_text(field_member(&item, "text"));
    known->place = read_box(field_member(&item, "on_sheet"));
    known->play = field_number(field_member(&item, "play"));
    known->is_of_circle = field_bool(field_member(&item, "of_circle"));
    known->effect = field_bool(field_member(&item, "drives")) ? EFFECT_SETTLES : EFFECT_NONE;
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
        read_wording(one, &set->dimensions.at[set->dimensions.count - 1]);
    }
}
