#include "models/formats/svg/css.h"

#include <string.h>
#include <strings.h>

#include "models/base/ranking.h"
#include "models/formats/reader/omit.h"
#include "models/formats/svg/css_selectors.h"

enum { VISITS_TO_A_RULE = 16, VARIABLES_TO_A_VISIT = 16, MOST_SUBSTITUTIONS = 8, LONGEST_VALUE = 4096 };

static const char BLANKS[] = " \t\r\n";
/* clang-format off */
static const char *const NAMES[CSS_PROPERTIES] = {
    "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-dashoffset", "fill", "fill-opacity",
    "fill-rule", "color", "visibility", "marker-start", "marker-end", "text-anchor", "dominant-baseline",
    "font-size", "display", "opacity", "clip-path", "mask", "overflow", "comp-op", "mix-blend-mode", "transform",
    "transform-origin", "transform-box", "vector-effect",
    "translate", "rotate", "scale", "background", "background-color",
    "x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"};
/* clang-format on */

typedef struct {
    css_values plain, important;
    bool is_used; /* it sets a property that is read */
} css_block;

typedef struct {
    css_selector selector;
    const css_block *block;
} css_rule;

typedef struct {
    const char *name, *value;
} css_variable;

typedef struct {
    arena *memory;
    sheet_builder *builder;
    LIST(css_rule) rules;
    ranking order; /* by specificity */
    LIST(css_variable) variables;
} style_sheet;

/* Ends the text at its next `mark`, and moves `*rest` past that. */
static char *take_until(char **rest, char mark)
{
    char *start = *rest + strspn(*rest, BLANKS), *end = start + strcspn(start, (char[]){mark, 0});
    *rest = end + (*end != 0);
    while (end > start && strchr(BLANKS, end[-1]))
        end--;
    *end = 0;
    return start;
}

/* In the shorthand "font", the size is the first word that has a unit. */
static const char *font_size_in(const char *font)
{
    for (; *font; font += strcspn(font, BLANKS), font += strspn(font, BLANKS)) {
        size_t digits = strspn(font, "0123456789.");
        if (digits && font[digits] > ' ')
            return font;
    }
    return NULL;
}

/* False unless it is one of the first `count` properties. */
static bool declare(css_values *values, const char *name, const char *value, int count)
{
    if (!strcasecmp(name, "font"))
        values->of[CSS_FONT_SIZE] = font_size_in(value);
    for (int i = 0; i < count && *value; i++)
        if ((*name | ' ') == *NAMES[i] && !strcasecmp(name, NAMES[i])) {
            values->of[i] = value + strspn(value, BLANKS);
            return true;
        }
    return false;
}

static const char *variable_named(const style_sheet *styles, const char *name, size_t length)
{
    builder_visit(styles->builder, styles->variables.count / VARIABLES_TO_A_VISIT);
    EACH (css_variable, known, styles->variables)
        if (!strncmp(known->name, name, length) && !known->name[length])
            return known->value;
    return NULL;
}

/* One value holds throughout the file. */
static void define(style_sheet *styles, const char *name, const char *value)
{
    const char *known = variable_named(styles, name, strlen(name));
    if (!known)
        PUSH(styles->memory, styles->variables, (css_variable){name, value});
    else if (strcmp(known, value) != 0)
        builder_omit(styles->builder, "the style variable %.40s has several values, and only the first was read", name);
}

static css_block block_of(style_sheet *styles, char *text)
{
    css_block block = {0};
    while (*text) {
        char *declaration = take_until(&text, ';'), *name = take_until(&declaration, ':');
        const char *value = take_until(&declaration, '!');
        if (!strncmp(name, "--", 2))
            define(styles, name, value);
        block.is_used |= declare(*declaration ? &block.important : &block.plain, name, value, CSS_PROPERTIES);
    }
    return block;
}

static void blank_comments(char *text)
{
    for (char *start = text; (start = strstr(start, "/*"));) {
        const char *end = strstr(start + 2, "*/");
        memset(start, ' ', end ? (size_t)(end + 2 - start) : strlen(start));
    }
}

/* Steps into rules that hold on any screen, and over all others. */
static char *after_at_rule(const style_sheet *styles, char *text)
{
    size_t head = strcspn(text, "{;");
    const char *words = arena_printf(styles->memory, "%.*s", (int)head, text);
    bool is_for_screen = !strncasecmp(words, "@media", 6) && (strstr(words, "screen") || strstr(words, " all")) &&
                         !strchr(words, '(') && !strstr(words, "not ");
    if (!strncasecmp(words, "@import", 7) && !strstr(words, "font"))
        builder_omit(styles->builder, "a style sheet in another file was not read");
    if (text[head] == '{' && (is_for_screen || !strncasecmp(words, "@layer", 6) || !strncasecmp(words, "@supports", 9)))
        return text + head + 1;
    for (int depth = 0; *text; text++) {
        depth += (*text == '{') - (*text == '}');
        if (depth <= 0 && (*text == ';' || *text == '}'))
            return text + 1;
    }
    return text;
}

