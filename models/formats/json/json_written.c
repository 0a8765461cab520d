/* The list `annotations`: each dimension, callout and note of a sheet, and what came of it. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const KINDS[WRITTEN_KINDS] = {"length", "diameter", "radius", "angle", "hole", "note"};
static const char *const OUTCOME_NAMES[OUTCOMES] = {"met", "not_met", "unused"};

json_t *written_json(written_items items)
{
    json_t *list = json_array();
    EACH (written_item, item, items)
        array_append(&list, json_pack("{ss ss so s[oo] ss? ss}", "kind", KINDS[item->kind], "text", item->text, "value",
                                      length_json(item->value), "on_sheet", flat_point_json(item->place.low),
                                      flat_point_json(item->place.high), "drove", item->drove, "outcome",
                                      OUTCOME_NAMES[item->outcome]));
    return list;
}

written_items read_written(field list)
{
    written_items items = {0};
    if (!field_is_given(list))
        return items;
    EACH_ITEM (one, list, MOST_FLAT_ITEMS) {
        field place = field_member(&one, "on_sheet");
        written_item item = {.kind = (written_kind)field_choice(field_member(&one, "kind"), KINDS, WRITTEN_KINDS)};
        item.text = field_text(field_member(&one, "text"));
        item.value = field_number(field_member(&one, "value"));
        field_count(place, 2, 2);
        item.place.low = read_flat_point(field_item(&place, 0));
        item.place.high = read_flat_point(field_item(&place, 1));
        item.drove = field_optional_text(field_member(&one, "drove"));
        item.outcome = (written_outcome)field_choice(field_member(&one, "outcome"), OUTCOME_NAMES, OUTCOMES);
        PUSH(list.memory, items, item);
    }
    return items;
}
