#include "models/formats/dxf/dxf_document.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/formats/dxf/dxf_escapes.h"
#include "models/formats/reader/line_types.h"

enum { CODE_PAGE = 3, VARIABLE = 9, DASH_LENGTH = 49, IN_PAPER_SPACE = 67, MOST_DASHES = 32 };

/* A line type with a pattern of its own goes by that. One that is only named goes by its name. */
static line_pattern pattern_of(dxf_record line_type)
{
    double lengths[MOST_DASHES];
    int count = 0;
    for (int i = 0; i < line_type.count && count < MOST_DASHES; i++)
        if (line_type.at[i].code == DASH_LENGTH && isfinite(line_type.at[i].number.value))
            lengths[count++] = line_type.at[i].number.value;
    return count ? pattern_of_lengths(lengths, count) : pattern_of_name(dxf_text(line_type, DXF_NAME));
}

static void define(arena *memory, dxf_document *document, dxf_record head, dxf_entities entities)
{
    dxf_definition added = {head.at[0].text, dxf_text(head, DXF_NAME), head, entities, PATTERN_SOLID, NULL};
    if (dxf_is(head, "LTYPE"))
        added.pattern = pattern_of(head);
    PUSH(memory, document->definitions, added);
}

static bool ends_entities(dxf_record record)
{
    return dxf_is(record, "ENDSEC") || dxf_is(record, "ENDBLK") || dxf_is(record, "BLOCK") || dxf_is(record, "SECTION");
}

/* Those that follow the record at `*place`, which moves to the last record taken. */
static dxf_entities take_entities(arena *memory, dxf_records records, int *place)
{
    dxf_entities entities = {0};
    while (*place + 1 < records.count && !ends_entities(records.at[*place + 1])) {
        const dxf_record *record = &records.at[++*place];
        dxf_entity *last = entities.count ? &entities.at[entities.count - 1] : NULL;
        if (last && ((dxf_is(*record, "VERTEX") && dxf_is(last->head, "POLYLINE")) ||
                     (dxf_is(*record, "ATTRIB") && dxf_is(last->head, "INSERT"))))
            last->part_count++;
        else
            PUSH(memory, entities, (dxf_entity){*record, record + 1, 0});
    }
    return entities;
}

static void add_block(arena *memory, dxf_document *document, dxf_record head, dxf_entities entities)
{
    const char *name = dxf_text(head, DXF_NAME);
    bool is_special = *name == '*' || *name == '$';
    define(memory, document, head, entities);
    if (is_special && !strncasecmp(name + 1, "PAPER_SPACE", strlen("PAPER_SPACE")) && entities.count)
        PUSH(memory, document->layouts, entities);
    if (is_special && !strcasecmp(name + 1, "MODEL_SPACE"))
        EACH (dxf_entity, entity, entities)
            PUSH(memory, document->model, *entity);
}

static void add_entities(arena *memory, dxf_document *document, dxf_entities entities)
{
    EACH (dxf_entity, entity, entities) {
        dxf_entities *space = dxf_integer(entity->head, IN_PAPER_SPACE, 0) ? document->layouts.at : &document->model;
        PUSH(memory, *space, *entity);
    }
}

static int compare_definitions(const void *first, const void *second)
{
    const dxf_definition *a = first, *b = second;
    int order = strcasecmp(a->kind, b->kind);
    return order ? order : strcasecmp(a->name, b->name);
}

/* The groups of a header variable such as "$INSUNITS": none if it is missing. */
static dxf_record header_variable(const dxf_document *document, const char *name)
{
    dxf_record header = document->header, found = {0};
    for (int i = 0; i < header.count; i++) {
        if (header.at[i].code != VARIABLE)
            found.count += found.at != NULL;
        else if (found.at)
            break;
        else if (!strcasecmp(header.at[i].text, name))
            found.at = &header.at[i + 1];
    }
    return found;
}

dxf_document dxf_document_of(arena *memory, arena *lasting, const void *data, size_t size)
{
    dxf_records records = dxf_records_of(memory, data, size);
    dxf_document document = {0};
    PUSH(memory, document.layouts, (dxf_entities){0});
    for (int place = 0; place < records.count; place++) {
        dxf_record record = records.at[place];
        const char *section = dxf_is(record, "SECTION") ? dxf_text(record, DXF_NAME) : "";
        if (!strcasecmp(section, "HEADER"))
            document.header = record;
        else if (!strcasecmp(section, "ENTITIES"))
            add_entities(memory, &document, take_entities(memory, records, &place));
        else if (dxf_is(record, "BLOCK"))
            add_block(memory, &document, record, take_entities(memory, records, &place));
        else if (dxf_is(record, "LAYER") || dxf_is(record, "LTYPE") || dxf_is(record, "DIMSTYLE"))
            define(memory, &document, record, (dxf_entities){0});
    }
    document.code_page = dxf_code_page(memory, dxf_text(header_variable(&document, "$DWGCODEPAGE"), CODE_PAGE));
    EACH (dxf_definition, definition, document.definitions)
        if (dxf_is(definition->head, "LAYER"))
            definition->shown = arena_printf(lasting, "%s", dxf_decoded(memory, document.code_page, definition->name));
    if (document.definitions.count)
        qsort(document.definitions.at, (size_t)document.definitions.count, sizeof(dxf_definition), compare_definitions);
    return document;
}

const dxf_definition *dxf_look_up(const dxf_document *document, const char *kind, const char *name)
{
    if (!document->definitions.count)
        return NULL;
    return bsearch(&(dxf_definition){.kind = kind, .name = name}, document->definitions.at,
                   (size_t)document->definitions.count, sizeof(dxf_definition), compare_definitions);
}

double dxf_millimetres(const dxf_document *document)
{
    /* By $INSUNITS: none, inch, foot, mile, mm, cm, m, km, microinch, mil, yard, ångström, nm, µm, dm. */
    static const double UNITS[] = {0,       25.4,   304.8, 1609344, 1,    10,   1000, 1e6,
                                   25.4e-6, 0.0254, 914.4, 1e-7,    1e-6, 1e-3, 100};
    int unit = dxf_integer(header_variable(document, "$INSUNITS"), DXF_FLAGS, 0);
    return unit > 0 && unit < COUNT_OF(UNITS) ? UNITS[unit] : 0;
}
