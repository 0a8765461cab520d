#include "models/formats/svg/xml.h"

#define XML_DTD /* declares the limits on entities */
#include <expat.h>
#include <string.h>
#include <strings.h>

#include "models/base/limits.h"
#include "models/base/text.h"

/* Illustrator names its namespaces and styles by entities, which are short and hold no others. */
enum { LONGEST_ENTITY = 256 };

static const char WRITTEN_OUT[] = "written out, the XML is";

typedef struct {
    arena *memory;
    XML_Parser parser;
    xml_nodes nodes;
    xml_node *open;
    int depth, skipped_lines;
    bool has_outside_styles;
    size_t size;
    fault failure; /* that stopped the parser */
} tree_builder;

/* What Expat hands to a callback. */
typedef struct {
    tree_builder *tree;
    const char *text, **attributes;
    int length;
} xml_event;

/* No fault may jump through Expat, so it is kept until the parser has stopped. */
static void handle(void (*work)(arena *, void *), xml_event event)
{
    tree_builder *tree = event.tree;
    if (tree->failure.kind != FAULT_NONE)
        return;
    tree->failure = arena_guard(tree->memory, work, &event);
    if (tree->failure.kind != FAULT_NONE)
        XML_StopParser(tree->parser, false);
}

static int line_of(const tree_builder *tree)
{
    return tree->skipped_lines + (int)XML_GetCurrentLineNumber(tree->parser);
}

static void check_limit(const tree_builder *tree, limit_kind kind, size_t amount, const char *subject)
{
    if ((double)amount > limit_of(tree->memory, kind))
        arena_fail(tree->memory, FAULT_LIMIT, "line %d: %s %s", line_of(tree), subject,
                   limit_words(tree->memory, kind));
}

/* Entities and default attributes can make the tree larger than the file. */
static void count_bytes(tree_builder *tree, size_t size)
{
    tree->size += size;
    check_limit(tree, LIMIT_VECTOR_BYTES, tree->size, WRITTEN_OUT);
}

static const char *kept(tree_builder *tree, const char *text)
{
    count_bytes(tree, strlen(text));
    return COPY(tree->memory, char, text, strlen(text) + 1);
}

