/* What stands behind the public header's ink_result. */
#ifndef SRC_RESULT_H
#define SRC_RESULT_H

#include "models/model/model.h"
#include "src/inksolid.h"

typedef struct {
    model part;
    const char *summary;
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
    LIST(described_model) sketches;
    described_model *selected; /* NULL if the conversion failed */
};

/* Sets the message, and returns `status`. */
ink_status result_refuse(ink_result *result, ink_status status, const char *message);
/* Guards the work, which gets the result's arena. Numbers have a decimal point, whatever the caller's locale. */
ink_status result_run(ink_result *result, void (*work)(arena *, void *), void *context);
/* Frees the latest export, and returns the arena for the next. */
arena *result_new_export(ink_result *result, arena *memory);

#endif
