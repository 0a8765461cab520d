/* An account as SVG: the drawing with its lines named, and under it a panel for each face. */
#include <string.h>

#include "models/base/escape.h"
#include "models/solid/redraw.h"
#include "recon/rules/explain/account.h"

/* In pixels. */
enum { PAGE_WIDTH = 1280, MARGIN = 30, KEY_SIZE = 760, PANEL_SIZE = 270, ROW_HEIGHT = 18, CAPTION_HEIGHT = 56 };
enum { COLUMNS = 4, LETTERS_A_ROW = 150 };
static const double CHORD_SAG = 0.1, OVERRUN = 14, LABEL_OFFSET = 8;

static const char STYLE[] =
    "<style>path,use{fill:none;stroke-linecap:round;stroke-linejoin:round}"
    "text{font:13px sans-serif;fill:#111}.name{font-size:10px;fill:#0b57a4;text-anchor:middle}"
    ".view{fill:#666;font-size:12px}.bold{font-weight:bold}.dashed{stroke-dasharray:5 3}"
    ".axis{stroke:#999;stroke-width:.6;stroke-dasharray:10 3 2 3}.construction{stroke:#1a9850;stroke-width:.5}"
    ".area{fill:#fdd9a8;stroke:#fdd9a8;stroke-width:.5}.shown{stroke:#0b57a4;stroke-width:1.3}"
    ".rim{stroke:#e66101;stroke-width:2.2}.fault{stroke:#d7191c;stroke-width:4;opacity:.8}</style>\n";

/* The sheet at one scale, with its top left corner at the origin of the group that is being written. */
typedef struct {
    const account *told;
    bytes *out;
    box2 box;
    double scale;
} easel;

static easel easel_of(const account *told, bytes *out, double size)
{
    easel own = {.told = told, .out = out, .box = told->sheet.panes[PANE_FRONT].box};
    for (int i = 0; i < PANES; i++)
        if (told->sheet.panes[i].name)
            box2_include_box(&own.box, told->sheet.panes[i].box);
    for (int i = 0; i < told->mesh.vertices.count && told->sheet.is_flat; i++)
        box2_include(&own.box, account_project(told, PANE_FRONT, told->mesh.vertices.at[i]));
    vec2 span = v2_sub(own.box.high, own.box.low);
    own.scale = size / greater(greater(span.x, span.y), told->sheet.size);
    return own;
}

static double height_of(const easel *on)
{
    return (on->box.high.y - on->box.low.y) * on->scale;
}

static vec2 pixel_of(const easel *on, vec2 at)
{
    return (vec2){(at.x - on->box.low.x) * on->scale, (on->box.high.y - at.y) * on->scale};
}

static void add_points(const easel *on, const vec2 *points, int count)
{
    for (int i = 0; i < count; i++)
        bytes_printf(on->out, "%c%.1f %.1f", i ? 'L' : 'M', pixel_of(on, points[i]).x, pixel_of(on, points[i]).y);
}

static void add_segment(const easel *on, segment line)
{
    add_points(on, (vec2[]){line.from, line.to}, 2);
}

static void add_curve(const easel *on, const layout_curve *curve)
{
    vec2_list points = curve_polyline(on->out->memory, &curve->shape, CHORD_SAG / on->scale);
    add_points(on, points.at, points.count);
}

static void open_path(const easel *on, const char *kind)
{
    bytes_printf(on->out, "<path class=\"%s\" d=\"", kind);
}

static void close_path(const easel *on)
{
    bytes_printf(on->out, "\"/>\n");
}

static void write_text(bytes *out, const char *kind, vec2 pixel, const char *text)
{
    bytes_printf(out, "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n", kind, pixel.x, pixel.y,
                 escape_xml(out->memory, text));
}

static void write_drawing(const easel *on)
{
    const layout *sheet = &on->told->sheet;
    for (int dashed = 0; dashed < 2; dashed++) {
        open_path(on, dashed ? "dashed" : "solid");
        EACH (layout_piece, piece, sheet->pieces)
            if (piece->dashed == dashed)
                add_segment(on, piece->at);
        EACH (layout_curve, curve, sheet->curves)
            if (curve->dashed == dashed)
                add_curve(on, curve);
        close_path(on);
    }
    if (!sheet->panes[PANE_TOP].name || !sheet->panes[PANE_RIGHT].name)
        return;
    open_path(on, "axis");
    add_segment(on, (segment){{on->box.low.x, sheet->fold.y}, {on->box.high.x, sheet->fold.y}});
    add_segment(on, (segment){{sheet->fold.x, on->box.low.y}, {sheet->fold.x, on->box.high.y}});
    add_segment(on, (segment){sheet->fold, {sheet->panes[PANE_RIGHT].box.high.x, sheet->panes[PANE_TOP].box.high.y}});
    close_path(on);
}

