/* The list `drawing.dimensions`: the figures on a pictorial drawing, kept so that they size it when it is mended. */
#include "models/formats/json/json_sections.h"

static const char *const KINDS[] = {[MEASURE_LENGTH] = "length",
                                    [MEASURE_DIAMETER] = "diameter",
                                    [MEASURE_RADIUS] = "radius",
                                    [MEASURE_ANGLE] = "angle"};
static const char *const OUTCOME_NAMES[OUTCOMES] = {"met", "not_met", "unused"};

enum { MOST_FIGURES = 1000, MOST_COUNTED = 1000 };
/* In millimetres: what the geometry kernel's tolerances allow. */
static const double LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;

json_t *figures_json(const model *part)
{
    json_t *array = json_array();
    EACH (sketched_dimension, own, part->written)
        array_append(&array,
                     json_pack("{ss ss so si sb si so so ss}", "text", own->text, "kind", KINDS[own->kind], "value",
                               length_json(own->value), "count", own->count, "says_more", own->says_more, "arrows",
                               (int)own->arrows, "from", pixel_json(part, own->line.from), "to",
                               pixel_json(part, own->line.to), "outcome", OUTCOME_NAMES[own->outcome]));
    return array;
}

static sketched_dimension read_figure(field item, const model *part)
{
    sketched_dimension own = {.text = field_line(field_member(&item, "text"))};
    own.kind = (measure_kind)field_choice(field_member(&item, "kind"), KINDS, COUNT_OF(KINDS));
    own.value = field_between(field_member(&item, "value"), *own.text ? LEAST_SIZE : 0, GREATEST_SIZE);
    own.count = field_integer(field_member(&item, "count"), 0, MOST_COUNTED);
    own.says_more = field_bool(field_member(&item, "says_more"));
    own.arrows = (figure_arrows)field_integer(field_member(&item, "arrows"), ARROWS_NONE, ARROWS_BOTH_ENDS);
    own.line.from = field_pixel(field_member(&item, "from"), part);
    own.line.to = field_pixel(field_member(&item, "to"), part);
    own.outcome = (written_outcome)field_choice(field_member(&item, "outcome"), OUTCOME_NAMES, OUTCOMES);
    if (own.arrows != ARROWS_NONE && !(segment_length(own.line) > 0))
        field_fail(item, "its two ends are one point");
    return own;
}

void read_figures(field section, model *part)
{
    field list = field_member(&section, "dimensions"), ruled = field_member(&section, "ruled");
    part->is_ruled = field_is_given(ruled) && field_bool(ruled);
    if (field_is_given(list))
        EACH_ITEM (item, list, MOST_FIGURES)
            PUSH(section.memory, part->written, read_figure(item, part));
}
