#include "models/formats/svg/css.h"

#include <string.h>
#include <strings.h>

#include "models/base/ranking.h"

enum { LONGEST_SELECTOR = 16, MATCHES_TO_A_VISIT = 16 };
enum { TYPE_WEIGHT = 1, CLASS_WEIGHT = 100, ID_WEIGHT = 10000 };

static const char BLANKS[] = " \t\r\n";
static const char *const NAMES[CSS_PROPERTIES] = {
    "stroke",    "stroke-width", "stroke-opacity", "stroke-dasharray", "fill",        "fill-opacity",
    "color",     "visibility",   "marker-start",   "marker-end",       "text-anchor", "dominant-baseline",
    "font-size", "display",      "opacity",        "clip-path",        "transform",   "vector-effect"};

/* The steps of a selector such as "g.hidden > path" are "g.hidden" and "path". */
typedef struct {
    const char *steps[LONGEST_SELECTOR];
    bool is_child[LONGEST_SELECTOR]; /* of the step before */
    int count;
    const css_values *values;
} css_rule;

typedef struct {
    LIST(css_rule) rules;
    ranking order; /* by specificity */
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

static void declare(css_values *values, const char *name, const char *value)
{
    if (!strcasecmp(name, "font"))
        values->of[CSS_FONT_SIZE] = font_size_in(value);
    for (int i = 0; i < CSS_PROPERTIES && *value; i++)
        if ((*name | ' ') == *NAMES[i] && !strcasecmp(name, NAMES[i]))
            values->of[i] = value + strspn(value, BLANKS);
}

static void declare_all(css_values *values, char *text)
{
    while (*text) {
        char *declaration = take_until(&text, ';'), *name = take_until(&declaration, ':');
        declare(values, name, take_until(&declaration, '!'));
    }
}

static void add_rule(arena *memory, style_sheet *styles, const char *selector, const css_values *values)
{
    css_rule rule = {.values = values};
    int weight = 0;
    while (*selector) {
        if (rule.count == LONGEST_SELECTOR)
            return;
        size_t gap = strspn(selector, " \t\r\n>"), length = strcspn(selector + gap, " \t\r\n>");
        rule.is_child[rule.count] = memchr(selector, '>', gap) != NULL;
        const char *step = rule.steps[rule.count++] = arena_printf(memory, "%.*s", (int)length, selector + gap);
        weight += strchr(".#*", *step) ? 0 : TYPE_WEIGHT;
        for (; *step && weight < LONGEST_SELECTOR * ID_WEIGHT; step++)
            weight += *step == '.' ? CLASS_WEIGHT : *step == '#' ? ID_WEIGHT : 0;
        selector += gap + length;
    }
    if (!rule.count)
        return;
    PUSH(memory, styles->order, (rank){weight, styles->rules.count});
    PUSH(memory, styles->rules, rule);
}

static void blank_comments(char *text)
{
    for (char *start = text; (start = strstr(start, "/*"));) {
        const char *end = strstr(start + 2, "*/");
        memset(start, ' ', end ? (size_t)(end + 2 - start) : strlen(start));
    }
}

static char *after_at_rule(char *text)
{
    for (int depth = 0; *text; text++) {
        depth += (*text == '{') - (*text == '}');
        if (depth <= 0 && (*text == ';' || *text == '}'))
            return text + 1;
    }
    return text;
}

static void add_rules(arena *memory, sheet_builder *builder, style_sheet *styles, char *text)
{
    blank_comments(text);
    while (*(text += strspn(text, BLANKS))) {
        if (*text == '@') {
            text = after_at_rule(text);
            continue;
        }
        char *selectors = take_until(&text, '{');
        css_values *values = NEW(memory, css_values, 1);
        declare_all(values, take_until(&text, '}'));
        do {
            builder_visit(builder, MATCHES_TO_A_VISIT);
            add_rule(memory, styles, take_until(&selectors, ','), values);
        } while (*selectors);
    }
}

static bool has_word(const char *words, const char *word, size_t length)
{
    for (; words && *words; words += strcspn(words, BLANKS), words += strspn(words, BLANKS))
        if (!strncmp(words, word, length) && strcspn(words, BLANKS) == length)
            return true;
    return false;
}

static bool fits_step(const xml_node *node, const char *step)
{
    size_t length = strcspn(step, ".#");
    if (length && *step != '*' && (strncasecmp(node->name, step, length) != 0 || node->name[length]))
        return false;
    for (step += length; *step; step += length + 1) {
        length = strcspn(step + 1, ".#");
        if (!has_word(xml_attribute(node, *step == '.' ? "class" : "id"), step + 1, length))
            return false;
    }
    return true;
}

/* Each earlier step takes the nearest ancestor that fits it, so that matching never goes back. */
static bool fits_rule(const xml_node *node, const css_rule *rule, long *matches)
{
    for (int step = rule->count - 1; step >= 0; step--, node = node->parent) {
        bool may_climb = step + 1 < rule->count && !rule->is_child[step + 1];
        for (; node && (++*matches, !fits_step(node, rule->steps[step])); node = node->parent)
            if (!may_climb)
                return false;
        if (!node)
            return false;
    }
    return true;
}

static void apply_rules(sheet_builder *builder, const style_sheet *styles, const xml_node *node, css_values *values)
{
    long matches = 0;
    EACH (rank, entry, styles->order) {
        const css_rule *rule = &styles->rules.at[entry->index];
        if (fits_rule(node, rule, &matches))
            for (int i = 0; i < CSS_PROPERTIES; i++)
                values->of[i] = rule->values->of[i] ? rule->values->of[i] : values->of[i];
    }
    builder_visit(builder, matches / MATCHES_TO_A_VISIT);
}

css_values *css_declared(arena *memory, sheet_builder *builder, xml_nodes nodes)
{
    style_sheet styles = {0};
    EACH (xml_node *, node, nodes)
        if (xml_is((*node)->parent, "style") && (*node)->text.size)
            add_rules(memory, builder, &styles, arena_printf(memory, "%s", (*node)->text.data));
    ranking_sort(styles.order);
    css_values *all = NEW(memory, css_values, nodes.count);
    for (int i = 0; i < nodes.count; i++) {
        const xml_node *node = nodes.at[i];
        if (!node->attributes)
            continue;
        for (const char **pair = node->attributes; *pair; pair += 2)
            declare(&all[i], pair[0], pair[1]);
        apply_rules(builder, &styles, node, &all[i]);
        if (xml_attribute(node, "style"))
            declare_all(&all[i], arena_printf(memory, "%s", xml_attribute(node, "style")));
    }
    return all;
}

css_values css_inherit(const css_values *parent, const css_values *declared)
{
    css_values values = *declared;
    for (int i = 0; i < CSS_INHERITED; i++)
        if (!values.of[i] || css_is(&values, i, "inherit"))
            values.of[i] = parent->of[i];
    return values;
}

bool css_is(const css_values *values, css_property property, const char *word)
{
    return values->of[property] && !strncasecmp(values->of[property], word, strlen(word));
}
