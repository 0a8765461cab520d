#include "tests/support/sketch.h"

#include "models/solid/exact.h"
#include "models/solid/redraw.h"
#include "src/pipeline/pipeline.h"
#include "tests/support/harness.h"

/* In pixels. */
static const double PEN = 2.6, DASH_PERIOD = 21, STEP = 3;

camera view_from(double azimuth, double elevation)
{
    double turn = azimuth * DEGREE, tilt = elevation * DEGREE;
    return (camera){.axis = {{cos(turn), -sin(turn) * sin(tilt)}, {sin(turn), cos(turn) * sin(tilt)}, {0, cos(tilt)}}};
}

canvas blank_page(arena *memory)
{
    return canvas_create(memory, PAGE_WIDTH, PAGE_HEIGHT);
}

void page_line(canvas page, double x0, double y0, double x1, double y1)
{
    canvas_line(page, (segment){{x0, y0}, {x1, y1}}, PEN, INK);
}

void paste(canvas page, canvas patch, int left, int top)
{
    for (int y = 0; y < patch.height; y++)
        for (int x = 0; x < patch.width; x++)
            canvas_blend(page, left + x, top + y, patch.pixels[y * patch.width + x], 1);
}

static vec2 missed(vec2 aim, sketch_style *style)
{
    double across = random_between(&style->seed, -0.5, 0.5), down = random_between(&style->seed, -0.5, 0.5);
    return v2_step(aim, (vec2){across, down}, style->hand_noise);
}

static void draw_stroke(canvas page, segment aim, bool dashed, sketch_style *style)
{
    vec2 from = missed(aim.from, style), to = missed(aim.to, style), side = v2_left(v2_unit(v2_sub(to, from))),
         last = from;
    double length = v2_distance(from, to),
           bow = random_between(&style->seed, -1, 1) * style->hand_noise * lesser(length / 400, 1);
    int steps = (int)(length / STEP) + 1;
    for (int i = 1; i <= steps; i++) {
        double share = (double)i / steps;
        vec2 next = v2_step(v2_mix(from, to, share), side, bow * sin(PI * share));
        if (!dashed || fmod(share * length, DASH_PERIOD) < 0.6 * DASH_PERIOD)
            canvas_line(page, (segment){last, next}, PEN, INK);
        last = next;
    }
}

placement sketch_on(arena *memory, canvas page, const solid *part, sketch_style style)
{
    solid facets;
    if (part->rounds.count) {
        CHECK(exact_facets(memory, part, &facets));
        part = &facets;
    }
    box2 box = box2_empty();
    EACH (vec3, vertex, part->vertices)
        box2_include(&box, camera_project(&style.view, *vertex));
    double scale = 0.8 * lesser(page.width / (box.high.x - box.low.x), page.height / (box.high.y - box.low.y));
    vec2 middle = v2_mix(box.low, box.high, 0.5);
    placement where = {{page.width / 2.0 - scale * middle.x, page.height / 2.0 + scale * middle.y}, scale};
    redrawing pieces = solid_redraw(memory, part, &style.view);
    int visible = 0;
    EACH (redrawn_edge, piece, pieces)
        if (piece->hidden ? style.kind != DRAWN_VISIBLE : ++visible != style.forgotten)
            draw_stroke(page, placement_segment(where, piece->line), piece->hidden && style.kind == DRAWN_DASHED,
                        &style);
    return where;
}

canvas sketch(arena *memory, const solid *part, sketch_style style)
{
    canvas page = blank_page(memory);
    sketch_on(memory, page, part, style);
    return page;
}

bytes page_as_png(arena *memory, canvas page)
{
    bytes file = {.memory = memory};
    canvas_write_png(page, &file);
    return file;
}

image page_as_image(arena *memory, canvas page)
{
    image grey = image_create(memory, page.width, page.height);
    for (size_t i = 0; i < image_area(grey); i++)
        grey.pixels[i] = page.pixels[i].green;
    return grey;
}

model convert_page(arena *memory, canvas page)
{
    bytes file = page_as_png(memory, page);
    ink_options options = ink_defaults();
    return pipeline_convert(memory, (file_contents){(const uint8_t *)file.data, file.size}, &options).at[0];
}

figure find_figure(arena *memory, canvas page)
{
    page_ink ink = paper_remove(memory, &(flat_page){.pixels = page_as_image(memory, page)});
    figure_places places = figures_find(memory, &ink);
    CHECK(places.count > 0);
    return figure_cut_out(memory, &ink, places.at[0]);
}

drawing read_page(arena *memory, canvas page)
{
    figure found = find_figure(memory, page);
    tracing traced = figure_trace(memory, &found);
    return graph_read(memory, &found, &traced.centres, graph_readings(memory, &found, &traced.centres).at[0])
        .at[0]
        .graph;
}

vec2 doubt_middle(const model *found, int index)
{
    segment where = found->read.doubts.at[index].where;
    return homography_apply(found->to_picture, v2_mix(where.from, where.to, 0.5));
}

void check_same_solid(arena *memory, const model *found, const solid *wanted, double tolerance)
{
    CHECK_THAT(found->status != MODEL_NO_SOLID, "no solid: %s", found->reason);
    CHECK(solid_is_valid(&found->body));
    CHECK_EQUAL(found->body.faces.count, wanted->faces.count);
    box3 box = solid_box(wanted);
    vec3 size = v3_sub(box.high, box.low);
    double scale = 100 / size.at[v3_main_axis(size)];
    solid expected = solid_rescaled(memory, wanted, box.low, (vec3){{scale, scale, scale}});
    CHECK_NEAR(solid_volume(&found->body) / solid_volume(&expected), 1, 4 * tolerance);
    EACH (vec3, corner, expected.vertices) {
        double least = INFINITY;
        EACH (vec3, other, found->body.vertices)
            least = lesser(least, v3_distance(*corner, *other));
        CHECK_THAT(least < 100 * tolerance, "the corner (%.0f, %.0f, %.0f) is missed by %.1f mm", corner->at[0],
                   corner->at[1], corner->at[2], least);
    }
}