static void add_rules(style_sheet *styles, char *text)
{
    blank_comments(text);
    while (*(text += strspn(text, " \t\r\n}"))) {
        if (*text == '@') {
            text = after_at_rule(styles, text);
            continue;
        }
        const char *head = take_until(&text, '{');
        css_block *block = NEW(styles->memory, css_block, 1);
        *block = block_of(styles, take_until(&text, '}'));
        css_selectors selectors = {0};
        builder_visit(styles->builder, VISITS_TO_A_RULE + (long)strlen(head));
        if (!css_selectors_read(styles->memory, head, &selectors) && block->is_used)
            builder_omit(styles->builder, "the style rule for \"%.60s\" was not read", head);
        EACH (css_selector, selector, selectors) {
            PUSH(styles->memory, styles->order, (rank){selector->specificity, styles->rules.count});
            PUSH(styles->memory, styles->rules, (css_rule){*selector, block});
        }
    }
}

static void overrule(css_values *values, const css_values *stronger)
{
    for (int i = 0; i < CSS_PROPERTIES; i++)
        values->of[i] = stronger->of[i] ? stronger->of[i] : values->of[i];
}

/* With a variable's value, or else the fallback, in place of each var(). */
static const char *substituted(const style_sheet *styles, const char *value)
{
    const char *call = NULL;
    for (int i = 0; i < MOST_SUBSTITUTIONS && (call = strstr(value, "var(")) && strlen(value) < LONGEST_VALUE; i++) {
        const char *name = call + strlen("var("), *end = name;
        for (int depth = 1; *end && (depth += (*end == '(') - (*end == ')'));)
            end++;
        name += strspn(name, BLANKS);
        const char *known = variable_named(styles, name, strcspn(name, " ,)")), *comma = name + strcspn(name, ",)");
        const char *fallback = comma < end ? comma + 1 + strspn(comma + 1, BLANKS) : end;
        value =
            arena_printf(styles->memory, "%.*s%.*s%s", (int)(call - value), value,
                         known ? LONGEST_VALUE : (int)(end - fallback), known ? known : fallback, end + (*end != 0));
        builder_count_points(styles->builder, (long)strlen(value));
    }
    return *value ? value : NULL;
}

static css_values cascade(style_sheet *styles, const xml_node *node, long *tests)
{
    css_values values = {0}, important = {0};
    for (const char **pair = node->attributes; *pair; pair += 2)
        declare(&values, pair[0], pair[1], CSS_ATTRIBUTES);
    EACH (rank, entry, styles->order) {
        const css_rule *rule = &styles->rules.at[entry->index];
        if (css_selects(styles->builder, &rule->selector, node, tests)) {
            overrule(&values, &rule->block->plain);
            overrule(&important, &rule->block->important);
        }
    }
    if (xml_attribute(node, "style")) {
        char *text = arena_printf(styles->memory, "%s", xml_attribute(node, "style"));
        blank_comments(text);
        css_block own = block_of(styles, text);
        overrule(&values, &own.plain);
        overrule(&important, &own.important);
    }
    overrule(&values, &important);
    for (int i = 0; i < CSS_PROPERTIES; i++)
        values.of[i] = values.of[i] ? substituted(styles, values.of[i]) : NULL;
    return values;
}

css_values *css_declared(arena *memory, sheet_builder *builder, xml_nodes nodes)
{
    style_sheet styles = {.memory = memory, .builder = builder};
    EACH (xml_node *, node, nodes)
        if (xml_is((*node)->parent, "style") && (*node)->text.size)
            add_rules(&styles, arena_printf(memory, "%s", (*node)->text.data));
    ranking_sort(styles.order);
    css_values *all = NEW(memory, css_values, nodes.count);
    long tests = 0;
    for (int i = 0; i < nodes.count; i++)
        if (nodes.at[i]->attributes)
            all[i] = cascade(&styles, nodes.at[i], &tests);
    return all;
}

css_values css_inherit(const css_values *parent, const css_values *declared)
{
    css_values values = *declared;
    for (int i = 0; i < CSS_INHERITED; i++)
        if (!values.of[i] || css_is(&values, i, "inherit") || css_is(&values, i, "unset"))
            values.of[i] = parent->of[i];
    return values;
}

bool css_is(const css_values *values, css_property property, const char *word)
{
    return values->of[property] && !strncasecmp(values->of[property], word, strlen(word));
}

bool css_is_set(const css_values *values, css_property property)
{
    return values->of[property] && !css_is(values, property, "none");
}

const char *css_geometry(const css_values *values, const char *name)
{
    for (int i = CSS_GEOMETRY; i < CSS_PROPERTIES; i++)
        if (values->of[i] && !strcmp(name, NAMES[i]))
            return values->of[i];
    return NULL;
}
