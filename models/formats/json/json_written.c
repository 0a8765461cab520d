/* The list `annotations`: each dimension, callout and note of a sheet, and what came of it. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const KINDS[WRITTEN_KINDS] = {"length", "diameter", "radius", "angle", "hole", "note"};
static const char *const OUTCOME_NAMES[OUTCOMES] = {"met", "not_met", "unused"};

/* A misread figure may be of any size, and a file holds no greater number than this. */
static const double GREATEST = 1e9;

json_t *written_json(written_items items)
{
    json_t *list = json_array();
    EACH (written_item, item, items)
        array_append(&list, json_pack("{ss ss so so ss? ss}", "kind", KINDS[item->kind], "text", item->text, "value",
                                      length_json(lesser(item->value, GREATEST)), "on_sheet", box_json(item->place),
                                      "drove", item->drove, "outcome", OUTCOME_NAMES[item->outcome]));
    return list;
}

written_items read_written(field list)
{
    written_items items = {0};
    if (!field_is_given(list))
        return items;
    EACH_ITEM (one, list, MOST_FLAT_ITEMS) {
        written_item item = {.kind = (written_kind)field_choice(field_member(&one, "kind"), KINDS, WRITTEN_KINDS)};
        item.text = field_text(field_member(&one, "text"));
        item.value = field_number(field_member(&one, "value"));
        item.place = read_box(field_member(&one, "on_sheet"));
        item.drove = field_optional_text(field_member(&one, "drove"));
        item.outcome = (written_outcome)field_choice(field_member(&one, "outcome"), OUTCOME_NAMES, OUTCOMES);
        PUSH(list.memory, items, item);
    }
    return items;
}
