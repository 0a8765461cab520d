/* The rule language: its values, its mistakes and its limits, on a drawing of the bracket. */
#include <string.h>

#include "recon/rules/language/book.h"
#include "recon/rules/language/evaluate.h"
#include "tests/support/harness.h"
#include "tests/support/ruled.h"

typedef struct {
    const char *given, *wanted;
} example;

static const char DEFINITIONS[] =
    "# Mutual recursion, a worked-out sort, and an overloaded primitive.\n"
    "def even(n: integer): bool = n = 0 or odd(n - 1)\n"
    "def odd(n: integer): bool = n != 0 and even(n - 1);\n"
    "def twice = lambda r:real (2 * r)\n"
    "def length(k: path): real = if(k = empty, 0, length(head(k)) + length(tail(k)))\n"
    "def square(a: real): path = path(line(dot(0, 0), dot(a, 0)), path(line(dot(a, a), dot(a, 0)),\n"
    "    path(line(dot(a, a), dot(0, a)), path(line(dot(0, a), dot(0, 0)), empty))))\n"
    "def endless(n: integer): integer = endless(n + 1)\n"
    "def slow(n: integer): integer = if(n = 0, 1, slow(n - 1) + slow(n - 1))\n";

static ink_result *bracket_with(arena *memory, const char *rules)
{
    return ruled_result(memory, ruled_drawing(memory, part_bracket(memory)), INK_METHOD_CELLS, rules);
}

static void check_answers(arena *memory, const example *examples, int count, bool in_part)
{
    ink_result *result = bracket_with(memory, DEFINITIONS);
    CHECK_THAT(ink_result_has_solid(result), "%s", ink_result_message(result));
    for (const example *next = examples; next < examples + count; next++) {
        const char *found = ruled_answer(result, next->given);
        CHECK_THAT(in_part ? strstr(found, next->wanted) != NULL : strcmp(found, next->wanted) == 0, "%.100s gives %s",
                   next->given, found);
    }
}

TEST(rules_language_has_logic_and_functions)
{
    static const example EXAMPLES[] = {
        {"1 + 2 * 3 - -4", "11"},
        {"7 / 2", "3.5"},
        {"mod(-7, 3) + round(2.6) + max(1, 2.5)", "7.5"},
        {"0.1 + 0.2 = 0.3 and not 0.1 + 0.2 > 0.3", "true"},
        {"false -> false -> false", "true"},
        {"true or true and false", "true"},
        {"(lambda a:real, b:real (a - b))(5, 3)", "2"},
        {"lambda a:integer (lambda b:integer (10 * a + b))(4)(2)", "42"},
        {"if(2 < 1, hor, ver)(line(dot(0, 0), dot(0, 3)))", "true"},
        {"even(100) and odd(7)", "true"},
        {"twice(4)", "8"},
        {"length(square(3))", "12"},
        {"\u2200b:bool (b \u2228 \u00acb)", "true"},
        {"count v:view (drawn(v))", "3"},
    };
    check_answers(memory, EXAMPLES, COUNT_OF(EXAMPLES), false);
}

TEST(rules_language_has_the_geometric_operators)
{
    static const example EXAMPLES[] = {
        {"distance(dot(1, 1), dot(6, 13))", "13"},
        {"distance(dot3d(0, 0, 0), dot3d(2, 3, 6))", "7"},
        {"intersection(iline(dot(0, 0), rad(45)), iline(dot(4, 0), rad(90)))", "dot(4, 4)"},
        {"intersection(iline(dot(0, 1), 0), line(dot(2, 0), dot(4, 2)))", "dot(3, 1)"},
        {"intersection(iline(dot(0, 5), 0), line(dot(2, 0), dot(4, 2)))", "error_dot"},
        {"intersection(horAxis, verAxis) = intersection(axis45, verAxis)", "true"},
        {"iline(dot(1, 2), rad(30))", "iline(dot(1, 2), rad(30))"},
        {"line(dot(0, 0), dot(1, 2)) = line(dot(1, 2), dot(0, 0))", "true"},
        {"line(left(line(dot(5, 0), dot(1, 2))), down(line(dot(5, 0), dot(1, 2))))", "line(dot(1, 2), dot(5, 0))"},
        {"head(tail(square(2)))", "line(dot(2, 2), dot(2, 0))"},
        {"area(polygon(square(3)))", "9"},
        {"polygon(tail(square(3)))", "error_polygon"},
        {"line(p_up(polygon(square(3))), p_right(polygon(square(3))))", "line(dot(0, 3), dot(3, 0))"},
        {"dot_of_polygon(dot(1, 0), polygon(square(3))) and not dot_of_polygon(dot(1, 1), polygon(square(3)))", "true"},
        {"line_of_polygon(line(dot(0, 0), dot(3, 3)), polygon(square(3)))", "false"},
        {"area(with_hole(polygon(square(3)), polygon(square(1))))", "8"},
        {"with_hole(polygon(square(1)), polygon(square(3)))", "error_polygon"},
        {"path3d(line3d(dot3d(0, 0, 0), dot3d(1, 2, 3)), empty)",
         "path3d(line3d(dot3d(0, 0, 0), dot3d(1, 2, 3)), empty3d)"},
        {"proj(top, front, dot(7, 99)) = iline(dot(7, 0), rad(90))", "true"},
        {"dot_on_line(intersection(iline(dot(7, 99), 0), axis45), proj(top, right, dot(7, 99)))", "true"},
        {"proj(top, top, dot(0, 0))", "error_iline"},
    };
    check_answers(memory, EXAMPLES, COUNT_OF(EXAMPLES), false);
}

