/* From freehand views with written sizes to their solids. None is drawn to scale. */
#include <string.h>

#include "models/formats/formats.h"
#include "models/result/words.h"
#include "src/api/files.h"
#include "src/pipeline/pipeline.h"
#include "tests/support/harness.h"
#include "tests/support/napkin.h"
#include "tests/support/shell.h"

static const double EXACT = 1e-6;

static model convert_file(arena *memory, bytes file, ink_options options)
{
    return pipeline_convert(memory, (file_contents){(const uint8_t *)file.data, file.size}, &options).at[0];
}

static model convert_with(arena *memory, canvas page, ink_options options)
{
    return convert_file(memory, page_as_png(memory, page), options);
}

static void check_part(arena *memory, const model *part, int faces, vec3 extents)
{
    text_list doubts = words_for_doubts(memory, part);
    CHECK_THAT(part->status == MODEL_OK, "%s", doubts.count ? doubts.at[0] : part->reason);
    CHECK(part->from_sheet && part->from_sheet->views.is_freehand);
    CHECK_EQUAL(part->face_count, faces);
    for (int axis = 0; axis < AXES; axis++)
        CHECK_NEAR(model_extents(part).at[axis], extents.at[axis], EXACT);
}

static void check_doubt(arena *memory, const model *part, const char *words)
{
    text_list doubts = words_for_doubts(memory, part);
    CHECK_THAT(doubts.count == 1 && strstr(doubts.at[0], words), "%d doubts: %s", doubts.count,
               doubts.count ? doubts.at[0] : "");
}

/* 120 by 70, with two holes of 12 that were drawn unequal. */
static canvas plate(arena *memory, const char *note)
{
    canvas page = blank_page(memory);
    hand_box(page, PX(250, 220), PX(850, 620));
    hand_arc(page, PX(372, 421), 33, 0, 360);
    hand_arc(page, PX(733, 418), 37, 0, 360);
    hand_dimension(page, PX(250, 620), PX(850, 620), PX(0, 70), "120");
    hand_dimension(page, PX(250, 220), PX(250, 620), PX(-70, 0), "70");
    hand_leader(page, PX(750, 385), PX(860, 150), "2x @12");
    hand_note(page, PX(520, 810), note);
    return page;
}

static double plate_volume(double thickness)
{
    return (120 * 70 - 2 * PI * 36) * thickness;
}

TEST(napkin_plate_meets_its_figures_and_says_what_was_estimated)
{
    model part = convert_page(memory, plate(memory, "T=5"));
    check_part(memory, &part, 8, (vec3){{120, 5, 70}});
    CHECK_NEAR(part.volume, plate_volume(5), EXACT);
    CHECK_NEAR(shape_measures(part.shape).centre.at[AXIS_X], 60, EXACT); /* the holes were made symmetrical */
    const char *summary = words_for_summary(memory, &part);
    CHECK_THAT(strstr(summary, "Estimated: X at 25, 95; Z at 35\n") && strstr(summary, "2X Ø12"), "%s", summary);
    bytes saved = {.memory = memory};
    write_json(&part, &saved);
    model again = convert_file(memory, saved, ink_defaults());
    CHECK(!strcmp(words_for_summary(memory, &again), summary));
}

TEST(napkin_outline_needs_a_thickness_from_a_note_or_the_user)
{
    model part = convert_page(memory, plate(memory, ""));
    CHECK(part.status == MODEL_NO_SOLID && strstr(part.reason, "thickness"));
    ink_options options = ink_defaults();
    options.thickness = 3;
    part = convert_with(memory, plate(memory, "8 THK"), options);
    check_part(memory, &part, 8, (vec3){{120, 3, 70}});
}

TEST(napkin_figure_can_be_overruled)
{
    ink_options options = ink_defaults();
    options.rereadings = &(ink_rereading){"70", "76", 0};
    options.rereading_count = 1;
    model part = convert_with(memory, plate(memory, "T=5"), options);
    check_part(memory, &part, 8, (vec3){{120, 5, 76}});
}

