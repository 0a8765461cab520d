/* Text from outside: its encodings, formulas and names. */
#include <string.h>

#include "models/base/text.h"
#include "models/tree/notation.h"
#include "models/tree/parse_formula.h"
#include "models/tree/tree_names.h"
#include "tests/support/harness.h"

#define DECODED(literal) text_decode(memory, literal, sizeof(literal) - 1).data

static void decode(arena *memory, void *text)
{
    text_decode(memory, text, strlen(text));
}

TEST(text_decodes_alike_from_every_encoding)
{
    const char *wanted = "a\n\xc3\xa9\xf0\x9f\x98\x80";
    CHECK(strcmp(DECODED("\xef\xbb\xbf\x61\r\n\xc3\xa9\xf0\x9f\x98\x80"), wanted) == 0);
    CHECK(strcmp(DECODED("\xff\xfe\x61\0\r\0\n\0\xe9\0\x3d\xd8\0\xde"), wanted) == 0);
    CHECK(strcmp(DECODED("\0a\0\r\0\xe9\xd8\x3d\xde\0"), wanted) == 0);
    CHECK(strcmp(DECODED("\xff\xfe\0\0a\0\0\0\n\0\0\0\xe9\0\0\0\0\xf6\1\0"), wanted) == 0);
    CHECK(strcmp(DECODED(""), "") == 0);
    CHECK_EQUAL(text_first_character("\xfe\xff\0 \0{", 6), '{');
    CHECK(strstr(arena_guard(memory, decode, "a\r\nb\xe9t").message, "line 2, column 2"));
}

TEST(text_that_is_not_utf8_is_repaired)
{
    const char *broken = "\xe9t\xc3\xa9\xc0\xaf\xed\xa0\x80\xc3";
    CHECK(strcmp(text_repaired(memory, broken, strlen(broken)),
                 "\xef\xbf\xbdt\xc3\xa9\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd") == 0);
}

static feature_tree two_parameters(arena *memory)
{
    feature_tree tree = {0};
    PUSH(memory, tree.parameters, (parameter){.name = "a", .value = 3});
    PUSH(memory, tree.parameters, (parameter){.name = "sin_b", .value = 4});
    return tree;
}

TEST(formulas_are_parsed_and_come_back_from_their_own_text)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {{"1e-2", 0.01},
                 {"-a / 2 + sin_b - 1.5", 1},
                 {"2*(a+1)*sin_b/4", 8},
                 {"a - -a - a * 2", 0},
                 {"hypot(a, sin_b) * sin(atan2(a, sin_b))", 3},
                 {"a * a * a - cos(60)", 26.5}};
    feature_tree tree = two_parameters(memory);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        formula first, second;
        CHECK_THAT(!formula_parse(memory, cases[i].text, &tree, &first), "%s", cases[i].text);
        CHECK_NEAR(tree_value(&tree, first), cases[i].value, 1e-12);
        CHECK(!formula_parse(memory, formula_text(memory, first, tree.parameters, &PLAIN_DIALECT), &tree, &second));
        CHECK(formula_equal(first, second));
    }
}

TEST(a_bad_formula_says_what_is_wrong_and_where)
{
    bytes brackets = {.memory = memory}, product = {.memory = memory};
    for (int i = 0; i < 4000; i++) {
        bytes_printf(&brackets, "(");
        bytes_printf(&product, "a*");
    }
    const char *cases[][2] = {{"", "character 1"},
                              {"a + sinb", "did you mean sin_b"},
                              {"(a", "\")\" is missing"},
                              {"a a", "character 3"},
                              {"1 / a", "can divide"},
                              {"a / 0", "can divide"},
                              {"atan2(a)", "\",\" is"},
                              {"1e999", "no usable number"},
                              {"1e300 * 1e300 * a", "too large"},
                              {brackets.data, "too deeply"},
                              {product.data, "too deeply"}};
    feature_tree tree = two_parameters(memory);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        formula sum;
        const char *problem = formula_parse(memory, cases[i][0], &tree, &sum);
        CHECK_THAT(problem && strstr(problem, cases[i][1]), "%.20s: %s", cases[i][0], problem ? problem : "accepted");
    }
}

TEST(only_plain_identifiers_are_names)
{
    const char *good[] = {"blank", "step1_x", "in_set", "n"},
               *bad[] = {"", "1a", "Width", "a b", "a;b", "and", "union"};
    for (int i = 0; i < COUNT_OF(good); i++)
        CHECK_THAT(!name_problem(good[i]), "%s", good[i]);
    for (int i = 0; i < COUNT_OF(bad); i++)
        CHECK_THAT(name_problem(bad[i]), "%s", bad[i]);
}
