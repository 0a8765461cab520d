/* What the file says of the whole: its status, doubts and assumptions, and the part's names. */
#include "models/formats/json/json_sections.h"
#include "models/result/words.h"

static const char *const STATUSES[] = {"ok", "doubt", "no_solid"};
static const char *const DOUBT_KINDS[] = {"unexplained_line", "stray_line",     "supplied_line",     "wrong_style",
                                          "moved_corner",     "sliver",         "unexplained_curve", "other_solid",
                                          "figure",           "wrong_hatching", "views_disagree",    "other_angle",
                                          "out_of_budget",    "sheet",          "methods_disagree"};

static json_t *sheet_doubt_json(const sheet_doubt *raised)
{
    bool placed = raised->view != NO_VIEW;
    return json_pack("{ss ss so so}", "kind", DOUBT_KINDS[raised->kind], "message", raised->message, "view",
                     placed ? json_integer(raised->view) : json_null(), "line",
                     placed ? view_line_json(&raised->line) : json_null());
}

json_t *verdict_json(arena *memory, const model *part)
{
    text_list messages = words_for_doubts(memory, part), sentences = words_for_assumptions(memory, part);
    json_t *doubts = json_array(), *assumed = json_array();
    for (int i = 0; i < part->read.doubts.count; i++) {
        const doubt *raised = &part->read.doubts.at[i];
        array_append(&doubts,
                     json_pack("{ss ss so so}", "kind", DOUBT_KINDS[raised->kind], "message", messages.at[i], "from",
                               pixel_json(part, raised->where.from), "to", pixel_json(part, raised->where.to)));
    }
    if (part->from_sheet)
        EACH (sheet_doubt, raised, part->from_sheet->doubts)
            array_append(&doubts, sheet_doubt_json(raised));
    for (int i = 0; i < sentences.count; i++)
        array_append(&assumed, json_string(sentences.at[i]));
    return json_pack("{ss ss? so so ss? s{ss? ss?}}", "status", STATUSES[part->status], "reason", part->reason,
                     "doubts", doubts, "assumed", assumed, "name", part->name, "sheet", "number", part->number, "title",
                     part->title);
}

static void read_doubt(field item, model *part)
{
    doubt raised = {.kind = (doubt_kind)field_choice(field_member(&item, "kind"), DOUBT_KINDS, DOUBT_FIGURE + 1)};
    raised.where.from = field_pixel(field_member(&item, "from"), part);
    raised.where.to = field_pixel(field_member(&item, "to"), part);
    PUSH(item.memory, part->read.doubts, raised);
}

static void read_sheet_doubt(field item, model *part)
{
    field view = field_member(&item, "view");
    sheet_doubt raised = {.view = NO_VIEW};
    raised.kind = (doubt_kind)field_choice(field_member(&item, "kind"), DOUBT_KINDS, COUNT_OF(DOUBT_KINDS));
    raised.message = field_line(field_member(&item, "message"));
    if (!field_is_null(view)) {
        raised.view = field_index(view, part->from_sheet->views.views.count, "views");
        raised.line = read_view_line(field_member(&item, "line"));
    }
    PUSH(item.memory, part->from_sheet->doubts, raised);
}

void read_verdict(field root, model *part)
{
    field status = field_member(&root, "status"), doubts = field_member(&root, "doubts");
    field assumed = field_member(&root, "assumed"), sheet = field_member(&root, "sheet");
    part->status = (model_status)field_choice(status, STATUSES, COUNT_OF(STATUSES));
    if (part->status == MODEL_NO_SOLID)
        part->reason = field_line(field_member(&root, "reason"));
    EACH_ITEM (item, doubts, MOST_ITEMS)
        (part->from_sheet ? read_sheet_doubt : read_doubt)(item, part);
    if (part->status != MODEL_NO_SOLID && (part->status == MODEL_IN_DOUBT) != (field_count(doubts, 0, MOST_ITEMS) > 0))
        field_fail(status, "must be \"doubt\" if doubts are listed, and \"ok\" if none are");
    EACH_ITEM (item, assumed, MOST_ITEMS)
        PUSH(root.memory, part->assumed, field_line(item));
    part->name = field_optional_text(field_member(&root, "name"));
    part->number = field_optional_text(field_member(&sheet, "number"));
    part->title = field_optional_text(field_member(&sheet, "title"));
}
