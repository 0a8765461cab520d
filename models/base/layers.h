/* The layers of the small learned models: their stored weights, and one product with them. */
#ifndef MODELS_BASE_LAYERS_H
#define MODELS_BASE_LAYERS_H

#include "models/base/arena.h"

/* Outputs are summed in blocks of this many. */
enum { LAYER_BLOCK = 8 };
/* A convolution works on this many places at once, and on this many outputs of each. */
enum { LAYER_GROUP = 6, LAYER_WIDE_BLOCK = 16 };

/* Signed 16-bit numbers, low byte first. A layer has its biases, and then its weights input by input. */
typedef struct {
    const char *bytes;
    float unit;
    int next;
} stored_weights;

typedef struct {
    const float *weights;
    int inputs;
    int stride; /* its outputs, padded to whole blocks */
} dense_layer;

int stored_number(const stored_weights *stored, int index);
/* Takes the next. */
dense_layer layer_load(arena *memory, stored_weights *stored, int inputs, int outputs);
/* Adds the outputs to `out`, which has room for the stride. The sums are the same on every processor. */
void layer_add(const dense_layer *layer, const float *in, float *out);

/* With a stride that suits layer_apply_group(). */
dense_layer layer_load_wide(arena *memory, stored_weights *stored, int inputs, int outputs);
/* Each place's inputs come in `taps` equal runs. `sources` has the first run of every place, then the second, and so
 * on. `out` takes a stride for each place. */
void layer_apply_group(const dense_layer *layer, const float *const *sources, int taps, float *out);

#endif
