#include "models/base/layers.h"

#include <stdint.h>

typedef float block __attribute__((vector_size(LAYER_BLOCK * sizeof(float)), aligned(sizeof(float))));

/* This many blocks are summed at once, in registers. */
enum { WIDE = 4, MOST_INPUTS = 1024 };

#if defined(__x86_64__) && defined(__GLIBC__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

int stored_number(const stored_weights *stored, int index)
{
    const uint8_t *pair = (const uint8_t *)stored->bytes + 2 * (size_t)index;
    return ((pair[0] | pair[1] << 8) ^ 0x8000) - 0x8000;
}

dense_layer layer_load(arena *memory, stored_weights *stored, int inputs, int outputs)
{
    int stride = (outputs + LAYER_BLOCK - 1) / LAYER_BLOCK * LAYER_BLOCK;
    float *weights = NEW(memory, float, (inputs + 1) * stride);
    for (int row = 0; row <= inputs; row++)
        for (int i = 0; i < outputs; i++)
            weights[row * stride + i] = (float)stored_number(stored, stored->next++) * stored->unit;
    return (dense_layer){weights, inputs, stride};
}

/* After a rectifier most inputs are 0, so only the others are listed. */
typedef struct {
    float values[MOST_INPUTS];
    int rows[MOST_INPUTS], count;
} live_inputs;

static inline __attribute__((always_inline)) void add_blocks(const live_inputs *live, const block *weights, block *out,
                                                             int blocks)
{
    block sums[WIDE] = {0};
#pragma GCC unroll 4
    for (int k = 0; k < blocks; k++)
        sums[k] = weights[k];
    for (int i = 0; i < live->count; i++) {
#pragma GCC unroll 4
        for (int k = 0; k < blocks; k++)
            /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): every row below the count is set */
            sums[k] += live->values[i] * weights[live->rows[i] + k];
    }
#pragma GCC unroll 4
    for (int k = 0; k < blocks; k++)
        out[k] += sums[k];
}

FOR_EACH_PROCESSOR static void add_products(const live_inputs *live, const block *weights, block *out, int blocks)
{
    int done = 0;
    for (; done + WIDE <= blocks; done += WIDE)
        add_blocks(live, weights + done, out + done, WIDE);
    for (; done + 2 <= blocks; done += 2)
        add_blocks(live, weights + done, out + done, 2);
    if (done < blocks)
        add_blocks(live, weights + done, out + done, 1);
}

void layer_add(const dense_layer *layer, const float *in, float *out)
{
    int blocks = layer->stride / LAYER_BLOCK, count = 0;
    live_inputs live;
    for (int i = 0; i < layer->inputs && i < MOST_INPUTS; i++) {
        live.values[count] = in[i];
        live.rows[count] = (i + 1) * blocks;
        count += in[i] != 0;
    }
    live.count = count;
    add_products(&live, (const block *)layer->weights, (block *)out, blocks);
}
