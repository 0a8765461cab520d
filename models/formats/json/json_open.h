/* From the bytes of a saved JSON file to its model, or to a drawing that is to be solved again. */
#ifndef MODELS_FORMATS_JSON_JSON_OPEN_H
#define MODELS_FORMATS_JSON_JSON_OPEN_H

#include "models/result/mending.h"

/* Going by the first character alone. */
bool is_saved_model(const void *data, size_t size);
/* The model has no pixels. A mistake in the file fails with FAULT_INPUT, naming the place. */
/* If the file asks to be solved again, `mended` is set and the model is empty; otherwise it becomes NULL. */
model open_saved_model(arena *memory, const void *data, size_t size, const mending **mended);

#endif
