#include "src/result.h"

#include <locale.h>
#include <stdio.h>

ink_status result_refuse(ink_result *result, ink_status status, const char *message)
{
    (void)snprintf(result->latest.message, sizeof result->latest.message, "%s", message);
    return status;
}

ink_status result_run(ink_result *result, void (*work)(arena *, void *), void *context)
{
    static const ink_status STATUSES[] = {[FAULT_NONE] = INK_OK,
                                          [FAULT_MEMORY] = INK_NO_MEMORY,
                                          [FAULT_INPUT] = INK_BAD_INPUT,
                                          [FAULT_LIMIT] = INK_PAST_LIMIT,
                                          [FAULT_OUTPUT] = INK_CANNOT_WRITE};
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return result_refuse(result, INK_NO_MEMORY, "out of memory");
    locale_t callers = uselocale(plain);
    result->latest = arena_guard(result->memory, work, context);
    uselocale(callers);
    freelocale(plain);
    return STATUSES[result->latest.kind];
}

arena *result_new_export(ink_result *result, arena *memory)
{
    arena_destroy(result->export_memory);
    result->export_memory = NULL; /* in case the next line fails */
    result->export_memory = arena_child(memory);
    return result->export_memory;
}
