/* An account as plain text. */
#include "models/base/escape.h"
#include "models/base/sets.h"
#include "models/result/words.h"
#include "recon/rules/explain/account.h"

/* Places are given in the model's millimetres, as a pictorial drawing's are already. */
static vec3 scales_of(const account *told)
{
    return told->sheet.is_flat ? (vec3){{1, 1, 1}} : told->part->scales;
}

static const char *style_words(const layout *sheet, segment line)
{
    bool has_style[2] = {false};
    EACH (layout_piece, piece, sheet->pieces)
        has_style[piece->dashed] |=
            greater(segment_distance(line, piece->at.from), segment_distance(line, piece->at.to)) <= sheet->tolerance;
    return !has_style[true] ? "" : has_style[false] ? ", partly dashed" : ", dashed";
}

static void write_line(const account *told, int index, bytes *out)
{
    const layout *sheet = &told->sheet;
    const layout_line *line = &sheet->lines.at[index];
    const char *view = sheet->is_flat || line->pane == NO_PANE ? "" : sheet->panes[line->pane].name;
    bytes_printf(out, "  l%-4d %-*s%s%s\n", index + 1, *view ? 7 : 0, view,
                 stretch_words(out->memory, sheet, line->at, scales_of(told)), style_words(sheet, line->at));
}

static void write_curve(const account *told, int index, bytes *out)
{
    const layout *sheet = &told->sheet;
    const layout_curve *curve = &sheet->curves.at[index];
    const char *view = sheet->is_flat || curve->pane == NO_PANE ? "" : sheet->panes[curve->pane].name;
    box2 box = curve_box(&curve->shape);
    bool is_closed = curve_is_closed(&curve->shape), is_round = curve->shape.kind == FLAT_CIRCLE;
    segment span = is_closed ? (segment){box.low, box.high} : (segment){curve->shape.from, curve->shape.to};
    bytes_printf(out, "  c%-4d %-*s%s %s%s\n", index + 1, *view ? 7 : 0, view,
                 is_closed  ? (is_round ? "circle in the box" : "closed curve in the box")
                 : is_round ? "arc"
                            : "curve",
                 stretch_words(out->memory, sheet, span, scales_of(told)), curve->dashed ? ", dashed" : "");
}

/* Returns how many it wrote. */
static int write_marks(const layout *sheet, marks_shown shown, int pane_index, const char *between, bytes *out)
{
    int count = 0;
    for (int i = 0; i < sheet->lines.count; i++)
        if (sheet->lines.at[i].pane == pane_index && list_holds(shown.lines, i))
            bytes_printf(out, "%sl%d", count++ ? between : " ", i + 1);
    for (int i = 0; i < sheet->curves.count; i++)
        if (sheet->curves.at[i].pane == pane_index && list_holds(shown.curves, i))
            bytes_printf(out, "%sc%d", count++ ? between : " ", i + 1);
    return count;
}

static void write_loops(const account *told, const face_account *face, bytes *out)
{
    EACH (rim_loop, loop, face->loops) {
        bytes_printf(out, "  %s:", loop == face->loops.at ? "loop" : "inner loop");
        EACH (rim_edge, edge, *loop) {
            if (!write_marks(&told->sheet, edge->shown, PANE_FRONT, "+", out))
                bytes_printf(out, " unseen");
            bytes_printf(out, "%s", edge + 1 < loop->at + loop->count ? "," : "\n");
        }
    }
}

static void write_face(const account *told, int index, bytes *out)
{
    const face_account *face = &told->faces.at[index];
    bytes_printf(out, "Face %d: %s; %s%s%s\n", index + 1, face->kind, face->finding, *face->grounds ? "; " : "",
                 face->grounds);
    if (told->sheet.is_flat) {
        write_loops(told, face, out);
        return;
    }
    for (int i = 0; i < PANES; i++) {
        if (!told->sheet.panes[i].name)
            continue;
        bytes_printf(out, "  %-7s", arena_printf(out->memory, "%s:", told->sheet.panes[i].name));
        bytes_printf(out, "%s\n", write_marks(&told->sheet, face->shown, i, " ", out) ? "" : " not drawn");
    }
}

static void write_obstacle(const account *told, bytes *out)
{
    text_list sentences = account_obstacle_words(out->memory, told);
    EACH (const char *, sentence, sentences)
        bytes_printf(out, "%s\n", escape_line(out->memory, *sentence));
    int_list lines = obstacle_lines(out->memory, &told->sheet, &told->stopped);
    EACH (int, line, lines)
        write_line(told, *line, out);
    for (int i = 0; i < told->sheet.curves.count && told->stopped.kind == OBSTACLE_CURVE; i++)
        write_curve(told, i, out);
    EACH (segment, stretch, told->stopped.where)
        if (told->stopped.kind == OBSTACLE_REDRAWING && layout_line_under(&told->sheet, *stretch) < 0)
            bytes_printf(out, "  not drawn: %s\n", stretch_words(out->memory, &told->sheet, *stretch, scales_of(told)));
}

void account_write_text(const account *told, bytes *out)
{
    if (told->part->status == MODEL_NO_SOLID) {
        write_obstacle(told, out);
        return;
    }
    bytes_printf(out, "%s", words_for_summary(out->memory, told->part));
    text_list doubts = words_for_doubts(out->memory, told->part);
    EACH (const char *, message, doubts)
        bytes_printf(out, "Doubt:   %s\n", escape_line(out->memory, *message));
    bytes_printf(out, "\n");
    for (int i = 0; i < told->faces.count; i++)
        write_face(told, i, out);
    bytes_printf(out, "\nLines:\n");
    for (int i = 0; i < told->sheet.lines.count; i++)
        write_line(told, i, out);
    for (int i = 0; i < told->sheet.curves.count; i++)
        write_curve(told, i, out);
}