TEST(napkin_on_its_side_is_set_upright_by_its_writing)
{
    canvas page = plate(memory, "T=5"), turned = canvas_create(memory, page.height, page.width);
    for (int y = 0; y < page.height; y++)
        for (int x = 0; x < page.width; x++)
            turned.pixels[x * turned.width + page.height - 1 - y] = page.pixels[y * page.width + x];
    model part = convert_page(memory, turned);
    check_part(memory, &part, 8, (vec3){{120, 5, 70}});
}

/* A step of 90 by 50 by 60, in third angle. The views differ in scale, and put the step at different shares. */
static canvas stepped_block(arena *memory, const char *first, const char *second)
{
    canvas page = blank_page(memory);
    hand_polygon(page, (vec2[]){{170, 700}, {530, 700}, {530, 610}, {320, 610}, {320, 450}, {170, 450}}, 6);
    hand_dashes(page, PX(395, 610), PX(395, 700));
    hand_dashes(page, PX(465, 610), PX(465, 700));
    hand_box(page, PX(200, 130), PX(520, 340));
    hand_line(page, PX(312, 130), PX(312, 340));
    hand_arc(page, PX(425, 235), 34, 0, 360);
    hand_box(page, PX(700, 430), PX(930, 710));
    hand_line(page, PX(700, 595), PX(930, 595));
    hand_dashes(page, PX(780, 595), PX(780, 710));
    hand_dashes(page, PX(850, 595), PX(850, 710));
    hand_dimension(page, PX(170, 700), PX(530, 700), PX(0, 55), "90");
    hand_dimension(page, PX(170, 450), PX(170, 700), PX(-55, 0), "60");
    hand_dimension(page, PX(700, 710), PX(930, 710), PX(0, 55), "50");
    hand_dimension(page, PX(200, 130), PX(312, 130), PX(0, -50), first);
    if (second)
        hand_dimension(page, PX(312, 130), PX(520, 130), PX(0, -50), second);
    hand_leader(page, PX(453, 215), PX(610, 150), "@16");
    return page;
}

TEST(napkin_views_are_matched_by_order_and_take_their_figures)
{
    model part = convert_page(memory, stepped_block(memory, "27", "63"));
    check_part(memory, &part, 9, (vec3){{90, 50, 60}});
    double foot = (part.volume - 27 * 50 * 60) / (63 * 50 - PI * 64);
    CHECK_NEAR(foot, round(foot), EXACT);
    CHECK_NEAR(foot, 23, 2);
}

TEST(napkin_figures_that_contradict_each_other_are_named)
{
    model part = convert_page(memory, stepped_block(memory, "27", "55"));
    check_doubt(memory, &part, "contradicts");
    const char *doubt = words_for_doubts(memory, &part).at[0];
    CHECK_THAT(strstr(doubt, "\"27\"") && strstr(doubt, "\"55\"") && strstr(doubt, "\"90\""), "%s", doubt);
}

TEST(napkin_dimension_line_with_no_figure_is_a_doubt)
{
    model part = convert_page(memory, stepped_block(memory, "", NULL));
    check_doubt(memory, &part, "no figure");
}

TEST(napkin_figures_may_stand_beside_their_edges)
{
    canvas page = blank_page(memory);
    hand_polygon(page, (vec2[]){{250, 650}, {850, 650}, {850, 480}, {520, 480}, {520, 200}, {250, 200}}, 6);
    hand_note(page, PX(550, 690), "100");
    hand_note(page, PX(205, 430), "80");
    hand_note(page, PX(385, 165), "35");
    hand_note(page, PX(895, 565), "24");
    hand_note(page, PX(760, 270), "6 THK");
    model part = convert_page(memory, page);
    check_part(memory, &part, 8, (vec3){{100, 6, 80}});
    CHECK_NEAR(part.volume, 6 * (100 * 24 + 35 * 56), EXACT);
}

static canvas turned_outline(arena *memory)
{
    canvas page = blank_page(memory);
    hand_polygon(
        page, (vec2[]){{300, 250}, {480, 250}, {480, 320}, {800, 320}, {800, 525}, {480, 525}, {480, 610}, {300, 610}},
        8);
    hand_centre_line(page, PX(270, 428), PX(830, 426));
    hand_dimension(page, PX(300, 250), PX(300, 610), PX(-70, 0), "@50");
    hand_dimension(page, PX(800, 320), PX(800, 525), PX(70, 0), "@32");
    hand_dimension(page, PX(300, 250), PX(480, 250), PX(0, -60), "20");
    hand_dimension(page, PX(300, 610), PX(800, 610), PX(0, 70), "75");
    hand_line(page, PX(800, 535), PX(800, 625));
    return page;
}

