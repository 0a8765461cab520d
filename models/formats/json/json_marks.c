/* The list `drawing.curves`: the round things that were taken out of a sketch, kept so that it can be solved again. */
#include "models/formats/json/json_sections.h"

static const char *const KINDS[] = {
    [MARK_HOLE] = "hole", [MARK_TURNED] = "turned", [MARK_ROUNDED_CORNER] = "corner", [MARK_CURVE] = "curve"};

enum { MOST_MARKS = 1000 };

/* A point and two steps from it, as three pixels. */
static json_t *frame_json(const model *part, vec2 origin, vec2 u, vec2 v)
{
    return json_pack("[ooo]", pixel_json(part, origin), pixel_json(part, v2_add(origin, u)),
                     pixel_json(part, v2_add(origin, v)));
}

json_t *marks_json(const model *part)
{
    if (part->read.body.rounds.count && !part->read.marks.count) /* it was opened from a file that had none */
        return json_null();
    json_t *array = json_array();
    EACH (round_mark, mark, part->read.marks)
        array_append(&array, json_pack("{ss so so so so so so}", "kind", KINDS[mark->kind], "near",
                                       frame_json(part, mark->near.centre, mark->near.u, mark->near.v), "far",
                                       frame_json(part, mark->far.centre, mark->far.u, mark->far.v), "corner",
                                       frame_json(part, mark->corner, mark->legs[0], mark->legs[1]), "shown",
                                       rounded_json(mark->shown, 1e3), "rim", pixels_json(part, mark->rim), "others",
                                       pixels_json(part, mark->others)));
    return array;
}

static ellipse read_frame(field at, const model *part)
{
    field_count(at, 3, 3);
    const vec2 *points = field_pixels(at, part).at;
    return (ellipse){points[0], v2_sub(points[1], points[0]), v2_sub(points[2], points[0])};
}

round_marks read_marks(field array, const model *part)
{
    round_marks marks = {0};
    if (!field_is_given(array))
        return marks;
    EACH_ITEM (item, array, MOST_MARKS) {
        round_mark mark = {.kind = (mark_kind)field_choice(field_member(&item, "kind"), KINDS, COUNT_OF(KINDS))};
        mark.near = read_frame(field_member(&item, "near"), part);
        mark.far = read_frame(field_member(&item, "far"), part);
        ellipse corner = read_frame(field_member(&item, "corner"), part);
        mark.corner = corner.centre;
        mark.legs[0] = corner.u;
        mark.legs[1] = corner.v;
        mark.shown = field_number(field_member(&item, "shown"));
        field_count(field_member(&item, "rim"), mark.kind != MARK_TURNED, MOST_ITEMS);
        mark.rim = field_pixels(field_member(&item, "rim"), part);
        mark.others = field_pixels(field_member(&item, "others"), part);
        PUSH(array.memory, marks, mark);
    }
    return marks;
}
