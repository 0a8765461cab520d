/* The list `notes`: what a sheet's callouts and notes ask of the solid, so that a mended model is held to it too. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const KINDS[] = {[NOTE_DEPTH] = "depth",
                                    [NOTE_THREAD_DEPTH] = "thread_depth",
                                    [NOTE_COUNTERBORE] = "counterbore",
                                    [NOTE_COUNTERSINK] = "countersink",
                                    [NOTE_ROUNDED_CORNERS] = "rounded_corners",
                                    [NOTE_ROUNDED_EDGES] = "rounded_edges",
                                    [NOTE_CHAMFER] = "chamfer",
                                    [NOTE_DIAMETER] = "diameter",
                                    [NOTE_HOLE] = "hole",
                                    [NOTE_THICKNESS] = "thickness",
                                    [NOTE_FLATS] = "flats"};
static const char *const ENDS[] = {[END_UNSTATED] = "unstated", [END_THROUGH] = "through", [END_BLIND] = "blind"};

/* No length in millimetres, and no angle in degrees, is greater. */
static const double GREATEST = 1e9;

/* A misread figure may be of any size, and the file must still open. */
static json_t *size_json(double value)
{
    return length_json(lesser(value, GREATEST));
}

static json_t *hole_json(const hole_spec *hole)
{
    json_t *mouths = json_array();
    for (const hole_mouth *mouth = hole->mouths; mouth < hole->mouths + hole->mouth_count; mouth++)
        array_append(&mouths, json_pack("{sb sb so so so}", "cone", mouth->is_cone, "far", mouth->is_far, "diameter",
                                        size_json(mouth->diameter), "depth", size_json(mouth->depth), "angle",
                                        size_json(mouth->angle / DEGREE)));
    return json_pack("{si so ss so so so so sb sb sb so so}", "count", hole->count, "diameter",
                     size_json(hole->diameter), "end", ENDS[hole->end], "depth", size_json(hole->depth), "least_depth",
                     size_json(hole->least_depth), "major", size_json(hole->major), "pitch", size_json(hole->pitch),
                     "far", hole->is_far, "flat", hole->is_flat, "both_sides", hole->is_on_both_sides, "mouths", mouths,
                     "pitch_circle", size_json(hole->pitch_circle));
}

json_t *shape_notes_json(shape_notes notes)
{
    json_t *list = json_array();
    EACH (shape_note, note, notes) {
        json_t *points = json_array();
        EACH (vec2, point, note->at)
            array_append(&points, flat_point_json(*point));
        array_append(&list,
                     json_pack("{ss ss so so si so so}", "kind", KINDS[note->kind], "text", note->text, "value",
                               size_json(note->value), "on_sheet", box_json(note->place), "view", note->view, "at",
                               points, "hole", note->kind == NOTE_HOLE ? hole_json(&note->hole) : json_null()));
    }
    return list;
}

static double read_size(const field *holder, const char *key)
{
    return field_between(field_member(holder, key), 0, GREATEST);
}

static hole_mouth read_mouth(field item)
{
    hole_mouth mouth = {.is_cone = field_bool(field_member(&item, "cone"))};
    mouth.is_far = field_bool(field_member(&item, "far"));
    mouth.diameter = read_size(&item, "diameter");
    mouth.depth = read_size(&item, "depth");
    mouth.angle = read_size(&item, "angle") * DEGREE;
    return mouth;
}

static hole_spec read_hole(field item)
{
    hole_spec hole = {.count = field_integer(field_member(&item, "count"), 0, MOST_ITEMS)};
    hole.diameter = read_size(&item, "diameter");
    hole.end = (hole_end)field_choice(field_member(&item, "end"), ENDS, COUNT_OF(ENDS));
    hole.depth = read_size(&item, "depth");
    hole.least_depth = read_size(&item, "least_depth");
    hole.major = read_size(&item, "major");
    hole.pitch = read_size(&item, "pitch");
    hole.is_far = field_bool(field_member(&item, "far"));
    hole.is_flat = field_bool(field_member(&item, "flat"));
    hole.is_on_both_sides = field_bool(field_member(&item, "both_sides"));
    hole.pitch_circle = read_size(&item, "pitch_circle");
    field mouths = field_member(&item, "mouths");
    EACH_ITEM (mouth, mouths, MOST_MOUTHS)
        hole.mouths[hole.mouth_count++] = read_mouth(mouth);
    return hole;
}

shape_notes read_shape_notes(field list, const view_set *set)
{
    shape_notes notes = {0};
    if (!field_is_given(list))
        return notes;
    EACH_ITEM (item, list, MOST_ITEMS) {
        shape_note note = {.kind = (note_kind)field_choice(field_member(&item, "kind"), KINDS, COUNT_OF(KINDS))};
        note.text = field_text(field_member(&item, "text"));
        note.value = read_size(&item, "value");
        note.place = read_box(field_member(&item, "on_sheet"));
        note.view = field_index(field_member(&item, "view"), set->views.count, "views");
        field points = field_member(&item, "at");
        EACH_ITEM (point, points, MOST_ITEMS)
            PUSH(list.memory, note.at, read_flat_point(point));
        if (note.kind == NOTE_HOLE)
            note.hole = read_hole(field_member(&item, "hole"));
        PUSH(list.memory, notes, note);
    }
    return notes;
}
