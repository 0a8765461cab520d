/* DXF's TEXT, attributes and MTEXT, line by line. */
#include <string.h>

#include "models/base/bytes.h"
#include "models/formats/dxf/dxf_entities.h"
#include "models/formats/dxf/dxf_escapes.h"

enum { MORE_TEXT = 3, WIDTH_FACTOR = 41, LINE_SPACING = 44, ATTACHMENT = 71, ALIGNMENT = 72, EMBEDDED_OBJECT = 101 };
enum { TEXT_LEVEL = 73, ATTRIBUTE_LEVEL = 74, HIDDEN_ATTRIBUTE = 1, CONSTANT_ATTRIBUTE = 2 };
enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT, ALIGN_BOTH_ENDS, ALIGN_MIDDLE, ALIGN_FIT };
enum { LEVEL_BASELINE, LEVEL_BOTTOM, LEVEL_MIDDLE, LEVEL_TOP };
enum {
    DOGLEG_HEADING = 11,
    NOTE_POINT = 12,
    NOTE_HEADING = 13,
    DOGLEG_LENGTH = 40,
    NOTE_HEIGHT = 41,
    NOTE_ARROW = 140,
    NOTE_ALIGNMENT = 171,
    NOTE_SECTION = 302,
    NOTE_TEXT = 304
};

/* In heights of a capital. */
static const double DESCENT = 0.3, LINE_PITCH = 5.0 / 3;

/* Lines of text, and which of their points lies at `anchor`, as shares of their box from its top left. */
typedef struct {
    const char *raw;
    vec2 anchor, along, anchored;
    double height, pitch;
} paragraphs;

static char *plain(const dxf_pen *pen, const char *raw, bool is_formatted)
{
    builder_count_points(pen->builder, (long)strlen(raw));
    return dxf_plain(pen->scratch, dxf_decoded(pen->scratch, pen->document->code_page, raw), is_formatted);
}

static void align(sheet_text *text, dxf_record record)
{
    static const double RISES[] = {0.5, 0.5 + DESCENT, 0, -0.5};
    int alignment = dxf_integer(record, ALIGNMENT, ALIGN_LEFT);
    int level = dxf_integer(record, dxf_is(record, "TEXT") ? TEXT_LEVEL : ATTRIBUTE_LEVEL, LEVEL_BASELINE) & 3;
    vec2 first = v3_plan(dxf_point(record, DXF_POINT));
    vec2 second = dxf_find(record, DXF_SECOND_POINT) ? v3_plan(dxf_point(record, DXF_SECOND_POINT)) : first;
    vec2 anchor = alignment == ALIGN_LEFT && level == LEVEL_BASELINE ? first : second, along = v2_polar(text->angle);
    if ((alignment == ALIGN_BOTH_ENDS || alignment == ALIGN_FIT) && v2_distance(first, second) > 0) {
        anchor = v2_mix(first, second, 0.5);
        along = v2_unit(v2_sub(second, first));
        text->width = v2_distance(first, second);
        text->angle = v2_angle(along);
    }
    double advance = alignment == ALIGN_LEFT ? 0.5 : alignment == ALIGN_RIGHT ? -0.5 : 0;
    double rise = RISES[alignment == ALIGN_MIDDLE ? LEVEL_MIDDLE : level];
    text->centre = v2_step(v2_step(anchor, along, advance * text->width), v2_left(along), rise * text->height);
}

/* Of a block's attribute definitions, only the constant ones show in its references. */
void dxf_draw_text(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    record.count -= dxf_rest(record, dxf_find(record, EMBEDDED_OBJECT)).count;
    bool is_attribute = !dxf_is(record, "TEXT");
    int flags = is_attribute ? dxf_integer(record, DXF_FLAGS, 0) : 0;
    if (flags & HIDDEN_ATTRIBUTE || (dxf_is(record, "ATTDEF") && !(flags & CONSTANT_ATTRIBUTE)))
        return;
    sheet_text text = {.text = plain(pen, dxf_text(record, DXF_TEXT), record.count < entity->head.count),
                       .height = dxf_number(record, DXF_SIZE, 1),
                       .angle = dxf_number(record, DXF_ANGLE, 0) * DEGREE};
    text.width = builder_text_width(text.text, text.height) * dxf_number(record, WIDTH_FACTOR, 1);
    if (is_attribute)
        text.tag = arena_printf(pen->builder->memory, "%s", plain(pen, dxf_text(record, DXF_NAME), false));
    align(&text, record);
    builder_add_text(pen->builder, text,
                     placement_plan(dxf_object_place(pen, record), dxf_point(record, DXF_POINT).at[AXIS_Z]));
}

