/* The solvers, given lines directly. Every input is a drawing, so no mutation is lost on a parser.
 *
 * The first byte picks the solver: `p` for a pictorial drawing, `r` for views by the rules, and any other for views by
 * cells. Each later row has a stroke's kind and then four bytes, whose values are the x and y of its two ends. The
 * kinds are `:` for a dashed line, `o` for a circle about the first end through the second, and any other for a solid
 * line. */
#include <string.h>

#include "models/drawing/tidy/tidy_sheet.h"
#include "models/result/mending.h"
#include "src/pipeline/mend.h"
#include "src/pipeline/routes.h"
#include "tools/fuzz/targets.h"

enum { ROW_SIZE = 5, MOST_STROKES = 60 };

/* In steps of a byte: the middle of the printable characters, the diagonal of a figure among them, and its noise. */
static const double MIDDLE = 80, DIAGONAL = 120, NOISE = 1e-5;
/* In figure units. */
static const double PEN = 0.004, HAND_NOISE = 0.008;

typedef struct {
    uint8_t kind;
    segment line;
} row;

typedef LIST(row) rows;

static rows rows_of(arena *memory, file_contents input)
{
    rows found = {0};
    for (size_t at = 0; at + ROW_SIZE < input.size && found.count < MOST_STROKES; at++) {
        const uint8_t *next = input.data + at + 1;
        if (input.data[at] == '\n')
            PUSH(memory, found, (row){next[0], {{next[1], next[2]}, {next[3], next[4]}}});
    }
    return found;
}

static void solve_pictorial(arena *memory, rows given)
{
    mending wanted = {.part = {.status = MODEL_NO_SOLID, .read.score = INFINITY}, .reading = -1};
    placement where = {{MIDDLE, MIDDLE}, DIAGONAL};
    model_set_page(&wanted.part, placement_map(where));
    drawing *graph = &wanted.part.read.drawn;
    *graph = (drawing){.pen = PEN, .hand_noise = HAND_NOISE};
    EACH (row, each, given) {
        int first = graph->vertices.count;
        PUSH(memory, graph->vertices, placement_from_pixels(where, each->line.from));
        PUSH(memory, graph->vertices, placement_from_pixels(where, each->line.to));
        line_style style = each->kind == ':' ? LINE_DASHED : LINE_SOLID;
        PUSH(memory, graph->lines, (drawn_line){{first, first + 1}, style, STROKE_BY_HAND, AXIS_NONE, PEN});
    }
    ink_options options = ink_defaults();
    debug_sink debug = debug_start(memory, &options);
    const model *part = mend_convert(memory, &debug, &wanted, &options).at;
    fuzz_expect(memory, part->status == MODEL_NO_SOLID ? part->reason != NULL : part->volume > 0,
                "there is a solid or a reason");
}

static void solve_views(arena *memory, rows given, ink_method method)
{
    sheet page = {.noise = NOISE};
    EACH (row, each, given) {
        flat_curve shape = each->kind == 'o' ? curve_circle(each->line.from, segment_length(each->line), 0, 2 * PI)
                                             : curve_line(each->line.from, each->line.to);
        PUSH(memory, page.strokes,
             (sheet_stroke){.shape = shape, .pattern = each->kind == ':' ? PATTERN_DASHED : PATTERN_SOLID});
    }
    sheet_tidy(memory, &page);
    ink_options options = {.method = method};
    debug_sink debug = debug_start(memory, &options);
    model_list models = route_sheet(memory, &debug, &page, &options);
    EACH (model, part, models)
        fuzz_expect(memory, part->status == MODEL_NO_SOLID || part->volume > 0, "a solid has volume");
}

void fuzz_graph(arena *memory, file_contents input)
{
    rows given = rows_of(memory, input);
    if (file_matches(input, 0, "p"))
        solve_pictorial(memory, given);
    else
        solve_views(memory, given, file_matches(input, 0, "r") ? INK_METHOD_RULES : INK_METHOD_CELLS);
}
