#include "models/formats/dxf/dxf_document.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/formats/dxf/dxf_escapes.h"
#include "models/formats/reader/line_types.h"

enum { CODE_PAGE = 3, VARIABLE = 9, DASH_LENGTH = 49, IN_PAPER_SPACE = 67, MOST_DASHES = 32 };
enum { ENTRY_NAME = 3, SOFT_OWNED = 350, OWNED = 360 };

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
    if (dxf_is(head, "DICTIONARY") || dxf_is(head, "SPATIAL_FILTER"))
        added.name = dxf_text(head, DXF_HANDLE);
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

dxf_record dxf_variable(const dxf_document *document, const char *name)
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

static const dxf_definition *entry_of(const dxf_document *document, const dxf_definition *dictionary, const char *name,
                                      const char *kind)
{
    for (int i = 1; dictionary && i < dictionary->head.count; i++) {
        const dxf_group *group = &dictionary->head.at[i];
        if ((group->code == OWNED || group->code == SOFT_OWNED) && group[-1].code == ENTRY_NAME &&
            !strncasecmp(group[-1].text, name, strlen(name)))
            return dxf_look_up(document, kind, group->text);
    }
    return NULL;
}

const dxf_definition *dxf_clip_of(const dxf_document *document, dxf_record reference)
{
    const dxf_definition *own = dxf_look_up(document, "DICTIONARY", dxf_text(reference, OWNED));
    return entry_of(document, entry_of(document, own, "ACAD_FILTER", "DICTIONARY"), "SPATIAL", "SPATIAL_FILTER");
}

/* A clip that keeps the outside says so in a record of its own. */
static bool has_unread_clip(const dxf_document *document, dxf_records records)
{
    int unclaimed = 0;
    EACH (dxf_record, record, records) {
        unclaimed += dxf_is(*record, "SPATIAL_FILTER") - (dxf_is(*record, "INSERT") && dxf_clip_of(document, *record));
        for (int i = 0; i < record->count && dxf_is(*record, "XRECORD"); i++)
            if (strstr(record->at[i].text, "INVERTEDCLIP"))
                return true;
    }
    return unclaimed > 0;
}

dxf_document dxf_document_of(arena *memory, arena *lasting, const void *data, size_t size)
{
    dxf_records records = dxf_records_of(memory, data, size);
    dxf_document document = {0};
    PUSH(memory, document.layouts, (dxf_entities){0});
    for (int place = 0; place < records.count; place++) {
        dxf_record record = records.at[place];
        const char *section = dxf_is(record, "SECTION") ? dxf_text(record, DXF_NAME) : "";
        if (!document.damaged_line && dxf_find(record, DXF_DAMAGE))
            document.damaged_line = dxf_find(record, DXF_DAMAGE)->line;
        if (!strcasecmp(section, "HEADER"))
            document.header = record;
        else if (!strcasecmp(section, "ENTITIES"))
            add_entities(memory, &document, take_entities(memory, records, &place));
        else if (dxf_is(record, "BLOCK"))
            add_block(memory, &document, record, take_entities(memory, records, &place));
        else if (dxf_is(record, "LAYER") || dxf_is(record, "LTYPE") || dxf_is(record, "DIMSTYLE") ||
                 dxf_is(record, "DICTIONARY") || dxf_is(record, "SPATIAL_FILTER"))
            define(memory, &document, record, (dxf_entities){0});
    }
    document.code_page = dxf_code_page(memory, dxf_text(dxf_variable(&document, "$DWGCODEPAGE"), CODE_PAGE));
    EACH (dxf_definition, definition, document.definitions)
        if (dxf_is(definition->head, "LAYER"))
            definition->shown = arena_printf(lasting, "%s", dxf_decoded(memory, document.code_page, definition->name));
    if (document.definitions.count)
        qsort(document.definitions.at, (size_t)document.definitions.count, sizeof(dxf_definition), compare_definitions);
    document.has_unread_clip = has_unread_clip(&document, records);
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
    /* By $INSUNITS: none, inch, foot, mile, mm, cm, m, km, microinch, mil, yard, ångström, nm, µm, dm, dam, hm, Gm,
     * astronomical unit, light year, parsec, and the US survey foot, inch, yard and mile. */
    static const double UNITS[] = {0,        25.4,     304.8,    1609344,   1,        10,        1000,     1e6, 25.4e-6,
                                   0.0254,   914.4,    1e-7,     1e-6,      1e-3,     100,       1e4,      1e5, 1e12,
                                   1.496e14, 9.461e18, 3.086e19, 304.80061, 25.40005, 914.40183, 1609347.2};
    int unit = dxf_integer(dxf_variable(document, "$INSUNITS"), DXF_FLAGS, 0);
    return unit > 0 && unit < COUNT_OF(UNITS) ? UNITS[unit] : 0;
}
