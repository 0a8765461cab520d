#include "models/model/formats.h"
#include "models/solid/exact.h"

void write_step(const model *part, bytes *out)
{
    exact_write_step(out->memory, part->shape, out);
}