TEST(napkin_outline_with_a_centre_line_is_turned)
{
    canvas page = turned_outline(memory);
    hand_line(page, PX(480, 320), PX(480, 525));
    model part = convert_page(memory, page);
    check_part(memory, &part, 5, (vec3){{75, 50, 50}});
    CHECK_NEAR(part.volume, PI * (25 * 25 * 20 + 16 * 16 * 55), 1e-3);
}

TEST(napkin_figures_that_stand_side_by_side_are_parted)
{
    canvas page = blank_page(memory);
    hand_box(page, PX(250, 250), PX(600, 600));
    hand_dashes(page, PX(250, 340), PX(600, 340));
    hand_dashes(page, PX(250, 510), PX(600, 510));
    hand_centre_line(page, PX(220, 425), PX(620, 425));
    hand_dimension(page, PX(250, 600), PX(600, 600), PX(0, 60), "40");
    for (int i = 0; i < 2; i++) { /* each figure is in a gap in its line */
        double x = 690 + 85 * i, top = 340 - 90 * i, bottom = 510 + 90 * i;
        hand_line(page, PX(610, top), PX(x + 10, top));
        hand_line(page, PX(610, bottom), PX(x + 10, bottom));
        hand_leader(page, PX(x, top), PX(x, 400), "");
        hand_leader(page, PX(x, bottom), PX(x, 450), "");
        hand_note(page, PX(x, 425), i ? "@48" : "@24");
    }
    model part = convert_page(memory, page);
    check_part(memory, &part, 4, (vec3){{40, 48, 48}});
    CHECK_NEAR(part.volume, PI * 40 * (24 * 24 - 12 * 12), 1e-3);
}

TEST(napkin_diameter_may_be_given_by_a_leader_to_one_side)
{
    canvas page = blank_page(memory);
    hand_polygon(
        page, (vec2[]){{300, 250}, {480, 250}, {480, 320}, {800, 320}, {800, 525}, {480, 525}, {480, 610}, {300, 610}},
        8);
    hand_line(page, PX(480, 320), PX(480, 525));
    hand_centre_line(page, PX(270, 428), PX(830, 426));
    hand_leader(page, PX(400, 250), PX(470, 150), "@50");
    hand_leader(page, PX(660, 320), PX(740, 210), "@26");
    hand_dimension(page, PX(300, 610), PX(800, 610), PX(0, 70), "75");
    model part = convert_page(memory, page);
    check_part(memory, &part, 5, (vec3){{75, 50, 50}});
    double head = (part.volume / PI - 13 * 13 * 75) / (25 * 25 - 13 * 13);
    CHECK_NEAR(head, 27, 1e-3);
}

TEST(napkin_hatched_view_is_a_section)
{
    canvas page = turned_outline(memory);
    hand_line(page, PX(300, 385), PX(800, 385));
    hand_line(page, PX(300, 468), PX(800, 468));
    for (int x = 290; x < 790; x += 30) {
        double rise = x < 410 ? 125 : 57, left = greater(x, 304), run = lesser(rise, 796 - x);
        hand_line(page, PX(left, 381 - (left - x)),
                  PX(x + lesser(run, x < 410 ? 476 - x : run), 381 - lesser(run, x < 410 ? 476 - x : run)));
        run = lesser(x < 350 ? 132 : 49, 796 - left);
        hand_line(page, PX(left, 472), PX(left + run, 472 + run));
    }
    model part = convert_page(memory, page);
    check_part(memory, &part, 6, (vec3){{75, 50, 50}});
    CHECK(part.from_sheet->views.views.at[0].is_section);
}

