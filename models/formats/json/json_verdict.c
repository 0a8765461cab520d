/* What the file says of the whole: its status, doubts and assumptions, and the part's names. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"
#include "models/result/words.h"

static const char *const STATUSES[] = {"ok", "doubt", "no_solid"};

static json_t *remedies_json(unsigned remedies)
{
    json_t *array = json_array();
    for (int i = 0; i < REMEDIES; i++)
        if (remedies & REMEDY_BIT(i))
            array_append(&array, json_pack("{ss ss}", "action", REMEDY_NAMES[i], "message", remedy_words((remedy)i)));
    return array;
}

static json_t *sheet_doubt_json(const sheet_doubt *raised)
{
    bool placed = raised->view != NO_VIEW;
    return json_pack("{ss ss so so s[oo] so}", "kind", DOUBT_NAMES[raised->kind], "message", raised->message, "view",
                     placed ? json_integer(raised->view) : json_null(), "line",
                     placed ? view_line_json(&raised->line) : json_null(), "on_sheet",
                     flat_point_json(raised->place.low), flat_point_json(raised->place.high), "remedies",
                     remedies_json(raised->remedies));
}

static json_t *title_block_json(const model *part)
{
    json_t *block = json_pack("{ss? ss?}", "number", part->number, "title", part->title);
    for (int i = 0; i < TITLE_FIELDS; i++)
        block = objects_joined(block, json_pack("{ss?}", title_field_name(i), part->fields.of[i]));
    return block;
}

void read_title_block(field block, model *part)
{
    part->number = field_optional_text(field_member(&block, "number"));
    part->title = field_optional_text(field_member(&block, "title"));
    for (int i = 0; i < TITLE_FIELDS; i++)
        part->fields.of[i] = field_optional_text(field_member(&block, title_field_name(i)));
}

json_t *verdict_json(arena *memory, const model *part)
{
    text_list messages = words_for_doubts(memory, part), sentences = words_for_assumptions(memory, part);
    json_t *doubts = json_array(), *assumed = json_array();
    for (int i = 0; i < part->read.doubts.count; i++) {
        const doubt *raised = &part->read.doubts.at[i];
        array_append(&doubts,
                     json_pack("{ss ss so so so}", "kind", DOUBT_NAMES[raised->kind], "message", messages.at[i], "from",
                               pixel_json(part, raised->where.from), "to", pixel_json(part, raised->where.to),
                               "remedies", remedies_json(doubt_usual_remedies(raised->kind))));
    }
    if (part->from_sheet)
        EACH (sheet_doubt, raised, part->from_sheet->doubts)
            array_append(&doubts, sheet_doubt_json(raised));
    for (int i = 0; i < sentences.count; i++)
        array_append(&assumed, json_string(sentences.at[i]));
    return json_pack("{ss ss? so so ss? so}", "status", STATUSES[part->status], "reason", part->reason, "doubts",
                     doubts, "assumed", assumed, "name", part->name, "sheet", title_block_json(part));
}

doubt read_doubt(field item, const model *part)
{
    doubt raised = {.kind = (doubt_kind)field_choice(field_member(&item, "kind"), DOUBT_NAMES, DOUBT_KINDS)};
    if (raised.kind > DOUBT_FIGURE && raised.kind < DOUBT_UNCLEAR_INK)
        field_fail(field_member(&item, "kind"), "is for a sheet of views, and the drawing is pictorial");
    raised.where.from = field_pixel(field_member(&item, "from"), part);
    raised.where.to = field_pixel(field_member(&item, "to"), part);
    if (doubt_is_about_the_file(raised.kind) || raised.kind == DOUBT_FIGURE)
        raised.message = field_line(field_member(&item, "message"));
    return raised;
}

void read_place_and_remedies(field item, const sheet_reading *read, sheet_doubt *raised)
{
    field place = field_member(&item, "on_sheet"), remedies = field_member(&item, "remedies");
    if (field_is_given(place)) {
        field_count(place, 2, 2);
        raised->place = (box2){read_flat_point(field_item(&place, 0)), read_flat_point(field_item(&place, 1))};
    } else {
        raised->place = sheet_doubt_box(item.memory, read, raised);
    }
    raised->remedies = field_is_given(remedies) ? 0 : doubt_usual_remedies(raised->kind);
    if (field_is_given(remedies))
        EACH_ITEM (one, remedies, REMEDIES)
            raised->remedies |= REMEDY_BIT(field_choice(field_member(&one, "action"), REMEDY_NAMES, REMEDIES));
}

static void read_sheet_doubt(field item, model *part)
{
    field view = field_member(&item, "view");
    sheet_doubt raised = {.view = NO_VIEW};
    raised.kind = (doubt_kind)field_choice(field_member(&item, "kind"), DOUBT_NAMES, DOUBT_KINDS);
    raised.message = field_line(field_member(&item, "message"));
    if (!field_is_null(view)) {
        raised.view = field_index(view, part->from_sheet->views.views.count, "views");
        raised.line = read_view_line(field_member(&item, "line"));
    }
    read_place_and_remedies(item, part->from_sheet, &raised);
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
        if (part->from_sheet)
            read_sheet_doubt(item, part);
        else
            PUSH(root.memory, part->read.doubts, read_doubt(item, part));
    if (part->status != MODEL_NO_SOLID && (part->status == MODEL_IN_DOUBT) != (field_count(doubts, 0, MOST_ITEMS) > 0))
        field_fail(status, "must be \"doubt\" if doubts are listed, and \"ok\" if none are");
    EACH_ITEM (item, assumed, MOST_ITEMS)
        PUSH(root.memory, part->assumed, field_line(item));
    part->name = field_optional_text(field_member(&root, "name"));
    read_title_block(sheet, part);
}