static void draw_lines(const dxf_pen *pen, paragraphs block, homography map)
{
    char *rest = plain(pen, block.raw, true);
    int breaks = 0;
    for (const char *letter = rest; *letter; letter++)
        breaks += *letter == '\n';
    double top = block.anchored.y * (1 + breaks * block.pitch);
    for (int i = 0; i <= breaks; i++) {
        sheet_text line = {.text = rest, .height = block.height, .angle = v2_angle(block.along)};
        rest += strcspn(rest, "\n");
        *rest++ = 0;
        line.width = builder_text_width(line.text, line.height);
        line.centre = v2_step(v2_step(block.anchor, block.along, (0.5 - block.anchored.x) * line.width),
                              v2_left(block.along), (top - 0.5 - i * block.pitch) * block.height);
        builder_add_text(pen->builder, line, map);
    }
}

/* An MTEXT's place and heading are in world coordinates, but its angle is in its own. */
void dxf_draw_paragraphs(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    record.count -= dxf_rest(record, dxf_find(record, EMBEDDED_OBJECT)).count;
    bytes raw = {.memory = pen->scratch};
    for (int i = 0; i < record.count; i++)
        if (record.at[i].code == MORE_TEXT)
            bytes_printf(&raw, "%s", record.at[i].text);
    bytes_printf(&raw, "%s", dxf_text(record, DXF_TEXT));
    placement own = axes_about(dxf_point(record, DXF_NORMAL));
    own.origin = dxf_point(record, DXF_POINT);
    vec3 heading = dxf_point(record, DXF_SECOND_POINT);
    vec2 along = {v3_dot(heading, own.axis[AXIS_X]), v3_dot(heading, own.axis[AXIS_Y])};
    int attachment = (int)clamp(dxf_integer(record, ATTACHMENT, 1), 1, 9) - 1, row = attachment / 3;
    paragraphs block = {.raw = raw.data,
                        .along =
                            v2_length(along) > 0 ? v2_unit(along) : v2_polar(dxf_number(record, DXF_ANGLE, 0) * DEGREE),
                        .anchored = {attachment % 3 / 2.0, row / 2.0},
                        .height = dxf_number(record, DXF_SIZE, 1),
                        .pitch = LINE_PITCH * dxf_number(record, LINE_SPACING, 1)};
    draw_lines(pen, block, placement_plan(placement_after(pen->place, own), 0));
}

/* Each LEADER{ holds the point at which it lands and its dogleg, and then a LEADER_LINE{ for each of its arms. */
static void draw_arms(const dxf_pen *pen, dxf_record record)
{
    vec3 landing = {{0}}, dogleg = {{0}};
    double arrow = dxf_number(record, NOTE_ARROW, dxf_number(record, NOTE_HEIGHT, 1));
    for (const dxf_group *group = record.at; group < record.at + record.count; group++) {
        dxf_record section = {group, 1};
        if (group->code != NOTE_SECTION && group->code != NOTE_TEXT)
            continue;
        while (section.count < dxf_rest(record, group).count && group[section.count].code / 10 != NOTE_SECTION / 10)
            section.count++;
        if (group->code == NOTE_SECTION) {
            landing = dxf_point(section, DXF_POINT);
            dogleg = v3_scale(dxf_point(section, DOGLEG_HEADING), dxf_number(section, DOGLEG_LENGTH, 0));
        }
        if (strcmp(group->text, "LEADER_LINE{") != 0)
            continue;
        vec3_list points = dxf_points(pen->scratch, section, DXF_POINT);
        PUSH(pen->scratch, points, landing);
        if (v3_length(dogleg) > 0)
            PUSH(pen->scratch, points, v3_add(landing, dogleg));
        dxf_draw_leader_line(pen, points, arrow);
    }
}

void dxf_draw_multileader(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head, note = dxf_rest(record, dxf_find(record, NOTE_TEXT));
    draw_arms(pen, record);
    if (!note.count || !strcmp(note.at[0].text, "LEADER_LINE{"))
        return;
    vec3 anchor = dxf_point(note, NOTE_POINT);
    paragraphs block = {.raw = note.at[0].text,
                        .anchor = v3_plan(anchor),
                        .along = v2_polar(v2_angle(v3_plan(dxf_point(note, NOTE_HEADING)))),
                        .anchored.x = clamp(dxf_integer(note, NOTE_ALIGNMENT, 1) - 1, 0, 2) / 2,
                        .height = dxf_number(record, NOTE_HEIGHT, 1),
                        .pitch = LINE_PITCH};
    draw_lines(pen, block, placement_plan(pen->place, anchor.at[AXIS_Z]));
}