/* Of several places along the line, the name takes the one that is furthest from the names before it. */
static void write_name(const easel *on, char letter, int index, const flat_curve *shape, vec2_list *taken)
{
    static const double SHARES[] = {0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9};
    vec2 best = {0};
    double room = -1;
    for (int i = 0; i < COUNT_OF(SHARES) && room < 3 * LABEL_OFFSET; i++) {
        vec2 aside = v2_left(curve_heading(shape, SHARES[i]));
        double offset = LABEL_OFFSET * (0.75 + 0.6 * fabs(aside.x)) / on->scale, own = INFINITY;
        vec2 place = pixel_of(on, v2_step(curve_point(shape, SHARES[i]), aside, offset));
        EACH (vec2, other, *taken)
            own = lesser(own, v2_distance(*other, place));
        best = own > room ? place : best;
        room = greater(room, own);
    }
    PUSH(on->out->memory, *taken, best);
    write_text(on->out, "name", (vec2){best.x, best.y + LABEL_OFFSET / 2},
               arena_printf(on->out->memory, "%c%d", letter, index + 1));
}

static void write_key(const easel *on, double top)
{
    const layout *sheet = &on->told->sheet;
    bytes_printf(on->out, "<g transform=\"translate(%d %.1f)\">\n<g stroke=\"#111\">\n", MARGIN, top);
    write_drawing(on);
    bytes_printf(on->out, "</g>\n");
    if (on->told->stopped.kind) {
        open_path(on, "fault");
        for (int i = 0; i < sheet->curves.count && on->told->stopped.kind == OBSTACLE_CURVE; i++)
            add_curve(on, &sheet->curves.at[i]);
        EACH (segment, stretch, on->told->stopped.where)
            add_segment(on, *stretch);
        close_path(on);
    }
    vec2_list taken = {0};
    for (int i = 0; i < sheet->lines.count; i++) {
        flat_curve shape = curve_line(sheet->lines.at[i].at.from, sheet->lines.at[i].at.to);
        write_name(on, 'l', i, &shape, &taken);
    }
    for (int i = 0; i < sheet->curves.count; i++)
        write_name(on, 'c', i, &sheet->curves.at[i].shape, &taken);
    for (const pane *view = sheet->panes; view < sheet->panes + PANES && !sheet->is_flat; view++)
        if (view->name)
            write_text(on->out, "view", v2_add(pixel_of(on, view->box.low), (vec2){0, ROW_HEIGHT}),
                       arena_printf(on->out->memory, "%s%s", view->name, view->is_mirrored ? ", mirrored" : ""));
    bytes_printf(on->out, "</g>\n");
}

/* From view to view. Between the top and the right, it turns at the axis of 45 degrees. */
static void add_construction(const easel *on, vec3 corner)
{
    const pane *panes = on->told->sheet.panes;
    for (int from = 0; from < MAIN_PANES; from++)
        for (int to = from + 1; to < MAIN_PANES && panes[from].name; to++) {
            vec2 start = pane_project(&panes[from], corner), end = pane_project(&panes[to], corner);
            if (panes[to].name)
                add_points(on, (vec2[]){start, {end.x, start.y}, end}, 3);
        }
}

/* In a pictorial drawing, the straight edges are carried on past their ends. */
static void write_construction(const easel *on, const face_account *face)
{
    open_path(on, "construction");
    EACH (rim_loop, loop, face->loops)
        EACH (rim_edge, edge, *loop) {
            for (int i = 0; i + 1 < edge->points.count && !on->told->sheet.is_flat; i += (CURVE_POINTS - 1) / 4)
                add_construction(on, edge->points.at[i]);
            if (!on->told->sheet.is_flat || edge->points.count > 2)
                continue;
            vec2 from = account_project(on->told, PANE_FRONT, edge->points.at[0]);
            vec2 to = account_project(on->told, PANE_FRONT, edge->points.at[1]);
            vec2 past = v2_scale(v2_unit(v2_sub(to, from)), OVERRUN / on->scale);
            add_segment(on, (segment){v2_sub(from, past), v2_add(to, past)});
        }
    close_path(on);
}

