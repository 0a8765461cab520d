/* The signs of callouts in the symbol fonts of DXF and PDF files, and DXF's stacked figures. */
#include <string.h>

#include "models/formats/dxf/dxf_escapes.h"
#include "tests/support/harness.h"
#include "tests/support/vector_files.h"

TEST(symbol_fonts_and_stacks_of_an_mtext_become_plain_signs)
{
    static const char *const CASES[][2] = {
        {"4x {\\Fgdt;n}6.6 {\\Fgdt|c0;v}{\\Fgdt;n}11 {\\Famgdt;x}6 max", "4x Ø6.6 ⌴Ø11 ↧6 max"},
        {"\\fAIGDT|b0|i0;w\\fArial|b0|i0;13 x 90%%d", "⌵13 x 90°"},
        {"%%c\\S20.05^ 19.95;", "Ø20.05/19.95"},
        {"20\\S+0.1^ -0.2;", "20 +0.1 -0.2"},
        {"20\\S0^ -0.2;", "20 0 -0.2"},
        {"mm\\S2^ ;", "mm2 "},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const char *found = dxf_plain(memory, CASES[i][0], true);
        CHECK_THAT(!strcmp(found, CASES[i][1]), "%s gives \"%s\"", CASES[i][0], found);
    }
}

TEST(symbol_fonts_of_a_pdf_give_their_signs)
{
    const char *objects[] = {
        "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 288 288]>>",
        "<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"
        "/G<</Type/Font/Subtype/Type1/BaseFont/AIGDT>>>>>>>>",
        pdf_text_stream(memory, "", "72 72 144 72 re S BT /G 12 Tf 72 20 Td (x) Tj /F 12 Tf 30 0 Td (2x45) Tj ET")};
    sheet page = sheet_of(memory, pdf_of_objects(memory, objects, COUNT_OF(objects)));
    CHECK(find_text(memory, page, "↧") && find_text(memory, page, "2x45"));
}
