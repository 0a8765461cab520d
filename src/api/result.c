#include "src/api/result.h"

#include <errno.h>
#include <stdio.h>

#include "models/base/limits.h"

ink_status result_refuse(ink_result *result, ink_status status, const char *message)
{
    (void)snprintf(result->latest.message, sizeof result->latest.message, "%s", message);
    return status;
}

fault guard_in_plain_locale(arena *memory, void (*work)(arena *, void *), void *context)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return (fault){FAULT_MEMORY, "out of memory"};
    locale_t callers = uselocale(plain);
    errno = 0; /* the caller's ENOMEM is not ours */
    fault outcome = arena_guard(memory, work, context);
    uselocale(callers);
    freelocale(plain);
    return outcome;
}

static void relay_stage(void *context, const ink_stage *stage)
{
    const stage_relay *relay = context;
    locale_t plain = uselocale(relay->locale);
    relay->on_stage(relay->context, stage);
    uselocale(plain);
}

void relay_stages(stage_relay *relay, ink_options *options)
{
    if (!options->on_stage)
        return;
    *relay = (stage_relay){options->on_stage, options->context, uselocale((locale_t)0)};
    options->on_stage = relay_stage;
    options->context = relay;
}

ink_status result_run(ink_result *result, void (*work)(arena *, void *), void *context)
{
    static const ink_status STATUSES[] = {[FAULT_NONE] = INK_OK,
                                          [FAULT_MEMORY] = INK_NO_MEMORY,
                                          [FAULT_INPUT] = INK_BAD_INPUT,
                                          [FAULT_LIMIT] = INK_PAST_LIMIT,
                                          [FAULT_OUTPUT] = INK_CANNOT_WRITE};
    described_model *selected = result->selected, before = selected ? *selected : (described_model){0};
    limits_start_clock(result->memory);
    result->latest = guard_in_plain_locale(result->memory, work, context);
    if (result->latest.kind == FAULT_MEMORY || result->latest.kind == FAULT_LIMIT) {
        result->selected = selected;
        if (selected)
            *selected = before;
    }
    return STATUSES[result->latest.kind];
}

arena *result_new_export(ink_result *result, arena *memory)
{
    arena_destroy(result->export_memory);
    result->export_memory = NULL; /* in case the next line fails */
    result->export_memory = arena_child(memory);
    return result->export_memory;
}
