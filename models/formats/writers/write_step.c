#include "models/formats/formats.h"
#include "models/solid/exact.h"

void write_step(const model *part, bytes *out)
{
    const char *name = model_name(part);
    exact_write_step(out->memory, part->shape, (step_names){name, part->number ? part->number : name, part->title},
                     out);
}
