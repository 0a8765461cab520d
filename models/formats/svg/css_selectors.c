#include "models/formats/svg/css_selectors.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_TESTS = 64, DEEPEST_LIST = 4, TESTS_TO_A_VISIT = 16, LARGEST_PLACE = 1 << 24 };
enum { TYPE_WEIGHT = 1, CLASS_WEIGHT = 100, ID_WEIGHT = 10000 };

static const char BLANKS[] = " \t\r\n";

typedef enum { TEST_COMBINATOR, TEST_TYPE, TEST_ATTRIBUTE, TEST_PLACE, TEST_ANY, TEST_NONE, TEST_ROOT } test_kind;

struct css_test {
    test_kind kind;
    char sign; /* the combinator; or of an attribute, what stands before its "=", that sign alone, or 0 */
    const char *name, *value;
    bool ignores_case;
    long period, first; /* of the places among its siblings, from 1 */
    bool is_of_type, is_from_end;
    css_selectors list;
};

typedef struct {
    arena *memory;
    const char *next;
    int depth;
} selector_reader;

static bool take_list(selector_reader *reader, css_selectors *found);

static void skip_blanks(selector_reader *reader)
{
    reader->next += strspn(reader->next, BLANKS);
}

static bool take_sign(selector_reader *reader, char sign)
{
    bool is_there = *reader->next == sign;
    reader->next += is_there;
    return is_there;
}

static bool is_name_letter(char letter)
{
    return isalnum((unsigned char)letter) || (letter && strchr("-_\\", letter)) || letter & 0x80;
}

/* A backslash makes the next sign a letter. */
static const char *take_name(selector_reader *reader)
{
    bytes name = {.memory = reader->memory};
    bytes_add(&name, "", 0);
    while (is_name_letter(*reader->next)) {
        reader->next += *reader->next == '\\' && reader->next[1];
        bytes_add(&name, reader->next++, 1);
    }
    return name.data;
}

/* The tree keeps names without their prefixes. */
static const char *take_local_name(selector_reader *reader)
{
    const char *name = take_sign(reader, '*') ? "*" : take_name(reader);
    if (reader->next[0] == '|' && reader->next[1] != '=' && take_sign(reader, '|'))
        name = take_sign(reader, '*') ? "*" : take_name(reader);
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static const char *take_value(selector_reader *reader)
{
    const char *start = reader->next + 1, *end = NULL;
    if ((*reader->next != '"' && *reader->next != '\'') || !(end = strchr(start, *reader->next)))
        return take_name(reader);
    reader->next = end + 1;
    return arena_printf(reader->memory, "%.*s", (int)(end - start), start);
}

static bool take_attribute(selector_reader *reader, css_test *test)
{
    skip_blanks(reader);
    *test = (css_test){TEST_ATTRIBUTE, .name = take_local_name(reader)};
    skip_blanks(reader);
    if (*reader->next && strchr("~|^$*=", *reader->next)) {
        test->sign = *reader->next++;
        if (test->sign != '=' && !take_sign(reader, '='))
            return false;
        skip_blanks(reader);
        test->value = take_value(reader);
        skip_blanks(reader);
        test->ignores_case = !strcasecmp(take_name(reader), "i");
        skip_blanks(reader);
    }
    return take_sign(reader, ']');
}

/* Such as "odd", "3" or "-2n + 5". */
static bool take_places(selector_reader *reader, css_test *test)
{
    bytes plain = {.memory = reader->memory};
    for (bytes_add(&plain, "", 0); *reader->next && *reader->next != ')'; reader->next++)
        if (!strchr(BLANKS, *reader->next))
            bytes_add(&plain, &(char){(char)tolower((unsigned char)*reader->next)}, 1);
    const char *text = !strcmp(plain.data, "odd") ? "2n+1" : !strcmp(plain.data, "even") ? "2n" : plain.data;
    const char *letter = strchr(text, 'n');
    char *end = NULL;
    if (letter)
        test->period = strpbrk(text, "0123456789") && strpbrk(text, "0123456789") < letter ? strtol(text, NULL, 10)
                       : *text == '-'                                                      ? -1
                                                                                           : 1;
    test->first = strtol(letter ? letter + 1 : text, &end, 10);
    return !*end && take_sign(reader, ')') && test->period > -LARGEST_PLACE && test->period < LARGEST_PLACE &&
           test->first > -LARGEST_PLACE && test->first < LARGEST_PLACE;
}

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcasecmp(name, *names) != 0)
        names++;
    return *names;
}

/* The weight of a list is that of its heaviest member. */
static bool take_pseudo_class(selector_reader *reader, css_test *test, double *weight)
{
    static const char *const LISTS[] = {"not", "is", "where", NULL};
    static const char *const STATES[] = {"hover",  "focus", "active",       "visited",       "target",
                                         "before", "after", "focus-within", "focus-visible", NULL};
    bool is_element = take_sign(reader, ':');
    const char *name = take_name(reader);
    *test = (css_test){.kind = TEST_ANY};
    if (is_element || is_one_of(name, STATES))
        return true;
    if (is_one_of(name, LISTS)) {
        selector_reader inner = {reader->memory, reader->next, reader->depth + 1};
        bool is_read = inner.depth < DEEPEST_LIST && take_sign(&inner, '(') && take_list(&inner, &test->list) &&
                       take_sign(&inner, ')');
        reader->next = inner.next;
        test->kind = strcasecmp(name, "not") ? TEST_ANY : TEST_NONE;
        *weight = 0;
        EACH (css_selector, member, test->list)
            *weight = strcasecmp(name, "where") ? greater(*weight, member->specificity) : 0;
        return is_read;
    }
    *test = (css_test){strcasecmp(name, "root") ? TEST_PLACE : TEST_ROOT, .first = 1,
                       .is_of_type = strstr(name, "-of-type"), .is_from_end = strstr(name, "last-")};
    static const char *const PLAIN[] = {"root", "first-child", "last-child", "first-of-type", "last-of-type", NULL};
    return strncmp(name, "nth-", 4) ? is_one_of(name, PLAIN) : take_sign(reader, '(') && take_places(reader, test);
}

