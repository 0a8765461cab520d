/* What stands behind the public header's ink_result: the models, their descriptions and the latest fault. A conversion
 * makes it, and the other public functions use it. */
#ifndef SRC_API_RESULT_H
#define SRC_API_RESULT_H

#include <locale.h>

#include "models/result/model.h"
#include "src/api/inksolid.h"

typedef struct {
    model part;
    const char *summary, *size_source;
    const char *listing; /* of the tree; NULL until it is asked for */
    text_list doubts;
    arena *edit_memory; /* holds what the latest edit made */
} described_model;

struct ink_result {
    arena *memory;
    arena *export_memory;
    ink_status status;
    fault latest;
    ink_options rules; /* only its method and its files of rules are set */
    bool is_dxf_2010;
    LIST(described_model) sketches;
    described_model *selected; /* NULL if the conversion failed */
};

typedef struct {
    void (*on_stage)(void *context, const ink_stage *stage);
    void *context;
    locale_t locale;
} stage_relay;

/* As arena_guard(), but with the C locale's numbers and letter case, in this thread alone. */
fault guard_in_plain_locale(arena *memory, void (*work)(arena *, void *), void *context);
/* Makes the options' callback run in the locale that the thread has now. The relay must last as long as they do. */
void relay_stages(stage_relay *relay, ink_options *options);

/* Sets the message, and returns `status`. */
ink_status result_refuse(ink_result *result, ink_status status, const char *message);
/* Guards the work, which gets the result's arena and the C locale. If it runs out of memory or passes a limit, the
 * selected sketch is put back as it was, so that half a tree is never taken for a whole one. */
ink_status result_run(ink_result *result, void (*work)(arena *, void *), void *context);
/* Frees the latest export, and returns the arena for the next. */
arena *result_new_export(ink_result *result, arena *memory);

#endif
