/* Notes on thickness, radii and chamfers: what they ask for, and whether the solid is held to it. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

/* Of a plate that is drawn in one view; 0 if the sheet gives none. */
static double thickness_by(arena *memory, const char *note, const char *beside)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_arc(&draft, 20, 20, 5, 1);
    draft_frame(&draft, (const char *[]){note, beside}, beside ? 2 : 1);
    view_sets sets = draft_understood(&draft).arrangements;
    return sets.count ? sets.at[0].thickness : 0;
}

TEST(notes_give_a_plate_its_thickness)
{
    static const char *const NOTES[] = {"t=1.5",
                                        "SPCC T = 1.5",
                                        "t1.5",
                                        "s1,5",
                                        "δ1.5",
                                        "1.5 THK",
                                        "THK. 1.5",
                                        "1.5mm THICK",
                                        "THICKNESS: 1.5 ±0.1",
                                        "3. MATERIAL: 6061-T6 1.5 THK",
                                        "1.5 THK 6061",
                                        "60 x 40 x 1.5 THK",
                                        "SHEET 1.5 mm",
                                        "1.5mm STEEL PLATE",
                                        "Blech 1,5",
                                        "Blechdicke s = 1,5",
                                        "1,5 mm dick",
                                        "épaisseur 1,5",
                                        "Tôle ép. 1,5",
                                        "espesor: 1,5 mm",
                                        "Chapa de 1,5 mm",
                                        "Lamiera sp. 1,5",
                                        "spessore 1,5",
                                        "板厚：1.5mm",
                                        "1.5mm厚",
                                        "厚度为1.5"};
    for (int i = 0; i < COUNT_OF(NOTES); i++)
        CHECK_THAT(thickness_by(memory, NOTES[i], NULL) == 1.5, "%s", NOTES[i]);
    CHECK_EQUAL(thickness_by(memory, "THICKNESS (mm)", "4"), 4);
    CHECK_EQUAL(thickness_by(memory, "SHEET 3 mm", "2 THK"), 2);
    CHECK_NEAR(thickness_by(memory, "1/8\" PLATE", NULL), 3.175, 1e-9);
}

TEST(notes_of_other_things_give_no_thickness)
{
    static const char *const NOTES[] = {"SHEET 1 OF 2",
                                        "SHEET 1/2",
                                        "SHEET 2",
                                        "BASE PLATE 2",
                                        "4 HOLES EQ SP",
                                        "6061-T6",
                                        "2. THICKNESS AS SUPPLIED",
                                        "MIN. LAYER THICKNESS 20 µm",
                                        "WALL THICKNESS 2",
                                        "THICKNESS 16 GA",
                                        "S=1:2",
                                        "E=210 GPa",
                                        "S235",
                                        "t1=4",
                                        "Bl. 2"};
    for (int i = 0; i < COUNT_OF(NOTES); i++)
        CHECK_THAT(thickness_by(memory, NOTES[i], NULL) == 0, "%s", NOTES[i]);
}

static shape_notes notes_by(arena *memory, const char *text, bool is_on_leader)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    if (is_on_leader)
        draft_leader(&draft, (vec2){40, 10}, (vec2){48, 50}, text);
    else
        draft_text(&draft, 60, -40, text);
    return draft_understood(&draft).arrangements.at[0].notes;
}

static void check_asked(arena *memory, const char *const *texts, int count, note_kind kind, bool is_on_leader)
{
    for (int i = 0; i < count; i++) {
        shape_notes notes = notes_by(memory, texts[i], is_on_leader);
        CHECK_THAT(notes.count == 1 && notes.at[0].kind == kind && notes.at[0].value == 2, "%s: %d notes", texts[i],
                   notes.count);
    }
}

TEST(notes_ask_for_radii_and_chamfers)
{
    static const char *const RADII[] = {"ALL FILLETS R2",
                                        "3. ALL FILLETS AND ROUNDS R2 UNLESS NOTED",
                                        "FILLETS 2 mm",
                                        "Unbemaßte Radien R2",
                                        "Congés non cotés R2",
                                        "Radios no acotados R2",
                                        "Raccordi non quotati R2",
                                        "1、未注圆角R2，倒角C0.5"};
    static const char *const CHAMFERS[] = {
        "ALL CHAMFERS 2x45°",          "4) CHAMFER ALL EDGES 2 mm", "Alle Fasen 2 x 45°", "Chanfreins 2x45°",
        "Chaflanes no acotados 2x45°", "Smussi non quotati 2x45°",  "未注倒角C2",         "BREAK ALL EDGES 2 X 45°"};
    static const char *const POINTED[] = {"2x45°", "2 X 45° TYP", "4X 2 X 45°", "45° x 2",
                                          "C2",    "4-C2",        "2X C2",      "2 x 2 CHAM"};
    check_asked(memory, RADII, COUNT_OF(RADII), NOTE_ROUNDED_CORNERS, false);
    check_asked(memory, CHAMFERS, COUNT_OF(CHAMFERS), NOTE_CHAMFER, false);
    check_asked(memory, POINTED, COUNT_OF(POINTED), NOTE_CHAMFER, true);
    CHECK_EQUAL(notes_by(memory, "FILLETS R3, CHAMFERS 1x45°", false).count, 2);
}

TEST(notes_that_ask_for_nothing_are_passed_over)
{
    static const char *const TEXTS[] = {"DEBURR AND BREAK SHARP EDGES",
                                        "2. BREAK ALL EDGES 0.5 x 45°",
                                        "3. DEBURR ALL EDGES",
                                        "4. ALL FILLETS R0.3",
                                        "INTERNAL RADII R1 MAX",
                                        "BEND RADII R2",
                                        "Kanten gebrochen 0,3",
                                        "未注倒角C0.5",
                                        "C2",
                                        "C45",
                                        "8x45°",
                                        "4X 45°",
                                        "CASE HARDEN 0.8 DEEP",
                                        "CAJA DE ENGRANAJES",
                                        "RADII AND CHAMFERS TO ISO 2768-mK"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++)
        CHECK_THAT(!notes_by(memory, TEXTS[i], false).count, "%s", TEXTS[i]);
}

TEST(notes_on_a_chamfer_are_met_or_doubted)
{
    for (int is_drawn = 0; is_drawn < 2; is_drawn++) {
        drafter draft = draft_begin(memory);
        double square[] = {0, 0, 60, 0, 60, 40, 0, 40}, cut[] = {0, 0, 60, 0, 60, 36, 56, 40, 0, 40};
        draft_polygon(&draft, is_drawn ? cut : square, is_drawn ? COUNT_OF(cut) : COUNT_OF(square));
        draft_leader(&draft, is_drawn ? (vec2){58, 38} : (vec2){60, 40}, (vec2){70, 52}, "C4");
        model part = draft_converted(&draft, 5);
        if (is_drawn)
            check_clean_solid(memory, &part, 7, 5 * (2400 - 8));
        else
            CHECK(doubt_of_kind(&part, DOUBT_UNMET_NOTE));
    }
}
