/* What the file says of the whole: its status, doubts and assumptions, and the part's names. */
#include "models/json/sections.h"
#include "models/model/words.h"

static const char *const STATUSES[] = {"ok", "doubt", "no_solid"};
static const char *const DOUBT_KINDS[] = {"unexplained_line", "stray_line", "supplied_line",     "wrong_style",
                                          "moved_corner",     "sliver",     "unexplained_curve", "other_solid"};

json_t *verdict_json(arena *memory, const model *part)
{
    text_list messages = {0}, sentences = words_for_assumptions(memory, part);
    EACH (doubt, worry, part->read.doubts)
        PUSH(memory, messages, words_for_doubt(memory, part, worry));
    json_t *doubts = json_array(), *assumed = json_array();
    for (int i = 0; i < messages.count; i++) {
        const doubt *worry = &part->read.doubts.at[i];
        array_append(&doubts,
                     json_pack("{ss ss so so}", "kind", DOUBT_KINDS[worry->kind], "message", messages.at[i], "from",
                               pixel_json(part, worry->where.from), "to", pixel_json(part, worry->where.to)));
    }
    for (int i = 0; i < sentences.count; i++)
        array_append(&assumed, json_string(sentences.at[i]));
    return json_pack("{ss ss? so so ss? s{ss? ss?}}", "status", STATUSES[part->status], "reason", part->reason,
                     "doubts", doubts, "assumed", assumed, "name", part->name, "sheet", "number", part->number, "title",
                     part->title);
}

void read_verdict(field root, model *part)
{
    field status = field_member(&root, "status"), doubts = field_member(&root, "doubts");
    field assumed = field_member(&root, "assumed"), sheet = field_member(&root, "sheet");
    part->status = (model_status)field_choice(status, STATUSES, COUNT_OF(STATUSES));
    if (part->status == MODEL_NO_SOLID)
        part->reason = field_line(field_member(&root, "reason"));
    EACH_ITEM (item, doubts, MOST_ITEMS) {
        doubt worry = {.kind =
                           (doubt_kind)field_choice(field_member(&item, "kind"), DOUBT_KINDS, COUNT_OF(DOUBT_KINDS))};
        worry.where.from = field_pixel(field_member(&item, "from"), part);
        worry.where.to = field_pixel(field_member(&item, "to"), part);
        PUSH(root.memory, part->read.doubts, worry);
    }
    if (part->status != MODEL_NO_SOLID && (part->status == MODEL_IN_DOUBT) != (part->read.doubts.count > 0))
        field_fail(status, "must be \"doubt\" if doubts are listed, and \"ok\" if none are");
    EACH_ITEM (item, assumed, MOST_ITEMS)
        PUSH(root.memory, part->saved_assumptions, field_line(item));
    part->name = field_optional_text(field_member(&root, "name"));
    part->number = field_optional_text(field_member(&sheet, "number"));
    part->title = field_optional_text(field_member(&sheet, "title"));
}
