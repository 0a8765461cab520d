#include <string.h>

#include "tests/support/harness.h"
#include "vision/annotations/sketched_figures.h"

static const double HEIGHT = 0.02;

static void write_at(arena *memory, lettering *page, double x, double y, const char *text)
{
    PUSH(memory, page->texts, (sheet_text){text, {x, y}, 0.1, HEIGHT, 0, .tag = NULL});
}

TEST(sketched_figures_find_their_arrows_and_their_counts)
{
    lettering page = {0};
    write_at(memory, &page, 0.37, 0.3, "Ø10");
    write_at(memory, &page, 0.37, 0.27, "2 HOLES");
    write_at(memory, &page, -0.37, 0.3, "4x Ø6 ↧5");
    write_at(memory, &page, 0, -0.28, "25");
    write_at(memory, &page, 0, 0, "40");
    sketched_arrows arrows = {.sure_lines = 2, .sure_leaders = 2};
    PUSH(memory, arrows.leaders, (segment){{0.2, 0.2}, {0.3, 0.3}});
    PUSH(memory, arrows.leaders, (segment){{-0.2, 0.2}, {-0.3, 0.3}});
    PUSH(memory, arrows.dimension_lines, (segment){{-0.2, -0.3}, {0.2, -0.3}});
    PUSH(memory, arrows.dimension_lines, (segment){{0.4, -0.3}, {0.4, 0}});
    PUSH(memory, arrows.dimension_lines, (segment){{-0.4, -0.3}, {-0.4, 0}});
    sketched_dimensions found = sketched_figures(memory, &page, arrows);
    CHECK_EQUAL(found.count, 5);
    const sketched_dimension *at = found.at;
    CHECK(at[0].kind == MEASURE_DIAMETER && at[0].value == 10 && at[0].count == 2 && !at[0].says_more);
    CHECK(at[0].arrows == ARROWS_LEADER && at[0].line.from.x > 0);
    CHECK(at[1].value == 6 && at[1].count == 4 && at[1].says_more && at[1].line.from.x < 0);
    CHECK(at[2].value == 25 && at[2].arrows == ARROWS_BOTH_ENDS);
    CHECK(at[3].value == 40 && at[3].arrows == ARROWS_NONE);
    CHECK(strcmp(at[4].text, "") == 0 && at[4].line.from.x > 0);
}

TEST(sketched_figures_are_not_numbers_that_only_label_something)
{
    lettering page = {0};
    write_at(memory, &page, 0.37, 0.3, "2");
    sketched_arrows arrows = {.sure_leaders = 1};
    PUSH(memory, arrows.leaders, (segment){{0.2, 0.2}, {0.3, 0.3}});
    CHECK_EQUAL(sketched_figures(memory, &page, arrows).count, 0);
}