/* The triangles all run one way, so that where they overlap they do not cancel. */
static void add_area(const easel *on, const face_account *face, int index)
{
    const solid *mesh = &on->told->mesh;
    EACH (int, triangle, face->triangles) {
        const solid_face *facet = &mesh->faces.at[*triangle];
        bool is_facing = face_looks_at(mesh, facet, &on->told->eyes[index]);
        vec2 corners[3];
        for (int i = 0; i < 3; i++)
            corners[is_facing ? i : 2 - i] =
                account_project(on->told, index, mesh->vertices.at[facet->loops.at[0].at[i]]);
        add_points(on, corners, 3);
        bytes_printf(on->out, "Z");
    }
}

static void add_rim(const easel *on, const face_account *face, int index)
{
    EACH (rim_loop, loop, face->loops)
        EACH (rim_edge, edge, *loop) {
            vec2 image[CURVE_POINTS];
            for (int i = 0; i < edge->points.count; i++)
                image[i] = account_project(on->told, index, edge->points.at[i]);
            add_points(on, image, edge->points.count);
        }
}

static void write_in_each_pane(const easel *on, const face_account *face, const char *kind,
                               void (*add)(const easel *, const face_account *, int))
{
    open_path(on, kind);
    for (int index = 0; index < PANES; index++)
        if (on->told->sheet.panes[index].name)
            add(on, face, index);
    close_path(on);
}

static void write_panel(const easel *on, int index, vec2 corner)
{
    const layout *sheet = &on->told->sheet;
    const face_account *face = &on->told->faces.at[index];
    bytes *out = on->out;
    bytes_printf(out, "<g id=\"face-%d\" transform=\"translate(%.1f %.1f)\">\n", index + 1, corner.x, corner.y);
    write_text(out, "bold", (vec2){0, -2 * ROW_HEIGHT + 6},
               arena_printf(out->memory, "Face %d: %s", index + 1, face->finding));
    write_text(out, "kind", (vec2){0, -ROW_HEIGHT + 4}, face->kind);
    write_in_each_pane(on, face, "area", add_area);
    bytes_printf(out, "<use xlink:href=\"#drawing\" stroke=\"#888\" stroke-width=\".7\"/>\n");
    write_construction(on, face);
    open_path(on, "shown");
    EACH (int, line, face->shown.lines)
        add_segment(on, sheet->lines.at[*line].at);
    EACH (int, curve, face->shown.curves)
        add_curve(on, &sheet->curves.at[*curve]);
    close_path(on);
    write_in_each_pane(on, face, "rim", add_rim);
    bytes_printf(out, "</g>\n");
}

static text_list heading_rows(arena *memory, const account *told)
{
    text_list sentences = {0}, rows = {0};
    if (told->part->status == MODEL_NO_SOLID)
        sentences = account_obstacle_words(memory, told);
    else
        PUSH(memory, sentences,
             "Each panel has one face in orange, the lines that show it in blue, and construction lines in green.");
    EACH (const char *, sentence, sentences)
        for (const char *rest = *sentence; *rest; rest += strspn(rest, " ")) {
            size_t length = strnlen(rest, LETTERS_A_ROW);
            length += strcspn(rest + length, " ");
            PUSH(memory, rows, arena_printf(memory, "%.*s", (int)length, rest));
            rest += length;
        }
    return rows;
}

void account_write_svg(const account *told, bytes *out)
{
    easel key = easel_of(told, out, KEY_SIZE), panel = easel_of(told, out, PANEL_SIZE);
    text_list rows = heading_rows(out->memory, told);
    double key_top = 2 * MARGIN + (rows.count + 1) * ROW_HEIGHT, panels_top = key_top + height_of(&key) + MARGIN;
    double pitch = height_of(&panel) + CAPTION_HEIGHT + ROW_HEIGHT;
    int panel_rows = (told->faces.count + COLUMNS - 1) / COLUMNS;
    int height = (int)ceil(panels_top + panel_rows * pitch) + MARGIN;
    bytes_printf(out,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
                 "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n"
                 "%s<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n<defs><g id=\"drawing\">\n",
                 PAGE_WIDTH, height, PAGE_WIDTH, height, STYLE);
    write_drawing(&panel);
    bytes_printf(out, "</g></defs>\n");
    write_text(out, "bold", (vec2){MARGIN, MARGIN}, model_name(told->part));
    for (int i = 0; i < rows.count; i++)
        write_text(out, "heading", (vec2){MARGIN, MARGIN + (i + 1) * ROW_HEIGHT}, rows.at[i]);
    write_key(&key, key_top);
    for (int i = 0; i < told->faces.count; i++) {
        int column = i % COLUMNS, row = i / COLUMNS;
        write_panel(&panel, i,
                    (vec2){MARGIN + column * (double)(PAGE_WIDTH - MARGIN) / COLUMNS,
                           panels_top + CAPTION_HEIGHT + row * pitch});
    }
    bytes_printf(out, "</svg>\n");
}