TEST(rules_language_ranges_over_the_drawing)
{
    static const example EXAMPLES[] = {
        {"count l:line (view_of(l) = front)", "6"},
        {"count d:dot (view_of(d) = top)", "6"},
        {"count p:polygon (view_of(p) = top and visible(p))", "2"},
        {"area(find p:polygon (view_of(p) = top and not visible(p)))", "4800"},
        {"find l:line (view_of(l) = front and length(l) = 80)", "line(dot(0, 0), dot(80, 0))"},
        {"exists l:line (inc(l) or dashed(l))", "false"},
        {"forall d:dot (exists a:line, b:line (a != b and intersection(a, b) = d))", "true"},
        {"drawn(l1) and drawn(d1) and visible(p1) and l999 = error_line", "true"},
    };
    check_answers(memory, EXAMPLES, COUNT_OF(EXAMPLES), false);
}

TEST(rules_language_has_an_error_in_every_sort)
{
    static const char *const SORTS[] = {"bool", "view",    "integer", "real",   "dot",    "line",     "iline",
                                        "path", "polygon", "dot3d",   "line3d", "path3d", "polygon3d"};
    static const example EXAMPLES[] = {
        {"1 / 0", "error_real"},
        {"100000000000 * 100000000000", "error_integer"},
        {"hor(head(empty))", "error_bool"},
        {"line(dot(1, 1), dot(1, 1))", "error_line"},
        {"error_bool and false", "false"},
        {"error_bool or false", "error_bool"},
        {"if(error_bool, 1, 2)", "error_integer"},
        {"forall l:line (error_bool)", "error_bool"},
        {"find d:dot (false)", "error_dot"},
    };
    check_answers(memory, EXAMPLES, COUNT_OF(EXAMPLES), false);
    example errors[COUNT_OF(SORTS)];
    for (int i = 0; i < COUNT_OF(SORTS); i++)
        errors[i] = (example){arena_printf(memory, "lambda a:%s (if(a = a, a, a))(error_%s)", SORTS[i], SORTS[i]),
                              arena_printf(memory, "error_%s", SORTS[i])};
    check_answers(memory, errors, COUNT_OF(errors), false);
}

TEST(rules_language_places_its_mistakes_and_limits)
{
    static const example EXAMPLES[] = {
        {"hor(dot(0, 0))", "line 1, column 5: a line was expected, but this is a dot"},
        {"true or\n  endless(1) = 2.5 and 3", "line 2, column 24: a bool was expected, but this is an integer"},
        {"\u00ac\u00ac 1", "column 4: a bool was expected"},
        {"intersection(top, l1)", "column 14: an iline or a line was expected, but this is a view"},
        {"if(true, d1, l1)", "column 14: a dot was expected"},
        {"dot(1)", "dot takes 2 arguments, not 1"},
        {"top(1)", "a function was expected, but this is a view"},
        {"hor", "a value was expected"},
        {"exists r:real (r > 0)", "column 8: a dot, a line, a polygon"},
        {"exists l:lime (true)", "column 10: a sort"},
        {"hoor(l1)", "hoor is not defined"},
        {"(1 + 2", "column 7: ')' was expected, but the text ends here"},
        {"1 $ 2", "column 3: the character '$'"},
        {"", "an expression was expected"},
        {"endless(0)", "past the depth limit"},
    };
    check_answers(memory, EXAMPLES, COUNT_OF(EXAMPLES), true);
    bytes brackets = {.memory = memory}, sum = {.memory = memory};
    for (int i = 0; i < 3000; i++) {
        bytes_printf(&brackets, "(");
        bytes_printf(&sum, "1+");
    }
    check_answers(memory, (example[]){{brackets.data, "nested past the limit"}, {sum.data, "nested past the limit"}}, 2,
                  true);
}

typedef struct {
    interpreter machine;
    const definition *question;
} trial;

static void run_trial(__attribute__((unused)) arena *memory, void *context)
{
    trial *job = context;
    (void)interpreter_run(&job->machine, job->question, NULL);
}

TEST(rules_language_counts_steps)
{
    rule_files files = {0};
    PUSH(memory, files, (rule_file){"own", DEFINITIONS});
    rulebook book = rulebook_open(memory, files);
    layout sheet = layout_of_lines(memory, (view_lines){0}, 0);
    trial job = {interpreter_start(memory, &sheet, 10000), rulebook_question(memory, &book, "slow(40)")};
    fault trouble = arena_guard(memory, run_trial, &job);
    CHECK(trouble.kind == FAULT_LIMIT && strstr(trouble.message, "own, line 9") &&
          strstr(trouble.message, "limit of 10000 steps"));
}

TEST(rules_files_are_checked_before_anything_runs)
{
    static const example EXAMPLES[] = {
        {"\ndef unused(l: line): real = hor(l)", "rules 1, line 2, column 29: a real was expected, but this is a bool"},
        {"def a = 1\ndef a = 2", "line 2, column 5: a is defined already, on line 1"},
        {"def f(n: integer) = f(n)", "f is recursive"},
        {"def case_T1(l: line): bool = false", "a function from (polygon, line, line) to a bool was expected"},
        {"a = 1", "starts with 'def'"},
    };
    for (int i = 0; i < COUNT_OF(EXAMPLES); i++) {
        ink_result *result = bracket_with(memory, EXAMPLES[i].given);
        CHECK_THAT(ink_result_status(result) == INK_BAD_INPUT && strstr(ink_result_message(result), EXAMPLES[i].wanted),
                   "%s gives %s", EXAMPLES[i].given, ink_result_message(result));
    }
}