static bool take_test(selector_reader *reader, css_selector *selector)
{
    css_test test = {0};
    double weight = CLASS_WEIGHT;
    bool is_read = true;
    if (take_sign(reader, '.')) {
        test = (css_test){TEST_ATTRIBUTE, '~', "class", .value = take_name(reader)};
    } else if (take_sign(reader, '#')) {
        test = (css_test){TEST_ATTRIBUTE, '=', "id", .value = take_name(reader)};
        weight = ID_WEIGHT;
    } else if (take_sign(reader, '[')) {
        is_read = take_attribute(reader, &test);
    } else if (take_sign(reader, ':')) {
        is_read = take_pseudo_class(reader, &test, &weight);
    } else {
        test = (css_test){TEST_TYPE, .name = take_local_name(reader)};
        is_read = *test.name;
        weight = *test.name == '*' ? 0 : TYPE_WEIGHT;
    }
    PUSH(reader->memory, selector->tests, test);
    selector->specificity += weight;
    return is_read && selector->tests.count < MOST_TESTS;
}

static bool take_selector(selector_reader *reader, css_selector *selector)
{
    skip_blanks(reader);
    while (take_test(reader, selector)) {
        const char *end = reader->next;
        skip_blanks(reader);
        if (strchr(",)", *reader->next))
            return true;
        char sign = (char)(strchr(">+~", *reader->next) ? *reader->next++ : reader->next > end ? ' ' : 0);
        skip_blanks(reader);
        if (sign)
            PUSH(reader->memory, selector->tests, (css_test){TEST_COMBINATOR, .sign = sign});
    }
    return false;
}

static bool take_list(selector_reader *reader, css_selectors *found)
{
    do {
        css_selector selector = {0};
        if (!take_selector(reader, &selector))
            return false;
        PUSH(reader->memory, *found, selector);
    } while (take_sign(reader, ','));
    return true;
}

bool css_selectors_read(arena *memory, const char *text, css_selectors *found)
{
    selector_reader reader = {memory, text, 0};
    return take_list(&reader, found) && !*reader.next;
}

static bool has_value(const css_test *test, const char *own)
{
    size_t length = strlen(test->value), whole = strlen(own);
    for (size_t at = 0; at + length <= whole && (length || test->sign == '='); at++) {
        if ((test->ignores_case ? strncasecmp : strncmp)(own + at, test->value, length) != 0)
            continue;
        bool starts = !at, ends = at + length == whole;
        if (test->sign == '~'   ? (starts || strchr(BLANKS, own[at - 1])) && strchr(BLANKS, own[at + length])
            : test->sign == '|' ? starts && (ends || own[length] == '-')
                                : (starts || strchr("$*", test->sign)) && (ends || strchr("^*", test->sign)))
            return true;
    }
    return false;
}

static void count_test(sheet_builder *builder, long *tests)
{
    if (++*tests % TESTS_TO_A_VISIT == 0)
        builder_visit(builder, 1);
}

static bool has_place(sheet_builder *builder, const css_test *test, const xml_node *node, long *tests)
{
    long place = 1;
    for (const xml_node *other = node; (other = test->is_from_end ? other->next : other->previous);) {
        count_test(builder, tests);
        place += test->is_of_type ? xml_is(other, node->name) : *other->name != 0;
    }
    long past = place - test->first;
    return test->period ? past % test->period == 0 && past / test->period >= 0 : past == 0;
}

static bool passes(sheet_builder *builder, const css_test *test, const xml_node *node, long *tests)
{
    count_test(builder, tests);
    if (test->kind == TEST_TYPE)
        return *test->name == '*' || xml_is(node, test->name);
    if (test->kind == TEST_ATTRIBUTE) {
        const char *own = xml_attribute(node, test->name);
        return own && (!test->sign || has_value(test, own));
    }
    if (test->kind == TEST_PLACE || test->kind == TEST_ROOT)
        return test->kind == TEST_ROOT ? !node->parent : has_place(builder, test, node, tests);
    bool is_any = false;
    EACH (css_selector, member, test->list)
        is_any = is_any || css_selects(builder, member, node, tests);
    return is_any == (test->kind == TEST_ANY);
}

/* By the selector's first `count` tests. */
static bool selects(sheet_builder *builder, const css_test *all, int count, const xml_node *node, long *tests)
{
    for (; count > 0 && all[count - 1].kind != TEST_COMBINATOR; count--)
        if (!passes(builder, &all[count - 1], node, tests))
            return false;
    if (!count)
        return true;
    char sign = all[count - 1].sign;
    while ((node = strchr("+~", sign) ? node->previous : node->parent)) {
        if (*node->name && selects(builder, all, count - 1, node, tests))
            return true;
        if (*node->name && strchr("+>", sign))
            break;
    }
    return false;
}

bool css_selects(sheet_builder *builder, const css_selector *selector, const xml_node *node, long *tests)
{
    return selects(builder, selector->tests.at, selector->tests.count, node, tests);
}
