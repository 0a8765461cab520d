/* The public functions that give what a sheet's title block says. */
#include <string.h>

#include "src/api/result.h"

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

const char *ink_result_number(const ink_result *result)
{
    return result && result->selected ? or_empty(result->selected->part.number) : "";
}

const char *ink_result_title(const ink_result *result)
{
    return result && result->selected ? or_empty(result->selected->part.title) : "";
}

const char *ink_field_name(int index)
{
    return index == 0                              ? "number"
           : index == 1                            ? "title"
           : index > 1 && index < 2 + TITLE_FIELDS ? title_field_name(index - 2)
                                                   : "";
}

const char *ink_result_field(const ink_result *result, const char *name)
{
    for (int i = 0; name && result && result->selected && i < 2 + TITLE_FIELDS; i++)
        if (strcmp(name, ink_field_name(i)) == 0)
            return i == 0   ? ink_result_number(result)
                   : i == 1 ? ink_result_title(result)
                            : or_empty(result->selected->part.fields.of[i - 2]);
    return "";
}

const char *ink_result_size_source(const ink_result *result)
{
    return result && result->selected ? result->selected->size_source : "";
}