TEST(napkin_small_dashed_circle_makes_a_pin_round)
{
    canvas page = blank_page(memory);
    hand_box(page, PX(170, 130), PX(490, 400));
    hand_polygon(page, (vec2[]){{490, 242}, {545, 242}, {545, 288}, {490, 288}}, 4);
    hand_box(page, PX(170, 560), PX(490, 700));
    hand_polygon(page, (vec2[]){{490, 607}, {545, 607}, {545, 653}, {490, 653}}, 4);
    hand_box(page, PX(700, 560), PX(970, 700));
    for (int i = 0; i < 6; i++)
        hand_arc(page, PX(835, 630), 23, 60 * i + 10, 36);
    hand_dimension(page, PX(170, 700), PX(490, 700), PX(0, 55), "70");
    hand_dimension(page, PX(170, 560), PX(170, 700), PX(-55, 0), "30");
    hand_dimension(page, PX(700, 700), PX(970, 700), PX(0, 55), "60");
    model part = convert_page(memory, page);
    CHECK_EQUAL(part.face_count, 8);
}

static vec2 isometric(double x, double y, double z)
{
    return PX(690 + 2.9 * (x + y) * cos(PI / 6) - 60, 370 + 2.9 * ((x - y) / 2 - z));
}

/* A block of 100 by 70 by 40 with a pocket. Only the picture beside the views shows that this is 15 deep. */
static canvas pocketed_block(arena *memory, bool has_picture)
{
    canvas page = blank_page(memory);
    hand_box(page, PX(140, 150), PX(490, 395));
    hand_box(page, PX(210, 203), PX(420, 342));
    hand_box(page, PX(140, 560), PX(490, 700));
    hand_dimension(page, PX(140, 700), PX(490, 700), PX(0, 55), "100");
    hand_dimension(page, PX(140, 560), PX(140, 700), PX(-55, 0), "40");
    hand_dimension(page, PX(140, 150), PX(140, 395), PX(-55, 0), "70");
    static const double EDGES[][6] = {
        {0, 0, 40, 100, 0, 40},    {100, 0, 40, 100, 70, 40}, {100, 70, 40, 0, 70, 40}, {0, 70, 40, 0, 0, 40},
        {0, 0, 0, 100, 0, 0},      {100, 0, 0, 100, 70, 0},   {0, 0, 0, 0, 0, 40},      {100, 0, 0, 100, 0, 40},
        {100, 70, 0, 100, 70, 40}, {20, 15, 40, 80, 15, 40},  {80, 15, 40, 80, 55, 40}, {80, 55, 40, 20, 55, 40},
        {20, 55, 40, 20, 15, 40},  {20, 55, 40, 20, 55, 25},  {20, 55, 25, 65, 55, 25}, {20, 55, 25, 20, 30, 25}};
    for (int i = 0; i < COUNT_OF(EDGES) && has_picture; i++)
        hand_line(page, isometric(EDGES[i][0], EDGES[i][1], EDGES[i][2]),
                  isometric(EDGES[i][3], EDGES[i][4], EDGES[i][5]));
    return page;
}

TEST(napkin_pictorial_sketch_beside_the_views_gives_a_depth)
{
    CHECK_EQUAL(convert_page(memory, pocketed_block(memory, false)).face_count, 10);
    model part = convert_page(memory, pocketed_block(memory, true));
    check_part(memory, &part, 11, (vec3){{100, 70, 40}});
    CHECK_NEAR((100 * 70 * 40 - part.volume) / (60 * 40), 15, 1.5);
}

TEST(napkin_of_the_manual_is_read_and_edited_as_it_says)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "napkin.jpg", file_read(memory, "images/napkin.jpg"));
    outcome ran = run_in(memory, folder, "inksolid napkin.jpg -o bracket.step -o bracket.json");
    CHECK_THAT(ran.code == 0 && strstr(ran.output, "11 faces") && strstr(ran.output, "80.0 x 50.0 x 60.0") &&
                   strstr(ran.output, "Estimated: X at 62; Y at 12, 25, 38; Z at 38\n"),
               "%s%s", ran.output, ran.errors);
    ran = run_in(memory, folder, "inksolid bracket.json --set hole2_x=65 --set blank_depth=60 -o bracket.step");
    CHECK_THAT(ran.code == 0 && strstr(ran.output, "80.0 x 60.0 x 60.0"), "%s%s", ran.output, ran.errors);
}