static const char *without_prefix(const char *name)
{
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static xml_node *add_node(tree_builder *tree, const char *name)
{
    check_limit(tree, LIMIT_ELEMENTS, (size_t)tree->nodes.count + 1, "the file is");
    xml_node *node = NEW(tree->memory, xml_node, 1), *parent = tree->open;
    *node = (xml_node){
        .name = name, .text.memory = tree->memory, .parent = parent, .line = line_of(tree), .index = tree->nodes.count};
    if (parent) {
        *(parent->last_child ? &parent->last_child->next : &parent->first_child) = node;
        node->previous = parent->last_child;
        parent->last_child = node;
        parent->child_elements += *name != 0;
    }
    PUSH(tree->memory, tree->nodes, node);
    return node;
}

static void open_element(arena *memory, void *context)
{
    const xml_event *event = context;
    tree_builder *tree = event->tree;
    const char **attributes = event->attributes;
    check_limit(tree, LIMIT_ELEMENT_DEPTH, (size_t)++tree->depth, "elements are nested");
    tree->open = add_node(tree, kept(tree, without_prefix(event->text)));
    int count = 0;
    while (attributes[count])
        count++;
    tree->open->attribute_count = count / 2;
    tree->open->attributes = NEW(memory, const char *, count + 1);
    for (int i = 0; i < count; i++)
        tree->open->attributes[i] = kept(tree, i % 2 ? attributes[i] : without_prefix(attributes[i]));
}

static void on_start(void *tree, const char *name, const char **attributes)
{
    handle(open_element, (xml_event){.tree = tree, .text = name, .attributes = attributes});
}

static void on_end(void *context, const char *name)
{
    (void)name;
    tree_builder *tree = context;
    if (tree->failure.kind != FAULT_NONE)
        return;
    tree->depth--;
    tree->open = tree->open->parent;
}

static void add_text(arena *memory, void *context)
{
    (void)memory;
    const xml_event *event = context;
    xml_node *last = event->tree->open->last_child;
    count_bytes(event->tree, (size_t)event->length);
    xml_node *run = last && !*last->name ? last : add_node(event->tree, "");
    bytes_add(&run->text, event->text, (size_t)event->length);
}

/* Text is kept only where it means something. */
static void on_text(void *context, const char *text, int length)
{
    tree_builder *tree = context;
    if (xml_is(tree->open, "text") || xml_is(tree->open, "tspan") || xml_is(tree->open, "style") ||
        (xml_is(tree->open, "a") && !xml_is(tree->open->parent, "svg") && !xml_is(tree->open->parent, "g")))
        handle(add_text, (xml_event){.tree = tree, .text = text, .length = length});
}

static void on_instruction(void *context, const char *target, const char *data)
{
    (void)data;
    ((tree_builder *)context)->has_outside_styles |= !strcmp(target, "xml-stylesheet");
}

static void refuse_entity(arena *memory, void *event)
{
    arena_fail(memory, FAULT_INPUT,
               "line %d: XML entities that are external, nested or long are not read; save the file as plain SVG",
               line_of(((const xml_event *)event)->tree));
}

static void on_entity(void *tree, const char *name, int is_parameter, const char *value, int length, const char *base,
                      const char *system_id, const char *public_id, const char *notation)
{
    (void)name, (void)base, (void)system_id, (void)public_id, (void)notation;
    if (is_parameter || !value || length > LONGEST_ENTITY || memchr(value, '&', (size_t)length) ||
        memchr(value, '<', (size_t)length))
        handle(refuse_entity, (xml_event){.tree = tree});
}

static void free_parser(void *parser)
{
    XML_ParserFree(parser);
}

/* The declared encoding counts only if the bytes are not UTF-8, since editors change the one and not the other. */
static const char *as_utf8(arena *memory, bytes file)
{
    if (text_is_utf8(file.data, file.size))
        return file.data;
    const char *declared = strstr(file.data, "encoding=");
    if (!declared || declared > file.data + strcspn(file.data, ">"))
        return text_converted(memory, "CP1252", file.data);
    declared += strlen("encoding=") + (declared[strlen("encoding=")] != 0);
    return text_converted(memory, arena_printf(memory, "%.*s", (int)strcspn(declared, "\"'/>"), declared), file.data);
}

/* Counting the tags refuses a huge file far sooner than parsing it would. */
static void check_length(arena *memory, const char *text)
{
    long tags = 0;
    for (; (text = strchr(text, '<')); text++)
        tags += !strchr("/!?", text[1]);
    limit_check(memory, LIMIT_ELEMENTS, (double)tags, "the file is");
}

static _Noreturn void fail_to_parse(const tree_builder *tree)
{
    enum XML_Error error = XML_GetErrorCode(tree->parser);
    if (tree->failure.kind != FAULT_NONE)
        arena_fail(tree->memory, tree->failure.kind, "%s", tree->failure.message);
    if (error == XML_ERROR_NO_MEMORY)
        arena_exhausted(tree->memory);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        check_limit(tree, LIMIT_VECTOR_BYTES, SIZE_MAX, WRITTEN_OUT);
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN)
        arena_fail(tree->memory, FAULT_INPUT, "line %d: the SVG file is cut off", line_of(tree));
    arena_fail(tree->memory, FAULT_INPUT, "line %d: the SVG file is damaged: %s", line_of(tree),
               XML_ErrorString(error));
}

xml_nodes xml_parse(arena *memory, const void *data, size_t size)
{
    arena *scratch = arena_child(memory);
    tree_builder tree = {.memory = memory, .parser = arena_adopt(scratch, XML_ParserCreate("UTF-8"), free_parser)};
    const char *text = as_utf8(scratch, text_in_bytes(scratch, data, size));
    check_length(memory, text);
    limit_check(memory, LIMIT_VECTOR_BYTES, (double)strlen(text), WRITTEN_OUT);
    for (; *text && strchr(" \t\r\n", *text); text++)
        tree.skipped_lines += *text == '\n';
    XML_SetUserData(tree.parser, &tree);
    XML_SetElementHandler(tree.parser, on_start, on_end);
    XML_SetCharacterDataHandler(tree.parser, on_text);
    XML_SetProcessingInstructionHandler(tree.parser, on_instruction);
    XML_SetEntityDeclHandler(tree.parser, on_entity);
    /* Expat expands a whole attribute before it calls back, so it has to know the limit. */
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(tree.parser, 1);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(tree.parser,
                                                            (unsigned long long)limit_of(memory, LIMIT_VECTOR_BYTES));
    if (XML_Parse(tree.parser, text, (int)strlen(text), true) != XML_STATUS_OK)
        fail_to_parse(&tree);
    arena_destroy(scratch);
    if (tree.nodes.count)
        tree.nodes.at[0]->has_outside_styles = tree.has_outside_styles;
    return tree.nodes;
}

bool xml_is(const xml_node *node, const char *name)
{
    return node && !strcasecmp(node->name, name);
}

const char *xml_attribute(const xml_node *node, const char *name)
{
    for (const char **pair = node->attributes; pair && *pair; pair += 2)
        if (!strcasecmp(pair[0], name))
            return pair[1];
    return NULL;
}
